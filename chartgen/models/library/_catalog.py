"""The balance of a catalog's condensing unit and coils, in Ganni's units."""

import math
from collections.abc import Mapping

import numpy as np

from chartgen.models.model import Caution, Formula, Show
from chartgen.models.value import Value
from chartgen.models.variable import Bounds, Variable, choice
from chartgen.papers.ganni import catalog
from chartgen.physics.arrays import Floats

# Evaporating temperatures in °F. The thesis states no range; these cover the points at which it uses the units.
DATA_RANGE = {"chill": (-5.0, 35.0), "freeze": (-46.0, 0.0)}
_ROUNDING = 1e-9  # °F

CONDENSING_UNIT = choice("condensing_unit", "Condensing unit", *catalog.UNITS)
COIL = Variable("coil", "Size of coil", bounds=Bounds(1, catalog.COIL_COUNT))
COILS = Variable("coils", "Number of coils", "m", bounds=Bounds(1, math.inf, "[)"))

# The capacity of a condensing unit in tons, and its inverse.
UNIT_FORMULAS = (
    Formula("load", lambda condensing_unit, evaporating: catalog.UNITS[condensing_unit].capacity(evaporating)),
    Formula("evaporating", lambda condensing_unit, load: catalog.UNITS[condensing_unit].evaporating(load)),
)


def coil_conductance(coil: Floats, coils: Floats) -> Floats:
    """Return the tons that the coils take for each °F by which the entering air is above the refrigerant."""
    conductance, _, _ = catalog.coils(coil, coils)
    return conductance


def coil_fan_input(coil: Floats, coils: Floats) -> Floats:
    """Return the input of the coils' fans in hp."""
    _, fan_input, _ = catalog.coils(coil, coils)
    return fan_input


def coil_air_flow(coil: Floats, coils: Floats) -> Floats:
    """Return the air flow through the coils in cfm."""
    _, _, air_flow = catalog.coils(coil, coils)
    return air_flow


def _is_beyond_the_data(condensing_unit: str, evaporating: Floats) -> Floats:
    low, high = DATA_RANGE[catalog.UNITS[condensing_unit].process]
    return np.asarray((evaporating < low - _ROUNDING) | (evaporating > high + _ROUNDING))


BEYOND_THE_DATA = Caution("the evaporating temperature is beyond the unit’s data", _is_beyond_the_data)


def explain(values: Mapping[str, Value], show: Show) -> str | None:
    """Say why the catalog's equipment gives no answer, if a coil or a unit is the cause."""
    coil = values.get("coil", 1.0)
    if isinstance(coil, float) and coil % 1:
        return f"the coils come in whole sizes from 1 to {catalog.COIL_COUNT}"
    if "condensing_unit" in values and ("load" in values) != ("evaporating" in values):
        name = "load" if "load" in values else "evaporating"
        return f"{name} = {show(name, values[name])} is far beyond the data of {str(values['condensing_unit']).upper()}"
    return None
