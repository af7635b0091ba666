"""Rectangles, turned boxes and polylines.

A path is a polyline: an array with a row (x, y) for each point. A segment is one straight piece of a path.
A box is a rectangle that may be turned. It is a row of five numbers: x and y of its center, half its width, half its
height, and its angle in radians. Most functions take an array of boxes, so that thousands are tested in one call.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from chartgen.physics.arrays import Floats

Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]
NO_BOXES = np.empty((0, 5))
NO_POINTS = np.empty((0, 2))

_ROUNDING_NOISE = 1e-6  # mm
_HOOK_LENGTH = 12  # mm
_HOOK_TURN = 50  # degrees within that length
_HOOK_TOTAL_TURN = 240  # degrees along the whole path


@dataclass(frozen=True)
class Rect:
    """An upright rectangle."""

    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def center(self) -> tuple[float, float]:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    @property
    def box(self) -> Floats:
        return np.array([*self.center, self.width / 2, self.height / 2, 0.0])

    @property
    def outline(self) -> Floats:
        """The closed path around the rectangle, counterclockwise from the lower left corner."""
        left, bottom, right, top = self.left, self.bottom, self.right, self.top
        return line((left, bottom), (right, bottom), (right, top), (left, top), (left, bottom))

    def inset(self, left: float = 0, bottom: float = 0, right: float = 0, top: float = 0) -> "Rect":
        """Return the rectangle with each side moved inward by the given distance."""
        return Rect(self.left + left, self.bottom + bottom, self.right - right, self.top - top)

    def shrunk(self, margin: float) -> "Rect":
        return self.inset(margin, margin, margin, margin)

    def holds(self, boxes: Floats, margin: float = 0.0) -> Mask:
        """Tell which boxes lie inside the rectangle, at least `margin` from its edge."""
        center_x, center_y = self.center
        reach_x, reach_y = extents(boxes)
        fits_across = np.abs(boxes[:, 0] - center_x) + reach_x <= self.width / 2 - margin + _ROUNDING_NOISE
        fits_upward = np.abs(boxes[:, 1] - center_y) + reach_y <= self.height / 2 - margin + _ROUNDING_NOISE
        return np.asarray(fits_across & fits_upward)


class Segments(NamedTuple):
    """The straight pieces of some paths. Each array has a row for each segment."""

    starts: Floats
    ends: Floats
    path_index: Indices


class Crossings(NamedTuple):
    """Where segments run through boxes. Each array has a row for each such pair."""

    box_index: Indices
    segment_index: Indices
    enter: Floats  # as a share of the segment's length
    leave: Floats


def line(*points: ArrayLike) -> Floats:
    """Return the path through these points."""
    return np.array(points, dtype=float)


def arc(center: ArrayLike, rx: float, ry: float, start: float = 0, end: float = 360) -> Floats:
    """Return the part of an ellipse between two angles in degrees."""
    point_count = 73 if max(rx, ry) > 2 else 25
    angles = np.radians(np.linspace(start, end, point_count))
    return np.asarray(np.add(center, np.column_stack([rx * np.cos(angles), ry * np.sin(angles)])), dtype=float)


def circle(center: ArrayLike, radius: float) -> Floats:
    return arc(center, radius, radius)


def make_boxes(centers: Floats, half_width: ArrayLike, half_height: ArrayLike, angles: ArrayLike = 0.0) -> Floats:
    boxes = np.empty((np.broadcast(centers[:, 0], half_width, half_height, angles).size, 5))
    boxes[:, :2] = centers
    boxes[:, 2] = half_width
    boxes[:, 3] = half_height
    boxes[:, 4] = angles
    return boxes


def strips(starts: Floats, ends: Floats, half_height: float) -> Floats:
    """Return a narrow box around each segment."""
    dx, dy = (ends - starts).T
    return make_boxes((starts + ends) / 2, np.hypot(dx, dy) / 2, half_height, np.arctan2(dy, dx))


def strips_along(paths: Sequence[Floats], half_height: float) -> Floats:
    """Return narrow boxes that cover the paths."""
    starts, ends, _ = segments(paths)
    return strips(starts, ends, half_height)


def grown(boxes: Floats, along: float, across: float | None = None) -> Floats:
    """Return the boxes with a margin at each end and on each side. One number serves for both."""
    return np.add(boxes, [0, 0, along, along if across is None else across, 0])


def extents(boxes: Floats) -> tuple[Floats, Floats]:
    """Return how far each box reaches from its center in x, and how far in y."""
    half_width, half_height, angle = boxes[:, 2], boxes[:, 3], boxes[:, 4]
    cos, sin = np.abs(np.cos(angle)), np.abs(np.sin(angle))
    return half_width * cos + half_height * sin, half_width * sin + half_height * cos


def as_seen_from(box: Floats, points: Floats) -> Floats:
    """Return points in a box's own coordinates. `box` may also be an array with a box for each point."""
    cos, sin = np.cos(box[..., 4]), np.sin(box[..., 4])
    dx, dy = (points - box[..., :2]).T
    return np.column_stack([dx * cos + dy * sin, dy * cos - dx * sin])


