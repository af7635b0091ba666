"""The places along a curve at which its label could stand."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from chartgen.layout.geometry import distances_along, make_boxes, points_at
from chartgen.layout.labels.board import Board
from chartgen.layout.sheet import DrawnCurve
from chartgen.layout.typeset import Line
from chartgen.physics.arrays import Floats

ON, ABOVE, BELOW = 0, 1, -1
CLEAR = 0.7  # from a label to any other curve
TIGHT = 0.4  # the same, where nothing better is to be had
ROOMY = 2.4
_GAP_BESIDE, _PLAINLY_FARTHER = 0.75, 1.5
_MOST_SAG = 0.3


@dataclass(frozen=True)
class Spots:
    """Boxes that cover no other curve and are nearest their own."""

    boxes: Floats
    anchors: Floats  # the point of the curve that each belongs to
    clearance: Floats


class Track:
    """A curve as the placer walks along it."""

    def __init__(self, board: Board, index: int, drawn: DrawnCurve, line: Line, step: float) -> None:
        self.board, self.index, self.drawn, self.line, self.step = board, index, drawn, line, step
        self._spots: dict[int, Spots] = {}

    @cached_property
    def points(self) -> Floats:
        return self.walk(0.2)[0]

    @cached_property
    def gaps(self) -> Floats:
        """From each point to the nearest other curve."""
        return self.board.gaps(self.points, self.index, 1.6)

    def walk(self, half_width: float) -> tuple[Floats, Floats, Floats]:
        """Even steps along the curve, with the angle of the chord around each and the curve's sag from it."""
        rows = []
        for path in self.drawn.paths:
            along = np.arange(0, distances_along(path)[-1], self.step)
            before, point, after = (points_at(path, along + shift) for shift in (-half_width, 0, half_width))
            dx, dy = (after - before).T
            angles = (np.arctan2(dy, dx) + np.pi / 2 - 1e-3) % np.pi - np.pi / 2 + 1e-3
            rows.append(np.column_stack([point, angles, np.hypot(*((before + after) / 2 - point).T)]))
        table = np.concatenate(rows)
        return table[:, :2], table[:, 2], table[:, 3]

    def spots(self, side: int) -> Spots:
        if side not in self._spots:
            self._spots[side] = self._on() if side == ON else self.beside(self.line, side, _GAP_BESIDE)
        return self._spots[side]

    def _on(self) -> Spots:
        half_width, half_height = self.line.half_size
        points, angles, sag = self.walk(half_width + 0.5)
        boxes = make_boxes(points, half_width, half_height, angles)
        roomy = self.gaps >= min(half_width, half_height, 1.1) + TIGHT
        boxes = boxes[(sag < _MOST_SAG) & roomy & self.board.frame.holds(boxes, 0.5)]
        clearance, _ = self.board.clearance(boxes, self.index, ROOMY)
        return Spots(boxes[clearance >= TIGHT], boxes[clearance >= TIGHT, :2], clearance[clearance >= TIGHT])

    def beside(self, line: Line, side: int, gap: float) -> Spots:
        half_width, half_height = line.half_size
        stride = 1 + int(half_width / 4)
        points, angles, sag = (column[::stride] for column in self.walk(half_width))
        normals = side * np.column_stack([-np.sin(angles), np.cos(angles)])
        boxes = make_boxes(points + normals * (half_height + gap), half_width, half_height, angles)
        keep = (sag < 0.5 + half_width / 20) & self.board.frame.holds(boxes, 0.5)
        keep[keep] = self.board.gaps(boxes[keep, :2], self.index, half_height + 1) >= half_height + 1
        boxes, points = boxes[keep], points[keep]
        others, own = self.board.clearance(boxes, self.index, gap + ROOMY + 1)
        # A label between two curves must be plainly nearer to its own.
        keep = (own >= 0.6 * gap) & (others >= np.maximum(gap + _PLAINLY_FARTHER, np.minimum(2.2 * own, gap + ROOMY)))
        return Spots(boxes[keep], points[keep], others[keep] - gap)
