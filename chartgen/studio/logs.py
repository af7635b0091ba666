"""A worker's jobs for a file that was dropped in: a logger's file, or a table of trials."""

import io
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from ruamel.yaml import YAML

from chartgen.errors import InputError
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

_OPTIONS = ("medium_column", "unit", "time_unit", "dates", "clock_change")
_NOT_VALUES = (*_OPTIONS, "columns", "probe_stayed_in", "predict", "paper", "language", "answer")
_NO_COLUMNS = "none"  # every probe is unticked; with no choice at all, the reader finds the probes itself
# A message names an option as a flag. The page shows a button in its place.
_FLAG = re.compile(r"--(unit|time-unit|dates|clock-change) (?!says|sets)(\w+)|--(probe-stayed-in|predict)\b")
_FLAGS_IN_WORDS = {
    "--medium-column": "“Air or liquid”",
    "--column": "“Probes in the product”",
    "--time-unit": "“Unit of time”",
}
_FLAGS_IN_WORDS |= {"--unit": "“Unit of temperature”", "--dates": "“Order of dates”", "--clock-change": "“Summer time”"}

Choices = Mapping[str, str]


class _Examined(NamedTuple):
    logs: Sequence[Log]
    results: Sequence[ProbeResult]  # none for a prediction
    findings: Findings | None  # if something was to be judged
    files: Mapping[str, bytes]  # as `chartgen fit` writes them, by their kinds
    remarks: Sequence[str]


def examine(path: Path, choices: Choices) -> dict[str, Any]:
    """All that the page shows of the file."""
    columns: list[dict[str, Any]] = []
    with suppress(InputError):
        columns = [{"number": str(number), "title": title} for number, title in number_columns(path)]
    shown: dict[str, Any] = {"columns": columns}
    try:
        found = _examined(path, tuple(sorted(choices.items())), path.stat().st_mtime_ns)
    except InputError as error:
        doubts = [_with_buttons(line, path) for line in str(error).splitlines()]
        return shown | {"doubts": doubts, "may_be_trials": len(columns) > 1 and not _has_a_clock(path)}
    told = [line for log in found.logs for line in (*log.warnings, *log.report)]
    return shown | {
        "taken": [result.log.probe for result in found.results],
        "verdict": _verdict(found),
        "probes": [_probe(result, path) for result in found.results] or [_predicted(found, path)],
        "remarks": [_with_buttons(line, path) for line in dict.fromkeys([*found.remarks, *told])],
        "svg": found.files.get("svg", b"").decode(),
        "files": list(found.files),
    }


def _has_a_clock(path: Path) -> bool:
    """Whether a column of times rises from row to row. What is no plain table of numbers is taken to have one."""
    with suppress(InputError):
        table = read_number_table(path)
        times = (table.numbers(column)[0] for column in table.columns if is_time(column.title))
        return any((np.diff(values) > 0).all() for values in times)
    return True


def file_of(path: Path, choices: Choices, kind: str) -> bytes:
    files = _examined(path, tuple(sorted(choices.items())), path.stat().st_mtime_ns).files
    if kind not in files:
        raise InputError(say("studio.no_format", name=kind))
    return files[kind]


@lru_cache(maxsize=1)  # a download follows the page that offered it
def _examined(path: Path, pairs: tuple[tuple[str, str], ...], changed_at: int) -> _Examined:
    choices = {name: value for name, value in pairs if value.strip()}
    typed = [(name, value) for name, value in choices.items() if name not in _NOT_VALUES]
    is_judged, paper = asks_for_a_verdict(typed), read_paper(choices.get("paper", "A4"))
    options = replace(Options(every_probe=True), **{name: choices[name] for name in _OPTIONS if name in choices})  # type: ignore[arg-type]
    logs: list[Log] = []
    if "predict" not in choices:
        if choices.get("columns") == _NO_COLUMNS:
            raise InputError(say("studio.no_probe"))
        with suppress(NoProbe):
            logs = read_probes(path, options, choices.get("columns", "").split())
    results = [fit_probe(log, typed, [], probe_stayed_in="probe_stayed_in" in choices) for log in logs]
    if results:
        findings = measured_findings(results) if is_judged else None
        calibration = worst_probe(results).calibration
    else:
        logs = [read_medium(path, options)]
        findings, calibration = predict(logs[0], typed, []), None
    language = choices.get("language", "en")
    with speaking(language_of_a_fit(language)):
        files, remarks = calibration_files(calibration, paper, language) if calibration else ({}, [])
        if findings:
            files["record"], more = record_file(findings, read_particulars(typed), path, paper)
            remarks += more
    return _Examined(logs, results, findings, files, remarks)


