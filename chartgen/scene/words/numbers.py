"""Numbers as a sheet prints them."""

import math

import numpy as np

from chartgen.language import with_decimal_mark
from chartgen.markup import Markup
from chartgen.scene.scale import Scale

ANSWER_DIGITS = 3
_MOST_TYPED_DIGITS = 7


def number(value: float, digits: int = 10, temperature: bool = False, zeros: bool = False) -> Markup:
    """Plain where that stays readable, with a true minus sign and the language's decimal mark.

    `zeros` keeps those that count as digits.

    >>> number(0.1 + 0.2), number(-1500), number(float("inf")), number(2e-9)
    ('0.3', '−1500', '∞', '2×$10^{−9}$')
    >>> number(-1.9999, 3, zeros=True), number(4060.9, 3), number(0.0508, 3, temperature=True, zeros=True)
    ('−2.00', '4061', '0.05')
    """
    if temperature and math.isfinite(value):  # its zero is arbitrary, so digits near it mean nothing
        value = round(value, digits - 1)
    if zeros and (1e-7 < abs(value) < 1e9 or temperature):
        power = int(f"{value:.{digits - 1}e}".partition("e")[2] or 0)
        decimals = max(0, digits - 1 - (max(power, 0) if temperature else power))
        return _as_set(f"{value + 0.0:.{decimals}f}")
    if 1 <= abs(value) < 1e9:
        digits = max(digits, len(f"{abs(value):.0f}"))
    if math.isinf(value):
        text = "∞" if value > 0 else "-∞"
    elif value == 0 or 0.9999e-7 < abs(value) < 1e9:
        text = np.format_float_positional(value + 0.0, precision=digits, fractional=False, unique=False, trim="-")
    else:
        text = as_a_power(value, digits)
    return _as_set(text)


def _as_set(text: str) -> Markup:
    return with_decimal_mark(text.replace("-", "−"))


def digits_of(value: float) -> int:
    """All those of a number that a person typed, but four of one that a program computed.

    >>> digits_of(1013.25), digits_of(10**0.5)
    (7, 4)
    """
    return _MOST_TYPED_DIGITS if math.isclose(float(f"{value:.{_MOST_TYPED_DIGITS}g}"), value, rel_tol=1e-11) else 4


def as_a_power(value: float, digits: int = 10) -> Markup:
    """
    >>> as_a_power(1e6), as_a_power(0.0025)
    ('$10^{6}$', '2.5×$10^{−3}$')
    """
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    return _as_set(f"{float(mantissa):g}×$10^{{{int(exponent)}}}$".removeprefix("1×"))


def on_a_scale(value: float, scale: Scale) -> Markup:
    """Nobody can count six zeros, so a log scale that has such numbers is in powers of ten throughout."""
    has_long_numbers = scale.high >= 1e6 or scale.low < 1e-5
    digits = digits_of(value) if value in scale.knots and scale.high - scale.low > 0.01 * abs(value) else 10
    return as_a_power(value, digits) if scale.log and not scale.origin and has_long_numbers else number(value, digits)
