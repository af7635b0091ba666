"""The CSV of a sheet: a row for each point that is drawn, each tick of a nomogram or each row of a table."""

import csv
import io
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from chartgen.layout.sheet import Plot, Sheet, on_paper
from chartgen.models.value import Value, Word
from chartgen.physics.arrays import Floats


@dataclass(frozen=True)
class _Points:
    plot: Plot
    layer: int
    y_column: str
    fixed: Mapping[str, Value]
    family: str | None
    values: Floats


def csv_of(sheet: Sheet) -> bytes:
    text = io.StringIO()
    if sheet.table:
        rows = _table_rows(sheet)
    elif sheet.ticks:
        rows = _tick_rows(sheet)
    else:
        rows = _chart_rows(sheet)
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue().encode()


def _table_rows(sheet: Sheet) -> Iterator[Sequence[object]]:
    yield [column.name for column in sheet.table]
    columns = [column.values for column in sheet.table]
    for row in zip(*columns, strict=True):
        yield [_cell(value) for value in row]


def _tick_rows(sheet: Sheet) -> Iterator[Sequence[object]]:
    yield ["scale", "value", "x_mm", "y_mm"]
    for name, value, x, y in sheet.ticks:
        yield [name, _cell(value), _cell(x * sheet.zoom), _cell(y * sheet.zoom)]


def _chart_rows(sheet: Sheet) -> Iterator[Sequence[object]]:
    groups = [group for plot in sheet.plots for group in _groups(plot)]
    columns = _columns(groups)
    yield ["panel", "layer", *columns, "x_mm", "y_mm"]
    for group in groups:
        panel = group.plot.panel
        cells = {name: _cell(group.fixed.get(name, "")) for name in columns}
        places = on_paper(panel, group.plot.frame, group.values) * sheet.zoom
        for (x, y), (x_mm, y_mm) in zip(group.values.tolist(), places.tolist(), strict=True):
            cells[panel.x.column] = _cell(x)
            cells[group.y_column] = _cell(y)
            yield [panel.name, group.layer, *cells.values(), _cell(x_mm), _cell(y_mm)]


def _columns(groups: Sequence[_Points]) -> list[str]:
    """The variables of the axes and the families, and then each fixed one that differs between two groups."""
    names = []
    fixed_values: dict[str, set[Value]] = defaultdict(set)
    for group in groups:
        names += [group.plot.panel.x.column, group.y_column]
        if group.family:
            names.append(group.family)
        for name, value in group.fixed.items():
            fixed_values[name].add(value)
    names += [name for name, values in fixed_values.items() if len(values) > 1]
    return list(dict.fromkeys(names))


def _groups(plot: Plot) -> Iterator[_Points]:
    for drawn in plot.curves:
        family = drawn.family
        for piece in drawn.curve.pieces:
            yield _Points(plot, family.layer, family.y_column, drawn.curve.fixed, family.column, piece)
    for group in plot.panel.marker_sets:
        for marker in group.markers:
            yield _Points(plot, group.layer, group.y_column, marker.fixed, None, np.array([marker.at]))


def _cell(value: Value) -> str:
    """NaN gives an empty cell. The scene has seen to it that no words can start a spreadsheet's formula."""
    return str(value) if isinstance(value, Word) else f"{value + 0.0:.12g}".replace("nan", "")
