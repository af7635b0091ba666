"""Take one spec through the stages."""

from collections.abc import Sequence
from dataclasses import dataclass

from chartgen.layout.audit import audit
from chartgen.layout.page import lay_out
from chartgen.layout.sheet import Sheet
from chartgen.markup import Markup
from chartgen.publish.lettering import measure_for
from chartgen.publish.raster import PNG_DPI
from chartgen.publish.table import csv_of
from chartgen.render import formats
from chartgen.render.figure import draw
from chartgen.scene.build import build_scene
from chartgen.scene.setting import located
from chartgen.spec.load import LoadedSpec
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
    return Composed(sheet, [*scene.warnings, *sheet.warnings], audit(sheet), scene.title)


def encode(sheet: Sheet, suffixes: Sequence[str]) -> dict[str, bytes]:
    """The content of each file, by its suffix."""
    contents = {"csv": csv_of(sheet)} if "csv" in suffixes else {}
    if drawn := [suffix for suffix in suffixes if suffix != "csv"]:
        figure = draw(sheet)
        writers = {"pdf": formats.pdf, "svg": formats.svg, "png": lambda *_: formats.png(figure, PNG_DPI)}
        try:
            contents |= {suffix: writers[suffix](figure, sheet) for suffix in drawn}
        finally:
            figure.discard()
    return contents
