"""Split lines into cells."""

import csv
import re
from collections.abc import Callable

from chartgen.logs.text.cells import VALUE_KINDS, kind
from chartgen.logs.text.patterns import HALF_OF_DAY, MONTH

Split = Callable[[str], list[str]]
SEPARATORS = "\t;|, "  # the last two may also stand inside a cell

_DATE_WITH_BLANKS = rf"\d\d? {MONTH} \d{{4}}|{MONTH} \d\d?,? \d{{4}}"
_UNIT_AFTER_A_BLANK = r" (?:[AP]M|°[CFK]|[CFK]|s|min|h|UTC|\([^()]{1,20}\)|\[[^][]{1,20}\])(?!\S)"
_CELL_BETWEEN_BLANKS = re.compile(
    r'"[^"]*"'
    rf"|\d+:[\d:.]+ {HALF_OF_DAY}(?!\S)"
    rf"|{HALF_OF_DAY} \d+:[\d:.]+"
    rf"|(?:{_DATE_WITH_BLANKS}|\S+)(?:{_UNIT_AFTER_A_BLANK})?",
    re.I,
)


def splitter(separator: str) -> Split:
    """Return a function that splits a line at this separator."""
    if separator == " ":
        return _split_at_blanks
    dialect = csv.reader((), delimiter=separator, skipinitialspace=True).dialect

    def split(line: str) -> list[str]:
        if '"' in line:
            try:
                return next(csv.reader((line,), dialect))
            except csv.Error:
                pass
        return line.split(separator)

    return split


def _split_at_blanks(line: str) -> list[str]:
    cells: list[str] = _CELL_BETWEEN_BLANKS.findall(line)
    return [cell.strip('"') for cell in cells] if '"' in line else cells


def find_separator(lines: list[str]) -> str | None:
    """Return the first of `SEPARATORS` that splits two values out of over half as many lines as the best one does."""
    scores = {}
    for separator in SEPARATORS:
        rows = map(splitter(separator), lines)
        scores[separator] = sum(_count_values(row) > 1 for row in rows)
    best = max(scores.values())
    return next((separator for separator, score in scores.items() if score > best / 2), None)


def _count_values(row: list[str]) -> int:
    return sum(kind(cell) in VALUE_KINDS for cell in row)


def rejoin_decimals(cells: list[str], width: int, first_column: int) -> list[str] | None:
    """Mend a row whose decimal commas, from `first_column` on, were taken for separators.

    Returns None unless pairing up all the whole numbers gives a row of `width` cells.

    >>> rejoin_decimals(["1", "9:00", "17", "97", "-0", "34", ""], 5, 2)
    ['1', '9:00', '17.97', '-0.34', '']
    """
    if len(cells) <= width:
        return cells
    row = cells[:first_column]
    remaining = iter(cells[first_column:])
    for cell in remaining:
        if cell.lstrip(" -").isdecimal():
            decimals = next(remaining, "")
            if not decimals.isdecimal():
                return None
            cell = f"{cell}.{decimals}"
        row.append(cell)
    return row if len(row) >= width and not any(row[width:]) else None
