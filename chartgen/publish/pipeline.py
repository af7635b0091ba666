"""Take one spec through the stages."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from chartgen.activity import doing
from chartgen.errors import Diagnostic, warning_at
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
from chartgen.scene.build import build_scene_and_workings
from chartgen.scene.data import Scene
from chartgen.scene.workings import Workings
from chartgen.spec.load import LoadedSpec
from chartgen.spec.setting import located
from chartgen.spec.wording import Wording


@dataclass(frozen=True)
class Composed:
    sheet: Sheet
    diagnostics: Sequence[Diagnostic]
    title: Markup
    scene: Scene
    workings: Workings

    @property
    def warnings(self) -> list[str]:
        """What the spec asks for and the sheet does not show."""
        return [warning.with_its_line for warning in self.diagnostics if warning.severity == "warning"]

    @property
    def faults(self) -> list[str]:
        """Where the sheet breaks a rule of legibility."""
        return [fault.with_its_line for fault in self.diagnostics if fault.severity == "fault"]


def compose(loaded: LoadedSpec) -> Composed:
    """Compute a spec's scene, lay it out as a sheet, and audit that."""
    measure, logo = measure_for(loaded), logo_of(loaded)
    page, wording = loaded.spec.page, Wording(loaded.spec.wording)
    with speaking(loaded.language):
        with doing("computing"):
            scene, workings = build_scene_and_workings(loaded)
        scene = replace(scene, logo=logo)
        key_to_blame = ("scales",) if scene.nomogram else ("page", "size")
        with doing("laying out the page"), located(loaded, key_to_blame):
            sheet = with_document_control(loaded, scene, lambda shown: lay_out(shown, page, wording, measure))
    sheet.editable_text = loaded.spec.page.svg_text == "editable"
    of_the_catalog = [warning_at(("page", "language"), message) for message in loaded.language.warnings]
    warnings = [*of_the_catalog, *scene.warnings, *sheet.warnings]
    return Composed(sheet, [*condensed(warnings), *condensed(audit(sheet))], scene.name, scene, workings)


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

        with doing("drawing the PNG"):
            contents["png"] = png(sheet, PNG_DPI)
    return {suffix: contents[suffix] for suffix in suffixes}
