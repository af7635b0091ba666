"""The table of a record: a row for each probe, with its times, its totals and its verdict."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from chartgen.fitting.findings import Finding, Findings
from chartgen.fitting.result import Leg
from chartgen.fitting.wording import degrees, log_cycles, minutes
from chartgen.language import phrase, printed
from chartgen.markup import Markup, plain
from chartgen.scene.record.plot import short_names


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
    columns = [Column(phrase("record.case" if findings.is_predicted else "record.probe"), "", names)]
    columns.append(Column(phrase("record.highest"), "", tuple(_highest(row, findings) for row in rows)))
    columns += _of_the_rule(findings)
    columns += _of_the_microbes(findings)
    if findings.worst.outcome:
        verdicts = tuple(Cell(phrase(f"outcome.{row.outcome}"), row.outcome) for row in rows)
        columns.append(Column(phrase("record.verdict"), "", verdicts))
    return tuple(columns)


def _degrees(findings: Findings, temperature: float) -> Markup:
    return printed(degrees(findings.log.unit, temperature)).replace("-", "−").replace(" ", "\xa0")


def _highest(row: Finding, findings: Findings) -> Cell:
    shown = row.temperature[(row.time >= 0) & (row.time <= findings.end)]
    return Cell(_degrees(findings, shown.max()) if shown.size else "")


def _of_the_rule(findings: Findings) -> Iterator[Column]:
    if not findings.rule:
        return
    all_legs = [row.judgment.legs for row in findings.findings if row.judgment]
    for number, (upper, lower, within) in enumerate(findings.rule.limits):
        heading = phrase("record.leg_from_the_start", lower=_degrees(findings, lower))
        if upper is not None:
            heading = phrase("record.leg", upper=_degrees(findings, upper), lower=_degrees(findings, lower))
        limit = phrase("record.at_most", value=minutes(within, -1)) if within else ""
        yield Column(heading, limit, tuple(_time_taken(legs[number]) for legs in all_legs))
    if findings.rule.continuous:
        outcomes = [legs[-1].outcome if legs[-1].limit is None else "unjudged" for legs in all_legs]
        yield Column(
            phrase("record.continuous"), "", tuple(Cell(phrase(f"record.answer.{one}"), one) for one in outcomes)
        )


def _time_taken(leg: Leg) -> Cell:
    if leg.began is None:
        return Cell(phrase("record.answer.unjudged"), leg.outcome)
    if leg.ended is None:
        return Cell(phrase("record.unfinished"), leg.outcome)
    return Cell(printed(minutes(leg.ended - leg.began, 1)), leg.outcome)


def _of_the_microbes(findings: Findings) -> Iterator[Column]:
    """A total that is in doubt is shown at its worst."""
    kill, growth = findings.kill, findings.growth

    def cells(name: str, write: Callable[[float], str]) -> tuple[Cell, ...]:
        totals = (total for row in findings.findings for total in row.totals if total.name == name)
        return tuple(
            Cell(printed(write(total.worst)), "unjudged")
            if total.is_in_doubt
            else Cell(printed(write(total.value)), total.outcome)
            for total in totals
        )

    if kill:
        limit = phrase("record.at_least", value=minutes(kill.least, 1)) if kill.least else ""
        lethalities = cells("lethality", lambda seconds: minutes(seconds, -1))
        yield Column(phrase("record.lethality", basis=kill.basis).strip(), limit, lethalities)
    if kill and (d_value := kill.d_value):
        yield Column(
            phrase("record.log_reduction"), "", cells("lethality", lambda time: log_cycles(time / d_value, -1))
        )
    if growth:
        limit = "" if growth.most is None else phrase("record.at_most", value=log_cycles(growth.most, -1))
        yield Column(phrase("record.growth"), limit, cells("growth", lambda amount: log_cycles(amount, 1)))
