"""The `product` model with a food, an air speed, packaging, one face and stages."""

import dataclasses
import math
import warnings

import pytest

from chartgen import solve, theta
from chartgen.markup import unmarked
from chartgen.models import load_model
from chartgen.models.asking.display import Display
from chartgen.models.model import Usage
from chartgen.models.solving.solve import read_given
from chartgen.models.value import Compound
from chartgen.scene.build import build_scene
from chartgen.scene.results import result_of
from chartgen.spec.load import load_spec

PROPERTIES = ["conductivity", "density", "specific_heat", "diffusivity"]
CONSTANTS = {"conductivity": "0.5 W/mK", "diffusivity": "0.125 mm2/s"}
SLAB = {"shape": "slab", "thickness": "60 mm", "h": "20 W/m2K", "initial": "40 °C", "medium": "2 °C"}
COD = {"food": "cod", "shape": "slab", "initial": "40 °C", "h": "30 W/m2K"}
CARTON = SLAB | {"food": "beef sirloin lean", "initial": "10 °C", "medium": "-30 °C", "temperature": "-18 °C"}


def find(name, values, **changes):
    """Solve for `name`. A change to None leaves that value out."""
    given = {key: value for key, value in (values | changes).items() if value is not None and key != name}
    return solve("product", find=name, **given)


@pytest.mark.parametrize(
    "food",
    [
        "Sweet_Corn",
        "sweet-corn",
        "water=75.96%, protein=3.22%, fat=1.18%, carbohydrate=19.02%, fiber=2.7%, ash=0.62%",
        {"water": 0.7596, "protein": "3.22 %", "fat": 0.0118, "carbohydrate": 0.1902, "Fiber": 0.027, "ash": 0.0062},
    ],
)
def test_a_food_by_name_or_by_composition(food):
    by_hand = 0.7596 * 4176.2 + 0.0322 * 2008.2 + 0.0118 * 1984.2 + 0.1632 * 1548.8 + 0.027 * 1845.9 + 0.0062 * 1092.6
    assert find("specific_heat", {"food": food, "property_temperature": "0 °C"}) == pytest.approx(by_hand)


def test_above_freezing_a_food_is_its_constants_if_their_temperature_is_stated():
    assert find("property_temperature", SLAB, food="cod") == 11.5
    k, alpha = find(["conductivity", "diffusivity"], {"food": "cod", "property_temperature": "11.5 °C"}).values()
    expected = 2 + 38 * theta("slab", 20 * 0.03 / k, alpha * 7200 / 0.03**2)
    held = find("temperature", SLAB, food="cod", time="2 h", property_temperature="11.5 °C")
    assert held == pytest.approx(expected, abs=2e-3)
    assert find("temperature", SLAB, food="cod", time="2 h") < held - 0.1  # a warm food conducts better


@pytest.mark.parametrize(
    ("given", "follows"),
    [
        ({"conductivity": "0.4 W/mK"}, "diffusivity"),
        ({"density": "1100 kg/m3"}, "diffusivity"),
        ({"diffusivity": "0.12 mm2/s"}, "conductivity"),
        ({"diffusivity": "0.12 mm2/s", "conductivity": "0.4 W/mK"}, "density"),
    ],
)
def test_a_measured_value_changes_only_what_follows_from_it(given, follows):
    rest = [name for name in PROPERTIES if name not in given]
    computed, found = find(rest, {"food": "carrot"}), find(rest, {"food": "carrot"} | given)
    assert [name for name in rest if found[name] != pytest.approx(computed[name])] == [follows]


def test_measured_values_hold_in_freezing():
    time = find("time", CARTON)
    k, rho = find(["conductivity", "density"], CARTON).values()
    assert find("time", CARTON, density=f"{rho * 2} kg/m3") == pytest.approx(time * 2)
    assert find("time", CARTON, conductivity=f"{2 * k} W/mK", h="40 W/m2K") == pytest.approx(time / 2, rel=2e-3)
    assert find("time", CARTON, freezing_point="-0.5 °C") < 0.99 * time
    assert find("time", CARTON, initial="-2 °C", specific_heat="5 kJ/kgK") > find("time", CARTON, initial="-2 °C")


