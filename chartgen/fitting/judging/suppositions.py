"""The other ways in which a log may plausibly be read: with its skipped rows, its gaps and its doubtful unit.

A *hole* is a run of rows that have no reading. A *silence* is a stretch in which the logger wrote no rows at all.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from chartgen.fitting.curve.readings import noise_of
from chartgen.fitting.judging.trace import Trace, TraceWithGaps
from chartgen.fitting.wording import degrees, minutes
from chartgen.language import say
from chartgen.logs.text.packed import Mask
from chartgen.models.compounds.cooling_rules import REWARMING_ALLOWANCE, CoolingRule
from chartgen.physics.arrays import Floats
from chartgen.units import Unit, parse_unit

# A hole is too short to hide a warming if it lasts no longer than this, in s:
SHORT_HOLE = 900.0
_SHORT_HOLE_OF_TWO = 2700.0  # if just two readings are lost
_SHORT_SILENCE = 7200.0
LONG_STEP = 2.5  # times the usual step; in a longer one, readings are missing
_MOST_SCATTER = REWARMING_ALLOWANCE / 2  # K
RESTORE = say("remedy.restore")


@dataclass(frozen=True, eq=False)
class Supposition:
    """What the readings would be if something about the file were not as it seems."""

    trace: Trace
    line: int  # of the file, that gives cause for it
    supposing: str  # completes "if ..."
    remedy: str  # what settles it

    @classmethod
    def named(cls, name: str, trace: Trace, line: int) -> Self:
        """Make a supposition with the phrases `supposing.NAME` and `remedy.NAME`."""
        return cls(trace, int(line), say(f"supposing.{name}"), say(f"remedy.{name}"))


def in_the_other_unit(trace: Trace, unit: Unit) -> Supposition:
    """Suppose that the numbers which were guessed to be °F are °C, or the other way round."""
    other = parse_unit("°C" if unit.label == "°F" else "°F", "temperature")
    as_logged = unit.from_si(trace.temperature)
    converted = replace(trace, temperature=np.asarray(other.to_si(as_logged)))
    supposing = say("supposing.other_unit", unit=other.label)
    return Supposition(converted, int(trace.lines[0]), supposing, say("remedy.other_unit"))


def late_start(gaps: TraceWithGaps) -> Iterator[Supposition]:
    """Suppose that the cooling began with the first row, if that comes before the first sound reading."""
    delays = gaps.skipped.delay[gaps.skipped.following == 0]
    if not delays.size:
        return
    time_lost = len(delays) * gaps.usual_step if np.isnan(delays).any() else max(-delays.min(), 0)
    later = replace(gaps.trace, time=gaps.trace.time + time_lost)
    yield Supposition.named("late_start", later, gaps.skipped.lines[0])


def lost_readings(gaps: TraceWithGaps, rule: CoolingRule, unit: Unit) -> Iterator[Supposition]:
    """Suppose the worst that the log's silences and holes may hide."""
    yield from _warming_in_a_silence(gaps, rule, unit)
    trace, following = gaps.trace, gaps.skipped.following
    is_lost = ~gaps.is_flagged & (following > 0)
    if is_lost.any():
        before = trace.temperature[np.maximum(following - 1, 0)]
        after = trace.temperature[np.minimum(following, len(trace) - 1)]
        yield from _warming_in_a_hole(gaps, rule, is_lost, before, after)
        yield from _scatter_near_a_limit(gaps, rule, is_lost, np.maximum(before, after))


