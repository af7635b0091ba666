"""The places along a curve at which its label could stand."""

from collections.abc import Sequence
from enum import IntEnum
from functools import cached_property
from typing import NamedTuple

import numpy as np

from chartgen.layout.geometry import Indices, Mask, distances_along, make_boxes, points_at
from chartgen.layout.labels.board import FRAME_MARGIN, Board
from chartgen.layout.sheet import DrawnCurve
from chartgen.layout.typeset import Line
from chartgen.physics.arrays import Floats

# Distances in mm from a label to any curve other than its own:
TIGHT = 0.4  # where nothing better is to be had
CLEAR = 0.7
ROOMY = 2.4  # more than this is no better

COLUMN, ROW = 0, 1  # the axis along which a guide is placed

_GAP_BESIDE = 0.75  # mm from a label to the curve that it stands beside
_PLAINLY_FARTHER = 1.5  # mm by which any other curve must be farther than that
_MOST_SAG = 0.3  # mm by which a curve may bend away under a label that stands on it
_NEARLY_UPRIGHT = 1e-3  # radians; a label on a curve this near to upright reads upward


class Side(IntEnum):
    """Where a label stands. The value is the sign of its offset from the curve."""

    ON = 0
    ABOVE = 1
    BELOW = -1


class Guide(NamedTuple):
    """A COLUMN of labels at x = `place`, or a ROW at y = `place`."""

    axis: int
    place: float

    def distances(self, points: Floats) -> Floats:
        return np.abs(points[:, self.axis] - self.place)


class Candidates(NamedTuple):
    """Boxes in the frame where a curve is nearly straight, not yet tested against the other curves."""

    boxes: Floats
    anchors: Floats


class Spots(NamedTuple):
    """Boxes for a label. Each array has a row for each box."""

    boxes: Floats
    anchors: Floats  # the point of the curve that the box belongs to
    clearance: Floats  # mm to the nearest other curve; beside a curve, less the gap to that curve

    def only(self, chosen: Mask | Indices) -> "Spots":
        return Spots(self.boxes[chosen], self.anchors[chosen], self.clearance[chosen])


class Chords(NamedTuple):
    """A straight chord around each of a track's points."""

    angles: Floats  # radians, such that text along the chord is never upside down
    sag: Floats  # mm from the middle of the chord to the point


