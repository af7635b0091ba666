"""Sizes and dimensions of compound units, from pint, which is imported on first use."""

from fractions import Fraction
from functools import cache, lru_cache
from typing import Any

from chartgen.units.spelling import Reading
from chartgen.units.symbols import BY_LABEL, CONSTANTS, SYMBOLS


@cache
def _registry() -> Any:
    import pint

    # With fractions a factor is rounded once, however many definitions it goes through.
    registry: Any = pint.UnitRegistry(None, non_int_type=Fraction)
    for definition in (*CONSTANTS, *(f"{symbol.name} = {symbol.definition}" for symbol in SYMBOLS)):
        registry.define(definition)
    return registry


@lru_cache(maxsize=4096)
def measure(reading: Reading) -> tuple[Fraction, object]:
    """A reading's size in SI base units, and a value that is equal for readings of one dimension."""
    powers = _registry().UnitsContainer()
    for symbol, power in reading:
        powers = powers.add(BY_LABEL[symbol].name, power)
    size, _ = _registry().get_root_units(powers)
    return Fraction(size), _registry().get_dimensionality(powers)
