"""Put a question to its model at many points at once."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from chartgen.language import phrase, translated
from chartgen.markup import plain
from chartgen.models.solving.cautions import cautions
from chartgen.models.solving.evaluate import MOST_BRANCHES, Outcome, evaluate
from chartgen.models.solving.plan import forward_plan
from chartgen.physics.arrays import Floats
from chartgen.scene.answers.data import Question


class Replies(NamedTuple):
    values: Floats  # in the sheet's unit; NaN where there is no answer
    uses: Floats  # the share of the rule's allowance; NaN where the reading is not judged
    doubts: NDArray[np.object_]  # a sentence where the answer is not to be relied on, or ""


def ask(question: Question, shares: Floats, guesses: Floats) -> Replies:
    """`shares` has a row for each point and a column for each input. `guesses` are near the answers, or NaN."""
    answer, count = question.answer, len(shares)
    inputs = {span.name: span.unit.to_si(span.at(shares[:, n])) for n, span in enumerate(question.inputs)}
    known = {**question.given, **inputs}
    first = evaluate(question.plan, known, guesses={answer.name: answer.unit.to_si(guesses)})
    values, uses, doubts = _replies(question, first, count)

    def is_on_the_sheet(found: Floats) -> NDArray[np.bool_]:
        return (found >= answer.low) & (found <= answer.high)

    # Of several answers, the first that is on the sheet counts.
    for branch in range(1, min(first.answers, MOST_BRANCHES)):
        other = _replies(question, evaluate(question.plan, known, branch), count)
        is_another = is_on_the_sheet(other.values) & (other.values != values)
        doubts[is_another & is_on_the_sheet(values)] = phrase("phone.two_answers")
        taken = is_another & ~is_on_the_sheet(values)
        values[taken], uses[taken], doubts[taken] = other.values[taken], other.uses[taken], other.doubts[taken]
    return Replies(values, uses, doubts)


def _replies(question: Question, outcome: Outcome, count: int) -> Replies:
    found = np.broadcast_to(question.answer.unit.from_si(outcome.numbers(question.answer.name)), count)
    doubts = np.full(count, "", dtype=object)
    for message, applies in cautions(question.plan.model, outcome).items():
        doubts[np.broadcast_to(applies, count)] = phrase("phone.doubt", reason=plain(translated(message, "caution")))
    uses = np.array(np.broadcast_to(_uses(question, outcome), count))
    return Replies(np.where(np.isfinite(found), found, np.nan), uses, doubts)


def _uses(question: Question, outcome: Outcome) -> Floats:
    """From the same values that the sheet's own verdicts are."""
    plan, limit = question.plan, question.plan.model.limit
    if not (limit and question.is_judged):
        return np.array(np.nan)
    if question.answer.name == limit.use:
        return outcome.numbers(limit.use)
    names = [*(span.name for span in question.inputs), *(step.output for step in plan.inversions), question.answer.name]
    found = {name: outcome.values[name] for name in names}
    known = {**plan.model.defaults, **plan.defaults, **question.given, **found, **question.rule}
    judged = evaluate(forward_plan(plan.model, known, [limit.use]), known)
    return judged.numbers(limit.use) if limit.use in judged.values else np.array(np.nan)