@pytest.mark.parametrize(("shape", "directions"), [("slab", 1), ("cylinder", 2), ("sphere", 3)])
def test_freezing_time_is_near_phams_estimate(shape, directions):
    # Handbook values for lean beef: c 3.5 and 2.1 kJ/(kg K), 210 kJ/kg of latent heat, frozen k 1.6 W/(m K).
    mean = 1.8 + 0.263 * -18 + 0.105 * -30
    heats = 3500 * (10 - mean) / ((10 + mean) / 2 + 30) + (210e3 + 2100 * (mean + 18)) / (mean + 30)
    size = {} if shape == "slab" else {"thickness": None, "diameter": "60 mm"}
    pham = 0.03 / (directions * 20) * 1050 * heats * (1 + 20 * 0.03 / 1.6 / 2)
    assert find("time", CARTON, shape=shape, **size) == pytest.approx(pham, rel=0.1)


@pytest.mark.parametrize(("unknown", "expected"), [("thickness", 0.06), ("medium", -30), ("initial", 10), ("h", 20)])
def test_any_unknown_through_freezing(unknown, expected):
    assert find(unknown, CARTON, time=f"{find('time', CARTON)} s") == pytest.approx(expected, rel=1e-5)


def test_bare_constants_warn_once_any_point_is_below_zero():
    steak = SLAB | CONSTANTS | {"medium": "-10 °C", "position": "surface"}
    with warnings.catch_warnings(action="error"):
        find("time", steak, temperature="0.1 °C")
    with pytest.warns(UserWarning, match="freezing is ignored"):
        find("time", steak, temperature="3 °C", position="center")
    stages = {"stages": "-40 °C: 100 W/m2K: 20 min; 20 °C: 100 W/m2K", "h": None, "medium": None}
    with pytest.warns(UserWarning, match="freezing is ignored"):
        assert find("temperature", steak | stages, time="5 h") > 15


def test_air_speed_gives_h_and_still_air_is_not_zero():
    air = SLAB | {"h": None}
    # ASHRAE's 7.3·V^0.8 for plane surfaces, and 6 to 9 W/(m² K) in still air with radiation.
    assert find("h", air, air_speed="3 m/s", emissivity=0) == pytest.approx(7.3 * 3**0.8, rel=0.1)
    assert 6 < find("h", air, air_speed="0 m/s") < 9
    assert find("h", air, air_speed="3 m/s", flow_length="50 mm") > 1.5 * find("h", air, air_speed="3 m/s")
    assert find("air_speed", air, h=f"{find('h', air, air_speed='2 m/s')} W/m2K") == pytest.approx(2)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"h": None, "air_speed": "100 m/s"}, "h is extrapolated"),
        ({"medium": "180 °C"}, "would boil"),
        ({"initial": "-60 °C"}, "outside −40 to 150 °C"),
    ],
)
def test_cautions(changes, message):
    with pytest.warns(UserWarning, match=message):
        find("temperature", SLAB | changes, food="potato", time="1 h")


def test_the_case_scales_the_air_side_and_packaging_adds_in_series():
    wrapped = SLAB | CONSTANTS | {"packaging": "0.05 m2K/W"}
    assert find("bi", wrapped) == find("bi", wrapped, h_case="low") == pytest.approx(10 * 0.03 / 0.5)
    assert find("overall_h", wrapped, h_case="high", h_uncertainty="50 %") == pytest.approx(12)
    air = SLAB | {"h": None, "air_speed": "2 m/s"}
    assert find("overall_h", air, h_case="low") == pytest.approx(0.75 * find("h", air))


@pytest.mark.parametrize("material", [CONSTANTS, {"food": "cod", "medium": "-30 °C"}])
@pytest.mark.parametrize(
    ("body", "size"), [({}, "thickness"), ({"shape": "can", "thickness": None, "diameter": "90 mm"}, "height")]
)
def test_one_face_is_half_of_a_body_twice_as_deep(material, body, size):
    values = SLAB | material | body | {"temperature": "5 °C", "position": "slowest"}
    assert find("time", values, faces="one", **{size: "40 mm"}) == pytest.approx(
        find("time", values, **{size: "80 mm"})
    )


