"""The boxes at the foot of a wall chart: what it assumes, and where and by whom it is used."""

from collections.abc import Sequence
from dataclasses import replace

from chartgen.layout.geometry import Rect, line
from chartgen.layout.sheet import Item, Sheet, Stroke
from chartgen.layout.typeset import Line
from chartgen.markup import Markup
from chartgen.scene.data import Scene

SMALL = 6.4  # 18 pt on A1
_LEADING = 2.75
_PAD = 1.4
_FIELDS = (("site", "line", "product"), ("date", "revision", "fingerprint"))
_FIELDS_WIDTH = 96.0


def title_block(sheet: Sheet, scene: Scene, page: Rect) -> tuple[list[Item], float]:
    """Stands on the bottom of `page`. Returns its top too."""
    beside = page.width > 2.3 * _FIELDS_WIDTH
    fields = replace(page, left=page.right - _FIELDS_WIDTH) if beside else page
    rows = [[_field(sheet, sheet.say(key), scene.fields[key], fields.width / 4) for key in row] for row in _FIELDS]
    fields_height = 2 * max(9.0, *(_height(cell) for row in rows for cell in row))
    text = replace(page, right=fields.left) if beside else replace(page, bottom=page.bottom + fields_height)
    columns = _columns(sheet, list(scene.footer.items()), text.width / 2 - 2 * _PAD)
    top = text.bottom + max(*map(_height, columns), fields_height * beside)
    fields, text = replace(fields, top=top if beside else text.bottom), replace(text, top=top)

    items: list[Item] = []
    for index, column in enumerate(columns):
        items += _cell(sheet, column, _part(text, index, 2))
    for index, row in enumerate(rows):
        strip = fields.inset(0, fields.height / 2 * (1 - index), 0, fields.height / 2 * index)
        items += [item for count, cell in enumerate(row) for item in _cell(sheet, cell, _part(strip, count, 4))]
    items += _approval(sheet, scene.fields["approved_by"], _part(fields, 3, 4))
    return [*items, Stroke([text.outline, fields.outline], sheet.theme.pen(0.7))], top


def _part(box: Rect, index: int, count: int) -> Rect:
    return replace(box, left=box.left + box.width * index / count, right=box.left + box.width * (index + 1) / count)


def _leading(words: Line) -> float:
    return _LEADING * words.type.size / SMALL


def _height(lines: Sequence[Line]) -> float:
    return sum(map(_leading, lines)) + 1.4 * _PAD


def _field(sheet: Sheet, heading: Markup, value: Markup, width: float) -> list[Line]:
    setter, theme, width = sheet.setter, sheet.theme, width - 2 * _PAD
    size = 9.0 if setter.line(value, theme.type(9.0, bold=True)).width <= width else 7.0
    return [
        *setter.paragraph(heading, theme.soft_type(SMALL), width),
        *setter.paragraph(value, theme.type(size, True), width),
    ]


def _columns(sheet: Sheet, entries: Sequence[tuple[Markup, Markup]], width: float) -> tuple[list[Line], list[Line]]:
    """Paragraphs with their headings run in, split between two columns where that makes them most even."""
    theme = sheet.theme
    blocks = [
        sheet.setter.headed(f"{head}.", theme.type(SMALL, True), text, theme.type(SMALL), width)
        for head, text in entries
    ]
    splits = ((blocks[:count], blocks[count:]) for count in range(len(blocks), -1, -1))
    columns = (([w for block in left for w in block], [w for block in right for w in block]) for left, right in splits)
    return min(columns, key=lambda pair: max(map(len, pair)))


def _cell(sheet: Sheet, lines: Sequence[Line], box: Rect) -> list[Item]:
    items: list[Item] = [Stroke([box.outline], sheet.theme.pen(0.3))]
    y = box.top - 0.3 * _PAD
    for words in lines:
        y -= _leading(words)
        items.append(words.at(box.left + _PAD, y))
    return items


def _approval(sheet: Sheet, name: Markup, box: Rect) -> list[Item]:
    caption = sheet.setter.paragraph(sheet.say("signature"), sheet.theme.soft_type(SMALL), box.width - 2 * _PAD)
    y = box.bottom + _height(caption) - 0.4
    rule = Stroke([line((box.left + _PAD, y), (box.right - _PAD, y))], sheet.theme.pen(0.3))
    signed = _cell(sheet, caption, replace(box, top=y + 0.4))[1:]
    return [*_cell(sheet, _field(sheet, sheet.say("approved_by"), name, box.width), box), rule, *signed]
