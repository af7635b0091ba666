"""Find where a log of the medium could hide a warmer medium or a longer time. No rule is met beyond that point.

A step is the interval between two readings: step i runs from reading i to reading i + 1.
"""

import math
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from chartgen.physics.arrays import Floats, Indices

if TYPE_CHECKING:
    from chartgen.logs.log import Log, Skipped

_LONGEST_HOLE = 900.0  # s that may pass with no sound reading
_LONGEST_HOLE_OF_ONE_ROW = 2700.0  # s, where only a single reading is lost
_CLOCK_TOLERANCE = 60  # s by which two ways to read the clock may differ in a step

# A logger has a fixed interval if it has enough steps, and most of them lie close to their median.
_FEWEST_EVEN_STEPS = 8
_EVEN_STEP_TOLERANCE = 0.1  # share of the median
_LEAST_EVEN_SHARE = 0.8  # of the steps
_INTERVALS_IN_A_HOLE = 2.5

_SUDDEN_FALL = 5.0  # K
_STUCK_REPEATS = 4  # how often a reading repeats after such a fall
_BROKEN_SENSOR = -40.0  # °C and °F alike, which many a broken sensor reads
_DEEP_FROZEN = -20.0  # °C


class Doubt(NamedTuple):
    time: float  # s from the first reading; infinite if there is no doubt
    line: int  # in the file


_NO_DOUBT = Doubt(math.inf, 0)


def first_doubt(log: "Log", start: float = 0.0) -> Doubt:
    """Return the first doubt about the log after `start`, which is in s from the first reading.

    A doubt arises at a hole, a flagged or stuck reading, or a doubtful clock. If the log's °F might be °C, it holds
    from the start.
    """
    if log.lines is None:
        return _NO_DOUBT
    if log.may_be_celsius:
        return Doubt(start, int(log.lines[0]))

    steps = np.diff(log.time)
    is_doubtful = _is_a_hole_in_an_even_log(steps)
    if log.skipped is not None:
        is_doubtful[_steps_over_doubtful_rows(log.skipped, steps)] = True
        if not start and _begins_with_a_hole(log.skipped):
            is_doubtful[0] = True
    is_doubtful[_falls_to_a_stuck_reading(log.temperature)] = True
    for other_clock in log.other_times:
        is_doubtful |= np.abs(np.diff(other_clock.time) - steps) > _CLOCK_TOLERANCE
    is_doubtful &= log.time[1:] > start

    if not is_doubtful.any():
        return _NO_DOUBT
    first = int(is_doubtful.argmax())
    return Doubt(max(float(log.time[first]), start), int(log.lines[first + 1]))


def _is_a_hole_in_an_even_log(steps: Floats) -> NDArray[np.bool_]:
    """Mark the steps that are far longer than the logger's interval. A log with no fixed interval has none."""
    interval = float(np.median(steps))
    is_on_time = np.abs(steps - interval) <= _EVEN_STEP_TOLERANCE * interval
    is_even = len(steps) >= _FEWEST_EVEN_STEPS and np.mean(is_on_time) >= _LEAST_EVEN_SHARE
    return np.asarray(is_even & (steps > max(_INTERVALS_IN_A_HOLE * interval, _LONGEST_HOLE)))


def _steps_over_doubtful_rows(skipped: "Skipped", steps: Floats) -> Indices:
    """Return the steps that pass over a flagged row, or over rows whose loss leaves a hole."""
    step_of_row = np.clip(skipped.following - 1, 0, len(steps) - 1)
    is_flagged = skipped.is_alarm | ~np.isnan(skipped.temperature)
    is_alone = np.bincount(step_of_row, minlength=len(steps))[step_of_row] == 1
    leaves_a_hole = steps[step_of_row] > np.where(is_alone, _LONGEST_HOLE_OF_ONE_ROW, _LONGEST_HOLE)
    is_before_the_last_reading = skipped.following <= len(steps)
    return np.asarray(step_of_row[(is_flagged | leaves_a_hole) & is_before_the_last_reading])


def _begins_with_a_hole(skipped: "Skipped") -> bool:
    """Tell whether a row was skipped long before the first sound reading."""
    leads = -skipped.delay[skipped.following == 0]
    return bool((leads > _LONGEST_HOLE).any())


def _falls_to_a_stuck_reading(temperature: Floats) -> Indices:
    """Return the steps after which the sensor repeats one cold value, as a broken one does.

    A medium can really be that steady. So a fall counts only if the other readings waver, or if it ends at a broken
    sensor's value in a log that is mostly far warmer.
    """
    changes = np.diff(temperature)
    falls = np.flatnonzero(changes[:-_STUCK_REPEATS] < -_SUDDEN_FALL)
    stays_put = [not changes[fall + 1 : fall + 1 + _STUCK_REPEATS].any() for fall in falls]
    stuck_falls = falls[np.array(stays_put, dtype=bool)]
    stuck_readings = temperature[stuck_falls + 1]

    other_changes = changes[~np.isin(temperature[1:], stuck_readings)]
    others_waver = np.count_nonzero(other_changes) > max(len(other_changes) / 2, _STUCK_REPEATS)
    is_mostly_warmer = np.count_nonzero(temperature < _DEEP_FROZEN) < len(changes) / 2
    looks_broken = (stuck_readings <= _BROKEN_SENSOR) & is_mostly_warmer
    return np.asarray(stuck_falls[others_waver | looks_broken])
