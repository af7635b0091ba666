"""Read a question as a user types it, and refuse all that is wrong with it at once."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress

from chartgen.errors import InputError
from chartgen.models.model import Model, Question
from chartgen.models.solving.plan import make_plan
from chartgen.models.solving.solve import Wanted, idle_names, read_given, read_wanted, refuse_idle_values
from chartgen.models.value import Value, Word
from chartgen.models.variable import Variable


def read_question(
    model: Model, typed: Iterable[tuple[str, object]], find: Sequence[object], fixed: Mapping[str, Value] | None = None
) -> tuple[dict[str, Value], list[Wanted]]:
    """The given values and the wanted variables. Raises one InputError, with a line for each fault."""
    typed = list(typed)
    errors = [] if find else ["name at least one variable to find"]
    given: dict[str, Value] = {}
    wanted: list[Wanted] = []
    with _noting(errors):
        given = read_given(model, typed)
    for name in find:
        with _noting(errors):
            wanted.append(read_wanted(model, name))
    asked = [variable for name in find if (variable := _variable(model, str(name).partition(":")[0]))]
    kept = {name: value for name, value in (fixed or {}).items() if name not in [variable.name for variable in asked]}
    given, meant = kept | given, kept | (given or _as_far_as_read(model, typed))
    choices = {name for formula in model.formulas for name in formula.when}
    # Which variables apply depends on the choices, so a misspelled one ends the search for faults.
    if all(isinstance(meant[name], Word) or model.by_name[name].bounds for name in choices & set(meant)):
        names = [variable.name for variable in asked if variable.bounds]
        with _noting(errors):
            refuse_idle_values(model, meant, names)
        with _noting(errors):
            _refuse_too_few_or_too_many(model, meant, names)
    if errors:
        raise InputError("\n".join(dict.fromkeys(errors)))
    return given, wanted


@contextmanager
def _noting(errors: list[str]) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        errors.append(str(error))


def _variable(model: Model, name: str) -> Variable | None:
    with suppress(InputError):
        return model.variable(name)
    return None


def _as_far_as_read(model: Model, typed: Iterable[tuple[str, object]]) -> dict[str, Value]:
    """A value that cannot be read is NaN, so that it is not reported as missing too."""
    meant: dict[str, Value] = {}
    for name, value in typed:
        if variable := _variable(model, name):
            meant.setdefault(variable.name, math.nan)
            with suppress(InputError):
                meant[variable.name] = variable.read(value)
    return meant


def _refuse_too_few_or_too_many(model: Model, given: Mapping[str, Value], wanted: Sequence[str]) -> None:
    model.refuse(Question(given, wanted))
    idle = idle_names(model, given, wanted)
    kept = {name: value for name, value in given.items() if name not in (*idle, *wanted)}
    make_plan(model, kept, [name for name in wanted if name not in idle])
