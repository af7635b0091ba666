"""An equation as a sheet prints it."""

import math
import re
import unicodedata
from collections.abc import Mapping
from enum import IntEnum, auto
from itertools import product
from typing import NamedTuple

from chartgen.language import current_language, phrase, with_decimal_mark
from chartgen.markup import Markup
from chartgen.models.own.expression import COMPARISONS, Equation, Expression, Name, Number, Operation, is_operation


class _Binding(IntEnum):
    """How tightly a part holds together, from the loosest to the tightest."""

    CHOICE = auto()
    OR = auto()
    AND = auto()
    COMPARISON = auto()
    SUM = auto()
    PRODUCT = auto()
    SIGNED = auto()
    POWER = auto()
    SIMPLE = auto()


class _Part(NamedTuple):
    mathematics: str
    binding: _Binding

    def at_least(self, binding: int) -> str:
        """Return the mathematics, in brackets if it holds together less tightly than its place needs."""
        return self.mathematics if self.binding >= binding else f"({self.mathematics})"


# The operators that are set between spaces:
_SPACED_OPERATORS = {"or": _Binding.OR, "and": _Binding.AND, "+": _Binding.SUM, "-": _Binding.SUM}
_SPACED_OPERATORS |= dict.fromkeys(COMPARISONS, _Binding.COMPARISON)
_PRINTED_SIGNS = {"-": "−", "<": "\\<", "<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
_SPACED_SIGN = re.compile(r"\xa0(?:[+−=≠≤≥>]|\\<) |[,;] ")  # an exponent drops these spaces, but not those of words
_PRINTED_NAMES = {"log10": "log_{10}", "log2": "log_{2}", "E1": "E_1"}
_PRINTED_NAMES |= {f"{kind}{order}": f"{kind}_{order}" for kind, order in product("JYIK", "01")}
_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau upsilon phi chi "
    "psi omega"
)
_LETTERS_AND_INDEX = re.compile(r"(?P<letters>[^\W\d_]+)(?:_(?P<index>\w+)|(?P<digits>\d+))?")


def upright(word: str) -> str:
    """Set a word upright within mathematics."""
    return "".join(f"\\{letter}" for letter in word)


def symbol_for(name: str) -> str:
    """Return the symbol that a name spells, as mathematics. It is empty if the name is a word.

    >>> symbol_for("T_1"), symbol_for("rho"), symbol_for("x2"), symbol_for("speed")
    ('T_{1}', 'ρ', 'x_{2}', '')
    """
    match = _LETTERS_AND_INDEX.fullmatch(name)
    if match is None:
        return ""
    letters = match["letters"]
    index = match["index"] or match["digits"] or ""
    if letters.lower() in _GREEK.split():
        letters = _greek_letter(letters)
    elif len(letters) > 2 and not letters.isupper():
        return ""
    elif len(letters) > 1 and letters[0] not in "dΔ":  # dT and ΔT stay italic
        letters = upright(letters)
    if len(index) > 1 and not index.isdigit():
        index = upright(index.replace("_", ","))
    return f"{letters}_{{{index}}}" if index else letters


def _greek_letter(name: str) -> str:
    case = "CAPITAL" if name[0].isupper() else "SMALL"
    unicode_name = name.upper().replace("LAMBDA", "LAMDA")
    return unicodedata.lookup(f"GREEK {case} LETTER {unicode_name}")


def typeset(equation: Equation, symbols: Mapping[str, str]) -> Markup:
    """Set an equation as mathematics. A line can break only at the ordinary spaces, which follow the signs.

    >>> from chartgen.models.own.parsing import read_equation
    >>> typeset(read_equation("y = -(a + 1)^2 / (2 * b)"), {name: name for name in "yab"}).replace("\\xa0", " ")
    '$y = −(a + 1)^{2}/(2·b)$'
    """
    left = _set(equation.left, symbols)
    right = _set(equation.right, symbols)
    return f"${left.mathematics}\xa0= {right.mathematics}$"


