"""The other ways in which a log may plausibly be read: with its skipped rows, its gaps and its doubtful clock."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from chartgen.fitting.curve.readings import noise_of
from chartgen.fitting.judging.legs import Trace
from chartgen.fitting.wording import degrees, minutes
from chartgen.language import say
from chartgen.logs.log import Skipped
from chartgen.logs.text.packed import Ints
from chartgen.models.compounds.cooling_rules import REWARMING_ALLOWANCE, CoolingRule
from chartgen.physics.arrays import Floats
from chartgen.units import Unit, parse_unit

# A hole in the readings is too short to hide a warming if it lasts no longer than this, in s:
SHORT_HOLE = 900.0
_SHORT_HOLE_OF_TWO = 2700.0  # if just two readings are lost
_SHORT_SILENCE = 7200.0  # if the logger wrote no rows at all
_MOST_SCATTER = REWARMING_ALLOWANCE / 2  # K
_DROPOUT = 5.0  # K below both neighbors
RESTORE = say("remedy.restore")


@dataclass(frozen=True, eq=False)
class Supposition:
    trace: Trace
    line: int
    supposing: str  # completes "if ..."
    remedy: str


@dataclass(frozen=True, eq=False)
class Gaps:
    """A trace of sound readings, with the rows that were skipped among them."""

    trace: Trace
    skipped: Skipped

    @property
    def has_even_steps(self) -> bool:
        """Only a logger's even steps show that rows are missing. A log kept by hand is taken as it stands."""
        steps, usual = np.diff(self.trace.time), self.usual_step
        return len(steps) >= 8 and bool(np.mean(np.abs(steps - usual) <= 0.1 * usual) >= 0.8)

    @cached_property
    def usual_step(self) -> float:
        steps = np.diff(self.trace.time)
        return float(np.median(steps[steps > 0])) if steps.any() else np.inf

    def times(self) -> Floats:
        """Of the skipped rows. An unreadable time is taken as late as it can be."""
        time, following = self.trace.time, self.skipped.following
        previous = time[np.maximum(following - 1, 0)]
        latest = np.append(time, np.inf)[following]
        stamped = np.minimum(previous + self.skipped.delay, latest)
        is_in_order = (self.skipped.delay >= 0) | ((following == 0) & ~np.isnan(stamped))
        rows_past_the_end = np.cumsum(following == len(time))
        unstamped = np.where(following < len(time), latest, time[-1] + rows_past_the_end * self.usual_step)
        return np.where(is_in_order, stamped, unstamped)

    def filled(self, temperature: Floats) -> Trace:
        """With a reading for each skipped row, except where `temperature` is NaN."""
        rows = np.flatnonzero(~np.isnan(temperature))
        added = Trace(self.times(), temperature, self.skipped.lines)[rows]
        return self.trace.with_readings(self.skipped.following[rows], added)


def without_dropouts(trace: Trace) -> tuple[Trace, Ints]:
    """Without each lone reading that lies far below both its neighbors; and the indices of those."""
    temperature = trace.temperature
    neighbors = np.minimum(temperature[:-2], temperature[2:])
    dropouts = np.flatnonzero(temperature[1:-1] < neighbors - _DROPOUT) + 1
    return trace[np.delete(np.arange(len(trace)), dropouts)], dropouts


def in_the_other_unit(trace: Trace, unit: Unit) -> Supposition:
    """For a unit that was guessed."""
    other = parse_unit("°C" if unit.label == "°F" else "°F", "temperature")
    converted = replace(trace, temperature=np.asarray(other.to_si(unit.from_si(trace.temperature))))
    return Supposition(
        converted, int(trace.lines[0]), say("supposing.other_unit", unit=other.label), say("remedy.other_unit")
    )


def on_the_other_clock(gaps: Gaps, shift: Floats) -> Gaps:
    """It runs as before at time zero, and differently from the doubtful step on."""
    return replace(gaps, trace=replace(gaps.trace, time=gaps.trace.time + shift - shift[0]))


