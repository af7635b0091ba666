"""Cooling rules, and the `product` model's verdict under them."""

import math

import numpy as np
import pytest

from chartgen import solve, theta
from chartgen.models.compounds.cooling_rules import read_rule
from chartgen.models.foods.reading import read_food
from chartgen.physics import food

HOUR = 3600
UPPER, MIDDLE, LOWER = ((f - 32) / 1.8 for f in (135, 70, 41))
PAN = {"shape": "slab", "thickness": "60 mm", "conductivity": "0.5 W/mK", "diffusivity": "0.125 mm2/s"}
PAN |= {"h": "30 W/m2K", "initial": "85 °C", "medium": "1 °C", "rule": "fda"}
STAGED = PAN | {"h": None, "medium": None}
TIMES = np.geomspace(1e-3, 3e5, 3000)


def find(name, values, **changes):
    return solve("product", find=name, **{k: v for k, v in (values | changes).items() if v is not None and k != name})


def passing(temperatures, level):
    """When each row of falling temperatures passes the level."""
    return np.array([np.interp(-level, -row, TIMES) for row in np.reshape(temperatures, (-1, TIMES.size))])


def slab(h=30, half=0.03, times=TIMES, shape="slab"):
    return theta(shape, h * half / 0.5, 1.25e-7 * times / half**2, np.linspace(0, 1, 21)[:, None])


@pytest.mark.parametrize(
    ("rule", "limits"),
    [
        ("FDA", [(UPPER, MIDDLE, 2), (UPPER, LOWER, 6)]),
        ("Appendix B", [(54.444, 26.667, 1.5), (26.667, 4.444, 5)]),
        ("australia", [(60, 21, 2), (21, 5, 4)]),
        ("New Zealand", [(60, 21, 2), (21, 5, 4)]),
        ("fda-ambient", [(85, 5, 4)]),
        ("usda-appendix-b-option-2", [(48.889, 26.667, 1), (26.667, 12.778, 5)]),
        ("usda-appendix-b-cured", [(54.444, 26.667, 5), (26.667, 7.222, 10)]),
        ("canada-slow", [(49, 4, 20)]),
        ("france", [(63, 10, 2)]),
        ("uk-cook-chill", [(70, 3, 1.5)]),
        ("8 C within 90 min", [(85, 8, 1.5)]),
        ("Ours: 8 °C in 2 h", [(85, 8, 2)]),
        ("Ours: from 70 °C to 65 °C within 10 min; 50 C to 40 C in 1 h 30 min", [(70, 65, 1 / 6), (50, 40, 1.5)]),
        ({"name": "Ours", "limits": [{"from": "10 °C", "to": "3 °C", "within": "2 h"}]}, [(10, 3, 2)]),
        ([{"to": "4 °C", "within": "9 h"}], [(85, 4, 9)]),
    ],
)
def test_the_worst_point_of_the_series_with_each_clock_from_its_upper_temperature(rule, limits):
    t = 1 + 84 * slab()
    spent = ((passing(t, low) - (passing(t, up) if up < 85 else 0)).max() / (hours * HOUR) for up, low, hours in limits)
    assert find("rule_use", PAN, rule=rule) == pytest.approx(max(spent), rel=3e-4)


def test_in_a_can_the_worst_point_is_not_the_core():
    t = 1 + 84 * slab(80, 0.06, shape="cylinder")[:, None] * slab(80, 0.03)
    spent = passing(t, 14) - passing(t, 22)
    assert spent.max() > 1.1 * spent[0]
    can = {"shape": "can", "thickness": None, "diameter": "120 mm", "height": "60 mm", "h": "80 W/m2K"}
    assert find("rule_use", PAN | can, rule="22 °C to 14 °C in 1 h") == pytest.approx(spent.max() / HOUR, rel=2e-3)


