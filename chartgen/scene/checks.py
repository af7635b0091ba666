"""Run the `checks` of a spec."""

import math

from chartgen.errors import Problem
from chartgen.models import load_model
from chartgen.models.evaluate import evaluate
from chartgen.models.explain import why_no_answer
from chartgen.models.plan import make_plan
from chartgen.scene.setting import located, shared_with
from chartgen.spec.load import LoadedSpec


def failed_checks(loaded: LoadedSpec) -> list[Problem]:
    spec, failures = loaded.spec, []
    for index, check in enumerate(spec.checks):
        model = load_model(check.model or spec.model)
        given = shared_with(model, spec.given, without=check.expect) | check.at
        with located(loaded, ("checks", index)):
            plan = make_plan(model, given, check.expect)
        outcome = evaluate(plan, given)
        for name, expected in check.expect.items():
            found = float(outcome.numbers(name)[0])
            if found == expected or abs(found - float(expected)) <= check.tolerance:
                continue
            result = f"has no value ({why_no_answer(plan, given)})" if math.isnan(found) else f"is {found:.10g}"
            message = f"check failed: {name} {result}; expected {expected:.10g} ± {check.tolerance:g}"
            failures.append(loaded.problem(("checks", index, "expect", name), message))
    return failures
