"""Work out in which order formulas lead from the known variables to the wanted ones."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from chartgen.errors import InputError, listing, quoted
from chartgen.models.model import BALANCE, Formula, Model
from chartgen.models.solving.plan import Inversion, Plan, Step
from chartgen.models.value import Value
from chartgen.models.variable import Variable

StepT = TypeVar("StepT", bound=Step)


class Overdetermined(InputError):
    """So much is known that a formula has nothing left to find."""


@dataclass(frozen=True)
class Planner:
    model: Model
    formulas: list[Formula]
    wanted: set[str]

    def attempt(self, known: set[str]) -> Plan | None:
        """Return the plan, or None if too little is known. Raises Overdetermined if too much is."""
        steps, defaults = self._steps_with_defaults(known)
        if not self.wanted <= {*known, *defaults, *(step.output for step in steps)}:
            return None
        needed = needed_steps(steps, self.wanted)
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
            forward = run_forward(unused, known)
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


def run_forward(formulas: list[Formula], known: set[str]) -> list[Formula]:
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
    forward = run_forward(formulas, known | {unknown.name})
    reached = {*known, unknown.name, *(formula.output for formula in forward)}
    ladders_first = sorted(_without(formulas, forward), key=lambda formula: unknown.name not in formula.ladders)
    for formula in ladders_first:
        has_a_target = formula.output in known or formula.output == BALANCE
        if has_a_target and reached.issuperset(formula.inputs):
            return Inversion(unknown, (*needed_steps(forward, formula.inputs), formula))
    return None


def needed_steps(steps: Sequence[StepT], wanted: Iterable[str]) -> tuple[StepT, ...]:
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
    involved = surplus.relation.union(*(step.inputs for step in needed_steps(steps, surplus.relation)))
    in_order = dict.fromkeys((*model.by_name, *sorted(given)))
    names = [name for name in in_order if name in involved and name in given and model.by_name[name].bounds]
    if not surplus.equation:
        return f"{listing(names)} cannot all be set, since one follows from the rest; leave one out"
    too_many = f"there are too many equations: {quoted(surplus.equation)} has nothing left to find"
    if not names:
        return f"{too_many}; remove it or another"
    verb = "are" if len(names) > 1 else "is"
    return f"{too_many} once {listing(names)} {verb} set; remove an equation, or leave out a value"
