"""Work out which of a model's formulas lead from the known variables to the wanted ones."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import chain
from typing import TypeVar

from chartgen.errors import InputError, listing, quoted
from chartgen.models.model import BALANCE, Formula, Ladder, Missing, Model, Question
from chartgen.models.value import Value
from chartgen.models.variable import Bounds, Variable


@dataclass(frozen=True)
class Inversion:
    """Vary `unknown` until the last formula of `chain` returns the value that is known for its output."""

    unknown: Variable
    chain: tuple[Formula, ...]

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
    def ladder(self) -> Ladder | None:
        return next(
            (formula.ladders[self.output] for formula in self.chain[::-1] if self.output in formula.ladders), None
        )

    @property
    def inputs(self) -> tuple[str, ...]:
        inner = {BALANCE, self.output, *(formula.output for formula in self.chain[:-1])}
        names = (name for formula in self.chain for name in (*formula.inputs, formula.output))
        return tuple(dict.fromkeys(name for name in names if name not in inner))


Step = Formula | Inversion
StepT = TypeVar("StepT", bound=Step)


@dataclass(frozen=True)
class Plan:
    model: Model
    steps: tuple[Step, ...]
    defaults: Mapping[str, Value]

    @property
    def inversions(self) -> list[Inversion]:
        return [step for step in self.steps if isinstance(step, Inversion)]

    @property
    def outputs(self) -> list[str]:
        return [step.output for step in self.steps]

    @property
    def following(self) -> set[str]:
        """The outputs that formulas give forward, and so would give again from the other values."""
        return {step.output for step in self.steps if isinstance(step, Formula)}

    @property
    def estimates(self) -> set[str]:
        """The outputs that only stand in for values that the user has not given."""
        return {step.output for step in self.steps if isinstance(step, Formula) and step.is_estimate}

    @property
    def is_slow(self) -> bool:
        chains = ([step] if isinstance(step, Formula) else step.chain for step in self.steps)
        return any(formula.slow for chain in chains for formula in chain)

    def uses(self, name: str) -> bool:
        return any(name in step.inputs for step in self.steps)

    def is_slow_in(self, name: str) -> bool:
        """Whether each new value of this variable runs a slow formula afresh."""
        changing = {name}
        for step in self.steps:
            changed = changing.intersection(step.inputs)
            if isinstance(step, Formula):
                if step.slow and changed.difference(step.slow.quick):
                    return True
            elif changed and step.ladder:
                return True
            if changed:
                changing.add(step.output)
        return False


class Overdetermined(InputError):
    pass


def make_plan(model: Model, given: Mapping[str, object], wanted: Collection[str]) -> Plan:
    """Of the given values only the words matter. Raises InputError if too few or too many variables are known."""
    if all(name in given for name in wanted):  # such as a measured point, which the model need not agree with
        return Plan(model, (), {})
    model.refuse(widened(model, Question(given, wanted)))
    # What is asked for and has an estimate is first sought as the value that fits the others.
    estimated = {name for formula in model.formulas for name in formula.unless if name in wanted}
    plan = None
    if estimated:
        formulas = [
            formula for formula in active_formulas(model, given, wanted) if not estimated.intersection(formula.unless)
        ]
        plan = _Planner(model, formulas, set(wanted)).attempt(set(given))
    planner = _Planner(model, active_formulas(model, given, wanted, estimated), set(wanted))
    plan = plan or planner.attempt(set(given))
    if plan is None and (missing := missing_choices(model, given)):
        raise InputError(f"give a value for {missing[0]}: {model.by_name[missing[0]].allowed()}")
    if plan is None:
        missing_of_its_own = model.own.why_missing(given, wanted) if model.own else None
        raise missing_of_its_own or Missing(planner.what_is_missing(set(given)))
    return plan


def widened(model: Model, question: Question) -> Question:
    return model.own.widen(question) if model.own else question


def forward_plan(model: Model, known: Mapping[str, object], wanted: Collection[str]) -> Plan:
    """As many of `wanted` as follow with no inverse. The known values may be more than enough."""
    return Plan(model, _needed(_run_forward(active_formulas(model, known), set(known)), set(wanted)), {})


def _choices(model: Model, given: Mapping[str, object]) -> dict[str, object]:
    return {name: given.get(name, model.by_name[name].default) for formula in model.formulas for name in formula.when}


def missing_choices(model: Model, given: Mapping[str, object]) -> list[str]:
    """Such as a shape, without which only the formulas that hold for every shape apply."""
    return [name for name, word in _choices(model, given).items() if word is None]


def active_formulas(
    model: Model, given: Mapping[str, object], wanted: Collection[str] = (), estimated: Collection[str] = ()
) -> list[Formula]:
    """No formula takes an input merely because it is wanted, if it is one of those that are `estimated`."""
    question = widened(model, Question(given, wanted))
    given, estimable = question.given, {name for formula in model.formulas for name in formula.unless}
    unsettled = {*estimated, *estimable.difference(wanted)}
    settled = Question(given, [name for name in question.wanted if name not in unsettled])
    chosen = {name: word if isinstance(word, str) else "" for name, word in _choices(model, given).items()}
    formulas = (formula for formula in model.formulas if not any(name in given for name in formula.unless))
    formulas = (
        formula for formula in formulas if all(chosen[name] in allowed for name, allowed in formula.when.items())
    )
    return [formula.asked(settled) for formula in formulas if formula.only_if is None or formula.only_if(question)]


@dataclass(frozen=True)
class _Planner:
    model: Model
    formulas: list[Formula]
    wanted: set[str]

    def attempt(self, known: set[str]) -> Plan | None:
        """A default stands in only where the known values leave its variable open."""
        open_ = [v for v in self.model.variables if v.name not in known | self.wanted]
        defaults = {
            v.name: v.default for v in open_ if v.default is not None and not v.bounds
        }  # no formula gives a word
        steps = self._steps({*known, *defaults})
        for variable in open_:
            if variable.default is None or variable.name in defaults:
                continue
            if variable.limit and not any(variable.name in formula.relation for formula in self.formulas):
                continue
            try:
                with_it = self._steps({*known, *defaults, variable.name})
            except Overdetermined:
                continue
            # A limit decides what is asked for. It must not make up a value that was only forgotten.
            if not variable.limit or any(s.output in self.wanted and variable.name in s.inputs for s in with_it):
                steps, defaults[variable.name] = with_it, variable.default
        if not self.wanted <= {*known, *defaults, *(step.output for step in steps)}:
            return None
        needed = _needed(steps, self.wanted)
        used = {name for step in needed for name in step.inputs}.union(*(formula.when for formula in self.formulas))
        return Plan(self.model, needed, {name: value for name, value in defaults.items() if name in used})

    def what_is_missing(self, known: set[str]) -> str:
        def suffices(names: Iterable[str]) -> bool | None:
            try:
                return self.attempt(known.union(names)) is not None
            except Overdetermined:
                return None

        usable = set().union(*(formula.relation for formula in self.formulas)) - known - self.wanted
        usable -= {formula.output for formula in self.formulas if formula.output in formula.unless}
        usable -= {v.name for v in self.model.variables if v.instead in known | self.wanted}
        absent = [v.name for v in self.model.variables if v.name in usable and not v.derived and v.default is None]
        goal = f"{listing(sorted(self.wanted))} cannot be computed"
        if single := [name for name in absent if suffices([name])]:
            instead = single[1:3] or self._ingredients(single[0], known, absent)
            instead = instead or self.model.by_name[single[0]].instead.split()
            others = f" (or {listing(instead, 'or')})" if instead else ""
            return f"{goal}: give a value for {single[0]}{others}"
        added: list[str] = []
        for name in absent:
            enough = suffices([*added, name])
            if enough is not None:
                added.append(name)
            if enough:
                for spare in reversed(added):
                    added = rest if suffices(rest := [other for other in added if other != spare]) else added
                return f"{goal}: give values for {listing(added)}"
        if len(self.wanted) > 1 and any(suffices([name]) for name in self.wanted):
            return f"{goal} together, since too much is unknown; give a value for one of them"
        return f"{goal} from these values; `chartgen models {self.model.name}` lists the variables"

    def _ingredients(self, name: str, known: set[str], absent: Collection[str]) -> list[str]:
        """What a user may give in place of `name`, such as "density and specific_heat"."""
        lacking = (
            [other for other in formula.inputs if other not in known]
            for formula in self.formulas
            if formula.output == name
        )
        return [listing(names) for names in lacking if names and set(names) <= set(absent)][:1]

    def _steps(self, given: set[str]) -> list[Step]:
        """Everything that follows from `given`, by running each formula forward or else backward."""
        known, formulas = set(given), self.formulas
        parts = [self.model.by_name[name] for name in sorted(self.wanted) if "." in name]
        numeric = (variable for variable in (*self.model.variables, *parts) if variable.bounds)
        unknowns = sorted(numeric, key=lambda variable: (variable.derived, variable.name not in self.wanted))
        steps: list[Step] = []
        while True:
            forward = _run_forward(formulas, known)
            steps += forward
            known |= {formula.output for formula in forward}
            formulas = _without(formulas, forward)
            if surplus := next((formula for formula in formulas if formula.relation <= known), None):
                raise Overdetermined(_conflict(self.model, steps, surplus, given))
            open_ = [variable for variable in unknowns if variable.name not in known]
            candidates = chain(
                _in_one_equation(open_, formulas, known), (_invert(one, formulas, known) for one in open_)
            )
            if inversion := next(filter(None, candidates), None):
                steps.append(inversion)
                known.add(inversion.output)
                formulas = _without(formulas, inversion.chain[-1:])
            elif self.model.own and (together := self.model.own.together(formulas, known)):
                steps += together.solutions
                known |= {formula.output for formula in together.solutions}
                formulas = _without(formulas, together.spent)
            else:
                return steps


def _in_one_equation(unknowns: list[Variable], formulas: list[Formula], known: set[str]) -> Iterator[Inversion]:
    """A user's equation that lacks just one value is the cheapest to solve."""
    by_name = {variable.name: variable for variable in unknowns}
    for formula in formulas:
        if formula.equation and len(lacking := formula.relation - known) == 1 and min(lacking) in by_name:
            yield Inversion(by_name[min(lacking)], (formula,))


