"""The product's properties, from a food where they are not given.

A simulation lets a food's conductivity and specific heat vary. The single values here are for Bi, Fo and the footer.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import reduce
from typing import Any

import numpy as np

from chartgen.models.foods.food import ROOM_TEMPERATURE
from chartgen.models.foods.reading import FOOD, FREEZING_POINT
from chartgen.models.library import _material
from chartgen.models.library.product.cases import SIGNS
from chartgen.models.library.product.process.legs import legs_of
from chartgen.models.library.product.questions import has_food, media_inputs, named_in
from chartgen.models.model import Formula, Question, Values
from chartgen.models.variable import Bounds, Variable, choice
from chartgen.physics import food as physics

PROPERTIES = ("conductivity", "density", "specific_heat", "diffusivity")  # the least certain one first
IN_THE_FOOTER = (*PROPERTIES, "freezing_point", "property_temperature")
CONDUCTIVITY_UNCERTAINTY = 0.1  # of an estimate from the composition
_WAY_LEFT = 1 / 4  # an exponential approach spends most of its time near its end

VARIABLES = (
    FOOD,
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
    Variable(
        "conductivity_uncertainty",
        "Uncertainty of the conductivity",
        bounds=Bounds(0, 1, "[)"),
        dimension="share",
        accepts="10 % where it is estimated, or else 0",
    ),
    choice("conductivity_case", "Case of the conductivity", *SIGNS, default="expected"),
)


def _temperature_inputs(question: Question) -> list[str]:
    if named_in(question, "initial", "medium", "stages", "medium_log"):
        return ["initial", "freezing_point", *media_inputs(question)]
    return ["food"]


def _typical_temperature(values: Values) -> Any:
    """Return the temperature in °C at which the properties are taken.

    It lies on the unfrozen part of the way to the coldest medium, or to the warmest one if no medium cools.
    """
    if "initial" not in values:
        return ROOM_TEMPERATURE
    media = [leg.medium for leg in legs_of(values)]
    coldest = reduce(np.minimum, media)
    warmest = reduce(np.maximum, media)
    medium = np.where(coldest < values["initial"], coldest, warmest)
    start = np.clip(values["initial"], values["freezing_point"], physics.HOTTEST)
    end = np.clip(medium, values["freezing_point"], physics.HOTTEST)
    return end + _WAY_LEFT * (start - end)


def _fixed_by_the_diffusivity(question: Question) -> str | None:
    """Return the property that follows from a given diffusivity, which is the least certain one that is not given."""
    if "diffusivity" not in question.given:
        return None
    return next((name for name in PROPERTIES if name not in question.given), None)


def _estimate(name: str, function: Callable[..., Any], unless: tuple[str, ...] = ()) -> Formula:
    """Make the formula that estimates a property from the food, unless it or one of `unless` is given."""
    return Formula(
        name,
        function,
        unless=(name, *unless),
        only_if=lambda question: has_food(question) and _fixed_by_the_diffusivity(question) != name,
    )


def _density(food: Any, property_temperature: Any) -> Any:
    return physics.density(food.composition, property_temperature, food.air)


def _conductivity(food: Any, property_temperature: Any, density: Any) -> Any:
    # A density below that of the composition means that the food holds air.
    air = physics.air_share(food.composition, density, property_temperature)
    return physics.conductivity(food.composition, property_temperature, air)


def _specific_heat(food: Any, property_temperature: Any) -> Any:
    return physics.specific_heat(food.composition, property_temperature)


def _is_conductivity_known(question: Question) -> bool:
    """Tell whether the conductivity is given, or is fitted to a measurement. A cooling rule is no measurement."""
    stated = question.given if "rule" in question else question
    return not has_food(question) or "conductivity" in stated or "diffusivity" in stated


FORMULAS = (
    Formula("freezing_point", lambda food: food.freezes_at, unless=("freezing_point",), only_if=has_food),
    Formula(
        "property_temperature",
        _typical_temperature,
        names_for=_temperature_inputs,
        unless=("property_temperature",),
        only_if=has_food,
    ),
    _estimate("density", _density),
    _estimate("conductivity", _conductivity, unless=("diffusivity",)),
    _estimate("specific_heat", _specific_heat),
    _material.DIFFUSIVITY,
    Formula("conductivity", lambda diffusivity, density, specific_heat: diffusivity * density * specific_heat),
    Formula("density", lambda diffusivity, conductivity, specific_heat: conductivity / (diffusivity * specific_heat)),
    Formula("specific_heat", lambda diffusivity, conductivity, density: conductivity / (diffusivity * density)),
    Formula(
        "conductivity_uncertainty",
        lambda: CONDUCTIVITY_UNCERTAINTY,
        unless=("conductivity_uncertainty", "conductivity", "diffusivity"),
        only_if=has_food,
    ),
    Formula(
        "conductivity_uncertainty", lambda: 0.0, unless=("conductivity_uncertainty",), only_if=_is_conductivity_known
    ),
)
