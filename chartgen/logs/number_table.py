"""A table of numbers under headings, from a CSV or xlsx file as people save it."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

from chartgen.errors import InputError, quoted
from chartgen.language import say
from chartgen.logs.headings import WIDE_BRACKETS_TO_PLAIN
from chartgen.logs.log import Options
from chartgen.logs.notes import Notes
from chartgen.logs.text.cells import Numbers, kind, numbers
from chartgen.logs.text.packed import Ints
from chartgen.logs.text.source import read_lines
from chartgen.logs.text.splitting import SEPARATORS, splitter
from chartgen.physics.arrays import Floats
from chartgen.text_file import refuse_if_outside
from chartgen.units.numbers import leading_number, plain_text

MOST_ROWS = 200_000
MOST_COLUMNS = 100
_MOST_BYTES = 50_000_000
_SAMPLE = 200  # lines

_NO_VALUE = ("", "-", "--", "---", "n/a", "na", "nan", "#n/a")
_SUMMARY = re.compile(r"\W*(?:min|max|minimum|maximum|avg|average|mean|median|std|stdev|sum|total|count)\b", re.I)
_WITH_A_UNIT = re.compile(r"(?P<title>.*?\S)\s*(?:\((?P<round>.*)\)|\[(?P<square>.*)\]|(?:,| /| in) (?P<after>\S+))")
_IN_BRACKETS = re.compile(r"^\((.*)\)$|^\[(.*)\]$")
_BEGINS_WITH_A_WORD = re.compile(r"[^\W\d]{4,}.*")
_NUMBER_WITH_ANY_UNIT = re.compile(r"[-+]?[\d.,]*\d(?: ?%| [^\s\d]\S{0,9})")
_BELOW_ONE = re.compile(r"[-+]?0(?P<mark>[.,])\d")  # its mark cannot part thousands
_ACCOUNTANTS_MINUS = re.compile(r"\(([\d.,]*\d)\)|([\d.,]*\d)-")

Row = Sequence[str]


@dataclass(frozen=True, eq=False)
class Column:
    title: str
    unit: str  # as typed; empty if the heading has none
    cells: Sequence[str]

    @property
    def is_of_numbers(self) -> bool:
        filled = [cell for cell in self.cells[:_SAMPLE] if _is_filled(cell)] or self.cells[-_SAMPLE:]
        return _count_numbers(filled) > len(filled) / 2

    def is_called(self, name: str) -> bool:
        """Tell whether the name is the title, with or without the unit. Case, blanks and signs make no difference."""
        letters = _letters(name)
        return letters != "" and letters in (_letters(self.title), _letters(f"{self.title}{self.unit}"))


@dataclass(frozen=True, eq=False)
class NumberTable:
    path: Path
    columns: Sequence[Column]
    lines: Ints  # of each row, in the file
    decimal_mark: str  # empty if the file does not show it

    def find(self, name: str) -> Column | None:
        """Return the column of this name, if there is one. An exact title wins over a loose match."""
        matches = [column for column in self.columns if column.is_called(name)]
        matches = [column for column in matches if column.title == name] or matches
        if len(matches) > 1:
            raise InputError(say("table.same_heading", file=self.path.name, name=quoted(name)))
        return matches[0] if matches else None

    def numbers(self, column: Column) -> tuple[Floats, str]:
        """Return a column's numbers, with NaN for an empty cell, and the unit that its heading or its cells give."""
        parsed = numbers(list(column.cells))
        values = self._with_thousands(parsed, column)
        has_letters = np.isnan(values)
        for _, rows in parsed.units:
            has_letters[rows] = True
        unit = column.unit
        for row in np.flatnonzero(has_letters).tolist():
            if _is_filled(column.cells[row]):
                values[row], unit = self._read_with_a_unit(column, row, unit)
        return values, unit

    def error(self, row: int, message: str) -> InputError:
        return InputError(f"{self.path.name}:{self.lines[row]}: {message}")

    def _with_thousands(self, parsed: Numbers, column: Column) -> Floats:
        """Read 1,200 as 1200 where the file has another decimal mark, and refuse it where the file shows none."""
        values = parsed.values
        for mark in ",.":
            rows = np.flatnonzero((parsed.ambiguous_marks == ord(mark)) & (np.abs(values) >= 1))
            if rows.size and not self.decimal_mark and mark == ",":
                raise self.error(rows[0], say("table.thousands", cell=quoted(column.cells[rows[0]])))
            if self.decimal_mark and mark != self.decimal_mark:
                values[rows] = np.round(1000 * values[rows])
        return values

    def _read_with_a_unit(self, column: Column, row: int, unit: str) -> tuple[float, str]:
        """Read a cell like "5 mm". Its unit must be `unit`, or if that is empty, the unit of all the column's cells."""
        cell = column.cells[row]
        try:
            value, unit_of_the_cell = leading_number(plain_text(cell))
        except InputError as error:
            raise self.error(row, str(error)) from None
        if not unit_of_the_cell:
            unit_fits = True
        elif unit:
            unit_fits = unit_of_the_cell == unit
        else:
            unit_fits = all(other.endswith(unit_of_the_cell) for other in column.cells if _is_filled(other))
        if value is None or not np.isfinite(value) or not unit_fits:
            raise self.error(row, say("table.no_number", cell=quoted(cell), column=quoted(column.title)))
        return value, unit_of_the_cell or unit


