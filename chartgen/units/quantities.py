"""A number with its unit, or a sum such as 5 ft 3 in."""

import math
import re
from fractions import Fraction
from itertools import pairwise

from chartgen.errors import InputError, quoted, suggestion
from chartgen.units.dimensions import row_of, usual_unit
from chartgen.units.numbers import leading_number, parse_number, plain_text
from chartgen.units.resolve import parse_unit, with_article
from chartgen.units.unit import ONE, Quantity, Unit, ratio

_MILLIMETERS = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "ft": 304.8}
_SUMMED = ("length", "time", "mass")
_NEXT_PART = re.compile(r"""([A-Za-z]+\.?|['"‘’“”′″´]{1,2})(?:,? (?:and )?| ?- ?|)(?=[0-9])""")
_MORE_DIGITS = re.compile(r"(?!1 ?/ ?[^\W\d])[-+.,/: ]*[0-9]")  # but not a unit such as 1/s


def parse_quantity(text: object, dimension: str, unit: Unit | None = None) -> Quantity:
    """The SI value of a text. `unit` is the unit of a bare number, which is otherwise refused.

    >>> size = parse_quantity('1 1/2"', "length")
    >>> size, size.unit.label
    (0.0381, 'in')
    """
    if isinstance(text, Quantity):
        return _checked(text, dimension)
    plain = plain_text(text)
    number, rest = leading_number(plain)
    if number is None or _MORE_DIGITS.match(rest):
        example = f"25 {usual_unit(dimension).label}"
        raise InputError(f'expected {with_article(dimension)} such as "{example}", found {quoted(text)}')
    if not rest:
        return exact_quantity([(number, unit or _implied_unit(number, plain, dimension))])
    parts = _parts(abs(number), rest, dimension)
    if any(larger.scale <= smaller.scale for (_, larger), (_, smaller) in pairwise(parts)):
        raise InputError(
            f'the parts of {quoted(text)} must go from the largest unit to the smallest, as in "5 ft 3 in"'
        )
    sign = -1 if plain.startswith("-") else 1
    return exact_quantity([(sign * size, its_unit) for size, its_unit in parts])


def parse_length(number: str, unit: str) -> float:
    """A length in mm."""
    if unit not in _MILLIMETERS:
        raise InputError(f"{quoted(unit)} is not a known unit of length; {suggestion(unit, _MILLIMETERS)}")
    return parse_number(number) * _MILLIMETERS[unit]


def _checked(quantity: Quantity, dimension: str) -> Quantity:
    """A quantity that was read before is in SI already, so no axis's unit applies to it."""
    if parse_unit(quantity.unit.label, dimension).offset != quantity.unit.offset:
        actual = "temperature" if quantity.unit.offset else "temperature difference"
        raise InputError(f"expected {with_article(dimension)}, found a {actual} in {quantity.unit.label}")
    if math.isnan(quantity):
        raise InputError(f'expected {with_article(dimension)}, found "nan"')
    return quantity


def _implied_unit(number: float, typed: str, dimension: str) -> Unit:
    if "" in row_of(dimension).metric:
        return ONE
    usual = usual_unit(dimension)
    if math.isinf(number):
        return usual
    raise InputError(f"{quoted(typed)} needs a unit of {dimension}; write {quoted(f'{typed} {usual.label}')}")


def _parts(number: float, rest: str, dimension: str) -> list[tuple[float, Unit]]:
    parts = []
    while dimension in _SUMMED and (part := _NEXT_PART.match(rest)):
        following, after = leading_number(rest[part.end() :])
        if following is None or (not after and re.fullmatch(r"[A-Za-z]+\.?-?[1-3]", rest)):
            break  # the digit is an exponent: "m2"
        if not after:
            raise InputError(f'the last number of {quoted(rest)} needs a unit too, as in "5 ft 3 in" or "1 h 30 min"')
        if after.startswith("/"):
            break
        parts.append((number, parse_unit(part[1], dimension)))
        number, rest = following, after
    return [*parts, (number, parse_unit(rest, dimension))]


def exact_quantity(parts: list[tuple[float, Unit]]) -> Quantity:
    """Rounded once, so that 98.6 °F equals 37 °C. A sum keeps its smallest unit."""
    unit = parts[-1][1]
    estimate = sum(number * its_unit.scale for number, its_unit in parts)
    if abs(estimate) > 1e300:  # infinite, or so nearly that a fraction might not fit a float
        return Quantity(estimate, unit)
    exact = sum((Fraction(repr(number)) * ratio(its_unit.scale) for number, its_unit in parts), ratio(unit.offset))
    return Quantity(float(exact), unit)
