"""Fit three curves of any shape to a relation, with no thought yet of the page.

In homogeneous coordinates, three points lie on a line where their determinant is zero. Each curve is a polynomial in
its variable's value, so a relation that is itself a polynomial is met exactly.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.polynomial.chebyshev import chebder, chebdiv, chebroots, chebval, chebvander

from chartgen.layout.nomogram.design.least_squares import Term, minimize
from chartgen.layout.nomogram.design.upright.forms import Pivot
from chartgen.layout.nomogram.geometry.task import DesignTask
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.stretch import Stretch

_DRAWN, _SWEEPS, _STARTS, _KEPT = 96, 16, 8, 2
_DEGREES = (2, 3, 4, 6)
_EXACT, _TRUE = 1e-7, 8e-5  # of half a scale's range
_WEIGHT, _SMOOTH = 1e3, 0.3
_FIRST_SAMPLES, _SAMPLES = 60, 300


Curve = Callable[[Floats], Floats]
"""From s to a row of homogeneous coordinates for each."""


def curves_of(form: Pivot) -> list[Curve]:
    """The same scales as in its upright form, but ready for any projection."""

    def upright(x: float, graduation: Floats) -> Curve:
        return lambda s: np.column_stack([np.full(s.size, x), chebval(s, graduation), np.ones(s.size)])

    def pivot(s: Floats) -> Floats:
        factor, offset = form.factors(s[None])
        return np.column_stack([np.ones(s.size), offset, 1 - factor])

    curves = {number: upright(x, form.graduations[number]) for x, number in enumerate((form.first, form.second))}
    return [curves.get(number, pivot) for number in range(3)]


def curves_through(task: DesignTask) -> Iterator[list[Curve]]:
    """The best of several starts, each with the lowest degree that is true or else the highest."""
    few, many = (_places(task, count) for count in (_FIRST_SAMPLES, _SAMPLES))
    tried = []
    for start in _starts(few):
        tried.append(_fitted(few, start, 30))
        if tried[-1][0] < _EXACT:
            tried = tried[-1:]
            break
    for error, series in sorted(tried, key=lambda attempt: attempt[0])[:_KEPT]:
        for degree in _DEGREES[1:]:
            if error > _TRUE:
                error, series = _fitted(many, np.pad(series, ((0, 0), (0, degree + 1 - series.shape[1]), (0, 0))), 40)
        yield list(map(_polynomial, task.stretches, series))


def _polynomial(stretch: Stretch, series: Floats) -> Curve:
    """Without any factor that all three coordinates share, since the curve has no point where that is zero."""
    for root in chebroots(series @ (0.36, 0.48, 0.8)):
        if abs(root.imag) < 1e-9 and np.abs(chebval(root.real, series)).max() < 1e-5 * np.abs(series).max():
            parts = (chebdiv(column, [-root.real, 1])[0] for column in series.T)
            series = np.column_stack([np.pad(part, (0, len(series) - len(part))) for part in parts])
    return lambda s: np.asarray(chebval(_place(stretch, s), series).T)


def _place(stretch: Stretch, s: Floats) -> Floats:
    """From −1 to 1, in even steps of the value."""
    return np.asarray(2 * (stretch.value(s) - stretch.scale.low) / (stretch.scale.high - stretch.scale.low) - 1)


def _places(task: DesignTask, count: int) -> Floats:
    samples = task.samples_of(range(3), count)
    even = task.even[:, :: max(1, 2 * task.even.shape[1] // count)]
    return np.array(list(map(_place, task.stretches, np.hstack([samples, even]))))


def _starts(places: Floats) -> Floats:
    """The best of many seeded draws, after each curve has in turn been fitted to the other two (Taubin, 1991)."""
    degree = _DEGREES[0]
    terms, slopes = chebvander(places, degree), chebvander(places, degree - 1) @ chebder(np.eye(degree + 1))
    series = np.random.default_rng(0).normal(size=(3, _DRAWN, degree + 1, 3))

    def squares(own: Floats, one: Floats, other: Floats) -> Floats:
        """The determinant's sum of squares, as a matrix in one curve's series."""
        rows = (own[:, :, None] * np.cross(one, other)[:, :, None]).reshape(_DRAWN, len(own), -1)
        return np.asarray(rows.transpose(0, 2, 1) @ rows)

    for turn in range(3 * _SWEEPS):
        own, *others = ((turn + offset) % 3 for offset in range(3))
        (q, q_slope), (r, r_slope) = ((terms[n] @ series[n], slopes[n] @ series[n]) for n in others)
        steepness = squares(slopes[own], q, r) + squares(terms[own], q_slope, r) + squares(terms[own], q, r_slope)
        ridge = 1e-9 * steepness.max(axis=(1, 2), keepdims=True) * np.eye(3 * degree + 3) + 1e-300
        evened = np.linalg.inv(np.linalg.cholesky(steepness + ridge))
        errors, ways = np.linalg.eigh(evened @ (squares(terms[own], q, r) + ridge) @ evened.transpose(0, 2, 1))
        best = (evened.transpose(0, 2, 1) @ ways[:, :, :1]).reshape(_DRAWN, -1, 3)
        series[own] = best / np.linalg.norm(best, axis=(1, 2), keepdims=True)
    return np.moveaxis(series, 1, 0)[np.argsort(errors[:, 0])[:_STARTS]]


def _fitted(places: Floats, start: Floats, steps: int) -> tuple[float, Floats]:
    """The largest error, and the series by curve, term and coordinate."""
    terms = start.shape[1]
    start = start / np.linalg.norm(start, axis=(1, 2), keepdims=True)
    forms = np.zeros((3, 2, 3, places.shape[1], *start.shape))
    for curve, own in enumerate(places):
        for axis in range(3):
            forms[curve, 0, axis, :, curve, :, axis] = chebvander(own, terms - 1)
            forms[curve, 1, axis, :, curve, :, axis] = chebvander(own, terms - 2) @ chebder(np.eye(terms))
    aligned = Term(_distance, forms.reshape(18, places.shape[1], -1))
    orders = np.broadcast_to(np.maximum(np.arange(terms) - 2, 0)[:, None], start.shape)
    smooth = Term(lambda high: high, np.diag(_SMOOTH * orders.ravel() ** 2)[None])
    found = minimize([aligned, smooth], start.ravel(), steps, 0.02)
    return float(np.nan_to_num(np.abs(aligned.residuals(found)).max() / _WEIGHT, nan=np.inf)), found.reshape(
        start.shape
    )


def _distance(*values: Any) -> Any:
    """From the surface on which the determinant is zero, to first order. Curves cannot lessen it by shrinking."""
    p, p_slope, q, q_slope, r, r_slope = (values[start : start + 3] for start in range(0, 18, 3))
    q_r = _cross(q, r)
    slopes = _dot(p_slope, q_r), _dot(q_slope, _cross(r, p)), _dot(r_slope, _cross(p, q))
    return _WEIGHT * _dot(p, q_r) / np.sqrt(_dot(slopes, slopes) + 1e-30)


def _cross(a: Sequence[Any], b: Sequence[Any]) -> tuple[Any, Any, Any]:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def _dot(a: Sequence[Any], b: Sequence[Any]) -> Any:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
