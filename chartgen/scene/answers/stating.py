"""How an answer is worded."""

from chartgen.markup import Markup
from chartgen.scene.answers.data import Question
from chartgen.scene.wall.verdicts import passing_side

_LEADS = {"at_most": "no_more_than", "at_least": "no_less_than", "exactly": "exactly"}


def is_a_limit(question: Question) -> bool:
    """Whether the answer is the limit of a rule."""
    return passing_side(question.words, question.plan, question.answer.name) in _LEADS


def templates_of(question: Question) -> tuple[Markup, Markup, Markup]:
    """The words above the answer, those around its `{value}`, and those below it."""
    words, answer = question.words, question.answer
    side = passing_side(words, question.plan, answer.name)
    caption = words.say(_LEADS[side], name=answer.title) if side in _LEADS else answer.title
    is_rough = words.plain and not words.model.by_name[answer.name].is_own
    about = words.say("about") if is_rough and not question.toward else "{value}"
    if side not in _LEADS:
        return caption, about, ""
    passes, fails = {
        "at_most": ("if_at_most", "if_more"),
        "at_least": ("if_at_least", "if_less"),
        "exactly": ("if_exactly", "if_less"),
    }[side]
    lines = [words.say(passes, verdict=words.say("pass")), words.say(fails, verdict=words.say("fail"))]
    if side == "exactly":
        lines.append(words.say("much_more"))
    return caption, about, "\n".join(lines)
