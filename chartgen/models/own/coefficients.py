"""Fit the coefficients of a user's equations to trials, by least squares on the answer."""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import least_squares

from chartgen.errors import InputError, listing
from chartgen.language import say
from chartgen.models.variable import ANY_NUMBER, Variable
from chartgen.physics.arrays import Floats, Indices
from chartgen.physics.intervals import half_widths

Prediction = Callable[[Sequence[Floats], Indices], Floats]
"""Takes an array for each coefficient, and as many numbers of trials."""

_GUESSES, _FOLLOWED = 600, 8
_MOST_TRIALS_IN_THE_SEARCH = 100
_STEP = 1e-7
_NO_VALUE = 1e6  # times the answers' size: the miss of a trial at which the equations give nothing


class Fit(NamedTuple):
    values: Floats
    half_widths: Floats  # of their 95 % intervals
    misses: Floats  # of each trial


def fit_coefficients(coefficients: Sequence[Variable], predict: Prediction, answers: Floats) -> Fit:
    """Many guesses are tried on some of the trials, the best are followed downhill, and the winner goes on with all."""
    names = listing(variable.name for variable in coefficients)
    if len(answers) <= len(coefficients):
        raise InputError(say("own.too_few_trials", names=names, count=len(answers), least=len(coefficients) + 1))
    search = _Search(coefficients, predict, answers)
    some = np.unique(np.linspace(0, len(answers) - 1, _MOST_TRIALS_IN_THE_SEARCH).round().astype(np.intp))
    starts = search.likely_starts(some)
    if (answers > 0).all():  # a power or an exponential is much the easier in logarithms
        starts += [search.downhill(start, some, in_logarithms=True).x for start in starts]
    results = [search.downhill(start, some) for start in starts]
    best = search.downhill(min(results, key=lambda result: result.cost).x, np.arange(len(answers))) if results else None
    if best is None or np.abs(best.fun).max() >= search.penalty:
        raise InputError(say("own.no_fit", names=names))
    # The order of the rows means nothing, so their misses must not count as a slow wander.
    return Fit(best.x, half_widths(best.jac, np.random.default_rng(0).permutation(best.fun)), best.fun)


class _Search:
    def __init__(self, coefficients: Sequence[Variable], predict: Prediction, answers: Floats) -> None:
        self._coefficients, self._predict, self._answers = coefficients, predict, answers
        bounds = [variable.bounds or ANY_NUMBER for variable in coefficients]
        self._low, self._high = np.array([one.low for one in bounds]), np.array([one.high for one in bounds])
        self.penalty = _NO_VALUE * (float(np.abs(answers).max()) or 1.0)

    def likely_starts(self, rows: Indices) -> list[Floats]:
        """Those nearest to the trials, and those most like them in shape. The defaults, or else ones, come first."""
        guesses = np.column_stack([_guesses(variable, seed) for seed, variable in enumerate(self._coefficients)])
        found = self._predict(list(np.repeat(guesses, len(rows), axis=0).T), np.tile(rows, len(guesses)))
        found, answers = found.reshape(len(guesses), -1), self._answers[rows]
        with np.errstate(all="ignore"):
            distance = np.linalg.norm(found - answers, axis=1)
            centered = found - found.mean(axis=1, keepdims=True)
            likeness = np.abs(centered @ (answers - answers.mean())) / np.linalg.norm(centered, axis=1)
        chosen = [0, *np.argsort(distance)[:_FOLLOWED], *np.argsort(-likeness)[:_FOLLOWED]]
        return [guesses[row] for row in dict.fromkeys(chosen) if np.isfinite(distance[row])]

    def downhill(self, start: Floats, rows: Indices, in_logarithms: bool = False) -> Any:
        def misses(values: Floats) -> Floats:
            found, answers = self._predict([np.array([value]) for value in values], rows), self._answers[rows]
            miss = np.log(found / answers) if in_logarithms else found - answers
            return np.asarray(np.clip(np.nan_to_num(miss, nan=self.penalty), -self.penalty, self.penalty))

        def slopes(values: Floats) -> Floats:
            """Each step is a share of its coefficient, which may be of any size."""
            steps = _STEP * np.where(values == 0, 1.0, values)
            steps = np.where((values + steps < self._low) | (values + steps > self._high), -steps, steps)
            here = misses(values)
            return np.column_stack([misses(values + shift) - here for shift in np.diag(steps)]) / steps

        with np.errstate(all="ignore"):
            limits = {"max_nfev": 150, "ftol": 1e-13, "xtol": 1e-13, "gtol": None}
            return least_squares(misses, start, slopes, (self._low, self._high), x_scale="jac", **limits)


def _guesses(variable: Variable, seed: int) -> Floats:
    """Of many sizes and both signs in its own unit, or spread over its valid range."""
    bounds, random = variable.bounds or ANY_NUMBER, np.random.default_rng(seed)
    if math.isfinite(bounds.high - bounds.low):
        guesses = random.uniform(bounds.low, bounds.high, _GUESSES)
    else:
        sizes = np.append(1.0, 10 ** random.normal(0, 2, _GUESSES - 1) * random.choice([1, 1, -1], _GUESSES - 1))
        guesses = np.clip(variable.unit.to_si(sizes) if variable.unit else sizes, bounds.low, bounds.high)
    if variable.default is not None:
        guesses[: _GUESSES // 2] = float(variable.default)
    return guesses
