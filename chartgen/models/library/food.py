"""A food's thermal properties at a temperature, frozen or not."""

from dataclasses import replace

import numpy as np

from chartgen.language import listed, phrase, printed, say
from chartgen.markup import plain
from chartgen.models.foods.food import ROOM_TEMPERATURE, Food
from chartgen.models.foods.reading import FOOD, FREEZING_POINT
from chartgen.models.library import _material
from chartgen.models.model import Caution, Description, Formula, Model, Question, Usage
from chartgen.models.variable import ANY_NUMBER, FRACTION, Variable
from chartgen.physics import food as physics
from chartgen.physics.arrays import Floats

_VARIABLES = (
    replace(FOOD, derived=False),
    _material.TEMPERATURE,
    replace(FREEZING_POINT, accepts="the food's"),
    *(replace(variable, derived=True) for variable in _material.PROPERTIES),
    Variable("enthalpy", "Enthalpy", "H", bounds=ANY_NUMBER, dimension="specific enthalpy", derived=True),
    Variable("ice", "Share of the mass that is ice", "x_i", bounds=FRACTION, dimension="share", derived=True),
)


def _has_a_density(question: Question) -> bool:
    return "density" in question.given


def _lacks_a_density(question: Question) -> bool:
    return "density" not in question.given


def _air_from_the_density(food: Food, density: Floats) -> Floats:
    return physics.air_share(food.composition, density, ROOM_TEMPERATURE)


def _density(food: Food, freezing_point: Floats, temperature: Floats, air: Floats) -> Floats:
    return physics.density_with_ice(food.composition, freezing_point, temperature, air)


def _conductivity(food: Food, freezing_point: Floats, temperature: Floats, air: Floats) -> Floats:
    return physics.conductivity_with_ice(food.composition, freezing_point, temperature, air)


def _specific_heat(food: Food, freezing_point: Floats, temperature: Floats) -> Floats:
    return physics.apparent_specific_heat(food.composition, freezing_point, temperature)


def _enthalpy(food: Food, freezing_point: Floats, temperature: Floats) -> Floats:
    return physics.enthalpy(food.composition, freezing_point, temperature)


def _ice(food: Food, freezing_point: Floats, temperature: Floats) -> Floats:
    return physics.ice_share(food.composition, freezing_point, temperature)


_FORMULAS = (
    Formula("freezing_point", lambda food: food.freezes_at, unless=("freezing_point",)),
    # The share of air is the food's own, unless a given density sets it.
    Formula("air", lambda food: food.air, only_if=_lacks_a_density),
    Formula("air", _air_from_the_density, only_if=_has_a_density),
    Formula("density", _density, only_if=_lacks_a_density),
    Formula("conductivity", _conductivity),
    Formula("specific_heat", _specific_heat),
    Formula("enthalpy", _enthalpy),
    Formula("ice", _ice),
    _material.DIFFUSIVITY,
)


def _describe(usage: Usage) -> Description:
    coldest = usage.show("temperature", physics.COLDEST)
    hottest = usage.show("temperature", physics.HOTTEST)
    foods = listed((plain(printed(food)) for food in usage.values("food")), "or")
    return Description(
        subtitle=phrase("food.subtitle", foods=foods),
        source=phrase("food.source"),
        assumptions=phrase("food.assumptions", zero=coldest),
        valid_range=phrase("food.valid_range", coldest=coldest, hottest=hottest),
    )


MODEL = Model(
    name="food",
    summary="Conductivity, density, specific heat, enthalpy and ice of any food, frozen or not",
    variables=_VARIABLES,
    formulas=_FORMULAS,
    describe=_describe,
    cautions=(
        Caution(
            say("caution.properties"),
            lambda temperature: np.logical_or(temperature < physics.COLDEST, temperature > physics.HOTTEST),
        ),
    ),
)
