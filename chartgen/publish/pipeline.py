"""Take one spec through the stages."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from chartgen.language import speaking
from chartgen.layout.audit import audit
from chartgen.layout.page import lay_out
from chartgen.layout.sheet import Sheet
from chartgen.markup import Markup
from chartgen.publish.document_control import logo_of, with_document_control
from chartgen.publish.lettering import measure_for
from chartgen.publish.raster import PNG_DPI
from chartgen.publish.repeats import condensed
from chartgen.publish.table import csv_of
from chartgen.render.svg import svg
from chartgen.scene.build import build_scene
from chartgen.scene.data import Scene
from chartgen.spec.load import LoadedSpec
from chartgen.spec.setting import located
from chartgen.spec.wording import Wording


@dataclass(frozen=True)
class Composed:
    sheet: Sheet
    warnings: Sequence[str]  # what the spec asks for and the sheet does not show
    faults: Sequence[str]  # where the sheet breaks a rule of legibility
    title: Markup
    scene: Scene


def compose(loaded: LoadedSpec) -> Composed:
    measure, logo = measure_for(loaded), logo_of(loaded)
    page, wording = loaded.spec.page, Wording(loaded.spec.wording)
    with speaking(loaded.language):
        scene = replace(build_scene(loaded), logo=logo)
        with located(loaded, ("scales",) if scene.nomogram else ("page", "size")):
            sheet = with_document_control(loaded, scene, lambda shown: lay_out(shown, page, wording, measure))
    sheet.editable_text = loaded.spec.page.svg_text == "editable"
    warnings = [*loaded.language.warnings, *scene.warnings, *sheet.warnings]
    return Composed(sheet, condensed(warnings), condensed(audit(sheet)), scene.name, scene)


def encode(sheet: Sheet, suffixes: Sequence[str]) -> dict[str, bytes]:
    """The content of each file, by its suffix."""
    contents = {}
    if "csv" in suffixes:
        contents["csv"] = csv_of(sheet)
    if "txt" in suffixes:
        contents["txt"] = f"{sheet.caption}\n".encode()
    if "svg" in suffixes:
        contents["svg"] = svg(sheet)
    # These two are slow to import, so a sheet waits only for those that it needs.
    if "pdf" in suffixes:
        from chartgen.render.pdf import pdf

        contents["pdf"] = pdf(sheet)
    if "png" in suffixes:
        from chartgen.render.figure import png

        contents["png"] = png(sheet, PNG_DPI)
    return {suffix: contents[suffix] for suffix in suffixes}
