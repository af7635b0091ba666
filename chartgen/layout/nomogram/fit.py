"""Find scales on which a straightedge lines up, and among those the ones that are easiest to read.

Both aims are one sum of squares. Alignment starts with little weight, and gains it only until it is good enough.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial.chebyshev import chebder, chebpts2, chebvander

from chartgen.layout.nomogram.alignment import Problem, Shape, Track, miss, slip
from chartgen.layout.nomogram.least_squares import Term, minimize
from chartgen.layout.nomogram.projection import slanted
from chartgen.physics.arrays import Floats
from chartgen.scene.data import TURNING

_DEGREES = (12, 20)
_WEIGHTS = [3.0**power for power in range(9)]  # per mm of error
_STALLED = 0.85  # more weight that leaves this share of the error only spoils the shape
_STATIONS = chebpts2(41)
# The weights of the aims, beside that of even resolution.
_LONG, _SPACING, _UPRIGHT, _SMOOTH, _INSIDE = 1.2, 0.5, 0.8, 0.02, 0.3
_SHORTEST = 0.5  # of a scale's length on parallel scales
_STUB = 0.3  # of the height
_TOLERABLE = 6  # times the goal


class _Walls(NamedTuple):
    """What no gain in accuracy may buy: a narrower gap, as a share of an even one, or a flatter scale."""

    gap: float
    slope: float


_ROOMY, _CRAMPED = _Walls(0.4, 1.2), _Walls(0.15, 3.0)


def fit(problem: Problem) -> Shape:
    """In the order asked for, unless that makes a stub of a scale and the answer in the middle does not."""
    shape, order, answer = _simplest(problem), list(problem.left_to_right), len(problem.stretches) - 1
    if shape.shortest > _STUB * problem.height or answer not in (order[0], order[-1]):
        return shape
    here, there = order.index(answer), 1 if order[0] == answer else len(order) - 2
    order[here], order[there] = order[there], order[here]
    other = _simplest(replace(problem, left_to_right=order))
    is_as_true = _error(problem, other) <= max(problem.goal, _error(problem, shape))
    return other if is_as_true and other.shortest > 1.3 * shape.shortest else shape


def straight_only(problem: Problem) -> Shape | None:
    """An N, a fan or another three lines, if they meet the goal."""
    shape = slanted(problem) if len(problem.stretches) == 3 else None
    return shape if shape and _error(problem, shape) <= problem.goal else None


def _error(problem: Problem, shape: Shape) -> float:
    errors = shape.errors(shape.readable(problem.samples))
    return float(errors.max()) if errors.size else np.inf


def _simplest(problem: Problem) -> Shape:
    """Parallel scales if they meet the goal; else other straight ones; else curved ones."""
    error, shape = parallel = _Fit(problem, _DEGREES[0], True, _ROOMY).run()
    if error > problem.goal:
        if straight := straight_only(problem):
            return straight
        shape = _curved(problem, parallel)
    tracks = [track.between(ends) for track, ends in zip(shape.tracks, problem.ends, strict=True)]
    return replace(shape, tracks=tracks).fitted_into(0, 0, problem.width, problem.height)


def _curved(problem: Problem, parallel: tuple[float, Shape]) -> Shape:
    """The first that meets the goal, or the nearest to it."""
    tried = [parallel]
    for degree, straight in ((_DEGREES[0], False), (_DEGREES[1], True), (_DEGREES[1], False)):
        tried.append(_Fit(problem, degree, straight, _ROOMY).run())
        if tried[-1][0] <= problem.goal:
            return tried[-1][1]
    # A longer series strays more between the points, so it must be clearly better.
    error, shape = min(tried, key=lambda attempt: attempt[0] * len(attempt[1].tracks[0].series) ** 0.5)
    if error > _TOLERABLE * problem.goal:
        cramped_error, cramped = _Fit(problem, _DEGREES[0], False, _CRAMPED).run()
        return cramped if cramped_error < 0.6 * error else shape
    return shape


def quick_error(problem: Problem) -> float:
    """About the least error that a fit can reach."""
    return _Fit(problem, _DEGREES[0], False, _ROOMY).run(_WEIGHTS[:3])[0]


class _Fit:
    """The parameters are each scale's series for x and for y, and then the turning line's x."""

    def __init__(self, problem: Problem, degree: int, straight: bool, walls: _Walls) -> None:
        self.problem, self.degree, self.straight, self.walls = problem, degree, straight, walls
        self.count = len(problem.stretches)
        self.turns = TURNING in problem.left_to_right
        sizes = [1 if straight else degree + 1, degree + 1] * self.count + [1] * self.turns
        self.slots = [slice(*ends) for ends in pairwise([0, *np.cumsum(sizes).tolist()])]
        self.size = sum(sizes)

    def run(self, weights: Sequence[float] = _WEIGHTS) -> tuple[float, Shape]:
        problem, parameters = self.problem, self._parallel_scales()
        readability = list(self._readability(parameters))
        forms = [self._form(2 * i + axis, s) for i, s in enumerate(problem.samples) for axis in (0, 1)]
        tangent = [self._form(2 * self.count - 2 + axis, problem.samples[-1], 1) for axis in (0, 1)]
        alignment = np.array(tangent + forms + [self._form(-1, problem.samples[0])] * self.turns)
        emphasis = np.full(alignment.shape[1], 1 / alignment.shape[1])
        best = (np.inf, self._shape(parameters))
        for weight in weights[3 * self.straight :]:
            # A distance could be made small by shrinking the scales. A share of the answer's scale cannot.
            factors = weight * np.sqrt(emphasis) * problem.height / 2
            aligned = Term(lambda *coordinates, factors=factors: factors * slip(*coordinates), alignment)
            parameters = minimize([aligned, *readability], parameters, 60, 3e-4)
            shape = self._shape(parameters)
            errors = np.fmax(shape.errors(problem.samples), np.abs(shape.slips(problem.samples)) * problem.height / 8)
            if errors.max() > _STALLED * best[0] and (self.straight or weight > _WEIGHTS[3]):
                break
            best = (errors.max(), shape)
            if errors.max() <= problem.goal or (self.straight and errors.max() > 100 * problem.goal):
                break
            # It is the largest error that counts, so lean on the worst points (Lawson, 1961).
            emphasis = np.sqrt(emphasis) * (errors + errors.mean())
            emphasis /= emphasis.sum()
        return best

    def _form(self, slot: int, s: Floats, derivative: int = 0) -> Floats:
        """The matrix that turns the parameters into one coordinate at each s."""
        form, where = np.zeros((s.size, self.size)), self.slots[slot]
        series = chebder(np.eye(where.stop - where.start), derivative)
        form[:, where] = chebvander(s, len(series) - 1) @ series
        return form

    def _shape(self, parameters: Floats) -> Shape:
        series = np.zeros((self.count, self.degree + 1, 2))
        for slot, where in enumerate(self.slots[: 2 * self.count]):
            series[slot // 2, : where.stop - where.start, slot % 2] = parameters[where]
        shape = Shape([Track(one) for one in series], float(parameters[-1]) if self.turns else None)
        return shape.fitted_into(0, 0, self.problem.width, self.problem.height)

    def _columns(self) -> dict[int, float]:
        """Where each scale would stand, if it could. A turning line has no numbers, and needs less room."""
        order = self.problem.left_to_right
        places = np.cumsum([0, *(0.8 if TURNING in pair else 1.0 for pair in pairwise(order))])
        return dict(zip(order, places / places[-1] * self.problem.width, strict=True))

    def _parallel_scales(self) -> Floats:
        """The classic nomogram for the sum that comes nearest to the relation."""
        problem, columns = self.problem, self._columns()
        *inputs, answer = problem.samples
        *slopes, offset = np.linalg.lstsq(np.column_stack([*inputs, np.ones(answer.size)]), answer)[0]
        heights = np.eye(self.count)
        coordinates = [c for i in range(self.count) for c in (columns[i], 1e-6 * heights[i])]
        levers = miss(*coordinates, *([columns[TURNING]] if self.turns else []))
        spans = np.append(np.array(slopes) / (-levers[:-1] / levers[-1]), 1)
        factor = problem.height / 2 / np.abs(spans).max()
        parameters = np.zeros(self.size)
        for index, span in enumerate(spans):
            parameters[self.slots[2 * index].start] = columns[index]
            parameters[self.slots[2 * index + 1]][:2] = problem.height / 2, span * factor
        parameters[self.slots[2 * self.count - 1].start] -= offset * factor
        parameters[self.size - self.turns :] = columns.get(TURNING, 0)
        return parameters

    def _readability(self, start: Floats) -> Iterator[Term]:
        """Logarithms make barriers of the aims: no scale can fold back, or cross its neighbor."""
        problem, columns, scales = self.problem, self._columns(), range(self.count)
        rising = [np.sign(start[self.slots[2 * i + 1]][1]) for i in scales]
        share = np.sqrt(np.gradient(_STATIONS) / 2)
        shares = np.tile(share, self.count)

        def stacked(axis: int, derivative: int) -> Floats:
            return np.concatenate([self._form(2 * i + axis, _STATIONS, derivative) for i in scales])

        slopes = [(one.share(_STATIONS + 1e-3) - one.share(_STATIONS - 1e-3)) / 2e-3 for one in problem.stretches]
        even = np.concatenate([rising[i] * problem.height * slopes[i] for i in scales])
        yield Term(lambda climb: shares * np.log(climb), stacked(1, 1)[None] / even[:, None])

        lengths = np.array([np.diff(self._form(2 * i + 1, np.array([-1.0, 1.0])), axis=0)[0] for i in scales])
        yield Term(lambda length: 0.1 * _walled(length, _SHORTEST), (lengths / (lengths @ start)[:, None])[None])

        yield Term(lambda length: _LONG * np.log(length), (lengths * np.c_[rising] / problem.height)[None])

        xs = {i: self._form(2 * i, rising[i] * _STATIONS) for i in scales} | {TURNING: self._form(-1, _STATIONS)}
        gaps = [(xs[b] - xs[a]) / (columns[b] - columns[a]) for a, b in pairwise(problem.left_to_right)]
        weights = _SPACING * np.tile(share, len(gaps))
        yield Term(lambda gap: weights * _walled(gap, self.walls.gap), np.concatenate(gaps)[None])

        halves = np.repeat([problem.width / 2, problem.height / 2], shares.size)
        yield Term(
            lambda at: _INSIDE * _beyond(at - halves, halves), np.concatenate([stacked(0, 0), stacked(1, 0)])[None]
        )

        if not self.straight:
            yield Term(
                lambda dx, dy: _UPRIGHT * shares * np.arctanh(dx / dy / self.walls.slope),
                np.array([stacked(0, 1), stacked(1, 1)]),
            )
        orders = np.concatenate([np.arange(slot.stop - slot.start) for slot in self.slots])
        yield Term(lambda terms: terms, np.diag(_SMOOTH * orders * (orders - 1) / problem.height)[None])


def _walled(ratio: Any, least: float) -> Any:
    """Zero at 1, and rising without limit as the ratio falls to `least`."""
    spare = (ratio - least) / (1 - least)
    return np.log(spare) * (1 + 0.3 / spare)


def _beyond(offset: Any, reach: Floats) -> Any:
    return np.where(offset.real > reach, offset - reach, np.where(offset.real < -reach, offset + reach, 0))
