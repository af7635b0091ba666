"""The words under a chart that has worked examples."""

from collections.abc import Sequence

from chartgen.layout.geometry import line
from chartgen.layout.sheet import Item, Sheet, Stroke
from chartgen.layout.theme import Type
from chartgen.markup import Markup
from chartgen.scene.data import Example

_LEADING = 3.5
_ROW = 4.2


def captions(
    sheet: Sheet, examples: Sequence[Example], left: float, top: float, width: float
) -> tuple[list[Item], float]:
    """The items, and the height that they take."""
    items: list[Item] = []
    y = top
    for example in examples:
        y -= 1.0
        for words in sheet.setter.paragraph(example.caption, sheet.theme.type(8), width):
            y -= _LEADING
            items.append(words.at(left, y + 0.8))
        if example.table:
            items += _comparison(sheet, example.table, left, y - 0.6, width)
            y -= _ROW * len(example.table) + 1.2
    return items, top - y


def _comparison(sheet: Sheet, rows: Sequence[Sequence[Markup]], left: float, top: float, width: float) -> list[Item]:
    theme = sheet.theme
    types = (theme.type(8), Type(8, theme.accent, bold=True), theme.type(8))
    cells = [[sheet.setter.line(text, type_) for text in row] for row, type_ in zip(rows, types, strict=True)]
    widths = [max(cell.width for cell in column) for column in zip(*cells, strict=True)]
    gap = min(7.0, (width - sum(widths)) / (len(widths) - 1))
    items: list[Item] = []
    x = left
    for index, column in enumerate(zip(*cells, strict=True)):
        align = 0.5 * bool(index)
        items += [c.at(x + widths[index] * align, top - _ROW * (row + 0.72), align) for row, c in enumerate(column)]
        x += widths[index] + gap
    rule = line((left, top - _ROW - 0.1), (x - gap, top - _ROW - 0.1))
    return [*items, Stroke([rule], theme.pen(0.4))]
