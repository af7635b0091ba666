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


# scipy.special has the spherical Bessel functions too, but a sphere's chart would then wait for its import.
def _spherical_j0(z: Floats) -> Floats:
    """Return sin z / z, which is 1 at z = 0."""
    z = np.maximum(z, 1e-100)
    return np.asarray(np.sin(z) / z)


_TAYLOR_BELOW = 0.5
# The coefficients of j₁(z)/z in powers of z², highest first.
_SPHERICAL_J1_TAYLOR = [(-1) ** k * (2 * k + 2) / math.factorial(2 * k + 3) for k in reversed(range(8))]


def _spherical_j1(z: Floats) -> Floats:
    """Return (sin z / z − cos z)/z. Near zero the two terms cancel, so the Taylor series is used there."""
    large = np.maximum(z, _TAYLOR_BELOW)
    result = np.asarray((np.sin(large) / large - np.cos(large)) / large)
    is_small = z < _TAYLOR_BELOW
    if is_small.any():
        small = z[is_small]
        result[is_small] = small * np.polyval(_SPHERICAL_J1_TAYLOR, small * small)
    return result


GEOMETRIES = {
    "slab": Geometry(dimensions=1, mode=np.cos, slope=np.sin, limiting_root=math.pi / 2),
    "cylinder": Geometry(dimensions=2, mode=_bessel_j0, slope=_bessel_j1, limiting_root=2.404825557695773),
    "sphere": Geometry(dimensions=3, mode=_spherical_j0, slope=_spherical_j1, limiting_root=math.pi),
}


def geometry_of(shape: object) -> Geometry:
    """Return the geometry of a shape, or raise ValueError.

    Parameters:
        shape: "slab", "cylinder" or "sphere". Case and stray spaces are ignored.
    """
    geometry = GEOMETRIES.get(shape.strip().lower()) if isinstance(shape, str) else None
    if geometry is None:
        raise ValueError(f"shape must be one of {', '.join(GEOMETRIES)}, not {shape!r}")
    return geometry
