"""The parts of an equation, and their values. Nothing here runs a user's text: it only walks this tree."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from chartgen.models.own.functions import FUNCTIONS

COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
_LEAST_SIZE = 1e-4  # of a function's value, which may itself be what goes to zero


def _as_a_number(test: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    """Make a test return 1 or 0, or NaN if either side has no value."""
    return lambda left, right: np.where(np.isnan(left) | np.isnan(right), np.nan, test(left, right))


_OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "^": np.power,
    "negative": np.negative,
    "<": _as_a_number(np.less),
    "<=": _as_a_number(np.less_equal),
    ">": _as_a_number(np.greater),
    ">=": _as_a_number(np.greater_equal),
    "==": _as_a_number(np.equal),
    "!=": _as_a_number(np.not_equal),
    "and": _as_a_number(np.logical_and),
    "or": _as_a_number(np.logical_or),
    "not": lambda value: _as_a_number(np.equal)(value, 0.0),
}


@dataclass(frozen=True)
class Number:
    value: float
    place: int  # of its first letter in the equation's text
    depth = 0


@dataclass(frozen=True)
class Name:
    name: str
    place: int
    depth = 0


@dataclass(frozen=True)
class Operation:
    operator: str  # a sign, or a function's name
    operands: tuple["Expression", ...]
    place: int

    @cached_property
    def depth(self) -> int:
        """The most operations that lie within one another, this one included."""
        return 1 + max(operand.depth for operand in self.operands)


Expression = Number | Name | Operation


@dataclass(frozen=True)
class Equation:
    text: str
    left: Expression
    right: Expression

    @cached_property
    def parts(self) -> tuple[Expression, ...]:
        """Every number, name and operation of both sides."""
        return (*parts_of(self.left), *parts_of(self.right))

    @cached_property
    def names(self) -> dict[str, int]:
        """The names of the variables, each with the place at which it first stands."""
        places: dict[str, int] = {}
        for part in self.parts:
            if isinstance(part, Name):
                places.setdefault(part.name, part.place)
        return places


class Imbalance(NamedTuple):
    """How far an equation is from holding."""

    difference: Any  # the left side less the right
    size: Any  # of the terms that make up the difference


def parts_of(expression: Expression) -> Iterator[Expression]:
    """Yield an expression and everything within it, from left to right."""
    waiting = [expression]
    while waiting:
        part = waiting.pop()
        yield part
        if isinstance(part, Operation):
            waiting += reversed(part.operands)


def names_in(expression: Expression) -> list[str]:
    return [part.name for part in parts_of(expression) if isinstance(part, Name)]


def is_operation(expression: Expression, *operators: str) -> bool:
    """Return whether the outermost operator of an expression is one of these."""
    return isinstance(expression, Operation) and expression.operator in operators


def value_of(expression: Expression, values: Mapping[str, Any]) -> Any:
    """Compute an expression from the numbers or arrays that its names stand for."""
    if isinstance(expression, Number):
        return np.float64(expression.value)
    if isinstance(expression, Name):
        return values[expression.name]
    return _apply(expression.operator, [value_of(operand, values) for operand in expression.operands])


def imbalance(equation: Equation, values: Mapping[str, Any]) -> Imbalance:
    left, left_size = _value_and_size(equation.left, values)
    right, right_size = _value_and_size(equation.right, values)
    return Imbalance(left - right, left_size + right_size)


def _apply(operator: str, operands: list[Any]) -> Any:
    compute = _OPERATIONS.get(operator) or FUNCTIONS[operator].compute
    return compute(*operands)


def _value_and_size(expression: Expression, values: Mapping[str, Any]) -> tuple[Any, Any]:
    """Return an expression's value, and how large that would be if no terms canceled."""
    if not isinstance(expression, Operation) or expression.operator == "^":
        value = value_of(expression, values)
        return value, np.abs(value)
    if expression.operator == "negative":
        value, size = _value_and_size(expression.operands[0], values)
        return -value, size
    if expression.operator not in ("+", "-", "*", "/"):
        value = value_of(expression, values)
        return value, np.maximum(np.abs(value), _LEAST_SIZE)
    left, left_size = _value_and_size(expression.operands[0], values)
    right, right_size = _value_and_size(expression.operands[1], values)
    value = _apply(expression.operator, [left, right])
    if expression.operator == "*":
        return value, left_size * right_size
    if expression.operator == "/":
        return value, left_size / np.abs(right)
    return value, left_size + right_size
