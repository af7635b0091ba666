"""A worker's jobs for a file that was dropped in: a logger's file, or a table of trials."""

import io
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from ruamel.yaml import YAML

from chartgen.errors import Diagnostic, InputError, diagnostics_of
from chartgen.fitting import report
from chartgen.fitting.findings import Findings
from chartgen.fitting.prediction import predict
from chartgen.fitting.probes import ProbeResult, fit_probe, measured_findings, worst_probe
from chartgen.fitting.request import asks_for_a_verdict, read_particulars
from chartgen.language import say, speaking
from chartgen.logs.headings import is_time
from chartgen.logs.log import Log, NoProbe, Options
from chartgen.logs.number_table import read_number_table
from chartgen.logs.read import number_columns, read_medium, read_probes
from chartgen.markup import unmarked
from chartgen.publish.calibration import calibration_files, language_of_a_fit, record_file
from chartgen.spec.own_model import model_from_data
from chartgen.spec.paper import read_paper
from chartgen.studio.wording import with_buttons

# These choices say how to read the file and what to make of it. All the others are values, as in `chartgen fit`.
_SETTINGS = (
    "columns",
    "medium_column",
    "unit",
    "time_unit",
    "dates",
    "clock_change",
    "probe_stayed_in",
    "predict",
    "paper",
    "language",
    "answer",
)
_NO_COLUMNS = "none"  # every probe is unticked; with no choice at all, the reader finds the probes itself

Choices = Mapping[str, str]


class _Examined(NamedTuple):
    logs: Sequence[Log]
    results: Sequence[ProbeResult]  # none for a prediction
    findings: Findings | None  # if something was to be judged
    files: Mapping[str, bytes]  # as `chartgen fit` writes them, by their kinds
    remarks: Sequence[str]


def examine(path: Path, choices: Choices) -> dict[str, Any]:
    """Return all that the page shows of a file: its columns, and either its doubts or its verdict and fit."""
    columns = _columns(path)
    try:
        examined = _examine(path, choices)
    except InputError as error:
        return {
            "columns": columns,
            "doubts": [with_buttons(_with_its_line(doubt)) for doubt in diagnostics_of(error)],
            "may_be_trials": len(columns) > 1 and not _has_a_clock(path),
        }
    remarks = list(examined.remarks)
    for log in examined.logs:
        remarks += [*log.warnings, *log.report]
    return {
        "columns": columns,
        "taken": [result.log.probe for result in examined.results],
        "verdict": _verdict(examined),
        "probes": [_probe(result) for result in examined.results] or [_predicted(examined)],
        "remarks": [with_buttons(remark) for remark in dict.fromkeys(remarks)],
        "svg": examined.files.get("svg", b"").decode(),
        "files": list(examined.files),
    }


def _with_its_line(doubt: Diagnostic) -> str:
    """Leave out the file's name, which the page shows already."""
    line = doubt.place.line
    return say("reading.at_a_line", line=line, remark=doubt.message) if line else doubt.message


def _columns(path: Path) -> list[dict[str, str]]:
    """List the file's columns of numbers, or none if it cannot be read."""
    try:
        return [{"number": str(number), "title": title} for number, title in number_columns(path)]
    except InputError:
        return []


def _has_a_clock(path: Path) -> bool:
    """Tell whether a column of times rises from row to row. What is no plain table of numbers is taken to have one."""
    with suppress(InputError):
        table = read_number_table(path)
        times = (table.numbers(column)[0] for column in table.columns if is_time(column.title))
        return any((np.diff(values) > 0).all() for values in times)
    return True


def file_of(path: Path, choices: Choices, kind: str) -> bytes:
    """Return one of the files that `examine` has offered."""
    files = _examine(path, choices).files
    if kind not in files:
        raise InputError(say("studio.no_format", name=kind))
    return files[kind]


def _examine(path: Path, choices: Choices) -> _Examined:
    return _examine_once(path, tuple(sorted(choices.items())), path.stat().st_mtime_ns)


