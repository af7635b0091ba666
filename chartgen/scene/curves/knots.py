"""Curves of a slow model: compute a few points, interpolate, and check the interpolation against more points."""

from bisect import insort
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from chartgen.physics.arrays import Floats, Indices
from chartgen.scene.scale import Scale

Answer = Callable[[Floats, Indices, Floats], Floats]
"""Takes values along the axis, the numbers of their curves, and guesses at the answers. NaN stands for none."""

# By this much a new point may miss the curve through the others. With it, that curve is over ten times closer.
_TOLERANCE_MM = 0.3
# An interval needs no further point if its polynomial has terms this small: after a close check, and after a miss.
_SETTLED_MM, _SETTLED_AFTER_A_MISS_MM = 0.02, 0.01
_FIRST_SHARES = ([0.5], [0.25, 0.75], [0.0, 1.0])  # in turns, so that each can start from those before it
_NARROWEST = 1 / 1000  # of the axis
_MOST_KNOTS = 33  # beyond these, only a curve's ends and jumps are sought
_MANY_KNOTS = 21  # beyond these, only a gross miss is followed up; a lesser one may be the model's own roughness
_GROSS_MM, _GROSS_SHARE = 1.0, 0.01  # of the answer
_POINTS_OF_A_POLYNOMIAL = 6


@dataclass
class Knots:
    """The computed points of one curve. Those with no answer part it into runs."""

    along: Scale
    across: Scale
    points: list[tuple[float, float]] = field(default_factory=list)

    @property
    def places(self) -> Floats:
        return np.array([along for along, _ in self.points])

    def add(self, along: float, across: float) -> None:
        insort(self.points, (along, across if np.isfinite(_evened(self.across, across)) else np.nan))

    def at(self, values: Floats) -> Floats:
        """By a polynomial for each interval."""
        places, answers = np.array(self.points).T
        x, y, wanted = _evened(self.along, places), _evened(self.across, answers), _evened(self.along, values)
        intervals = np.clip(np.searchsorted(x, wanted) - 1, 0, len(x) - 2)
        differences, found = _divided_differences(x, y), np.empty(len(values))
        for interval in np.unique(intervals).tolist():
            inside = intervals == interval
            found[inside] = sum(_terms(x, differences, interval, wanted[inside]))
        on_a_knot = np.minimum(np.searchsorted(places, values), len(places) - 1)
        return np.where(places[on_a_knot] == values, answers[on_a_knot], _uneven(self.across, found))

    def doubt(self, value: float) -> float:
        """The size of the smallest high term of the polynomial there, as a share of the frame."""
        places, answers = np.array(self.points).T
        x, y, wanted = _evened(self.along, places), _evened(self.across, answers), _evened(self.along, value)
        terms = np.ravel(_terms(x, _divided_differences(x, y), int(np.searchsorted(x, wanted)) - 1, wanted[None]))
        least = min((max(pair) for pair in pairwise(np.abs(terms[2:]).tolist())), default=np.nan)
        low, high = self.across.share(_uneven(self.across, terms.sum() + np.array([0, least])))
        return float(abs(high - low))

    def corner(self, low: float, high: float) -> float:
        """How far a kink between two neighboring knots may stand off their chord, as a share of the frame.

        The curve from each side is drawn on to the other knot. Only across a kink do both miss it.
        """
        sides = ([one for one in self.points if one[0] <= low][-4:], [one for one in self.points if one[0] >= high][:4])
        if min(map(len, sides)) < 2:
            return 0.0
        drawn_on = [
            Knots(self.along, self.across, side).at(np.array([end]))[0]
            for side, end in zip(sides, (high, low), strict=True)
        ]
        first, second = np.abs(self.across.share(drawn_on) - self.across.share([sides[1][0][1], sides[0][-1][1]]))
        return float(np.nan_to_num(first * second / (first + second + 1e-300)))

    def guess(self, value: float) -> float:
        """Even beside an edge, or beyond the last knot."""
        known = [point for point in self.points if not np.isnan(point[1])]
        if len(known) < 2:
            return known[0][1] if known else np.nan
        guess = float(Knots(self.along, self.across, known).at(np.array([value]))[0])
        nearest = min(known, key=lambda point: abs(point[0] - value))[1]
        return guess if guess * nearest > 0 else nearest


def _is_logarithmic(scale: Scale) -> bool:
    return scale.log and scale.low > scale.origin


def _evened(scale: Scale, values: Floats | float) -> Floats:
    """Unlike the scale's shares, these have no kink at its breaks."""
    with np.errstate(all="ignore"):
        return np.log(np.subtract(values, scale.origin)) if _is_logarithmic(scale) else np.asarray(values)


def _uneven(scale: Scale, values: Floats) -> Floats:
    with np.errstate(over="ignore"):
        return np.exp(values) + scale.origin if _is_logarithmic(scale) else values


def _divided_differences(x: Floats, y: Floats) -> list[Floats]:
    table = [y]
    for order in range(1, min(_POINTS_OF_A_POLYNOMIAL, len(x))):
        table.append(np.diff(table[-1]) / (x[order:] - x[:-order]))
    return table


def _terms(x: Floats, differences: list[Floats], interval: int, wanted: Floats) -> list[Floats]:
    """Of Newton's form, which takes each further knot from the smoother side, to keep off a kink (Harten, 1987)."""
    first, middle = interval, (x[interval] + x[interval + 1]) / 2
    terms = [differences[0][first] + differences[1][first] * (wanted - x[first])]
    sizes = [np.inf, np.inf]  # of the terms, in the middle
    for order in range(2, len(differences)):
        usable = [at for at in (first - 1, first) if 0 <= at < len(differences[order])]
        usable = [at for at in usable if not np.isnan(differences[order][at])]
        if not usable:
            break
        taken = x[first : first + order]
        first = min(usable, key=lambda at: abs(differences[order][at]))
        sizes.append(abs(differences[order][first] * np.prod(middle - taken)))
        if sizes[-1] > max(sizes[-3:-1]) + 1e-12 * abs(differences[0][interval]):
            break  # the only knot that was left lies beyond a kink
        terms.append(differences[order][first] * np.prod(wanted[:, None] - taken, axis=1))
    return terms


