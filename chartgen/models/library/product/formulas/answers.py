"""The answers that follow from a history: a temperature, a time, the heat, the load and the loss of weight."""

import math
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from chartgen.errors import BadValues, error_at
from chartgen.language import say
from chartgen.models.library import _bodies, _material
from chartgen.models.library.product import questions
from chartgen.models.library.product.cases import QUICK, answers
from chartgen.models.library.product.ladders import ladders, ladders_of_a_time
from chartgen.models.library.product.process.legs import legs_of
from chartgen.models.library.product.process.stages import Stages
from chartgen.models.library.product.questions import CASES, SPOTS, TEMPERATURES, case_inputs, is_simulated
from chartgen.models.model import Formula, Question, Slow, Values
from chartgen.models.value import Compound
from chartgen.models.variable import ANY_NUMBER, NOT_NEGATIVE, Bounds, Variable, positive, temperature
from chartgen.physics.arrays import Floats
from chartgen.simulation.history import History, Place

_AMOUNTS = ("heat", "weight_loss")
_TARGETS = (*TEMPERATURES, *_AMOUNTS)
ENDS = (*_TARGETS, *questions.TOTALS)  # a given one of these sets the time
_SPOT_POSITIONS = {"center_temperature": 0.0, "surface_temperature": 1.0, "mean_temperature": "mean"}


@dataclass(frozen=True)
class Slowest(Compound):
    """The point that lags most. It is the center, unless the top and the bottom differ."""

    def __str__(self) -> str:
        return "slowest"

    def identity(self) -> object:
        return 0.0


SLOWEST = Slowest()
VARIABLES = (
    replace(_bodies.POSITION, words={**_bodies.POSITION.words, "corner": "corner", "slowest": SLOWEST}),
    _material.TIME,
    _material.TEMPERATURE,
    *(temperature(f"{s}_temperature", f"{s.capitalize()} temperature", f"T_{s[0]}", derived=True) for s in SPOTS),
    Variable("heat", "Heat given up", "q", bounds=ANY_NUMBER, dimension="specific enthalpy", derived=True),
    positive("throughput", "Throughput", "G", "mass flow"),
    Variable("load", "Mean load", "Q", bounds=NOT_NEGATIVE, dimension="heat flow", derived=True),
    Variable("weight_loss", "Weight loss", bounds=Bounds(-1, 1), dimension="share", derived=True),
)


def point(shape: str, position: Any) -> Any:
    """A position as the series takes it."""
    if isinstance(position, str) and position == "corner" and shape not in ("can", "brick"):
        raise BadValues([error_at(("position",), say("refusal.no_corner", shape=say(f"body.{shape}")))])
    return 0.0 if isinstance(position, Slowest) else position


def place_of(history: History, shape: str, position: Any, *, cools: bool) -> Place:
    if isinstance(position, Slowest) and history.upright_axis is not None:
        return "warmest" if cools else "coldest"
    at = point(shape, position)
    return at if isinstance(at, str) else np.atleast_1d(at)  # type: ignore[return-value]


def temperature_at(history: History, shape: str, position: Any, time: Floats) -> Floats:
    def found(cools: bool) -> Floats:
        return history.temperature_at(place_of(history, shape, position, cools=cools), time)

    if not isinstance(position, Slowest):
        return found(True)
    return np.where(history.temperature_at("mean", time) <= history.process.initial, found(True), found(False))


def _temperature(name: str, history: History, values: Values) -> Floats:
    return temperature_at(history, values["shape"], _SPOT_POSITIONS.get(name, values.get("position")), values["time"])


def _time(history: History, values: Values) -> Floats:
    name = next(name for name in _TARGETS if name in values)
    if name in _AMOUNTS:
        return history.time_to_amount(name, values[name])
    position, target = _SPOT_POSITIONS.get(name, values.get("position")), values[name]

    def found(cools: bool) -> Floats:
        return history.time_to(place_of(history, values["shape"], position, cools=cools), target)

    if not isinstance(position, Slowest):
        return found(True)
    return np.where(target < values["initial"], found(True), found(False))


def _amount(name: str, history: History, values: Values) -> Floats:
    return history.amount_at(name, values["time"])


def _target(question: Question) -> str:
    """What a time is asked for by."""
    return next((name for name in _TARGETS if name in question.given), "temperature")


def _inputs(result: str, other: str, question: Question) -> list[str]:
    has_a_position = "temperature" in (result, other)
    return [*case_inputs(question), *CASES, other, *(["position"] if has_a_position else [])]


def _from_the_history(name: str, answer: Any) -> Formula:
    return Formula(
        name,
        partial(answers, answer=partial(answer, name)),
        names_for=partial(_inputs, name, "time"),
        only_if=is_simulated,
        slow=Slow(ladders, QUICK),
    )


def _end_inputs(question: Question) -> list[str]:
    durations = [name for name in questions.parts_in(question) if name.endswith(".duration")]
    return [*questions.media_inputs(question), *durations]


def _end(values: Values) -> Any:
    legs = legs_of(values)
    end = sum(leg.duration for leg in legs)
    return np.where(np.isinf(end), legs[-1].course.times[-1], end) if legs[-1].course else end


def _ends_with_the_process(question: Question) -> bool:
    """With no time stated, and no target to set one, the answers are for the end of the last stage or of the log."""
    if "time" in question:
        return False
    if any(name in question.given for name in ENDS):
        seeks_a_cause = any(name in ladders(question) for name in question.wanted)
        if "rule" in question or not seeks_a_cause:
            return False
    stages = question.given.get("stages")
    if not isinstance(stages, Stages):
        return "medium_log" in question
    key, last = list(stages.by_key.items())[-1]
    is_logged = "medium_log" in question and "medium" not in last.numbers and f"{key}.medium" not in question
    return is_logged or math.isfinite(last.numbers.get("duration", math.inf)) or f"{key}.duration" in question


FORMULAS = (
    Formula("time", _end, names_for=_end_inputs, only_if=_ends_with_the_process),
    Formula(
        "time",
        partial(answers, answer=_time),
        names_for=lambda question: _inputs("time", _target(question), question),
        only_if=is_simulated,
        slow=Slow(ladders_of_a_time, QUICK),
    ),
    *(_from_the_history(name, _temperature) for name in TEMPERATURES),
    *(_from_the_history(name, _amount) for name in _AMOUNTS),
    Formula("load", lambda throughput, heat: throughput * np.abs(heat)),
)
