"""Water vapor in air at 1 atm, and the evaporation from a wet surface."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from chartgen.physics.arrays import Floats

ATMOSPHERE = 101325.0  # Pa
BOILING_POINT = 100.0  # °C
_KELVIN = 273.15
_COLDEST = -150.0  # °C
_CRITICAL_POINT = 373.0  # °C
_MOLAR_MASS_RATIO = 0.621945  # of water to dry air
_SPECIFIC_HEAT_OF_DRY_AIR = 1006.0  # J/(kg K)
_SPECIFIC_HEAT_OF_VAPOR = 1860.0  # J/(kg K)
_SPECIFIC_HEAT_OF_WATER = 4186.0  # J/(kg K)
_HEAT_OF_EVAPORATION = 2501e3  # J/kg at 0 °C
_HEAT_OF_MELTING = 333.6e3  # J/kg at 0 °C
_FROZEN_AT = -5.0  # °C; a food's surface turns from water to ice between 0 °C and this
_NEARLY_ALL_VAPOR = 0.999
_LEAST_DRIVING_FORCE = 1e-12  # keeps ln(1 + B)/B from being 0/0


def saturation_pressure(temperature: ArrayLike) -> Floats:
    """Return the pressure of saturated vapor in Pa, over ice below 0 °C and over water above.

    ln p = C/T + a polynomial in T + D·ln T, with T in K.

    Parameters:
        temperature: in °C. It is held within −150 and 373 °C.

    Source: Hyland and Wexler (1983), as in ASHRAE's Fundamentals.

    >>> print(f"{saturation_pressure(20):.0f} {saturation_pressure(-20):.1f}")
    2339 103.3
    """
    kelvin = np.clip(temperature, _COLDEST, _CRITICAL_POINT) + _KELVIN
    ice_powers = kelvin * (-9.677843e-3 + kelvin * (6.2215701e-7 + kelvin * (2.0747825e-9 - kelvin * 9.484024e-13)))
    over_ice = -5674.5359 / kelvin + 6.3925247 + ice_powers + 4.1635019 * np.log(kelvin)
    water_powers = kelvin * (-4.8640239e-2 + kelvin * (4.1764768e-5 - kelvin * 1.4452093e-8))
    over_water = -5800.2206 / kelvin + 1.3914993 + water_powers + 6.5459673 * np.log(kelvin)
    return np.asarray(np.exp(np.where(kelvin < _KELVIN, over_ice, over_water)))


def humidity_ratio(vapor_pressure: ArrayLike) -> Floats:
    """Return the kg of vapor for each kg of dry air, W = 0.622·p/(1 atm − p), as for a mixture of ideal gases.

    Parameters:
        vapor_pressure: p in Pa. It is held just below 1 atm, where W would be infinite.

    >>> print(f"{humidity_ratio(2339):.4f}")  # saturated at 20 °C
    0.0147
    """
    mole_fraction = np.minimum(np.divide(vapor_pressure, ATMOSPHERE), _NEARLY_ALL_VAPOR)
    return np.asarray(_MOLAR_MASS_RATIO * mole_fraction / (1 - mole_fraction))


def latent_heat(temperature: ArrayLike) -> Floats:
    """Return the heat in J/kg that turns a surface's water into vapor: L = L(0 °C) − (c_water − c_vapor)·T.

    Ice takes its heat of melting as well, which is added by degrees from 0 to −5 °C.

    Parameters:
        temperature: T of the surface in °C. In the equation it is held within 0 and 100 °C.

    >>> print(f"{latent_heat(20):.4g}")
    2.454e+06
    """
    liquid_temperature = np.clip(temperature, 0, BOILING_POINT)
    evaporation = _HEAT_OF_EVAPORATION - (_SPECIFIC_HEAT_OF_WATER - _SPECIFIC_HEAT_OF_VAPOR) * liquid_temperature
    frozen_share = np.clip(np.divide(temperature, _FROZEN_AT), 0, 1)
    return np.asarray(evaporation + _HEAT_OF_MELTING * frozen_share)


class Losses(NamedTuple):
    """What leaves a surface."""

    heat: Floats  # W/m²
    water: Floats  # kg/(m² s)


def wet_surface(h: ArrayLike, surface: Floats, air: ArrayLike, vapor_pressure: ArrayLike) -> Losses:
    """Return the heat in W/m² and the water in kg/(m² s) that leave a wet surface. Both are negative in condensation.

    With the driving force B = (W_surface − W_air)/(1 + W_air) and the moist air's specific heat c:

        water = (h/c)·ln(1 + B)
        heat = h·(T_surface − T_air)·ln(1 + B)/B + water·L

    The heat is zero at the wet-bulb temperature, and grows without bound toward boiling.

    Parameters:
        h: the coefficient of convection alone, in W/(m² K).
        surface, air: temperatures in °C.
        vapor_pressure: that of the air, in Pa.

    Source: the film theory of Spalding (1963), with Lewis's relation.
    """
    in_air = humidity_ratio(vapor_pressure)
    at_surface = humidity_ratio(saturation_pressure(surface))
    driving_force = (at_surface - in_air) / (1 + in_air)
    driving_force = np.where(np.abs(driving_force) < _LEAST_DRIVING_FORCE, _LEAST_DRIVING_FORCE, driving_force)
    specific_heat = (_SPECIFIC_HEAT_OF_DRY_AIR + in_air * _SPECIFIC_HEAT_OF_VAPOR) / (1 + in_air)
    water = np.divide(h, specific_heat) * np.log1p(driving_force)
    convected = np.multiply(h, np.subtract(surface, air)) * np.log1p(driving_force) / driving_force
    return Losses(heat=convected + water * latent_heat(surface), water=water)
