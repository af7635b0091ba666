"""Choose the side of each scale on which its numbers stand."""

from typing import NamedTuple

import numpy as np

from chartgen.layout.geometry import distances_along
from chartgen.layout.nomogram.geometry.shape import Place, Shape

LEFT, RIGHT = -1, 1
BELOW = RIGHT  # of a level scale
ROOM_FOR_NUMBERS = 15.0  # mm
_PROBES = 13  # points along a scale from which the room beside it is measured
_ABREAST = 3.0  # mm along a scale, within which another line is in the way of a number
_PLENTY = 100.0  # mm of room


class Span(NamedTuple):
    """The x between which something lies."""

    left: float
    right: float

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2


def spans_of(shape: Shape) -> dict[Place, Span]:
    """Return the span of each line, and that of each grid under its first scale."""
    xs = {place: track.outline(21)[:, 0] for place, track in shape.lines.items()}
    xs |= {Place(grid.pair[0]): grid.outline()[:, 0] for grid in shape.grids.values()}
    return {place: Span(float(x.min()), float(x.max())) for place, x in xs.items()}


def side_for_numbers(shape: Shape, place: Place, has_zones: bool) -> int:
    """Return the side that is away from a ladder or a block, outside an outer scale, or else has more room."""
    if any(block.axis == place.number for block in shape.blocks.values()):
        return BELOW
    others = spans_of(shape)
    span = others.pop(place)
    middle = np.mean(shape.lines[place].outline(21)[:, 0])
    across_the_ladder = others.get(Place(place.number, not place.is_far))
    if across_the_ladder:
        return RIGHT if middle > across_the_ladder.middle else LEFT

    left_gap = min((span.left - other.right for other in others.values() if other.middle < middle), default=np.inf)
    right_gap = min((other.left - span.right for other in others.values() if other.middle >= middle), default=np.inf)
    side = RIGHT if right_gap > left_gap + 0.01 else LEFT
    # Slanted scales may lie over each other, which their spans do not tell.
    room = _room_beside(shape, place, side)
    if room < ROOM_FOR_NUMBERS * shape.task.lettering and room < _room_beside(shape, place, -side) / 2:
        side = -side

    # The words of the zones need more room than the numbers, so they take the better side.
    is_inner = max(left_gap, right_gap) < np.inf
    if has_zones and place.number not in shape.blocks and (shape.task.scales[place.number].back or is_inner):
        return -side
    return side


def _room_beside(shape: Shape, place: Place, side: int) -> float:
    """Return the distance to other lines, measured square to this one, that three quarters of its length have."""
    track = shape.lines[place]
    along = distances_along(track.outline())
    s = np.interp(np.linspace(0, along[-1], _PROBES), along, np.linspace(*track.ends, along.size))
    outlines = [other.outline() for other_place, other in shape.lines.items() if other_place != place]
    # As complex numbers, a division by the track's direction turns an offset into "along it" and "to its left".
    to_complex = (1, 1j)
    others = np.concatenate([np.empty((0, 2)), *outlines]) @ to_complex
    probes = track.points(s) @ to_complex
    upward = track.tangents(s) @ to_complex * (1 if track.rises else -1)
    offsets = (others - probes[:, None]) / (upward / np.abs(upward))[:, None]  # (probes, points of the others)
    to_this_side = -side * np.imag(offsets)
    is_in_the_way = (np.abs(np.real(offsets)) < _ABREAST) & (to_this_side > 0)
    nearest = np.where(is_in_the_way, to_this_side, _PLENTY).min(axis=1, initial=_PLENTY)
    return float(np.quantile(nearest, 0.25))
