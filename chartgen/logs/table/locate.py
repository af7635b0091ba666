"""Find where the table lies in a file: its separator, its preamble, its headings and its first row."""

import re
from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

from chartgen.language import say, say_counted
from chartgen.logs import headings
from chartgen.logs.notes import Notes
from chartgen.logs.table.header import Header, RowsByIndex, find_header, split_headings
from chartgen.logs.table.layouts import complete_headings
from chartgen.logs.table.table import Table
from chartgen.logs.text.cells import TIME_KINDS, VALUE_KINDS, kind
from chartgen.logs.text.splitting import Split, find_separator, rejoin_decimals, splitter

_WIDEST = 10_000  # characters of a line that are looked at to find the layout
_SAMPLED_LINES = 300  # from the top of the file, and as many again from all over it
_LINES_ABOVE, _LINES_BELOW = 50, 30  # the first row of data, in which the headings are sought
_MOST_FALSE_ROWS = 3  # lines of the preamble that may look like data
_STATED_SEPARATOR = re.compile(r'"?sep=([\t;|,:~^])"?[,;\s]*', re.I)  # Excel's first line
_WHOLE_NUMBER = re.compile(r" *-?[0-9]+")


class _Slot(NamedTuple):
    """A cell of a row that holds a value."""

    column: int
    kind: str  # "time" or "number"


@dataclass(frozen=True)
class _RowForm:
    """What the rows of data look like."""

    key: _Slot  # the first timestamp of the usual row, or else its first number
    value_count: int  # in the usual row
    width: int  # the number of columns up to the last that often holds a value


def find_table(lines: list[str], notes: Notes) -> Table:
    sampled_lines = _sample_lines(lines)
    separator = _separator(sampled_lines)
    split = splitter(separator)
    sampled_rows = [split(line) for line in sampled_lines]
    form = _row_form(sampled_rows, notes)
    sample = [row for row in sampled_rows if _is_data(row, form.key)]

    first_row = next(index for index, line in enumerate(lines) if _is_data(split(line[:_WIDEST]), form.key))
    above = {
        index: split_headings(lines[index][:_WIDEST], separator, form.width)
        for index in range(max(first_row - _LINES_ABOVE, 0), first_row)
    }
    header = find_header(above, form.key.column, form.value_count)
    has_a_time_heading = header is not None and any(map(headings.is_time, header.names))
    if not has_a_time_heading and (later := _header_below(lines, split, first_row, form, sample)):
        header, sample = later
    if header is None:
        start = _start_without_a_header(above, first_row, form.key)
        header = Header(start, start, [])
    if header.at:
        notes.report.append(say_counted("reading.above_the_table", header.at))

    preamble = lines[: min(header.at, _SAMPLED_LINES)]
    table = Table(lines, separator, split, header.data_start, header.at + 1, header.names, preamble, sample)
    if separator == "," and _has_split_decimals(table):
        _rejoin_split_decimals(table, notes)
    else:
        _align_headings(table, form.width)
    width = len(table.names)
    table.sample = [row[:width] + [""] * (width - len(row)) for row in table.sample]
    complete_headings(table, notes)
    return table


