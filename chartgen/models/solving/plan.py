"""Work out which of a model's formulas lead from the known variables to the wanted ones."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

from chartgen.errors import InputError, listing, quoted
from chartgen.models.model import BALANCE, Formula, Ladder, Missing, Model, Question
from chartgen.models.value import Value
from chartgen.models.variable import Bounds, Variable

_MOST_ALTERNATIVES = 2  # that a message offers for a missing value


@dataclass(frozen=True)
class Inversion:
    """A step that varies `unknown` until the last formula of `chain` returns the value known for its output."""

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
        """The name of the known value that the chain must return."""
        return self.chain[-1].output

    @property
    def ladder(self) -> Ladder | None:
        """The values to try for the unknown, if a formula of the chain is too slow to scan."""
        for formula in reversed(self.chain):
            if self.output in formula.ladders:
                return formula.ladders[self.output]
        return None

    @property
    def inputs(self) -> tuple[str, ...]:
        """The names that must be known beforehand, the target among them."""
        computed_inside = {BALANCE, self.output, *(formula.output for formula in self.chain[:-1])}
        names: list[str] = []
        for formula in self.chain:
            names += [*formula.inputs, formula.output]
        return tuple(name for name in dict.fromkeys(names) if name not in computed_inside)


Step = Formula | Inversion
StepT = TypeVar("StepT", bound=Step)


@dataclass(frozen=True)
class Plan:
    """The steps that answer one question, in order, and the defaults that they use."""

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
        for step in self.steps:
            formulas = [step] if isinstance(step, Formula) else step.chain
            if any(formula.slow for formula in formulas):
                return True
        return False

    def uses(self, name: str) -> bool:
        return any(name in step.inputs for step in self.steps)

    def is_slow_in(self, name: str) -> bool:
        """Return whether each new value of this variable runs a slow formula afresh."""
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
    """So much is known that a formula has nothing left to find."""


def make_plan(model: Model, given: Mapping[str, object], wanted: Collection[str], failure: str = "") -> Plan:
    """Plan the way from the given variables to the wanted ones. Raises InputError if too few or too many are known.

    Only the names and the words in `given` matter, so one plan serves any numbers. If too little is known, the
    message opens with `failure`, such as "h cannot be fitted", or else says that the wanted ones cannot be computed.
    """
    if all(name in given for name in wanted):  # such as a measured point, which the model need not agree with
        return Plan(model, (), {})
    model.refuse(_widened(model, Question(given, wanted)))
    # A wanted variable that has an estimate is first sought as the value that fits the others.
    estimated = _estimable_names(model).intersection(wanted)
    if estimated:
        formulas = active_formulas(model, given, wanted)
        without_estimates = [formula for formula in formulas if estimated.isdisjoint(formula.unless)]
        if plan := _Planner(model, without_estimates, set(wanted)).attempt(set(given)):
            return plan
    planner = _Planner(model, active_formulas(model, given, wanted, estimated), set(wanted))
    if plan := planner.attempt(set(given)):
        return plan
    if choices := missing_choices(model, given):
        raise InputError(f"give a value for {choices[0]}: {model.by_name[choices[0]].allowed()}")
    if model.own and (error := model.own.why_missing(given, wanted)):
        raise error
    raise Missing(_what_is_missing(planner, set(given), failure))


def forward_plan(model: Model, known: Mapping[str, object], wanted: Collection[str]) -> Plan:
    """Plan as many of `wanted` as follow with no inverse. The known values may be more than enough."""
    runnable = _run_forward(active_formulas(model, known), set(known))
    return Plan(model, _needed(runnable, wanted), {})


def missing_choices(model: Model, given: Mapping[str, object]) -> list[str]:
    """Return the choices, such as a shape, that are neither given nor have a default."""
    return [name for name, word in _choices(model, given).items() if word is None]


def active_formulas(
    model: Model, given: Mapping[str, object], wanted: Collection[str] = (), estimated: Collection[str] = ()
) -> list[Formula]:
    """Return the formulas that apply to a question, each with the inputs that it has for that question.

    A formula may take a variable as an input because it is wanted, but not one of those that are to be `estimated`.
    """
    question = _widened(model, Question(given, wanted))
    left_to_estimates = {*estimated, *_estimable_names(model).difference(wanted)}
    firm_question = Question(question.given, [name for name in question.wanted if name not in left_to_estimates])
    words = {name: word if isinstance(word, str) else "" for name, word in _choices(model, question.given).items()}
    return [formula.asked(firm_question) for formula in model.formulas if _applies(formula, question, words)]


def _applies(formula: Formula, question: Question, words: Mapping[str, str]) -> bool:
    if any(name in question.given for name in formula.unless):
        return False
    if any(words[name] not in allowed for name, allowed in formula.when.items()):
        return False
    return formula.only_if is None or formula.only_if(question)


def _widened(model: Model, question: Question) -> Question:
    return model.own.widen(question) if model.own else question


def _choices(model: Model, given: Mapping[str, object]) -> dict[str, object]:
    return {name: given.get(name, model.by_name[name].default) for name in model.choice_names}


def _estimable_names(model: Model) -> set[str]:
    """Return the variables in whose absence some formula stands in."""
    return set().union(*(formula.unless for formula in model.formulas))


@dataclass(frozen=True)
class _Planner:
    model: Model
    formulas: list[Formula]
    wanted: set[str]

    def attempt(self, known: set[str]) -> Plan | None:
        """Return the plan, or None if too little is known. Raises Overdetermined if too much is."""
        steps, defaults = self._steps_with_defaults(known)
        if not self.wanted <= {*known, *defaults, *(step.output for step in steps)}:
            return None
        needed = _needed(steps, self.wanted)
        used: set[str] = set()
        for step in needed:
            used.update(step.inputs)
        for formula in self.formulas:
            used.update(formula.when)
        return Plan(self.model, needed, {name: value for name, value in defaults.items() if name in used})

    def _steps_with_defaults(self, known: set[str]) -> tuple[list[Step], dict[str, Value]]:
        """Return all that follows, and the defaults taken. A default is taken only if its variable is left open."""
        defaults: dict[str, Value] = {}
        numeric_defaults: dict[str, Value] = {}
        for variable in self.model.variables:
            if variable.default is None or variable.name in known or variable.name in self.wanted:
                continue
            if variable.bounds:
                numeric_defaults[variable.name] = variable.default
            else:  # no formula gives a word, so it is always left open
                defaults[variable.name] = variable.default
        steps = self._steps({*known, *defaults})
        for name, default in numeric_defaults.items():
            is_a_limit = self.model.by_name[name].limit
            if is_a_limit and not any(name in formula.relation for formula in self.formulas):
                continue
            try:
                steps_with_it = self._steps({*known, *defaults, name})
            except Overdetermined:
                continue
            # A limit decides what is asked for. It must not make up a value that was only forgotten.
            if is_a_limit and not any(step.output in self.wanted and name in step.inputs for step in steps_with_it):
                continue
            steps = steps_with_it
            defaults[name] = default
        return steps, defaults

    def _steps(self, given: set[str]) -> list[Step]:
        """Return everything that follows from `given`, by running each formula forward or else backward."""
        known = set(given)
        unused = self.formulas
        possible_unknowns = self._possible_unknowns()
        steps: list[Step] = []
        while True:
            forward = _run_forward(unused, known)
            steps += forward
            known |= {formula.output for formula in forward}
            unused = _without(unused, forward)
            for formula in unused:
                if formula.relation <= known:
                    raise Overdetermined(_conflict_in_words(self.model, steps, formula, given))
            unknowns = [variable for variable in possible_unknowns if variable.name not in known]
            if inversion := _next_inversion(unknowns, unused, known):
                steps.append(inversion)
                known.add(inversion.output)
                unused = _without(unused, [inversion.chain[-1]])
            elif self.model.own and (together := self.model.own.together(unused, known)):
                steps += together.solutions
                known |= {formula.output for formula in together.solutions}
                unused = _without(unused, together.spent)
            else:
                return steps

    def _possible_unknowns(self) -> list[Variable]:
        """Return the variables that an inversion may vary, the best first."""

        def preference(variable: Variable) -> tuple[bool, bool]:
            is_unwanted = variable.name not in self.wanted
            return variable.derived, is_unwanted

        wanted_parts = [self.model.by_name[name] for name in sorted(self.wanted) if "." in name]
        numeric = [variable for variable in (*self.model.variables, *wanted_parts) if variable.bounds]
        return sorted(numeric, key=preference)


def _run_forward(formulas: list[Formula], known: set[str]) -> list[Formula]:
    """Return the formulas that can run forward, in the order in which they can. An earlier formula is preferred."""
    known = {BALANCE, *known}
    ran = []
    while True:
        for formula in formulas:
            if formula.output not in known and known.issuperset(formula.inputs):
                ran.append(formula)
                known.add(formula.output)
                break
        else:
            return ran


def _without(formulas: list[Formula], used: Iterable[Formula]) -> list[Formula]:
    """Drop the used formulas, and the other formulas of their relations."""
    spent = {formula.identity for formula in used}
    return [formula for formula in formulas if formula.identity not in spent]


def _next_inversion(unknowns: list[Variable], formulas: list[Formula], known: set[str]) -> Inversion | None:
    """Find an unknown that leads to a known value. A user's equation that lacks just one is the cheapest to solve."""
    unknowns_by_name = {variable.name: variable for variable in unknowns}
    for formula in formulas:
        if formula.equation and len(formula.relation - known) == 1:
            (lacking,) = formula.relation - known
            if lacking in unknowns_by_name:
                return Inversion(unknowns_by_name[lacking], (formula,))
    for unknown in unknowns:
        if inversion := _inversion_for(unknown, formulas, known):
            return inversion
    return None


