"""The answers that follow from a history: a temperature, a time, the heat, the load and the loss of weight."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from chartgen.models.library import _bodies, _material
from chartgen.models.library.product import positions, questions
from chartgen.models.library.product.histories import QUICK, read_histories
from chartgen.models.library.product.ladders import ladders, ladders_of_a_time
from chartgen.models.library.product.process.legs import legs_of, total_duration
from chartgen.models.library.product.process.stages import Stages
from chartgen.models.library.product.questions import CASES, TEMPERATURES, case_inputs, is_simulated
from chartgen.models.model import Formula, Question, Slow, Values
from chartgen.models.variable import ANY_NUMBER, NOT_NEGATIVE, Bounds, Variable, positive, temperature
from chartgen.physics.arrays import Floats
from chartgen.simulation.history import History

_AMOUNTS = ("heat", "weight_loss")
_TARGETS = (*TEMPERATURES, *_AMOUNTS)
ENDS = (*_TARGETS, *questions.TOTALS)
"""The variables whose given value sets the time at which a process ends."""

_SPOT_POSITIONS = {"center_temperature": 0.0, "surface_temperature": 1.0, "mean_temperature": "mean"}

VARIABLES = (
    replace(_bodies.POSITION, words={**_bodies.POSITION.words, "corner": "corner", "slowest": positions.SLOWEST}),
    _material.TIME,
    _material.TEMPERATURE,
    temperature("center_temperature", "Center temperature", "T_c", derived=True),
    temperature("surface_temperature", "Surface temperature", "T_s", derived=True),
    temperature("mean_temperature", "Mean temperature", "T_m", derived=True),
    Variable("heat", "Heat given up", "q", bounds=ANY_NUMBER, dimension="specific enthalpy", derived=True),
    positive("throughput", "Throughput", "G", "mass flow"),
    Variable("load", "Mean load", "Q", bounds=NOT_NEGATIVE, dimension="heat flow", derived=True),
    Variable("weight_loss", "Weight loss", bounds=Bounds(-1, 1), dimension="share", derived=True),
)


def _position_of(name: str, values: Values) -> Any:
    """Return where the temperature variable of this name is taken."""
    return values["position"] if name == "temperature" else _SPOT_POSITIONS[name]


def _temperature(name: str, history: History, values: Values) -> Floats:
    return positions.temperature_at(history, values["shape"], _position_of(name, values), values["time"])


def _amount(name: str, history: History, values: Values) -> Floats:
    return history.amount_at(name, values["time"])


def _time_to_the_target(history: History, values: Values) -> Floats:
    name = next(name for name in _TARGETS if name in values)
    if name in _AMOUNTS:
        return history.time_to_amount(name, values[name])
    return positions.time_to(history, values["shape"], _position_of(name, values), values[name])


def _inputs(output: str, known: str, question: Question) -> list[str]:
    """List the inputs of a formula that reads `output` from a history at the point where `known` has its value."""
    names = [*case_inputs(question), *CASES, known]
    if "temperature" in (output, known):
        names.append("position")
    return names


def _time_inputs(question: Question) -> list[str]:
    target = next((name for name in _TARGETS if name in question.given), "temperature")
    return _inputs("time", target, question)


def _at_a_time(name: str, read: Callable[[str, History, Values], Floats]) -> Formula:
    """Make the formula that reads the named variable from a history at a known time."""
    return Formula(
        name,
        partial(read_histories, read=partial(read, name)),
        names_for=partial(_inputs, name, "time"),
        only_if=is_simulated,
        slow=Slow(ladders, QUICK),
    )


def _process_end(values: Values) -> Any:
    """Return the time in s at which the last stage ends. A logged stage with no duration ends with its log."""
    legs = legs_of(values)
    end = total_duration(legs)
    if course := legs[-1].course:
        return np.where(np.isinf(end), course.times[-1], end)
    return end


def _process_end_inputs(question: Question) -> list[str]:
    return [*questions.media_inputs(question), *questions.parts_named("duration", question)]


def _ends_with_the_process(question: Question) -> bool:
    """Tell whether the answers are for the end of the last stage or of the log, since nothing else sets the time."""
    return "time" not in question and not _a_target_sets_the_time(question) and _process_has_an_end(question)


def _a_target_sets_the_time(question: Question) -> bool:
    """A given target does not set the time if it is there to fix a cause, such as a size or a duration."""
    if not any(name in question.given for name in ENDS):
        return False
    seeks_a_cause = any(name in ladders(question) for name in question.wanted)
    return "rule" in question or not seeks_a_cause


def _process_has_an_end(question: Question) -> bool:
    stages = question.given.get("stages")
    if not isinstance(stages, Stages):
        return "medium_log" in question
    key, last_stage = list(stages.by_key.items())[-1]
    has_a_medium = "medium" in last_stage.numbers or f"{key}.medium" in question
    follows_the_log = "medium_log" in question and not has_a_medium
    has_a_duration = math.isfinite(last_stage.numbers.get("duration", math.inf)) or f"{key}.duration" in question
    return follows_the_log or has_a_duration


FORMULAS = (
    Formula("time", _process_end, names_for=_process_end_inputs, only_if=_ends_with_the_process),
    Formula(
        "time",
        partial(read_histories, read=_time_to_the_target),
        names_for=_time_inputs,
        only_if=is_simulated,
        slow=Slow(ladders_of_a_time, QUICK),
    ),
    *(_at_a_time(name, _temperature) for name in TEMPERATURES),
    *(_at_a_time(name, _amount) for name in _AMOUNTS),
    Formula("load", lambda throughput, heat: throughput * np.abs(heat)),
)
