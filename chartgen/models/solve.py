"""One answer from a model: the number that a chart would give."""

import math
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

from chartgen.errors import InputError, listing
from chartgen.models.cautions import cautions
from chartgen.models.display import Display, typed_units
from chartgen.models.evaluate import evaluate
from chartgen.models.explain import why_no_answer
from chartgen.models.model import Model
from chartgen.models.plan import Plan, active_rules, forward_plan, make_plan
from chartgen.models.variable import Value
from chartgen.units import Unit

_MOST_ANSWERS = 4


class NoAnswer(InputError):
    pass


@dataclass(frozen=True)
class Wanted:
    """A variable that is asked for, as in `time:min`."""

    name: str
    unit: Unit | None = None


@dataclass(frozen=True)
class Solution:
    plan: Plan
    values: Mapping[str, Value]  # the given ones, then the others in the order of their computation
    remarks: Sequence[str]

    def number(self, name: str) -> float:
        value = self.values[name]
        if isinstance(value, str):
            raise InputError(f"{name} is {value}, which is not a number")
        return value


def read_wanted(model: Model, typed: object) -> Wanted:
    name, _, unit = str(typed).partition(":")
    variable = model.variable(name)
    if not variable.bounds:
        raise InputError(f"{variable.name} is not a number, so it cannot be computed")
    return Wanted(variable.name, variable.read_unit(unit) if unit.strip() else None)


def read_given(model: Model, typed: Iterable[tuple[str, object]]) -> dict[str, Value]:
    """Raises one InputError for all the values that are wrong."""
    given: dict[str, Value] = {}
    errors = []
    for name, value in typed:
        try:
            variable = model.variable(name)
            if variable.name in given:
                raise InputError(f"{variable.name} is given twice")
            given[variable.name] = variable.read(value)
        except InputError as error:
            errors.append(str(error))
    if errors:
        raise InputError("\n".join(errors))
    return given


def idle_names(model: Model, given: Mapping[str, Value], wanted: Iterable[str]) -> list[str]:
    """The variables that the chosen words make meaningless, such as a sphere's thickness."""
    used = {name for rule in model.rules for name in rule.when}.union(*(r.relation for r in active_rules(model, given)))
    return [name for name in dict.fromkeys((*given, *wanted)) if name not in used]


def refuse_idle_values(model: Model, given: Mapping[str, Value], wanted: Iterable[str]) -> None:
    """A value that has no meaning here, or that is asked for as well, is a slip."""
    wanted, errors = list(wanted), []
    if idle := idle_names(model, given, wanted):
        choices = {name: given[name] for rule in model.rules for name in rule.when if name in given}
        setting = listing(f"{name} = {value}" for name, value in choices.items())
        errors.append(f"{listing(idle)} {'do' if idle[1:] else 'does'} not apply with {setting}")
    for name in wanted:
        if name in given:
            errors.append(f"{name} is both given and asked for; leave out the value to have it computed")
    if errors:
        raise InputError("\n".join(errors))


def solve(model: Model, given: Mapping[str, Value], wanted: Sequence[str], display: Display | None = None) -> Solution:
    """Raises NoAnswer with the reason. Where several values answer, takes the smallest and remarks on the others."""
    display = display or Display(model, typed_units(model, given.items()))
    plan = make_plan(model, given, wanted)
    outcome = evaluate(plan, given)
    computed = {step.output: float(outcome.numbers(step.output)[0]) for step in plan.steps}
    computed = {name: value for name, value in computed.items() if name in model.by_name}
    if failed := [name for name in wanted if math.isnan(computed.get(name, 0))]:
        raise NoAnswer(f"there is no {listing(failed, 'or')}: {why_no_answer(plan, given, display)}")
    remarks = [message for message, applies in cautions(model, outcome).items() if applies.any()]
    for inversion in plan.inversions if outcome.answers > 1 else ():
        name, branches = inversion.output, range(min(outcome.answers, _MOST_ANSWERS))
        answers = (float(evaluate(plan, given, branch).numbers(name)[0]) for branch in branches)
        shown = list(dict.fromkeys(display.show(name, answer) for answer in answers if not math.isnan(answer)))
        if len(shown) > 1:
            remarks.append(f"{len(shown)} values of {name} answer, {listing(shown)}; the smallest was taken")
            break
    return Solution(plan, {**plan.defaults, **given, **computed}, remarks)


def workings(model: Model, solution: Solution) -> dict[str, float]:
    """The intermediate values that the model offers for checking an answer, as far as they follow from it."""
    given = {name: value for name, value in solution.values.items() if name not in solution.plan.outputs}
    at_hand = evaluate(forward_plan(model, solution.values, model.workings), solution.values)
    found = {}
    for name in model.workings:
        with suppress(InputError):
            found[name] = (
                float(at_hand.numbers(name)[0]) if name in at_hand.values else solve(model, given, [name]).number(name)
            )
    return {name: value for name, value in found.items() if not math.isnan(value)}
