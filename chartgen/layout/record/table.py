"""The table of a record, with a row for each probe. A sample of the probe's curve stands before its name."""

from collections.abc import Sequence

from chartgen.layout.geometry import Rect, line
from chartgen.layout.marks import VERDICTS, curve_pen
from chartgen.layout.record.strips import PAD, THEME, Strip, height_of, side_by_side, write
from chartgen.layout.sheet import Patch, Sheet
from chartgen.layout.typeset import Line, Typesetter
from chartgen.scene.data import Family
from chartgen.scene.record.table import Cell, Column

_SAMPLE_LENGTH = 8.0  # mm
_LEAST_COLUMN = 21.0  # mm
_SMALLEST_TYPE = 6.0  # pt


def table_strips(
    setter: Typesetter, columns: Sequence[Column], families: Sequence[Family], width: float
) -> list[Strip]:
    """Return the head and the rows. The plot's first `families` are the probes' curves, in the order of the rows."""
    table = _Table(setter, columns, width)
    head = table.head()
    row_count = len(columns[0].cells)
    return [head, *(table.row(index, family, head) for index, family in enumerate(families[:row_count]))]


class _Table:
    def __init__(self, setter: Typesetter, columns: Sequence[Column], width: float) -> None:
        self._setter = setter
        self._columns = columns
        self._size = _type_size(len(columns))
        names_width = self._width_for_names(width)
        others = len(columns) - 1
        self._widths = [names_width] + [(width - names_width) / others] * others

    def head(self) -> Strip:
        size = max(self._size - 1, _SMALLEST_TYPE)
        headings = [
            [
                *self._setter.paragraph(column.heading, THEME.type(size, bold=True), width - 1),
                *self._setter.paragraph(column.limit, THEME.soft_type(size), width - 1),
            ]
            for column, width in zip(self._columns, self._widths, strict=True)
        ]

        def draw(sheet: Sheet, box: Rect) -> None:
            top = box.top - PAD / 2
            write(sheet, headings[0], box.left, top)
            for heading, cell in zip(headings[1:], side_by_side(box, self._widths)[1:], strict=True):
                write(sheet, heading, cell.center[0], top, align=0.5)
            sheet.stroke(THEME.pen(0.8), *(line((box.left, y), (box.right, y)) for y in (box.top, box.bottom)))

        return Strip(max(map(height_of, headings)) + PAD, draw)

    def row(self, index: int, family: Family, head: Strip) -> Strip:
        name_cell, *cells = (column.cells[index] for column in self._columns)
        name = self._setter.paragraph(name_cell.text, THEME.type(self._size), self._widths[0] - _SAMPLE_LENGTH - PAD)
        texts = [self._set(cell, width) for cell, width in zip(cells, self._widths[1:], strict=True)]

        def draw(sheet: Sheet, box: Rect) -> None:
            y = box.center[1]
            sheet.stroke(
                curve_pen(THEME, family, family.curves[0]), line((box.left, y), (box.left + _SAMPLE_LENGTH, y))
            )
            write(sheet, name, box.left + _SAMPLE_LENGTH + PAD, y + height_of(name) / 2)
            for cell, text, cell_box in zip(cells, texts, side_by_side(box, self._widths)[1:], strict=True):
                if tint := _tint(cell):
                    sheet.add(Patch([cell_box.shrunk(0.3).outline], tint))
                write(sheet, text, cell_box.center[0], y + height_of(text) / 2, align=0.5)
            sheet.stroke(THEME.grid[2], line((box.left, box.bottom), (box.right, box.bottom)))

        return Strip(max(map(height_of, [name, *texts])) + 0.8 * PAD, draw, head)

    def _set(self, cell: Cell, width: float) -> list[Line]:
        """Set a cell's text. One that is tinted is bold as well, so that a photocopy shows it."""
        return self._setter.paragraph(cell.text, THEME.type(self._size, bold=_tint(cell) is not None), width - 1)

    def _width_for_names(self, table_width: float) -> float:
        """Return the width that the longest name needs, as far as the other columns can spare that."""
        names = [
            self._setter.paragraph(cell.text, THEME.type(self._size), table_width) for cell in self._columns[0].cells
        ]
        longest = max(lines[0].width for lines in names)
        wanted = max(longest + _SAMPLE_LENGTH + 2 * PAD, 0.15 * table_width)
        to_spare = max(table_width - _LEAST_COLUMN * (len(self._columns) - 1), 0.17 * table_width)
        return min(wanted, to_spare, 0.4 * table_width)


def _type_size(column_count: int) -> float:
    if column_count <= 7:
        return 9.0
    return 7.5 if column_count <= 10 else _SMALLEST_TYPE


def _tint(cell: Cell) -> str | None:
    """Return the tint of a cell that fails or cannot be judged."""
    return VERDICTS[str(cell.outcome)].tint if cell.outcome in ("fails", "unjudged") else None
