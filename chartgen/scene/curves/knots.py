"""Choose the points at which a slow model is computed.

Each round computes the middle of every open interval, and compares it with what the other points had predicted.
Positions are shares of the frame, from 0 to 1, unless a name says otherwise.
"""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from chartgen.physics.arrays import Floats, Indices
from chartgen.scene.curves.interpolation import Knots
from chartgen.scene.scale import Scale

Answer = Callable[[Floats, Indices, Floats], Floats]
"""Takes values along the axis, the numbers of their curves, and guesses at the answers. NaN stands for none."""

_FIRST_SHARES = ([0.5], [0.25, 0.75], [0.0, 1.0])  # in turns, so that each can start from those before it
_NARROWEST = 1 / 1000

# By this much a new point may miss the curve through the others. With it, that curve is over ten times closer.
_TOLERANCE_MM = 0.3
# An interval needs no further point if its polynomial has terms this small.
_SETTLED_MM = 0.02
_SETTLED_AFTER_A_MISS_MM = 0.01

_MANY_KNOTS = 21  # beyond these, only a gross miss is followed up; a lesser one may be the model's own roughness
_MOST_KNOTS = 33  # beyond these, only a curve's ends and jumps are sought
_GROSS_MM = 1.0
_GROSS_SHARE_OF_THE_ANSWER = 0.01

_SHARE_OF_A_JUMP = 0.9  # of an interval's rise; a half that has more may hold a jump
_SMALLEST_JUMP = 0.01
_NEAR_FRAME = 0.02
_ROOM_TO_TURN = 1 / 20  # in a wider interval, a curve may turn into the frame before it ends


class _Interval(NamedTuple):
    curve: int
    low: float
    high: float
    miss_mm: float = 0.0  # of the last check around it
    is_gross: bool = False
    has_an_end: bool = False
    has_a_jump: bool = False

    @property
    def middle(self) -> float:
        return (self.low + self.high) / 2

    @property
    def width(self) -> float:
        return self.high - self.low


def place_knots(answer: Answer, count: int, along: Scale, across: Scale, size_mm: tuple[float, float]) -> list[Knots]:
    """Return the knots of `count` curves. `size_mm` is no less than the frame's, along and across."""
    curves = [Knots(along, across) for _ in range(count)]

    def compute(numbers: list[int], shares: list[float]) -> tuple[Floats, Floats]:
        values = along.value(np.array(shares))
        guesses = [curves[number].guess(value) for number, value in zip(numbers, values, strict=True)]
        return values, answer(values, np.array(numbers), np.array(guesses))

    def add(numbers: list[int], values: Floats, answers: Floats) -> None:
        for number, value, result in zip(numbers, values, answers, strict=True):
            curves[number].add(value, result)

    for shares in _FIRST_SHARES:
        numbers = np.repeat(range(count), len(shares)).tolist()
        values, answers = compute(numbers, shares * count)
        add(numbers, values, answers)

    quarters = list(pairwise([0.0, 0.25, 0.5, 0.75, 1.0]))
    intervals = [_Interval(number, low, high) for number in range(count) for low, high in quarters]
    while intervals:
        numbers = [interval.curve for interval in intervals]
        values, answers = compute(numbers, [interval.middle for interval in intervals])
        halves = []
        for interval, result in zip(intervals, answers.tolist(), strict=True):
            halves += _checked_halves(curves[interval.curve], interval, result, size_mm)
        add(numbers, values, answers)  # only after the checks, which compare with the curve as it was
        intervals = _still_open(curves, halves, size_mm)
    return curves


def _checked_halves(curve: Knots, interval: _Interval, answer: float, size_mm: tuple[float, float]) -> list[_Interval]:
    """Compare the `answer` in an interval's middle with the prediction. Return the halves that the frame may show."""
    predictions = curve.at(curve.along.value(np.array([interval.low, interval.middle, interval.high])))
    left, expected, right = curve.across.share(predictions).tolist()
    actual = float(curve.across.share(answer)) if np.isfinite(answer) else np.nan
    miss_mm = _square_to_the_curve_mm(expected - actual, interval.width, right - left, size_mm)
    # Written with `not`, so that NaN counts as a miss.
    is_far_off = not abs(float(predictions[1]) - answer) <= _GROSS_SHARE_OF_THE_ANSWER * abs(answer)
    is_gross = is_far_off and not miss_mm <= _GROSS_MM
    checked = interval._replace(miss_mm=math.inf if math.isnan(miss_mm) else miss_mm, is_gross=is_gross)

    halves = []
    for half, start, end in (
        (checked._replace(high=interval.middle), left, actual),
        (checked._replace(low=interval.middle), actual, right),
    ):
        if _may_show(start, end, half.width):
            has_a_jump = is_far_off and abs(end - start) > _SHARE_OF_A_JUMP * abs(right - left) > _SMALLEST_JUMP
            halves.append(half._replace(has_an_end=math.isnan(start + end), has_a_jump=has_a_jump))
    return halves


def _still_open(curves: Sequence[Knots], halves: list[_Interval], size_mm: tuple[float, float]) -> list[_Interval]:
    """Return the halves that need a point, the worst first. A jump that is closed in on gets a gap in its curve."""
    chosen: list[_Interval] = []
    for half in sorted(halves, key=lambda half: half.miss_mm, reverse=True):
        curve = curves[half.curve]
        knot_count = len(curve.points) + sum(other.curve == half.curve for other in chosen)
        if half.width <= _NARROWEST:
            if half.has_a_jump:
                curve.add(curve.along.value(np.array([half.middle]))[0], np.nan)
        elif half.has_an_end or half.has_a_jump or _needs_a_point(curve, half, knot_count, size_mm):
            chosen.append(half)
    return chosen


def _needs_a_point(curve: Knots, interval: _Interval, knot_count: int, size_mm: tuple[float, float]) -> bool:
    """Judge by the polynomial, since a check can be close by chance, and half of an interval that missed be smooth."""
    if knot_count >= (_MOST_KNOTS if interval.is_gross else _MANY_KNOTS):
        return False
    ends = curve.along.value(np.array([interval.low, interval.high]))
    left, right = curve.across.share(curve.at(ends))
    kink_mm = _square_to_the_curve_mm(curve.height_of_a_kink(ends[0], ends[1]), interval.width, right - left, size_mm)
    if kink_mm > _TOLERANCE_MM:
        return True
    error_mm = _square_to_the_curve_mm(curve.likely_error(ends.mean()), interval.width, right - left, size_mm)
    settled_mm = _SETTLED_MM if interval.miss_mm <= _TOLERANCE_MM else _SETTLED_AFTER_A_MISS_MM
    return not error_mm <= settled_mm


def _square_to_the_curve_mm(miss: float, width: float, rise: float, size_mm: tuple[float, float]) -> float:
    """Turn a miss across the frame into the distance on paper from a chord with this width and rise."""
    along_mm, across_mm = size_mm
    width_mm, rise_mm = width * along_mm, rise * across_mm
    return float(abs(miss) * across_mm * width_mm / np.hypot(width_mm, rise_mm))


def _may_show(start: float, end: float, width: float) -> bool:
    """Tell whether the frame may hold a part of a curve that goes from `start` to `end` across it."""
    known = [share for share in (start, end) if not math.isnan(share)]
    if not known:
        return False
    if len(known) == 1 and width > _ROOM_TO_TURN:
        return True
    return max(known) > -_NEAR_FRAME and min(known) < 1 + _NEAR_FRAME
