"""Exact transient conduction in a slab, a long cylinder or a sphere that starts at one temperature."""

from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from chartgen.physics.arrays import Floats, Position, as_nonnegative, as_position, common_shape, unwrapped
from chartgen.physics.blocks import evaluate_in_blocks, take_rows
from chartgen.physics.geometry import Geometry, geometry_of
from chartgen.physics.series import heat_removed_between, series_theta
from chartgen.physics.short_time import LONGEST_FO, arrival_fo, early_heat_removed, early_theta

# Below this, 1 − θ has lost too many digits to stand for the heat removed.
_LITTLE_HEAT = 1e-3


def theta(shape: str, bi: ArrayLike, fo: ArrayLike, position: ArrayLike = "center") -> Floats:
    """The unaccomplished temperature change θ = (T − T_medium)/(T_initial − T_medium).

    θ = Σ Cₙ·X(βₙx)·exp(−βₙ²·Fo), where −β·X′(β) = Bi·X(β), and X(z) is cos z for a "slab", J₀(z) for a
    "cylinder" and sin z / z for a "sphere" (Carslaw and Jaeger 1959; charted by Heisler 1947).

    All is dimensionless: Bi = h·r/k and Fo = α·t/r², each from 0 to ∞, where r is the half-thickness or the
    radius. `position` is x, from 0 at the center to 1 at the surface, or "center", "surface" or "mean".
    Arguments broadcast, NaN gives NaN, and bad input raises ValueError.

    >>> print(f"{theta('slab', 30, 0.5):.6f}")
    0.400457
    >>> theta("sphere", [0, 1, np.inf], 0.1, "surface").round(4)
    array([1.    , 0.6432, 0.    ])
    """
    geometry = geometry_of(shape)
    bi, fo, where = as_nonnegative("bi", bi), as_nonnegative("fo", fo), as_position(position)
    common_shape(bi=bi, fo=fo, position=where)
    points = () if isinstance(where, str) else (where,)
    with np.errstate(over="ignore", under="ignore"):
        return unwrapped(evaluate_in_blocks(partial(_theta_block, geometry), bi, fo, *points))


def heat_removed(shape: str, bi: ArrayLike, fo: ArrayLike) -> Floats:
    """The fraction Q/Q0 = 1 − θ_mean of the heat Q0 = ρ·c·V·(T_initial − T_medium) that has left the body.

    Dimensionless, with the arguments of `theta` (Carslaw and Jaeger 1959). A small result keeps its digits.

    >>> print(f"{heat_removed('slab', 1, 1):.4f} {heat_removed('sphere', 1e-20, 1):.4g}")
    0.5296 3e-20
    """
    geometry = geometry_of(shape)
    bi, fo = as_nonnegative("bi", bi), as_nonnegative("fo", fo)
    common_shape(bi=bi, fo=fo)
    with np.errstate(over="ignore", under="ignore"):
        return unwrapped(evaluate_in_blocks(partial(_heat_block, geometry), bi, fo))


def _theta_block(geometry: Geometry, bi: Floats, fo: Floats, position: Position = "mean") -> Floats:
    # Harmless stand-ins go through the sums, and their results are replaced.
    result = _theta_by_method(
        geometry,
        np.where(bi > 0, bi, 1.0),
        np.where(fo > 0, fo, 0.0),
        position if isinstance(position, str) else np.where(position > 0, position, 0.0),
    )
    np.clip(result, 0.0, 1.0, out=result)
    unknown = [(np.isnan(array), np.nan) for array in (bi, fo, position) if not isinstance(array, str)]
    for mask, value in [(bi == 0, 1.0), *unknown]:
        if mask.any():
            np.copyto(result, value, where=mask)
    return result


def _theta_by_method(geometry: Geometry, bi: Floats, fo: Floats, position: Position) -> Floats:
    """Sends the early rows to the short-time form and the rest to the series."""
    result = np.empty(np.broadcast_shapes(bi.shape, fo.shape, np.shape(position)))
    switch = LONGEST_FO if isinstance(position, str) else max(LONGEST_FO, arrival_fo(position).min())
    by_time = np.argsort(fo[:, 0])
    early_count = np.count_nonzero(fo <= switch)
    for method, rows in ((_early_theta, by_time[:early_count]), (series_theta, by_time[early_count:])):
        if rows.size:
            where = position if isinstance(position, str) else take_rows(position, rows)
            result[rows] = method(geometry, take_rows(bi, rows), fo[rows], where)
    return result


def _early_theta(geometry: Geometry, bi: Floats, fo: Floats, position: Position) -> Floats:
    if isinstance(position, str):
        return 1 - early_heat_removed(geometry, bi, fo)
    return early_theta(geometry, bi, fo, position)


def _heat_block(geometry: Geometry, bi: Floats, fo: Floats) -> Floats:
    is_early = fo <= LONGEST_FO
    result = 1 - _theta_block(geometry, bi, np.where(is_early, 0.0, fo))
    bi, fo, is_early = np.broadcast_arrays(bi, fo, is_early)
    little = (result < _LITTLE_HEAT) & (bi > 0)
    early, late = little & is_early, little & ~is_early
    result[early] = early_heat_removed(geometry, bi[early], fo[early])
    if late.any():
        distinct, which = np.unique(bi[late], return_inverse=True)
        until_switch = early_heat_removed(geometry, distinct, np.array(LONGEST_FO))[which]
        result[late] = until_switch + heat_removed_between(geometry, bi[late], LONGEST_FO, fo[late])
    return result
