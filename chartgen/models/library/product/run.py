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
from chartgen.models.library.product.formulas.answers import ENDS
from chartgen.models.library.product.positions import temperature_at
from chartgen.models.library.product.questions import CASES, case_inputs
from chartgen.models.model import Question
from chartgen.models.solving.cautions import cautions
from chartgen.models.solving.evaluate import Outcome, evaluate
from chartgen.models.solving.planning import forward_plan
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
        """Return the temperature in °C at each time.

        `position` is a share of the way from the center to the surface, or a word such as "slowest".
        """
        return self._at(position)


@dataclass(frozen=True)
class Run:
    """A history, with the values that it came from and what `chartgen simulate` prints beside it."""

    history: History
    given: Mapping[str, Value]
    warnings: list[str]
    notes: list[str]


def run(typed: Iterable[tuple[str, object]]) -> Run:
    """Simulate the product that the typed names and values describe.

    The history runs until `time`, or until a given target is reached, or else to its natural end.
    """
    given = read_values(list(typed))
    display = Display(MODEL, typed_units(MODEL, given.items()))
    values = case_values(given)
    case = case_of(values)
    if case is None:
        raise InputError(refusals.explain(values, display.show) or say("no_answer.absurd"))
    simulated = simulate(*case)
    end = _end_time(given, simulated, display)
    history = _history_until(end, simulated, values)
    cautions_by_the_end = _cautions_at(end, given)
    warnings = [*MODEL.warn(given), *cautions_by_the_end]
    return Run(history, given, warnings, notes=list(MODEL.conclude(given, display.show)))


def _end_time(given: Mapping[str, Value], simulated: simulation.History, display: Display) -> float:
    if "time" in given:
        return float(given["time"])
    if any(name in given for name in ENDS):
        without_a_rule = {name: value for name, value in given.items() if name != "rule"}
        return solve(MODEL, without_a_rule, ["time"], display).number("time")
    return natural_end(simulated)


def _history_until(end: float, simulated: simulation.History, values: Mapping[str, Any]) -> History:
    time = np.union1d(simulated.time[simulated.time < end], [end])

    def temperature(position: object) -> Floats:
        return temperature_at(simulated, values["shape"], MODEL.by_name["position"].read(position), time)

    # A conductivity and a diffusivity alone give the temperatures, but no amount per kilogram.
    knows_the_mass = "food" in values or "specific_heat" in values
    heat = simulated.amount_at("heat", time) if knows_the_mass else np.full(len(time), np.nan)
    weight_loss = simulated.amount_at("weight_loss", time)
    if weight_loss.any() and not knows_the_mass:
        weight_loss = np.full(len(time), np.nan)
    return History(
        time=time,
        medium=simulated.process.medium_at(time),
        center=temperature("center"),
        mean=temperature("mean"),
        surface=temperature("surface"),
        heat=heat,
        weight_loss=weight_loss,
        _at=temperature,
    )


def _cautions_at(time: float, given: Mapping[str, Value]) -> list[str]:
    values = {**MODEL.defaults, **given, "time": time}
    one_row = {name: value if isinstance(value, Word) else np.array([value]) for name, value in values.items()}
    by_message = cautions(MODEL, Outcome(one_row, 1), drawn=False)
    return [message for message, applies in by_message.items() if applies.any()]


def read_values(typed: list[tuple[str, object]], failure: str = "") -> dict[str, Value]:
    """Read and check the typed values, as if they asked for a temperature at some time or for the time to a target."""
    names = {keyword(name) for name, _ in typed}
    if "time" in names:
        given, _ = read_question(MODEL, typed, ["mean_temperature"], failure=failure)
    elif names.intersection(ENDS):
        given, _ = read_question(MODEL, typed, ["time"], failure=failure)
    else:
        given, _ = read_question(MODEL, [*typed, ("time", "0 s")], ["mean_temperature"], failure=failure)
        del given["time"]
    return given


def case_values(given: Mapping[str, Value]) -> dict[str, Any]:
    """Return all the values that a simulation takes, with the estimates filled in."""
    known = {**MODEL.defaults, **given}
    names = [*case_inputs(Question(known)), *CASES]
    computed = evaluate(forward_plan(MODEL, known, names), known).values
    if missing := [name for name in names if name not in computed]:
        raise InputError(say("no_answer.not_given", names=listing(missing)))
    values: dict[str, Any] = {}
    for name in names:
        value = computed[name]
        values[name] = value if isinstance(value, Word) else float(value[0])
    return values


def natural_end(history: simulation.History) -> float:
    """Return the time in s at which the stages or the log end, or else that by which the product has settled."""
    stated_end = min(history.process.end, history.known_until)
    if np.isfinite(stated_end):
        return stated_end
    change_left = np.abs(history.temperatures - history.temperatures[-1]).max(axis=1)
    unsettled_steps = np.flatnonzero(change_left > _SETTLED * change_left.max())
    settled_at = float(history.time[unsettled_steps[-1] + 1]) if unsettled_steps.size else 0.0
    last_stage_starts = float(history.process.starts[-1])
    return max(settled_at, last_stage_starts)
