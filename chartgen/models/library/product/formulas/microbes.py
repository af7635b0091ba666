"""Lethality where it is least, and growth where it is greatest.

Asked for, each is the prediction for the chosen case of h. Given, each is a requirement: then the time, size or
temperature that meets it is found with h and the conductivity at their worst.
"""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from chartgen.models.compounds.organism import read_organism
from chartgen.models.library.product.histories import QUICK, read_variants
from chartgen.models.library.product.ladders import ladders
from chartgen.models.library.product.questions import CASES, case_inputs, is_simulated
from chartgen.models.model import Formula, Question, Slow, Values
from chartgen.models.variable import NOT_NEGATIVE, Variable, choice, positive, temperature
from chartgen.physics import microbes
from chartgen.physics.arrays import Floats
from chartgen.simulation.history import History
from chartgen.simulation.trace import Traces


class Basis(NamedTuple):
    """The two numbers that define a lethality."""

    reference: float  # °C
    z: float  # K


BASES = {"f0": Basis(121.1, 10.0), "p70": Basis(70.0, 7.5), "p90": Basis(90.0, 10.0)}
# Slow heating and quick cooling kill least. Growth is greatest under one of the cases that a cooling rule is judged by.
WORST_H = {"lethality": ("gentle", "low"), "growth": ("low", "adverse")}
_PARAMETERS = {"lethality": ("reference_temperature", "z"), "growth": ("organism",)}
_MINUTES = ("min", "min")

VARIABLES = (
    Variable(
        "lethality", "Lethality", "F", bounds=NOT_NEGATIVE, dimension="time", derived=True, usual=_MINUTES, safe_side=1
    ),
    choice("lethality_basis", "Basis of the lethality", *BASES),
    temperature("reference_temperature", "Reference temperature", "T_r"),
    positive("z", "z value", "z", "temperature difference"),
    positive("d_value", "D value", "D", "time"),
    Variable("log_reduction", "Log reduction", bounds=NOT_NEGATIVE, derived=True, safe_side=1),
    Variable(
        "organism",
        "Organism",
        reader=read_organism,
        accepts="a mapping with citation, a, b, t_min and t_max, and optionally name and q0",
    ),
    Variable("growth", "Growth (log10)", bounds=NOT_NEGATIVE, derived=True, safe_side=-1),
)


def totals(name: str, history: History, values: Values) -> Traces:
    """Return the total that `name` stands for, "lethality" or "growth", over time at its worst point."""
    if name == "growth":
        growth = partial(microbes.growth, model=values["organism"].model)
        return history.worst_total(growth, least=False)
    lethality = partial(microbes.lethality, reference=values["reference_temperature"], z=values["z"])
    return history.worst_total(lethality, least=True)


def _total_at(name: str, history: History, values: Values) -> Floats:
    time = values["time"]
    first_trace = np.zeros(len(time), np.intp)
    return history.if_known(time, totals(name, history, values).at(time, first_trace))


def _time_to(name: str, history: History, values: Values) -> Floats:
    target = values[name]
    first_trace = np.zeros(len(target), np.intp)
    return totals(name, history, values).crossing(target, first_trace)


def _variants(name: str, values: Values) -> list[Values]:
    """Return the cases to simulate: the chosen one for a prediction, and the worst ones for a requirement."""
    is_a_prediction = "h_case" in values
    if is_a_prediction:
        return [{}]
    return [{"h_case": h_case, "conductivity_case": "low"} for h_case in WORST_H[name]]


def _worst_total(name: str, values: Values) -> Floats:
    """Return the least lethality, or the greatest growth, at the stated time."""
    by_variant = read_variants(_variants(name, values), values, partial(_total_at, name))
    return np.asarray(by_variant.min(axis=0) if name == "lethality" else by_variant.max(axis=0))


def _worst_time(name: str, values: Values) -> Floats:
    """Return the time in s that a lethality needs, or that a growth allows."""
    by_variant = read_variants(_variants(name, values), values, partial(_time_to, name))
    if name == "lethality":
        return np.asarray(by_variant.max(axis=0))  # NaN if any case falls short
    return np.asarray(np.fmin.reduce(by_variant))  # a case that never grows so far sets no limit


def _is_named(name: str, names: Question | Values) -> bool:
    """Tell whether a total is among the names. A log reduction is a lethality in other terms."""
    return name in names or (name == "lethality" and "log_reduction" in names)


def _inputs(name: str, known: str, question: Question) -> list[str]:
    names = [*case_inputs(question), *_PARAMETERS[name], known]
    is_required = _is_named(name, question.given)
    return names if is_required else [*names, *CASES]


def _formulas_for(name: str) -> Iterator[Formula]:
    """Yield the formula for a total at a known time, and that for the time to a required total."""
    yield Formula(
        name,
        partial(_worst_total, name),
        names_for=partial(_inputs, name, "time"),
        only_if=lambda question: is_simulated(question) and _is_named(name, question),
        slow=Slow(ladders, QUICK),
    )
    yield Formula(
        "time",
        partial(_worst_time, name),
        names_for=partial(_inputs, name, name),
        only_if=lambda question: is_simulated(question) and _is_named(name, question.given),
        slow=Slow(lambda question: {}, QUICK),
    )


FORMULAS = (
    Formula("reference_temperature", lambda lethality_basis: BASES[lethality_basis].reference),
    Formula("z", lambda lethality_basis: BASES[lethality_basis].z),
    Formula("log_reduction", lambda lethality, d_value: lethality / d_value),
    Formula("lethality", lambda log_reduction, d_value: log_reduction * d_value),
    *_formulas_for("lethality"),
    *_formulas_for("growth"),
)
