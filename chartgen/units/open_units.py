"""Units whose dimension is not in the table: those made of known symbols, and those that are only a label."""

import math
from typing import NamedTuple

from chartgen.errors import InputError, quoted
from chartgen.units.labels import Reading, in_order, label
from chartgen.units.numbers import plain_text
from chartgen.units.registry import measure
from chartgen.units.spelling import is_plainly_spelled, readings
from chartgen.units.symbols import BY_LABEL
from chartgen.units.unit import Unit
from chartgen.units.words import UnreadableUnit, standard_spelling

DEGREES = "°"
_LONGEST_LABEL = 40  # characters
_GRAVITY = 9.80665  # m/s²
_SI_SYMBOLS = {"length": "m", "time": "s", "mass": "kg", "degree": "K", "energy": "J", "power": "W", "pressure": "Pa"}

# What stands for each symbol in the other system. A symbol that is not here keeps a unit as it is.
_US_COUNTERPARTS = {
    "m": "ft", "cm": "in", "mm": "in", "km": "mi", "kg": "lb", "g": "oz", "K": "°F", "°C": "°F", "L": "gal",
    "J": "Btu", "kJ": "Btu", "W": "Btu/h", "kW": "Btu/h", "Pa": "psi", "kPa": "psi", "bar": "psi",
}  # fmt: skip
_SI_COUNTERPARTS = {
    "ft": "m", "in": "mm", "mi": "km", "lb": "kg", "oz": "g", "°F": "K", "gal": "L", "Btu": "kJ", "psi": "kPa",
}  # fmt: skip
_KILOJOULES_PER_HOUR = {("kJ", 1), ("h", -1)}
_PREFIXES = {"p": 1e-12, "u": 1e-6, "n": 1e-9, "µ": 1e-6, "μ": 1e-6, "m": 1e-3, "": 1.0, "k": 1e3, "M": 1e6, "G": 1e9}


def _label_families() -> dict[str, tuple[str, float]]:
    """Return the labels that convert among themselves, each with the base unit of its family and its size in that."""
    families = {
        "farad": ("F", 1.0),
        "coulomb": ("C", 1.0),
        "kgf": ("N", _GRAVITY),
        "lbf": ("N", 0.45359237 * _GRAVITY),
        "kip": ("N", 453.59237 * _GRAVITY),
        "rpm": ("Hz", 1 / 60),
        "rad": ("rad", 1.0),
        DEGREES: ("rad", math.pi / 180),
    }
    for prefix, size in _PREFIXES.items():
        for base in ("N", "V", "A", "Ω", "Hz", "mol"):
            families[prefix + base] = (base, size)
        families[prefix + "ohm"] = ("Ω", size)
        if size <= 1:
            families[prefix + "F"] = ("F", size)
            families[prefix + "H"] = ("H", size)
    return families


_FAMILIES = _label_families()


class _Meaning(NamedTuple):
    kind: object  # equal for units that convert
    size: float
    label: str


def sure_reading(text: str) -> Reading | None:
    """Return a unit's only meaning, or None if it is not known or may mean several things, as "ton" does."""
    try:
        candidates = readings(text) if is_plainly_spelled(text) else []
    except InputError:
        return None
    single_symbols = [reading for reading in candidates if len(reading) == 1]
    likely = single_symbols or candidates
    return likely[0] if len(likely) == 1 else None


def open_dimension(text: str) -> str:
    """Name the dimension of a unit that fits no row of the table."""
    if reading := sure_reading(text):
        in_si = _in_si_symbols(reading)
        if measure(in_si).size == 1:
            return "[" + label(in_order(in_si)) + "]"
    if len(text) > _LONGEST_LABEL or not text.isprintable():
        raise InputError(f"a unit is printable text of at most {_LONGEST_LABEL} characters, not {quoted(text)}")
    as_a_label = _as_a_label(text).label
    if plain_text(as_a_label) != as_a_label:  # it could not be typed again as it is printed
        raise UnreadableUnit(text)
    return "{" + as_a_label + "}"


