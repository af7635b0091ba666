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
from chartgen.models.own.declared import Declaration, Statement, as_declared, identity_of, own_variable, to_si
from chartgen.models.own.missing import Shortfall
from chartgen.models.own.words import Words
from chartgen.models.variable import Variable
from chartgen.physics.arrays import Floats


def model_of_a_function(function: Callable[..., Any], statement: Statement) -> Model:
    """Make a model whose inputs are the function's parameters, with their defaults."""
    function_name = getattr(function, "__name__", "")
    parameters = _numeric_parameters(function)
    answer = statement.answer or function_name
    if not answer.isidentifier() or answer in parameters:
        raise InputError(say("own.function.no_answer"))
    variables = _variables(statement, parameters, answer)
    formula = Formula(answer, _OnArrays(function, parameters, variables, variables[answer]), tuple(parameters))
    ranged = [name for name, declared in statement.variables.items() if declared.valid]
    docstring = inspect.getdoc(function) or say("own.summary")
    return Model(
        name=function_name if function_name.isidentifier() else answer,
        summary=docstring.splitlines()[0].rstrip("."),
        variables=tuple(variables.values()),
        formulas=(formula,),
        describe=Words(statement, variables, ranged=ranged).describe,
        own=Own(
            identity=[_source_of(function), identity_of(variables)],
            why_missing=Shortfall([formula], variables, {}, has_a_base=False),
        ),
    )


def _variables(statement: Statement, parameters: Mapping[str, inspect.Parameter], answer: str) -> dict[str, Variable]:
    names = [*parameters, answer]
    for name in statement.variables:
        if name not in names:
            message = say("own.function.no_parameter", name=quoted(name), hint=suggestion(name, names))
            raise BadParts([error_at((), message)])
    variables = {}
    for name in names:
        declared = statement.variables.get(name, Declaration())
        if name in parameters and declared.default is None and _is_a_number(parameters[name].default):
            declared = replace(declared, default=repr(float(parameters[name].default)))
        variables[name] = own_variable(name, declared)
    return variables


def _is_a_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _numeric_parameters(function: Callable[..., Any]) -> dict[str, inspect.Parameter]:
    """Return the parameters that are inputs. One whose default is no number is an option, and is left as it is."""
    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):
        raise InputError(say("own.function.no_parameters")) from None
    parameters = {}
    for name, parameter in signature.parameters.items():
        is_starred = parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD)
        takes_a_number = parameter.default is parameter.empty or _is_a_number(parameter.default)
        if takes_a_number and not is_starred:
            parameters[name] = parameter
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
        self._function = function
        self._parameters = list(parameters.values())
        self._inputs = [variables[name] for name in parameters]
        self._answer = answer

    def __call__(self, *inputs: Floats) -> Floats:
        declared = [as_declared(variable, values) for variable, values in zip(self._inputs, inputs, strict=True)]
        arrays = np.broadcast_arrays(*declared)
        is_valid = ~np.isnan(arrays).any(axis=0)
        results: Floats = np.full(is_valid.shape, np.nan)
        if is_valid.any():
            results[is_valid] = self._results([array[is_valid] for array in arrays])
        return to_si(self._answer, results)

    def _results(self, arrays: Sequence[Floats]) -> Floats:
        with suppress(Exception):  # whatever is truly wrong with the function comes up again below
            results = np.asarray(self._call([array.copy() for array in arrays]))
            if self._is_one_result_a_point(results, arrays):
                return results.astype(float)
        return np.array([self._at_a_point(point) for point in np.column_stack(arrays).tolist()])

    def _is_one_result_a_point(self, results: np.ndarray, arrays: Sequence[Floats]) -> bool:
        """Check one point by itself, since a function that takes the greatest or the sum of an array would mix them."""
        middle = len(arrays[0]) // 2
        alone = self._at_a_point([float(array[middle]) for array in arrays])
        is_real = results.dtype.kind in "fiub"  # floats, integers or booleans
        if results.shape != arrays[0].shape or not is_real:
            return False
        return math.isnan(alone) or math.isclose(results[middle], alone, rel_tol=1e-9)

    def _at_a_point(self, numbers: Sequence[float]) -> float:
        try:
            result = self._call(numbers)
        except (ValueError, ArithmeticError):  # outside its domain
            return math.nan
        return math.nan if result is None or isinstance(result, complex) else float(result)

    def _call(self, values: Sequence[Any]) -> Any:
        by_place = []
        by_name = {}
        for parameter, value in zip(self._parameters, values, strict=True):
            if parameter.kind is parameter.POSITIONAL_ONLY:
                by_place.append(value)
            else:
                by_name[parameter.name] = value
        return self._function(*by_place, **by_name)
