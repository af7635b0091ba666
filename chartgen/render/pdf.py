"""Write sheets as a PDF, straight from their items. It holds no date, so it is the same on every run."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from pypdf import PdfWriter
from pypdf.generic import (
    ContentStream,
    DictionaryObject,
    FloatObject,
    IndirectObject,
    NameObject,
    NumberObject,
    TextStringObject,
)

from chartgen.layout.sheet import Patch, Picture, Sheet, Stroke
from chartgen.layout.theme import MM_PER_PT, Pen
from chartgen.layout.typeset import Text
from chartgen.physics.arrays import Floats
from chartgen.render.dashes import dashes_of
from chartgen.render.pdf_fonts import EmbeddedFont
from chartgen.render.pdf_objects import dictionary, stored, stored_stream, written_for_inclusion, written_for_true_scale
from chartgen.render.values import PathSyntax, closed, number, path_data, read_color

_PATHS = PathSyntax(move="%.10g %.10g m ", line="%.10g %.10g l ", close="h ")


def pdf(sheet: Sheet) -> bytes:
    writer = _pages([sheet], sheet.title, on_white=True)
    return written_for_inclusion(writer) if sheet.theme.is_figure else written_for_true_scale(writer)


def overlays(sheets: Iterable[Sheet]) -> bytes:
    """One PDF with a page for each sheet. The pages share their fonts, and have no background."""
    return written_for_true_scale(_pages(sheets, "", on_white=False))


def _pages(sheets: Iterable[Sheet], title: str, on_white: bool) -> PdfWriter:
    writer = PdfWriter()
    writer.add_metadata({"/Creator": "chartgen"})
    if title:
        writer.add_metadata({"/Title": title})
    painter = _Painter()
    for sheet in sheets:
        writer.root_object[NameObject("/Lang")] = TextStringObject(sheet.language)
        width, height = (length * sheet.zoom / MM_PER_PT for length in (sheet.width, sheet.height))
        page, content = writer.add_blank_page(width, height), ContentStream(None, writer)
        background = f"1 g 0 0 {number(width)} {number(height)} re f" if on_white else ""
        content.set_data("\n".join([background, "1 j", *painter.operations(sheet)]).encode())
        page.replace_contents(content)
        page.compress_content_streams()
    resources = stored(writer, _resources(writer, painter))
    for page in writer.pages:
        page[NameObject("/Resources")] = resources
    return writer


def _resources(writer: PdfWriter, painter: "_Painter") -> DictionaryObject:
    """The fonts, opacities and pictures that the pages refer to by their keys."""
    fonts = {font.key: font.stored_in(writer) for font in painter.fonts.values()}
    opacities = {}
    for (fill, pen), key in painter.states.items():
        opacities[key] = dictionary(ca=FloatObject(fill), CA=FloatObject(pen))
    resources = dictionary(Font=dictionary(**fonts), ExtGState=dictionary(**opacities))
    if painter.pictures:
        images = {key: _stored_image(writer, picture) for key, picture in painter.pictures.items()}
        resources.update(dictionary(XObject=dictionary(**images)))
    return resources


def _stored_image(writer: PdfWriter, picture: Picture) -> IndirectObject:
    pixels = picture.pixels
    return stored_stream(
        writer,
        pixels.tobytes(),
        Type=NameObject("/XObject"),
        Subtype=NameObject("/Image"),
        Width=NumberObject(pixels.shape[1]),
        Height=NumberObject(pixels.shape[0]),
        ColorSpace=NameObject("/DeviceGray" if pixels.ndim == 2 else "/DeviceRGB"),
        BitsPerComponent=NumberObject(8),
    )


class _Painter:
    """Turns items into PDF operations, and keeps note of the fonts, pictures and opacities that those use.

    The operators are those of ISO 32000-1, annex A: q and Q save and restore the state, rg and RG set the colors, f
    fills, S strokes, and B does both.
    """

    def __init__(self) -> None:
        self.fonts: dict[str, EmbeddedFont] = {}
        self.pictures: dict[str, Picture] = {}
        self.states: dict[tuple[float, float], str] = {}

    def operations(self, sheet: Sheet) -> Iterator[str]:
        for item in sheet.items:  # their order is the order of painting
            if isinstance(item, Stroke):
                yield self._shape(sheet, item.paths, "none", item.pen)
            elif isinstance(item, Patch):
                yield self._shape(sheet, closed(item.outlines), item.fill, item.pen)
            elif isinstance(item, Picture):
                yield self._picture(sheet, item)
            else:
                yield self._text(sheet, item)

    def _picture(self, sheet: Sheet, picture: Picture) -> str:
        key, box = f"P{len(self.pictures) + 1}", picture.box
        self.pictures[key] = picture
        matrix = (length * sheet.zoom / MM_PER_PT for length in (box.width, 0, 0, box.height, box.left, box.bottom))
        return f"q {' '.join(map(number, matrix))} cm /{key} Do Q"

    def _shape(self, sheet: Sheet, paths: Sequence[Floats], fill: str, pen: Pen | None) -> str:
        fill_opacity = read_color(fill).opacity
        pen_opacity = read_color(pen.color).opacity if pen else 0
        if not paths or not (fill_opacity or pen_opacity):
            return ""
        steps = ["q"]
        if {fill_opacity, pen_opacity} - {0, 1}:
            key = self.states.setdefault((fill_opacity, pen_opacity), f"A{len(self.states) + 1}")
            steps.append(f"/{key} gs")
        if fill_opacity:
            steps.append(f"{_color(fill)} rg")
        if pen and pen_opacity:
            dashes = " ".join(map(number, dashes_of(pen, sheet.zoom)))
            steps.append(f"{_color(pen.color)} RG {number(pen.width * sheet.zoom)} w [{dashes}] 0 d")
        scale = sheet.zoom / MM_PER_PT
        steps.append(path_data(paths, (scale, scale), (0, 0), _PATHS).rstrip())
        if fill_opacity and pen_opacity:
            steps.append("B")
        else:
            steps.append("f" if fill_opacity else "S")
        return " ".join([*steps, "Q"])

    def _text(self, sheet: Sheet, text: Text) -> str:
        cos, sin = math.cos(text.angle), math.sin(text.angle)
        turn = " ".join(number(part, 6) for part in (cos, sin, -sin, cos))
        steps = [f"{_color(text.line.type.color)} rg"]
        for run in text.line.runs:
            if not run.text.strip():
                continue
            if run.font not in self.fonts:
                self.fonts[run.font] = EmbeddedFont(run.font, f"F{len(self.fonts) + 1}")
            font, size = self.fonts[run.font], run.size * sheet.zoom
            x, y = (number(length * sheet.zoom / MM_PER_PT) for length in text.point(run.x, run.rise))
            steps.append(f"BT /{font.key} {number(size)} Tf {turn} {x} {y} Tm {font.shown(run.text, size)} ET")
        return " ".join(steps)


@lru_cache(maxsize=1000)
def _color(color: str) -> str:
    red, green, blue, _ = read_color(color)
    return f"{number(red, 4)} {number(green, 4)} {number(blue, 4)}"
