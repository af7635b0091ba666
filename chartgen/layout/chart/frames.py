"""Give each panel its cell and its frame, with room for its lettering."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from chartgen.layout.chart.axes import Axes
from chartgen.layout.chart.cells import cells_for, slots_for
from chartgen.layout.geometry import Rect
from chartgen.scene.data import Axis

_GAP_X, _GAP_Y = 2.0, 1.5


class Framed(NamedTuple):
    axes: Axes
    cell: Rect
    frame: Rect


def with_shared_axes(all_axes: Sequence[Axes], room: Rect, columns: int | None) -> list[Framed]:
    """Frames of one size, as close as their lettering allows. Neighbors with the same axis letter it once."""
    panels = [axes.panel for axes in all_axes]
    slots, across, down = slots_for(room, panels, columns)
    widths, heights = np.ones(across), np.ones(down)
    if len(panels) == 2 and panels[1] is panels[0].enlarged:
        (widths if across == 2 else heights)[0] = 2
    by_slot = {(slot.row, slot.column): (slot, panel) for slot, panel in zip(slots, panels, strict=True)}
    shared = []
    for axes, slot in zip(all_axes, slots, strict=True):
        _, below = by_slot.get((slot.row + slot.span, slot.column), (slot, None))
        slot_beside, beside = by_slot.get((slot.row, slot.column - 1), (slot, None))
        shares_x = below is not None and _are_alike(below.x, axes.panel.x) and not axes.has_captions
        shares_y = beside is not None and _are_alike(beside.y, axes.panel.y) and slot_beside.span == slot.span
        shared.append(replace(axes, letters_x=not shares_x, letters_y=not shares_y))

    lefts, rights, bottoms, tops = np.zeros(across), np.zeros(across), np.zeros(down), np.zeros(down)
    cells = cells_for(room, panels, columns)
    needs = [axes.gutters(cell) for axes, cell in zip(shared, cells, strict=True)]
    while True:  # the lettering depends on the frames, and the gutters only ever grow
        before = np.concatenate([lefts, rights, bottoms, tops])
        for (row, column, span), (left, bottom, right, top) in zip(slots, needs, strict=True):
            lefts[column], rights[column] = max(lefts[column], left), max(rights[column], right)
            tops[row], bottoms[row + span - 1] = max(tops[row], top), max(bottoms[row + span - 1], bottom)
        cell_widths = (
            lefts + rights + widths / widths.sum() * (room.width - sum(lefts + rights) - _GAP_X * (across - 1))
        )
        cell_heights = (
            tops + bottoms + heights / heights.sum() * (room.height - sum(tops + bottoms) - _GAP_Y * (down - 1))
        )
        xs = room.left + np.append(0, np.cumsum(cell_widths + _GAP_X))
        ys = room.top - np.append(0, np.cumsum(cell_heights + _GAP_Y))
        framed = []
        for axes, (row, column, span) in zip(shared, slots, strict=True):
            cell = Rect(xs[column], ys[row + span] + _GAP_Y, xs[column + 1] - _GAP_X, ys[row])
            framed.append(
                Framed(axes, cell, cell.inset(lefts[column], bottoms[row + span - 1], rights[column], tops[row]))
            )
        if (np.concatenate([lefts, rights, bottoms, tops]) == before).all():
            return framed
        needs = [axes.gutters(cell, frame) for axes, cell, frame in framed]


def _are_alike(one: Axis, other: Axis) -> bool:
    return (one.scale, one.title, one.ticks) == (other.scale, other.title, other.ticks)
