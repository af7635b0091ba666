"""Chilling or freezing beef on a belt at given settings: the time, and the power that it takes (Ganni, 1979)."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from chartgen.errors import InputError
from chartgen.language import phrase
from chartgen.models.library import _catalog, _conveyor
from chartgen.models.model import Caution, Description, Formula, Model, Show, Usage
from chartgen.models.value import Value
from chartgen.models.variable import FRACTION, POSITIVE, ZERO_TO_INFINITY, Bounds, Variable, choice, temperature
from chartgen.papers.ganni import air, beef, belt, catalog, chilling, plant
from chartgen.physics.arrays import Floats

# The inputs of Ganni's methods of chilling and freezing, in their order.
_SLAB = ("thickness", "h", "air_temperature", "air_rise", "initial", "final")
# These are for a formula's `when`.
_CHILL = {"process": ("chill",)}
_FREEZE = {"process": ("freeze",)}
_CATALOG_PLANT = {"plant": ("catalog",)}
_SMOOTHED_PLANT = {"plant": ("continuous",)}

_GREATEST_LUMPED_BI = 0.1
_INCHES_PER_FOOT = 12

_VARIABLES = (
    *_conveyor.JOB,
    choice("method", "Method of chilling", "continuous", "sections", "lumped", default="continuous"),
    Variable("sections", "Sections of the belt", "N", bounds=Bounds(1, 100), default=10.0),
    _conveyor.AIR_TEMPERATURE,
    _conveyor.AIR_SPEED,
    _conveyor.AIR_FLOW,
    _conveyor.H,
    _conveyor.AIR_RISE,
    _conveyor.AIR_OFF,
    choice("plant", "Plant", "continuous", "catalog", default="continuous"),
    _catalog.CONDENSING_UNIT,
    _catalog.COIL,
    _catalog.COILS,
    _conveyor.EVAPORATING,
    *_conveyor.RESULTS,
    Variable("bi", "Biot number", "Bi", bounds=ZERO_TO_INFINITY, derived=True),
    Variable("capacity_ratio", "Ratio of capacity rates", "R", bounds=ZERO_TO_INFINITY, derived=True),
    Variable("belt_time", "Time on the belt, if longer than needed", bounds=POSITIVE, dimension="time", derived=True),
    Variable("along", "Distance along the belt", "x/ℓ", bounds=FRACTION),
    temperature("beef_along", "Mean temperature of the beef", "t", derived=True),
    temperature("air_along", "Temperature of the air", "t", derived=True),
)


def _one_count(sections: Floats) -> int:
    counts = np.unique(sections[~np.isnan(sections)])
    if counts.size > 1 or (counts % 1).any():
        raise InputError("sections must be one whole number")
    return int(counts.max(initial=1))


def _beef_along(*arguments: Floats, sections: int | None = None) -> Floats:
    beef_temperature, _ = chilling.along_belt(*arguments, sections=sections)
    return beef_temperature


def _air_along(*arguments: Floats, sections: int | None = None) -> Floats:
    _, air_temperature = chilling.along_belt(*arguments, sections=sections)
    return air_temperature


def _in_sections(function: Callable[..., Floats], sections: Floats, *arguments: Floats) -> Floats:
    return function(*arguments, sections=_one_count(sections))


def _chilling_formulas() -> Iterator[Formula]:
    """Yield the formulas of each method of chilling."""
    yield Formula("time", chilling.lumped_time, _SLAB, when=_CHILL | {"method": ("lumped",)})
    continuous = _CHILL | {"method": ("continuous",)}
    formulas = (
        Formula("time", chilling.chilling_time, _SLAB, when=continuous),
        Formula("beef_along", _beef_along, (*_SLAB, "along"), when=continuous),
        Formula("air_along", _air_along, (*_SLAB, "along"), when=continuous),
    )
    yield from formulas
    for formula in formulas:
        function = partial(_in_sections, formula.function)
        yield Formula(formula.output, function, ("sections", *formula.names), when=_CHILL | {"method": ("sections",)})


def _mean_air(air_temperature: Floats, air_rise: Floats) -> Floats:
    return air_temperature + air_rise / 2


def _h(air_speed: Floats, air_temperature: Floats, air_rise: Floats) -> Floats:
    return air.overall_coefficient(air_speed, _mean_air(air_temperature, air_rise))


def _biot(h: Floats, thickness: Floats) -> Floats:
    return h * thickness / (2 * _INCHES_PER_FOOT) / beef.CHILLING_CONDUCTIVITY


def _belt_fan_power(
    thickness: Floats,
    belt_time: Floats,
    air_speed: Floats,
    air_flow: Floats,
    air_temperature: Floats,
    air_rise: Floats,
    duty: Floats,
    load: Floats,
    friction: Floats,
) -> Floats:
    mean_air = _mean_air(air_temperature, air_rise)
    return belt.fan_power(thickness, belt_time, air_speed, air_flow, mean_air, duty, load, friction)


def _air_off_at_the_coils(coil: Floats, coils: Floats, evaporating: Floats, load: Floats) -> Floats:
    return evaporating + load / _catalog.coil_conductance(coil, coils)


def _load_of_the_coils(coil: Floats, coils: Floats, evaporating: Floats, air_off: Floats) -> Floats:
    return (air_off - evaporating) * _catalog.coil_conductance(coil, coils)


def _power_of_the_unit(process: str, condensing_unit: str, evaporating: Floats, load: Floats) -> Floats:
    """Return the input of a catalog's compressor and pump in hp/ton."""
    unit = catalog.UNITS[condensing_unit]
    if unit.process != process:
        raise InputError(f"{condensing_unit.upper()} is a unit to {unit.process} with, not to {process}")
    shaft_power = unit.shaft_power(evaporating, unit.condensing(evaporating))
    return unit.input_power(shaft_power) / load


