"""The inside of a frame while labels are being placed: what is drawn there, and what room is left."""

from collections.abc import Sequence

import numpy as np

from chartgen.layout.geometry import NO_BOXES, Mask, Rect, extents, grown, make_boxes, overlaps, resampled
from chartgen.physics.arrays import Floats

NOBODY = -2
_SEVERAL = -1
_STEP = 0.2
_CHUNK = 400


class Board:
    """Lines are held as dense points, sorted into cells of 1 mm, so that many boxes are tested in one go."""

    def __init__(self, frame: Rect, curves: Sequence[Sequence[Floats]]) -> None:
        self.frame = frame
        self.taken = NO_BOXES  # for neither labels nor leaders
        self.lines = NO_BOXES  # lines that a leader may cross
        paths = [(owner, resampled(path, _STEP)) for owner, curve in enumerate(curves) for path in curve]
        points = np.concatenate([np.empty((0, 2)), *(path for _, path in paths)])
        owners = np.repeat([owner for owner, _ in paths], [len(path) for _, path in paths]).astype(int)
        points, owners = _thinned(points, owners)
        self._shape = np.array([int(frame.width) + 1, int(frame.height) + 1])
        column, row = self._cell(points).T
        cells = row * self._shape[0] + column
        order = np.argsort(cells, kind="stable")
        self._x, self._y, self._owners = points[order, 0], points[order, 1], owners[order]
        self._first = np.searchsorted(cells[order], np.arange(self._shape.prod() + 1))

    def take(self, boxes: Floats) -> None:
        self.taken = np.concatenate([self.taken, boxes.reshape(-1, 5)])

    def is_free(self, boxes: Floats, along: float = 0.6, across: float = 0.3) -> Mask:
        """Inside the frame, and apart from all text and all else that is taken."""
        blocked = np.concatenate([self.taken, self.lines])
        return self.frame.holds(boxes, 0.5) & ~overlaps(grown(boxes, along, across), blocked).any(axis=1)

    def gaps(self, points: Floats, own: int, reach: float) -> Floats:
        """How far each point is from the nearest other curve."""
        return self.clearance(make_boxes(points, 0.0, 0.0), own, reach)[0]

    def clearance(self, boxes: Floats, own: int, reach: float) -> tuple[Floats, Floats]:
        """How far each box is from the other curves, and from the curve `own`; `reach` if it is farther."""
        result = np.full((2, len(boxes)), reach, dtype=float)
        for start in range(0, len(boxes), _CHUNK):
            chunk = boxes[start : start + _CHUNK]
            box, point = self._nearby(chunk, reach)
            cos, sin = np.cos(chunk[:, 4])[box], np.sin(chunk[:, 4])[box]
            dx, dy = self._x[point] - chunk[box, 0], self._y[point] - chunk[box, 1]
            along = np.maximum(np.abs(dx * cos + dy * sin) - chunk[box, 2], 0)
            across = np.maximum(np.abs(dy * cos - dx * sin) - chunk[box, 3], 0)
            slot = start + box + len(boxes) * (self._owners[point] == own)
            np.minimum.at(result.reshape(-1), slot, np.sqrt(along * along + across * across))
        return result[0], result[1]

    def _cell(self, points: Floats) -> np.ndarray:
        return np.asarray(np.clip(points - (self.frame.left, self.frame.bottom), 0, self._shape - 1), dtype=int)

    def _nearby(self, boxes: Floats, reach: float) -> tuple[np.ndarray, np.ndarray]:
        """Pairs of a box and a point in the cells around it."""
        half = extents(boxes) + reach
        low, high = self._cell(boxes[:, :2] - half), self._cell(boxes[:, :2] + half)
        box, row = _ranges(low[:, 1], high[:, 1] + 1)
        row_start = row * self._shape[0]
        strip, point = _ranges(self._first[row_start + low[box, 0]], self._first[row_start + high[box, 0] + 1])
        return box[strip], point


def _ranges(starts: np.ndarray, stops: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The members of many ranges, each with the number of its range."""
    sizes = stops - starts
    which = np.repeat(np.arange(sizes.size), sizes)
    return which, np.arange(which.size) + (starts - np.cumsum(sizes) + sizes)[which]


def _thinned(points: Floats, owners: np.ndarray) -> tuple[Floats, np.ndarray]:
    """Keep one point where several nearly coincide, so that a bundle of curves costs no more than its area."""
    spots = np.floor(points / (0.7 * _STEP)).astype(np.int64) @ (1 << 24, 1)
    _, first, group = np.unique(spots, return_index=True, return_inverse=True)
    kept = owners[first]
    kept[group[owners != kept[group]]] = _SEVERAL
    return points[first], kept
