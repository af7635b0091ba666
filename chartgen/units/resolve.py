"""The unit that a text means, given the dimension expected; and its counterpart in the other system."""

import math
from difflib import get_close_matches
from functools import lru_cache

from chartgen.errors import InputError, listing, quoted
from chartgen.units.dimensions import DIMENSIONS, is_open, make_unit
from chartgen.units.numbers import plain_text
from chartgen.units.open_units import open_counterpart, open_dimension, open_unit, sure_reading
from chartgen.units.registry import measure
from chartgen.units.spelling import (
    Reading,
    UnknownWord,
    doubtful_word,
    label,
    readings,
    standard_spelling,
    vocabulary,
)
from chartgen.units.symbols import BY_LABEL, ZEROS
from chartgen.units.unit import ONE, Unit

_SYSTEMS = ("si", "us")
_NO_UNIT = ("", "-", "1", "none", "dimensionless")


def parse_unit(text: object, dimension: str) -> Unit:
    """
    >>> parse_unit("w/m2k", "heat transfer coefficient")
    Unit(label='W/(m² K)', scale=1.0, offset=0.0)
    """
    plain = plain_text(text)
    if is_open(dimension):
        return open_unit(plain, dimension)
    if not plain and not (isinstance(text, str) and "" in DIMENSIONS[dimension].metric):
        raise InputError(f"expected a unit of {dimension}, found {quoted(text)}; {_choices(dimension)}")
    unit = _unit_or_complaint(plain, dimension)
    if isinstance(unit, str):
        raise InputError(unit)
    return unit


def declared_unit(text: str, *, is_a_difference: bool = False) -> tuple[str, Unit]:
    """The dimension that a user's unit has, and that unit. One that is not known is a label.

    >>> declared_unit("m3/h")[0], declared_unit("kW/m2")[0], declared_unit("CAD/L")[0], declared_unit("ΔK")[0]
    ('volume flow', '[W/m²]', '{CAD/L}', 'temperature difference')
    """
    plain = plain_text(text)
    if plain.lower() in _NO_UNIT:
        return "", ONE
    names = [name for name in DIMENSIONS if name != "power" or "hp" in plain]  # "heat flow" has the same units
    if is_a_difference or "Δ" in standard_spelling(plain):
        names.remove("temperature")
    dimension = next((name for name in names if plain in DIMENSIONS[name].metric), None)
    if dimension is None and (reading := sure_reading(plain)):
        dimension, plain = next((name for name in names if _fits(reading, name)), None), label(reading)
    dimension = dimension or open_dimension(plain)
    return dimension, parse_unit(plain, dimension)


def in_system(unit: Unit, dimension: str, system: str) -> Unit:
    """The unit itself if `system` uses it, or else the one that it uses for things of that size.

    >>> in_system(Unit("cm", 0.01), "length", "us").label
    'in'
    """
    if system not in _SYSTEMS:
        raise InputError(f"{quoted(system)} is not a system of units; use {listing(_SYSTEMS, 'or')}")
    if is_open(dimension):
        return open_counterpart(unit, dimension, system)
    side, pairs = _SYSTEMS.index(system), DIMENSIONS[dimension].counterparts
    if not pairs or any(unit.label == pair[side] for pair in pairs) or _belongs(unit, dimension, system):
        return unit

    def distance(pair: tuple[str, str]) -> float:
        return abs(math.log(parse_unit(pair[1 - side], dimension).scale / unit.scale))

    return parse_unit(min(pairs, key=distance)[side], dimension)


def with_article(dimension: str) -> str:
    if is_open(dimension):
        return "a quantity"
    return f"an {dimension}" if dimension[0] in "aeiou" else f"a {dimension}"


def _belongs(unit: Unit, dimension: str, system: str) -> bool:
    if unit.label in DIMENSIONS[dimension].metric:
        return system == "si"
    return any(
        all(BY_LABEL[symbol].system in (system, "") for symbol, _ in reading)
        for reading in readings(unit.label)
        if _fits(reading, dimension)
    )


@lru_cache(maxsize=1024)  # complaints too, since an alias can repeat one slip thousands of times
def _unit_or_complaint(text: str, dimension: str) -> Unit | str:
    metric = DIMENSIONS[dimension].metric
    if text in metric:
        return make_unit(text, metric[text], dimension)
    try:
        units = _units(text, dimension)
    except UnknownWord as error:
        return _unknown(error.word, text, dimension)
    except InputError as error:
        return f"{error} of {dimension}; {_choices(dimension)}"
    if not units:
        return _misfit(text, dimension)
    if len(units) > 1:
        return f"{quoted(text)} could mean {listing((unit.label for unit in units), 'or')}; write the one that you mean"
    if dimension == "temperature" and "Δ" in standard_spelling(text):
        return f"{quoted(text)} is a temperature difference, but a temperature is expected; use {units[0].label}"
    return units[0]


def _units(text: str, dimension: str) -> list[Unit]:
    found = readings(text)
    if len(found) == 1:
        printed, metric = label(found[0]), DIMENSIONS[dimension].metric
        if scale := metric.get(printed.replace("°C", "K")):
            return [make_unit(printed, scale, dimension)]
    return [make_unit(label(each), float(measure(each)[0]), dimension) for each in found if _fits(each, dimension)]


def _fits(reading: Reading, dimension: str) -> bool:
    if dimension == "temperature":
        return label(reading) in ZEROS
    model = readings(DIMENSIONS[dimension].usual)[0]
    if dimension == "specific power" and not any(BY_LABEL[symbol].kind in ("power", "energy") for symbol, _ in reading):
        return False  # mm/m has no dimension either
    return measure(reading)[1] == measure(model)[1]


def _misfit(text: str, dimension: str) -> str:
    for reading in readings(text):
        if actual := next((name for name in DIMENSIONS if _fits(reading, name)), None):
            expected = with_article(dimension)
            return f"{quoted(text)} is a unit of {actual}, but {expected} is expected; {_choices(dimension)}"
    if word := doubtful_word(text):
        return _unknown(word, text, dimension)
    return f"{quoted(text)} is not a unit of {dimension}; {_choices(dimension)}"


def _unknown(word: str, text: str, dimension: str) -> str:
    """Suggests only what would be accepted."""
    complaint = f"{quoted(word)} is not a known unit"
    for close in get_close_matches(word.lower(), {known.lower() for known in vocabulary()}, n=6, cutoff=0.5):
        try:
            units = _units(standard_spelling(text).replace(word, close), dimension)
        except InputError:
            continue
        if len(units) == 1:
            return f'{complaint}; did you mean "{units[0].label}"?'
    return f"{complaint} of {dimension}; {_choices(dimension)}"


def _choices(dimension: str) -> str:
    row = DIMENSIONS[dimension]
    labels = dict.fromkeys([*filter(None, row.metric), *(us for _, us in row.counterparts)])
    return f"use {listing(labels, 'or')}"
