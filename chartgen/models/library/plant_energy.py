"""A refrigeration plant's energy for one batch, as Ganni (1979, chapter VI) compares hot and cold boning."""

from chartgen.language import phrase
from chartgen.models.model import Description, Formula, Model, Usage
from chartgen.models.variable import ANY_NUMBER, NOT_NEGATIVE, Variable, positive


def _zero_by_default(name: str, title: str, dimension: str) -> Variable:
    return Variable(name, title, bounds=NOT_NEGATIVE, dimension=dimension, default=0.0)


def _describe(usage: Usage) -> Description:
    return Description(
        subtitle=phrase("plant_energy.subtitle"),
        source=phrase("plant_energy.source"),
        assumptions=phrase("plant_energy.assumptions"),
        valid_range=phrase("plant_energy.valid_range"),
    )


MODEL = Model(
    name="plant-energy",
    summary="Demand and energy of a refrigeration plant for a batch, and the saving against another plant",
    variables=(
        positive("mass", "Mass of the batch", "m", "mass"),
        positive("duty", "Heat removed", "q", "specific enthalpy"),
        positive("time", "Running time", "τ", "time"),
        positive("load", "Product load", "Q", "power", derived=True),
        positive("power", "Power per unit of load", "", "specific power"),
        _zero_by_default("other_load", "Load of fans and building", "power"),
        _zero_by_default("auxiliary", "Input of fans and pumps", "power"),
        _zero_by_default("idle_load", "Load between batches", "power"),
        _zero_by_default("idle_time", "Time between batches", "time"),
        positive("demand", "Electrical demand", "", "power", derived=True),
        positive("energy", "Energy for the batch", "E", "energy", derived=True),
        positive("reference", "Energy of the other plant", "E_0", "energy"),
        Variable("saving", "Saving", bounds=ANY_NUMBER, dimension="share", derived=True),
    ),
    formulas=(
        Formula("load", lambda mass, duty, time: mass * duty / time),
        Formula("demand", lambda power, load, other_load, auxiliary: power * (load + other_load) + auxiliary),
        Formula(
            "energy", lambda demand, time, power, idle_load, idle_time: demand * time + power * idle_load * idle_time
        ),
        Formula("saving", lambda energy, reference: 1 - energy / reference),
    ),
    describe=_describe,
    workings=("load", "demand"),
)
