"""What an operator acts on: the conditions, the limits, pass or fail, look-up tables and cards."""

import csv
import io
import re
from dataclasses import replace
from pathlib import Path

import pytest

import chartgen
from chartgen.errors import SpecError
from chartgen.layout.audit import audit
from chartgen.layout.geometry import line
from chartgen.layout.marks import colored
from chartgen.layout.sheet import Patch
from chartgen.layout.theme import THEMES, WARNING_FILL
from chartgen.publish.pipeline import compose, encode
from chartgen.scene.build import build_scene
from chartgen.scene.wall.digits import rough_time
from chartgen.spec.load import load_spec

CASES = Path(__file__).parent / "cases"
SOUP = {"shape": "slab", "conductivity": "0.55 W/mK", "diffusivity": "0.14 mm2/s", "h": "25 W/m2K", "initial": "75 C"}
WALL = {"chartgen": 1, "model": "product", "page": {"theme": "wall", "size": "A2"}}
THICKNESS = {"var": "thickness", "unit": "mm", "range": [10, 100]}
CHART = WALL | {
    "given": SOUP | {"temperature": "5 C"},
    "x": THICKNESS,
    "y": {"var": "time", "unit": "h", "range": [0, 20]},
    "layers": [{"curves": {"var": "medium", "unit": "C", "values": [0, 3]}}, {"limit": "fda"}],
}
TABLE = {
    "rows": {"var": "thickness", "unit": "mm", "values": [20, 40, 45, 50, 80]},
    "across": {"var": "medium", "unit": "C", "values": [-1, 3, 6]},
    "columns": [{"var": "time"}],
    "limit": "fda",
}


def scene_of(spec):
    return build_scene(load_spec(spec))


def words_of(sheet):
    return " ".join(text.words for text in sheet.texts).replace("\xa0", " ")


def greatest_thickness(medium):
    return chartgen.solve("product", "thickness:mm", **SOUP, medium=medium, rule="fda")


def numbers_in(text):
    return [float(number) for number in re.findall(r"\d+\.?\d*", text)]


def card_spec(card, **given):
    return {"chartgen": 1, "model": "product", "given": SOUP | given, "card": card}


@pytest.mark.parametrize(
    ("name", "printed", "absent"),
    [
        ("burger-called-a-can", ["flat, round pieces", "Thickness"], r"\bcans?\b"),
        ("can-on-the-wall-crashes", ["75 mm", "200 W/(m² K)"], "θ"),
        (
            "german-nouns-lowercased",
            ["Luftgeschwindigkeit", "Beispiel: Durchmesser"],
            "durchm|lufttemp|abkühl|kerntemp",
        ),
        ("process-not-named", ["freeze"], "chill"),
        ("renaming-drops-the-target", ["Tiempo → 41 °F", "38 °F", "800 ft/min"], "tiempo|profundidad"),
        ("stages-not-printed", ["for 20 min", "26 °F", "800 ft/min", "Green: PASS"], "5906"),
        ("symbol-on-the-wall", ["still to come", "0.125"], "θ|𝜃"),
        ("table-of-verdicts", ["PASS", "FAIL", "1 h 31 min"], "allowed time"),
    ],
)
def test_a_users_own_sheet_says_what_it_must(name, printed, absent):
    result = compose(load_spec(CASES / f"{name}.yaml"))
    text = words_of(result.sheet)
    assert [*result.warnings, *result.faults] == []
    assert [words for words in printed if words not in text] == []
    assert not re.search(absent, text)


def test_a_bare_number_of_a_marker_is_in_the_unit_of_its_axis():
    first, _ = scene_of(CASES / "marker-points-ignore-axis-unit.yaml").panels[0].marker_sets
    assert first.markers[-1].at == pytest.approx((120, 4.4))


def test_each_curves_limit_is_rounded_down_and_is_the_largest_number():
    spec = CHART | {"title": "Chiller 2"}
    for fact, medium in zip(scene_of(spec).limits.facts, ("0 C", "3 C"), strict=True):
        greatest = greatest_thickness(medium)
        (printed,) = numbers_in(fact.value)
        (inches,) = numbers_in(fact.aside)
        assert greatest - 1 < printed <= greatest
        assert inches * 25.4 <= greatest
    with_digits = [text for text in compose(load_spec(spec)).sheet.texts if re.search(r"\d", text.words)]
    assert max(with_digits, key=lambda text: text.line.type.size).words.startswith("up to")


def test_only_of_a_size_is_it_said_that_less_passes_too():
    spec = CHART | {
        "given": SOUP | {"temperature": "5 C", "thickness": "45 mm"},
        "layers": [{"curve": {}}, {"limit": "fda"}],
    }
    (fact,) = scene_of(spec | {"x": {"var": "medium", "unit": "C", "range": [0, 4.8]}}).limits.facts
    warmest = chartgen.solve("product", "medium", **SOUP, thickness="45 mm", rule="fda")
    low, high = numbers_in(fact.value)
    assert low == 0
    assert warmest - 0.1 < high <= warmest


