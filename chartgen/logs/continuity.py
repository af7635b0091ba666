"""Make the time run forward: clock changes, and timestamps that repeat."""

from datetime import datetime, timedelta

import numpy as np

from chartgen.logs.cells import Ints
from chartgen.logs.notes import Notes, counted
from chartgen.physics.arrays import Floats

HOUR = 3600.0


def moment(seconds: float) -> datetime:
    return datetime(1970, 1, 1) + timedelta(seconds=float(seconds))


def newest_first(seconds: Floats) -> bool:
    steps = np.diff(seconds)
    return bool((steps < 0).sum() > (steps > 0).sum())


def elapsed(seconds: Floats, lines: Ints, local: bool, dated: bool, notes: Notes) -> Floats:
    """Seconds from the first reading."""
    time = np.round(seconds - seconds[0], 6)
    if local and (np.diff(time) > 0).any():
        time = _without_clock_changes(time, seconds if dated else None, lines, notes)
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
    return time if steps.all() else _spread(time, lines, local or dated, notes)


def _without_clock_changes(time: Floats, dates: Floats | None, lines: Ints, notes: Notes) -> Floats:
    steps = np.diff(time)
    usual = float(np.median(steps[steps > 0]))
    shifts = np.zeros(len(time))
    back = (steps <= 0) & (steps >= -HOUR) & (np.abs(steps + HOUR - usual) <= usual) & ((steps < 0) | (usual == HOUR))
    forward = np.abs(steps - HOUR - usual) <= min(usual / 2, 60)
    for at in np.flatnonzero(back | forward)[:50]:
        before = moment(dates[at]) if dates is not None else None
        night = before is not None and before.hour in (23, 0, 1, 2, 3)
        season = before and night and (before + timedelta(hours=1)).weekday() == 6 and before.month in (3, 4, 9, 10, 11)
        if back[at] and (season or steps[at] < -HOUR / 3 or (night and steps[at] < 0)):
            shifts[at + 1] = HOUR
            notes.warn(lines[at + 1], "the clock goes back an hour, as when summer time ends; the time is counted on")
        elif forward[at] and season:
            shifts[at + 1] = -HOUR
            notes.warn(lines[at + 1], "the clock skips an hour, as when summer time begins; that hour is not counted")
        elif forward[at] and usual < HOUR / 2:
            notes.warn(lines[at + 1], "an hour is missing; it is taken for a gap, not for a change of the clock")
    return time + np.cumsum(shifts)


def _spread(time: Floats, lines: Ints, stamped: bool, notes: Notes) -> Floats:
    """Readings that come faster than the clock's last digit share it evenly."""
    values, firsts, counts = np.unique(time, return_index=True, return_counts=True)
    line, tick = lines[firsts[np.argmax(counts > 1)] + 1], float(np.diff(values).min())
    if not stamped or tick not in (1, 60) or (counts > 1).sum() < max(2, len(counts) / 10):
        notes.warn(line, f"the time repeats in {counted(len(time) - len(values), 'row')}; all are kept")
        return time
    slots = counts.copy()  # the first and the last tick may be part full
    slots[0], slots[-1] = max(counts[:2]), max(counts[-2:])
    place = np.arange(len(time)) - np.repeat(firsts, counts)
    place[: counts[0]] += slots[0] - counts[0]
    time = time + tick * place / np.repeat(slots, counts)
    notes.warn(line, f"several readings share a timestamp; they are spread evenly over its {tick:g} s")
    time -= time[0]
    return np.asarray(time.round(6))
