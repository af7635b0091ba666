"""Checked values as the rows of a table, for the terminal and the manual, and as plain data."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from chartgen.verify.checks import AGREES, FAILS, CheckedValue, decimals


class Row(NamedTuple):
    item: str
    unit: str
    printed: str
    computed: str
    difference: str
    verdict: str
    cause: str


HEADINGS = Row(*(name.capitalize() for name in Row._fields))


def rows(values: Sequence[CheckedValue]) -> Iterator[Row]:
    """Yield a row for each value, but only one for all the cells of a table's column that plainly agree."""
    for in_a_table, run in groupby(values, key=lambda value: bool(value.case.column)):
        if in_a_table:
            yield from _rows_of_a_table(list(run))
        else:
            yield from map(_row, run)


def _rows_of_a_table(cells: Sequence[CheckedValue]) -> Iterator[Row]:
    cells_in_a_column = Counter(cell.case.column for cell in cells)
    agreeing: dict[str, list[CheckedValue]] = defaultdict(list)
    others = []
    for cell in cells:
        if cell.verdict == AGREES and cell.case.recomputed == cell.case.printed:
            agreeing[cell.case.column].append(cell)
        else:
            others.append(cell)
    for column, folded in agreeing.items():
        count = f"{len(folded)} of {cells_in_a_column[column]}"
        yield Row(column, folded[0].unit, printed=count, computed="the same", difference="", verdict=AGREES, cause="")
    yield from map(_row, others)


def tally(values: Sequence[CheckedValue]) -> str:
    """Return a sentence that counts the values by their verdicts."""
    counts = Counter(value.verdict for value in values)
    failures = counts.pop(FAILS, 0)
    verdicts = "".join(f"{verdict} {count}, " for verdict, count in sorted(counts.items()))
    return f"Values checked: {len(values)} ({verdicts}fails {failures})."


def as_data(value: CheckedValue) -> dict[str, object]:
    case = value.case
    return {
        "item": case.item,
        "unit": value.unit,
        "printed": None if case.printed is None else float(case.printed),
        "recomputed": None if isinstance(case.recomputed, str) else float(case.recomputed),
        "computed": value.computed,
        "difference": value.difference,
        "verdict": value.verdict.lower(),
        "cause": value.cause,
    }


def _row(value: CheckedValue) -> Row:
    case = value.case
    places = 0
    for number in (case.printed, case.recomputed):
        if isinstance(number, Decimal):
            places = max(places, decimals(number))
    printed = "" if case.printed is None else f"{case.printed:f}"
    computed = "never" if value.computed is None else _fixed(value.computed, places)
    # The difference is that of the digits that are shown, so that the row adds up.
    difference = "" if value.difference is None else _fixed(float(computed) - float(printed), places, "+")
    return Row(case.item, value.unit, printed, computed, difference, value.verdict, value.cause)


def _fixed(value: float, places: int, sign: str = "") -> str:
    """Write so many decimals. A tie rounds away from zero as in print, whichever side of it the float fell on.

    >>> _fixed(1.3125, 3), _fixed(-0.0004, 3, "+"), _fixed(0.26, 1, "+")
    ('1.313', '0.000', '+0.3')
    """
    rounded = round(value * (1 + 1e-11), places)
    if rounded == 0:
        return f"{0:.{places}f}"
    return f"{rounded:{sign}.{places}f}"
