"""A table's columns, as an engineer's sheet prints them and as a CSV gives them."""

from collections.abc import Mapping, Sequence

from chartgen.markup import Markup, plain
from chartgen.models.value import Value, Word
from chartgen.scene.data import Column
from chartgen.scene.table.computing import ComputedColumn
from chartgen.scene.words.numbers import with_decimals
from chartgen.scene.words.text import without_unit
from chartgen.scene.words.vocabulary import Vocabulary, as_cell
from chartgen.spec import table
from chartgen.units import Unit


def printed_columns(words: Vocabulary, spec: table.Table, computed: Sequence[ComputedColumn]) -> tuple[Column, ...]:
    """Return the column of the rows' values, and then the computed ones.

    Under a limit, each is followed by the share of the rule's allowance that its cells take.
    """
    limit = words.model.limit
    columns = [_column(words, spec.rows, {}, spec.rows.values)]
    for column in computed:
        columns.append(_column(words, column.spec, column.given, [cell.value for cell in column.cells], column.toward))
        uses = [cell.use for cell in column.cells if cell.use is not None]
        if limit and uses and column.spec.var != limit.use:
            of_the_use = table.Column.model_construct(var=limit.use, decimals=2)
            columns.append(_column(words, of_the_use, column.given, uses, toward=1))
    return tuple(columns)


def _column(
    words: Vocabulary, spec: table.Numbers, given: Mapping[str, Value], values: Sequence[Value], toward: int = 0
) -> Column:
    """Word one column. `toward` rounds its printed numbers down (−1) or up (1)."""
    name = spec.var
    unit = words.display.unit(name, spec.unit)
    conditions_in_a_csv = "".join(f"; {key} = {words.display.show(key, value)}" for key, value in given.items())
    symbol = words.symbol(name) if words.has_symbol(name) else ""
    return Column(
        name=as_cell(words.column(name, unit) + conditions_in_a_csv),
        title=words.title(name) if spec.title is None else words.fill(spec.title),
        conditions=words.conditions(given),
        symbol=f"{symbol} ({plain(unit.label)})".strip() if unit.label else symbol,
        values=tuple(as_cell(value) if isinstance(value, Word) else unit.from_si(value) + 0.0 for value in values),
        texts=tuple(_text(words, spec, value, unit, toward) for value in values),
    )


def _text(words: Vocabulary, spec: table.Numbers, value: Value, unit: Unit, toward: int) -> Markup:
    name = spec.var
    if isinstance(value, Word):
        return words.word(name, value) or words.amount(name, value)
    if isinstance(spec, table.Rows) and spec.decimals is None:  # then a row's value is printed as it was typed
        return words.word(name, value) or without_unit(words.amount(name, value, unit))
    return with_decimals(unit.from_si(value), spec.decimals, toward)
