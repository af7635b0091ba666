"""Share the page among the panels."""

import math
from collections.abc import Sequence
from itertools import count
from typing import NamedTuple

from chartgen.layout.geometry import Rect
from chartgen.scene.data import Panel

_GAP_X, _GAP_Y = 6.0, 4.0
_CHART_SHARE = 0.67  # beside its own enlargement


def cells_for(room: Rect, panels: Sequence[Panel], columns: int | None) -> list[Rect]:
    """Row by row. Unless the spec says how many columns, the cells' shape comes nearest to a square."""
    if len(panels) == 2 and panels[1] is panels[0].enlarged:
        if room.width > room.height:
            chart = room.inset(0, 0, room.width * (1 - _CHART_SHARE), 0)
            return [chart, room.inset(chart.width + _GAP_X, 0, 0, 0)]
        chart = room.inset(0, room.height * (1 - _CHART_SHARE), 0, 0)
        return [chart, room.inset(0, 0, 0, chart.height + _GAP_Y)]
    slots, across, down = slots_for(room, panels, columns)
    step_x, step_y = (room.width + _GAP_X) / across, (room.height + _GAP_Y) / down
    corners = ((room.left + step_x * column, room.top - step_y * row, span) for row, column, span in slots)
    return [Rect(x, y - step_y * span + _GAP_Y, x + step_x - _GAP_X, y) for x, y, span in corners]


class Slot(NamedTuple):
    row: int
    column: int
    span: int  # in rows


def slots_for(room: Rect, panels: Sequence[Panel], columns: int | None) -> tuple[list[Slot], int, int]:
    """And how many columns and rows they make."""
    total = sum(panel.span for panel in panels)

    def misfit(across: int) -> float:
        down = math.ceil(total / across)
        return abs(math.log(room.width / across / (room.height / down) / 1.15)) + 2 * (across * down / total - 1)

    across = min(columns, len(panels)) if columns else min(range(1, len(panels) + 1), key=misfit)
    used: set[int] = set()
    slots = []
    for panel in panels:
        first = next(slot for slot in count() if slot not in used)
        used.update(range(first, first + across * panel.span, across))
        slots.append(Slot(first // across, first % across, panel.span))
    return slots, across, max(used) // across + 1
