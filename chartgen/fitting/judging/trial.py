"""What the user states about a logged run, and the part of the log that this leaves to be judged."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from chartgen.fitting.judging.trace import Trace, TraceWithGaps
from chartgen.fitting.wording import minutes
from chartgen.language import say
from chartgen.logs.log import Log, OtherTimes, Skipped
from chartgen.models.compounds.cooling_rules import REWARMING_ALLOWANCE, CoolingRule


@dataclass(frozen=True)
class Trial:
    start: float | None = None  # time zero, in s after the first reading, if it is given
    end: float = math.inf  # s after the first reading
    medium: float | None = None  # °C, at its coldest
    at_center: bool = True  # the probe is at the slowest spot
    probe_stayed_in: bool = False  # the user vouches that a sudden fall is the product's own

    @property
    def zero(self) -> float:
        return self.start or 0.0


def _judged_rows(log: Log, trial: Trial) -> slice:
    """Return the log's readings from the last one at or before time zero until the end. There is at least one."""
    first = max(int(np.searchsorted(log.time, trial.zero, "right")) - 1, 0)
    stop = max(int(np.searchsorted(log.time, trial.end, "right")), first + 1)
    return slice(first, stop)


def judged_part(log: Log, trial: Trial) -> TraceWithGaps:
    """Return the readings that are judged, with the rows that were skipped among them."""
    rows = _judged_rows(log, trial)
    lines = np.arange(1, len(log.time) + 1) if log.lines is None else log.lines
    whole_log = TraceWithGaps(Trace(log.time_from(trial.zero), log.temperature, lines), log.skipped or Skipped.none())
    following = whole_log.skipped.following
    is_inside = (following > rows.start) & (following <= rows.stop)
    is_inside &= whole_log.skipped_times() <= trial.end - trial.zero
    if trial.start is None:  # the run may have begun before the first sound reading
        is_inside |= following == 0
    skipped = whole_log.skipped.only(is_inside)
    return TraceWithGaps(whole_log.trace[rows], replace(skipped, following=skipped.following - rows.start))


def on_other_clocks(log: Log, trial: Trial, judged: TraceWithGaps) -> Iterator[tuple[OtherTimes, TraceWithGaps]]:
    """Yield each other way to read the log's clock, and the judged part with those times."""
    rows = _judged_rows(log, trial)
    for other in log.other_times:
        yield other, judged.shifted(other.time[rows] - log.time[rows])


def after_the_cook(log: Log, trial: Trial, rule: CoolingRule) -> Trial:
    """Move time zero to the first peak that is hot enough for the rule. A later peak may be a reheating."""
    rows = _judged_rows(log, trial)
    time, temperature = log.time[rows], log.temperature[rows]
    warmest = np.maximum.accumulate(temperature)
    is_past_a_peak = (warmest - temperature > 2 * REWARMING_ALLOWANCE) & (warmest >= rule.least_start)
    if is_past_a_peak.any():
        temperature = temperature[: is_past_a_peak.argmax()]
    peak = int(temperature.argmax())
    return replace(trial, start=float(time[peak])) if peak > 0 else trial


def what_is_assumed(log: Log, trial: Trial) -> tuple[str, ...]:
    """Return a clause for all that was skipped, mended or taken on the user's word."""
    assumed = list(log.report[1:])  # the first line only names the rows that were used
    # Lost readings are in both the report and the warnings, where they follow their place in the file.
    assumed += [warning for warning in log.warnings if not warning.endswith(log.report)]
    if trial.probe_stayed_in:
        assumed.append(say("assumed.stayed_in"))
    if math.isfinite(trial.end):
        assumed.append(say("assumed.end", end=minutes(trial.end)))
    return tuple(assumed)
