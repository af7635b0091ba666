"""An SVG looks like its PDF. resvg draws the one and PDFium the other; neither shares code with chartgen's writers."""

import base64
import io
import re
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pypdfium2
import pytest
import resvg_py
from fontTools.ttLib import TTFont
from PIL import Image
from scipy.ndimage import gaussian_filter

import chartgen
from chartgen.publish.pipeline import compose, encode
from chartgen.render.font_files import FILES
from chartgen.spec.builtins import find_source
from chartgen.spec.load import load_spec

SVG = "{http://www.w3.org/2000/svg}"
FROZEN = Path(__file__).parents[1] / "compatibility" / "specs"
LONGER_SIDE = 2400  # in pixels, which is about 200 dpi on A4
# Of 255. The two programs smooth edges differently, which leaves up to 50 after the blur.
TOLERANCE = 65
ACCENTS = {"extends": "heisler/slab-heat", "title": "Хо\u0301лод, \u1eb9\u0301k, Thời gian AVAVA office"}
SHEETS = {
    "chart": ("heisler/slab-center", {}),
    "table": ("pflug/table-slab", {}),
    "nomogram": ("nomograms/slab-center", {"theme": "mono"}),
    "wall": ("wall/chilling-time", {}),
    "every-layer": (FROZEN / "layers.yaml", {}),
    "own-font": (FROZEN / "wall.yaml", {}),
    "accents": (ACCENTS, {}),
}


def sheet_of(source, **page):
    if isinstance(source, str):
        source = find_source(source).path
    return compose(load_spec(source, page)).sheet


def largest_difference(pdf, svg, fonts=(FILES["reserve"],)):
    """From 0 to 255, on a computer that has only these fonts. As Inkscape does, resvg ignores embedded ones."""
    with pypdfium2.PdfDocument(pdf) as document:
        scale = LONGER_SIDE / max(document[0].get_size())
        expected = document[0].render(scale=scale).to_pil().convert("RGB")
    png = resvg_py.svg_to_bytes(
        svg.decode(),
        dpi=72,
        zoom=scale,
        background="white",
        skip_system_fonts=True,
        font_files=list(map(str, fonts)),
        sans_serif_family="DejaVu Sans",
    )
    drawn = Image.open(io.BytesIO(png)).convert("RGB")
    assert drawn.size == pytest.approx(expected.size, abs=1)
    difference = np.asarray(expected, np.float32) - np.asarray(drawn.resize(expected.size), np.float32)
    return np.abs(gaussian_filter(difference, sigma=(2, 2, 0), truncate=2)).max()


def texts_in(svg):
    return ["".join(text.itertext()) for text in ElementTree.fromstring(svg).iter(f"{SVG}text")]


@pytest.mark.parametrize(("source", "page"), SHEETS.values(), ids=SHEETS)
def test_an_svg_looks_like_its_pdf_without_the_fonts(source, page):
    files = encode(sheet_of(source, **page), ["pdf", "svg"])
    assert largest_difference(files["pdf"], files["svg"]) < TOLERANCE


def test_the_comparison_notices_one_small_number_that_is_missing(write_spec):
    sheet = sheet_of(write_spec())
    tick = next(text for text in sheet.texts if text.words == "0.2")
    damaged = replace(sheet, items=[item for item in sheet.items if item is not tick])
    assert largest_difference(encode(sheet, ["pdf"])["pdf"], encode(damaged, ["svg"])["svg"]) > TOLERANCE


def test_editable_text_looks_like_the_pdf_once_its_fonts_are_installed(write_spec):
    """On short lines: resvg makes ligatures and kerns across fonts, so it drifts along a footer."""
    sheet = sheet_of(write_spec(add="page: {size: A3, svg_text: editable}"))
    setter, theme = sheet.setter, sheet.theme
    sheet.items = [
        setter.line("Bold words", theme.type(14, bold=True)).at(30, 150),
        setter.line(r"Area $L^2$ and $x_1$ of a slab", theme.type(10)).at(30, 50, angle=0.5),
        setter.block("upper lower", theme.type(10), width=12).at(150, 50),
    ]
    files = encode(sheet, ["pdf", "svg"])
    assert largest_difference(files["pdf"], files["svg"], fonts=FILES.values()) < TOLERANCE
    assert largest_difference(files["pdf"], files["svg"]) > 2 * TOLERANCE


def test_editable_text_names_its_fonts_and_embeds_every_glyph(write_spec):
    svg = encode(sheet_of(write_spec(add="page: {svg_text: editable}")), ["svg"])["svg"]
    root = ElementTree.fromstring(svg)
    rule = r"font-family:('.*?');font-weight:(\d+);font-style:(\w+);src:url\(data:font/woff;base64,(.*?)\)"
    embedded = {
        tuple(face): TTFont(io.BytesIO(base64.b64decode(data))).getBestCmap()
        for *face, data in re.findall(rule, root.findtext(f".//{SVG}style"))
    }
    faces = {}
    for span in root.iter(f"{SVG}tspan"):
        faces[span.text] = (span.get("font-family").split(",")[0], span.get("font-weight"), span.get("font-style"))
        assert set(map(ord, span.text)) <= set(embedded[faces[span.text]])
    assert faces["Small"] == ("'Source Sans Pro'", "600", "normal")
    assert faces["θ"] == ("'STIXGeneral'", "400", "italic")
    assert root.find(f".//{SVG}use") is None


@pytest.mark.parametrize("svg_text", ["outlines", "editable"])
def test_a_phrase_in_several_fonts_is_found_once_and_in_one_piece(write_spec, svg_text):
    path = write_spec(swap={"Small": r"{math: 'Where $T_0 = 5$ holds'}"})
    assert texts_in(encode(sheet_of(path, svg_text=svg_text), ["svg"])["svg"]).count("Where T0 = 5 holds") == 1


def test_words_stay_apart_after_a_heading_and_at_the_end_of_a_row(write_spec):
    sheet = sheet_of(write_spec())
    setter, type_ = sheet.setter, sheet.theme.type(10)
    (headed,) = setter.headed("Source.", sheet.theme.type(10, bold=True), "Our trials.", type_, width=100).set_lines()
    sheet.items = [headed.at(50, 100), setter.block("upper lower", type_, width=12).at(50, 50)]
    assert texts_in(encode(sheet, ["svg"])["svg"]) == ["Source. Our trials.", "upper", "lower"]


def test_a_figure_that_a_user_saves_as_svg_needs_no_fonts_either(write_spec):
    figure = chartgen.figure(write_spec())
    figure.savefig("a.pdf")
    figure.savefig("a.svg")
    assert largest_difference(Path("a.pdf").read_bytes(), Path("a.svg").read_bytes()) < TOLERANCE


def test_a_translucent_band_has_a_color_that_inkscape_reads():
    """resvg and browsers read #rrggbbaa too, so the comparison of pictures cannot tell."""
    elements = list(ElementTree.fromstring(encode(sheet_of(FROZEN / "wall.yaml"), ["svg"])["svg"]).iter())
    colors = {element.get(part, "none") for element in elements for part in ("fill", "stroke")}
    assert [color for color in colors if not re.fullmatch("none|#[0-9a-f]{6}", color)] == []
    assert any(0 < float(element.get("fill-opacity", 1)) < 1 for element in elements)