class _Heading(NamedTuple):
    title: str
    unit: str


def read_number_table(path: Path) -> NumberTable:
    lines = _read_lines(path)
    separator = _separator(lines)
    split = splitter(separator)
    rows = [[_plain_cell(cell) for cell in split(line)] for line in lines]

    first = _first_row_of_numbers(rows)
    if first is None:
        raise InputError(say("table.no_rows", file=path.name))
    above = rows[:first]
    headings = _headings([row for row in above if any(row)], rows[first])
    if not headings:
        raise InputError(say("table.no_headings", file=path.name))
    if len(headings) > MOST_COLUMNS:
        raise InputError(say("table.too_wide", file=path.name, most=MOST_COLUMNS))

    kept = [index for index in range(first, len(rows)) if _is_data(rows[index], above)]
    if not kept:
        raise InputError(say("table.no_rows", file=path.name))
    for index in kept:
        if _count_numbers(rows[index][len(headings) :]):
            raise InputError(f"{path.name}:{index + 1}: {say('table.overlong')}")
    columns = [
        Column(heading.title, heading.unit, tuple(_cell(rows[index], column) for index in kept))
        for column, heading in enumerate(headings)
        if heading.title
    ]
    return NumberTable(path, columns, np.array(kept) + 1, _decimal_mark(columns, separator))


def _read_lines(path: Path) -> list[str]:
    refuse_if_outside(path)
    if not path.is_file():
        raise InputError(say("log.missing", file=quoted(path.name)))
    too_large = InputError(say("table.too_large", file=path.name, most=f"{MOST_ROWS:,}"))
    if path.stat().st_size > _MOST_BYTES:
        raise too_large
    lines = read_lines(path, Notes(path.name, Options()))
    if len(lines) > MOST_ROWS + _SAMPLE:
        raise too_large
    return lines


def _cell(row: Row, column: int) -> str:
    return row[column] if column < len(row) else ""


def _plain_cell(cell: str) -> str:
    """Strip a cell, and give a minus sign to an accountant's (25) or 25-."""
    cell = cell.strip()
    if cell.endswith((")", "-")) and (negative := _ACCOUNTANTS_MINUS.fullmatch(cell)):
        return f"-{negative[1] or negative[2]}"
    return cell


def _letters(text: str) -> str:
    return "".join(re.findall(r"[^\W_]", text.casefold()))


def _is_filled(cell: str) -> bool:
    return cell.lower() not in _NO_VALUE


def _is_a_number(cell: str) -> bool:
    """Tell whether a cell is a number, with or without a unit after it."""
    if kind(cell) == "number":
        return True
    return kind(cell) == "text" and bool(_NUMBER_WITH_ANY_UNIT.fullmatch(cell))


def _count_numbers(cells: Row) -> int:
    return sum(map(_is_a_number, cells))


