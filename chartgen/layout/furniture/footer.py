"""The footer of a sheet: short paragraphs in columns, each under its heading."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from chartgen.layout.geometry import Rect, line
from chartgen.layout.sheet import Block, Item, Sheet, Stroke
from chartgen.layout.typeset import Draft, Line
from chartgen.markup import Markup
from chartgen.physics.arrays import Floats

_HEADING_SIZE, _TEXT_SIZE = 7.5, 7  # pt
_LEADING = 3.05  # mm
_GAP = 6.0  # mm between columns
_NARROWEST_COLUMN = 36.0  # mm
_BALANCING_TRIES = 4


class _Column(NamedTuple):
    heading: Line
    width: float
    text: Draft


def footer(sheet: Sheet, paragraphs: Mapping[str, Markup], room: Rect) -> Block:
    """Set paragraphs by heading on the bottom of `room`, under a line. Many go into several rows."""
    if not paragraphs:
        return Block([], room.bottom, room.bottom - 2)  # takes back the gap that follows a footer
    entries = list(paragraphs.items())
    most_per_row = max(1, int(room.width / (_NARROWEST_COLUMN + _GAP)))
    row_count = math.ceil(len(entries) / most_per_row)
    per_row = math.ceil(len(entries) / row_count)
    items: list[Item] = []
    y = room.bottom + 0.8
    for start in reversed(range(0, len(entries), per_row)):
        columns = _balanced(sheet, dict(entries[start : start + per_row]), room.width)
        y += _LEADING * _line_count(columns) + 0.4
        x = room.left
        for column in columns:
            items.append(column.heading.at(x, y))
            for row, words in enumerate(column.text.set_lines(), start=1):
                items.append(words.at(x, y - 0.4 - _LEADING * row))
            x += column.width + _GAP
        y += 4.5 if start else 4.0
    items.append(Stroke([line((room.left, y), (room.right, y))], sheet.theme.pen(0.45)))
    return Block(items, room.bottom, y)


def _balanced(sheet: Sheet, paragraphs: Mapping[str, Markup], width: float) -> list[_Column]:
    """Give the longer texts the wider columns, so that the row is as low as it can be."""
    setter, type_ = sheet.setter, sheet.theme.soft_type(_TEXT_SIZE)
    texts = list(paragraphs.values())
    headings = [setter.line(heading, sheet.theme.type(_HEADING_SIZE, bold=True)) for heading in paragraphs]
    for_whole_words = [min(setter.widest_word(text, type_) + 0.1, 1.15 * _NARROWEST_COLUMN) for text in texts]
    least_widths = np.maximum(for_whole_words, [heading.width for heading in headings])
    weights = np.array([setter.line(text, type_).width + 30 for text in texts])
    tries = []
    for _ in range(_BALANCING_TRIES):
        widths = _shared_out(width - _GAP * (len(texts) - 1), weights, least_widths).tolist()
        columns = [
            _Column(heading, column_width, setter.draft(text, type_, column_width))
            for heading, column_width, text in zip(headings, widths, texts, strict=True)
        ]
        tries.append(columns)
        is_tallest = np.array([column.text.line_count for column in columns]) == _line_count(columns)
        if is_tallest.mean() > 0.5:
            break
        weights[is_tallest] *= 1.1
    return min(tries, key=_line_count)


def _shared_out(total: float, weights: Floats, least: Floats) -> Floats:
    """Divide a width by weights. A column that gets less than its least takes the rest from those with more."""
    shares = weights / weights.sum() * total
    lacking = np.maximum(least - shares, 0)
    spare = np.maximum(shares - least, 0)
    return np.asarray(shares + lacking - spare * min(1, lacking.sum() / (spare.sum() + 1e-9)))


def _line_count(columns: Sequence[_Column]) -> int:
    return max(column.text.line_count for column in columns)