@lru_cache(maxsize=1)  # a download follows the page that offered it
def _examine_once(path: Path, choice_items: tuple[tuple[str, str], ...], changed_at: int) -> _Examined:
    """Do what `chartgen fit` does. `changed_at` is only there to make a changed file a new key of the cache."""
    choices = {name: value for name, value in choice_items if value.strip()}
    typed = [(name, value) for name, value in choices.items() if name not in _SETTINGS]
    is_judged = asks_for_a_verdict(typed)
    paper = read_paper(choices.get("paper", "A4"))

    logs = _logs_of_the_probes(path, choices)
    results = [fit_probe(log, typed, [], probe_stayed_in="probe_stayed_in" in choices) for log in logs]
    if results:
        findings = measured_findings(results) if is_judged else None
        calibration = worst_probe(results).calibration
    else:
        logs = [read_medium(path, _options(choices))]
        findings = predict(logs[0], typed, [])
        calibration = None

    files: dict[str, bytes] = {}
    remarks: list[str] = []
    language = choices.get("language", "en")
    with speaking(language_of_a_fit(language)):
        if calibration:
            files, remarks = calibration_files(calibration, paper, language)
        if findings:
            files["record"], remarks_on_the_record = record_file(findings, read_particulars(typed), path, paper)
            remarks += remarks_on_the_record
    return _Examined(logs, results, findings, files, remarks)


def _options(choices: Choices) -> Options:
    return Options(
        every_probe=True,
        medium_column=choices.get("medium_column"),
        unit=choices.get("unit"),
        time_unit=choices.get("time_unit"),
        dates=choices.get("dates"),
        clock_change=choices.get("clock_change"),
    )


def _logs_of_the_probes(path: Path, choices: Choices) -> list[Log]:
    """Read the probes in the product. There are none if only the medium was logged."""
    if "predict" in choices:
        return []
    if choices.get("columns") == _NO_COLUMNS:
        raise InputError(say("studio.no_probe"))
    try:
        return read_probes(path, _options(choices), choices.get("columns", "").split())
    except NoProbe:
        return []


def _verdict(examined: _Examined) -> dict[str, str] | None:
    """Return the verdict on the whole file, or None if nothing was judged."""
    findings = examined.findings
    if not findings or not findings.worst.outcome:
        return None
    outcome = findings.worst.outcome
    details = []
    if examined.results:
        words = say(f"outcome.{outcome}")
    else:
        words = say(f"outcome.predicted.{outcome}")
        details.append(say("outcome.predicted.warning"))
    if len(examined.results) > 1:
        details.append(report.overall_verdict(findings.worst, len(examined.results)))
    if findings.rule:
        details.append(report.statement(findings.rule, examined.logs[0].unit))
    return {"outcome": outcome, "words": words, "details": " ".join(details)}


def _probe(result: ProbeResult) -> dict[str, Any]:
    """Return what the page shows of one probe."""
    finding = result.finding
    rows: list[Sequence[str]] = []
    sentences = list(report.verdicts(finding, result.log.unit))
    if calibration := result.calibration:
        rows += report.rows(calibration)
        sentences += [report.basis(calibration), *calibration.warnings]
    elif result.refusal:
        sentences.append(result.refusal)
    rows += report.total_rows(finding, result.request.kill, {})
    sentences += [total.reason for total in finding.totals if not total.outcome]
    return {
        "name": result.log.probe,
        "outcome": finding.outcome,
        "rows": [" ".join(row) for row in rows],
        "sentences": [with_buttons(sentence) for sentence in sentences if sentence],
    }


def _predicted(examined: _Examined) -> dict[str, Any]:
    """Return what the page shows of a prediction, in the same form as for a probe."""
    assert examined.findings
    worst = examined.findings.worst
    sentences = report.verdicts(worst, examined.logs[0].unit, is_predicted=True)
    return {
        "name": worst.name,
        "outcome": worst.outcome,
        "rows": [" ".join(row) for row in report.total_rows(worst, examined.findings.kill, {})],
        "sentences": [with_buttons(sentence) for sentence in sentences],
    }


def spec_of_trials(path: Path, answer: str) -> str:
    """Return a spec that charts one column against the first other one, with a curve for each value of the next."""
    model = model_from_data({"data": str(path), "answer": answer})
    result = model.formulas[0].output
    first_input, *other_inputs = (variable.name for variable in model.variables if variable.name != result)
    variables = {variable.name: {"name": unmarked(variable.title)} for variable in model.variables}
    spec: dict[str, Any] = {
        "chartgen": 1,
        "model": {"data": path.name, "answer": answer, "variables": variables},
        "x": {"var": first_input},
        "y": {"var": result},
    }
    if other_inputs:
        spec["layers"] = [{"curves": {"var": other_inputs[0]}}]
    text = io.StringIO()
    yaml = YAML()
    yaml.default_flow_style = None
    yaml.indent(mapping=2, sequence=4, offset=2)
    yaml.dump(spec, text)
    return text.getvalue()
