"""Make the time run forward: clock changes, and timestamps that repeat."""

from datetime import datetime, timedelta
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from chartgen.errors import keyword, quoted
from chartgen.language import say, say_counted
from chartgen.logs.log import OtherTimes
from chartgen.logs.notes import Notes
from chartgen.logs.text.packed import Ints
from chartgen.logs.timing.summer_time import change_windows
from chartgen.physics.arrays import Floats

HOUR = 3600.0
_MOST_WARNINGS = 50


class _Guess(NamedTuple):
    """A step from one reading to the next that may have lasted an hour longer than is counted."""

    step: int
    is_forward: bool


def moment(seconds: float) -> datetime:
    return datetime(1970, 1, 1) + timedelta(seconds=float(seconds))


def newest_first(seconds: Floats) -> bool:
    steps = np.diff(seconds)
    return bool((steps < 0).sum() > (steps > 0).sum())


def elapsed(
    seconds: Floats, temperature: Floats, lines: Ints, local: bool, dated: bool, notes: Notes
) -> tuple[Floats, tuple[OtherTimes, ...]]:
    """Seconds from the first reading, and the other ways in which the clock may plausibly be read."""
    time = np.round(seconds - seconds[0], 6)
    follows_summer_time = _stated_clock_change(notes)
    guesses: list[_Guess] = []
    if local and (np.diff(time) > 0).any() and follows_summer_time is not False:
        time, guesses = _without_clock_changes(time, seconds if dated else None, lines, notes)
        if follows_summer_time:
            guesses = []
        if dated:
            guesses += _hidden_changes(time, seconds, temperature)
    steps = np.diff(time)
    if (steps < 0).any():
        at = int(np.argmax(steps < 0))
        mend = (
            f"; if day and month are swapped, give {notes.option('dates')}" if dated and steps[at] < -24 * HOUR else ""
        )
        raise notes.error(
            lines[at + 1],
            f"the time runs backward by {-steps[at]:g} s from line {lines[at]}; sort the rows, "
            f"or save each run in a file of its own{mend}",
        )
    if not steps.any():
        raise notes.error(lines[0], "all the readings have the same time")
    others = [_other_times(time, guess, lines, notes) for guess in guesses]
    if steps.all():
        return time, tuple(others)
    spread = _spread(time, lines, local or dated, notes)
    if spread is time:
        return time, (*others, *_stalled_clock(time, temperature, lines))
    shared = OtherTimes(time, int(lines[np.argmin(steps) + 1]), say("supposing.as_stamped"), say("remedy.as_stamped"))
    return spread, (*others, shared)


def _stated_clock_change(notes: Notes) -> bool | None:
    if (typed := notes.options.clock_change) is None:
        return None
    if keyword(typed) not in ("yes", "no"):
        raise notes.error(0, f"{quoted(typed)} is no answer; give {notes.option('clock_change', 'yes', 'no')}")
    return keyword(typed) == "yes"


def _other_times(time: Floats, guess: _Guess, lines: Ints, notes: Notes) -> OtherTimes:
    longer = time + HOUR * (np.arange(len(time)) > guess.step)
    if guess.is_forward:
        supposing = say("supposing.gap")
        remedy = say("remedy.gap", options=notes.option("clock_change", "yes", "no"))
    else:
        supposing = say("supposing.hidden_change")
        remedy = say("remedy.hidden_change", option=notes.option("clock_change", "no"))
    return OtherTimes(longer, int(lines[guess.step + 1]), supposing, remedy)


def _without_clock_changes(
    time: Floats, dates: Floats | None, lines: Ints, notes: Notes
) -> tuple[Floats, list[_Guess]]:
    """An hour back shows itself. An hour forward looks just like a gap, so it remains a guess."""
    steps = np.diff(time)
    usual = float(np.median(steps[steps > 0]))
    shifts, guesses = np.zeros(len(time)), []
    back = (steps <= 0) & (steps >= -HOUR) & (np.abs(steps + HOUR - usual) <= usual) & ((steps < 0) | (usual == HOUR))
    forward = np.abs(steps - HOUR - usual) <= min(usual / 2, 60)
    may_go_back = _in_a_change_window(dates, len(steps), forward=False)
    may_go_forward = _in_a_change_window(dates, len(steps), forward=True)
    back |= may_go_back & (steps < 0) & (steps >= -HOUR)  # with readings lost as well
    for at in np.flatnonzero(back | forward).tolist():
        at_night = dates is not None and moment(dates[at]).hour in (23, 0, 1, 2, 3)
        if back[at] and (may_go_back[at] or steps[at] < -HOUR / 3 or (at_night and steps[at] < 0)):
            shifts[at + 1] = HOUR
            message = say("reading.hour_back")
        elif forward[at] and may_go_forward[at]:
            shifts[at + 1] = -HOUR
            guesses.append(_Guess(at, is_forward=True))
            message = say("reading.hour_forward")
        elif forward[at] and usual < HOUR / 2:
            message = say("reading.hour_missing")
        else:
            continue
        if len(notes.warnings) < _MOST_WARNINGS:
            notes.warn(lines[at + 1], message)
    return time + np.cumsum(shifts), guesses


