"""The columns of a user's table as variables, and its rows as a formula or as trials."""

import hashlib
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from chartgen.errors import BadParts, InputError, KeyPath, error_at, errors_at, listing, quoted, suggestion
from chartgen.language import say
from chartgen.logs.number_table import Column, NumberTable
from chartgen.markup import capitalized, plain
from chartgen.models.model import Formula
from chartgen.models.own.declared import Declaration, Statement, own_variable
from chartgen.models.own.interpolation import interpolation
from chartgen.models.own.typesetting import symbol_for
from chartgen.models.variable import Bounds, Variable
from chartgen.physics.arrays import Floats

_MOST_INPUTS = 4
# The heading of a column that only numbers the rows, and so is no input:
_COUNTER = re.compile(
    r"(?:run|trial|test|sample|row|batch|lot|replicate|rep)?\W*(?:no|nr|number|id|#)?\W*", re.IGNORECASE
)


@dataclass(frozen=True, eq=False)
class TableRows:
    """The rows of a table that have a number for the answer and for every input."""

    table: NumberTable
    variables: Mapping[str, Variable]  # the inputs, and then the answer
    values: Mapping[str, Floats]  # in SI
    indices: Sequence[int]  # of these rows in the table
    warnings: tuple[str, ...]

    @property
    def answer(self) -> str:
        return list(self.variables)[-1]

    @property
    def inputs(self) -> list[str]:
        return list(self.variables)[:-1]

    @property
    def count(self) -> int:
        return len(self.indices)

    @property
    def digest(self) -> str:
        """A hash that is the same however the file is saved, and in whatever order its rows and columns are."""
        rows = self.points(sorted(self.values, key=str.lower)).tolist()
        return hashlib.sha256(repr(sorted(map(tuple, rows))).encode()).hexdigest()

    def points(self, names: Sequence[str]) -> Floats:
        """Return an array with a column for each of these variables."""
        return np.column_stack([self.values[name] for name in names])


def read_rows(statement: Statement, table: NumberTable, names: Collection[str]) -> TableRows:
    """Choose the columns of a table, make their variables, and keep the rows that are complete.

    `names` are those that the equations or the declarations use. A column that matches none is named after its heading.
    """
    variables = {}
    numbers = {}
    with errors_at(("data",)):
        for name, column in _chosen_columns(statement, table, names).items():
            variables[name], numbers[name] = _variable_and_numbers(name, column, statement, table)
        is_complete = ~np.isnan(list(numbers.values())).any(axis=0)
        if is_complete.sum() < 2:
            raise InputError(say("table.too_few_rows", file=table.path.name))
    warnings = []
    skipped = np.flatnonzero(~is_complete).tolist()
    if skipped:
        warnings.append(str(table.error(skipped[0], say("table.skipped", count=len(skipped)))))
    if not statement.inputs:
        for column in filter(_names_kinds, table.columns):
            warnings.append(say("table.kinds", file=table.path.name, column=quoted(column.title)))
    values = {name: column_numbers[is_complete] for name, column_numbers in numbers.items()}
    return TableRows(table, variables, values, np.flatnonzero(is_complete).tolist(), tuple(warnings))


def _names_kinds(column: Column) -> bool:
    """Return whether a column repeats a few words, such as "steel" and "copper", whose rows must not be mixed."""
    return not column.is_of_numbers and all(column.cells) and 1 < len(set(column.cells)) <= len(column.cells) / 2


def _chosen_columns(statement: Statement, table: NumberTable, names: Collection[str]) -> dict[str, Column]:
    """Return the columns of the inputs and then that of the answer, by the names of their variables."""
    names_for_columns = [name for name in names if name not in statement.fit]

    def name_of(column: Column) -> str:
        return _name_of(column, table, names_for_columns)

    answer = _column_called(table, str(statement.answer), ("answer",))
    if statement.inputs:
        inputs = [_column_called(table, typed, ("inputs", number)) for number, typed in enumerate(statement.inputs)]
    elif statement.fit:
        inputs = [column for column in table.columns if name_of(column) in names]
    else:
        inputs = [column for column in table.columns if column.is_of_numbers and not _COUNTER.fullmatch(column.title)]
    inputs = [column for column in dict.fromkeys(inputs) if column is not answer]
    if not inputs:
        raise InputError(say("table.no_inputs", file=table.path.name))
    by_name = {name_of(column): column for column in (*inputs, answer)}
    for column in inputs:
        if by_name[name_of(column)] is not column:
            raise InputError(say("table.same_heading", file=table.path.name, name=quoted(column.title)))
    return by_name


