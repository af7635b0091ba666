"""Run the `checks` of a spec."""

from chartgen.errors import Diagnostic
from chartgen.models.asking.display import Display, typed_units
from chartgen.models.solving.solve import NoAnswer, solve
from chartgen.spec.load import LoadedSpec
from chartgen.spec.schema import read_tolerance
from chartgen.spec.setting import located, shared_with


def failed_checks(loaded: LoadedSpec) -> list[Diagnostic]:
    spec, failures = loaded.spec, []
    for index, check in enumerate(spec.checks):
        model = check.model or loaded.model
        given = shared_with(model, spec.given, without=check.expect) | check.at
        display = Display(model, typed_units(model, [*check.expect.items(), *given.items()]))
        for name, expected in check.expect.items():
            with located(loaded, ("checks", index)):
                try:
                    found = solve(model, given, [name], display).number(name)
                except NoAnswer as error:
                    result = str(error)
                else:
                    tolerance = read_tolerance(model.by_name[name], check.tolerance, expected)
                    if found == expected or abs(found - float(expected)) <= tolerance:
                        continue
                    result = f"{name} is {display.show(name, found, 10)}"
            message = f"check failed: {result}; expected {display.show(name, expected, 10)} ± {check.tolerance}"
            failures.append(loaded.diagnostic(("checks", index, "expect", name), message, "fault"))
    return failures
