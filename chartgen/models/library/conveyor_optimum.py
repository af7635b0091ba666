"""The air that chills or freezes beef on a belt with the least power: the optimum that Ganni (1979) drew by hand."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache, partial
from itertools import product
from typing import Any

import numpy as np

from chartgen.language import phrase, with_decimal_mark
from chartgen.models.library import _conveyor
from chartgen.models.model import Caution, Description, Formula, Model, Show, Usage
from chartgen.models.value import Value, Word
from chartgen.models.variable import Bounds, Variable
from chartgen.papers.ganni import air, optimum
from chartgen.physics.arrays import Floats

# The inputs of `optimum.optimum`, in their order.
_JOB = ("process", "thickness", "time", "initial", "final", "load", "friction", "fixed_flow")
# The field of `optimum.Optimum` that gives each variable.
_FIELDS = {
    "power": "power",
    "air_temperature": "air_on",
    "air_speed": "speed",
    "air_flow": "flow",
    "air_off": "air_off",
    "evaporating": "evaporating",
    "compressor_power": "compressor",
    "coil_fan_power": "coil_fan",
    "belt_fan_power": "belt_fan",
}
_SETTINGS = (_conveyor.AIR_TEMPERATURE, _conveyor.AIR_SPEED, _conveyor.AIR_FLOW)
_ENDS = ("lowest", "highest")
# The ranges that Ganni studied.
_THINNEST = 1.0  # in
_THICKEST = 5.0  # in
_LEAST_FLOW = 350  # cfm/ton
_MOST_FLOW = 1500  # cfm/ton
_ROUNDING = 1e-9


def _flow_bounds() -> Bounds:
    unit = _conveyor.his_unit(_conveyor.AIR_FLOW)
    return Bounds(unit.to_si(_LEAST_FLOW - _ROUNDING), unit.to_si(_MOST_FLOW + _ROUNDING))


def _near_optimum(setting: Variable, end: str) -> Variable:
    title = f"{setting.title}, {end} within 1 % of the least power"
    return replace(setting, name=f"{end}_{setting.name}", title=title, derived=True)


_VARIABLES = (
    *_conveyor.JOB,
    replace(
        _conveyor.AIR_FLOW,
        name="fixed_flow",
        title="Fixed air quantity",
        bounds=_flow_bounds(),
        words={"free": "free"},
        default="free",
    ),
    *(replace(setting, derived=True) for setting in _SETTINGS),
    _conveyor.AIR_OFF,
    _conveyor.EVAPORATING,
    *_conveyor.RESULTS,
    *(_near_optimum(setting, end) for setting, end in product(_SETTINGS, _ENDS)),
)


def _search_once(search: Callable[..., Any], process: str, *job: Floats | str) -> Any:
    """Run a search, or return its last result. So one search serves all the formulas that ask for it."""
    # An array cannot be a key of the cache, but its bytes can. The only word here is a free flow, which is None.
    packed = (None if isinstance(value, Word) else np.asarray(value, dtype=float).tobytes() for value in job)
    return _cached_search(search, process, *packed)


@lru_cache(maxsize=4)
def _cached_search(search: Callable[..., Any], process: str, *packed: bytes | None) -> Any:
    job = (None if array is None else np.frombuffer(array) for array in packed)
    return search(process, *job)


def _field_of(search: Callable[..., Any], field: str) -> Callable[..., Floats]:
    """Make the function that takes the `_JOB` and returns one field of a search's result."""
    return lambda *job: getattr(_search_once(search, *job), field)


def _at_the_end(place: str, *job: Any) -> Floats:
    process, thickness, _time, initial, final, *_ = job
    best = _search_once(optimum.optimum, *job)
    mean_air = (best.air_on + best.air_off) / 2
    u = air.overall_coefficient(best.speed, mean_air)
    return _conveyor.at_the_end(place, process, thickness, u, best.air_on, best.air_off - best.air_on, initial, final)


def _formulas() -> Iterator[Formula]:
    yield from _conveyor.shared_formulas("time")
    for place in _conveyor.PLACES:
        yield Formula(place, partial(_at_the_end, place), _JOB)
    for name, field in _FIELDS.items():
        yield Formula(name, _field_of(optimum.optimum, field), _JOB)
    for setting, end in product(_SETTINGS, _ENDS):
        field = f"{end}_{_FIELDS[setting.name]}"
        yield Formula(f"{end}_{setting.name}", _field_of(optimum.near_optimum, field), _JOB)


def _has_status(status: int) -> Callable[..., Any]:
    return lambda *job: _search_once(optimum.optimum, *job).status == status


_CAUTIONS = (
    Caution("the air speed is at the limit of the search", _has_status(optimum.VELOCITY_BOUND), _JOB),
    Caution("the evaporating temperature is above the equipment’s data", _conveyor.is_beyond_the_fit),
    _conveyor.CRUST,
    Caution(
        "the thickness is outside the range that Ganni studied",
        lambda thickness: (thickness < _THINNEST - _ROUNDING) | (thickness > _THICKEST + _ROUNDING),
    ),
)


def _is_time_too_short(values: Mapping[str, Value]) -> bool:
    # The test takes the form of a caution only so that its inputs are converted from SI.
    [test] = _conveyor.in_his_units(_VARIABLES, [Caution("", _has_status(optimum.TOO_SHORT), _JOB)])
    job = [values[name] for name in _JOB]
    one_row = [value if isinstance(value, Word) else np.array([value]) for value in job]
    return bool(test.function(*one_row).all())


def _explain(values: Mapping[str, Value], show: Show) -> str | None:
    if reason := _conveyor.wrong_way(values, show):
        return reason
    if not all(name in values for name in _JOB):
        return None
    if _is_time_too_short(values):
        time = show("time", values["time"])
        thickness = show("thickness", values["thickness"])
        return (
            f"{time} is too short for the plant: a slab of {thickness} "
            "would need a colder evaporator than the equipment's data cover"
        )
    return "these values lie beyond what the search covers"


def _describe(usage: Usage) -> Description:
    plant = [phrase("conveyor_optimum.plant")]
    if load := usage.only("load"):
        unbreakable_load = usage.show("load", load).replace(" ", "\N{NO-BREAK SPACE}")
        plant.append(phrase("conveyor_optimum.load", value=unbreakable_load))
    if isinstance(friction := usage.only("friction"), float):
        plant.append(phrase("conveyor_optimum.friction", value=with_decimal_mark(f"{friction:g}")))
    return _conveyor.describe(
        usage,
        subtitle=phrase("conveyor_optimum.subtitle"),
        source=phrase("conveyor_optimum.source"),
        assumptions=f"{phrase('conveyor_optimum.counterflow')} {'; '.join(plant)}.",
        valid_range=" ".join([phrase("conveyor_optimum.valid_range"), *_conveyor.crust_remark(usage)]),
    )


MODEL = Model(
    name="conveyor-optimum",
    summary="The air temperature, speed and quantity that chill or freeze beef on a belt with the least power",
    variables=_VARIABLES,
    formulas=_conveyor.in_his_units(_VARIABLES, _formulas()),
    describe=_describe,
    explain=_explain,
    cautions=_conveyor.in_his_units(_VARIABLES, _CAUTIONS),
    workings=(
        "air_temperature",
        "air_speed",
        "air_flow",
        "compressor_power",
        "coil_fan_power",
        "belt_fan_power",
        *_conveyor.BELT_SIZES,
    ),
)
