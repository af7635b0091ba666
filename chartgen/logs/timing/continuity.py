"""Make the time run forward, through changes of the clock and timestamps that repeat."""

import numpy as np

from chartgen.errors import keyword, quoted
from chartgen.language import say, say_counted
from chartgen.logs.log import OtherTimes
from chartgen.logs.notes import Notes
from chartgen.logs.text.packed import Ints
from chartgen.logs.timing.clock_changes import DoubtfulStep, hidden_changes, usual_step, without_clock_changes
from chartgen.logs.timing.stamps import DAY, HOUR
from chartgen.physics.arrays import Floats

_DECIMALS = 6  # of a second
_CLOCK_TICKS = (1, 60)  # s, of a clock that shows seconds and of one that shows minutes


def is_newest_first(seconds: Floats) -> bool:
    steps = np.diff(seconds)
    return bool((steps < 0).sum() > (steps > 0).sum())


def elapsed(
    seconds: Floats, temperature: Floats, lines: Ints, notes: Notes, *, is_local: bool, is_dated: bool
) -> tuple[Floats, tuple[OtherTimes, ...]]:
    """Return the seconds from the first reading, and the other ways in which the clock may plausibly be read."""
    time = np.round(seconds - seconds[0], _DECIMALS)
    follows_summer_time = _follows_summer_time(notes)
    doubtful_steps: list[DoubtfulStep] = []
    if is_local and follows_summer_time is not False and (np.diff(time) > 0).any():
        time, taken_as_forward = without_clock_changes(time, seconds if is_dated else None, lines, notes)
        if follows_summer_time is None:
            doubtful_steps += taken_as_forward
        if is_dated:
            doubtful_steps += hidden_changes(time, seconds, temperature)
    _refuse_unless_forward(time, lines, is_dated, notes)

    other_times = [_with_an_hour_more(time, doubtful, lines, notes) for doubtful in doubtful_steps]
    is_a_repeat = np.diff(time) == 0
    if not is_a_repeat.any():
        return time, tuple(other_times)

    first_repeat = int(lines[np.argmax(is_a_repeat) + 1])
    tick = _tick_of_a_coarse_clock(time) if is_local or is_dated else None
    if tick is None:
        notes.warn(first_repeat, say_counted("reading.repeats", int(is_a_repeat.sum())))
        return time, (*other_times, *_if_the_clock_stalled(time, temperature, lines))
    notes.warn(first_repeat, say("reading.shared_stamps", seconds=f"{tick:g}"))
    as_stamped = OtherTimes(time, first_repeat, say("supposing.as_stamped"), say("remedy.as_stamped"))
    return _spread_within_ticks(time, tick), (*other_times, as_stamped)


def _follows_summer_time(notes: Notes) -> bool | None:
    """Return what the user says of the logger's clock, or None if the user has not said."""
    typed = notes.options.clock_change
    if typed is None:
        return None
    if keyword(typed) not in ("yes", "no"):
        remedy = notes.remedy("clock_change", "yes", "no")
        raise notes.error(0, say("unreadable.neither_yes_nor_no", found=quoted(typed), remedy=remedy))
    return keyword(typed) == "yes"


def _refuse_unless_forward(time: Floats, lines: Ints, is_dated: bool, notes: Notes) -> None:
    steps = np.diff(time)
    if (steps < 0).any():
        step = int(np.argmax(steps < 0))
        message = say("unreadable.backward", seconds=f"{-steps[step]:g}", line=lines[step])
        if is_dated and steps[step] < -DAY:
            message = say("unreadable.maybe_swapped", fault=message, remedy=notes.remedy("dates"))
        raise notes.error(lines[step + 1], message)
    if not steps.any():
        raise notes.error(lines[0], "all the readings have the same time")


def _with_an_hour_more(time: Floats, doubtful: DoubtfulStep, lines: Ints, notes: Notes) -> OtherTimes:
    first_later = doubtful.step + 1
    longer = time.copy()
    longer[first_later:] += HOUR
    if doubtful.was_taken_as_forward:
        supposing = say("supposing.gap")
        remedy = say("remedy.gap", options=notes.option("clock_change", "yes", "no"))
    else:
        supposing = say("supposing.hidden_change")
        remedy = say("remedy.hidden_change", option=notes.option("clock_change", "no"))
    return OtherTimes(longer, int(lines[first_later]), supposing, remedy)


def _if_the_clock_stalled(time: Floats, temperature: Floats, lines: Ints) -> list[OtherTimes]:
    """Return the times of a clock that ran on, if some time repeats while the temperature moves."""
    steps = np.diff(time)
    is_stalled = (steps == 0) & (np.diff(temperature) != 0)
    if not is_stalled.any():
        return []
    usual = usual_step(steps)
    shortest_steps = np.where(is_stalled, usual, np.minimum(steps, usual))
    earliest_times = np.append(0, np.cumsum(shortest_steps))
    # A long step after the repeats is the clock catching up, which leaves the later times as they are.
    running = earliest_times + np.maximum.accumulate(time - earliest_times)
    line = int(lines[np.argmax(is_stalled) + 1])
    return [OtherTimes(running, line, say("supposing.stalled_clock"), say("remedy.stalled_clock"))]


def _tick_of_a_coarse_clock(time: Floats) -> float | None:
    """Return the worth of the clock's last digit in s, if the readings regularly come faster than that."""
    distinct_times, counts = np.unique(time, return_counts=True)
    tick = float(np.diff(distinct_times).min())
    repeats_often = (counts > 1).sum() >= max(2, len(counts) / 10)
    return tick if tick in _CLOCK_TICKS and repeats_often else None


def _spread_within_ticks(time: Floats, tick: float) -> Floats:
    """Spread the readings that share a timestamp evenly over that tick of the clock."""
    _, firsts, counts = np.unique(time, return_index=True, return_counts=True)
    # The first and the last tick may be only part full, so they are spaced like their neighbors.
    slots = counts.copy()
    slots[0] = max(counts[:2])
    slots[-1] = max(counts[-2:])
    slot_of_each = np.arange(len(time)) - np.repeat(firsts, counts)
    slot_of_each[: counts[0]] += slots[0] - counts[0]
    spread = time + tick * slot_of_each / np.repeat(slots, counts)
    return np.asarray(np.round(spread - spread[0], _DECIMALS))
