"""A logo, from its file to every kind of output."""

import base64
import io
import re
import struct
import zlib
from pathlib import Path

import numpy as np
import pypdfium2
import pytest
import resvg_py
from PIL import Image

from chartgen.errors import InputError
from chartgen.layout.sheet import Picture
from chartgen.publish.inputs import inputs_of
from chartgen.publish.pipeline import compose, encode
from chartgen.publish.tiles import tiled
from chartgen.publish.tiling import Tiling
from chartgen.render.figure import png
from chartgen.render.logo import drawing
from chartgen.render.logo.read import read_logo
from chartgen.spec.load import load_spec
from chartgen.spec.paper import Paper

RED, WHITE = (255, 0, 0), (255, 255, 255)
SVG = '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" viewBox="0 0 2 1">\n{}</svg>'
ILLUSTRATOR = """<?xml version="1.0" encoding="iso-8859-1"?>
<!-- Generator: Adobe Illustrator, Größe -->
<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "http://www.w3.org/Graphics/SVG/1.1/DTD/svg11.dtd" [
  <!ENTITY ns_ai "http://ns.adobe.com/AdobeIllustrator/10.0/"> <!ENTITY ns_svg "http://www.w3.org/2000/svg">
]>
<svg xmlns="&ns_svg;" xmlns:i="&ns_ai;" xmlns:xlink="http://www.w3.org/1999/xlink" viewBox="0 0 2 1">
<style type="text/css"><![CDATA[ .st0{fill:url(#red);} ]]></style>
<switch><foreignObject requiredExtensions="&ns_ai;"><i:pgfRef xlink:href="#adobe_illustrator_pgf"/></foreignObject>
<g i:extraneous="self"><linearGradient id="red"><stop stop-color="red"/></linearGradient>
<rect class="st0" width="1" height="1"/></g></switch><i:pgf id="adobe_illustrator_pgf">eJzs</i:pgf></svg>"""
INKSCAPE = """<svg width="0.68mm" height="0.34mm" viewBox="0 0 2 1" xmlns="http://www.w3.org/2000/svg"
 xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" xmlns:xlink="http://www.w3.org/1999/xlink"
 xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" inkscape:export-filename="C:\\logo.png">
<metadata><rdf:RDF><rdf:type rdf:resource="http://purl.org/dc/dcmitype/StillImage"/></rdf:RDF></metadata>
<defs><inkscape:path-effect only_selected="false"/><rect id="a" width="1" height="1" fill="red"/></defs>
<use xlink:href="#a"/><flowRoot><flowPara/></flowRoot></svg>"""


def saved(image, kind="PNG", **options):
    image.save(file := io.BytesIO(), kind, **options)
    return file.getvalue()


def half_red(background=WHITE):
    """Twice as wide as high, and red on the left."""
    image = Image.new("RGBA" if len(background) == 4 else "RGB", (64, 32), background)
    image.paste(RED, (0, 0, 32, 32))
    return image


def embedded(content):
    return f'<image width="2" height="1" xlink:href="data:image/png;base64,{base64.b64encode(content).decode()}"/>'


def claiming(side):
    """A small PNG whose header promises a huge one."""
    content = saved(half_red())
    header = b"IHDR" + struct.pack(">II", side, side) + content[24:29]
    return content[:12] + header + struct.pack(">I", zlib.crc32(header)) + content[33:]


def read(content):
    Path("logo").write_bytes(content.encode("cp1252") if isinstance(content, str) else content)
    return read_logo(Path("logo"), (64, 64), is_gray=False)


def turned_by_exif():
    exif = Image.Exif()
    exif[0x0112] = 6
    return saved(half_red().rotate(90, expand=True), "JPEG", exif=exif)


KINDS = {
    "transparent": saved(half_red((0, 0, 0, 0))),
    "palette": saved(half_red((0, 0, 0, 0)).quantize(2)),
    "cmyk": saved(half_red().convert("CMYK"), "JPEG"),
    "exif": turned_by_exif(),
    "illustrator": ILLUSTRATOR,
    "inkscape": INKSCAPE,
    "embedded": SVG.format(embedded(saved(half_red(), "JPEG"))),
    "small, with no viewBox": '<svg width="2.8" height="1.4"><rect width="1.4" height="1.4" fill="red"/></svg>',
}


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_of_picture_is_upright_and_on_white(kind, workdir):
    pixels = read(KINDS[kind])
    assert pixels.shape == (32, 64, 3)
    assert pixels[[4, 28, 4, 28], [4, 24, 40, 60]] == pytest.approx(np.array([RED, RED, WHITE, WHITE]), abs=12)


def test_sixteen_bits_of_gray_are_scaled(workdir):
    assert read(saved(Image.fromarray(np.array([[0x4000, 0]], np.uint16)), transparency=0))[0, :, 0].tolist() == [
        64,
        255,
    ]


def test_text_in_an_unknown_font_is_drawn(workdir):
    assert read(SVG.format('<text y="1" font-size="1" font-family="No Such">AB</text>')).min() < 50


