"""Find room in the upper right corner of a frame, for an enlargement or a sketch. The room cut out is a notch.

Only that corner will do: a reader carries a point down and to the left, and nothing may interrupt those grid lines.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from chartgen.layout.chart.axes import Ruling
from chartgen.layout.chart.ticks import FINE, Tick
from chartgen.layout.geometry import Rect, resampled
from chartgen.layout.marks import all_curves, marker_points
from chartgen.layout.sheet import on_paper
from chartgen.physics.arrays import Floats
from chartgen.scene.data import Panel

_CLEAR = 3.5  # mm from a notch to what is drawn
_ROOM_FOR_A_LABEL = 3  # mm above and to the right of a marked point
_LEAST_STEP = 10  # mm, of the frame under a notch and of an inset's depth in the frame
_SMALLEST_INSET = 50.0  # mm a side
_LARGEST_INSET = 0.56  # of the frame's width
_TALLEST_INSET = 1.4  # its height over its width
_WIDEST_INSET = 1.6  # its width over its height


class _Opening(NamedTuple):
    """A vertical grid line, and how far down the corner to its right is empty."""

    left: float
    lowest: float


class Corner:
    """The empty part at the upper right of a frame. The sides of a notch run along grid lines."""

    def __init__(self, panel: Panel, ruling: Ruling) -> None:
        self._panel = panel
        self._ruling = ruling
        self._frame = ruling.frame

    def for_inset(self, header: Rect | None) -> Rect | None:
        """Return the largest notch of a fair shape. It rises into the free part of the header, if there is one."""
        frame = self._frame
        notches = []
        for left, lowest in self._openings:
            top = header.top if header and left >= header.left else frame.top
            lowest = max(lowest, top - _TALLEST_INSET * (frame.right - left))
            bottom = min((y for y in self._levels if y >= lowest), default=top)
            notch = Rect(left, bottom, frame.right, top)
            is_large_enough = min(notch.width, notch.height) >= _SMALLEST_INSET and bottom < frame.top - _LEAST_STEP
            if is_large_enough and notch.width <= min(_WIDEST_INSET * notch.height, _LARGEST_INSET * frame.width):
                notches.append(notch)
        return max(notches, key=_area, default=None)

    def for_block(self, width: float, height: float, inset: Rect | None) -> Rect | None:
        """Return the smallest notch of at least this size: in the corner, or else under or beside the inset there."""
        frame = self._frame
        if inset is None:
            notches = self._blocks(width, height, frame.right, frame.top)
        else:
            # The frame's outline must stay a staircase.
            under = self._blocks(width, height, frame.right, inset.bottom)
            beside = self._blocks(width, height, inset.left, frame.top)
            notches = [notch for notch in under if notch.left >= inset.left]
            notches += [notch for notch in beside if notch.bottom >= inset.bottom]
        return min(notches, key=_area, default=None)

    def _blocks(self, width: float, height: float, right: float, top: float) -> list[Rect]:
        """Return the empty rectangles of at least this size that have their upper right corner at a point."""
        bottom = max((y for y in self._levels if y <= top - height), default=-np.inf)
        lefts = [left for left, lowest in self._openings if left <= right - width and bottom >= lowest]
        return [Rect(left, bottom, right, top) for left in lefts]

    @cached_property
    def _levels(self) -> list[float]:
        return _edges(self._ruling.y, self._frame.bottom)

    @cached_property
    def _openings(self) -> list[_Opening]:
        xs, ys = _occupied_points(self._panel, self._frame).T.copy()
        floor = self._frame.bottom + _LEAST_STEP
        lefts = _edges(self._ruling.x, self._frame.left)[1:]
        return [_Opening(left, ys[xs > left - _CLEAR].max(initial=floor) + _CLEAR) for left in lefts]


def outline(frame: Rect, notches: Sequence[Rect]) -> Floats:
    """Return the closed path of a frame, which steps down around its notches."""
    points = [(frame.left, frame.bottom), (frame.left, frame.top)]
    height = frame.top
    for notch in sorted(notches, key=lambda notch: (notch.left, -notch.bottom)):
        points += [(notch.left, height), (notch.left, notch.bottom)]
        height = notch.bottom
    return np.array([*points, (frame.right, height), (frame.right, frame.bottom), points[0]])


def _area(rect: Rect) -> float:
    return rect.width * rect.height


def _occupied_points(panel: Panel, frame: Rect) -> Floats:
    pieces = [piece for curve in all_curves([panel]) for piece in curve.pieces]
    along_curves = [resampled(on_paper(panel, frame, piece), 1.0) for piece in pieces]
    marked = [*marker_points(panel), *(note.at for note in panel.notes), *(example.at for example in panel.examples)]
    return np.concatenate([*along_curves, on_paper(panel, frame, marked) + _ROOM_FOR_A_LABEL])


def _edges(ticks: Sequence[Tick], start: float) -> list[float]:
    """Return the grid lines along which a notch may run: the heavier ones, and fine ones that are far from those."""
    places = np.array([tick.place for tick in ticks])
    is_heavier = np.array([tick.weight > FINE for tick in ticks])
    is_far = np.abs(places[:, None] - places[is_heavier]).min(axis=1) > 3
    return sorted((start + places[is_heavier | is_far]).tolist())