def _in_a_change_window(dates: Floats | None, steps: int, *, forward: bool) -> NDArray[np.bool_]:
    """For each step from one reading to the next, whether clocks change somewhere at that time."""
    inside = np.zeros(steps, bool)
    if dates is not None:
        earliest, latest = dates.min(), dates.max()
        for start, end in change_windows(moment(earliest).year, moment(latest).year, forward=forward):
            if start <= latest and end >= earliest:
                inside |= (dates[:-1] <= end) & (dates[1:] >= start)
    return inside


def _hidden_changes(time: Floats, dates: Floats, temperature: Floats) -> list[_Guess]:
    """Where the clock may have gone back unseen, because no reading was taken for an hour.

    A step is cleared if the temperature falls much less than it would have in a further hour.
    """
    steps = np.diff(time)
    may_go_back = _in_a_change_window(dates, len(steps), forward=False)
    was_seen = (may_go_back & (steps - np.diff(dates) > HOUR / 2)).any()
    at = np.flatnonzero(may_go_back)
    if was_seen or not at.size or (steps < 0).any():
        return []
    span = np.maximum(steps[at], HOUR / 2)
    rate_before = (np.interp(time[at] - span, time, temperature) - temperature[at]) / span
    rate_after = (temperature[at + 1] - np.interp(time[at + 1] + span, time, temperature)) / span
    fall = temperature[at] - temperature[at + 1]
    expected = np.minimum(rate_before, rate_after) * (steps[at] + HOUR)
    suspects = at[(fall >= 0.6 * expected) & (fall > 0)]
    if not suspects.size:
        return []
    steepest = suspects[np.argmax(temperature[suspects] - temperature[suspects + 1])]
    return [_Guess(int(step), is_forward=False) for step in dict.fromkeys((steepest, suspects[0], suspects[-1]))]


def _stalled_clock(time: Floats, temperature: Floats, lines: Ints) -> list[OtherTimes]:
    """A time that repeats while the temperature moves on may be a clock that stood still."""
    steps = np.diff(time)
    stalled = (steps == 0) & (np.diff(temperature) != 0)
    if not stalled.any():
        return []
    usual = float(np.median(steps[steps > 0]))
    # A long step after the repeats is the clock catching up, which leaves the later times as they are.
    least_steps = np.concatenate([[0], np.cumsum(np.where(stalled, usual, np.minimum(steps, usual)))])
    running = least_steps + np.maximum.accumulate(time - least_steps)
    line = int(lines[np.argmax(stalled) + 1])
    return [OtherTimes(running, line, say("supposing.stalled_clock"), say("remedy.stalled_clock"))]


def _spread(time: Floats, lines: Ints, stamped: bool, notes: Notes) -> Floats:
    """Readings that come faster than the clock's last digit share it evenly."""
    values, firsts, counts = np.unique(time, return_index=True, return_counts=True)
    line, tick = lines[firsts[np.argmax(counts > 1)] + 1], float(np.diff(values).min())
    if not stamped or tick not in (1, 60) or (counts > 1).sum() < max(2, len(counts) / 10):
        notes.warn(line, say_counted("reading.repeats", len(time) - len(values)))
        return time
    slots = counts.copy()  # the first and the last tick may be part full
    slots[0], slots[-1] = max(counts[:2]), max(counts[-2:])
    place = np.arange(len(time)) - np.repeat(firsts, counts)
    place[: counts[0]] += slots[0] - counts[0]
    time = time + tick * place / np.repeat(slots, counts)
    notes.warn(line, say("reading.shared_stamps", seconds=f"{tick:g}"))
    time -= time[0]
    return np.asarray(time.round(6))
