"""Every built-in figure, against its baseline image, its committed files and the rules for a PDF."""

import io
import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest
from click.testing import CliRunner
from matplotlib.figure import Figure
from matplotlib.testing.compare import compare_images
from PIL import Image
from pypdf import PdfReader

import chartgen
from chartgen.cli import main
from chartgen.physics import conduction
from chartgen.publish import batch, pipeline
from chartgen.render.figure import draw
from chartgen.spec.builtins import builtins
from chartgen.spec.load import load_spec
from tools.gallery import gallery
from tools.preview import png_of, scaled_down

FIGURES = Path(__file__).parents[1] / "figures"
BASELINES = Path(__file__).parent / "baseline"
IMAGE_TOLERANCE = 0.5  # RMS, in levels of 255; rounding gives up to 0.2, and a 1 % error in θ gives 16
PDF_TOLERANCE = 0.005  # in points; processors differ in the last digits
# Over three decades of θ, 1 % moves a curve by only 0.2 mm.
LEAST_SENSITIVE = "heisler/slab-center"


@dataclass
class Thumbnail:
    """Stands in for a figure, because the PNG that pytest-mpl would save of it is five times as large."""

    figure: Figure

    def savefig(self, path, **_):
        # Fixed levels: an adaptive palette would turn a change in one pixel into a change in all.
        image = scaled_down(self.figure, 700).point(lambda level: round(level / 51) * 51)
        Path(path).write_bytes(png_of(image.convert("P", dither=Image.Dither.NONE)))


class BuiltIn:
    def __init__(self, figure_id):
        self.id = figure_id
        self.source = builtins()[figure_id]
        self.loaded = load_spec(self.source.path)
        self.composed = pipeline.compose(self.loaded)
        self.pdf = PdfReader(io.BytesIO(pipeline.encode(self.composed.sheet, ["pdf"])["pdf"]))
        (self.page,) = self.pdf.pages

    def thumbnail(self):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(pipeline, "compose", lambda _: self.composed)
            return Thumbnail(chartgen.figure(self.id))

    def check(self):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(pipeline, "compose", lambda _: self.composed)
            return batch.check(self.source)

    def matches_committed_pdf(self):
        words, numbers = pdf_content(self.pdf)
        committed_words, committed_numbers = pdf_content(PdfReader(FIGURES / f"{self.id}.pdf"))
        return words == committed_words and np.allclose(numbers, committed_numbers, rtol=0, atol=PDF_TOLERANCE)


def pdf_content(pdf):
    """All that a one-page PDF shows, as words with a gap for each number, and those numbers."""
    (page,) = pdf.pages
    tokens = [pdf.metadata.title, *page.mediabox, *(font["/BaseFont"] for font in fonts_of(page))]
    for operands, operator in page.get_contents().operations:
        for operand in operands:
            tokens += operand if isinstance(operand, list) else [operand]
        tokens.append(operator)
    words = [None if isinstance(token, int | float) else token for token in tokens]
    return words, [float(token) for token in tokens if isinstance(token, int | float)]


def fonts_of(page):
    return [font.get_object() for font in page["/Resources"]["/Font"].values()]


def without_slash(figure_id):
    """pytest-mpl names files after the test, and fails on a slash."""
    return figure_id.replace("/", "_")


def baseline_of(figure_id):
    return BASELINES / f"test_image_{without_slash(figure_id)}.png"


@pytest.fixture(
    scope="module",
    params=[pytest.param(id_, id=without_slash(id_), marks=pytest.mark.xdist_group(id_)) for id_ in builtins()],
)
def built_in(request):
    """Composing is the slow step, so all the tests of a figure share one composition."""
    return BuiltIn(request.param)


@pytest.mark.mpl_image_compare(tolerance=IMAGE_TOLERANCE, style="default")
def test_image(built_in):
    """If the change is meant, run `make baselines`."""
    return built_in.thumbnail()


def test_passes_check_without_a_warning(built_in):
    report = built_in.check()
    assert list(report.messages) == []
    assert report.status == batch.DONE


def test_committed_pdf_matches_its_spec(built_in):
    assert built_in.matches_committed_pdf(), "run `make figures`"


def test_pdf_has_the_exact_paper_size(built_in):
    paper = built_in.loaded.spec.page.paper
    in_mm = [float(points) * 25.4 / 72 for points in built_in.page.mediabox]
    assert in_mm == pytest.approx([0, 0, paper.width, paper.height], abs=1e-3)


def test_pdf_embeds_its_fonts_as_truetype(built_in):
    fonts = fonts_of(built_in.page)
    assert {font["/Subtype"] for font in fonts} == {"/Type0"}
    for font in fonts:
        assert font["/DescendantFonts"][0].get_object()["/FontDescriptor"]["/FontFile2"].get_data()


def test_pdf_has_a_searchable_title(built_in):
    title = built_in.composed.sheet.title
    assert title
    assert " ".join(title.split()) in " ".join(built_in.page.extract_text().split())


def test_pdf_has_no_bitmap(built_in):
    assert list(built_in.page.images) == []


def test_list_shows_the_title_of_the_spec(built_in):
    listed = dict(line.split(maxsplit=1) for line in CliRunner().invoke(main, ["list"]).stdout.splitlines())
    assert listed[built_in.id] == built_in.loaded.spec.title


@pytest.mark.parametrize(("error", "noticed"), [(0.01, True), (1e-15, False)], ids=["one percent", "rounding"])
def test_comparisons_notice_wrong_physics_but_not_rounding(error, noticed, monkeypatch, tmp_path):
    exact = conduction.theta
    monkeypatch.setattr(conduction, "theta", lambda *arguments: exact(*arguments) * (1 - error))
    changed = BuiltIn(LEAST_SENSITIVE)
    Thumbnail(draw(changed.composed.sheet)).savefig(tmp_path / "changed.png")

    difference = compare_images(str(baseline_of(changed.id)), str(tmp_path / "changed.png"), IMAGE_TOLERANCE)
    assert (difference is not None) == noticed
    assert changed.matches_committed_pdf() != noticed


def test_committed_gallery_is_current_and_links_to_every_figure():
    page = (FIGURES / "README.md").read_text(encoding="utf-8")
    assert page == gallery(), "run `make figures`"
    links = set(re.findall(r'(?:href|src)="([^"]+)"', page))
    assert links >= {f"{id_}.{suffix}" for id_ in builtins() for suffix in ("pdf", "png")}
    assert [link for link in links if not (FIGURES / link).is_file()] == []


def test_no_picture_outlives_its_spec():
    pictures = {*FIGURES.rglob("*.pdf"), *FIGURES.rglob("*.png"), *BASELINES.glob("*.png")}
    expected = {FIGURES / f"{id_}.{suffix}" for id_ in builtins() for suffix in ("pdf", "png")}
    assert pictures - expected - set(map(baseline_of, builtins())) == set()
