"""A user's function in Python as a model."""

import inspect
import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from chartgen.errors import BadParts, InputError, error_at, quoted, suggestion
from chartgen.language import say
from chartgen.models.model import Formula, Model, Own
from chartgen.models.own.declared import Declaration, Statement, own_variable
from chartgen.models.own.missing import Shortfall
from chartgen.models.own.words import Words
from chartgen.models.variable import Variable
from chartgen.physics.arrays import Floats


def model_of_a_function(function: Callable[..., Any], statement: Statement) -> Model:
    """Its parameters are the inputs, and their defaults are those of the variables."""
    name, parameters = getattr(function, "__name__", ""), _parameters(function)
    answer = statement.answer or name
    if not answer.isidentifier() or answer in parameters:
        raise InputError(say("own.function.no_answer"))
    names = [*parameters, answer]
    if unknown := [one for one in statement.variables if one not in names]:
        raise BadParts(
            [
                error_at(
                    (), say("own.function.no_parameter", name=quoted(unknown[0]), hint=suggestion(unknown[0], names))
                )
            ]
        )
    variables = {}
    for one in names:
        declared = statement.variables.get(one, Declaration())
        if one != answer and declared.default is None and _is_a_number(parameters[one].default):
            declared = replace(declared, default=repr(float(parameters[one].default)))
        variables[one] = own_variable(one, declared)
    formula = Formula(answer, _OnArrays(function, parameters, variables, variables[answer]), tuple(parameters))
    described = {one: [v.title, v.symbol, v.unit, v.bounds, v.default] for one, v in variables.items()}
    own = Own([_source_of(function), described], why_missing=Shortfall([formula], variables, {}, has_a_base=False))
    words = Words(statement, variables, ranged=[one for one, declared in statement.variables.items() if declared.valid])
    summary = (inspect.getdoc(function) or say("own.summary")).splitlines()[0].rstrip(".")
    return Model(
        name if name.isidentifier() else answer, summary, tuple(variables.values()), (formula,), words.describe, own=own
    )


def _is_a_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _parameters(function: Callable[..., Any]) -> dict[str, inspect.Parameter]:
    """One whose default is no number is an option, and is left as it is."""
    try:
        every = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        raise InputError(say("own.function.no_parameters")) from None
    named = (one for one in every if one.kind not in (one.VAR_POSITIONAL, one.VAR_KEYWORD))
    parameters = {one.name: one for one in named if one.default is one.empty or _is_a_number(one.default)}
    if not parameters:
        raise InputError(say("own.function.no_parameters"))
    return parameters


def _source_of(function: Callable[..., Any]) -> str:
    with suppress(OSError, TypeError):
        return inspect.getsource(function)
    return getattr(function, "__qualname__", "")


class _OnArrays:
    """Calls the function with whole arrays if it can take them, and otherwise with one number at a time."""

    def __init__(
        self,
        function: Callable[..., Any],
        parameters: Mapping[str, inspect.Parameter],
        variables: Mapping[str, Variable],
        answer: Variable,
    ) -> None:
        self._function, self._parameters, self._unit = function, list(parameters.values()), answer.unit
        self._units = [variables[name].unit for name in parameters]

    def __call__(self, *inputs: Floats) -> Floats:
        arrays = np.broadcast_arrays(
            *(unit.from_si(one) if unit else one for one, unit in zip(inputs, self._units, strict=True))
        )
        is_valid = ~np.isnan(arrays).any(axis=0)
        results = np.full(is_valid.shape, np.nan)
        if is_valid.any():
            results[is_valid] = self._results([array[is_valid] for array in arrays])
        return self._unit.to_si(results) if self._unit else results

    def _results(self, arrays: Sequence[Floats]) -> Floats:
        with suppress(Exception):  # whatever is truly wrong with the function comes up again below
            together = np.asarray(self._call([array.copy() for array in arrays]))
            middle = len(arrays[0]) // 2
            alone = self._one([float(array[middle]) for array in arrays])
            # A function that takes the greatest or the sum of its argument would mix the points.
            is_an_array = together.shape == arrays[0].shape and together.dtype.kind in "fiub"
            if is_an_array and (math.isnan(alone) or math.isclose(together[middle], alone, rel_tol=1e-9)):
                return together.astype(float)
        return np.array([self._one(numbers) for numbers in zip(*(array.tolist() for array in arrays), strict=True)])

    def _one(self, numbers: Sequence[float]) -> float:
        try:
            result = self._call(numbers)
        except (ValueError, ArithmeticError):  # outside its domain
            return math.nan
        return math.nan if result is None or isinstance(result, complex) else float(result)

    def _call(self, values: Sequence[Any]) -> Any:
        pairs = list(zip(self._parameters, values, strict=True))
        by_place = [value for parameter, value in pairs if parameter.kind is parameter.POSITIONAL_ONLY]
        return self._function(*by_place, **{parameter.name: value for parameter, value in pairs[len(by_place) :]})
