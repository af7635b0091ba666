"""Trivedi's (1976, appendix B) explicit finite differences for a can, in a medium that may change with time.

The groups are those of `finite_cylinder`, but the values are his Θ = 1 − θ. A step is linear, and is the sum of a
radial and an axial part. So each product of their modes shrinks by its own factor at every step, and the
millionth step costs no more than the first.
"""

import math
from dataclasses import dataclass
from numbers import Integral, Real
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from chartgen.papers.trivedi.grid_lines import (
    axial_capacity,
    axial_line,
    fastest_node_rate,
    line_modes,
    radial_capacity,
    radial_line,
)
from chartgen.papers.trivedi.grid_steps import lag_behind_medium
from chartgen.papers.trivedi.unequal_modes import distinct_pairs
from chartgen.physics.arrays import Floats, Indices, as_floats, as_fraction, as_nonnegative, common_shape, unwrapped

MOST_CELLS_ALONG = 100
MOST_CELLS = 2500

# Of the largest stable step. The error from time is then below that from space.
_DEFAULT_STEP_SHARE = 0.25
# Beyond these, the square of a cell's height is about to overflow or vanish.
_ETA_RANGE = (1e-120, 1e120)
_VALUES_AT_ONCE = 2**17


@dataclass(frozen=True)
class Grid:
    """The numbers of equal cells along the radius and the full height, and the step ΔFo.

    A step of None is a quarter of the largest stable one.

    >>> Grid(radial_cells=500)
    Traceback (most recent call last):
    ValueError: radial_cells must be a whole number from 2 to 100, not 500
    """

    radial_cells: int = 6
    axial_cells: int = 6
    step: float | None = None

    def __post_init__(self) -> None:
        for name, cells in (("radial_cells", self.radial_cells), ("axial_cells", self.axial_cells)):
            if not (isinstance(cells, Integral) and 2 <= cells <= MOST_CELLS_ALONG):
                raise ValueError(f"{name} must be a whole number from 2 to {MOST_CELLS_ALONG}, not {cells!r}")
        if self.radial_cells * self.axial_cells > MOST_CELLS:
            raise ValueError(
                f"a grid may have at most {MOST_CELLS} cells, not {self.radial_cells} × {self.axial_cells}"
            )
        if self.step is not None and not (isinstance(self.step, Real) and 0 < self.step < math.inf):
            raise ValueError(f"step must be a finite number above 0, not {self.step!r}")


def largest_stable_step(
    grid: Grid, eta: ArrayLike, bi_side: ArrayLike, bi_bottom: ArrayLike, bi_top: ArrayLike
) -> Floats:
    """Return the largest ΔFo at which no node's old value counts against its new one.

    With n radial and m axial cells, 1/ΔFo = n²·max(4, 2 + (2·Bi_side/n)·(1 + 1/2n)) + (m/η)²·(2 + 4·Bi_end/m), where
    Bi_end is the larger of the two. An infinite Bi fixes its nodes, and counts as 0 here.

    Parameters:
        grid: the cells. Its own step plays no part.
        eta, bi_side, bi_bottom, bi_top: as for `field`.

    Source: Trivedi (1976), equation B-34.

    >>> print(f"{1 / largest_stable_step(Grid(), 0.6, 2, 0.6, 0.6):.0f}")
    384
    """
    arguments = _checked(eta=eta, bi_side=bi_side, bi_bottom=bi_bottom, bi_top=bi_top)
    shape = common_shape(**arguments)
    cans = _Cans(**_flattened(arguments, shape))
    is_known = cans.is_known()
    result = np.full(is_known.shape, np.nan)
    result[is_known] = _stable_step(grid, cans.only(is_known))
    return unwrapped(result.reshape(shape))


