"""The worked example of a nomogram: its place on each scale, and its values in words."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from chartgen.errors import InputError
from chartgen.language import say
from chartgen.markup import Markup
from chartgen.models.solving.solve import Solution, solve
from chartgen.models.value import Value, Word
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import NomogramScale
from chartgen.scene.nomogram.relation import Relation
from chartgen.scene.nomogram.stretch import MOST_BEND, Stretch
from chartgen.scene.scale import Scale
from chartgen.scene.words.numbers import ANSWER_DIGITS
from chartgen.scene.words.vocabulary import Vocabulary, as_cell
from chartgen.units import Quantity
from chartgen.units.rounding import rounded, roundest

# The s at which an example stands if the spec gives none. Among many lines, steeper ones are easier to tell apart.
_LIKELY, _LIKELY_AMONG_MANY = (0.2, -0.3, 0.1), (0.55, -0.3, -0.6, 0.6, 0.3, -0.55, 0.7, -0.4)
_UNSEEN = 1e-3  # of a scale's length
_SAMPLES_TO_TRY = 12

Worked = tuple[Floats, tuple[tuple[Markup, ...], ...]]


def likely_line(
    words: Vocabulary, relation: Relation, scales: Sequence[NomogramScale], values: Mapping[str, Floats]
) -> Worked:
    """Through round values near the middle. `values` are samples of each named scale."""
    *others, last = _likely_examples(relation, {scale.name: scale for scale in scales if scale.name}, values)
    for example in others:
        try:
            return worked_line(words, relation, scales, example)
        except InputError:
            continue
    return worked_line(words, relation, scales, last)


def _likely_examples(
    relation: Relation, scales: Mapping[str, NomogramScale], values: Mapping[str, Floats]
) -> Iterator[dict[str, Value]]:
    inputs = [scales[name] for name in relation.inputs]
    is_too_bent = any(abs(scale.stretch.bend) > MOST_BEND or scale.range[0] == 0 for scale in inputs)
    stretches = [Stretch(scale.stretch.scale) if is_too_bent else scale.stretch for scale in inputs]

    def rounded_near(places: Floats, spread: float) -> dict[str, Value]:
        example: dict[str, Value] = {}
        for scale, stretch, s in zip(inputs, stretches, places, strict=True):
            low, near, high = stretch.value(np.clip([s - spread, s, s + spread], -1, 1)).tolist()
            value = roundest(low, near, high)
            if value == 0 or (value == 1 and not scale.unit.label):  # as a factor or a power, these show nothing
                value = roundest((value + 2 * high) / 3, (value + 3 * high) / 4, high) if high > value else value
            if scale.choices:
                value = min((choice.place for choice in scale.choices), key=lambda place: abs(place - near))
            own_words = relation.words.get(scale.name)
            example[scale.name] = own_words[value] if own_words else Quantity(scale.unit.to_si(value), scale.unit)
        return example

    places = np.array((_LIKELY if len(inputs) <= len(_LIKELY) else _LIKELY_AMONG_MANY)[: len(inputs)])
    computed = [scale for name, scale in scales.items() if name not in relation.inputs]
    clipped = [scale for scale in computed if scale.ends != (-1, 1)]
    if not clipped:
        yield rounded_near(places, 0.25)
    # The samples whose results lie well inside the scales that are clipped.
    candidates = np.array([one.coordinate(values[scale.name]) for one, scale in zip(stretches, inputs, strict=True)]).T
    costs = ((candidates - places) ** 2).sum(axis=1)
    for scale in clipped:
        costs += (4 * (Scale(scale.range, log=scale.stretch.scale.log).share(values[scale.name]) - 0.6)) ** 2
    narrowest = min((scale.ends[1] - scale.ends[0] for scale in clipped), default=2)
    for attempt, number in enumerate(np.argsort(costs)[:_SAMPLES_TO_TRY]):
        yield rounded_near(candidates[number], 0.1 * narrowest * 0.6**attempt)


def worked_line(
    words: Vocabulary, relation: Relation, scales: Sequence[NomogramScale], example: Mapping[str, Value]
) -> Worked:
    """The s of the example on each scale, and its values in words; a column for each answer that is on its scale."""
    if set(example) != set(relation.inputs):
        raise InputError(say("nomogram.example_inputs", names=", ".join(relation.inputs)))
    named = {scale.name: scale for scale in scales if scale.name}
    point = {name: _place_of(words, named[name], example[name]) for name in relation.inputs}
    computed = [name for name in named if name not in point]
    first = solve(words.model, {**relation.given, **example}, computed, words.display)
    answer = named[relation.output]
    roots = np.array([answer.unit.from_si(first.number(answer.name))])
    if first.plan.inversions and not first.plan.is_slow:
        roots = relation.roots(np.c_[list(point.values())])[:, 0]
    on_its_scale = sorted(root for root in roots.tolist() if _holds(answer, root))
    columns, texts = [], []
    for root in on_its_scale or [float(roots[0])]:
        solution = replace(first, values={**first.values, answer.name: answer.unit.to_si(root)})
        values = point | {name: named[name].unit.from_si(solution.number(name)) for name in computed}
        for name in computed:
            if not _holds(named[name], values[name]):
                shown = words.display.show(name, solution.number(name), 4)
                raise InputError(say("nomogram.example_off_scale", name=name, value=shown))
        stated = {name: _stated(words, solution, scale, values[name]) for name, scale in named.items()}
        columns.append([float(scale.stretch.coordinate(values[scale.name])) if scale.name else 0.0 for scale in scales])
        texts.append([stated.get(scale.name, "") for scale in scales])
    return np.array(columns).T, tuple(zip(*texts, strict=True))


def _holds(scale: NomogramScale, value: float) -> bool:
    return bool(scale.ends[0] - 1e-6 <= scale.stretch.coordinate(value) <= scale.ends[1] + 1e-6)


def _place_of(words: Vocabulary, scale: NomogramScale, value: Value) -> float:
    if isinstance(value, Word):
        place = next((choice.place for choice in scale.choices if choice.word == as_cell(value)), np.nan)
    else:
        place = scale.unit.from_si(value)
    is_listed = not scale.choices or any(np.isclose(choice.place, place, atol=0) for choice in scale.choices)
    if not (is_listed and _holds(scale, place)):
        raise InputError(say("nomogram.off_its_scale", name=scale.name, value=words.display.show(scale.name, value)))
    return place


def _stated(words: Vocabulary, solution: Solution, scale: NomogramScale, place: float) -> Markup:
    if scale.name in solution.plan.outputs:
        return words.stated(scale.name, _as_read(words, solution, scale))
    choice = min(scale.choices, key=lambda choice: abs(choice.place - place), default=None)
    if choice and (choice.word or not choice.label[-1:].isdigit()):
        return choice.label
    return words.stated(scale.name, words.solved(solution, scale.name, scale.unit))


def _as_read(words: Vocabulary, solution: Solution, scale: NomogramScale) -> Markup:
    """A result, with enough digits for the worked line to pass through what is printed."""
    value, toward = solution.number(scale.name), solution.rounding.get(scale.name, 0)
    shown, dimension = scale.unit.from_si(value), words.model.by_name[scale.name].dimension

    def is_on_the_line(printed: float) -> bool:
        return bool(np.ptp(scale.stretch.coordinate([printed, shown])) <= _UNSEEN * np.ptp(scale.ends))

    if words.plain and not words.model.by_name[scale.name].is_own:  # it has only the digits that it earns
        return words.solved(solution, scale.name, scale.unit)
    for digits in range(ANSWER_DIGITS, 8):
        if is_on_the_line(printed := rounded(shown, digits, dimension == "temperature", toward)):
            break
    return words.amount(scale.name, scale.unit.to_si(printed), scale.unit, digits)
