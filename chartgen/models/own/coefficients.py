"""Fit the coefficients of a user's equations to trials, by least squares on the answer."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares

from chartgen.errors import InputError, listing
from chartgen.language import say
from chartgen.models.own.declared import to_si
from chartgen.models.variable import ANY_NUMBER, Variable
from chartgen.physics.arrays import Floats, Indices
from chartgen.physics.intervals import half_widths

Prediction = Callable[[Sequence[Floats], Indices], Floats]
"""Takes an array for each coefficient and the indices of as many trials, and returns the answers for those."""

_GUESSES = 600
_GUESSES_FROM_THE_TRIALS = 3000
_FOLLOWED = 8  # of the nearest guesses, and as many of those most like the trials in shape
_MOST_TRIALS_IN_THE_SEARCH = 100
_FIRST_STEPS = 30
_MOST_STEPS = 300
_GOOD_FIT = 0.01  # of the answers' variance, left unexplained
_NUDGE = 1e-7  # of a coefficient, to find the slopes
_NO_VALUE = 1e6  # times the answers' size: the miss of a trial at which the equations give nothing
_SMALLER_SHARES = np.geomspace(1e-5, 1.01, 2500)  # of a fitted coefficient, among which one as good is sought
_MOST_DIPS_FOLLOWED = 3


class Fit(NamedTuple):
    values: Floats
    half_widths: Floats  # of the values' 95 % intervals
    misses: Floats  # of each trial


class _Minimum(NamedTuple):
    """Where a search downhill ended."""

    values: Floats
    cost: float  # half the sum of the squared misses
    misses: Floats
    slopes: Floats  # of each miss, by each coefficient


def fit_coefficients(
    coefficients: Sequence[Variable], predict: Prediction, answers: Floats, inputs: Sequence[Floats], *, is_quick: bool
) -> Fit:
    """Fit coefficients with no first guess from the user.

    Many guesses are tried on a sample of the trials, the best are followed downhill, and the winner goes on with all.
    If a prediction `is_quick`, more is tried: guesses from the trials' own numbers, and smaller values that do as well.
    """
    names = listing(variable.name for variable in coefficients)
    if len(answers) <= len(coefficients):
        raise InputError(say("own.too_few_trials", names=names, count=len(answers), least=len(coefficients) + 1))
    search = _Search(coefficients, predict, answers)
    sample = np.unique(np.linspace(0, len(answers) - 1, _MOST_TRIALS_IN_THE_SEARCH).round().astype(np.intp))
    guesses = np.column_stack([_guesses(variable, seed) for seed, variable in enumerate(coefficients)])
    minima = search.follow_the_likely(guesses, sample)
    if is_quick and not any(minimum.cost < _GOOD_FIT * search.cost_of_the_mean(sample) for minimum in minima):
        minima += search.follow_the_likely(_guesses_from(coefficients, [*inputs, answers]), sample)
    if not minima:
        raise InputError(say("own.no_fit", names=names))

    best = min(minima, key=lambda minimum: minimum.cost)
    best = search.downhill(best.values, sample)
    if is_quick:
        best = search.smallest_as_good(best, sample)
    best = search.downhill(best.values, np.arange(len(answers)))
    if np.abs(best.misses).max() >= search.penalty:
        raise InputError(say("own.no_fit", names=names))
    # The order of the rows means nothing, so their misses must not count as a slow wander.
    shuffled_misses = np.random.default_rng(0).permutation(best.misses)
    return Fit(best.values, half_widths(best.slopes, shuffled_misses), best.misses)


class _Search:
    """The steps of a fit. `rows` are the indices of the trials that a step uses, and each guess is a row of values."""

    def __init__(self, coefficients: Sequence[Variable], predict: Prediction, answers: Floats) -> None:
        self._coefficients = coefficients
        self._predict = predict
        self._answers = answers
        self._low = np.array([(variable.bounds or ANY_NUMBER).low for variable in coefficients])
        self._high = np.array([(variable.bounds or ANY_NUMBER).high for variable in coefficients])
        self.penalty = _NO_VALUE * (float(np.abs(answers).max()) or 1.0)

    def follow_the_likely(self, guesses: Floats, rows: Indices) -> list[_Minimum]:
        """Follow each of the likely guesses some way downhill."""
        starts = self._likely_starts(guesses, rows)
        if (self._answers > 0).all():  # a power or an exponential is much the easier in logarithms
            starts += [self.downhill(start, rows, _FIRST_STEPS, in_logarithms=True).values for start in starts]
        return [self.downhill(start, rows, _FIRST_STEPS) for start in starts]

    def cost_of_the_mean(self, rows: Indices) -> float:
        """Return the cost of a fit that explains nothing."""
        return float(len(rows) * np.var(self._answers[rows]) / 2)

    def _likely_starts(self, guesses: Floats, rows: Indices) -> list[Floats]:
        """Return the first guess, those that come nearest to the trials, and those most like them in shape."""
        guesses = np.clip(guesses, self._low, self._high)
        predictions = self._predictions(guesses, rows)
        answers = self._answers[rows]
        with np.errstate(all="ignore"):
            distance = np.linalg.norm(predictions - answers, axis=1)
            centered = predictions - predictions.mean(axis=1, keepdims=True)
            likeness = np.abs(centered @ (answers - answers.mean())) / np.linalg.norm(centered, axis=1)
        chosen = [0, *np.argsort(distance)[:_FOLLOWED], *np.argsort(-likeness)[:_FOLLOWED]]
        return [guesses[index] for index in dict.fromkeys(chosen) if np.isfinite(distance[index])]

    def smallest_as_good(self, best: _Minimum, rows: Indices) -> _Minimum:
        """Make each coefficient that has no default as small and positive as fits equally well.

        Evenly spaced trials cannot tell a wave from a much faster one, nor a width from its negative.
        """
        rounding = 1e-12 * self.cost_of_the_mean(rows)
        for number, variable in enumerate(self._coefficients):
            if variable.default is not None:
                continue
            for start in self._dips_at_smaller_values(best, number, rows)[:_MOST_DIPS_FOLLOWED]:
                other = self.downhill(start, rows)
                if other.cost <= 1.001 * best.cost + rounding:
                    best = other
                    break
        return best

    def _dips_at_smaller_values(self, best: _Minimum, number: int, rows: Indices) -> Floats:
        """Shrink one coefficient, and return the guesses at which the cost dips nearly to the best, smallest first."""
        guesses = np.tile(best.values, (_SMALLER_SHARES.size, 1))
        smaller_values = abs(best.values[number]) * _SMALLER_SHARES
        guesses[:, number] = np.clip(smaller_values, self._low[number], self._high[number])
        with np.errstate(all="ignore"):
            costs = ((self._predictions(guesses, rows) - self._answers[rows]) ** 2).sum(axis=1) / 2
        before, here, after = costs[:-2], costs[1:-1], costs[2:]
        is_nearly_as_good = here < best.cost + 0.1 * self.cost_of_the_mean(rows)
        dips: Floats = guesses[1:-1][(here < before) & (here < after) & is_nearly_as_good]
        return dips

    def _predictions(self, guesses: Floats, rows: Indices) -> Floats:
        """Return the predicted answers, with a row for each guess and a column for each trial."""
        values_by_coefficient = list(np.repeat(guesses, len(rows), axis=0).T)
        predictions = self._predict(values_by_coefficient, np.tile(rows, len(guesses)))
        return predictions.reshape(len(guesses), -1)

    def downhill(self, start: Floats, rows: Indices, steps: int = _MOST_STEPS, in_logarithms: bool = False) -> _Minimum:
        """Go from a start toward the nearest least squares."""
        answers = self._answers[rows]

        def misses(values: Floats) -> Floats:
            predictions = self._predict([np.array([value]) for value in values], rows)
            miss = np.log(predictions / answers) if in_logarithms else predictions - answers
            return np.asarray(np.clip(np.nan_to_num(miss, nan=self.penalty), -self.penalty, self.penalty))

        def slopes(values: Floats) -> Floats:
            # Each nudge is a share of its coefficient, which may be of any size.
            nudges = _NUDGE * np.where(values == 0, 1.0, values)
            leaves_the_range = (values + nudges < self._low) | (values + nudges > self._high)
            nudges = np.where(leaves_the_range, -nudges, nudges)
            here = misses(values)
            return np.column_stack([misses(values + shift) - here for shift in np.diag(nudges)]) / nudges

        with np.errstate(all="ignore"):
            result = least_squares(
                misses,
                start,
                jac=slopes,
                bounds=(self._low, self._high),
                x_scale="jac",
                max_nfev=steps,
                ftol=1e-13,
                xtol=1e-13,
                gtol=None,
            )
        return _Minimum(result.x, result.cost, result.fun, result.jac)


def _guesses(variable: Variable, seed: int) -> Floats:
    """Return guesses in SI: spread over a finite valid range, or else of many sizes and both signs.

    Half of them are the variable's default, if it has one.
    """
    bounds = variable.bounds or ANY_NUMBER
    random = np.random.default_rng(seed)
    if bounds.is_finite:
        guesses = random.uniform(bounds.low, bounds.high, _GUESSES)
    else:
        sizes = 10 ** random.normal(0, 2, _GUESSES - 1)
        signs = random.choice([1, 1, -1], _GUESSES - 1)
        guesses = np.clip(to_si(variable, np.append(1.0, sizes * signs)), bounds.low, bounds.high)
    if variable.default is not None:
        guesses[: _GUESSES // 2] = float(variable.default)
    return guesses


def _guesses_from(coefficients: Sequence[Variable], columns: Sequence[Floats]) -> Floats:
    """Return guesses that are made from the trials' own numbers.

    A peak's place is one of the trials' values, its width is a share of their span, and a rate is the inverse of that.
    """
    random = np.random.default_rng(0)
    count = _GUESSES_FROM_THE_TRIALS
    candidates = [np.ones(count)]
    for column in columns:
        widths = (np.ptp(column) or 1.0) * 10 ** random.uniform(-2, 0.3, count)
        candidates += [random.choice(column, count), widths, 1 / widths]
    pool = np.concatenate(candidates)
    return np.column_stack([to_si(variable, random.choice(pool, count)) for variable in coefficients])
