"""Find three straight scales for a relation, if it has any.

Three points on three lines are aligned where a form that is linear in each of their places, a, b and c, is zero
(d'Ocagne, 1899, Traité de nomographie). So the form and the three graduations are fitted first, with no geometry.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np
from numpy.polynomial.chebyshev import chebder, chebval, chebvander

from chartgen.layout.nomogram.design.least_squares import Term, minimize
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.stretch import Stretch

_POWERS = (1.0, 2.0, 0.5, 0.0)  # of a value, as first guesses of its place; 0 stands for the logarithm
_TERMS = 12  # of the series that corrects a guess
_EXACT, _NEAR_ENOUGH = 1e-9, 1e-4  # of a scale's half
_WEIGHT = 1e3


@dataclass(frozen=True, eq=False)
class Place:
    """Along one line, from −1 to 1 but for the correction."""

    stretch: Stretch
    power: float
    correction: Floats

    def guess(self, s: Floats) -> Floats:
        values = np.append(self.stretch.value(s), self.stretch.scale.knots)
        raised = np.log(values) if self.power == 0 else values if self.power == 1 else np.abs(values) ** self.power
        return np.asarray(2 * (raised[:-2] - raised[-2]) / (raised[-1] - raised[-2]) - 1)

    def pairs(self, s: Floats) -> Floats:
        """A row of (1, place) for each s."""
        guess = self.guess(s)
        return np.column_stack([np.ones(s.size), guess + chebval(guess, self.correction)])


@dataclass(frozen=True, eq=False)
class StraightScale:
    place: Place
    line: Floats  # 2 × 3

    def points(self, s: Floats) -> Floats:
        """In homogeneous coordinates, so that a point may lie at infinity."""
        return np.asarray(self.place.pairs(s) @ self.line)


_Attempt = tuple[Sequence[Place], Floats, float]  # with the form, and the largest error


def arrangements(stretches: Sequence[Stretch], samples: Floats) -> list[list[StraightScale]]:
    """Three lines that do not meet in one point can be graduated in two ways. Empty if no straight scales will do."""
    places, form, error = _best_guess(stretches, samples, _POWERS)
    if error > _EXACT:
        # A power that is only nearly right is harder to correct than none.
        starts = [(places, form), _best_guess(stretches, samples, [1.0])[:2]]
        places, form, error = min((_corrected(*start, samples) for start in starts), key=lambda attempt: attempt[2])
    if not error <= _NEAR_ENOUGH:
        return []
    form = form.reshape(2, 2, 2)
    return [list(map(StraightScale, places, _lines(form, crossing))) for crossing in _crossings(form)]


def _best_guess(stretches: Sequence[Stretch], samples: Floats, powers: Sequence[float]) -> _Attempt:
    choices = []
    for stretch, s in zip(stretches, samples, strict=True):
        low = stretch.scale.low
        possible = [power for power in powers if power == 1 or low > 0 or (low == 0 and power > 0)]
        places = [Place(stretch, power, np.zeros(1)) for power in possible]
        choices.append([(place, place.pairs(s)) for place in places])
    tried = []
    for choice in product(*choices):
        chosen, pairs = zip(*choice, strict=True)
        products = np.einsum("ni,nj,nk->nijk", *pairs).reshape(-1, 8)
        form = np.linalg.svd(products, full_matrices=False)[2][-1]
        tried.append((chosen, form, float(np.abs(_distance(form, [one[:, 1] for one in pairs], [1, 1, 1])).max())))
    return min(tried, key=lambda attempt: max(attempt[2], _EXACT))


def _distance(form: Sequence[Any] | Floats, places: Sequence[Any], slopes: Sequence[Any]) -> Any:
    """From the surface on which the form is zero, to first order. It is in the guesses, which cannot shrink."""
    (k, kc, kb, kbc, ka, kac, kab, kabc), (a, b, c) = form, places
    by_a = ka + kab * b + kac * c + kabc * b * c
    by_b = kb + kab * a + kbc * c + kabc * a * c
    by_c = kc + kac * a + kbc * b + kabc * a * b
    steepness = (by_a * slopes[0]) ** 2 + (by_b * slopes[1]) ** 2 + (by_c * slopes[2]) ** 2
    return (k + kb * b + kc * c + kbc * b * c + a * by_a) / np.sqrt(steepness + 1e-12)


def _corrected(places: Sequence[Place], form: Floats, samples: Floats) -> _Attempt:
    """The parameters are the form, and each correction from its square term on."""
    guesses, free = [place.guess(s) for place, s in zip(places, samples, strict=True)], _TERMS - 2
    forms = np.zeros((14, samples.shape[1], 8 + 3 * free))
    forms[np.arange(8), :, np.arange(8)] = 1
    for number, guess in enumerate(guesses):
        own = slice(8 + number * free, 8 + (number + 1) * free)
        forms[8 + number, :, own] = chebvander(guess, _TERMS - 1)[:, 2:]
        forms[11 + number, :, own] = (chebvander(guess, _TERMS - 2) @ chebder(np.eye(_TERMS)))[:, 2:]

    def distance(*values: Any) -> Any:
        corrected = [guess + change for guess, change in zip(guesses, values[8:11], strict=True)]
        return _WEIGHT * _distance(values[:8], corrected, [1 + change for change in values[11:]])

    term = Term(distance, forms)
    found = minimize([term], np.append(form, np.zeros(3 * free)), 25, 0.02)
    corrections = np.pad(found[8:].reshape(3, free), ((0, 0), (2, 0)))
    places = [Place(place.stretch, place.power, own) for place, own in zip(places, corrections, strict=True)]
    return places, found[:8], float(np.abs(term.residuals(found)).max()) / _WEIGHT


def _crossings(form: Floats) -> list[Floats]:
    """The places on the first line at which the second may cross it: there the form is zero whatever c is."""
    quadratic = form[:, :, 0] @ np.array([[0, 1], [-1, 0]]) @ form[:, :, 1].T
    (low, high), directions = np.linalg.eigh(quadratic + quadratic.T)
    if low > 0 or high < 0:  # a double root, but for rounding
        return [directions[:, 0 if low > 0 else 1]]
    return [directions @ np.array([np.sqrt(high), sign * np.sqrt(-low)]) / np.sqrt(high - low) for sign in (1, -1)]


def _lines(form: Floats, on_a: Floats) -> list[Floats]:
    """With that crossing at infinity, the first two scales stand upright at x = 0 and x = 1.

    Their heights p and q then obey α p + β q + γ = 0, which is the line through (β, −γ) / (α + β).
    """
    on_b = np.linalg.svd(np.einsum("i,ijk->kj", on_a, form))[2][-1]
    off_a, off_b = np.array([-on_a[1], on_a[0]]), np.array([-on_b[1], on_b[0]])
    alpha, beta, gamma = (np.einsum("i,j,ijk", a, b, form) for a, b in ((on_a, off_b), (off_a, on_b), (off_a, off_b)))
    lines = ([np.zeros(2), on_a, off_a], [off_b, on_b, off_b], [beta, -gamma, alpha + beta])
    return [np.column_stack(line) for line in lines]
