"""Share the page among the panels."""

import math
from collections.abc import Sequence
from itertools import count
from typing import NamedTuple

from chartgen.layout.geometry import Rect
from chartgen.scene.data import Panel

_GAP_X, _GAP_Y = 6.0, 4.0  # mm between cells
_CHART_SHARE = 0.67  # of the room, for a chart beside its own enlargement
_BEST_ASPECT = 1.15  # a cell's width over its height


class Slot(NamedTuple):
    row: int
    column: int
    span: int  # in rows

    @property
    def last_row(self) -> int:
        return self.row + self.span - 1


class PanelGrid(NamedTuple):
    slots: list[Slot]  # for each panel
    columns: int
    rows: int


def with_enlargements(panels: Sequence[Panel]) -> list[Panel]:
    """Return the panels, each followed by its enlargement if it has one."""
    result = []
    for panel in panels:
        result.append(panel)
        if panel.enlarged:
            result.append(panel.enlarged)
    return result


def is_chart_and_enlargement(panels: Sequence[Panel]) -> bool:
    return len(panels) == 2 and panels[1] is panels[0].enlarged


def cells_for(room: Rect, panels: Sequence[Panel], columns: int | None) -> list[Rect]:
    """Return the cell of each panel. `columns` is the number that the spec asks for, if it does."""
    if is_chart_and_enlargement(panels):
        return _chart_and_enlargement(room)
    grid = grid_for(room, panels, columns)
    step_x = (room.width + _GAP_X) / grid.columns
    step_y = (room.height + _GAP_Y) / grid.rows
    cells = []
    for slot in grid.slots:
        left, top = room.left + step_x * slot.column, room.top - step_y * slot.row
        cells.append(Rect(left, top - step_y * slot.span + _GAP_Y, left + step_x - _GAP_X, top))
    return cells


def grid_for(room: Rect, panels: Sequence[Panel], columns: int | None) -> PanelGrid:
    """Deal the panels out row by row. A tall panel also takes the slots under its own."""
    columns = min(columns, len(panels)) if columns else _best_column_count(room, panels)
    used: set[int] = set()  # slots, numbered row by row
    slots = []
    for panel in panels:
        first = next(number for number in count() if number not in used)
        used.update(first + columns * row for row in range(panel.span))
        slots.append(Slot(first // columns, first % columns, panel.span))
    return PanelGrid(slots, columns, rows=max(used) // columns + 1)


def _best_column_count(room: Rect, panels: Sequence[Panel]) -> int:
    """Return the count that makes the cells nearly square and leaves few of them empty."""
    if room.width <= 0 or room.height <= 0:
        return 1  # the text has taken the whole page, which `Axes.ruling` reports
    needed = sum(panel.span for panel in panels)

    def misfit(columns: int) -> float:
        rows = math.ceil(needed / columns)
        aspect = room.width / columns / (room.height / rows)
        empty_share = columns * rows / needed - 1
        return abs(math.log(aspect / _BEST_ASPECT)) + 2 * empty_share

    return min(range(1, len(panels) + 1), key=misfit)


def _chart_and_enlargement(room: Rect) -> list[Rect]:
    """Put the enlargement beside the chart in a wide room, and under it in a tall one."""
    if room.width > room.height:
        chart = room.inset(right=room.width * (1 - _CHART_SHARE))
        return [chart, room.inset(left=chart.width + _GAP_X)]
    chart = room.inset(bottom=room.height * (1 - _CHART_SHARE))
    return [chart, room.inset(top=chart.height + _GAP_Y)]
