"""One product's history, as `chartgen.simulate` returns it."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from chartgen.errors import InputError, keyword, listing
from chartgen.language import say
from chartgen.models.asking.display import Display, typed_units
from chartgen.models.asking.question import read_question
from chartgen.models.library.product import MODEL
from chartgen.models.library.product.cases import case_of
from chartgen.models.library.product.checks import refusals
from chartgen.models.library.product.formulas.answers import ENDS, temperature_at
from chartgen.models.library.product.questions import CASES, case_inputs
from chartgen.models.model import Question
from chartgen.models.solving.cautions import cautions
from chartgen.models.solving.evaluate import Outcome, evaluate
from chartgen.models.solving.plan import forward_plan
from chartgen.models.solving.solve import solve
from chartgen.models.value import Value, Word
from chartgen.physics.arrays import Floats
from chartgen.simulation import history as simulation
from chartgen.simulation.simulate import simulate

_SETTLED = 0.002  # of the whole change; a history with no end stops when this much is left


@dataclass(frozen=True, eq=False)
class History:
    """Arrays with an item for each step of a simulation, in SI with °C. The steps are short where much changes."""

    time: Floats  # s
    medium: Floats
    center: Floats
    mean: Floats
    surface: Floats
    heat: Floats  # J/kg given up since the start; NaN where the specific heat is not known
    weight_loss: Floats  # the share of the mass that has evaporated
    _at: Callable[[object], Floats] = field(repr=False)

    def temperature(self, position: float | str) -> Floats:
        """At each time, in °C. `position` is a share of the way to the surface, or a word such as "slowest"."""
        return self._at(position)


@dataclass(frozen=True)
class Run:
    history: History
    given: Mapping[str, Value]
    warnings: list[str]
    notes: list[str]


def run(typed: Iterable[tuple[str, object]]) -> Run:
    """Until `time`; or until a target is reached; or to the end of the stages or the log; or until all has settled."""
    given = read_values(list(typed))
    display = Display(MODEL, typed_units(MODEL, given.items()))
    values = case_values(given)
    if (case := case_of(values)) is None:
        raise InputError(refusals.explain(values, display.show) or say("no_answer.absurd"))
    whole = simulate(*case)
    if "time" in given or not any(name in given for name in ENDS):
        end = float(given["time"]) if "time" in given else natural_end(whole)
    else:
        without_a_rule = {name: value for name, value in given.items() if name != "rule"}
        end = solve(MODEL, without_a_rule, ["time"], display).number("time")
    time = np.union1d(whole.time[whole.time < end], [end])

    def at(position: object) -> Floats:
        return temperature_at(whole, values["shape"], MODEL.by_name["position"].read(position), time)

    has_a_mass = "food" in values or "specific_heat" in values
    heat = whole.amount_at("heat", time) if has_a_mass else np.full(len(time), np.nan)
    weight_loss = whole.amount_at("weight_loss", time)
    if weight_loss.any() and not has_a_mass:
        weight_loss = np.full(len(time), np.nan)
    center, mean, surface = at("center"), at("mean"), at("surface")
    history = History(time, whole.process.medium_at(time), center, mean, surface, heat, weight_loss, at)
    timed = {**MODEL.defaults, **given, "time": end}
    reached = Outcome({name: v if isinstance(v, Word) else np.array([v]) for name, v in timed.items()}, 1)
    warnings = [message for message, applies in cautions(MODEL, reached, drawn=False).items() if applies.any()]
    return Run(history, given, [*MODEL.warn(given), *warnings], list(MODEL.conclude(given, display.show)))


def read_values(typed: list[tuple[str, object]]) -> dict[str, Value]:
    """As a question for the time to a target, or for a temperature at some time, which is checked in the same way."""
    names = {keyword(name) for name, _ in typed}
    if "time" in names:
        return read_question(MODEL, typed, ["mean_temperature"])[0]
    if names.intersection(ENDS):
        return read_question(MODEL, typed, ["time"])[0]
    given = read_question(MODEL, [*typed, ("time", "0 s")], ["mean_temperature"])[0]
    del given["time"]
    return given


def case_values(given: Mapping[str, Value]) -> dict[str, Any]:
    """All that a simulation takes, with the estimates filled in."""
    known = {**MODEL.defaults, **given}
    names = [*case_inputs(Question(known)), *CASES]
    found = evaluate(forward_plan(MODEL, known, names), known).values
    if missing := [name for name in names if name not in found]:
        raise InputError(say("no_answer.not_given", names=listing(missing)))
    return {name: value if isinstance(value := found[name], Word) else float(value[0]) for name in names}


def natural_end(history: simulation.History) -> float:
    """That of the stages or the log, or else when all has settled."""
    stated = min(history.process.end, history.known_until)
    if np.isfinite(stated):
        return stated
    left = np.abs(history.temperatures - history.temperatures[-1]).max(axis=1)
    unsettled = np.flatnonzero(left > _SETTLED * left.max())
    return max(float(history.time[unsettled[-1] + 1]) if unsettled.size else 0.0, float(history.process.starts[-1]))
