"""The surface coefficient of a body in dry air at 1 atm: forced and natural convection, and radiation."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from chartgen.physics.arrays import Floats

PRANDTL = 0.71
FASTEST = 30.0  # m/s
COLDEST, HOTTEST = -75.0, 300.0  # °C
_KELVIN = 273.15
_STEFAN_BOLTZMANN = 5.670374e-8  # W/(m² K⁴)
_GRAVITY = 9.80665  # m/s²


def air(t: ArrayLike) -> tuple[Floats, Floats]:
    """k in W/(m K) and ν in m²/s at t °C, by Sutherland's law with White's (1991) constants, for an ideal gas.

    >>> print("{:.4f} {:.3g}".format(*air(26.85)))
    0.0262 1.57e-05
    """
    kelvin = np.add(t, _KELVIN)
    growth = (kelvin / 273) ** 1.5
    viscosity = 1.716e-5 * growth * (273 + 111) / (kelvin + 111)
    return np.asarray(0.0241 * growth * (273 + 194) / (kelvin + 194)), np.asarray(viscosity * 287.05 * kelvin / 101325)


def forced_plate(re: Floats) -> Floats:
    """Nu = √(Nu_l² + Nu_t²) along a plate with a blunt edge. Dimensionless; Gnielinski (1975).

    Nu_l = 0.664·Re^½·Pr^⅓ and Nu_t = 0.037·Re^0.8·Pr/(1 + 2.443·Re^−0.1·(Pr^⅔ − 1)).
    """
    # The denominator has a pole near Re = 0.001, where the term is negligible.
    turbulent = 0.037 * re**0.8 * PRANDTL / (1 + 2.443 * np.maximum(re, 1) ** -0.1 * (PRANDTL ** (2 / 3) - 1))
    return np.asarray(np.hypot(0.664 * np.sqrt(re) * PRANDTL ** (1 / 3), turbulent))


def forced_cylinder(re: Floats) -> Floats:
    """Nu = 0.3 + 0.62·Re^½·Pr^⅓·(1 + (0.4/Pr)^⅔)^−¼·(1 + (Re/282000)^⅝)^⅘. Churchill and Bernstein (1977)."""
    laminar = 0.62 * np.sqrt(re) * PRANDTL ** (1 / 3) / (1 + (0.4 / PRANDTL) ** (2 / 3)) ** 0.25
    return np.asarray(0.3 + laminar * (1 + (re / 282000) ** 0.625) ** 0.8)


def forced_sphere(re: Floats) -> Floats:
    """Nu = 2 + that of a plate as long as the diameter. Dimensionless; Gnielinski (1975)."""
    return 2 + forced_plate(re)


def natural_plate(ra: Floats) -> Floats:
    """Nu = (0.825 + 0.387·Ra^⅙/(1 + (0.492/Pr)^(9/16))^(8/27))², upright. Dimensionless; Churchill and Chu (1975)."""
    return np.asarray((0.825 + 0.387 * ra ** (1 / 6) / (1 + (0.492 / PRANDTL) ** (9 / 16)) ** (8 / 27)) ** 2)


def natural_cylinder(ra: Floats) -> Floats:
    """Nu = (0.6 + 0.387·Ra^⅙/(1 + (0.559/Pr)^(9/16))^(8/27))², lying. Dimensionless; Churchill and Chu (1975)."""
    return np.asarray((0.6 + 0.387 * ra ** (1 / 6) / (1 + (0.559 / PRANDTL) ** (9 / 16)) ** (8 / 27)) ** 2)


def natural_sphere(ra: Floats) -> Floats:
    """Nu = 2 + 0.589·Ra^¼/(1 + (0.469/Pr)^(9/16))^(4/9). Dimensionless; Churchill (1983)."""
    return np.asarray(2 + 0.589 * ra**0.25 / (1 + (0.469 / PRANDTL) ** (9 / 16)) ** (4 / 9))


class Correlation(NamedTuple):
    forced: Callable[[Floats], Floats]
    natural: Callable[[Floats], Floats]
    greatest_re: float
    greatest_ra: float


CORRELATIONS = {
    "plate": Correlation(forced_plate, natural_plate, 1e7, 1e12),
    "cylinder": Correlation(forced_cylinder, natural_cylinder, 1e7, 1e12),
    "sphere": Correlation(forced_sphere, natural_sphere, 1e6, 1e11),
}


def _groups(length: Floats, speed: ArrayLike, medium: Floats, surface: Floats) -> tuple[Floats, Floats, Floats]:
    """k, Re = V·l/ν and Ra = g·|ΔT|·l³·Pr/(T·ν²), at the mean temperature of the film."""
    film = (medium + surface) / 2
    k, nu = air(film)
    rayleigh = _GRAVITY * np.abs(surface - medium) * length**3 * PRANDTL / ((film + _KELVIN) * nu**2)
    return k, np.multiply(speed, length / nu), rayleigh


def coefficient(
    body: str, length: Floats, speed: ArrayLike, medium: Floats, surface: Floats, emissivity: ArrayLike
) -> Floats:
    """h = (k/l)·(Nu_forced³ + Nu_natural³)^⅓ + ε·σ·(T_s² + T_∞²)·(T_s + T_∞), in W/(m² K). Churchill (1977).

    `length` is a plate's along the flow, or a diameter, in m; `speed` is in m/s, and temperatures in °C. The body sees
    only walls at the air's temperature, and nothing evaporates.
    """
    k, re, ra = _groups(length, speed, medium, surface)
    forced, natural, *_ = CORRELATIONS[body]
    t_air, t_surface = medium + _KELVIN, surface + _KELVIN
    radiation = np.multiply(emissivity, _STEFAN_BOLTZMANN * (t_surface**2 + t_air**2) * (t_surface + t_air))
    return np.asarray(k / length * np.cbrt(forced(re) ** 3 + natural(ra) ** 3) + radiation)


def is_out_of_range(body: str, length: Floats, speed: ArrayLike, medium: Floats, surface: Floats) -> NDArray[np.bool_]:
    """Whether `coefficient` is extrapolated. A low Re is in order, since natural convection then takes over."""
    _, re, ra = _groups(length, speed, medium, surface)
    beyond = (re > CORRELATIONS[body].greatest_re) | (ra > CORRELATIONS[body].greatest_ra)
    return np.asarray(beyond | np.greater(speed, FASTEST) | (medium < COLDEST) | (medium > HOTTEST))


def in_series(h: Floats, resistance: Floats) -> Floats:
    """U = 1/(1/h + R), in W/(m² K), with R in m² K/W."""
    with np.errstate(divide="ignore"):
        return np.where(resistance == 0, h, 1 / (1 / h + resistance))
