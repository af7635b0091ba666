"""The table of shapes: all that tells a slab from a cylinder from a sphere (Carslaw and Jaeger 1959)."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from chartgen.physics.arrays import Floats


@dataclass(frozen=True)
class Geometry:
    """A body in which heat flows along one coordinate."""

    dimensions: int
    """m = area × radius / volume."""
    mode: Callable[[Floats], Floats]
    """The eigenfunction X(z), with X(0) = 1."""
    slope: Callable[[Floats], Floats]
    """S(z) = −X′(z)."""
    limiting_root: float
    """The first zero of X, which is the first root at Bi = ∞."""


def _bessel_j0(z: Floats) -> Floats:
    from scipy.special import j0  # slow to import, and only the cylinder needs it

    return np.asarray(j0(z))


def _bessel_j1(z: Floats) -> Floats:
    from scipy.special import j1

    return np.asarray(j1(z))


def _spherical_j0(z: Floats) -> Floats:
    z = np.maximum(z, 1e-100)
    return np.asarray(np.sin(z) / z)


_SPHERICAL_J1_TAYLOR = [(-1) ** k * (2 * k + 2) / math.factorial(2 * k + 3) for k in reversed(range(8))]


def _spherical_j1(z: Floats) -> Floats:
    large = np.maximum(z, 0.5)
    result = np.asarray((np.sin(large) / large - np.cos(large)) / large)
    cancels = z < 0.5
    if cancels.any():
        small = z[cancels]
        result[cancels] = small * np.polyval(_SPHERICAL_J1_TAYLOR, small * small)
    return result


GEOMETRIES = {
    "slab": Geometry(1, np.cos, np.sin, math.pi / 2),
    "cylinder": Geometry(2, _bessel_j0, _bessel_j1, 2.404825557695773),
    "sphere": Geometry(3, _spherical_j0, _spherical_j1, math.pi),
}


def geometry_of(shape: object) -> Geometry:
    """The geometry that `shape` names, ignoring case and stray spaces."""
    geometry = GEOMETRIES.get(shape.strip().lower()) if isinstance(shape, str) else None
    if geometry is None:
        raise ValueError(f"shape must be one of {', '.join(GEOMETRIES)}, not {shape!r}")
    return geometry
