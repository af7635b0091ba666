"""Run the `checks` of a spec."""

from collections.abc import Mapping

from chartgen.errors import Diagnostic
from chartgen.models.asking.display import Display, typed_units
from chartgen.models.solving.solve import NoAnswer, solve
from chartgen.models.value import Value
from chartgen.spec.load import LoadedSpec
from chartgen.spec.schema import Check, read_tolerance
from chartgen.spec.setting import located, shared_with

_DIGITS = 10  # enough to show the smallest miss


def failed_checks(loaded: LoadedSpec) -> list[Diagnostic]:
    """Return a fault for each expected value that the model does not give."""
    faults = []
    for index, check in enumerate(loaded.spec.checks):
        model = check.model or loaded.model
        given = shared_with(model, loaded.spec.given, without=check.expect) | check.at
        display = Display(model, typed_units(model, [*check.expect.items(), *given.items()]))
        for name, expected in check.expect.items():
            with located(loaded, ("checks", index)):
                reason = _why_it_fails(check, name, given, display)
            if reason is not None:
                expectation = f"{display.show(name, expected, _DIGITS)} ± {check.tolerance}"
                message = f"check failed: {reason}; expected {expectation}"
                faults.append(loaded.diagnostic(("checks", index, "expect", name), message, "fault"))
    return faults


def _why_it_fails(check: Check, name: str, given: Mapping[str, Value], display: Display) -> str | None:
    model, expected = display.model, check.expect[name]
    try:
        computed = solve(model, given, [name], display).number(name)
    except NoAnswer as error:
        return str(error)
    tolerance = read_tolerance(model.by_name[name], check.tolerance, expected)
    if computed == expected or abs(computed - float(expected)) <= tolerance:  # both may be infinite
        return None
    return f"{name} is {display.show(name, computed, _DIGITS)}"
