"""The columns of a user's table as variables, and its rows as a formula or as trials."""

import hashlib
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from chartgen.errors import BadParts, InputError, KeyPath, error_at, listing, quoted, suggestion
from chartgen.language import say
from chartgen.logs.number_table import Column, NumberTable
from chartgen.markup import plain
from chartgen.models.model import Formula
from chartgen.models.own.declared import Declaration, Statement, own_variable
from chartgen.models.own.interpolation import interpolation
from chartgen.models.own.typesetting import symbol_for
from chartgen.models.variable import Bounds, Variable
from chartgen.physics.arrays import Floats

MOST_INPUTS = 4
_COUNTER = re.compile(
    r"(?:run|trial|test|sample|row|batch|lot|replicate|rep)?\W*(?:no|nr|number|id|#)?\W*", re.IGNORECASE
)


@dataclass(frozen=True, eq=False)
class Rows:
    """Those that have a number for the answer and for every input, in SI."""

    table: NumberTable
    variables: Mapping[str, Variable]  # the inputs, and then the answer
    values: Mapping[str, Floats]
    rows: Sequence[int]  # in the table
    warnings: tuple[str, ...]

    @property
    def answer(self) -> str:
        return list(self.variables)[-1]

    @property
    def inputs(self) -> list[str]:
        return list(self.variables)[:-1]

    @property
    def points(self) -> Floats:
        return np.column_stack([self.values[name] for name in self.inputs])

    @property
    def digest(self) -> str:
        """The same however the file is saved, and in whatever order its rows and columns are."""
        rows = sorted(zip(*(self.values[name].tolist() for name in sorted(self.values, key=str.lower)), strict=True))
        return hashlib.sha256(repr(rows).encode()).hexdigest()


def read_rows(statement: Statement, table: NumberTable, names: Collection[str]) -> Rows:
    """`names` are those that the equations or the declarations use. A column that matches none takes its heading's."""
    try:
        columns = _columns(statement, table, names)
        read = {name: _variable_and_numbers(name, column, statement, table) for name, column in columns.items()}
    except BadParts:
        raise
    except InputError as error:
        raise BadParts([error_at(("data",), str(error))]) from None
    is_whole = ~np.isnan(np.column_stack([numbers for _, numbers in read.values()])).any(axis=1)
    if is_whole.sum() < 2:
        raise BadParts([error_at(("data",), say("table.too_few_rows", file=table.path.name))])
    warnings = []
    if not is_whole.all():
        warnings.append(str(table.error(int(is_whole.argmin()), say("table.skipped", count=int((~is_whole).sum())))))
    if not statement.inputs:
        kinds = (column for column in table.columns if _names_kinds(column))
        warnings += [say("table.kinds", file=table.path.name, column=quoted(column.title)) for column in kinds]
    variables = {name: variable for name, (variable, _) in read.items()}
    values = {name: numbers[is_whole] for name, (_, numbers) in read.items()}
    return Rows(table, variables, values, np.flatnonzero(is_whole).tolist(), tuple(warnings))


def _names_kinds(column: Column) -> bool:
    """A few words that repeat, such as "steel" and "copper", may part the rows into series that must not be mixed."""
    return not column.is_of_numbers and all(column.cells) and 1 < len(set(column.cells)) <= len(column.cells) / 2


def _columns(statement: Statement, table: NumberTable, names: Collection[str]) -> dict[str, Column]:
    """By the names of their variables, with the answer's last."""

    def column_called(typed: str, path: KeyPath) -> Column:
        if (column := table.find(typed)) is None:
            hint = suggestion(typed, [column.title for column in table.columns])
            raise BadParts(
                [error_at(path, say("table.no_column", file=table.path.name, name=quoted(typed), hint=hint))]
            )
        return column

    def name_of(column: Column) -> str:
        alike = [name for name in names if name not in statement.fit and table.find(name) is column]
        words = "_".join(re.findall(r"[^\W_]+", column.title))
        own_name = words if symbol_for(words) else words.lower()
        return min(alike, key=lambda name: name != column.title, default=own_name)

    answer = column_called(str(statement.answer), ("answer",))
    inputs = [column_called(typed, ("inputs", number)) for number, typed in enumerate(statement.inputs)]
    if not inputs and statement.fit:
        inputs = [column for column in table.columns if name_of(column) in names]
    elif not inputs:
        inputs = [one for one in table.columns if one.is_of_numbers and not _COUNTER.fullmatch(one.title)]
    columns = [*(column for column in dict.fromkeys(inputs) if column is not answer), answer]
    by_name = {name_of(column): column for column in columns}
    if len(by_name) < len(columns):
        twice = next(column.title for column in columns if by_name[name_of(column)] is not column)
        raise InputError(say("table.same_heading", file=table.path.name, name=quoted(twice)))
    if len(columns) == 1:
        raise InputError(say("table.no_inputs", file=table.path.name))
    return by_name


def _variable_and_numbers(
    name: str, column: Column, statement: Statement, table: NumberTable
) -> tuple[Variable, Floats]:
    """The heading gives what the declaration leaves out."""
    numbers, unit = table.numbers(column)
    declared = statement.variables.get(name, Declaration())
    title = declared.title or (None if symbol_for(column.title) else plain(column.title[:1].upper() + column.title[1:]))
    of_the_base = statement.base.by_name.get(name) if statement.base else None
    variable = own_variable(name, replace(declared, title=title, unit=declared.unit or unit or None), of_the_base)
    own_unit = variable.read_unit(unit) if unit and declared.unit else variable.unit
    return variable, own_unit.to_si(numbers) if own_unit else numbers


def interpolated(rows: Rows) -> tuple[Formula, dict[str, Variable]]:
    """The formula, and the variables with the ranges of their columns. A constant input is only a condition."""
    varying = [name for name in rows.inputs if np.ptp(rows.values[name]) > 0]
    file = rows.table.path.name
    try:
        if not varying:
            raise InputError(say("table.no_inputs", file=file))
        if len(varying) > MOST_INPUTS:
            raise InputError(say("table.too_many_inputs", file=file, names=listing(varying), most=MOST_INPUTS))
        surface = interpolation(*_distinct(rows, varying))
    except InputError as error:
        raise BadParts([error_at(("data",), str(error))]) from None

    def look_up(*inputs: Floats) -> Floats:
        return surface(np.column_stack(np.broadcast_arrays(*inputs)))

    variables = dict(rows.variables)
    for name in rows.inputs:
        own, low, high = variables[name].bounds or Bounds(), rows.values[name].min(), rows.values[name].max()
        variables[name] = replace(variables[name], bounds=Bounds(max(float(low), own.low), min(float(high), own.high)))
    return Formula(rows.answer, look_up, tuple(varying)), variables


def _distinct(rows: Rows, inputs: Sequence[str]) -> tuple[Floats, Floats]:
    points, answers = np.column_stack([rows.values[name] for name in inputs]), rows.values[rows.answer]
    distinct, firsts, which = np.unique(points, axis=0, return_index=True, return_inverse=True)
    if (disagreeing := np.flatnonzero(answers != answers[firsts][which.ravel()])).size:
        row, earlier = rows.rows[disagreeing[0]], rows.table.lines[rows.rows[firsts[which.ravel()[disagreeing[0]]]]]
        raise rows.table.error(row, say("table.disagrees", line=earlier, inputs=listing(inputs), answer=rows.answer))
    return distinct, answers[firsts]