def field(
    grid: Grid,
    eta: ArrayLike,
    bi_side: ArrayLike,
    bi_bottom: ArrayLike,
    bi_top: ArrayLike,
    fo: ArrayLike,
    medium: tuple[ArrayLike, ArrayLike] | None = None,
) -> Floats:
    """Return Θ at every node of a can that starts at 0, by point, row (0 is the bottom) and column (0 is the axis).

    Each step adds ΔFo·(Θ_rr + Θ_r/r + Θ_zz) in central differences, with 2·Θ_rr for the radial part on the axis and a
    ghost node behind each surface. The response to a jump is linear in time between steps, and that to any other medium
    is its superposition. Arguments broadcast, NaN gives NaN, and bad input or an unstable step raises ValueError.

    Parameters:
        grid: the cells and the step.
        eta: η = L/R, the full height over the radius.
        bi_side: h·R/k of the side, from 0 to ∞.
        bi_bottom, bi_top: h·(L/2)/k of each end, from 0 to ∞.
        fo: α·t/R², from 0 to ∞.
        medium: a pair (Fo at the knots, the medium's Θ there), with the knots along the last axis. The medium is linear
            between knots and constant outside them, and a repeated time is a jump. The result has the unit of its
            levels. None is a jump to 1 at Fo = 0.

    Source: Trivedi (1976), appendix B.

    >>> field(Grid(step=0.001), 0.6, 2, 0.6, 0.6, [0.05])[0, 3].round(3)
    array([0.181, 0.183, 0.19 , 0.21 , 0.258, 0.351, 0.498])
    """
    arguments = _checked(eta=eta, bi_side=bi_side, bi_bottom=bi_bottom, bi_top=bi_top, fo=fo)
    knots, levels = _checked_medium(medium)
    shape = common_shape(**arguments, medium=knots[..., 0])
    flat = _flattened(arguments, shape)
    fo = flat.pop("fo")
    cans = _Cans(**flat)
    knot_count = knots.shape[-1]
    knots = np.broadcast_to(knots, (*shape, knot_count)).reshape(-1, knot_count)
    levels = np.broadcast_to(levels, (*shape, knot_count)).reshape(-1, knot_count)

    medium_is_known = ~np.isnan(knots).any(axis=1) & np.isfinite(levels).all(axis=1)
    known = np.flatnonzero(cans.is_known() & ~np.isnan(fo) & medium_is_known)
    step = _chosen_step(grid, _stable_step(grid, cans.only(known)))

    nodes = (grid.axial_cells + 1, grid.radial_cells + 1)
    result = np.full((fo.size, *nodes), np.nan)
    points_at_once = _VALUES_AT_ONCE // max(nodes) ** 2
    with np.errstate(over="ignore", under="ignore"):
        for start in range(0, known.size, points_at_once):
            batch = slice(start, start + points_at_once)
            points = known[batch]
            result[points] = _field(grid, cans.only(points), step[batch], fo[points], knots[points], levels[points])
    return result.reshape(*shape, *nodes)


def at(field: Floats, radius: ArrayLike, level: ArrayLike) -> Floats:
    """Return a field's value at a point, bilinear between the four nodes around it, in the field's unit.

    Parameters:
        field: a result of `field`.
        radius: from 0 on the axis to 1 at the side.
        level: from 0 at the bottom to 1 at the top.

    >>> print(at(np.array([[0.0, 1.0], [2.0, 3.0]]), 0.5, 0.25))
    1.0
    """
    radius = as_fraction("radius", radius)
    level = as_fraction("level", level)
    shape = common_shape(field=field[..., 0, 0], radius=radius, level=level)
    rows, columns = field.shape[-2:]
    row, upward = _cell(level, rows - 1)
    column, outward = _cell(radius, columns - 1)
    fields = np.broadcast_to(field, (*shape, rows, columns))
    points = np.indices(shape, sparse=True)

    def along(row: Indices) -> Floats:
        inner, outer = fields[(*points, row, column)], fields[(*points, row, column + 1)]
        return np.asarray((1 - outward) * inner + outward * outer)

    return unwrapped((1 - upward) * along(row) + upward * along(row + 1))


def mean(field: Floats) -> Floats:
    """Return a field's mean Σ V·Θ / Σ V, with the node volumes V that the scheme conserves, in the field's unit.

    Outward the volumes go as 1/8, 1, 2, … n − 1 and n/2 − 1/4, and the end rows count half. The mean then rises by just
    the heat let in. Trivedi's (1976) THBAR differs: it gives the two rims no weight.

    Parameters:
        field: a result of `field`.

    >>> print(f"{mean(field(Grid(step=0.001), 0.6, 2, 0.6, 0.6, 0.05)):.3f}")
    0.360
    """
    rows, columns = field.shape[-2:]
    rings, layers = radial_capacity(columns - 1), axial_capacity(rows - 1)
    return unwrapped(field @ (rings / rings.sum()) @ (layers / layers.sum()))


def _cell(fraction: Floats, cells: int) -> tuple[Indices, Floats]:
    """Return the cell that holds each point, and how far across it the point lies."""
    index = np.minimum(np.nan_to_num(fraction) * cells, cells - 1).astype(np.intp)
    return index, fraction * cells - index


