"""One answer from a model: the number that a chart would give."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from chartgen.errors import InputError, SeveralErrors, listing
from chartgen.models.asking.display import Display, typed_units
from chartgen.models.model import Ladder, Model, Question
from chartgen.models.solving.cautions import cautions
from chartgen.models.solving.evaluate import evaluate
from chartgen.models.solving.explain import why_no_answer
from chartgen.models.solving.plan import Plan
from chartgen.models.solving.planning import active_formulas, forward_plan, make_plan, missing_choices
from chartgen.models.value import Value, Word
from chartgen.units import Unit

_MOST_ANSWERS = 4  # that a warning lists
_UP, _DOWN = 1, -1  # ways to round


class NoAnswer(InputError):
    """The question is sound, but no value answers it."""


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
    """Read the name of a variable, which a colon and a unit may follow."""
    name, _, unit = str(typed).partition(":")
    variable = model.variable(name)
    if not variable.bounds:
        raise InputError(f"{variable.name} is not a number, so it cannot be computed")
    return Wanted(variable.name, variable.read_unit(unit) if unit.strip() else None)


def refuse_two_units(wanted: Iterable[Wanted]) -> None:
    """Refuse a variable that is asked for in two units, where results are kept by name and one would be lost."""
    units: dict[str, Unit] = {}
    for item in wanted:
        if item.unit is None:
            continue
        first = units.setdefault(item.name, item.unit)
        if first != item.unit:
            raise InputError(f"{item.name} is asked for twice, in {first.label} and in {item.unit.label}; keep one")


def read_given(model: Model, typed: Iterable[tuple[str, object]]) -> dict[str, Value]:
    """Read pairs of a name and a value. Raises one InputError for all the values that are wrong."""
    given: dict[str, Value] = {}
    errors = []
    for name, typed_value in typed:
        try:
            variable = model.variable(name)
            value = variable.read(typed_value)
            if given.setdefault(variable.name, value) != value:
                raise InputError(f"{variable.name} is given twice, with different values; keep one")
        except InputError as error:
            errors.append(str(error))
    if errors:
        raise SeveralErrors.of(errors)
    return given


def idle_names(model: Model, given: Mapping[str, Value], wanted: Iterable[str]) -> list[str]:
    """Return the variables that the chosen words make meaningless, such as a sphere's thickness."""
    if missing_choices(model, given):
        return []
    wanted = list(wanted)
    used = set(model.choice_names)
    for formula in active_formulas(model, given, wanted):
        used |= formula.relation
    return [name for name in dict.fromkeys((*given, *wanted)) if name not in used]


def why_idle(model: Model, given: Mapping[str, Value], idle: Sequence[str]) -> str:
    """Say that the idle variables do not apply, and with which choices."""
    choices = listing(f"{name} = {given[name]}" for name in model.choice_names if name in given)
    verb = "do" if len(idle) > 1 else "does"
    where = f"with {choices}" if choices else "here"
    return f"{listing(idle)} {verb} not apply {where}"


def refuse_idle_values(model: Model, given: Mapping[str, Value], wanted: Iterable[str]) -> None:
    """Refuse a value that has no meaning in this question, or that is asked for as well."""
    wanted = list(wanted)
    errors = []
    model.refuse(Question(given, wanted))
    if idle := idle_names(model, given, wanted):
        errors.append(why_idle(model, given, idle))
    for name in wanted:
        if name in given:
            errors.append(f"{name} is both given and asked for; leave out the value to have it computed")
    if errors:
        raise SeveralErrors.of(errors)


def solve(
    model: Model, given: Mapping[str, Value], wanted: Sequence[str], display: Display | None = None, drawn: bool = False
) -> Solution:
    """Compute the wanted variables at one point, or raise NoAnswer with the reason.

    Where several values answer, the smallest is taken and a remark names the others. An answer that is `drawn` on a
    sheet gets no remark that the sheet's footer makes.
    """
    display = display or Display(model, typed_units(model, given.items()))
    plan = make_plan(model, given, wanted)
    outcome = evaluate(plan, given)
    computed = {name: float(outcome.numbers(name)[0]) for name in plan.outputs if name in model.by_name}
    if failed := [name for name in wanted if name in computed and math.isnan(computed[name])]:
        raise NoAnswer(f"there is no {listing(failed, 'or')}: {why_no_answer(plan, given, display)}")
    remarks = [message for message, applies in cautions(model, outcome, drawn).items() if applies.any()]
    if not drawn:
        remarks += model.warn(given)
    if outcome.answers > 1 and (remark := _remark_on_other_answers(plan, given, outcome.answers, display)):
        remarks.append(remark)
    return Solution(plan, {**plan.defaults, **given, **computed}, remarks, safe_rounding(plan, given))