def _inversion_for(unknown: Variable, formulas: list[Formula], known: set[str]) -> Inversion | None:
    """Suppose that the unknown were known, and look for a formula that would then have nothing left to find."""
    forward = _run_forward(formulas, known | {unknown.name})
    reached = {*known, unknown.name, *(formula.output for formula in forward)}
    ladders_first = sorted(_without(formulas, forward), key=lambda formula: unknown.name not in formula.ladders)
    for formula in ladders_first:
        has_a_target = formula.output in known or formula.output == BALANCE
        if has_a_target and reached.issuperset(formula.inputs):
            return Inversion(unknown, (*_needed(forward, formula.inputs), formula))
    return None


def _needed(steps: Sequence[StepT], wanted: Iterable[str]) -> tuple[StepT, ...]:
    """Keep only the steps that the wanted variables depend on."""
    needed_names = set(wanted)
    kept = []
    for step in reversed(steps):
        if step.output in needed_names:
            kept.append(step)
            needed_names.update(step.inputs)
    return tuple(reversed(kept))


def _conflict_in_words(model: Model, steps: list[Step], surplus: Formula, given: set[str]) -> str:
    """Say which of the given numbers leave the `surplus` formula with nothing to find."""
    involved = surplus.relation.union(*(step.inputs for step in _needed(steps, surplus.relation)))
    in_order = dict.fromkeys((*model.by_name, *sorted(given)))
    names = [name for name in in_order if name in involved and name in given and model.by_name[name].bounds]
    if not surplus.equation:
        return f"{listing(names)} cannot all be set, since one follows from the rest; leave one out"
    too_many = f"there are too many equations: {quoted(surplus.equation)} has nothing left to find"
    if not names:
        return f"{too_many}; remove it or another"
    verb = "are" if len(names) > 1 else "is"
    return f"{too_many} once {listing(names)} {verb} set; remove an equation, or leave out a value"


