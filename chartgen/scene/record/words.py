"""All that a record says. Every time on it is in minutes."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import timedelta
from functools import partial

from chartgen.fitting.findings import Findings
from chartgen.fitting.report import what_decides
from chartgen.fitting.wording import as_a_sentence, degrees, minutes
from chartgen.language import listed, phrase, printed, with_decimal_mark
from chartgen.markup import Markup, plain
from chartgen.models import load_model
from chartgen.models.asking.display import Display, typed_units
from chartgen.models.value import Value
from chartgen.scene.calibration.words import stated_values
from chartgen.scene.data import Panel
from chartgen.scene.record.plot import label_of, record_panel, short_names
from chartgen.scene.record.table import Column, record_table
from chartgen.units import Unit


@dataclass(frozen=True, eq=False)
class Record:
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
    worst, is_predicted = findings.worst, findings.is_predicted
    verdicts = "record.predicted_verdict" if is_predicted else "record.measured_verdict"
    panel = record_panel(findings)
    has_boxes = any(family.curves[0].band for family in panel.families)
    notes = {
        phrase("record.reasons"): _by_probe(findings, _reasons(findings)),
        phrase("record.rule"): " ".join(_rule(findings)),
        phrase("record.microbes"): " ".join(_microbes(findings)),
        phrase("record.description"): _description(findings) if is_predicted else "",
        phrase("record.assumed"): _by_probe(findings, _assumed(findings)) or phrase("record.nothing_assumed"),
    }
    return Record(
        title=phrase("record.deviation" if is_predicted else "record.validation"),
        subtitle=phrase("record.predicted_how" if is_predicted else "record.measured"),
        warning=phrase("record.predicted") if is_predicted else "",
        outcome=worst.outcome,
        verdict=phrase(f"{verdicts}.{worst.outcome}") if worst.outcome else phrase("record.no_verdict"),
        explanation=" ".join(filter(None, _explanation(findings))),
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
    for total in worst.totals:
        if total.outcome == worst.outcome != "unjudged":
            yield plain(printed(total.reason))
    if worst.outcome != "meets":
        yield phrase("record.see_the_reasons")


def _reasons(findings: Findings) -> Iterator[list[str]]:
    """For each probe: why it does not meet what is required, and any doubt about a total."""
    for finding in findings.findings:
        reasons = [part.reason for part in finding.parts if part.outcome != "meets"]
        if finding.judgment and finding.judgment.outcome == "fails" and not finding.judgment.reason:
            reasons.append(what_decides(finding.judgment, findings.log.unit))
        yield [printed(reason) for reason in reasons if reason]


def _assumed(findings: Findings) -> Iterator[list[str]]:
    for finding in findings.findings:
        yield [as_a_sentence(printed(message)) for message in finding.assumed]


def _by_probe(findings: Findings, texts_of_each: Iterator[list[str]]) -> Markup:
    """Each text once, after the names of its probes unless it holds for all."""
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
    own = getattr(temperature, "unit", unit)
    as_logged, as_ruled = printed(degrees(unit, temperature)), printed(degrees(own, temperature))
    return as_logged if own == unit else f"{as_ruled} ({as_logged})"


def _microbes(findings: Findings) -> Iterator[Markup]:
    unit, kill = findings.log.unit, findings.kill
    if kill:
        z = with_decimal_mark(f"{kill.z / unit.scale:.4g} {unit.label}")
        yield phrase("record.general_method", reference=degrees(unit, kill.reference), z=z)
    if kill and kill.d_value:
        yield phrase("record.d_value", d_value=minutes(kill.d_value))
    if findings.growth:
        organism = findings.growth.organism
        yield phrase(
            "record.growth_method", name=plain(printed(organism)), citation=plain(organism.citation.rstrip("."))
        )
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
    model = load_model("product")
    given = {name: value for name, value in findings.given.items() if name != "medium_log"}
    text = "; ".join(stated_values(given, _InMinutes(model, typed_units(model, given.items()))))
    return f"{text[0].upper()}{text[1:]}."


class _InMinutes(Display):
    def show(self, name: str, value: Value, digits: int = 6) -> str:
        if isinstance(value, float) and self.model.by_name[name].dimension == "time":
            return minutes(value)
        return super().show(name, value, digits)
