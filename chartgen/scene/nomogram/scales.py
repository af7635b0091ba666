"""A nomogram's scales with their titles, ranges, listed values and other sides."""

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
from chartgen.scene.nomogram.relation import Relation, Words
from chartgen.scene.nomogram.stretch import Stretch
from chartgen.scene.nomogram.survey import outside_its_range
from chartgen.scene.words.numbers import number
from chartgen.scene.words.vocabulary import Vocabulary, as_cell
from chartgen.spec import scales as keys
from chartgen.units import ONE, Unit
from chartgen.units.rounding import tidy

_DENSE, _SLOW_NODES = chebpts2(4001), chebpts2(25)
_UNREACHED = 0.06  # of s; a longer end of an input's range that gives no answer is left off


def span_in(spec: keys.NomogramScale, unit: Unit) -> Pair | None:
    if not spec.span:
        return None
    return tidy(unit.from_si(spec.span[0])), tidy(unit.from_si(spec.span[1]))


def named_scale(words: Vocabulary, spec: keys.NomogramScale, stretch: Stretch, places: Words) -> NomogramScale:
    """As long as its stretch. `places` are those of its words, if it has any."""
    name, unit = spec.var, words.display.unit(spec.var)
    title = words.title(name) if spec.title is None else words.fill(spec.title)
    return NomogramScale(
        name,
        stretch,
        (stretch.scale.low, stretch.scale.high),
        title,
        short_title=words.short_title(name) if spec.title is None else title,
        symbol=words.defined(name) if words.has_symbol(name) else "",
        unit=ONE if places else unit,
        unit_name="" if places else words.unit_name(unit),
        back=None if spec.values and not spec.second_unit else _second_unit(words, spec, unit),
        choices=_choices(words, spec, places),
    )


def clipped(scale: NomogramScale, spec: keys.NomogramScale) -> NomogramScale:
    """A computed scale's own range clips what the inputs give."""
    (low, high), span = scale.range, span_in(spec, scale.unit)
    if not span:
        return replace(scale, runs_on=(True, True))
    if span[1] <= low or span[0] >= high:
        raise InputError(outside_its_range(scale.name, scale.range, scale.unit.label))
    noise = 1e-6 * (span[1] - span[0])
    runs_on = low > span[0] + noise, high < span[1] - noise
    return replace(scale, range=(low if runs_on[0] else span[0], high if runs_on[1] else span[1]), runs_on=runs_on)


def as_far_as_sampled(scale: NomogramScale, values: Floats) -> NomogramScale:
    """Without an end of an input's range at which there is no answer anywhere near its scale."""
    reached = float(values.min()), float(values.max())
    low, high = scale.stretch.coordinate(reached)
    short = bool(low > -1 + _UNREACHED), bool(high < 1 - _UNREACHED)
    ends = reached[0] if short[0] else scale.range[0], reached[1] if short[1] else scale.range[1]
    return replace(scale, range=ends, runs_on=short)


def _choices(words: Vocabulary, spec: keys.NomogramScale, places: Words) -> tuple[Choice, ...]:
    choices, unit = [], words.display.unit(spec.var)
    for named in spec.values:
        value, name = named.value, named.name and words.fill(named.name)
        if isinstance(value, Word):
            place = next(place for place, word in places.items() if word == value)
            choices.append(Choice(place, name or words.amount(spec.var, value), as_cell(value)))
        elif isinstance(value, float):
            shown = tidy(unit.from_si(value))
            choices.append(Choice(shown, name or words.word(spec.var, value) or number(shown, 4)))
    return tuple(sorted(choices))


def _second_unit(words: Vocabulary, spec: keys.NomogramScale, unit: Unit) -> Back | None:
    # `--units` may have swapped the two.
    second = next((other for other in (spec.second_unit, spec.typed_unit) if spec.second_unit and other != unit), None)
    second = second or (words.display.other(spec.var, unit) if words.plain else None)
    if not second or not second.label:
        return None
    return Back(
        f"{spec.var} [{second.label}]",
        plain(second.label),
        "",
        second,
        lambda values: second.from_si(unit.to_si(values)),
        lambda values: unit.from_si(second.to_si(values)),
    )


def with_a_back(
    words: Vocabulary, scale: NomogramScale, relation: Relation, title: Markup | None, others: Sequence[str]
) -> NomogramScale:
    """`relation` leads from the scale's variable to that of its back. `others` are the sheet's other variables."""
    name, front = relation.output, scale.name
    try:
        if assumed := [other for other in others if other in relation.plan.defaults]:
            raise InputError(say("nomogram.depends_on", names=listing(assumed)))
    except InputError as error:
        raise InputError(say("nomogram.back_needs_more", name=name, front=front, reason=error)) from None
    s = np.interp(_DENSE, (-1, 1), scale.ends)
    fronts = scale.stretch.value(s)
    if relation.is_slow:
        nodes = scale.stretch.value(np.interp(_SLOW_NODES, (-1, 1), scale.ends))
        backs = np.asarray(chebval(_DENSE, chebfit(_SLOW_NODES, relation(nodes[None]), _SLOW_NODES.size - 1)))
    else:
        backs = relation(fronts[None])
    direction = 1 if backs[_DENSE.size // 20] > backs[0] else -1
    turns = ~(direction * np.diff(backs) >= -1e-9 * np.abs(backs[1:])) | (backs[-1] == backs[0])
    if turns.any():
        place = relation.place(fronts[[turns.argmax()]])
        raise InputError(say("nomogram.back_turns", name=name, front=front, place=place))
    unit = words.display.unit(name)
    back = Back(
        name,
        plain(unit.label) if unit.label else words.symbol(name),
        words.title(name) if title is None else words.fill(title),
        unit,
        lambda values: np.asarray(np.interp(scale.stretch.coordinate(values), s, backs)),
        lambda values: scale.stretch.value(np.interp(values, backs[::direction], s[::direction])),
    )
    return replace(scale, back=back)


def places_of_words(relation: Relation, specs: Mapping[str, keys.NomogramScale]) -> dict[str, Words]:
    """A word stands for the answer that it gives at the middle of the other ranges, so words line up by effect."""
    counted = {
        name: {float(index): named.value for index, named in enumerate(specs[name].values)}
        for name in relation.inputs
        if specs[name].has_words
    }
    middle = [np.mean(span_in(specs[name], relation.display.unit(name)) or 0.0) for name in relation.inputs]
    relation, places = replace(relation, words=counted), dict[str, Words]()
    for name, words in relation.words.items():
        points = np.repeat(np.c_[middle], len(words), axis=1)
        points[relation.inputs.index(name)] = list(words)
        answers = relation(points)
        if np.isnan(answers).any():
            point = points[:, np.isnan(answers).argmax()]
            place, reason = relation.place(point), relation.why_none(point)
            raise InputError(say("nomogram.no_answer", name=relation.output, place=place, reason=reason))
        places[name] = dict(sorted(zip(answers.tolist(), words.values(), strict=True), key=lambda pair: pair[0]))
        if len(places[name]) < len(words):
            raise InputError(say("nomogram.words_alike", name=name, answer=relation.output))
    return places
