"""What a product is made of, and the table in enthalpy from which the solver reads it."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from chartgen.physics import food as physics
from chartgen.physics.arrays import Floats

_COLDEST, _HOTTEST = -120.0, 160.0  # °C; beyond them a table runs straight on
_FROZEN_TEMPERATURES = 1000  # at which the properties are computed; they crowd toward the freezing point
_UNFROZEN_TEMPERATURES = 200
_ROWS = 2048
_ROW_NUMBERS = np.arange(_ROWS + 1.0)


@dataclass(frozen=True)
class Constants:
    """A material that never freezes."""

    density: float  # kg/m³
    conductivity: float  # W/(m K)
    specific_heat: float  # J/(kg K)


@dataclass(frozen=True)
class Food:
    """A material whose properties follow from its composition and its temperature. Its density stays as it is."""

    density: float  # kg/m³
    composition: physics.Composition
    freezing_point: float  # °C
    air: float = 0.0  # the share of the volume
    # A measured value holds above the freezing point. Below it, the estimate is scaled by their ratio at `measured_at`.
    conductivity: float | None = None  # W/(m K)
    specific_heat: float | None = None  # J/(kg K)
    measured_at: float = 20.0  # °C
    conductivity_factor: float = 1.0  # scales the conductivity within its uncertainty


Material = Constants | Food


class Table(NamedTuple):
    """A material's state at equal steps of enthalpy. Between the rows and beyond them, values run straight."""

    first: float  # J/kg, the enthalpy in the first row
    step: float  # J/kg
    temperature: Floats  # °C
    potential: Floats  # Kirchhoff's ∫k·dT, in W/m

    @property
    def warmest_properties(self) -> tuple[float, float]:
        """The conductivity in W/(m K) and the specific heat in J/(kg K) in the last row."""
        warming = float(self.temperature[-1] - self.temperature[-2])
        conductivity = float(self.potential[-1] - self.potential[-2]) / warming
        return conductivity, self.step / warming

    def enthalpy_at(self, temperature: ArrayLike) -> Floats:
        """Return the enthalpy in J/kg at a `temperature` in °C."""
        rows = _ROW_NUMBERS[: len(self.temperature)]
        return self.first + self.step * _interpolate_or_extend(np.asarray(temperature), self.temperature, rows)

    def temperature_at(self, enthalpy: Floats) -> Floats:
        """Return the temperature in °C at an `enthalpy` in J/kg."""
        rows = _ROW_NUMBERS[: len(self.temperature)]
        return _interpolate_or_extend((enthalpy - self.first) / self.step, rows, self.temperature)


def _interpolate_or_extend(x: Floats, xs: Floats, ys: Floats) -> Floats:
    """Interpolate as np.interp does, but go on along the first and the last segment beyond the ends."""
    below = np.minimum(x - xs[0], 0) * (ys[1] - ys[0]) / (xs[1] - xs[0])
    above = np.maximum(x - xs[-1], 0) * (ys[-1] - ys[-2]) / (xs[-1] - xs[-2])
    return np.asarray(np.interp(x, xs, ys) + below + above)


def table_of(material: Material) -> Table:
    """Return the table of a material's temperature and Kirchhoff potential by its enthalpy.

    Constants need only two rows. A food's rows come from `physics.food`, and from its measured values if it has any.
    """
    if isinstance(material, Constants):
        return Table(
            first=0.0,
            step=float(material.specific_heat),
            temperature=np.array([0.0, 1.0]),
            potential=np.array([0.0, material.conductivity]),
        )
    food = material.composition
    conductivity = specific_heat = None
    if material.conductivity is not None:
        estimate = float(physics.conductivity(food, material.measured_at, material.air))
        conductivity = _Measured(material.conductivity, material.conductivity / estimate)
    if material.specific_heat is not None:
        estimate = float(physics.specific_heat(food, material.measured_at))
        specific_heat = _Measured(material.specific_heat, material.specific_heat / estimate)
    first_ice = min(material.freezing_point, physics.SHARPEST_FREEZING_POINT)
    return _food_table(food, first_ice, material.air, conductivity, specific_heat, material.conductivity_factor)


class _Measured(NamedTuple):
    unfrozen: float  # the property above the freezing point
    frozen_factor: float  # scales its estimate below the freezing point


class _Estimates(NamedTuple):
    """A food's properties from its composition alone, at rising temperatures."""

    temperature: Floats
    enthalpy: Floats
    ice_share: Floats
    conductivity: Floats


@lru_cache(maxsize=16)
def _estimates(food: physics.Composition, freezing_point: float, air: float) -> _Estimates:
    frozen = np.geomspace(_COLDEST, freezing_point, _FROZEN_TEMPERATURES)
    unfrozen = np.linspace(freezing_point, _HOTTEST, _UNFROZEN_TEMPERATURES)[1:]
    temperature = np.concatenate([frozen, unfrozen])
    return _Estimates(
        temperature,
        physics.enthalpy(food, freezing_point, temperature),
        physics.ice_share(food, freezing_point, temperature),
        physics.conductivity_with_ice(food, freezing_point, temperature, air),
    )


@lru_cache(maxsize=32)
def _food_table(
    food: physics.Composition,
    freezing_point: float,
    air: float,
    conductivity: _Measured | None,
    specific_heat: _Measured | None,
    conductivity_factor: float,
) -> Table:
    estimates = _estimates(food, freezing_point, air)
    temperature = estimates.temperature
    kink = int(np.searchsorted(temperature, freezing_point))
    is_frozen = np.arange(len(temperature)) < kink

    enthalpy = estimates.enthalpy - estimates.enthalpy[kink]
    if specific_heat:
        latent = -physics.LATENT_HEAT * estimates.ice_share
        frozen = (enthalpy - latent) * specific_heat.frozen_factor + latent
        unfrozen = specific_heat.unfrozen * (temperature - temperature[kink])
        enthalpy = np.where(is_frozen, frozen, unfrozen)

    k_by_interval = (estimates.conductivity[1:] + estimates.conductivity[:-1]) / 2
    if conductivity:
        k_by_interval = np.where(is_frozen[:-1], k_by_interval * conductivity.frozen_factor, conductivity.unfrozen)
    potential = np.append(0.0, np.cumsum(conductivity_factor * k_by_interval * np.diff(temperature)))

    # The enthalpy is zero at the kink, so whole multiples of the step put one row right on it.
    step = float(enthalpy[-1] - enthalpy[0]) / _ROWS
    rows = step * np.arange(np.ceil(enthalpy[0] / step), np.floor(enthalpy[-1] / step))
    return Table(float(rows[0]), step, np.interp(rows, enthalpy, temperature), np.interp(rows, enthalpy, potential))
