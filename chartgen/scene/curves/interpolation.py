"""Interpolate between the few computed points of a slow model's curve.

Each interval has its own polynomial, which takes its further knots from the smoother side and so keeps off a kink
(Harten, 1987). SciPy has no such interpolation.
"""

import math
from bisect import insort
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from chartgen.physics.arrays import Floats
from chartgen.scene.scale import Scale

_KNOTS_OF_A_POLYNOMIAL = 6
_KNOTS_BESIDE_A_KINK = 4  # on each side


class Knot(NamedTuple):
    along: float
    across: float  # NaN where the model has no answer


@dataclass
class Knots:
    """The computed points of one curve, in the axes' units. Those with no answer part it into runs."""

    along: Scale
    across: Scale
    points: list[Knot] = field(default_factory=list)  # in order

    @property
    def places(self) -> Floats:
        return np.array([knot.along for knot in self.points])

    def add(self, along: float, across: float) -> None:
        has_a_place = np.isfinite(_straightened(self.across, across))
        insort(self.points, Knot(along, across if has_a_place else np.nan))

    def at(self, values: Floats) -> Floats:
        """Interpolate the curve at values along the axis. A knot gives exactly its own answer."""
        places, answers = np.array(self.points).T
        polynomials = self._polynomials(places, answers)
        wanted = _straightened(self.along, values)
        inner_knots = polynomials.x[1:-1]  # the outer intervals go on beyond the ends
        intervals = np.searchsorted(inner_knots, wanted)
        interpolated = np.empty(len(values))
        for interval in set(intervals.tolist()):
            inside = intervals == interval
            interpolated[inside] = sum(polynomials.terms(interval, wanted[inside]))
        next_knot = np.minimum(np.searchsorted(places, values), len(places) - 1)
        return np.where(places[next_knot] == values, answers[next_knot], _unstraightened(self.across, interpolated))

    def likely_error(self, value: float) -> float:
        """Estimate the error at one value, as a share of the frame, from the polynomial's high terms."""
        places, answers = np.array(self.points).T
        polynomials = self._polynomials(places, answers)
        wanted = _straightened(self.along, value)
        interval = int(np.searchsorted(polynomials.x, wanted)) - 1
        terms = np.ravel(polynomials.terms(interval, wanted[None]))
        # One term can be small by chance, so two in a row must be.
        high_terms = np.abs(terms[2:]).tolist()
        error = min((max(pair) for pair in pairwise(high_terms)), default=np.nan)
        without, with_error = self.across.share(_unstraightened(self.across, terms.sum() + np.array([0, error])))
        return float(abs(with_error - without))

    def height_of_a_kink(self, low: float, high: float) -> float:
        """Estimate how far a kink between two neighboring knots may stand off their chord, as a share of the frame.

        The curve from each side is drawn on to the other knot. Only across a kink do both miss it.
        """
        before = [knot for knot in self.points if knot.along <= low][-_KNOTS_BESIDE_A_KINK:]
        after = [knot for knot in self.points if knot.along >= high][:_KNOTS_BESIDE_A_KINK]
        if len(before) < 2 or len(after) < 2:
            return 0.0
        drawn_on = [self._through(before, high), self._through(after, low)]
        computed = [after[0].across, before[-1].across]
        forward_miss, backward_miss = np.abs(self.across.share(drawn_on) - self.across.share(computed))
        height = float(forward_miss * backward_miss / (forward_miss + backward_miss + 1e-300))
        return 0.0 if math.isnan(height) else height

    def guess(self, value: float) -> float:
        """Guess the answer at a value, even beside a gap or beyond the last knot. NaN if no knot has an answer."""
        known = [knot for knot in self.points if not math.isnan(knot.across)]
        if not known:
            return np.nan
        nearest = min(known, key=lambda knot: abs(knot.along - value)).across
        if len(known) == 1:
            return nearest
        guess = self._through(known, value)
        has_the_same_sign = guess * nearest > 0
        return guess if has_the_same_sign else nearest

    def _through(self, knots: list[Knot], value: float) -> float:
        """Interpolate or extrapolate from some of the knots alone."""
        return float(Knots(self.along, self.across, knots).at(np.array([value]))[0])

    def _polynomials(self, places: Floats, answers: Floats) -> "_Polynomials":
        return _Polynomials(_straightened(self.along, places), _straightened(self.across, answers))


class _Polynomials:
    """The polynomials in Newton's form through points (x, y), one for each interval."""

    def __init__(self, x: Floats, y: Floats) -> None:
        differences = [y]  # divided differences, by order and first knot
        for order in range(1, min(_KNOTS_OF_A_POLYNOMIAL, len(x))):
            lower = differences[-1]
            differences.append((lower[1:] - lower[:-1]) / (x[order:] - x[:-order]))
        # Single numbers are several times faster to work with in lists.
        self.x: list[float] = x.tolist()
        self.differences: list[list[float]] = [row.tolist() for row in differences]

    def terms(self, interval: int, wanted: Floats) -> list[Floats]:
        """Return the terms of one interval's polynomial at the `wanted` x. The first term is the chord."""
        x = self.x
        start_y, slope = self.differences[0][interval], self.differences[1][interval]
        middle = (x[interval] + x[interval + 1]) / 2
        terms = [start_y + slope * (wanted - x[interval])]
        first = interval  # of the knots in use
        last_size = size_before = math.inf  # of the latest two terms, in the middle of the interval
        for order in range(2, len(self.differences)):
            in_use = x[first : first + order]
            widened = self._smoother_side(order, first)
            if widened is None:
                break
            first = widened
            coefficient = self.differences[order][first]
            size = abs(coefficient * math.prod(middle - knot for knot in in_use))
            if size > max(size_before, last_size) + 1e-12 * abs(start_y):
                break  # the only knot that was left lies beyond a kink
            size_before, last_size = last_size, size
            terms.append(coefficient * (wanted[:, None] - in_use).prod(axis=1))
        return terms

    def _smoother_side(self, order: int, first: int) -> int | None:
        """Take one more knot on the left or the right, and return the new first one. None if there is no more."""
        differences = self.differences[order]
        starts = [start for start in (first - 1, first) if 0 <= start < len(differences)]
        usable = [start for start in starts if not math.isnan(differences[start])]
        return min(usable, key=lambda start: abs(differences[start]), default=None)


def _is_logarithmic(scale: Scale) -> bool:
    return scale.log and scale.low > scale.origin


def _straightened(scale: Scale, values: Floats | float) -> Floats:
    """Take logarithms on a log scale. Unlike the scale's shares, the results have no kink at its breaks."""
    if not _is_logarithmic(scale):
        return np.asarray(values)
    with np.errstate(all="ignore"):
        return np.asarray(np.log(np.subtract(values, scale.origin)))


def _unstraightened(scale: Scale, values: Floats) -> Floats:
    if not _is_logarithmic(scale):
        return values
    with np.errstate(over="ignore"):
        return np.exp(values) + scale.origin
