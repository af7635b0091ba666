"""A cooling rule's verdict on the readings themselves.

No guess, repair or skipped row may turn a fail or a doubt into a pass. So the log is judged under every reading of the
file that is still plausible, and meets the rule only if it does under all of them.
"""

from collections.abc import Iterable, Iterator

import numpy as np

from chartgen.fitting.judging.falls import first_fall
from chartgen.fitting.judging.legs import Trace, judge_legs
from chartgen.fitting.judging.suppositions import (
    Gaps,
    Supposition,
    in_the_other_unit,
    late_start,
    lost_readings,
    on_the_other_clock,
    without_dropouts,
)
from chartgen.fitting.judging.trial import Trial, judged_part, what_is_assumed
from chartgen.fitting.result import Judgment, Leg, worst_outcome
from chartgen.fitting.wording import as_a_sentence, degrees
from chartgen.language import joined, mapped, say
from chartgen.logs.log import Log
from chartgen.models.compounds.cooling_rules import CoolingRule


def judge(rule: CoolingRule, log: Log, trial: Trial) -> Judgment:
    gaps, rows = judged_part(log, trial)
    # A flag does not make a reading untrue, so the verdict starts from all the numbers in the file.
    shown = gaps.filled(gaps.skipped.temperature)
    steady, dropouts = without_dropouts(shown)
    if dropouts.size and shown.temperature[dropouts].max() < steady.temperature.min():
        shown, dropouts = steady, dropouts[:0]  # colder than the product ever gets, so a logger's codes
    legs = judge_legs(rule, shown, log.unit)
    outcome = _outcome(legs)

    doubts = []
    # A lone cold reading may be all that fails a log. It is doubted only if it looks like a code, such as 0.
    suspects = dropouts[shown.temperature[dropouts] < rule.lowest] if outcome == "fails" else dropouts
    if outcome != "unjudged" and suspects.size:
        line = int(shown.lines[suspects[0]])
        stray = Supposition(steady, line, say("supposing.dropout"), say("remedy.dropout"))
        doubts += _doubt(stray, rule, log, outcome)
    if outcome == "meets":
        for supposition in _worse_readings(rule, log, gaps, rows):
            doubts += _doubt(supposition, rule, log, outcome)
        if not trial.probe_stayed_in:
            doubts += _probe_out(rule, steady, log, trial)
        doubts += log.against_a_pass

    doubts = list(dict.fromkeys(doubts))
    findings = joined("; ", dict.fromkeys(leg.reason for leg in legs))
    sentences = [mapped(as_a_sentence, findings)]
    if doubts:
        outcome, sentences = "unjudged", [*doubts, say("doubt.as_it_stands", findings=findings)]
    elif outcome == "meets" and not trial.at_center:
        outcome = "unjudged"
        sentences.append(say("doubt.cools_last"))
    elif shown.temperature[0] < rule.least_start <= shown.temperature.max():
        sentences.append(say("doubt.give_start"))
    elif outcome != "meets" and shown.temperature[-1] > rule.lowest >= shown.temperature.min():
        sentences.append(say("doubt.give_end"))
    reason = joined(" ", sentences)
    return Judgment(
        rule, outcome, reason, log.probe, legs, tuple(doubts), what_is_assumed(log, trial), trial.start or 0.0
    )


def _outcome(legs: Iterable[Leg]) -> str:
    return worst_outcome(leg.outcome for leg in legs)


def _worse_readings(rule: CoolingRule, log: Log, gaps: Gaps, rows: slice) -> Iterator[Supposition]:
    """The plausible readings of the file that could overturn a pass."""
    yield from late_start(gaps)
    is_flagged = ~np.isnan(gaps.skipped.temperature)
    if is_flagged.any():
        supposing = say("supposing.flags_are_false")
        yield Supposition(gaps.trace, int(gaps.skipped.lines[is_flagged][0]), supposing, say("remedy.flagged"))
    if log.may_be_celsius:
        yield in_the_other_unit(gaps.trace, log.unit)
    yield from lost_readings(gaps, rule, log.unit)
    for other in log.other_times:
        retimed = on_the_other_clock(gaps, (other.time - log.time)[rows])
        for trace in (retimed.trace, retimed.filled(gaps.skipped.temperature)):
            yield Supposition(without_dropouts(trace)[0], other.line, other.supposing, other.remedy)
        for lost in lost_readings(retimed, rule, log.unit):
            yield Supposition(lost.trace, other.line, other.supposing, other.remedy)


def _doubt(supposition: Supposition, rule: CoolingRule, log: Log, outcome: str) -> list[str]:
    """A sentence, if the supposition changes the outcome."""
    legs = judge_legs(rule, supposition.trace, log.unit)
    other = _outcome(legs)
    if other == outcome:
        return []
    return [
        say(f"doubt.rule.{other}", line=supposition.line, supposing=supposition.supposing, remedy=supposition.remedy)
    ]


def _probe_out(rule: CoolingRule, trace: Trace, log: Log, trial: Trial) -> list[str]:
    """A fall does no harm if the readings before it already meet the rule."""
    last = first_fall(trace, trial.medium)
    if last is None or _outcome(judge_legs(rule, trace[: last + 1], log.unit)) == "meets":
        return []
    return [say("doubt.probe_out", line=trace.lines[last + 1], before=degrees(log.unit, trace.temperature[last]))]
