"""Find the slips in a user's equations that parse well, but cannot be what was meant."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from difflib import get_close_matches
from string import digits

from chartgen.errors import BadParts, Diagnostic, KeyPath, error_at, quoted, suggestion
from chartgen.language import say
from chartgen.models.own.declared import Statement
from chartgen.models.own.expression import Equation, Expression, Number, Operation, names_in, parts_of
from chartgen.models.variable import Variable
from chartgen.units.open_units import DEGREES

_SHORTEST_MISSPELLED = 4  # letters
_FUNCTIONS_OF_RADIANS = ("sin", "cos", "tan", "cot")


def meant_by(name: str, others: Iterable[str]) -> str | None:
    """Return another name of which this may be a misspelling. Short names, and numbered ones, are no slips."""
    by_lower_case = {other.lower(): other for other in others if other != name}
    lower_case = name.lower()
    if len(name) > 1 and lower_case in by_lower_case:
        return by_lower_case[lower_case]
    if len(name) < _SHORTEST_MISSPELLED:
        return None
    similar = get_close_matches(lower_case, by_lower_case, n=1, cutoff=0.8)
    if not similar or similar[0].rstrip(digits) == lower_case.rstrip(digits):
        return None
    return by_lower_case[similar[0]]


def refuse_slips(
    statement: Statement,
    equations: Sequence[Equation],
    variables: Mapping[str, Variable],
    undeclared: Mapping[str, KeyPath],
    columns: Mapping[str, Variable],
) -> None:
    """Raise BadParts for all misspelled names, and for angles in degrees that go into functions of radians."""
    used: set[str] = set().union(*(equation.names for equation in equations))
    unused = [name for name in statement.variables if name not in used and name not in columns]
    if statement.fit and statement.table:
        unused += [column.title for column in statement.table.columns if not any(map(column.is_called, used))]
    errors = [
        *_misspelled_names(statement, undeclared, unused),
        *_absent_coefficients(statement, undeclared, used),
        *_angles_in_degrees(equations, variables),
    ]
    if errors:
        raise BadParts(errors)


def _misspelled_names(
    statement: Statement, undeclared: Mapping[str, KeyPath], unused: list[str]
) -> Iterator[Diagnostic]:
    for name, path in undeclared.items():
        if meant := meant_by(name, unused):
            yield error_at(path, say("own.slip", name=quoted(name), meant=quoted(meant)))
        elif statement.base and len(name) > 1 and name.lower() in statement.base.by_name:
            yield error_at(path, say("own.in_the_base", name=quoted(name), meant=quoted(name.lower())))


def _absent_coefficients(
    statement: Statement, undeclared: Mapping[str, KeyPath], used: set[str]
) -> Iterator[Diagnostic]:
    for number, name in enumerate(statement.fit):
        if name not in used:
            hint = suggestion(name, undeclared or used)
            yield error_at(("fit", number), say("own.no_coefficient", name=quoted(name), hint=hint))


def _angles_in_degrees(equations: Sequence[Equation], variables: Mapping[str, Variable]) -> Iterator[Diagnostic]:
    for number, equation in enumerate(equations):
        for call in equation.parts:
            if not isinstance(call, Operation) or call.operator not in _FUNCTIONS_OF_RADIANS:
                continue
            if angle := _unconverted_angle(call.operands[0], variables):
                message = say("own.degrees", name=angle, function=call.operator)
                yield error_at(("equations", number, call.place), message)


def _unconverted_angle(argument: Expression, variables: Mapping[str, Variable]) -> str | None:
    """Return a name in degrees, if nothing in the argument could convert it to radians."""
    names = names_in(argument)
    angles = [name for name in names if _is_in_degrees(variables[name])]
    if not angles:
        return None
    parts = list(parts_of(argument))
    operators = {part.operator for part in parts if isinstance(part, Operation)}
    is_only_added = operators <= {"+", "-", "negative"}
    is_only_scaled = (
        operators <= {"+", "-", "negative", "*", "/"}
        and angles == names
        and all(_is_a_plain_factor(part.value) for part in parts if isinstance(part, Number))
    )
    return angles[0] if is_only_added or is_only_scaled else None


def _is_in_degrees(variable: Variable) -> bool:
    return variable.unit is not None and variable.unit.label == DEGREES


def _is_a_plain_factor(number: float) -> bool:
    """Return whether a number is like the 2 of sin(2 * x), and so is no part of π/180."""
    return number <= 12 and number % 0.25 == 0


def has_a_bare_e(equation: Equation) -> bool:
    """Return whether `e` stands outside `e^x`, where it may as well be meant for an eccentricity or a roughness."""
    exponential_bases = []
    for part in equation.parts:
        if isinstance(part, Operation) and part.operator == "^":
            base, exponent = part.operands
            if not isinstance(exponent, Number):
                exponential_bases.append(base)
    every_e = [part for part in equation.parts if isinstance(part, Number) and part.value == math.e]
    return any(e not in exponential_bases for e in every_e)
