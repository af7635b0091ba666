"""Find where a logger's clock was set forward or back by an hour, and where it may have been.

A *step* is the time from one reading to the next: step i leads from reading i to reading i + 1.
"""

from typing import NamedTuple

import numpy as np

from chartgen.language import say
from chartgen.logs.notes import Notes
from chartgen.logs.text.packed import Ints, Mask
from chartgen.logs.timing.stamps import HOUR, moment
from chartgen.logs.timing.summer_time import change_windows
from chartgen.physics.arrays import Floats

_MOST_WARNINGS = 50
_NIGHT_HOURS = (23, 0, 1, 2, 3)
_SUSPICIOUS_FALL = 0.6  # of the fall in temperature that a step would have, if it were an hour longer


class DoubtfulStep(NamedTuple):
    """A step that may have lasted an hour longer than is counted."""

    step: int
    was_taken_as_forward: bool  # an hour was taken out of it; otherwise the clock may have gone back unseen


def usual_step(steps: Floats) -> float:
    return float(np.median(steps[steps > 0]))


def without_clock_changes(
    time: Floats, dates: Floats | None, lines: Ints, notes: Notes
) -> tuple[Floats, list[DoubtfulStep]]:
    """Undo the changes of the clock. An hour back shows itself, but an hour forward could also be a gap.

    `time` is in s from the first reading, and `dates`, if the log has any, in s since 1970 on the logger's clock.
    """
    steps = np.diff(time)
    usual = usual_step(steps)
    may_go_back = _in_a_change_window(dates, len(steps), forward=False)
    may_go_forward = _in_a_change_window(dates, len(steps), forward=True)

    is_back_by_up_to_an_hour = (steps < 0) & (steps >= -HOUR)
    is_an_hour_short = np.abs(steps + HOUR - usual) <= usual
    # On a night when clocks go back, readings may have been lost as well.
    looks_set_back = is_back_by_up_to_an_hour & (is_an_hour_short | may_go_back)
    if usual == HOUR:
        looks_set_back |= steps == 0
    looks_set_forward = np.abs(steps - HOUR - usual) <= min(usual / 2, 60)

    corrections = np.zeros(len(time))
    doubtful_steps = []
    for step in np.flatnonzero(looks_set_back | looks_set_forward).tolist():
        at_night = dates is not None and moment(dates[step]).hour in _NIGHT_HOURS
        is_no_slip = may_go_back[step] or steps[step] < -HOUR / 3 or (at_night and steps[step] < 0)
        if looks_set_back[step] and is_no_slip:
            corrections[step + 1] = HOUR
            message = say("reading.hour_back")
        elif looks_set_forward[step] and may_go_forward[step]:
            corrections[step + 1] = -HOUR
            doubtful_steps.append(DoubtfulStep(step, was_taken_as_forward=True))
            message = say("reading.hour_forward")
        elif looks_set_forward[step] and usual < HOUR / 2:
            message = say("reading.hour_missing")
        else:
            continue
        if len(notes.warnings) < _MOST_WARNINGS:
            notes.warn(lines[step + 1], message)
    return time + np.cumsum(corrections), doubtful_steps


def hidden_changes(time: Floats, dates: Floats, temperature: Floats) -> list[DoubtfulStep]:
    """Find the steps in which the clock may have gone back unseen, because no reading was taken for an hour.

    A step is cleared if the temperature falls much less than it would have in a further hour. Of the others, the
    steepest, the first and the last are returned.
    """
    steps = np.diff(time)
    may_go_back = _in_a_change_window(dates, len(steps), forward=False)
    was_corrected = steps - np.diff(dates) > HOUR / 2
    if not may_go_back.any() or (may_go_back & was_corrected).any() or (steps < 0).any():
        return []

    before = np.flatnonzero(may_go_back)
    after = before + 1
    span = np.maximum(steps[before], HOUR / 2)
    rate_before = (np.interp(time[before] - span, time, temperature) - temperature[before]) / span
    rate_after = (temperature[after] - np.interp(time[after] + span, time, temperature)) / span
    fall = temperature[before] - temperature[after]
    fall_with_a_hidden_hour = np.minimum(rate_before, rate_after) * (steps[before] + HOUR)
    is_suspect = (fall > 0) & (fall >= _SUSPICIOUS_FALL * fall_with_a_hidden_hour)
    if not is_suspect.any():
        return []
    suspects = before[is_suspect]
    steepest = suspects[np.argmax(fall[is_suspect])]
    distinct = dict.fromkeys((steepest, suspects[0], suspects[-1]))
    return [DoubtfulStep(int(step), was_taken_as_forward=False) for step in distinct]


def _in_a_change_window(dates: Floats | None, step_count: int, *, forward: bool) -> Mask:
    """Tell for each step whether clocks change somewhere in the world at that time."""
    is_inside = np.zeros(step_count, bool)
    if dates is None:
        return is_inside
    earliest, latest = dates.min(), dates.max()
    for start, end in change_windows(moment(earliest).year, moment(latest).year, forward=forward):
        if start <= latest and end >= earliest:
            is_inside |= (dates[:-1] <= end) & (dates[1:] >= start)
    return is_inside
