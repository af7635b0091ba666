"""The surface coefficient h, by convection and by radiation."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from chartgen.physics.arrays import Floats
from chartgen.physics.media.fluids import FLUIDS
from chartgen.physics.media.nusselt import CORRELATIONS
from chartgen.physics.media.properties import BRINE, KELVIN, WATER, Film, air_film

GRAVITY = 9.80665  # m/s²
_STEFAN_BOLTZMANN = 5.670374e-8  # W/(m² K⁴)
_FILMS = {"air": air_film, "water": WATER.film, "brine": BRINE.film}


class _Flow(NamedTuple):
    film: Film
    reynolds: Floats
    rayleigh: Floats


def _flow(fluid: str, length: ArrayLike, speed: ArrayLike, medium: ArrayLike, surface: ArrayLike) -> _Flow:
    """Return Re = V·l/ν and Ra = g·(Δρ/ρ)·l³·Pr/ν², with the properties at the film's mean temperature."""
    film = _FILMS[fluid](np.asarray(medium, dtype=float), np.asarray(surface, dtype=float))
    length = np.asarray(length, dtype=float)
    reynolds = np.multiply(speed, length / film.kinematic_viscosity)
    rayleigh = GRAVITY * film.buoyancy * length**3 * film.prandtl / film.kinematic_viscosity**2
    return _Flow(film, reynolds, rayleigh)


def convection(
    fluid: str, body: str, length: ArrayLike, speed: ArrayLike, medium: ArrayLike, surface: ArrayLike
) -> Floats:
    """Return the surface coefficient h in W/(m² K), without radiation or evaporation.

    In air, water and brine, h = (k/l)·(Nu_forced³ + Nu_natural³)^⅓. The other media have one typical value each,
    whatever the body and the speed.

    Parameters:
        fluid: a name in `FLUIDS`.
        body: "plate", "cylinder" or "sphere".
        length: l in m, which is a plate's length along the flow, or a diameter.
        speed: that of the medium in m/s; 0 is a still medium.
        medium, surface: temperatures in °C.

    Source: Churchill (1977) for the sum of cubes. `nusselt` and `FLUIDS` name the sources of the parts.

    >>> print(f"{convection('water', 'sphere', 0.07, 0.2, 1.0, 10.0):.0f}")
    1569
    """
    typical_h = FLUIDS[fluid].typical_h
    if typical_h is not None:
        return np.full(np.broadcast(length, speed, medium, surface).shape, typical_h)
    film, reynolds, rayleigh = _flow(fluid, length, speed, medium, surface)
    forced = CORRELATIONS[body].forced(reynolds, film.prandtl)
    natural = CORRELATIONS[body].natural(rayleigh, film.prandtl)
    return np.asarray(np.divide(film.conductivity, length) * np.cbrt(forced**3 + natural**3))


def radiation(emissivity: ArrayLike, medium: ArrayLike, surface: ArrayLike) -> Floats:
    """Return the coefficient of radiation in W/(m² K): h = ε·σ·(T_s² + T_∞²)·(T_s + T_∞), with T in K.

    The body is gray, and sees only walls at the medium's temperature. So this applies in air, and not in a liquid.

    Parameters:
        emissivity: ε of the surface, from 0 to 1.
        medium, surface: temperatures in °C.

    Source: the Stefan–Boltzmann law.

    >>> print(f"{radiation(0.9, 0.0, 30.0):.2f}")
    4.90
    """
    walls, body = np.add(medium, KELVIN), np.add(surface, KELVIN)
    return np.asarray(np.multiply(emissivity, _STEFAN_BOLTZMANN * (body**2 + walls**2) * (body + walls)))


def is_out_of_range(
    fluid: str, body: str, length: ArrayLike, speed: ArrayLike, medium: ArrayLike, surface: ArrayLike
) -> NDArray[np.bool_]:
    """Return whether `convection` is extrapolated. A low Re is in order, since natural convection then takes over.

    Parameters:
        fluid: a name in `FLUIDS`.
        body: "plate", "cylinder" or "sphere".
        length: l in m, which is a plate's length along the flow, or a diameter.
        speed: that of the medium in m/s; 0 is a still medium.
        medium, surface: temperatures in °C.
    """
    limits = FLUIDS[fluid]
    is_beyond = np.zeros(np.broadcast(length, speed, medium, surface).shape, dtype=bool)
    is_beyond |= np.less(medium, limits.known_from) | np.greater(medium, limits.known_to)
    if limits.takes_speed:
        flow = _flow(fluid, length, speed, medium, surface)
        correlation = CORRELATIONS[body]
        is_beyond |= np.greater(speed, limits.fastest)
        is_beyond |= (flow.reynolds > correlation.greatest_re) | (flow.rayleigh > correlation.greatest_ra)
    return is_beyond
