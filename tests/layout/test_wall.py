"""The wall theme, and the layers that mark uncertainty and rules."""

import re
from pathlib import Path

import numpy as np
import pytest

import chartgen
from chartgen.errors import SpecError
from chartgen.layout.sheet import Stroke
from chartgen.publish.pipeline import compose
from chartgen.scene.build import build_scene
from chartgen.spec.fingerprint import fingerprint
from chartgen.spec.load import load_spec
from chartgen.spec.wording import PHRASES

CHILLER = Path(__file__).parents[2] / "examples" / "chiller.yaml"
SOUP = {"shape": "slab", "conductivity": "0.55 W/mK", "diffusivity": "0.14 mm2/s", "h": "25 W/m2K", "initial": "75 C"}


def composed(source, **page):
    return compose(load_spec(source, page))


def words_of(sheet):
    return " ".join(text.words for text in sheet.texts)


def soup_chart(*layers, curves=None, **given):
    return {
        "chartgen": 1,
        "model": "product",
        "given": SOUP | {"temperature": "5 C"} | given,
        "x": {"var": "thickness", "unit": "mm", "range": [10, 100]},
        "y": {"var": "time", "unit": "h", "range": [0, 20]},
        "layers": [{"curves": {"var": "medium", "unit": "C", "values": [0, 3], **(curves or {})}}, *layers],
    }


@pytest.mark.parametrize(
    "size", ["A3", "A0", "ANSI C", "ANSI E", "ARCH D", "600 x 900 mm", "1500 x 600 mm", "70 x 70 cm"]
)
def test_every_paper_is_legible_and_has_a_true_bar(size):
    result = composed(CHILLER, size=size)
    assert [*result.warnings, *result.faults] == []
    (bar,) = (item for item in result.sheet.items if isinstance(item, Stroke) and item.name == "scale-bar")
    assert np.ptp(bar.paths[0][:, 0]) * result.sheet.zoom == pytest.approx(100)


def test_the_other_units_stand_where_they_belong():
    sheet = composed(CHILLER).sheet
    frame = sheet.plots[0].frame
    (mark,) = (text for text in sheet.texts if text.words == "3½")
    assert 30 + 120 * (mark.box[0] - frame.left) / frame.width == pytest.approx(3.5 * 25.4)
    assert "5 °C41 °F" in [label.text.words for label in sheet.plots[0].labels]


def test_a_time_is_rounded_up_to_a_round_one():
    fixed = load_spec(CHILLER).root.data()["given"]
    minutes = chartgen.solve("product", "time:min", **fixed, thickness="80 mm", medium="1 C")
    assert 389 < minutes < 389.5
    assert "Example: about 6 h 30 min" in words_of(composed(CHILLER).sheet)


def test_a_chart_without_an_example_gets_one():
    (example,) = build_scene(load_spec(soup_chart(), {"theme": "wall"})).panels[0].examples
    assert example.at[0] % 10 == 0
    assert example.at[1] == pytest.approx(
        chartgen.solve("product", "time:h", **SOUP, temperature="5 C", medium="0 C", thickness=f"{example.at[0]} mm")
    )


def test_a_spec_can_replace_every_word():
    spec = {
        "extends": "wall/cooked-loaves",
        **dict.fromkeys(("title", "subtitle", "warning"), "Жар $5 <b> & 10 %"),
        "names": dict.fromkeys(("diameter", "time", "medium"), "Ψυγείο"),
        "wording": dict.fromkeys(PHRASES, "Щит"),
        "title_block": {"site": "Łódź", "date": "2031-01-05"},
        "footer": dict.fromkeys(
            ("conditions", "source", "assumptions", "valid_range", "properties", "surface", "rule"), "Да"
        ),
    }
    text = words_of(composed(spec).sheet)
    assert all(typed in text for typed in ("Жар $5 <b> & 10 %", "Łódź", "2031-01-05"))
    assert set(re.findall(r"\b[A-Za-z]{4,}\b", text.replace(fingerprint(load_spec(spec).spec), ""))) == {"chartgen"}


def test_a_phrase_with_a_wrong_key_or_field_is_refused():
    with pytest.raises(SpecError, match=r'(?s)\{nom\} is not filled in.*did you mean "predicted"'):
        load_spec(soup_chart() | {"wording": {"predcted": "x", "find": "Le {nom}"}})


def test_the_fingerprint_follows_the_values_and_nothing_else(write_spec):
    def of(**swap):
        return fingerprint(load_spec(write_spec(text=CHILLER.read_text(encoding="utf-8"), swap=swap)).spec)

    assert of() == of(**{"h: 20 W/(m2 K)": "H: 20.0 W/m²K  # measured", "A1": "A2", "38 °C": "100.4 F"})
    assert len({of(), of(**{"h: 20": "h: 21"}), of(**{"3, 5]": "3, 4]"}), of(**{"Chiller 2": "Chiller 3"})}) == 4


def test_a_band_lies_between_the_curves_for_a_lower_and_a_higher_h():
    scene = build_scene(load_spec(soup_chart(curves={"band": True}, h_uncertainty="20 %")))
    (outline,) = scene.panels[0].families[0].curves[0].band
    fixed = SOUP | {"temperature": "5 C", "medium": "0 C", "thickness": "55 mm"}
    expected = [chartgen.solve("product", "time:h", **fixed | {"h": f"{h} W/m2K"}) for h in (30, 20)]
    assert sorted(outline[np.isclose(outline[:, 0], 55), 1]) == pytest.approx(expected)


def test_a_limit_parts_each_curve_at_the_greatest_thickness():
    panel = build_scene(load_spec(soup_chart({"limit": "fda"}))).panels[0]
    assert [verdict.kind for verdict in panel.verdicts] == ["meets", "fails"] * 2
    for marker, medium in zip(panel.marker_sets[0].markers, ("0 C", "3 C"), strict=True):
        greatest = chartgen.solve("product", "thickness:mm", **SOUP, medium=medium, rule="fda")
        assert marker.at[0] == pytest.approx(greatest, abs=0.01)
        printed = re.search(rf"([\d.]+)\smm \({medium[0]}", panel.marker_sets[0].legend)[1]
        assert greatest - 0.11 < float(printed) <= greatest


def test_a_product_that_starts_too_cold_is_never_marked_as_meeting():
    panel = build_scene(load_spec(soup_chart({"limit": "fda"}, initial="50 C"))).panels[0]
    assert {verdict.kind for verdict in panel.verdicts} == {"unjudged"}


def test_an_example_that_chartgen_chooses_meets_the_rule():
    panel = build_scene(load_spec(soup_chart({"limit": "fda"}, h="8 W/m2K"), {"theme": "wall"})).panels[0]
    assert panel.examples[0].at[0] < panel.marker_sets[0].markers[0].at[0] < 45


def test_a_chart_that_fails_throughout_says_so():
    scene = build_scene(load_spec(soup_chart({"limit": "eu-poultry"})))
    assert "no part of any curve meets the rule" in scene.warnings[0].message


def test_a_limit_that_only_one_curve_has_names_that_curve():
    spec = soup_chart({"limit": "fda"}, curves={"values": [0, 6]}, temperature="10 C")
    panel = build_scene(load_spec(spec)).panels[0]
    assert [verdict.kind for verdict in panel.verdicts] == ["meets", "fails", "fails"]
    assert panel.marker_sets[0].legend.endswith("(0\xa0°C)")
