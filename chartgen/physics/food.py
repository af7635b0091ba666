"""A food's properties from its composition, by the polynomials and mixture formulas of Choi and Okos (1986).

In the equations, xᵢ is a component's share of the mass, and ρᵢ, cᵢ and kᵢ are its own properties, from choi_okos.csv.
"""

import csv
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyint, polyval
from numpy.typing import ArrayLike

from chartgen.physics.arrays import Floats

COLDEST, HOTTEST = -40.0, 150.0  # °C; beyond them each component keeps the properties that it has there
LATENT_HEAT = 333.6e3  # J/kg, of ice at 0 °C
SHARPEST_FREEZING_POINT = -0.01  # °C; the share of ice needs a freezing point below zero
_BOUND_WATER = 0.4  # kg for each kg of protein
_MOLAR_MASS_OF_ALCOHOL = 0.04607  # kg/mol
_LOWERING_BY_A_MOLE = 1.86  # K for each mole in a kilogram of water

_MassShares = Mapping[str, Floats | float]  # by component


class Composition(NamedTuple):
    """The shares of a food's mass, which sum to 1. The carbohydrate is without the fiber."""

    water: float
    protein: float
    fat: float
    carbohydrate: float
    fiber: float
    ash: float


def density(food: Composition, temperature: ArrayLike, air: ArrayLike = 0.0) -> Floats:
    """Return the density of a food with no ice, in kg/m³: ρ = (1 − air)/Σ(xᵢ/ρᵢ).

    Parameters:
        food: the shares of the mass.
        temperature: in °C.
        air: the share of the volume that is air.

    Source: Choi and Okos (1986).

    >>> print(f"{density(Composition(1, 0, 0, 0, 0, 0), 0):.2f}")
    997.18
    """
    return np.asarray((1 - np.asarray(air)) / _specific_volume(food._asdict(), temperature))


def air_share(food: Composition, measured_density: ArrayLike, temperature: ArrayLike) -> Floats:
    """Return the share of the volume that is air, 1 − ρ_measured/ρ. It is 0 for a food that is denser than `density`.

    Parameters:
        food: the shares of the mass.
        measured_density: that of the unfrozen food, in kg/m³.
        temperature: at which the density was measured, in °C.

    >>> print(f"{air_share(Composition(1, 0, 0, 0, 0, 0), 498.59, 0):.2f}")
    0.50
    """
    return np.asarray(np.maximum(1 - np.asarray(measured_density) / density(food, temperature), 0.0))


def specific_heat(food: Composition, temperature: ArrayLike) -> Floats:
    """Return the specific heat of a food with no ice, in J/(kg K): c = Σ xᵢ·cᵢ.

    Parameters:
        food: the shares of the mass.
        temperature: in °C.

    Source: Choi and Okos (1986).

    >>> print(f"{specific_heat(Composition(1, 0, 0, 0, 0, 0), 0):.1f}")
    4176.2
    """
    return np.asarray(sum(share * _pure(name, "cp", temperature) for name, share in food._asdict().items()))


def conductivity(food: Composition, temperature: ArrayLike, air: ArrayLike = 0.0) -> Floats:
    """Return the conductivity of a food with no ice, in W/(m K): k = Σ vᵢ·kᵢ, with the shares vᵢ of the volume.

    Parameters:
        food: the shares of the mass.
        temperature: in °C.
        air: the share of the volume that is air, which is dispersed in the mixture by `maxwell_eucken`.

    Source: Choi and Okos (1986).

    >>> print(f"{conductivity(Composition(1, 0, 0, 0, 0, 0), 0):.3f}")
    0.571
    """
    return _with_air(_parallel_conductivity(food._asdict(), temperature), air, temperature)


def maxwell_eucken(continuous: ArrayLike, dispersed: ArrayLike, share: ArrayLike) -> Floats:
    """Return the conductivity of a phase that holds separate spheres of another, in W/(m K).

    k = k₁·(2k₁ + k₂ − 2(k₁ − k₂)v)/(2k₁ + k₂ + (k₁ − k₂)v)

    Parameters:
        continuous: k₁, the conductivity of the surrounding phase, in W/(m K).
        dispersed: k₂, the conductivity of the spheres, in W/(m K).
        share: v, the share of the volume that the spheres fill.

    Source: Maxwell's result, in the form of Eucken (1940).

    >>> print(f"{maxwell_eucken(1, 0, 0.5):.2f}")
    0.40
    """
    k1, k2, v = np.asarray(continuous), np.asarray(dispersed), np.asarray(share)
    return np.asarray(k1 * ((2 * k1 + k2 - 2 * (k1 - k2) * v) / (2 * k1 + k2 + (k1 - k2) * v)))


