"""What the user states about a logged run, and the part of the log that this leaves to be judged."""

import math
from dataclasses import dataclass, replace

import numpy as np

from chartgen.fitting.judging.legs import Trace
from chartgen.fitting.judging.suppositions import Gaps
from chartgen.fitting.wording import minutes
from chartgen.language import say
from chartgen.logs.log import Log, Skipped
from chartgen.models.compounds.cooling_rules import REWARMING_ALLOWANCE, CoolingRule


@dataclass(frozen=True)
class Trial:
    start: float | None = None  # s after the first reading, if it is given
    end: float = math.inf  # s after the first reading
    medium: float | None = None  # °C, at its coldest
    at_center: bool = True
    probe_stayed_in: bool = False


def judged_part(log: Log, trial: Trial) -> tuple[Gaps, slice]:
    """From the last reading at or before time zero until the end; and which of the log's readings those are."""
    zero = trial.start or 0.0
    first = max(int(np.searchsorted(log.time, zero, "right")) - 1, 0)
    stop = max(int(np.searchsorted(log.time, trial.end, "right")), first + 1)
    lines = np.arange(1, len(log.time) + 1) if log.lines is None else log.lines
    whole = Gaps(Trace(log.time_from(zero), log.temperature, lines), log.skipped or Skipped.none())
    following = whole.skipped.following
    is_inside = (following > first) & (following <= stop) & (whole.times() <= trial.end - zero)
    if trial.start is None:
        is_inside |= following == 0
    skipped = whole.skipped.only(is_inside)
    return Gaps(whole.trace[first:stop], replace(skipped, following=skipped.following - first)), slice(first, stop)


def after_the_cook(log: Log, trial: Trial, rule: CoolingRule) -> Trial:
    """The cooling begins at the first peak that is hot enough for the rule. A later one may be a reheating."""
    rows = judged_part(log, trial)[1]
    time, temperature = log.time[rows], log.temperature[rows]
    warmest = np.maximum.accumulate(temperature)
    has_fallen = (warmest - temperature > 2 * REWARMING_ALLOWANCE) & (warmest >= rule.least_start)
    peak = int(temperature[: has_fallen.argmax() if has_fallen.any() else None].argmax())
    return replace(trial, start=float(time[peak])) if peak else trial


def what_is_assumed(log: Log, trial: Trial) -> tuple[str, ...]:
    """All that was skipped, mended or taken on the user's word."""
    assumed = [*log.report[1:], *(warning for warning in log.warnings if "skipped" not in warning)]
    if trial.probe_stayed_in:
        assumed.append(say("assumed.stayed_in"))
    if math.isfinite(trial.end):
        assumed.append(say("assumed.end", end=minutes(trial.end)))
    return tuple(assumed)