class _Interval(NamedTuple):
    curve: int
    low: float  # shares of the axis
    high: float
    miss_mm: float = 0.0  # of the last check around it
    is_gross: bool = False
    has_an_end: bool = False
    has_a_jump: bool = False

    @property
    def middle(self) -> float:
        return (self.low + self.high) / 2


def place_knots(answer: Answer, count: int, along: Scale, across: Scale, size_mm: tuple[float, float]) -> list[Knots]:
    """For each of `count` curves. `size_mm` is no less than the frame's, along and across."""
    curves = [Knots(along, across) for _ in range(count)]

    def compute(numbers: list[int], shares: list[float]) -> tuple[Floats, Floats]:
        values = along.value(np.array(shares))
        guesses = np.array([curves[number].guess(value) for number, value in zip(numbers, values, strict=True)])
        return values, answer(values, np.array(numbers), guesses)

    for shares in _FIRST_SHARES:
        numbers = [number for number in range(count) for _ in shares]
        for number, value, found in zip(numbers, *compute(numbers, shares * count), strict=True):
            curves[number].add(value, found)

    quarters = list(pairwise([0.0, 0.25, 0.5, 0.75, 1.0]))
    open_intervals = [_Interval(number, low, high) for number in range(count) for low, high in quarters]
    while open_intervals:
        numbers = [interval.curve for interval in open_intervals]
        values, answers = compute(numbers, [interval.middle for interval in open_intervals])
        judged = [
            _judged(curves[interval.curve], interval, found, size_mm)
            for interval, found in zip(open_intervals, answers.tolist(), strict=True)
        ]
        for number, value, found in zip(numbers, values, answers, strict=True):
            curves[number].add(value, found)
        open_intervals = []
        for half in sorted((half for halves in judged for half in halves), key=lambda half: -half.miss_mm):
            curve = curves[half.curve]
            planned = len(curve.points) + sum(other.curve == half.curve for other in open_intervals)
            if half.high - half.low <= _NARROWEST:
                if half.has_a_jump:
                    curve.add(along.value(np.array([half.middle]))[0], np.nan)
            elif half.has_an_end or half.has_a_jump or _needs_a_point(curve, half, planned, size_mm):
                open_intervals.append(half)
    return curves


def _judged(curve: Knots, interval: _Interval, found: float, size_mm: tuple[float, float]) -> list[_Interval]:
    """The halves that the frame may show, now that the answer in the middle has been found."""
    low, middle, high = interval.low, interval.middle, interval.high
    left, expected, right = curve.across.share(curve.at(curve.along.value(np.array([low, middle, high])))).tolist()
    actual = float(curve.across.share(found)) if np.isfinite(found) else np.nan
    miss = _miss_mm(left, expected - actual, right, high - low, size_mm)
    predicted = float(curve.at(curve.along.value(np.array([middle])))[0])
    is_far_off = not abs(predicted - found) <= _GROSS_SHARE * abs(found)
    is_gross = is_far_off and not miss <= _GROSS_MM
    checked = interval._replace(miss_mm=np.nan_to_num(miss, nan=np.inf), is_gross=is_gross)
    halves = []
    for start, end, first, second in ((low, middle, left, actual), (middle, high, actual, right)):
        if _may_show(first, second, end - start):
            has_an_end = bool(np.isnan(first + second))
            has_a_jump = is_far_off and abs(second - first) > 0.9 * abs(right - left) > 0.01
            halves.append(checked._replace(low=start, high=end, has_an_end=has_an_end, has_a_jump=has_a_jump))
    return halves


def _needs_a_point(curve: Knots, interval: _Interval, knots: int, size_mm: tuple[float, float]) -> bool:
    """A check can be close by chance, and half of an interval that missed can be smooth. So look at the polynomial."""
    if knots >= (_MOST_KNOTS if interval.is_gross else _MANY_KNOTS):
        return False
    ends = curve.along.value(np.array([interval.low, interval.high]))
    left, right = curve.across.share(curve.at(ends))
    width = interval.high - interval.low
    if _miss_mm(left, curve.corner(ends[0], ends[1]), right, width, size_mm) > _TOLERANCE_MM:
        return True
    doubt = _miss_mm(left, curve.doubt(ends.mean()), right, width, size_mm)
    return not doubt <= (_SETTLED_MM if interval.miss_mm <= _TOLERANCE_MM else _SETTLED_AFTER_A_MISS_MM)


def _miss_mm(left: float, miss: float, right: float, width: float, size_mm: tuple[float, float]) -> float:
    """Square to the curve. All are shares of the frame."""
    run, rise = width * size_mm[0], (right - left) * size_mm[1]
    return float(abs(miss) * size_mm[1] * run / np.hypot(run, rise))


def _may_show(first: float, second: float, width: float) -> bool:
    """Whether the frame may hold a part of the curve between two shares across it."""
    known = [share for share in (first, second) if not np.isnan(share)]
    if len(known) == 1:  # the curve ends in between, and may turn into the frame before it does
        return -0.02 < known[0] < 1.02 or width > 1 / 20
    return len(known) == 2 and max(known) > -0.02 and min(known) < 1.02
