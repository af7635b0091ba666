"""A slab's temperature profile, approximated by a parabola."""

import numpy as np
from numpy.typing import ArrayLike

from chartgen.physics.arrays import Floats, as_fraction, as_nonnegative, common_shape, unwrapped


def generalized_j(bi: ArrayLike, depth: ArrayLike) -> Floats:
    """θ/θ_mean in a slab: j = (3 + 3·Bi·Y)/(3 + Bi), where Y = y/d − (y/d)²/2 (Doornbos, equation 6).

    Dimensionless. `depth` is y/d, from 0 at the surface to 1 at the center: the reverse of `position` elsewhere.
    Bi = h·d/k is from 0 to ∞, and d is the half-thickness.

    >>> generalized_j(5, [0, 1])
    array([0.375 , 1.3125])
    """
    bi, depth = as_nonnegative("bi", bi), as_fraction("depth", depth)
    common_shape(bi=bi, depth=depth)
    with np.errstate(under="ignore"):
        at_surface = 3 / (3 + bi)
        finite = np.minimum(bi, 1e300)
        return unwrapped(at_surface + finite / (3 + finite) * 3 * depth * (1 - depth / 2))


def time_constant(bi: Floats, half_thickness: Floats, diffusivity: Floats) -> Floats:
    """τ = d²(1 + 0.423·Bi)/(a·Bi) in s, with d in m and a in m²/s. Doornbos, equation 2, after Levy (1972).

    >>> print(f"{time_constant(np.float64(5), np.float64(0.025), np.float64(0.5 / 1050 / 3360)) / 60:.1f}")
    45.8
    """
    with np.errstate(divide="ignore"):
        return half_thickness**2 / diffusivity * (1 / bi + 0.423)