def test_in_stages_the_worst_point_is_not_the_core():
    """The surface starts its clock early in the first medium, and the core only late."""
    t = 85 + (56.5 - 85) * (1 - slab(200)) + (1 - 56.5) * (1 - slab(200, times=np.maximum(TIMES - 5 * HOUR, 0)))
    spent = passing(t, MIDDLE) - passing(t, UPPER)
    assert spent.max() > 1.2 * spent[0]
    found = find("rule_use", STAGED, stages="56.5 °C: 200 W/m2K: 5 h; 1 °C: 200 W/m2K")
    assert found == pytest.approx(spent.max() / (2 * HOUR), rel=3e-3)


def test_a_clock_runs_on_while_the_product_warms_again():
    cooled = "1 °C: 300 W/m2K: 3 h"
    assert find("rule_use", STAGED, stages=cooled) < 1
    assert find("rule_use", STAGED, stages=f"{cooled}; 15 °C: 30 W/m2K: 3 h; 1 °C: 300 W/m2K") > 1
    assert find("rule_use", STAGED, stages=f"{cooled}; 8 °C: 5 W/m2K") == math.inf


def test_a_frozen_surface_slows_the_core():
    food = PAN | {"food": "potato", "medium": "-12 °C", "h": "60 W/m2K", "rule": "10 °C to 1 °C in 1 h"}
    found = find("rule_use", food)
    assert found > 1.05 * find("rule_use", food, freezing_point="-30 °C", property_temperature="20.8 °C")
    assert find("rule_use", food, h=None, medium=None, stages="-12 °C: 60 W/m2K") == pytest.approx(found, rel=2e-3)
    with pytest.warns(UserWarning, match="freezing is ignored"):
        find("rule_use", food, food=None)


@pytest.mark.parametrize("case", ["low", "expected", "high"])
def test_an_estimated_h_is_lowered_whatever_the_case(case):
    air = PAN | {"h": None, "air_speed": "3 m/s", "h_case": case}
    assert find("rule_use", air) == pytest.approx(find("rule_use", PAN, h=f"{0.75 * find('h', air)} W/m2K"))


def test_in_stages_only_an_estimated_h_is_lowered_unless_an_uncertainty_is_given():
    stages = "1 °C: 30 W/m2K: 100 h; 1 °C: 1 m/s"
    assert find("rule_use", STAGED, stages=stages) == pytest.approx(find("rule_use", PAN), rel=1e-3)
    found = find("rule_use", STAGED, stages=stages, h_uncertainty="50 %")
    assert found == pytest.approx(find("rule_use", PAN, h="15 W/m2K"), rel=1e-3)


def test_an_end_temperature_is_judged_against_the_time():
    needed = passing(1 + 84 * slab(), 7).max()
    assert find("rule_use", PAN, rule="eu-meat", time="2 h") == pytest.approx(needed / (2 * HOUR), rel=1e-4)
    assert find("time", PAN, rule="eu-meat") == pytest.approx(needed, rel=1e-4)


@pytest.mark.parametrize("changes", [{"medium": "41 °F"}, {"medium": "60 °C"}, {"h": "0 W/m2K"}])
def test_a_limit_that_is_never_reached(changes):
    assert find("rule_use", PAN | changes) == math.inf


@pytest.mark.parametrize(
    ("unknown", "unit", "worse", "changes"),
    [
        ("thickness", "m", 1, {}),
        ("thickness", "m", 1, {"food": "cod", "medium": "-25 °C", "h": None, "air_speed": "5 m/s"}),
        ("thickness", "m", 1, STAGED | {"stages": "15 °C: 400 W/m2K: 20 min; 1 °C: 2 m/s"}),
        ("medium", "°C", 1, {}),
        ("h", "W/m2K", -1, {}),
        ("air_speed", "m/s", -1, {"h": None}),
    ],
)
def test_the_printed_border_meets_the_rule_and_a_little_more_does_not(run_cli, unknown, unit, worse, changes):
    values = {name: value for name, value in (PAN | changes).items() if value and name != unknown}
    result = run_cli("solve", "product", *(f"{k}={v}" for k, v in values.items()), "--find", f"{unknown}:{unit}")
    assert all(words in result.stdout for words in ("Meets the rule", "3-501.14", "Check the current text"))
    printed = float(result.stdout.split()[2])
    assert find("rule_use", values, **{unknown: f"{printed} {unit}"}) <= 1
    assert find("rule_use", values, **{unknown: f"{printed + worse * abs(printed) / 900} {unit}"}) > 1


