"""Read the points of a layer of markers from a table or from a logger's file.

The readers are imported only when a spec has such a file.
"""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from chartgen.errors import InputError, listing, quoted, suggestion
from chartgen.language import say
from chartgen.markup import plain, unmarked
from chartgen.models.variable import Variable
from chartgen.physics.arrays import Floats
from chartgen.spec.document import MAX_POINTS
from chartgen.spec.fields import as_printed, read_difference
from chartgen.spec.layers import LogOptions, Point
from chartgen.units import Unit

if TYPE_CHECKING:
    from chartgen.logs.number_table import Column, NumberTable

_MOST_READINGS = 100  # that are marked of a log
_MOST_ROWS_OF_TIMES = MAX_POINTS // 10  # a longer table of times and temperatures is taken for a log
_MOST_HEADINGS_LISTED = 12
# A sign or a whole word in a heading. An underscore parts words too.
_MEANS_ERROR = re.compile(
    r"±|\+/?-|(?<![^\W_])(?:err(?:or)?|sd|std|stdev|sem?|sigma|unc(?:ertainty)?|ci)(?![^\W_])", re.IGNORECASE
)


@dataclass(frozen=True)
class MarkedAxis:
    """What a layer of markers says about one axis."""

    letter: str  # "x" or "y"
    variable: Variable
    unit: Unit | None  # of bare numbers
    heading: str | None  # of its column, if the spec names one
    error: str | None  # the size of every error bar, or the heading of their column


class PointFile:
    """A table if it has a column for each axis, and otherwise a log if the axes are a time and a temperature."""

    def __init__(self, path: Path, axes: list[MarkedAxis], options: LogOptions | None) -> None:
        from chartgen.logs.number_table import read_number_table

        self.warnings: list[str] = []
        self._path = path
        self._axes = axes
        self._options = options or LogOptions.model_construct()
        self._table: NumberTable | None = None
        may_be_a_log = {axis.variable.dimension for axis in axes} == {"temperature", "time"}
        try:
            table = read_number_table(path)
            self._columns = [self._column_for(axis, table) for axis in axes]
        except InputError:
            if not (may_be_a_log and path.is_file()):
                raise
        else:
            is_a_log = may_be_a_log and (options is not None or len(table.lines) > _MOST_ROWS_OF_TIMES)
            self._table = None if is_a_log else table

    def has_column(self, heading: str) -> bool:
        return bool(self._table and self._table.find(heading))

    def points(self) -> list[Point]:
        """Return a point for each row that has both coordinates."""
        return self._points_of_a_table(self._table) if self._table else self._points_of_a_log()

    def _column_for(self, axis: MarkedAxis, table: "NumberTable") -> "Column":
        """Find an axis's column: by the heading that the spec names, or by its variable's name, title or symbol."""
        variable = axis.variable
        names = [variable.name, unmarked(variable.title), unmarked(f"${variable.symbol}$")]
        if axis.heading:
            names = [axis.heading]
        column = None
        for name in names:
            column = column or table.find(name)
        if column and column.is_of_numbers:
            return column
        titles = [each.title for each in table.columns]
        if axis.heading:
            hint = suggestion(axis.heading, titles)
        else:
            headings = listing(map(quoted, titles[:_MOST_HEADINGS_LISTED]), "or")
            hint = say("markers.name_it", name=variable.name, headings=headings)
        raise InputError(say("table.no_column", file=self._path.name, name=quoted(names[0]), hint=hint))

    def _points_of_a_table(self, table: "NumberTable") -> list[Point]:
        if len(table.lines) > MAX_POINTS:
            raise InputError(say("markers.too_many", file=self._path.name, most=f"{MAX_POINTS:,}"))
        values = {}
        errors = {}
        for axis, column in zip(self._axes, self._columns, strict=True):
            variable = axis.variable
            numbers, typed_unit = table.numbers(column)
            unit = variable.read_unit(typed_unit) if typed_unit and typed_unit != "-" else axis.unit
            if variable.dimension and unit is None:
                raise InputError(say("markers.no_unit", file=self._path.name, column=quoted(column.title)))
            values[variable.name] = unit.to_si(numbers) if unit else numbers
            if error_column := self._error_column(axis, column, table):
                sizes, unit_of_errors = table.numbers(error_column)
                if unit_of_errors == "%" and variable.dimension != "share":  # of each value
                    errors[variable.name] = sizes / 100 * numbers * (unit.scale if unit else 1.0)
                else:
                    errors[variable.name] = sizes * read_difference(variable, f"1 {unit_of_errors}".strip(), unit)

        is_complete = _is_complete(values)
        if not is_complete.all():
            skipped = say("table.skipped", count=int((~is_complete).sum()))
            self.warnings.append(str(table.error(int(is_complete.argmin()), skipped)))
        labels = table.find("label")
        points = []
        for row in np.flatnonzero(is_complete).tolist():
            label = plain(as_printed(labels.cells[row])) if labels else ""
            error = {name: abs(size) for name, size in _row(errors, row).items() if not math.isnan(size)}
            points.append(Point.model_construct(at=_row(values, row), error=error, label=label or None))
        return points

    def _error_column(self, axis: MarkedAxis, of_values: "Column", table: "NumberTable") -> "Column | None":
        """Find the column of an axis's error bars, if the table has one.

        Unless the spec names it, its heading is the variable with a word such as "error", or that word alone right
        after the variable's own column.
        """
        if axis.error:
            return table.find(axis.error)
        for index, column in enumerate(table.columns):
            if column in self._columns or not _MEANS_ERROR.search(column.title):
                continue
            subject = _MEANS_ERROR.sub(" ", column.title).strip(" _-")
            names_the_axis = of_values.is_called(subject) or subject.lower() in (
                axis.variable.name.lower(),
                axis.letter,
            )
            follows_the_values = index > 0 and table.columns[index - 1] is of_values
            if names_the_axis or (not subject and follows_the_values):
                return column
        return None

    def _points_of_a_log(self) -> list[Point]:
        from chartgen.logs.log import Options
        from chartgen.logs.read import read

        by_dimension = {axis.variable.dimension: axis for axis in self._axes}
        time, temperature = by_dimension["time"], by_dimension["temperature"]
        # How a message spells each option: a template such as "log: {{unit: {}}}", for `str.format`.
        spelled = {key: "log: {{" + key + ": {}}}" for key in LogOptions.model_fields}
        spelled["column"] = "headings: {{" + temperature.variable.name + ": {}}}"
        stated = self._options
        options = Options(temperature.heading, None, stated.unit, stated.time_unit, stated.dates, spelled=spelled)
        log = read(self._path, options)
        self.warnings += log.warnings
        stride = math.ceil(len(log.time) / _MOST_READINGS)
        values = {time.variable.name: log.time[::stride], temperature.variable.name: log.temperature[::stride]}
        rows = np.flatnonzero(_is_complete(values)).tolist()
        return [Point.model_construct(at=_row(values, row), error={}, label=None) for row in rows]


def _is_complete(columns: Mapping[str, Floats]) -> np.ndarray:
    """Tell which rows have a number in both columns."""
    first, second = columns.values()
    return ~np.isnan(first + second)


def _row(columns: Mapping[str, Floats], row: int) -> dict[str, float]:
    return {name: float(column[row]) for name, column in columns.items()}
