"""The boxes of a title block that are written in, and how they share a width."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from chartgen.layout.geometry import Rect, line
from chartgen.layout.sheet import Item, Sheet, Stroke
from chartgen.layout.theme import SMALL_PRINT, Type
from chartgen.layout.typeset import Draft, Line, joined
from chartgen.markup import Markup
from chartgen.physics.arrays import Floats

# Lengths in mm:
PAD = 1.4
ROW_HEIGHT = 9.0  # room for a pen
_LEADING = 2.75  # of the small print
_BLANK_WIDTH, _SIGNATURE_WIDTH = 15.0, 21.0  # the least that a pen needs
_ROOM_TO_SIGN = 4
_WIDEST_WORD = 45.0  # a longer one is broken

_VALUE_SIZE, _LONG_VALUE_SIZE = 9.0, 7.0  # pt

Grid = Sequence[Sequence[str]]
"""The keys of the boxes, row by row. A box covers each place that has its key."""

ONE_ROW: Grid = (
    ("site", "line", "product", "document", "revision", "date", "fingerprint", "approved_by", "signature"),
)
TWO_ROWS: Grid = (
    ("site", "line", "product", "date", "approved_by"),
    ("document", "revision", "fingerprint", "fingerprint", "approved_by"),
)
THREE_ROWS: Grid = (
    ("site", "line", "product"),
    ("document", "date", "approved_by"),
    ("fingerprint", "revision", "approved_by"),
)


class Boxes:
    """A grid of boxes at one width. Each column gets what its longest word needs, and more if its text is long.

    The boxes `fit` if no word is broken, and are `roomy` if every value is large and on one line.
    """

    def __init__(self, sheet: Sheet, fields: Mapping[str, Markup], grid: Grid, width: float) -> None:
        self._sheet = sheet
        self._fields = {**fields, "signature": ""}
        self._caption_type = sheet.theme.soft_type(SMALL_PRINT)
        self._rows, self._columns = _places_in(grid)
        keys = list(self._rows)
        self._signed_box = "signature" if "signature" in keys else "approved_by"

        column_count = len(grid[0])
        least = _shared({key: self._least_width(key) for key in keys}, self._columns, column_count)
        wanted = _shared({key: self._wanted_width(key) for key in keys}, self._columns, column_count)
        wanted = np.maximum(least, wanted)
        self.fits = bool(least.sum() <= width)
        self.is_roomy = bool(wanted.sum() <= width)
        self._widths = _fitted(least, wanted, width)

        self._texts = {key: self._text(key, self._widths[self._columns[key]].sum() - 2 * PAD) for key in keys}
        heights = {key: height_of(text) for key, text in self._texts.items()}
        if self._signed_box == "approved_by":
            heights["approved_by"] += height_of(self._signature_caption()) + _ROOM_TO_SIGN
        self._heights = _shared(heights, self._rows, len(grid), ROW_HEIGHT)
        self.height = float(self._heights.sum())

    def drawn(self, room: Rect) -> list[Item]:
        """Return the boxes, stretched to the height of `room`."""
        xs = room.left + np.cumsum([0, *self._widths])
        ys = room.top - np.cumsum([0, *self._heights]) * room.height / self.height
        items: list[Item] = []
        for key, text in self._texts.items():
            rows, columns = self._rows[key], self._columns[key]
            box = Rect(xs[columns.start], ys[rows.stop], xs[columns.stop], ys[rows.start])
            items += [Stroke([box.outline], self._sheet.theme.pen(0.3)), *written(text, box)]
            if key == self._signed_box == "approved_by":
                items += self._line_to_sign_on(box)
        return items

    def _least_width(self, key: str) -> float:
        """Return the width of a box in which no word is broken and a pen has room."""
        setter, say = self._sheet.setter, self._sheet.say
        widest_word = max(
            setter.widest_word(say(key), self._caption_type),
            setter.widest_word(self._fields[key], self._value_type(_LONG_VALUE_SIZE)),
        )
        width = max(min(widest_word, _WIDEST_WORD), _BLANK_WIDTH - 2 * PAD)
        if key == "fingerprint":
            width = max(width, self._fingerprint().width)
        if key == self._signed_box:
            width = max(width, _SIGNATURE_WIDTH, setter.widest_word(say("signature"), self._caption_type))
        return _padded(width)

    def _wanted_width(self, key: str) -> float:
        """Return the width of a box in which nothing is small or wrapped."""
        setter, say = self._sheet.setter, self._sheet.say
        lines = [setter.line(say(key), self._caption_type), setter.line(self._fields[key], self._value_type())]
        if key == self._signed_box:
            lines.append(setter.line(say("signature"), self._caption_type))
        return max(self._least_width(key), _padded(max(words.width for words in lines)))

    def _value_type(self, size: float = _VALUE_SIZE) -> Type:
        return self._sheet.theme.type(size, bold=True)

    def _text(self, key: str, width: float) -> Draft:
        """Draft a box's caption and its value."""
        setter, value = self._sheet.setter, self._fields[key]
        caption = setter.draft(self._sheet.say(key), self._caption_type, width)
        if key == "fingerprint":
            return Draft.of_drafts([caption, Draft.of_lines([self._fingerprint()])])
        is_short = setter.line(value, self._value_type()).width <= width
        type_ = self._value_type(_VALUE_SIZE if is_short else _LONG_VALUE_SIZE)
        return Draft.of_drafts([caption, setter.draft(value, type_, width)])

    def _fingerprint(self) -> Line:
        setter = self._sheet.setter
        code = setter.line(f"{self._fields['fingerprint']} ", self._value_type())
        return joined(code, setter.line(self._fields["version"], self._sheet.theme.type(SMALL_PRINT)), gap=1.0)

    def _signature_caption(self) -> Draft:
        return self._sheet.setter.draft(self._sheet.say("signature"), self._caption_type, self._widths[-1] - 2 * PAD)

    def _line_to_sign_on(self, box: Rect) -> list[Item]:
        caption = self._signature_caption()
        y = box.bottom + height_of(caption) - 0.4
        stroke = Stroke([line((box.left + PAD, y), (box.right - PAD, y))], self._sheet.theme.pen(0.3))
        return [stroke, *written(caption, replace(box, top=y + 0.4))]


