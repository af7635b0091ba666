"""The worked example of a nomogram: its place on each scale, and its values in words."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from chartgen.errors import InputError
from chartgen.language import say
from chartgen.markup import Markup
from chartgen.models.solving.solve import Solution, solve
from chartgen.models.value import Value, Word
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import NomogramScale
from chartgen.scene.nomogram.relation import Relation
from chartgen.scene.nomogram.stretch import Stretch, coordinates_of
from chartgen.scene.scale import Scale
from chartgen.scene.words.numbers import ANSWER_DIGITS
from chartgen.scene.words.vocabulary import Vocabulary, as_cell
from chartgen.spec.load import LoadedSpec
from chartgen.spec.setting import located
from chartgen.units import Quantity
from chartgen.units.rounding import rounded, roundest

# The s of each input if the spec gives no example. Among many lines, steeper ones are easier to tell apart.
_LIKELY_AMONG_FEW = (0.2, -0.3, 0.1)
_LIKELY_AMONG_MANY = (0.55, -0.3, -0.6, 0.6, 0.3, -0.55, 0.7, -0.4)
_LEEWAY = 0.25  # in s, to each side, for finding a round value
_LIKELY_SHARE = 0.6  # of a clipped scale, at which a result had best stand
_SAMPLES_TO_TRY = 12
_UNSEEN = 1e-3  # of a scale's length
_MOST_DIGITS = 7


class Example(NamedTuple):
    s: Floats  # (scales, answers), for each answer that is on its scale
    stated: tuple[tuple[Markup, ...], ...]  # the values in words, likewise


def worked_example(
    loaded: LoadedSpec,
    vocabulary: Vocabulary,
    relation: Relation,
    scales: Sequence[NomogramScale],
    samples: Mapping[str, Floats],
) -> Example:
    """Work the spec's example, or else one through round values near the middle. `samples` has values by name."""
    with located(loaded, ("example",)):
        if loaded.spec.example:
            return _worked(vocabulary, relation, scales, loaded.spec.example)
        *candidates, last_resort = _likely_inputs(relation, _by_name(scales), samples)
        for inputs in candidates:
            with suppress(InputError):
                return _worked(vocabulary, relation, scales, inputs)
        return _worked(vocabulary, relation, scales, last_resort)


def _by_name(scales: Sequence[NomogramScale]) -> dict[str, NomogramScale]:
    return {scale.name: scale for scale in scales if not scale.is_turning_line}


def _likely_inputs(
    relation: Relation, scales: Mapping[str, NomogramScale], samples: Mapping[str, Floats]
) -> list[dict[str, Value]]:
    """Return several sets of round inputs, the likeliest first, since rounding may push a result off its scale."""
    inputs = [scales[name] for name in relation.inputs]
    stretches = [scale.stretch for scale in inputs]
    if any(scale.stretch.is_strongly_bent or scale.range[0] == 0 for scale in inputs):
        stretches = [Stretch(stretch.scale) for stretch in stretches]  # the middle of s would be no typical value

    def rounded_near(point: Floats, leeway: float) -> dict[str, Value]:
        return {
            scale.name: _round_input(relation, scale, stretch, s, leeway)
            for scale, stretch, s in zip(inputs, stretches, point, strict=True)
        }

    likely = _LIKELY_AMONG_FEW if len(inputs) <= len(_LIKELY_AMONG_FEW) else _LIKELY_AMONG_MANY
    ideal = np.array(likely[: len(inputs)])
    clipped = [scale for name, scale in scales.items() if name not in relation.inputs and scale.ends != (-1, 1)]
    candidates = [] if clipped else [rounded_near(ideal, _LEEWAY)]

    # Then come the samples that are near the ideal, and whose results lie well inside the clipped scales.
    points = coordinates_of(stretches, np.array([samples[name] for name in relation.inputs])).T  # (samples, inputs)
    costs = ((points - ideal) ** 2).sum(axis=1)
    for scale in clipped:
        shares = Scale(scale.range, log=scale.stretch.scale.log).share(samples[scale.name])
        costs += (4 * (shares - _LIKELY_SHARE)) ** 2
    narrowest = min((scale.ends[1] - scale.ends[0] for scale in clipped), default=2)
    for attempt, index in enumerate(np.argsort(costs)[:_SAMPLES_TO_TRY]):
        candidates.append(rounded_near(points[index], leeway=0.1 * narrowest * 0.6**attempt))
    return candidates


def _round_input(relation: Relation, scale: NomogramScale, stretch: Stretch, s: float, leeway: float) -> Value:
    """Return the roundest value of an input within `leeway` of s, or its nearest listed value."""
    low, near, high = stretch.value(np.clip([s - leeway, s, s + leeway], -1, 1)).tolist()
    if scale.choices:
        value = min((choice.place for choice in scale.choices), key=lambda place: abs(place - near))
    else:
        value = roundest(low, near, high)
        shows_nothing = value == 0 or (value == 1 and not scale.unit.label)  # as a factor or a power
        if shows_nothing and high > value:
            value = roundest((value + 2 * high) / 3, (value + 3 * high) / 4, high)
    if words := relation.words.get(scale.name):
        return words[value]
    return Quantity(scale.unit.to_si(value), scale.unit)


