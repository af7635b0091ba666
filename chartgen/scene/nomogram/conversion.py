"""A nomogram of two variables: one line, with the input on its front and the answer on its back."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from chartgen.errors import InputError
from chartgen.language import say
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import Nomogram, Pair, Samples
from chartgen.scene.nomogram.example import worked_example
from chartgen.scene.nomogram.probe import outside_its_range
from chartgen.scene.nomogram.relation import CautionedPoints, Relation
from chartgen.scene.nomogram.scales import named_scale, span_in, with_a_back
from chartgen.scene.nomogram.stretch import Stretch, plain_stretch
from chartgen.scene.scale import Scale
from chartgen.scene.words.vocabulary import Vocabulary
from chartgen.spec import scales as keys
from chartgen.spec.load import LoadedSpec

_SAMPLES = np.linspace(-1, 1, 41)
_HALVINGS = 40


def survey_a_conversion(relation: Relation, scale: Scale, answer: keys.NomogramScale) -> tuple[Stretch, list[str]]:
    """Return the input's stretch, as far as the answer stays in its range; and the model's cautions there."""
    if relation.words:
        raise InputError(say("nomogram.conversion_of_words", name=relation.inputs[0]))
    unit = relation.display.unit(relation.output)
    low, high = span_in(answer, unit) or (-np.inf, np.inf)
    inputs = Stretch(scale).value(_SAMPLES)
    answers = relation(inputs[None])
    if not answer.span or np.isnan(answers).all():
        relation.refuse_gaps(inputs[None], answers)
    is_shown = (answers >= low - 1e-9 * abs(low)) & (answers <= high + 1e-9 * abs(high))
    if not is_shown.any():
        raise InputError(outside_its_range(relation.output, (np.nanmin(answers), np.nanmax(answers)), unit.label))

    first, last = np.flatnonzero(is_shown)[[0, -1]]
    ends = inputs[[first, last]]
    if not is_shown.all():
        neighbors = inputs[[max(first - 1, 0), min(last + 1, inputs.size - 1)]]
        ends = _last_inside(relation, ends, neighbors, (low, high))
    scale = replace(scale, knots=tuple(ends.tolist()))
    stretch = plain_stretch(scale) if answer.scale == "log" else Stretch(scale)
    return stretch, _cautions(relation, inputs[is_shown])


def _last_inside(relation: Relation, inside: Floats, outside: Floats, answer_range: Pair) -> Floats:
    """Find by halving where the answer leaves its range, between each input `inside` and its partner `outside`."""
    low, high = answer_range
    for _ in range(_HALVINGS):
        middle = (inside + outside) / 2
        answers = relation(middle[None])
        is_inside = (answers >= low) & (answers <= high)
        inside = np.where(is_inside, middle, inside)
        outside = np.where(is_inside, outside, middle)
    return inside


def _cautions(relation: Relation, inputs: Floats) -> list[str]:
    cautioned: list[CautionedPoints] = []
    relation.roots(inputs[None], cautioned)
    sentences = {}
    for message, points, answers in cautioned:
        if answers.size:
            sentences[message] = f"{message}, as at {relation.describe(points[:, 0])}"
    return list(sentences.values())


def conversion_nomogram(
    loaded: LoadedSpec,
    vocabulary: Vocabulary,
    relation: Relation,
    stretch: Stretch,
    specs: Mapping[str, keys.NomogramScale],
) -> Nomogram:
    (name,) = relation.inputs
    answer_spec = specs[relation.output]
    scale = named_scale(vocabulary, specs[name], stretch, words={})
    scale = with_a_back(vocabulary, scale, relation, answer_spec.title, others=())
    assert scale.back

    # The example is worked as if the answer had a scale of its own.
    inputs = stretch.value(_SAMPLES)
    answers = scale.back.from_front(inputs)
    answer_scale = named_scale(vocabulary, answer_spec, plain_stretch(Scale((answers.min(), answers.max()))), words={})
    example = worked_example(loaded, vocabulary, relation, [scale, answer_scale], {name: inputs})
    stated_inputs, stated_answers = example.stated
    return Nomogram(
        scales=(scale,),
        layings=(),
        listed=(0,),
        samples=Samples(_SAMPLES[None], _SAMPLES[None], _SAMPLES[None], not_monotonic=""),
        worked=example.s[:1, :1],
        stated=((f"{stated_inputs[0]} → {stated_answers[0]}",),),
    )