REFUSED = {
    SVG.format("<script>1</script>"): "line 2 of it: a logo may hold no script",
    SVG.format('<rect onClick="1"/>'): 'line 2 .*"onClick"',
    SVG.format('<set attributeName="xlink:href" to="a"/>'): "line 2 .*no script",
    SVG.format("<foreignObject/>"): "line 2 .*foreignObject",
    ILLUSTRATOR.replace("<i:pgfRef", "<p/><i:pgfRef"): "line 8 .*foreignObject",
    SVG.format('<image xlink:href="other.png"/>'): 'line 2 .*"other.png"',
    SVG.format('<image href="#/../other.png"/>'): "line 2 .*another file",
    SVG.format('<use href="other.svg#a"/>'): "line 2 .*another file",
    SVG.format("<rect style=\"fill: URL( 'other.svg#a' )\"/>"): "line 2 .*another file",
    SVG.format("<style>\n\n@\\69mport 'a.css';</style>"): "line 4 .*@import",
    '\n<?xml-stylesheet href="a.css"?>' + SVG: "line 2 .*xml-stylesheet",
    '<!DOCTYPE svg [<!ENTITY a SYSTEM "other.txt">]>' + SVG: 'line 1 .*entity "a"',
    '<!DOCTYPE svg [<!ENTITY a "x"><!ENTITY b "&a;&a;">]>' + SVG: 'entity "b"',
    f'<!DOCTYPE svg [<!ENTITY a "{"x" * 3000}">]>' + SVG.format("&a;" * 1000): 'entity "a"',
    SVG.format(embedded(SVG.encode())): "line 2 .*embedded picture",
    SVG.format(embedded(claiming(9000))): "line 2 .*million pixels",
    SVG.format("<g>" * 300): "too intricate",
    SVG.format("<g>"): "line 2 .*not valid XML",
    SVG.format("<text>&#x51B7;</text>"): r"no glyph for U\+51B7",
    SVG.format("<flowRoot><flowPara>North</flowPara></flowRoot>"): "line 2 .*flowed text",
    '<svg width="0" height="0"/>': "cannot be drawn",
    "<html/>": "not a PNG, JPEG or SVG",
    "": "not a PNG, JPEG or SVG",
    saved(half_red(), "GIF"): "not a PNG, JPEG or SVG",
    saved(half_red())[:60]: "damaged",
    claiming(9000): "million pixels",
    claiming(90_000): "million pixels",
    b"\x89PNG" + bytes(10**7): "limit of 10 MB",
}


@pytest.mark.parametrize(("content", "message"), REFUSED.items(), ids=range(len(REFUSED)))
def test_a_bad_picture_is_refused(content, message, workdir):
    with pytest.raises(InputError, match=message):
        read(content)


def test_a_drawing_that_takes_too_long_is_stopped(workdir, monkeypatch):
    monkeypatch.setattr(drawing, "_MOST_SECONDS", 0.001)
    with pytest.raises(InputError, match="too intricate"):
        read(INKSCAPE)


def test_a_missing_logo_is_an_error_at_its_key(write_spec, run_cli):
    result = run_cli("check", write_spec(add="title_block: {logo: none.png}\n"))
    assert result.exit_code == 2
    assert 'a.yaml:9:21: cannot use the logo "none.png": there is no such file' in result.stderr


def test_a_logo_lies_beside_the_spec_that_names_it_and_is_never_overwritten(write_spec, run_cli):
    write_spec("plant/base.yaml", add="title_block: {logo: a.svg}\n")
    Path("plant/a.svg").write_text(INKSCAPE)
    spec = write_spec(text="extends: plant/base.yaml\n")
    assert Path("plant/a.svg") in inputs_of(spec)
    assert run_cli("render", spec, "-o", "plant", "-f", "svg").exit_code == 2
    assert Path("plant/a.svg").read_text() == INKSCAPE


def test_a_white_logo_gets_a_warning_and_mono_is_gray(write_spec):
    Image.new("RGB", (8, 8), WHITE).save("logo.png")
    composed = compose(load_spec(write_spec(add="title_block: {logo: logo.png}\n"), {"theme": "mono"}))
    assert "line 9: the logo shows nothing" in composed.warnings[0]
    assert [item.pixels.ndim for item in composed.sheet.items if isinstance(item, Picture)] == [2]


def test_every_format_shows_the_logo_in_its_place(write_spec):
    logo = Image.new("RGB", (64, 32), "blue")
    logo.paste(RED, (0, 0, 32, 16))
    logo.save("logo.png")
    sheet = compose(load_spec(write_spec(add="title_block: {logo: logo.png}\n"), {"size": "A5"})).sheet
    (box,) = (item.box for item in sheet.items if isinstance(item, Picture))
    assert box.width / box.height == pytest.approx(2)
    files = encode(sheet, ["pdf", "svg"])
    assert files == encode(sheet, ["pdf", "svg"])
    assert set(re.findall(rb'href="(#|data:image/png|.*?")', files["svg"])) == {b"#", b"data:image/png"}

    def red_corner(image, paper_height):
        """Its left, bottom, right and top in mm."""
        pixels = np.asarray(image.convert("RGB")).astype(int)
        rows, columns = np.nonzero(np.abs(pixels - RED).sum(axis=2) < 100)
        edges = columns.min(), image.height - rows.max() - 1, columns.max() + 1, image.height - rows.min()
        return np.array(edges) * paper_height / image.height

    def first_page(pdf):
        with pypdfium2.PdfDocument(pdf) as document:
            return document[0].render().to_pil()

    expected = np.array([box.left, box.center[1], box.center[0], box.top])
    from_svg = resvg_py.svg_to_bytes(svg_string=files["svg"].decode(), dpi=72, skip_system_fonts=True)
    for image in (first_page(files["pdf"]), Image.open(io.BytesIO(from_svg)), Image.open(io.BytesIO(png(sheet, 72)))):
        assert red_corner(image, 148) == pytest.approx(expected, abs=0.8)
    tiling = Tiling(Paper(210, 148), Paper(297, 210))
    on_a_tile = red_corner(first_page(tiled(files["pdf"], "", tiling, sheet.setter.measure)), 210)
    assert on_a_tile == pytest.approx(expected + np.tile(tiling.origin(0, 0), 2), abs=0.8)
