"""The questions of a nomogram: one for each combination of the values on its discrete scales."""

from itertools import product

import numpy as np

from chartgen.models.solving.plan import make_plan
from chartgen.models.value import Value
from chartgen.scene.answers.data import Choice, Part, Question, Span, input_span
from chartgen.scene.nomogram.build import Built
from chartgen.scene.nomogram.data import NomogramScale
from chartgen.spec.schema import Spec
from chartgen.units.rounding import tidy


def part_of_nomogram(built: Built, spec: Spec) -> Part:
    words, relation = built.words, built.relation
    scales = [_scale_of(built, name) for name in built.inputs]
    discrete = [scale for scale in scales if scale.choices]
    inputs = tuple(_span(built, scale) for scale in scales if not scale.choices)
    answer, is_logarithmic = _answer(built)
    rule = next((layer.limit for layer in spec.layers if layer.limit), {})
    questions = []
    for picks in product(*(range(len(scale.choices)) for scale in discrete)):
        places = {scale.name: scale.choices[pick].place for scale, pick in zip(discrete, picks, strict=True)}
        given: dict[str, Value] = dict(relation.given)
        for name, place in places.items():
            is_a_word = name in relation.words
            given[name] = relation.words[name][place] if is_a_word else words.display.unit(name).to_si(place)
        plan = make_plan(words.model, {**given, **{span.name: 0.0 for span in inputs}}, [built.answer])
        questions.append(Question(words, plan, given, inputs, answer, is_logarithmic, rule, picks, places))
    choices = (_choice(built, scale) for scale in discrete)
    return Part("", tuple(choices), tuple(questions))


def _scale_of(built: Built, name: str) -> NomogramScale:
    """The one scale of a conversion may have this variable on its back."""
    scales = built.nomogram.scales
    if own := next((scale for scale in scales if scale.name == name), None):
        return own
    front = scales[0]
    assert front.back, "an input or an answer is on a scale or on its back"
    low, high = sorted(front.back.from_front(np.array(front.range)).tolist())
    return NomogramScale(name, front.stretch, (low, high), unit=front.back.unit)


def _in_the_example(built: Built, scale: NomogramScale) -> float | None:
    nomogram = built.nomogram
    if scale not in nomogram.scales or not nomogram.worked.size:
        return None
    return float(f"{scale.stretch.value(nomogram.worked[nomogram.scales.index(scale)])[0]:.4g}")


def _choice(built: Built, scale: NomogramScale) -> Choice:
    start = _in_the_example(built, scale) or 0.0
    nearest = int(np.argmin([abs(one.place - start) for one in scale.choices]))
    return Choice(scale.short_title, tuple(one.label for one in scale.choices), nearest)


def _span(built: Built, scale: NomogramScale) -> Span:
    ends = [tidy(end) for end in scale.range]
    return input_span(built.words, scale.name, scale.unit, ends, _in_the_example(built, scale), scale.short_title)


def _answer(built: Built) -> tuple[Span, bool]:
    scale = _scale_of(built, built.answer)
    low, high = sorted(scale.range)
    return Span(scale.name, built.words.title(scale.name), scale.unit, low, high), 0 < 100 * low < high
