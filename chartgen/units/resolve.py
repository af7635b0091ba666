"""The unit that a text means, given the dimension expected; and its counterpart in the other system."""

import math
from collections.abc import Iterable
from difflib import get_close_matches
from functools import lru_cache

from chartgen.errors import InputError, listing, quoted
from chartgen.units.dimensions import DIMENSIONS, is_open, make_unit, with_article
from chartgen.units.labels import Reading, label
from chartgen.units.numbers import plain_text
from chartgen.units.open_units import open_counterpart, open_dimension, open_unit, sure_reading
from chartgen.units.registry import measure
from chartgen.units.spelling import UnknownWord, doubtful_word, readings, vocabulary
from chartgen.units.symbols import BY_LABEL, ZEROS
from chartgen.units.unit import ONE, Unit
from chartgen.units.words import standard_spelling

_SYSTEMS = ("si", "us")
_NO_UNIT = ("", "-", "1", "none", "dimensionless")


def parse_unit(text: object, dimension: str) -> Unit:
    """Read a unit of the expected dimension, however it is spelled.

    >>> parse_unit("w/m2k", "heat transfer coefficient")
    Unit(label='W/(m² K)', scale=1.0, offset=0.0)
    """
    plain = plain_text(text)
    if is_open(dimension):
        return open_unit(plain, dimension)
    is_a_bare_share = isinstance(text, str) and "" in DIMENSIONS[dimension].metric
    if not plain and not is_a_bare_share:
        raise InputError(f"expected a unit of {dimension}, found {quoted(text)}; {_choices(dimension)}")
    unit = _unit_or_message(plain, dimension)
    if isinstance(unit, str):
        raise InputError(unit)
    return unit


def declared_unit(text: str, *, is_a_difference: bool = False) -> tuple[str, Unit]:
    """Read a unit of any dimension, and return its dimension too. A unit that is not known is kept as a label.

    >>> declared_unit("m3/h")[0], declared_unit("kW/m2")[0], declared_unit("CAD/L")[0], declared_unit("ΔK")[0]
    ('volume flow', '[W/m²]', '{CAD/L}', 'temperature difference')
    """
    plain = plain_text(text)
    if plain.lower() in _NO_UNIT:
        return "", ONE
    candidates = list(DIMENSIONS)
    if "hp" not in plain:
        candidates.remove("power")  # "heat flow" has the same units
    if is_a_difference or _marks_a_difference(plain):
        candidates.remove("temperature")
    dimension = next((name for name in candidates if plain in DIMENSIONS[name].metric), None)
    if dimension is None and (reading := sure_reading(plain)):
        dimension = _dimension_of(reading, candidates)
        plain = label(reading)
    dimension = dimension or open_dimension(plain)
    return dimension, parse_unit(plain, dimension)


def in_system(unit: Unit, dimension: str, system: str) -> Unit:
    """Return the unit itself if `system` uses it, or else the unit that it uses for things of that size.

    >>> in_system(Unit("cm", 0.01), "length", "us").label
    'in'
    """
    if system not in _SYSTEMS:
        raise InputError(f"{quoted(system)} is not a system of units; use {listing(_SYSTEMS, 'or')}")
    if is_open(dimension):
        return open_counterpart(unit, dimension, system)
    # Each unit that this system uses, with the unit of the other system that it replaces:
    pairs = list(DIMENSIONS[dimension].counterparts)
    if system == "us":
        pairs = [(us, si) for si, us in pairs]
    if not pairs or any(unit.label == native for native, _ in pairs) or _belongs(unit, dimension, system):
        return unit

    def difference_in_size(pair: tuple[str, str]) -> float:
        _, foreign = pair
        return abs(math.log(parse_unit(foreign, dimension).scale / unit.scale))

    native, _ = min(pairs, key=difference_in_size)
    return parse_unit(native, dimension)


