"""Find f and j from the straight part of log(T − medium) against time.

The line is T − medium = j·(initial − medium)·10^(−t/f). The *span* is initial − medium.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyvander

from chartgen.fitting.curve.readings import FEWEST, Readings
from chartgen.fitting.result import Estimate, NoFit, StraightPart
from chartgen.language import say
from chartgen.physics.arrays import Floats
from chartgen.physics.intervals import half_widths

_STRAIGHT = 0.0013  # the bend of a slope that changes by 1 % from end to end
BENT = 0.025  # by 20 %
_CHANCE = 13.8  # chi-squared with two degrees of freedom, at 99.9 %: a false bend leaves only the noisy tail

# The straight part is sought between these shares of the span:
_LAG = 0.9
_TAIL = 0.02  # below it, a small error in the medium bends the line
_NOISES_IN_THE_TAIL = 8
_LEAST_SHARE = 0.5  # of the fall of the logarithm, that the straight part must cover
_TRIED_STARTS = 24  # and a third as many ends

_BIAS = 2.0  # times the change of the line without its first readings, which shows only a part of the bias
_GREATEST_INTERCEPT = 50  # of ln(T − medium)


class _Run(NamedTuple):
    readings: Readings
    fall: float  # of ln(T − medium), from its first reading to its last


def straight_readings(readings: Readings, initial: float, medium: float, noise: float) -> Readings:
    """Return the longest run of readings that is straight, or failing that the straightest."""
    theta = (readings.temperature - medium) / (initial - medium)
    is_in_the_tail = theta < max(_TAIL, _NOISES_IN_THE_TAIL * noise / abs(initial - medium))
    begin = int(np.argmax(theta < _LAG))
    end = int(np.argmax(is_in_the_tail)) if is_in_the_tail.any() else len(theta)
    if end - begin < FEWEST:
        raise NoFit(say("no_fit.short_line", needed=FEWEST))

    def straightest_then_longest(run: _Run) -> tuple[float, float]:
        return max(bend(run.readings, medium), _STRAIGHT), -run.fall

    best = min(_runs_to_try(readings[begin:end], theta[begin:end]), key=straightest_then_longest).readings
    # The run begins as early as the noise lets it, so its first readings still hold some of the lag.
    left_out = min(len(best) // 6, len(best) - FEWEST)
    return best[left_out:]


def _runs_to_try(readings: Readings, theta: Floats) -> list[_Run]:
    """Return runs that begin and end at even steps of ln θ, and are long enough."""
    fall = -np.log(np.minimum.accumulate(theta))
    levels = np.linspace(fall[0], fall[-1], _TRIED_STARTS + 1)
    starts = np.unique(np.searchsorted(fall, levels))
    stops = np.unique(np.searchsorted(fall, levels[::3], "right"))
    runs = []
    for start in starts:
        for stop in stops[stops - start >= FEWEST]:
            run = _Run(readings[start:stop], fall[stop - 1] - fall[start])
            if run.fall >= _LEAST_SHARE * (fall[-1] - fall[0]):
                runs.append(run)
    return runs


def _weighted_logarithm(readings: Readings, medium: float) -> tuple[Floats, Floats]:
    """Return ln |T − medium| times weights under which each reading's noise counts alike, and those weights."""
    excess = np.maximum(np.abs(readings.temperature - medium), 1e-9)
    weight = excess * readings.weight
    return np.log(excess) * weight, weight


def bend(readings: Readings, medium: float) -> float:
    """Return how far a cubic departs from the line, beyond what noise explains, as a share of the line's own fall."""
    duration = np.ptp(readings.time)
    if duration == 0:
        return math.inf
    logarithm, weight = _weighted_logarithm(readings, medium)
    powers = polyvander((readings.time - readings.time[0]) / duration, 3)
    basis = np.linalg.qr(powers * weight[:, None]).Q  # orthonormal polynomials of the degrees 0 to 3
    parts = basis.T @ logarithm
    linear_part, curved_parts = float(parts[1]), parts[2:]
    variance = np.sum((logarithm - basis @ parts) ** 2) / (len(readings) - len(parts))
    beyond_chance = max(curved_parts @ curved_parts - _CHANCE * variance, 0)
    return math.sqrt(beyond_chance) / max(abs(linear_part), 1e-12)


class _Regression(NamedTuple):
    coefficients: Floats  # the intercept and the slope of ln |T − medium| against time
    half_widths: Floats  # of their 95 % intervals


def _regression(readings: Readings, medium: float) -> _Regression:
    logarithm, weight = _weighted_logarithm(readings, medium)
    design = polyvander(readings.time, 1) * weight[:, None]
    coefficients = np.asarray(np.linalg.lstsq(design, logarithm)[0], float)
    return _Regression(coefficients, half_widths(design, logarithm - design @ coefficients))


def fit_line(readings: Readings, initial: float, medium: Estimate) -> StraightPart:
    """Fit f and j to these readings. The intervals allow for noise, for the rest of the lag and for the medium."""
    regression = _regression(readings, medium.value)
    intercept, slope = regression.coefficients
    if np.ptp(readings.time) == 0 or slope >= 0 or intercept > _GREATEST_INTERCEPT:
        raise NoFit(say("no_fit.no_line"))
    intercept_width, slope_width = _whole_half_widths(regression, readings, medium)
    with np.errstate(over="ignore", divide="ignore"):
        # Each has its value, its low end and its high end.
        j = np.exp(intercept + np.array([0, -intercept_width, intercept_width])) / abs(initial - medium.value)
        f = math.log(10) / np.maximum(-slope + np.array([0, slope_width, -slope_width]), 0)
    return StraightPart(Estimate(*f.tolist()), Estimate(*j.tolist()), float(readings.time[0]), float(readings.time[-1]))


def _whole_half_widths(regression: _Regression, readings: Readings, medium: Estimate) -> Floats:
    """Add in quadrature the noise, the bias from the lag, and the effect of each end of the medium's interval."""
    if medium.is_unbounded:
        return np.full(2, np.inf)
    best = regression.coefficients
    alternatives = []
    later = readings[len(readings) // 4 :]
    if len(later) >= FEWEST:
        alternatives.append(best + _BIAS * (_regression(later, medium.value).coefficients - best))
    for end in (medium.low, medium.high):
        if math.isfinite(end):
            alternatives.append(_regression(readings, end).coefficients)
    errors = [regression.half_widths, *(alternative - best for alternative in alternatives)]
    return np.asarray(np.linalg.norm(errors, axis=0))
