"""Say why a model has no answer."""

from collections.abc import Mapping

import numpy as np

from chartgen.errors import InputError
from chartgen.models import inverse
from chartgen.models.display import Display, typed_units
from chartgen.models.evaluate import evaluate
from chartgen.models.plan import Inversion, Plan, make_plan
from chartgen.models.variable import Value


def why_no_answer(plan: Plan, given: Mapping[str, Value], display: Display | None = None) -> str:
    model = plan.model
    display = display or Display(model, typed_units(model, given.items()))
    outcome = evaluate(plan, given)
    for name, value in given.items():
        if not isinstance(value, str) and np.isnan(outcome.numbers(name)[0]):
            return f"{name} must be {model.by_name[name].allowed(display.unit(name))}"
    if reason := model.explain({**plan.defaults, **given}, display.show):
        return reason
    step = next((step for step in plan.steps if np.isnan(outcome.numbers(step.output)).any()), None)
    if step is None:
        return "the answer is infinite"
    if not isinstance(step, Inversion):
        return f"the {model.name} model gives no {step.output} for these values"
    return _out_of_reach(plan, step, given, display)


def _out_of_reach(plan: Plan, inversion: Inversion, given: Mapping[str, Value], display: Display) -> str:
    """Show how far the result that the user gave can move, as the unknown takes every valid value."""
    unknown = inversion.output
    for target in [variable.name for variable in reversed(plan.model.variables) if variable.name in given]:
        others = {name: value for name, value in given.items() if name != target}
        try:
            forward = make_plan(plan.model, {**others, unknown: 0.0}, [target])
        except InputError:
            continue
        if forward.inversions or not forward.uses(unknown):
            continue
        reached = evaluate(forward, {**others, unknown: inverse.trials(inversion.bounds)}).numbers(target)
        if np.isnan(reached).all():
            break
        low, high = (display.show(target, float(end), 4) for end in (np.nanmin(reached), np.nanmax(reached)))
        if low == high:
            return f"{target} is {low} whatever {unknown} is"
        return f"no {unknown} gives {target} = {display.show(target, given[target])}: it stays between {low} and {high}"
    return f"no {unknown} fits the other values"
