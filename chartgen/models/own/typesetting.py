"""An equation as a sheet prints it."""

import math
import re
import unicodedata
from collections.abc import Callable, Mapping

from chartgen.language import current_language, phrase, with_decimal_mark
from chartgen.markup import Markup
from chartgen.models.own.expression import COMPARISONS, Equation, Expression, Name, Number, Operation

_SIGNS = {"-": "−", "<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
_PRINTED_NAMES = {"log10": "log_{10}", "log2": "log_{2}", "E1": "E_1"} | {
    f"{k}{n}": f"{k}_{n}" for k in "JYIK" for n in "01"
}
# How tightly each kind of part holds together:
_CHOICE, _EITHER, _BOTH, _COMPARISON, _SUM, _PRODUCT, _SIGNED, _POWER, _SIMPLE = range(9)
_STRENGTHS = {"or": _EITHER, "and": _BOTH, "+": _SUM, "-": _SUM, "*": _PRODUCT, "/": _PRODUCT}
_STRENGTHS |= dict.fromkeys(COMPARISONS, _COMPARISON)
_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau upsilon phi chi "
    "psi omega"
)
_INDEXED = re.compile(r"([^\W\d_]+)(?:_(\w+)|(\d+))?")


def upright(word: str) -> str:
    """Within mathematics."""
    return "".join(f"\\{letter}" for letter in word)


def symbol_for(name: str) -> str:
    """The symbol that a name spells, as mathematics. Empty if it is a word.

    >>> symbol_for("T_1"), symbol_for("rho"), symbol_for("x2"), symbol_for("speed")
    ('T_{1}', 'ρ', 'x_{2}', '')
    """
    if not (parts := _INDEXED.fullmatch(name)):
        return ""
    letters, index = parts[1], parts[2] or parts[3] or ""
    if letters.lower() in _GREEK.split():
        case = "CAPITAL" if letters[0].isupper() else "SMALL"
        letters = unicodedata.lookup(f"GREEK {case} LETTER {letters.upper().replace('LAMBDA', 'LAMDA')}")
    elif len(letters) > 2 and not letters.isupper():
        return ""
    elif len(letters) > 1 and letters[0] not in "dΔ":
        letters = upright(letters)
    if len(index) > 1 and not index.isdigit():
        index = upright(index.replace("_", ","))
    return f"{letters}_{{{index}}}" if index else letters


def typeset(equation: Equation, symbols: Mapping[str, str]) -> Markup:
    """A line can break only at the ordinary spaces, which follow the signs.

    >>> from chartgen.models.own.parsing import read_equation
    >>> typeset(read_equation("y = -(a + 1)^2 / (2 * b)"), {name: name for name in "yab"}).replace("\\xa0", " ")
    '$y = −(a + 1)^{2}/(2·b)$'
    """
    return f"${_set(equation.left, symbols)[0]}\xa0= {_set(equation.right, symbols)[0]}$"


def _set(expression: Expression, symbols: Mapping[str, str]) -> tuple[str, int]:
    """The mathematics, and how tightly it holds together."""

    def part(operand: Expression, at_least: int = _CHOICE) -> str:
        text, strength = _set(operand, symbols)
        return text if strength >= at_least else f"({text})"

    if isinstance(expression, Number):
        return _number(expression.value)
    if isinstance(expression, Name):
        return f"{{{symbols[expression.name]}}}" if len(symbols[expression.name]) > 1 else symbols[
            expression.name
        ], _SIMPLE
    operator, (first, *others) = expression.operator, expression.operands
    if operator in ("*", "/"):
        is_a_quotient = isinstance(first, Operation) and first.operator == "/"
        left = part(first, _SIGNED if is_a_quotient else _PRODUCT)
        return f"{left}{'·' if operator == '*' else '/'}{part(others[0], _POWER)}", _PRODUCT
    if strength := _STRENGTHS.get(operator):
        sign = _word(operator) if operator.isalpha() else _SIGNS.get(operator, operator).replace("<", "\\<")
        is_negative = isinstance(others[0], Operation) and others[0].operator == "negative" and strength == _SUM
        return (
            f"{part(first, strength)}\xa0{sign} {part(others[0], _SIMPLE if is_negative else strength + 1)}",
            strength,
        )
    if operator == "^":
        exponent = part(others[0]).replace("\xa0", "").replace(" ", "")
        return f"{part(first, _SIMPLE)}^{{{exponent}}}", _POWER
    if operator == "negative":
        return f"−{part(first, _PRODUCT)}", _SIGNED
    if operator == "not":
        return f"{_word('not')} {part(first, _COMPARISON)}", _BOTH
    if operator == "if":
        chosen, otherwise = part(others[0], _EITHER), part(others[1])
        return f"{chosen} {_word('if')} {part(first, _EITHER)}{_comma()} {_word('else')} {otherwise}", _CHOICE
    return _call(expression, part)


def _call(call: Operation, part: Callable[..., str]) -> tuple[str, int]:
    name, first = call.operator, call.operands[0]
    if name == "sqrt":
        return f"√{part(first, _SIMPLE)}", _POWER
    if name == "abs":
        return f"|{part(first)}|", _SIMPLE
    if name == "log" and len(call.operands) == 1:
        name = "ln"
    arguments = f"{_comma()} ".join(map(part, call.operands))
    return f"{_PRINTED_NAMES.get(name) or upright(name)}({arguments})", _SIMPLE


def _word(operator: str) -> str:
    return upright(phrase(f"own.operator.{operator}"))


def _comma() -> str:
    """Beside decimal commas, it is a semicolon."""
    return ";" if current_language().decimal_mark == "," else ","


def number_in_mathematics(value: float) -> str:
    return _number(value)[0]


def _number(value: float) -> tuple[str, int]:
    if value in (math.pi, math.e):
        return ("π" if value == math.pi else "e"), _SIMPLE
    is_short = float(f"{value:g}") == value  # then 1e8 is set as a power of ten
    digits, _, power = (f"{value:g}" if is_short else f"{value:.15g}").partition("e")
    digits = with_decimal_mark(digits.replace("-", "−"))
    if not power:
        return digits, _SIMPLE if value >= 0 else _SIGNED
    return f"{digits}×10^{{{str(int(power)).replace('-', '−')}}}".removeprefix("1×"), _PRODUCT
