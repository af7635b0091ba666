"""Pack panels as closely as their lettering allows. Neighbors with the same axis letter it only once."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from chartgen.layout.chart.axes import Axes, Gutters
from chartgen.layout.chart.cells import PanelGrid, Slot, cells_for, grid_for, is_chart_and_enlargement
from chartgen.layout.geometry import Rect
from chartgen.physics.arrays import Floats
from chartgen.scene.data import Axis

_GAP_X, _GAP_Y = 2.0, 1.5  # mm between cells


class Framed(NamedTuple):
    axes: Axes
    cell: Rect
    frame: Rect


@dataclass
class _GridGutters:
    """The gutters of each column and each row."""

    lefts: list[float]
    rights: list[float]
    bottoms: list[float]
    tops: list[float]

    def of(self, slot: Slot) -> Gutters:
        return Gutters(
            self.lefts[slot.column], self.bottoms[slot.last_row], self.rights[slot.column], self.tops[slot.row]
        )

    def widen(self, slot: Slot, needed: Gutters) -> bool:
        """Make room for one panel's lettering, and tell whether any gutter grew."""
        before = self.of(slot)
        self.lefts[slot.column] = max(before.left, needed.left)
        self.rights[slot.column] = max(before.right, needed.right)
        self.bottoms[slot.last_row] = max(before.bottom, needed.bottom)
        self.tops[slot.row] = max(before.top, needed.top)
        return self.of(slot) != before


def with_shared_axes(all_axes: Sequence[Axes], room: Rect, columns: int | None) -> list[Framed]:
    """Give the panels frames of one size. Only a chart beside its own enlargement gets twice the room."""
    panels = [axes.panel for axes in all_axes]
    grid = grid_for(room, panels, columns)
    all_axes = _lettered_once(all_axes, grid.slots)
    width_shares, height_shares = np.ones(grid.columns), np.ones(grid.rows)
    if is_chart_and_enlargement(panels):
        shares = width_shares if grid.columns == 2 else height_shares
        shares[0] = 2
    gutters = _GridGutters([0.0] * grid.columns, [0.0] * grid.columns, [0.0] * grid.rows, [0.0] * grid.rows)
    for axes, slot, cell in zip(all_axes, grid.slots, cells_for(room, panels, columns), strict=True):
        gutters.widen(slot, axes.gutters(cell))
    # The lettering depends on the frames, and the frames on the lettering. The loop ends, as gutters only ever grow.
    while True:
        cells = _cells(room, grid, gutters, width_shares, height_shares)
        framed = [
            Framed(axes, cell, cell.inset(*gutters.of(slot)))
            for axes, slot, cell in zip(all_axes, grid.slots, cells, strict=True)
        ]
        grew = [
            gutters.widen(slot, axes.gutters(cell, frame))
            for slot, (axes, cell, frame) in zip(grid.slots, framed, strict=True)
        ]
        if not any(grew):
            return framed


def _lettered_once(all_axes: Sequence[Axes], slots: Sequence[Slot]) -> list[Axes]:
    """Leave an x axis to the panel below, and a y axis to the panel on the left, if that panel has the same axis."""
    panel_at = {(slot.row, slot.column): axes.panel for slot, axes in zip(slots, all_axes, strict=True)}
    result = []
    for axes, slot in zip(all_axes, slots, strict=True):
        panel = axes.panel
        below = panel_at.get((slot.last_row + 1, slot.column))
        beside = panel_at.get((slot.row, slot.column - 1))
        shares_x = below is not None and _are_alike(below.x, panel.x) and not axes.has_captions
        shares_y = beside is not None and _are_alike(beside.y, panel.y) and beside.span == panel.span
        result.append(Axes(axes.sheet, panel, axes.compact, letters_x=not shares_x, letters_y=not shares_y))
    return result


def _are_alike(axis: Axis, other: Axis) -> bool:
    return (axis.scale, axis.title, axis.ticks) == (other.scale, other.title, other.ticks)


def _cells(
    room: Rect, grid: PanelGrid, gutters: _GridGutters, width_shares: Floats, height_shares: Floats
) -> list[Rect]:
    xs = room.left + _offsets(room.width, np.add(gutters.lefts, gutters.rights), width_shares, _GAP_X)
    ys = room.top - _offsets(room.height, np.add(gutters.tops, gutters.bottoms), height_shares, _GAP_Y)
    return [
        Rect(xs[slot.column], ys[slot.last_row + 1] + _GAP_Y, xs[slot.column + 1] - _GAP_X, ys[slot.row])
        for slot in grid.slots
    ]


def _offsets(length: float, gutters: Floats, shares: Floats, gap: float) -> Floats:
    """Return where each column or row starts, and where one more would. The frames share what the gutters leave."""
    for_frames = length - sum(gutters) - gap * (len(shares) - 1)
    cell_sizes = gutters + shares / shares.sum() * for_frames
    return np.append(0, np.cumsum(cell_sizes + gap))
