"""A cooling rule's limits, applied to one series of readings. Nothing is interpolated."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray

from chartgen.fitting.result import Leg
from chartgen.fitting.wording import degrees, minutes
from chartgen.logs.packed import Ints
from chartgen.models.cooling_rules import REWARMING_ALLOWANCE, CoolingRule, Limit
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
        reason = f"the log starts at {start}, below the {upper} at which the clock starts"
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
    again = _warm_again(is_warm, trace, goal)
    if within is None:
        if not is_finished:
            return Leg(limit, "unjudged", f"the log ends at {last}, above {goal}{again}")
        reached = max(float(time[stop]), 0.0)
        return Leg(limit, "meets", f"the probe stays at or below {goal} from {minutes(reached, _UP)} on", 0, reached)
    began, name = 0.0, f"cooling to {goal}"
    if upper is not None:
        passed = np.flatnonzero(temperature <= upper + _ROUNDING)
        if not len(passed):
            return Leg(limit, "unjudged", f"the log ends before the probe passes {degrees(unit, upper)}")
        began, name = float(time[max(passed[0] - 1, 0)]), f"{degrees(unit, upper)} to {goal}"
    ended = max(float(time[stop if is_finished else -1]), began)
    taken = f"{minutes(ended - began, _UP)} of the {minutes(within, _DOWN)} allowed"
    if not is_finished:
        outcome = "fails" if ended - began >= within else "unjudged"
        return Leg(limit, outcome, f"{name} is unfinished when the log ends at {last}, after {taken}{again}", began)
    if ended - began > within:
        return Leg(limit, "fails", f"{name} took {taken}{again}", began, ended)
    return Leg(limit, "meets", f"{name} took {taken}", began, ended)


def _warm_again(is_warm: NDArray[np.bool_], trace: Trace, goal: str) -> str:
    returns = np.flatnonzero(is_warm[1:] & ~is_warm[:-1])
    if not returns.size:
        return ""
    return f" (it is back above {goal} at line {trace.lines[returns[-1] + 1]})"


def _judge_continuity(rule: CoolingRule, trace: Trace, unit: Unit) -> Leg:
    """A core may still rise as it leaves the oven. That is allowed above every limit, until it first falls."""
    temperature, first = trace.temperature, 0
    if np.isfinite(rule.highest):
        has_fallen = np.maximum.accumulate(temperature) - temperature > REWARMING_ALLOWANCE
        is_cooling = has_fallen | (temperature <= rule.highest)
        first = int(np.argmax(is_cooling)) if is_cooling.any() else len(trace) - 1
    temperature = temperature[first:]
    rise = np.where(temperature > rule.lowest + _ROUNDING, temperature - np.minimum.accumulate(temperature), 0)
    allowance = f"{REWARMING_ALLOWANCE / unit.scale:.3g} {unit.label} allowed for noise"
    is_too_much = rise > REWARMING_ALLOWANCE + _ROUNDING
    if not is_too_much.any():
        return Leg(None, "meets", f"the cooling is continuous, within the {allowance}")
    at = first + int(np.argmax(is_too_much))
    most = rounded(float(rise.max()) / unit.scale, 3, toward=_UP)
    reason = (
        f"the cooling is not continuous: from line {trace.lines[at]} the probe warms again, "
        f"by up to {most:g} {unit.label}, more than the {allowance}"
    )
    return Leg(None, "fails", reason, float(trace.time[at]))