def _verdict(found: _Examined) -> dict[str, str] | None:
    if not (found.findings and (outcome := found.findings.worst.outcome)):
        return None
    words = say(f"outcome.{outcome}" if found.results else f"outcome.predicted.{outcome}")
    details = [] if found.results else [say("outcome.predicted.warning")]
    if len(found.results) > 1:
        details.append(report.overall_verdict(found.findings.worst, len(found.results)))
    if found.findings.rule:
        details.append(report.statement(found.findings.rule, found.logs[0].unit))
    return {"outcome": outcome, "words": words, "details": " ".join(details)}


def _probe(result: ProbeResult, path: Path) -> dict[str, Any]:
    finding, calibration = result.finding, result.calibration
    rows = [*(report.rows(calibration) if calibration else ()), *report.total_rows(finding, result.request.kill, {})]
    sentences = [*report.verdicts(finding, result.log.unit)]
    sentences += [report.basis(calibration), *calibration.warnings] if calibration else [result.refusal or ""]
    sentences += [total.reason for total in finding.totals if not total.outcome]
    return {
        "name": result.log.probe,
        "outcome": finding.outcome,
        "rows": [" ".join(row) for row in rows],
        "sentences": [_with_buttons(sentence, path) for sentence in sentences if sentence],
    }


def _predicted(found: _Examined, path: Path) -> dict[str, Any]:
    assert found.findings
    worst = found.findings.worst
    sentences = report.verdicts(worst, found.logs[0].unit, is_predicted=True)
    return {
        "name": worst.name,
        "outcome": worst.outcome,
        "rows": [" ".join(row) for row in report.total_rows(worst, found.findings.kill, {})],
        "sentences": [_with_buttons(sentence, path) for sentence in sentences],
    }


def _with_buttons(message: str, path: Path) -> list[str | dict[str, str]]:
    """Its text in pieces, with each choice that would settle it between them."""
    message = re.sub(
        rf"(?:{re.escape(str(path.parent))}[\\/])?{re.escape(path.name)}(?::(\d+))?: ", _line_in_words, message
    )
    message = re.sub(r"\bgive(?= --)", "choose", message)
    pieces: list[str | dict[str, str]] = []
    end = 0
    for flag in _FLAG.finditer(message := message[:1].upper() + message[1:]):
        pieces += [
            message[end : flag.start()],
            {"name": (flag[1] or flag[3]).replace("-", "_"), "value": flag[2] or "true"},
        ]
        end = flag.end()
    names = re.compile("|".join(_FLAGS_IN_WORDS))
    return [
        names.sub(lambda flag: _FLAGS_IN_WORDS[flag[0]], p) if isinstance(p, str) else p
        for p in [*pieces, message[end:]]
    ]


def _line_in_words(place: re.Match[str]) -> str:
    return f"line {place[1]}: " if place[1] else ""


def spec_of_trials(path: Path, answer: str) -> str:
    """A chart of one column against the first of the others, with a curve for each value of the next."""
    model = model_from_data({"data": str(path), "answer": answer})
    found = model.formulas[0].output
    first, *others = (variable.name for variable in model.variables if variable.name != found)
    spec: dict[str, Any] = {"chartgen": 1, "model": {"data": path.name, "answer": answer}}
    spec["model"]["variables"] = {variable.name: {"name": unmarked(variable.title)} for variable in model.variables}
    spec |= {"x": {"var": first}, "y": {"var": found}}
    if others:
        spec["layers"] = [{"curves": {"var": others[0]}}]
    yaml, text = YAML(), io.StringIO()
    yaml.default_flow_style = None
    yaml.indent(mapping=2, sequence=4, offset=2)
    yaml.dump(spec, text)
    return text.getvalue()
