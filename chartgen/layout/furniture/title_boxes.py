"""The boxes of a title block that are written in, and how they share a width."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from chartgen.layout.geometry import Rect, line
from chartgen.layout.sheet import Item, Sheet, Stroke
from chartgen.layout.typeset import Line, joined
from chartgen.markup import Markup

SMALL = 6.4  # pt; 18 on A1
PAD = 1.4
ROW_HEIGHT = 9.0  # room for a pen
_LEADING = 2.75
_VALUE, _LONG_VALUE = 9.0, 7.0  # pt
_VERSION_GAP = 2.0
_BLANK_WIDTH, _SIGNATURE_WIDTH = 15.0, 21.0  # the least that a pen needs
_WIDEST_WORD = 45.0  # a longer one is broken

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
    """A grid of them at one width. Each column gets what its longest word needs, and more if its text is long."""

    def __init__(self, sheet: Sheet, fields: Mapping[str, Markup], grid: Grid, width: float) -> None:
        self._sheet, self._fields = sheet, {**fields, "signature": ""}
        self._rows: dict[str, range] = {}
        self._columns: dict[str, range] = {}
        for key in dict.fromkeys(key for row in grid for key in row):
            rows, columns = np.nonzero(np.array(grid) == key)
            self._rows[key] = range(rows.min(), rows.max() + 1)
            self._columns[key] = range(columns.min(), columns.max() + 1)
        self._signs_under_the_name = "signature" not in self._rows
        needs = {key: self._needs(key) for key in self._rows}
        least = _shared({key: need[0] for key, need in needs.items()}, self._columns, len(grid[0]))
        wanted = np.maximum(least, _shared({key: need[1] for key, need in needs.items()}, self._columns, len(grid[0])))
        self.fits = bool(least.sum() <= width)  # with no word broken
        self.is_roomy = bool(wanted.sum() <= width)  # with every value large and on one line
        if self.is_roomy:
            self._widths = _evened(wanted, width)
        elif self.fits:
            self._widths = least + (wanted - least) * (width - least.sum()) / (wanted - least).sum()
        else:
            self._widths = least * width / least.sum()
        self._lines = {key: self._set(key, self._widths[self._columns[key]].sum() - 2 * PAD) for key in self._rows}
        heights = {key: height_of(lines) for key, lines in self._lines.items()}
        if self._signs_under_the_name:
            heights["approved_by"] += height_of(self._signature()) + 4
        self._heights = _shared(heights, self._rows, len(grid), ROW_HEIGHT)
        self.height = float(self._heights.sum())

    def drawn(self, room: Rect) -> list[Item]:
        xs = room.left + np.cumsum([0, *self._widths])
        ys = room.top - np.cumsum([0, *self._heights]) * room.height / self.height
        items: list[Item] = []
        for key, lines in self._lines.items():
            rows, columns = self._rows[key], self._columns[key]
            box = Rect(xs[columns.start], ys[rows.stop], xs[columns.stop], ys[rows.start])
            items += [Stroke([box.outline], self._sheet.theme.pen(0.3)), *written(lines, box)]
            if key == "approved_by" and self._signs_under_the_name:
                items += self._place_to_sign(box)
        return items

    def _needs(self, key: str) -> tuple[float, float]:
        """The least width of a box, and that at which nothing in it is small or wrapped."""
        setter, theme = self._sheet.setter, self._sheet.theme
        label, value, small = self._sheet.say(key), self._fields[key], theme.soft_type(SMALL)
        least = max(setter.widest_word(label, small), setter.widest_word(value, theme.type(_LONG_VALUE, bold=True)))
        least = max(min(least, _WIDEST_WORD), _BLANK_WIDTH - 2 * PAD)
        wanted = max(setter.line(label, small).width, setter.line(value, theme.type(_VALUE, bold=True)).width)
        if key == "fingerprint":
            least = max(least, self._fingerprint().width)
        if key == ("approved_by" if self._signs_under_the_name else "signature"):
            caption = self._sheet.say("signature")
            least = max(least, _SIGNATURE_WIDTH, setter.widest_word(caption, small))
            wanted = max(wanted, setter.line(caption, small).width)
        return least + 2 * PAD + 0.01, max(least, wanted) + 2 * PAD + 0.01

    def _set(self, key: str, width: float) -> list[Line]:
        setter, theme, value = self._sheet.setter, self._sheet.theme, self._fields[key]
        label = setter.paragraph(self._sheet.say(key), theme.soft_type(SMALL), width)
        if key == "fingerprint":
            return [*label, self._fingerprint()]
        size = _VALUE if setter.line(value, theme.type(_VALUE, bold=True)).width <= width else _LONG_VALUE
        return [*label, *setter.paragraph(value, theme.type(size, bold=True), width)]

    def _fingerprint(self) -> Line:
        setter, theme = self._sheet.setter, self._sheet.theme
        code = setter.line(f"{self._fields['fingerprint']} ", theme.type(_VALUE, bold=True))
        return joined(code, setter.line(self._fields["version"], theme.type(SMALL)), _VERSION_GAP / 2)

    def _signature(self) -> list[Line]:
        sheet, width = self._sheet, self._widths[-1] - 2 * PAD
        return sheet.setter.paragraph(sheet.say("signature"), sheet.theme.soft_type(SMALL), width)

    def _place_to_sign(self, box: Rect) -> list[Item]:
        caption, pen = self._signature(), self._sheet.theme.pen(0.3)
        y = box.bottom + height_of(caption) - 0.4
        rule = Stroke([line((box.left + PAD, y), (box.right - PAD, y))], pen)
        return [rule, *written(caption, replace(box, top=y + 0.4))]


def _shared(needs: Mapping[str, float], places: Mapping[str, range], count: int, least: float = 0.0) -> np.ndarray:
    """The sizes of columns or rows. A box that covers several adds evenly to them what it still lacks."""
    sizes = np.full(count, least)
    for key in sorted(needs, key=lambda key: len(places[key])):
        covered = places[key]
        sizes[covered] += max(0.0, needs[key] - sizes[covered].sum()) / len(covered)
    return sizes


def _evened(widths: np.ndarray, total: float) -> np.ndarray:
    """The narrowest grow first, until all together are `total` wide."""
    levels = np.append(np.sort(widths), total)
    sums = [np.maximum(widths, level).sum() for level in levels]
    return np.asarray(np.maximum(widths, np.interp(total, sums, levels)))


def height_of(lines: Sequence[Line]) -> float:
    """That of a box around them."""
    return sum(map(_leading, lines)) + 1.4 * PAD


def written(lines: Sequence[Line], box: Rect) -> list[Item]:
    """From the top of the box."""
    items: list[Item] = []
    y = box.top - 0.3 * PAD
    for words in lines:
        y -= _leading(words)
        items.append(words.at(box.left + PAD, y))
    return items


def _leading(words: Line) -> float:
    return _LEADING * words.type.size / SMALL
