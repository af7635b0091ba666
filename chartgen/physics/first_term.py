"""The first term of the series, θ = j·10^(−t/f): the straight part of a cooling curve on semi-log paper."""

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
    """The slope and intercepts of θ = j·10^(−t/f) for a "slab", "cylinder" or "sphere".

    fα/r² = ln 10/β₁². With m = 1, 2, 3 for the three shapes, j_surface = 2·Bi/(β₁² + Bi² + (2 − m)·Bi),
    j_mean = j_surface·m·Bi/β₁² and j_center = j_surface/X(β₁) (Pflug, Blaisdell and Kopelman 1965).

    All is dimensionless. Bi = h·r/k is from 0 (where f is infinite) to ∞, and r is the half-thickness or the
    radius. NaN gives NaN, and bad input raises ValueError.

    >>> print(*(f"{value:.4f}" for value in f_and_j("sphere", np.inf)))
    0.2333 2.0000 0.6079 0.0000
    """
    first = _first_mode(geometry_of(shape), as_nonnegative("bi", bi))
    with np.errstate(divide="ignore", over="ignore", under="ignore"):
        f = math.log(10) / first.root**2
    return FAndJ(*map(unwrapped, (f, first.center, first.mean, first.surface)))


def first_root(shape: str, bi: ArrayLike) -> Floats:
    """β₁, the least root of Bi = β·tan β (slab), β·J₁(β)/J₀(β) (cylinder) or 1 − β·cot β (sphere).

    Dimensionless (Carslaw and Jaeger 1959).

    >>> first_root("sphere", [0, 1, np.inf]) / np.pi
    array([0. , 0.5, 1. ])
    """
    return unwrapped(_first_mode(geometry_of(shape), as_nonnegative("bi", bi)).root)


def biot_of_root(shape: str, root: ArrayLike) -> Floats:
    """The Bi whose first root is `root`: Bi = −β·X′(β)/X(β). Dimensionless (Carslaw and Jaeger 1959).

    It is infinite at the limiting root (π/2, 2.4048 or π) and NaN past it, where no Bi cools so fast.

    >>> biot_of_root("sphere", [0, np.pi / 2, np.pi, 4])
    array([ 0.,  1., inf, nan])
    """
    geometry, root = geometry_of(shape), as_nonnegative("root", root)
    limit = geometry.limiting_root
    below = root < limit * (1 - _ROOT_ROUNDING)
    safe = np.where(below, root, 0.0)
    with np.errstate(under="ignore"):
        bi = safe * geometry.slope(safe) / geometry.mode(safe)
    return unwrapped(np.where(below, bi, np.where(root <= limit * (1 + _ROOT_ROUNDING), np.inf, np.nan)))


def j_at(shape: str, bi: ArrayLike, position: ArrayLike) -> Floats:
    """The lag factor j = j_center·X(β₁x) at x from 0 to 1, or at "center", "surface" or "mean".

    Dimensionless (Pflug, Blaisdell and Kopelman 1965).

    >>> j_at("slab", np.inf, [0, 2 / 3, 1]) * np.pi
    array([4., 2., 0.])
    """
    return unwrapped(_j_there_and_at_center(shape, bi, position)[0])


def position_correction(shape: str, bi: ArrayLike, position: ArrayLike) -> Floats:
    """θ/θ_center = X(β₁x) once only the first term is left, from about Fo = 0.2.

    Dimensionless, with the positions of `j_at` (Heisler 1947).

    >>> position_correction("slab", np.inf, [0, 2 / 3, 1])
    array([1. , 0.5, 0. ])
    """
    there, center = _j_there_and_at_center(shape, bi, position)
    with np.errstate(under="ignore"):
        return unwrapped(np.minimum(there / center, 1.0))


def _j_there_and_at_center(shape: str, bi: ArrayLike, position: ArrayLike) -> tuple[Floats, Floats]:
    geometry, bi, where = geometry_of(shape), as_nonnegative("bi", bi), as_position(position)
    common_shape(bi=bi, position=where)
    first = _first_mode(geometry, bi)
    with np.errstate(under="ignore"):
        return weight_at(geometry, first, where), first.center


def _first_mode(geometry: Geometry, bi: Floats) -> Modes:
    with np.errstate(under="ignore"):
        first = find_modes(geometry, np.where(bi == 0, 1.0, bi), 0)
    # Rounding must not carry a value past its limit.
    limit = geometry.limiting_root
    root = np.where(bi == np.inf, limit, np.minimum(first.root, limit))
    weights = np.maximum(first.center, 1.0), np.minimum(first.mean, 1.0), np.minimum(first.surface, 1.0)
    return Modes(np.where(bi == 0, 0.0, root), *(np.where(bi == 0, 1.0, weight) for weight in weights))
