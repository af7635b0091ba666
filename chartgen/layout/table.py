"""Set a table for a desk, in several blocks side by side if it is long."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from chartgen.errors import InputError
from chartgen.language import current_language
from chartgen.layout.geometry import Rect, line
from chartgen.layout.sheet import Patch, Sheet
from chartgen.layout.theme import MM_PER_PT
from chartgen.layout.typeset import Line
from chartgen.scene.data import Column

_SIZES = (10.0, 9.0, 8.0, 7.0, 6.5)  # pt
_MOST_BLOCKS = 8
_BLOCK_GAP = 7.0  # mm
_LEAST_PADDING, _MOST_EXTRA_PADDING = 2.5, 35  # mm, of a column
_LOWEST_ROW, _HIGHEST_ROW = 1.35, 2.0  # ems
_HEADING_LEADING = 1.3  # ems
_BAND = 5  # rows between lines; every other band is tinted


def draw_table(sheet: Sheet, columns: Sequence[Column], room: Rect) -> None:
    """Draw a table in the largest type that fits, and in the fewest blocks. Raise InputError if none fits."""
    row_count = len(columns[0].texts)
    for size in _SIZES:
        em = size * MM_PER_PT
        set_columns = [_SetColumn(sheet, column, size) for column in columns]
        for block_count in range(1, _MOST_BLOCKS + 1):
            width = (room.width - _BLOCK_GAP * (block_count - 1)) / block_count
            if sum(column.least_width for column in set_columns) > width:
                break
            block = _TableBlock(sheet, set_columns, em, width)
            rows_per_block = math.ceil(row_count / block_count)
            row_height = min((room.height - block.head_height - 2) / rows_per_block, _HIGHEST_ROW * em)
            if row_height >= _LOWEST_ROW * em:
                for number, first in enumerate(range(0, row_count, rows_per_block)):
                    rows = range(first, min(first + rows_per_block, row_count))
                    block.draw(room.left + number * (width + _BLOCK_GAP), room.top, rows, row_height)
                return
    raise InputError("the table does not fit on this paper; use a larger size, or fewer rows or columns")


class _Cell(NamedTuple):
    words: Line
    before_the_mark: float  # the width of what stands before the decimal mark


class _SetColumn:
    """A column in one type size, with its numbers lined up at their decimal marks."""

    def __init__(self, sheet: Sheet, column: Column, size: float) -> None:
        self._sheet = sheet
        self._column = column
        self._size = size
        setter, type_, mark = sheet.setter, sheet.theme.type(size), current_language().decimal_mark
        self.cells = [
            _Cell(setter.line(text, type_), setter.line(text.partition(mark)[0], type_).width) for text in column.texts
        ]
        self.before_the_mark = max(cell.before_the_mark for cell in self.cells)
        after_the_mark = max(cell.words.width - cell.before_the_mark for cell in self.cells)
        self.body_width = self.before_the_mark + after_the_mark
        self.least_width = max(self.body_width, self._widest_word_of_the_heading()) + _LEAST_PADDING

    def heading(self, width: float) -> list[Line]:
        setter, theme, column = self._sheet.setter, self._sheet.theme, self._column
        smaller = max(self._size - 1.5, _SIZES[-1])
        return [
            *setter.paragraph(column.title, theme.type(smaller, bold=True), width),
            *setter.paragraph(column.conditions, theme.soft_type(smaller), width),
            *setter.paragraph(column.symbol, theme.type(self._size), width),
        ]

    def _widest_word_of_the_heading(self) -> float:
        column, type_ = self._column, self._sheet.theme.type(self._size, bold=True)
        words = [*column.title.split(" "), *column.conditions.split(" "), column.symbol]
        return max(self._sheet.setter.line(word, type_).width for word in words)


class _TableBlock:
    """The columns under their headings at one width, for drawing any range of rows."""

    def __init__(self, sheet: Sheet, columns: Sequence[_SetColumn], em: float, width: float) -> None:
        self._sheet = sheet
        self._columns = columns
        self._heading_leading = _HEADING_LEADING * em
        spare = width - sum(column.least_width for column in columns)
        extra = min(spare / len(columns), _MOST_EXTRA_PADDING)
        self._widths = [column.least_width + extra for column in columns]
        self._headings = [column.heading(width - 2) for column, width in zip(columns, self._widths, strict=True)]
        self.head_height = self._heading_leading * max(map(len, self._headings)) + 3

    def draw(self, left: float, top: float, rows: range, row_height: float) -> None:
        body_top = top - self.head_height
        body = Rect(left, body_top - row_height * len(rows), left + sum(self._widths), body_top)
        self._draw_bands_and_lines(body, top, len(rows), row_height)
        x = left
        for column, width, heading in zip(self._columns, self._widths, self._headings, strict=True):
            for lines_below, words in enumerate(reversed(heading)):
                y = body_top + 2 + self._heading_leading * lines_below
                self._sheet.add(words.at(x + width / 2, y, align=0.5))
            mark_x = x + (width - column.body_width) / 2 + column.before_the_mark
            for rows_above, cell in enumerate(column.cells[rows.start : rows.stop]):
                y = body_top - row_height * (rows_above + 0.5)
                self._sheet.add(cell.words.at(mark_x - cell.before_the_mark, y, middle=True))
            x += width

    def _draw_bands_and_lines(self, body: Rect, top: float, row_count: int, row_height: float) -> None:
        sheet, theme = self._sheet, self._sheet.theme
        for first in range(_BAND, row_count, 2 * _BAND):
            bottom = max(body.top - row_height * (first + _BAND), body.bottom)
            band = Rect(body.left, bottom, body.right, body.top - row_height * first)
            sheet.add(Patch([band.outline], theme.band_fill))
        between_bands = [body.top - row_height * row for row in range(_BAND, row_count, _BAND)]
        for pen, ys in ((theme.grid[1], between_bands), (theme.pen(0.8), [top, body.top, body.bottom])):
            sheet.stroke(pen, *(line((body.left, y), (body.right, y)) for y in ys))
