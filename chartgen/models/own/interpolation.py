"""A smooth function through the rows of a table. It has no value outside the region that they cover."""

import math
from collections.abc import Callable, Sequence
from itertools import product

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import CloughTocher2DInterpolator, CubicSpline, RBFInterpolator
from scipy.spatial import ConvexHull, QhullError

from chartgen.errors import InputError
from chartgen.language import say
from chartgen.physics.arrays import Floats

Surface = Callable[[Floats], Floats]
"""Takes points, with a column for each input."""

_WIDE = 30.0  # the ratio of a column's ends, from which its logarithm may be the smoother
_EDGE = 1e-9  # of a column's span
_MOST_FOR_ONE_SPLINE, _NEIGHBORS = 600, 60  # rows
_MOST_TO_COMPARE, _HELD_OUT = 500, 4  # rows; and one in so many
_AT_ONCE = 2_000_000  # products of points and faces


class Region:
    """The convex hull of some points."""

    def __init__(self, points: Floats) -> None:
        self._low, self._span = points.min(axis=0), np.ptp(points, axis=0)
        self._faces: Floats | None = None
        self.is_flat = False
        if points.shape[1] > 1 and _grid_of(points) is None:
            try:
                self._faces = ConvexHull(self.shares(points)).equations
            except QhullError:
                self.is_flat = True

    def shares(self, points: Floats) -> Floats:
        return np.asarray((points - self._low) / np.where(self._span > 0, self._span, 1))

    def holds(self, points: Floats) -> NDArray[np.bool_]:
        shares = self.shares(points)
        is_inside = np.asarray(((shares >= -_EDGE) & (shares <= (self._span > 0) + _EDGE)).all(axis=1))
        if self._faces is not None:
            rows = np.flatnonzero(is_inside)
            for some in np.array_split(rows, 1 + len(rows) * len(self._faces) // _AT_ONCE):
                is_inside[some] = (shares[some] @ self._faces[:, :-1].T + self._faces[:, -1] <= _EDGE).all(axis=1)
        return is_inside


def interpolation(points: Floats, answers: Floats) -> Surface:
    """The points are distinct. Columns that span decades go by their logarithms, if that predicts the rows better."""
    is_wide = (points.min(axis=0) > 0) & (points.max(axis=0) >= _WIDE * points.min(axis=0))
    ways = [(np.zeros_like(is_wide), False)]
    if is_wide.any():
        ways.append((is_wide, False))
    if answers.min() > 0 and (is_wide.any() or answers.max() >= _WIDE * answers.min()):
        ways += [(logs, True) for logs, _ in ways]
    logs, log_answer = min(ways, key=lambda way: _miss(points, answers, *way)) if ways[1:] else ways[0]
    return _through(points, answers, logs, log_answer)


def _through(points: Floats, answers: Floats, logs: NDArray[np.bool_], log_answer: bool) -> Surface:
    def evened(at: Floats) -> Floats:
        return np.where(logs, np.log(np.where(logs, at, 1.0)), at)

    region, values = Region(evened(points)), np.log(answers) if log_answer else answers
    if region.is_flat:
        raise InputError(say("table.flat"))
    shares = region.shares(evened(points))
    axes = _grid_of(shares)
    surface = _OnAGrid(axes, shares, values) if axes else _scattered(shares, values)

    def interpolate(at: Floats) -> Floats:
        at, found = evened(at), np.full(len(at), np.nan)
        if (is_inside := region.holds(at)).any():
            found[is_inside] = surface(np.clip(region.shares(at[is_inside]), 0, 1))
        return np.exp(found) if log_answer else found

    return interpolate


def _miss(points: Floats, answers: Floats, logs: NDArray[np.bool_], log_answer: bool) -> float:
    """How far off some rows are when they are left out, as a share of each."""
    if axes := _grid_of(points):
        is_kept = np.all(
            [np.isin(column, [*axis[::2], axis[-1]]) for column, axis in zip(points.T, axes, strict=True)], axis=0
        )
        kept, held_out = np.flatnonzero(is_kept), np.flatnonzero(~is_kept)[:: 1 + len(points) // _MOST_TO_COMPARE]
    else:
        some = np.random.default_rng(0).permutation(len(points))[:_MOST_TO_COMPARE]
        held_out, kept = np.split(some, [len(some) // _HELD_OUT])
    try:
        misses = _through(points[kept], answers[kept], logs, log_answer)(points[held_out]) - answers[held_out]
    except InputError:
        return math.inf
    sizes = np.abs(answers[held_out]) if answers.min() > 0 else np.ptp(answers) + _EDGE
    shares = np.abs(misses / sizes)[~np.isnan(misses)]
    return max(float(shares.mean()), _EDGE) if shares.size else math.inf


def _grid_of(points: Floats) -> list[Floats] | None:
    """Each column's values, if every combination of them has a row."""
    axes = [np.unique(column) for column in points.T]
    return axes if math.prod(map(len, axes)) == len(points) == len(np.unique(points, axis=0)) else None


def _scattered(points: Floats, values: Floats) -> Surface:
    """By a cubic radial spline; or with many rows, by the cubic triangles of Clough and Tocher (1965)."""
    are_few = len(points) <= _MOST_FOR_ONE_SPLINE
    if are_few or points.shape[1] > 2:
        neighbors = None if are_few else _NEIGHBORS
        spline: Surface = RBFInterpolator(points, values, kernel="cubic", degree=1, neighbors=neighbors)
        return spline
    triangles, center = CloughTocher2DInterpolator(points, values), points.mean(axis=0)
    # A point on the very edge must not fall out of the triangles by rounding.
    return lambda at: np.asarray(triangles(center + (at - center) * (1 - 10 * _EDGE)))


class _OnAGrid:
    """Cubics between the rows, with a spline's slopes. Where the rows only rise or fall, so does the curve."""

    def __init__(self, axes: Sequence[Floats], points: Floats, values: Floats) -> None:
        self._axes = axes
        table = np.empty([len(axis) for axis in axes])
        table[tuple(np.searchsorted(axis, column) for axis, column in zip(axes, points.T, strict=True))] = values
        # By whether it is differentiated along each axis:
        self._tables: dict[tuple[int, ...], Floats] = {(): table}
        for number, axis in enumerate(axes):
            slopes = {(*orders, 1): _slopes(axis, own, number) for orders, own in self._tables.items()}
            self._tables = {(*orders, 0): own for orders, own in self._tables.items()} | slopes

    def __call__(self, points: Floats) -> Floats:
        cells, weights = [], []
        for axis, column in zip(self._axes, points.T, strict=True):
            cells.append(cell := np.clip(np.searchsorted(axis, column) - 1, 0, len(axis) - 2))
            width = axis[cell + 1] - axis[cell]
            s = (column - axis[cell]) / width
            # Hermite's weights: of the values and of the slopes, at the cell's start and at its end.
            of_values, of_slopes = (1 - s * s * (3 - 2 * s), s * s * (3 - 2 * s)), (s * (1 - s) ** 2, s * s * (s - 1))
            weights.append((of_values, (width * of_slopes[0], width * of_slopes[1])))
        total = np.zeros(len(points))
        for (orders, table), corner in product(self._tables.items(), product((0, 1), repeat=len(cells))):
            weight = math.prod(own[order][end] for own, order, end in zip(weights, orders, corner, strict=True))
            total += weight * table[tuple(cell + end for cell, end in zip(cells, corner, strict=True))]
        return total


def _slopes(axis: Floats, table: Floats, number: int) -> Floats:
    """Those of a cubic spline along one axis, limited as by Hyman (1983)."""
    rows = np.moveaxis(table, number, 0)
    slopes = CubicSpline(axis, rows)(axis, 1)
    secants = np.diff(rows, axis=0) / np.diff(axis).reshape(-1, *[1] * (rows.ndim - 1))
    before, after = np.concatenate([secants[:1], secants]), np.concatenate([secants, secants[-1:]])
    way, most = np.sign(before + after), 3 * np.minimum(np.abs(before), np.abs(after))
    limited = np.where(before * after < 0, slopes, way * np.clip(way * slopes, 0, most))
    return np.asarray(np.moveaxis(limited, 0, number))
