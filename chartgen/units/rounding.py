"""Round numbers for people."""

import math
from itertools import count


def tidy(value: float) -> float:
    """Without the noise that a conversion leaves in the last digits."""
    return float(f"{value:.13g}") + 0.0


def rounded(value: float, digits: int, temperature: bool = False, toward: int = 0) -> float:
    """To the nearest, or down for a `toward` of −1 and up for 1. A temperature has one decimal fewer than `digits`.

    >>> rounded(62.48, 3), rounded(62.48, 3, toward=-1), rounded(100.44, 2, temperature=True)
    (62.5, 62.4, 100.4)
    """
    if not 1e-300 < abs(value) < 1e300:
        return value
    first_digit = 0 if temperature else math.floor(math.log10(abs(value)))
    return to_decimals(value, digits - 1 - first_digit, toward)


def to_decimals(value: float, decimals: int, toward: int = 0) -> float:
    """`toward` is as for `rounded`.

    >>> to_decimals(1.004, 2), to_decimals(1.004, 2, toward=1), to_decimals(45.9, 0, toward=-1)
    (1.0, 1.01, 45.0)
    """
    step = 10.0**-decimals
    steps = round(value / step, 9)  # noise in the last digits must not cost a whole step
    if toward > 0:
        return tidy(step * math.ceil(steps))
    if toward < 0:
        return tidy(step * math.floor(steps))
    return tidy(step * round(steps))


def four_digits(value: float, toward: int = 0) -> str:
    """Four digits, but never fewer than the whole number has. `toward` is as for `rounded`.

    >>> four_digits(67.6817), four_digits(24045.4)
    ('67.68', '24045')
    >>> four_digits(49.9996, -1), four_digits(1.00001, 1), four_digits(-2.3451, -1), four_digits(0.3, -1)
    ('49.99', '1.001', '-2.346', '0.3')
    """
    if toward:
        value = rounded(value, len(f"{abs(value):.0f}") if 1e4 <= abs(value) < 1e9 else 4, toward=toward)
    return f"{value:.0f}" if 1e4 <= abs(value) < 1e9 else f"{value:.4g}"


def round_step(most: float) -> float:
    """The greatest 1, 2 or 5 times a power of ten that is no more than `most`.

    >>> round_step(0.3), round_step(50)
    (0.2, 50.0)
    """
    power = 10.0 ** math.floor(math.log10(most))
    return max(digit * power for digit in (1, 2, 5) if digit * power <= most * (1 + 1e-9))


def roundest(low: float, near: float, high: float) -> float:
    """`near` with the fewest digits that keep it between `low` and `high`.

    >>> roundest(70, 78.4, 95), roundest(0.12, 0.137, 0.14)
    (80.0, 0.14)
    """
    candidates = (round(near, places) for places in count(-math.ceil(math.log10(high - low))))
    return next(value for value in candidates if low <= value <= high)


def round_range(low: float, high: float, *, log: bool = False) -> tuple[float, float]:
    """Moved outward to round numbers.

    >>> round_range(3.26, 18.13), round_range(0.0059, 0.077, log=True)
    ((2.0, 20.0), (0.005, 0.1))
    """
    if log and high > 5 * low:
        below = round_step(low)
        above = next(
            tidy(factor * round_step(high)) for factor in (1, 2, 2.5) if _is_round(factor * round_step(high), high)
        )
        return tidy(below), above
    step = round_step(min((high - low) / 4.5, low if log else math.inf))
    return tidy(step * math.floor(round(low / step, 6))), tidy(step * math.ceil(round(high / step, 6)))


def _is_round(value: float, at_least: float) -> bool:
    return value >= at_least * (1 - 1e-9) and math.isclose(round_step(value), value)
