"""The words under a chart that has worked examples."""

from collections.abc import Sequence
from typing import NamedTuple

from chartgen.layout.geometry import line
from chartgen.layout.sheet import Item, Sheet, Stroke
from chartgen.layout.theme import Type
from chartgen.markup import Markup
from chartgen.scene.data import Example

_SIZE = 8  # pt
_LEADING = 3.5  # mm
_ROW_HEIGHT = 4.2  # mm
_WIDEST_COLUMN_GAP = 7.0  # mm


class Captions(NamedTuple):
    items: list[Item]
    height: float


def captions(sheet: Sheet, examples: Sequence[Example], left: float, top: float, width: float) -> Captions:
    """Set each example's caption, with its table if it has one, from `top` downward."""
    items: list[Item] = []
    y = top
    for example in examples:
        y -= 1.0
        for words in sheet.setter.paragraph(example.caption, sheet.theme.type(_SIZE), width):
            y -= _LEADING
            items.append(words.at(left, y + 0.8))
        if example.table:
            items += _comparison(sheet, example.table, left, y - 0.6, width)
            y -= _ROW_HEIGHT * len(example.table) + 1.2
    return Captions(items, top - y)


def _comparison(sheet: Sheet, rows: Sequence[Sequence[Markup]], left: float, top: float, width: float) -> list[Item]:
    """Set a table of three rows: the symbols, the computed values, and the values that the source prints."""
    theme = sheet.theme
    types = (theme.type(_SIZE), Type(_SIZE, theme.accent, bold=True), theme.type(_SIZE))
    columns = [
        [sheet.setter.line(text, type_) for text, type_ in zip(texts, types, strict=True)]
        for texts in zip(*rows, strict=True)
    ]
    widths = [max(cell.width for cell in column) for column in columns]
    gap = min(_WIDEST_COLUMN_GAP, (width - sum(widths)) / (len(widths) - 1))
    items: list[Item] = []
    x = left
    for column, column_width in zip(columns, widths, strict=True):
        align = 0.0 if column is columns[0] else 0.5
        for row, cell in enumerate(column):
            items.append(cell.at(x + column_width * align, top - _ROW_HEIGHT * (row + 0.72), align))
        x += column_width + gap
    y = top - _ROW_HEIGHT - 0.1
    items.append(Stroke([line((left, y), (x - gap, y))], theme.pen(0.4)))
    return items
