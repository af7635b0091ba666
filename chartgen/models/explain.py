"""Say why a model has no answer."""

from collections.abc import Mapping

import numpy as np

from chartgen.models.evaluate import evaluate, reach
from chartgen.models.plan import Inversion, Plan
from chartgen.models.variable import Value


def why_no_answer(plan: Plan, given: Mapping[str, Value]) -> str:
    model = plan.model
    outcome = evaluate(plan, given)
    for name, value in given.items():
        if not isinstance(value, str) and np.isnan(outcome.numbers(name)[0]):
            return f"{name} must be {model.by_name[name].allowed()}"
    step = next((step for step in plan.steps if np.isnan(outcome.numbers(step.output)).any()), None)
    if step is None:
        return "the answer is infinite"
    if not isinstance(step, Inversion):
        return f"the {model.name} model gives no {step.output} for these values"
    target = f"no {step.output} gives {step.target} = {outcome.numbers(step.target)[0]:.6g}"
    reached = reach(model, step, outcome.values)
    if np.isnan(reached).all():
        return target
    low, high = np.nanmin(reached), np.nanmax(reached)
    if np.isclose(low, high, rtol=1e-12, atol=0):
        return f"{step.target} is {low:.6g} whatever {step.output} is"
    return f"{target}: it stays between {low:.6g} and {high:.6g}"
