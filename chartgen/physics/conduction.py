"""Exact transient conduction in a slab, a long cylinder or a sphere that starts at one temperature.

Early times go to `short_time` and all later ones to `series`. `blocks` cuts large arguments into pieces.
"""

from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from chartgen.physics.arrays import Floats, Position, as_nonnegative, as_position, common_shape, unwrapped
from chartgen.physics.blocks import evaluate_in_blocks, position_rows, take_rows
from chartgen.physics.geometry import Geometry, geometry_of
from chartgen.physics.series import heat_removed_between, theta_in_bands
from chartgen.physics.short_time import LONGEST_FO, arrival_fo, early_heat_removed, early_theta

# Below this, 1 − θ has lost too many digits to stand for the heat removed.
_LITTLE_HEAT = 1e-3


def theta(shape: str, bi: ArrayLike, fo: ArrayLike, position: ArrayLike = "center") -> Floats:
    """Return the unaccomplished temperature change θ = (T − T_medium)/(T_initial − T_medium), which is dimensionless.

    θ = Σ Cₙ·X(βₙx)·exp(−βₙ²·Fo), where βₙ are the roots of −β·X′(β) = Bi·X(β). X(z) is cos z for a slab, J₀(z) for
    a cylinder and sin z / z for a sphere. Arguments broadcast, NaN gives NaN, and bad input raises ValueError.

    Parameters:
        shape: "slab", "cylinder" or "sphere".
        bi: the Biot number h·r/k, from 0 to ∞, where r is the half-thickness or the radius.
        fo: the Fourier number α·t/r², from 0 to ∞.
        position: x, from 0 at the center to 1 at the surface, or "center", "surface" or "mean".

    Source: Carslaw and Jaeger (1959); charted by Heisler (1947).

    >>> print(f"{theta('slab', 30, 0.5):.6f}")
    0.400457
    >>> theta("sphere", [0, 1, np.inf], 0.1, "surface").round(4)
    array([1.    , 0.6432, 0.    ])
    """
    geometry = geometry_of(shape)
    bi = as_nonnegative("bi", bi)
    fo = as_nonnegative("fo", fo)
    place = as_position(position)
    common_shape(bi=bi, fo=fo, position=place)
    fill = partial(_fill_theta, geometry)
    with np.errstate(over="ignore", under="ignore"):
        if isinstance(place, str):
            return unwrapped(evaluate_in_blocks(fill, bi, fo))
        return unwrapped(evaluate_in_blocks(fill, bi, fo, place))


def heat_removed(shape: str, bi: ArrayLike, fo: ArrayLike) -> Floats:
    """Return the fraction Q/Q0 = 1 − θ_mean of the heat Q0 = ρ·c·V·(T_initial − T_medium) that has left the body.

    A small result keeps its digits. Arguments broadcast, NaN gives NaN, and bad input raises ValueError.

    Parameters:
        shape: "slab", "cylinder" or "sphere".
        bi: the Biot number h·r/k, from 0 to ∞, where r is the half-thickness or the radius.
        fo: the Fourier number α·t/r², from 0 to ∞.

    Source: Carslaw and Jaeger (1959).

    >>> print(f"{heat_removed('slab', 1, 1):.4f} {heat_removed('sphere', 1e-20, 1):.4g}")
    0.5296 3e-20
    """
    geometry = geometry_of(shape)
    bi = as_nonnegative("bi", bi)
    fo = as_nonnegative("fo", fo)
    common_shape(bi=bi, fo=fo)
    with np.errstate(over="ignore", under="ignore"):
        return unwrapped(evaluate_in_blocks(partial(_fill_heat_removed, geometry), bi, fo))


def _fill_theta(geometry: Geometry, block: Floats, bi: Floats, fo: Floats, position: Position = "mean") -> None:
    """Fill a block with θ. Where Bi is 0 or an argument is NaN, a harmless number goes through the sums instead."""
    safe_bi = np.where(bi > 0, bi, 1.0)
    safe_fo = np.where(fo > 0, fo, 0.0)
    safe_position = position if isinstance(position, str) else np.where(position > 0, position, 0.0)
    _fill_by_method(geometry, block, safe_bi, safe_fo, safe_position)

    is_insulated = bi == 0
    if is_insulated.any():
        np.copyto(block, 1.0, where=is_insulated)
    for argument in (bi, fo, position):
        if not isinstance(argument, str) and np.isnan(argument).any():
            np.copyto(block, np.nan, where=np.isnan(argument))


def _fill_by_method(geometry: Geometry, block: Floats, bi: Floats, fo: Floats, position: Position) -> None:
    """Fill the early rows of a block by the short-time form, and the rest by the series."""
    last_early_fo = LONGEST_FO
    if not isinstance(position, str):
        last_early_fo = max(LONGEST_FO, arrival_fo(position).min())
    rows_by_time = np.argsort(fo[:, 0])
    early_count = np.count_nonzero(fo <= last_early_fo)
    early, late = rows_by_time[:early_count], rows_by_time[early_count:]

    if early.size:
        values = _early_theta(geometry, take_rows(bi, early), fo[early], position_rows(position, early))
        block[early] = _clip_rounding(values)
    if late.size:
        for band, values in theta_in_bands(geometry, take_rows(bi, late), fo[late], position_rows(position, late)):
            block[late[band]] = _clip_rounding(values)


def _clip_rounding(values: Floats) -> Floats:
    """Hold θ within 0 and 1, in place, since rounding can carry it just past either."""
    return values.clip(0.0, 1.0, out=values)


def _early_theta(geometry: Geometry, bi: Floats, fo: Floats, position: Position) -> Floats:
    if isinstance(position, str):
        return 1 - early_heat_removed(geometry, bi, fo)
    return early_theta(geometry, bi, fo, position)


def _fill_heat_removed(geometry: Geometry, block: Floats, bi: Floats, fo: Floats) -> None:
    """Fill a block with 1 − θ_mean, and compute its small values again by forms in which nothing cancels."""
    is_early = fo <= LONGEST_FO
    _fill_theta(geometry, block, bi, np.where(is_early, 0.0, fo))  # early rows come out as no heat, and so as small
    np.subtract(1, block, out=block)

    bi, fo, is_early = np.broadcast_arrays(bi, fo, is_early)
    is_small = (block < _LITTLE_HEAT) & (bi > 0)
    early, late = is_small & is_early, is_small & ~is_early
    block[early] = early_heat_removed(geometry, bi[early], fo[early])
    if late.any():
        distinct_bi, which_bi = np.unique(bi[late], return_inverse=True)
        removed_early = early_heat_removed(geometry, distinct_bi, np.array(LONGEST_FO))[which_bi]
        block[late] = removed_early + heat_removed_between(geometry, bi[late], LONGEST_FO, fo[late])