@pytest.mark.parametrize(
    "stages",
    [
        "2 °C: 1 m/s: 30 min; 2 °C: 1 m/s",
        "medium=2 °C, air_speed=1 m/s, duration=1 h",
        [{"medium": "2 °C", "air_speed": "1 m/s", "duration": "1 h"}, ["2 °C", "1 m/s", "1 min"]],
    ],
)
def test_stages_that_are_all_alike_are_one_medium(stages):
    values = SLAB | {"food": "turkey", "h": None, "temperature": "7 °C", "packaging": "0.01 m2K/W", "h_case": "low"}
    expected = find("time", values, air_speed="1 m/s")
    assert find("time", values, medium=None, stages=stages) == pytest.approx(expected, rel=1e-3)


def test_a_temperature_that_is_passed_twice_gives_the_first_time():
    values = SLAB | CONSTANTS | {"h": None, "medium": None, "stages": "2 °C: 20 W/m2K: 5 h; 60 °C: 50 W/m2K"}
    expected = find("time", SLAB | CONSTANTS, temperature="20 °C")
    assert find("time", values, temperature="20 °C") == pytest.approx(expected, rel=1e-3)
    assert find("thickness", values, temperature="20 °C", time=f"{expected} s") == pytest.approx(0.06, rel=1e-3)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"food": "beef"}, 'did you mean "beef sirloin lean", "beef carcass select" or "roast beef"'),
        ({"food": "brocoli"}, 'did you mean "broccoli"'),
        ({"food": "tiramisu"}, "chartgen foods"),
        ({"food": ["cod"]}, "unknown food a list"),
        ({"food": {"water": "70 %"}}, "sum to 70 %"),
        ({"food": {"water": 70, "fat": 30}}, "water must be a number from 0 to 1"),
        ({"food": "water: 90 %, fiber: 10 %"}, "includes the fiber"),
        ({"food": "watter: 100 %"}, 'did you mean "water"'),
        ({"freezing_point": "5 °C"}, "freezing_point must be"),
        ({"food": None, "freezing_point": "-1 °C"}, "applies only with a food"),
        ({"air_speed": "1 m/s"}, "h or air_speed, not both"),
        ({"flow_length": "1 m"}, "applies only with air_speed"),
        ({"medium": None}, "give a value for medium$"),
        ({"temperature": "-31 °C"}, "only approaches the medium"),
        ({"shape": "sphere", "faces": "one"}, "no face to insulate"),
        ({"position": "corner"}, "has no corner"),
        ({"stages": "2 °C: 1 m/s"}, "medium and h cannot be used with stages"),
        ({"stages": "2 °C: 1 m/s; 0 °C: 1 m/s"}, "stage 1: give a duration"),
        ({"stages": [{"medium": "2 °C"}]}, "either h or air_speed"),
        ({"stages": []}, "a list of 1 to"),
        ({"stages": "2 °C: 1 m/s", "medium": None, "h": None}, "never reaches -18 °C"),
    ],
)
def test_refusals(changes, message):
    with pytest.raises(ValueError, match=message):
        find("time", CARTON | changes)


def test_foods_lists_each_with_its_source(run_cli):
    lines = run_cli("foods").stdout.splitlines()
    assert sum(line.endswith(("ASHRAE", "USDA SR")) for line in lines) == 17
    assert any(line.startswith("ham ") and line.endswith("USDA SR28 10134") for line in lines)
    assert "Choi and Okos" in lines[-2]


def described(values, shown=("time",)):
    model = load_model("product")
    case = read_given(model, ((name, value) for name, value in values.items() if value is not None))
    show = Display(model, system="us").printed
    return model.describe(Usage(frozenset(shown), [case], show, results=[result_of(model, case)]))


