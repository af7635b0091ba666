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
_SMALLER = np.geomspace(1e-5, 1.01, 2500)  # shares of a coefficient
_FIRST_STEPS, _MOST_STEPS = 30, 300
_GOOD = 0.01  # of the answers' variance, left unexplained
_NUDGE = 1e-7
_NO_VALUE = 1e6  # times the answers' size: the miss of a trial at which the equations give nothing


class Fit(NamedTuple):
    values: Floats
    half_widths: Floats  # of their 95 % intervals
    misses: Floats  # of each trial


def fit_coefficients(
    coefficients: Sequence[Variable], predict: Prediction, answers: Floats, inputs: Sequence[Floats], *, is_quick: bool
) -> Fit:
    """Many guesses are tried on some of the trials, the best are followed downhill, and the winner goes on with all.

    If a prediction `is_quick`, more is tried: guesses from the trials' own numbers, and smaller values that do as well.
    """
    names = listing(variable.name for variable in coefficients)
    if len(answers) <= len(coefficients):
        raise InputError(say("own.too_few_trials", names=names, count=len(answers), least=len(coefficients) + 1))
    search = _Search(coefficients, predict, answers)
    some = np.unique(np.linspace(0, len(answers) - 1, _MOST_TRIALS_IN_THE_SEARCH).round().astype(np.intp))
    guesses = np.column_stack([_guesses(variable, seed) for seed, variable in enumerate(coefficients)])
    results = search.followed(guesses, some)
    if is_quick and not any(result.cost < _GOOD * search.cost_of_the_mean(some) for result in results):
        results += search.followed(_guesses_from(coefficients, [*inputs, answers]), some)
    if not results:
        raise InputError(say("own.no_fit", names=names))
    winner = search.downhill(min(results, key=lambda result: result.cost).x, some)
    best = search.downhill((search.smallest_alike(winner, some) if is_quick else winner).x, np.arange(len(answers)))
    if np.abs(best.fun).max() >= search.penalty:
        raise InputError(say("own.no_fit", names=names))
    # The order of the rows means nothing, so their misses must not count as a slow wander.
    return Fit(best.x, half_widths(best.jac, np.random.default_rng(0).permutation(best.fun)), best.fun)


class _Search:
    def __init__(self, coefficients: Sequence[Variable], predict: Prediction, answers: Floats) -> None:
        self._coefficients, self._predict, self._answers = coefficients, predict, answers
        bounds = [variable.bounds or ANY_NUMBER for variable in coefficients]
        self._low, self._high = np.array([one.low for one in bounds]), np.array([one.high for one in bounds])
        self.penalty = _NO_VALUE * (float(np.abs(answers).max()) or 1.0)

    def followed(self, guesses: Floats, rows: Indices) -> list[Any]:
        """The likely ones, each some way downhill."""
        starts = self._likely_starts(guesses, rows)
        if (self._answers > 0).all():  # a power or an exponential is much the easier in logarithms
            starts += [self.downhill(start, rows, _FIRST_STEPS, in_logarithms=True).x for start in starts]
        return [self.downhill(start, rows, _FIRST_STEPS) for start in starts]

    def cost_of_the_mean(self, rows: Indices) -> float:
        return float(len(rows) * np.var(self._answers[rows]) / 2)

    def _likely_starts(self, guesses: Floats, rows: Indices) -> list[Floats]:
        """The first guess, those nearest to the trials, and those most like them in shape."""
        guesses = np.clip(guesses, self._low, self._high)
        found, answers = self._predictions(guesses, rows), self._answers[rows]
        with np.errstate(all="ignore"):
            distance = np.linalg.norm(found - answers, axis=1)
            centered = found - found.mean(axis=1, keepdims=True)
            likeness = np.abs(centered @ (answers - answers.mean())) / np.linalg.norm(centered, axis=1)
        chosen = [0, *np.argsort(distance)[:_FOLLOWED], *np.argsort(-likeness)[:_FOLLOWED]]
        return [guesses[row] for row in dict.fromkeys(chosen) if np.isfinite(distance[row])]

    def smallest_alike(self, best: Any, rows: Indices) -> Any:
        """Evenly spaced trials cannot tell a wave from a much faster one, nor a width from its negative."""
        spread = self.cost_of_the_mean(rows)
        for number, variable in enumerate(self._coefficients):
            if variable.default is not None:
                continue
            guesses = np.tile(best.x, (_SMALLER.size, 1))
            guesses[:, number] = np.clip(abs(best.x[number]) * _SMALLER, self._low[number], self._high[number])
            with np.errstate(all="ignore"):
                costs = ((self._predictions(guesses, rows) - self._answers[rows]) ** 2).sum(axis=1) / 2
            is_a_dip = (costs[1:-1] < costs[:-2]) & (costs[1:-1] < costs[2:]) & (costs[1:-1] < best.cost + 0.1 * spread)
            for start in guesses[1:-1][is_a_dip][:3]:
                if (other := self.downhill(start, rows)).cost <= 1.001 * best.cost + 1e-12 * spread:
                    best = other
                    break
        return best

    def _predictions(self, guesses: Floats, rows: Indices) -> Floats:
        found = self._predict(list(np.repeat(guesses, len(rows), axis=0).T), np.tile(rows, len(guesses)))
        return found.reshape(len(guesses), -1)

    def downhill(self, start: Floats, rows: Indices, steps: int = _MOST_STEPS, in_logarithms: bool = False) -> Any:
        def misses(values: Floats) -> Floats:
            found, answers = self._predict([np.array([value]) for value in values], rows), self._answers[rows]
            miss = np.log(found / answers) if in_logarithms else found - answers
            return np.asarray(np.clip(np.nan_to_num(miss, nan=self.penalty), -self.penalty, self.penalty))

        def slopes(values: Floats) -> Floats:
            """Each nudge is a share of its coefficient, which may be of any size."""
            nudges = _NUDGE * np.where(values == 0, 1.0, values)
            nudges = np.where((values + nudges < self._low) | (values + nudges > self._high), -nudges, nudges)
            here = misses(values)
            return np.column_stack([misses(values + shift) - here for shift in np.diag(nudges)]) / nudges

        with np.errstate(all="ignore"):
            limits = {"max_nfev": steps, "ftol": 1e-13, "xtol": 1e-13, "gtol": None}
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


def _guesses_from(coefficients: Sequence[Variable], columns: Sequence[Floats]) -> Floats:
    """A peak's place is one of the trials' values, its width a share of their span, and a rate the inverse of that."""
    random, count = np.random.default_rng(0), 5 * _GUESSES
    pool = [np.ones(count)]
    for column in columns:
        shares = (np.ptp(column) or 1.0) * 10 ** random.uniform(-2, 0.3, count)
        pool += [random.choice(column, count), shares, 1 / shares]
    guesses = []
    for variable in coefficients:
        sizes = random.choice(np.concatenate(pool), count)
        guesses.append(variable.unit.to_si(sizes) if variable.unit else sizes)
    return np.column_stack(guesses)
