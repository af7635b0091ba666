"""All that a record says. Every time on it is in minutes."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import timedelta
from functools import partial

from chartgen.fitting.findings import Finding, Findings
from chartgen.fitting.report import what_decides
from chartgen.fitting.wording import as_a_sentence, degrees, minutes
from chartgen.language import listed, phrase, printed, with_decimal_mark
from chartgen.markup import Markup, capitalized, plain
from chartgen.models.asking.display import Display, typed_units
from chartgen.models.library.product import MODEL as PRODUCT
from chartgen.models.value import Value
from chartgen.scene.calibration.words import stated_values
from chartgen.scene.data import FAILS, MEETS, UNJUDGED, Panel
from chartgen.scene.record.names import label_of, short_names
from chartgen.scene.record.plot import record_panel
from chartgen.scene.record.table import Column, record_table
from chartgen.scene.words.text import join_parts
from chartgen.units import Unit


@dataclass(frozen=True, eq=False)
class Record:
    """The sheet that documents one cooling, as measured or as predicted, with its verdict."""

    title: Markup
    subtitle: Markup
    warning: Markup  # of a prediction
    outcome: str | None
    verdict: Markup
    explanation: Markup
    fields: Mapping[Markup, Markup]  # by heading; an empty one is filled in by hand
    panel: Panel
    caption: Markup
    table: tuple[Column, ...]
    notes: Mapping[Markup, Markup]  # by heading
    log: Markup  # its name and checksum
    version: str


def record_of(findings: Findings, particulars: Mapping[str, str], checksum: str, version: str) -> Record:
    """Word a record. `particulars` are the fields that the user has filled in, such as the lot."""
    worst, is_predicted = findings.worst, findings.is_predicted
    verdicts = "record.predicted_verdict" if is_predicted else "record.measured_verdict"
    panel = record_panel(findings)
    has_boxes = any(family.curves[0].band for family in panel.families)
    reasons = [_reasons(finding, findings.log.unit) for finding in findings.findings]
    assumptions = [_assumptions(finding) for finding in findings.findings]
    notes = {
        phrase("record.reasons"): _by_probe(findings, reasons),
        phrase("record.rule"): " ".join(_rule(findings)),
        phrase("record.microbes"): " ".join(_microbes(findings)),
        phrase("record.description"): _description(findings) if is_predicted else "",
        phrase("record.assumed"): _by_probe(findings, assumptions) or phrase("record.nothing_assumed"),
    }
    return Record(
        title=phrase("record.deviation" if is_predicted else "record.validation"),
        subtitle=phrase("record.predicted_how" if is_predicted else "record.measured"),
        warning=phrase("record.predicted") if is_predicted else "",
        outcome=worst.outcome,
        verdict=phrase(f"{verdicts}.{worst.outcome}") if worst.outcome else phrase("record.no_verdict"),
        explanation=join_parts(" ", *_explanation(findings)),
        fields={phrase(f"record.{name}"): plain(text) for name, text in _fields(findings, particulars).items()},
        panel=panel,
        caption=phrase("record.legs", probe=_name_of_the_worst(findings)) if has_boxes else "",
        table=record_table(findings),
        notes={heading: text for heading, text in notes.items() if text},
        log=phrase("record.log", name=plain(findings.log.name), checksum=checksum),
        version=version,
    )


def _name_of_the_worst(findings: Findings) -> Markup:
    return plain(short_names(findings)[findings.findings.index(findings.worst)])


def _fields(findings: Findings, particulars: Mapping[str, str]) -> dict[str, str]:
    fields = dict.fromkeys(("date", "lot", "product", "equipment"), "")
    if findings.log.began:
        fields["date"] = f"{findings.log.began + timedelta(seconds=findings.start):%Y-%m-%d}"
    if "food" in findings.given:
        fields["product"] = printed(findings.given["food"])
    return fields | dict(particulars)


def _explanation(findings: Findings) -> Iterator[Markup]:
    """Yield the sentences under the verdict: what was required, which probe was worst, and what decided."""
    worst = findings.worst
    if worst.outcome is None:
        yield phrase("record.nothing_required")
        return
    if findings.rule:
        yield phrase("record.under_the_rule", rule=plain(printed(findings.rule)))
    if len(findings.findings) > 1 and not findings.is_predicted:
        yield phrase("record.worst", count=len(findings.findings), probe=_name_of_the_worst(findings))
    if worst.judgment and worst.judgment.outcome == worst.outcome:
        yield plain(what_decides(worst.judgment, findings.log.unit))
    if worst.outcome != UNJUDGED:
        yield from (plain(printed(total.reason)) for total in worst.totals if total.outcome == worst.outcome)
    if worst.outcome != MEETS:
        yield phrase("record.see_the_reasons")


def _reasons(finding: Finding, unit: Unit) -> list[str]:
    """Return why a probe does not meet what is required, and any doubt about its totals."""
    reasons = [part.reason for part in finding.parts if part.outcome != MEETS]
    judgment = finding.judgment
    if judgment and judgment.outcome == FAILS and not judgment.reason:
        reasons.append(what_decides(judgment, unit))
    return [printed(reason) for reason in reasons if reason]


def _assumptions(finding: Finding) -> list[str]:
    return [as_a_sentence(printed(message)) for message in finding.assumed]


def _by_probe(findings: Findings, texts_of_each: Sequence[list[str]]) -> Markup:
    """Write each text once, after the names of its probes unless it holds for all."""
    names_by_text = defaultdict(list)
    for name, texts in zip(short_names(findings), texts_of_each, strict=True):
        for text in dict.fromkeys(texts):
            names_by_text[text].append(label_of(name))
    sentences = []
    for text, names in names_by_text.items():
        is_of_all = len(names) == len(findings.findings)
        sentences.append(text if is_of_all else phrase("record.of_a_probe", probes=listed(names), text=text))
    return plain(" ".join(sentences))


def _rule(findings: Findings) -> Iterator[Markup]:
    if findings.rule:
        yield plain(findings.rule.statement(partial(_as_the_rule_has_it, findings.log.unit), minutes))
        if not findings.is_predicted and not findings.rule.needs_a_time:
            yield phrase("record.timing")


def _as_the_rule_has_it(unit: Unit, temperature: float) -> str:
    """Write a temperature in the rule's own unit, and in the log's too if that is another."""
    unit_of_the_rule = getattr(temperature, "unit", unit)
    as_logged = printed(degrees(unit, temperature))
    if unit_of_the_rule == unit:
        return as_logged
    return f"{printed(degrees(unit_of_the_rule, temperature))} ({as_logged})"


def _microbes(findings: Findings) -> Iterator[Markup]:
    """Yield the sentences that say how lethality and growth were computed."""
    unit = findings.log.unit
    if kill := findings.kill:
        z = with_decimal_mark(f"{kill.z / unit.scale:.4g} {unit.label}")
        yield phrase("record.general_method", reference=degrees(unit, kill.reference), z=z)
        if kill.d_value:
            yield phrase("record.d_value", d_value=minutes(kill.d_value))
    if findings.growth:
        organism = findings.growth.organism
        citation = plain(organism.citation.rstrip("."))
        yield phrase("record.growth_method", name=plain(printed(organism)), citation=citation)
        a, b, t_min, t_max, q0 = organism.model
        yield phrase(
            "record.coefficients",
            a=with_decimal_mark(f"{a:g}"),
            b=with_decimal_mark(f"{b:g}"),
            t_min=degrees(unit, t_min),
            t_max=degrees(unit, t_max),
        )
        yield phrase("record.lag", q0=with_decimal_mark(f"{q0:g}")) if math.isfinite(q0) else phrase("record.no_lag")


def _description(findings: Findings) -> Markup:
    """State the product and the process that a prediction assumes."""
    given = {name: value for name, value in findings.given.items() if name != "medium_log"}
    display = _InMinutes(PRODUCT, typed_units(PRODUCT, given.items()))
    return f"{capitalized('; '.join(stated_values(given, display)))}."


class _InMinutes(Display):
    """Shows every time in minutes, whatever unit it was typed in."""

    def show(self, name: str, value: Value, digits: int = 6) -> str:
        if isinstance(value, float) and self.model.by_name[name].dimension == "time":
            return minutes(value)
        return super().show(name, value, digits)
