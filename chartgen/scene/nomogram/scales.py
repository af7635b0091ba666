"""Give a nomogram's scales their titles, ranges, listed values and backs."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
from numpy.polynomial.chebyshev import chebfit, chebpts2, chebval

from chartgen.errors import InputError, listing
from chartgen.language import say
from chartgen.markup import Markup, plain
from chartgen.models.value import Word
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import Back, Choice, NomogramScale, Pair
from chartgen.scene.nomogram.probe import outside_its_range
from chartgen.scene.nomogram.relation import Relation, Words
from chartgen.scene.nomogram.stretch import Stretch
from chartgen.scene.words.numbers import number
from chartgen.scene.words.vocabulary import Vocabulary, as_cell
from chartgen.spec import scales as keys
from chartgen.units import ONE, Unit
from chartgen.units.rounding import tidy

_TABLE_NODES = chebpts2(4001)  # of the table between a scale's front and its back
_SLOW_NODES = chebpts2(25)  # at which a slow model is asked for that table
_UNREACHED = 0.06  # in s; a longer end of an input's range that gives no answer is left off


def span_in(spec: keys.NomogramScale, unit: Unit) -> Pair | None:
    """Return the range that the spec gives a scale, in this unit."""
    if not spec.span:
        return None
    return tidy(unit.from_si(spec.span[0])), tidy(unit.from_si(spec.span[1]))


def named_scale(vocabulary: Vocabulary, spec: keys.NomogramScale, stretch: Stretch, words: Words) -> NomogramScale:
    """Return a scale that is as long as its stretch. `words` is empty unless it is a scale of words."""
    name = spec.var
    unit = vocabulary.display.unit(name)
    if spec.title is None:
        title, short_title = vocabulary.title(name), vocabulary.short_title(name)
    else:
        title = short_title = vocabulary.fill(spec.title)
    may_have_a_second_unit = not spec.values or spec.second_unit
    return NomogramScale(
        name,
        stretch,
        (stretch.scale.low, stretch.scale.high),
        title,
        short_title,
        symbol=vocabulary.defined(name) if vocabulary.has_symbol(name) else "",
        unit=ONE if words else unit,
        unit_name="" if words else vocabulary.unit_name(unit),
        back=_back_in_a_second_unit(vocabulary, spec, unit) if may_have_a_second_unit else None,
        choices=_choices(vocabulary, spec, words),
    )


def clipped(scale: NomogramScale, spec: keys.NomogramScale) -> NomogramScale:
    """Cut a computed scale to the range that the spec gives it. An end that the inputs set may run on."""
    span = span_in(spec, scale.unit)
    if not span:
        return replace(scale, runs_on=(True, True))
    low, high = scale.range
    given_low, given_high = span
    if given_high <= low or given_low >= high:
        raise InputError(outside_its_range(scale.name, scale.range, scale.unit.label))
    noise = 1e-6 * (given_high - given_low)
    starts_late = low > given_low + noise
    ends_early = high < given_high - noise
    new_range = (low if starts_late else given_low, high if ends_early else given_high)
    return replace(scale, range=new_range, runs_on=(starts_late, ends_early))


def as_far_as_sampled(scale: NomogramScale, values: Floats) -> NomogramScale:
    """Cut off an end of an input's range that no sample reaches, because its answers are far off their scale."""
    least, greatest = float(values.min()), float(values.max())
    first_s, last_s = scale.stretch.coordinate([least, greatest])
    starts_late = bool(first_s > -1 + _UNREACHED)
    ends_early = bool(last_s < 1 - _UNREACHED)
    low, high = scale.range
    new_range = (least if starts_late else low, greatest if ends_early else high)
    return replace(scale, range=new_range, runs_on=(starts_late, ends_early))


def _choices(vocabulary: Vocabulary, spec: keys.NomogramScale, words: Words) -> tuple[Choice, ...]:
    """Return the listed values of a scale, in their order along it."""
    choices = []
    for listed in spec.values:
        value = listed.value
        label = vocabulary.fill(listed.name) if listed.name else ""
        if isinstance(value, Word):
            place = next(place for place, word in words.items() if word == value)
            choices.append(Choice(place, label or vocabulary.amount(spec.var, value), as_cell(value)))
        elif isinstance(value, float):
            place = tidy(vocabulary.display.unit(spec.var).from_si(value))
            choices.append(Choice(place, label or vocabulary.word(spec.var, value) or number(place, 4)))
    return tuple(sorted(choices))


