"""The heat and the water that cross a face, by the temperature of the food just under it."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from chartgen.physics import humid_air, media
from chartgen.physics.arrays import Floats
from chartgen.simulation.body import Body
from chartgen.simulation.process import Surface

SLAB_LENGTH = 0.5  # m, about that of a full-size pan
# Air of no stated humidity is as in a chill room, but holds no more vapor than a humid summer's day.
USUAL_HUMIDITY = 0.85  # relative
MOST_USUAL_VAPOR = 4000.0  # Pa
FINEST_DIFFERENCE = 0.002  # K
CORRELATED_AS = {
    "slab": "plate",
    "brick": "plate",
    "cylinder": "cylinder",
    "can": "cylinder",
    "sphere": "sphere",
    "ellipsoid": "sphere",
}
"""For each shape, the body of `physics.media.convection` that stands for it."""
_COLDEST_SURFACE = -270.0  # °C


class Exposure(NamedTuple):
    """A surface, with all that its h needs to know of the body."""

    surface: Surface
    correlation: str  # a value of CORRELATED_AS
    length: float  # m, in Re and Ra


def flow_length(shape: str, sizes: tuple[Floats, ...] | tuple[float, ...]) -> Floats | float:
    """Return the length in Re and Ra, in m.

    It is the longer side of a brick's top, and the diameter across the flow of a round body.

    Parameters:
        shape: a name in `body.SIZES`.
        sizes: the full sizes in m, in the order of `body.SIZES`.
    """
    if shape == "slab":
        return SLAB_LENGTH
    if shape == "brick":
        _thickness, width, length = sizes
        return np.maximum(width, length)
    if shape == "ellipsoid":
        shortest, middle, _longest = np.sort(np.broadcast_arrays(*sizes), axis=0)
        return np.asarray(np.sqrt(shortest * middle))
    diameter = sizes[0]
    return diameter


def exposure(body: Body, surface: Surface, greatest_h: float = np.inf) -> Exposure:
    """Return a surface together with the correlation and the length that give its h.

    Parameters:
        body: the shape and its sizes.
        surface: one of its faces.
        greatest_h: in W/(m² K). A given h is cut down to this, so that an infinite one can be simulated.
    """
    if surface.h is not None:
        return Exposure(replace(surface, h=min(surface.h, greatest_h)), correlation="", length=0.0)
    length = surface.flow_length or float(flow_length(body.shape, body.sizes))
    return Exposure(surface, CORRELATED_AS[body.shape], length)


def steady_h(face: Exposure, medium: float) -> float | None:
    """Return the coefficient through medium and packaging in W/(m² K), or None if it varies as the surface cools.

    Parameters:
        face: the surface.
        medium: its medium's temperature in °C.
    """
    surface = face.surface
    is_steady = surface.h is not None or surface.h_taken_at is not None or not media.FLUIDS[surface.fluid].takes_speed
    if not is_steady or is_wet(surface):
        return None
    convection, radiation = _coefficients(face, np.array(medium), np.array(medium))
    return float(in_series(convection + radiation, np.array(surface.packaging)))


def in_series(h: Floats, resistance: Floats) -> Floats:
    """Return the overall coefficient U = 1/(1/h + R), in W/(m² K).

    Parameters:
        h: the surface coefficient in W/(m² K).
        resistance: R of the packaging, in m² K/W.
    """
    with np.errstate(divide="ignore"):
        return np.where(resistance == 0, h, 1 / (1 / h + resistance))


def is_wet(surface: Surface) -> bool:
    """Return whether water evaporates from a surface, which it does only in air."""
    return surface.wetness > 0 and surface.fluid == "air"


def vapor_pressure(humidity: float | None, air: Floats | float) -> Floats:
    """Return the pressure of the vapor in air, in Pa: the relative humidity times the saturation pressure.

    Parameters:
        humidity: relative, from 0 to 1, or None for the usual one.
        air: the temperature in °C.
    """
    saturated = humid_air.saturation_pressure(air)
    if humidity is None:
        return np.asarray(np.minimum(USUAL_HUMIDITY * saturated, MOST_USUAL_VAPOR))
    return np.asarray(humidity * saturated)


def differences(count: int) -> Floats:
    """Return the food's temperature less the medium's, in K, for each column of a table of fluxes.

    The column that is n from the middle has ±n²·FINEST_DIFFERENCE, so the columns crowd toward zero.

    Parameters:
        count: the number of columns on each side of the middle one.
    """
    numbers = np.arange(-count, count + 1.0)
    return np.asarray(FINEST_DIFFERENCE * numbers * np.abs(numbers))


class Fluxes(NamedTuple):
    """What leaves the food, with a row for each temperature of the medium and a column for each of `differences`."""

    heat: Floats  # W/m²
    water: Floats  # kg/(m² s)


@lru_cache(maxsize=64)
def fluxes(face: Exposure, media_temperatures: tuple[float, ...], count: int) -> Fluxes:
    """Return the table of the heat and the water that leave a face.

    A dry face loses (h_convection + h_radiation)·ΔT. On the wet share, `humid_air.wet_surface` replaces convection.

    Parameters:
        face: the surface.
        media_temperatures: in °C, one for each row.
        count: as for `differences`.
    """
    surface = face.surface
    difference = differences(count)
    medium = np.array(media_temperatures)[:, None]
    outside = np.maximum(medium + difference, _COLDEST_SURFACE)
    convection, radiation = _coefficients(face, medium, outside)
    heat = (convection + radiation) * difference
    water = np.zeros(outside.shape)
    if is_wet(surface):
        wet = humid_air.wet_surface(convection, outside, medium, vapor_pressure(surface.humidity, medium))
        heat = heat + surface.wetness * (wet.heat - convection * difference)
        water = surface.wetness * wet.water

    # Water's h dips near 4 °C. The flux must still grow with the difference, or a surface could have two temperatures.
    warmer_food = heat[:, count:]
    colder_food = heat[:, count::-1]  # both views run outward from the middle column
    warmer_food[:] = np.maximum.accumulate(warmer_food, axis=1)
    colder_food[:] = np.minimum.accumulate(colder_food, axis=1)

    if surface.packaging:  # the differences so far are those of the packaging's outside
        for row in range(len(medium)):
            under_the_packaging = difference + surface.packaging * heat[row]
            water[row] = np.interp(difference, under_the_packaging, water[row])
            heat[row] = np.interp(difference, under_the_packaging, heat[row])
    return Fluxes(heat, water)


def _coefficients(face: Exposure, medium: Floats, outside: Floats) -> tuple[Floats, Floats]:
    """Return the h of convection and of radiation, for an outer surface at `outside` °C. A given h is convection."""
    surface = face.surface
    zeros = np.zeros(np.shape(outside))
    if surface.h is not None:
        return np.full(zeros.shape, surface.h * surface.h_factor, dtype=float), zeros
    if surface.h_taken_at is not None:
        outside = np.full(zeros.shape, surface.h_taken_at, dtype=float)
    convection = media.convection(surface.fluid, face.correlation, face.length, surface.speed, medium, outside)
    radiation = media.radiation(surface.emissivity, medium, outside) if surface.fluid == "air" else zeros
    return surface.h_factor * convection, surface.h_factor * radiation
