"""Files as people save and type them mean the same as a clean one."""

import pytest

from chartgen.spec.load import load_spec

TITLE = "Pâté at 5 °C – “fast”"


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_encodings_and_line_ends(write_spec, small_spec, refusal, encoding, line_end):
    path, text = write_spec(), small_spec.replace("Small", TITLE).replace("\n", line_end)
    path.write_bytes(text.encode(encoding))
    assert load_spec(path).spec.title == TITLE
    path.write_bytes(text.replace("slab", "slap").encode(encoding))
    assert refusal(path)[0].startswith("a.yaml:4:16: ")


@pytest.mark.parametrize(
    "swap",
    [
        {"model: conduction": "Model: CONDUCTION", "shape: slab": "Shape: Slab", "var: bi": "VAR: Bi"},
        {"center": "Centre"},
        {"  - curves": "\t- curves", "title: ": "title:\t"},
        {"  - curves": "\xa0\xa0-\xa0curves", "model: ": "model:\xa0", "[1, 5]": "[1,\xa05]"},
        {"Small": "“Small”", "conduction": "‘conduction’", "slab": "„slab“", "[1, 5]": "[“1”, 5]"},
        {"Small": "Sm\xadall\u200b  ", "model": "\u200bmodel"},
        {"[1, 5]": "[1.0,5E0,]", "[0, 2]": "['−0', +2.]"},
        {"chartgen: 1": "%YAML 1.2\n---\nchartgen: '1'", "5]}\n": "5]}\n...\n"},
        {"{shape: slab, position: center}": "{<<: [{shape: slab}, {shape: sphere, position: 1}], position: 0}"},
        {"title: Small": "title: >\n  Small\nsubtitle:\nsketch: Yes"},
    ],
    ids=["case", "centre", "tabs", "no-break", "curly", "invisible", "numbers", "markers", "merge", "defaults"],
)
def test_ways_of_typing(write_spec, swap):
    typed, clean = load_spec(write_spec("typed.yaml", swap=swap)), load_spec(write_spec())
    assert dict(typed.spec) == dict(clean.spec)


@pytest.mark.parametrize(
    ("typed", "title"),
    [
        *((text, text) for text in ("1.10", "no", "007", "2024-01-02", "12:30", "“Fast” or “slow”", "5\xa0mm")),
        ("“Chef's cut: 2 # 3”  # a remark", "Chef's cut: 2 # 3"),
        ("Pa\u0302te\u0301", "Pâté"),
    ],
)
def test_text_is_not_reinterpreted(write_spec, typed, title):
    assert load_spec(write_spec(swap={"Small": typed})).spec.title == title


@pytest.mark.parametrize(
    ("page", "millimeters"),
    [
        ("size: a3", (420, 297)),
        ("size: DIN A4\n  orientation: Portrait", (210, 297)),
        ("size: US Letter", (279.4, 215.9)),
        ("size: ARCH-D", (914.4, 609.6)),
        ("size: 40×60cm", (400, 600)),
        ("size: 40\xa0cm x 0.6\xa0m\n  orientation: landscape", (600, 400)),
        ('size: 24" x 36"', (609.6, 914.4)),
        ("size: 24 X 36 inches", (609.6, 914.4)),
    ],
)
def test_paper_sizes(write_spec, page, millimeters):
    paper = load_spec(write_spec(add=f"page:\n  {page}")).spec.page.paper
    assert (paper.width, paper.height) == pytest.approx(millimeters)
