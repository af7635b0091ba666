"""The questions of a chart's panel: one for each layer, or for each of its curves that has a word."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from chartgen.errors import InputError
from chartgen.language import phrase
from chartgen.markup import Markup
from chartgen.models.solving.plan import make_plan
from chartgen.models.value import Value, Word
from chartgen.scene.answers.data import Choice, Part, Question, Span, input_span
from chartgen.scene.chart.families import PlannedFamily, legend
from chartgen.scene.chart.panel import PanelBuilder
from chartgen.scene.data import Panel
from chartgen.spec import layers
from chartgen.units.rounding import tidy


def part_of_panel(builder: PanelBuilder, panel: Panel, index: int) -> Part:
    """A curve that is drawn nowhere on the panel takes no part."""
    labels: list[Markup] = []
    questions: list[Question] = []
    drawn = {family.layer for family in panel.families}
    families = [planned for planned in builder.planned if planned.index + 1 in drawn]
    for planned in families:
        name = _name_of_layer(builder, planned, len(families))
        for label, fixed, between in _options(builder, planned):
            if question := _question(builder, panel, planned, fixed, between):
                full = "; ".join(filter(None, [name, label]))
                numbered = phrase("phone.layer", number=planned.index + 1)
                labels.append(f"{full} ({numbered})" if full in labels else full or numbered)
                questions.append(question)
    heading = f"{panel.tag} {panel.heading}".strip()
    own = builder.setting.own
    conditions = builder.words.conditions(own.given, defined=True) if panel.tag and own.title else ""
    # A lone question needs no choice, unless it is for only one of several curves.
    if not questions or (len(questions) == 1 and len(families) == 1 and _is_whole(builder, families[0])):
        return Part(heading, (), tuple(questions), index, conditions)
    variable = families[0].variable if len(families) == 1 else None
    title = builder.vocabulary(families[0].call.model).caption(variable.name) if variable else phrase("phone.curve")
    numbered_questions = (replace(question, picks=(number,)) for number, question in enumerate(questions))
    return Part(heading, (Choice(title, tuple(labels)),), tuple(numbered_questions), index, conditions)


def _is_whole(builder: PanelBuilder, planned: PlannedFamily) -> bool:
    """Whether the layer has nothing to choose, and no value of its own to name."""
    options = list(_options(builder, planned))
    return len(options) == 1 and not options[0][1] and not planned.layer.given


def _name_of_layer(builder: PanelBuilder, planned: PlannedFamily, count: int) -> Markup:
    layer, words = planned.layer, builder.vocabulary(planned.call.model)
    if isinstance(layer, layers.Curve) and layer.label:
        return words.fill(layer.label)
    name = legend(layer, words) or words.conditions(layer.given)
    return name or (words.title(planned.variable.name) if planned.variable and count > 1 else "")


def _options(builder: PanelBuilder, planned: PlannedFamily) -> Iterator[tuple[Markup, dict[str, Value], list[Span]]]:
    """Each has a label, and either a fixed value of the family or a span between its curves."""
    if not planned.variable:
        yield "", {}, []
        return
    name, words = planned.variable.name, builder.vocabulary(planned.call.model)
    unit = words.display.unit(name, getattr(planned.layer, "unit", None))
    numbers = [value for value in planned.tracers if not isinstance(value, Word) and math.isfinite(value)]
    if planned.word_variable or len(numbers) < 2 or _is_counted(builder, planned, numbers):
        numbers = []
    else:
        examples = (layer.example.given.get(name) for layer in builder.setting.layers if layer.example)
        start = next((tidy(unit.from_si(value)) for value in examples if isinstance(value, float)), None)
        span = input_span(words, name, unit, [tidy(unit.from_si(value)) for value in numbers], start)
        low, high = (words.amount(name, end, unit) for end in (min(numbers), max(numbers)))
        yield (phrase("span", low=low, high=high) if len(numbers) < len(planned.tracers) else ""), {}, [span]
    for value in planned.tracers:
        if value not in numbers:
            yield words.word(name, value) or words.amount(name, value, unit), {name: value}, []


def _is_counted(builder: PanelBuilder, planned: PlannedFamily, numbers: list[float]) -> bool:
    """Whether the model has nothing between the curves, as between the sizes in a catalog."""
    tracer = planned.tracers[numbers[0]]
    if tracer.plan.is_slow or any(value % 1 for value in numbers):
        return False
    along = tracer.gauges(builder.frame)[0]
    steps = along.unit.to_si(along.scale.value(np.linspace(0, 1, 9)))
    between = (value + 0.5 for value in sorted(numbers)[:-1])
    return all(np.isnan(tracer.outcome(value, steps).numbers(tracer.across)).all() for value in between)


def _question(
    builder: PanelBuilder, panel: Panel, planned: PlannedFamily, fixed: dict[str, Value], between: list[Span]
) -> Question | None:
    """It is read the way that the example is. None for a line that only states a value, and so answers nothing."""
    call, words = planned.call, builder.vocabulary(planned.call.model)
    given = {**call.given, **fixed}
    if {call.x, call.y} & {*given, *(span.name for span in between)}:
        return None
    example = next(iter(panel.examples), None)
    axes = [(call.x, builder.frame.x), (call.y, builder.frame.y)]
    for start in (1, 0) if example and example.answer_axis == 0 else (0, 1):
        (name, gauge), (found, across) = axes[start], axes[1 - start]
        along = input_span(words, name, gauge.unit, list(gauge.scale.knots), example.at[start] if example else None)
        inputs = (along, *between)
        with suppress(InputError):
            plan = make_plan(call.model, {**given, **{span.name: 0.0 for span in inputs}}, [found])
            answer = Span(found, words.title(found), across.unit, across.scale.low, across.scale.high)
            rule = next((layer.limit for layer in builder.setting.layers if layer.limit), {})
            rule = rule if call.model is builder.words.model else {}
            return Question(words, plan, given, inputs, answer, across.scale.log, rule, starts_on_y=start == 1)
    return None