def _belongs(unit: Unit, dimension: str, system: str) -> bool:
    """Return whether a system uses every symbol of the unit."""
    if unit.label in DIMENSIONS[dimension].metric:
        return system == "si"
    for reading in readings(unit.label):
        if _fits(reading, dimension) and all(BY_LABEL[symbol].is_used_in(system) for symbol, _ in reading):
            return True
    return False


def _marks_a_difference(text: str) -> bool:
    return "Δ" in standard_spelling(text)


@lru_cache(maxsize=1024)
def _unit_or_message(text: str, dimension: str) -> Unit | str:
    """Return the unit, or why there is none. Refusals are cached too: an alias can repeat a slip thousands of times."""
    metric = DIMENSIONS[dimension].metric
    if text in metric:
        return make_unit(text, metric[text], dimension)
    try:
        units = _fitting_units(text, dimension)
    except UnknownWord as error:
        return _unknown_word_message(error.word, text, dimension)
    except InputError as error:
        return f"{error} of {dimension}; {_choices(dimension)}"
    if not units:
        return _wrong_dimension_message(text, dimension)
    if len(units) > 1:
        return f"{quoted(text)} could mean {listing((unit.label for unit in units), 'or')}; write the one that you mean"
    if dimension == "temperature" and _marks_a_difference(text):
        return f"{quoted(text)} is a temperature difference, but a temperature is expected; use {units[0].label}"
    return units[0]


def _fitting_units(text: str, dimension: str) -> list[Unit]:
    """Return the meanings of a text that have the dimension."""
    candidates = readings(text)
    if len(candidates) == 1:  # the table may have its size, which saves importing pint
        printed = label(candidates[0])
        if scale := DIMENSIONS[dimension].metric.get(printed.replace("°C", "K")):
            return [make_unit(printed, scale, dimension)]
    fitting = [reading for reading in candidates if _fits(reading, dimension)]
    return [make_unit(label(reading), float(measure(reading).size), dimension) for reading in fitting]


def _fits(reading: Reading, dimension: str) -> bool:
    if dimension == "temperature":
        return label(reading) in ZEROS
    has_a_power = any(BY_LABEL[symbol].kind in ("power", "energy") for symbol, _ in reading)
    if dimension in ("specific power", "specific air flow") and not has_a_power:
        return False  # mm/m cancels as kW/kW does, and 1/Pa is m³/(s W)
    usual = readings(DIMENSIONS[dimension].usual)[0]
    return measure(reading).dimensionality == measure(usual).dimensionality


def _dimension_of(reading: Reading, candidates: Iterable[str]) -> str | None:
    return next((dimension for dimension in candidates if _fits(reading, dimension)), None)


def _wrong_dimension_message(text: str, dimension: str) -> str:
    for reading in readings(text):
        if actual := _dimension_of(reading, DIMENSIONS):
            expected = with_article(dimension)
            return f"{quoted(text)} is a unit of {actual}, but {expected} is expected; {_choices(dimension)}"
    if word := doubtful_word(text):
        return _unknown_word_message(word, text, dimension)
    return f"{quoted(text)} is not a unit of {dimension}; {_choices(dimension)}"


def _unknown_word_message(word: str, text: str, dimension: str) -> str:
    """Refuse a word of a unit, and suggest a similar word only if the unit would be accepted with it."""
    known_words = {known.lower() for known in vocabulary()}
    for similar in get_close_matches(word.lower(), known_words, n=6, cutoff=0.5):
        try:
            units = _fitting_units(standard_spelling(text).replace(word, similar), dimension)
        except InputError:
            continue
        if len(units) == 1:
            return f'{quoted(word)} is not a known unit; did you mean "{units[0].label}"?'
    return f"{quoted(word)} is not a known unit of {dimension}; {_choices(dimension)}"


def _choices(dimension: str) -> str:
    row = DIMENSIONS[dimension]
    metric_labels = [metric for metric in row.metric if metric]
    us_labels = [us for _, us in row.counterparts]
    return f"use {listing(dict.fromkeys(metric_labels + us_labels), 'or')}"
