"""The steps that tell how to read a wall chart, and an example for them if the spec has none."""

from collections.abc import Iterator, Sequence

import numpy as np

from chartgen.language import in_a_sentence
from chartgen.markup import Markup
from chartgen.models.value import Value
from chartgen.scene.chart.axes import Frame
from chartgen.scene.chart.families import PlannedFamily
from chartgen.scene.chart.limits import MEETS
from chartgen.scene.data import Family, Panel, Step, Verdict
from chartgen.scene.words.vocabulary import Vocabulary
from chartgen.spec import layers
from chartgen.spec.wording import Wording
from chartgen.units import Quantity
from chartgen.units.rounding import roundest


def likely_examples(
    planned: PlannedFamily, family: Family, verdicts: Sequence[Verdict], frame: Frame
) -> Iterator[layers.Example]:
    """A round x, part of the way along a sound stretch that meets any rule; on the middle curve first."""
    curves = list(zip(planned.tracers, family.curves, strict=True))
    for value, curve in curves[(len(curves) - 1) // 2 :] + curves:
        sound = [piece for piece, caution in zip(curve.pieces, curve.cautions, strict=True) if not caution]
        meeting = [verdict.points for verdict in verdicts if verdict.curve is curve and verdict.kind == MEETS]
        for piece in meeting if any(verdict.kind == MEETS for verdict in verdicts) else sound:
            first, last = np.sort(frame.x.scale.share([piece[:, 0].min(), piece[:, 0].max()]))
            if last - first > 0.05:
                x = roundest(*frame.x.scale.value(first + (last - first) * np.array([0.3, 0.45, 0.6])).tolist())
                given: dict[str, Value] = {planned.call.x: Quantity(frame.x.unit.to_si(x), frame.x.unit)}
                given |= {planned.variable.name: value} if planned.variable else {}
                yield layers.Example.model_construct(given=given | planned.layer.given)


def starting_step(words: Vocabulary, name: str, how: Markup, example: Markup, title: Markup = "") -> Step:
    """A size is measured, and anything else is found."""
    say, variable, title = words.say, words.model.by_name[name], title or in_a_sentence(words.short_title(name))
    example = example and say("example", value=example)
    if variable.dimension == "length" and not variable.is_own:
        return Step(say("measure", name=title), f"{say('measure_how')} {how}", example)
    return Step(say("find", name=title), how, example)


def reading_steps(say: Wording, words: Vocabulary, panels: Sequence[Panel], family: str | None) -> tuple[Step, ...]:
    """For the first panel. The last step gives the answers of all."""
    panel, example = panels[0], next(iter(panels[0].examples), None)
    answer = example.answer_axis if example else 1
    labels = [*(example.labels if example else ()), "", "", ""]
    answers = [f"{one.tag}\xa0{first.answers}".strip() for one in panels for first in one.examples[:1]]
    labels[2 if answer is None else answer] = "; ".join(answers)

    def step(key: str, name: str, how: Markup, value: Markup) -> Step:
        return Step(say(key, name=in_a_sentence(words.short_title(name))), how, value and say("example", value=value))

    def start(axis: int) -> Step:
        name = (panel.x, panel.y)[axis].name
        return starting_step(words, name, say(("find_x_how", "find_y_how")[axis]), labels[axis])

    if answer is None:
        return start(0), start(1), step("read_off", family or "", say("read_curve_how"), labels[2])
    found = (panel.x, panel.y)[answer].name
    safe = example.safe_side if example else 0
    between = say(("between", "between_greater", "between_smaller")[safe], name=in_a_sentence(words.short_title(found)))
    # Curves that are labeled with words have nothing between them.
    how = ""
    if family and panel.families[0].name:
        how = f"{say('to_curve_how', name=in_a_sentence(words.title(family)))} {between}"
    to_curve = Step(say(("go_right", "go_up")[answer]), how, labels[2] and say("example", value=labels[2]))
    if len(panels) > 1:
        return start(1 - answer), to_curve, step("read_all", found, say("read_all_how"), labels[answer])
    title = words.title(found)
    told = say("read_how", name=in_a_sentence(title)) if title != words.short_title(found) else ""
    return start(1 - answer), to_curve, step(("read_down", "read_left")[answer], found, told, labels[answer])
