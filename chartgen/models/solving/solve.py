"""One answer from a model: the number that a chart would give."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from chartgen.errors import InputError, listing
from chartgen.models.asking.display import Display, typed_units
from chartgen.models.model import Model, Question
from chartgen.models.solving.cautions import cautions
from chartgen.models.solving.evaluate import evaluate
from chartgen.models.solving.explain import why_no_answer
from chartgen.models.solving.plan import Plan, active_formulas, forward_plan, make_plan, missing_choices
from chartgen.models.value import Value, Word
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
    remarks: Sequence[str]  # warnings
    rounding: Mapping[str, int] = field(default_factory=dict)  # the safe way to round a value: -1 down, +1 up

    def number(self, name: str) -> float:
        value = self.values[name]
        if isinstance(value, Word):
            raise InputError(f"{name} is {value}, which is not a number")
        return value


def read_wanted(model: Model, typed: object) -> Wanted:
    name, _, unit = str(typed).partition(":")
    variable = model.variable(name)
    if not variable.bounds:
        raise InputError(f"{variable.name} is not a number, so it cannot be computed")
    return Wanted(variable.name, variable.read_unit(unit) if unit.strip() else None)


def refuse_two_units(wanted: Iterable[Wanted]) -> None:
    """For results that are kept by name, where a second unit would replace the first."""
    units: dict[str, Unit] = {}
    for item in wanted:
        if item.unit and (first := units.setdefault(item.name, item.unit)) != item.unit:
            raise InputError(f"{item.name} is asked for twice, in {first.label} and in {item.unit.label}; keep one")


def read_given(model: Model, typed: Iterable[tuple[str, object]]) -> dict[str, Value]:
    """Raises one InputError for all the values that are wrong."""
    given: dict[str, Value] = {}
    errors = []
    for name, value in typed:
        try:
            variable = model.variable(name)
            meant = variable.read(value)
            if given.setdefault(variable.name, meant) != meant:
                raise InputError(f"{variable.name} is given twice, with different values; keep one")
        except InputError as error:
            errors.append(str(error))
    if errors:
        raise InputError("\n".join(errors))
    return given


def idle_names(model: Model, given: Mapping[str, Value], wanted: Iterable[str]) -> list[str]:
    """The variables that the chosen words make meaningless, such as a sphere's thickness."""
    if missing_choices(model, given):
        return []
    wanted = list(wanted)
    used = {name for formula in model.formulas for name in formula.when}
    used = used.union(*(formula.relation for formula in active_formulas(model, given, wanted)))
    return [name for name in dict.fromkeys((*given, *wanted)) if name not in used]


def why_idle(model: Model, given: Mapping[str, Value], idle: Sequence[str]) -> str:
    choices = {name: given[name] for formula in model.formulas for name in formula.when if name in given}
    setting = listing(f"{name} = {value}" for name, value in choices.items())
    return f"{listing(idle)} {'do' if idle[1:] else 'does'} not apply {f'with {setting}' if setting else 'here'}"


def refuse_idle_values(model: Model, given: Mapping[str, Value], wanted: Iterable[str]) -> None:
    """A value that has no meaning here, or that is asked for as well, is a slip."""
    wanted, errors = list(wanted), []
    model.refuse(Question(given, wanted))
    if idle := idle_names(model, given, wanted):
        errors.append(why_idle(model, given, idle))
    for name in wanted:
        if name in given:
            errors.append(f"{name} is both given and asked for; leave out the value to have it computed")
    if errors:
        raise InputError("\n".join(errors))


