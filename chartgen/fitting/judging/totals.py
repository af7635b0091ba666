"""Lethality and growth along a probe's readings, by the general method.

As for a cooling rule, a requirement is met only if it is met under every plausible reading of the file.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from chartgen.fitting.demands import Growth, Kill
from chartgen.fitting.judging.falls import first_fall
from chartgen.fitting.judging.legs import Trace
from chartgen.fitting.judging.suppositions import (
    RESTORE,
    SHORT_HOLE,
    Gaps,
    Supposition,
    in_the_other_unit,
    on_the_other_clock,
    without_dropouts,
)
from chartgen.fitting.judging.trial import Trial, judged_part
from chartgen.fitting.result import Total
from chartgen.fitting.wording import degrees, log_cycles, minutes
from chartgen.language import joined, say
from chartgen.logs.log import Log
from chartgen.logs.text.packed import Ints
from chartgen.physics import microbes
from chartgen.physics.arrays import Floats
from chartgen.units.rounding import to_decimals

_NOTICEABLE = 0.1  # of a total of which nothing is required; a doubt that moves it less goes unsaid
_MOST_OF_ONE_STEP = 0.25  # of the lethality
_HARMLESS = -100.0  # °C, at which nothing dies
_BETWEEN_HEATINGS = 15.0  # K by which the readings fall, and rise again
_LEAST_PEAK = 45.0  # °C; less is a probe in the room
_ROUNDING = 1e-9


def lethality_of(log: Log, kill: Kill, trial: Trial) -> Total:
    def summed(trace: Trace) -> Floats:
        trace = trace[int(np.searchsorted(trace.time, 0)) :]
        return microbes.lethality(trace.time, trace.temperature[:, None], kill.reference, kill.z)[:, 0]

    def total(trace: Trace) -> float:
        return float(summed(trace).max(initial=0.0))

    gaps, rows = judged_part(log, trial)
    trace, value = gaps.trace, total(gaps.trace)
    suppositions = [*_of_the_file(log, gaps, rows), *_less_lethal(gaps, kill, summed(trace), trial)]
    if log.is_unit_guessed and log.unit.label == "°C":
        suppositions.append(in_the_other_unit(trace, log.unit))
    others = [(one, total(one.trace)) for one in suppositions]
    is_enough = kill.least is not None and value >= kill.least * (1 - _ROUNDING)
    lowest_that_will_do = kill.least * (1 - _ROUNDING) if kill.least and is_enough else (1 - _NOTICEABLE) * value
    doubts = [
        _doubt("lethality", one, minutes(60 * to_decimals(other / 60, 3, -1)))
        for one, other in others
        if other < lowest_that_will_do
    ]
    worst = min([value, *(other for _, other in others)])
    if kill.least is None:
        return Total("lethality", value, worst, None, joined(" ", doubts))
    statement = say("total.lethality", value=minutes(value, -1), required=minutes(kill.least, 1))
    if is_enough:
        return _unless_in_doubt(Total("lethality", value, worst, "meets", statement), doubts, log, trial)
    if trace.temperature[-1] > trace.temperature.max() - kill.z:
        still_hot = say("total.still_hot", last=degrees(log.unit, trace.temperature[-1]))
        return Total("lethality", value, worst, "unjudged", f"{statement} {still_hot}")
    return Total("lethality", value, worst, "fails", statement)


def growth_of(log: Log, growth: Growth, trial: Trial, *, is_a_cook: bool) -> Total:
    model = growth.organism.model

    def total(trace: Trace) -> float:
        return float(microbes.growth(trace.time, trace.temperature[:, None], model)[-1, 0])

    gaps, rows = judged_part(log, trial)
    trace, value = gaps.trace, total(gaps.trace)
    suppositions = [*_of_the_file(log, gaps, rows), *_more_growth(gaps, model)]
    if log.may_be_celsius:
        suppositions.append(in_the_other_unit(trace, log.unit))
    others = [(one, total(one.trace)) for one in suppositions]
    is_little_enough = growth.most is not None and value <= growth.most
    highest_that_will_do = growth.most if growth.most is not None and is_little_enough else (1 + _NOTICEABLE) * value
    doubts = [_doubt("growth", one, log_cycles(other, 1)) for one, other in others if other > highest_that_will_do]
    doubts += _growth_out_of_sight(trace, model, log, trial, has_a_start=is_a_cook or trial.start is not None)
    worst = max([value, *(other for _, other in others)])
    if growth.most is None:
        return Total("growth", value, worst, None, joined(" ", doubts))
    statement = say("total.growth", value=log_cycles(value, 1), allowed=log_cycles(growth.most, -1))
    if is_little_enough:
        return _unless_in_doubt(Total("growth", value, worst, "meets", statement), doubts, log, trial)
    return Total("growth", value, worst, "fails", statement)


def _unless_in_doubt(met: Total, doubts: list[str], log: Log, trial: Trial) -> Total:
    if not trial.at_center:
        doubts = [*doubts, say("doubt.off_center")]
    doubts = [*doubts, *log.against_a_pass]
    return replace(met, outcome="unjudged", reason=joined(" ", [*dict.fromkeys(doubts), met.reason])) if doubts else met


def _doubt(name: str, one: Supposition, value: str) -> str:
    return say(f"doubt.{name}", line=one.line, supposing=one.supposing, value=value, remedy=one.remedy)


def _of_the_file(log: Log, gaps: Gaps, rows: slice) -> Iterator[Supposition]:
    is_flagged = ~np.isnan(gaps.skipped.temperature)
    if is_flagged.any():
        line = int(gaps.skipped.lines[is_flagged][0])
        yield _supposition(gaps.filled(gaps.skipped.temperature), line, "flagged")
    for other in log.other_times:
        retimed = on_the_other_clock(gaps, (other.time - log.time)[rows])
        yield Supposition(retimed.trace, other.line, other.supposing, other.remedy)


def _supposition(trace: Trace, line: int, name: str) -> Supposition:
    return Supposition(trace, line, say(f"supposing.{name}"), say(f"remedy.{name}"))


def _less_lethal(gaps: Gaps, kill: Kill, summed: Floats, trial: Trial) -> Iterator[Supposition]:
    trace = gaps.trace
    mirrored = replace(trace, temperature=-trace.temperature)
    steady, spikes = without_dropouts(mirrored)
    if spikes.size:
        yield _supposition(replace(steady, temperature=-steady.temperature), int(trace.lines[spikes[0]]), "spike")
    if (holes := _holes(gaps, 0.0)).size:
        held = _held_at(trace, holes, np.full(len(holes), _HARMLESS))
        yield Supposition(held, int(trace.lines[holes[0] + 1]), say("supposing.cold_hole"), RESTORE)

    # Between readings that are far apart, a straight line is only a guess.
    if (steep := np.flatnonzero(np.abs(np.diff(trace.temperature)) > kill.z)).size:
        colder = np.minimum(trace.temperature[steep], trace.temperature[steep + 1])
        yield _supposition(_held_at(trace, steep, colder), int(trace.lines[steep[colder.argmax()] + 1]), "steep")
    gains = np.diff(summed)
    if gains.size and gains.max() > _MOST_OF_ONE_STEP * summed[-1]:
        step = np.array([len(trace) - len(summed) + gains.argmax()])
        yield _supposition(_held_at(trace, step, np.array([_HARMLESS])), int(trace.lines[step[0] + 1]), "one_step")

    yield from _each_heating_alone(trace)
    # A probe that slips out into the heating medium rises too fast, as one in a chiller falls too fast.
    heating = steady[: int(steady.temperature.argmin()) + 1]
    if not trial.probe_stayed_in and (last := first_fall(heating, None)) is not None:
        before = replace(heating, temperature=-heating.temperature)[: last + 1]
        yield _supposition(before, int(heating.lines[last + 1]), "sudden_rise")
    starts_hot = trace.temperature[0] > trace.temperature.max() - kill.z
    if starts_hot and not trial.probe_stayed_in and (last := first_fall(trace, trial.medium)) is not None:
        yield _supposition(trace[last + 1 :], int(trace.lines[last + 1]), "sudden_fall")


def _each_heating_alone(trace: Trace) -> Iterator[Supposition]:
    """A log may hold two batches, or a probe that lay in the oven before it went into the product."""
    temperature = trace.temperature
    fallen = np.maximum.accumulate(temperature) - temperature
    rises_again = np.maximum.accumulate(temperature[::-1])[::-1] - temperature
    is_between = np.minimum(fallen, rises_again) > _BETWEEN_HEATINGS
    valleys = np.flatnonzero(np.diff(is_between)).reshape(-1, 2) + 1
    troughs = [first + int(temperature[first:last].argmin()) for first, last in valleys.tolist()]
    parts = [trace[first : last + 1] for first, last in pairwise([0, *troughs, len(trace) - 1])]
    heatings = [part for part in parts if part.temperature.max() > _LEAST_PEAK]
    for heating in heatings if len(heatings) > 1 else ():
        yield _supposition(heating, int(heating.lines[0]), "one_heating")


def _more_growth(gaps: Gaps, model: microbes.GrowthModel) -> Iterator[Supposition]:
    trace = gaps.trace
    steady, dropouts = without_dropouts(trace)
    if dropouts.size:
        yield _supposition(steady, int(trace.lines[dropouts[0]]), "dropout")
    if (holes := _holes(gaps, SHORT_HOLE)).size:
        temperatures = np.linspace(model.t_min, model.t_max, 200)
        best_for_growth = np.full(len(holes), temperatures[model.rate(temperatures).argmax()])
        held = _held_at(trace, holes, best_for_growth)
        yield Supposition(held, int(trace.lines[holes[0] + 1]), say("supposing.warm_hole"), RESTORE)


def _growth_out_of_sight(
    trace: Trace, model: microbes.GrowthModel, log: Log, trial: Trial, *, has_a_start: bool
) -> Iterator[str]:
    first, last = trace.temperature[[0, -1]]
    if model.t_min < first < model.t_max and not has_a_start:
        yield say("doubt.grew_before", first=degrees(log.unit, first))
    if last > model.t_min:
        yield say("doubt.grows_on", last=degrees(log.unit, last, 1))
    cooling = without_dropouts(trace[int(trace.temperature.argmax()) :])[0]
    fall = None if trial.probe_stayed_in else first_fall(cooling, trial.medium)
    if fall is not None and cooling.temperature[fall] > model.t_min:
        yield say("doubt.probe_out", line=cooling.lines[fall + 1], before=degrees(log.unit, cooling.temperature[fall]))


def _holes(gaps: Gaps, longer_than: float) -> Ints:
    """The steps in which readings are missing, or at which an alarm stands in place of one."""
    steps, skipped = np.diff(gaps.trace.time), gaps.skipped
    is_between = (skipped.following > 0) & (skipped.following < len(gaps.trace))
    may_lack_rows = np.full(len(steps), gaps.has_even_steps)
    may_lack_rows[skipped.following[is_between] - 1] = True
    is_a_hole = may_lack_rows & (steps > max(2.5 * gaps.usual_step, longer_than))
    is_a_hole[skipped.following[is_between & skipped.is_alarm] - 1] = True
    return np.flatnonzero(is_a_hole)


def _held_at(trace: Trace, steps: Ints, temperatures: Floats) -> Trace:
    """With one temperature throughout each of these steps."""
    ends = np.column_stack([steps, steps + 1]).ravel()
    added = replace(trace[ends], temperature=np.repeat(temperatures, 2))
    return trace.with_readings(np.repeat(steps + 1, 2), added)
