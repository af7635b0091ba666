"""The air that chills or freezes beef on a belt with the least power: the optimum that Ganni (1979) drew by hand."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any

import numpy as np

from chartgen.language import phrase, with_decimal_mark
from chartgen.models.library import _conveyor
from chartgen.models.model import Caution, Description, Formula, Model, Show, Usage
from chartgen.models.value import Value, Word
from chartgen.models.variable import Bounds
from chartgen.papers.ganni import air, optimum
from chartgen.physics.arrays import Floats

_JOB = ("process", "thickness", "time", "initial", "final", "load", "friction", "fixed_flow")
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
_THICKEST, _THINNEST = 5.0, 1.0


def _flow_bounds() -> Bounds:
    unit = _conveyor.his_unit(_conveyor.AIR_FLOW)
    return Bounds(unit.to_si(350 - 1e-9), unit.to_si(1500 + 1e-9))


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
    *(
        replace(
            setting,
            name=f"{end}_{setting.name}",
            title=f"{setting.title}, {end} within 1 % of the least power",
            derived=True,
        )
        for setting in _SETTINGS
        for end in _ENDS
    ),
)


@lru_cache(maxsize=4)
def _solved(function: Callable[..., Any], process: str, *packed: bytes | None) -> Any:
    return function(process, *(None if array is None else np.frombuffer(array) for array in packed))


def _once(function: Callable[..., Any], process: str, *values: Floats | str) -> Any:
    """All the results come from one search, however many formulas ask for them."""
    return _solved(
        function, process, *(None if isinstance(v, Word) else np.asarray(v, dtype=float).tobytes() for v in values)
    )


def _field(function: Callable[..., Any], name: str) -> Callable[..., Floats]:
    return lambda *job: getattr(_once(function, *job), name)


def _at_the_end(place: str, *job: Any) -> Floats:
    process, thickness, _, initial, final, *_ = job
    best = _once(optimum.optimum, *job)
    u = air.overall_coefficient(best.speed, (best.air_on + best.air_off) / 2)
    return _conveyor.at_the_end(place, process, thickness, u, best.air_on, best.air_off - best.air_on, initial, final)


def _formulas() -> Iterator[Formula]:
    yield from _conveyor.shared_formulas("time")
    for place in _conveyor.PLACES:
        yield Formula(place, partial(_at_the_end, place), _JOB)
    for name, field in _FIELDS.items():
        yield Formula(name, _field(optimum.optimum, field), _JOB)
    for setting in _SETTINGS:
        for end in _ENDS:
            yield Formula(f"{end}_{setting.name}", _field(optimum.near_optimum, f"{end}_{_FIELDS[setting.name]}"), _JOB)


def _has_status(status: int) -> Callable[..., Any]:
    return lambda *job: _once(optimum.optimum, *job).status == status


_CAUTIONS = (
    Caution("the air speed is at the limit of the search", _has_status(optimum.VELOCITY_BOUND), _JOB),
    Caution("the evaporating temperature is above the equipment’s data", _conveyor.beyond_the_fit),
    _conveyor.CRUST,
    Caution(
        "the thickness is outside the range that Ganni studied",
        lambda thickness: (thickness < _THINNEST - 1e-9) | (thickness > _THICKEST + 1e-9),
    ),
)
_TOO_SHORT = _conveyor.in_his_units(_VARIABLES, [Caution("", _has_status(optimum.TOO_SHORT), _JOB)])[0]


def _explain(values: Mapping[str, Value], show: Show) -> str | None:
    if (reason := _conveyor.wrong_way(values, show)) or not set(_JOB) <= set(values):
        return reason
    if _TOO_SHORT.function(*(v if isinstance(v, Word) else np.array([v]) for v in map(values.get, _JOB))).all():
        time, thickness = (show(name, values[name]) for name in ("time", "thickness"))
        return (
            f"{time} is too short for the plant: a slab of {thickness} "
            "would need a colder evaporator than the equipment's data cover"
        )
    return "these values lie beyond what the search covers"


def _describe(usage: Usage) -> Description:
    plant = [phrase("conveyor_optimum.plant")]
    if load := usage.only("load"):
        plant.append(phrase("conveyor_optimum.load", value=usage.show("load", load).replace(" ", "\xa0")))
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
    workings=(*list(_FIELDS)[1:4], *list(_FIELDS)[6:], "belt_area", "belt_width", "belt_length"),
)
