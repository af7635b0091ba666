"""A model whose coefficients are fitted to the rows of a table."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import compress
from typing import NamedTuple

import numpy as np

from chartgen.errors import BadParts, InputError, error_at, errors_at, listing
from chartgen.language import for_later, phrase, say, whole_number
from chartgen.markup import Markup, plain
from chartgen.models.model import Caution, Formula, Model
from chartgen.models.own.coefficients import Fit, fit_coefficients
from chartgen.models.own.declared import as_declared
from chartgen.models.own.interpolation import Region
from chartgen.models.own.table import TableRows
from chartgen.models.own.words import amount, name_in_mathematics
from chartgen.models.solving.evaluate import evaluate
from chartgen.models.solving.plan import Plan
from chartgen.models.solving.planning import make_plan
from chartgen.models.variable import Variable
from chartgen.physics.arrays import Floats, Indices

_OPEN_INTERVAL = 1e3  # times a coefficient; an interval this wide means that it trades off against another
_POOR_FIT = 0.5  # of the answers' variance, left unexplained
_FEWEST_DIGITS, _MOST_DIGITS = 5, 8  # of a printed coefficient


class FittedModel(NamedTuple):
    model: Model  # with its coefficients fixed
    note: Markup  # what the sheet says of the fit
    warnings: list[str]


def fit_model(model: Model, rows: TableRows, names: Sequence[str]) -> FittedModel:
    """Fit the named coefficients of a model to the rows of a table. The misses are taken in the answer's own unit."""
    coefficients = [model.by_name[name] for name in names]
    answer = model.by_name[rows.answer]
    plan = _plan_for_the_answer(model, rows, names)

    def predict(values: Sequence[Floats], trials: Indices) -> Floats:
        given = {name: rows.values[name][trials] for name in rows.inputs}
        given.update(zip(names, values, strict=True))
        return as_declared(answer, evaluate(plan, given).numbers(answer.name))

    inputs = [as_declared(model.by_name[name], rows.values[name]) for name in rows.inputs]
    answers = as_declared(answer, rows.values[answer.name])
    with errors_at(("fit",)):
        fit = fit_coefficients(coefficients, predict, answers, inputs, is_quick=not (plan.inversions or plan.is_slow))

    used_inputs = [name for name in rows.inputs if plan.uses(name)]
    caution = _beyond_the_trials(rows, used_inputs or rows.inputs)
    fixed = _with_constants(model, dict(zip(names, fit.values.tolist(), strict=True)))
    return FittedModel(
        model=replace(fixed, cautions=(*fixed.cautions, caution)),
        note=for_later(lambda: _fit_in_words(fit, coefficients, answer, rows)),
        warnings=_warnings(fit, names, answer.name, answers),
    )


def _plan_for_the_answer(model: Model, rows: TableRows, coefficients: Sequence[str]) -> Plan:
    """Plan the way from the inputs and the coefficients to the answer, which must depend on every coefficient."""
    try:
        plan = make_plan(model, dict.fromkeys((*rows.inputs, *coefficients), 0.0), [rows.answer])
    except InputError as error:
        raise BadParts([error_at(("fit",), say("own.cannot_fit", reason=error))]) from None
    for number, name in enumerate(coefficients):
        if not plan.uses(name):
            raise BadParts([error_at(("fit", number), say("own.idle_coefficient", name=name, answer=rows.answer))])
    return plan


def _with_constants(model: Model, constants: Mapping[str, float]) -> Model:
    """Give each constant a formula with no inputs. Its default was only a first guess, and is dropped."""
    variables = [
        replace(variable, default=None) if variable.name in constants else variable for variable in model.variables
    ]
    formulas = [Formula(name, _returning(value)) for name, value in constants.items()]
    return replace(model, variables=tuple(variables), formulas=(*formulas, *model.formulas))


def _returning(value: float) -> Callable[[], float]:
    return lambda: value


def _beyond_the_trials(rows: TableRows, names: Sequence[str]) -> Caution:
    region = Region(rows.points(names))

    def is_outside(*inputs: Floats) -> object:
        return ~region.holds(np.column_stack(np.broadcast_arrays(*inputs)))

    return Caution(say("caution.beyond_the_trials"), is_outside, tuple(names))


def _warnings(fit: Fit, names: Sequence[str], answer_name: str, answers: Floats) -> list[str]:
    warnings = []
    is_open = fit.half_widths > _OPEN_INTERVAL * np.maximum(np.abs(fit.values), 1)
    if is_open.any():
        warnings.append(say("own.open_coefficients", names=listing(compress(names, is_open))))
    variance = np.var(answers)
    if variance > 0 and np.mean(fit.misses**2) > _POOR_FIT * variance:
        warnings.append(say("own.poor_fit", answer=answer_name))
    return warnings


def _fit_in_words(fit: Fit, coefficients: Sequence[Variable], answer: Variable, rows: TableRows) -> Markup:
    listed = map(_coefficient_in_words, coefficients, fit.values.tolist(), fit.half_widths.tolist())
    root_mean_square = float(np.sqrt(np.mean(fit.misses**2)))
    largest = float(np.abs(fit.misses).max())
    return phrase(
        "own.fit",
        coefficients="; ".join(listed),
        count=whole_number(len(fit.misses)),
        file=plain(rows.table.path.name),
        typical=amount(root_mean_square, 2) + _unit_suffix(answer),
        largest=amount(largest, 2) + _unit_suffix(answer),
    )


def _coefficient_in_words(variable: Variable, value: float, half_width: float) -> Markup:
    """Write "a = 1.2345 ± 0.012 m", with more digits where the interval is narrow."""
    value = as_declared(variable, value)
    if variable.unit:
        half_width /= variable.unit.scale
    digits = _FEWEST_DIGITS
    while digits < _MOST_DIGITS and not abs(value) < half_width * 10 ** (digits - 2):
        digits += 1
    interval = f"{amount(value, digits)}\xa0±\xa0{amount(half_width, 2)}"
    return f"${name_in_mathematics(variable)}$\xa0=\xa0{interval}{_unit_suffix(variable)}"


def _unit_suffix(variable: Variable) -> Markup:
    return f"\xa0{plain(variable.unit.label)}" if variable.unit else ""
