"""The title block in each theme, with its QR code."""

from importlib.metadata import version

import numpy as np
import pypdfium2
import pytest
import segno

from chartgen.errors import SpecError
from chartgen.layout.sheet import Patch
from chartgen.publish.pipeline import compose, encode
from chartgen.spec.fingerprint import fingerprint
from chartgen.spec.load import load_spec

LINK = "https://docs.example.com/haccp/QA-CCP2-014?rev=B"
CHART = {
    "chartgen": 1,
    "model": "conduction",
    "given": {"shape": "slab", "position": "center", "bi": 1},
    "x": {"var": "fo", "range": [0, 2]},
    "y": {"var": "theta", "range": [0, 1]},
}
GERMAN = {
    "signature": "Unterschrift und Datum",
    "document": "Dokumentnummer",
    "fingerprint": "Fingerabdruck der Spezifikation",
}


def composed(keys, base=CHART, **page):
    return compose(load_spec(base | keys, page))


def words_of(sheet):
    return " ".join(text.words for text in sheet.texts)


@pytest.mark.parametrize(
    ("base", "page"),
    [
        (CHART, {"theme": "wall", "size": "A1"}),
        (CHART, {"theme": "wall", "size": "140 x 300 mm"}),
        (CHART, {"theme": "mono", "size": "A5", "orientation": "portrait"}),
        ({"extends": "pflug/table-slab"}, {}),
        ({"extends": "geometry/parallel"}, {}),
    ],
)
def test_each_kind_of_sheet_holds_a_block_with_long_labels(base, page):
    document = "QA/$5$-<b>_014"
    result = composed({"title_block": {"document": document}, "link": LINK, "wording": GERMAN}, base, **page)
    assert [*result.warnings, *result.faults] == []
    for words in (document, *GERMAN.values(), f" chartgen {version('chartgen')}"):
        assert words in words_of(result.sheet)


def test_a_desk_sheet_has_no_block_until_something_is_written_in_it():
    assert "fingerprint" not in words_of(composed({"title_block": {"site": "", "logo": ""}, "link": ""}).sheet)


@pytest.mark.parametrize(
    ("page", "reason"),
    [({"theme": "figure"}, "in the figure theme"), ({"size": "140 x 140 mm", "type_size": "10"}, "no room")],
)
def test_where_there_is_no_room_the_keys_get_a_warning(page, reason):
    result = composed({"title_block": {"site": "North"}, "link": LINK, "page": page | {"footer": False}})
    assert [warning.split('"')[1] for warning in result.warnings if reason in warning] == ["title_block", "link"]
    assert "North" not in words_of(result.sheet)


def test_the_fingerprint_counts_the_link_and_the_number_but_not_the_logo():
    def of(**keys):
        return fingerprint(load_spec(CHART | keys).spec)

    assert of() == of(title_block={"logo": "a.png"}) == "7b04 8469"
    assert of(link=LINK) == of(title_block={"link": LINK})
    assert len({of(), of(link=LINK), of(title_block={"document": "1"})}) == 3


def test_the_printed_code_has_every_module_and_its_quiet_zone():
    sheet = composed({"link": LINK}).sheet
    (code,) = (item for item in sheet.items if isinstance(item, Patch) and len(item.outlines) > 100)
    expected = np.array(list(segno.make_qr(LINK, error="M").matrix_iter(border=4)))
    corners = np.concatenate(code.outlines)
    module = np.ptp(corners[:, 0]) / (len(expected) - 8)
    assert module >= 0.4
    steps, scale = (np.arange(len(expected)) - 3.5) * module, 8  # pixels in a mm
    columns = ((corners[:, 0].min() + steps) * scale).astype(int)
    rows = ((sheet.height - corners[:, 1].max() + steps) * scale).astype(int)
    with pypdfium2.PdfDocument(encode(sheet, ["pdf"])["pdf"]) as document:
        pixels = np.asarray(document[0].render(scale=scale * 25.4 / 72).to_pil().convert("L"))
    assert ((pixels[np.ix_(rows, columns)] < 128) == expected).all()


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (f"link: {'a' * 272}\n", r"a.yaml:9:7: .*272 characters.*too fine"),
        (f"title_block: {{link: {'ä' * 1900}}}\n", r"a.yaml:9:21: .*too fine"),
        ('link: "a\\nb"\n', r"a.yaml:9:7: .*U\+000A"),
        ("link: a\ntitle_block: {link: b}\n", "a.yaml:9:1: .*keep one"),
    ],
    ids=["long", "too long for any code", "two lines", "twice"],
)
def test_a_bad_link_is_refused_at_its_key(lines, message, write_spec):
    with pytest.raises(SpecError, match=message):
        compose(load_spec(write_spec(add=lines)))
