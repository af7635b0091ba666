"""Bands of large facts across a wall sheet: its conditions, and its limits."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from chartgen.layout.geometry import Rect, line
from chartgen.layout.sheet import Item, Patch, Sheet, Stroke
from chartgen.layout.theme import MM_PER_PT, Pen, Type
from chartgen.layout.typeset import Line, joined
from chartgen.markup import Markup
from chartgen.scene.data import Fact

_PAD, _GAP = 1.8, 6.0
_TAB = 27.0  # the usual width of the heading, at its usual size
_HEADING, _CAPTION = 11.5, 9.0
SMALL = 6.4  # 18 pt on A1
_LARGE = 17.0  # pt; only limits are larger
_LEAST_SHARE = 0.45  # of the band; a fact that is broken into lines gets this at least


class _Block(NamedTuple):
    lines: list[Line]

    @property
    def width(self) -> float:
        return max(words.width for words in self.lines)

    @property
    def height(self) -> float:
        return sum(map(leading, self.lines))


def leading(words: Line) -> float:
    size = words.type.size
    return (1.2 if size < _LARGE else 1.1) * size * MM_PER_PT


def stacked(lines: Sequence[Line], x: float, top: float, align: float = 0.0) -> list[Item]:
    """Lines that hang from `top`."""
    items: list[Item] = []
    for words in lines:
        top -= leading(words)
        items.append(words.at(x, top + 0.26 * words.type.size * MM_PER_PT, align))
    return items


def fact_band(
    sheet: Sheet, heading: Markup, facts: Sequence[Fact], room: Rect, size: float, scale: float, color: str
) -> tuple[list[Item], float]:
    """Hangs from the top of `room`, heading on the left. `size` is that of the values. Returns its bottom too."""
    heading_type = Type(_HEADING * scale, "#ffffff", bold=True)
    tab_width = max(_TAB * scale, sheet.setter.widest_word(heading, heading_type) + 0.1)
    tab = _Block(sheet.setter.paragraph(heading, heading_type, tab_width) or [sheet.setter.line("", heading_type)])
    left = room.left + tab_width + 2 * _PAD
    # Slightly smaller type is worth a row, except for a limit, which must stay the largest number.
    shrinks = (1.0,) if size > _LARGE else (1.0, 0.94, 0.88)
    rows = min((_rows(sheet, facts, room.right - left - 2 * _PAD, size * k, scale * k) for k in shrinks), key=len)
    heights = [max(block.height for block in row) + 1.3 * _PAD for row in rows]
    box = replace(room, bottom=room.top - max(sum(heights), tab.height + _PAD))
    items: list[Item] = [Patch([replace(box, right=left).outline], color)]
    items += stacked(tab.lines, room.left + _PAD, box.center[1] + tab.height / 2)
    top = box.center[1] + sum(heights) / 2
    for row, height in zip(rows, heights, strict=True):
        x = left + _PAD
        spare = room.right - _PAD - x - sum(block.width for block in row) - _GAP * (len(row) - 1)
        gap = _GAP + min(spare / len(row), _GAP)
        if row is not rows[0]:
            items.append(Stroke([line((left, top), (room.right, top))], sheet.theme.grid[1]))
        for block in row:
            if block is not row[0]:
                divider = line((x - gap / 2, top - _PAD), (x - gap / 2, top - height + _PAD))
                items.append(Stroke([divider], sheet.theme.grid[1]))
            items += stacked(block.lines, x, top - 0.65 * _PAD)
            x += block.width + gap
        top -= height
    return [*items, Stroke([box.outline], Pen(1.0, color))], box.bottom


def _rows(sheet: Sheet, facts: Sequence[Fact], width: float, size: float, scale: float) -> list[list[_Block]]:
    """Each fact goes into the first row that has room for it on one line, or else starts a row."""
    rows: list[list[_Block]] = []

    def room_in(row: list[_Block]) -> float:
        return width - sum(block.width + _GAP for block in row)

    for fact in facts:
        block = _block(sheet, fact, width, size, scale)
        open_rows = rows[-1:] if size > _LARGE else rows  # limits keep their order
        if row := next((row for row in open_rows if block.width <= room_in(row)), None):
            row.append(block)
        elif rows and block.width > (1 - _LEAST_SHARE) * width and room_in(rows[-1]) > _LEAST_SHARE * width:
            rows[-1].append(_block(sheet, fact, room_in(rows[-1]), size, scale))
        else:
            rows.append([block])
    return rows


def _block(sheet: Sheet, fact: Fact, width: float, size: float, scale: float) -> _Block:
    setter, theme = sheet.setter, sheet.theme
    is_a_limit = size > _LARGE
    caption_type = theme.type(11 * scale, bold=True) if is_a_limit else theme.soft_type(max(_CAPTION * scale, SMALL))
    *lines, last = setter.paragraph(fact.value, theme.type(size, bold=True), width) or [setter.line("", caption_type)]
    aside = setter.line(fact.aside, theme.soft_type(max((_CAPTION + 1) * scale, SMALL)))
    if fact.aside and last.width + 1.5 + aside.width <= width:
        lines.append(joined(last, aside, 1.5))
    else:
        lines += [last, aside] if fact.aside else [last]
    return _Block([*setter.paragraph(fact.caption, caption_type, width), *lines])