def _what_is_missing(planner: _Planner, known: set[str], failure: str) -> str:
    """Say which further values would let the planner reach the wanted variables."""
    failure = failure or f"{listing(sorted(planner.wanted))} cannot be computed"
    absent = _names_to_ask_for(planner, known)
    if enough_alone := [name for name in absent if _suffices(planner, known | {name})]:
        name, *others = enough_alone
        alternatives = others[:_MOST_ALTERNATIVES] or _stand_ins(planner, name, known, absent)
        in_parentheses = f" (or {listing(alternatives, 'or')})" if alternatives else ""
        return f"{failure}: give a value for {name}{in_parentheses}"
    if enough_together := _enough_together(planner, known, absent):
        return f"{failure}: give values for {listing(enough_together)}"
    if len(planner.wanted) > 1 and any(_suffices(planner, known | {name}) for name in planner.wanted):
        return f"{failure} together, since too much is unknown; give a value for one of them"
    return f"{failure} from these values; `chartgen models {planner.model.name}` lists the variables"


def _suffices(planner: _Planner, known: set[str]) -> bool:
    try:
        return planner.attempt(known) is not None
    except Overdetermined:
        return False


def _names_to_ask_for(planner: _Planner, known: set[str]) -> list[str]:
    """Return the variables that some formula uses, and for which nothing else stands in."""
    used = set().union(*(formula.relation for formula in planner.formulas))
    estimated = {formula.output for formula in planner.formulas if formula.is_estimate}
    in_the_question = known | planner.wanted
    lacking = used - estimated - in_the_question
    return [
        variable.name
        for variable in planner.model.variables
        if variable.name in lacking
        and variable.instead not in in_the_question
        and variable.default is None
        and not variable.derived
    ]


def _stand_ins(planner: _Planner, name: str, known: set[str], absent: Collection[str]) -> list[str]:
    """Return what a user may give in place of `name`, such as "density and specific_heat"."""
    for formula in planner.formulas:
        lacking = [other for other in formula.inputs if other not in known]
        if formula.output == name and lacking and set(lacking) <= set(absent):
            return [listing(lacking)]
    return planner.model.by_name[name].instead.split()


def _enough_together(planner: _Planner, known: set[str], absent: Sequence[str]) -> list[str]:
    """Add absent variables until there is a plan, and then drop those that it can do without."""
    added: list[str] = []
    for name in absent:
        try:
            plan = planner.attempt({*known, *added, name})
        except Overdetermined:
            continue
        added.append(name)
        if plan:
            break
    else:
        return []
    needed = added
    for name in reversed(added):
        without_it = [other for other in needed if other != name]
        if _suffices(planner, known.union(without_it)):
            needed = without_it
    return needed
