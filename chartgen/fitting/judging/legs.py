"""Apply a cooling rule's limits to one series of readings. Nothing is interpolated."""

import numpy as np

from chartgen.fitting.judging.trace import Trace
from chartgen.fitting.result import Leg
from chartgen.fitting.wording import DOWN, UP, degrees, minutes
from chartgen.language import joined, mapped, numeral, say
from chartgen.logs.text.packed import Mask
from chartgen.models.compounds.cooling_rules import REWARMING_ALLOWANCE, CoolingRule, Limit
from chartgen.physics.arrays import Floats
from chartgen.units import Unit
from chartgen.units.rounding import rounded

_ROUNDING = 1e-9  # K, from a change of unit


def judge_legs(rule: CoolingRule, trace: Trace, unit: Unit) -> tuple[Leg, ...]:
    """Return a leg for each of the rule's limits, and one for continuous cooling if the rule demands it."""
    if trace.temperature[0] < rule.least_start:
        start = degrees(unit, trace.temperature[0], DOWN)
        reason = say("leg.cold_start", start=start, upper=degrees(unit, rule.highest))
        return tuple(Leg(limit, "unjudged", reason) for limit in rule.limits)
    legs = []
    for limit in rule.limits:
        if limit.within is None:
            legs.append(_judge_untimed_limit(limit, trace, unit))
        else:
            legs.append(_judge_timed_limit(limit, limit.within, trace, unit))
    if rule.continuous:
        legs.append(_judge_continuity(rule, trace, unit))
    return tuple(legs)


def _is_above(trace: Trace, temperature: float) -> Mask:
    return trace.temperature > temperature + _ROUNDING


def _time_cold_for_good(trace: Trace, goal: float) -> float | None:
    """Return the time of the first reading from which all are at or below the goal, or None if the log ends warm."""
    is_warm = _is_above(trace, goal)
    if is_warm[-1]:
        return None
    first_cold = np.flatnonzero(is_warm)[-1] + 1 if is_warm.any() else 0
    return float(trace.time[first_cold])


def _judge_untimed_limit(limit: Limit, trace: Trace, unit: Unit) -> Leg:
    """Judge a limit that only demands that the product gets cold enough, and stays so."""
    goal = degrees(unit, limit.lower)
    cold_from = _time_cold_for_good(trace, limit.lower)
    if cold_from is None:
        reason = say("leg.ends_warm", last=degrees(unit, trace.temperature[-1], UP), goal=goal)
        return Leg(limit, "unjudged", _with_the_last_warming(reason, trace, limit.lower, unit))
    reached = max(cold_from, 0.0)
    return Leg(limit, "meets", say("leg.stays_cold", goal=goal, time=minutes(reached, UP)), began=0, ended=reached)


def _judge_timed_limit(limit: Limit, time_allowed: float, trace: Trace, unit: Unit) -> Leg:
    """Judge a limit whose clock runs from the last reading above its upper temperature until the probe stays cold."""
    words = {
        "goal": degrees(unit, limit.lower),
        "last": degrees(unit, trace.temperature[-1], UP),
        "within": minutes(time_allowed, DOWN),
    }
    began = 0.0
    if limit.upper is not None:
        words["upper"] = degrees(unit, limit.upper)
        has_passed = ~_is_above(trace, limit.upper)
        if not has_passed.any():
            return Leg(limit, "unjudged", say("leg.not_begun", **words))
        reading_before = max(int(np.argmax(has_passed)) - 1, 0)
        began = float(trace.time[reading_before])

    cold_from = _time_cold_for_good(trace, limit.lower)
    is_finished = cold_from is not None
    ended = max(float(trace.time[-1]) if cold_from is None else cold_from, began)
    time_taken = ended - began
    message_id = "leg.took" if is_finished else "leg.unfinished"
    if limit.upper is None:
        message_id += "_from_the_start"
    reason = say(message_id, time=minutes(time_taken, UP), **words)

    if is_finished and time_taken <= time_allowed:
        return Leg(limit, "meets", reason, began, ended)
    reason = _with_the_last_warming(reason, trace, limit.lower, unit)
    if is_finished:
        return Leg(limit, "fails", reason, began, ended)
    return Leg(limit, "fails" if time_taken >= time_allowed else "unjudged", reason, began)


def _with_the_last_warming(reason: str, trace: Trace, goal: float, unit: Unit) -> str:
    """Add to the reason where the probe last went back above the goal, if it did."""
    is_warm = _is_above(trace, goal)
    warm_again = np.flatnonzero(is_warm[1:] & ~is_warm[:-1]) + 1
    if not warm_again.size:
        return reason
    remark = say("leg.warm_again", goal=degrees(unit, goal), line=trace.lines[warm_again[-1]])
    return joined(" ", [reason, mapped("({})".format, remark)])


def _judge_continuity(rule: CoolingRule, trace: Trace, unit: Unit) -> Leg:
    """Judge the demand that the product does not warm again, which holds above the rule's lowest temperature."""
    cooling = trace[_start_of_the_cooling(rule, trace.temperature) :]
    above_the_coldest_so_far = cooling.temperature - np.minimum.accumulate(cooling.temperature)
    rise = np.where(_is_above(cooling, rule.lowest), above_the_coldest_so_far, 0)
    is_too_much = rise > REWARMING_ALLOWANCE + _ROUNDING
    allowance = numeral(f"{REWARMING_ALLOWANCE / unit.scale:.3g} {unit.label}")
    if not is_too_much.any():
        return Leg(None, "meets", say("leg.continuous", allowance=allowance))
    first = int(np.argmax(is_too_much))
    greatest_rise = numeral(f"{rounded(float(rise.max()) / unit.scale, 3, toward=UP):g} {unit.label}")
    reason = say("leg.not_continuous", line=cooling.lines[first], rise=greatest_rise, allowance=allowance)
    return Leg(None, "fails", reason, float(cooling.time[first]))


def _start_of_the_cooling(rule: CoolingRule, temperature: Floats) -> int:
    """Return the index from which the cooling must be continuous.

    A core may still rise as it leaves the oven. That is allowed above every limit, until the core first falls.
    """
    if not np.isfinite(rule.highest):
        return 0
    has_fallen = np.maximum.accumulate(temperature) - temperature > REWARMING_ALLOWANCE
    is_cooling = has_fallen | (temperature <= rule.highest)
    return int(np.argmax(is_cooling)) if is_cooling.any() else len(temperature) - 1
