"""A smooth function through the rows of a table. It has no value outside the region that they cover."""

import math
from collections.abc import Callable, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import CloughTocher2DInterpolator, CubicSpline, RBFInterpolator
from scipy.spatial import ConvexHull, QhullError

from chartgen.errors import InputError
from chartgen.language import say
from chartgen.physics.arrays import Floats, Indices

Surface = Callable[[Floats], Floats]
"""Takes points, with a column for each input."""

_WIDE_RATIO = 30.0  # of a column's ends, from which its logarithm may be the smoother
_EDGE = 1e-9  # of a column's span: how far outside the rows a point may lie by rounding
_MOST_ROWS_FOR_ONE_SPLINE = 600
_NEIGHBORS = 60  # the rows that a local spline goes through
_MOST_ROWS_TO_COMPARE = 500
_ONE_HELD_OUT_IN = 4  # rows
_MOST_PRODUCTS_AT_ONCE = 2_000_000  # of points and faces, to limit the memory used


class Region:
    """The convex hull of some points."""

    def __init__(self, points: Floats) -> None:
        self._low = points.min(axis=0)
        self._span = np.ptp(points, axis=0)
        self._faces: Floats | None = None  # a range or a grid is a box, and needs none
        self.is_flat = False
        if points.shape[1] > 1 and _grid_axes(points) is None:
            try:
                self._faces = ConvexHull(self.shares(points)).equations
            except QhullError:
                self.is_flat = True

    def shares(self, points: Floats) -> Floats:
        """Scale points so that the region runs from 0 to 1 in each column."""
        return np.asarray((points - self._low) / np.where(self._span > 0, self._span, 1))

    def holds(self, points: Floats) -> NDArray[np.bool_]:
        shares = self.shares(points)
        highest = np.where(self._span > 0, 1.0, 0.0)
        is_inside = np.asarray(((shares >= -_EDGE) & (shares <= highest + _EDGE)).all(axis=1))
        if self._faces is not None:
            normals, offsets = self._faces[:, :-1], self._faces[:, -1]
            rows = np.flatnonzero(is_inside)
            batches = 1 + len(rows) * len(self._faces) // _MOST_PRODUCTS_AT_ONCE
            for batch in np.array_split(rows, batches):
                is_inside[batch] = (shares[batch] @ normals.T + offsets <= _EDGE).all(axis=1)
        return is_inside


class _Logarithms(NamedTuple):
    """Which columns are interpolated in their logarithms."""

    of_inputs: NDArray[np.bool_]
    of_the_answer: bool

    def applied_to(self, points: Floats) -> Floats:
        logarithms = np.log(np.where(self.of_inputs, points, 1.0))
        return np.where(self.of_inputs, logarithms, points)


def interpolation(points: Floats, answers: Floats) -> Surface:
    """Return a smooth function through distinct points.

    Columns that span decades go by their logarithms, if that predicts the rows better.
    """
    options = _logarithms_to_try(points, answers)
    if len(options) == 1:
        return _surface_through(points, answers, options[0])
    best = min(options, key=lambda logarithms: _miss_of_held_out_rows(points, answers, logarithms))
    return _surface_through(points, answers, best)


def _logarithms_to_try(points: Floats, answers: Floats) -> list[_Logarithms]:
    is_wide = (points.min(axis=0) > 0) & (points.max(axis=0) >= _WIDE_RATIO * points.min(axis=0))
    options = [_Logarithms(np.zeros_like(is_wide), of_the_answer=False)]
    if is_wide.any():
        options.append(_Logarithms(is_wide, of_the_answer=False))
    if answers.min() > 0 and (is_wide.any() or answers.max() >= _WIDE_RATIO * answers.min()):
        options += [_Logarithms(option.of_inputs, of_the_answer=True) for option in options]
    return options


def _surface_through(points: Floats, answers: Floats, logarithms: _Logarithms) -> Surface:
    points = logarithms.applied_to(points)
    values = np.log(answers) if logarithms.of_the_answer else answers
    region = Region(points)
    if region.is_flat:
        raise InputError(say("table.flat"))
    shares = region.shares(points)
    axes = _grid_axes(shares)
    surface = _OnAGrid(axes, shares, values) if axes else _through_scattered(shares, values)

    def interpolate(new_points: Floats) -> Floats:
        new_points = logarithms.applied_to(new_points)
        results = np.full(len(new_points), np.nan)
        is_inside = region.holds(new_points)
        if is_inside.any():
            results[is_inside] = surface(np.clip(region.shares(new_points[is_inside]), 0, 1))
        return np.exp(results) if logarithms.of_the_answer else results

    return interpolate


def _miss_of_held_out_rows(points: Floats, answers: Floats, logarithms: _Logarithms) -> float:
    """Return the mean relative miss at some rows, when the surface is made without them."""
    kept, held_out = _kept_and_held_out(points)
    try:
        surface = _surface_through(points[kept], answers[kept], logarithms)
    except InputError:
        return math.inf
    misses = surface(points[held_out]) - answers[held_out]
    sizes = np.abs(answers[held_out]) if answers.min() > 0 else np.ptp(answers) + _EDGE
    shares = np.abs(misses / sizes)[~np.isnan(misses)]
    return max(float(shares.mean()), _EDGE) if shares.size else math.inf


