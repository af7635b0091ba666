"""A nomogram of two variables: one line, with a scale on each side."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from chartgen.errors import InputError
from chartgen.language import say
from chartgen.scene.nomogram.data import Nomogram, Samples
from chartgen.scene.nomogram.example import likely_line, worked_line
from chartgen.scene.nomogram.relation import Doubt, Relation
from chartgen.scene.nomogram.scales import named_scale, span_in, with_a_back
from chartgen.scene.nomogram.stretch import Stretch, plain_stretch
from chartgen.scene.nomogram.survey import outside_its_range
from chartgen.scene.scale import Scale
from chartgen.scene.words.vocabulary import Vocabulary
from chartgen.spec import scales as keys
from chartgen.spec.load import LoadedSpec
from chartgen.spec.setting import located

_TRIALS = np.linspace(-1, 1, 41)
_HALVINGS = 40


def span_of_conversion(relation: Relation, scale: Scale, answer: keys.NomogramScale) -> tuple[Stretch, list[str]]:
    """The input's stretch, as far as the answer stays in its range; and where the model is outside its valid range."""
    if relation.words:
        raise InputError(say("nomogram.conversion_of_words", name=relation.inputs[0]))
    unit, doubts = relation.display.unit(relation.output), list[Doubt]()
    low, high = span_in(answer, unit) or (-np.inf, np.inf)
    inputs = Stretch(scale).value(_TRIALS)
    answers = relation.roots(inputs[None])[0]
    is_shown = (answers >= low - 1e-9 * abs(low)) & (answers <= high + 1e-9 * abs(high))
    if np.isnan(answers).all() or (not answer.span and not is_shown.all()):
        point = inputs[[np.isnan(answers).argmax()]]
        place, reason = relation.place(point), relation.why_none(point)
        raise InputError(say("nomogram.no_answer", name=relation.output, place=place, reason=reason))
    if not is_shown.any():
        raise InputError(outside_its_range(relation.output, (np.nanmin(answers), np.nanmax(answers)), unit.label))
    first, last = np.flatnonzero(is_shown)[[0, -1]]
    inside, outside = inputs[[first, last]], inputs[[max(first - 1, 0), min(last + 1, inputs.size - 1)]]
    for _ in range(0 if is_shown.all() else _HALVINGS):
        found = relation((middle := (inside + outside) / 2)[None])
        holds = (found >= low) & (found <= high)
        inside, outside = np.where(holds, middle, inside), np.where(holds, outside, middle)
    relation.roots(inputs[None, is_shown], doubts)
    told = {
        one.message: f"{one.message}, as at {relation.place(one.inputs[:, 0])}" for one in doubts if one.outputs.size
    }
    scale = replace(scale, knots=tuple(inside.tolist()))
    wants_ratios = answer.scale == "log"
    return plain_stretch(scale) if wants_ratios else Stretch(scale), list(told.values())


def conversion_scale(
    loaded: LoadedSpec, words: Vocabulary, relation: Relation, stretch: Stretch, specs: Mapping[str, keys.NomogramScale]
) -> Nomogram:
    (name,), answer = relation.inputs, specs[relation.output]
    front = with_a_back(words, named_scale(words, specs[name], stretch, {}), relation, answer.title, ())
    assert front.back
    backs = front.back.from_front(stretch.value(_TRIALS))
    back = named_scale(words, answer, plain_stretch(Scale((backs.min(), backs.max()))), {})
    with located(loaded, ("example",)):
        if loaded.spec.example:
            worked, stated = worked_line(words, relation, [front, back], loaded.spec.example)
        else:
            worked, stated = likely_line(words, relation, [front, back], {name: stretch.value(_TRIALS)})
    samples = Samples(_TRIALS[None], _TRIALS[None], _TRIALS[None], "")
    return Nomogram((front,), (), (0,), samples, worked[:1, :1], ((f"{stated[0][0]} → {stated[1][0]}",),))
