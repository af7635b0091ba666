"""The `product` model's properties, from a food where they are not given."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from chartgen.models.foods import ASSUMED_FREEZING_POINT, FREEZING_POINT, Food, read_food
from chartgen.models.library import _material
from chartgen.models.library._product_shapes import both, has_food, has_stages, one_medium
from chartgen.models.model import Caution, Question, Rule
from chartgen.models.stages import Stages
from chartgen.models.variable import Bounds, Variable
from chartgen.physics import food as physics
from chartgen.physics.arrays import Floats

PROPERTIES = ("conductivity", "density", "specific_heat", "diffusivity")
_ROOM = 20.0  # °C
_WAY_LEFT = 1 / 4  # an exponential approach spends most of its time near its end

VARIABLES = (
    Variable("food", "Food", reader=read_food, accepts="a name from `chartgen foods`, or a composition", derived=True),
    *(replace(variable, instead="food") for variable in _material.PROPERTIES),
    replace(FREEZING_POINT, accepts="the food's"),
    Variable(
        "property_temperature",
        "Temperature of the properties",
        "T_p",
        bounds=Bounds(physics.COLDEST, physics.HOTTEST),
        dimension="temperature",
        accepts="three quarters of the way from initial to medium",
    ),
)


def _typical(initial: Floats, medium: Floats | float, freezing_point: Floats) -> Floats:
    """Of the part of the way that is not frozen."""
    start, end = (np.clip(t, freezing_point, physics.HOTTEST) for t in (initial, medium))
    return np.asarray(end + _WAY_LEFT * (start - end))


def farthest(initial: Floats, stages: Stages, index: int) -> Floats:
    """Of the start and the earlier media, the one farthest from this stage's. Cutting a stage in two keeps it."""
    media, far = stages.column("medium"), initial
    for earlier in media[:index]:
        far = np.where(abs(earlier - media[index]) > np.abs(far - media[index]), earlier, far)
    return far


def _typical_of_stages(initial: Floats, stages: Stages, freezing_point: Floats) -> Floats:
    """Toward the coldest medium, if any is colder than the start: a reheating must not speed up the cooling."""
    media = stages.column("medium")
    return _typical(initial, np.where(media.min() < initial, media.min(), media.max()), freezing_point)


def _freezing_point(food: Food) -> float:
    return ASSUMED_FREEZING_POINT if food.freezing_point is None else food.freezing_point


def _has_temperatures(question: Question) -> bool:
    return any(name in question for name in ("initial", "medium", "stages"))


def _yields(question: Question) -> str | None:
    """The property that follows from a given diffusivity: the least certain one that is not given."""
    if "diffusivity" not in question.given:
        return None
    return next((name for name in PROPERTIES if name not in question.given), None)


def _estimate(name: str, function: Callable[[physics.Composition, Floats], Floats]) -> Rule:
    return Rule(
        name,
        lambda food, property_temperature: function(food.composition, property_temperature),
        unless=(name, "diffusivity") if name == "conductivity" else (name,),
        only_if=lambda question: has_food(question) and _yields(question) != name,
    )


def _temperature_rule(function: Callable[..., object], condition: Callable[[Question], bool]) -> Rule:
    return Rule("property_temperature", function, unless=("property_temperature",), only_if=both(has_food, condition))


_FROM_DIFFUSIVITY = (
    Rule("conductivity", lambda diffusivity, density, specific_heat: diffusivity * density * specific_heat),
    Rule("density", lambda diffusivity, conductivity, specific_heat: conductivity / (diffusivity * specific_heat)),
    Rule("specific_heat", lambda diffusivity, conductivity, density: conductivity / (diffusivity * density)),
)
RULES = (
    Rule("freezing_point", _freezing_point, unless=("freezing_point",), only_if=has_food),
    _temperature_rule(_typical, both(one_medium, _has_temperatures)),
    _temperature_rule(_typical_of_stages, has_stages),
    _temperature_rule(lambda food: _ROOM, lambda question: not _has_temperatures(question)),
    _estimate("conductivity", physics.conductivity),
    _estimate("density", physics.density),
    _estimate("specific_heat", physics.specific_heat),
    _material.DIFFUSIVITY,
    *(replace(rule, only_if=has_food) for rule in _FROM_DIFFUSIVITY),
)


def _beyond(*temperatures: Floats | float) -> NDArray[np.bool_]:
    stacked = np.array(np.broadcast_arrays(*temperatures))
    return np.asarray(((stacked < physics.COLDEST) | (stacked > physics.HOTTEST)).any(axis=0))


_EXTRAPOLATED = "a temperature is outside −40 to 150 °C, the range in which the food’s properties are known"
CAUTIONS = (
    Caution(_EXTRAPOLATED, lambda food, initial, medium: _beyond(initial, medium)),
    Caution(_EXTRAPOLATED, lambda food, initial, stages: _beyond(initial, *stages.column("medium"))),
)
