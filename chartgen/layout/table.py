"""Set a table, in several blocks side by side if it is long."""

import math
from collections.abc import Sequence

from chartgen.errors import InputError
from chartgen.language import current_language
from chartgen.layout.geometry import Rect, line
from chartgen.layout.sheet import Patch, Sheet
from chartgen.layout.theme import MM_PER_PT
from chartgen.layout.typeset import Line
from chartgen.markup import Markup
from chartgen.scene.data import Column

_BLOCK_GAP = 7.0
_BAND = 5  # rows


def draw_table(sheet: Sheet, columns: Sequence[Column], room: Rect) -> None:
    """In the largest type that fits."""
    count = len(columns[0].texts)
    for size in (10.0, 9.0, 8.0, 7.0, 6.5):
        for blocks in range(1, 9):
            width = (room.width - _BLOCK_GAP * (blocks - 1)) / blocks
            table = _Table(sheet, columns, size, width)
            rows = math.ceil(count / blocks)
            pitch = min((room.height - table.head - 2) / rows, 2.0 * table.em)
            if table.fits and pitch >= 1.35 * table.em:
                for block, first in enumerate(range(0, count, rows)):
                    shown = range(first, min(first + rows, count))
                    table.draw(room.left + block * (width + _BLOCK_GAP), room.top, shown, pitch)
                return
            if not table.fits:
                break
    raise InputError("the table does not fit on this paper; use a larger size, or fewer rows or columns")


class _Table:
    def __init__(self, sheet: Sheet, columns: Sequence[Column], size: float, width: float) -> None:
        self.sheet, self.em = sheet, size * MM_PER_PT
        self.cells = [[self._cell(text, size) for text in column.texts] for column in columns]
        self.wholes = [max(whole for _, whole in cells) for cells in self.cells]
        self.bodies = [
            w + max(c.width - whole for c, whole in cells) for w, cells in zip(self.wholes, self.cells, strict=True)
        ]
        needs = [
            max(body, self._longest_word(column, size)) + 2.5 for body, column in zip(self.bodies, columns, strict=True)
        ]
        self.fits = sum(needs) <= width
        spare = min(max(width - sum(needs), 0) / len(needs), 35)
        self.widths = [need + spare for need in needs]
        self.headings = [self._heading(column, size, w - 2) for column, w in zip(columns, self.widths, strict=True)]
        self.head = 1.3 * self.em * max(map(len, self.headings)) + 3

    def _cell(self, text: Markup, size: float) -> tuple[Line, float]:
        """The text, and the width of what stands before its decimal point."""
        type_ = self.sheet.theme.type(size)
        return self.sheet.setter.line(text, type_), self.sheet.setter.line(
            text.partition(current_language().decimal_mark)[0], type_
        ).width

    def _longest_word(self, column: Column, size: float) -> float:
        words = [*f"{column.title} {column.conditions}".split(" "), column.symbol]
        return max(self.sheet.setter.line(word, self.sheet.theme.type(size, bold=True)).width for word in words)

    def _heading(self, column: Column, size: float, width: float) -> list[Line]:
        setter, theme = self.sheet.setter, self.sheet.theme
        return [
            *setter.paragraph(column.title, theme.type(max(size - 1.5, 6.5), bold=True), width),
            *setter.paragraph(column.conditions, theme.soft_type(max(size - 1.5, 6.5)), width),
            *setter.paragraph(column.symbol, theme.type(size), width),
        ]

    def draw(self, left: float, top: float, rows: range, pitch: float) -> None:
        sheet, right, body_top = self.sheet, left + sum(self.widths), top - self.head
        bottom = body_top - pitch * len(rows)
        for first in range(_BAND, len(rows), 2 * _BAND):
            band = Rect(left, max(body_top - pitch * (first + _BAND), bottom), right, body_top - pitch * first)
            sheet.add(Patch([band.outline], sheet.theme.band_fill))
        rules = [body_top - pitch * row for row in range(_BAND, len(rows), _BAND)]
        sheet.stroke(sheet.theme.grid[1], *(line((left, y), (right, y)) for y in rules))
        sheet.stroke(sheet.theme.pen(0.8), *(line((left, y), (right, y)) for y in (top, body_top, bottom)))
        x = left
        for width, heading, cells, whole, body in zip(
            self.widths, self.headings, self.cells, self.wholes, self.bodies, strict=True
        ):
            for row, words in enumerate(reversed(heading)):
                sheet.add(words.at(x + width / 2, body_top + 2 + 1.3 * self.em * row, 0.5))
            point = x + (width - body) / 2 + whole
            for place, row in enumerate(rows):
                words, before_point = cells[row]
                sheet.add(words.at(point - before_point, body_top - pitch * (place + 0.5), middle=True))
            x += width
