"""Find curved scales on which a straightedge lines up, and among those the ones that are easiest to read.

Both aims are one sum of squares. Alignment starts with little weight, and gains it only until it is good enough.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial.chebyshev import chebder, chebpts2, chebvander

from chartgen.layout.nomogram.design.least_squares import Term, minimize
from chartgen.layout.nomogram.geometry.shape import Shape, height_at, slip
from chartgen.layout.nomogram.geometry.task import DesignTask
from chartgen.layout.nomogram.geometry.tracks import Track
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import Laying

Columns = Mapping[int, float]
"""The x at which each scale would stand, if it could."""

_DEGREES = (12, 20)
_WEIGHTS = [3.0**power for power in range(9)]  # per mm of error
_STALLED = 0.85  # more weight that leaves this share of the error only spoils the shape
_STATIONS = chebpts2(41)
_SAMPLES_OF_A_STEP = 250
# The weights of the aims, beside that of even resolution.
_LONG, _SPACING, _UPRIGHT, _SMOOTH, _INSIDE = 1.2, 0.5, 0.8, 0.02, 0.3
_SHORTEST = 0.5  # of a scale's length on parallel scales
_TOLERABLE = 6  # times the goal


class _Walls(NamedTuple):
    """What no gain in accuracy may buy: a narrower gap, as a share of an even one, or a flatter scale."""

    gap: float
    slope: float
    stiffness: float = 0.0  # the weight of bends, which keeps an end that few readings reach from curling


_ROOMY, _CRAMPED, _STIFF = _Walls(0.4, 1.2), _Walls(0.15, 3.0), _Walls(0.6, 1.2, 0.003)


class Fitted(NamedTuple):
    error: float
    shape: Shape


def parallel(task: DesignTask, columns: Columns) -> Fitted:
    return _Fit(task, columns, _DEGREES[0], columns, _ROOMY).run()


def curved(task: DesignTask, columns: Columns, tried: Sequence[Fitted] = ()) -> Fitted:
    """The first that meets the goal, or the nearest to it."""
    tried = list(tried)
    for degree, straight in ((_DEGREES[0], ()), (_DEGREES[1], columns), (_DEGREES[1], ())):
        tried.append(_Fit(task, columns, degree, straight, _ROOMY).run())
        if tried[-1].error <= task.goal:
            return tried[-1]
    # A longer series strays more between the points, so it must be clearly better.
    best = min(tried, key=lambda attempt: attempt.error * len(attempt.shape.tracks[0].series) ** 0.5)
    if best.error > _TOLERABLE * task.goal:
        cramped = _Fit(task, columns, _DEGREES[0], (), _CRAMPED).run()
        return cramped if cramped.error < 0.6 * best.error else best
    return best


def partly_curved(task: DesignTask, columns: Columns, straight: Collection[int]) -> Fitted:
    return _Fit(task, columns, _DEGREES[0], straight, _STIFF).run()


def quick_error(task: DesignTask, columns: Columns) -> float:
    """About the least error that a fit can reach."""
    return _Fit(task, columns, _DEGREES[0], (), _ROOMY).run(_WEIGHTS[:3]).error


def columns_as_listed(task: DesignTask) -> Columns:
    """For three or four scales. A turning line has no numbers, and needs less room."""
    order = list(task.listed)
    for laying in task.layings[:-1]:
        order.insert(max(map(order.index, laying.known)), laying.found)
    places = np.cumsum([0, *(0.8 if set(pair) & set(task.turning) else 1.0 for pair in pairwise(order))])
    return dict(zip(order, (places / places[-1] * task.width).tolist(), strict=True))


def as_drawn(shape: Shape) -> Shape:
    """Each scale between its own ends."""
    task = shape.task
    tracks = {number: track.between(task.ends[number]) for number, track in shape.tracks.items()}
    for laying, leg in zip(task.layings, shape.read(task.samples), strict=True):
        if laying.found in task.turning:
            x, heights = leg.found.T
            tracks[laying.found] = Track.straight((x[0], heights.min()), (x[0], heights.max()))
    return replace(shape, tracks=tracks).fitted_into(0, 0, task.width, task.height)


class _Fit:
    """The parameters are each scale's series for x and for y. A turning line has only an x."""

    def __init__(
        self, task: DesignTask, columns: Columns, degree: int, straight: Collection[int], walls: _Walls
    ) -> None:
        self.task, self.columns, self.degree, self.walls = task, columns, degree, walls
        self.named = [number for number in range(len(task.scales)) if number not in task.turning]
        self.straight = set(self.named) <= set(straight)
        sizes = {(n, axis): 1 if n in straight and axis == 0 else degree + 1 for n in self.named for axis in (0, 1)}
        sizes |= {(number, 0): 1 for number in task.turning}
        ends = pairwise([0, *np.cumsum(list(sizes.values())).tolist()])
        self.slots = {key: slice(*own) for key, own in zip(sizes, ends, strict=True)}
        self.size = sum(sizes.values())
        self.by_found = {laying.found: laying for laying in task.layings}

    def run(self, weights: Sequence[float] = _WEIGHTS) -> Fitted:
        task, parameters = self.task, self._parallel_scales()
        readability = list(self._readability(parameters))
        slips = [self._slips(laying) for laying in task.layings if laying.found in self.named]
        emphases = [np.full(term.count, 1 / term.count) for term in slips]
        best = Fitted(np.inf, self._shape(parameters))
        for weight in weights[3 * self.straight :]:
            # A distance could be made small by shrinking the scales. A share of the answer's scale cannot.
            factors = (weight * np.sqrt(emphasis) * task.height / 2 for emphasis in emphases)
            aligned = [term.times(own) for term, own in zip(slips, factors, strict=True)]
            parameters = minimize([*aligned, *readability], parameters, 60, 3e-4)
            shape = self._shape(parameters)
            legs = shape.read(task.samples)
            errors = np.fmax(np.abs([leg.miss for leg in legs]).max(axis=0), np.abs(legs[-1].slip) * task.height / 8)
            if errors.max() > _STALLED * best.error and (self.straight or weight > _WEIGHTS[3]):
                break
            best = Fitted(errors.max(), shape)
            if errors.max() <= task.goal or (self.straight and errors.max() > 100 * task.goal):
                break
            # It is the largest error that counts, so lean on the worst points (Lawson, 1961).
            for term, emphasis in zip(slips, emphases, strict=True):
                own = errors if len(slips) == 1 else np.abs(term.residuals(parameters))
                emphasis[:] = np.sqrt(emphasis) * (own + own.mean())
                emphasis /= emphasis.sum()
        return best

    def _slips(self, last: Laying) -> Term:
        """Of the s that is read on a scale, by way of the turning lines before it."""

        def leading_to(laying: Laying) -> list[int]:
            earlier = (leading_to(self.by_found[n]) if n in self.task.turning else [n] for n in laying.known)
            return [*(number for numbers in earlier for number in numbers), laying.found]

        samples, numbers = self.task.samples, leading_to(last)
        if len(numbers) < len(self.task.scales):
            named = [number for number in numbers if number in self.named]
            samples = self.task.samples_of(named, _SAMPLES_OF_A_STEP * (len(named) - 2))
        keys = [key for key in self.slots if key[0] in numbers]

        def slips(dx: Any, dy: Any, *coordinates: Any) -> Any:
            at = dict(zip(keys, coordinates, strict=True))

            def straightedge(laying: Laying) -> list[Any]:
                for number in set(laying.known).intersection(self.task.turning):
                    at[number, 1] = height_at(at[number, 0], *straightedge(self.by_found[number]))
                return [at[number, axis] for number in laying.known for axis in (0, 1)]

            return slip(dx, dy, at[last.found, 0], at[last.found, 1], *straightedge(last))

        tangent = [self._form(last.found, axis, samples[last.found], 1) for axis in (0, 1)]
        return Term(slips, np.array([*tangent, *(self._form(n, axis, samples[n]) for n, axis in keys)]))

    def _form(self, number: int, axis: int, s: Floats, derivative: int = 0) -> Floats:
        """The matrix that turns the parameters into one coordinate at each s."""
        form, where = np.zeros((s.size, self.size)), self.slots[number, axis]
        series = chebder(np.eye(where.stop - where.start), derivative)
        form[:, where] = chebvander(s, len(series) - 1) @ series
        return form

    def _shape(self, parameters: Floats) -> Shape:
        series = np.zeros((len(self.task.scales), self.degree + 1, 2))
        for (number, axis), where in self.slots.items():
            series[number, : where.stop - where.start, axis] = parameters[where]
        series[self.task.turning, :, 1] = series[-1, :, 1]  # any graduation will do
        shape = Shape(self.task, {number: Track(one) for number, one in enumerate(series)})
        return shape.fitted_into(0, 0, self.task.width, self.task.height)

    def _parallel_scales(self) -> Floats:
        """The classic nomogram for the sums that come nearest to the steps."""
        task, columns = self.task, self.columns
        lines: dict[int, Floats] = {}  # the height at s = 0, and its rise to s = 1
        for (first, second), found, _ in reversed(task.layings):
            terms = np.column_stack([*task.samples[[first, second]], np.ones(task.samples.shape[1])])
            *slopes, offset = np.linalg.lstsq(terms, task.samples[found])[0]
            lever = (columns[found] - columns[second]) / (columns[first] - columns[second])
            twins = (line for number, line in lines.items() if task.scales[number].repeats == found)
            middle, rise = lines.setdefault(found, next(twins, np.array([0.0, 1.0])))
            lines[first] = np.array([middle + rise * offset, rise * slopes[0] / lever])
            lines[second] = np.array([middle + rise * offset, rise * slopes[1] / (1 - lever)])
        factor = task.height / 2 / max(abs(lines[number][1]) for number in self.named)
        parameters = np.zeros(self.size)
        for number, line in lines.items():
            parameters[self.slots[number, 0].start] = columns[number]
            if number in self.named:
                parameters[self.slots[number, 1]][:2] = (line - (lines[0][0], 0)) * factor + (task.height / 2, 0)
        return parameters

    def _readability(self, start: Floats) -> Iterator[Term]:
        """Logarithms make barriers of the aims: no scale can fold back, or cross its neighbor."""
        task, columns, scales = self.task, self.columns, self.named
        rising = {number: np.sign(start[self.slots[number, 1]][1]) for number in scales}
        share = np.sqrt(np.gradient(_STATIONS) / 2)
        shares = np.tile(share, len(scales))

        def stacked(axis: int, derivative: int) -> Floats:
            return np.concatenate([self._form(number, axis, _STATIONS, derivative) for number in scales])

        slopes = [(one.share(_STATIONS + 1e-3) - one.share(_STATIONS - 1e-3)) / 2e-3 for one in task.stretches]
        even = np.concatenate([rising[number] * task.height * slopes[number] for number in scales])
        yield Term(lambda climb: shares * np.log(climb), stacked(1, 1)[None] / even[:, None])

        lengths = np.array([np.diff(self._form(n, 1, np.array([-1.0, 1.0])), axis=0)[0] for n in scales])
        yield Term(lambda length: 0.1 * _walled(length, _SHORTEST), (lengths / (lengths @ start)[:, None])[None])

        upward = lengths * np.c_[list(rising.values())]
        yield Term(lambda length: _LONG * np.log(length), (upward / task.height)[None])

        xs = {number: self._form(number, 0, rising.get(number, 1) * _STATIONS) for number in columns}
        neighbors = pairwise(sorted(columns, key=columns.__getitem__))
        gaps = [(xs[b] - xs[a]) / (columns[b] - columns[a]) for a, b in neighbors]
        weights = _SPACING * np.tile(share, len(gaps))
        yield Term(lambda gap: weights * _walled(gap, self.walls.gap), np.concatenate(gaps)[None])

        halves = np.repeat([task.width / 2, task.height / 2], shares.size)
        yield Term(
            lambda at: _INSIDE * _beyond(at - halves, halves), np.concatenate([stacked(0, 0), stacked(1, 0)])[None]
        )

        if not self.straight:
            yield Term(
                lambda dx, dy: _UPRIGHT * shares * np.arctanh(dx / dy / self.walls.slope),
                np.array([stacked(0, 1), stacked(1, 1)]),
            )
        if self.walls.stiffness:
            yield Term(lambda bend: self.walls.stiffness * bend, stacked(0, 2)[None])
        orders = np.concatenate([np.arange(slot.stop - slot.start) for slot in self.slots.values()])
        yield Term(lambda terms: terms, np.diag(_SMOOTH * orders * (orders - 1) / task.height)[None])


def _walled(ratio: Any, least: float) -> Any:
    """Zero at 1, and rising without limit as the ratio falls to `least`."""
    spare = (ratio - least) / (1 - least)
    return np.log(spare) * (1 + 0.3 / spare)


def _beyond(offset: Any, reach: Floats) -> Any:
    reach = reach + 1e-6  # scales start right at the edge, and rounding must not decide on which side
    return np.where(offset.real > reach, offset - reach, np.where(offset.real < -reach, offset + reach, 0))