def height_of(text: Draft) -> float:
    """Return the height of a box around some text."""
    return sum(map(_leading, text.types)) + 1.4 * PAD


def written(text: Draft, box: Rect) -> list[Item]:
    """Set text from the top of a box."""
    items: list[Item] = []
    y = box.top - 0.3 * PAD
    for words in text.set_lines():
        y -= _leading(words.type)
        items.append(words.at(box.left + PAD, y))
    return items


def _leading(type_: Type) -> float:
    return _LEADING * type_.size / SMALL_PRINT


def _padded(text_width: float) -> float:
    return text_width + 2 * PAD + 0.01  # a hair more, so that rounding breaks no line


def _places_in(grid: Grid) -> tuple[dict[str, range], dict[str, range]]:
    """Return the rows that each box covers, and its columns."""
    first_place: dict[str, tuple[int, int]] = {}
    rows, columns = {}, {}
    for row, keys in enumerate(grid):
        for column, key in enumerate(keys):
            first_row, first_column = first_place.setdefault(key, (row, column))
            rows[key] = range(first_row, row + 1)
            columns[key] = range(first_column, column + 1)
    return rows, columns


def _shared(needs: Mapping[str, float], places: Mapping[str, range], count: int, least: float = 0.0) -> Floats:
    """Return the sizes of columns or of rows. A box that covers several adds evenly to them what it still lacks."""
    sizes = [least] * count
    for key in sorted(needs, key=lambda key: len(places[key])):
        covered = places[key]
        lacking = max(0.0, needs[key] - sum(sizes[index] for index in covered))
        for index in covered:
            sizes[index] += lacking / len(covered)
    return np.array(sizes)


def _fitted(least: Floats, wanted: Floats, total: float) -> Floats:
    """Return widths that add up to `total`, as near to the wanted ones as that allows."""
    if wanted.sum() <= total:
        return _evened(wanted, total)
    if least.sum() <= total:
        return np.asarray(least + (wanted - least) * (total - least.sum()) / (wanted - least).sum())
    return np.asarray(least * total / least.sum())


def _evened(widths: Floats, total: float) -> Floats:
    """Widen the narrowest columns first, until all together are `total` wide."""
    levels = np.append(np.sort(widths), total)
    sums = [np.maximum(widths, level).sum() for level in levels]
    return np.asarray(np.maximum(widths, np.interp(total, sums, levels)))
