"""Compute a table's cells.

A use is the share of a rule's allowance that the product takes: at most 1 where the rule is met, and NaN where it
cannot be judged.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from chartgen.errors import InputError, SpecError
from chartgen.models.asking.display import Display, typed_units
from chartgen.models.model import Model, Usage, Values
from chartgen.models.solving.evaluate import evaluate
from chartgen.models.solving.explain import why_no_answer
from chartgen.models.solving.plan import Plan
from chartgen.models.solving.planning import forward_plan, make_plan
from chartgen.models.solving.solve import safe_rounding
from chartgen.models.value import Value, Word
from chartgen.scene.curves.tracing import caution_at_each
from chartgen.scene.results import result_of
from chartgen.scene.unused import Use
from chartgen.scene.words.vocabulary import Vocabulary
from chartgen.spec import table
from chartgen.spec.load import LoadedSpec
from chartgen.spec.setting import located


@dataclass(frozen=True)
class Cell:
    value: float  # in SI; NaN where there is no answer
    caution: str  # why it is outside the valid range, or ""
    use: float | None  # None where the cell is not judged
    use_at: Callable[[float], float] | None = None  # the use for another value in the cell, where it depends on that


@dataclass(frozen=True)
class ComputedColumn:
    index: int  # among the spec's columns
    spec: table.Column
    given: Mapping[str, Value]  # its own, with its value of `across`
    cells: Sequence[Cell]
    uses: Sequence[Use]  # the computations that it took
    toward: int  # the safe way to round: −1 down, 1 up, or 0 if neither is
    results: Sequence[Values]  # of those computations

    @property
    def is_empty(self) -> bool:
        return all(math.isnan(cell.value) for cell in self.cells)

    def why_empty(self, display: Display) -> str:
        return why_no_answer(self.uses[-1].plan, self.uses[-1].given, display)


def compute_table(loaded: LoadedSpec, spec: table.Table) -> tuple[list[ComputedColumn], Vocabulary]:
    """Compute each of the spec's columns, once for each value across the top if it has any."""
    sheet, rows, across = loaded.spec, spec.rows, spec.across
    first_headings = [(part.var, part.values[0]) for part in (rows, across) if part]
    units = typed_units(loaded.model, [*sheet.given.items(), *first_headings])
    display = Display(loaded.model, units, sheet.page.units)

    columns = []
    values_on_top = [{across.var: value} for value in across.values] if across else [{}]
    for on_top in values_on_top:
        for index in range(len(spec.columns)):
            with located(loaded, ("table", "columns", index)):
                column = _column(loaded, spec, index, on_top)
                # One column of a look-up table may well be empty, as for air that is too warm.
                if column.is_empty and not across:
                    raise InputError(f"no row has an answer: {column.why_empty(display)}")
            columns.append(column)
    if all(column.is_empty for column in columns):
        message = f"no cell has an answer: {columns[-1].why_empty(display)}"
        raise SpecError([loaded.diagnostic(("table", "columns"), message)])
    return columns, Vocabulary(sheet, display, _usage(sheet.given, spec, columns, display))


def _usage(given: Mapping[str, Value], spec: table.Table, columns: Sequence[ComputedColumn], display: Display) -> Usage:
    shown = {spec.rows.var, *(column.var for column in spec.columns)}
    if spec.across:
        shown.add(spec.across.var)
    cases = []
    for column in columns:
        fixed = {**column.uses[-1].plan.defaults, **given, **column.spec.given, **column.given, **(spec.limit or {})}
        cases += [{**fixed, spec.rows.var: value} for value in spec.rows.values]
    results = [result for column in columns for result in column.results]
    return Usage(frozenset(shown), cases, display.printed, results=results)