def _set(expression: Expression, symbols: Mapping[str, str]) -> _Part:
    if isinstance(expression, Number):
        return _set_number(expression.value)
    if isinstance(expression, Name):
        symbol = symbols[expression.name]
        return _Part("{" + symbol + "}" if len(symbol) > 1 else symbol, _Binding.SIMPLE)
    operator = expression.operator
    operands = [_set(operand, symbols) for operand in expression.operands]
    if operator in ("*", "/"):
        return _set_product(expression, *operands)
    if operator in _SPACED_OPERATORS:
        return _set_spaced(expression, *operands)
    if operator == "^":
        return _set_power(*operands)
    if operator == "if":
        return _set_choice(*operands)
    if operator == "negative":
        return _Part(f"−{operands[0].at_least(_Binding.PRODUCT)}", _Binding.SIGNED)
    if operator == "not":
        return _Part(f"{_word('not')} {operands[0].at_least(_Binding.COMPARISON)}", _Binding.AND)
    return _set_call(operator, operands)


def _set_product(operation: Operation, left: _Part, right: _Part) -> _Part:
    """Set a product or a quotient. A quotient on the left gets brackets, since a/b·c can be read in two ways."""
    starts_with_a_quotient = is_operation(operation.operands[0], "/")
    first = left.at_least(_Binding.SIGNED if starts_with_a_quotient else _Binding.PRODUCT)
    sign = "·" if operation.operator == "*" else "/"
    return _Part(f"{first}{sign}{right.at_least(_Binding.POWER)}", _Binding.PRODUCT)


def _set_spaced(operation: Operation, left: _Part, right: _Part) -> _Part:
    operator = operation.operator
    binding = _SPACED_OPERATORS[operator]
    sign = _word(operator) if operator.isalpha() else _PRINTED_SIGNS.get(operator, operator)
    has_two_signs = binding == _Binding.SUM and is_operation(operation.operands[1], "negative")  # a + (−b)
    second = right.at_least(_Binding.SIMPLE if has_two_signs else binding + 1)
    return _Part(f"{left.at_least(binding)}\xa0{sign} {second}", binding)


def _set_power(base: _Part, exponent: _Part) -> _Part:
    closed_up = _SPACED_SIGN.sub(lambda match: match[0].strip(), exponent.mathematics)
    return _Part(base.at_least(_Binding.SIMPLE) + "^{" + closed_up + "}", _Binding.POWER)


def _set_choice(condition: _Part, if_true: _Part, if_false: _Part) -> _Part:
    first_case = f"{if_true.at_least(_Binding.OR)} {_word('if')} {condition.at_least(_Binding.OR)}"
    return _Part(f"{first_case}{_comma()} {_word('else')} {if_false.mathematics}", _Binding.CHOICE)


def _set_call(name: str, arguments: list[_Part]) -> _Part:
    if name == "sqrt":
        return _Part(f"√{arguments[0].at_least(_Binding.SIMPLE)}", _Binding.POWER)
    if name == "abs":
        return _Part(f"|{arguments[0].mathematics}|", _Binding.SIMPLE)
    if name == "log" and len(arguments) == 1:
        name = "ln"
    listed = f"{_comma()} ".join(argument.mathematics for argument in arguments)
    return _Part(f"{_PRINTED_NAMES.get(name) or upright(name)}({listed})", _Binding.SIMPLE)


def _word(operator: str) -> str:
    return upright(phrase(f"own.operator.{operator}"))


def _comma() -> str:
    """Return the mark that parts a list, which is a semicolon beside decimal commas."""
    return ";" if current_language().decimal_mark == "," else ","


def number_in_mathematics(value: float) -> str:
    return _set_number(value).mathematics


def _set_number(value: float) -> _Part:
    if value == math.pi:
        return _Part("π", _Binding.SIMPLE)
    if value == math.e:
        return _Part("e", _Binding.SIMPLE)
    text = f"{value:g}"  # the short form comes first, since it sets 1e8 as a power of ten
    if float(text) != value:
        text = f"{value:.15g}"
    digits, _, exponent = text.partition("e")
    digits = with_decimal_mark(digits.replace("-", "−"))
    if not exponent:
        return _Part(digits, _Binding.SIMPLE if value >= 0 else _Binding.SIGNED)
    power_of_ten = "10^{" + str(int(exponent)).replace("-", "−") + "}"
    return _Part(power_of_ten if digits == "1" else f"{digits}×{power_of_ten}", _Binding.PRODUCT)
