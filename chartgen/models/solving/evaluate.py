"""Run a plan on arrays."""

import math
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np

from chartgen.models.model import BALANCE, Formula, Model
from chartgen.models.solving import inverse, ladder
from chartgen.models.solving.plan import Inversion, Plan
from chartgen.models.value import Value, Word
from chartgen.models.variable import Variable
from chartgen.physics.arrays import Floats, Indices

Values = dict[str, Floats | Word]
MOST_BRANCHES = 3  # that a chart draws of a curve with several answers


@dataclass(frozen=True)
class Outcome:
    """Every variable that the plan touched, with NaN where there is no answer."""

    values: Values
    answers: int  # the most values that the unknown could take at any one point
    estimates: Collection[str] = ()  # the values that only stand in for those that the user has not given

    @property
    def firm_values(self) -> Values:
        """The values without the estimates, which a model would take for the user's own measurements."""
        return {name: value for name, value in self.values.items() if name not in self.estimates}

    def numbers(self, name: str) -> Floats:
        return np.asarray(self.values[name], dtype=float)


def evaluate(
    plan: Plan, given: Mapping[str, Value | Floats], branch: int = 0, guesses: Mapping[str, Floats] | None = None
) -> Outcome:
    """Run a plan. The given numbers broadcast to one flat array.

    Where several values answer, `branch` picks one, the smallest first. `guesses` are near the unknowns of slow
    formulas. They save time, and settle for the precision that a drawing needs.
    """
    inputs = {**plan.defaults, **given}
    shapes = [np.shape(value) for value in inputs.values() if not isinstance(value, Word)]
    size = math.prod(np.broadcast_shapes(*shapes))
    values: Values = {}
    for name, value in inputs.items():
        if isinstance(value, Word):
            values[name] = value
        else:
            values[name] = _nan_where_invalid(plan.model, name, np.full(size, value, dtype=float))
    most_answers = 1
    with np.errstate(all="ignore"):
        for step in plan.steps:
            if isinstance(step, Formula):
                values[step.output] = np.broadcast_to(_run(plan.model, [step], values), size)
                continue
            guess = guesses.get(step.output) if guesses else None
            step_branch = branch if most_answers == 1 else 0  # only the first step with several answers branches
            values[step.output], answers = _invert(plan.model, step, values, size, step_branch, guess)
            most_answers = max(most_answers, answers)
    return Outcome(values, most_answers, plan.estimates)


def _nan_where_invalid(model: Model, name: str, numbers: Floats) -> Floats:
    variable = model.by_name.get(name)
    if variable is None or variable.bounds is None:
        return numbers
    return np.where(variable.bounds.hold(numbers), numbers, np.nan)


def _run(model: Model, formulas: Iterable[Formula], values: Values) -> Floats:
    """Run formulas one after another, and return the output of the last."""
    values = dict(values)
    for formula in formulas:
        inputs = [values[name] for name in formula.inputs]
        output = _nan_where_invalid(model, formula.output, np.asarray(formula.function(*inputs), dtype=float))
        values[formula.output] = output
    return output


def _response(model: Model, inversion: Inversion, values: Values, trials: Floats, points: Indices) -> Floats:
    """Return the output of an inversion's chain for each trial value of the unknown, at that trial's point."""
    inputs: Values = {inversion.output: trials}
    for name in inversion.inputs:
        value = values[name]
        inputs[name] = value if isinstance(value, Word) else value[points]
    return np.broadcast_to(_run(model, inversion.chain, inputs), trials.shape)


def _invert(
    model: Model, inversion: Inversion, values: Values, size: int, branch: int, guess: Floats | None
) -> tuple[Floats, int]:
    """Return the unknown at each point, and the most values that it could take at any one point."""
    targets = np.zeros(size) if inversion.target == BALANCE else np.asarray(values[inversion.target], dtype=float)
    response = partial(_response, model, inversion, values)
    if inversion.ladder:
        result = model.by_name.get(inversion.target, Variable(BALANCE, ""))
        search = ladder.Search(response, targets, inversion.ladder, inversion.bounds, result)
        return search.roots(guess), 1
    return inverse.solve(
        response,
        targets,
        inversion.bounds,
        branch,
        positive_first=inversion.unknown.is_own,
        oscillates=any(formula.oscillates for formula in inversion.chain),
    )
