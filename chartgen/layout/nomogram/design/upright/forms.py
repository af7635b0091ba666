"""The laws by which one step can be read between upright, straight scales.

With φ and ψ the graduations of two such scales, a straightedge through any fixed point gives ψ = A φ + B. So a step
can be drawn if its relation has this form, with A and B functions of the remaining variable, or of two (d'Ocagne,
1899). That variable's scale, the pivot, is upright too if A is constant, and else a diagonal, a curve or a grid.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.polynomial.chebyshev import chebadd, chebder, chebfit, chebpts2, chebval, chebval2d, chebvander, chebvander2d

from chartgen.layout.nomogram.design.least_squares import Term, minimize
from chartgen.layout.nomogram.geometry.task import DesignTask
from chartgen.layout.nomogram.geometry.tracks import Block
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import Laying

Graduations = Mapping[int, Floats]
"""By scale: a Chebyshev series in s that rises from −1 to 1 along the drawn part."""

_DEGREE, _GRID_DEGREE, _BLOCK_DEGREES = 18, 8, (9, 13, 17)
_SAMPLES, _GRID_SAMPLES = 320, 900
_TRUE, _HOPELESS = 3e-4, 0.05  # of half a scale's length
_RIDGE, _TAME = 1e-8, 0.2  # these settle a series where the samples leave it free
_NODES = chebpts2(41)


@dataclass(frozen=True, eq=False)
class Sum:
    """Three upright scales: the weighted sum of their graduations, plus `constant`, is zero."""

    laying: Laying
    graduations: Graduations
    weights: Mapping[int, float]
    constant: float


@dataclass(frozen=True, eq=False)
class Pivot:
    """The graduation of `second` is A times that of `first`, plus B."""

    laying: Laying
    graduations: Graduations
    first: int
    second: int
    pivot: tuple[int, ...]
    degrees: Sequence[int]
    series: Floats  # of A and B, as columns

    def factors(self, s: Floats) -> Floats:
        """A and B, for a row of s for each of the pivot's variables."""
        return np.asarray((_terms(s, self.degrees) @ self.series).T)


@dataclass(frozen=True, eq=False)
class Curves:
    """A block of curves, whose edge can have any graduation."""

    laying: Laying
    graduations: Graduations
    block: Block


Form = Sum | Pivot | Curves


def even_graduation(task: DesignTask, number: int) -> Floats:
    return _normalized(np.array([0.0, 1.0]), task, number)[0]


def by_value(task: DesignTask, number: int) -> list[Floats]:
    """The graduations that are even in the value and, if it is positive, in its reciprocal."""
    values = task.stretches[number].value(_NODES)
    options = [values, 1 / values] if values.min() > 0 else [values]
    return [_normalized(np.asarray(chebfit(_NODES, one, _DEGREE)), task, number)[0] for one in options]


def unevenness(task: DesignTask, number: int, graduation: Floats) -> float:
    """Of a graduation between the scale's stations. Readers least expect it to crowd where its numbers are large."""
    steps = np.diff(chebval(task.stations(number), graduation)).astype(float)
    is_top_heavy = task.scales[number].name and steps[0] > 4 * steps[-1]
    return crowding(steps) * (2 if is_top_heavy else 1)


def crowding(steps: Floats) -> float:
    """0 if they are equal. Else it grows with the logarithms of how much shorter they are, and most with the least."""
    shortfalls = -np.log(np.maximum(steps / steps.mean(), 1e-3))
    return float(shortfalls.mean() + 0.2 * shortfalls.max())


def are_alike(one: Floats, other: Floats, within: float = _TRUE) -> bool:
    return bool(np.abs(chebval(_NODES, one) - chebval(_NODES, other)).max() < within)


def as_a_sum(task: DesignTask, laying: Laying) -> Sum | None:
    form, error = nearest_sum(task, laying, _DEGREE)
    return form if error <= _allowed(task) and _all_rise(task, form.graduations) else None


