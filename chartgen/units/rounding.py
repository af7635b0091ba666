"""Round numbers for people."""

import math

_FEWEST_STEPS = 4.5  # in a range whose ends are rounded to a step
_NOISE = 1e-9  # relative


def tidy(value: float) -> float:
    """Drop the noise that a conversion leaves in the last digits, and the sign of a negative zero."""
    return float(f"{value:.13g}") + 0.0


def rounded(value: float, digits: int, temperature: bool = False, toward: int = 0) -> float:
    """Round to significant digits: to the nearest, or down if `toward` is −1 and up if it is 1.

    A temperature has no true zero, so it is rounded to `digits` − 1 decimals whatever its size.

    >>> rounded(62.48, 3), rounded(62.48, 3, toward=-1), rounded(100.44, 2, temperature=True)
    (62.5, 62.4, 100.4)
    """
    if not 1e-300 < abs(value) < 1e300:
        return value
    first_digit = 0 if temperature else math.floor(math.log10(abs(value)))
    return to_decimals(value, digits - 1 - first_digit, toward)


def to_decimals(value: float, decimals: int, toward: int = 0) -> float:
    """Round to a number of decimals. `toward` is as for `rounded`.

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
    """Write a number with four digits, or with all those before its point. `toward` is as for `rounded`.

    >>> four_digits(67.6817), four_digits(24045.4)
    ('67.68', '24045')
    >>> four_digits(49.9996, -1), four_digits(1.00001, 1), four_digits(-2.3451, -1), four_digits(0.3, -1)
    ('49.99', '1.001', '-2.346', '0.3')
    """
    if toward:
        digits = len(f"{abs(value):.0f}") if _is_written_whole(value) else 4
        value = rounded(value, digits, toward=toward)
    return f"{value:.0f}" if _is_written_whole(value) else f"{value:.4g}"


def _is_written_whole(value: float) -> bool:
    return 1e4 <= abs(value) < 1e9


def round_step(most: float) -> float:
    """Return the greatest 1, 2 or 5 times a power of ten that is no more than `most`.

    >>> round_step(0.3), round_step(50)
    (0.2, 50.0)
    """
    power = 10.0 ** math.floor(math.log10(most))
    return max(digit * power for digit in (1, 2, 5) if digit * power <= most * (1 + _NOISE))


def roundest(low: float, near: float, high: float) -> float:
    """Round `near` to the fewest digits that keep it between `low` and `high`.

    >>> roundest(70, 78.4, 95), roundest(0.12, 0.137, 0.14)
    (80.0, 0.14)
    """
    decimals = -math.ceil(math.log10(high - low))
    while not low <= round(near, decimals) <= high:
        decimals += 1
    return round(near, decimals)


def round_range(low: float, high: float, *, log: bool = False) -> tuple[float, float]:
    """Move the ends of a range outward to round numbers.

    >>> round_range(3.26, 18.13), round_range(0.0059, 0.077, log=True)
    ((2.0, 20.0), (0.005, 0.1))
    """
    if log and high > 5 * low:
        return tidy(round_step(low)), _round_step_above(high)
    longest_step = (high - low) / _FEWEST_STEPS
    if log:
        longest_step = min(longest_step, low)  # or the low end would be rounded to zero
    step = round_step(longest_step)
    steps_to_low = math.floor(round(low / step, 6))
    steps_to_high = math.ceil(round(high / step, 6))
    return tidy(step * steps_to_low), tidy(step * steps_to_high)


def _round_step_above(least: float) -> float:
    """Return the smallest 1, 2 or 5 times a power of ten that is no less than `least`."""
    below = round_step(least)
    if below >= least * (1 - _NOISE):
        return tidy(below)
    return tidy(round_step(2.5 * below))  # 1 becomes 2, 2 becomes 5, and 5 becomes 10
