"""Numbers in messages, in the log's units."""

from chartgen.units import Unit, parse_unit


def time_unit(seconds: float) -> Unit:
    return parse_unit("s" if abs(seconds) < 120 else "min" if abs(seconds) < 3 * 3600 else "h", "time")


def duration(seconds: float) -> str:
    """
    >>> duration(45), duration(5400), duration(6 * 3600)
    ('45 s', '90 min', '6 h')
    """
    unit = time_unit(seconds)
    return f"{unit.from_si(float(seconds)) + 0.0:.4g} {unit.label}"


def degrees(unit: Unit, temperature: float) -> str:
    return f"{round(unit.from_si(float(temperature)), 2) + 0.0:.4g} {unit.label}"


def difference(unit: Unit, kelvins: float) -> str:
    return f"{kelvins / unit.scale:.2g} {unit.label}" if kelvins < 10 else f"{kelvins / unit.scale:.0f} {unit.label}"
