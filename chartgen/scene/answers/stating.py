"""How a phone sheet words an answer."""

from typing import NamedTuple

from chartgen.markup import Markup
from chartgen.scene.answers.data import Question
from chartgen.scene.data import FAILS, MEETS
from chartgen.scene.wall.verdicts import LEADS, outcomes_of, passing_side


class Templates(NamedTuple):
    above: Markup
    around: Markup  # with `{value}` where the answer goes
    below: Markup


def is_a_limit(question: Question) -> bool:
    """Tell whether the answer is the limit of a rule."""
    return passing_side(question.words, question.plan, question.answer.name) in LEADS


def templates_of(question: Question) -> Templates:
    """Return the words that go with the answer. Below a rule's limit, they say what passes and what fails."""
    words, answer = question.words, question.answer
    is_rough = words.plain and not words.model.by_name[answer.name].is_own
    around = words.say("about") if is_rough and not question.toward else "{value}"
    side = passing_side(words, question.plan, answer.name)
    if side not in LEADS:
        return Templates(answer.title, around, "")
    outcomes = outcomes_of(words.say, side)
    lines = [outcomes[MEETS], outcomes[FAILS]]
    if side == "exactly":
        lines.append(words.say("much_more"))
    return Templates(words.say(LEADS[side], name=answer.title), around, "\n".join(lines))
