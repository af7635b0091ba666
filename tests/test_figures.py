"""Every built-in figure, against its baseline image, its preview in the gallery and the rules for a PDF."""

import io
import re
from dataclasses import dataclass
from pathlib import Path

import pypdfium2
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
from chartgen.spec.builtins import builtins
from chartgen.spec.load import load_spec
from tests.shared_physics import shared_physics
from tools.gallery import gallery
from tools.preview import PREVIEW_PIXELS, looks_the_same, png_of, preview, scaled_down

FIGURES = Path(__file__).parents[1] / "figures"
BASELINES = Path(__file__).parent / "baseline"
IMAGE_TOLERANCE = 0.5  # RMS, in levels of 255; rounding gives up to 0.2, and a 1 % error in θ gives 16
# Over three decades of θ, 1 % moves a curve by only 0.2 mm.
LEAST_SENSITIVE = "heisler/slab-center"


@dataclass
class Thumbnail:
    """Stands in for a figure, because the PNG that pytest-mpl would save of it is five times as large."""

    picture: Image.Image
    is_kept: bool = False  # only a new baseline is worth the time of packing it tightly

    def savefig(self, path, **_):
        # Fixed levels: an adaptive palette would turn a change in one pixel into a change in all.
        image = self.picture.point(lambda level: round(level / 51) * 51)
        image = image.convert("P", dither=Image.Dither.NONE)
        if self.is_kept:
            Path(path).write_bytes(png_of(image))
        else:
            image.save(path, "png", compress_level=1)


class BuiltIn:
    def __init__(self, figure_id):
        self.id = figure_id
        self.source = builtins()[figure_id]
        self.loaded = load_spec(self.source.path)
        self.composed = pipeline.compose(self.loaded)
        self.preview_file = FIGURES / f"{figure_id}.png"
        self.pdf = pipeline.encode(self.composed.sheet, ["pdf"])["pdf"]
        (self.page,) = PdfReader(io.BytesIO(self.pdf)).pages
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(pipeline, "compose", lambda _: self.composed)
            self.figure = chartgen.figure(figure_id)
        self.picture = scaled_down(self.figure, PREVIEW_PIXELS)

    def check(self):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(pipeline, "compose", lambda _: self.composed)
            return batch.check(self.source)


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
    """Composing and painting are the slow steps, so all the tests of a figure share them."""
    with shared_physics(request.param):
        return BuiltIn(request.param)


@pytest.mark.mpl_image_compare(tolerance=IMAGE_TOLERANCE, style="default")
def test_image(built_in, pytestconfig):
    """If the change is meant, run `make baselines`."""
    return Thumbnail(built_in.picture, is_kept=bool(pytestconfig.getoption("--mpl-generate-path")))


def test_passes_check_without_a_warning(built_in):
    report = built_in.check()
    assert list(report.messages) == []
    assert report.status == batch.DONE


def test_the_preview_is_current(built_in):
    assert looks_the_same(built_in.picture, built_in.preview_file), "run `make figures`"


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
    with pypdfium2.PdfDocument(built_in.pdf) as document:
        text = document[0].get_textpage().get_text_range()
    assert " ".join(title.split()) in " ".join(text.split())


def test_pdf_has_no_bitmap(built_in):
    with pypdfium2.PdfDocument(built_in.pdf) as document:
        assert list(document[0].get_objects(filter=[pypdfium2.raw.FPDF_PAGEOBJ_IMAGE])) == []


@pytest.fixture(scope="session")
def listed_titles():
    return dict(line.split(maxsplit=1) for line in CliRunner().invoke(main, ["list"]).stdout.splitlines())


def test_list_shows_the_title_of_the_spec(built_in, listed_titles):
    assert listed_titles[built_in.id] == built_in.loaded.spec.title


@pytest.mark.parametrize(("error", "noticed"), [(0.01, True), (1e-15, False)], ids=["one percent", "rounding"])
def test_comparisons_notice_wrong_physics_but_not_rounding(error, noticed, monkeypatch, tmp_path):
    exact = conduction.theta
    monkeypatch.setattr(conduction, "theta", lambda *arguments: exact(*arguments) * (1 - error))
    changed = BuiltIn(LEAST_SENSITIVE)
    Thumbnail(changed.picture).savefig(tmp_path / "changed.png")

    difference = compare_images(str(baseline_of(changed.id)), str(tmp_path / "changed.png"), IMAGE_TOLERANCE)
    assert (difference is not None) == noticed
    is_drawn_again = preview(changed.figure, changed.preview_file) != changed.preview_file.read_bytes()
    assert is_drawn_again == noticed


def test_a_preview_is_kept_unless_it_differs_visibly(tmp_path):
    file = tmp_path / "preview.png"
    figure = Figure(figsize=(2, 1))
    label = figure.text(0.1, 0.5, "8 h", size=2)
    file.write_bytes(preview(figure, file))

    label.set_color("#101010")
    assert preview(figure, file) == file.read_bytes()
    label.set_text("6 h")
    assert preview(figure, file) != file.read_bytes()


def test_committed_gallery_is_current_and_links_to_every_figure():
    page = (FIGURES / "README.md").read_text(encoding="utf-8")
    assert page == gallery(), "run `make figures`"
    links = set(re.findall(r'(?:href|src)="([^"]+)"', page))
    assert links >= {f"{id_}.png" for id_ in builtins()}
    assert not any(link.endswith(".pdf") for link in links), "a clone has no PDFs"
    assert [link for link in links if not (FIGURES / link).is_file()] == []


def test_no_picture_outlives_its_spec():
    pictures = {*FIGURES.rglob("*.png"), *BASELINES.glob("*.png")}
    expected = {FIGURES / f"{id_}.png" for id_ in builtins()}
    assert pictures - expected - set(map(baseline_of, builtins())) == set()
