"""The steps that tell how to read a wall chart."""

from collections.abc import Sequence
from typing import NamedTuple

from chartgen.language import in_a_sentence
from chartgen.markup import Markup
from chartgen.scene.data import Panel, Step
from chartgen.scene.wall.verdicts import as_an_example
from chartgen.scene.words.vocabulary import Vocabulary
from chartgen.spec.wording import Wording

_BETWEEN_CURVES = {0: "between", 1: "between_greater", -1: "between_smaller"}  # phrases, by the safer side


class _ExampleValues(NamedTuple):
    x: Markup = ""
    y: Markup = ""
    curve: Markup = ""


def starting_step(words: Vocabulary, name: str, how: Markup, example: Markup, title: Markup = "") -> Step:
    """Return the step in which a reader takes a variable's value. A size is measured, and anything else is found."""
    say, variable = words.say, words.model.by_name[name]
    title = title or in_a_sentence(words.short_title(name))
    if variable.dimension == "length" and not variable.is_own:
        return Step(say("measure", name=title), f"{say('measure_how')} {how}", as_an_example(say, example))
    return Step(say("find", name=title), how, as_an_example(say, example))


def reading_steps(say: Wording, words: Vocabulary, panels: Sequence[Panel], family: str | None) -> list[Step]:
    """Return the three steps that read the first panel the way its example does. The last has all panels' answers.

    `family` is the variable that differs from curve to curve.
    """
    panel = panels[0]
    example = panel.examples[0] if panel.examples else None
    values = _ExampleValues(*example.labels[:3]) if example else _ExampleValues()
    answers = "; ".join(f"{each.tag}\xa0{each.examples[0].answers}".strip() for each in panels if each.examples)
    start_on_x = starting_step(words, panel.x.name, say("find_x_how"), values.x)
    start_on_y = starting_step(words, panel.y.name, say("find_y_how"), values.y)

    if example and example.answer_axis is None:
        heading = say("read_off", name=in_a_sentence(words.short_title(family or "")))
        return [start_on_x, start_on_y, Step(heading, say("read_curve_how"), as_an_example(say, answers))]

    if example and example.answer_axis == 0:
        start, to_the_curve, to_the_axis = start_on_y, "go_right", "read_down"
        answer = panel.x.name
    else:
        start, to_the_curve, to_the_axis = start_on_x, "go_up", "read_left"
        answer = panel.y.name
    short_title, title = words.short_title(answer), words.title(answer)
    name = in_a_sentence(short_title)

    which_curve = ""
    if family and panel.families[0].name:  # curves that are labeled with words have nothing between them
        stop = say("to_curve_how", name=in_a_sentence(words.title(family)))
        between = say(_BETWEEN_CURVES[example.safe_side if example else 0], name=name)
        which_curve = f"{stop} {between}"
    go = Step(say(to_the_curve), which_curve, as_an_example(say, values.curve))

    if len(panels) > 1:
        heading, how = say("read_all", name=name), say("read_all_how")
    else:
        heading = say(to_the_axis, name=name)
        how = say("read_how", name=in_a_sentence(title)) if title != short_title else ""
    return [start, go, Step(heading, how, as_an_example(say, answers))]