def _in_si_symbols(reading: Reading) -> Reading:
    factors = []
    for symbol, power in reading:
        kind = BY_LABEL[symbol].kind
        if kind == "volume":
            factors.append(("m", 3 * power))
        else:
            factors.append((_SI_SYMBOLS.get(kind, symbol), power))
    return tuple(factors)


def open_unit(text: str, dimension: str) -> Unit:
    """Read a unit of an open dimension. Its scale is relative to the unit that names the dimension.

    >>> open_unit("kW/m2", "[W/m²]").scale, round(open_unit("CAD/gal", "{CAD/L}").scale, 4)
    (1000.0, 0.2642)
    """
    base_label = dimension[1:-1]
    if text == base_label:
        return Unit(base_label)
    for base in _meanings(base_label, dimension):
        for meaning in _meanings(text, dimension):
            if meaning.kind == base.kind:
                return Unit(meaning.label, meaning.size / base.size)
    raise InputError(f"{quoted(text)} cannot be converted to {base_label}")


def open_counterpart(unit: Unit, dimension: str, system: str) -> Unit:
    """Return a unit's counterpart in `system`, or the unit itself if one of its symbols has no plain counterpart."""
    reading = None if _is_only_a_label(dimension) else sure_reading(unit.label)
    if reading is None or all(BY_LABEL[symbol].is_used_in(system) for symbol, _ in reading):
        return unit
    counterparts = _SI_COUNTERPARTS if system == "si" else _US_COUNTERPARTS
    factors: list[tuple[str, int]] = []
    for symbol, power in reading:
        counterpart = symbol if BY_LABEL[symbol].is_used_in(system) else counterparts.get(symbol)
        if counterpart is None:
            return unit
        factors += [(new_symbol, new_power * power) for new_symbol, new_power in readings(counterpart)[0]]
    if system == "si" and _KILOJOULES_PER_HOUR.issubset(factors):  # Btu/h becomes W
        factors = [factor for factor in factors if factor not in _KILOJOULES_PER_HOUR]
        factors.append(("W", 1))
    try:
        return open_unit(label(in_order(factors)), dimension)
    except InputError:  # Btu/h for W can make a unit too long, or a power too high, to be read
        return unit


def _is_only_a_label(dimension: str) -> bool:
    return dimension.startswith("{")


def _meanings(text: str, dimension: str) -> list[_Meaning]:
    if _is_only_a_label(dimension):
        meanings = [_as_a_label(text)]
        if text == "rpm":  # it counts turns, and so is a frequency; but it is also a speed of turning
            meanings.append(_Meaning(_as_a_label("rad/s").kind, math.tau / 60, text))
        reading = sure_reading(text)
        if reading and all(power < 0 for _, power in reading):  # s⁻¹ is the label 1/s
            meanings.append(_as_a_label(label(reading)))
        return meanings
    try:
        return [_as_symbols(reading) for reading in readings(text)]
    except InputError:
        return []


def _as_symbols(reading: Reading) -> _Meaning:
    size, kind = measure(reading)
    return _Meaning(kind, float(size), label(reading))


def _as_a_label(text: str) -> _Meaning:
    """Read a unit that is only a label. What follows a slash may still be a known unit, as in CAD/L."""
    above, slash, below = text.partition("/")
    above = above.strip() or "1"
    below = below.strip()
    if standard_spelling(above) == DEGREES:
        above = DEGREES
    family, size = _FAMILIES.get(above, (above, 1.0))
    reading = sure_reading(below) if slash else None
    if reading is None:
        return _Meaning((family, below), size, f"{above}{slash}{below}")
    divisor = _as_symbols(reading)
    below = f"({divisor.label})" if len(reading) > 1 else divisor.label
    return _Meaning((family, divisor.kind), size / divisor.size, f"{above}/{below}")
