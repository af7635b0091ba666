"""The medium's temperature, from its own column or from where the curve levels off."""

import math
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize_scalar

from chartgen.errors import InputError
from chartgen.fitting.curve.readings import FEWEST, Readings, binned
from chartgen.fitting.result import Estimate, NoFit
from chartgen.fitting.wording import degrees
from chartgen.language import say
from chartgen.models.library.product.process.medium_log import Logged, ReadMediumLog
from chartgen.models.library.product.process.stages import Stages
from chartgen.models.library.product.process.thinning import course_of
from chartgen.models.value import Value
from chartgen.physics.arrays import Floats
from chartgen.physics.intervals import half_widths
from chartgen.simulation.process import Course
from chartgen.units import Unit

# Shares of the span from the initial temperature to the medium's:
_DRIFT = 0.03  # of the medium, which gets a warning
_FARTHEST_END = 0.1  # of the last reading from a fitted medium
_WIDEST = 0.03  # of a fitted medium's half-width

_PARTS_OF_A_COLUMN = 8  # whose means are compared to find a drift
_PAST_THE_LAG = 0.6  # of the logged change
_LOG_RATES = np.linspace(math.log(0.05), math.log(5e3), 60)  # a rate is the number of time constants in the readings


def column_mean(time: Floats, column: Floats, initial: float, unit: Unit) -> tuple[Estimate, list[str]]:
    """Return the mean of the medium's column, and a warning if the column drifts."""
    is_known = np.isfinite(column)
    if not is_known.any():
        raise InputError("the medium's column has no readings in the part of the log that is fitted")
    time, column = time[is_known], column[is_known]
    mean = float(column.mean())
    readings = binned(time, column)
    half_width = float(half_widths(readings.weight[:, None], readings.weight * (readings.temperature - mean))[0])
    if not math.isfinite(half_width):
        half_width = 0.0

    warnings = []
    part_means = [part.mean() for part in np.array_split(column, min(_PARTS_OF_A_COLUMN, len(column)))]
    if np.ptp(part_means) > _DRIFT * abs(initial - mean):
        low, high = degrees(unit, min(part_means)), degrees(unit, max(part_means))
        warnings.append(say("fit.drifts", low=low, high=high, mean=degrees(unit, mean)))
    return Estimate.around(mean, half_width), warnings


class _Approach(NamedTuple):
    """T = level + amplitude·exp(−rate·t), fitted at one rate."""

    level: float
    amplitude: float
    design: Floats  # the weighted columns 1 and exp(−rate·t)
    residuals: Floats  # weighted


def fit_medium(readings: Readings, initial: float, has_lag: bool) -> Estimate:
    """Fit the level of an exponential approach. The interval is open where that is a long extrapolation."""
    if has_lag:
        change = np.abs(readings.temperature - initial)
        logged_change = change[-3:].min()  # so that one stray reading does not count
        readings = readings[int(np.argmax(change >= _PAST_THE_LAG * logged_change)) :]
    if len(readings) < FEWEST or np.ptp(readings.time) == 0:
        raise NoFit(say("no_fit.short_for_the_medium"))
    time = (readings.time - readings.time[0]) / np.ptp(readings.time)  # from 0 to 1
    approach = _fit_approach(time, readings)

    weighted_decay = approach.design[:, 1]
    jacobian = np.column_stack([approach.design, time * weighted_decay])  # the last column is for the rate
    half_width = float(half_widths(jacobian, approach.residuals)[0])
    medium = approach.level
    left_at_the_end = abs(approach.amplitude * weighted_decay[-1] / readings.weight[-1])
    span = abs(initial - medium)
    if left_at_the_end <= _FARTHEST_END * span and half_width <= _WIDEST * span:
        return Estimate.around(medium, half_width)
    last = float(readings.temperature[-1])
    if medium > initial:
        return Estimate(medium, min(last, medium), math.inf)
    return Estimate(medium, -math.inf, max(last, medium))


def _fit_approach(time: Floats, readings: Readings) -> _Approach:
    """Scan the rates and refine the best one. At a given rate, the level and the amplitude are a linear fit."""
    weighted_temperature = readings.temperature * readings.weight

    def at_rate(log_rate: float) -> _Approach:
        design = np.column_stack([np.ones_like(time), np.exp(-math.exp(log_rate) * time)]) * readings.weight[:, None]
        solution = np.asarray(np.linalg.lstsq(design, weighted_temperature)[0], float)
        level, amplitude = solution.tolist()
        return _Approach(level, amplitude, design, weighted_temperature - design @ solution)

    def misfit(log_rate: float) -> float:
        return float(np.linalg.norm(at_rate(log_rate).residuals))

    best = int(np.argmin([misfit(log_rate) for log_rate in _LOG_RATES]))
    if best == 0:
        raise NoFit(say("no_fit.never_level"))
    neighbors = (_LOG_RATES[best - 1], _LOG_RATES[min(best + 1, len(_LOG_RATES) - 1)])
    return at_rate(minimize_scalar(misfit, bounds=neighbors).x)


def logged_medium(name: str, time: Floats, column: Floats, stages: Value | None) -> ReadMediumLog:
    """Return the medium's readings from time zero to the end of the log, for the simulation to follow."""
    end = time[-1]
    is_known = ~np.isnan(column)
    at_zero, at_the_end = np.interp([0, end], time[is_known], column[is_known])
    is_inside = is_known & (time > 0) & (time < end)
    time = np.concatenate([[0], time[is_inside], [end]])
    column = np.concatenate([[at_zero], column[is_inside], [at_the_end]])
    if isinstance(stages, Stages):
        durations = [stage.numbers.get("duration", math.inf) for stage in stages.stages[:-1]]
        for end_of_a_stage in np.cumsum(durations):
            time, column = _with_a_jump(time, column, end_of_a_stage)
    course = _course(time.tobytes(), column.tobytes())
    return ReadMediumLog(Path(name), "", logged=Logged(course, math.inf, 0, ()))


@lru_cache(maxsize=1)  # the probes of a log mostly share their medium; unlike arrays, bytes can be keys
def _course(time: bytes, temperature: bytes) -> Course:
    return course_of(np.frombuffer(time), np.frombuffer(temperature))


def _with_a_jump(time: Floats, column: Floats, moment: float) -> tuple[Floats, Floats]:
    """Make the medium change at once where a stage ends, and not bit by bit from one reading to the next."""
    if not 0 < moment < time[-1]:
        return time, column
    after = int(np.searchsorted(time, moment))
    # A reading at that very moment belongs to the stage whose readings it is nearer to.
    if time[after] == moment and abs(column[after] - column[after - 1]) < abs(column[after] - column[after + 1]):
        after += 1
    return np.insert(time, after, [moment, moment]), np.insert(column, after, [column[after - 1], column[after]])
