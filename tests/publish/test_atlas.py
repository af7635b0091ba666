import io
import re
from pathlib import Path

import pytest
from pypdf import PdfReader

from chartgen.layout.audit import audit
from chartgen.layout.theme import THEMES
from chartgen.layout.typeset import Typesetter
from chartgen.publish.contents import Leaf, contents_of, page_number
from chartgen.render.fonts import measure
from chartgen.spec.paper import read_paper

ODD = r"$5 (or $6) <b> & C:\ Żółć"


def outline(reader, items):
    return [
        outline(reader, item) if isinstance(item, list) else (item.title, reader.get_destination_page_number(item))
        for item in items
    ]


def test_an_atlas_has_contents_links_bookmarks_and_numbers_whatever_the_jobs(run_cli, write_spec):
    write_spec("plant/chillers/old/one.yaml", swap={"Small": ODD}, add="page: {size: A3}")
    write_spec("plant/chillers/two.yaml", swap={"Small": "Second"})
    write_spec("漢.yaml", swap={"Small": "Loose"})
    for jobs in (1, 2):
        result = run_cli("atlas", "plant", "漢.yaml", "-o", f"out/{jobs}.pdf", "-j", jobs)
        assert (result.exit_code, result.stderr) == (0, "")
    assert Path("out/1.pdf").read_bytes() == Path("out/2.pdf").read_bytes()

    reader = PdfReader(io.BytesIO(Path("out/1.pdf").read_bytes()))
    assert [round(page.mediabox.width * 25.4 / 72) for page in reader.pages] == [297, 297, 420, 297]
    nested = [("Contents", 0), ("Chillers", 1), [("Second", 1), ("Old", 2), [(ODD, 2)]], ("Loose", 3)]
    assert outline(reader, reader.outline) == nested
    contents, *sheets = (" ".join(page.extract_text().split()) for page in reader.pages)
    assert re.search("Chillers .*Chillers / Old.*Other sheets", contents)
    for number, (title, text) in enumerate(zip(["Second", ODD, "Loose"], sheets, strict=True), 2):
        assert f"{title} {number}" in contents
        assert title in text
        assert text.endswith(f" {number}")
    links = sorted((link.get_object() for link in reader.pages[0]["/Annots"]), key=lambda link: -link["/Rect"][1])
    assert [reader.get_page_number(link["/Dest"][0].get_object()) for link in links] == [1, 2, 3]


@pytest.mark.parametrize(
    ("bad", "message"), [("bad.yaml", "bad.yaml:3:8: unknown model"), ("gone.yaml", "no such file")]
)
def test_a_bad_spec_leaves_the_earlier_atlas(run_cli, write_spec, bad, message):
    write_spec("bad.yaml", swap={"conduction": "magic"})
    Path("atlas.pdf").write_text("earlier")
    result = run_cli("atlas", write_spec(), bad, "-o", "atlas.pdf", "-j1")
    assert (result.exit_code, Path("atlas.pdf").read_text()) == (2, "earlier")
    assert message in result.stderr
    assert "atlas.pdf is not written" in result.stderr


def test_an_atlas_does_not_overwrite_a_spec(run_cli, write_spec, small_spec):
    assert run_cli("atlas", "-o", write_spec(), write_spec("b.yaml")).exit_code == 2
    assert Path("a.yaml").read_text() == small_spec


@pytest.mark.parametrize("size", ["A4", "140 x 140 mm", "A0"])
def test_long_contents_are_legible_and_count_their_own_pages(size):
    leaves = [
        Leaf(
            f"group {n // 9}/{'name' * (1 + n % 11)}",
            "word " * (400 if n == 5 else n % 20),
            read_paper(size),
            measure,
            b"",
        )
        for n in range(70)
    ]
    contents = contents_of(leaves, THEMES["print"])
    assert len(contents.pages) > 1
    assert [fault for page in contents.pages for fault in audit(page)] == []
    numbers = [int(text.words) for page in contents.pages for text in page.texts if text.words.isdigit()]
    assert numbers == [len(contents.pages) + 1 + index for index in range(70)]


def test_the_page_number_is_in_the_margin_and_printable():
    (number,) = page_number(read_paper("A4"), 188, Typesetter(measure)).texts
    assert 6.35 < number.y + number.line.bottom < number.y + number.line.top < 9.5