def _column_called(table: NumberTable, typed: str, path: KeyPath) -> Column:
    column = table.find(typed)
    if column is None:
        hint = suggestion(typed, [other.title for other in table.columns])
        raise BadParts([error_at(path, say("table.no_column", file=table.path.name, name=quoted(typed), hint=hint))])
    return column


def _name_of(column: Column, table: NumberTable, names: Sequence[str]) -> str:
    """Return the user's name for a column, or else a name made from its heading. A symbol keeps its case."""
    matching = [name for name in names if table.find(name) is column]
    if matching:
        return column.title if column.title in matching else matching[0]
    words = "_".join(re.findall(r"[^\W_]+", column.title))
    return words if symbol_for(words) else words.lower()


def _variable_and_numbers(
    name: str, column: Column, statement: Statement, table: NumberTable
) -> tuple[Variable, Floats]:
    """Return a column's variable, and its numbers in SI. The heading gives what the declaration leaves out."""
    numbers, unit_in_the_file = table.numbers(column)
    declared = statement.variables.get(name, Declaration())
    title_in_the_file = None if symbol_for(column.title) else plain(capitalized(column.title))
    completed = replace(
        declared, title=declared.title or title_in_the_file, unit=declared.unit or unit_in_the_file or None
    )
    of_the_base = statement.base.by_name.get(name) if statement.base else None
    variable = own_variable(name, completed, of_the_base)
    unit = variable.read_unit(unit_in_the_file) if unit_in_the_file and declared.unit else variable.unit
    return variable, unit.to_si(numbers) if unit else numbers


def interpolating_formula(rows: TableRows) -> Formula:
    """Return the formula that reads the answer between the rows. An input that never varies is only a condition."""
    varying = [name for name in rows.inputs if np.ptp(rows.values[name]) > 0]
    file = rows.table.path.name
    with errors_at(("data",)):
        if not varying:
            raise InputError(say("table.no_inputs", file=file))
        if len(varying) > _MOST_INPUTS:
            raise InputError(say("table.too_many_inputs", file=file, names=listing(varying), most=_MOST_INPUTS))
        surface = interpolation(*_distinct_points(rows, varying))

    def look_up(*inputs: Floats) -> Floats:
        return surface(np.column_stack(np.broadcast_arrays(*inputs)))

    return Formula(rows.answer, look_up, tuple(varying))


def variables_with_ranges(rows: TableRows) -> dict[str, Variable]:
    """Return the table's variables, with each input valid only over the range of its column."""
    variables = dict(rows.variables)
    for name in rows.inputs:
        declared = variables[name].bounds or Bounds()
        low = max(float(rows.values[name].min()), declared.low)
        high = min(float(rows.values[name].max()), declared.high)
        if low > high:
            message = f"{name} must be {variables[name].allowed()}, but no row of {rows.table.path.name} is"
            raise BadParts([error_at(("data",), message)])
        variables[name] = replace(variables[name], bounds=Bounds(low, high))
    return variables


def _distinct_points(rows: TableRows, inputs: Sequence[str]) -> tuple[Floats, Floats]:
    """Return each point once, and its answer. Rows that repeat a point must repeat its answer too."""
    answers = rows.values[rows.answer]
    points, first_rows, point_numbers = np.unique(rows.points(inputs), axis=0, return_index=True, return_inverse=True)
    first_with_its_point = first_rows[point_numbers.ravel()]  # for each row
    disagreeing = np.flatnonzero(answers != answers[first_with_its_point])
    if disagreeing.size:
        row = disagreeing[0]
        earlier_line = rows.table.lines[rows.indices[first_with_its_point[row]]]
        message = say("table.disagrees", line=earlier_line, inputs=listing(inputs), answer=rows.answer)
        raise rows.table.error(rows.indices[row], message)
    return points, answers[first_rows]