def _second_unit(vocabulary: Vocabulary, spec: keys.NomogramScale, unit: Unit) -> Unit | None:
    if spec.second_unit:
        if spec.second_unit != unit:
            return spec.second_unit
        if spec.typed_unit and spec.typed_unit != unit:  # `--units` has swapped the two
            return spec.typed_unit
    return vocabulary.display.other(spec.var, unit) if vocabulary.plain else None


def _back_in_a_second_unit(vocabulary: Vocabulary, spec: keys.NomogramScale, unit: Unit) -> Back | None:
    second = _second_unit(vocabulary, spec, unit)
    if not second or not second.label:
        return None
    return Back(
        name=f"{spec.var} [{second.label}]",
        heading=plain(second.label),
        title="",
        unit=second,
        from_front=lambda values: second.from_si(unit.to_si(values)),
        to_front=lambda values: unit.from_si(second.to_si(values)),
    )


def with_a_back(
    vocabulary: Vocabulary, scale: NomogramScale, relation: Relation, title: Markup | None, others: Sequence[str]
) -> NomogramScale:
    """Put another variable on a scale's back. `relation` leads to that variable, and `others` are the sheet's inputs.

    Raises InputError unless the variable follows from the scale's own alone, and rises or falls steadily with it.
    """
    name = relation.output
    _refuse_other_sources(relation, others)
    s = np.interp(_TABLE_NODES, (-1, 1), scale.ends)
    fronts = scale.stretch.value(s)
    if relation.is_slow:
        at_the_nodes = relation(scale.stretch.value(np.interp(_SLOW_NODES, (-1, 1), scale.ends))[None])
        backs = np.asarray(chebval(_TABLE_NODES, chebfit(_SLOW_NODES, at_the_nodes, _SLOW_NODES.size - 1)))
    else:
        backs = relation(fronts[None])

    direction = 1 if backs[_TABLE_NODES.size // 20] > backs[0] else -1  # as it starts out
    is_steady = direction * np.diff(backs) >= -1e-9 * np.abs(backs[1:])
    if backs[-1] == backs[0]:
        is_steady[:] = False
    if not is_steady.all():
        place = relation.describe(fronts[[is_steady.argmin()]])
        raise InputError(say("nomogram.back_turns", name=name, front=scale.name, place=place))

    unit = vocabulary.display.unit(name)
    back = Back(
        name,
        heading=plain(unit.label) if unit.label else vocabulary.symbol(name),
        title=vocabulary.title(name) if title is None else vocabulary.fill(title),
        unit=unit,
        from_front=lambda values: np.asarray(np.interp(scale.stretch.coordinate(values), s, backs)),
        to_front=lambda values: scale.stretch.value(np.interp(values, backs[::direction], s[::direction])),
    )
    return replace(scale, back=back)


def _refuse_other_sources(relation: Relation, others: Sequence[str]) -> None:
    """Raise InputError if a back needs more than its front, even if the model has a default for what it needs."""
    try:
        assumed = [name for name in others if name in relation.plan.defaults]
    except InputError as error:
        reason = str(error)
    else:
        if not assumed:
            return
        reason = say("nomogram.depends_on", names=listing(assumed))
    raise InputError(say("nomogram.back_needs_more", name=relation.output, front=relation.inputs[0], reason=reason))


def numbers_for_words(relation: Relation, specs: Mapping[str, keys.NomogramScale]) -> dict[str, Words]:
    """Choose the number that stands for each word: the answer that it gives at the middle of the other ranges.

    So the words stand in the order of their effect, and at fitting distances.
    """
    counted: dict[str, Words] = {}  # at first, the words are just counted
    middle = []
    for name in relation.inputs:
        if specs[name].has_words:
            counted[name] = {float(index): listed.value for index, listed in enumerate(specs[name].values)}
        middle.append(np.mean(span_in(specs[name], relation.display.unit(name)) or 0.0))
    relation = replace(relation, words=counted)

    by_effect: dict[str, Words] = {}
    for name, words in counted.items():
        points = np.repeat(np.array(middle)[:, None], len(words), axis=1)
        points[relation.inputs.index(name)] = list(words)
        answers = relation(points)
        relation.refuse_gaps(points, answers)
        by_answer = dict(zip(answers.tolist(), words.values(), strict=True))
        if len(by_answer) < len(words):
            raise InputError(say("nomogram.words_alike", name=name, answer=relation.output))
        by_effect[name] = {answer: by_answer[answer] for answer in sorted(by_answer)}
    return by_effect