def overlaps(these: Floats, those: Floats) -> Mask:
    """Return a table of which boxes overlap, with a row for each of `these` and a column for each of `those`.

    Pairs whose upright bounds meet are tested by the separating axis theorem.
    """
    these_x, these_y = extents(these)
    those_x, those_y = extents(those)
    offsets_x = those[:, 0] - these[:, 0, None]
    offsets_y = those[:, 1] - these[:, 1, None]
    table: Mask = np.abs(offsets_x) < these_x[:, None] + those_x
    table &= np.abs(offsets_y) < these_y[:, None] + those_y
    rows, columns = np.nonzero(table)
    if rows.size:
        first, second = these[rows], those[columns]
        dx, dy = offsets_x[rows, columns], offsets_y[rows, columns]
        table[rows, columns] = ~(
            _has_separating_side(first, second, dx, dy) | _has_separating_side(second, first, dx, dy)
        )
    return table


def _has_separating_side(boxes: Floats, others: Floats, dx: Floats, dy: Floats) -> Mask:
    """Tell for each pair of boxes, whose centers are dx and dy apart, if the other lies beyond a side of the box."""
    _, _, half_width, half_height, angle = boxes.T
    _, _, other_half_width, other_half_height, other_angle = others.T
    cos, sin = np.cos(angle), np.sin(angle)
    cos_between, sin_between = np.abs(np.cos(angle - other_angle)), np.abs(np.sin(angle - other_angle))
    reach_along = half_width + other_half_width * cos_between + other_half_height * sin_between
    reach_across = half_height + other_half_width * sin_between + other_half_height * cos_between
    return np.asarray((np.abs(dx * cos + dy * sin) >= reach_along) | (np.abs(dy * cos - dx * sin) >= reach_across))


def stretch_inside(box: Floats, starts: Floats, ends: Floats) -> tuple[Floats, Floats]:
    """Return the shares of each segment's length at which it enters and leaves a box.

    A segment misses the box unless the first share is less than the second. `box` may also be an array with a box
    for each segment.
    """
    half_size = box[..., 2:4]
    origin = as_seen_from(box, starts)
    step = as_seen_from(box, ends) - origin
    step[np.abs(step) < 1e-12] = 1e-12  # a segment parallel to a side must not divide by zero
    at_low_sides, at_high_sides = (-half_size - origin) / step, (half_size - origin) / step
    enter = np.minimum(at_low_sides, at_high_sides).max(axis=1)
    leave = np.maximum(at_low_sides, at_high_sides).min(axis=1)
    return np.maximum(enter, 0), np.minimum(leave, 1)


def bounds_meet(boxes: Floats, starts: Floats, ends: Floats) -> Mask:
    """Return a table of which segments may touch which boxes, judged by upright bounds. It has a row for each box."""
    lows, highs = np.minimum(starts, ends).T.copy(), np.maximum(starts, ends).T.copy()
    table = np.ones((len(boxes), len(starts)), dtype=bool)
    for center, reach, low, high in zip(boxes[:, :2].T, extents(boxes), lows, highs, strict=True):
        table &= low <= (center + reach + _ROUNDING_NOISE)[:, None]
        table &= high >= (center - reach - _ROUNDING_NOISE)[:, None]
    return table


def crossings(boxes: Floats, starts: Floats, ends: Floats) -> Crossings:
    """Find every pair of a box and a segment that runs through it, in the order of the boxes."""
    box_index, segment_index = np.divmod(np.flatnonzero(bounds_meet(boxes, starts, ends)), len(starts))
    enter, leave = stretch_inside(boxes[box_index], starts[segment_index], ends[segment_index])
    hits = enter < leave
    return Crossings(box_index[hits], segment_index[hits], enter[hits], leave[hits])


def segments(paths: Sequence[Floats]) -> Segments:
    starts = np.concatenate([NO_POINTS, *(path[:-1] for path in paths)])
    ends = np.concatenate([NO_POINTS, *(path[1:] for path in paths)])
    return Segments(starts, ends, np.repeat(np.arange(len(paths)), [len(path) - 1 for path in paths]))


