"""Air, and its heat transfer to bagged beef (Ganni 1979, appendix C)."""

import numpy as np
from numpy.typing import ArrayLike

from chartgen.physics.arrays import Floats

SPECIFIC_HEAT = 0.24  # Btu/(lb °F)
TON = 12000.0  # Btu/h
_DENSITY_TIMES_RANKINE = 39.7035  # lb °R/ft³
_RANKINE = 460.0  # °R at 0 °F
_BAG_CONDUCTANCE = 550.0  # Btu/(h ft² °F)
_PIECE_LENGTH = 1.0  # ft


def density(t: ArrayLike) -> Floats:
    """Return the density of air in lb/ft³: ρ = 39.7035/(460 + t).

    Parameters:
        t: the air's temperature in °F.

    Source: Ganni (1979), appendix C.

    >>> print(f"{density(70):.4f}")
    0.0749
    """
    return np.asarray(_DENSITY_TIMES_RANKINE / np.add(_RANKINE, t))


def viscosity(t: ArrayLike) -> Floats:
    """Return the viscosity of air in lb/(ft s): μ = 1.11e-5 + 1.71875e-8·t.

    Parameters:
        t: the air's temperature in °F.

    Source: Ganni (1979), appendix C.

    >>> print(f"{viscosity(32):.3e}")
    1.165e-05
    """
    return np.asarray(1.11e-5 + np.multiply(1.71875e-8, t))


def film_coefficient(speed: ArrayLike, t: ArrayLike) -> Floats:
    """Return h in Btu/(h ft² °F) for a turbulent flat plate of l = 1 ft: h = 36.334·(ρV)^0.8·(μ/l)^0.2.

    Parameters:
        speed: V of the air, in ft/s.
        t: the air's temperature in °F.

    Source: Ganni (1979), appendix C.

    >>> print(f"{film_coefficient(1, 0):.3f}")
    0.523
    """
    return np.asarray(36.334 * np.multiply(density(t), speed) ** 0.8 * (viscosity(t) / _PIECE_LENGTH) ** 0.2)


def overall_coefficient(speed: ArrayLike, t: ArrayLike) -> Floats:
    """Return the coefficient through the air film and the bag, in Btu/(h ft² °F): U = 1/(1/h + 1/550).

    Parameters:
        speed: V of the air, in ft/s.
        t: the air's temperature in °F.

    Source: Ganni (1979), appendix C.

    >>> print(f"{overall_coefficient(10, 0):.3f}")
    3.278
    """
    film = film_coefficient(speed, t)
    return np.asarray(film / (1 + film / _BAG_CONDUCTANCE))


def rise(air_on: ArrayLike, flow: ArrayLike) -> Floats:
    """Return by how much the load warms the air, in °F: 12000/(60·c·w·ρ). It is NaN for too little air.

    Parameters:
        air_on: the temperature of the entering air, in °F.
        flow: w in cfm/ton. Both w and ρ are taken where the air leaves.

    Source: Ganni (1979).

    >>> print(f"{rise(24, 700):.2f}")
    14.96
    """
    least_flow = TON / (60 * SPECIFIC_HEAT * _DENSITY_TIMES_RANKINE)  # at which the air would get infinitely warm
    spare_flow = np.subtract(flow, least_flow)
    return np.asarray(least_flow * np.add(_RANKINE, air_on) / np.where(spare_flow > 0, spare_flow, np.nan))
