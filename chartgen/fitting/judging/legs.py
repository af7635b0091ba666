"""A cooling rule's limits, applied to one series of readings. Nothing is interpolated."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray

from chartgen.fitting.result import Leg
from chartgen.fitting.wording import degrees, minutes
from chartgen.language import joined, mapped, numeral, say
from chartgen.logs.text.packed import Ints
from chartgen.models.compounds.cooling_rules import REWARMING_ALLOWANCE, CoolingRule, Limit
from chartgen.physics.arrays import Floats
from chartgen.units import Unit
from chartgen.units.rounding import rounded

_ROUNDING = 1e-9  # K, from a change of unit
_UP, _DOWN = 1, -1


@dataclass(frozen=True, eq=False)
class Trace:
    """One way to read a probe's log."""

    time: Floats  # s from time zero
    temperature: Floats  # °C
    lines: Ints  # in the file

    def __len__(self) -> int:
        return len(self.time)

    def __getitem__(self, part: slice | Ints) -> Self:
        return type(self)(self.time[part], self.temperature[part], self.lines[part])

    def with_readings(self, before: Ints, added: Self) -> Self:
        """Each added reading goes in front of the one whose index is in `before`."""
        return replace(
            self,
            time=np.insert(self.time, before, added.time),
            temperature=np.insert(self.temperature, before, added.temperature),
            lines=np.insert(self.lines, before, added.lines),
        )


def judge_legs(rule: CoolingRule, trace: Trace, unit: Unit) -> tuple[Leg, ...]:
    """A leg for each of the rule's limits, and one for continuous cooling if the rule demands it."""
    if trace.temperature[0] < rule.least_start:
        start, upper = degrees(unit, trace.temperature[0], _DOWN), degrees(unit, rule.highest)
        reason = say("leg.cold_start", start=start, upper=upper)
        return tuple(Leg(limit, "unjudged", reason) for limit in rule.limits)
    legs = [_judge_limit(limit, trace, unit) for limit in rule.limits]
    if rule.continuous:
        legs.append(_judge_continuity(rule, trace, unit))
    return tuple(legs)


def _judge_limit(limit: Limit, trace: Trace, unit: Unit) -> Leg:
    upper, lower, within = limit
    time, temperature = trace.time, trace.temperature
    goal, last = degrees(unit, lower), degrees(unit, temperature[-1], _UP)
    is_warm = temperature > lower + _ROUNDING
    stop = int(np.flatnonzero(is_warm)[-1]) + 1 if is_warm.any() else 0
    is_finished = stop < len(trace)
    if within is None:
        if not is_finished:
            return Leg(
                limit, "unjudged", _with_a_return(say("leg.ends_warm", last=last, goal=goal), is_warm, trace, goal)
            )
        reached = max(float(time[stop]), 0.0)
        return Leg(limit, "meets", say("leg.stays_cold", goal=goal, time=minutes(reached, _UP)), 0, reached)
    began, values = 0.0, {"goal": goal, "last": last, "within": minutes(within, _DOWN)}
    if upper is not None:
        values["upper"] = degrees(unit, upper)
        passed = np.flatnonzero(temperature <= upper + _ROUNDING)
        if not len(passed):
            return Leg(limit, "unjudged", say("leg.not_begun", **values))
        began = float(time[max(passed[0] - 1, 0)])
    ended = max(float(time[stop if is_finished else -1]), began)
    kind = "leg.took" if is_finished else "leg.unfinished"
    reason = say(f"{kind}_from_the_start" if upper is None else kind, time=minutes(ended - began, _UP), **values)
    if not is_finished:
        outcome = "fails" if ended - began >= within else "unjudged"
        return Leg(limit, outcome, _with_a_return(reason, is_warm, trace, goal), began)
    if ended - began > within:
        return Leg(limit, "fails", _with_a_return(reason, is_warm, trace, goal), began, ended)
    return Leg(limit, "meets", reason, began, ended)


def _with_a_return(reason: str, is_warm: NDArray[np.bool_], trace: Trace, goal: str) -> str:
    """Adds where the probe last went back above the goal, if it did."""
    returns = np.flatnonzero(is_warm[1:] & ~is_warm[:-1])
    if not returns.size:
        return reason
    remark = say("leg.warm_again", goal=goal, line=trace.lines[returns[-1] + 1])
    return joined(" ", [reason, mapped("({})".format, remark)])


def _judge_continuity(rule: CoolingRule, trace: Trace, unit: Unit) -> Leg:
    """A core may still rise as it leaves the oven. That is allowed above every limit, until it first falls."""
    temperature, first = trace.temperature, 0
    if np.isfinite(rule.highest):
        has_fallen = np.maximum.accumulate(temperature) - temperature > REWARMING_ALLOWANCE
        is_cooling = has_fallen | (temperature <= rule.highest)
        first = int(np.argmax(is_cooling)) if is_cooling.any() else len(trace) - 1
    temperature = temperature[first:]
    rise = np.where(temperature > rule.lowest + _ROUNDING, temperature - np.minimum.accumulate(temperature), 0)
    allowance = numeral(f"{REWARMING_ALLOWANCE / unit.scale:.3g} {unit.label}")
    is_too_much = rise > REWARMING_ALLOWANCE + _ROUNDING
    if not is_too_much.any():
        return Leg(None, "meets", say("leg.continuous", allowance=allowance))
    at = first + int(np.argmax(is_too_much))
    most = rounded(float(rise.max()) / unit.scale, 3, toward=_UP)
    reason = say(
        "leg.not_continuous", line=trace.lines[at], rise=numeral(f"{most:g} {unit.label}"), allowance=allowance
    )
    return Leg(None, "fails", reason, float(trace.time[at]))
