"""Exact transient conduction in a can, with its own Biot number on the side, the bottom and the top.

The groups are those of Trivedi (1976, appendix D), for the radius R and the full height L: η = L/R, Fo = α·t/R²,
Bi_side = h·R/k, and Bi_bottom and Bi_top = h·(L/2)/k. His Θ is 1 − θ.

In every function here, arguments broadcast, NaN gives NaN, and bad input raises ValueError.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from chartgen.papers.trivedi import unequal_slab
from chartgen.physics import conduction
from chartgen.physics.arrays import Floats, as_fraction, as_nonnegative, common_shape, unwrapped


class Spot(NamedTuple):
    """θ at a point of the can, and that point's level, from 0 at the bottom to 1 at the top."""

    theta: Floats
    level: Floats


def theta(
    eta: ArrayLike,
    bi_side: ArrayLike,
    bi_bottom: ArrayLike,
    bi_top: ArrayLike,
    fo: ArrayLike,
    radius: ArrayLike,
    level: ArrayLike,
) -> Floats:
    """Return θ = (T − T_medium)/(T_initial − T_medium) at a point of the can, which is dimensionless.

    θ = θ_cylinder(Bi_side, Fo, radius)·θ_slab(Bi_bottom, Bi_top, 4·Fo/η², level)

    Parameters:
        eta: η = L/R, the full height over the radius.
        bi_side: h·R/k of the side, from 0 to ∞.
        bi_bottom, bi_top: h·(L/2)/k of each end, from 0 to ∞.
        fo: α·t/R², from 0 to ∞.
        radius: from 0 on the axis to 1 at the side.
        level: from 0 at the bottom to 1 at the top.

    Source: Trivedi (1976), equation D-7; Carslaw and Jaeger (1959).

    >>> theta(2, 2, 2, 2, 0.2, [0, 1], [0.5, 1]).round(3)
    array([0.725, 0.169])
    """
    radius = as_fraction("radius", radius)
    level = as_fraction("level", level)
    cylinder, slab = _factors(eta, bi_side, bi_bottom, bi_top, fo, radius=radius, level=level)
    return cylinder.theta(radius) * unequal_slab.theta(*slab, level)


def mean_theta(eta: ArrayLike, bi_side: ArrayLike, bi_bottom: ArrayLike, bi_top: ArrayLike, fo: ArrayLike) -> Floats:
    """Return θ averaged over the volume, which is the long cylinder's mean times the slab's.

    Parameters:
        eta, bi_side, bi_bottom, bi_top, fo: as for `theta`.

    Source: Carslaw and Jaeger (1959).

    >>> print(f"{mean_theta(0.6, 2, 0.6, 0.6, 0.05):.4f}")
    0.6448
    """
    cylinder, slab = _factors(eta, bi_side, bi_bottom, bi_top, fo)
    return cylinder.theta("mean") * unequal_slab.mean_theta(*slab)


def slowest(eta: ArrayLike, bi_side: ArrayLike, bi_bottom: ArrayLike, bi_top: ArrayLike, fo: ArrayLike) -> Spot:
    """Return the largest θ and its level: the cold spot of a can that is being heated.

    Both factors of `theta` peak there, so it lies on the axis where ∂θ_slab/∂level = 0. The level is 0.5 at Fo = 0 and
    with equal ends, and that of the insulated end if there is just one.

    Parameters:
        eta, bi_side, bi_bottom, bi_top, fo: as for `theta`.

    Source: Carslaw and Jaeger (1959).

    >>> print("{:.4f} at {:.4f}".format(*slowest(2, 2, np.inf, 1, 0.1)))
    0.9417 at 0.5886
    """
    cylinder, slab = _factors(eta, bi_side, bi_bottom, bi_top, fo)
    level = unequal_slab.slowest_level(*slab)
    return _spot(cylinder.theta("center") * unequal_slab.theta(*slab, level), level)


def fastest(eta: ArrayLike, bi_side: ArrayLike, bi_bottom: ArrayLike, bi_top: ArrayLike, fo: ArrayLike) -> Spot:
    """Return the smallest θ and its level: the hot spot of a can that is being heated.

    Both factors of `theta` are least at a surface, so it lies on the rim of the end with the larger Bi. With equal ends
    the level is 0.

    Parameters:
        eta, bi_side, bi_bottom, bi_top, fo: as for `theta`.

    Source: Carslaw and Jaeger (1959).

    >>> print("{:.4f} at {:.0f}".format(*fastest(2, 2, 1, 2, 0.2)))
    0.1695 at 1
    """
    cylinder, slab = _factors(eta, bi_side, bi_bottom, bi_top, fo)
    level = np.where(slab.bi_top > slab.bi_bottom, 1.0, 0.0)
    return _spot(cylinder.theta("surface") * unequal_slab.theta(*slab, level), level)


class _Cylinder(NamedTuple):
    bi: Floats
    fo: Floats

    def theta(self, position: ArrayLike) -> Floats:
        return conduction.theta("cylinder", self.bi, self.fo, position)


class _Slab(NamedTuple):
    """The first arguments of the functions in `unequal_slab`."""

    bi_bottom: Floats
    bi_top: Floats
    fo: Floats


def _factors(
    eta: ArrayLike, bi_side: ArrayLike, bi_bottom: ArrayLike, bi_top: ArrayLike, fo: ArrayLike, **point: Floats
) -> tuple[_Cylinder, _Slab]:
    """Check the arguments, and return the long cylinder and the slab whose product is the can."""
    given = {"eta": eta, "bi_side": bi_side, "bi_bottom": bi_bottom, "bi_top": bi_top, "fo": fo}
    checked = {name: as_nonnegative(name, value) for name, value in given.items()}
    common_shape(**checked, **point)
    eta, bi_side, bi_bottom, bi_top, fo = checked.values()
    with np.errstate(all="ignore"):  # 0/0 and ∞/∞ have no answer, and give NaN
        slab_fo = 4 * (fo / eta / eta)
    return _Cylinder(bi_side, fo), _Slab(bi_bottom, bi_top, slab_fo)


def _spot(value: Floats, level: Floats) -> Spot:
    """Return the spot, which has no level where θ is NaN."""
    return Spot(value, unwrapped(np.where(np.isnan(value), np.nan, level)))
