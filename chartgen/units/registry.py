"""Sizes and dimensions of compound units, from pint, which is imported on first use."""

from fractions import Fraction
from functools import cache, lru_cache
from typing import Any, NamedTuple

from chartgen.units.labels import Reading
from chartgen.units.symbols import BY_LABEL, CONSTANTS, SYMBOLS


class Measure(NamedTuple):
    size: Fraction  # in SI base units
    dimensionality: frozenset[tuple[str, int]]  # the base dimensions, with their powers


@cache
def _registry() -> Any:
    import pint

    # With fractions a factor is rounded once, however many definitions it goes through.
    registry: Any = pint.UnitRegistry(None, non_int_type=Fraction)
    for constant in CONSTANTS:
        registry.define(constant)
    for symbol in SYMBOLS:
        registry.define(f"{symbol.name} = {symbol.definition}")
    return registry


@lru_cache(maxsize=4096)
def measure(reading: Reading) -> Measure:
    registry = _registry()
    powers = registry.UnitsContainer()
    for symbol, power in reading:
        powers = powers.add(BY_LABEL[symbol].name, power)
    size, _ = registry.get_root_units(powers)
    # pint's own container must not leave this module: compared with a user's text, it would parse that text.
    return Measure(Fraction(size), frozenset(registry.get_dimensionality(powers).items()))
