"""The parts of an equation, and their values. Nothing here runs a user's text: it only walks this tree."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from chartgen.models.own.functions import FUNCTIONS

COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
_LEAST_SIZE = 1e-4  # of a function's value, which may itself be what goes to zero


def _truth(test: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    """1 or 0, or NaN if either side has no value."""
    return lambda left, right: np.where(np.isnan(left) | np.isnan(right), np.nan, test(left, right))


_OPERATIONS: dict[str, Callable[..., Any]] = {
    **{"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "^": np.power, "negative": np.negative},
    **{"<": _truth(np.less), "<=": _truth(np.less_equal), ">": _truth(np.greater), ">=": _truth(np.greater_equal)},
    **{"==": _truth(np.equal), "!=": _truth(np.not_equal), "and": _truth(np.logical_and), "or": _truth(np.logical_or)},
    "not": lambda value: _truth(np.equal)(value, 0.0),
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
        """Each with the place at which it first stands."""
        found: dict[str, int] = {}
        for part in self.parts:
            if isinstance(part, Name):
                found.setdefault(part.name, part.place)
        return found


def parts_of(expression: Expression) -> Iterator[Expression]:
    """Itself, and all within it, from left to right."""
    waiting = [expression]
    while waiting:
        yield (part := waiting.pop())
        if isinstance(part, Operation):
            waiting += reversed(part.operands)


def value_of(expression: Expression, values: Mapping[str, Any]) -> Any:
    if isinstance(expression, Number):
        return np.float64(expression.value)
    if isinstance(expression, Name):
        return values[expression.name]
    return _apply(expression.operator, [value_of(operand, values) for operand in expression.operands])


def imbalance(equation: Equation, values: Mapping[str, Any]) -> tuple[Any, Any]:
    """The left side less the right, and the size of the terms that make that up."""
    (left, left_size), (right, right_size) = _with_size(equation.left, values), _with_size(equation.right, values)
    return left - right, left_size + right_size


def _apply(operator: str, operands: list[Any]) -> Any:
    return (_OPERATIONS.get(operator) or FUNCTIONS[operator].compute)(*operands)


def _with_size(expression: Expression, values: Mapping[str, Any]) -> tuple[Any, Any]:
    """Its value, and how large that would be if no terms canceled."""
    if not isinstance(expression, Operation):
        value = value_of(expression, values)
        return value, np.abs(value)
    if expression.operator not in ("+", "-", "*", "/", "negative"):
        value = value_of(expression, values)
        return value, np.abs(value) if expression.operator == "^" else np.maximum(np.abs(value), _LEAST_SIZE)
    operands, sizes = zip(*(_with_size(operand, values) for operand in expression.operands), strict=True)
    value = _apply(expression.operator, list(operands))
    if expression.operator == "*":
        return value, sizes[0] * sizes[1]
    return value, sizes[0] / np.abs(operands[1]) if expression.operator == "/" else sum(sizes)
