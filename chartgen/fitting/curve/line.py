"""f and j, from the straight part of log(T − medium) against time."""

import math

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
_TAIL = 0.02  # of the span; below it a small error in the medium bends the line
_LAG = 0.9  # of the span
_LEAST_SHARE = 0.5  # of the fall of the logarithm
_TRIALS = 24
_BIAS = 2.0  # the change shows only a part of it


def straight_readings(readings: Readings, initial: float, medium: float, noise: float) -> Readings:
    """The longest run that is straight, or failing that the straightest."""
    theta = (readings.temperature - medium) / (initial - medium)
    lost = np.flatnonzero(theta < max(_TAIL, 8 * noise / abs(initial - medium)))
    end = lost[0] if len(lost) else len(theta)
    begin = int(np.argmax(theta < _LAG))
    if end - begin < FEWEST:
        raise NoFit(say("no_fit.short_line", needed=FEWEST))
    usable = readings[begin:end]
    fall = -np.log(np.minimum.accumulate(theta[begin:end]))
    levels = np.linspace(fall[0], fall[-1], _TRIALS + 1)
    firsts, lasts = np.unique(np.searchsorted(fall, levels)), np.unique(np.searchsorted(fall, levels[::-3], "right"))
    runs = [
        (fall[last - 1] - fall[first], usable[first:last])
        for first in firsts
        for last in lasts
        if last - first >= FEWEST and fall[last - 1] - fall[first] >= _LEAST_SHARE * (fall[-1] - fall[0])
    ]
    best = min(runs, key=lambda run: (max(bend(run[1], medium), _STRAIGHT), -run[0]))[1]
    # The run begins as early as the noise lets it, so its first readings still hold some of the lag.
    return best[min(len(best) // 6, len(best) - FEWEST) :]


def _logarithm(readings: Readings, medium: float) -> tuple[Floats, Floats]:
    """With weights under which each reading's noise counts alike."""
    excess = np.maximum(np.abs(readings.temperature - medium), 1e-9)
    return np.log(excess), excess * readings.weight


def bend(readings: Readings, medium: float) -> float:
    """How far a cubic departs from the line, beyond what noise explains, as a share of the line's own fall."""
    if np.ptp(readings.time) == 0:
        return math.inf
    level, weight = _logarithm(readings, medium)
    basis = np.linalg.qr(polyvander((readings.time - readings.time[0]) / np.ptp(readings.time), 3) * weight[:, None]).Q
    parts = basis.T @ (level * weight)
    variance = np.sum((level * weight - basis @ parts) ** 2) / (len(level) - 4)
    return math.sqrt(max(parts[2:] @ parts[2:] - _CHANCE * variance, 0)) / max(abs(float(parts[1])), 1e-12)


def _regression(readings: Readings, medium: float) -> tuple[Floats, Floats]:
    """The intercept and the slope of the logarithm, and their half-widths."""
    level, weight = _logarithm(readings, medium)
    design = polyvander(readings.time, 1) * weight[:, None]
    solution = np.linalg.lstsq(design, level * weight)[0]
    return np.asarray(solution, float), half_widths(design, level * weight - design @ solution)


def fit_line(readings: Readings, initial: float, medium: Estimate) -> StraightPart:
    best, widths = _regression(readings, medium.value)
    if np.ptp(readings.time) == 0 or -best[1] <= min(widths[1], -best[1] / 2) or best[0] > 50:
        raise NoFit(say("no_fit.no_line"))
    # What is left of the lag is a bias, which shows in how the line changes without its first readings.
    later = readings[len(readings) // 4 :]
    others = [best + _BIAS * (_regression(later, medium.value)[0] - best)] if len(later) >= FEWEST else []
    others += [_regression(readings, end)[0] for end in (medium.low, medium.high) if math.isfinite(end)]
    widths = np.linalg.norm([widths, *(other - best for other in others)], axis=0)
    if medium.is_unbounded:
        widths = np.full(2, np.inf)
    with np.errstate(over="ignore", divide="ignore"):
        j = np.exp(best[0] + np.array([0, -widths[0], widths[0]])) / abs(initial - medium.value)
        f = math.log(10) / np.maximum(-best[1] + np.array([0, widths[1], -widths[1]]), 0)
    return StraightPart(Estimate(*f.tolist()), Estimate(*j.tolist()), float(readings.time[0]), float(readings.time[-1]))
