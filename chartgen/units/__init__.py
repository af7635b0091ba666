"""Numbers and units as people type them. "SI" means SI base units, with temperatures in °C."""

from chartgen.units.dimensions import si_unit, usual_unit
from chartgen.units.numbers import parse_number
from chartgen.units.quantities import parse_length, parse_quantity
from chartgen.units.resolve import declared_unit, in_system, parse_unit
from chartgen.units.unit import ONE, Quantity, Unit

__all__ = [
    "ONE",
    "Quantity",
    "Unit",
    "declared_unit",
    "in_system",
    "parse_length",
    "parse_number",
    "parse_quantity",
    "parse_unit",
    "si_unit",
    "usual_unit",
]