def levy(first: ArrayLike, second: ArrayLike, share: ArrayLike) -> Floats:
    """Return the conductivity of two phases of which neither surrounds the other, in W/(m K).

    It is `maxwell_eucken` with F in place of v, where F makes the result the same when the phases swap roles:
    F = (G − √(G² − 8v/σ))/2, with G = 2/σ − 1 + 2v and σ = (k₁ − k₂)²/((k₁ + k₂)² + k₁k₂/2).

    Parameters:
        first, second: the conductivities k₁ and k₂, in W/(m K).
        share: v, the share of the volume that the second phase fills.

    Source: Levy (1981).
    """
    k1, k2, v = np.asarray(first), np.asarray(second), np.asarray(share)
    sigma = (k1 - k2) ** 2 / ((k1 + k2) ** 2 + k1 * k2 / 2)
    sigma_g = 2 + sigma * (2 * v - 1)
    f = 4 * v / (sigma_g + np.sqrt(sigma_g**2 - 8 * v * sigma))  # the same F, with no division by a σ of zero
    return maxwell_eucken(k1, k2, f)


def ice_share(food: Composition, freezing_point: ArrayLike, temperature: ArrayLike) -> Floats:
    """Return the share of the whole mass that is ice: x_ice = (x_water − 0.4·x_protein)·(1 − T_f/T).

    Parameters:
        food: the shares of the mass.
        freezing_point: T_f in °C, at which the first ice forms.
        temperature: T in °C.

    Source: ASHRAE, Refrigeration.

    >>> print(f"{ice_share(Composition(0.8, 0.2, 0, 0, 0, 0), -2, -8):.2f}")
    0.54
    """
    first_ice = np.minimum(freezing_point, SHARPEST_FREEZING_POINT)
    return np.asarray(_freezable_water(food) * (1 - first_ice / np.minimum(temperature, first_ice)))


def density_with_ice(
    food: Composition, freezing_point: ArrayLike, temperature: ArrayLike, air: ArrayLike = 0.0
) -> Floats:
    """Return the density of a food, frozen or not, in kg/m³: ρ = (1 − air)/Σ(xᵢ/ρᵢ), with ice as one more component.

    Parameters:
        food: the shares of the mass.
        freezing_point: in °C.
        temperature: in °C.
        air: the share of the volume that is air, which freezing does not change.

    Source: Choi and Okos (1986).
    """
    ice = ice_share(food, freezing_point, temperature)
    shares = {**_besides_ice(food, ice), "ice": ice}
    return np.asarray((1 - np.asarray(air)) / _specific_volume(shares, temperature))


def conductivity_with_ice(
    food: Composition, freezing_point: ArrayLike, temperature: ArrayLike, air: ArrayLike = 0.0
) -> Floats:
    """Return the conductivity of a food, frozen or not, in W/(m K).

    The ice is mixed with the rest of the food by `levy`, and air is dispersed in the result by `maxwell_eucken`.

    Parameters:
        food: the shares of the mass.
        freezing_point: in °C.
        temperature: in °C.
        air: the share of the volume that is air.

    Source: Levy (1981), which fits frozen meat within about 10 % (Pham and Willix, 1989).
    """
    ice = ice_share(food, freezing_point, temperature)
    rest = _besides_ice(food, ice)
    ice_volume = _specific_volume({"ice": ice}, temperature)
    ice_by_volume = ice_volume / (ice_volume + _specific_volume(rest, temperature))
    without_air = levy(_parallel_conductivity(rest, temperature), _pure("ice", "k", temperature), ice_by_volume)
    return _with_air(without_air, air, temperature)


def enthalpy(food: Composition, freezing_point: ArrayLike, temperature: ArrayLike) -> Floats:
    """Return the enthalpy of a food, frozen or not, in J/kg from zero at −40 °C: H = Σ xᵢ·∫cᵢ·dT − L(T)·x_ice.

    The sum takes all the water as liquid, and L(T) is the heat that melts ice at T.

    Parameters:
        food: the shares of the mass.
        freezing_point: in °C.
        temperature: T in °C.

    Source: the cᵢ are from Choi and Okos (1986), and x_ice is `ice_share`.

    >>> water = Composition(1, 0, 0, 0, 0, 0)
    >>> print(f"{enthalpy(water, 0, 0) - enthalpy(water, 0, -10):.3g}")
    3.54e+05
    """

    def from_liquid_at_zero(end: ArrayLike) -> Floats:
        unfrozen = sum(share * _pure_enthalpy(name, end) for name, share in food._asdict().items())
        return np.asarray(unfrozen - _heat_of_melting(end) * ice_share(food, freezing_point, end))

    return from_liquid_at_zero(temperature) - from_liquid_at_zero(COLDEST)


