"""Take one spec through the stages."""

from collections.abc import Sequence
from dataclasses import dataclass

from chartgen.layout.audit import audit
from chartgen.layout.page import lay_out
from chartgen.layout.sheet import Sheet
from chartgen.markup import Markup
from chartgen.publish.lettering import measure_for
from chartgen.publish.raster import PNG_DPI
from chartgen.publish.repeats import condensed
from chartgen.publish.table import csv_of
from chartgen.render import formats
from chartgen.render.figure import draw
from chartgen.render.svg import svg
from chartgen.scene.build import build_scene
from chartgen.spec.load import LoadedSpec
from chartgen.spec.setting import located
from chartgen.spec.wording import Wording


@dataclass(frozen=True)
class Composed:
    sheet: Sheet
    warnings: Sequence[str]  # what the spec asks for and the sheet does not show
    faults: Sequence[str]  # where the sheet breaks a rule of legibility
    title: Markup


def compose(loaded: LoadedSpec) -> Composed:
    measure = measure_for(loaded)
    scene = build_scene(loaded)
    with located(loaded, ("scales",) if scene.nomogram else ("page", "size")):
        sheet = lay_out(scene, loaded.spec.page, Wording(loaded.spec.wording), measure)
    sheet.editable_text = loaded.spec.page.svg_text == "editable"
    return Composed(sheet, condensed([*scene.warnings, *sheet.warnings]), condensed(audit(sheet)), scene.title)


def encode(sheet: Sheet, suffixes: Sequence[str]) -> dict[str, bytes]:
    """The content of each file, by its suffix."""
    contents = {}
    if "csv" in suffixes:
        contents["csv"] = csv_of(sheet)
    if "svg" in suffixes:
        contents["svg"] = svg(sheet)
    if "pdf" in suffixes or "png" in suffixes:
        figure = draw(sheet)
        try:
            if "pdf" in suffixes:
                from chartgen.publish.binder import at_true_scale  # pypdf is slow to import

                contents["pdf"] = at_true_scale(formats.pdf(figure, sheet))
            if "png" in suffixes:
                contents["png"] = formats.png(figure, PNG_DPI)
        finally:
            figure.discard()
    return {suffix: contents[suffix] for suffix in suffixes}
