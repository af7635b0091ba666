"""Numbers in messages, in the log's units, and messages as sentences."""

from chartgen.language import numeral
from chartgen.units import Unit, parse_unit
from chartgen.units.rounding import four_digits, rounded, to_decimals


def time_unit(seconds: float) -> Unit:
    return parse_unit("s" if abs(seconds) < 120 else "min" if abs(seconds) < 3 * 3600 else "h", "time")


def duration(seconds: float, toward: int = 0) -> str:
    """Rounded to the nearest, or up for a `toward` of 1 and down for −1.

    >>> duration(7200.5), duration(7200.5, toward=1)
    ('120 min', '120.1 min')
    >>> duration(45), duration(5400), duration(6 * 3600)
    ('45 s', '90 min', '6 h')
    """
    unit = time_unit(seconds)
    return numeral(f"{rounded(unit.from_si(float(seconds)), 4, toward=toward) + 0.0:.4g} {unit.label}")


def minutes(seconds: float, toward: int = 0) -> str:
    """As `duration`, for a verdict, whose times all have one unit.

    >>> minutes(6 * 3600), minutes(15)
    ('360 min', '0.25 min')
    """
    return numeral(f"{four_digits(seconds / 60 + 0.0, toward)} min")


def log_cycles(amount: float, toward: int = 0) -> str:
    """
    >>> log_cycles(0.1234, toward=1)
    '0.13 log'
    """
    return numeral(f"{to_decimals(amount, 2, toward) if amount < 1e6 else amount:.6g} log")


def degrees(unit: Unit, temperature: float, toward: int = 0) -> str:
    value = unit.from_si(float(temperature))
    digits = 3 if abs(value) < 100 else 2
    return numeral(f"{rounded(value, digits, temperature=True, toward=toward) + 0.0:.4g} {unit.label}")


def difference(unit: Unit, kelvins: float) -> str:
    return numeral(
        f"{kelvins / unit.scale:.2g} {unit.label}" if kelvins < 10 else f"{kelvins / unit.scale:.0f} {unit.label}"
    )


def as_a_sentence(message: str) -> str:
    return f"{message[:1].upper()}{message[1:].rstrip('.')}."
