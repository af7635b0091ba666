"""Fit three curves of any shape to a relation, with no thought yet of the page.

In homogeneous coordinates (see `design.slanted`), three points p, q and r lie on a line where their determinant
p · (q × r) is zero. Each curve is a polynomial in its variable's value, so a relation that is itself a polynomial is
met exactly. The polynomials are Chebyshev series, kept together as (3 curves, terms, 3 coordinates). Their argument is
the level: the value, scaled to run from −1 to 1.

The fit has many local minima. So it starts from many random curves, and only the best few are refined.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial.chebyshev import chebdiv, chebroots, chebval, chebvander

from chartgen.layout.nomogram.design.chebyshev import basis
from chartgen.layout.nomogram.design.least_squares import Term, minimize
from chartgen.layout.nomogram.design.upright.forms import Pivot
from chartgen.layout.nomogram.geometry.task import DesignTask
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.stretch import Stretch

OBLIQUE = (0.36, 0.48, 0.8)  # a unit vector that no curve has a reason to favor

_DRAWS = 96  # random sets of curves
_SWEEPS = 16  # over the three curves of each draw
_STARTS = 8  # the best draws, which are fitted at the first degree
_FINALISTS = 2  # the best of those, which go on to the higher degrees
_FIRST_DEGREE, _HIGHER_DEGREES = 2, (3, 4, 6)
_FIRST_SAMPLES, _SAMPLES = 60, 300
_EXACT, _ACCURATE = 1e-7, 8e-5  # errors, as shares of half a scale's range
_ALIGNMENT_WEIGHT, _SMOOTH_WEIGHT = 1e3, 0.3

Curve = Callable[[Floats], Floats]
"""Turns n values of s into homogeneous points, as (n, 3)."""


class _Fit(NamedTuple):
    error: float  # the largest
    series: Floats  # (3, terms, 3)


def curves_of(form: Pivot) -> list[Curve]:
    """Return the three scales of a Pivot as curves, ready for any projection."""

    def upright(x: float, graduation: Floats) -> Curve:
        return lambda s: np.column_stack([np.full(s.size, x), chebval(s, graduation), np.ones(s.size)])

    def pivot(s: Floats) -> Floats:
        factor, offset = form.factor_and_offset(s[None])
        return np.column_stack([np.ones(s.size), offset, 1 - factor])

    curves = {
        form.first: upright(0, form.graduations[form.first]),
        form.second: upright(1, form.graduations[form.second]),
        form.pivot[0]: pivot,
    }
    return [curves[number] for number in range(3)]


def fitted_curves(task: DesignTask) -> Iterator[list[Curve]]:
    """Yield the best few sets of three curves, each at the lowest degree that is accurate, or else at the highest."""
    few_levels, many_levels = _sample_levels(task, _FIRST_SAMPLES), _sample_levels(task, _SAMPLES)
    fits = []
    for start in _starts(few_levels):
        fit = _refined(few_levels, start, most_steps=30)
        if fit.error < _EXACT:
            fits = [fit]
            break
        fits.append(fit)
    for fit in sorted(fits, key=lambda fit: fit.error)[:_FINALISTS]:
        for degree in _HIGHER_DEGREES:
            if fit.error > _ACCURATE:
                new_terms = degree + 1 - fit.series.shape[1]
                fit = _refined(many_levels, np.pad(fit.series, ((0, 0), (0, new_terms), (0, 0))), most_steps=40)
        yield [_curve(stretch, series) for stretch, series in zip(task.stretches, fit.series, strict=True)]


def _curve(stretch: Stretch, series: Floats) -> Curve:
    """Return the curve of a series (terms, 3).

    A factor that all three coordinates share is divided out, since the curve has no point where that factor is zero.
    """
    for root in chebroots(series @ OBLIQUE):
        is_shared = abs(root.imag) < 1e-9 and np.abs(chebval(root.real, series)).max() < 1e-5 * np.abs(series).max()
        if is_shared:
            quotients = [chebdiv(coordinate, [-root.real, 1])[0] for coordinate in series.T]
            series = np.column_stack([np.pad(quotient, (0, len(series) - len(quotient))) for quotient in quotients])
    return lambda s: np.asarray(chebval(_level(stretch, s), series).T)


def _level(stretch: Stretch, s: Floats) -> Floats:
    low, high = stretch.scale.low, stretch.scale.high
    return np.asarray(2 * (stretch.value(s) - low) / (high - low) - 1)


def _sample_levels(task: DesignTask, count: int) -> Floats:
    """Return (3, samples): up to `count` samples that are even in s, and about half as many even in the values."""
    stride = max(1, 2 * task.even.shape[1] // count)
    samples = np.hstack([task.samples_of(range(3), count), task.even[:, ::stride]])
    return np.array([_level(stretch, s) for stretch, s in zip(task.stretches, samples, strict=True)])


def _starts(levels: Floats) -> Floats:
    """Return (_STARTS, 3, terms, 3): the best of many seeded draws, after each curve was in turn fitted to the others.

    With two curves held, the determinant is linear in the third. Its sum of squares, over that of its gradient, is then
    least at an eigenvector (Taubin, 1991).
    """
    terms = _FIRST_DEGREE + 1
    values, slopes = chebvander(levels, _FIRST_DEGREE), basis(levels, terms, derivative=1)  # (3, samples, terms)
    series = np.random.default_rng(0).normal(size=(3, _DRAWS, terms, 3))
    for turn in range(3 * _SWEEPS):
        free, second, third = turn % 3, (turn + 1) % 3, (turn + 2) % 3
        q, q_slope = values[second] @ series[second], slopes[second] @ series[second]  # (draws, samples, 3)
        r, r_slope = values[third] @ series[third], slopes[third] @ series[third]
        q_r = np.cross(q, r)
        gradient = (
            _sum_of_squares(slopes[free], q_r)
            + _sum_of_squares(values[free], np.cross(q_slope, r))
            + _sum_of_squares(values[free], np.cross(q, r_slope))
        )
        errors, best = _least_ratio(_sum_of_squares(values[free], q_r), gradient)
        best = best.reshape(_DRAWS, terms, 3)
        series[free] = best / np.linalg.norm(best, axis=(1, 2), keepdims=True)
    return np.moveaxis(series, 1, 0)[np.argsort(errors)[:_STARTS]]


def _sum_of_squares(terms: Floats, crossed: Floats) -> Floats:
    """Return the sum of squares of p · crossed, as a quadratic form (draws, 3 × terms, 3 × terms) in the series of p.

    `terms` is (samples, terms), and `crossed` is (draws, samples, 3).
    """
    rows = (terms[:, :, None] * crossed[:, :, None]).reshape(_DRAWS, len(terms), -1)
    return np.asarray(rows.transpose(0, 2, 1) @ rows)


def _least_ratio(numerator: Floats, denominator: Floats) -> tuple[Floats, Floats]:
    """Return the least ratio of two quadratic forms, (draws, n, n) each, and the vector (draws, n) that gives it."""
    ridge = 1e-9 * denominator.max(axis=(1, 2), keepdims=True) * np.eye(denominator.shape[-1]) + 1e-300
    whitening = np.linalg.inv(np.linalg.cholesky(denominator + ridge))
    back = whitening.transpose(0, 2, 1)
    ratios, vectors = np.linalg.eigh(whitening @ (numerator + ridge) @ back)
    return ratios[:, 0], (back @ vectors[:, :, :1])[..., 0]


def _refined(levels: Floats, start: Floats, most_steps: int) -> _Fit:
    """Fit all three curves together, from the series `start`."""
    terms, samples = start.shape[1], levels.shape[1]
    start = start / np.linalg.norm(start, axis=(1, 2), keepdims=True)
    # By curve, derivative and coordinate, which make the 18 arguments of `_distance`; then by sample and parameter.
    matrices = np.zeros((3, 2, 3, samples, *start.shape))
    for curve in range(3):
        for derivative in (0, 1):
            matrix = basis(levels[curve], terms, derivative)
            for axis in range(3):
                matrices[curve, derivative, axis, :, curve, :, axis] = matrix
    alignment = Term(_distance, matrices.reshape(18, samples, start.size))
    orders_above_two = np.broadcast_to(np.maximum(np.arange(terms) - 2, 0)[:, None], start.shape)
    smoothness = Term(lambda weighted: weighted, np.diag(_SMOOTH_WEIGHT * orders_above_two.ravel() ** 2)[None])
    parameters = minimize([alignment, smoothness], start.ravel(), most_steps, tolerance=0.02)
    error = np.abs(alignment.residuals(parameters)).max() / _ALIGNMENT_WEIGHT
    return _Fit(float(np.nan_to_num(error, nan=np.inf)), parameters.reshape(start.shape))


def _distance(*coordinates: Any) -> Any:
    """Return how far samples are from the surface on which the determinant is zero, to first order.

    The distance is in the levels, so the curves cannot lessen it by shrinking.
    """
    p, p_slope, q, q_slope, r, r_slope = (coordinates[first : first + 3] for first in range(0, 18, 3))
    q_r = _cross(q, r)
    gradient = _dot(p_slope, q_r), _dot(q_slope, _cross(r, p)), _dot(r_slope, _cross(p, q))
    return _ALIGNMENT_WEIGHT * _dot(p, q_r) / np.sqrt(_dot(gradient, gradient) + 1e-30)


def _cross(a: Sequence[Any], b: Sequence[Any]) -> tuple[Any, Any, Any]:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def _dot(a: Sequence[Any], b: Sequence[Any]) -> Any:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
