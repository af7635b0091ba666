"""The variables that a stage or a face can have for itself. Most can also be given for the whole process."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from chartgen.errors import errors_at
from chartgen.models.library import _material
from chartgen.models.variable import FRACTION, NOT_NEGATIVE, Bounds, Variable, choice
from chartgen.physics.media import FLUIDS
from chartgen.simulation import process

H = replace(_material.H, instead="air_speed")
MEDIUM = _material.MEDIUM
DURATION = Variable("duration", "Duration", "t", bounds=NOT_NEGATIVE, dimension="time")
FLUID = choice("fluid", "Medium", *FLUIDS, default="air")
AIR_SPEED = Variable("air_speed", "Air speed", "V", bounds=NOT_NEGATIVE, dimension="speed")
FLUID_SPEED = Variable("fluid_speed", "Speed of the medium", "V", bounds=NOT_NEGATIVE, dimension="speed", derived=True)
HUMIDITY = Variable(
    "humidity", "Relative humidity", "φ", bounds=FRACTION, dimension="share", accepts="85 %, or less above 32 °C"
)
WETNESS = Variable(
    "wetness",
    "Wet share of the surface",
    "w",
    bounds=FRACTION,
    words={"wrapped": 0.0, "wet": 1.0},
    dimension="share",
    accepts="wrapped",
)
PACKAGING = Variable(
    "packaging", "Packaging resistance", "R", bounds=NOT_NEGATIVE, dimension="thermal resistance", accepts="0"
)
EMISSIVITY = Variable("emissivity", "Emissivity", "ε", bounds=FRACTION, accepts=f"{process.EMISSIVITY}")
H_UNCERTAINTY = Variable(
    "h_uncertainty",
    "Uncertainty of h",
    bounds=Bounds(0, 1, "[)"),
    dimension="share",
    accepts="the medium's where h is estimated, or else 0",
)

SPEEDS = ("air_speed", "fluid_speed")
WAYS_TO_H = ("h", *SPEEDS)  # h is stated, or is estimated from a speed
OF_A_STAGE = {
    variable.name: variable
    for variable in (MEDIUM, H, AIR_SPEED, DURATION, FLUID_SPEED, HUMIDITY, WETNESS, PACKAGING, H_UNCERTAINTY)
}
OF_A_FACE = {variable.name: variable for variable in (H, PACKAGING, WETNESS, EMISSIVITY)}


def has_a_speed(names: Iterable[str]) -> bool:
    return any(name in SPEEDS for name in names)


def read_numbers(typed: Mapping[str, object], variables: Mapping[str, Variable]) -> dict[str, float]:
    """Read the typed values of these variables. Each number remembers the unit that it was typed in."""
    values = {}
    for name, variable in variables.items():
        if name in typed:
            with errors_at((name,)):
                values[name] = variable.read(typed[name])
    return {name: value for name, value in values.items() if isinstance(value, float)}
