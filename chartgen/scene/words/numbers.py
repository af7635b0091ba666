"""Numbers as a sheet prints them."""

import math

import numpy as np

from chartgen.language import with_decimal_mark
from chartgen.markup import Markup
from chartgen.scene.scale import Scale
from chartgen.units.rounding import to_decimals

ANSWER_DIGITS = 3
COMPUTED_DIGITS = 4
NO_ANSWER = "–"
_MOST_TYPED_DIGITS = 7
_ALL_DIGITS = 10  # more would show the noise of floating point
# Outside these, a number is printed as a power of ten.
_SMALLEST_PLAIN = 1e-7
_LARGEST_PLAIN = 1e9
_LARGEST_WITH_DECIMALS = 1e12


def number(value: float, digits: int = _ALL_DIGITS, temperature: bool = False, zeros: bool = False) -> Markup:
    """Write a number, plainly where that stays readable, with a true minus sign and the language's decimal mark.

    `zeros` keeps the trailing zeros that count as digits. A temperature's zero is arbitrary, so it never gets more
    decimals than it would between 1 and 10.

    >>> number(0.1 + 0.2), number(-1500), number(float("inf")), number(2e-9)
    ('0.3', '−1500', '∞', '2×$10^{−9}$')
    >>> number(-1.9999, 3, zeros=True), number(4060.9, 3), number(0.0508, 3, temperature=True, zeros=True)
    ('−2.00', '4061', '0.05')
    """
    if temperature and math.isfinite(value):
        value = round(value, digits - 1)
    value += 0.0  # −0.0 loses its sign
    if zeros and (temperature or _SMALLEST_PLAIN < abs(value) < _LARGEST_PLAIN):
        exponent = _exponent(value, digits)
        if temperature:
            exponent = max(exponent, 0)
        decimals = max(0, digits - 1 - exponent)
        return _typeset(f"{value:.{decimals}f}")
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    if 1 <= abs(value) < _LARGEST_PLAIN:  # the digits before the decimal mark are never rounded away
        digits = max(digits, len(f"{abs(value):.0f}"))
    if value == 0 or 0.9999 * _SMALLEST_PLAIN < abs(value) < _LARGEST_PLAIN:
        return _typeset(np.format_float_positional(value, precision=digits, fractional=False, unique=False, trim="-"))
    return as_a_power(value, digits)


def with_decimals(value: float, decimals: int | None, toward: int) -> Markup:
    """Write a table's number, with four digits if `decimals` is None. `toward` rounds it down (−1) or up (1)."""
    if math.isnan(value):
        return NO_ANSWER
    is_tiny = decimals is None and 0 < abs(value) < _SMALLEST_PLAIN
    if is_tiny or abs(value) >= _LARGEST_WITH_DECIMALS:
        return number(value, COMPUTED_DIGITS)
    if decimals is None:
        decimals = max(0, COMPUTED_DIGITS - 1 - _exponent(value, COMPUTED_DIGITS)) if value else 0
    return _typeset(f"{to_decimals(value, decimals, toward):.{decimals}f}")


def digits_of(value: float) -> int:
    """Return how many digits to print: all those of a number that a person typed, but four of a computed one.

    >>> digits_of(1013.25), digits_of(10**0.5)
    (7, 4)
    """
    looks_typed = math.isclose(float(f"{value:.{_MOST_TYPED_DIGITS}g}"), value, rel_tol=1e-11)
    return _MOST_TYPED_DIGITS if looks_typed else COMPUTED_DIGITS


def as_a_power(value: float, digits: int = _ALL_DIGITS) -> Markup:
    """Write a number as a power of ten.

    >>> as_a_power(1e6), as_a_power(0.0025)
    ('$10^{6}$', '2.5×$10^{−3}$')
    """
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    factor = f"{float(mantissa):g}"
    power = f"$10^{{{int(exponent)}}}$"
    return _typeset(power if factor == "1" else f"{factor}×{power}")


def on_a_scale(value: float, scale: Scale) -> Markup:
    """Write a tick's number. Nobody can count six zeros, so a log scale that has them is in powers of ten."""
    # An end may be a computed number. It is shortened, unless the scale is so narrow that it needs all its digits.
    may_be_shortened = value in scale.knots and scale.high - scale.low > 0.01 * abs(value)
    digits = digits_of(value) if may_be_shortened else _ALL_DIGITS
    has_long_numbers = scale.high >= 1e6 or scale.low < 1e-5
    if scale.log and not scale.origin and has_long_numbers:
        return as_a_power(value, digits)
    return number(value, digits)


def _exponent(value: float, digits: int) -> int:
    """Return the power of ten of a number's first digit, once it is rounded to `digits`. It is 0 for infinity."""
    _, _, exponent = f"{value:.{digits - 1}e}".partition("e")
    return int(exponent or 0)


def _typeset(text: str) -> Markup:
    return with_decimal_mark(text.replace("-", "−"))
