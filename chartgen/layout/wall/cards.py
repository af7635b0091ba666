"""Set the boxes of a card, each with its limit as large as it can be."""

import math
from collections.abc import Sequence
from dataclasses import replace

from chartgen.errors import InputError
from chartgen.layout.geometry import Rect
from chartgen.layout.marks import VERDICTS
from chartgen.layout.sheet import Patch, Sheet
from chartgen.layout.theme import MM_PER_PT, Type
from chartgen.layout.typeset import Line
from chartgen.layout.wall.facts import leading, stacked
from chartgen.scene.data import Card

_GAP, _PAD = 3.0, 2.0
_LARGEST, _SMALLEST = 130.0, 18.0  # pt, of a limit


def draw_cards(sheet: Sheet, cards: Sequence[Card], room: Rect) -> None:
    """In as many columns as make the limits largest."""
    for size in (15.0, 13.0, 11.0, 9.0):
        layouts = [_Boxes(sheet, cards, room, columns, size) for columns in range(1, len(cards) + 1)]
        best = max(layouts, key=lambda boxes: boxes.limit_size)
        if best.limit_size >= max(_SMALLEST, 2.6 * size) or (size == 9 and best.limit_size >= _SMALLEST):
            best.draw()
            return
    raise InputError("the card does not fit on this paper; use fewer items, or less text")


class _Boxes:
    def __init__(self, sheet: Sheet, cards: Sequence[Card], room: Rect, columns: int, size: float) -> None:
        self.sheet, self.cards, self.size = sheet, cards, size
        setter, theme, rows = sheet.setter, sheet.theme, math.ceil(len(cards) / columns)
        width, height = (room.width + _GAP) / columns - _GAP, (room.height + _GAP) / rows - _GAP
        places = (divmod(index, columns) for index in range(len(cards)))
        corners = ((room.left + (width + _GAP) * column, room.top - (height + _GAP) * row) for row, column in places)
        self.cells = [Rect(left, top - height, left + width, top) for left, top in corners]
        self.width = width = max(width - 2 * _PAD, 1)
        self.titles = [setter.paragraph(card.title, Type(size, "#ffffff", bold=True), width) for card in cards]
        self.conditions = [setter.paragraph(card.conditions, theme.type(0.76 * size), width) for card in cards]
        limits = [card.limit for card in cards if card.limit]
        self.leads = {fact: setter.paragraph(fact.caption, theme.type(size, bold=True), width) for fact in limits}
        self.title_height, self.conditions_height = _tallest(self.titles), _tallest(self.conditions)
        aside = 1.2 * size * MM_PER_PT if any(fact.aside for fact in limits) else 0
        free = height - self.title_height - self.conditions_height - _tallest([*self.leads.values()]) - aside - _PAD
        widest = max((setter.line(fact.value, theme.type(10, bold=True)).width / 10 for fact in limits), default=0.01)
        all_lines = (words for part in (*self.titles, *self.conditions, *self.leads.values()) for words in part)
        is_whole = not any(words.ends_in_a_word for words in all_lines)
        self.limit_size = min(_LARGEST, free / (1.1 * MM_PER_PT), 0.94 * width / widest) if is_whole else 0

    def draw(self) -> None:
        sheet, theme = self.sheet, self.sheet.theme
        for card, cell, title, conditions in zip(self.cards, self.cells, self.titles, self.conditions, strict=True):
            head = replace(cell, bottom=cell.top - self.title_height)
            given = replace(cell, top=head.bottom, bottom=head.bottom - self.conditions_height)
            body = replace(cell, top=given.bottom)
            sheet.add(Patch([head.outline], theme.ink), Patch([given.outline], theme.band_fill))
            if card.limit:
                lines = [
                    *self.leads[card.limit],
                    sheet.setter.line(card.limit.value, theme.type(self.limit_size, True)),
                ]
                lines += sheet.setter.paragraph(card.limit.aside, theme.soft_type(self.size), self.width)
            else:
                sheet.add(Patch([body.outline], VERDICTS["fails"][0] if len(theme.palette) > 1 else "#ffffff"))
                lines = sheet.setter.paragraph(sheet.say("no_limit"), theme.type(self.size, bold=True), self.width)
            for part, box in ((title, head), (conditions, given), (lines, body)):
                sheet.add(*stacked(part, box.center[0], box.center[1] + sum(map(leading, part)) / 2, 0.5))
            sheet.stroke(theme.pen(1.0), cell.outline)


def _tallest(paragraphs: Sequence[Sequence[Line]]) -> float:
    """With a little room above and below."""
    height = max((sum(map(leading, lines)) for lines in paragraphs), default=0)
    return height + _PAD if height else 0
