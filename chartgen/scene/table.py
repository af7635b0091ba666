"""Compute a table."""

import math
from collections.abc import Sequence

import numpy as np

from chartgen.errors import InputError
from chartgen.markup import Markup, plain
from chartgen.models.display import Display, typed_units
from chartgen.models.evaluate import evaluate
from chartgen.models.explain import why_no_answer
from chartgen.models.model import Model, Usage
from chartgen.models.plan import make_plan
from chartgen.models.solve import safe_rounding
from chartgen.models.value import Value, Word
from chartgen.scene.data import Column
from chartgen.scene.numbers import number
from chartgen.scene.unused import Use
from chartgen.scene.vocabulary import Vocabulary, as_cell
from chartgen.spec import table
from chartgen.spec.load import LoadedSpec
from chartgen.spec.setting import located
from chartgen.units.rounding import to_decimals

NO_ANSWER = "–"


def build_table(loaded: LoadedSpec, spec: table.Table) -> tuple[tuple[Column, ...], Vocabulary, list[list[Use]]]:
    """The columns, their words, and the computations behind each column but the first."""
    sheet, rows = loaded.spec, spec.rows
    model = loaded.model
    typed = typed_units(model, [*sheet.given.items(), (rows.var, rows.values[0])])
    display = Display(model, typed, sheet.page.units)
    computed, ways, cases, uses = [], [], [], []
    for index, column in enumerate(spec.columns):
        with located(loaded, ("table", "columns", index)):
            given = sheet.given | column.given
            if fixed := [name for name in (rows.var, column.var) if name in given]:
                raise InputError(f"{fixed[0]} is in the table, so it cannot be fixed")
            values, used = _compute(model, given, rows, column.var, display)
        computed.append(values)
        ways.append(safe_rounding(used[-1].plan, [*given, rows.var]).get(column.var, 0))
        uses.append(used)
        cases.append({**used[-1].plan.defaults, **given})
    shown = frozenset([rows.var, *(column.var for column in spec.columns)])
    cases = [{**case, rows.var: value} for case in cases for value in rows.values]
    words = Vocabulary(sheet, display, Usage(shown, cases, display.printed))
    with located(loaded, ("table",)):
        others = (_column(words, *column) for column in zip(spec.columns, computed, ways, strict=True))
        return (_column(words, rows, rows.values), *others), words, uses


def _compute(
    model: Model, given: dict[str, Value], rows: table.Rows, wanted: str, display: Display
) -> tuple[list[float], list[Use]]:
    if not model.by_name[wanted].bounds:
        raise InputError(f"{wanted} is not a number, so it cannot be computed")
    numbers = [value for value in rows.values if not isinstance(value, Word)]
    groups: list[Sequence[Value]] = [[value] for value in rows.values if isinstance(value, Word)]
    found: dict[Value, float] = {}
    uses = []
    for group in filter(None, [*groups, numbers]):
        plan = make_plan(model, given | {rows.var: group[0]}, [wanted])
        uses.append(Use(plan, given | {rows.var: group[0]}, (rows.var, wanted)))
        outcome = evaluate(plan, {**given, rows.var: np.array(numbers) if group is numbers else group[0]})
        found |= dict(zip(group, outcome.numbers(wanted).tolist(), strict=True))
    if all(map(math.isnan, found.values())):
        raise InputError(f"no row has an answer: {why_no_answer(plan, given | {rows.var: group[0]}, display)}")
    return [found[value] for value in rows.values], uses


def _column(words: Vocabulary, spec: table.Rows | table.Column, values: Sequence[Value], toward: int = 0) -> Column:
    """`toward` rounds the printed numbers down (-1) or up (1)."""
    name, unit = spec.var, words.display.unit(spec.var, spec.unit)
    given = spec.given if isinstance(spec, table.Column) else {}
    shown = [as_cell(value) if isinstance(value, Word) else unit.from_si(value) + 0.0 for value in values]
    texts = []
    for value, converted in zip(values, shown, strict=True):
        if isinstance(converted, str):
            texts.append(words.word(name, value) or words.amount(name, value))
        elif isinstance(spec, table.Rows) and spec.decimals is None:
            texts.append(words.word(name, value) or words.amount(name, value, unit).partition("\xa0")[0])
        else:
            texts.append(_fixed(converted, spec.decimals, toward))
    conditions = "".join(f"; {key} = {words.display.show(key, value)}" for key, value in given.items())
    symbol = words.symbol(name) if words.has_symbol(name) else ""
    return Column(
        name=as_cell(words.column(name, unit) + conditions),
        title=words.title(name) if spec.title is None else words.fill(spec.title),
        conditions=words.conditions(given),
        symbol=f"{symbol} ({plain(unit.label)})".strip() if unit.label else symbol,
        values=tuple(shown),
        texts=tuple(texts),
    )


def _fixed(value: float, decimals: int | None, toward: int) -> Markup:
    if math.isnan(value):
        return NO_ANSWER
    if math.isinf(value) or abs(value) >= 1e12 or (decimals is None and 0 < abs(value) < 1e-7):
        return number(value, 4)
    if decimals is None:
        decimals = max(0, 3 - int(f"{value:.3e}".partition("e")[2])) if value else 0
    return f"{to_decimals(value, decimals, toward):.{decimals}f}".replace("-", "−")
