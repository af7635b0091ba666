"""Work out which of a model's rules lead from the known variables to the wanted ones."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from itertools import combinations
from typing import TypeVar

from chartgen.errors import InputError, listing
from chartgen.models.model import Model, Rule
from chartgen.models.variable import Bounds, Value, Variable


@dataclass(frozen=True)
class Inversion:
    """Vary `unknown` until the last rule of `chain` returns the value that is known for its output."""

    unknown: Variable
    chain: tuple[Rule, ...]

    @property
    def output(self) -> str:
        return self.unknown.name

    @property
    def bounds(self) -> Bounds:
        return self.unknown.bounds or Bounds()

    @property
    def target(self) -> str:
        return self.chain[-1].output

    @property
    def inputs(self) -> tuple[str, ...]:
        inner = {self.output, *(rule.output for rule in self.chain[:-1])}
        names = (name for rule in self.chain for name in (*rule.inputs, rule.output))
        return tuple(dict.fromkeys(name for name in names if name not in inner))


Step = Rule | Inversion
StepT = TypeVar("StepT", bound=Step)


@dataclass(frozen=True)
class Plan:
    model: Model
    steps: tuple[Step, ...]
    defaults: Mapping[str, Value]

    @property
    def inversions(self) -> list[Inversion]:
        return [step for step in self.steps if isinstance(step, Inversion)]

    def uses(self, name: str) -> bool:
        return any(name in step.inputs for step in self.steps)


class Overdetermined(InputError):
    pass


def make_plan(model: Model, known: Collection[str], wanted: Collection[str]) -> Plan:
    """Raises InputError, naming the variables, if too few or too many are known."""
    plan = _attempt(model, set(known), set(wanted))
    if plan is None:
        raise InputError(_what_is_missing(model, set(known), set(wanted)))
    return plan


def _attempt(model: Model, known: set[str], wanted: set[str]) -> Plan | None:
    """A default stands in only where the known values leave its variable open."""
    defaults: dict[str, Value] = {}
    steps = _steps(model, known, wanted)
    for variable in model.variables:
        if variable.default is None or variable.name in known | wanted:
            continue
        try:
            steps = _steps(model, {*known, *defaults, variable.name}, wanted)
        except Overdetermined:
            continue
        defaults[variable.name] = variable.default
    if not wanted <= {*known, *defaults, *(step.output for step in steps)}:
        return None
    return Plan(model, _needed(steps, wanted), defaults)


def _steps(model: Model, given: set[str], wanted: set[str]) -> list[Step]:
    """Everything that follows from `given`, running rules forward where they can and backward where they must."""
    known, rules = set(given), list(model.rules)
    unknowns = sorted((v for v in model.variables if v.bounds), key=lambda variable: variable.name not in wanted)
    steps: list[Step] = []
    while True:
        forward = _run_forward(rules, known)
        steps += forward
        known |= {rule.output for rule in forward}
        rules = _without(rules, forward)
        if surplus := next((rule for rule in rules if rule.relation <= known), None):
            raise Overdetermined(_conflict(model, steps, surplus, given))
        candidates = (_invert(variable, rules, known) for variable in unknowns if variable.name not in known)
        inversion = next(filter(None, candidates), None)
        if inversion is None:
            return steps
        steps.append(inversion)
        known.add(inversion.output)
        rules = _without(rules, inversion.chain[-1:])


def _run_forward(rules: list[Rule], known: set[str]) -> list[Rule]:
    known, ran = set(known), []
    while rule := next((r for r in rules if r.output not in known and known.issuperset(r.inputs)), None):
        ran.append(rule)
        known.add(rule.output)
    return ran


def _without(rules: list[Rule], used: Iterable[Rule]) -> list[Rule]:
    spent = {rule.relation for rule in used}
    return [rule for rule in rules if rule.relation not in spent]


def _invert(unknown: Variable, rules: list[Rule], known: set[str]) -> Inversion | None:
    forward = _run_forward(rules, known | {unknown.name})
    reached = {*known, unknown.name, *(rule.output for rule in forward)}
    for rule in _without(rules, forward):
        if rule.output in known and reached.issuperset(rule.inputs):
            return Inversion(unknown, (*_needed(forward, set(rule.inputs)), rule))
    return None


def _needed(steps: Iterable[StepT], wanted: set[str]) -> tuple[StepT, ...]:
    needed, kept = set(wanted), []
    for step in reversed(list(steps)):
        if step.output in needed:
            kept.append(step)
            needed.update(step.inputs)
    return tuple(reversed(kept))


def _conflict(model: Model, steps: list[Step], surplus: Rule, given: set[str]) -> str:
    involved = surplus.relation.union(*(step.inputs for step in _needed(steps, set(surplus.relation))))
    names = [variable.name for variable in model.variables if variable.name in involved & given and variable.bounds]
    return f"{listing(names)} cannot all be set, since one follows from the rest; leave one out"


def _what_is_missing(model: Model, known: set[str], wanted: set[str]) -> str:
    goal = f"{listing(sorted(wanted))} cannot be computed"

    def suffices(names: Iterable[str]) -> bool:
        try:
            return _attempt(model, known.union(names), wanted) is not None
        except Overdetermined:
            return False

    absent = [variable.name for variable in model.variables if variable.name not in known | wanted]
    if single := [name for name in absent if suffices([name])]:
        others = f" (or {listing(single[1:], 'or')})" if single[1:] else ""
        return f"{goal}: give a value for {single[0]}{others}"
    if pair := next(filter(suffices, combinations(absent, 2)), None):
        return f"{goal}: give values for {listing(pair)}"
    return f"{goal} from {listing(sorted(known)) or 'nothing'}; `chartgen models {model.name}` lists the variables"
