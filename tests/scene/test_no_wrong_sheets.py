"""Specs that could give a sheet which looks right and is not."""

import csv
import io

import pytest

from chartgen.errors import SpecError
from chartgen.markup import unmarked
from chartgen.publish.pipeline import compose, encode
from chartgen.scene.build import build_scene
from chartgen.spec.fingerprint import fingerprint
from chartgen.spec.load import load_spec

GIVEN = {"shape": "sphere", "food": "potato", "h": "20 W/m2K", "initial": "70 °C", "medium": "2 °C", "time": "1 h"}
GIVEN |= {"position": "center"}
AXES = {
    "x": {"var": "diameter", "unit": "mm", "range": [30, 90]},
    "y": {"var": "temperature", "range": ["0 C", "70 C"]},
}
ROWS = {"var": "diameter", "unit": "mm", "values": [40]}
KINDS = {
    "chart": AXES | {"layers": [{"curve": {}}]},
    "panels": AXES | {"layers": [{"curve": {}}], "panels": [{}, {}]},
    "table": {"table": {"rows": ROWS, "columns": [{"var": "temperature"}]}},
    "nomogram": {"scales": [AXES["x"], {"var": "temperature"}, {"var": "medium", "range": ["1 C", "5 C"]}]},
}
WATER, FAT = {"name": "Mine", "water": "100 %"}, {"name": "Mine", "water": "50 %", "fat": "50 %"}


def spec(kind="chart", given=None, **keys):
    values = GIVEN | ({"medium": None} if kind == "nomogram" else {}) | (given or {})
    return load_spec({"chartgen": 1, "model": "product", "given": values} | KINDS[kind] | keys)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"thickness": "5 mm"}, "given.thickness: thickness does not apply with shape = sphere"),
        ({"air_speed": "2 m/s"}, "h or air_speed, not both"),
        ({"rule": "fda"}, "given.rule: nothing on this sheet is judged by the rule"),
    ],
)
def test_values_that_do_not_go_together(kind, given, message):
    with pytest.raises(SpecError, match=message):
        build_scene(spec(kind, given))


def test_a_size_needs_only_one_shape_that_has_it():
    shapes = [{"curves": {"var": "shape", "values": ["sphere", "can"]}}]
    assert (
        len(build_scene(spec(given={"shape": None, "height": "9 cm"}, layers=shapes)).panels[0].families[0].curves) == 2
    )
    with pytest.raises(SpecError, match=r"layers\.0\.curve\.given\.height: height does not apply"):
        build_scene(spec(layers=[{"curve": {"given": {"height": "9 cm"}}}]))


def test_a_band_needs_an_uncertainty():
    layers = [{"curve": {"band": True}}]
    with pytest.raises(SpecError, match="give h_uncertainty"):
        build_scene(spec(given={"conductivity": "0.5 W/mK"}, layers=layers))
    assert build_scene(spec(given={"h_uncertainty": "20 %"}, layers=layers)).panels[0].families[0].curves[0].band


@pytest.mark.parametrize(
    ("given", "limit", "name"),
    [
        ({"rule": "australia"}, "fda", "rule"),
        ({}, {"rule": "fda", "medium": "-5 °C"}, "medium"),
        ({}, {"rule": "fda", "diameter": "1 mm"}, "diameter"),
    ],
)
def test_a_limit_judges_the_curves_as_they_are_drawn(given, limit, name):
    with pytest.raises(SpecError, match=f"the curves have their own {name}"):
        build_scene(spec(given=given, layers=[{"curve": {}}, {"limit": limit}]))


def by_rows(var, values, column="temperature", **given):
    table = {"rows": {"var": var, "values": values}, "columns": [{"var": column}]}
    return spec("table", {var: None, "diameter": "40 mm", **given}, table=table)


def test_namesakes_in_one_list_are_refused():
    with pytest.raises(SpecError, match='another value is called "Mine"'):
        spec(given={"food": None}, layers=[{"curves": {"var": "food", "values": [WATER, FAT]}}])
    with pytest.raises(SpecError, match='another value is called "Own rule"'):
        by_rows("rule", ["to 5 °C within 2 h", "to 5 °C within 9 h"], "rule_use")


def test_namesakes_are_each_described():
    foods = [WATER | {"name": "potato"}, "potato"]
    scene = build_scene(spec(layers=[{"curve": {"given": {"food": food}}} for food in foods]))
    assert all(words in scene.footer["Properties"] for words in ("the stated composition", "a composition from"))


def test_the_fingerprint_follows_the_parts_of_foods_and_rules():
    foods = [WATER, FAT, WATER | {"freezing_point": "-3 °C"}, "water: 100 %", "water: 100 %, freezing_point: -3 °C"]
    rules = ["to 5 °C within 2 h", "to 5 °C within 3 h", {"to": "5 °C", "within": "2 h", "citation": "Ours"}]
    cases = [*({"food": food} for food in foods), *({"rule": rule} for rule in rules)]
    assert len({fingerprint(spec(given=given).spec) for given in cases}) == len(cases)


def test_the_fingerprint_ignores_pasted_spaces():
    assert fingerprint(spec(title="Line\xa02").spec) == fingerprint(spec(title="Line 2").spec)


NAMES = ["=1+1", "+a", "-18 mix", "@a", "a;=1", r"$a_b$ <h> \n", "2 center cuts"]
FOODS = [WATER | {"name": name} for name in NAMES]


@pytest.mark.parametrize("kind", ["chart", "table"])
def test_no_name_starts_a_formula(kind):
    layers = [{"curves": {"var": "food", "values": FOODS}}]
    loaded = by_rows("food", FOODS) if kind == "table" else spec(given={"food": None}, layers=layers)
    rows = csv.DictReader(io.StringIO(encode(compose(loaded).sheet, ["csv"])["csv"].decode()))
    assert {row["food"] for row in rows} == {"'=1+1", "'+a", "'-18 mix", "'@a", "a;'=1", *NAMES[5:]}


@pytest.mark.parametrize("theme", ["print", "wall"])
@pytest.mark.parametrize("name", NAMES[5:])
def test_names_print_as_typed(theme, name):
    rule = {"name": name, "citation": name, "to": "5 °C", "within": "9 h"}
    layers = [{"curve": {}}, {"limit": rule}]
    scene = build_scene(spec(given={"food": WATER | {"name": name}}, layers=layers, page={"theme": theme}))
    if theme == "wall":
        assert name in [unmarked(fact.value) for fact in scene.conditions]
    else:
        assert f"food: {name};" in unmarked(scene.footer["Conditions"]).lower()
    assert unmarked(scene.footer["Rule"]).count(name) == 2
    assert name in unmarked(scene.subtitle).lower()
    assert "food with" not in scene.subtitle


def test_a_table_prints_names_and_stages_whole():
    assert list(map(unmarked, build_scene(by_rows("food", FOODS)).table[0].texts)) == NAMES
    stages = by_rows("stages", ["5 °C: 9 W/m2K: 1 h; 2 °C: 30 W/m2K"], h=None, medium=None)
    assert "30\xa0W" in build_scene(stages).table[0].texts[0]
