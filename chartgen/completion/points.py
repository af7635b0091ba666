"""The points of a chart that come from files: a table, a log, or the trials that a model was fitted to."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from chartgen.errors import InputError, listing, quoted, suggestion
from chartgen.language import say
from chartgen.markup import plain, unmarked
from chartgen.models.solving.evaluate import evaluate
from chartgen.models.solving.plan import forward_plan
from chartgen.models.variable import Variable
from chartgen.physics.arrays import Floats
from chartgen.spec.document import MAX_POINTS
from chartgen.spec.fields import as_printed, read_difference
from chartgen.spec.layers import LogOptions, Markers, Point
from chartgen.spec.setting import Setting
from chartgen.units import Unit

if TYPE_CHECKING:
    from chartgen.logs.number_table import Column, NumberTable

_MOST_READINGS = 100  # of a log
_ERROR = r"±|\+/?-|(?<![^\W_])(?:err(?:or)?|sd|std|stdev|sem?|sigma|unc(?:ertainty)?|ci)(?![^\W_])"


def trials_on_the_chart(setting: Setting) -> dict[str, Floats]:
    """By variable: those trials that agree with the fixed values. Empty unless they have a place on both axes."""
    model, axes = setting.model, [setting.x.var, setting.y.var]
    if not (model.own and model.own.trials):
        return {}
    trials = dict(model.own.trials)
    known = {**model.defaults, **setting.given, **trials}
    found = evaluate(forward_plan(model, known, axes), known)
    if any(name not in found.values for name in axes):
        return {}
    agrees = np.isfinite(found.numbers(axes[0]) + found.numbers(axes[1]))
    for name in trials.keys() & setting.given.keys():
        agrees &= np.isclose(trials[name], float(setting.given[name]), rtol=1e-6, atol=0)
    return {name: found.numbers(name)[agrees] for name in (*trials, *axes)}


@dataclass(frozen=True)
class _Axis:
    variable: Variable
    unit: Unit | None  # of bare numbers
    heading: str | None  # as the spec names it
    error: str | None


def points_of(setting: Setting, markers: Markers) -> tuple[list[Point], list[str]]:
    """Its own points and those of its file, each with its error bars; and the warnings."""
    call = setting.call(markers)
    headings, errors = (
        {call.model.variable(k).name: v for k, v in own.items()} for own in (markers.headings, markers.error)
    )
    if stray := [name for name in (*headings, *errors) if name not in (call.x, call.y)]:
        raise InputError(say("markers.on_no_axis", name=stray[0]))
    axes = []
    for name, stated in ((call.x, setting.x), (call.y, setting.y)):
        variable = call.model.by_name[name]
        unit = stated.typed_unit if stated.typed_unit.label else variable.unit
        axes.append(_Axis(variable, unit, headings.get(name), errors.get(name)))
    file = _File(Path(markers.file), axes, markers.log) if markers.file else None
    points = [*markers.points, *(file.points() if file else ())]
    for axis in axes:
        if axis.error is not None and not (file and file.has_column(axis.error)):
            error = {axis.variable.name: read_difference(axis.variable, axis.error, axis.unit)}
            points = [point.model_copy(update={"error": error | point.error}) for point in points]
    return points, file.warnings if file else []


class _File:
    """A table if it has a column for each axis, and otherwise a log if the axes are a time and a temperature."""

    def __init__(self, path: Path, axes: list[_Axis], options: LogOptions | None) -> None:
        from chartgen.logs.number_table import read_number_table

        self._path, self._axes, self._options = path, axes, options or LogOptions.model_construct()
        self._table: NumberTable | None = None
        self.warnings: list[str] = []
        may_be_a_log = sorted(axis.variable.dimension for axis in axes) == ["temperature", "time"]
        try:
            table = read_number_table(path)
            self._columns = [self._column_for(axis, table) for axis in axes]
        except InputError:
            if not (may_be_a_log and path.is_file()):
                raise
        else:
            is_a_log = may_be_a_log and (options is not None or len(table.lines) > MAX_POINTS // 10)
            self._table = None if is_a_log else table

    def has_column(self, heading: str) -> bool:
        return bool(self._table and self._table.find(heading))

    def points(self) -> Iterator[Point]:
        values, errors, labels = self._of_a_table(self._table) if self._table else (self._of_a_log(), {}, None)
        names = list(values)
        is_whole = ~np.isnan(values[names[0]] + values[names[1]])
        if self._table and not is_whole.all():
            skipped = say("table.skipped", count=int((~is_whole).sum()))
            self.warnings.append(str(self._table.error(int(is_whole.argmin()), skipped)))
        for row in np.flatnonzero(is_whole).tolist():
            yield Point.model_construct(
                at={name: float(column[row]) for name, column in values.items()},
                error={name: abs(float(own[row])) for name, own in errors.items() if not math.isnan(own[row])},
                label=plain(as_printed(labels.cells[row])) or None if labels else None,
            )

    def _column_for(self, axis: _Axis, table: "NumberTable") -> "Column":
        variable = axis.variable
        names = (
            [axis.heading]
            if axis.heading
            else [variable.name, unmarked(variable.title), unmarked(f"${variable.symbol}$")]
        )
        column = next(filter(None, map(table.find, names)), None)
        if column is None or not column.is_of_numbers:
            titles = [one.title for one in table.columns]
            hint = (
                suggestion(names[0], titles)
                if axis.heading
                else say("markers.name_it", name=variable.name, headings=listing(map(quoted, titles[:12]), "or"))
            )
            raise InputError(say("table.no_column", file=self._path.name, name=quoted(names[0]), hint=hint))
        return column

    def _of_a_table(self, table: "NumberTable") -> tuple[Mapping[str, Floats], Mapping[str, Floats], "Column | None"]:
        if len(table.lines) > MAX_POINTS:
            raise InputError(say("markers.too_many", file=self._path.name, most=f"{MAX_POINTS:,}"))
        values, errors = {}, {}
        for axis, column in zip(self._axes, self._columns, strict=True):
            variable, (numbers, typed) = axis.variable, table.numbers(column)
            unit = variable.read_unit(typed) if typed and typed != "-" else axis.unit
            if variable.dimension and unit is None:
                raise InputError(say("markers.no_unit", file=self._path.name, column=quoted(column.title)))
            values[variable.name] = unit.to_si(numbers) if unit else numbers
            if of_errors := table.find(axis.error) if axis.error else self._errors_of(axis, column, table):
                sizes, typed = table.numbers(of_errors)
                if typed == "%" and variable.dimension != "share":
                    errors[variable.name] = sizes / 100 * numbers * (unit.scale if unit else 1.0)
                else:
                    errors[variable.name] = sizes * read_difference(variable, f"1 {typed}".strip(), unit)
        return values, errors, table.find("label")

    def _errors_of(self, axis: _Axis, own: "Column", table: "NumberTable") -> "Column | None":
        """Headed by the variable and a word such as "error", or by that word alone right after the variable's own."""
        for before, column in zip([None, *table.columns], table.columns, strict=False):
            rest, count = re.subn(_ERROR, " ", column.title, flags=re.IGNORECASE)
            rest, letter = rest.strip(" _-"), "xy"[self._axes.index(axis)]
            is_its_own = (
                own.is_called(rest)
                or rest.lower() in (axis.variable.name.lower(), letter)
                or (not rest and before is own)
            )
            if count and is_its_own and column not in self._columns:
                return column
        return None

    def _of_a_log(self) -> dict[str, Floats]:
        from chartgen.logs.log import Options
        from chartgen.logs.read import read

        time, temperature = sorted(self._axes, key=lambda axis: axis.variable.dimension != "time")
        spelled = {key: f"log: {{{{{key}: {{}}}}}}" for key in LogOptions.model_fields}
        spelled["column"] = f"headings: {{{{{temperature.variable.name}: {{}}}}}}"
        stated = self._options
        log = read(
            self._path, Options(temperature.heading, None, stated.unit, stated.time_unit, stated.dates, spelled=spelled)
        )
        self.warnings += log.warnings
        every = math.ceil(len(log.time) / _MOST_READINGS)
        return {time.variable.name: log.time[::every], temperature.variable.name: log.temperature[::every]}
