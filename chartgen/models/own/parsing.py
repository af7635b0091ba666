"""Read the text of an equation.

Python's own parser would not do: it keeps `yield` and `lambda` for itself, and gives ^ the wrong precedence.
"""

import math
import re
from collections import deque
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np

from chartgen.errors import InputError, quoted, suggestion
from chartgen.language import say
from chartgen.models.own.expression import (
    COMPARISONS,
    Equation,
    Expression,
    Name,
    Number,
    Operation,
    is_operation,
    names_in,
    parts_of,
    value_of,
)
from chartgen.models.own.functions import FUNCTIONS, function_called

_MOST_LETTERS = 2000
_DEEPEST = 30  # brackets, signs and powers within one another
_MOST_IN_A_ROW = 150  # operations, each of which takes the result of the last
_HIGHEST_POWER = 10_000
_CONSTANTS = {"pi": math.pi, "π": math.pi, "Pi": math.pi, "PI": math.pi, "e": math.e}

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_FROM_SUPERSCRIPTS = str.maketrans(f"⁻{_SUPERSCRIPTS}", "-0123456789")
_TOKEN = re.compile(
    r"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+−]?[0-9]+)?)"
    rf"|(?P<superscript>⁻?[{_SUPERSCRIPTS}]+)"
    rf"|(?P<name>[^\W\d{_SUPERSCRIPTS}][^\W{_SUPERSCRIPTS}]*)"  # a letter, and then letters or digits
    r"|(?P<sign>\*\*|[<>=!]=|<>|\S)"
)
_SAME_SIGNS = {"**": "^", "×": "*", "·": "*", "⋅": "*", "∗": "*", "÷": "/", "−": "-", "–": "-"}
_SAME_SIGNS |= {"≤": "<=", "≥": ">=", "≠": "!=", "<>": "!=", ";": ","}
_KEYWORDS = ("and", "or", "not", "if", "else")
# The ids of the messages for signs that no equation has, and for those that are out of place after a value:
_FOREIGN_SIGNS = {".": "equation.dot"} | dict.fromkeys("[]{}", "equation.brackets")
_MISPLACED_SIGNS = {"=": "equation.second_equals", ",": "equation.comma", ")": "equation.unopened"}


class BadEquation(InputError):
    """An error in an equation. `place` is the index of the letter at which it stands."""

    def __init__(self, place: int, message: str) -> None:
        super().__init__(message)
        self.place = place


class _Token(NamedTuple):
    kind: str  # "number", "superscript", "name", "sign" or "end"
    text: str
    place: int


def read_equation(text: str, variables: Collection[str] = (), parts: Collection[str] = ()) -> Equation:
    """Parse an equation, or raise BadEquation.

    The name of a constant gives way to one of the `variables`. `parts` may follow a dot, as in `shower.duration`.

    >>> sorted(read_equation("flow = pi * d^2 * v / 4").names)
    ['d', 'flow', 'v']
    """
    if len(text) > _MOST_LETTERS:
        raise BadEquation(_MOST_LETTERS, say("equation.too_long", most=_MOST_LETTERS))
    return _Parser(text, variables, parts).equation()


def _tokens(text: str) -> list[_Token]:
    tokens = []
    for match in _TOKEN.finditer(text):
        kind = "sign" if match[0] in _KEYWORDS else str(match.lastgroup)
        tokens.append(_Token(kind, _SAME_SIGNS.get(match[0], match[0]), match.start()))
    return [*tokens, _Token("end", "", len(text.rstrip()))]


