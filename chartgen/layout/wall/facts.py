"""Bands of large facts across a wall sheet: its conditions, and its limits."""

from collections.abc import Sequence
from dataclasses import replace

from chartgen.layout.geometry import Rect, line
from chartgen.layout.sheet import Block, Item, Patch, Sheet, Stroke
from chartgen.layout.theme import SMALL_PRINT, WHITE, Pen, Type
from chartgen.layout.typeset import Line, joined
from chartgen.layout.wall.stacking import LARGE, height_of, stacked, width_of
from chartgen.markup import Markup
from chartgen.scene.data import Fact

# Lengths in mm:
_PAD = 1.8
_GAP = 6.0  # between facts
_TAB_WIDTH = 27.0  # the usual width of the heading, at its usual size
_BEFORE_AN_ASIDE = 1.5

# Type sizes in pt, at a scale of 1:
_HEADING_SIZE = 11.5
_CAPTION_SIZE = 9.0
_LIMIT_CAPTION_SIZE = 11
_ASIDE_SIZE = 10.0

_LEAST_SHARE = 0.45  # of the band; a fact that is broken into lines gets this at least

_SetFact = list[Line]
_Row = list[_SetFact]


def fact_band(
    sheet: Sheet, heading: Markup, facts: Sequence[Fact], room: Rect, size: float, scale: float, color: str
) -> Block:
    """Set facts in a box at the top of `room`, with the heading on a tab at the left.

    `size` is the type size of the values, and `scale` multiplies that of all else.
    """
    setter = sheet.setter
    heading_type = Type(_HEADING_SIZE * scale, WHITE, bold=True)
    tab_width = max(_TAB_WIDTH * scale, setter.widest_word(heading, heading_type) + 0.1)
    tab = setter.paragraph(heading, heading_type, tab_width) or [setter.line("", heading_type)]
    left = room.left + tab_width + 2 * _PAD
    rows = _fewest_rows(sheet, facts, room.right - left - 2 * _PAD, size, scale)
    heights = [max(map(height_of, row)) + 1.3 * _PAD for row in rows]
    box = replace(room, bottom=room.top - max(sum(heights), height_of(tab) + _PAD))

    items: list[Item] = [Patch([replace(box, right=left).outline], color)]
    items += stacked(tab, room.left + _PAD, box.center[1] + height_of(tab) / 2)
    top = box.center[1] + sum(heights) / 2
    for row, height in zip(rows, heights, strict=True):
        if row is not rows[0]:
            items.append(Stroke([line((left, top), (room.right, top))], sheet.theme.grid[1]))
        items += _row_items(sheet, row, Rect(left, top - height, room.right, top))
        top -= height
    items.append(Stroke([box.outline], Pen(1.0, color)))
    return Block(items, box.bottom, box.top)


def _row_items(sheet: Sheet, row: _Row, cell: Rect) -> list[Item]:
    """Place facts side by side with a line between them, and up to twice the least gap if there is room."""
    x = cell.left + _PAD
    spare = cell.right - _PAD - x - sum(map(width_of, row)) - _GAP * (len(row) - 1)
    gap = _GAP + min(spare / len(row), _GAP)
    items: list[Item] = []
    for fact in row:
        if fact is not row[0]:
            divider = line((x - gap / 2, cell.top - _PAD), (x - gap / 2, cell.bottom + _PAD))
            items.append(Stroke([divider], sheet.theme.grid[1]))
        items += stacked(fact, x, cell.top - 0.65 * _PAD)
        x += width_of(fact) + gap
    return items


def _are_limits(size: float) -> bool:
    return size > LARGE


def _fewest_rows(sheet: Sheet, facts: Sequence[Fact], width: float, size: float, scale: float) -> list[_Row]:
    """Slightly smaller type is worth a row, except for limits, which must stay the largest numbers."""
    best = _rows(sheet, facts, width, size, scale)
    if not _are_limits(size):
        for shrink in (0.94, 0.88):
            if len(best) > 1:
                best = min(best, _rows(sheet, facts, width, size * shrink, scale * shrink), key=len)
    return best


def _rows(sheet: Sheet, facts: Sequence[Fact], width: float, size: float, scale: float) -> list[_Row]:
    """Put each fact into the first row that has room for it, or else wrap it into the last row, or else start a row."""
    rows: list[_Row] = []

    def room_in(row: _Row) -> float:
        return width - sum(width_of(fact) + _GAP for fact in row)

    for fact in facts:
        lines = _set_fact(sheet, fact, width, size, scale)
        open_rows = rows[-1:] if _are_limits(size) else rows  # limits keep their order
        rows_with_room = [row for row in open_rows if width_of(lines) <= room_in(row)]
        is_long = width_of(lines) > (1 - _LEAST_SHARE) * width
        if rows_with_room:
            rows_with_room[0].append(lines)
        elif is_long and rows and room_in(rows[-1]) > _LEAST_SHARE * width:
            rows[-1].append(_set_fact(sheet, fact, room_in(rows[-1]), size, scale))
        else:
            rows.append([lines])
    return rows


def _set_fact(sheet: Sheet, fact: Fact, width: float, size: float, scale: float) -> _SetFact:
    """Set the caption, the value under it, and the aside after the value or else under that."""
    setter, theme = sheet.setter, sheet.theme
    if _are_limits(size):
        caption_type = theme.type(_LIMIT_CAPTION_SIZE * scale, bold=True)
    else:
        caption_type = theme.soft_type(max(_CAPTION_SIZE * scale, SMALL_PRINT))
    value = setter.paragraph(fact.value, theme.type(size, bold=True), width) or [setter.line("", caption_type)]
    lines = [*setter.paragraph(fact.caption, caption_type, width), *value]
    if fact.aside:
        aside = setter.line(fact.aside, theme.soft_type(max(_ASIDE_SIZE * scale, SMALL_PRINT)))
        if lines[-1].width + _BEFORE_AN_ASIDE + aside.width <= width:
            lines[-1] = joined(lines[-1], aside, _BEFORE_AN_ASIDE)
        else:
            lines.append(aside)
    return lines