def test_still_air_may_be_enough():
    assert find("air_speed", PAN, h=None, thickness="5 mm") == 0


@pytest.mark.parametrize(
    ("changes", "words"), [({"thickness": "90 mm"}, "Does not meet"), ({"initial": "56 °C"}, "cannot be judged")]
)
def test_the_verdict_comes_with_any_answer(run_cli, changes, words):
    values = PAN | changes | {"temperature": "5 °C"}
    result = run_cli("solve", "product", *(f"{k}={v}" for k, v in values.items()), "--find", "time", "--json")
    assert words in result.stderr
    assert "Meets" not in result.output


@pytest.mark.parametrize(
    ("unknown", "changes", "message"),
    [
        ("rule_use", {"initial": "56 °C"}, "cannot be judged: the product starts at 56 °C, below the 135 °F"),
        ("thickness", {"initial": "56 °C"}, "cannot be judged"),
        ("rule_use", STAGED | {"stages": "1 °C: 300 W/m2K: 30 min"}, "cannot be judged: the stages end before"),
        ("thickness", {"medium": "6 °C"}, "never cools the product to 41 °F"),
        ("h", {"thickness": "300 mm"}, "even at h = "),
        ("height", {"shape": "can", "thickness": None, "diameter": "20 mm"}, "every height from"),
        ("time", {"temperature": "5 °C", "h": None}, "give a value for h"),
        ("rule_use", {"rule": "eu-offal"}, "give a value for time"),
        ("rule_use", {"rule": None}, "applies only with a rule"),
        ("rule_use", {"rule": "eu"}, '"eu-meat", "eu-offal", "eu-poultry" or "eu-mince"'),
        ("rule_use", {"rule": "5 °C to 60 °C in 1 h"}, "must be warmer"),
        ("rule_use", {"rule": "60 °C to 5 °C"}, 'needs "within"'),
        ("rule_use", {"rule": "60 to 5 °C in 1 h"}, "needs a unit"),
        ("rule_use", {"rule": {"name": "Ours"}}, "give a list of 1 to"),
        ("rule_use", {"rule": [{"too": "5 °C"}]}, 'did you mean "to"'),
    ],
)
def test_refusals(unknown, changes, message):
    with pytest.raises(ValueError, match=message):
        find(unknown, PAN | changes)


def test_the_food_code_judges_a_start_at_57_degrees():
    expected = passing(1 + 56 * slab(), MIDDLE).max() / (2 * HOUR)
    assert find("rule_use", PAN, initial="57 °C") == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(("hours", "words"), [(5, "with {} min in hand"), (2, "which takes {} min too long")])
def test_a_verdict_names_the_limit_the_point_and_the_time_in_hand(run_cli, hours, words):
    values = PAN | {"rule": f"80 °C to 70 °C within 9 h; 8 °C within {hours} h"}
    printed = run_cli("solve", "product", *(f"{k}={v}" for k, v in values.items()), "--find", "rule_use").stdout
    in_hand = math.floor(60 * hours - passing(1 + 84 * slab(), 8).max() / 60)
    assert f"to 8 °C within {hours} h of the start, at the center, {words.format(abs(in_hand))}." in printed


def test_a_rules_statement_has_its_conditions_and_says_what_is_superseded():
    statement = read_rule("cured").statement(str, str)
    assert "100 ppm of nitrite" in statement
    assert "superseded" in statement


def test_a_rule_in_words():
    words = read_rule("usda").in_words(lambda t: f"{t * 1.8 + 32:.0f} °F", lambda s: f"{s / HOUR:g} h")
    assert words == "130 °F to 80 °F within 1.5 h, then to 40 °F within a further 5 h, cooling continuously"


