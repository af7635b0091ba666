"""Find three straight scales for a relation, if it has any.

Let a, b and c be the positions of three points along three lines. The points are aligned where a trilinear form is
zero (d'Ocagne, 1899, Traité de nomographie):

    k + k_a a + k_b b + k_c c + k_ab ab + k_ac ac + k_bc bc + k_abc abc = 0

So the eight coefficients, and each position as a function of its variable, are fitted first, with no geometry. Three
lines are then worked out from the coefficients. These are kept as (2, 2, 2), by the powers of a, b and c, or flat.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial.chebyshev import chebval

from chartgen.layout.nomogram.design.chebyshev import basis
from chartgen.layout.nomogram.design.least_squares import Term, minimize
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.stretch import Stretch

_LOGARITHM = 0.0  # in place of a power
_POWERS = (1.0, 2.0, 0.5, _LOGARITHM)  # of a value, as first guesses of its position
_COEFFICIENTS = 8
_TERMS = 12  # of the series that corrects a guess
_EXACT, _NEAR_ENOUGH = 1e-9, 1e-4  # errors, as shares of half a scale
_WEIGHT = 1e3  # of the errors in the fit


@dataclass(frozen=True, eq=False)
class Position:
    """Where a variable's values lie along a line: at a power of the value, scaled to −1 to 1, plus a correction."""

    stretch: Stretch
    power: float
    correction: Floats  # a Chebyshev series in the guess

    def guess(self, s: Floats) -> Floats:
        """Return the position without its correction."""
        low, high = self._raised(np.array(self.stretch.scale.knots, dtype=float))
        return np.asarray(2 * (self._raised(self.stretch.value(s)) - low) / (high - low) - 1)

    def with_ones(self, s: Floats) -> Floats:
        """Return (n, 2): a row of 1 and the position for each s."""
        guess = self.guess(s)
        return np.column_stack([np.ones(s.size), guess + chebval(guess, self.correction)])

    def _raised(self, values: Floats) -> Floats:
        if self.power == _LOGARITHM:
            return np.log(values)
        if self.power == 1:
            return values
        return np.abs(values) ** self.power


@dataclass(frozen=True, eq=False)
class StraightScale:
    position: Position
    line: Floats  # (2, 3): the homogeneous point at position 0, and its change with the position

    def points(self, s: Floats) -> Floats:
        """Return homogeneous points, as (n, 3)."""
        return np.asarray(self.position.with_ones(s) @ self.line)


class _Fit(NamedTuple):
    positions: Sequence[Position]
    coefficients: Floats  # (8,)
    error: float  # the largest


def straight_scales(stretches: Sequence[Stretch], samples: Floats) -> list[list[StraightScale]]:
    """Return each set of three straight scales that shows the relation. `samples` is the s as (3, samples).

    There are two sets if the lines do not meet in one point, and none if no straight scales will do.
    """
    fit = _best_powers(stretches, samples, _POWERS)
    if fit.error > _EXACT:
        # A power that is only nearly right can be harder to correct than none.
        starts = [fit, _best_powers(stretches, samples, [1.0])]
        fit = min((_corrected(start, samples) for start in starts), key=lambda corrected: corrected.error)
    if not fit.error <= _NEAR_ENOUGH:
        return []
    coefficients = fit.coefficients.reshape(2, 2, 2)
    sets = []
    for crossing in _crossings(coefficients):
        lines = _lines(coefficients, crossing)
        sets.append([StraightScale(position, line) for position, line in zip(fit.positions, lines, strict=True)])
    return sets


def _best_powers(stretches: Sequence[Stretch], samples: Floats, powers: Sequence[float]) -> _Fit:
    """Try every combination of powers, and return the first that is exact, or else the best."""
    options = [
        [Position(stretch, power, np.zeros(1)) for power in powers if _is_monotonic(power, stretch.scale.low)]
        for stretch in stretches
    ]
    at_samples: dict[Position, Floats] = {}
    for positions, s in zip(options, samples, strict=True):
        at_samples |= {position: position.with_ones(s) for position in positions}
    fits = []
    for combination in product(*options):
        a, b, c = (at_samples[position] for position in combination)
        coefficients = _null_vector(np.einsum("ni,nj,nk->nijk", a, b, c).reshape(-1, _COEFFICIENTS))
        distances = _distance(coefficients, [a[:, 1], b[:, 1], c[:, 1]], slopes=[1, 1, 1])
        fits.append(_Fit(combination, coefficients, float(np.abs(distances).max())))
        if fits[-1].error <= _EXACT:
            break
    return min(fits, key=lambda fit: fit.error)


def _is_monotonic(power: float, low: float) -> bool:
    """Tell whether a power is finite and rises over a range that starts at `low`."""
    return power == 1 or low > 0 or (low == 0 and power != _LOGARITHM)


