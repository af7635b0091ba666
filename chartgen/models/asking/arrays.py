"""The answers to one question at many values at once."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from chartgen.errors import InputError, listing
from chartgen.language import say
from chartgen.models.asking.display import Display, typed_units
from chartgen.models.asking.question import read_question
from chartgen.models.model import Model
from chartgen.models.solving.cautions import cautions
from chartgen.models.solving.evaluate import evaluate
from chartgen.models.solving.explain import why_no_answer
from chartgen.models.solving.planning import make_plan
from chartgen.models.solving.solve import Wanted, refuse_two_units
from chartgen.models.value import Value, Word
from chartgen.physics.arrays import Floats
from chartgen.units import Unit


class Answers(NamedTuple):
    values: dict[str, Floats]  # in SI, or in the unit that was asked for; NaN where there is no answer
    remarks: Sequence[str]


def arrays_among(model: Model, typed: Mapping[str, object]) -> dict[str, np.ndarray]:
    """Return the values that are arrays, each as an array of the texts that a user would type for its items."""
    arrays = {}
    for name, value in typed.items():
        try:
            is_a_list_itself = model.variable(name).takes_collections and not isinstance(value, np.ndarray)
        except InputError:  # a wrong name is reported with the other errors of the question
            continue
        if not is_a_list_itself and _is_an_array(value):
            arrays[name] = _as_texts(name, value)
    return arrays


def _is_an_array(value: object) -> bool:
    return isinstance(value, list | tuple | range) or getattr(value, "ndim", 0) > 0


def _as_texts(name: str, value: Any) -> np.ndarray:
    """Turn an array, or a pair of an array and its unit, into an array of texts."""
    has_a_unit = isinstance(value, tuple) and len(value) == 2 and _is_an_array(value[0]) and isinstance(value[1], str)
    items, unit = value if has_a_unit else (value, "")
    try:
        array = np.asarray(items)
    except ValueError:
        raise InputError(say("arrays.ragged", name=name)) from None
    if not array.size:
        raise InputError(say("arrays.empty", name=name))
    texts = [f"{item} {unit}" if has_a_unit else str(item) for item in array.ravel().tolist()]
    return np.array(texts, dtype=object).reshape(array.shape)


def answers(
    model: Model,
    typed: Mapping[str, object],
    arrays: Mapping[str, np.ndarray],
    find: Sequence[object],
    fixed: Mapping[str, Value],
) -> Answers:
    """Answer a question at every point of the arrays, which broadcast against each other."""
    shape = _common_shape(arrays)
    first_point = {**typed, **{name: array.flat[0] for name, array in arrays.items()}}
    given, wanted = read_question(model, first_point.items(), find, fixed)
    units = _units_of_the_answers(model, wanted)
    columns = _read_columns(model, arrays, shape)
    display = Display(model, typed_units(model, given.items()))

    results = {name: np.full(math.prod(shape), np.nan) for name in units}
    remarks = list(model.warn(given))
    for places, values in _grouped_by_words(given, columns):
        plan = make_plan(model, values, list(results))
        outcome = evaluate(plan, values)
        for name, numbers in results.items():
            numbers[places] = outcome.numbers(name)
        remarks += [message for message, applies in cautions(model, outcome, drawn=False).items() if applies.any()]
        if outcome.answers > 1:
            remarks.append(say("arrays.several", names=listing(results)))
        unanswered = [place for place in places if any(np.isnan(numbers[place]) for numbers in results.values())]
        if unanswered:
            point = {name: column[unanswered[0]] for name, column in columns.items()}
            where = listing(f"{name} = {display.show(name, value)}" for name, value in point.items())
            reason = why_no_answer(plan, given | point, display)
            remarks.append(say("arrays.none", count=len(unanswered), place=where, reason=reason))
    in_their_units = {name: unit.from_si(results[name].reshape(shape)) for name, unit in units.items()}
    return Answers(in_their_units, list(dict.fromkeys(remarks)))


def _common_shape(arrays: Mapping[str, np.ndarray]) -> tuple[int, ...]:
    try:
        return np.broadcast_shapes(*(array.shape for array in arrays.values()))
    except ValueError:
        shapes = listing(f"{name} {array.shape}" for name, array in arrays.items())
        raise InputError(say("arrays.shapes", shapes=shapes)) from None


def _units_of_the_answers(model: Model, wanted: Sequence[Wanted]) -> dict[str, Unit]:
    units = [(item.name, item.unit or model.by_name[item.name].si) for item in wanted]
    refuse_two_units(Wanted(name, unit) for name, unit in units)
    return dict(units)


def _read_columns(model: Model, arrays: Mapping[str, np.ndarray], shape: tuple[int, ...]) -> dict[str, list[Value]]:
    """Return each array's values as a flat list with one item for every point. Each distinct text is read once."""
    columns = {}
    for name, array in arrays.items():
        variable = model.variable(name)
        values_by_text = {text: variable.read(text) for text in dict.fromkeys(array.flat)}
        columns[variable.name] = [values_by_text[text] for text in np.broadcast_to(array, shape).flat]
    return columns


def _grouped_by_words(
    given: Mapping[str, Value], columns: Mapping[str, Sequence[Value]]
) -> Iterator[tuple[list[int], dict[str, Value | Floats]]]:
    """Yield each group of points that have the same words, with its values. Another word may need another plan."""
    groups: dict[tuple[Word | None, ...], list[int]] = {}
    for place, point in enumerate(zip(*columns.values(), strict=True)):
        words = tuple(value if isinstance(value, Word) else None for value in point)
        groups.setdefault(words, []).append(place)
    for words, places in groups.items():
        values: dict[str, Value | Floats] = dict(given)
        for (name, column), word in zip(columns.items(), words, strict=True):
            if word is None:
                values[name] = np.array([column[place] for place in places], dtype=float)
            else:
                values[name] = word
        yield places, values
