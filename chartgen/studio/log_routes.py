"""The addresses of the page for a logger's file, and its form."""

import io
from dataclasses import asdict, replace
from pathlib import Path, PurePosixPath
from typing import Any

from flask import Blueprint, Response, request, send_file

from chartgen.errors import InputError, keyword
from chartgen.language import say
from chartgen.models.compounds.cooling_rules import built_in_rules
from chartgen.simulation.body import SIZES
from chartgen.studio import jobs
from chartgen.studio.context import asked, studio
from chartgen.studio.fields import Field, Section, choice_field, text_field
from chartgen.studio.folder import Document
from chartgen.studio.form import LANGUAGES
from chartgen.studio.outline import Outline
from chartgen.studio.variables import variable_field
from chartgen.studio.worker import Cancelled

routes = Blueprint("logs", __name__)


@routes.post("/api/log/examine")
def examine() -> dict[str, Any]:
    try:
        return studio().previews.run(jobs.examine_log, _path(), _choices())
    except Cancelled:
        return {"cancelled": True}


@routes.post("/api/log/form")
def form() -> dict[str, Any]:
    return {"form": [asdict(section) for section in _form(_sent())]}


@routes.post("/api/log/file")
def file() -> Response:
    return send_file(io.BytesIO(_file(asked("kind"))), "application/octet-stream")


@routes.post("/api/log/chart")
def calibrated_chart() -> dict[str, str]:
    return _draft(_file("yaml").decode())


@routes.post("/api/log/trials")
def chart_of_trials() -> dict[str, str]:
    return _draft(studio().in_the_background(jobs.spec_of_trials, _path(), asked("answer")))


def _file(kind: str) -> bytes:
    """The worker of the previews has it ready."""
    try:
        return studio().previews.run(jobs.file_of_a_log, _path(), _choices(), kind, waits=True)
    except Cancelled:
        raise InputError(say("studio.cancelled")) from None


def _draft(text: str) -> dict[str, str]:
    """Beside the file, which its text may name."""
    folder, name = studio().folder, PurePosixPath(asked("name"))
    document = Document(folder.unused_name(str(name.with_name(f"{name.stem}-chart.yaml"))), text, "")
    folder.keep(document)
    return {"name": document.name}


def _path() -> Path:
    return studio().folder.path(asked("name"))


def _sent() -> dict[str, str]:
    choices = request.get_json().get("choices", {})
    if not (isinstance(choices, dict) and all(isinstance(value, str) for value in choices.values())):
        raise InputError(say("studio.lacks", key="choices"))
    return choices


def _choices() -> dict[str, str]:
    """Only those that the form shows just now, so that a hidden one has no part in a verdict."""
    sent = _sent()
    fields = (part for section in _form(sent) for part in (*section.parts, *section.more))
    names = ["columns", "medium_column", *(str(field.path[-1]) for field in fields)]
    product = ["food", "shape", *SIZES.get(sent.get("shape", ""), ())]
    if not (all(map(sent.get, product)) or sent.get("predict")):  # half a product must not hold up the verdict
        names = [name for name in names if name not in product]
    return {name: sent[name] for name in names if sent.get(name)}


def _form(choices: dict[str, str]) -> list[Section]:
    given = {name: value for name, value in choices.items() if value}
    outline = Outline({"model": "product", "given": given}, {})

    def text(name: str, label: str, kind: str = "text", hint: str = "") -> Field:
        return text_field(outline, ("given", name), label, kind, hint=hint, is_narrow=kind == "text")

    def choice(name: str, label: str, options: dict[str, str], *, is_narrow: bool = True) -> Field:
        return choice_field(outline, ("given", name), label, options.items(), is_narrow=is_narrow)

    def variable(name: str, label: str = "") -> Field:
        return variable_field(outline, ("given", name), name, label)

    rules = {"": "None"} | {name: rule.title for name, (rule, _) in built_in_rules().items()}
    judged = [choice("rule", "Cooling rule to meet", rules, is_narrow=False)]
    judged.append(choice("lethality_basis", "Lethality", {"": "None", "f0": "F0", "p70": "P70", "p90": "P90"}))
    if "lethality_basis" in given:
        judged.append(replace(variable("lethality", "At least"), unit="min", hint="min", is_narrow=True))
    is_predicted = "predict" in given
    if not is_predicted and "medium_column" not in given:
        judged.append(variable("medium", "Temperature of the air or liquid, if it was not logged"))
    reading = [
        choice("unit", "Unit of temperature", {"": "As the file says", "C": "°C", "F": "°F", "K": "K"}),
        choice("time_unit", "Unit of time", {"": "As the file says", "s": "Seconds", "min": "Minutes", "h": "Hours"}),
        choice(
            "dates",
            "Order of dates",
            {"": "As the file says", "dmy": "Day first", "mdy": "Month first", "ymd": "Year first"},
        ),
        choice("clock_change", "Summer time", {"": "Not known", "yes": "The clock changed", "no": "It did not change"}),
        text("start", "Start at", hint="such as 20 min"),
        text("end", "End at", hint="such as 6 h"),
        text("probe_stayed_in", "The probes stayed in the product", "switch"),
        text("predict", "Only the air was logged, so predict the core", "switch"),
    ]
    product = [variable("food"), variable("shape")]
    product += [variable(size) for size in SIZES.get(keyword(given.get("shape", "")), ())]
    product += [variable("initial"), variable("air_speed")] if is_predicted else []
    record = [text(name, name.capitalize()) for name in ("product", "lot", "equipment", "date")]
    record += [choice("language", "Language", {"" if code == "en" else code: name for code, name in LANGUAGES.items()})]
    record += [choice("paper", "Paper", {"": "A4", "Letter": "Letter"})]
    return [
        Section("What to judge", judged, reading),
        Section("The product" if is_predicted else "The product; with all of this, h is fitted", product),
        Section("For the record", record),
    ]