def _null_vector(matrix: Floats) -> Floats:
    """Return the unit vector that the matrix takes nearest to zero."""
    return np.asarray(np.linalg.svd(matrix, full_matrices=False).Vh[-1])


def _distance(coefficients: Sequence[Any] | Floats, positions: Sequence[Any], slopes: Sequence[Any]) -> Any:
    """Return how far samples are from the surface on which the form is zero, to first order.

    `slopes` are those of the positions by their guesses. So the distance is in the guesses, which a fit cannot shrink.
    """
    k, k_c, k_b, k_bc, k_a, k_ac, k_ab, k_abc = coefficients
    a, b, c = positions
    by_a = k_a + k_ab * b + k_ac * c + k_abc * b * c
    by_b = k_b + k_ab * a + k_bc * c + k_abc * a * c
    by_c = k_c + k_ac * a + k_bc * b + k_abc * a * b
    value = k + k_b * b + k_c * c + k_bc * b * c + a * by_a
    squared_gradient = (by_a * slopes[0]) ** 2 + (by_b * slopes[1]) ** 2 + (by_c * slopes[2]) ** 2
    return value / np.sqrt(squared_gradient + 1e-12)


def _corrected(start: _Fit, samples: Floats) -> _Fit:
    """Fit the coefficients and the corrections together.

    The parameters are the coefficients, and then each correction without its constant and linear terms, which the
    coefficients make up for. The arguments of the misfit are the 8 coefficients, 3 corrections and 3 slopes of those.
    """
    guesses = [position.guess(s) for position, s in zip(start.positions, samples, strict=True)]
    free_terms = _TERMS - 2
    size = _COEFFICIENTS + 3 * free_terms
    of_coefficients = np.repeat(np.eye(_COEFFICIENTS, size)[:, None], samples.shape[1], axis=1)
    of_corrections, of_slopes = np.zeros((2, 3, samples.shape[1], size))
    for number, guess in enumerate(guesses):
        first = _COEFFICIENTS + number * free_terms
        of_corrections[number, :, first : first + free_terms] = basis(guess, _TERMS)[:, 2:]
        of_slopes[number, :, first : first + free_terms] = basis(guess, _TERMS, derivative=1)[:, 2:]

    def distance(*arguments: Any) -> Any:
        coefficients, corrections, slopes = arguments[:8], arguments[8:11], arguments[11:]
        positions = [guess + correction for guess, correction in zip(guesses, corrections, strict=True)]
        return _WEIGHT * _distance(coefficients, positions, [1 + slope for slope in slopes])

    misfit = Term(distance, np.concatenate([of_coefficients, of_corrections, of_slopes]))
    parameters = minimize([misfit], np.append(start.coefficients, np.zeros(3 * free_terms)), 25, tolerance=0.02)
    positions = [
        replace(position, correction=np.append([0, 0], terms))
        for position, terms in zip(start.positions, parameters[_COEFFICIENTS:].reshape(3, free_terms), strict=True)
    ]
    return _Fit(positions, parameters[:_COEFFICIENTS], float(np.abs(misfit.residuals(parameters)).max()) / _WEIGHT)


def _crossings(coefficients: Floats) -> list[Floats]:
    """Return the positions at which the second line may cross the first, each as a multiple of (1, a).

    Where they cross, the form is zero whatever c is. That is a quadratic equation in a.
    """
    quadratic = coefficients[:, :, 0] @ np.array([[0, 1], [-1, 0]]) @ coefficients[:, :, 1].T
    (low, high), directions = np.linalg.eigh(quadratic + quadratic.T)
    if low > 0:  # a double root, but for rounding
        return [directions[:, 0]]
    if high < 0:  # likewise
        return [directions[:, 1]]
    return [directions @ np.array([np.sqrt(high), sign * np.sqrt(-low)]) / np.sqrt(high - low) for sign in (1, -1)]


def _lines(coefficients: Floats, crossing_a: Floats) -> list[Floats]:
    """Return the three lines, each (2, 3), given where the second crosses the first.

    With that crossing at infinity, the first two scales stand upright at x = 0 and x = 1. Their heights p and q then
    obey α p + β q + γ = 0, where α, β and γ are linear in c. So the straightedge passes through (β, −γ) / (α + β).
    """
    crossing_b = _null_vector(np.einsum("i,ijk->kj", crossing_a, coefficients))
    normal_a = np.array([-crossing_a[1], crossing_a[0]])
    normal_b = np.array([-crossing_b[1], crossing_b[0]])
    alpha = np.einsum("i,j,ijk", crossing_a, normal_b, coefficients)
    beta = np.einsum("i,j,ijk", normal_a, crossing_b, coefficients)
    gamma = np.einsum("i,j,ijk", normal_a, normal_b, coefficients)
    return [
        np.column_stack([np.zeros(2), crossing_a, normal_a]),
        np.column_stack([normal_b, crossing_b, normal_b]),
        np.column_stack([beta, -gamma, alpha + beta]),
    ]