def test_uncertainty_never_improves_the_verdict_on_a_warm_spell():
    spell = {"shape": "slab", "food": "turkey", "initial": "75 C", "thickness": "40 mm", "rule": "fda"}
    spell["stages"] = "0 C: 3 m/s: 10 h; 20 C: 1 m/s: 16 min; 0 C: 3 m/s"
    assert solve("product", "temperature", **spell, position="surface", time="616 min") > 5
    assert solve("product", "rule_use", **spell) >= solve("product", "rule_use", **spell, h_uncertainty=0) > 1


def test_a_later_reheating_leaves_the_cooling_as_it_was():
    slab = {"shape": "slab", "food": "turkey", "initial": "75 C", "thickness": "80 mm", "temperature": "5 C"}
    alone, reheated = (
        solve("product", "time", **slab, stages=f"2 C: 50 W/m2K: 24 h{more}") for more in ("", "; 90 C: 20 W/m2K")
    )
    assert reheated == pytest.approx(alone, rel=1e-3)


def test_a_foods_greatest_size_holds_with_properties_that_vary():
    """By explicit finite volumes, with each cell's own k, ρ and c."""
    given = {"shape": "sphere", "food": "turkey", "initial": "90 C", "medium": "1 C", "h": "500 W/m2K", "rule": "fda"}
    radius, composition = solve("product", "diameter", **given) / 2, read_food("turkey").composition
    edges = np.linspace(0, radius, 25)
    width, volumes, t, history = edges[1], np.diff(edges**3) / 3, np.full(24, 90.0), []
    while t[0] > 5:
        k, heat = food.conductivity(composition, t), food.density(composition, t) * food.specific_heat(composition, t)
        outward = np.append((k[1:] + k[:-1]) / 2 * -np.diff(t) / width, (t[-1] - 1) / (1 / 500 + width / 2 / k[-1]))
        t = t - 15 * np.diff(outward * edges[1:] ** 2, prepend=0) / (volumes * heat)
        history.append(t[0])
    start, middle, end = 15 * np.interp([-57.222, -21.111, -5], -np.array(history), np.arange(len(history)))
    assert 0.9 < max((middle - start) / 7200, (end - start) / 21600) <= 1


@pytest.mark.parametrize("question", ["--find rule_use", "temperature=5C --find time", "--find conductivity"])
def test_the_verdict_does_not_depend_on_what_else_is_asked(run_cli, question):
    sphere = "shape=sphere food=turkey initial=90C medium=1C h=500W/m2K rule=fda diameter=185mm"
    use = find("rule_use", dict(item.split("=") for item in sphere.split()))
    assert 1 < use < 1.2
    assert (
        f"Does not meet the rule: the worst point takes {math.ceil(100 * use)} %"
        in run_cli("solve", "product", *f"{sphere} {question}".split()).stdout
    )


WARM_SPELL = {"shape": "slab", "thickness": "60 mm", "food": "beef sirloin lean", "initial": "38 C", "time": "72 h"}
WARM_SPELL["stages"] = "0 C: 2 m/s: 8 h; 30 C: 2 m/s: 40 h; 0 C: 2 m/s"


@pytest.mark.parametrize("rule", ["eu-meat", "to 7 °C; continuous", {"to": "7 °C", "continuous": True}])
def test_a_process_that_warms_again_fails_a_rule_of_continuous_cooling(rule):
    assert find("rule_use", WARM_SPELL, rule=rule) == math.inf
    assert find("rule_use", WARM_SPELL, rule="to 7 °C") < 1


@pytest.mark.parametrize(
    "stages",
    [
        "15 C: 500 W/m2K: 15 min; 20 C: 8 W/m2K: 5 min; 0 C: 20 W/m2K",  # the surface rebounds after the shower
        "-1 C: 50 W/m2K: 20 h; 6 C: 10 W/m2K",  # it warms, but within the limit
    ],
)
def test_a_rebound_and_a_rise_within_the_limit_are_continuous_cooling(stages):
    assert find("rule_use", WARM_SPELL, rule="eu-meat", stages=stages) < 1
