"""Compute a table."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from chartgen.errors import InputError, SpecError
from chartgen.language import with_decimal_mark
from chartgen.markup import Markup, plain
from chartgen.models.asking.display import Display, typed_units
from chartgen.models.model import Model, Usage, Values
from chartgen.models.solving.cautions import cautions
from chartgen.models.solving.evaluate import evaluate
from chartgen.models.solving.explain import why_no_answer
from chartgen.models.solving.plan import Plan, forward_plan, make_plan
from chartgen.models.solving.solve import safe_rounding
from chartgen.models.value import Value, Word
from chartgen.scene.data import Column
from chartgen.scene.unused import Use
from chartgen.scene.words.numbers import number
from chartgen.scene.words.vocabulary import Vocabulary, as_cell
from chartgen.spec import table
from chartgen.spec.load import LoadedSpec
from chartgen.spec.setting import located
from chartgen.units.rounding import to_decimals

NO_ANSWER = "–"


@dataclass(frozen=True)
class Cell:
    value: float
    doubt: str  # why it is outside the valid range, or ""
    use: float | None  # the share of a rule's allowance; None where the cell is not judged
    use_at: Callable[[float], float] | None = None  # that share for another value in the cell, where it depends on it


@dataclass(frozen=True)
class ComputedColumn:
    index: int  # among the spec's columns
    spec: table.Column
    given: Mapping[str, Value]  # its own, with its value of `across`
    cells: Sequence[Cell]
    uses: Sequence[Use]
    toward: int  # the safe way to round: -1 down, 1 up


def compute_table(loaded: LoadedSpec, spec: table.Table) -> tuple[list[ComputedColumn], Vocabulary]:
    sheet, rows, across, model = loaded.spec, spec.rows, spec.across, loaded.model
    firsts = [(part.var, part.values[0]) for part in (rows, across) if part]
    display = Display(model, typed_units(model, [*sheet.given.items(), *firsts]), sheet.page.units)
    computed, cases = [], []
    for on_top in [{across.var: value} for value in across.values] if across else [{}]:
        for index, column in enumerate(spec.columns):
            with located(loaded, ("table", "columns", index)):
                _refuse_clashes(spec, column, sheet.given)
                given = sheet.given | column.given | on_top
                cells, uses = _compute(display, given, spec, column.var)
            toward = safe_rounding(uses[-1].plan, [*given, rows.var]).get(column.var, 0)
            computed.append(ComputedColumn(index, column, on_top | column.given, cells, uses, toward))
            cases.append({**uses[-1].plan.defaults, **given, **(spec.limit or {})})
    if across and all(math.isnan(cell.value) for column in computed for cell in column.cells):
        reason = why_no_answer(uses[-1].plan, uses[-1].given, display)
        raise SpecError([loaded.diagnostic(("table", "columns"), f"no cell has an answer: {reason}")])
    shown = frozenset([*(name for name, _ in firsts), *(column.var for column in spec.columns)])
    cases = [{**case, rows.var: value} for case in cases for value in rows.values]
    return computed, Vocabulary(sheet, display, Usage(shown, cases, display.printed))


def _refuse_clashes(spec: table.Table, column: table.Column, given: Mapping[str, Value]) -> None:
    names = [spec.rows.var, *([spec.across.var] if spec.across else []), column.var]
    for name in names:
        if name in given or name in column.given:
            raise InputError(f"{name} is in the table, so it cannot be fixed")
    if spec.across and names.count(spec.across.var) > 1:
        raise InputError(f"{spec.across.var} is across the top, so it cannot be in the rows or the columns too")
    for name in spec.limit or ():
        if name in (*names, *given, *column.given):
            raise InputError(f"the table has its own {name}, so a limit cannot set it; leave one out")


def _compute(display: Display, given: dict[str, Value], spec: table.Table, wanted: str) -> tuple[list[Cell], list[Use]]:
    model, rows = display.model, spec.rows
    if not model.by_name[wanted].bounds:
        raise InputError(f"{wanted} is not a number, so it cannot be computed")
    numbers = [value for value in rows.values if not isinstance(value, Word)]
    groups: list[Sequence[Value]] = [[value] for value in rows.values if isinstance(value, Word)]
    found: dict[Value, Cell] = {}
    uses = []
    for group in filter(None, [*groups, numbers]):
        rule = spec.limit or {}
        is_the_use = model.limit is not None and wanted == model.limit.use
        fixed = given | rule if is_the_use else given
        first = fixed | {rows.var: group[0]}
        plan = make_plan(model, first, [wanted])
        uses.append(Use(plan, first, (rows.var, wanted)))
        known = {**fixed, rows.var: np.array(numbers) if group is numbers else group[0]}
        outcome = evaluate(plan, known)
        values = np.broadcast_to(outcome.numbers(wanted), len(group))
        doubts = [""] * len(group)
        for message, applies in cautions(model, outcome).items():
            for index in np.flatnonzero(np.broadcast_to(applies, len(group))):
                doubts[index] = message
        shares = values.tolist() if is_the_use else _shares(display, known | {wanted: values}, rule, len(group))
        decides = bool(rule) and not is_the_use and _plan_of_the_use(model, first | rule | {wanted: 0.0}).uses(wanted)
        for row, value, doubt, share in zip(group, values.tolist(), doubts, shares, strict=True):
            use_at = partial(_share_at, display, given | {rows.var: row}, rule, wanted) if decides else None
            found[row] = Cell(value, doubt, share, use_at)
    # One column of a look-up table may well be empty, as for air that is too warm.
    if not spec.across and all(math.isnan(cell.value) for cell in found.values()):
        raise InputError(f"no row has an answer: {why_no_answer(plan, first, display)}")
    return [found[value] for value in rows.values], uses


def _plan_of_the_use(model: Model, known: Values) -> Plan:
    assert model.limit, "the loader has checked this"
    return forward_plan(model, {**model.defaults, **known}, [model.limit.use])


def _share_at(display: Display, given: Values, rule: Mapping[str, Value], name: str, value: float) -> float:
    (share,) = _shares(display, {**given, name: value}, rule, 1)
    return math.nan if share is None else share


def _shares(display: Display, known: Values, rule: Mapping[str, Value], count: int) -> list[float | None]:
    model = display.model
    if not (rule and model.limit):
        return [None] * count
    known = {**model.defaults, **known, **rule}
    outcome = evaluate(_plan_of_the_use(model, known), known)
    if model.limit.use not in outcome.values:
        raise InputError("the rule cannot be judged from the variables of this table")
    return list(np.broadcast_to(outcome.numbers(model.limit.use), count).tolist())


def printed_columns(words: Vocabulary, spec: table.Table, computed: Sequence[ComputedColumn]) -> tuple[Column, ...]:
    """The rows' own column comes first. Under a limit, each is followed by the share of the rule's allowance."""
    others = (one for column in computed for one in _with_its_shares(words, column))
    return (_column(words, spec.rows, {}, spec.rows.values), *others)


def _with_its_shares(words: Vocabulary, column: ComputedColumn) -> Iterator[Column]:
    yield _column(words, column.spec, column.given, [cell.value for cell in column.cells], column.toward)
    limit, shares = words.model.limit, [cell.use for cell in column.cells if cell.use is not None]
    if limit and shares and column.spec.var != limit.use:
        yield _column(words, table.Column.model_construct(var=limit.use, decimals=2), column.given, shares, toward=1)


def _column(
    words: Vocabulary, spec: table.Numbers, given: Mapping[str, Value], values: Sequence[Value], toward: int = 0
) -> Column:
    """`toward` rounds the printed numbers down (-1) or up (1)."""
    name, unit = spec.var, words.display.unit(spec.var, spec.unit)
    shown = [as_cell(value) if isinstance(value, Word) else unit.from_si(value) + 0.0 for value in values]
    texts = []
    for value, converted in zip(values, shown, strict=True):
        if isinstance(converted, str):
            texts.append(words.word(name, value) or words.amount(name, value))
        elif isinstance(spec, table.Rows) and spec.decimals is None:
            texts.append(words.word(name, value) or words.amount(name, value, unit).partition("\xa0")[0])
        else:
            texts.append(with_decimals(converted, spec.decimals, toward))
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


def with_decimals(value: float, decimals: int | None, toward: int) -> Markup:
    if math.isnan(value):
        return NO_ANSWER
    if math.isinf(value) or abs(value) >= 1e12 or (decimals is None and 0 < abs(value) < 1e-7):
        return number(value, 4)
    if decimals is None:
        decimals = max(0, 3 - int(f"{value:.3e}".partition("e")[2])) if value else 0
    return with_decimal_mark(f"{to_decimals(value, decimals, toward):.{decimals}f}".replace("-", "−"))