def _remark_on_other_answers(plan: Plan, given: Mapping[str, Value], count: int, display: Display) -> str | None:
    """List the values of the first unknown that has several."""
    branches = [evaluate(plan, given, branch) for branch in range(min(count, _MOST_ANSWERS))]
    for inversion in plan.inversions:
        unknown = inversion.unknown
        answers = [float(outcome.numbers(unknown.name)[0]) for outcome in branches]
        answers = [answer for answer in answers if not math.isnan(answer)]
        if unknown.is_own and unknown.dimension not in ("", "temperature"):
            answers = [answer for answer in answers if answer >= 0]  # a diameter's negative twin is no news
        shown = list(dict.fromkeys(display.show(unknown.name, answer) for answer in answers))
        if len(shown) > 1:
            taken = "the smallest" if answers[0] == min(answers) else "the first"
            return f"{len(shown)} values of {unknown.name} answer, {listing(shown)}; {taken} was taken"
    return None


def safe_rounding(plan: Plan, given: Collection[str]) -> dict[str, int]:
    """Return the safe way to round each computed value that has one: -1 down, +1 up."""
    return _rounding_for_limits(plan, given) | _rounding_for_microbes(plan, given)


def _rounding_for_limits(plan: Plan, given: Collection[str]) -> dict[str, int]:
    """Round up what could break a limit, and round what was found under a limit toward its safest rung."""
    model = plan.model
    is_under_a_rule = model.limit is not None and model.limit.rule in given
    ways = {}
    for name in plan.following:
        variable = model.by_name.get(name)
        if variable is None:
            continue
        # A cooling rule is broken by a time that is too long, or a temperature that is too high.
        if variable.limit or (is_under_a_rule and variable.dimension in ("time", "temperature")):
            ways[name] = _UP
    for inversion in plan.inversions:
        if inversion.ladder and model.by_name[inversion.target].limit:
            ways[inversion.output] = _toward_the_first_rung(inversion.ladder)
        elif is_under_a_rule and inversion.unknown.dimension == "time":
            ways[inversion.output] = _UP
    return ways


def _rounding_for_microbes(plan: Plan, given: Collection[str]) -> dict[str, int]:
    """Never overstate a lethality, nor let what is found for a required one give less. Growth is the reverse."""
    variables = plan.model.by_name
    required_side = next((variables[name].safe_side for name in given if variables[name].safe_side), 0)
    ladders = {inversion.output: inversion.ladder for inversion in plan.inversions}
    ways = {}
    for name in plan.outputs:
        variable = variables.get(name)
        if variable is None:
            continue
        if variable.safe_side:
            ways[name] = -variable.safe_side
        elif required_side and variable.dimension in ("time", "temperature"):
            ways[name] = required_side
        elif required_side and (ladder := ladders.get(name)):
            ways[name] = _toward_the_first_rung(ladder)  # which heats or cools the quickest
    return ways


def _toward_the_first_rung(ladder: Ladder) -> int:
    return _UP if ladder.rungs[0] > ladder.rungs[-1] else _DOWN


def workings(model: Model, solution: Solution) -> dict[str, float]:
    """Return the intermediate values that the model offers for checking an answer, as far as they follow from it."""
    names: list[str] = []
    for key, more_names in model.more_workings.items():
        if key in solution.values:
            names += more_names
    names += model.workings
    given = {name: value for name, value in solution.values.items() if name not in solution.plan.outputs}
    firm = {name: value for name, value in solution.values.items() if name not in solution.plan.estimates}
    forward = evaluate(forward_plan(model, firm, names), firm)
    values = {}
    for name in names:
        with suppress(InputError):
            if name in forward.values:
                values[name] = float(forward.numbers(name)[0])
            else:
                values[name] = solve(model, given, [name]).number(name)
    return {name: value for name, value in values.items() if not math.isnan(value)}
