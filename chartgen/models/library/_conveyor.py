"""What the models of Ganni (1979) share: his variables, his defaults, and the change to and from his units."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, TypeVar

import numpy as np

from chartgen.language import listed, phrase
from chartgen.models.library import _material
from chartgen.models.model import Body, Caution, Description, Formula, Show, Term, Usage
from chartgen.models.value import Value, Word
from chartgen.models.variable import FRACTION, NOT_NEGATIVE, POSITIVE, Variable, choice, positive, temperature
from chartgen.papers.ganni import beef, belt, chilling, freezing, plant
from chartgen.physics.arrays import Floats
from chartgen.units import ONE, Quantity, Unit, parse_unit

Computation = TypeVar("Computation", Formula, Caution)

_UNITS = {
    "length": "in",
    "area": "ft2",
    "time": "h",
    "temperature": "°F",
    "temperature difference": "°F",
    "speed": "ft/s",
    "density": "lb/ft3",
    "viscosity": "lb/(ft s)",
    "conductivity": "Btu/(h ft F)",
    "specific heat": "Btu/(lb F)",
    "specific enthalpy": "Btu/lb",
    "heat transfer coefficient": "Btu/(h ft2 F)",
    "power": "hp",
    "specific power": "hp/ton",
    "specific air flow": "cfm/ton",
}
_UNITS_BY_NAME = {"load": "ton", "belt_width": "ft", "belt_length": "ft"}  # these differ from their dimension's
FAHRENHEIT = parse_unit(_UNITS["temperature"], "temperature")

# The ends of each process in Ganni's study, in °F. He states the end of freezing by the heat that is removed.
_FREEZING_DUTY = 120  # Btu/lb
ENTRY = {"chill": 100.0, "freeze": 45.0}
FINAL = {"chill": 40.0, "freeze": float(beef.temperature_at(beef.enthalpy(ENTRY["freeze"]) - _FREEZING_DUTY))}


def his_unit(variable: Variable) -> Unit:
    """Return the unit in which Ganni's equations take a variable."""
    label = _UNITS_BY_NAME.get(variable.name) or _UNITS.get(variable.dimension)
    return parse_unit(label, variable.dimension) if label else ONE


def in_his_units(variables: Iterable[Variable], computations: Iterable[Computation]) -> tuple[Computation, ...]:
    """Wrap formulas or cautions that are written in Ganni's units, so that they take and give SI."""
    units = {variable.name: his_unit(variable) for variable in variables}

    def wrapped(computation: Computation) -> Computation:
        def in_si(*values: Any) -> Any:
            arguments = [
                value if isinstance(value, Word) else units[name].from_si(value)
                for name, value in zip(computation.inputs, values, strict=True)
            ]
            result = computation.function(*arguments)
            if isinstance(computation, Formula):
                return units[computation.output].to_si(np.asarray(result))
            return result

        return replace(computation, function=in_si, names=computation.inputs)

    return tuple(wrapped(computation) for computation in computations)


def motor_power(name: str, title: str) -> Variable:
    return replace(positive(name, title, "", "power", derived=True), usual=("kW", "hp"))


def specific_power(name: str, title: str, symbol: str = "") -> Variable:
    return Variable(name, title, symbol, bounds=NOT_NEGATIVE, dimension="specific power", derived=True)


PROCESS = choice("process", "Process", "chill", "freeze")
AIR_TEMPERATURE = temperature("air_temperature", "Air entering the belt", r"t_{\mathrm{on}}")
AIR_SPEED = replace(positive("air_speed", "Air speed", "V", "speed"), usual=("m/s", "ft/s"))
AIR_FLOW = positive("air_flow", "Air quantity", "w", "specific air flow")
AIR_OFF = temperature("air_off", "Air leaving the belt", "t_{off}", derived=True)
AIR_RISE = Variable("air_rise", "Warming of the air", "Δt", bounds=NOT_NEGATIVE, dimension="temperature difference")
EVAPORATING = temperature("evaporating", "Evaporating temperature", "t_e", derived=True)
LOAD = replace(positive("load", "Refrigeration load", "Q", "power"), usual=("kW", "ton"))
H = replace(_material.H, title="Heat transfer coefficient")

JOB = (
    PROCESS,
    _material.THICKNESS,
    replace(_material.TIME, title="Process time", symbol="τ", bounds=POSITIVE, usual=("h", "h")),
    temperature("initial", "Entry temperature", "t_i", derived=True),
    temperature("final", "Final mean temperature", "t_f", derived=True),
    Variable("duty", "Heat removed", "q", bounds=POSITIVE, dimension="specific enthalpy", derived=True),
    replace(LOAD, default=his_unit(LOAD).to_si(50.0)),
    Variable("friction", "Fanning friction factor", "f", bounds=NOT_NEGATIVE, default=0.01),
)
RESULTS = (
    specific_power("power", "Power per unit of load"),
    specific_power("compressor_power", "Power of compressor and pump"),
    specific_power("coil_fan_power", "Power of the coil fans"),
    specific_power("belt_fan_power", "Power of the belt fan"),
    Variable("fan_share", "The fans’ share of the power", bounds=FRACTION, dimension="share", derived=True),
    positive("belt_area", "Belt area", "A", "area", derived=True),
    replace(positive("belt_width", "Belt width", "", "length", derived=True), usual=("m", "ft")),
    replace(positive("belt_length", "Belt length", "", "length", derived=True), usual=("m", "ft")),
    temperature("core", "Core temperature at the end", "t_c", derived=True),
    temperature("surface", "Surface temperature at the end", "t_s", derived=True),
)
PLACES = ("core", "surface")
BELT_SIZES = ("belt_area", "belt_width", "belt_length")  # in the order in which `belt.size` returns them
# The surface is coldest as the slab leaves.
CRUST = Caution(
    "the surface starts to freeze",
    lambda surface: surface < beef.COLDEST_CHILLED,
    only_if=lambda question: question.given.get("process") == "chill",
)