def _worked(
    vocabulary: Vocabulary, relation: Relation, scales: Sequence[NomogramScale], inputs: Mapping[str, Value]
) -> Example:
    """Solve the model at these inputs. Raises InputError if an input or a result is not on its scale."""
    if set(inputs) != set(relation.inputs):
        raise InputError(say("nomogram.example_inputs", names=", ".join(relation.inputs)))
    named = _by_name(scales)
    answer = named[relation.output]
    point = {name: _place_of(vocabulary, named[name], inputs[name]) for name in relation.inputs}
    computed = [name for name in named if name not in point]
    first_solution = solve(vocabulary.model, {**relation.given, **inputs}, computed, vocabulary.display)

    s, stated = [], []  # each by answer, and then by scale
    for root in _answers(relation, answer, first_solution, np.array(list(point.values()))):
        solution = replace(first_solution, values={**first_solution.values, answer.name: answer.unit.to_si(root)})
        values = point | {name: _result_on_its_scale(vocabulary, solution, named[name]) for name in computed}
        s_by_name = {name: float(scale.stretch.coordinate(values[name])) for name, scale in named.items()}
        words_by_name = {name: _stated(vocabulary, solution, scale, values[name]) for name, scale in named.items()}
        s.append([s_by_name.get(scale.name, 0.0) for scale in scales])  # a turning line has neither
        stated.append([words_by_name.get(scale.name, "") for scale in scales])
    stated_by_scale = tuple(tuple(row[number] for row in stated) for number in range(len(scales)))
    return Example(np.array(s).T, stated_by_scale)


def _answers(relation: Relation, answer: NomogramScale, solution: Solution, point: Floats) -> list[float]:
    """Return the answers at a point that are on their scale, in order; or one that is not, if none is."""
    if solution.plan.inversions and not solution.plan.is_slow:  # only an inversion can have several
        roots = relation.roots(point[:, None])[:, 0].tolist()
    else:
        roots = [float(answer.unit.from_si(solution.number(answer.name)))]
    return sorted(root for root in roots if _is_on(answer, root)) or roots[:1]


def _is_on(scale: NomogramScale, value: float) -> bool:
    low, high = scale.ends
    return bool(low - 1e-6 <= scale.stretch.coordinate(value) <= high + 1e-6)


def _place_of(vocabulary: Vocabulary, scale: NomogramScale, value: Value) -> float:
    """Return an input in its scale's unit, or the number for its word. Raises InputError if it is not on the scale."""
    if isinstance(value, Word):
        place = next((choice.place for choice in scale.choices if choice.word == as_cell(value)), np.nan)
    else:
        place = scale.unit.from_si(value)
    is_allowed = not scale.choices or any(np.isclose(choice.place, place, atol=0) for choice in scale.choices)
    if not (is_allowed and _is_on(scale, place)):
        shown = vocabulary.display.show(scale.name, value)
        raise InputError(say("nomogram.off_its_scale", name=scale.name, value=shown))
    return place


def _result_on_its_scale(vocabulary: Vocabulary, solution: Solution, scale: NomogramScale) -> float:
    """Return a result in its scale's unit. Raises InputError if it is not on the scale."""
    in_si = solution.number(scale.name)
    value = scale.unit.from_si(in_si)
    if not _is_on(scale, value):
        shown = vocabulary.display.show(scale.name, in_si, 4)
        raise InputError(say("nomogram.example_off_scale", name=scale.name, value=shown))
    return value


def _stated(vocabulary: Vocabulary, solution: Solution, scale: NomogramScale, place: float) -> Markup:
    """Return a value in words: as "Bi = 2", or just the name of a listed value."""
    if scale.name in solution.plan.outputs:
        return vocabulary.stated(scale.name, _as_read(vocabulary, solution, scale))
    if scale.choices:
        choice = min(scale.choices, key=lambda choice: abs(choice.place - place))
        is_a_name = choice.word or not choice.label[-1:].isdigit()
        if is_a_name:
            return choice.label
    return vocabulary.stated(scale.name, vocabulary.solved(solution, scale.name, scale.unit))


def _as_read(vocabulary: Vocabulary, solution: Solution, scale: NomogramScale) -> Markup:
    """Return a result with enough digits for the worked line to pass through what is printed."""
    variable = vocabulary.model.by_name[scale.name]
    if vocabulary.plain and not variable.is_own:  # on a wall chart it has only the digits that it earns
        return vocabulary.solved(solution, scale.name, scale.unit)
    exact = scale.unit.from_si(solution.number(scale.name))
    toward = solution.rounding.get(scale.name, 0)
    for digits in range(ANSWER_DIGITS, _MOST_DIGITS + 1):
        printed = rounded(exact, digits, variable.dimension == "temperature", toward)
        if np.ptp(scale.stretch.coordinate([printed, exact])) <= _UNSEEN * np.ptp(scale.ends):
            break
    return vocabulary.amount(scale.name, scale.unit.to_si(printed), scale.unit, digits)