def solve(
    model: Model, given: Mapping[str, Value], wanted: Sequence[str], display: Display | None = None, drawn: bool = False
) -> Solution:
    """Raises NoAnswer with the reason. Where several values answer, takes the smallest and remarks on the others.

    An answer that is `drawn` on a sheet gets no remark that the sheet's footer makes.
    """
    display = display or Display(model, typed_units(model, given.items()))
    plan = make_plan(model, given, wanted)
    outcome = evaluate(plan, given)
    computed = {step.output: float(outcome.numbers(step.output)[0]) for step in plan.steps}
    computed = {name: value for name, value in computed.items() if name in model.by_name}
    if failed := [name for name in wanted if math.isnan(computed.get(name, 0))]:
        raise NoAnswer(f"there is no {listing(failed, 'or')}: {why_no_answer(plan, given, display)}")
    remarks = [message for message, applies in cautions(model, outcome, drawn).items() if applies.any()]
    remarks += () if drawn else model.warn(given)
    for inversion in plan.inversions if outcome.answers > 1 else ():
        name, branches = inversion.output, range(min(outcome.answers, _MOST_ANSWERS))
        answers = (float(evaluate(plan, given, branch).numbers(name)[0]) for branch in branches)
        found = [answer for answer in answers if not math.isnan(answer)]
        if inversion.unknown.is_own and inversion.unknown.dimension not in ("", "temperature"):
            found = [answer for answer in found if answer >= 0]  # a diameter's negative twin is no news
        if len(shown := list(dict.fromkeys(display.show(name, answer) for answer in found))) > 1:
            taken = "the smallest" if found[0] == min(found) else "the first"
            remarks.append(f"{len(shown)} values of {name} answer, {listing(shown)}; {taken} was taken")
            break
    return Solution(plan, {**plan.defaults, **given, **computed}, remarks, safe_rounding(plan, given))


def safe_rounding(plan: Plan, given: Collection[str]) -> dict[str, int]:
    """The safe way to round each computed value that has one: -1 down, +1 up."""
    model, ways = plan.model, {}
    under_a_rule = model.limit is not None and model.limit.rule in given
    for name in (name for name in plan.following if name in model.by_name):
        variable = model.by_name[name]
        # A cooling rule is broken by a time that is too long, or a temperature that is too high.
        if variable.limit or (under_a_rule and variable.dimension in ("time", "temperature")):
            ways[name] = 1
    for inversion in plan.inversions:
        if inversion.ladder and model.by_name[inversion.target].limit:
            safest, riskiest = inversion.ladder.rungs[0], inversion.ladder.rungs[-1]
            ways[inversion.output] = 1 if safest > riskiest else -1
        elif under_a_rule and inversion.unknown.dimension == "time":
            ways[inversion.output] = 1
    return ways | _rounding_for_microbes(plan, given)


def _rounding_for_microbes(plan: Plan, given: Collection[str]) -> dict[str, int]:
    """A lethality is never overstated, and what is found for a required one gives no less. Growth is the reverse."""
    variables = plan.model.by_name
    required = next((variables[name].safe_side for name in given if variables[name].safe_side), 0)
    ladders = {step.output: step.ladder for step in plan.inversions}
    ways = {}
    for name in (name for name in plan.outputs if name in variables):
        if variables[name].safe_side:
            ways[name] = -variables[name].safe_side
        elif required and variables[name].dimension in ("time", "temperature"):
            ways[name] = required
        elif required and (ladder := ladders.get(name)):  # its first rung is the quick one
            ways[name] = 1 if ladder.rungs[0] > ladder.rungs[-1] else -1
    return ways


def workings(model: Model, solution: Solution) -> dict[str, float]:
    """The intermediate values that the model offers for checking an answer, as far as they follow from it."""
    given = {name: value for name, value in solution.values.items() if name not in solution.plan.outputs}
    more = (name for key, names in model.more_workings.items() if key in solution.values for name in names)
    names = [*more, *model.workings]
    firm = {name: value for name, value in solution.values.items() if name not in solution.plan.estimates}
    at_hand = evaluate(forward_plan(model, firm, names), firm)
    found = {}
    for name in names:
        with suppress(InputError):
            found[name] = (
                float(at_hand.numbers(name)[0]) if name in at_hand.values else solve(model, given, [name]).number(name)
            )
    return {name: value for name, value in found.items() if not math.isnan(value)}
