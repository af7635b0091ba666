"""Read a question as a user types it, and refuse all that is wrong with it at once."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress

from chartgen.errors import InputError, SeveralErrors
from chartgen.models.model import Model, Question
from chartgen.models.solving.planning import make_plan
from chartgen.models.solving.solve import Wanted, idle_names, read_given, read_wanted, refuse_idle_values
from chartgen.models.value import Value, Word
from chartgen.models.variable import Variable


def read_question(
    model: Model,
    typed: Iterable[tuple[str, object]],
    find: Sequence[object],
    fixed: Mapping[str, Value] | None = None,
    failure: str = "",
) -> tuple[dict[str, Value], list[Wanted]]:
    """Return the given values and the wanted variables. Raises one InputError, with a line for each error.

    `fixed` are a spec's values, which give way to those that are typed or asked for. `failure` is as for
    `make_plan`.
    """
    typed = list(typed)
    errors = [] if find else ["name at least one variable to find"]
    given: dict[str, Value] = {}
    with _collecting(errors):
        given = read_given(model, typed)
    wanted: list[Wanted] = []
    for item in find:
        with _collecting(errors):
            wanted.append(read_wanted(model, item))

    # The rest is checked with whatever could be read, so that one error does not hide another.
    asked = _variables_asked_for(model, find)
    asked_names = {variable.name for variable in asked}
    kept = {name: value for name, value in (fixed or {}).items() if name not in asked_names}
    readable = kept | (given or _as_far_as_read(model, typed))
    if not _has_a_misspelled_choice(model, readable):
        computable = [variable.name for variable in asked if variable.bounds]
        with _collecting(errors):
            refuse_idle_values(model, readable, computable)
        with _collecting(errors):
            _refuse_too_few_or_too_many(model, readable, computable, failure)
    if errors:
        raise SeveralErrors.of(errors)
    return kept | given, wanted


@contextmanager
def _collecting(errors: list[str]) -> Iterator[None]:
    """Add the message of an InputError to `errors`, and go on."""
    try:
        yield
    except InputError as error:
        errors.append(str(error))


def _variables_asked_for(model: Model, find: Sequence[object]) -> list[Variable]:
    """Return the variables whose names can be read, even if their units cannot."""
    variables = []
    for item in find:
        name, _, _ = str(item).partition(":")
        with suppress(InputError):
            variables.append(model.variable(name))
    return variables


def _as_far_as_read(model: Model, typed: Iterable[tuple[str, object]]) -> dict[str, Value]:
    """Read the values one by one. One that cannot be read is NaN, so that it is not reported as missing too."""
    values: dict[str, Value] = {}
    for name, value in typed:
        with suppress(InputError):
            variable = model.variable(name)
            values.setdefault(variable.name, math.nan)
            values[variable.name] = variable.read(value)
    return values


def _has_a_misspelled_choice(model: Model, values: Mapping[str, Value]) -> bool:
    """Return whether a choice such as the shape could not be read, so that nobody can say which variables apply."""
    return any(
        not isinstance(values[name], Word) and not model.by_name[name].bounds
        for name in model.choice_names
        if name in values
    )


def _refuse_too_few_or_too_many(model: Model, given: Mapping[str, Value], wanted: Sequence[str], failure: str) -> None:
    model.refuse(Question(given, wanted))
    idle = idle_names(model, given, wanted)
    kept = {name: value for name, value in given.items() if name not in (*idle, *wanted)}
    make_plan(model, kept, [name for name in wanted if name not in idle], failure)