def _run_forward(formulas: list[Formula], known: set[str]) -> list[Formula]:
    known, ran = {BALANCE, *known}, []
    while formula := next((r for r in formulas if r.output not in known and known.issuperset(r.inputs)), None):
        ran.append(formula)
        known.add(formula.output)
    return ran


def _without(formulas: list[Formula], used: Iterable[Formula]) -> list[Formula]:
    spent = {formula.identity for formula in used}
    return [formula for formula in formulas if formula.identity not in spent]


def _invert(unknown: Variable, formulas: list[Formula], known: set[str]) -> Inversion | None:
    forward = _run_forward(formulas, known | {unknown.name})
    reached = {*known, unknown.name, *(formula.output for formula in forward)}
    for formula in sorted(_without(formulas, forward), key=lambda formula: unknown.name not in formula.ladders):
        if (formula.output in known or formula.output == BALANCE) and reached.issuperset(formula.inputs):
            return Inversion(unknown, (*_needed(forward, set(formula.inputs)), formula))
    return None


def _needed(steps: Iterable[StepT], wanted: set[str]) -> tuple[StepT, ...]:
    needed, kept = set(wanted), []
    for step in reversed(list(steps)):
        if step.output in needed:
            kept.append(step)
            needed.update(step.inputs)
    return tuple(reversed(kept))


def _conflict(model: Model, steps: list[Step], surplus: Formula, given: set[str]) -> str:
    involved = surplus.relation.union(*(step.inputs for step in _needed(steps, set(surplus.relation))))
    in_order = dict.fromkeys((*model.by_name, *sorted(given)))
    names = [name for name in in_order if name in involved & given and model.by_name[name].bounds]
    if surplus.equation:
        once = f" once {listing(names)} {'are' if names[1:] else 'is'} set" if names else ""
        remedy = "remove an equation, or leave out a value" if names else "remove it or another"
        return f"there are too many equations: {quoted(surplus.equation)} has nothing left to find{once}; {remedy}"
    return f"{listing(names)} cannot all be set, since one follows from the rest; leave one out"
