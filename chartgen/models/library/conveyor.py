"""Chilling or freezing beef on a belt at given settings: the time, and the power that it takes (Ganni, 1979)."""

from collections.abc import Iterator, Mapping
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

_SLAB = ("thickness", "h", "air_temperature", "air_rise", "initial")
_FREEZE = {"process": ("freeze",)}
_CATALOG, _SMOOTHED = {"plant": ("catalog",)}, {"plant": ("continuous",)}
_LUMPED_BELOW = 0.1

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
    *_catalog.VARIABLES,
    _conveyor.EVAPORATING,
    *_conveyor.RESULTS,
    Variable("bi", "Biot number", "Bi", bounds=ZERO_TO_INFINITY, derived=True),
    Variable("capacity_ratio", "Ratio of capacity rates", "R", bounds=ZERO_TO_INFINITY, derived=True),
    Variable("belt_time", "Time on the belt, if longer than needed", bounds=POSITIVE, dimension="time", derived=True),
    Variable("along", "Distance along the belt", "x/ℓ", bounds=FRACTION),
    temperature("beef_along", "Mean temperature of the beef", "t", derived=True),
    temperature("air_along", "Temperature of the air", "t", derived=True),
)


def _count(sections: Floats) -> int:
    counts = np.unique(sections[~np.isnan(sections)])
    if counts.size > 1 or (counts % 1).any():
        raise InputError("sections must be one whole number")
    return int(counts.max(initial=1))


def _chilling_formulas(method: str, *extra: str) -> Iterator[Formula]:
    when, inputs = {"process": ("chill",), "method": (method,)}, (*extra, *_SLAB, "final")

    def call(function: Any, values: tuple[Floats, ...]) -> Any:
        return function(*values[len(extra) :], sections=_count(values[0]) if extra else None)

    yield Formula("time", lambda *values: call(chilling.chilling_time, values), inputs, when)
    yield Formula("beef_along", lambda *values: call(chilling.along_belt, values)[0], (*inputs, "along"), when)
    yield Formula("air_along", lambda *values: call(chilling.along_belt, values)[1], (*inputs, "along"), when)


def _mean_air(air_temperature: Floats, air_rise: Floats) -> Floats:
    return air_temperature + air_rise / 2


def _belt_fan(*values: Floats) -> Floats:
    thickness, time, speed, flow, air_on, rise, *rest = values
    return belt.fan_power(thickness, time, speed, flow, _mean_air(air_on, rise), *rest)


def _unit_power(process: str, unit: str, evaporating: Floats, load: Floats) -> Floats:
    machine = catalog.UNITS[unit]
    if machine.process != process:
        raise InputError(f"{unit.upper()} is a unit to {machine.process} with, not to {process}")
    return machine.input_power(machine.shaft_power(evaporating, machine.condensing(evaporating))) / load


_FORMULAS = (
    *_conveyor.shared_formulas("belt_time"),
    Formula("belt_time", lambda time: time, unless=("belt_time",)),
    Formula("air_rise", lambda air_temperature, air_flow: air.rise(air_temperature, air_flow)),
    Formula("air_off", lambda air_temperature, air_rise: air_temperature + air_rise),
    Formula(
        "h",
        lambda air_speed, *on_and_rise: air.overall_coefficient(air_speed, _mean_air(*on_and_rise)),
        ("air_speed", *_SLAB[2:4]),
    ),
    Formula("bi", lambda h, thickness: h * thickness / 24 / beef.CHILLING_CONDUCTIVITY),
    Formula(
        "capacity_ratio", lambda air_rise, initial, final: air_rise / (initial - final), when={"process": ("chill",)}
    ),
    Formula("time", chilling.lumped_time, (*_SLAB, "final"), {"process": ("chill",), "method": ("lumped",)}),
    *_chilling_formulas("continuous"),
    *_chilling_formulas("sections", "sections"),
    Formula("time", lambda *values: _conveyor.frozen(*values).time, (*_SLAB, "final"), _FREEZE),
    *(
        Formula(place, partial(_conveyor.at_the_end, place), ("process", *_SLAB, "final"), {"method": ("continuous",)})
        for place in _conveyor.PLACES
    ),
    Formula(
        "belt_fan_power",
        _belt_fan,
        ("thickness", "belt_time", "air_speed", "air_flow", *_SLAB[2:4], "duty", "load", "friction"),
    ),
    Formula("evaporating", lambda air_off, air_flow: plant.evaporating(air_off, air_flow), when=_SMOOTHED),
    Formula("coil_fan_power", lambda air_flow: plant.coil_fan_power(air_flow), when=_SMOOTHED),
    Formula(
        "compressor_power", lambda process, evaporating: plant.compressor_power(process, evaporating), when=_SMOOTHED
    ),
    *_catalog.balance_formulas(_CATALOG),
    Formula("air_flow", lambda coil, coils, load: catalog.coils(coil, coils)[2] / load, when=_CATALOG),
    Formula("coil_fan_power", lambda coil, coils, load: catalog.coils(coil, coils)[1] / load, when=_CATALOG),
    Formula("compressor_power", _unit_power, ("process", "condensing_unit", "evaporating", "load"), _CATALOG),
    Formula(
        "power",
        lambda compressor_power, coil_fan_power, belt_fan_power: compressor_power + coil_fan_power + belt_fan_power,
    ),
)

_CAUTIONS = (
    Caution(
        "Bi is over 0.1, where the lumped model does not hold",
        lambda method, bi: (method == "lumped") & (bi > _LUMPED_BELOW),
    ),
    Caution(
        "the evaporating temperature is beyond the equipment’s data",
        lambda plant, process, evaporating, power: (
            (plant == "continuous") & _conveyor.beyond_the_fit(process, evaporating)
        ),
    ),
    _catalog.BEYOND_THE_DATA,
    _conveyor.CRUST,
)


def _explain(values: Mapping[str, Value], show: Show) -> str | None:
    if reason := _conveyor.wrong_way(values, show) or _catalog.explain(values, show):
        return reason
    air_on, rise, initial, final = (values.get(name) for name in (*_SLAB[2:], "final"))
    if isinstance(air_on, float) and isinstance(final, float) and air_on >= final:
        return f"air at {show('final', air_on)} is too warm ever to finish: it must be below {show('final', final)}"
    if (
        isinstance(air_on, float)
        and isinstance(rise, float)
        and isinstance(initial, float)
        and air_on + rise >= initial
    ):
        return "there is too little air: it would leave warmer than the beef comes in"
    if values.get("process") == "freeze" and "time" not in values and {"h", "final"} <= set(values) and rise:
        return "there is too little air: part of the way along the belt it would be as warm as the freezing beef"
    return None


def _describe(usage: Usage) -> Description:
    assumptions = [phrase("conveyor.steady_air" if usage.values("air_rise") == [0.0] else "conveyor.counterflow")]
    valid_range = [phrase("conveyor.valid_range"), *_conveyor.crust_remark(usage)]
    if "lumped" in usage.values("method"):
        assumptions, valid_range = [phrase("conveyor.lumped"), *assumptions], [phrase("conveyor.lumped_range")]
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
