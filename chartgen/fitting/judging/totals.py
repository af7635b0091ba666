"""Lethality and growth along a probe's readings, by the general method.

As for a cooling rule, a requirement is met only if it is met under every plausible reading of the file.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from chartgen.fitting.demands import Growth, Kill
from chartgen.fitting.judging.falls import first_fall
from chartgen.fitting.judging.suppositions import LONG_STEP, RESTORE, SHORT_HOLE, Supposition, in_the_other_unit
from chartgen.fitting.judging.trace import Trace, TraceWithGaps
from chartgen.fitting.judging.trial import Trial, judged_part, on_other_clocks
from chartgen.fitting.result import Total
from chartgen.fitting.wording import DOWN, UP, degrees, log_cycles, minutes
from chartgen.language import joined, say
from chartgen.logs.log import Log
from chartgen.logs.text.packed import Ints
from chartgen.physics import microbes
from chartgen.physics.arrays import Floats
from chartgen.units.rounding import to_decimals

_NOTICEABLE = 0.1  # of a total that meets no requirement; a supposition that moves it less goes unsaid
_MOST_OF_ONE_STEP = 0.25  # of the lethality
_HARMLESS = -100.0  # °C, at which nothing dies
_BETWEEN_HEATINGS = 15.0  # K by which the readings fall, and rise again
_LEAST_PEAK = 45.0  # °C; less is a probe in the room
_ROUNDING = 1e-9  # of the required lethality


def lethality_of(log: Log, kill: Kill, trial: Trial) -> Total:
    """Return the lethality in s, and judge it if `kill` requires some."""
    judged = judged_part(log, trial)
    trace = judged.trace
    lethality = _lethality(trace, kill)
    is_enough = kill.least is not None and lethality >= kill.least * (1 - _ROUNDING)
    doubted_below = kill.least * (1 - _ROUNDING) if kill.least and is_enough else (1 - _NOTICEABLE) * lethality

    worst = lethality
    doubts = []
    for supposition in _less_lethal_readings(log, kill, trial, judged):
        supposed = _lethality(supposition.trace, kill)
        worst = min(worst, supposed)
        if supposed < doubted_below:
            doubts.append(_doubt("lethality", supposition, minutes(60 * to_decimals(supposed / 60, 3, DOWN))))

    if kill.least is None:
        return Total("lethality", lethality, worst, None, joined(" ", doubts))
    statement = say("total.lethality", value=minutes(lethality, DOWN), required=minutes(kill.least, UP))
    if is_enough:
        return _unless_in_doubt(Total("lethality", lethality, worst, "meets", statement), doubts, log, trial)
    if trace.temperature[-1] > trace.temperature.max() - kill.z:
        still_hot = say("total.still_hot", last=degrees(log.unit, trace.temperature[-1]))
        return Total("lethality", lethality, worst, "unjudged", f"{statement} {still_hot}")
    return Total("lethality", lethality, worst, "fails", statement)


def growth_of(log: Log, growth: Growth, trial: Trial, *, is_a_cook: bool) -> Total:
    """Return the growth in log10, and judge it if `growth` limits it. Before a cook, no growth needs to be known."""
    model = growth.organism.model
    judged = judged_part(log, trial)
    amount = _growth(judged.trace, model)
    is_little_enough = growth.most is not None and amount <= growth.most
    doubted_above = growth.most if growth.most is not None and is_little_enough else (1 + _NOTICEABLE) * amount

    worst = amount
    doubts = []
    for supposition in _readings_with_more_growth(log, model, trial, judged):
        supposed = _growth(supposition.trace, model)
        worst = max(worst, supposed)
        if supposed > doubted_above:
            doubts.append(_doubt("growth", supposition, log_cycles(supposed, UP)))
    doubts += _growth_out_of_sight(judged.trace, model, log, trial, has_a_start=is_a_cook or trial.start is not None)

    if growth.most is None:
        return Total("growth", amount, worst, None, joined(" ", doubts))
    statement = say("total.growth", value=log_cycles(amount, UP), allowed=log_cycles(growth.most, DOWN))
    if is_little_enough:
        return _unless_in_doubt(Total("growth", amount, worst, "meets", statement), doubts, log, trial)
    return Total("growth", amount, worst, "fails", statement)


def _lethality_so_far(trace: Trace, kill: Kill) -> Floats:
    """Return the lethality in s up to each reading, for the readings from time zero on."""
    trace = trace[int(np.searchsorted(trace.time, 0)) :]
    return microbes.lethality(trace.time, trace.temperature[:, None], kill.reference, kill.z)[:, 0]


def _lethality(trace: Trace, kill: Kill) -> float:
    return float(_lethality_so_far(trace, kill).max(initial=0.0))


def _growth(trace: Trace, model: microbes.GrowthModel) -> float:
    return float(microbes.growth(trace.time, trace.temperature[:, None], model)[-1, 0])


def _doubt(total_name: str, supposition: Supposition, value: str) -> str:
    return say(
        f"doubt.{total_name}",
        line=supposition.line,
        supposing=supposition.supposing,
        value=value,
        remedy=supposition.remedy,
    )


def _unless_in_doubt(met: Total, doubts: list[str], log: Log, trial: Trial) -> Total:
    """Return a total that meets its requirement as unjudged, if there is any doubt about it or about the probe."""
    doubts = list(doubts)
    if not trial.at_center:
        doubts.append(say("doubt.off_center"))
    doubts += log.against_a_pass
    if not doubts:
        return met
    return replace(met, outcome="unjudged", reason=joined(" ", [*dict.fromkeys(doubts), met.reason]))


def _with_flags_and_other_clocks(log: Log, trial: Trial, judged: TraceWithGaps) -> Iterator[Supposition]:
    if judged.is_flagged.any():
        yield Supposition.named("flagged", judged.with_flagged_readings(), judged.first_flagged_line)
    for clock, retimed in on_other_clocks(log, trial, judged):
        yield Supposition(retimed.trace, clock.line, clock.supposing, clock.remedy)


def _less_lethal_readings(log: Log, kill: Kill, trial: Trial, judged: TraceWithGaps) -> Iterator[Supposition]:
    """Yield the plausible readings of the file that could give a lower lethality."""
    trace = judged.trace
    yield from _with_flags_and_other_clocks(log, trial, judged)

    spikes = trace.mirrored().dropouts()
    without_spikes = trace.mirrored().without_dropouts().mirrored()
    if spikes.size:
        yield Supposition.named("spike", without_spikes, trace.lines[spikes[0]])
    holes = _holes(judged, longer_than=0.0)
    if holes.size:
        cold = trace.held_at(holes, np.full(len(holes), _HARMLESS))
        yield Supposition(cold, int(trace.lines[holes[0] + 1]), say("supposing.cold_hole"), RESTORE)

    yield from _steep_steps_were_colder(trace, kill)
    yield from _without_the_dominant_step(trace, kill)
    yield from _each_heating_alone(trace)
    if not trial.probe_stayed_in:
        yield from _probe_came_out_while_heating(without_spikes)
        yield from _probe_began_in_the_medium(trace, kill, trial)
    if log.is_unit_guessed and log.unit.label == "°C":
        yield in_the_other_unit(trace, log.unit)


def _steep_steps_were_colder(trace: Trace, kill: Kill) -> Iterator[Supposition]:
    """Suppose the colder end throughout each step of more than z. A straight line there is only a guess."""
    steep = np.flatnonzero(np.abs(np.diff(trace.temperature)) > kill.z)
    if steep.size:
        colder_ends = np.minimum(trace.temperature[steep], trace.temperature[steep + 1])
        hottest = steep[colder_ends.argmax()]
        yield Supposition.named("steep", trace.held_at(steep, colder_ends), trace.lines[hottest + 1])


def _without_the_dominant_step(trace: Trace, kill: Kill) -> Iterator[Supposition]:
    """Suppose that nothing died in the most lethal step, if much of the total rests on it."""
    so_far = _lethality_so_far(trace, kill)
    gains = np.diff(so_far)
    if gains.size and gains.max() > _MOST_OF_ONE_STEP * so_far[-1]:
        readings_before_zero = len(trace) - len(so_far)
        step = readings_before_zero + gains.argmax()
        harmless = trace.held_at(np.array([step]), np.array([_HARMLESS]))
        yield Supposition.named("one_step", harmless, trace.lines[step + 1])


def _each_heating_alone(trace: Trace) -> Iterator[Supposition]:
    """Suppose that only one of several heatings was the product's.

    A log may hold two batches, or a probe that lay in the oven before it went into the product.
    """
    temperature = trace.temperature
    hottest_before = np.maximum.accumulate(temperature)
    hottest_after = np.maximum.accumulate(temperature[::-1])[::-1]
    is_in_a_valley = np.minimum(hottest_before, hottest_after) - temperature > _BETWEEN_HEATINGS
    valleys = np.flatnonzero(np.diff(is_in_a_valley)).reshape(-1, 2) + 1  # the start and the stop of each
    troughs = [start + int(temperature[start:stop].argmin()) for start, stop in valleys.tolist()]
    parts = [trace[first : last + 1] for first, last in pairwise([0, *troughs, len(trace) - 1])]
    heatings = [part for part in parts if part.temperature.max() > _LEAST_PEAK]
    if len(heatings) > 1:
        for heating in heatings:
            yield Supposition.named("one_heating", heating, heating.lines[0])


def _probe_came_out_while_heating(trace: Trace) -> Iterator[Supposition]:
    """Count only the readings before a rise that is too quick for a core, as if the probe had slipped into the oven."""
    heating = trace[: int(trace.temperature.argmax()) + 1]
    last_inside = first_fall(heating.mirrored(), None)
    if last_inside is not None:
        yield Supposition.named("sudden_rise", heating[: last_inside + 1], heating.lines[last_inside + 1])


def _probe_began_in_the_medium(trace: Trace, kill: Kill, trial: Trial) -> Iterator[Supposition]:
    """Count only the readings after a sudden fall from a hot start, as if the probe had gone into the product then."""
    starts_hot = trace.temperature[0] > trace.temperature.max() - kill.z
    last_outside = first_fall(trace, trial.medium) if starts_hot else None
    if last_outside is not None:
        yield Supposition.named("sudden_fall", trace[last_outside + 1 :], trace.lines[last_outside + 1])


def _readings_with_more_growth(
    log: Log, model: microbes.GrowthModel, trial: Trial, judged: TraceWithGaps
) -> Iterator[Supposition]:
    """Yield the plausible readings of the file that could give more growth."""
    trace = judged.trace
    yield from _with_flags_and_other_clocks(log, trial, judged)
    dropouts = trace.dropouts()
    if dropouts.size:
        yield Supposition.named("dropout", trace.without_dropouts(), trace.lines[dropouts[0]])
    holes = _holes(judged, longer_than=SHORT_HOLE)
    if holes.size:
        temperatures = np.linspace(model.t_min, model.t_max, 200)
        best_for_growth = temperatures[model.rate(temperatures).argmax()]
        warm = trace.held_at(holes, np.full(len(holes), best_for_growth))
        yield Supposition(warm, int(trace.lines[holes[0] + 1]), say("supposing.warm_hole"), RESTORE)
    if log.may_be_celsius:
        yield in_the_other_unit(trace, log.unit)


def _growth_out_of_sight(
    trace: Trace, model: microbes.GrowthModel, log: Log, trial: Trial, *, has_a_start: bool
) -> Iterator[str]:
    """Yield doubts about growth before the log began, after it ended, and after the probe may have come out."""
    first, last = trace.temperature[0], trace.temperature[-1]
    if model.t_min < first < model.t_max and not has_a_start:
        yield say("doubt.grew_before", first=degrees(log.unit, first))
    if last > model.t_min:
        yield say("doubt.grows_on", last=degrees(log.unit, last, UP))
    if trial.probe_stayed_in:
        return
    cooling = trace[int(trace.temperature.argmax()) :].without_dropouts()
    last_inside = first_fall(cooling, trial.medium)
    if last_inside is not None and cooling.temperature[last_inside] > model.t_min:
        before = degrees(log.unit, cooling.temperature[last_inside])
        yield say("doubt.probe_out", line=cooling.lines[last_inside + 1], before=before)


def _holes(gaps: TraceWithGaps, longer_than: float) -> Ints:
    """Return the steps of over `longer_than` s in which readings are missing, and those that hold an alarm."""
    steps = np.diff(gaps.trace.time)
    skipped = gaps.skipped
    is_between_readings = (skipped.following > 0) & (skipped.following < len(gaps.trace))
    step_of_each_row = skipped.following - 1

    may_lack_readings = np.full(len(steps), gaps.has_even_steps)
    may_lack_readings[step_of_each_row[is_between_readings]] = True
    is_a_hole = may_lack_readings & (steps > max(LONG_STEP * gaps.usual_step, longer_than))
    is_a_hole[step_of_each_row[is_between_readings & skipped.is_alarm]] = True
    return np.flatnonzero(is_a_hole)
