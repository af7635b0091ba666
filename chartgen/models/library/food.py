"""A food's thermal properties at a temperature, frozen or not."""

from dataclasses import replace

import numpy as np

from chartgen.language import listed, phrase, printed, say
from chartgen.markup import plain
from chartgen.models.foods.food import ROOM_TEMPERATURE
from chartgen.models.foods.reading import FOOD, FREEZING_POINT
from chartgen.models.library import _material
from chartgen.models.model import Caution, Description, Formula, Model, Usage
from chartgen.models.variable import ANY_NUMBER, FRACTION, Variable
from chartgen.physics import food as physics

_VARIABLES = (
    replace(FOOD, derived=False),
    _material.TEMPERATURE,
    replace(FREEZING_POINT, accepts="the food's"),
    *(replace(variable, derived=True) for variable in _material.PROPERTIES),
    Variable("enthalpy", "Enthalpy", "H", bounds=ANY_NUMBER, dimension="specific enthalpy", derived=True),
    Variable("ice", "Share of the mass that is ice", "x_i", bounds=FRACTION, dimension="share", derived=True),
)
_FORMULAS = (
    Formula("freezing_point", lambda food: food.freezes_at, unless=("freezing_point",)),
    Formula("air", lambda food: food.air, only_if=lambda question: "density" not in question.given),
    Formula(
        "air",
        lambda food, density: physics.air_share(food.composition, density, ROOM_TEMPERATURE),
        only_if=lambda question: "density" in question.given,
    ),
    Formula(
        "density",
        lambda food, freezing_point, temperature, air: physics.density_with_ice(
            food.composition, freezing_point, temperature, air
        ),
        only_if=lambda question: "density" not in question.given,
    ),
    Formula(
        "conductivity",
        lambda food, freezing_point, temperature, air: physics.conductivity_with_ice(
            food.composition, freezing_point, temperature, air
        ),
    ),
    Formula(
        "specific_heat",
        lambda food, freezing_point, temperature: physics.apparent_specific_heat(
            food.composition, freezing_point, temperature
        ),
    ),
    Formula(
        "enthalpy",
        lambda food, freezing_point, temperature: physics.enthalpy(food.composition, freezing_point, temperature),
    ),
    Formula(
        "ice",
        lambda food, freezing_point, temperature: physics.ice_share(food.composition, freezing_point, temperature),
    ),
    _material.DIFFUSIVITY,
)


def _describe(usage: Usage) -> Description:
    coldest, hottest = (usage.show("temperature", end) for end in (physics.COLDEST, physics.HOTTEST))
    return Description(
        subtitle=phrase("food.subtitle", foods=listed((plain(printed(food)) for food in usage.values("food")), "or")),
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
