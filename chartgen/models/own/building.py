"""Build a model from a user's equations, table, or both.

The modules for a table are imported only where there is one, since they need scipy.interpolate and scipy.optimize.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from chartgen.errors import BadParts, KeyPath, error_at
from chartgen.language import say, whole_number
from chartgen.markup import plain
from chartgen.models.model import Missing, Model, Own
from chartgen.models.own.base import Widening
from chartgen.models.own.declared import Declaration, Statement, identity_of, own_variable
from chartgen.models.own.equations import Relation
from chartgen.models.own.expression import Equation
from chartgen.models.own.missing import Shortfall
from chartgen.models.own.parsing import BadEquation, read_equation
from chartgen.models.own.slips import has_a_bare_e, refuse_slips
from chartgen.models.own.systems import together
from chartgen.models.own.words import Words
from chartgen.models.variable import Variable

if TYPE_CHECKING:
    from chartgen.models.own.table import TableRows

_MODEL_NAME = "spec's own"


def build_model(statement: Statement) -> Model:
    """Return the model that a user states. Raises BadParts, with the path of each key that is wrong."""
    equations = _read_equations(statement)
    first_uses = _first_uses(equations)
    rows = _read_table(statement, [*statement.variables, *first_uses])
    columns = rows.variables if rows else {}
    variables = _variables(statement, first_uses, columns)
    undeclared = {name: path for name, path in first_uses.items() if not _is_declared(name, statement, columns)}
    refuse_slips(statement, equations, variables, undeclared, columns)

    formulas = []
    ranged = [name for name, declared in statement.variables.items() if declared.valid]
    if rows and not statement.fit:
        from chartgen.models.own.table import interpolating_formula, variables_with_ranges

        formulas.append(interpolating_formula(rows))
        variables |= variables_with_ranges(rows)
        ranged = list(dict.fromkeys([*rows.inputs, *ranged]))
    relations = [Relation(equation, variables) for equation in equations]
    relations_by_formula = {relation.formula(): relation for relation in relations}
    formulas += relations_by_formula.keys()

    own = Own(
        identity=_identity(statement, equations, variables, rows),
        together=partial(together, relations_by_formula),
        why_missing=Shortfall(formulas, variables, undeclared, has_a_base=statement.base is not None),
    )
    words = Words(statement, variables, equations, ranged=ranged)
    model = Model(_MODEL_NAME, say("own.summary"), tuple(variables.values()), tuple(formulas), words.describe, own=own)
    if statement.base:
        model = _extending(statement.base, model, own)
    if any(has_a_bare_e(equation) for equation in equations):
        model = _with_warnings(model, [say("own.bare_e")])
    if rows is None:
        return model
    if statement.fit:
        return _fitted_to_the_table(model, rows, statement.fit, words)
    return _with_a_note_on_the_table(model, rows, words)


def _read_equations(statement: Statement) -> list[Equation]:
    stated_names = [*statement.variables, *statement.fit]
    if statement.table:
        stated_names += [column.title for column in statement.table.columns]
    parts = statement.base.parts if statement.base else ()
    equations = []
    errors = []
    for number, text in enumerate(statement.equations):
        try:
            equations.append(read_equation(text, stated_names, parts))
        except BadEquation as error:
            errors.append(error_at(("equations", number, error.place), str(error)))
    if errors:
        raise BadParts(errors)
    return equations


def _first_uses(equations: Sequence[Equation]) -> dict[str, KeyPath]:
    """Return each name of the equations, with the path of the letter at which it first stands."""
    paths: dict[str, KeyPath] = {}
    for number, equation in enumerate(equations):
        for name, place in equation.names.items():
            paths.setdefault(name, ("equations", number, place))
    return paths


def _read_table(statement: Statement, names: Sequence[str]) -> "TableRows | None":
    if statement.table is None:
        return None
    from chartgen.models.own.table import read_rows

    return read_rows(statement, statement.table, names)


def _is_declared(name: str, statement: Statement, columns: Collection[str]) -> bool:
    if statement.base and name in statement.base.by_name:
        return True
    return name in statement.variables or name in statement.fit or name in columns


def _variables(
    statement: Statement, first_uses: Mapping[str, KeyPath], columns: Mapping[str, Variable]
) -> dict[str, Variable]:
    """Return a variable for each name that is declared, heads a column, or stands in an equation."""
    variables = {}
    errors = []
    for name in dict.fromkeys([*statement.variables, *columns, *first_uses]):
        of_the_base = statement.base.by_name.get(name) if statement.base else None
        if of_the_base and not of_the_base.bounds:
            errors.append(error_at(first_uses.get(name, ("variables", name)), say("own.no_number", name=name)))
        elif name in columns:
            variables[name] = columns[name]
        else:
            try:
                variables[name] = own_variable(name, statement.variables.get(name, Declaration()), of_the_base)
            except BadParts as error:
                errors += error.diagnostics
    if errors:
        raise BadParts(errors)
    return variables


def _identity(
    statement: Statement, equations: Sequence[Equation], variables: Mapping[str, Variable], rows: "TableRows | None"
) -> object:
    """Return what a spec's fingerprint takes from the model. It must stay the same from release to release."""
    return {
        "equations": sorted("".join(equation.text.split()) for equation in equations),
        "variables": identity_of(variables),
        "base": statement.base,
        "rows": [rows.answer, rows.digest] if rows else None,
        "words": [sorted(statement.fit), statement.source, statement.assumptions],
    }


def _extending(base: Model, addition: Model, own: Own) -> Model:
    """Return the base model with a user's variables and formulas added."""
    variables = {variable.name: variable for variable in base.variables}
    for variable in addition.variables:
        if "." not in variable.name:  # the parts of a value are not listed
            variables[variable.name] = variable
    with_a_default = [
        variable.name for variable in addition.variables if variable.is_own and variable.default is not None
    ]
    widen = Widening(base, [formula.relation for formula in addition.formulas], frozenset(with_a_default))
    return replace(
        base,
        name=addition.name,
        variables=tuple(variables.values()),
        formulas=(*base.formulas, *addition.formulas),
        describe=addition.describe,
        own=replace(own, widen=widen),
    )


def _with_warnings(model: Model, warnings: Sequence[str]) -> Model:
    return replace(model, warn=lambda given: [*warnings, *model.warn(given)])


def _with_a_note_on_the_table(model: Model, rows: "TableRows", words: Words) -> Model:
    note = say("own.interpolated", count=whole_number(rows.count), file=plain(rows.table.path.name))
    words = replace(words, notes={"Data": note})
    return _with_warnings(replace(model, describe=words.describe), rows.warnings)


def _fitted_to_the_table(model: Model, rows: "TableRows", coefficients: Sequence[str], words: Words) -> Model:
    from chartgen.models.own.trials import fit_model

    own = model.own
    assert own is not None

    def why_missing(given: Collection[str], wanted: Collection[str]) -> Missing | None:
        return own.why_missing([*given, *coefficients], wanted)

    fitted = fit_model(model, rows, coefficients)
    words = replace(
        words,
        variables={name: fitted.model.by_name[name] for name in words.variables},
        subtitle=say("own.fitted_to", count=whole_number(rows.count)),
        notes={"Fit": fitted.note},
    )
    model = replace(
        fitted.model, describe=words.describe, own=replace(own, trials=rows.values, why_missing=why_missing)
    )
    return _with_warnings(model, [*rows.warnings, *fitted.warnings])