def late_start(gaps: Gaps) -> Iterator[Supposition]:
    """A limit that counts from the start must count the rows before the first sound reading as well."""
    is_early = gaps.skipped.following == 0
    if is_early.any():
        delay = gaps.skipped.delay[is_early]
        earlier = len(delay) * gaps.usual_step if np.isnan(delay).any() else max(-delay.min(), 0)
        trace = replace(gaps.trace, time=gaps.trace.time + earlier)
        supposing = say("supposing.late_start")
        yield Supposition(trace, int(gaps.skipped.lines[0]), supposing, say("remedy.late_start"))


def lost_readings(gaps: Gaps, rule: CoolingRule, unit: Unit) -> Iterator[Supposition]:
    """What the rows without a reading, and the logger's silences, may hide."""
    trace, skipped = gaps.trace, gaps.skipped
    yield from _warming_in_a_silence(gaps, rule, unit)
    is_lost = np.isnan(skipped.temperature) & (skipped.following > 0)
    if not is_lost.any():
        return
    before = trace.temperature[np.maximum(skipped.following - 1, 0)]
    after = trace.temperature[np.minimum(skipped.following, len(trace) - 1)]
    hides = is_lost & (skipped.is_alarm | _is_in_a_long_hole(gaps) | (after - before > REWARMING_ALLOWANCE))
    # The latest hole is the worst for a clock, and any hole will do for continuous cooling.
    if hides.any():
        last = np.flatnonzero(hides)[-1]
        hole = hides & (skipped.following == skipped.following[last])
        warm = np.where(hides, _too_warm(rule, np.maximum(before, after)), np.nan)
        supposing = say("supposing.warm_hole")
        yield Supposition(gaps.filled(warm), int(skipped.lines[hole][0]), supposing, RESTORE)

    scatter = min(3 * noise_of(trace.time, trace.temperature), _MOST_SCATTER) if len(trace) > 3 else _MOST_SCATTER
    warmest = np.where(is_lost, np.maximum(before, after) + scatter, np.nan)
    crossings = [is_lost & (warmest > limit.lower) & (warmest - scatter <= limit.lower) for limit in rule.limits]
    if (is_near_a_limit := np.any(crossings, axis=0)).any():
        near = gaps.filled(np.where(is_near_a_limit, warmest, np.nan))
        supposing = say("supposing.near_a_limit")
        yield Supposition(near, int(skipped.lines[is_near_a_limit][-1]), supposing, RESTORE)


def _too_warm(rule: CoolingRule, around: Floats) -> Floats:
    """A temperature that breaks every limit that was already met, and any continuous fall."""
    return np.maximum(around, max(limit.lower for limit in rule.limits)) + 2 * REWARMING_ALLOWANCE


def _is_in_a_long_hole(gaps: Gaps) -> NDArray[np.bool_]:
    """An event's row between two readings makes no hole, so the lost readings are counted by the time too."""
    time, following = gaps.trace.time, gaps.skipped.following
    is_at_the_end = following == len(time)
    hole_end = np.where(is_at_the_end, gaps.times().max(), time[np.minimum(following, len(time) - 1)])
    length = hole_end - time[np.maximum(following - 1, 0)]
    missing = np.round(length / gaps.usual_step) - np.where(is_at_the_end, 0, 1)
    lost = np.minimum(missing, np.bincount(following)[following])
    is_short = (length <= SHORT_HOLE) | ((lost == 2) & (length <= _SHORT_HOLE_OF_TWO) & ~is_at_the_end)
    return np.asarray((lost > 1) & ~is_short)


def _warming_in_a_silence(gaps: Gaps, rule: CoolingRule, unit: Unit) -> Iterator[Supposition]:
    trace, usual = gaps.trace, gaps.usual_step
    steps, rise = np.diff(trace.time), np.diff(trace.temperature)
    if not gaps.has_even_steps:
        return
    is_silent = steps > max(2.5 * usual, SHORT_HOLE)
    at = np.flatnonzero(is_silent & ((steps > _SHORT_SILENCE) | (rise > REWARMING_ALLOWANCE)))
    if at.size:
        around = np.maximum(trace.temperature[at], trace.temperature[at + 1])
        added = Trace(trace.time[at + 1] - usual, _too_warm(rule, around), trace.lines[at + 1])
        last = at[-1]
        supposing = say(
            "supposing.silence", time=minutes(steps[last]), temperature=degrees(unit, trace.temperature[last + 1])
        )
        yield Supposition(trace.with_readings(at + 1, added), int(trace.lines[last + 1]), supposing, RESTORE)
