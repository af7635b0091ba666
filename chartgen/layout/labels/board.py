"""The inside of a frame while labels are being placed: what is drawn there, and what room is left."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from chartgen.layout.geometry import NO_BOXES, Mask, Rect, grown, overlaps
from chartgen.layout.labels.curve_points import CurvePoints
from chartgen.physics.arrays import Floats

NOBODY = -2  # as the index of a label's own curve: every curve counts as another
FRAME_MARGIN = 0.5  # mm, from a label to the frame


class Clearance(NamedTuple):
    """The distances in mm from each of some boxes to the curves."""

    to_others: Floats
    to_own: Floats


class Board:
    """Each of `curves` is a list of paths. A curve is known by its index in `curves`."""

    def __init__(self, frame: Rect, curves: Sequence[Sequence[Floats]]) -> None:
        self.frame = frame
        self.taken = NO_BOXES  # neither a label nor a leader may touch these boxes
        self.lines = NO_BOXES  # boxes around ruled lines, which a leader may cross but a label may not cover
        self._points = CurvePoints(frame, curves)

    def take(self, boxes: Floats) -> None:
        """Reserve the room of one box, or of several."""
        self.taken = np.concatenate([self.taken, boxes.reshape(-1, 5)])

    def is_free(self, boxes: Floats, along: float = 0.6, across: float = 0.3) -> Mask:
        """Tell which boxes lie inside the frame and keep these margins, in mm, from ruled lines and all that is taken.

        The curves are not looked at: see `clearance`.
        """
        is_free = self.frame.holds(boxes, FRAME_MARGIN)
        blocked = np.concatenate([self.taken, self.lines])
        if len(blocked):
            is_free &= ~overlaps(grown(boxes, along, across), blocked).any(axis=1)
        return is_free

    def gaps(self, points: Floats, own: int, reach: float) -> Floats:
        """Return the distance from each point to the nearest curve other than `own`, or `reach` if that is less."""
        gaps = np.full(len(points), np.inf)
        for near in self._points.around(points, reach, reach):
            squared = near.dx * near.dx + near.dy * near.dy
            squared[near.curve == own] = np.inf
            gaps[near.centers] = near.least(squared)
        return np.asarray(np.minimum(np.sqrt(gaps), reach))

    def clearance(self, boxes: Floats, own: int, reach: float) -> Clearance:
        """Return the distances from each box to the other curves and to the curve `own`, or `reach` if that is less."""
        to_others, to_own = np.full((2, len(boxes)), np.inf)
        half_width, half_height, angle = boxes[:, 2:].T
        cos, sin = np.cos(angle), np.sin(angle)
        reach_x = half_width * np.abs(cos) + half_height * np.abs(sin) + reach
        reach_y = half_width * np.abs(sin) + half_height * np.abs(cos) + reach
        for near in self._points.around(boxes[:, :2], reach_x, reach_y):
            near_cos, near_sin = near.spread(cos), near.spread(sin)
            along = _beyond(near.dx * near_cos + near.dy * near_sin, near.spread(half_width))
            across = _beyond(near.dy * near_cos - near.dx * near_sin, near.spread(half_height))
            squared = along * along + across * across
            is_own = near.curve == own
            to_own[near.centers] = near.least(np.where(is_own, squared, np.inf))
            squared[is_own] = np.inf
            to_others[near.centers] = near.least(squared)
        return Clearance(np.minimum(np.sqrt(to_others), reach), np.minimum(np.sqrt(to_own), reach))


def _beyond(offsets: Floats, half_sizes: Floats) -> Floats:
    """Return by how much each offset passes its half size, or 0. It works in place, since this is the hottest loop."""
    np.abs(offsets, out=offsets)
    offsets -= half_sizes
    return np.maximum(offsets, 0, out=offsets)
