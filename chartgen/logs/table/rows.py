"""The cells of the wanted columns, with an account of the rows that hold no data."""

import re
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from chartgen.logs.headings import is_unit
from chartgen.logs.limits import MAX_ROWS, TOO_LONG
from chartgen.logs.notes import Notes
from chartgen.logs.table.table import Table
from chartgen.logs.text.cells import kind
from chartgen.logs.text.packed import ZEROS, Cells, Ints, Places, bounds_of_lines
from chartgen.logs.text.splitting import VALUES, rejoin

_BLOCK = 20_000  # lines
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


def gather(table: Table, probes: list[int], clock: int, columns: list[int], notes: Notes) -> Rows:
    """Empties the table's lines, since a long log has no room for both."""
    if len(table.lines) - table.start > MAX_ROWS:
        raise notes.error(0, TOO_LONG)
    reader, blocks, size = _Reader(table, probes, clock, notes), [], 0
    starts: dict[int, list[Places]] = {column: [] for column in columns}
    ends: dict[int, list[Places]] = {column: [] for column in columns}
    for first in range(table.start, max(len(table.lines), table.start + 1), _BLOCK):
        blocks.append(reader.one_cell_a_line(table.lines[first : first + _BLOCK], first + 1).encode())
        for store, bounds in zip((starts, ends), bounds_of_lines(blocks[-1]), strict=True):
            for column in store:
                store[column].append((size + bounds[column :: len(table.names)]).astype(np.int32))
        size += len(blocks[-1])
    left_out = np.array(reader.empty + reader.repeated + reader.summaries, np.int64)
    lines = np.delete(np.arange(table.start + 1, len(table.lines) + 1), left_out - table.start - 1)
    table.lines.clear()
    data = b"".join(blocks)
    cells = {at: Cells(data, np.concatenate(starts.pop(at)), np.concatenate(ends.pop(at))) for at in list(starts)}
    notes.skip(reader.empty, "empty")
    notes.skip(reader.repeated, "headings")
    notes.skip(reader.summaries, "summary")
    return Rows(lines, cells, reader.remarks, reader.overlong)


class _Reader:
    """Lines that differ only in their digits are split alike, so plain ones are looked at once and split in bulk."""

    def __init__(self, table: Table, probes: list[int], clock: int, notes: Notes) -> None:
        self._table, self._probes, self._clock, self._notes = table, probes, clock, notes
        above = [*table.lines[table.header - 1 : table.start], *(line for line in table.preamble if line.strip())]
        self._headers, self._header_shapes = set(above), {line.encode().translate(ZEROS) for line in above}
        self._leads_with_status = clock > 0 and table.kind(0) == "text"
        self._is_plain = lru_cache(_BLOCK)(self._has_a_plain_shape)
        # The numbers of the lines of each kind:
        self.empty: list[int] = []
        self.repeated: list[int] = []
        self.summaries: list[int] = []
        self.remarks: set[int] = set()
        self.overlong: set[int] = set()

    def one_cell_a_line(self, lines: list[str], first_number: int) -> str:
        """The rows among these lines, each with a cell for every heading."""
        shapes = "\n".join(lines).encode().translate(ZEROS).split(b"\n") if lines else []
        odd_shapes = {shape for shape in set(shapes) if not self._is_plain(shape)}
        parts, done = [], 0
        for at in [at for at, shape in enumerate(shapes) if shape in odd_shapes] if odd_shapes else ():
            parts.append(self._split_in_bulk(lines[done:at]))
            if row := self._row(lines[at], first_number + at):
                parts.append("\n".join(row) + "\n")
            done = at + 1
        return "".join([*parts, self._split_in_bulk(lines[done:])])

    def _split_in_bulk(self, lines: list[str]) -> str:
        return "\n".join([*lines, ""]).replace(self._table.separator, "\n").replace('"', "")

    def _has_a_plain_shape(self, shape: bytes) -> bool:
        line, table = shape.decode(), self._table
        row = table.split(line)
        if shape in self._header_shapes or _is_empty(line) or _SUMMARY.match(line) or len(row) != len(table.names):
            return False
        return row == line.replace('"', "").split(table.separator) and not self._is_a_remark(row)

    def _is_a_remark(self, row: list[str]) -> bool:
        lacks_a_reading = any(row[probe] == "" for probe in self._probes)
        return lacks_a_reading and any(kind(cell) == "text" and not is_unit(cell) for cell in row)

    def _row(self, line: str, number: int) -> list[str] | None:
        """None for a line that holds no data."""
        row, width = self._table.split(line), len(self._table.names)
        if _is_empty(line):
            self.empty.append(number)
        elif line in self._headers:
            self.repeated.append(number)
        elif _SUMMARY.match(line) and not (self._leads_with_status and _has_time(row, self._clock)):
            self.summaries.append(number)
        else:
            row += [""] * (width - len(row))
            if len(row) > width and self._table.paired_from is not None:
                row = self._rejoined(row, self._table.paired_from, number)
            elif len(row) > width and kind(row[width]) == "number":
                self.overlong.add(number)
            if self._is_a_remark(row):
                self.remarks.add(number)
            return row[:width]
        return None

    def _rejoined(self, row: list[str], paired_from: int, number: int) -> list[str]:
        if rejoined := rejoin(row, len(self._table.names), paired_from):
            return rejoined
        raise self._notes.error(
            number,
            "this row has more cells than the header, as if commas were both separators and decimal marks, "
            "and its numbers can be paired in several ways; export it with semicolons or decimal points",
        )


def _is_empty(line: str) -> bool:
    return not line.strip(' \t,;|"')


def _has_time(row: list[str], clock: int) -> bool:
    return len(row) > clock and kind(row[clock]) in VALUES
