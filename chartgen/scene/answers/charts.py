"""The questions of a chart's panel: one for each layer, or for each of its curves that has a word."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from chartgen.errors import InputError
from chartgen.language import phrase
from chartgen.markup import Markup
from chartgen.models.solving.planning import make_plan
from chartgen.models.value import Value, Word
from chartgen.scene.answers.data import Choice, Part, Question, Span, input_span
from chartgen.scene.chart.families import PlannedFamily, legend
from chartgen.scene.chart.panel import PanelBuilder
from chartgen.scene.data import Example, Panel
from chartgen.scene.words.text import join_parts
from chartgen.spec import layers
from chartgen.units import Unit
from chartgen.units.rounding import tidy


class _Option(NamedTuple):
    """One curve of a layer, or all those between which a reader may type any value."""

    label: Markup
    fixed: Mapping[str, Value]  # the family's value on that one curve
    between: Sequence[Span]  # or else its span


def part_of_panel(builder: PanelBuilder, panel: Panel, index: int) -> Part:
    """Return a panel's questions, with a choice among them. A layer that is drawn nowhere takes no part."""
    drawn_layers = {family.layer for family in panel.families}
    families = [planned for planned in builder.planned if planned.index + 1 in drawn_layers]
    example = panel.examples[0] if panel.examples else None
    labels: list[Markup] = []
    questions: list[Question] = []
    needs_a_choice = len(families) > 1
    for planned in families:
        name = _name_of_layer(builder, planned, is_alone=len(families) == 1)
        options = _options(builder, planned)
        # Even a lone question needs its choice, to name a curve or a layer's own values.
        needs_a_choice |= any(option.fixed for option in options) or bool(planned.layer.given)
        for option in options:
            if question := _question(builder, planned, option, example):
                labels.append(_unique(join_parts("; ", name, option.label), labels, planned))
                questions.append(question)

    heading = f"{panel.tag} {panel.heading}".strip()
    own = builder.setting.own
    conditions = builder.words.conditions(own.given, defined=True) if panel.tag and own.title else ""
    if not (questions and needs_a_choice):
        return Part(heading, (), tuple(questions), index, conditions)
    choice = Choice(_title_of_the_choice(builder, families), tuple(labels))
    numbered = tuple(replace(question, picks=(number,)) for number, question in enumerate(questions))
    return Part(heading, (choice,), numbered, index, conditions)


def _unique(label: Markup, taken: Sequence[Markup], planned: PlannedFamily) -> Markup:
    """Use the layer's number where a label is empty or taken."""
    number = phrase("phone.layer", number=planned.index + 1)
    if label in taken:
        return f"{label} ({number})"
    return label or number


def _title_of_the_choice(builder: PanelBuilder, families: Sequence[PlannedFamily]) -> Markup:
    first = families[0]
    if len(families) == 1 and first.variable:
        return builder.vocabulary(first.call.model).caption(first.variable.name)
    return phrase("phone.curve")


def _name_of_layer(builder: PanelBuilder, planned: PlannedFamily, *, is_alone: bool) -> Markup:
    layer, words = planned.layer, builder.vocabulary(planned.call.model)
    if isinstance(layer, layers.Curve) and layer.label:
        return words.fill(layer.label)
    if name := legend(layer, words) or words.conditions(layer.given):
        return name
    return words.title(planned.variable.name) if planned.variable and not is_alone else ""


def _options(builder: PanelBuilder, planned: PlannedFamily) -> list[_Option]:
    if not planned.variable:
        return [_Option("", {}, [])]
    name, words = planned.variable.name, builder.vocabulary(planned.call.model)
    unit = words.display.unit(name, planned.unit)
    numbers = _interpolated_values(builder, planned)
    options = []
    for value in planned.tracers:
        if value not in numbers:
            options.append(_Option(words.word(name, value) or words.amount(name, value, unit), {name: value}, []))
    if numbers:
        in_unit = [tidy(unit.from_si(value)) for value in numbers]
        span = input_span(words, name, unit, in_unit, _value_in_the_example(builder, name, unit))
        label = ""
        if options:
            low, high = words.amount(name, min(numbers), unit), words.amount(name, max(numbers), unit)
            label = phrase("span", low=low, high=high)
        options.insert(0, _Option(label, {}, [span]))
    return options


def _interpolated_values(builder: PanelBuilder, planned: PlannedFamily) -> list[float]:
    """Return the family's values between which a reader may type any other."""
    numbers = [value for value in planned.tracers if not isinstance(value, Word) and math.isfinite(value)]
    if planned.word_variable or len(numbers) < 2 or _is_counted(builder, planned, numbers):
        return []
    return numbers


def _is_counted(builder: PanelBuilder, planned: PlannedFamily, numbers: list[float]) -> bool:
    """Tell whether the model has nothing between the curves, as between the sizes in a catalog."""
    tracer = planned.tracers[numbers[0]]
    if tracer.plan.is_slow or any(value % 1 for value in numbers):
        return False
    along, _ = tracer.gauges(builder.frame)
    steps = along.scale.value(np.linspace(0, 1, 9))
    halves = [value + 0.5 for value in sorted(numbers)[:-1]]
    return all(np.isnan(tracer.answers_at(half, steps, builder.frame)).all() for half in halves)


def _value_in_the_example(builder: PanelBuilder, name: str, unit: Unit) -> float | None:
    for layer in builder.setting.layers:
        value = layer.example.given.get(name) if layer.example else None
        if isinstance(value, float):
            return tidy(unit.from_si(value))
    return None


def _question(
    builder: PanelBuilder, planned: PlannedFamily, option: _Option, example: Example | None
) -> Question | None:
    """Ask for one axis from the other, the way that the example is read if the model allows it.

    Returns None for a line that only states a value, and so answers nothing.
    """
    set_names = {*planned.call.given, *option.fixed, *(span.name for span in option.between)}
    if planned.call.x in set_names or planned.call.y in set_names:
        return None
    example_starts_on_y = example is not None and example.answer_axis == 0
    for starts_on_y in (example_starts_on_y, not example_starts_on_y):
        with suppress(InputError):
            return _question_from(builder, planned, option, example, starts_on_y=starts_on_y)
    return None


def _question_from(
    builder: PanelBuilder, planned: PlannedFamily, option: _Option, example: Example | None, *, starts_on_y: bool
) -> Question:
    """Raises InputError if the model cannot be asked in this direction."""
    call, frame = planned.call, builder.frame
    words = builder.vocabulary(call.model)
    start_x, start_y = example.at if example else (None, None)
    if starts_on_y:
        first_input = input_span(words, call.y, frame.y.unit, list(frame.y.scale.knots), start_y)
        wanted, gauge = call.x, frame.x
    else:
        first_input = input_span(words, call.x, frame.x.unit, list(frame.x.scale.knots), start_x)
        wanted, gauge = call.y, frame.y
    inputs = (first_input, *option.between)
    given = {**call.given, **option.fixed}
    plan = make_plan(call.model, {**given, **{span.name: 0.0 for span in inputs}}, [wanted])
    answer = Span(wanted, words.title(wanted), gauge.unit, gauge.scale.low, gauge.scale.high)
    rule: Mapping[str, Value] = {}
    if call.model is builder.words.model:
        rule = next((layer.limit for layer in builder.setting.layers if layer.limit), {})
    return Question(words, plan, given, inputs, answer, gauge.scale.log, rule, starts_on_y=starts_on_y)
