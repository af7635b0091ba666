"""Set a look-up table so that it fills its room."""

import math
from dataclasses import replace

import numpy as np

from chartgen.errors import InputError
from chartgen.layout.geometry import Rect, circle, line
from chartgen.layout.marks import VERDICTS
from chartgen.layout.sheet import Patch, Sheet
from chartgen.layout.theme import MM_PER_PT, SMALL_PRINT, Pen, Type
from chartgen.layout.typeset import Line, breaks_a_word, joined
from chartgen.layout.wall.stacking import centered, height_of, width_of
from chartgen.scene.data import Box, LookUp

_SIZES = (16.5, 15.0, 13.5, 12.0, 11.0, 10.0, 9.0, 8.0, 7.0, 6.5)  # pt, all below that of a limit
_LARGEST_TITLE = 12  # pt
_PAD = 1.2  # mm
_AFTER_A_MARK = 1.5  # mm
_USUAL_FIRST_COLUMN = 40  # mm
_MARKS = {  # a check, a cross and a ring, in a square of side 1
    "meets": [line((-0.5, 0), (-0.15, -0.4), (0.5, 0.45))],
    "fails": [line((-0.42, -0.42), (0.42, 0.42)), line((-0.42, 0.42), (0.42, -0.42))],
    "unjudged": [circle((0, 0), 0.42)],
}


def draw_look_up(sheet: Sheet, table: LookUp, room: Rect) -> None:
    """Draw the table in the largest type that fits. A box has its aside under its value, or else beside it."""
    for size in _SIZES:
        for is_flat in (False, True):
            layout = _TableLayout(sheet, table, room, size, is_flat)
            if layout.fits():
                layout.draw()
                return
    raise InputError("the table does not fit on this paper; use fewer rows or columns")


