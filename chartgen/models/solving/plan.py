"""A plan: the formulas and inversions that answer one question, in order."""

from collections.abc import Mapping
from dataclasses import dataclass

from chartgen.models.model import BALANCE, Formula, Ladder, Model
from chartgen.models.value import Value
from chartgen.models.variable import Bounds, Variable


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
