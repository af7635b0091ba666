"""Take one spec through the stages."""

from collections.abc import Sequence
from dataclasses import dataclass

from chartgen.errors import InputError, SpecError
from chartgen.layout.audit import audit
from chartgen.layout.page import lay_out
from chartgen.layout.sheet import Sheet
from chartgen.publish.raster import PNG_DPI
from chartgen.publish.table import csv_of
from chartgen.render import formats
from chartgen.render.figure import draw
from chartgen.render.fonts import measure
from chartgen.scene.build import build_scene
from chartgen.scene.setting import located
from chartgen.spec.fields import as_printed
from chartgen.spec.load import LoadedSpec
from chartgen.spec.wording import Wording


@dataclass(frozen=True)
class Composed:
    sheet: Sheet
    warnings: Sequence[str]  # what the spec asks for and the sheet does not show
    faults: Sequence[str]  # where the sheet breaks a rule of legibility


def compose(loaded: LoadedSpec) -> Composed:
    refuse_unprintable_text(loaded)
    scene = build_scene(loaded)
    with located(loaded, ("scales" if scene.nomogram else "page",)):
        sheet = lay_out(scene, loaded.spec.page, Wording(loaded.spec.wording), measure)
    return Composed(sheet, [*scene.warnings, *sheet.warnings], audit(sheet))


def refuse_unprintable_text(loaded: LoadedSpec) -> None:
    problems = []
    for path, text in loaded.root.scalars():
        if not text.isascii() and path != ("extends",):
            try:
                measure(as_printed(text), "regular")
            except InputError as error:
                problems.append(loaded.problem(path, f"{error}; remove it, or write it another way"))
    if problems:
        raise SpecError(problems)


def encode(sheet: Sheet, suffixes: Sequence[str]) -> dict[str, bytes]:
    """The content of each file, by its suffix."""
    contents = {"csv": csv_of(sheet)} if "csv" in suffixes else {}
    if drawn := [suffix for suffix in suffixes if suffix != "csv"]:
        figure = draw(sheet)
        writers = {"pdf": formats.pdf, "svg": formats.svg, "png": lambda *_: formats.png(figure, PNG_DPI)}
        contents |= {suffix: writers[suffix](figure, sheet) for suffix in drawn}
    return contents
