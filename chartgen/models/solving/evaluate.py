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
        """Without the estimates, which a model would take for the user's own measurements."""
        return {name: value for name, value in self.values.items() if name not in self.estimates}

    def numbers(self, name: str) -> Floats:
        return np.asarray(self.values[name], dtype=float)


def evaluate(
    plan: Plan, given: Mapping[str, Value | Floats], branch: int = 0, guesses: Mapping[str, Floats] | None = None
) -> Outcome:
    """Numbers broadcast to one flat array. Where several values answer, `branch` picks one, the smallest first.

    `guesses` are near the unknowns of slow formulas. They save time, and settle for the precision that a drawing needs.
    """
    inputs = {**plan.defaults, **given}
    size = math.prod(
        np.broadcast_shapes(*(np.shape(value) for value in inputs.values() if not isinstance(value, Word)))
    )
    values: Values = {}
    for name, value in inputs.items():
        values[name] = value if isinstance(value, Word) else _valid(plan.model, name, np.full(size, value, dtype=float))
    answers = 1
    with np.errstate(all="ignore"):
        for step in plan.steps:
            if isinstance(step, Formula):
                values[step.output] = np.broadcast_to(_run(plan.model, [step], values), size)
            else:
                guess, own_branch = (guesses or {}).get(step.output), branch if answers == 1 else 0
                values[step.output], count = _invert(plan.model, step, values, size, own_branch, guess)
                answers = max(answers, count)
    return Outcome(values, answers, plan.estimates)


def _valid(model: Model, name: str, value: Floats) -> Floats:
    variable = model.by_name.get(name)
    return np.where(variable.bounds.hold(value), value, np.nan) if variable and variable.bounds else value


def _run(model: Model, formulas: Iterable[Formula], values: Values) -> Floats:
    """The output of the last formula."""
    values = dict(values)
    for formula in formulas:
        inputs = [values[name] for name in formula.inputs]
        values[formula.output] = result = _valid(
            model, formula.output, np.asarray(formula.function(*inputs), dtype=float)
        )
    return result


def _response(model: Model, inversion: Inversion, values: Values, trials: Floats, which: Indices) -> Floats:
    chosen = {name: values[name] for name in inversion.inputs}
    chosen = {name: value if isinstance(value, Word) else value[which] for name, value in chosen.items()}
    return np.broadcast_to(_run(model, inversion.chain, chosen | {inversion.output: trials}), trials.shape)


def _invert(
    model: Model, inversion: Inversion, values: Values, size: int, branch: int, guess: Floats | None
) -> tuple[Floats, int]:
    targets = np.zeros(size) if inversion.target == BALANCE else np.asarray(values[inversion.target], dtype=float)
    response = partial(_response, model, inversion, values)
    if inversion.ladder:
        result = model.by_name.get(inversion.target, Variable(BALANCE, ""))
        return ladder.Search(response, targets, inversion.ladder, inversion.bounds, result).roots(guess), 1
    oscillates, is_own = any(formula.oscillates for formula in inversion.chain), inversion.unknown.is_own
    return inverse.solve(response, targets, inversion.bounds, branch, positive_first=is_own, oscillates=oscillates)
