"""From what a user states to a model."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from chartgen.errors import BadParts, KeyPath, error_at, quoted, suggestion
from chartgen.language import say, whole_number
from chartgen.markup import plain
from chartgen.models.model import Formula, Missing, Model, Own
from chartgen.models.own.base import Widening
from chartgen.models.own.declared import Declaration, Statement, own_variable
from chartgen.models.own.equations import Relation
from chartgen.models.own.expression import Equation, Name, Number, Operation, parts_of
from chartgen.models.own.missing import Shortfall, meant_by
from chartgen.models.own.parsing import BadEquation, read_equation
from chartgen.models.own.systems import together
from chartgen.models.own.words import Words
from chartgen.models.variable import Variable
from chartgen.units.open_units import DEGREES

if TYPE_CHECKING:
    from chartgen.models.own.table import Rows

NAME = "spec's own"


def build_model(statement: Statement) -> Model:
    """Raises BadParts, with the way to each key that is wrong."""
    equations = _equations(statement)
    first_uses: dict[str, KeyPath] = {}
    for number, equation in enumerate(equations):
        for name, place in equation.names.items():
            first_uses.setdefault(name, ("equations", number, place))
    rows = _rows(statement, [*statement.variables, *first_uses])
    variables = _variables(statement, first_uses, rows.variables if rows else {})
    stated = {*statement.variables, *statement.fit, *(rows.variables if rows else ())}
    in_the_base = statement.base.by_name if statement.base else {}
    undeclared = {name: path for name, path in first_uses.items() if name not in stated and name not in in_the_base}
    _refuse_slips(statement, equations, variables, undeclared, rows)

    ranged, of_the_table = [name for name, declared in statement.variables.items() if declared.valid], []
    if rows and not statement.fit:
        from chartgen.models.own.table import interpolated

        look_up, with_ranges = interpolated(rows)
        variables, ranged, of_the_table = variables | with_ranges, [*dict.fromkeys([*rows.inputs, *ranged])], [look_up]
    relations = {(relation := Relation(equation, variables)).formula(): relation for equation in equations}
    formulas = [*of_the_table, *relations]
    own = Own(
        identity=_identity(statement, equations, variables, rows),
        together=partial(together, relations),
        why_missing=Shortfall(formulas, variables, undeclared, bool(statement.base)),
    )
    words = Words(statement, variables, equations, ranged=ranged)
    model = _joined(statement.base, variables, formulas, own, words)
    if any(_has_a_bare_e(equation) for equation in equations):
        model = _warning_of(model, [say("own.bare_e")])
    return _with_a_table(model, statement, rows, words) if rows else model


def _has_a_bare_e(equation: Equation) -> bool:
    """Outside `e^x`, the letter may as well be meant for an eccentricity or a roughness."""
    parts = equation.parts
    powers = (part.operands for part in parts if isinstance(part, Operation) and part.operator == "^")
    bases = [base for base, exponent in powers if not isinstance(exponent, Number)]
    return any(isinstance(part, Number) and part.value == math.e and part not in bases for part in parts)


def _warning_of(model: Model, warnings: Sequence[str]) -> Model:
    return replace(model, warn=lambda given: [*warnings, *model.warn(given)])


def _equations(statement: Statement) -> list[Equation]:
    named = [*statement.variables, *statement.fit]
    named += [column.title for column in statement.table.columns] if statement.table else []
    equations, errors = [], []
    for number, text in enumerate(statement.equations):
        try:
            equations.append(read_equation(text, named, statement.base.parts if statement.base else ()))
        except BadEquation as error:
            errors.append(error_at(("equations", number, error.place), str(error)))
    if errors:
        raise BadParts(errors)
    return equations


def _rows(statement: Statement, names: Sequence[str]) -> "Rows | None":
    if statement.table is None:
        return None
    from chartgen.models.own.table import read_rows  # scipy's interpolation is slow to import

    return read_rows(statement, statement.table, names)


def _variables(
    statement: Statement, used: Mapping[str, KeyPath], columns: Mapping[str, Variable]
) -> dict[str, Variable]:
    variables, errors = {}, []
    for name in dict.fromkeys([*statement.variables, *columns, *used]):
        of_the_base = statement.base.by_name.get(name) if statement.base else None
        if of_the_base and not of_the_base.bounds:
            errors.append(error_at(used.get(name, ("variables", name)), say("own.no_number", name=name)))
            continue
        try:
            variables[name] = columns.get(name) or own_variable(
                name, statement.variables.get(name, Declaration()), of_the_base
            )
        except BadParts as error:
            errors += error.diagnostics
    if errors:
        raise BadParts(errors)
    return variables


def _refuse_slips(
    statement: Statement,
    equations: Sequence[Equation],
    variables: Mapping[str, Variable],
    undeclared: Mapping[str, KeyPath],
    rows: "Rows | None",
) -> None:
    used = {name for equation in equations for name in equation.names}
    unused = [name for name in statement.variables if name not in used and not (rows and name in rows.variables)]
    if statement.fit and statement.table:
        unused += [column.title for column in statement.table.columns if not any(map(column.is_called, used))]
    errors = []
    for name, path in undeclared.items():
        if meant := meant_by(name, unused):
            errors.append(error_at(path, say("own.slip", name=quoted(name), meant=quoted(meant))))
        elif statement.base and len(name) > 1 and name.lower() in statement.base.by_name:
            errors.append(error_at(path, say("own.in_the_base", name=quoted(name), meant=quoted(name.lower()))))
    for number, name in enumerate(statement.fit):
        if name not in used:
            hint = suggestion(name, undeclared or used)
            errors.append(error_at(("fit", number), say("own.no_coefficient", name=quoted(name), hint=hint)))
    for number, equation in enumerate(equations):
        for call in equation.parts:
            if isinstance(call, Operation) and (angle := _angle_in_degrees(call, variables)):
                errors.append(
                    error_at(("equations", number, call.place), say("own.degrees", name=angle, function=call.operator))
                )
    if errors:
        raise BadParts(errors)


def _angle_in_degrees(call: Operation, variables: Mapping[str, Variable]) -> str | None:
    """A name in degrees that goes into a function of radians with nothing that could convert it."""
    if call.operator not in ("sin", "cos", "tan", "cot"):
        return None
    inner = list(parts_of(call.operands[0]))
    operators = {part.operator for part in inner if isinstance(part, Operation)} - {"+", "-", "negative"}
    factors = [part.value for part in inner if isinstance(part, Number)]
    are_all_plain = all(factor == 0 or (0.1 <= factor <= 12 and factor % 0.25 == 0) for factor in factors)
    units = {part.name: variables[part.name].unit for part in inner if isinstance(part, Name)}
    in_degrees = [name for name, unit in units.items() if unit and unit.label == DEGREES]
    if operators and not (operators <= {"*", "/"} and are_all_plain and len(in_degrees) == len(units)):
        return None
    return next(iter(in_degrees), None)


def _identity(
    statement: Statement, equations: Sequence[Equation], variables: Mapping[str, Variable], rows: "Rows | None"
) -> object:
    return {
        "equations": sorted("".join(equation.text.split()) for equation in equations),
        "variables": {name: [v.title, v.symbol, v.unit, v.bounds, v.default] for name, v in variables.items()},
        "base": statement.base,
        "rows": rows and [rows.answer, rows.digest],
        "words": [sorted(statement.fit), statement.source, statement.assumptions],
    }


def _joined(
    base: Model | None, variables: Mapping[str, Variable], formulas: Sequence[Formula], own: Own, words: Words
) -> Model:
    if base is None:
        return Model(NAME, say("own.summary"), tuple(variables.values()), tuple(formulas), words.describe, own=own)
    with_a_default = frozenset(name for name, one in variables.items() if one.default is not None and one.is_own)
    widen = Widening(base, [formula.relation for formula in formulas], with_a_default)
    listed = {variable.name: variable for variable in base.variables} | {
        n: v for n, v in variables.items() if "." not in n
    }
    all_formulas = (*base.formulas, *formulas)
    return replace(
        base,
        name=NAME,
        variables=tuple(listed.values()),
        formulas=all_formulas,
        describe=words.describe,
        own=replace(own, widen=widen),
    )


def _with_a_table(model: Model, statement: Statement, rows: "Rows", words: Words) -> Model:
    assert model.own
    own, file, warnings = model.own, plain(rows.table.path.name), list(rows.warnings)
    if statement.fit:
        from chartgen.models.own.trials import fitted

        model, note, more_warnings = fitted(model, rows, statement.fit)
        words = replace(words, subtitle=say("own.fitted_to", count=whole_number(len(rows.rows))), notes={"Fit": note})
        words = replace(words, variables={name: model.by_name[name] for name in words.variables})
        model, warnings = (
            replace(model, own=replace(own, trials=rows.values, why_missing=_knowing(statement.fit, own))),
            warnings + more_warnings,
        )
    else:
        words = replace(words, notes={"Data": say("own.interpolated", count=whole_number(len(rows.rows)), file=file)})
    return _warning_of(replace(model, describe=words.describe), warnings)


def _knowing(coefficients: Sequence[str], own: Own) -> Callable[[Collection[str], Collection[str]], Missing | None]:
    return lambda given, wanted: own.why_missing([*given, *coefficients], wanted)
