"""The condensing units and coils of Ganni (1979), and the point at which they balance."""

from dataclasses import replace

from chartgen.language import listed, phrase
from chartgen.models.library import _catalog, _conveyor
from chartgen.models.model import Description, Formula, Model, Usage
from chartgen.models.variable import NOT_NEGATIVE, Variable, temperature
from chartgen.papers.ganni import catalog
from chartgen.physics.arrays import Floats

_CONDENSER_WATER = (75 - 32) / 1.8  # °C

_VARIABLES = (
    _catalog.CONDENSING_UNIT,
    _catalog.COIL,
    replace(_catalog.COILS, default=1.0),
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


def _condensing(condensing_unit: str, evaporating: Floats) -> Floats:
    return catalog.UNITS[condensing_unit].condensing(evaporating)


def _shaft_power(condensing_unit: str, evaporating: Floats, condensing: Floats) -> Floats:
    return catalog.UNITS[condensing_unit].shaft_power(evaporating, condensing)


def _input_power(condensing_unit: str, shaft_power: Floats) -> Floats:
    return catalog.UNITS[condensing_unit].input_power(shaft_power)


_FORMULAS = (
    *_catalog.UNIT_FORMULAS,
    Formula("difference", lambda air_off, evaporating: air_off - evaporating),
    Formula("air_off", lambda difference, evaporating: evaporating + difference),
    Formula("load", lambda coil, coils, difference: difference * _catalog.coil_conductance(coil, coils)),
    Formula("difference", lambda coil, coils, load: load / _catalog.coil_conductance(coil, coils)),
    # The unit's own condenser sets this, unless the compressor is charted alone.
    Formula("condensing", _condensing, unless=("condensing",)),
    Formula("shaft_power", _shaft_power),
    Formula("input_power", _input_power),
    Formula("shaft_per_load", lambda shaft_power, load: shaft_power / load),
    Formula("compressor_power", lambda input_power, load: input_power / load),
    Formula("coil_fan_input", _catalog.coil_fan_input),
)


def _valid_range(usage: Usage) -> str:
    processes = dict.fromkeys(catalog.UNITS[str(unit)].process for unit in usage.values("condensing_unit"))
    if not processes:
        return phrase("refrigeration.coils_alone")
    ranges = []
    for process in processes:
        low, high = (usage.show("evaporating", _conveyor.FAHRENHEIT.to_si(end)) for end in _catalog.DATA_RANGE[process])
        ranges.append(phrase(f"refrigeration.range.{process}", low=low, high=high))
    return phrase("refrigeration.valid_range", ranges=listed(ranges))


def _describe(usage: Usage) -> Description:
    return Description(
        subtitle=phrase("refrigeration.subtitle"),
        source=phrase("refrigeration.source"),
        assumptions=phrase("refrigeration.assumptions", temperature=usage.show("condensing", _CONDENSER_WATER)),
        valid_range=_valid_range(usage),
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
