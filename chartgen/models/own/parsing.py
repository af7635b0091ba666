"""Read the text of an equation.

Python's own parser would not do: it keeps `yield` and `lambda` for itself, and gives ^ the wrong precedence.
"""

import math
import re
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
    parts_of,
    value_of,
)
from chartgen.models.own.functions import FUNCTIONS, function_called

MOST_LETTERS, DEEPEST, MOST_IN_A_ROW, HIGHEST_POWER = 2000, 30, 150, 10_000
CONSTANTS = {"pi": math.pi, "π": math.pi, "Pi": math.pi, "PI": math.pi, "e": math.e}
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
NAME = rf"(?![{_RAISED}])[^\W\d](?:(?![{_RAISED}])\w)*"
_TOKEN = re.compile(
    rf"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+−]?[0-9]+)?)|(?P<raised>⁻?[{_RAISED}]+)|(?P<name>{NAME})"
    r"|(?P<sign>\*\*|[<>=!]=|<>|\S)"
)
_SAME_SIGNS = {"**": "^", "×": "*", "·": "*", "⋅": "*", "∗": "*", "÷": "/", "−": "-", "–": "-"}
_SAME_SIGNS |= {"≤": "<=", "≥": ">=", "≠": "!=", "<>": "!=", ";": ","}
_WORDS = ("and", "or", "not", "if", "else")
_LOWERED = str.maketrans(f"⁻{_RAISED}", "-0123456789")


class BadEquation(InputError):
    def __init__(self, place: int, message: str) -> None:
        super().__init__(message)
        self.place = place


class _Token(NamedTuple):
    kind: str  # "number", "raised", "name", "sign" or "end"
    text: str
    place: int


def read_equation(text: str, variables: Collection[str] = (), parts: Collection[str] = ()) -> Equation:
    """A constant's name gives way to one of the `variables`. `parts` may follow a dot, as in `shower.duration`.

    >>> sorted(read_equation("flow = pi * d^2 * v / 4").names)
    ['d', 'flow', 'v']
    """
    if len(text) > MOST_LETTERS:
        raise BadEquation(MOST_LETTERS, say("equation.too_long", most=MOST_LETTERS))
    return _Parser(text, variables, parts).equation()


def _tokens(text: str) -> list[_Token]:
    tokens = []
    for found in _TOKEN.finditer(text):
        kind = "sign" if found[0] in _WORDS else str(found.lastgroup)
        tokens.append(_Token(kind, _SAME_SIGNS.get(found[0], found[0]), found.start()))
    return [*tokens, _Token("end", "", len(text.rstrip()))]