class Track:
    """A curve and its label, with points every `step` mm along the curve. `index` is the curve's on the board."""

    def __init__(self, board: Board, index: int, drawn: DrawnCurve, line: Line, step: float) -> None:
        self.board = board
        self.index = index
        self.drawn = drawn
        self.line = line
        self.step = step
        self._distances = [distances_along(path) for path in drawn.paths]
        self._candidates: dict[Side, Candidates] = {}
        self._spots: dict[Side, Spots] = {}
        self._chords: dict[float, Chords] = {}

    @cached_property
    def points(self) -> Floats:
        return self._points_shifted_by(0)

    def chords(self, half_length: float) -> Chords:
        if half_length not in self._chords:
            before, after = self._points_shifted_by(-half_length), self._points_shifted_by(half_length)
            dx, dy = (after - before).T
            angles = (np.arctan2(dy, dx) + np.pi / 2 - _NEARLY_UPRIGHT) % np.pi - np.pi / 2 + _NEARLY_UPRIGHT
            sag = np.hypot(*((before + after) / 2 - self.points).T)
            self._chords[half_length] = Chords(angles, sag)
        return self._chords[half_length]

    def spots(self, side: Side) -> Spots:
        """Return the boxes on one side that lie in the frame, cover no other curve and are nearest to this one."""
        if side not in self._spots:
            self._spots[side] = self._clear_spots(side, *self._boxes_for_label(side))
        return self._spots[side]

    def spots_at(self, side: Side, guides: Sequence[Guide]) -> Spots:
        """Return those of `spots(side)` that are at any of the guides. This is much quicker than finding all."""
        if side in self._spots:
            spots = self._spots[side]
            return spots.only(self.are_at(guides, spots.anchors))
        boxes, anchors = self._boxes_for_label(side)
        chosen = self.are_at(guides, anchors)
        return self._clear_spots(side, boxes[chosen], anchors[chosen])

    def are_at(self, guides: Sequence[Guide], anchors: Floats) -> Mask:
        """Tell which anchors are within about a step of any of the guides."""
        is_near = np.zeros(len(anchors), dtype=bool)
        for guide in guides:
            is_near |= guide.distances(anchors) <= self.step + 0.3
        return is_near

    def boxes_beside(self, line: Line, side: Side, gap: float) -> Candidates:
        """Return boxes for a line of type, `gap` mm from the curve."""
        half_width, half_height = line.half_size
        every = slice(None, None, 1 + int(half_width / 4))  # long words need fewer tries
        chords = self.chords(half_width)
        points, angles = self.points[every], chords.angles[every]
        normals = side.value * np.column_stack([-np.sin(angles), np.cos(angles)])
        boxes = make_boxes(points + normals * (half_height + gap), half_width, half_height, angles)
        is_straight = chords.sag[every] < 0.5 + half_width / 20
        keep = is_straight & self.board.frame.holds(boxes, FRAME_MARGIN)
        return Candidates(boxes[keep], points[keep])

    def judge_beside(self, boxes: Floats, gap: float) -> tuple[Mask, Floats]:
        """Tell which boxes plainly belong to this curve, and by how much more than `gap` they clear the others."""
        is_clear = np.zeros(len(boxes), dtype=bool)
        clearance = np.zeros(len(boxes))
        if not len(boxes):
            return is_clear, clearance
        half_height = boxes[0, 3]
        likely = self._has_room(boxes[:, :2], half_height + 1)
        to_others, to_own = self.board.clearance(boxes[likely], self.index, gap + ROOMY + 1)
        needed = np.maximum(gap + _PLAINLY_FARTHER, np.minimum(2.2 * to_own, gap + ROOMY))
        is_clear[likely] = (to_own >= 0.6 * gap) & (to_others >= needed)
        clearance[likely] = to_others - gap
        return is_clear, clearance

    def _boxes_on_the_curve(self) -> Candidates:
        half_width, half_height = self.line.half_size
        chords = self.chords(half_width + 0.5)
        boxes = make_boxes(self.points, half_width, half_height, chords.angles)
        longer_chords = self.chords(half_width + 2 * half_height)  # these find a peak at the very end of the label
        is_straight = (chords.sag < _MOST_SAG) & (longer_chords.sag < half_height / 2)
        keep = is_straight & self.board.frame.holds(boxes, FRAME_MARGIN)
        return Candidates(boxes[keep], self.points[keep])

    def _boxes_for_label(self, side: Side) -> Candidates:
        if side not in self._candidates:
            if side is Side.ON:
                self._candidates[side] = self._boxes_on_the_curve()
            else:
                self._candidates[side] = self.boxes_beside(self.line, side, _GAP_BESIDE)
        return self._candidates[side]

    def _clear_spots(self, side: Side, boxes: Floats, anchors: Floats) -> Spots:
        if not len(boxes):
            return Spots(boxes, anchors, np.empty(0))
        if side is not Side.ON:
            is_clear, clearance = self.judge_beside(boxes, _GAP_BESIDE)
            return Spots(boxes, anchors, clearance).only(is_clear)
        likely = self._has_room(anchors, min(*self.line.half_size, 1.1) + TIGHT)
        clearance = self.board.clearance(boxes[likely], self.index, ROOMY).to_others
        return Spots(boxes[likely], anchors[likely], clearance).only(clearance >= TIGHT)

    def _has_room(self, centers: Floats, radius: float) -> Mask:
        """Tell which centers have no other curve within `radius`. This is a quick test before that of whole boxes."""
        return self.board.gaps(centers, self.index, radius) >= radius

    def _points_shifted_by(self, shift: float) -> Floats:
        parts = [
            points_at(path, np.arange(0, along[-1], self.step) + shift, along)
            for path, along in zip(self.drawn.paths, self._distances, strict=True)
        ]
        return np.concatenate(parts)
