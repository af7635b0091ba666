"""A number with its unit, or a sum such as 5 ft 3 in."""

import math
import re
from fractions import Fraction
from itertools import pairwise

from chartgen.errors import InputError, quoted, suggestion
from chartgen.units.dimensions import row_of, usual_unit, with_article
from chartgen.units.numbers import leading_number, parse_number, plain_text
from chartgen.units.resolve import parse_unit
from chartgen.units.unit import ONE, Quantity, Unit, ratio

_MILLIMETERS = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "ft": 304.8}
_SUMMED_DIMENSIONS = ("length", "time", "mass")
_NEARLY_INFINITE = 1e300  # beyond this, an exact fraction might not fit a float
# A unit and the gap before the next number of a sum: the "ft " of "5 ft 3 in".
_UNIT_BEFORE_A_NUMBER = re.compile(r"""(?P<unit>[A-Za-z]+\.?|['"‘’“”′″´]{1,2})(?:,? (?:and )?| ?- ?|)(?=[0-9])""")
_UNIT_WITH_AN_EXPONENT = re.compile(r"[A-Za-z]+\.?-?[1-3]")  # "m2"
_MORE_DIGITS = re.compile(r"(?!1 ?/ ?[^\W\d])[-+.,/: ]*[0-9]")  # but not a unit such as 1/s


def parse_quantity(text: object, dimension: str, unit: Unit | None = None) -> Quantity:
    """Read a quantity into SI. `unit` is the unit of a bare number, which is otherwise refused.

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
    terms = _terms_of_a_sum(abs(number), rest, dimension)
    scales = [term_unit.scale for _, term_unit in terms]
    if any(earlier <= later for earlier, later in pairwise(scales)):
        raise InputError(
            f'the parts of {quoted(text)} must go from the largest unit to the smallest, as in "5 ft 3 in"'
        )
    sign = -1 if plain.startswith("-") else 1
    return exact_quantity([(sign * size, term_unit) for size, term_unit in terms])


def parse_length(number: str, unit: str) -> float:
    """Read a length on paper, and return it in mm."""
    if unit not in _MILLIMETERS:
        raise InputError(f"{quoted(unit)} is not a known unit of length; {suggestion(unit, _MILLIMETERS)}")
    return parse_number(number) * _MILLIMETERS[unit]


def _checked(quantity: Quantity, dimension: str) -> Quantity:
    """Check the dimension of a quantity that was read before. It is in SI already, so no axis's unit applies to it."""
    if parse_unit(quantity.unit.label, dimension).offset != quantity.unit.offset:
        actual = "temperature" if quantity.unit.offset else "temperature difference"
        raise InputError(f"expected {with_article(dimension)}, found a {actual} in {quantity.unit.label}")
    if math.isnan(quantity):
        raise InputError(f'expected {with_article(dimension)}, found "nan"')
    return quantity


def _implied_unit(number: float, typed: str, dimension: str) -> Unit:
    """Return the unit of a bare number. Only a share and infinity can do without one."""
    if "" in row_of(dimension).metric:
        return ONE
    usual = usual_unit(dimension)
    if math.isinf(number):
        return usual
    example = f"{typed} {usual.label}"
    raise InputError(f"{quoted(typed)} needs a unit of {dimension}; write {quoted(example)}")


def _terms_of_a_sum(number: float, rest: str, dimension: str) -> list[tuple[float, Unit]]:
    """Return each number with its unit, given the first number and the text after it. Most texts have one term."""
    terms = []
    while dimension in _SUMMED_DIMENSIONS and (match := _UNIT_BEFORE_A_NUMBER.match(rest)):
        next_number, next_rest = leading_number(rest[match.end() :])
        if next_number is None or next_rest.startswith("/"):
            break
        if not next_rest:
            if _UNIT_WITH_AN_EXPONENT.fullmatch(rest):
                break
            raise InputError(f'the last number of {quoted(rest)} needs a unit too, as in "5 ft 3 in" or "1 h 30 min"')
        terms.append((number, parse_unit(match["unit"], dimension)))
        number, rest = next_number, next_rest
    terms.append((number, parse_unit(rest, dimension)))
    return terms


def exact_quantity(terms: list[tuple[float, Unit]]) -> Quantity:
    """Add numbers with their units, and round only once, so that 98.6 °F equals 37 °C. A sum keeps its last unit."""
    _, last_unit = terms[-1]
    estimate = sum(number * unit.scale for number, unit in terms)
    if abs(estimate) > _NEARLY_INFINITE:
        return Quantity(estimate, last_unit)
    exact = ratio(last_unit.offset)
    for number, unit in terms:
        exact += Fraction(repr(number)) * ratio(unit.scale)
    return Quantity(float(exact), last_unit)