class _Parser:
    """Each method reads one level of precedence, from the loosest to the tightest."""

    def __init__(self, text: str, variables: Collection[str], parts: Collection[str]) -> None:
        self._text, self._variables, self._parts = text, variables, parts
        self._waiting, self._depth = _tokens(text)[::-1], 0

    def equation(self) -> Equation:
        left = self._sum()
        if not self._take("=", "=="):
            raise BadEquation(0, say("equation.no_equals")) if self._next.kind == "end" else self._unexpected()
        right = self._conditional(equals_compares=False)
        if self._next.kind != "end":
            raise self._unexpected()
        equation = Equation(" ".join(self._text.split()), left, right)
        if not equation.names:
            raise BadEquation(0, say("equation.no_variable"))
        return equation

    @property
    def _next(self) -> _Token:
        return self._waiting[-1]

    def _take(self, *signs: str) -> _Token | None:
        return self._waiting.pop() if self._next.kind == "sign" and self._next.text in signs else None

    @contextmanager
    def _deeper(self) -> Iterator[None]:
        self._depth += 1
        if self._depth > DEEPEST:
            raise BadEquation(self._next.place, say("equation.too_deep", most=DEEPEST))
        yield
        self._depth -= 1

    def _conditional(self, equals_compares: bool = True) -> Expression:
        """As in `a if x < 1 else b`."""
        value = self._either(equals_compares)
        if not (word := self._take("if")):
            return value
        condition = self._either(equals_compares=True)
        if not self._take("else"):
            raise BadEquation(self._next.place, say("equation.no_else"))
        with self._deeper():
            return _operation("if", word.place, condition, value, self._conditional(equals_compares))

    def _in_a_row(self, signs: tuple[str, ...], operand: Callable[[], Expression]) -> Expression:
        value = operand()
        while sign := self._take(*signs):
            value = _operation(sign.text, sign.place, value, operand())
        return value

    def _either(self, equals_compares: bool) -> Expression:
        def both() -> Expression:
            return self._in_a_row(("and",), lambda: self._comparison(equals_compares))

        return self._in_a_row(("or",), both)

    def _comparison(self, equals_compares: bool) -> Expression:
        if word := self._take("not"):
            with self._deeper():
                return _operation("not", word.place, self._comparison(equals_compares))
        signs = (*COMPARISONS, "=") if equals_compares else COMPARISONS
        left, tests = self._sum(), None
        while sign := self._take(*signs):
            # The middle of a chain stands in two tests, so chains within it would double the work again and again.
            if tests and any(getattr(part, "operator", "") in COMPARISONS for part in parts_of(left)):
                raise BadEquation(sign.place, say("equation.long_comparison"))
            right = self._sum()
            test = _operation("==" if sign.text == "=" else sign.text, sign.place, left, right)
            left, tests = right, _operation("and", sign.place, tests, test) if tests else test
        return tests or left

    def _sum(self) -> Expression:
        return self._in_a_row(("+", "-"), lambda: self._in_a_row(("*", "/"), self._signed))

    def _signed(self) -> Expression:
        if not (sign := self._take("-", "+", "√")):
            return self._power()
        with self._deeper():
            operand = self._signed()
        return (
            operand if sign.text == "+" else _operation("negative" if sign.text == "-" else "sqrt", sign.place, operand)
        )

    def _power(self) -> Expression:
        base = self._simple()
        if self._next.kind == "raised":
            raised = self._waiting.pop()
            return _operation("^", raised.place, base, _number(raised.text.translate(_LOWERED), raised.place))
        if not (sign := self._take("^")):
            return base
        with self._deeper():
            return _operation("^", sign.place, base, self._signed())

    def _simple(self) -> Expression:
        if opening := self._take("("):
            with self._deeper():
                inner = self._conditional()
            self._close(opening)
            return inner
        token = self._next
        if token.kind == "number":
            value: Expression = _number(self._waiting.pop().text, token.place)
            return _operation("radians", token.place, value) if self._take("°") else value
        if token.kind != "name" and token.text != "if":
            raise self._unexpected(is_a_value_due=True)
        self._waiting.pop()
        if opening := self._take("("):
            return self._call(token, opening)
        if token.text == "if":
            raise BadEquation(token.place, say("equation.arguments", name="if", count=3, found=0))
        if token.text in CONSTANTS and token.text not in self._variables:
            return Number(CONSTANTS[token.text], token.place)
        if self._next.text == "." and self._waiting[-2].text in self._parts:
            return Name(token.text + self._waiting.pop().text + self._waiting.pop().text, token.place)
        return Name(token.text, token.place)

    def _call(self, name: _Token, opening: _Token) -> Expression:
        if not (function := function_called(name.text)):
            is_a_variable = name.text in (*self._variables, *CONSTANTS) or len(name.text) == 1
            hint = say("equation.put_a_star") if is_a_variable else suggestion(name.text, FUNCTIONS)
            raise BadEquation(name.place, say("equation.no_function", name=quoted(name.text), hint=hint))
        with self._deeper():
            arguments = [self._conditional()]
            while self._take(","):
                arguments.append(self._conditional())
        self._close(opening)
        if not function.least <= len(arguments) <= function.most:
            count = function.least if function.least == function.most else f"{function.least} to {function.most}"
            raise BadEquation(name.place, say("equation.arguments", name=name.text, count=count, found=len(arguments)))
        return _operation("^" if function.name == "pow" else function.name, name.place, *arguments)

    def _close(self, opening: _Token) -> None:
        if not self._take(")"):
            raise (
                BadEquation(opening.place, say("equation.unclosed")) if self._next.kind == "end" else self._unexpected()
            )

    def _unexpected(self, is_a_value_due: bool = False) -> BadEquation:
        token = self._next
        if token.kind == "end":
            return BadEquation(token.place, say("equation.ends_early"))
        if token.text in (".", "[", "]", "{", "}") or (token.text in ("=", ",", ")") and not is_a_value_due):
            kind = {".": "dot", "=": "second_equals", ",": "comma", ")": "unopened"}.get(token.text, "brackets")
            return BadEquation(token.place, say(f"equation.{kind}"))
        if not is_a_value_due and (token.kind in ("name", "number") or token.text == "("):
            return BadEquation(token.place, say("equation.no_sign", found=quoted(token.text)))
        return BadEquation(token.place, say("equation.unexpected", found=quoted(token.text)))


def _number(text: str, place: int) -> Number:
    value = float(text.replace("−", "-"))
    if math.isinf(value):
        raise BadEquation(place, say("equation.too_large"))
    return Number(value, place)


def _operation(operator: str, place: int, *operands: Expression) -> Operation:
    operation = Operation(operator, operands, place)
    if operation.depth > MOST_IN_A_ROW:
        raise BadEquation(place, say("equation.too_many_in_a_row", most=MOST_IN_A_ROW))
    if operator == "^":
        exponent, whole = _constant(operands[1]), _constant(operation)
        if exponent is not None and abs(exponent) > HIGHEST_POWER:
            raise BadEquation(place, say("equation.huge_power", most=f"{HIGHEST_POWER:,}"))
        if whole is not None and math.isinf(whole):
            raise BadEquation(place, say("equation.too_large"))
    return operation


def _constant(expression: Expression) -> float | None:
    if any(isinstance(part, Name) for part in parts_of(expression)):
        return None
    with np.errstate(all="ignore"):
        return float(value_of(expression, {}))