def _separator(lines: Sequence[str]) -> str:
    """Return the first of `SEPARATORS` that splits two numbers out of half as many lines as the best one does."""
    sample = [line for line in (*lines[:_SAMPLE], *lines[-_SAMPLE:]) if line.strip()]
    scores = {}
    for separator in SEPARATORS:
        rows = map(splitter(separator), sample)
        scores[separator] = sum(_count_numbers([cell.strip() for cell in row]) > 1 for row in rows)
    best = max(scores.values())
    return next(separator for separator, score in scores.items() if score >= best / 2)


def _first_row_of_numbers(rows: Sequence[Row]) -> int | None:
    """Return the index of the first row of data. A title above the table may have numbers too, but fewer."""
    counts = [_count_numbers(row) for row in rows[: 2 * _SAMPLE]]
    frequencies = Counter(count for count in counts if count > 1)
    if not frequencies:
        return None
    usual_count = max(frequencies, key=frequencies.__getitem__)
    first = next(index for index, count in enumerate(counts) if count >= usual_count)
    while first > 0 and _is_an_incomplete_row(rows[first - 1], rows[first], has_rows_above=first > 1):
        first -= 1
    return first


def _is_an_incomplete_row(row: Row, below: Row, has_rows_above: bool) -> bool:
    """Tell whether a row is one of data that has an empty cell, or a word such as "n/a" in place of a number."""
    over_numbers = [cell for cell, under in zip(row, below, strict=False) if _is_a_number(under)]
    count = _count_numbers(over_numbers)
    if not any(kind(cell) == "text" for cell in row):
        return count > 0
    return has_rows_above and count >= max(len(over_numbers) / 2, 1)


def _headings(above: Sequence[Row], first_row: Row) -> list[_Heading]:
    """Read the headings from the last rows above the data. The units may stand in a row of their own."""
    if not above:
        return []
    numeric_columns = [column for column, cell in enumerate(first_row) if _is_a_number(cell)]

    def count_headed(row: Row) -> int:
        return sum(_cell(row, column) != "" for column in numeric_columns)

    names = above[-1]
    units: Row = []
    if len(above) > 1 and count_headed(above[-2]) == len(numeric_columns) and _is_of_units(above[-1], above[-2]):
        names = above[-2]
        units = [_IN_BRACKETS.sub(r"\1\2", cell) for cell in above[-1]]
    if count_headed(names) <= len(numeric_columns) / 2:
        return []
    return [_heading(name, _cell(units, column)) for column, name in enumerate(names)]


def _heading(name: str, unit_below: str) -> _Heading:
    name = " ".join(name.translate(WIDE_BRACKETS_TO_PLAIN).split()).removeprefix("# ")
    if match := _WITH_A_UNIT.fullmatch(name):
        unit = match["round"] or match["square"] or match["after"] or ""
        return _Heading(match["title"], unit.strip())
    return _Heading(name, unit_below.strip())


def _is_of_units(row: Row, names: Row) -> bool:
    """Tell whether a row holds the units of the names above it: the units that those have, or else short texts."""
    if any(_WITH_A_UNIT.fullmatch(name) for name in names):
        return all(cell in _NO_VALUE or cell.strip("()[]") in name for cell, name in zip(row, names, strict=False))
    filled = [cell for cell in row if cell]
    short = [cell for cell in filled if not _BEGINS_WITH_A_WORD.fullmatch(cell)]
    return len(short) >= len(filled) / 2


def _is_data(row: Row, above_the_table: Sequence[Row]) -> bool:
    """Tell a row of data from an empty row, a remark, a summary and repeated headings."""
    if row and kind(row[0]) == "number":
        return True
    first_text = next((cell for cell in row if cell), "")
    return _count_numbers(row) > 0 and not _SUMMARY.match(first_text) and row not in above_the_table


def _decimal_mark(columns: Sequence[Column], separator: str) -> str:
    """Return the file's decimal mark, or "" if the file does not show it."""
    cells: list[str] = []
    for column in columns:
        cells += column.cells[: 10 * _SAMPLE]
    marks = numbers(cells).decimal_marks
    marks.update(match["mark"] for match in map(_BELOW_ONE.match, cells) if match)
    if len(marks) == 1:
        return marks.pop()
    return "." if separator == "," else ""
