"""Numbers as people type them: fractions, decimal commas, digit groups and powers of ten."""

import math
import re
import unicodedata

from chartgen.errors import InputError, quoted

_LONGEST = 400  # characters; room for any float written out in full
_FULL_WIDTH_SHIFT = 0xFEE0  # from an ASCII character to its full-width form in Unicode

_LOOK_ALIKES = str.maketrans(
    dict.fromkeys("−–—‐‑‒﹣", "-")
    | dict.fromkeys("⁄∕", "/")
    | dict.fromkeys("\u00ad\u200b\u200e\u200f\u2060\ufeff", "")  # invisible, and carried along by a paste
    | {chr(code + _FULL_WIDTH_SHIFT): chr(code) for code in range(ord("!"), ord("~") + 1)}
)
_FRACTION_CHARACTER = re.compile(r"-?[¼-¾⅐-⅞]|-?[⁰¹²³⁴-⁹]+/[₀-₉]+")
_ZERO_AS_DEGREE = re.compile(r"⁰(?= ?[CF]\b)")

_INFINITE = re.compile(r"infinity|infinite|\.?inf|∞", re.IGNORECASE)
_FRACTION = re.compile(r"(?:(?P<whole>\d+)(?: ?- ?| ))?(?P<numerator>\d+) ?/ ?(?P<denominator>\d+)", re.ASCII)
# 10^-3, 10**(-3) or 10⁻³
_POWER_OF_TEN = r"10(?: ?(?:\^|\*\*) ?(?:[+-]?\d+|\([+-]?\d+\))|[⁺⁻]?[⁰¹²³⁴-⁹]+)"
_BARE_POWER = re.compile(_POWER_OF_TEN, re.ASCII)
# e-3 or × 10^-3; or × 10-3, whose superscript was lost in a paste
_EXPONENT = re.compile(rf"[eE][+-]?\d+| ?[×xX*·⋅] ?(?:{_POWER_OF_TEN}|10-\d+)", re.ASCII)
_DIGITS = re.compile(
    r"(?:[1-9]\d{0,2}(?: \d{3}(?!\d))+|\d+|(?=[.,]\d))"  # 12 345, or 12345, or nothing before a decimal mark
    r"(?:[.,]\d+)*"  # groups and decimals
    r"(?:\.(?!\d))?",  # a final point
    re.ASCII,
)
# Decimals that go on in groups, as in 0.453 592 37
_DECIMAL_GROUPS = re.compile(r"(?<=[.,]\d{3})(?: \d{3})*(?: \d{1,2})?(?![\d/])", re.ASCII)
_AMBIGUOUS = re.compile(r"[1-9]\d{0,2},\d{3}")  # 1,500
_UNGROUPED = re.compile(r"\d*[.,]?\d*")
_GROUPED = re.compile(r"[1-9]\d{0,2}(?P<mark>[.,])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d*)?")  # 1,234.5 or 1.234,5


def parse_number(value: object) -> float:
    """Read a plain number, which may be infinite but is never NaN.

    >>> parse_number("−1e-3"), parse_number("1 1/2"), parse_number("0,125"), parse_number("∞")
    (-0.001, 1.5, 0.125, inf)
    """
    number, rest = leading_number(plain_text(value))
    if number is None or rest:
        raise InputError(f"expected a number, found {quoted(value)}")
    return number


def plain_text(value: object) -> str:
    """Return what was typed, with one kind of space, minus sign and slash."""
    if value is None or isinstance(value, dict | list | tuple):
        return ""
    if isinstance(value, int) and abs(value) >= 10**_LONGEST:  # str() refuses the longest
        raise InputError(f"a number of over {_LONGEST} digits is too long")
    text = " ".join(str(value).split())
    if len(text) > _LONGEST:
        raise InputError(f"{quoted(value)} is too long for a number or a unit")
    text = _FRACTION_CHARACTER.sub(_spelled_fraction, text.translate(_LOOK_ALIKES))
    return " ".join(_ZERO_AS_DEGREE.sub("°", text).split())


def _spelled_fraction(match: re.Match[str]) -> str:
    """Write ½ as 1/2, set apart from the digit before it so that 1½ does not become 11/2."""
    spelled = unicodedata.normalize("NFKC", match[0]).replace("⁄", "/")
    return f"{spelled} " if spelled.startswith("-") else f" {spelled} "


def leading_number(text: str) -> tuple[float | None, str]:
    """Return the number that a plain text starts with, or None, and the rest of the text."""
    unsigned_text = text[1:].lstrip() if text.startswith(("-", "+")) else text
    number, rest = _leading_unsigned_number(unsigned_text)
    if number is None:
        return None, text
    if text.startswith("-") and number != 0:
        number = -number
    return number, rest.strip()


def _leading_unsigned_number(text: str) -> tuple[float | None, str]:
    if infinite := _INFINITE.match(text):
        return math.inf, text[infinite.end() :]
    if fraction := _FRACTION.match(text):
        return _value_of_a_fraction(fraction), text[fraction.end() :]
    if power := _BARE_POWER.match(text):
        return float(f"1e{_exponent_of(power[0])}"), text[power.end() :]
    digits = _DIGITS.match(text)
    if digits is None:
        return None, text
    more_decimals = _DECIMAL_GROUPS.match(text, digits.end())
    end = (more_decimals or digits).end()
    decimal = _as_python_writes(text[:end])
    if decimal is None:
        return None, text
    if power := _EXPONENT.match(text, end):
        return float(f"{decimal}e{_exponent_of(power[0])}"), text[power.end() :]
    return float(decimal), text[end:]


def _value_of_a_fraction(match: re.Match[str]) -> float:
    numerator, denominator = int(match["numerator"]), int(match["denominator"])
    if denominator == 0:
        raise InputError(f"{quoted(match[0])} divides by zero")
    if match["whole"]:
        if numerator >= denominator:
            raise InputError(f'{quoted(match[0])} is not a whole number and a fraction below 1, such as "1 1/2"')
        numerator += int(match["whole"]) * denominator
    try:
        return numerator / denominator
    except OverflowError:
        return math.inf


def _as_python_writes(digits: str) -> str | None:
    """Return digits without their groups and with a decimal point, or None if their marks make no number."""
    if _AMBIGUOUS.fullmatch(digits):
        as_thousands = digits.replace(",", "")
        as_a_decimal = digits.replace(",", ".").rstrip("0").rstrip(".")
        raise InputError(f"{quoted(digits)} could mean {as_thousands} or {as_a_decimal}; write the one that you mean")
    digits = digits.replace(" ", "")
    if _UNGROUPED.fullmatch(digits):
        return digits.replace(",", ".")
    if grouped := _GROUPED.fullmatch(digits):
        return digits.replace(grouped["mark"], "").replace(",", ".")
    return None


def _exponent_of(power: str) -> str:
    """Return "-3" for "e-3", "×10^-3" or "10⁻³"."""
    plain = unicodedata.normalize("NFKC", power).replace("−", "-")
    if plain.startswith(("e", "E")):
        return plain[1:]
    _, _, after_the_ten = plain.partition("10")
    return after_the_ten.strip(" ^*()")
