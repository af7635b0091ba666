"""The properties of lean beef through its freezing range (Ganni, 1979)."""

from dataclasses import replace

from chartgen.language import phrase
from chartgen.models.library import _conveyor, _material
from chartgen.models.model import Description, Formula, Model, Usage
from chartgen.models.variable import ANY_NUMBER, Variable, positive, temperature
from chartgen.papers.ganni import beef

_VARIABLES = (
    replace(_material.TEMPERATURE, symbol="t"),
    temperature("initial", "Initial temperature", "t_i"),
    replace(_material.CONDUCTIVITY, derived=True),
    positive("specific_heat", "Apparent specific heat", "c", "specific heat", derived=True),
    Variable("enthalpy", "Enthalpy", "H", bounds=ANY_NUMBER, dimension="specific enthalpy", derived=True),
    Variable("duty", "Heat removed", "q", bounds=ANY_NUMBER, dimension="specific enthalpy", derived=True),
)
_FORMULAS = (
    Formula("conductivity", beef.conductivity, ("temperature",)),
    Formula("specific_heat", beef.specific_heat, ("temperature",)),
    Formula("enthalpy", beef.enthalpy, ("temperature",)),
    Formula("temperature", beef.temperature_at, ("enthalpy",)),
    Formula("duty", lambda initial, enthalpy: beef.enthalpy(initial) - enthalpy),
    Formula("enthalpy", lambda initial, duty: beef.enthalpy(initial) - duty),
)


def _describe(usage: Usage) -> Description:
    return Description(
        subtitle=phrase("beef.subtitle"),
        source=phrase("beef.source"),
        assumptions=phrase("beef.assumptions"),
        valid_range=phrase("beef.valid_range"),
    )


MODEL = Model(
    name="beef",
    summary="Conductivity, enthalpy and apparent specific heat of lean beef, frozen or not",
    variables=_VARIABLES,
    formulas=_conveyor.in_his_units(_VARIABLES, _FORMULAS),
    describe=_describe,
)