def nearest_sum(task: DesignTask, laying: Laying, degree: int) -> tuple[Sum, float]:
    """With graduations of at most this degree; and its error, as a share of half a scale."""
    samples = task.samples_of(laying.members, _SAMPLES)
    *known, found = laying.members
    bases = [chebvander(samples[n], _degree_of(samples[n], degree))[:, 1:] for n in known]
    bends = _bends(_degree_of(samples[found], degree))
    bases += [-chebvander(samples[found], len(bends) - 1) @ bends, np.ones((samples.shape[1], 1))]
    solution = _solved(np.hstack(bases), samples[found])
    first, second, bent, constant = np.split(solution, np.cumsum([basis.shape[1] for basis in bases[:-1]]))
    parts = {
        known[0]: np.append(constant, first),
        known[1]: np.append(0, second),
        found: -chebadd([0, 1], bends @ bent),
    }
    graduations, weights, total = {}, {}, 0.0
    for number, series in parts.items():
        graduations[number], middle, weights[number] = _normalized(series, task, number)
        total += middle
    off = np.abs(np.hstack(bases) @ solution - samples[found])
    slopes = [chebval(samples[number], chebder(series)) for number, series in parts.items()]
    in_s = np.quantile(off / (np.linalg.norm(slopes, axis=0) + 1e-12), 0.8)
    error = max(off.max() / max(map(abs, weights.values())), in_s / 3)
    return Sum(laying, graduations, weights, total), float(error)


def with_a_pivot(task: DesignTask, laying: Laying, pivot: tuple[int, ...], fixed: Graduations) -> Pivot | None:
    """`fixed` may hold the graduation of one of the two upright scales, or of both."""
    first, second = (number for number in laying.members if number not in pivot)
    samples = task.samples_of(laying.members, _SAMPLES if len(pivot) == 1 else _GRID_SAMPLES)
    # A is infinite where the pivot touches the first scale. That cannot happen if the second is what the step finds.
    for uprights in [(first, second), (second, first)] if laying.found in pivot else [(first, second)]:
        starts = [
            {number: fixed.get(number, by_value(task, number)[0]) for number in uprights},
            {number: fixed.get(number, even_graduation(task, number)) for number in uprights},
        ]
        for start in starts[:1] if all(are_alike(starts[0][n], starts[1][n]) for n in uprights) else starts:
            if form := _PivotFit(task, laying, pivot, samples, start, fixed).run():
                return form
    return None


def as_curves(task: DesignTask, laying: Laying, start: int, family: int, edge: int) -> Block | None:
    """None unless the curves keep their order, so that a reader can tell them apart."""
    samples, found = np.hstack([task.samples, task.even]), laying.found
    for degree in _BLOCK_DEGREES:
        degrees = [_degree_of(samples[number], degree) for number in (start, family)]
        terms = chebvander2d(samples[start], samples[family], degrees)
        series = _solved(terms, samples[found]).reshape(np.add(degrees, 1))
        error = np.abs(terms @ series.ravel() - samples[found]).max()
        if error < _TRUE or 4 * series.size > samples.shape[1]:
            break
    block = Block(edge, start if edge == found else found, family, found, series, samples[[start, family]])
    slopes = chebval2d(samples[start], samples[family], chebder(series, axis=1))
    is_in_order = min(slopes.max(), -slopes.min()) < 1e-3 * np.abs(slopes).max()
    return block if is_in_order and error < 10 * _TRUE else None


