"""The table of a record: a row for each probe, with its times, its totals and its verdict."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from chartgen.fitting.findings import Finding, Findings
from chartgen.fitting.result import Leg
from chartgen.fitting.wording import degrees, log_cycles, minutes
from chartgen.language import phrase, printed
from chartgen.markup import Markup, plain
from chartgen.scene.data import UNJUDGED
from chartgen.scene.record.names import short_names
from chartgen.scene.words.text import unbreakable

# Every number is rounded toward failing.
_DOWN = -1
_UP = 1


class Cell(NamedTuple):
    text: Markup
    outcome: str | None = None


class Column(NamedTuple):
    heading: Markup
    limit: Markup  # under the heading
    cells: tuple[Cell, ...]


def record_table(findings: Findings) -> tuple[Column, ...]:
    rows = findings.findings
    names = tuple(Cell(plain(name)) for name in short_names(findings))
    columns = [
        Column(phrase("record.case" if findings.is_predicted else "record.probe"), "", names),
        Column(phrase("record.highest"), "", tuple(_highest(row, findings) for row in rows)),
        *_columns_of_the_rule(findings),
        *_columns_of_the_microbes(findings),
    ]
    if findings.worst.outcome:
        verdicts = tuple(Cell(phrase(f"outcome.{row.outcome}"), row.outcome) for row in rows)
        columns.append(Column(phrase("record.verdict"), "", verdicts))
    return tuple(columns)


def _degrees(findings: Findings, temperature: float) -> Markup:
    return unbreakable(printed(degrees(findings.log.unit, temperature)).replace("-", "−"))


def _highest(row: Finding, findings: Findings) -> Cell:
    shown = row.temperature[(row.time >= 0) & (row.time <= findings.end)]
    return Cell(_degrees(findings, shown.max()) if shown.size else "")


def _columns_of_the_rule(findings: Findings) -> Iterator[Column]:
    """Yield the time that each leg took, and whether the cooling was continuous if the rule asks for that."""
    if not findings.rule:
        return
    legs_by_probe = [row.judgment.legs for row in findings.findings if row.judgment]
    for number, (upper, lower, within) in enumerate(findings.rule.limits):
        if upper is None:
            heading = phrase("record.leg_from_the_start", lower=_degrees(findings, lower))
        else:
            heading = phrase("record.leg", upper=_degrees(findings, upper), lower=_degrees(findings, lower))
        limit = phrase("record.at_most", value=minutes(within, _DOWN)) if within else ""
        yield Column(heading, limit, tuple(_time_taken(legs[number]) for legs in legs_by_probe))
    if findings.rule.continuous:
        yield Column(phrase("record.continuous"), "", tuple(_was_continuous(legs) for legs in legs_by_probe))


def _time_taken(leg: Leg) -> Cell:
    if leg.began is None:
        return Cell(phrase("record.answer.unjudged"), leg.outcome)
    if leg.ended is None:
        return Cell(phrase("record.unfinished"), leg.outcome)
    return Cell(printed(minutes(leg.ended - leg.began, _UP)), leg.outcome)


def _was_continuous(legs: Sequence[Leg]) -> Cell:
    """Report the last leg, which is about continuous cooling if it has no limit of its own."""
    last = legs[-1]
    outcome = last.outcome if last.limit is None else UNJUDGED
    return Cell(phrase(f"record.answer.{outcome}"), outcome)


def _columns_of_the_microbes(findings: Findings) -> Iterator[Column]:
    if kill := findings.kill:
        limit = phrase("record.at_least", value=minutes(kill.least, _UP)) if kill.least else ""
        lethalities = _totals(findings, "lethality", lambda seconds: minutes(seconds, _DOWN))
        yield Column(phrase("record.lethality", basis=kill.basis).strip(), limit, lethalities)
        if d_value := kill.d_value:
            reductions = _totals(findings, "lethality", lambda seconds: log_cycles(seconds / d_value, _DOWN))
            yield Column(phrase("record.log_reduction"), "", reductions)
    if growth := findings.growth:
        limit = "" if growth.most is None else phrase("record.at_most", value=log_cycles(growth.most, _DOWN))
        increases = _totals(findings, "growth", lambda cycles: log_cycles(cycles, _UP))
        yield Column(phrase("record.growth"), limit, increases)


def _totals(findings: Findings, name: str, write: Callable[[float], str]) -> tuple[Cell, ...]:
    """Write each probe's total of this name. One that is in doubt is shown at its worst."""
    cells = []
    for row in findings.findings:
        for total in row.totals:
            if total.name != name:
                continue
            if total.is_in_doubt:
                cells.append(Cell(printed(write(total.worst)), UNJUDGED))
            else:
                cells.append(Cell(printed(write(total.value)), total.outcome))
    return tuple(cells)
