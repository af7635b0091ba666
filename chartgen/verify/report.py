"""Findings as the rows of a table, for the terminal and the manual, and as plain data."""

from collections import Counter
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


def rows(findings: Sequence[CheckedValue]) -> Iterator[Row]:
    """A row for each finding, but one for all the plain cells of a table's column that agree."""
    for in_a_table, run in groupby(findings, key=lambda finding: bool(finding.case.column)):
        members = list(run)
        folded = [f for f in members if in_a_table and f.verdict == AGREES and f.case.recomputed == f.case.printed]
        for column in dict.fromkeys(finding.case.column for finding in folded):
            cells = [finding for finding in folded if finding.case.column == column]
            count = f"{len(cells)} of {sum(finding.case.column == column for finding in members)}"
            yield Row(column, cells[0].unit, count, "the same", "", AGREES, "")
        yield from (_row(finding) for finding in members if finding not in folded)


def tally(findings: Sequence[CheckedValue]) -> str:
    counts = Counter(finding.verdict for finding in findings)
    failures = counts.pop(FAILS, 0)
    verdicts = "".join(f"{verdict} {count}, " for verdict, count in sorted(counts.items()))
    return f"Values checked: {len(findings)} ({verdicts}fails {failures})."


def as_data(finding: CheckedValue) -> dict[str, object]:
    case = finding.case
    return {
        "item": case.item,
        "unit": finding.unit,
        "printed": None if case.printed is None else float(case.printed),
        "recomputed": None if isinstance(case.recomputed, str) else float(case.recomputed),
        "computed": finding.computed,
        "difference": finding.difference,
        "verdict": finding.verdict.lower(),
        "cause": finding.cause,
    }


def _row(finding: CheckedValue) -> Row:
    case = finding.case
    places = max([0, *(decimals(number) for number in (case.printed, case.recomputed) if isinstance(number, Decimal))])
    printed = "" if case.printed is None else f"{case.printed:f}"
    computed = "never" if finding.computed is None else _fixed(finding.computed, places)
    # From the digits that are shown, so that the row adds up.
    difference = "" if finding.difference is None else _fixed(float(computed) - float(printed), places, "+")
    return Row(case.item, finding.unit, printed, computed, difference, finding.verdict, finding.cause)


def _fixed(value: float, places: int, sign: str = "") -> str:
    """A tie rounds away from zero as in print, whichever side of it the float fell on.

    >>> _fixed(1.3125, 3), _fixed(-0.0004, 3, "+"), _fixed(0.26, 1, "+")
    ('1.313', '0.000', '+0.3')
    """
    rounded = round(value * (1 + 1e-11), places) + 0.0
    return f"{rounded:{sign if rounded else ''}.{places}f}"