def _kept_and_held_out(points: Floats) -> tuple[Indices, Indices]:
    """Part the rows at random. A grid keeps every other line and its last, so that it stays a grid."""
    axes = _grid_axes(points)
    if axes is None:
        sample = np.random.default_rng(0).permutation(len(points))[:_MOST_ROWS_TO_COMPARE]
        count = len(sample) // _ONE_HELD_OUT_IN
        return sample[count:], sample[:count]
    is_kept = np.ones(len(points), dtype=bool)
    for column, axis in zip(points.T, axes, strict=True):
        is_kept &= np.isin(column, [*axis[::2], axis[-1]])
    stride = 1 + len(points) // _MOST_ROWS_TO_COMPARE
    return np.flatnonzero(is_kept), np.flatnonzero(~is_kept)[::stride]


def _grid_axes(points: Floats) -> list[Floats] | None:
    """Return each column's values, if every combination of them has just one row."""
    axes = [np.unique(column) for column in points.T]
    combinations = math.prod(len(axis) for axis in axes)
    return axes if combinations == len(points) == len(np.unique(points, axis=0)) else None


def _through_scattered(points: Floats, values: Floats) -> Surface:
    """Interpolate by a cubic radial spline, or with many rows by the cubic triangles of Clough and Tocher (1965)."""
    are_few = len(points) <= _MOST_ROWS_FOR_ONE_SPLINE
    if are_few or points.shape[1] > 2:
        neighbors = None if are_few else _NEIGHBORS
        spline: Surface = RBFInterpolator(points, values, kernel="cubic", degree=1, neighbors=neighbors)
        return spline
    triangles = CloughTocher2DInterpolator(points, values)
    center = points.mean(axis=0)
    # A point on the very edge must not fall out of the triangles by rounding.
    return lambda new_points: np.asarray(triangles(center + (new_points - center) * (1 - 10 * _EDGE)))


class _OnAGrid:
    """Hermite's cubics between the rows, with a spline's slopes. Where the rows only rise or fall, so does the curve.

    SciPy's RegularGridInterpolator has such a method, "pchip", but its slopes are cruder and it loops over the points.
    """

    def __init__(self, axes: Sequence[Floats], points: Floats, values: Floats) -> None:
        self._axes = axes
        table = np.empty([len(axis) for axis in axes])
        table[tuple(np.searchsorted(axis, column) for axis, column in zip(axes, points.T, strict=True))] = values
        # The values and their derivatives. A key has the order of the derivative along each axis, 0 or 1.
        self._tables: dict[tuple[int, ...], Floats] = {(): table}
        for number, axis in enumerate(axes):
            unchanged = {(*orders, 0): table for orders, table in self._tables.items()}
            slopes = {(*orders, 1): _slopes(axis, table, number) for orders, table in self._tables.items()}
            self._tables = unchanged | slopes

    def __call__(self, points: Floats) -> Floats:
        cells = []
        weights_by_axis = []
        for axis, column in zip(self._axes, points.T, strict=True):
            cell = np.clip(np.searchsorted(axis, column) - 1, 0, len(axis) - 2)
            width = axis[cell + 1] - axis[cell]
            cells.append(cell)
            weights_by_axis.append(_hermite_weights((column - axis[cell]) / width, width))
        total = np.zeros(len(points))
        for orders, table in self._tables.items():
            for corner in product((0, 1), repeat=len(cells)):
                along_axes = zip(weights_by_axis, orders, corner, strict=True)
                weight = math.prod(weights[order, end] for weights, order, end in along_axes)
                total += weight * table[tuple(cell + end for cell, end in zip(cells, corner, strict=True))]
        return total


def _hermite_weights(share: Floats, width: Floats) -> dict[tuple[int, int], Floats]:
    """Return the weights at a share of a cell's width. The keys are (order of the derivative, end of the cell)."""
    rise = share * share * (3 - 2 * share)
    return {
        (0, 0): 1 - rise,
        (0, 1): rise,
        (1, 0): width * (share * (1 - share) ** 2),
        (1, 1): width * (share * share * (share - 1)),
    }


def _slopes(axis: Floats, table: Floats, number: int) -> Floats:
    """Return the slopes of a cubic spline along one axis of a table, limited as by Hyman (1983)."""
    rows = np.moveaxis(table, number, 0)
    slopes = CubicSpline(axis, rows)(axis, 1)
    widths = np.expand_dims(np.diff(axis), tuple(range(1, rows.ndim)))
    secants = np.diff(rows, axis=0) / widths
    before = np.concatenate([secants[:1], secants])
    after = np.concatenate([secants, secants[-1:]])
    direction = np.sign(before + after)
    steepest = 3 * np.minimum(np.abs(before), np.abs(after))
    limited = direction * np.clip(direction * slopes, 0, steepest)
    is_a_turn = before * after < 0
    return np.asarray(np.moveaxis(np.where(is_a_turn, slopes, limited), 0, number))