def apparent_specific_heat(food: Composition, freezing_point: ArrayLike, temperature: ArrayLike) -> Floats:
    """Return the slope of `enthalpy` in J/(kg K): dH/dT = Σ xᵢ·cᵢ + x_ice·(c_ice − c_water) − L(T)·dx_ice/dT.

    Parameters:
        food: the shares of the mass.
        freezing_point: in °C.
        temperature: T in °C.
    """
    first_ice = np.minimum(freezing_point, SHARPEST_FREEZING_POINT)
    melting_per_kelvin = -_freezable_water(food) * first_ice / np.minimum(temperature, first_ice) ** 2
    melting_per_kelvin = np.where(np.less(temperature, first_ice), melting_per_kelvin, 0.0)
    ice_less_water = _pure("ice", "cp", temperature) - _pure("water", "cp", temperature)
    sensible = specific_heat(food, temperature) + ice_share(food, freezing_point, temperature) * ice_less_water
    return np.asarray(sensible + _heat_of_melting(temperature) * melting_per_kelvin)


def freezing_point(food: Composition, alcohol: float = 0.0) -> float:
    """Return the initial freezing point in °C, down to −40 °C: T_f = −(4.66·x_carbohydrate + 46.4·x_ash)/x_water.

    Parameters:
        food: the shares of the mass. The fiber counts as carbohydrate.
        alcohol: a share of the mass that `food` counts as water. It lowers the point by 1.86 K for each mole in a
            kilogram of water.

    Source: Pham (1996), and Raoult's law for the alcohol.

    >>> print(f"{freezing_point(Composition(0.75, 0.22, 0.02, 0, 0, 0.01)):.2f}")
    -0.62
    """
    by_solids = 4.66 * (food.carbohydrate + food.fiber) + 46.4 * food.ash
    by_alcohol = _LOWERING_BY_A_MOLE * alcohol / _MOLAR_MASS_OF_ALCOHOL
    water = max(food.water - alcohol, 1e-9)
    return max(-(by_solids + by_alcohol) / water, COLDEST)


@cache
def _polynomials() -> dict[tuple[str, str], Floats]:
    """Return the coefficients in SI, lowest power first, by component and by quantity ("density", "cp" or "k")."""
    with Path(__file__).with_name("choi_okos.csv").open(encoding="utf-8") as file:
        _header, *rows = csv.reader(file)
    polynomials = {}
    for component, quantity, _unit, *coefficients in rows:
        to_si = 1e3 if quantity == "cp" else 1  # the file has kJ/(kg K)
        polynomials[component, quantity] = np.array(coefficients, dtype=float) * to_si
    return polynomials


def _pure(component: str, quantity: str, temperature: ArrayLike) -> Floats:
    """Return the "density", "cp" or "k" of one pure component, in SI."""
    return np.asarray(polyval(np.clip(temperature, COLDEST, HOTTEST), _polynomials()[component, quantity]))


def _pure_enthalpy(component: str, temperature: ArrayLike) -> Floats:
    """Return ∫c·dT of one pure component from 0 °C, in J/kg."""
    held = np.clip(temperature, COLDEST, HOTTEST)
    within_range = polyval(held, polyint(_polynomials()[component, "cp"]))
    beyond_range = _pure(component, "cp", temperature) * (np.asarray(temperature) - held)
    return np.asarray(within_range + beyond_range)


def _heat_of_melting(temperature: ArrayLike) -> Floats:
    """Return L(T) = L + ∫(c_water − c_ice)·dT from 0 °C, in J/kg. Ice that melts below 0 °C takes less heat."""
    return np.asarray(LATENT_HEAT + _pure_enthalpy("water", temperature) - _pure_enthalpy("ice", temperature))


def _specific_volume(shares: _MassShares, temperature: ArrayLike) -> Floats:
    """Return Σ xᵢ/ρᵢ, in m³ for each kg of the food."""
    return np.asarray(sum(share / _pure(name, "density", temperature) for name, share in shares.items()))


def _parallel_conductivity(shares: _MassShares, temperature: ArrayLike) -> Floats:
    """Return Σ vᵢ·kᵢ with the shares vᵢ of the volume, as for components that lie in parallel."""
    volumes = {name: share / _pure(name, "density", temperature) for name, share in shares.items()}
    weighted = sum(volume * _pure(name, "k", temperature) for name, volume in volumes.items())
    return np.asarray(weighted / sum(volumes.values()))


def _with_air(without_air: Floats, air: ArrayLike, temperature: ArrayLike) -> Floats:
    """Return the conductivity of a food in which air is dispersed."""
    # Sutherland's law, with the constants for air in White's Viscous Fluid Flow.
    kelvin = np.clip(temperature, COLDEST, HOTTEST) + 273.15
    of_air = 0.0241 * (kelvin / 273) ** 1.5 * (273 + 194) / (kelvin + 194)
    return maxwell_eucken(without_air, of_air, air)


def _freezable_water(food: Composition) -> float:
    return max(food.water - _BOUND_WATER * food.protein, 0)


def _besides_ice(food: Composition, ice: Floats) -> _MassShares:
    return {**food._asdict(), "water": food.water - ice}
