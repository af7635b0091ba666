"""Work through a log for `chartgen fit`, and print what it shows."""

import json
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import click

from chartgen.activity import doing
from chartgen.cli.printing import echo_columns, warn
from chartgen.cli.progress import showing_progress
from chartgen.errors import InputError, quoted
from chartgen.fitting import report
from chartgen.fitting.demands import Kill
from chartgen.fitting.findings import Finding, Findings
from chartgen.fitting.probes import ProbeResult, fit_probe, measured_findings, worst_probe
from chartgen.fitting.result import Calibration
from chartgen.language import say
from chartgen.logs.log import Log, Options
from chartgen.logs.read import read_medium, read_probes
from chartgen.models.library.product import MODEL as PRODUCT
from chartgen.models.library.product.questions import TOTALS
from chartgen.models.solving.solve import Wanted, read_wanted
from chartgen.simulation.simulate import on_all_cores
from chartgen.units import Unit

_STATUS_OF_A_PREDICTION = {"fails": 1, "unjudged": 2}

Typed = Sequence[tuple[str, object]]


class Outcome(NamedTuple):
    calibration: Calibration | None  # of the worst probe
    findings: Findings | None  # if there is a record to write
    status: int


def measure(
    path: Path,
    options: Options,
    columns: Sequence[str],
    typed: Typed,
    find: Sequence[str],
    probe_stayed_in: bool,
    as_json: bool,
) -> Outcome:
    """Fit and judge each probe of the log, and print the results."""
    with showing_progress(path.name):
        with doing("reading"):
            logs = read_probes(path, options, list(dict.fromkeys(columns)))
        with doing("fitting and judging"):
            results = on_all_cores(lambda log: fit_probe(log, typed, find, probe_stayed_in=probe_stayed_in), logs)
    for result in results:
        if result is not results[0]:
            click.echo(err=as_json)
        _print_log(result.log, as_json)
        _print_probe(result, as_json)
    worst, findings = worst_probe(results), measured_findings(results)
    if worst.finding.outcome and len(results) > 1:
        click.echo(f"\n{report.overall_verdict(findings.worst, len(results))}", err=as_json)
    if findings.rule:
        click.echo(report.statement(findings.rule, worst.log.unit), err=as_json)
    if as_json:
        _print_json(worst, results)
    return Outcome(worst.calibration, findings if options.every_probe else None, _exit_status(results))


def report_a_prediction(path: Path, options: Options, typed: Typed, find: Sequence[str], as_json: bool) -> Outcome:
    """Predict the core from a log of the medium alone, judge that, and print the results."""
    from chartgen.fitting.prediction import predict

    wanted = [read_wanted(PRODUCT, item) for item in find]
    for item in wanted:
        if item.name not in TOTALS:
            raise InputError(say("fit.predict_find", name=quoted(item.name)))
    with showing_progress(f"reading {path.name}"):
        log = read_medium(path, options)
    _print_log(log, as_json)
    with showing_progress("predicting the core"):
        findings = predict(log, typed, [item.name for item in wanted])
    worst, units = findings.worst, _units(wanted)
    click.echo(f"\n{say('outcome.predicted.warning')}", err=as_json)
    _print_totals(worst, findings.kill, units, as_json)
    for paragraph in report.verdicts(worst, log.unit, is_predicted=True):
        click.echo(f"\n{paragraph}", err=as_json)
    if findings.rule:
        click.echo(report.statement(findings.rule, log.unit), err=as_json)
    if as_json:
        click.echo(json.dumps(report.total_entries(worst, findings.kill, units)))
    return Outcome(None, findings, _STATUS_OF_A_PREDICTION.get(str(worst.outcome), 0))


def _units(wanted: Iterable[Wanted]) -> dict[str, Unit]:
    return {item.name: item.unit for item in wanted if item.unit}


def _entries(result: ProbeResult) -> dict[str, report.Entry]:
    fitted = report.entries(result.calibration) if result.calibration else {}
    return fitted | report.total_entries(result.finding, result.request.kill, _units(result.request.totals))


def _print_json(worst: ProbeResult, results: Sequence[ProbeResult]) -> None:
    """The worst probe's values stand at the top. If it has none, nothing is printed."""
    entries: dict[str, object] = {**_entries(worst)}
    if not entries:
        return
    if len(results) > 1:
        entries["probes"] = {result.log.probe: _entries(result) or None for result in results}
    click.echo(json.dumps(entries))


def _print_log(log: Log, as_json: bool) -> None:
    for line in log.report:
        click.echo(line, err=as_json)
    warn(log.warnings)


def _print_probe(result: ProbeResult, as_json: bool) -> None:
    if calibration := result.calibration:
        if not as_json:
            click.echo()
            echo_columns(list(report.rows(calibration)))
            click.echo()
        click.echo(report.basis(calibration), err=as_json)
        warn(calibration.warnings)
    elif result.refusal:
        click.echo(result.refusal, err=True)
    _print_totals(result.finding, result.request.kill, _units(result.request.totals), as_json)
    for paragraph in report.verdicts(result.finding, result.log.unit):
        click.echo(f"\n{paragraph}", err=as_json)


def _print_totals(finding: Finding, kill: Kill | None, units: Mapping[str, Unit], as_json: bool) -> None:
    if finding.totals and not as_json:
        click.echo()
        echo_columns(list(report.total_rows(finding, kill, units)))
    warn(total.reason for total in finding.totals if total.reason and not total.outcome)


def _exit_status(results: Sequence[ProbeResult]) -> int:
    """1 if anything required is not met. 2 for a refused fit, or for a doubt that stands in the way of a verdict."""
    findings = [result.finding for result in results]
    if any(finding.outcome == "fails" for finding in findings):
        return 1
    is_in_doubt = any(finding.judgment and finding.judgment.doubts for finding in findings)
    has_an_open_total = any(total.outcome == "unjudged" for finding in findings for total in finding.totals)
    is_refused = any(result.refusal for result in results)
    return 2 if is_in_doubt or has_an_open_total or is_refused else 0
