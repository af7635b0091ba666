"""Air, and its heat transfer to bagged beef on a belt (Ganni, 1979)."""

from dataclasses import replace

from chartgen.language import phrase
from chartgen.models.library import _conveyor, _material
from chartgen.models.model import Description, Formula, Model, Usage
from chartgen.models.variable import positive
from chartgen.papers.ganni import air

_VARIABLES = (
    replace(_material.TEMPERATURE, title="Air temperature", symbol="t"),
    _conveyor.AIR_SPEED,
    _conveyor.AIR_FLOW,
    positive("density", "Density", "ρ", "density", derived=True),
    positive("viscosity", "Viscosity", "μ", "viscosity", derived=True),
    replace(_conveyor.H, name="film", title="Coefficient of the air film", derived=True),
    replace(_conveyor.H, title="Coefficient through film and bag", symbol="U", derived=True),
    replace(_conveyor.AIR_RISE, derived=True),
)
_FORMULAS = (
    Formula("density", air.density, ("temperature",)),
    Formula("viscosity", air.viscosity, ("temperature",)),
    Formula("film", air.film_coefficient, ("air_speed", "temperature")),
    Formula("h", air.overall_coefficient, ("air_speed", "temperature")),
    Formula("air_rise", air.rise, ("temperature", "air_flow")),
)


def _describe(usage: Usage) -> Description:
    return Description(
        subtitle=phrase("air.subtitle"),
        source=phrase("air.source"),
        assumptions=phrase("air.assumptions"),
        valid_range=phrase("air.valid_range"),
    )


MODEL = Model(
    name="air",
    summary="Ganni's properties of air, its surface coefficient on bagged beef, and its rise in temperature",
    variables=_VARIABLES,
    formulas=_conveyor.in_his_units(_VARIABLES, _FORMULAS),
    describe=_describe,
)
