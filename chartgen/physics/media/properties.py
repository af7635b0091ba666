"""The properties of air, water and brine in the film between a surface and its medium."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from chartgen.physics.arrays import Floats

KELVIN = 273.15
_ATMOSPHERE = 101325  # Pa
_GAS_CONSTANT_OF_AIR = 287.05  # J/(kg K)
_PRANDTL_OF_AIR = 0.71


class Film(NamedTuple):
    """The properties of a fluid that convection depends on."""

    conductivity: Floats  # W/(m K)
    kinematic_viscosity: Floats  # m²/s
    prandtl: Floats | float
    buoyancy: Floats  # Δρ/ρ across the film, which is β·|ΔT| where the fluid expands evenly


def air_film(medium: Floats, surface: Floats) -> Film:
    """Return the properties of dry air at 1 atm, at the mean of two temperatures.

    The air is an ideal gas with Pr = 0.71. k and μ follow Sutherland's law: each is its value at 273 K times
    (T/273)^1.5·(273 + S)/(T + S), where S is 194 K for k and 111 K for μ.

    Parameters:
        medium, surface: temperatures in °C.

    Source: the constants of White (1991).

    >>> film = air_film(np.array(20.0), np.array(33.7))
    >>> print(f"{film.conductivity:.4f} {film.kinematic_viscosity:.3g}")
    0.0262 1.57e-05
    """
    kelvin = (medium + surface) / 2 + KELVIN
    growth = (kelvin / 273) ** 1.5
    conductivity = 0.0241 * growth * (273 + 194) / (kelvin + 194)
    viscosity = 1.716e-5 * growth * (273 + 111) / (kelvin + 111)
    kinematic_viscosity = viscosity * _GAS_CONSTANT_OF_AIR * kelvin / _ATMOSPHERE
    return Film(conductivity, kinematic_viscosity, _PRANDTL_OF_AIR, buoyancy=np.abs(surface - medium) / kelvin)


@dataclass(frozen=True)
class Liquid:
    """A liquid's properties as functions of the temperature in °C, which is held within `coldest` and `hottest`."""

    coldest: float
    hottest: float
    density: Callable[[Floats], Floats]  # kg/m³
    conductivity: Callable[[Floats], Floats]  # W/(m K)
    specific_heat: Callable[[Floats], Floats]  # J/(kg K)
    viscosity: Callable[[Floats], Floats]  # Pa s

    def film(self, medium: Floats, surface: Floats) -> Film:
        """Return the properties of the liquid at the mean of two temperatures.

        Water is densest at 4 °C, so a film around that temperature has almost no buoyancy.

        Parameters:
            medium, surface: temperatures in °C.
        """
        medium = np.clip(medium, self.coldest, self.hottest)
        surface = np.clip(surface, self.coldest, self.hottest)
        mean = (medium + surface) / 2
        density = self.density(mean)
        conductivity = self.conductivity(mean)
        viscosity = self.viscosity(mean)
        prandtl = viscosity * self.specific_heat(mean) / conductivity
        buoyancy = np.abs(self.density(surface) - self.density(medium)) / density
        return Film(conductivity, viscosity / density, prandtl, buoyancy)


def _density_of_water(t: Floats) -> Floats:
    """Return the density in kg/m³ at t °C, from 0 to 150 °C, by the formula of Kell (1975)."""
    cubic_and_higher = -46.170461e-6 + t * (105.56302e-9 - t * 280.54253e-12)
    return (999.83952 + t * (16.945176 + t * (-7.9870401e-3 + t * cubic_and_higher))) / (1 + 16.879850e-3 * t)


# Fitted to the IAPWS formulations for the saturated liquid: μ within 1.4 %, and the others within 0.4 %.
WATER = Liquid(
    coldest=0.0,
    hottest=150.0,
    density=_density_of_water,
    conductivity=lambda t: 0.55727 + t * (2.2447e-3 + t * (-1.2521e-5 + t * 2.0578e-8)),
    specific_heat=lambda t: 4205.4 + t * (-1.0523 + t * 0.011482),
    viscosity=lambda t: 2.5558e-5 * np.exp(552.30 / (t + 130.35)),
)

# 23 % sodium chloride by mass, fitted to Melinder (2010) from −20 to 40 °C: μ within 2.4 %, the others within 0.2 %.
BRINE = Liquid(
    coldest=-50.0,
    hottest=105.0,
    density=lambda t: 1181.1 - 0.46925 * t,
    conductivity=lambda t: 0.54457 + 1.4944e-3 * t,
    specific_heat=lambda t: 3309.0 + 1.2484 * t,
    viscosity=lambda t: 8.1688e-5 * np.exp(397.10 / (t + 110.56)),
)