def test_a_sheet_says_what_it_used():
    brick = {"shape": "brick", "h": None, "air_speed": "2 m/s", "density": "60 lb/ft3", "faces": "one", "rule": "fda"}
    description = described(CARTON | brick)
    notes = {heading: unmarked(text) for heading, text in description.notes.items()}
    assert "density 60 lb/ft³ (given)" in notes["Properties"]
    assert "is estimated" in notes["Surface"]
    assert "Levy" in notes["Freezing"]
    assert all(words in notes["Rule"] for words in ("3-501.14", "41 °F within 6 h in all", "Check the current text."))
    assert "no change of phase" not in description.assumptions
    assert description.bodies[0].faces == "one"


def footer_of(given, **sheet):
    scene = build_scene(load_spec({"chartgen": 1, "given": COD | given, **sheet}))
    return {heading: unmarked(text) for heading, text in scene.footer.items()}


def test_a_footer_gives_the_range_of_properties_along_an_axis():
    footer = footer_of(
        {"thickness": "30 mm", "temperature": "25 °C"},
        x={"var": "medium", "unit": "°C", "range": [0, 20]},
        y={"var": "time", "unit": "h", "range": [0, 3]},
        layers=[{"curve": {}}],
    )
    assert footer["Properties"].startswith("Unfrozen at 10 to 25 °C")  # a quarter of the way from the medium to 40 °C
    assert "Freezing" not in footer


def test_a_footer_leaves_out_the_part_of_an_axis_that_no_curve_reaches():
    footer = footer_of(
        {"thickness": "30 mm", "time": "1 min"},
        x={"var": "medium", "unit": "°C", "range": [0, 100]},
        y={"var": "temperature", "unit": "°C", "range": [30, 40]},
        layers=[{"curve": {"given": {"position": "surface"}}}],
    )
    assert footer["Properties"].startswith("Unfrozen at 10 to 40 °C")  # a medium above 40 °C warms it out of the frame


def test_a_footers_diffusivity_follows_from_the_conductivity_that_a_table_finds():
    given = {"medium": "2 °C", "temperature": "20 °C", "time": "30 min"}
    given |= {"density": "1000 kg/m3", "specific_heat": "4 kJ/(kg K)"}
    table = {"rows": {"var": "thickness", "unit": "mm", "values": [30]}, "columns": [{"var": "conductivity"}]}
    properties = footer_of(given, table=table)["Properties"]
    conductivity = find("conductivity", COD | given, thickness="30 mm")
    assert f"diffusivity {conductivity / 4:.4g} mm²/s" in properties.replace("\xa0", " ")
    assert "conductivity" not in properties.partition(". ")[0]


@pytest.mark.parametrize(("medium", "says"), [("2 °C", False), ("-1 °C", True), (None, True)])
def test_a_sheet_with_bare_constants_says_that_freezing_is_ignored(medium, says):
    description = described(SLAB | CONSTANTS | {"medium": medium}, ["time" if medium else "medium"])
    assert ("Freezing is ignored" in description.valid_range) == says


def test_a_chart_through_the_plateau_is_one_unbroken_curve():
    food = {"name": "Mix $5 <b>", "water": "70 %", "protein": "20 %", "fat": "10 %", "freezing_point": "-2 °C"}
    spec = {
        "chartgen": 1,
        "model": "product",
        "given": SLAB | {"food": food, "medium": "-30 °C"},
        "x": {"var": "time", "unit": "h", "range": [0, 10]},
        "y": {"var": "temperature", "unit": "°C", "range": [-40, 50]},
        "layers": [{"curve": {}}],
    }
    scene = build_scene(load_spec(spec))
    (points,) = scene.panels[0].families[0].curves[0].pieces
    assert math.isclose(points[-1, 0], 10)
    plateau = points[(points[:, 1] < -1.9) & (points[:, 1] > -3), 0]
    assert plateau[-1] - plateau[0] > 0.5
    assert "Mix $5 <b>" in unmarked(scene.footer["Conditions"])
    assert "Mix $5 <b>" in unmarked(scene.subtitle)


def test_values_with_parts_are_frozen_dataclasses_and_not_text():
    load_model("product")
    kinds = Compound.__subclasses__()
    assert {"Food", "Stages", "CoolingRule"} <= {kind.__name__ for kind in kinds}
    for kind in kinds:
        assert dataclasses.is_dataclass(kind)
        assert kind.__dataclass_params__.frozen
        assert not issubclass(kind, str)