def _warming_in_a_silence(gaps: TraceWithGaps, rule: CoolingRule, unit: Unit) -> Iterator[Supposition]:
    """Suppose a warm reading at the end of each silence that is long, or after which the product is warmer."""
    if not gaps.has_even_steps:
        return
    trace = gaps.trace
    steps = np.diff(trace.time)
    is_a_silence = steps > max(LONG_STEP * gaps.usual_step, SHORT_HOLE)
    is_suspect = (steps > _SHORT_SILENCE) | (np.diff(trace.temperature) > REWARMING_ALLOWANCE)
    silences = np.flatnonzero(is_a_silence & is_suspect)
    if not silences.size:
        return
    before, after = trace[silences], trace[silences + 1]
    too_warm = _too_warm(rule, np.maximum(before.temperature, after.temperature))
    added = Trace(after.time - gaps.usual_step, too_warm, after.lines)
    supposing = say(
        "supposing.silence", time=minutes(steps[silences[-1]]), temperature=degrees(unit, after.temperature[-1])
    )
    yield Supposition(trace.with_readings(silences + 1, added), int(after.lines[-1]), supposing, RESTORE)


def _warming_in_a_hole(
    gaps: TraceWithGaps, rule: CoolingRule, is_lost: Mask, before: Floats, after: Floats
) -> Iterator[Supposition]:
    """Suppose warm readings in each hole that is long, that shows an alarm, or after which the product is warmer.

    `before` and `after` are the sound readings around each skipped row.
    """
    skipped = gaps.skipped
    is_suspect = is_lost & (skipped.is_alarm | _is_in_a_long_hole(gaps) | (after - before > REWARMING_ALLOWANCE))
    if not is_suspect.any():
        return
    too_warm = np.where(is_suspect, _too_warm(rule, np.maximum(before, after)), np.nan)
    # The doubt names the latest hole, which is the worst for a clock. Any hole will do for continuous cooling.
    is_in_the_latest = is_suspect & (skipped.following == skipped.following[is_suspect][-1])
    line = int(skipped.lines[is_in_the_latest][0])
    yield Supposition(gaps.filled(too_warm), line, say("supposing.warm_hole"), RESTORE)


def _scatter_near_a_limit(
    gaps: TraceWithGaps, rule: CoolingRule, is_lost: Mask, warmer_neighbor: Floats
) -> Iterator[Supposition]:
    """Suppose that a lost reading was just above a limit, where its neighbors are within their scatter below it."""
    trace = gaps.trace
    scatter = min(3 * noise_of(trace.time, trace.temperature), _MOST_SCATTER) if len(trace) > 3 else _MOST_SCATTER
    warmest = warmer_neighbor + scatter
    may_cross = np.zeros(len(is_lost), bool)
    for limit in rule.limits:
        may_cross |= is_lost & (warmest > limit.lower) & (warmest - scatter <= limit.lower)
    if may_cross.any():
        filled = gaps.filled(np.where(may_cross, warmest, np.nan))
        yield Supposition(filled, int(gaps.skipped.lines[may_cross][-1]), say("supposing.near_a_limit"), RESTORE)


def _too_warm(rule: CoolingRule, neighbors: Floats) -> Floats:
    """Return temperatures that, among these neighbors, break every limit that was met and any continuous fall."""
    return np.maximum(neighbors, max(limit.lower for limit in rule.limits)) + 2 * REWARMING_ALLOWANCE


def _is_in_a_long_hole(gaps: TraceWithGaps) -> Mask:
    """Tell for each skipped row whether its hole is long enough to hide a warming."""
    time, following = gaps.trace.time, gaps.skipped.following
    is_at_the_end = following == len(time)
    hole_start = time[np.maximum(following - 1, 0)]
    hole_end = np.where(is_at_the_end, gaps.skipped_times().max(), time[np.minimum(following, len(time) - 1)])
    length = hole_end - hole_start
    # An event's row between two readings makes no hole, so the lost readings are counted by the time too.
    lost_by_the_time = np.round(length / gaps.usual_step) - np.where(is_at_the_end, 0, 1)
    rows_in_the_hole = np.bincount(following)[following]
    lost = np.minimum(lost_by_the_time, rows_in_the_hole)
    is_short = (length <= SHORT_HOLE) | ((lost == 2) & (length <= _SHORT_HOLE_OF_TWO) & ~is_at_the_end)
    return np.asarray((lost > 1) & ~is_short)
