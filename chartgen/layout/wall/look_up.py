"""Set a look-up table so that it fills its room."""

from dataclasses import replace

import numpy as np

from chartgen.errors import InputError
from chartgen.layout.geometry import Rect, arc, line
from chartgen.layout.marks import VERDICTS
from chartgen.layout.sheet import Patch, Sheet
from chartgen.layout.theme import MM_PER_PT, Pen, Type
from chartgen.layout.typeset import Line, joined
from chartgen.layout.wall.facts import leading, stacked
from chartgen.scene.data import Box, LookUp

_SIZES = (16.5, 15.0, 13.5, 12.0, 11.0, 10.0, 9.0, 8.0, 7.0, 6.5)  # all below that of a limit
_PAD = 1.2
_MARKS = {
    "meets": [line((-0.5, 0), (-0.15, -0.4), (0.5, 0.45))],
    "fails": [line((-0.42, -0.42), (0.42, 0.42)), line((-0.42, 0.42), (0.42, -0.42))],
    "unjudged": [arc((0, 0), 0.42, 0.42)],
}


def draw_look_up(sheet: Sheet, table: LookUp, room: Rect) -> None:
    """In the largest type that fits. A box has its two parts one above the other, or else side by side."""
    for size in _SIZES:
        for is_flat in (False, True):
            grid = _Grid(sheet, table, room, size, is_flat)
            if grid.fits:
                grid.draw()
                return
    raise InputError("the table does not fit on this paper; use fewer rows or columns")


class _Grid:
    def __init__(self, sheet: Sheet, table: LookUp, room: Rect, size: float, is_flat: bool) -> None:
        self.sheet, self.table, self.room, self.size, self.is_flat = sheet, table, room, size, is_flat
        setter, theme = sheet.setter, sheet.theme
        self.mark = size * MM_PER_PT * 0.8
        self.small = max(6.4, 0.68 * size)
        title_type = theme.type(min(size, 12), bold=True)
        self.side = [self._lines(box, room.width / 3, is_flat) for box in table.row_headings]
        first = max(setter.widest_word(table.row_title, title_type), *map(_width, self.side)) + 2 * _PAD + 0.1
        first = max(first, min(room.width / (len(table.column_headings) + 1), 40))
        self.edges = [room.left, *np.linspace(room.left + first, room.right, len(table.column_headings) + 1).tolist()]
        width = self.edges[2] - self.edges[1] - 2 * _PAD
        self.corner = setter.paragraph(table.row_title, title_type, first - 2 * _PAD)
        self.top = setter.paragraph(table.top_title, title_type, room.right - self.edges[1] - 2 * _PAD)
        self.heads = [self._heading(box, width) for box in table.column_headings]
        self.head = max(_height(self.corner), _height(self.top) + max(map(_height, self.heads))) + 2 * _PAD
        self.boxes = [[self._lines(box, np.inf, is_flat) for box in boxes] for boxes in table.rows]
        self.pitch = min((room.height - self.head) / len(table.rows), 4.5 * size * MM_PER_PT)
        widest = max(
            _width(lines) + (self.mark + 1.5 if box.verdict else 0)
            for boxes, row in zip(table.rows, self.boxes, strict=True)
            for box, lines in zip(boxes, row, strict=True)
        )
        tallest = max(_height(lines) for row in [*self.boxes, self.side] for lines in row)
        is_whole = not any(words.ends_in_a_word for lines in [*self.heads, *self.side] for words in lines)
        self.fits = widest <= width and tallest + 0.6 <= self.pitch and is_whole

    def _heading(self, box: Box, width: float) -> list[Line]:
        setter, theme = self.sheet.setter, self.sheet.theme
        size = self.size if self.table.top_title else min(self.size, 12)
        value = setter.paragraph(box.value, theme.type(size, bold=True), width)
        return [*value, *setter.paragraph(box.aside, theme.type(max(6.4, 0.72 * size)), width)]

    def _lines(self, box: Box, width: float, is_flat: bool) -> list[Line]:
        setter, ink = self.sheet.setter, self.sheet.theme.ink
        color = VERDICTS[box.verdict][1] if box.verdict == "fails" else ink
        lines = setter.paragraph(box.value, Type(self.size, color, bold=True), width)
        if not (box.aside and lines):
            return lines or [setter.line("", Type(self.size, ink))]
        aside = setter.line(box.aside, Type(self.small, ink, bold=bool(box.verdict)))
        return [*lines[:-1], joined(lines[-1], aside, 1.5)] if is_flat else [*lines, aside]

    def draw(self) -> None:
        sheet, room, edges = self.sheet, self.room, self.edges
        body = room.top - self.head
        levels = [body - self.pitch * row for row in range(len(self.boxes) + 1)]
        whole = replace(room, bottom=levels[-1])
        headings = replace(room, bottom=body), replace(whole, right=edges[1])
        sheet.add(*(Patch([part.outline], sheet.theme.band_fill) for part in headings))
        self._centered(self.corner, Rect(edges[0], body, edges[1], room.top))
        under_the_title = room.top - _height(self.top) - (_PAD if self.top else 0)
        self._centered(self.top, Rect(edges[1], under_the_title, room.right, room.top))
        for column, lines in enumerate(self.heads, 1):
            self._centered(lines, Rect(edges[column], body, edges[column + 1], under_the_title))
        for row, boxes in enumerate(self.table.rows):
            self._centered(self.side[row], Rect(edges[0], levels[row + 1], edges[1], levels[row]))
            for column, (box, lines) in enumerate(zip(boxes, self.boxes[row], strict=True), 1):
                self._box(box, lines, Rect(edges[column], levels[row + 1], edges[column + 1], levels[row]))
        rules = [line((room.left, y), (room.right, y)) for y in levels[1:-1]]
        rules += [line((x, whole.bottom), (x, under_the_title)) for x in edges[2:-1]]
        sheet.stroke(sheet.theme.grid[2], *rules)
        heavy = line((room.left, body), (room.right, body)), line((edges[1], whole.bottom), (edges[1], room.top))
        sheet.stroke(sheet.theme.pen(1.0), whole.outline, *heavy)

    def _box(self, box: Box, lines: list[Line], cell: Rect) -> None:
        if box.verdict:
            tint, color = VERDICTS[box.verdict]
            center = np.array([cell.left + _PAD + self.mark / 2 + 0.5, cell.center[1]])
            center[0] += min(2.0, (cell.width - 2 * _PAD - self.mark - 1.5 - _width(lines)) / 4)
            self.sheet.add(Patch([cell.outline], tint))
            self.sheet.stroke(
                Pen(0.15 * self.size, color), *(center + self.mark * path for path in _MARKS[box.verdict])
            )
            cell = replace(cell, left=center[0] + self.mark / 2)
        self._centered(lines, cell)

    def _centered(self, lines: list[Line], cell: Rect) -> None:
        self.sheet.add(*stacked(lines, cell.center[0], cell.center[1] + _height(lines) / 2, 0.5))


def _width(lines: list[Line]) -> float:
    return max((words.width for words in lines), default=0)


def _height(lines: list[Line]) -> float:
    return sum(map(leading, lines))
