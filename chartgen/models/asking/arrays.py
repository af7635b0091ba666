"""The answers to one question at many values at once."""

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
from chartgen.models.solving.plan import make_plan
from chartgen.models.solving.solve import Wanted, refuse_two_units
from chartgen.models.value import Value, Word
from chartgen.physics.arrays import Floats


class Answers(NamedTuple):
    values: dict[str, Floats]  # in SI, or in the unit that was asked for; NaN where there is no answer
    remarks: Sequence[str]


def arrays_among(model: Model, typed: Mapping[str, object]) -> dict[str, np.ndarray]:
    """The values that are arrays, each with what a user would type at each place."""
    arrays = {}
    for name, value in typed.items():
        try:
            is_a_list_itself = model.variable(name).takes_collections and not isinstance(value, np.ndarray)
        except InputError:  # a wrong name is reported with the other faults of the question
            continue
        if not is_a_list_itself and _is_an_array(value):
            arrays[name] = _as_typed(name, value)
    return arrays


def _is_an_array(value: object) -> bool:
    return isinstance(value, list | tuple | range) or getattr(value, "ndim", 0) > 0


def _as_typed(name: str, value: Any) -> np.ndarray:
    has_a_unit = isinstance(value, tuple) and len(value) == 2 and _is_an_array(value[0]) and isinstance(value[1], str)
    try:
        array = np.asarray(value[0] if has_a_unit else value)
    except ValueError:
        raise InputError(say("arrays.ragged", name=name)) from None
    if not array.size:
        raise InputError(say("arrays.empty", name=name))
    texts = [f"{item} {value[1]}" if has_a_unit else str(item) for item in array.ravel().tolist()]
    return np.array(texts, dtype=object).reshape(array.shape)


def answers(
    model: Model,
    typed: Mapping[str, object],
    arrays: Mapping[str, np.ndarray],
    find: Sequence[object],
    fixed: Mapping[str, Value],
) -> Answers:
    """The arrays broadcast against each other."""
    try:
        shape = np.broadcast_shapes(*(array.shape for array in arrays.values()))
    except ValueError:
        shapes = listing(f"{name} {array.shape}" for name, array in arrays.items())
        raise InputError(say("arrays.shapes", shapes=shapes)) from None
    first = {**typed, **{name: array.flat[0] for name, array in arrays.items()}}
    given, wanted = read_question(model, first.items(), find, fixed)
    wanted = [Wanted(one.name, one.unit or model.by_name[one.name].si) for one in wanted]
    refuse_two_units(wanted)
    columns = {}
    for name, array in arrays.items():
        variable = model.variable(name)
        read = {text: variable.read(text) for text in dict.fromkeys(array.flat)}
        columns[variable.name] = [read[text] for text in np.broadcast_to(array, shape).flat]

    found = {one.name: np.full(int(np.prod(shape)), np.nan) for one in wanted}
    display, remarks = Display(model, typed_units(model, given.items())), list(model.warn(given))
    for places, values in _by_words(given, columns):
        plan = make_plan(model, values, list(found))
        outcome = evaluate(plan, values)
        for name, results in found.items():
            results[places] = outcome.numbers(name)
        remarks += [message for message, applies in cautions(model, outcome, drawn=False).items() if applies.any()]
        if outcome.answers > 1:
            remarks.append(say("arrays.several", names=listing(found)))
        if lost := [place for place in places if any(np.isnan(results[place]) for results in found.values())]:
            point = {**given, **{name: column[lost[0]] for name, column in columns.items()}}
            at = listing(f"{name} = {display.show(name, point[name])}" for name in columns)
            remarks.append(say("arrays.none", count=len(lost), place=at, reason=why_no_answer(plan, point, display)))
    in_their_units = {one.name: one.unit.from_si(found[one.name].reshape(shape)) for one in wanted if one.unit}
    return Answers(in_their_units, list(dict.fromkeys(remarks)))


def _by_words(
    given: Mapping[str, Value], columns: Mapping[str, Sequence[Value]]
) -> Iterator[tuple[list[int], dict[str, Value | Floats]]]:
    """The places that have the same words, and their values. Another word may need another plan."""
    groups: dict[tuple[Word | None, ...], list[int]] = {}
    for place, row in enumerate(zip(*columns.values(), strict=True)):
        groups.setdefault(tuple(value if isinstance(value, Word) else None for value in row), []).append(place)
    for words, places in groups.items():
        values: dict[str, Value | Floats] = dict(given)
        for (name, column), word in zip(columns.items(), words, strict=True):
            values[name] = np.array([column[place] for place in places], dtype=float) if word is None else word
        yield places, values