class _TableLayout:
    def __init__(self, sheet: Sheet, table: LookUp, room: Rect, size: float, is_flat: bool) -> None:
        self._sheet = sheet
        self._table = table
        self._room = room
        self._size = size
        self._is_flat = is_flat
        self._mark_size = size * MM_PER_PT * 0.8
        setter = sheet.setter
        title_type = sheet.theme.type(min(size, _LARGEST_TITLE), bold=True)
        column_count = len(table.column_headings) + 1

        self._row_headings = [self._set_box(box, room.width / 3) for box in table.row_headings]
        widest = max(setter.widest_word(table.row_title, title_type), *map(width_of, self._row_headings))
        first_width = max(widest + 2 * _PAD + 0.1, min(room.width / column_count, _USUAL_FIRST_COLUMN))
        self._xs = [room.left, *np.linspace(room.left + first_width, room.right, column_count).tolist()]
        self._text_width = self._xs[2] - self._xs[1] - 2 * _PAD

        self._row_title = setter.paragraph(table.row_title, title_type, first_width - 2 * _PAD)
        self._top_title = setter.paragraph(table.top_title, title_type, room.right - self._xs[1] - 2 * _PAD)
        self._column_headings = [self._set_column_heading(box) for box in table.column_headings]
        over_the_columns = height_of(self._top_title) + max(map(height_of, self._column_headings))
        self._head_height = max(height_of(self._row_title), over_the_columns) + 2 * _PAD
        self._row_height = min((room.height - self._head_height) / len(table.rows), 4.5 * size * MM_PER_PT)

    def fits(self) -> bool:
        if any(map(breaks_a_word, [*self._column_headings, *self._row_headings])):
            return False
        if not all(map(self._is_low_enough, self._row_headings)):
            return False
        return all(self._box_fits(box) for row in self._table.rows for box in row)

    def draw(self) -> None:
        sheet, room, xs = self._sheet, self._room, self._xs
        body_top = room.top - self._head_height
        ys = [body_top - self._row_height * row for row in range(len(self._table.rows) + 1)]
        whole_table = replace(room, bottom=ys[-1])
        for headings in (replace(room, bottom=body_top), replace(whole_table, right=xs[1])):
            sheet.add(Patch([headings.outline], sheet.theme.band_fill))

        under_the_title = room.top - height_of(self._top_title) - (_PAD if self._top_title else 0)
        sheet.add(*centered(self._row_title, Rect(xs[0], body_top, xs[1], room.top)))
        sheet.add(*centered(self._top_title, Rect(xs[1], under_the_title, room.right, room.top)))
        for column, heading in enumerate(self._column_headings, start=1):
            sheet.add(*centered(heading, Rect(xs[column], body_top, xs[column + 1], under_the_title)))
        for row, boxes in enumerate(self._table.rows):
            sheet.add(*centered(self._row_headings[row], Rect(xs[0], ys[row + 1], xs[1], ys[row])))
            for column, box in enumerate(boxes, start=1):
                self._draw_box(box, Rect(xs[column], ys[row + 1], xs[column + 1], ys[row]))

        between_rows = [line((room.left, y), (room.right, y)) for y in ys[1:-1]]
        between_columns = [line((x, whole_table.bottom), (x, under_the_title)) for x in xs[2:-1]]
        sheet.stroke(sheet.theme.grid[2], *between_rows, *between_columns)
        under_the_head = line((room.left, body_top), (room.right, body_top))
        after_the_first_column = line((xs[1], whole_table.bottom), (xs[1], room.top))
        sheet.stroke(sheet.theme.pen(1.0), whole_table.outline, under_the_head, after_the_first_column)

    def _box_fits(self, box: Box) -> bool:
        lines = self._set_box(box)
        for_the_mark = self._mark_size + _AFTER_A_MARK if box.verdict else 0
        return width_of(lines) + for_the_mark <= self._text_width and self._is_low_enough(lines)

    def _is_low_enough(self, lines: list[Line]) -> bool:
        return height_of(lines) + 0.6 <= self._row_height

    def _set_column_heading(self, box: Box) -> list[Line]:
        setter, theme = self._sheet.setter, self._sheet.theme
        size = self._size if self._table.top_title else min(self._size, _LARGEST_TITLE)
        value = setter.paragraph(box.value, theme.type(size, bold=True), self._text_width)
        return [*value, *setter.paragraph(box.aside, theme.type(max(SMALL_PRINT, 0.72 * size)), self._text_width)]

    def _set_box(self, box: Box, width: float = math.inf) -> list[Line]:
        setter, ink = self._sheet.setter, self._sheet.theme.ink
        color = VERDICTS["fails"].ink if box.verdict == "fails" else ink
        lines = setter.paragraph(box.value, Type(self._size, color, bold=True), width)
        if not lines:
            return [setter.line("", Type(self._size, ink))]
        if not box.aside:
            return lines
        aside = setter.line(box.aside, Type(max(SMALL_PRINT, 0.68 * self._size), ink, bold=bool(box.verdict)))
        return [*lines[:-1], joined(lines[-1], aside, 1.5)] if self._is_flat else [*lines, aside]

    def _draw_box(self, box: Box, cell: Rect) -> None:
        """Write a box's words. One with a verdict is tinted, and has a mark at its left."""
        sheet, mark_size = self._sheet, self._mark_size
        lines = self._set_box(box)
        if box.verdict:
            colors = VERDICTS[box.verdict]
            spare = cell.width - 2 * _PAD - mark_size - _AFTER_A_MARK - width_of(lines)
            x = cell.left + _PAD + mark_size / 2 + 0.5 + min(2.0, spare / 4)
            mark = [np.array([x, cell.center[1]]) + mark_size * path for path in _MARKS[box.verdict]]
            sheet.add(Patch([cell.outline], colors.tint))
            sheet.stroke(Pen(0.15 * self._size, colors.ink), *mark)
            cell = replace(cell, left=x + mark_size / 2)
        sheet.add(*centered(lines, cell))
