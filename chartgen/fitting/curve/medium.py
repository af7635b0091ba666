"""The medium's temperature, from its own column or from where the curve levels off."""

import math
from functools import lru_cache
from pathlib import Path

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

# Shares of the span:
_DRIFT = 0.03
_FARTHEST_END = 0.1
_WIDEST = 0.03
_RATES = np.linspace(math.log(0.05), math.log(5e3), 60)  # logarithms of the time constants in the record


def column_mean(time: Floats, column: Floats, initial: float, unit: Unit) -> tuple[Estimate, list[str]]:
    known = np.isfinite(column)
    if not known.any():
        raise InputError("the medium's column has no readings in the part of the log that is fitted")
    readings, mean = binned(time[known], column[known]), float(column[known].mean())
    width = float(half_widths(readings.weight[:, None], readings.weight * (readings.temperature - mean))[0])
    width = width if math.isfinite(width) else 0.0
    parts = [part.mean() for part in np.array_split(column[known], min(8, known.sum()))]
    doubts = []
    if np.ptp(parts) > _DRIFT * abs(initial - mean):
        low, high = degrees(unit, min(parts)), degrees(unit, max(parts))
        doubts.append(say("fit.drifts", low=low, high=high, mean=degrees(unit, mean)))
    return Estimate(mean, mean - width, mean + width), doubts


def fit_medium(readings: Readings, initial: float, has_lag: bool) -> Estimate:
    """The level of an exponential approach. The interval is open where that is a long extrapolation."""
    if has_lag:
        change = np.abs(readings.temperature - initial)
        readings = readings[int(np.argmax(change >= 0.6 * change[-3:].min())) :]
    if len(readings) < FEWEST or np.ptp(readings.time) == 0:
        raise NoFit(say("no_fit.short_for_the_medium"))
    time, target = (readings.time - readings.time[0]) / np.ptp(readings.time), readings.temperature * readings.weight

    def project(log_rate: float) -> tuple[Floats, Floats, Floats]:
        design = np.column_stack([np.ones_like(time), np.exp(-math.exp(log_rate) * time)]) * readings.weight[:, None]
        solution = np.asarray(np.linalg.lstsq(design, target)[0], float)
        return design, solution, target - design @ solution

    def misfit(log_rate: float) -> float:
        return float(np.linalg.norm(project(log_rate)[2]))

    best = int(np.argmin([misfit(rate) for rate in _RATES]))
    if best == 0:
        raise NoFit(say("no_fit.never_level"))
    design, solution, residuals = project(minimize_scalar(misfit, bounds=_RATES[best - 1 : best + 2][[0, -1]]).x)
    width = float(half_widths(np.column_stack([design, time * design[:, 1]]), residuals)[0])
    medium = float(solution[0])
    left, span = abs(solution[1] * design[-1, 1] / readings.weight[-1]), abs(initial - medium)
    if left <= _FARTHEST_END * span and width <= _WIDEST * span:
        return Estimate(medium, medium - width, medium + width)
    last = float(readings.temperature[-1])
    if medium > initial:
        return Estimate(medium, min(last, medium), math.inf)
    return Estimate(medium, -math.inf, max(last, medium))


def logged_medium(name: str, time: Floats, column: Floats, stages: Value | None) -> ReadMediumLog:
    """The medium's readings from time zero on, for the simulation to follow."""
    last, known = time[-1], ~np.isnan(column)
    ends = np.interp([0, last], time[known], column[known])
    inside = known & (time > 0) & (time < last)
    time, column = np.r_[0, time[inside], last], np.r_[ends[0], column[inside], ends[1]]
    if isinstance(stages, Stages):
        for change in np.cumsum([stage.numbers.get("duration", math.inf) for stage in stages.stages[:-1]]):
            time, column = _with_a_jump(time, column, change)
    return ReadMediumLog(Path(name), "", logged=Logged(_course(time.tobytes(), column.tobytes()), math.inf, 0, ()))


@lru_cache(maxsize=1)  # the probes of a log mostly share their medium; unlike arrays, bytes can be keys
def _course(time: bytes, temperature: bytes) -> Course:
    return course_of(np.frombuffer(time), np.frombuffer(temperature))


def _with_a_jump(time: Floats, column: Floats, change: float) -> tuple[Floats, Floats]:
    """Where a stage ends, the medium changes at once, and not bit by bit from one reading to the next."""
    if not 0 < change < time[-1]:
        return time, column
    after = int(np.searchsorted(time, change))
    # A reading at that very moment belongs to the stage whose readings it is nearer to.
    if time[after] == change and abs(column[after] - column[after - 1]) < abs(column[after] - column[after + 1]):
        after += 1
    return np.insert(time, after, [change, change]), np.insert(column, after, column[after - 1 : after + 1])
