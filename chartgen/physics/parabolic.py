"""A slab's temperature profile, approximated by a parabola."""

import numpy as np
from numpy.typing import ArrayLike

from chartgen.physics.arrays import Floats, as_fraction, as_nonnegative, common_shape, unwrapped


def generalized_j(bi: ArrayLike, depth: ArrayLike) -> Floats:
    """Return θ/θ_mean in a slab: j = (3 + 3·Bi·Y)/(3 + Bi), where Y = y/d − (y/d)²/2.

    Parameters:
        bi: the Biot number h·d/k, from 0 to ∞, where d is the half-thickness.
        depth: y/d, from 0 at the surface to 1 at the center. This is the reverse of `position` elsewhere.

    Source: Doornbos, equation 6.

    >>> generalized_j(5, [0, 1])
    array([0.375 , 1.3125])
    """
    bi = as_nonnegative("bi", bi)
    depth = as_fraction("depth", depth)
    common_shape(bi=bi, depth=depth)
    with np.errstate(under="ignore"):
        at_surface = 3 / (3 + bi)
        finite_bi = np.minimum(bi, 1e300)
        return unwrapped(at_surface + finite_bi / (3 + finite_bi) * 3 * depth * (1 - depth / 2))


def time_constant(bi: Floats, half_thickness: Floats, diffusivity: Floats) -> Floats:
    """Return the time constant of a slab's mean temperature in s: τ = d²·(1 + 0.423·Bi)/(a·Bi).

    Parameters:
        bi: the Biot number h·d/k.
        half_thickness: d in m.
        diffusivity: a in m²/s.

    Source: Doornbos, equation 2, after Levy (1972).

    >>> print(f"{time_constant(np.float64(5), np.float64(0.025), np.float64(0.5 / 1050 / 3360)) / 60:.1f}")
    45.8
    """
    with np.errstate(divide="ignore"):
        return half_thickness**2 / diffusivity * (1 / bi + 0.423)