def _sample_lines(lines: list[str]) -> list[str]:
    at_the_top = range(min(len(lines), _SAMPLED_LINES))
    all_over = range(0, len(lines), len(lines) // _SAMPLED_LINES + 1)
    return [lines[index][:_WIDEST] for index in sorted({*at_the_top, *all_over})]


def _separator(lines: list[str]) -> str:
    if stated := _STATED_SEPARATOR.fullmatch(lines[0]):
        return stated[1]
    return find_separator(lines) or ","


def _slots(row: list[str]) -> tuple[_Slot, ...]:
    return tuple(
        _Slot(column, "time" if cell_kind in TIME_KINDS else cell_kind)
        for column, cell_kind in enumerate(map(kind, row))
        if cell_kind in VALUE_KINDS
    )


def _is_data(row: list[str], key: _Slot) -> bool:
    slots = _slots(row)
    return key in slots and len(slots) > 1


def _row_form(rows: list[list[str]], notes: Notes) -> _RowForm:
    counts = Counter(slots for slots in map(_slots, rows) if len(slots) > 1)
    if not counts:
        raise notes.error(
            0, "found no rows with a time and a temperature, parted by commas, semicolons, tabs or blanks"
        )
    usual = max(counts, key=counts.__getitem__)
    key = next((slot for slot in usual if slot.kind == "time"), usual[0])
    rows_of_data = sum(count for slots, count in counts.items() if key in slots)
    frequent = [slots for slots, count in counts.items() if count > rows_of_data / 4]
    width = max(slots[-1].column + 1 for slots in (usual, *frequent))
    return _RowForm(key, len(usual), width)


def _header_below(
    lines: list[str], split: Split, first_row: int, form: _RowForm, sample: list[list[str]]
) -> tuple[Header, list[list[str]]] | None:
    """Look for headings under the first row, since numbers in the preamble can pass for data.

    Returns the headings, and the sample without those false rows.
    """
    stop = min(first_row + _LINES_BELOW, len(lines))
    below = {index: split(lines[index][:_WIDEST]) for index in range(first_row, stop)}
    header = find_header(below, form.key.column, form.value_count)
    if header is None or header.at == 0:
        return None
    if not any(map(headings.is_time, header.names)) or not any(map(headings.is_probe, header.names)):
        return None
    false_rows = sum(_is_data(below[index], form.key) for index in range(first_row, header.at))
    if false_rows > _MOST_FALSE_ROWS or false_rows >= len(sample) / 2:
        return None
    return header, sample[false_rows:]


def _start_without_a_header(above: RowsByIndex, first_row: int, key: _Slot) -> int:
    """Go up from the first row of data over the rows that have a time and have lost their reading."""
    start = first_row
    while start - 1 in above and key in _slots(above[start - 1]) and len(above[start - 1]) > 1:
        start -= 1
    return start


def _has_split_decimals(table: Table) -> bool:
    """Tell whether commas are both separators and decimal marks.

    Whole numbers then spill past the headings, or into the columns for events.
    """
    width = len(table.names)
    if not width or any(map(_has_a_decimal_point, table.sample)):
        return False
    event_columns = [column for column, name in enumerate(table.names) if headings.is_event(name)]
    for row in table.sample:
        if len(row) > width:
            spilled = [row[column] for column in event_columns] + row[width:]
            if any(map(_WHOLE_NUMBER.fullmatch, spilled)):
                return True
    return False


def _has_a_decimal_point(row: list[str]) -> bool:
    return any("." in cell and kind(cell) == "number" for cell in row)


def _rejoin_split_decimals(table: Table, notes: Notes) -> None:
    width = len(table.names)
    first_column = _first_column_with_decimals(table)
    table.paired_from = first_column
    table.sample = [rejoin_decimals(row, width, first_column) or row for row in table.sample]
    notes.report.append(say("reading.commas"))


def _first_column_with_decimals(table: Table) -> int:
    stamp_columns = [column for column, cell in enumerate(table.sample[0]) if kind(cell) in TIME_KINDS]
    if stamp_columns:
        return stamp_columns[-1] + 1
    elapsed_column = next((column for column, name in enumerate(table.names) if headings.is_time(name)), 0)
    width = len(table.names)
    columns_from_the_time_on = width - elapsed_column
    time_has_decimals = all(len(row) == width + columns_from_the_time_on for row in table.sample)
    return elapsed_column if time_has_decimals else elapsed_column + 1


def _align_headings(table: Table, width: int) -> None:
    """Give each column of data its heading, where there are fewer or more headings than columns."""
    names = table.names
    row = table.sample[0]
    if names and len(names) == len(row) - 1 and row[-1].strip():
        _insert_the_missing_heading(names, row)
    if table.separator == " " and names and len(names) != len(row):  # a sentence, rather than headings
        table.preamble.append(" ".join(names))
        names.clear()
    if not names:
        width = max(width, *map(len, table.sample))
    names += [""] * (width - len(names))


def _insert_the_missing_heading(names: list[str], row: list[str]) -> None:
    """A date and a clock may share one heading, and the row numbers may have none."""
    kinds = [kind(cell) for cell in row]
    if "date" in kinds and "clock" in kinds[1:]:
        clock_column = kinds.index("clock")
        if not any(map(headings.is_time, names[clock_column:])):
            names.insert(clock_column, "")
            return
    if headings.is_time(names[0]) and kinds[0] == "number" and kinds[1] in TIME_KINDS:
        names.insert(0, "#")
