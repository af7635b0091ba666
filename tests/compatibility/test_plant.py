"""Frozen words and forms of the product model's values."""

import csv
import io
import math

import pytest
from pytest import approx

import chartgen

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")  # what is warned of is not frozen

MATERIAL = {"conductivity": "0.5 W/mK", "density": "1000 kg/m3", "specific_heat": "4 kJ/(kg K)"}
COOLING = {"initial": "80 C", "medium": "0 C", "h": "10 W/m2K"}
SLAB = {"shape": "slab", "thickness": "100 mm", **MATERIAL}
SPHERE = {"shape": "sphere", "diameter": "100 mm", **MATERIAL}
BRICK = {"shape": "brick", "thickness": "50 mm", "width": "100 mm", "length": "200 mm", **MATERIAL}
# At Bi = 1 the sphere's first root is π/2. After this time Fo is 1, and one term of the series is enough.
SECONDS, CORE = 20000, 80 * 4 / math.pi * math.exp(-(math.pi**2) / 4)
RULES = """fda fda-ambient usda-appendix-b usda-appendix-b-option-2 usda-appendix-b-cured canada-slow france
    uk-cook-chill australia eu-meat eu-offal eu-poultry eu-mince"""


def product(find, *values, **more):
    given = {name: value for mapping in values for name, value in mapping.items()}
    return chartgen.solve("product", find, **given | more)


def test_an_ellipsoid_with_equal_axes_is_a_sphere():
    sizes = dict.fromkeys(("thickness", "width", "length"), "100 mm")
    core = product("temperature", MATERIAL, COOLING, sizes, shape="ellipsoid", time=f"{SECONDS} s")
    assert core == approx(CORE, rel=0.03)


def test_a_mass_with_proportions():
    assert product("length:mm", MATERIAL, shape="brick", mass="1 kg", proportions="1 x 2 x 4") == approx(200)


def test_a_can_size():
    assert product(["diameter:in", "height:in"], shape="can", can_size="307x409") == approx(
        {"diameter": 3 + 7 / 16, "height": 4 + 9 / 16}, rel=0.05
    )


def test_a_food_by_its_number():
    assert 0.3 < chartgen.solve("food", "conductivity", food="usda 13408", temperature="10 C") < 0.6
    assert chartgen.solve("food", "ice", food="cod", temperature="10 C") == 0


@pytest.mark.parametrize(
    ("fluid", "more"),
    [
        ("air", {"fluid_speed": "1 m/s"}),
        ("water", {"fluid_speed": "1 m/s"}),
        ("brine", {"fluid_speed": "1 m/s"}),
        ("spray", {}),
        ("steam", {"medium": "121 C"}),
        ("plate", {}),
    ],
)
def test_a_fluid_gives_h(fluid, more):
    assert product("h", SLAB, {"initial": "60 C", "medium": "2 C"}, more, fluid=fluid) > 5


@pytest.mark.parametrize("container", ["open pan", "covered pan", "pail", "carton", "film"])
def test_a_container(container):
    air = {"initial": "60 C", "medium": "2 C", "air_speed": "2 m/s"}
    assert 2 < product("temperature", BRICK, air, container=container, time="1 h") < 60


def test_an_insulated_face_makes_half_a_slab():
    half = product("temperature", SLAB, COOLING, thickness="50 mm", bottom="insulated", position="slowest", time="5 h")
    assert half == approx(product("temperature", SLAB, COOLING, time="5 h"), rel=0.01)


def test_a_face_with_its_own_values():
    same = {"h": "10 W/m2K", "packaging": "0 m2 K/W", "wetness": "wrapped"}
    own = product("temperature", BRICK, COOLING, top=same, bottom=same, sides=same, time="1 h")
    assert own == approx(product("temperature", BRICK, COOLING, time="1 h"), rel=0.01)


def test_only_a_wet_surface_loses_weight():
    air = {"initial": "30 C", "medium": "2 C", "air_speed": "2 m/s", "humidity": "90 %", "time": "1 h"}
    wrapped, half, wet = (product("weight_loss", SPHERE, air, wetness=word) for word in ("wrapped", 0.5, "wet"))
    assert 0 == wrapped < half < wet


def test_heat_and_load():
    found = product(["heat", "load"], SPHERE, COOLING, time="100 h", throughput="2 kg/s")
    assert found == approx({"heat": 4000 * 80, "load": 2 * 4000 * 80}, rel=1e-3)


def test_a_named_stage_has_variables():
    stages = [{"name": "bath", "medium": "0 C", "h": "10 W/m2K", "duration": "1 h"}]
    given = {"bath.duration": f"{SECONDS} s", "time": f"{SECONDS} s", "initial": "80 C"}
    assert product("temperature", SPHERE, given, stages=stages) == approx(CORE, rel=0.01)


def test_a_logged_medium(tmp_path):
    log = tmp_path / "air.csv"
    log.write_text("Time (h),Room (C),Air (C)\n" + "".join(f"{n / 10},20,0\n" for n in range(70)))
    given = {"initial": "80 C", "h": "10 W/m2K", "medium_log": str(log), "medium_column": "Air"}
    assert product("temperature", SPHERE, given, time=f"{SECONDS} s") == approx(CORE, rel=0.01)


@pytest.mark.parametrize(("basis", "reference"), [("f0", 121.1), ("p70", 70), ("p90", 90)])
def test_a_minute_at_the_reference_temperature(basis, reference):
    held = {"initial": f"{reference} C", "medium": f"{reference + 1e-3} C", "h": "10 W/m2K", "time": "1 min"}
    found = product(["lethality", "log_reduction"], SPHERE, held, lethality_basis=basis, d_value="20 s")
    assert found == approx({"lethality": 60, "log_reduction": 3}, rel=0.005)


def test_a_lethality_of_ones_own_and_growth():
    held = {"initial": "30 C", "medium": "30.001 C", "h": "10 W/m2K", "time": "1 h"}
    assert product("lethality:h", SPHERE, held, reference_temperature="20 C", z="10 K") == approx(10, rel=0.005)
    organism = {"name": "Made up", "citation": "None", "a": 0.04, "b": 0.3, "t_min": "10 C", "t_max": "52 C"}
    rate = (0.04 * 20) ** 2 * (1 - math.exp(0.3 * (30 - 52)))
    assert product("growth", SPHERE, held, organism=organism) == approx(rate / math.log(10), rel=0.005)


@pytest.mark.parametrize("rule", RULES.split())
def test_a_thin_slice_in_ice_water_meets_each_rule(rule):
    assert product("rule_use", SLAB, COOLING, thickness="5 mm", h="1000 W/m2K", rule=rule, time="1 h") < 1


def test_the_columns_of_a_history(run_cli):
    values = [f"{name}={value}" for name, value in (SPHERE | COOLING).items()]
    last = list(csv.DictReader(io.StringIO(run_cli("simulate", *values, f"time={SECONDS}s").stdout)))[-1]
    assert ",".join(last).startswith("time [s],medium [°C],center [°C],mean [°C],surface [°C],heat [J/kg]")
    assert float(last["center [°C]"]) == approx(CORE, rel=1e-3)