def _column(loaded: LoadedSpec, spec: table.Table, index: int, on_top: dict[str, Value]) -> ComputedColumn:
    model, column, rows = loaded.model, spec.columns[index], spec.rows
    _refuse_clashes(spec, column, loaded.spec.given)
    if not model.by_name[column.var].bounds:
        raise InputError(f"{column.var} is not a number, so it cannot be computed")
    given = loaded.spec.given | column.given | on_top

    # A word can change the formulas, so each needs a plan of its own. All numbers share one.
    groups: list[Sequence[Value]] = [[value] for value in rows.values if isinstance(value, Word)]
    if numbers := [value for value in rows.values if not isinstance(value, Word)]:
        groups.append(numbers)
    cells_by_row: dict[Value, Cell] = {}
    uses = []
    results = []
    for group in groups:
        cells, use, result = _cells(model, given, spec.limit or {}, rows.var, group, column.var)
        cells_by_row.update(zip(group, cells, strict=True))
        uses.append(use)
        results.append(result)
    toward = safe_rounding(uses[-1].plan, [*given, rows.var]).get(column.var, 0)
    in_order = [cells_by_row[value] for value in rows.values]
    return ComputedColumn(index, column, on_top | column.given, in_order, uses, toward, results)


def _refuse_clashes(spec: table.Table, column: table.Column, given: Mapping[str, Value]) -> None:
    names = [spec.rows.var, spec.across.var, column.var] if spec.across else [spec.rows.var, column.var]
    for name in names:
        if name in given or name in column.given:
            raise InputError(f"{name} is in the table, so it cannot be fixed")
    if spec.across and names.count(spec.across.var) > 1:
        raise InputError(f"{spec.across.var} is across the top, so it cannot be in the rows or the columns too")
    for name in spec.limit or ():
        if name in (*names, *given, *column.given):
            raise InputError(f"the table has its own {name}, so a limit cannot set it; leave one out")


def _cells(
    model: Model, given: dict[str, Value], rule: dict[str, Value], row_name: str, rows: Sequence[Value], wanted: str
) -> tuple[list[Cell], Use, Values]:
    """Compute the variable `wanted` for one row that is a word, or for all the rows that are numbers."""
    is_the_use = model.limit is not None and wanted == model.limit.use
    fixed = given | rule if is_the_use else given
    first_row = fixed | {row_name: rows[0]}
    plan = make_plan(model, first_row, [wanted])
    known = {**fixed, row_name: rows[0] if isinstance(rows[0], Word) else np.array(rows)}
    outcome = evaluate(plan, known)
    values = np.broadcast_to(outcome.numbers(wanted), len(rows))
    cautions = caution_at_each(model, outcome, len(rows))

    uses: Sequence[float | None] = [None] * len(rows)
    value_decides = False
    if is_the_use:
        uses = values.tolist()
    elif rule and model.limit:
        uses = _uses(model, {**known, wanted: values, **rule}, len(rows))
        value_decides = _plan_for_the_use(model, {**first_row, **rule, wanted: 0.0}).uses(wanted)

    cells = []
    for row, value, caution, use in zip(rows, values.tolist(), cautions, uses, strict=True):
        use_at = partial(_use_at, model, {**given, row_name: row, **rule}, wanted) if value_decides else None
        cells.append(Cell(value, caution, use, use_at))
    return cells, Use(plan, first_row, (row_name, wanted)), result_of(model, {**outcome.firm_values, wanted: values})


def _plan_for_the_use(model: Model, known: Values) -> Plan:
    assert model.limit, "the loader has checked this"
    return forward_plan(model, {**model.defaults, **known}, [model.limit.use])


def _uses(model: Model, known: Values, count: int) -> list[float]:
    """Compute the use in `count` rows. The rule is among the `known` values."""
    assert model.limit, "the loader has checked this"
    outcome = evaluate(_plan_for_the_use(model, known), {**model.defaults, **known})
    if model.limit.use not in outcome.values:
        raise InputError("the rule cannot be judged from the variables of this table")
    return list(np.broadcast_to(outcome.numbers(model.limit.use), count).tolist())


def _use_at(model: Model, known: Values, name: str, value: float) -> float:
    [use] = _uses(model, {**known, name: value}, 1)
    return use