def _final(process: str, initial: Floats, duty: Floats) -> Floats:
    """Return the mean temperature in °F of beef that has given up `duty` Btu/lb."""
    if process == "chill":
        return initial - duty / beef.CHILLING_SPECIFIC_HEAT
    return beef.temperature_at(beef.enthalpy(initial) - duty)


def shared_formulas(time_on_belt: str) -> tuple[Formula, ...]:
    """Return the formulas for the ends of the process and the belt's size. `time_on_belt` names a variable."""

    def belt_size(name: str) -> Formula:
        index = BELT_SIZES.index(name)
        return Formula(name, lambda *values: belt.size(*values)[index], ("thickness", time_on_belt, "duty", "load"))

    return (
        Formula("initial", lambda process: ENTRY[process], unless=("initial",)),
        Formula("final", lambda process: FINAL[process], unless=("final", "duty")),
        Formula("duty", beef.duty),
        Formula("final", _final),
        *(belt_size(name) for name in BELT_SIZES),
        Formula("fan_share", lambda coil_fan_power, belt_fan_power, power: (coil_fan_power + belt_fan_power) / power),
    )


def frozen(
    thickness: Floats, u: Floats, air_on: Floats, rise: Floats, initial: Floats, final: Floats
) -> freezing.Frozen:
    """Freeze a slab to a final mean temperature. The arguments are those of `chilling.chilling_time`."""
    return freezing.freeze(thickness, u, air_on, rise, initial, beef.duty("freeze", initial, final))


def at_the_end(place: str, process: str, *slab: Floats) -> Floats:
    """Return the temperature in °F of the core or the surface as the slab leaves. `slab` is as for `frozen`."""
    if process == "chill":
        return chilling.final_temperature(place, *slab)
    outcome = frozen(*slab)
    return outcome.core if place == "core" else outcome.surface


def is_beyond_the_fit(process: str, evaporating: Floats) -> Floats:
    low, high = plant.FITTED_RANGE[process]
    return np.asarray((evaporating < low) | (evaporating > high))


def wrong_way(values: Mapping[str, Value], show: Show) -> str | None:
    """Say that the beef is not to be cooled at all, if that is why there is no answer."""
    initial = values.get("initial")
    final = values.get("final")
    if isinstance(initial, float) and isinstance(final, float) and final >= initial:
        return f"the beef enters at {show('initial', initial)}, which is no warmer than its end, {show('final', final)}"
    return None


def crust_remark(usage: Usage) -> list[str]:
    """Return the sentence about a surface that starts to freeze, if the sheet is for chilling."""
    if "chill" not in usage.values("process"):
        return []
    return [phrase("belt.crust", temperature=usage.show("surface", FAHRENHEIT.to_si(beef.COLDEST_CHILLED)))]


def describe(usage: Usage, subtitle: str, source: str, assumptions: str, valid_range: str) -> Description:
    """Describe a belt. The assumptions state the ends of the process, since those may come from the defaults."""
    ends = []
    for process in map(str, usage.values("process")):
        initial = _end_in_words(usage, "initial", ENTRY[process])
        final = _end_in_words(usage, "final", FINAL[process])
        kind = "duty" if usage.values("duty") else process
        ends.append(phrase(f"belt.ends.{kind}", initial=initial, final=final))
    return Description(
        subtitle=subtitle,
        source=source,
        assumptions=f"{phrase('belt.slabs', ends=listed(ends, 'or'))} {assumptions}",
        valid_range=valid_range,
        terms={"thickness": Term("s", phrase("symbol.thickness"))},
        bodies=(Body("slab", {"full": "$<thickness>$", "flow": phrase("belt.air")}, heated=False, on_belt=True),),
        implied=_implied_ends(usage),
    )


def _as_printed(fahrenheit: float) -> float:
    """Return a default temperature in °C, rounded to a tenth of a degree Fahrenheit."""
    return FAHRENHEIT.to_si(round(fahrenheit, 1))


def _end_in_words(usage: Usage, name: str, default: float) -> str:
    if name in usage.shown or len(usage.values(name)) > 1:
        return phrase("belt.as_shown")
    value = usage.only(name)
    return usage.show(name, _as_printed(default) if value is None else value)


def _implied_ends(usage: Usage) -> dict[str, str]:
    """Return the ends of the process that a wall sheet's spec leaves to the defaults, by their titles."""
    process = usage.only("process")
    if not (usage.in_both and process):
        return {}
    titles = {variable.name: variable.printed_title for variable in JOB}
    ends = {}
    for name, defaults in (("initial", ENTRY), ("final", FINAL)):
        follows_from_the_duty = name == "final" and usage.values("duty")
        if not (name in usage.shown or usage.values(name) or follows_from_the_duty):
            ends[titles[name]] = usage.in_both(name, Quantity(_as_printed(defaults[str(process)]), FAHRENHEIT))
    return ends
