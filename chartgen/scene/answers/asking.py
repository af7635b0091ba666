"""Put a question to its model at many points at once."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from chartgen.language import phrase, translated
from chartgen.markup import plain
from chartgen.models.solving.cautions import cautions
from chartgen.models.solving.evaluate import MOST_BRANCHES, Outcome, evaluate
from chartgen.models.solving.planning import forward_plan
from chartgen.physics.arrays import Floats
from chartgen.scene.answers.data import Question


class Replies(NamedTuple):
    """The model's replies, one for each point."""

    values: Floats  # in the sheet's unit; NaN where there is no answer
    uses: Floats  # the share of the rule's allowance; NaN where the reading is not judged
    doubts: NDArray[np.object_]  # a sentence where the answer is not to be relied on, or ""


def ask(question: Question, shares: Floats, guesses: Floats) -> Replies:
    """Compute the answers at some points. Of several answers at one point, the first that is on the sheet counts.

    `shares` has a row for each point and a column for each input. `guesses` are near the answers, or NaN.
    """
    answer, count = question.answer, len(shares)
    inputs = {span.name: span.unit.to_si(span.at(shares[:, column])) for column, span in enumerate(question.inputs)}
    known = {**question.given, **inputs}
    first = evaluate(question.plan, known, guesses={answer.name: answer.unit.to_si(guesses)})
    values, uses, doubts = _replies(question, first, count)

    def is_on_the_sheet(answers: Floats) -> NDArray[np.bool_]:
        return (answers >= answer.low) & (answers <= answer.high)

    for branch in range(1, min(first.answers, MOST_BRANCHES)):
        other = _replies(question, evaluate(question.plan, known, branch), count)
        is_another = is_on_the_sheet(other.values) & (other.values != values)
        doubts[is_another & is_on_the_sheet(values)] = phrase("phone.two_answers")
        is_replaced = is_another & ~is_on_the_sheet(values)
        values[is_replaced] = other.values[is_replaced]
        uses[is_replaced] = other.uses[is_replaced]
        doubts[is_replaced] = other.doubts[is_replaced]
    return Replies(values, uses, doubts)


def _replies(question: Question, outcome: Outcome, count: int) -> Replies:
    answer = question.answer
    values = np.broadcast_to(answer.unit.from_si(outcome.numbers(answer.name)), count)
    doubts = np.full(count, "", dtype=object)
    for caution, applies in cautions(question.plan.model, outcome).items():
        doubts[np.broadcast_to(applies, count)] = phrase("phone.doubt", reason=plain(translated(caution, "caution")))
    uses = np.broadcast_to(_uses(question, outcome), count).copy()
    return Replies(np.where(np.isfinite(values), values, np.nan), uses, doubts)


def _uses(question: Question, outcome: Outcome) -> Floats:
    """Compute the share of the rule's allowance, from the same values that the sheet's own verdicts come from."""
    plan, limit = question.plan, question.plan.model.limit
    if not (limit and question.is_judged):
        return np.array(np.nan)
    if question.answer.name == limit.use:
        return outcome.numbers(limit.use)
    names = [span.name for span in question.inputs]
    names += [inversion.output for inversion in plan.inversions]
    names.append(question.answer.name)
    varying = {name: outcome.values[name] for name in names}
    known = {**plan.model.defaults, **plan.defaults, **question.given, **varying, **question.rule}
    judged = evaluate(forward_plan(plan.model, known, [limit.use]), known)
    return judged.numbers(limit.use) if limit.use in judged.values else np.array(np.nan)
