"""Gather the cells of the wanted columns from the whole file, and account for the rows that hold no data."""

import re
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from chartgen.logs.headings import is_unit
from chartgen.logs.limits import MAX_ROWS, TOO_LONG
from chartgen.logs.notes import Notes
from chartgen.logs.table.table import Table
from chartgen.logs.text.cells import VALUE_KINDS, kind
from chartgen.logs.text.packed import DIGITS_TO_ZEROS, Cells, Ints, Offsets, bounds_of_lines
from chartgen.logs.text.splitting import rejoin_decimals

_BLOCK_LINES = 20_000
_SUMMARY = re.compile(
    r'[\s",;|#]*(?:min|max|minimum|maximum|avg|average|mean|median|std|stdev|sum|total|count|mkt|mittelwert|summe)\b',
    re.I,
)


@dataclass
class Rows:
    lines: Ints  # the number of each row's line
    cells: dict[int, Cells]  # by column
    remarks: set[int]  # the lines with words and an empty cell for a probe
    overlong: set[int]  # the lines with more numbers than there are columns, whose cells may have slipped


def gather(table: Table, probes: list[int], time_column: int, columns: list[int], notes: Notes) -> Rows:
    """Return the cells of `columns`. This empties `table.lines`, since a long log has no room for both."""
    if len(table.lines) - table.start > MAX_ROWS:
        raise notes.error(0, TOO_LONG)
    reader = _RowReader(table, probes, time_column, notes)
    blocks = []
    for first in range(table.start, len(table.lines), _BLOCK_LINES):
        blocks.append(reader.one_cell_a_line(table.lines[first : first + _BLOCK_LINES], first + 1).encode())

    first_line = table.start + 1
    left_out = np.array(reader.empty + reader.repeated_headings + reader.summaries, np.int64)
    lines = np.delete(np.arange(first_line, len(table.lines) + 1), left_out - first_line)
    table.lines.clear()

    notes.skip(reader.empty, "empty")
    notes.skip(reader.repeated_headings, "headings")
    notes.skip(reader.summaries, "summary")
    return Rows(lines, _cells_by_column(blocks, columns, len(table.names)), reader.remarks, reader.overlong)


def _cells_by_column(blocks: list[bytes], columns: list[int], width: int) -> dict[int, Cells]:
    """Index the wanted columns in blocks of text that have one cell a line, and `width` cells for each row."""
    starts: dict[int, list[Offsets]] = {column: [] for column in columns}
    ends: dict[int, list[Offsets]] = {column: [] for column in columns}
    offset = 0
    for block in blocks or [b""]:
        cell_starts, cell_ends = bounds_of_lines(block)
        for column in starts:
            starts[column].append((offset + cell_starts[column::width]).astype(np.int32))
            ends[column].append((offset + cell_ends[column::width]).astype(np.int32))
        offset += len(block)
    data = b"".join(blocks)
    # Each column's pieces are dropped as soon as they are joined, to save memory.
    return {
        column: Cells(data, np.concatenate(starts.pop(column)), np.concatenate(ends.pop(column)))
        for column in list(starts)
    }


class _RowReader:
    """Splits lines into cells, and notes the numbers of the lines that are not plain rows of data.

    Lines that differ only in their digits have one shape. Each shape is looked at once, and the lines of plain shapes
    are split in bulk.
    """

    def __init__(self, table: Table, probes: list[int], time_column: int, notes: Notes) -> None:
        self._table = table
        self._probes = probes
        self._time_column = time_column
        self._notes = notes
        self._header_lines = set(table.lines[table.header_line - 1 : table.start])
        self._header_lines.update(line for line in table.preamble if line.strip())
        self._header_shapes = {line.encode().translate(DIGITS_TO_ZEROS) for line in self._header_lines}
        self._rows_begin_with_text = time_column > 0 and table.kind(0) == "text"
        self._is_plain = lru_cache(_BLOCK_LINES)(self._is_a_plain_shape)

        self.empty: list[int] = []
        self.repeated_headings: list[int] = []
        self.summaries: list[int] = []
        self.remarks: set[int] = set()
        self.overlong: set[int] = set()

    def one_cell_a_line(self, lines: list[str], first_number: int) -> str:
        """Return the rows of data among these lines as text, with a line for each cell under each heading."""
        parts = []
        done = 0
        for index in self._find_odd_lines(lines):
            parts.append(self._split_in_bulk(lines[done:index]))
            if row := self._split_odd_line(lines[index], first_number + index):
                parts.append("\n".join(row) + "\n")
            done = index + 1
        parts.append(self._split_in_bulk(lines[done:]))
        return "".join(parts)

    def _find_odd_lines(self, lines: list[str]) -> list[int]:
        shapes = "\n".join(lines).encode().translate(DIGITS_TO_ZEROS).split(b"\n")
        odd_shapes = {shape for shape in set(shapes) if not self._is_plain(shape)}
        if not odd_shapes:
            return []
        return [index for index, shape in enumerate(shapes) if shape in odd_shapes]

    def _split_in_bulk(self, lines: list[str]) -> str:
        return "\n".join([*lines, ""]).replace(self._table.separator, "\n").replace('"', "")

    def _is_a_plain_shape(self, shape: bytes) -> bool:
        """Tell whether lines of this shape are rows of data that `_split_in_bulk` gets right."""
        line = shape.decode()
        if shape in self._header_shapes or _is_empty(line) or _SUMMARY.match(line):
            return False
        row = self._table.split(line)
        in_bulk = line.replace('"', "").split(self._table.separator)
        return len(row) == len(self._table.names) and row == in_bulk and not self._is_a_remark(row)

    def _split_odd_line(self, line: str, number: int) -> list[str] | None:
        """Return a cell for each heading, or None for a line that holds no data."""
        if _is_empty(line):
            self.empty.append(number)
            return None
        if line in self._header_lines:
            self.repeated_headings.append(number)
            return None
        row = self._table.split(line)
        if _SUMMARY.match(line) and not self._is_a_reading_with_a_status(row):
            self.summaries.append(number)
            return None

        width = len(self._table.names)
        if len(row) <= width:
            row += [""] * (width - len(row))
        elif self._table.paired_from is not None:
            row = self._rejoin(row, self._table.paired_from, number)
        elif kind(row[width]) == "number":
            self.overlong.add(number)
        if self._is_a_remark(row):
            self.remarks.add(number)
        return row[:width]

    def _is_a_remark(self, row: list[str]) -> bool:
        lacks_a_reading = any(row[probe] == "" for probe in self._probes)
        return lacks_a_reading and any(kind(cell) == "text" and not is_unit(cell) for cell in row)

    def _is_a_reading_with_a_status(self, row: list[str]) -> bool:
        """Tell whether a row that begins like a summary, with a word such as "Max", has a time all the same."""
        column = self._time_column
        return self._rows_begin_with_text and len(row) > column and kind(row[column]) in VALUE_KINDS

    def _rejoin(self, row: list[str], paired_from: int, number: int) -> list[str]:
        if rejoined := rejoin_decimals(row, len(self._table.names), paired_from):
            return rejoined
        raise self._notes.error(
            number,
            "this row has more cells than the header, as if commas were both separators and decimal marks, "
            "and its numbers can be paired in several ways; export it with semicolons or decimal points",
        )


def _is_empty(line: str) -> bool:
    return not line.strip(' \t,;|"')
