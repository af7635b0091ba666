"""Where the model still answers, but outside its valid range."""

from collections.abc import Callable
from functools import partial, reduce
from typing import Any

import numpy as np

from chartgen.language import say
from chartgen.models.library.product import questions
from chartgen.models.library.product.cases import answers
from chartgen.models.library.product.formulas import series, surface
from chartgen.models.library.product.formulas.verdict import slow_end_of
from chartgen.models.library.product.process.legs import Leg, legs_of, typical_surfaces
from chartgen.models.library.product.process.parts import SPEEDS
from chartgen.models.library.product.questions import CASES, has_food, is_linear, is_simulated
from chartgen.models.model import Caution, Question, Values
from chartgen.physics import food, humid_air, media
from chartgen.physics.arrays import Floats
from chartgen.simulation.clocks import Clocks
from chartgen.simulation.history import History

GREATEST_H_OF_AIR = 200.0  # W/(m² K)
_HOTTEST_UNDER_PRESSURE = 150.0  # °C
_DRYING = 0.25  # of the mass
_SLACK = 1e-6  # K

Test = Callable[[History, Values, Floats], Any]
"""Whether something has happened by each time."""


def _is_frozen(history: History, values: Values, time: Floats) -> Any:
    return history.extreme_until(time, highest=False) < -_SLACK


def _is_beyond_the_properties(history: History, values: Values, time: Floats) -> Any:
    is_too_cold = history.extreme_until(time, highest=False) < food.COLDEST - _SLACK
    return is_too_cold | (history.extreme_until(time, highest=True) > food.HOTTEST + _SLACK)


def _is_under_pressure(leg: Leg) -> bool:
    """Water or steam above boiling can only be in a retort. So is a medium with no name and too high an h for air."""
    is_a_gas = leg.fluid == "air" and (leg.names_its_fluid or leg.numbers.get("h", 0) <= GREATEST_H_OF_AIR)
    return not is_a_gas and leg.fluid != "plate" and leg.extremes[1] <= _HOTTEST_UNDER_PRESSURE


def _boils(history: History, values: Values, time: Floats) -> Any:
    hot = [leg for leg in legs_of(values) if leg.extremes[1] > humid_air.BOILING_POINT]
    if all(map(_is_under_pressure, hot)):
        return False
    return history.extreme_until(time, highest=True) > humid_air.BOILING_POINT + _SLACK


def _dries(history: History, values: Values, time: Floats) -> Any:
    return history.weight_loss.any() and history.amount_at("weight_loss", time) > _DRYING


def _happens(test: Test, values: Values) -> Any:
    """By the time that is stated, or by the time that a rule is done with."""

    def by_the_time(history: History, own: Values) -> Any:
        return test(history, own, own["time"])

    def under_the_rule(history: History, own: Values) -> Any:
        end = Clocks(history).finish(own["rule"].lowest)
        return test(history, own, np.array([end if np.isfinite(end) else 0.0]))

    happens = answers(values, by_the_time) > 0 if "time" in values else False
    if "rule" not in values:
        return happens
    return happens | (answers({**values, **slow_end_of(values["rule"])}, under_the_rule) > 0)


def _inputs(question: Question) -> list[str]:
    is_timed = is_simulated(question) and ("time" in question or "rule" not in question)
    ends = [*(["time"] if is_timed else []), *(["rule"] if "rule" in question else [])]
    return [*questions.case_inputs(question), *CASES, *ends]


def _of_the_history(message_id: str, test: Test, with_a_food: bool | None, *, dashed: bool = True) -> Caution:
    def applies(question: Question) -> bool:
        has_a_history = is_simulated(question) or ("rule" in question and "shape" in question)
        return has_a_history and with_a_food in (None, has_food(question))

    return Caution(say(message_id), partial(_happens, test), names_for=_inputs, only_if=applies, dashed=dashed)


def _is_frozen_by_the_series(values: Values) -> Any:
    return np.minimum(values["initial"], series.temperature_at("corner", values)) < -1e-9


def _flow_inputs(question: Question) -> list[str]:
    names = [*surface.flow_inputs(question), "fluid", "initial", *questions.media_inputs(question)]
    if "stages" in question:
        return [*names, *questions.parts_in(question)]
    return [*names, *(name for name in SPEEDS if name in question)]


def _may_estimate_h(question: Question) -> bool:
    has_a_speed = any(name in question for name in SPEEDS)
    return "shape" in question and ("stages" in question or has_a_speed or not questions.takes_h(question))


def _is_h_extrapolated(values: Values) -> Any:
    legs = legs_of(values)
    flows = zip(legs, typical_surfaces(values["initial"], legs), strict=True)
    beyond = [media.is_out_of_range(*surface.flow(values, leg, at)) for leg, at in flows if leg.estimates_h]
    return reduce(np.logical_or, beyond, np.zeros(1, bool))


def _has_an_idle_speed(values: Values) -> bool:
    return any("fluid_speed" in leg.numbers and not media.FLUIDS[leg.fluid].takes_speed for leg in legs_of(values))


CAUTIONS = (
    _of_the_history("caution.properties", _is_beyond_the_properties, with_a_food=True),
    _of_the_history("caution.dries", _dries, with_a_food=None),
    _of_the_history("caution.boils", _boils, with_a_food=True),
    _of_the_history("caution.freezing_ignored", _is_frozen, with_a_food=False, dashed=False),
    Caution(
        say("caution.freezing_ignored"),
        _is_frozen_by_the_series,
        names_for=series.inputs("initial", "medium", "bis", "fos"),
        only_if=lambda question: "shape" in question and is_linear(question),
        dashed=False,
    ),
    Caution(say("caution.h_extrapolated"), _is_h_extrapolated, names_for=_flow_inputs, only_if=_may_estimate_h),
    Caution(
        say("caution.idle_speed"), _has_an_idle_speed, names_for=_flow_inputs, only_if=_may_estimate_h, dashed=False
    ),
)
