"""A cooling rule's verdict on the readings themselves.

No guess, repair or skipped row may turn a fail or a doubt into a pass. So the log is judged under every reading of the
file that is still plausible, and meets the rule only if it does under all of them.
"""

from collections.abc import Iterable, Iterator

from chartgen.fitting.judging.falls import first_fall
from chartgen.fitting.judging.legs import judge_legs
from chartgen.fitting.judging.suppositions import Supposition, in_the_other_unit, late_start, lost_readings
from chartgen.fitting.judging.trace import Trace, TraceWithGaps
from chartgen.fitting.judging.trial import Trial, judged_part, on_other_clocks, what_is_assumed
from chartgen.fitting.result import Judgment, Leg, worst_outcome
from chartgen.fitting.wording import as_a_sentence, degrees
from chartgen.language import joined, mapped, say
from chartgen.logs.log import Log
from chartgen.logs.text.packed import Ints
from chartgen.models.compounds.cooling_rules import CoolingRule
from chartgen.units import Unit


def judge(rule: CoolingRule, log: Log, trial: Trial) -> Judgment:
    judged = judged_part(log, trial)
    # A flag does not make a reading untrue, so the verdict starts from all the numbers in the file.
    trace = judged.with_flagged_readings()
    dropouts = trace.dropouts()
    steady = trace.without_dropouts()
    if dropouts.size and trace.temperature[dropouts].max() < steady.temperature.min():
        # They are colder than the product ever gets, so they are a logger's codes and raise no doubt.
        trace = steady
        dropouts = dropouts[:0]
    legs = judge_legs(rule, trace, log.unit)
    outcome = _outcome(legs)

    doubts = list(_doubts(_dropouts_are_false(rule, trace, dropouts, outcome), rule, log.unit, outcome))
    if outcome == "meets":
        doubts += _doubts(_worse_readings(rule, log, trial, judged), rule, log.unit, outcome)
        doubts += _probe_may_have_come_out(rule, steady, log.unit, trial)
        doubts += log.against_a_pass
    doubts = list(dict.fromkeys(doubts))

    as_it_stands = joined("; ", dict.fromkeys(leg.reason for leg in legs))
    if doubts:
        outcome = "unjudged"
        sentences = [*doubts, say("doubt.as_it_stands", findings=as_it_stands)]
    elif outcome == "meets" and not trial.at_center:
        outcome = "unjudged"
        sentences = [mapped(as_a_sentence, as_it_stands), say("doubt.cools_last")]
    else:
        sentences = [mapped(as_a_sentence, as_it_stands), *_advice(rule, trace, outcome)]
    return Judgment(
        rule=rule,
        outcome=outcome,
        reason=joined(" ", sentences),
        probe=log.probe,
        legs=legs,
        doubts=tuple(doubts),
        assumed=what_is_assumed(log, trial),
        zero=trial.zero,
    )


def _outcome(legs: Iterable[Leg]) -> str:
    return worst_outcome(leg.outcome for leg in legs)


def _doubts(suppositions: Iterable[Supposition], rule: CoolingRule, unit: Unit, outcome: str) -> Iterator[str]:
    """Yield a sentence for each supposition that changes the outcome."""
    for supposition in suppositions:
        other_outcome = _outcome(judge_legs(rule, supposition.trace, unit))
        if other_outcome != outcome:
            yield say(
                f"doubt.rule.{other_outcome}",
                line=supposition.line,
                supposing=supposition.supposing,
                remedy=supposition.remedy,
            )


def _dropouts_are_false(rule: CoolingRule, trace: Trace, dropouts: Ints, outcome: str) -> Iterator[Supposition]:
    """Suppose that the lone cold readings are the logger's errors."""
    if outcome == "fails":
        # Such a reading may be all that fails a log. It is doubted only if it looks like a code, such as 0.
        dropouts = dropouts[trace.temperature[dropouts] < rule.lowest]
    if outcome != "unjudged" and dropouts.size:
        yield Supposition.named("dropout", trace.without_dropouts(), trace.lines[dropouts[0]])


def _worse_readings(rule: CoolingRule, log: Log, trial: Trial, judged: TraceWithGaps) -> Iterator[Supposition]:
    """Yield the plausible readings of the file that could overturn a pass."""
    yield from late_start(judged)
    if judged.is_flagged.any():
        supposing = say("supposing.flags_are_false")
        yield Supposition(judged.trace, judged.first_flagged_line, supposing, say("remedy.flagged"))
    if log.may_be_celsius:
        yield in_the_other_unit(judged.trace, log.unit)
    yield from lost_readings(judged, rule, log.unit)
    for clock, retimed in on_other_clocks(log, trial, judged):
        for trace in (retimed.trace, retimed.with_flagged_readings()):
            yield Supposition(trace.without_dropouts(), clock.line, clock.supposing, clock.remedy)
        for lost in lost_readings(retimed, rule, log.unit):
            yield Supposition(lost.trace, clock.line, clock.supposing, clock.remedy)


def _probe_may_have_come_out(rule: CoolingRule, trace: Trace, unit: Unit, trial: Trial) -> Iterator[str]:
    """Yield a doubt about a fall that is too quick for a core, unless the readings before it already meet the rule."""
    if trial.probe_stayed_in:
        return
    last_inside = first_fall(trace, trial.medium)
    if last_inside is None or _outcome(judge_legs(rule, trace[: last_inside + 1], unit)) == "meets":
        return
    before = degrees(unit, trace.temperature[last_inside])
    yield say("doubt.probe_out", line=trace.lines[last_inside + 1], before=before)


def _advice(rule: CoolingRule, trace: Trace, outcome: str) -> Iterator[str]:
    """Suggest `start` or `end`, where the log seems to hold more than the cooling."""
    temperature = trace.temperature
    if temperature[0] < rule.least_start <= temperature.max():
        yield say("doubt.give_start")
    elif outcome != "meets" and temperature.min() <= rule.lowest < temperature[-1]:
        yield say("doubt.give_end")