@pytest.mark.parametrize(("thickness", "word"), [("20 mm", "PASS"), ("80 mm", "FAIL")])
def test_the_steps_end_in_the_examples_verdict(thickness, word):
    example = {"example": {"thickness": thickness, "medium": "0 C"}}
    assert scene_of(CHART | {"layers": [*CHART["layers"], example]}).steps[-1].example == f"Example: {word}"


def test_a_chart_of_limits_says_which_side_passes_unless_it_allows_more_than_the_rule():
    spec = WALL | {"x": {"var": "medium", "unit": "C", "range": [-1, 3]}, "y": THICKNESS, "layers": [{"curve": {}}]}
    last = scene_of(spec | {"given": SOUP | {"rule": "fda"}}).steps[-1]
    assert last.outcomes == {"meets": "Up to the limit: PASS", "fails": "More: FAIL"}
    assert not scene_of(spec | {"given": SOUP | {"rule": "fda", "rule_use": "1.3"}}).steps[-1].outcomes


def test_the_warmest_curve_is_the_reddest_in_whatever_order_they_are_listed():
    spec = CHART | {"layers": [{"curves": {"var": "medium", "unit": "C", "values": [3, -1, 1]}}]}
    theme = THEMES["wall"]
    curves = colored(scene_of(spec).panels[0], theme).families[0].curves
    assert [theme.color(curve.color) for curve in curves] == ["#b5380c", "#123c73", "#00775a"]


def test_a_rough_time_is_never_short_and_at_most_a_tenth_long():
    for seconds in (1.03**power for power in range(460)):
        assert seconds <= rough_time(seconds, 0) <= 1.101 * seconds
        assert 0.899 * seconds <= rough_time(seconds, -1) <= seconds


@pytest.mark.parametrize("size", ["A5", "148 x 210 mm", "150 x 400 mm", "300 x 900 mm"])
def test_nothing_covers_the_warning_on_small_or_narrow_paper(size):
    result = compose(load_spec(CHART | {"warning": "Stir nothing."}, {"size": size}))
    assert result.faults == []


def test_the_audit_sees_what_covers_the_warning():
    sheet = compose(load_spec(CHART)).sheet
    (box,) = (item for item in sheet.items if isinstance(item, Patch) and item.fill == WARNING_FILL)
    covered = replace(sheet, items=[*sheet.items])
    covered.stroke(sheet.theme.pen(1), line((20, 20), box.outlines[0].mean(axis=0)))
    assert list(map(str, audit(covered))) == ["something is drawn over the warning; use wider paper"]


def test_a_look_up_table_judges_each_box_and_rounds_its_time_up():
    table = scene_of(WALL | {"given": CHART["given"], "table": TABLE}).look_up
    limits = [greatest_thickness("-1 C"), greatest_thickness("3 C"), 0]
    for thickness, boxes in zip(TABLE["rows"]["values"], table.rows, strict=True):
        for medium, limit, box in zip(TABLE["across"]["values"], limits, boxes, strict=True):
            if thickness > limit:
                assert (box.verdict, box.value) == ("fails", "FAIL")
                continue
            parts = {unit: int(count) for count, unit in re.findall(r"(\d+)\s(h|min)", box.value)}
            values = {"thickness": f"{thickness} mm", "medium": f"{medium} C"}
            exact = chartgen.solve("product", "time:min", **CHART["given"], **values)
            assert (box.verdict, box.aside) == ("meets", "PASS")
            assert exact <= 60 * parts.get("h", 0) + parts.get("min", 0) <= 1.1 * exact


def test_a_table_that_cannot_be_judged_passes_nothing():
    given = CHART["given"] | {"initial": "50 C"}
    table = scene_of(WALL | {"given": given, "table": TABLE}).look_up
    assert {box.value for boxes in table.rows for box in boxes} == {"NO VERDICT"}


def test_the_csv_of_a_judged_table_has_each_share_of_the_allowance():
    sheet = compose(load_spec(WALL | {"given": CHART["given"], "table": TABLE})).sheet
    first = next(csv.DictReader(io.StringIO(encode(sheet, ["csv"])["csv"].decode())))
    expected = chartgen.solve("product", "rule_use", **SOUP, thickness="20 mm", medium="3 C", rule="fda")
    assert float(first["rule_use; medium = 3 °C"]) == pytest.approx(expected)


