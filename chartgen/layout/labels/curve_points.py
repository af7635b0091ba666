"""Curves as dense points, sorted into square cells of 1 mm, so that the points near a place are found quickly.

A k-d tree would do the same, but scipy.spatial takes longer to import than a whole chart takes to lay out.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from chartgen.layout.geometry import NO_POINTS, Indices, Rect, resampled
from chartgen.physics.arrays import Floats

_STEP = 0.2  # mm between the points of a curve
_MERGE_WITHIN = 0.7 * _STEP
_SEVERAL = -1  # the curve of a point that stands for points of different curves
_BATCH = 12_000  # points; arrays of this size stay in the processor's cache


class Neighbors(NamedTuple):
    """The curves' points around some centers. Those of the first center come first, and so on."""

    centers: Indices  # into the centers that were asked about
    counts: Indices  # of the points around each center; none is 0
    dx: Floats  # from the center to each point
    dy: Floats
    curve: Indices  # of each point

    def spread(self, values: Floats) -> Floats:
        """Turn a value for each center that was asked about into a value for each point."""
        return values[self.centers].repeat(self.counts)

    def least(self, values: Floats) -> Floats:
        """Turn a value for each point into the least value for each of `centers`."""
        return np.minimum.reduceat(values, self.counts.cumsum() - self.counts)


class CurvePoints:
    def __init__(self, frame: Rect, curves: Sequence[Sequence[Floats]]) -> None:
        self._frame = frame
        self._columns = int(frame.width) + 1
        self._rows = int(frame.height) + 1
        points, curve = _merged(*_sampled(curves))
        cells = self._row_of(points[:, 1]) * self._columns + self._column_of(points[:, 0])
        order = np.argsort(cells, kind="stable")
        self._x = points[order, 0]
        self._y = points[order, 1]
        self._curve = curve[order]
        # The cells are numbered row by row, so the points of neighbors in a row are one slice of the arrays.
        points_per_cell = np.bincount(cells, minlength=self._rows * self._columns)
        self._first_in_cell = np.concatenate([[0], points_per_cell.cumsum()])

    def around(self, centers: Floats, reach_x: Floats | float, reach_y: Floats | float) -> Iterator[Neighbors]:
        """Yield, in batches, the points in the cells that come within reach of each center."""
        if not len(centers):
            return
        x, y = centers.T
        # A slice holds the points of one row of cells around one center.
        first_rows = self._row_of(y - reach_y)
        slice_counts = self._row_of(y + reach_y) - first_rows + 1
        row_starts = _ranges(first_rows, slice_counts) * self._columns
        starts = self._first_in_cell[row_starts + self._column_of(x - reach_x).repeat(slice_counts)]
        stops = self._first_in_cell[row_starts + self._column_of(x + reach_x).repeat(slice_counts) + 1]
        sizes = stops - starts
        first_slice = np.concatenate([[0], slice_counts.cumsum()])
        point_counts = np.add.reduceat(sizes, first_slice[:-1])
        for first, stop in _batches(point_counts):
            slices = slice(first_slice[first], first_slice[stop])
            points = _ranges(starts[slices], sizes[slices])
            chosen = first + np.flatnonzero(point_counts[first:stop])
            counts = point_counts[chosen]
            dx = self._x.take(points) - x[chosen].repeat(counts)
            dy = self._y.take(points) - y[chosen].repeat(counts)
            yield Neighbors(chosen, counts, dx, dy, self._curve.take(points))

    def _column_of(self, x: Floats) -> Indices:
        return np.minimum(np.maximum(x - self._frame.left, 0), self._columns - 1).astype(np.intp)

    def _row_of(self, y: Floats) -> Indices:
        return np.minimum(np.maximum(y - self._frame.bottom, 0), self._rows - 1).astype(np.intp)


def _batches(counts: Indices) -> Iterator[tuple[int, int]]:
    """Split the centers into ranges that have about `_BATCH` points each."""
    totals = counts.cumsum()
    starts = np.searchsorted(totals, np.arange(0, totals[-1], _BATCH), side="right")
    return pairwise([*dict.fromkeys(starts.tolist()), len(counts)])


def _ranges(starts: Indices, sizes: Indices) -> Indices:
    """Return the members of several ranges, one range after the other.

    >>> _ranges(np.array([10, 20]), np.array([3, 2])).tolist()
    [10, 11, 12, 20, 21]
    """
    ends_in_result = sizes.cumsum()
    members: Indices = (starts + sizes - ends_in_result).repeat(sizes)
    members += np.arange(members.size)
    return members


def _sampled(curves: Sequence[Sequence[Floats]]) -> tuple[Floats, Indices]:
    """Return dense points along the curves, and the index of each point's curve."""
    points = [NO_POINTS]
    indices = [np.empty(0, dtype=np.intp)]
    for index, paths in enumerate(curves):
        for path in paths:
            points.append(resampled(path, _STEP))
            indices.append(np.full(len(points[-1]), index))
    return np.concatenate(points), np.concatenate(indices)


def _merged(points: Floats, curve: Indices) -> tuple[Floats, Indices]:
    """Keep one point where several nearly coincide, so that a bundle of curves costs no more than its area."""
    column, row = np.floor(points / _MERGE_WITHIN).astype(np.int64).T
    _, first, group = np.unique((column << 24) + row, return_index=True, return_inverse=True)
    kept_curve = curve[first]
    is_of_another_curve = curve != kept_curve[group]
    kept_curve[group[is_of_another_curve]] = _SEVERAL
    return points[first], kept_curve
