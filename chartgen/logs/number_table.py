"""A table of numbers under headings, from a CSV or xlsx file as people save it."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from chartgen.errors import InputError, quoted
from chartgen.language import say
from chartgen.logs.log import Options
from chartgen.logs.notes import Notes
from chartgen.logs.text.cells import kind, numbers
from chartgen.logs.text.packed import Ints
from chartgen.logs.text.source import read_lines
from chartgen.logs.text.splitting import splitter
from chartgen.physics.arrays import Floats
from chartgen.text_file import refuse_if_outside
from chartgen.units.numbers import leading_number, plain_text

MOST_ROWS, MOST_COLUMNS, _MOST_BYTES = 200_000, 100, 50_000_000
_SAMPLE = 200  # lines
_SUMMARY = re.compile(r"\W*(?:min|max|minimum|maximum|avg|average|mean|median|std|stdev|sum|total|count)\b", re.I)
_WITH_A_UNIT = re.compile(r"(?P<title>.*?\S)\s*(?:\((?P<round>.*)\)|\[(?P<square>.*)\]|(?:,| /| in) (?P<after>\S+))")
_ACCOUNTANTS_MINUS = re.compile(r"\(([\d.,]*\d)\)|([\d.,]*\d)-")
_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")
_NO_VALUE = ("", "-", "--", "---", "n/a", "na", "nan", "#n/a")


@dataclass(frozen=True, eq=False)
class Column:
    title: str
    unit: str  # as typed; empty if the heading has none
    cells: Sequence[str]

    @property
    def is_of_numbers(self) -> bool:
        filled = [cell for cell in self.cells[:_SAMPLE] if cell.lower() not in _NO_VALUE] or self.cells[-_SAMPLE:]
        return 2 * sum(map(_is_a_number, filled)) > len(filled)

    def is_called(self, name: str) -> bool:
        """Case, spaces and underscores make no difference."""
        return bool(_letters(name)) and _letters(name) in (_letters(self.title), _letters(f"{self.title}{self.unit}"))


@dataclass(frozen=True, eq=False)
class NumberTable:
    path: Path
    columns: Sequence[Column]
    lines: Ints  # of each row, in the file
    decimal_mark: str  # empty if the file does not show it

    def find(self, name: str) -> Column | None:
        alike = [column for column in self.columns if column.is_called(name)]
        exact = [column for column in alike if column.title == name]
        if len(exact or alike) > 1:
            raise InputError(say("table.same_heading", file=self.path.name, name=quoted(name)))
        return next(iter(exact or alike), None)

    def numbers(self, column: Column) -> tuple[Floats, str]:
        """NaN where a cell is empty; and the unit, which the cells may give in place of the heading."""
        read, unit = numbers(list(column.cells)), column.unit
        values = read.values
        for mark in np.unique(read.marks[read.marks > 0]).tolist():
            rows = np.flatnonzero((read.marks == mark) & (np.abs(values) >= 1))
            if rows.size and not self.decimal_mark and chr(mark) == ",":
                raise self.error(rows[0], say("table.thousands", cell=quoted(column.cells[rows[0]])))
            if self.decimal_mark not in ("", chr(mark)):
                values[rows] = np.round(1000 * values[rows])
        has_words = np.isnan(values)
        for _, rows in read.units:
            has_words[rows] = True
        for row in np.flatnonzero(has_words).tolist():
            if column.cells[row].lower() not in _NO_VALUE:
                values[row], unit = self._with_its_unit(column, row, unit)
        return values, unit

    def error(self, row: int, message: str) -> InputError:
        return InputError(f"{self.path.name}:{self.lines[row]}: {message}")

    def _with_its_unit(self, column: Column, row: int, unit: str) -> tuple[float, str]:
        cell = column.cells[row]
        try:
            value, own = leading_number(plain_text(cell))
        except InputError as error:
            raise self.error(row, str(error)) from None
        if value is None or not np.isfinite(value) or (own and unit and own != unit):
            raise self.error(row, say("table.no_number", cell=quoted(cell), column=quoted(column.title)))
        if own and not unit and not all(other.endswith(own) or other.lower() in _NO_VALUE for other in column.cells):
            raise self.error(row, say("table.no_number", cell=quoted(cell), column=quoted(column.title)))
        return value, own or unit


def read_number_table(path: Path) -> NumberTable:
    refuse_if_outside(path)
    if not path.is_file():
        raise InputError(say("log.missing", file=quoted(path.name)))
    if path.stat().st_size > _MOST_BYTES:
        raise InputError(say("table.too_large", file=path.name, most=f"{MOST_ROWS:,}"))
    lines = read_lines(path, Notes(path.name, Options()))
    if len(lines) > MOST_ROWS + _SAMPLE:
        raise InputError(say("table.too_large", file=path.name, most=f"{MOST_ROWS:,}"))
    separator = _separator(lines)
    split = splitter(separator)
    rows = [[_plain_cell(cell) for cell in split(line)] for line in lines]
    first = _first_row_of_numbers(rows)
    headings = _headings([row for row in rows[:first] if any(row)], rows[first]) if first is not None else []
    if first is None or not headings:
        raise InputError(say("table.no_headings" if first is not None else "table.no_rows", file=path.name))
    if len(headings) > MOST_COLUMNS:
        raise InputError(say("table.too_wide", file=path.name, most=MOST_COLUMNS))
    kept = [at for at in range(first, len(rows)) if _is_data(rows[at], rows[:first])]
    width = len(headings)
    if overlong := next((at for at in kept if any(map(_is_a_number, rows[at][width:]))), None):
        raise InputError(f"{path.name}:{overlong + 1}: {say('table.overlong')}")
    by_column = zip(*((rows[at] + [""] * width)[:width] for at in kept), strict=True)
    columns = [Column(*heading, cells) for heading, cells in zip(headings, by_column, strict=True) if heading[0]]
    return NumberTable(path, columns, np.array(kept) + 1, _decimal_mark(columns, separator))


def _plain_cell(cell: str) -> str:
    """Accountants write (25) or 25- for −25."""
    cell = cell.strip()
    negative = _ACCOUNTANTS_MINUS.fullmatch(cell) if cell.endswith((")", "-")) else None
    return f"-{negative[1] or negative[2]}" if negative else cell


def _letters(text: str) -> str:
    return "".join(re.findall(r"[^\W_]", text.casefold()))


def _is_a_number(cell: str) -> bool:
    """With or without a unit after it."""
    if kind(cell) == "number":
        return True
    return kind(cell) == "text" and bool(re.fullmatch(r"[-+]?[\d.,]*\d(?: ?%| [^\s\d]\S{0,9})", cell))


def _separator(lines: Sequence[str]) -> str:
    """The one that gives most lines two numbers. A comma or a blank may also stand inside a cell."""
    sample = [line for line in (*lines[:_SAMPLE], *lines[-_SAMPLE:]) if line.strip()]
    scores = {
        one: sum(sum(map(_is_a_number, map(str.strip, splitter(one)(line)))) > 1 for line in sample) for one in "\t;|, "
    }
    return next(separator for separator, score in scores.items() if 2 * score >= max(scores.values()))


def _first_row_of_numbers(rows: Sequence[Sequence[str]]) -> int | None:
    """Numbers in a title above the table make no row of it."""
    counts = [sum(map(_is_a_number, row)) for row in rows[: 2 * _SAMPLE]]
    usual = Counter(count for count in counts if count > 1).most_common(1)
    if not usual:
        return None
    first = next(at for at, count in enumerate(counts) if count >= usual[0][0])
    while first and _is_a_spoiled_row(rows[first - 1], rows[first], has_rows_above=first > 1):
        first -= 1
    return first


def _is_a_spoiled_row(row: Sequence[str], below: Sequence[str], has_rows_above: bool) -> bool:
    """One of numbers with an empty cell, or with a word such as "n/a" in place of a number."""
    cells = [cell for cell, under in zip(row, below, strict=False) if _is_a_number(under)]
    count = sum(map(_is_a_number, cells))
    if not any(kind(cell) == "text" for cell in row):
        return count > 0
    return has_rows_above and 2 * count >= max(len(cells), 2)


def _headings(above: Sequence[Sequence[str]], first_row: Sequence[str]) -> list[tuple[str, str]]:
    """Each title with its unit, which may stand in a row of its own."""
    needed = [at for at, cell in enumerate(first_row) if _is_a_number(cell)]

    def covers(row: Sequence[str]) -> int:
        return sum(at < len(row) and bool(row[at]) for at in needed)

    if not above:
        return []
    names, units = above[-1], [""] * len(above[-1])
    if len(above) > 1 and covers(above[-2]) == len(needed) and _is_of_units(above[-1], above[-2]):
        names, units = above[-2], [re.sub(r"^\((.*)\)$|^\[(.*)\]$", r"\1\2", cell) for cell in above[-1]]
    if 2 * covers(names) <= len(needed):
        return []
    headings = []
    for name, unit in zip(names, [*units, *[""] * len(names)], strict=False):
        name = " ".join(name.translate(_WIDE_BRACKETS).split()).removeprefix("# ")
        if found := _WITH_A_UNIT.fullmatch(name):
            name, unit = found["title"], found["round"] or found["square"] or found["after"] or ""
        headings.append((name, unit.strip()))
    return headings


def _is_of_units(row: Sequence[str], above: Sequence[str]) -> bool:
    """Units are short, and the names above them have none, or the same ones."""
    filled = [cell for cell in row if cell]
    if any(_WITH_A_UNIT.fullmatch(cell) for cell in above):
        return all(cell in _NO_VALUE or cell.strip("()[]") in name for cell, name in zip(row, above, strict=False))
    return sum(not re.fullmatch(r"[^\W\d]{4,}.*", cell) for cell in filled) * 2 >= len(filled)


def _is_data(row: Sequence[str], above: Sequence[Sequence[str]]) -> bool:
    """Not an empty row, a remark, a summary or the headings again."""
    if row and kind(row[0]) == "number":
        return True
    first_filled = next(filter(None, row), "")
    return any(map(_is_a_number, row)) and not _SUMMARY.match(first_filled) and row not in above


def _decimal_mark(columns: Sequence[Column], separator: str) -> str:
    cells = [cell for column in columns for cell in column.cells[: 10 * _SAMPLE]]
    marks = numbers(cells).decimal | {found[1] for cell in cells if (found := re.match(r"[-+]?0([.,])\d", cell))}
    if len(marks) == 1:
        return min(marks)
    return "." if separator == "," else ""
