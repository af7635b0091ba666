"""A model whose coefficients are fitted to the rows of a table."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from chartgen.errors import BadParts, InputError, error_at, listing
from chartgen.language import for_later, phrase, say, whole_number
from chartgen.markup import Markup, plain
from chartgen.models.model import Caution, Formula, Model
from chartgen.models.own.coefficients import Fit, fit_coefficients
from chartgen.models.own.interpolation import Region
from chartgen.models.own.table import Rows
from chartgen.models.own.words import amount, name_in_mathematics
from chartgen.models.solving.evaluate import evaluate
from chartgen.models.solving.plan import make_plan
from chartgen.models.variable import Variable
from chartgen.physics.arrays import Floats, Indices

_OPEN = 1e3  # times a coefficient; an interval this wide means that it trades off against another
_POOR = 0.5  # of the answers' variance, left unexplained


def fitted(model: Model, rows: Rows, names: Sequence[str]) -> tuple[Model, Markup, list[str]]:
    """The model with its coefficients fixed; what the sheet says of the fit; and the warnings."""
    coefficients, answer = [model.by_name[name] for name in names], model.by_name[rows.answer]
    try:
        plan = make_plan(model, dict.fromkeys((*rows.inputs, *names), 0.0), [answer.name])
    except InputError as error:
        raise BadParts([error_at(("fit",), say("own.cannot_fit", reason=error))]) from None
    if idle := [number for number, name in enumerate(names) if not plan.uses(name)]:
        raise BadParts(
            [error_at(("fit", idle[0]), say("own.idle_coefficient", name=names[idle[0]], answer=answer.name))]
        )

    def predict(values: Sequence[Floats], which: Indices) -> Floats:
        given = {name: rows.values[name][which] for name in rows.inputs} | dict(zip(names, values, strict=True))
        return _as_declared(answer, evaluate(plan, given).numbers(answer.name))

    *inputs, answers = (_as_declared(model.by_name[name], rows.values[name]) for name in (*rows.inputs, answer.name))
    try:
        fit = fit_coefficients(coefficients, predict, answers, inputs, is_quick=not (plan.inversions or plan.is_slow))
    except InputError as error:
        raise BadParts([error_at(("fit",), str(error))]) from None

    used = [name for name in rows.inputs if plan.uses(name)]
    region = Region(np.column_stack([rows.values[name] for name in used or rows.inputs]))

    def is_beyond_the_trials(*inputs: Floats) -> object:
        return ~region.holds(np.column_stack(np.broadcast_arrays(*inputs)))

    fixed = [Formula(name, _constant(value)) for name, value in zip(names, fit.values.tolist(), strict=True)]
    model = replace(
        model,
        variables=tuple(replace(one, default=None) if one.name in names else one for one in model.variables),
        formulas=(*fixed, *model.formulas),
        cautions=(
            *model.cautions,
            Caution(say("caution.beyond_the_trials"), is_beyond_the_trials, tuple(used or rows.inputs)),
        ),
    )
    is_open = fit.half_widths > _OPEN * np.maximum(np.abs(fit.values), 1)
    open_names = [name for name, its_open in zip(names, is_open, strict=True) if its_open]
    warnings = [say("own.open_coefficients", names=listing(open_names))] if open_names else []
    if np.mean(fit.misses**2) > _POOR * np.var(answers) > 0:
        warnings.append(say("own.poor_fit", answer=answer.name))
    return model, for_later(lambda: _in_words(fit, coefficients, answer, rows)), warnings


def _constant(value: float) -> Callable[[], float]:
    return lambda: value


def _as_declared(variable: Variable, values: Floats) -> Floats:
    return variable.unit.from_si(values) if variable.unit else values


def _in_words(fit: Fit, coefficients: Sequence[Variable], answer: Variable, rows: Rows) -> Markup:
    listed = []
    for variable, value, width in zip(coefficients, fit.values.tolist(), fit.half_widths.tolist(), strict=True):
        spread = width / variable.unit.scale if variable.unit else width
        number = _as_declared(variable, np.array(value)).item()
        digits = next((count for count in range(5, 8) if abs(number) < spread * 10 ** (count - 2)), 8)
        shown = f"{amount(number, digits)}\xa0±\xa0{amount(spread, 2)}"
        listed.append(f"${name_in_mathematics(variable)}$\xa0=\xa0{shown}{_unit(variable)}")
    return phrase(
        "own.fit",
        coefficients="; ".join(listed),
        count=whole_number(len(fit.misses)),
        file=plain(rows.table.path.name),
        typical=amount(float(np.sqrt(np.mean(fit.misses**2))), 2) + _unit(answer),
        largest=amount(float(np.abs(fit.misses).max()), 2) + _unit(answer),
    )


def _unit(variable: Variable) -> Markup:
    return f"\xa0{plain(variable.unit.label)}" if variable.unit else ""
