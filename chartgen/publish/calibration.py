"""Draw what `chartgen fit -o` makes: the sheet of the fit, the spec of a wall chart, and the record."""

import hashlib
from collections.abc import Mapping, Sequence
from functools import cache
from importlib.metadata import version
from pathlib import Path

from chartgen.errors import InputError, SpecError, listing, quoted
from chartgen.fitting.findings import Findings
from chartgen.fitting.reliance import objections
from chartgen.fitting.result import Calibration
from chartgen.fitting.wall_spec import goes_one_way, wall_spec
from chartgen.language import Language, say
from chartgen.language.catalog import read_language
from chartgen.layout.audit import audit
from chartgen.layout.page import lay_out
from chartgen.layout.record.pages import lay_out_record
from chartgen.layout.typeset import Glyphs
from chartgen.publish.lettering import unprintable_in
from chartgen.publish.pipeline import encode
from chartgen.render.fonts import measure
from chartgen.render.pdf import overlays
from chartgen.scene.calibration.plot import calibration_scene
from chartgen.scene.calibration.words import display_for
from chartgen.scene.record.words import record_of
from chartgen.spec.page import Page
from chartgen.spec.paper import Paper
from chartgen.spec.wording import Wording


def language_of_a_fit(typed: str) -> Language:
    language = read_language(typed)
    if errors := unprintable_in(language, None, say("language.no_font")):
        raise SpecError(errors)
    return language


def calibration_files(
    calibration: Calibration, paper: Paper, language: str = "en"
) -> tuple[dict[str, bytes], list[str]]:
    """The sheet and the spec, by their suffixes, and the warnings. `language` is for the spec's `page`."""
    sheet = lay_out(calibration_scene(calibration), Page.model_construct(size=paper), Wording({}), measure_leniently)
    contents = encode(sheet, ["pdf", "svg"])
    remarks = [fault.message for fault in audit(sheet)]
    if not goes_one_way(calibration):
        return contents, [*remarks, say("fit.no_chart")]
    if reasons := objections(calibration):
        remarks.append(f"the chart is marked as unreliable, and judges by no rule: {listing(reasons)}")
    spec = wall_spec(calibration, display_for(calibration), reasons, language)
    return contents | {"yaml": printable(spec).encode()}, remarks


def record_file(findings: Findings, particulars: Mapping[str, str], log: Path, paper: Paper) -> tuple[bytes, list[str]]:
    """The PDF, and the warnings."""
    with log.open("rb") as file:
        checksum = hashlib.file_digest(file, "sha256").hexdigest()
    record = record_of(findings, particulars, checksum, version("chartgen"))
    sheets = lay_out_record(record, paper.turned("portrait"), measure_leniently)
    remarks = [fault.message for sheet in sheets for fault in audit(sheet)]
    for text in (*particulars.values(), findings.log.name, *(finding.name for finding in findings.findings)):
        if printable(text) != text:
            remarks.append(say("record.unprintable", text=quoted(text)))
    return overlays(sheets), remarks


def measure_leniently(text: str, face: str) -> Sequence[Glyphs]:
    return measure(printable(text), face)


def printable(text: str) -> str:
    """A log names no font, so a letter that the built-in ones lack must not cost the user the sheet."""
    return "".join(map(_printed, text))


@cache
def _printed(letter: str) -> str:
    if letter in "\n\xa0":
        return letter
    try:
        return letter if letter.isprintable() and measure(letter, "regular") else " "
    except InputError:
        return "?"
