"""Units whose dimension is not in the table: those made of known symbols, and those that are only a label."""

import math
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from chartgen.errors import InputError, quoted
from chartgen.units.registry import measure
from chartgen.units.spelling import Reading, in_order, is_plainly_spelled, label, readings, standard_spelling
from chartgen.units.symbols import BY_LABEL
from chartgen.units.unit import Unit

DEGREES = "°"
_LONGEST_LABEL = 40
_IN_SI = {"length": "m", "time": "s", "mass": "kg", "degree": "K", "energy": "J", "power": "W", "pressure": "Pa"}
# What stands for each symbol in the other system. A symbol that is not here keeps a unit as it is.
_COUNTERPARTS = {
    "us": {"m": "ft", "cm": "in", "mm": "in", "km": "mi", "kg": "lb", "g": "oz", "K": "°F", "°C": "°F", "L": "gal"}
    | {"J": "Btu", "kJ": "Btu", "W": "Btu/h", "kW": "Btu/h", "Pa": "psi", "kPa": "psi", "bar": "psi"},
    "si": {"ft": "m", "in": "mm", "mi": "km", "lb": "kg", "oz": "g", "°F": "K", "gal": "L", "Btu": "kJ", "psi": "kPa"},
}
_PREFIXES = {"p": 1e-12, "u": 1e-6, "n": 1e-9, "µ": 1e-6, "μ": 1e-6, "m": 1e-3, "": 1.0, "k": 1e3, "M": 1e6, "G": 1e9}
# Labels that convert among themselves: the family of each, and its size there.
_FAMILIES = {
    **{prefix + base: (base, size) for base in ("N", "V", "A", "Ω", "Hz", "mol") for prefix, size in _PREFIXES.items()},
    **{prefix + base: (base, size) for base in ("F", "H") for prefix, size in _PREFIXES.items() if size <= 1},
    **{prefix + "ohm": ("Ω", size) for prefix, size in _PREFIXES.items()},
    "farad": ("F", 1.0),
    "coulomb": ("C", 1.0),
    "kgf": ("N", 9.80665),
    "lbf": ("N", 0.45359237 * 9.80665),
    "kip": ("N", 453.59237 * 9.80665),
    "rpm": ("Hz", 1 / 60),
    "rad": ("rad", 1.0),
    DEGREES: ("rad", math.pi / 180),
}


class _Meaning(NamedTuple):
    kind: object  # equal for units that convert
    size: float
    label: str


def sure_reading(text: str) -> Reading | None:
    """None for a unit that is not known, and for one such as "ton" that may mean several things."""
    with suppress(InputError):
        if is_plainly_spelled(text):
            found = readings(text)
            single = [reading for reading in found if len(reading) == 1]
            likely = single or found
            return likely[0] if len(likely) == 1 else None
    return None


def open_dimension(text: str) -> str:
    if reading := sure_reading(text):
        in_si: list[tuple[str, int]] = []
        for symbol, power in reading:
            kind = BY_LABEL[symbol].kind
            in_si.append(("m", 3 * power) if kind == "volume" else (_IN_SI.get(kind, symbol), power))
        if measure(tuple(in_si))[0] == 1:
            return f"[{label(in_order(tuple(in_si)))}]"
    if len(text) > _LONGEST_LABEL or not text.isprintable():
        raise InputError(f"a unit is printable text of at most {_LONGEST_LABEL} characters, not {quoted(text)}")
    return f"{{{_as_a_label(text).label}}}"


def open_unit(text: str, dimension: str) -> Unit:
    """
    >>> open_unit("kW/m2", "[W/m²]").scale, round(open_unit("CAD/gal", "{CAD/L}").scale, 4)
    (1000.0, 0.2642)
    """
    own = dimension[1:-1]
    if text == own:
        return Unit(own)
    for base in _meanings(own, dimension):
        for meaning in _meanings(text, dimension):
            if meaning.kind == base.kind:
                return Unit(meaning.label, meaning.size / base.size)
    raise InputError(f"{quoted(text)} cannot be converted to {own}")


def open_counterpart(unit: Unit, dimension: str, system: str) -> Unit:
    """The unit itself, unless each of its symbols has a plain counterpart in that system."""
    reading = sure_reading(unit.label) if dimension.startswith("[") else None
    if reading is None or all(BY_LABEL[symbol].system in (system, "") for symbol, _ in reading):
        return unit
    swapped: list[tuple[str, int]] = []
    for symbol, power in reading:
        other = symbol if BY_LABEL[symbol].system in (system, "") else _COUNTERPARTS[system].get(symbol)
        if other is None:
            return unit
        swapped += [(own, own_power * power) for own, own_power in readings(other)[0]]
    text = label(in_order(tuple(swapped)))
    if system == "si" and {("kJ", 1), ("h", -1)} <= set(swapped):  # Btu/h
        text = label(in_order((("W", 1), *(part for part in swapped if part not in (("kJ", 1), ("h", -1))))))
    return open_unit(text, dimension)


def _meanings(text: str, dimension: str) -> Iterator[_Meaning]:
    if dimension.startswith("{"):
        yield _as_a_label(text)
        if text == "rpm":  # it counts turns, and so is a frequency; but it is also a speed of turning
            yield _Meaning(_as_a_label("rad/s").kind, math.tau / 60, text)
        return
    with suppress(InputError):
        for reading in readings(text):
            size, kind = measure(reading)
            yield _Meaning(kind, float(size), label(reading))


def _as_a_label(text: str) -> _Meaning:
    """What follows a slash may still be a known unit, as in CAD/L."""
    above, slash, below = (part.strip() for part in text.partition("/"))
    above = DEGREES if standard_spelling(above) == DEGREES else above or "1"
    family, size = _FAMILIES.get(above, (above, 1.0))
    if slash and (reading := sure_reading(below)):
        size_below, kind = measure(reading)
        below = f"({label(reading)})" if len(reading) > 1 else label(reading)
        return _Meaning((family, kind), size / float(size_below), f"{above}/{below}")
    return _Meaning((family, below), size, f"{above}{slash}{below}")