class _PivotFit:
    """The parameters are the bends of the two graduations, and then the series of A and of B."""

    def __init__(
        self,
        task: DesignTask,
        laying: Laying,
        pivot: tuple[int, ...],
        samples: Floats,
        start: Graduations,
        fixed: Graduations,
    ) -> None:
        self.task, self.laying, self.pivot, self.samples, self.start = task, laying, pivot, samples, start
        self.degrees = [_degree_of(samples[n], _DEGREE if len(pivot) == 1 else _GRID_DEGREE) for n in pivot]
        self.bends = [_bends(1 if n in fixed else _degree_of(samples[n], _DEGREE)) for n in start]

    def run(self) -> Pivot | None:
        terms = _terms(self.samples[list(self.pivot)], self.degrees)
        sizes = [*(bends.shape[1] for bends in self.bends), terms.shape[1], terms.shape[1]]
        slots = np.split(np.arange(sum(sizes)), np.cumsum(sizes[:-1]))
        forms, guesses = np.zeros((6, self.samples.shape[1], sum(sizes))), []
        for index, (number, series) in enumerate(self.start.items()):
            s, bends = self.samples[number], self.bends[index]
            forms[2 * index][:, slots[index]] = chebvander(s, len(bends) - 1) @ bends
            forms[2 * index + 1][:, slots[index]] = chebvander(s, len(bends) - 2) @ chebder(bends)
            guesses += [chebval(s, series), chebval(s, chebder(series))]
        forms[4][:, slots[2]] = forms[5][:, slots[3]] = terms

        def distance(*values: Any) -> Any:
            """In s, so that a graduation gains nothing by going flat."""
            first, first_slope, second, second_slope = (guess + v for guess, v in zip(guesses, values, strict=False))
            factor, offset = values[4:]
            steepness = np.sqrt((factor * first_slope) ** 2 + second_slope**2 + 1e-2)
            return 1e3 * (factor * first + offset - second) / steepness

        both = _solved(np.hstack([terms * guesses[0][:, None], terms]), guesses[2])
        parameters, term = np.append(np.zeros(sizes[0] + sizes[1]), both), Term(distance, forms)
        tame = Term(lambda own: _TAME * own, np.eye(parameters.size)[None])
        for steps, worst in ((4, _HOPELESS), (20, 10 * _TRUE)):
            parameters = minimize([term, tame], parameters, steps, 0.1)
            if not np.abs(term.residuals(parameters)).max() < 1e3 * worst:
                return None
        return self._form([parameters[slot] for slot in slots])

    def _form(self, parameters: Sequence[Floats]) -> Pivot | None:
        graduations, spans = {}, []
        for (number, series), bends, own in zip(self.start.items(), self.bends, parameters, strict=False):
            graduations[number], *span = _normalized(
                np.asarray(chebadd(series, bends @ own), dtype=float), self.task, number
            )
            spans.append(span)
        (first_middle, first_half), (second_middle, second_half) = spans
        factor, offset = parameters[2] * first_half, parameters[2] * first_middle + parameters[3]
        offset[0] -= second_middle
        first, second = graduations
        series = np.column_stack([factor, offset]) / second_half
        form = Pivot(self.laying, graduations, first, second, self.pivot, self.degrees, series)
        factor, offset = form.factors(self.samples[list(self.pivot)])
        off = factor * chebval(self.samples[first], graduations[first]) + offset
        off -= chebval(self.samples[second], graduations[second])
        # On paper, graduations that are flat nearly everywhere would pass for true. In s they do not.
        slopes = [chebval(self.samples[number], chebder(series)) for number, series in graduations.items()]
        in_s = np.quantile(np.abs(off) / (np.hypot(factor * slopes[0], slopes[1]) + 1e-12), 0.8)
        is_true = max((np.abs(off) / np.hypot(1, factor)).max(), in_s / 3) <= _allowed(self.task)
        return form if is_true and _all_rise(self.task, graduations) else None


def _allowed(task: DesignTask) -> float:
    """The error of a form, as a share of half a scale. A lone step has other ways to meet the goal."""
    return _TRUE if len(task.layings) > 1 or len(task.scales) > 3 else 2 * task.goal / task.height


def _normalized(series: Floats, task: DesignTask, number: int) -> tuple[Floats, float, float]:
    """The series as a graduation, and the middle and the half-span that this takes out of it."""
    low, high = chebval(np.array(task.ends[number]), series).tolist()
    middle, half = (high + low) / 2, (high - low) / 2 or 1e-300
    return np.append(series[0] - middle, series[1:]) / half, middle, half


def _all_rise(task: DesignTask, graduations: Graduations) -> bool:
    for number, series in graduations.items():
        scale = task.scales[number]
        s = np.linspace(*task.ends[number], 101)
        if scale.choices:
            s = scale.stretch.coordinate([choice.place for choice in scale.choices])
        if not np.diff(chebval(s, series)).min() > -_TRUE / 10:
            return False
    return True


def _degree_of(s: Floats, most: int) -> int:
    """A list of words has only a few places."""
    return min(most, np.unique(s).size - 1)


def _terms(s: Floats, degrees: Sequence[int]) -> Floats:
    return np.asarray(chebvander(s[0], degrees[0]) if len(s) == 1 else chebvander2d(s[0], s[1], degrees))


def _bends(degree: int) -> Floats:
    """As columns, series that are zero at both ends."""
    bends = np.eye(degree + 1)[:, 2:]
    bends[0, 0::2] = bends[1, 1::2] = -1
    return bends


def _solved(terms: Floats, values: Floats) -> Floats:
    normal = terms.T @ terms
    return np.asarray(np.linalg.solve(normal + _RIDGE * np.eye(len(normal)), terms.T @ values))
