"""The balance of a catalog's condensing unit and coils, in Ganni's units."""

import math
from collections.abc import Mapping

import numpy as np

from chartgen.models.model import Caution, Formula, Show
from chartgen.models.value import Value
from chartgen.models.variable import Bounds, Variable, choice
from chartgen.papers.ganni import catalog
from chartgen.physics.arrays import Floats

# Of the evaporating temperature in °F. The thesis states none; these cover the points at which it uses the units.
DATA_RANGE = {"chill": (-5.0, 35.0), "freeze": (-46.0, 0.0)}

VARIABLES = (
    choice("condensing_unit", "Condensing unit", *catalog.UNITS),
    Variable("coil", "Size of coil", bounds=Bounds(1, catalog.COIL_COUNT)),
    Variable("coils", "Number of coils", "m", bounds=Bounds(1, math.inf, "[)")),
)


def balance_formulas(when: Mapping[str, tuple[str, ...]]) -> tuple[Formula, ...]:
    return (
        Formula(
            "load", lambda condensing_unit, evaporating: catalog.UNITS[condensing_unit].capacity(evaporating), when=when
        ),
        Formula(
            "evaporating", lambda condensing_unit, load: catalog.UNITS[condensing_unit].evaporating(load), when=when
        ),
        Formula(
            "air_off",
            lambda coil, coils, evaporating, load: evaporating + load / catalog.coils(coil, coils)[0],
            when=when,
        ),
        Formula(
            "load",
            lambda coil, coils, evaporating, air_off: (air_off - evaporating) * catalog.coils(coil, coils)[0],
            when=when,
        ),
    )


def _beyond_the_data(condensing_unit: str, evaporating: Floats) -> Floats:
    low, high = DATA_RANGE[catalog.UNITS[condensing_unit].process]
    return np.asarray((evaporating < low - 1e-9) | (evaporating > high + 1e-9))


BEYOND_THE_DATA = Caution("the evaporating temperature is beyond the unit’s data", _beyond_the_data)


def explain(values: Mapping[str, Value], show: Show) -> str | None:
    coil = values.get("coil", 1.0)
    if isinstance(coil, float) and coil % 1:
        return f"the coils come in whole sizes from 1 to {catalog.COIL_COUNT}"
    if "condensing_unit" in values and ("load" in values) != ("evaporating" in values):
        name = "load" if "load" in values else "evaporating"
        return f"{name} = {show(name, values[name])} is far beyond the data of {str(values['condensing_unit']).upper()}"
    return None
