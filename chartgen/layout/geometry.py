"""Rectangles, turned boxes and polylines.

A box is a row of five numbers: its center, half its width and height, and its angle in radians.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from chartgen.physics.arrays import Floats

Mask = NDArray[np.bool_]
NO_BOXES = np.empty((0, 5))


@dataclass(frozen=True)
class Rect:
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
        xs, ys = (self.left, self.right, self.right, self.left), (self.bottom, self.bottom, self.top, self.top)
        return np.column_stack([xs, ys])[[0, 1, 2, 3, 0]]

    def inset(self, left: float, bottom: float, right: float, top: float) -> "Rect":
        return Rect(self.left + left, self.bottom + bottom, self.right - right, self.top - top)

    def holds(self, boxes: Floats, margin: float = 0.0) -> Mask:
        room = np.array([self.width, self.height]) / 2 - margin
        return np.asarray((np.abs(boxes[:, :2] - self.center) + extents(boxes) <= room + 1e-6).all(axis=1))


def line(*points: ArrayLike) -> Floats:
    return np.array(points, dtype=float)


def arc(center: ArrayLike, rx: float, ry: float, start: float = 0, end: float = 360) -> Floats:
    """Part of an ellipse, between two angles in degrees."""
    angles = np.radians(np.linspace(start, end, 73 if max(rx, ry) > 2 else 25))
    return np.asarray(np.add(center, np.column_stack([rx * np.cos(angles), ry * np.sin(angles)])), dtype=float)


def make_boxes(centers: Floats, half_width: ArrayLike, half_height: ArrayLike, angles: ArrayLike = 0.0) -> Floats:
    return np.column_stack(np.broadcast_arrays(centers[:, 0], centers[:, 1], half_width, half_height, angles))


def strips(starts: Floats, ends: Floats, half_height: float) -> Floats:
    """Narrow boxes around straight lines."""
    dx, dy = (ends - starts).T
    return make_boxes((starts + ends) / 2, np.hypot(dx, dy) / 2, half_height, np.arctan2(dy, dx))


def grown(boxes: Floats, along: float, across: float | None = None) -> Floats:
    return np.add(boxes, [0, 0, along, along if across is None else across, 0])


def extents(boxes: Floats) -> Floats:
    """Half the width and height of the upright rectangles around boxes."""
    cos, sin = np.abs(np.cos(boxes[:, 4])), np.abs(np.sin(boxes[:, 4]))
    return np.column_stack([boxes[:, 2] * cos + boxes[:, 3] * sin, boxes[:, 2] * sin + boxes[:, 3] * cos])


def as_seen_from(box: Floats, points: Floats) -> Floats:
    """Points in a box's own coordinates."""
    cos, sin = np.cos(box[4]), np.sin(box[4])
    return np.asarray((points - box[:2]) @ np.array([[cos, -sin], [sin, cos]]))


def overlaps(these: Floats, those: Floats) -> Mask:
    """A table of which boxes overlap, by the separating axis theorem."""
    offsets = those[None, :, :2] - these[:, None, :2]
    near = np.asarray((np.abs(offsets) < extents(these)[:, None] + extents(those)[None]).all(axis=2))
    rows, columns = np.nonzero(near)
    a, b, (dx, dy) = these[rows].T, those[columns].T, offsets[rows, columns].T
    cos, sin = np.abs(np.cos(a[4] - b[4])), np.abs(np.sin(a[4] - b[4]))
    apart = np.zeros(rows.size, dtype=bool)
    for one, other in ((a, b), (b, a)):
        c, s = np.cos(one[4]), np.sin(one[4])
        apart |= np.abs(dx * c + dy * s) >= one[2] + other[2] * cos + other[3] * sin
        apart |= np.abs(dy * c - dx * s) >= one[3] + other[2] * sin + other[3] * cos
    near[rows[apart], columns[apart]] = False
    return near


def stretch_inside(box: Floats, starts: Floats, ends: Floats) -> tuple[Floats, Floats]:
    """The shares of each straight line at which it enters and leaves a box. It misses unless the first is less."""
    origin = as_seen_from(box, starts)
    step = as_seen_from(box, ends) - origin
    step[np.abs(step) < 1e-12] = 1e-12
    first, second = (-box[2:4] - origin) / step, (box[2:4] - origin) / step
    enter, leave = np.minimum(first, second).max(axis=1), np.maximum(first, second).min(axis=1)
    return np.maximum(enter, 0), np.minimum(leave, 1)


def segments(paths: Sequence[Floats]) -> tuple[Floats, Floats, NDArray[np.intp]]:
    """The starts and ends of the straight pieces of polylines, and the polyline of each."""
    none = [np.empty((0, 2))]
    starts, ends = np.concatenate(none + [p[:-1] for p in paths]), np.concatenate(none + [p[1:] for p in paths])
    return starts, ends, np.repeat(np.arange(len(paths)), [len(path) - 1 for path in paths])


def cut_out(paths: Sequence[Floats], boxes: Floats, shortest: float = 0.25) -> list[Floats]:
    """The parts of polylines that lie outside all the boxes."""
    starts, ends, owner = segments(paths)
    number = np.arange(owner.size) - np.searchsorted(owner, owner)
    gaps: dict[int, list[tuple[float, float]]] = defaultdict(list)
    for box in boxes:
        enter, leave = stretch_inside(box, starts, ends)
        for index in np.flatnonzero(enter < leave).tolist():
            gaps[owner[index]].append((number[index] + enter[index], number[index] + leave[index]))
    kept = []
    for index, path in enumerate(paths):
        position, end = 0.0, len(path) - 1.0
        for gap_start, gap_end in [*sorted(gaps[index]), (end, end)]:
            if gap_start > position:
                piece = _between(path, position, gap_start) if gaps[index] else path
                if len(piece) > 2 or np.hypot(*(piece[1] - piece[0])) >= shortest:
                    kept.append(piece)
            position = max(position, gap_end)
    return kept


def _between(path: Floats, start: float, end: float) -> Floats:
    first, last = int(start), min(int(end), len(path) - 2)
    head = path[first] + (start - first) * (path[first + 1] - path[first])
    tail = path[last] + (end - last) * (path[last + 1] - path[last])
    return np.concatenate([[head], path[first + 1 : last + 1], [tail]])


def distances_along(path: Floats) -> Floats:
    return np.concatenate([[0], np.cumsum(np.hypot(*np.diff(path, axis=0).T))])


def points_at(path: Floats, distances: Floats) -> Floats:
    along = distances_along(path)
    return np.column_stack([np.interp(distances, along, path[:, 0]), np.interp(distances, along, path[:, 1])])


def resampled(path: Floats, step: float) -> Floats:
    length = distances_along(path)[-1]
    return points_at(path, np.linspace(0, length, int(length / step) + 2))


def is_hooked(path: Floats) -> bool:
    """Whether it turns by more than 50° within 12 mm, or by 240° in all."""
    dx, dy = np.diff(resampled(path, 1.0), axis=0).T
    headings = np.degrees(np.unwrap(np.arctan2(dy, dx)))
    return bool(np.ptp(headings) > 240 or np.abs(headings[12:] - headings[:-12]).max(initial=0) > 50)
