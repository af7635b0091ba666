"""A cooling rule's verdict on the readings themselves, on the safe side."""

import numpy as np

from chartgen.fitting.result import Judgment
from chartgen.fitting.wording import degrees, duration
from chartgen.models.cooling_rules import CoolingRule, Limit
from chartgen.physics.arrays import Floats
from chartgen.units import Unit

_ROUNDING = 1e-9  # K, from a change of unit


def judge(rule: CoolingRule, time: Floats, temperature: Floats, unit: Unit, at_center: bool = True) -> Judgment:
    """`time` counts from time zero. The last reading at or before that is the first to be judged."""
    first = max(int(np.searchsorted(time, 0, "right")) - 1, 0)
    time, temperature = time[first:], temperature[first:]
    if temperature[0] < rule.least_start:
        start, upper = degrees(unit, temperature[0]), degrees(unit, rule.highest)
        return Judgment(rule, "unjudged", f"The log starts at {start}, below the {upper} at which the clock starts.")
    outcomes, reasons = zip(*(_judge_limit(limit, time, temperature, unit) for limit in rule.limits), strict=True)
    outcome = next(word for word in ("fails", "unjudged", "meets") if word in outcomes)
    reason = "; ".join(dict.fromkeys(reasons))
    reason = f"{reason[0].upper()}{reason[1:]}."
    if outcome == "meets" and not at_center:
        return Judgment(rule, "unjudged", f"{reason} But the probe is not at the center, which cools last.")
    return Judgment(rule, outcome, reason)


def _judge_limit(limit: Limit, time: Floats, temperature: Floats, unit: Unit) -> tuple[str, str]:
    upper, lower, within = limit
    goal, last = degrees(unit, lower), degrees(unit, temperature[-1])
    warm = np.flatnonzero(temperature > lower + _ROUNDING)
    stop = warm[-1] + 1 if len(warm) else 0
    if within is None:
        if stop == len(time):
            return "unjudged", f"the log ends at {last}, above {goal}"
        return "meets", f"the probe stays at or below {goal} from {duration(max(time[stop], 0))} on"
    began, leg = 0.0, f"cooling to {goal}"
    if upper is not None:
        passed = np.flatnonzero(temperature <= upper + _ROUNDING)
        if not len(passed):
            return "unjudged", f"the log ends before the probe passes {degrees(unit, upper)}"
        began, leg = time[max(passed[0] - 1, 0)], f"{degrees(unit, upper)} to {goal}"
    allowed = f"of the {duration(within)} allowed"
    if stop < len(time):
        taken = max(time[stop] - began, 0)
        return "meets" if taken <= within else "fails", f"{leg} took {duration(taken)} {allowed}"
    taken = time[-1] - began
    reason = f"{leg} is unfinished when the log ends at {last}, after {duration(taken)} {allowed}"
    return "fails" if taken >= within else "unjudged", reason
