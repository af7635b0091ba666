"""The questions of a nomogram: one for each combination of the values on its discrete scales."""

from itertools import product

import numpy as np

from chartgen.models.solving.planning import make_plan
from chartgen.models.value import Value
from chartgen.scene.answers.data import Choice, Part, Question, Span, input_span
from chartgen.scene.nomogram.build import Built
from chartgen.scene.nomogram.data import NomogramScale
from chartgen.spec.schema import Spec
from chartgen.units.rounding import tidy

_LOGARITHMIC_RATIO = 100  # an answer's scale counts as logarithmic if its ends differ by more


def part_of_nomogram(built: Built, spec: Spec) -> Part:
    words = built.words
    scales = [_scale_of(built, name) for name in built.inputs]
    discrete = [scale for scale in scales if scale.choices]
    inputs = tuple(_input_span(built, scale) for scale in scales if not scale.choices)
    answer = _answer_span(built)
    is_logarithmic = 0 < _LOGARITHMIC_RATIO * answer.low < answer.high
    rule = next((layer.limit for layer in spec.layers if layer.limit), {})

    questions = []
    options_by_scale = [range(len(scale.choices)) for scale in discrete]
    for picks in product(*options_by_scale):
        places = {scale.name: scale.choices[pick].place for scale, pick in zip(discrete, picks, strict=True)}
        picked = {name: _value_at(built, name, place) for name, place in places.items()}
        given = {**built.relation.given, **picked}
        plan = make_plan(words.model, {**given, **{span.name: 0.0 for span in inputs}}, [built.answer])
        questions.append(Question(words, plan, given, inputs, answer, is_logarithmic, rule, picks, places))
    choices = tuple(_choice(built, scale) for scale in discrete)
    return Part("", choices, tuple(questions))


def _scale_of(built: Built, name: str) -> NomogramScale:
    """Return a variable's scale. The one scale of a conversion may have the variable on its back."""
    for scale in built.nomogram.scales:
        if scale.name == name:
            return scale
    front = built.nomogram.scales[0]
    assert front.back, "an input or an answer is on a scale or on its back"
    low, high = sorted(front.back.from_front(np.array(front.range)).tolist())
    return NomogramScale(name, front.stretch, (low, high), unit=front.back.unit)


def _value_at(built: Built, name: str, place: float) -> Value:
    """Return the word at a place on a discrete scale, or the number there in SI."""
    if name in built.relation.words:
        return built.relation.words[name][place]
    return built.words.display.unit(name).to_si(place)


def _value_in_the_example(built: Built, scale: NomogramScale) -> float | None:
    nomogram = built.nomogram
    if scale not in nomogram.scales or not nomogram.worked.size:
        return None
    values = scale.stretch.value(nomogram.worked[nomogram.scales.index(scale)])
    return float(f"{values[0]:.4g}")


def _choice(built: Built, scale: NomogramScale) -> Choice:
    start = _value_in_the_example(built, scale) or 0.0
    nearest = int(np.argmin([abs(choice.place - start) for choice in scale.choices]))
    return Choice(scale.short_title, tuple(choice.label for choice in scale.choices), nearest)


def _input_span(built: Built, scale: NomogramScale) -> Span:
    ends = [tidy(end) for end in scale.range]
    return input_span(built.words, scale.name, scale.unit, ends, _value_in_the_example(built, scale), scale.short_title)


def _answer_span(built: Built) -> Span:
    scale = _scale_of(built, built.answer)
    low, high = sorted(scale.range)
    return Span(scale.name, built.words.title(scale.name), scale.unit, low, high)
