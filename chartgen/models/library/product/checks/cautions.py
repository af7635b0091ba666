"""Where the model still answers, but outside its valid range."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from chartgen.language import say
from chartgen.models.library.product import questions
from chartgen.models.library.product.formulas import series, surface
from chartgen.models.library.product.formulas.verdict import slow_end_of
from chartgen.models.library.product.histories import read_histories
from chartgen.models.library.product.process.legs import Leg, legs_of, typical_surfaces
from chartgen.models.library.product.process.parts import SPEEDS, has_a_speed
from chartgen.models.library.product.questions import CASES, has_food, is_linear, is_simulated, named_in
from chartgen.models.model import Caution, Condition, Question, Values
from chartgen.physics import food, humid_air, media
from chartgen.physics.arrays import Floats
from chartgen.simulation.clocks import Clocks
from chartgen.simulation.history import History

GREATEST_H_OF_AIR = 200.0  # W/(m² K)
_HOTTEST_UNDER_PRESSURE = 150.0  # °C
_MOST_WEIGHT_LOSS = 0.25  # of the mass
_SOLVER_ROUNDING = 1e-6  # K
_SERIES_ROUNDING = 1e-9  # K

Event = Callable[[History, Values, Floats], Any]
"""Tells, for each time, whether something has happened in a history by then."""


def _has_frozen(history: History, values: Values, time: Floats) -> Any:
    return history.extreme_until(time, highest=False) < -_SOLVER_ROUNDING


def _has_left_the_known_properties(history: History, values: Values, time: Floats) -> Any:
    was_too_cold = history.extreme_until(time, highest=False) < food.COLDEST - _SOLVER_ROUNDING
    was_too_hot = history.extreme_until(time, highest=True) > food.HOTTEST + _SOLVER_ROUNDING
    return was_too_cold | was_too_hot


def _has_boiled(history: History, values: Values, time: Floats) -> Any:
    hot_legs = [leg for leg in legs_of(values) if leg.hottest > humid_air.BOILING_POINT]
    if all(_is_under_pressure(leg) for leg in hot_legs):
        return False
    return history.extreme_until(time, highest=True) > humid_air.BOILING_POINT + _SOLVER_ROUNDING


def _is_under_pressure(leg: Leg) -> bool:
    """Tell whether a medium above the boiling point must be in a retort.

    Water and steam must be. So must a medium that has no name and too high an h for air.
    """
    is_air = leg.fluid == "air" and (leg.names_its_fluid or leg.numbers.get("h", 0) <= GREATEST_H_OF_AIR)
    return not is_air and leg.fluid != "plate" and leg.hottest <= _HOTTEST_UNDER_PRESSURE


def _has_dried(history: History, values: Values, time: Floats) -> Any:
    return history.weight_loss.any() and history.amount_at("weight_loss", time) > _MOST_WEIGHT_LOSS


def _happens(event: Event, values: Values) -> Any:
    """Tell whether the event happens by the stated time, or before the product is as cold as a rule demands."""

    def by_the_stated_time(history: History, case_values: Values) -> Any:
        return event(history, case_values, case_values["time"])

    def by_the_end_of_the_rule(history: History, case_values: Values) -> Any:
        end = Clocks(history).finish(case_values["rule"].lowest)
        return event(history, case_values, np.array([end if np.isfinite(end) else 0.0]))

    # The answers come back as 1, 0, or NaN for a case that cannot exist.
    happens: Any = False
    if "time" in values:
        happens = read_histories(values, by_the_stated_time) > 0
    if "rule" in values:
        at_the_slow_end = {**values, **slow_end_of(values["rule"])}
        happens = happens | (read_histories(at_the_slow_end, by_the_end_of_the_rule) > 0)
    return happens


def _event_inputs(question: Question) -> list[str]:
    names = [*questions.case_inputs(question), *CASES]
    if is_simulated(question) and ("time" in question or "rule" not in question):
        names.append("time")
    if "rule" in question:
        names.append("rule")
    return names


def _has_a_history(question: Question) -> bool:
    return is_simulated(question) or ("rule" in question and "shape" in question)


def _has_a_history_of_a_food(question: Question) -> bool:
    return _has_a_history(question) and has_food(question)


def _has_a_history_of_constants(question: Question) -> bool:
    return _has_a_history(question) and not has_food(question)


def _event_caution(message: str, event: Event, only_if: Condition, *, dashed: bool = True) -> Caution:
    return Caution(message, partial(_happens, event), names_for=_event_inputs, only_if=only_if, dashed=dashed)


def _is_frozen_by_the_series(values: Values) -> Any:
    """The corner is ahead of every other point, so the coldest temperature is the corner's or the initial one."""
    return np.minimum(values["initial"], series.temperature_at("corner", values)) < -_SERIES_ROUNDING


def _flow_inputs(question: Question) -> list[str]:
    names = [*surface.flow_length_inputs(question), "fluid", "initial", *questions.media_inputs(question)]
    if "stages" in question:
        return names + questions.parts_in(question)
    return names + named_in(question, *SPEEDS)


def _may_estimate_h(question: Question) -> bool:
    if "shape" not in question:
        return False
    return "stages" in question or has_a_speed(question) or not questions.takes_h(question)


def _is_h_extrapolated(values: Values) -> Any:
    legs = legs_of(values)
    is_extrapolated = np.zeros(1, bool)
    for leg, typical_surface in zip(legs, typical_surfaces(values["initial"], legs), strict=True):
        if leg.estimates_h:
            flow = surface.flow(values, leg, typical_surface)
            is_extrapolated = np.logical_or(is_extrapolated, media.is_out_of_range(*flow))
    return is_extrapolated


def _has_an_idle_speed(values: Values) -> bool:
    """Tell whether a speed is stated for a medium whose h does not depend on it."""
    return any("fluid_speed" in leg.numbers and not media.FLUIDS[leg.fluid].takes_speed for leg in legs_of(values))


CAUTIONS = (
    _event_caution(say("caution.properties"), _has_left_the_known_properties, _has_a_history_of_a_food),
    _event_caution(say("caution.dries"), _has_dried, _has_a_history),
    _event_caution(say("caution.boils"), _has_boiled, _has_a_history_of_a_food),
    _event_caution(say("caution.freezing_ignored"), _has_frozen, _has_a_history_of_constants, dashed=False),
    Caution(
        say("caution.freezing_ignored"),
        _is_frozen_by_the_series,
        names_for=series.temperature_inputs,
        only_if=lambda question: "shape" in question and is_linear(question),
        dashed=False,
    ),
    Caution(say("caution.h_extrapolated"), _is_h_extrapolated, names_for=_flow_inputs, only_if=_may_estimate_h),
    Caution(
        say("caution.idle_speed"), _has_an_idle_speed, names_for=_flow_inputs, only_if=_may_estimate_h, dashed=False
    ),
)
