"""The first term of the series, θ = j·10^(−t/f): the straight part of a cooling curve on semi-log paper.

In every function here, arguments broadcast, NaN gives NaN, and bad input raises ValueError.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from chartgen.physics.arrays import Floats, as_nonnegative, as_position, common_shape, unwrapped
from chartgen.physics.geometry import Geometry, geometry_of
from chartgen.physics.modes import Modes, find_modes, weight_at

# How far from the limiting root, relatively, a root computed from f may land by rounding alone.
_ROOT_ROUNDING = 4 * math.ulp(1.0)


class FAndJ(NamedTuple):
    """The time for a tenfold fall in θ, as fα/r², and the lag factor j at three places."""

    f: Floats
    j_center: Floats
    j_mean: Floats
    j_surface: Floats


def f_and_j(shape: str, bi: ArrayLike) -> FAndJ:
    """Return the slope and the intercepts of θ = j·10^(−t/f), all dimensionless.

    With the first root β₁, the mode X of `theta`, and m = 1 for a slab, 2 for a cylinder and 3 for a sphere:

        fα/r² = ln 10/β₁²
        j_surface = 2·Bi/(β₁² + Bi² + (2 − m)·Bi)
        j_mean = j_surface·m·Bi/β₁²
        j_center = j_surface/X(β₁)

    NaN gives NaN, and bad input raises ValueError.

    Parameters:
        shape: "slab", "cylinder" or "sphere".
        bi: the Biot number h·r/k, from 0 (where f is infinite) to ∞. r is the half-thickness or the radius.

    Source: Pflug, Blaisdell and Kopelman (1965).

    >>> print(*(f"{value:.4f}" for value in f_and_j("sphere", np.inf)))
    0.2333 2.0000 0.6079 0.0000
    """
    first = _first_mode(geometry_of(shape), as_nonnegative("bi", bi))
    with np.errstate(divide="ignore", over="ignore", under="ignore"):
        f = math.log(10) / first.root**2
    return FAndJ(unwrapped(f), unwrapped(first.center), unwrapped(first.mean), unwrapped(first.surface))


def first_root(shape: str, bi: ArrayLike) -> Floats:
    """Return β₁, the least root of Bi = β·tan β (slab), β·J₁(β)/J₀(β) (cylinder) or 1 − β·cot β (sphere).

    Parameters:
        shape: "slab", "cylinder" or "sphere".
        bi: the Biot number h·r/k, from 0 to ∞.

    Source: Carslaw and Jaeger (1959).

    >>> first_root("sphere", [0, 1, np.inf]) / np.pi
    array([0. , 0.5, 1. ])
    """
    return unwrapped(_first_mode(geometry_of(shape), as_nonnegative("bi", bi)).root)


def biot_of_root(shape: str, root: ArrayLike) -> Floats:
    """Return the Biot number that has a given first root: Bi = −β·X′(β)/X(β).

    Bi is infinite at the limiting root (π/2, 2.4048 or π). Past that it is NaN, since no Bi cools so fast.

    Parameters:
        shape: "slab", "cylinder" or "sphere".
        root: β₁, dimensionless.

    Source: Carslaw and Jaeger (1959).

    >>> biot_of_root("sphere", [0, np.pi / 2, np.pi, 4])
    array([ 0.,  1., inf, nan])
    """
    geometry = geometry_of(shape)
    root = as_nonnegative("root", root)
    is_below_limit = root < geometry.limiting_root * (1 - _ROOT_ROUNDING)
    is_up_to_limit = root <= geometry.limiting_root * (1 + _ROOT_ROUNDING)
    safe_root = np.where(is_below_limit, root, 0.0)
    with np.errstate(under="ignore"):
        bi = safe_root * geometry.slope(safe_root) / geometry.mode(safe_root)
    return unwrapped(np.select([is_below_limit, is_up_to_limit], [bi, np.inf], default=np.nan))


def j_at(shape: str, bi: ArrayLike, position: ArrayLike) -> Floats:
    """Return the lag factor at any position, j = j_center·X(β₁x), which is dimensionless.

    Parameters:
        shape: "slab", "cylinder" or "sphere".
        bi: the Biot number h·r/k, from 0 to ∞.
        position: x, from 0 at the center to 1 at the surface, or "center", "surface" or "mean".

    Source: Pflug, Blaisdell and Kopelman (1965).

    >>> j_at("slab", np.inf, [0, 2 / 3, 1]) * np.pi
    array([4., 2., 0.])
    """
    j_there, _ = _j_there_and_at_center(shape, bi, position)
    return unwrapped(j_there)


def position_correction(shape: str, bi: ArrayLike, position: ArrayLike) -> Floats:
    """Return θ/θ_center = X(β₁x), which holds once only the first term is left, from about Fo = 0.2.

    Parameters:
        shape: "slab", "cylinder" or "sphere".
        bi: the Biot number h·r/k, from 0 to ∞.
        position: x, from 0 at the center to 1 at the surface, or "center", "surface" or "mean".

    Source: Heisler (1947).

    >>> position_correction("slab", np.inf, [0, 2 / 3, 1])
    array([1. , 0.5, 0. ])
    """
    j_there, j_center = _j_there_and_at_center(shape, bi, position)
    with np.errstate(under="ignore"):
        return unwrapped(np.minimum(j_there / j_center, 1.0))


def _j_there_and_at_center(shape: str, bi: ArrayLike, position: ArrayLike) -> tuple[Floats, Floats]:
    geometry = geometry_of(shape)
    bi = as_nonnegative("bi", bi)
    place = as_position(position)
    common_shape(bi=bi, position=place)
    first = _first_mode(geometry, bi)
    with np.errstate(under="ignore"):
        return weight_at(geometry, first, place), first.center


def _first_mode(geometry: Geometry, bi: Floats) -> Modes:
    """Return the first mode, with its exact limits at Bi = 0 and ∞. Rounding never carries a value past a limit."""
    is_insulated = bi == 0
    with np.errstate(under="ignore"):
        first = find_modes(geometry, np.where(is_insulated, 1.0, bi), 0)
    root = np.where(bi == np.inf, geometry.limiting_root, np.minimum(first.root, geometry.limiting_root))
    return Modes(
        root=np.where(is_insulated, 0.0, root),
        center=np.where(is_insulated, 1.0, np.maximum(first.center, 1.0)),
        mean=np.where(is_insulated, 1.0, np.minimum(first.mean, 1.0)),
        surface=np.where(is_insulated, 1.0, np.minimum(first.surface, 1.0)),
    )