def distances_to_segments(points: Floats, starts: Floats, ends: Floats) -> Floats:
    """Return the distance from a point to each segment. For an array of points, there is a row for each point."""
    step_x, step_y = (ends - starts).T
    offset_x = points[..., 0, None] - starts[:, 0]
    offset_y = points[..., 1, None] - starts[:, 1]
    squared_lengths = np.maximum(step_x**2 + step_y**2, 1e-24)
    shares = ((offset_x * step_x + offset_y * step_y) / squared_lengths).clip(0, 1)
    return np.asarray(np.hypot(offset_x - shares * step_x, offset_y - shares * step_y))


def cut_out(paths: Sequence[Floats], boxes: Floats, shortest: float = 0.25) -> list[Floats]:
    """Return the parts of paths that lie outside all the boxes, without single segments below `shortest` in length."""
    gaps = _gaps_in(paths, boxes)
    parts = []
    for index, path in enumerate(paths):
        if index in gaps:
            parts += _parts_between(path, gaps[index])
        elif len(path) > 1:
            parts.append(path)
    return [part for part in parts if len(part) > 2 or math.dist(*part.tolist()) >= shortest]


_Gap = tuple[float, float]
"""The start and the end of a stretch of a path. A position of 2.5 is halfway between the points 2 and 3."""


def _gaps_in(paths: Sequence[Floats], boxes: Floats) -> dict[int, list[_Gap]]:
    """Return the stretches that lie inside boxes, by the index of their path."""
    gaps: dict[int, list[_Gap]] = defaultdict(list)
    if not len(boxes):
        return gaps
    starts, ends, path_index = segments(paths)
    crossed = crossings(boxes, starts, ends)
    crossed_paths = path_index[crossed.segment_index]
    position = crossed.segment_index - np.searchsorted(path_index, crossed_paths)
    gap_starts, gap_ends = (position + crossed.enter).tolist(), (position + crossed.leave).tolist()
    for index, start, end in zip(crossed_paths.tolist(), gap_starts, gap_ends, strict=True):
        gaps[index].append((start, end))
    return gaps


def _parts_between(path: Floats, gaps: list[_Gap]) -> list[Floats]:
    points = path.tolist()  # plain floats are quicker than arrays for so few sums
    end = len(points) - 1.0
    position = 0.0
    parts = []
    for gap_start, gap_end in [*sorted(gaps), (end, end)]:
        if gap_start > position:
            parts.append(_part_of(points, position, gap_start))
        position = max(position, gap_end)
    return parts


def _part_of(points: list[list[float]], start: float, end: float) -> Floats:
    def on_segment(index: int, position: float) -> list[float]:
        (x, y), (next_x, next_y) = points[index], points[index + 1]
        share = position - index
        return [x + share * (next_x - x), y + share * (next_y - y)]

    first_segment = int(start)
    last_segment = min(int(end), len(points) - 2)
    inner_points = points[first_segment + 1 : last_segment + 1]
    return np.array([on_segment(first_segment, start), *inner_points, on_segment(last_segment, end)])


def distances_along(path: Floats) -> Floats:
    """Return the length of a path from its start to each of its points."""
    dx, dy = (path[1:] - path[:-1]).T
    return np.concatenate([[0], np.hypot(dx, dy).cumsum()])


def points_at(path: Floats, distances: Floats, along: Floats | None = None) -> Floats:
    """Return the points at these distances from a path's start. `along` is `distances_along(path)`, if it is known."""
    if along is None:
        along = distances_along(path)
    points = np.empty((np.size(distances), 2))
    points[:, 0] = np.interp(distances, along, path[:, 0])
    points[:, 1] = np.interp(distances, along, path[:, 1])
    return points


def resampled(path: Floats, step: float) -> Floats:
    """Return evenly spaced points along a path, from end to end and less than `step` apart."""
    along = distances_along(path)
    length = along[-1]
    return points_at(path, np.linspace(0, length, int(length / step) + 2), along)


def is_hooked(path: Floats) -> bool:
    """Tell whether a path turns sharply somewhere, or curls up as a whole."""
    dx, dy = np.diff(resampled(path, 1.0), axis=0).T
    headings = np.degrees(np.unwrap(np.arctan2(dy, dx)))
    turns = np.abs(headings[_HOOK_LENGTH:] - headings[:-_HOOK_LENGTH])
    return bool(np.ptp(headings) > _HOOK_TOTAL_TURN or turns.max(initial=0) > _HOOK_TURN)