_OF_A_SMOOTHED_PLANT = (
    Formula("evaporating", plant.evaporating, ("air_off", "air_flow")),
    Formula("coil_fan_power", plant.coil_fan_power, ("air_flow",)),
    Formula("compressor_power", plant.compressor_power, ("process", "evaporating")),
)
_OF_A_CATALOG_PLANT = (
    *_catalog.UNIT_FORMULAS,
    Formula("air_off", _air_off_at_the_coils),
    Formula("load", _load_of_the_coils),
    Formula("air_flow", lambda coil, coils, load: _catalog.coil_air_flow(coil, coils) / load),
    Formula("coil_fan_power", lambda coil, coils, load: _catalog.coil_fan_input(coil, coils) / load),
    Formula("compressor_power", _power_of_the_unit),
)
_FORMULAS = (
    *_conveyor.shared_formulas("belt_time"),
    Formula("belt_time", lambda time: time, unless=("belt_time",)),
    Formula("air_rise", air.rise, ("air_temperature", "air_flow")),
    Formula("air_off", lambda air_temperature, air_rise: air_temperature + air_rise),
    Formula("h", _h),
    Formula("bi", _biot),
    Formula("capacity_ratio", lambda air_rise, initial, final: air_rise / (initial - final), when=_CHILL),
    *_chilling_formulas(),
    Formula("time", lambda *slab: _conveyor.frozen(*slab).time, _SLAB, when=_FREEZE),
    *(
        Formula(place, partial(_conveyor.at_the_end, place), ("process", *_SLAB), when={"method": ("continuous",)})
        for place in _conveyor.PLACES
    ),
    Formula("belt_fan_power", _belt_fan_power),
    *(replace(formula, when=_SMOOTHED_PLANT) for formula in _OF_A_SMOOTHED_PLANT),
    *(replace(formula, when=_CATALOG_PLANT) for formula in _OF_A_CATALOG_PLANT),
    Formula(
        "power",
        lambda compressor_power, coil_fan_power, belt_fan_power: compressor_power + coil_fan_power + belt_fan_power,
    ),
)


def _is_beyond_the_smoothed_plant(plant: str, process: str, evaporating: Floats, power: Floats) -> Any:
    """`power` is an input only so that the caution is silent where the plant's power cannot be computed."""
    return np.logical_and(plant == "continuous", _conveyor.is_beyond_the_fit(process, evaporating))


_CAUTIONS = (
    Caution(
        "Bi is over 0.1, where the lumped model does not hold",
        lambda method, bi: (method == "lumped") & (bi > _GREATEST_LUMPED_BI),
    ),
    Caution("the evaporating temperature is beyond the equipment’s data", _is_beyond_the_smoothed_plant),
    _catalog.BEYOND_THE_DATA,
    _conveyor.CRUST,
)


def _explain(values: Mapping[str, Value], show: Show) -> str | None:
    if reason := _conveyor.wrong_way(values, show) or _catalog.explain(values, show):
        return reason
    # A number that is not known is NaN here, so that every comparison with it is false.
    numbers = {name: value for name, value in values.items() if isinstance(value, float)}
    air_on = numbers.get("air_temperature", math.nan)
    final = numbers.get("final", math.nan)
    if air_on >= final:
        return f"air at {show('final', air_on)} is too warm ever to finish: it must be below {show('final', final)}"
    if air_on + numbers.get("air_rise", math.nan) >= numbers.get("initial", math.nan):
        return "there is too little air: it would leave warmer than the beef comes in"
    seeks_a_freezing_time = values.get("process") == "freeze" and "time" not in values
    if seeks_a_freezing_time and "h" in values and "final" in values and values.get("air_rise"):
        return "there is too little air: part of the way along the belt it would be as warm as the freezing beef"
    return None


def _describe(usage: Usage) -> Description:
    air_is_steady = usage.values("air_rise") == [0.0]
    assumptions = [phrase("conveyor.steady_air" if air_is_steady else "conveyor.counterflow")]
    if "lumped" in usage.values("method"):
        assumptions.insert(0, phrase("conveyor.lumped"))
        valid_range = [phrase("conveyor.lumped_range")]
    else:
        valid_range = [phrase("conveyor.valid_range"), *_conveyor.crust_remark(usage)]
    # A process that the subtitle names is left out of the footer's conditions.
    subtitle = phrase(f"conveyor.subtitle.{usage.only('process') or 'either'}")
    return _conveyor.describe(usage, subtitle, phrase("conveyor.source"), " ".join(assumptions), " ".join(valid_range))


MODEL = Model(
    name="conveyor",
    summary="Time and power to chill or freeze beef on a belt, at given settings of the air",
    variables=_VARIABLES,
    formulas=_conveyor.in_his_units(_VARIABLES, _FORMULAS),
    describe=_describe,
    explain=_explain,
    cautions=_conveyor.in_his_units(_VARIABLES, _CAUTIONS),
    workings=("bi", "h", "air_rise"),
)