class _Parser:
    """A parser by recursive descent. Each method reads one level of precedence, from the loosest to the tightest.

    `equals_compares` is true within brackets and conditions, where "=" is a test and not the equation's own sign.
    """

    def __init__(self, text: str, variables: Collection[str], parts: Collection[str]) -> None:
        self._text = text
        self._variables = variables
        self._parts = parts
        self._waiting = deque(_tokens(text))
        self._depth = 0

    def equation(self) -> Equation:
        left = self._sum()
        if self._next.kind == "end":
            raise BadEquation(0, say("equation.no_equals"))
        if not self._take("=", "=="):
            raise self._unexpected()
        right = self._conditional(equals_compares=False)
        if self._next.kind != "end":
            raise self._unexpected()
        equation = Equation(" ".join(self._text.split()), left, right)
        if not equation.names:
            raise BadEquation(0, say("equation.no_variable"))
        return equation

    @property
    def _next(self) -> _Token:
        return self._waiting[0]

    def _take(self, *signs: str) -> _Token | None:
        """Use up the next token if it is one of these signs."""
        if self._next.kind == "sign" and self._next.text in signs:
            return self._waiting.popleft()
        return None

    @contextmanager
    def _deeper(self) -> Iterator[None]:
        self._depth += 1
        if self._depth > _DEEPEST:
            raise BadEquation(self._next.place, say("equation.too_deep", most=_DEEPEST))
        yield
        self._depth -= 1

    def _in_a_row(self, signs: tuple[str, ...], read_operand: Callable[[], Expression]) -> Expression:
        """Read operands with these signs between them, and group them from the left."""
        value = read_operand()
        while sign := self._take(*signs):
            value = _operation(sign.text, sign.place, value, read_operand())
        return value

    def _conditional(self, equals_compares: bool = True) -> Expression:
        """Read a value that may have a condition, as in `a if x < 1 else b`."""
        value = self._or(equals_compares)
        word = self._take("if")
        if word is None:
            return value
        condition = self._or(equals_compares=True)
        if not self._take("else"):
            raise BadEquation(self._next.place, say("equation.no_else"))
        with self._deeper():
            return _operation("if", word.place, condition, value, self._conditional(equals_compares))

    def _or(self, equals_compares: bool) -> Expression:
        return self._in_a_row(("or",), lambda: self._and(equals_compares))

    def _and(self, equals_compares: bool) -> Expression:
        return self._in_a_row(("and",), lambda: self._comparison(equals_compares))

    def _comparison(self, equals_compares: bool) -> Expression:
        """Read a sum, or a chain of comparisons: `a < b < c` is `a < b and b < c`."""
        if word := self._take("not"):
            with self._deeper():
                return _operation("not", word.place, self._comparison(equals_compares))
        signs = (*COMPARISONS, "=") if equals_compares else COMPARISONS
        left = self._sum()
        chain = None
        while sign := self._take(*signs):
            # The middle of a chain stands in two tests, so chains within it would double the work again and again.
            if chain and any(is_operation(part, *COMPARISONS) for part in parts_of(left)):
                raise BadEquation(sign.place, say("equation.long_comparison"))
            right = self._sum()
            test = _operation("==" if sign.text == "=" else sign.text, sign.place, left, right)
            chain = _operation("and", sign.place, chain, test) if chain else test
            left = right
        return chain or left

    def _sum(self) -> Expression:
        return self._in_a_row(("+", "-"), self._product)

    def _product(self) -> Expression:
        return self._in_a_row(("*", "/"), self._signed)

    def _signed(self) -> Expression:
        sign = self._take("-", "+", "√")
        if sign is None:
            return self._power()
        with self._deeper():
            operand = self._signed()
        if sign.text == "+":
            return operand
        return _operation("negative" if sign.text == "-" else "sqrt", sign.place, operand)

    def _power(self) -> Expression:
        base = self._simple()
        if self._next.kind == "superscript":
            token = self._waiting.popleft()
            exponent = _number(token.text.translate(_FROM_SUPERSCRIPTS), token.place)
            return _operation("^", token.place, base, exponent)
        if sign := self._take("^"):
            with self._deeper():
                return _operation("^", sign.place, base, self._signed())
        return base

    def _simple(self) -> Expression:
        """Read a number, a name, a call, or anything in brackets."""
        if opening := self._take("("):
            with self._deeper():
                inner = self._conditional()
            self._close(opening)
            return inner
        if self._next.kind not in ("number", "name") and self._next.text != "if":
            raise self._unexpected(is_a_value_due=True)
        token = self._waiting.popleft()
        if token.kind == "number":
            number = _number(token.text, token.place)
            return _operation("radians", token.place, number) if self._take("°") else number
        if opening := self._take("("):
            return self._call(token, opening)
        return self._constant_or_variable(token)

    def _constant_or_variable(self, name: _Token) -> Expression:
        if name.text == "if":
            raise BadEquation(name.place, say("equation.arguments", name="if", count=3, found=0))
        if name.text in _CONSTANTS and name.text not in self._variables:
            return Number(_CONSTANTS[name.text], name.place)
        if self._next.text == "." and self._waiting[1].text in self._parts:
            self._take(".")
            part = self._waiting.popleft()
            return Name(f"{name.text}.{part.text}", name.place)
        return Name(name.text, name.place)

    def _call(self, name: _Token, opening: _Token) -> Expression:
        function = function_called(name.text)
        if function is None:
            is_a_variable = name.text in self._variables or name.text in _CONSTANTS or len(name.text) == 1
            hint = say("equation.put_a_star") if is_a_variable else suggestion(name.text, FUNCTIONS)
            raise BadEquation(name.place, say("equation.no_function", name=quoted(name.text), hint=hint))
        with self._deeper():
            arguments = [self._conditional()]
            while self._take(","):
                arguments.append(self._conditional())
        self._close(opening)
        least, most = function.least_arguments, function.most_arguments
        if not least <= len(arguments) <= most:
            count = least if least == most else f"{least} to {most}"
            raise BadEquation(name.place, say("equation.arguments", name=name.text, count=count, found=len(arguments)))
        return _operation("^" if function.name == "pow" else function.name, name.place, *arguments)

    def _close(self, opening: _Token) -> None:
        if self._next.kind == "end":
            raise BadEquation(opening.place, say("equation.unclosed"))
        if not self._take(")"):
            raise self._unexpected()

    def _unexpected(self, is_a_value_due: bool = False) -> BadEquation:
        """Return the error for the next token, which cannot stand where it does."""
        token = self._next
        starts_a_value = token.kind in ("name", "number") or token.text == "("
        if token.kind == "end":
            message = say("equation.ends_early")
        elif token.text in _FOREIGN_SIGNS:
            message = say(_FOREIGN_SIGNS[token.text])
        elif token.text in _MISPLACED_SIGNS and not is_a_value_due:
            message = say(_MISPLACED_SIGNS[token.text])
        elif starts_a_value and not is_a_value_due:
            message = say("equation.no_sign", found=quoted(token.text))
        else:
            message = say("equation.unexpected", found=quoted(token.text))
        return BadEquation(token.place, message)


def _number(text: str, place: int) -> Number:
    value = float(text.replace("−", "-"))
    if math.isinf(value):
        raise BadEquation(place, say("equation.too_large"))
    return Number(value, place)


def _operation(operator: str, place: int, *operands: Expression) -> Operation:
    """Make an operation, unless it is too deep to compute or is a power that is sure to overflow."""
    operation = Operation(operator, operands, place)
    if operation.depth > _MOST_IN_A_ROW:
        raise BadEquation(place, say("equation.too_many_in_a_row", most=_MOST_IN_A_ROW))
    if operator == "^":
        exponent = _value_if_constant(operands[1])
        if exponent is not None and abs(exponent) > _HIGHEST_POWER:
            raise BadEquation(place, say("equation.huge_power", most=f"{_HIGHEST_POWER:,}"))
        power = _value_if_constant(operation)
        if power is not None and math.isinf(power):
            raise BadEquation(place, say("equation.too_large"))
    return operation


def _value_if_constant(expression: Expression) -> float | None:
    if names_in(expression):
        return None
    with np.errstate(all="ignore"):
        return float(value_of(expression, {}))
