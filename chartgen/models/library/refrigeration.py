"""The condensing units and coils of Ganni (1979), and the point at which they balance."""

from dataclasses import replace

from chartgen.language import listed, phrase
from chartgen.models.library import _catalog, _conveyor
from chartgen.models.model import Description, Formula, Model, Usage
from chartgen.models.variable import NOT_NEGATIVE, Variable, temperature
from chartgen.papers.ganni import catalog

_VARIABLES = (
    *_catalog.VARIABLES[:2],
    replace(_catalog.VARIABLES[2], default=1.0),
    replace(_conveyor.LOAD, title="Capacity", bounds=NOT_NEGATIVE),
    replace(_conveyor.EVAPORATING, derived=False),
    replace(_conveyor.AIR_OFF, title="Air entering the coils", derived=False),
    temperature("condensing", "Condensing temperature", "t_c", derived=True),
    _conveyor.motor_power("shaft_power", "Compressor’s shaft power"),
    _conveyor.motor_power("input_power", "Input of compressor and pump"),
    _conveyor.motor_power("coil_fan_input", "Input of the coil fans"),
    _conveyor.specific_power("shaft_per_load", "Shaft power per unit of load"),
    _conveyor.specific_power("compressor_power", "Input of compressor and pump per unit of load"),
    Variable(
        "difference",
        "Entering air above the refrigerant",
        "<air_off> − <evaporating>",
        bounds=NOT_NEGATIVE,
        dimension="temperature difference",
        derived=True,
    ),
)

_FORMULAS = (
    *_catalog.balance_formulas({})[:2],
    Formula("difference", lambda air_off, evaporating: air_off - evaporating),
    Formula("air_off", lambda difference, evaporating: evaporating + difference),
    Formula("load", lambda coil, coils, difference: difference * catalog.coils(coil, coils)[0]),
    Formula("difference", lambda coil, coils, load: load / catalog.coils(coil, coils)[0]),
    # The unit's own condenser sets this, unless the compressor is charted alone.
    Formula(
        "condensing",
        lambda condensing_unit, evaporating: catalog.UNITS[condensing_unit].condensing(evaporating),
        unless=("condensing",),
    ),
    Formula(
        "shaft_power",
        lambda condensing_unit, evaporating, condensing: catalog.UNITS[condensing_unit].shaft_power(
            evaporating, condensing
        ),
    ),
    Formula(
        "input_power", lambda condensing_unit, shaft_power: catalog.UNITS[condensing_unit].input_power(shaft_power)
    ),
    Formula("shaft_per_load", lambda shaft_power, load: shaft_power / load),
    Formula("compressor_power", lambda input_power, load: input_power / load),
    Formula("coil_fan_input", lambda coil, coils: catalog.coils(coil, coils)[1]),
)


def _describe(usage: Usage) -> Description:
    ranges = []
    for process in dict.fromkeys(catalog.UNITS[str(unit)].process for unit in usage.values("condensing_unit")):
        ends = (_conveyor.his_unit(_conveyor.EVAPORATING).to_si(end) for end in _catalog.DATA_RANGE[process])
        low, high = (usage.show("evaporating", end) for end in ends)
        ranges.append(phrase(f"refrigeration.range.{process}", low=low, high=high))
    return Description(
        subtitle=phrase("refrigeration.subtitle"),
        source=phrase("refrigeration.source"),
        assumptions=phrase("refrigeration.assumptions", temperature=usage.show("condensing", (75 - 32) / 1.8)),
        valid_range=phrase("refrigeration.valid_range", ranges=listed(ranges))
        if ranges
        else phrase("refrigeration.coils_alone"),
    )


MODEL = Model(
    name="refrigeration",
    summary="Capacity and power of Ganni's ammonia condensing units and coils, and their balance point",
    variables=_VARIABLES,
    formulas=_conveyor.in_his_units(_VARIABLES, _FORMULAS),
    describe=_describe,
    explain=_catalog.explain,
    cautions=_conveyor.in_his_units(_VARIABLES, [_catalog.BEYOND_THE_DATA]),
    workings=("evaporating", "condensing", "load"),
)
