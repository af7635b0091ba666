"""Numbers as people type them: fractions, decimal commas, digit groups and powers of ten."""

import math
import re
import unicodedata

from chartgen.errors import InputError, quoted

_LONGEST = 400  # characters; room for any float written out in full

_LOOK_ALIKES = str.maketrans(
    dict.fromkeys("−–—‐‑‒﹣", "-")
    | dict.fromkeys("⁄∕", "/")
    | dict.fromkeys("\u00ad\u200b\u200e\u200f\u2060\ufeff", "")  # invisible, and carried along by a paste
    | {chr(code): chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}  # full-width forms
)
_FRACTION_CHARACTER = re.compile(r"-?[¼-¾⅐-⅞]|-?[⁰¹²³⁴-⁹]+/[₀-₉]+")
_ZERO_AS_DEGREE = re.compile(r"⁰(?= ?[CF]\b)")

_INFINITE = re.compile(r"infinity|infinite|\.?inf|∞", re.IGNORECASE)
_FRACTION = re.compile(r"(?:(\d+)(?: ?- ?| ))?(\d+) ?/ ?(\d+)", re.ASCII)
_POWER_OF_TEN = r"10(?: ?(?:\^|\*\*) ?(?:[+-]?\d+|\([+-]?\d+\))|[⁺⁻]?[⁰¹²³⁴-⁹]+)"
_BARE_POWER = re.compile(_POWER_OF_TEN, re.ASCII)
_EXPONENT = re.compile(rf"[eE][+-]?\d+| ?[×xX*·⋅] ?(?:{_POWER_OF_TEN}|10-\d+)", re.ASCII)
_DIGITS = re.compile(r"(?:[1-9]\d{0,2}(?: \d{3}(?!\d))+|\d+|(?=[.,]\d))(?:[.,]\d+)*(?:\.(?!\d))?", re.ASCII)
_DECIMAL_GROUPS = re.compile(r"(?<=[.,]\d{3})(?: \d{3})*(?: \d{1,2})?(?![\d/])", re.ASCII)
_AMBIGUOUS = re.compile(r"[1-9]\d{0,2},\d{3}")
_UNGROUPED = re.compile(r"\d*[.,]?\d*")
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d*)?")


def parse_number(value: object) -> float:
    """A plain number, which may be infinite but is never NaN.

    >>> parse_number("−1e-3"), parse_number("1 1/2"), parse_number("0,125"), parse_number("∞")
    (-0.001, 1.5, 0.125, inf)
    """
    number, rest = leading_number(plain_text(value))
    if number is None or rest:
        raise InputError(f"expected a number, found {quoted(value)}")
    return number


def plain_text(value: object) -> str:
    """What was typed, with one kind of space, minus sign and slash."""
    if value is None or isinstance(value, dict | list | tuple):
        return ""
    if isinstance(value, int) and abs(value) >= 10**_LONGEST:  # str() refuses the longest
        raise InputError(f"a number of over {_LONGEST} digits is too long")
    text = " ".join(str(value).split())
    if len(text) > _LONGEST:
        raise InputError(f"{quoted(value)} is too long for a number or a unit")
    text = _FRACTION_CHARACTER.sub(_spelled_fraction, text.translate(_LOOK_ALIKES))
    return " ".join(_ZERO_AS_DEGREE.sub("°", text).split())


def _spelled_fraction(found: re.Match[str]) -> str:
    """Set apart from the digit before it, lest 1½ become 11/2."""
    spelled = unicodedata.normalize("NFKC", found[0]).replace("⁄", "/")
    return f"{spelled} " if spelled.startswith("-") else f" {spelled} "


def leading_number(text: str) -> tuple[float | None, str]:
    """The number that a plain text starts with, if any, and the rest of the text."""
    sign = -1 if text.startswith("-") else 1
    number, rest = _unsigned(text[1:].lstrip() if text.startswith(("-", "+")) else text)
    return (None, text) if number is None else (sign * number + 0.0, rest.strip())


def _unsigned(text: str) -> tuple[float | None, str]:
    if found := _INFINITE.match(text):
        return math.inf, text[found.end() :]
    if found := _FRACTION.match(text):
        return _fraction(found), text[found.end() :]
    if found := _BARE_POWER.match(text):
        return float(f"1e{_exponent(found[0])}"), text[found.end() :]
    if not (found := _DIGITS.match(text)):
        return None, text
    end = groups.end() if (groups := _DECIMAL_GROUPS.match(text, found.end())) else found.end()
    if (decimal := _decimal(text[:end])) is None:
        return None, text
    if power := _EXPONENT.match(text, end):
        return float(f"{decimal}e{_exponent(power[0])}"), text[power.end() :]
    return float(decimal), text[end:]


def _fraction(found: re.Match[str]) -> float:
    whole, above, below = (int(part or 0) for part in found.groups())
    if below == 0:
        raise InputError(f"{quoted(found[0])} divides by zero")
    if found[1] and above >= below:
        raise InputError(f'{quoted(found[0])} is not a whole number and a fraction below 1, such as "1 1/2"')
    try:
        return (whole * below + above) / below
    except OverflowError:
        return math.inf


def _decimal(digits: str) -> str | None:
    """Digits with their groups and decimal mark, as Python writes them."""
    if _AMBIGUOUS.fullmatch(digits):
        decimal = digits.replace(",", ".").rstrip("0").rstrip(".")
        raise InputError(
            f"{quoted(digits)} could mean {digits.replace(',', '')} or {decimal}; write the one that you mean"
        )
    digits = digits.replace(" ", "")
    if _UNGROUPED.fullmatch(digits):
        return digits.replace(",", ".")
    if grouped := _GROUPED.fullmatch(digits):
        return digits.replace(grouped[1], "").replace(",", ".")
    return None


def _exponent(power: str) -> str:
    plain = unicodedata.normalize("NFKC", power).replace("−", "-")
    return plain[1:] if plain[0] in "eE" else plain.partition("10")[2].strip(" ^*()")