def _checked(**arguments: ArrayLike) -> dict[str, Floats]:
    return {name: as_nonnegative(name, value) for name, value in arguments.items()}


def _flattened(arguments: dict[str, Floats], shape: tuple[int, ...]) -> dict[str, Floats]:
    return {name: np.broadcast_to(array, shape).ravel() for name, array in arguments.items()}


def _checked_medium(medium: tuple[ArrayLike, ArrayLike] | None) -> tuple[Floats, Floats]:
    """Return the medium's knots and its levels, as arrays of one shape."""
    times, values = ([0.0], [1.0]) if medium is None else medium
    knots = as_nonnegative("the medium's times", times)
    levels = as_floats("the medium's levels", values)
    has_knots = knots.ndim > 0 and knots.shape[-1] > 0
    if not has_knots or knots.shape[-1:] != levels.shape[-1:]:
        raise ValueError("the medium needs a list of one or more times, and a level for each")
    if (knots[..., 1:] < knots[..., :-1]).any():
        raise ValueError("the medium's times must not decrease")
    shape = common_shape(times=knots, levels=levels)
    return np.broadcast_to(knots, shape), np.broadcast_to(levels, shape)


class _Cans(NamedTuple):
    """The shape and the Biot numbers of some cans, as 1-d arrays."""

    eta: Floats
    bi_side: Floats
    bi_bottom: Floats
    bi_top: Floats

    def only(self, which: Indices | NDArray[np.bool_]) -> "_Cans":
        return _Cans(*(group[which] for group in self))

    def is_known(self) -> NDArray[np.bool_]:
        """Return which cans have an answer."""
        flattest, tallest = _ETA_RANGE
        return np.asarray(~np.isnan(self).any(axis=0) & (self.eta >= flattest) & (self.eta <= tallest))


def _stable_step(grid: Grid, cans: _Cans) -> Floats:
    radial = fastest_node_rate(radial_line(grid.radial_cells, cans.bi_side))
    axial = fastest_node_rate(axial_line(grid.axial_cells, cans.bi_bottom, cans.bi_top))
    return 1 / (grid.radial_cells**2 * radial + (grid.axial_cells / cans.eta) ** 2 * axial)


def _chosen_step(grid: Grid, stable: Floats) -> Floats:
    """Return each can's step, given its largest stable one, or refuse the grid's own step if that is unstable."""
    if grid.step is None:
        return _DEFAULT_STEP_SHARE * stable
    limit = stable.min(initial=np.inf) * (1 + 1e-12)  # a step at the limit must not fail by rounding
    if grid.step > limit:
        last_digit = 10.0 ** (math.floor(math.log10(limit)) - 3)
        shown = math.floor(limit / last_digit) * last_digit  # rounded down, so that it can be used as printed
        raise ValueError(f"a step of {grid.step:g} is unstable on this grid: the largest stable step is {shown:.4g}")
    return np.full(stable.shape, float(grid.step))


def _field(grid: Grid, cans: _Cans, step: Floats, fo: Floats, knots: Floats, levels: Floats) -> Floats:
    sides, which_side = np.unique(cans.bi_side, return_inverse=True)
    bottoms, tops, which_ends = distinct_pairs(cans.bi_bottom, cans.bi_top)
    radial_rates, radial_shapes = line_modes(radial_line(grid.radial_cells, sides))
    axial_rates, axial_shapes = line_modes(axial_line(grid.axial_cells, bottoms, tops))

    # The share of its lag that each product of an axial and a radial mode loses in one step.
    radial_loss = (step * grid.radial_cells**2)[:, None] * radial_rates[which_side]
    axial_loss = (step * (grid.axial_cells / cans.eta) ** 2)[:, None] * axial_rates[which_ends]
    loss = axial_loss[:, :, None] + radial_loss[:, None, :]
    medium, lag = lag_behind_medium(loss.reshape(fo.size, -1), step, fo, knots, levels)
    node_lag = axial_shapes[which_ends] @ lag.reshape(loss.shape) @ radial_shapes[which_side].transpose(0, 2, 1)

    # A stable step only averages, so anything outside the levels is rounding.
    lowest = levels.min(axis=1, initial=0.0)[:, None, None]
    highest = levels.max(axis=1, initial=0.0)[:, None, None]
    return np.asarray(np.clip(medium[:, None, None] - node_lag, lowest, highest))