def test_a_card_rounds_each_limit_down_and_gives_none_where_nothing_passes():
    items = [{"title": name, "given": {"medium": medium}} for name, medium in (("Blast", "-1 C"), ("Warm", "8 C"))]
    result = compose(load_spec(card_spec({"var": "thickness", "unit": "mm", "items": items}, rule="fda")))
    largest = max(result.sheet.texts, key=lambda text: text.line.type.size)
    assert numbers_in(largest.words) == [int(greatest_thickness("-1 C"))]
    assert "No safe limit was found" in words_of(result.sheet)
    assert (result.faults, [warning[:17] for warning in result.warnings]) == ([], ["Warm has no limit"])


def test_a_card_of_a_time_is_never_short_and_gives_no_verdict():
    given = {"thickness": "50 mm", "medium": "0 C", "temperature": "5 C"}
    scene = scene_of(card_spec({"var": "time", "unit": "min"}, **given))
    exact = chartgen.solve("product", "time:min", **SOUP, **given)
    assert exact <= scene.table[1].values[0] <= 1.1 * exact
    assert scene.cards[0].limit.caption.endswith("no less than")
    assert scene.steps == ()


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        (card_spec({"var": "thickness"}, medium="0 C", temperature="5 C", time="2 h"), "card.var: nothing tells"),
        (
            card_spec({"var": "thickness", "safe": "more"}, medium="0 C", rule="fda"),
            'safe side of this limit is "less"',
        ),
        (card_spec({"var": "h"}, medium="0 C", rule="fda"), "h is the card's limit"),
        (card_spec({"var": "thickness"}, medium="0 C", rule="fda", rule_use="1.3"), "cannot be over 1"),
        (card_spec({"var": "shape"}), "nothing that can be measured"),
        (CHART | {"card": {"var": "time"}}, 'a card has no "x"'),
        (WALL | {"given": CHART["given"] | {"medium": "1 C"}, "table": TABLE}, "medium is in the table"),
        (WALL | {"given": CHART["given"] | {"rule": "fda"}, "table": TABLE}, "has its own rule"),
    ],
)
def test_a_card_or_table_in_doubt_is_refused(spec, message):
    with pytest.raises(SpecError, match=message):
        scene_of(spec)


def test_in_stages_nothing_is_said_of_sizes_below_the_axis():
    given = {name: value for name, value in CHART["given"].items() if name != "h"}
    stages = "-5 C: 25 W/m2K: 2 h; 12 C: 25 W/m2K: 20 min; 0 C: 25 W/m2K"
    spec = CHART | {"given": given | {"stages": stages}, "layers": [{"curve": {}}, {"limit": "fda"}]}
    assert not any(fact.value.startswith("up to") for fact in scene_of(spec).limits.facts)


def test_limits_tell_layers_and_rules_apart():
    given = {name: value for name, value in CHART["given"].items() if name != "h"}
    layers = [{"curves": {"var": "medium", "unit": "C", "values": [0], "given": {"h": f"{h} W/m2K"}}} for h in (10, 40)]
    slow, fast = scene_of(CHART | {"given": given, "layers": [*layers, {"limit": "fda"}]}).limits.facts
    assert "10" in slow.caption
    assert "40" in fast.caption
    panels = [{"layers": [CHART["layers"][0], {"limit": rule}]} for rule in ("fda", "australia")]
    conditions = scene_of(CHART | {"panels": panels}).conditions
    assert [fact.caption for fact in conditions if "Australian" in fact.value] == ["(b)"]


def test_a_panel_that_is_not_judged_has_no_green_and_no_pass():
    curves = {"curves": {"var": "medium", "unit": "C", "values": [-1, 1, 3]}}
    loaded = load_spec(CHART | {"panels": [{"layers": [curves, {"limit": "fda"}]}, {"layers": [curves]}]})
    result = compose(loaded)
    colors = {result.sheet.theme.color(drawn.curve.color) for drawn in result.sheet.plots[1].curves}
    assert len(colors) == 3
    assert "#00775a" not in colors
    assert result.scene.steps[-1].example == ""


def test_a_history_has_no_limit_of_its_own_axes():
    axes = {"x": CHART["y"], "y": {"var": "temperature", "unit": "C", "range": [0, 80]}}
    assert not scene_of(CHART | axes | {"given": SOUP | {"thickness": "30 mm"}}).limits.passes


def test_a_box_passes_only_if_its_printed_number_does():
    given = CHART["given"] | {"thickness": "40 mm"}
    warmest = chartgen.solve("product", "medium", **SOUP, thickness="40 mm", rule="fda")
    assert warmest % 1 > 0.55  # so it is printed a degree too warm
    time = chartgen.solve("product", "time", **given, medium=f"{warmest - 0.02} C")
    table = {"rows": {"var": "time", "unit": "s", "values": [time]}, "columns": [{"var": "medium"}], "limit": "fda"}
    assert scene_of(WALL | {"given": given, "table": table}).look_up.rows[0][0].verdict == "unjudged"
