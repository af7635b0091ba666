"""Numbers in messages, in the log's units, and messages as sentences."""

from chartgen.language import numeral
from chartgen.markup import capitalized
from chartgen.units import Unit, parse_unit
from chartgen.units.rounding import four_digits, rounded, to_decimals

UP, DOWN = 1, -1  # the values of `toward`, which is 0 for rounding to the nearest


def time_unit(seconds: float) -> Unit:
    """Return the unit in which a time of this length is easiest to read."""
    if abs(seconds) < 2 * 60:
        return parse_unit("s", "time")
    if abs(seconds) < 3 * 3600:
        return parse_unit("min", "time")
    return parse_unit("h", "time")


def duration(seconds: float, toward: int = 0) -> str:
    """Write a time in a unit that suits it.

    >>> duration(7200.5), duration(7200.5, toward=UP)
    ('120 min', '120.1 min')
    >>> duration(45), duration(5400), duration(6 * 3600)
    ('45 s', '90 min', '6 h')
    """
    unit = time_unit(seconds)
    value = rounded(unit.from_si(float(seconds)), 4, toward=toward)
    return numeral(f"{without_minus_zero(value):.4g} {unit.label}")


def minutes(seconds: float, toward: int = 0) -> str:
    """Write a time in minutes, as all the times of a verdict are.

    >>> minutes(6 * 3600), minutes(15)
    ('360 min', '0.25 min')
    """
    return numeral(f"{four_digits(without_minus_zero(seconds / 60), toward)} min")


def log_cycles(amount: float, toward: int = 0) -> str:
    """Write a growth or a reduction, in log10.

    >>> log_cycles(0.1234, toward=UP)
    '0.13 log'
    """
    if amount < 1e6:
        amount = to_decimals(amount, 2, toward)
    return numeral(f"{amount:.6g} log")


def degrees(unit: Unit, temperature: float, toward: int = 0) -> str:
    """Write a temperature, which is given in °C, in the log's unit."""
    value = unit.from_si(float(temperature))
    digits = 3 if abs(value) < 100 else 2
    value = rounded(value, digits, temperature=True, toward=toward)
    return numeral(f"{without_minus_zero(value):.4g} {unit.label}")


def difference(unit: Unit, kelvins: float) -> str:
    """Write a difference of temperatures in the log's unit."""
    form = ".2g" if kelvins < 10 else ".0f"
    return numeral(f"{kelvins / unit.scale:{form}} {unit.label}")


def without_minus_zero(value: float) -> float:
    return value + 0.0


def as_a_sentence(message: str) -> str:
    """Give a clause a capital letter and a period."""
    return f"{capitalized(message).rstrip('.')}."
