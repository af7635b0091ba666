"""Lethality where it is least, and growth where it is greatest.

Asked for, each is the prediction for the chosen case of h. Given, each is a requirement: then the time, size or
temperature that meets it is found with h and the conductivity at their worst.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from chartgen.models.compounds.organism import read_organism
from chartgen.models.library.product.cases import QUICK, answers_for_each
from chartgen.models.library.product.ladders import ladders
from chartgen.models.library.product.questions import CASES, case_inputs, is_simulated
from chartgen.models.model import Formula, Question, Slow, Values
from chartgen.models.variable import NOT_NEGATIVE, Variable, choice, positive, temperature
from chartgen.physics import microbes
from chartgen.physics.arrays import Floats
from chartgen.simulation.history import History
from chartgen.simulation.trace import Traces

BASES = {"f0": (121.1, 10.0), "p70": (70.0, 7.5), "p90": (90.0, 10.0)}  # the reference in °C, and z in K
_OWN_INPUTS = {"lethality": ("reference_temperature", "z"), "growth": ("organism",)}
# Slow heating and quick cooling kill least. Growth is greatest under one of the cases that a cooling rule is judged by.
WORST_H = {"lethality": ("gentle", "low"), "growth": ("low", "adverse")}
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
    if name == "growth":
        return history.worst_total(partial(microbes.growth, model=values["organism"].model), least=False)
    total = partial(microbes.lethality, reference=values["reference_temperature"], z=values["z"])
    return history.worst_total(total, least=True)


def _total_at(name: str, history: History, values: Values) -> Floats:
    time = values["time"]
    return history.if_known(time, totals(name, history, values).at(time, np.zeros(len(time), np.intp)))


def _time_to(name: str, history: History, values: Values) -> Floats:
    return totals(name, history, values).crossing(values[name], np.zeros(len(values[name]), np.intp))


def _variants(name: str, values: Values) -> list[Values]:
    if "h_case" in values:
        return [{}]
    return [{"h_case": h_case, "conductivity_case": "low"} for h_case in WORST_H[name]]


def _total(name: str, values: Values) -> Floats:
    totals = answers_for_each(_variants(name, values), values, partial(_total_at, name))
    return np.asarray(totals.min(axis=0) if name == "lethality" else totals.max(axis=0))


def _time(name: str, values: Values) -> Floats:
    """The time that a lethality needs, or the time that a growth allows."""
    times = answers_for_each(_variants(name, values), values, partial(_time_to, name))
    return np.asarray(times.max(axis=0) if name == "lethality" else np.fmin.reduce(times))


def is_required(name: str, question: Question) -> bool:
    return name in question.given or (name == "lethality" and "log_reduction" in question.given)


def _inputs(name: str, other: str, question: Question) -> list[str]:
    return [*case_inputs(question), *_OWN_INPUTS[name], other, *([] if is_required(name, question) else CASES)]


def _formulas_for(name: str) -> Iterator[Formula]:
    def applies(question: Question) -> bool:
        return is_simulated(question) and (name in question or (name == "lethality" and "log_reduction" in question))

    yield Formula(
        name,
        partial(_total, name),
        names_for=partial(_inputs, name, "time"),
        only_if=applies,
        slow=Slow(ladders, QUICK),
    )
    yield Formula(
        "time",
        partial(_time, name),
        names_for=partial(_inputs, name, name),
        only_if=lambda question: applies(question) and is_required(name, question),
        slow=Slow(lambda question: {}, QUICK),
    )


FORMULAS = (
    Formula("reference_temperature", lambda lethality_basis: BASES[lethality_basis][0]),
    Formula("z", lambda lethality_basis: BASES[lethality_basis][1]),
    Formula("log_reduction", lambda lethality, d_value: lethality / d_value),
    Formula("lethality", lambda log_reduction, d_value: log_reduction * d_value),
    *_formulas_for("lethality"),
    *_formulas_for("growth"),
)
