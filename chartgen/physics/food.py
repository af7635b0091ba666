"""A food's properties from its composition, by the polynomials and mixture rules of Choi and Okos (1986)."""

import csv
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyint, polyval
from numpy.typing import ArrayLike

from chartgen.physics.arrays import Floats
from chartgen.physics.freezing.phases import FrozenRange

COLDEST, HOTTEST = -40.0, 150.0  # °C; beyond them each component keeps the properties that it has there
LATENT_HEAT = 333.6e3  # J/kg, of ice at 0 °C
_BOUND_WATER = 0.4  # kg for each kg of protein
_SHARPEST = -0.01  # °C: the ice fraction needs a freezing point below zero
_TABLE_END = -120.0  # °C


class Composition(NamedTuple):
    """Shares of the mass, which sum to 1. The carbohydrate is without the fiber."""

    water: float
    protein: float
    fat: float
    carbohydrate: float
    fiber: float
    ash: float


@cache
def _polynomials() -> dict[tuple[str, str], Floats]:
    with Path(__file__).with_name("choi_okos.csv").open(encoding="utf-8") as file:
        rows = list(csv.reader(file))[1:]
    return {(row[0], row[1]): np.array(row[3:], dtype=float) * (1e3 if row[1] == "cp" else 1) for row in rows}


def _pure(component: str, name: str, t: ArrayLike) -> Floats:
    return np.asarray(polyval(np.clip(t, COLDEST, HOTTEST), _polynomials()[component, name]))


def density(food: Composition, t: ArrayLike) -> Floats:
    """1/ρ = Σ xᵢ/ρᵢ, in kg/m³ at t °C, with no ice and no air. Choi and Okos (1986).

    >>> print(f"{density(Composition(1, 0, 0, 0, 0, 0), 0):.2f}")
    997.18
    """
    return np.asarray(1 / sum(share / _pure(name, "density", t) for name, share in food._asdict().items()))


def specific_heat(food: Composition, t: ArrayLike) -> Floats:
    """c = Σ xᵢ·cᵢ, in J/(kg K) at t °C, with no ice. Choi and Okos (1986)."""
    return np.asarray(sum(share * _pure(name, "cp", t) for name, share in food._asdict().items()))


def conductivity(food: Composition, t: ArrayLike) -> Floats:
    """k = Σ vᵢ·kᵢ with the shares v of the volume, in W/(m K) at t °C, with no ice. Choi and Okos (1986)."""
    return _conductivity(food._asdict(), t)


def _conductivity(shares: Mapping[str, Floats | float], t: ArrayLike) -> Floats:
    volumes = {name: share / _pure(name, "density", t) for name, share in shares.items()}
    return np.asarray(sum(volume * _pure(name, "k", t) for name, volume in volumes.items()) / sum(volumes.values()))


def ice_share(food: Composition, freezing_point: float, t: ArrayLike) -> Floats:
    """x_ice = (x_water − 0.4·x_protein)·(1 − T_f/T) of the whole mass, with T in °C (ASHRAE, Refrigeration).

    >>> print(f"{ice_share(Composition(0.8, 0.2, 0, 0, 0, 0), -2, -8):.2f}")
    0.54
    """
    start = min(freezing_point, _SHARPEST)
    return np.asarray(max(food.water - _BOUND_WATER * food.protein, 0) * (1 - start / np.minimum(t, start)))


def frozen_range(food: Composition, freezing_point: float, sensible_scale: float = 1.0) -> FrozenRange:
    """H = Σ xᵢ·∫cᵢ·dT − L·x_ice in J/kg, with the integrals from 0 °C, and k in W/(m K), below the freezing point.

    Ice is one more component of Choi and Okos (1986). `sensible_scale` multiplies every cᵢ.
    """
    t = np.geomspace(min(freezing_point, _SHARPEST), _TABLE_END, 1500)
    ice = ice_share(food, freezing_point, t)
    shares = {**food._asdict(), "water": food.water - ice, "ice": ice}
    held = np.maximum(t, COLDEST)
    sensible = sum(
        share * (polyval(held, polyint(_polynomials()[name, "cp"])) + _pure(name, "cp", t) * (t - held))
        for name, share in shares.items()
    )
    enthalpy = sensible_scale * sensible - LATENT_HEAT * ice
    return FrozenRange(t - t[0], enthalpy - enthalpy[0], _conductivity(shares, t))
