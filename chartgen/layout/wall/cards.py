"""Set the boxes of a card, each with its limit as large as it can be."""

import math
from collections.abc import Sequence
from dataclasses import replace

from chartgen.errors import InputError
from chartgen.layout.geometry import Rect
from chartgen.layout.marks import VERDICTS
from chartgen.layout.sheet import Patch, Sheet
from chartgen.layout.theme import MM_PER_PT, WHITE, Type
from chartgen.layout.typeset import Line, breaks_a_word
from chartgen.layout.wall.stacking import centered, height_of
from chartgen.markup import Markup
from chartgen.scene.data import Card

_GAP, _PAD = 3.0, 2.0  # mm
_TEXT_SIZES = (15.0, 13.0, 11.0, 9.0)  # pt, of all but the limits
_LARGEST_LIMIT, _SMALLEST_LIMIT = 130.0, 18.0  # pt
_LIMIT_OVER_TEXT = 2.6  # how many times as large as the text a limit should be


def draw_cards(sheet: Sheet, cards: Sequence[Card], room: Rect) -> None:
    """Draw the cards in as many columns as make the limits largest. The text shrinks until the limits stand out."""
    for size in _TEXT_SIZES:
        layouts = [_CardLayout(sheet, cards, room, columns, size) for columns in range(1, len(cards) + 1)]
        best = max(layouts, key=lambda layout: layout.limit_size)
        stands_out = best.limit_size >= _LIMIT_OVER_TEXT * size
        if best.limit_size >= _SMALLEST_LIMIT and (stands_out or size == _TEXT_SIZES[-1]):
            best.draw()
            return
    raise InputError("the card does not fit on this paper; use fewer items, or less text")


class _CardLayout:
    """Each card has its title on a dark band, its conditions on a pale one, and its limit in the rest."""

    def __init__(self, sheet: Sheet, cards: Sequence[Card], room: Rect, columns: int, size: float) -> None:
        self._sheet = sheet
        self._cards = cards
        self._size = size
        rows = math.ceil(len(cards) / columns)
        width = (room.width + _GAP) / columns - _GAP
        height = (room.height + _GAP) / rows - _GAP
        self._cells = []
        for index in range(len(cards)):
            row, column = divmod(index, columns)
            left, top = room.left + (width + _GAP) * column, room.top - (height + _GAP) * row
            self._cells.append(Rect(left, top - height, left + width, top))
        self._text_width = max(width - 2 * _PAD, 1)
        self._titles = [self._paragraph(card.title, Type(size, WHITE, bold=True)) for card in cards]
        self._conditions = [self._paragraph(card.conditions, sheet.theme.type(0.76 * size)) for card in cards]
        self._title_height = _band_height(self._titles)
        self._conditions_height = _band_height(self._conditions)
        self.limit_size = self._largest_limit(height - self._title_height - self._conditions_height)

    def draw(self) -> None:
        sheet, theme = self._sheet, self._sheet.theme
        for card, cell, title, conditions in zip(self._cards, self._cells, self._titles, self._conditions, strict=True):
            title_band = replace(cell, bottom=cell.top - self._title_height)
            conditions_band = replace(cell, top=title_band.bottom, bottom=title_band.bottom - self._conditions_height)
            body = replace(cell, top=conditions_band.bottom)
            sheet.add(Patch([title_band.outline], theme.ink), Patch([conditions_band.outline], theme.band_fill))
            if not card.limit:
                sheet.add(Patch([body.outline], VERDICTS["fails"].tint if theme.has_color else WHITE))
            sheet.add(*centered(title, title_band), *centered(conditions, conditions_band))
            sheet.add(*centered(self._body_lines(card), body))
            sheet.stroke(theme.pen(1.0), cell.outline)

    def _largest_limit(self, body_height: float) -> float:
        """Return the type size at which every limit fits its card, or 0 if this layout breaks a word."""
        setter, theme = self._sheet.setter, self._sheet.theme
        limits = [card.limit for card in self._cards if card.limit]
        captions = [self._bold_paragraph(limit.caption) for limit in limits]
        if any(map(breaks_a_word, [*self._titles, *self._conditions, *captions])):
            return 0
        aside_height = 1.2 * self._size * MM_PER_PT if any(limit.aside for limit in limits) else 0
        free_height = body_height - _band_height(captions) - aside_height - _PAD
        widths_per_pt = [setter.line(limit.value, theme.type(10, bold=True)).width / 10 for limit in limits]
        by_height = free_height / (1.1 * MM_PER_PT)
        by_width = 0.94 * self._text_width / max(widths_per_pt, default=0.01)
        return min(_LARGEST_LIMIT, by_height, by_width)

    def _body_lines(self, card: Card) -> list[Line]:
        sheet = self._sheet
        if not card.limit:
            return self._bold_paragraph(sheet.say("no_limit"))
        return [
            *self._bold_paragraph(card.limit.caption),
            sheet.setter.line(card.limit.value, sheet.theme.type(self.limit_size, bold=True)),
            *self._paragraph(card.limit.aside, sheet.theme.soft_type(self._size)),
        ]

    def _paragraph(self, text: Markup, type_: Type) -> list[Line]:
        return self._sheet.setter.paragraph(text, type_, self._text_width)

    def _bold_paragraph(self, text: Markup) -> list[Line]:
        return self._paragraph(text, self._sheet.theme.type(self._size, bold=True))


def _band_height(paragraphs: Sequence[Sequence[Line]]) -> float:
    """Return the height of the tallest paragraph with a little room above and below, or 0 if all are empty."""
    height = max(map(height_of, paragraphs), default=0)
    return height + _PAD if height else 0
