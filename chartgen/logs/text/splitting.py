"""Lines into cells."""

import csv
import re
from collections.abc import Callable

from chartgen.logs.text.cells import HALF_OF_DAY, MONTH, kind

Split = Callable[[str], list[str]]
TIMES = ("stamp", "date", "clock")
VALUES = ("number", *TIMES)
_DATE = rf"\d\d? {MONTH} \d{{4}}|{MONTH} \d\d?,? \d{{4}}"
_WORD = re.compile(
    rf'"[^"]*"|\d+:[\d:.]+ {HALF_OF_DAY}(?!\S)|{HALF_OF_DAY} \d+:[\d:.]+|'
    rf"(?:{_DATE}|\S+)(?: (?:[AP]M|°[CFK]|[CFK]|s|min|h|UTC|\([^()]{{1,20}}\)|\[[^][]{{1,20}}\])(?!\S))?",
    re.I,
)
_WHOLE = re.compile(r" *-?[0-9]+")


def splitter(separator: str) -> Split:
    def at_blanks(line: str) -> list[str]:
        words: list[str] = _WORD.findall(line)
        return [word.strip('"') for word in words] if '"' in line else words

    def at_separator(line: str) -> list[str]:
        if '"' in line:
            try:
                return next(csv.reader((line,), dialect))
            except csv.Error:
                pass
        return line.split(separator)

    dialect = csv.reader((), delimiter=separator.strip(" ") or ",", skipinitialspace=True).dialect
    return at_blanks if separator == " " else at_separator


def find_separator(lines: list[str]) -> str | None:
    """The one that gives most lines a time and a value. A comma or a blank may also stand inside a cell."""
    scores = {}
    for separator in "\t;|, ":
        split = splitter(separator)
        scores[separator] = sum(sum(kind(cell) in VALUES for cell in split(line)) > 1 for line in lines)
    best = max(scores.values())
    return next(separator for separator, score in scores.items() if 2 * score > best) if best else None


def is_whole(cell: str) -> bool:
    return bool(_WHOLE.fullmatch(cell))


def rejoin(cells: list[str], width: int, first: int) -> list[str] | None:
    """Mend a row whose decimal commas were taken for separators. None if there is more than one way to do it.

    >>> rejoin(["1", "9:00", "17", "97", "-0", "34", ""], 5, 2)
    ['1', '9:00', '17.97', '-0.34', '']
    """
    extra = len(cells) - width
    if extra <= 0:
        return cells
    row, rest = cells[:first], iter(cells[first:])
    for cell in rest:
        if cell.lstrip(" -").isdecimal():
            decimals = next(rest, "")
            if not decimals.isdecimal():
                return None
            cell = f"{cell}.{decimals}"
        row.append(cell)
    return row if len(row) >= width and not any(row[width:]) else None
