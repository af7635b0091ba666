"""The addresses of the page for a logger's file, and its form."""

import io
from dataclasses import asdict, replace
from pathlib import Path, PurePosixPath
from typing import Any

from flask import Blueprint, Response, request, send_file

from chartgen.errors import InputError, keyword
from chartgen.language import say
from chartgen.simulation.body import SIZES
from chartgen.studio import jobs
from chartgen.studio.context import sent_text, studio
from chartgen.studio.fields import Field, Section, choice_field, text_field
from chartgen.studio.folder import Document
from chartgen.studio.form import LANGUAGES
from chartgen.studio.outline import Outline
from chartgen.studio.variables import rule_options, variable_field
from chartgen.studio.worker import Cancelled

_LETHALITIES = {"": "None", "f0": "F0", "p70": "P70", "p90": "P90"}
_UNITS_OF_TEMPERATURE = {"": "As the file says", "C": "°C", "F": "°F", "K": "K"}
_UNITS_OF_TIME = {"": "As the file says", "s": "Seconds", "min": "Minutes", "h": "Hours"}
_ORDERS_OF_DATES = {"": "As the file says", "dmy": "Day first", "mdy": "Month first", "ymd": "Year first"}
_CLOCK_CHANGES = {"": "Not known", "yes": "The clock changed", "no": "It did not change"}
_PAPERS = {"": "A4", "Letter": "Letter"}

routes = Blueprint("logs", __name__)


@routes.post("/api/log/examine")
def examine() -> dict[str, Any]:
    try:
        return studio().previews.run(jobs.examine_log, _log_path(), _visible_choices())
    except Cancelled:
        return {"cancelled": True}


@routes.post("/api/log/form")
def form() -> dict[str, Any]:
    return {"form": [asdict(section) for section in _form(_sent_choices())]}


@routes.post("/api/log/file")
def file() -> Response:
    return send_file(io.BytesIO(_file(sent_text("kind"))), "application/octet-stream")


@routes.post("/api/log/chart")
def calibrated_chart() -> dict[str, str]:
    return _draft(_file("yaml").decode())


@routes.post("/api/log/trials")
def chart_of_trials() -> dict[str, str]:
    return _draft(studio().in_the_background(jobs.spec_of_trials, _log_path(), sent_text("answer")))


def _file(kind: str) -> bytes:
    """Return a file that the page has offered. The worker of the previews has it ready from examining the log."""
    try:
        return studio().previews.run(jobs.file_of_a_log, _log_path(), _visible_choices(), kind, waits=True)
    except Cancelled:
        raise InputError(say("studio.cancelled")) from None


def _draft(text: str) -> dict[str, str]:
    """Keep a spec as a new draft beside the log, which its text may name."""
    folder = studio().folder
    log = PurePosixPath(sent_text("name"))
    name = folder.unused_name(str(log.with_name(f"{log.stem}-chart.yaml")))
    document = Document(name, text, seen="")
    folder.keep(document)
    return {"name": document.name}


def _log_path() -> Path:
    return studio().folder.path(sent_text("name"))


def _sent_choices() -> dict[str, str]:
    choices = request.get_json().get("choices", {})
    if not (isinstance(choices, dict) and all(isinstance(value, str) for value in choices.values())):
        raise InputError(say("studio.lacks", key="choices"))
    return choices


def _visible_choices() -> dict[str, str]:
    """Return only the choices that the form shows at present, so that a hidden one has no part in a verdict."""
    sent = _sent_choices()
    names = ["columns", "medium_column"]
    for section in _form(sent):
        names += [str(part.path[-1]) for part in (*section.parts, *section.more)]
    of_the_product = ["food", "shape", *SIZES.get(sent.get("shape", ""), ())]
    is_product_complete = all(sent.get(name) for name in of_the_product)
    if not (is_product_complete or sent.get("predict")):  # half a product must not hold up the verdict
        names = [name for name in names if name not in of_the_product]
    return {name: sent[name] for name in names if sent.get(name)}


def _form(choices: dict[str, str]) -> list[Section]:
    """Return the form of the log page. Its fields are made as if the choices were the `given` of a spec."""
    given = {name: value for name, value in choices.items() if value}
    outline = Outline({"model": "product", "given": given}, {})
    return [
        Section("What to judge", _what_to_judge(outline), more=_how_to_read(outline)),
        _product(outline),
        Section("For the record", _particulars(outline)),
    ]


def _what_to_judge(outline: Outline) -> list[Field]:
    fields = [
        choice_field(outline, ("given", "rule"), "Cooling rule to meet", rule_options().items()),
        _choice(outline, "lethality_basis", "Lethality", _LETHALITIES),
    ]
    if outline.get("given", "lethality_basis"):
        fields.append(replace(_variable(outline, "lethality", "At least"), unit="min", hint="min", is_narrow=True))
    if not (outline.get("given", "predict") or outline.get("given", "medium_column")):
        fields.append(_variable(outline, "medium", "Temperature of the air or liquid, if it was not logged"))
    return fields


def _how_to_read(outline: Outline) -> list[Field]:
    return [
        _choice(outline, "unit", "Unit of temperature", _UNITS_OF_TEMPERATURE),
        _choice(outline, "time_unit", "Unit of time", _UNITS_OF_TIME),
        _choice(outline, "dates", "Order of dates", _ORDERS_OF_DATES),
        _choice(outline, "clock_change", "Summer time", _CLOCK_CHANGES),
        _text(outline, "start", "Start at", hint="such as 20 min"),
        _text(outline, "end", "End at", hint="such as 6 h"),
        text_field(outline, ("given", "probe_stayed_in"), "The probes stayed in the product", "switch"),
        text_field(outline, ("given", "predict"), "Only the air was logged, so predict the core", "switch"),
    ]


def _product(outline: Outline) -> Section:
    names = ["food", "shape", *SIZES.get(keyword(outline.get("given", "shape")), ())]
    if outline.get("given", "predict"):
        title = "The product"
        names += ["initial", "air_speed"]
    else:
        title = "The product; with all of this, h is fitted"
    return Section(title, [_variable(outline, name) for name in names])


def _particulars(outline: Outline) -> list[Field]:
    languages = {"" if code == "en" else code: name for code, name in LANGUAGES.items()}
    return [
        *(_text(outline, name, name.capitalize()) for name in ("product", "lot", "equipment", "date")),
        _choice(outline, "language", "Language", languages),
        _choice(outline, "paper", "Paper", _PAPERS),
    ]


def _text(outline: Outline, name: str, label: str, hint: str = "") -> Field:
    return text_field(outline, ("given", name), label, hint=hint, is_narrow=True)


def _choice(outline: Outline, name: str, label: str, options: dict[str, str]) -> Field:
    return choice_field(outline, ("given", name), label, options.items(), is_narrow=True)


def _variable(outline: Outline, name: str, label: str = "") -> Field:
    return variable_field(outline, ("given", name), name, label)
