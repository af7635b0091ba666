"""The dimensions that a variable can have, and their units in each system.

A dimension that is not in the table is called open, and is named after a unit: "[W/m²]" after its SI unit, and
"{CAD/L}" after a unit that is only a label.
"""

from dataclasses import dataclass

from chartgen.units.symbols import ZEROS
from chartgen.units.unit import Unit


@dataclass(frozen=True)
class Dimension:
    metric: dict[str, float]  # sizes by label, the SI unit first; these are read without importing pint
    usual: str  # the metric unit that an engineer expects an answer in
    counterparts: tuple[tuple[str, str], ...] = ()  # pairs of a metric unit and the US unit that is used in its place


DIMENSIONS = {
    "length": Dimension({"m": 1, "cm": 1e-2, "mm": 1e-3}, "mm", (("mm", "in"), ("m", "ft"))),
    "area": Dimension({"m²": 1, "cm²": 1e-4, "mm²": 1e-6}, "m²", (("cm²", "in²"), ("m²", "ft²"))),
    "volume": Dimension({"m³": 1, "L": 1e-3, "cm³": 1e-6}, "cm³", (("cm³", "in³"), ("L", "gal"), ("m³", "ft³"))),
    "time": Dimension({"s": 1, "min": 60, "h": 3600, "d": 86400}, "min"),
    "temperature": Dimension({"°C": 1, "K": 1}, "°C", (("°C", "°F"),)),
    "temperature difference": Dimension({"K": 1, "°C": 1}, "K", (("K", "°F"),)),
    "conductivity": Dimension({"W/(m K)": 1}, "W/(m K)", (("W/(m K)", "Btu/(h ft °F)"),)),
    "diffusivity": Dimension({"m²/s": 1, "mm²/s": 1e-6}, "mm²/s", (("mm²/s", "in²/min"), ("m²/s", "ft²/h"))),
    "density": Dimension({"kg/m³": 1, "g/cm³": 1e3}, "kg/m³", (("kg/m³", "lb/ft³"),)),
    "specific heat": Dimension({"J/(kg K)": 1, "kJ/(kg K)": 1e3}, "kJ/(kg K)", (("kJ/(kg K)", "Btu/(lb °F)"),)),
    "heat transfer coefficient": Dimension({"W/(m² K)": 1}, "W/(m² K)", (("W/(m² K)", "Btu/(h ft² °F)"),)),
    "thermal resistance": Dimension({"m² K/W": 1}, "m² K/W", (("m² K/W", "h ft² °F/Btu"),)),
    "speed": Dimension({"m/s": 1}, "m/s", (("m/s", "ft/min"),)),
    "power": Dimension({"W": 1, "kW": 1e3}, "kW", (("W", "Btu/h"), ("kW", "hp"))),
    "heat flow": Dimension({"W": 1, "kW": 1e3}, "kW", (("kW", "Btu/h"), ("kW", "ton"))),
    "energy": Dimension({"J": 1, "kJ": 1e3, "kWh": 3.6e6}, "kJ", (("kJ", "Btu"),)),
    "specific enthalpy": Dimension({"J/kg": 1, "kJ/kg": 1e3}, "kJ/kg", (("kJ/kg", "Btu/lb"),)),
    "mass": Dimension({"kg": 1, "g": 1e-3}, "kg", (("g", "oz"), ("kg", "lb"))),
    "mass flow": Dimension({"kg/s": 1, "kg/h": 1 / 3600}, "kg/h", (("kg/h", "lb/h"), ("kg/s", "lb/s"))),
    "volume flow": Dimension({"m³/s": 1, "m³/h": 1 / 3600}, "m³/h", (("m³/h", "cfm"),)),
    "pressure": Dimension({"Pa": 1, "kPa": 1e3}, "Pa", (("Pa", "inH₂O"), ("kPa", "psi"))),
    "specific power": Dimension({"kW/kW": 1}, "kW/kW", (("kW/kW", "hp/ton"), ("kW/kW", "kW/ton"))),
    "specific air flow": Dimension({"m³/(s W)": 1, "m³/(h kW)": 1 / 3.6e6}, "m³/(h kW)", (("m³/(h kW)", "cfm/ton"),)),
    "viscosity": Dimension({"Pa s": 1}, "Pa s", (("Pa s", "lb/(ft s)"),)),
    "share": Dimension({"": 1, "%": 1e-2}, "%"),
}


def is_open(dimension: str) -> bool:
    return dimension.startswith(("[", "{"))


def row_of(dimension: str) -> Dimension:
    """Return a dimension's row of the table. An open dimension gets a row with only the unit that names it."""
    if is_open(dimension):
        unit = dimension[1:-1]
        return Dimension({unit: 1}, unit)
    return DIMENSIONS[dimension]


def si_unit(dimension: str) -> Unit:
    """Return the unit that models compute in."""
    first_label = next(iter(row_of(dimension).metric))
    return make_unit(first_label, 1, dimension)


def usual_unit(dimension: str) -> Unit:
    """Return the metric unit that an engineer expects an answer in."""
    row = row_of(dimension)
    return make_unit(row.usual, row.metric[row.usual], dimension)


def make_unit(label: str, scale: float, dimension: str) -> Unit:
    """Make a unit. Only a temperature has a zero of its own; anywhere else a degree is a difference."""
    offset = ZEROS[label] if dimension == "temperature" else 0.0
    return Unit(label, float(scale), offset)


def with_article(dimension: str) -> str:
    """Name a dimension for a message: "an area", "a length"."""
    if is_open(dimension):
        return "a quantity"
    return f"an {dimension}" if dimension[0] in "aeiou" else f"a {dimension}"
