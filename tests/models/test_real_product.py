"""The `product` model with stages, media, wet surfaces, faces, masses and a logged medium."""

import csv
import json
import math
import warnings
from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import chartgen
from chartgen import solve
from chartgen.errors import SpecError
from chartgen.models import load_model
from chartgen.publish.inputs import inputs_of
from chartgen.scene.build import build_scene
from chartgen.spec.fingerprint import fingerprint
from chartgen.spec.load import load_spec

REFERENCE = json.loads((Path(__file__).parents[1] / "reference" / "process.json").read_text(encoding="utf-8"))
SOLID = {"conductivity": "0.5 W/mK", "density": "1000 kg/m3", "specific_heat": "4 kJ/kgK"}
SLAB = {"shape": "slab", "thickness": "50 mm", "initial": "70 C", "medium": "2 C", "h": "25 W/m2K", **SOLID}
LOGGED = SLAB | {"medium": None, "medium_log": "air.csv"}
HAM = {"shape": "cylinder", "diameter": "100 mm", "food": "ham", "initial": "72 C"}
HAM["stages"] = [
    {"name": "Shower", "fluid": "spray", "medium": "15 C"},
    {"name": "blast", "medium": "-2 C", "h": "25 W/m2K"},
]


def find(name, values, **changes):
    return solve("product", name, **{key: value for key, value in (values | changes).items() if value is not None})


def write_log(rows, name="air.csv", heading="Time (min),Air (°C)"):
    Path(name).write_text("\n".join([heading, *(",".join(map(str, row)) for row in rows)]), encoding="utf-8")


def test_the_model_has_a_few_dozen_formulas():
    assert len(load_model("product").formulas) <= 72


@pytest.mark.filterwarnings("ignore:freezing is ignored")
@pytest.mark.parametrize("case", [case for case in REFERENCE if case["kind"] != "lethality"], ids=lambda c: c["kind"])
def test_the_reference_values(workdir, case):
    given, expected = dict(case["given"]), dict(case["expect"])
    if case["kind"] == "log":
        write_log(case["medium_log_min_degC"])
        given["medium_log"] = "air.csv"
    found = solve("product", list(expected), **given)
    assert found.pop("heat") == approx(expected.pop("heat"), rel=0.002)
    assert found == approx(expected, abs=0.1)


@pytest.mark.parametrize(
    ("air", "humidity", "wet_bulb"), [(30, 50, 22.0), (20, 30, 10.85), (80, 10, 39.8), (5, 80, 3.6)]
)
@pytest.mark.parametrize("surface", [{"h": "20 W/m2K"}, {"h": None, "air_speed": "3 m/s", "emissivity": 0}])
def test_a_wet_slab_settles_at_the_wet_bulb_of_a_psychrometric_chart(surface, air, humidity, wet_bulb):
    wet = {"wetness": "wet", "humidity": f"{humidity} %", "medium": f"{air} C", "initial": "30 C", "thickness": "1 m"}
    with pytest.warns(UserWarning, match="would not stay wet"):
        assert find("temperature", SLAB | surface | wet, time="1e5 h") == approx(wet_bulb, abs=0.15)


def test_at_its_wet_bulb_a_body_evaporates_all_the_heat_that_it_gets():
    wet = SLAB | {"wetness": 1, "humidity": "50 %", "medium": "30 C", "initial": "22 C"}
    rate = 25 * (30 - 22) / 2.449e6 / (1000 * 0.025)
    assert find("weight_loss", wet, time="10 h") == approx(rate * 36e3, rel=0.015)
    assert find("time", wet, weight_loss="1 %") == approx(0.01 / rate, rel=0.015)


def test_a_wet_surface_stays_below_boiling_and_a_wrapped_one_is_a_caution():
    oven = {"shape": "cylinder", "diameter": "100 mm", "food": "turkey", "initial": "4 C", "medium": "180 C"}
    oven |= {"air_speed": "3 m/s", "time": "70 min"}
    assert 60 < find("surface_temperature", oven, wetness="10 %") < 100
    with pytest.warns(UserWarning, match="would boil"):
        assert find("surface_temperature", oven) > 110
    assert find("surface_temperature", oven, air_speed=None, fluid="steam", medium="121 C") > 120


def test_h_follows_the_surface_of_a_lump_in_still_air():
    """In still air with no radiation h grows about as ΔT^⅓, so the late cooling is slower than the early."""
    lump = {"shape": "slab", "thickness": "2 mm", "food": "potato", "initial": "84 C", "medium": "20 C"}
    first, second, third = (
        find("time", lump, air_speed="0 m/s", emissivity=0, temperature=f"{t} C") for t in (52, 24, 22)
    )
    assert (third - second) / first == approx(16 ** (1 / 3), rel=0.15)


def test_the_media_rank_as_in_a_plant():
    block = {"shape": "brick", "thickness": "60 mm", "width": "200 mm", "length": "300 mm", "food": "cod"}
    block |= {"initial": "60 C", "medium": "5 C", "temperature": "10 C"}
    media = [
        {"air_speed": "0 m/s"},
        {"air_speed": "4 m/s"},
        {"fluid": "water"},
        {"fluid": "brine", "fluid_speed": "1 m/s"},
    ]
    times = [find("time", block | medium) for medium in [*media, {"h": "inf"}]]
    assert times == sorted(times, reverse=True)
    assert find("time", block, fluid="air", fluid_speed="4 m/s") == times[1]
    as_a_slab = block | {"shape": "slab", "width": None, "length": None}
    assert find("time", block, fluid="plate") == approx(find("time", as_a_slab, fluid="plate"), rel=0.005)


@pytest.mark.parametrize(("fluid", "medium", "goal"), [("spray", 0, 30), ("steam", 170, 90), ("brine", -45, 30)])
def test_a_medium_is_found_up_to_the_edge_of_its_range(fluid, medium, goal):
    values = SLAB | {"shape": "ellipsoid", "width": "0.1 m", "length": "0.1 m", "h": None, "fluid": fluid}
    values |= {"temperature": f"{goal} C", "medium": None}
    with warnings.catch_warnings(action="ignore"):
        time = find("time", values, medium=f"{medium} C")
        assert find("medium", values, time=f"{time} s") == approx(medium, abs=0.01)


def test_unequal_faces_against_the_series_of_the_can_model():
    can = {"diameter": "90 mm", "height": "60 mm", "conductivity": "0.5 W/mK", "diffusivity": "0.125 mm2/s"}
    can |= {"initial": "20 C", "medium": "90 C", "time": "50 min", "h": "40 W/m2K"}
    faces = {"top": {"h": "5 W/m2K"}, "bottom": "h: 300 W/m2K", "shape": "can"}
    for ours, theirs in (("center", "center"), ("slowest", "slowest"), ("mean", "mean")):
        expected = solve("can", "temperature", **can, h_top="5 W/m2K", h_bottom="300 W/m2K", position=theirs)
        assert find("temperature", can | faces, position=ours) == approx(expected, abs=0.1)


def test_an_insulated_bottom_is_one_face():
    values = SLAB | {"temperature": "5 C", "position": "slowest"}
    assert find("time", values, bottom="insulated") == approx(find("time", values, faces="one"), rel=1e-3)
    assert find("bottom.h", values, time=f"{find('time', values)} s") == approx(25, rel=0.01)


def test_a_container_is_its_faces():
    pan = SLAB | {"temperature": "5 C", "position": "slowest"}
    lid = find("time", pan, top={"packaging": "0.16 m2K/W"})
    assert find("time", pan, container="covered pan") == approx(lid, rel=0.002)
    assert find("time", pan, container="open pan") == approx(find("time", pan, top="wet"), rel=0.002)


@pytest.mark.parametrize(
    ("given", "size", "expected"),
    [
        ({"shape": "sphere"}, "diameter", (6 * 0.002 / math.pi) ** (1 / 3)),
        ({"shape": "can", "height": "0.2 m"}, "diameter", math.sqrt(4 * 0.002 / (math.pi * 0.2))),
        ({"shape": "brick", "thickness": "0.1 m", "length": "0.4 m"}, "width", 0.05),
        ({"shape": "brick", "proportions": "1 x 1 x 2"}, "length", 0.2),
        ({"shape": "ellipsoid", "proportions": [1, 1.5, 4]}, "width", 1.5 * (0.002 / math.pi) ** (1 / 3)),
        ({"shape": "brick", "proportions": "1:2:3", "mass": None, "width": "1 m"}, "mass", 750),
        ({"shape": "can", "can_size": "307x409", "mass": None}, "height", 4.5625 * 0.0254),
    ],
)
def test_sizes(given, size, expected):
    assert find(size, {"mass": "2 kg", "density": "1000 kg/m3"} | given) == approx(expected)


@pytest.mark.parametrize("sizes", [{"shape": "sphere"}, {"shape": "ellipsoid", "proportions": "1 x 1.3 x 2.5"}])
def test_a_mass_can_be_the_unknown(sizes):
    bird = sizes | {"food": "whole chicken", "initial": "38 C", "air_speed": "2 m/s", "temperature": "4 C"}
    time = f"{find('time', bird, mass='2 kg', medium='0 C')} s"
    assert find("mass", bird, time=time, medium="0 C") == approx(2, rel=1e-4)
    assert find("medium", bird, time=time, mass="2 kg") == approx(0, abs=1e-3)


def test_heat_and_load():
    assert find("heat", SLAB, time="1000 h") == approx(4000 * 68)
    assert find("heat", SLAB, medium="80 C", time="1000 h") == approx(-4000 * 10)
    assert find("load:kW", SLAB, mean_temperature="10 C", throughput="1800 kg/h") == approx(0.5 * 4 * 60)
    frozen = SLAB | dict.fromkeys(SOLID) | {"food": "cod", "medium": "-30 C", "time": "1000 h"}
    warm, cold = (solve("food", "enthalpy", food="cod", temperature=t) for t in ("70 C", "-30 C"))
    assert find("heat", frozen) == approx(warm - cold, rel=1e-4)


def test_a_part_of_a_stage_is_a_variable():
    short = find("time", HAM | {"shower.duration": "20 min"}, temperature="7 C")
    assert short == find("time", HAM, stages="15 C: spray: 20 min; -2 C: 25 W/m2K", temperature="7 C")
    assert find("shower.duration:min", HAM, temperature="7 C", time=f"{short} s") == approx(20, rel=1e-4)
    colder = HAM | {"shower.duration": "20 min", "temperature": "7 C", "time": f"{0.9 * short} s"}
    assert -10 < find("blast.medium", colder) < -2


def test_with_no_time_the_answer_is_for_the_end_of_the_process():
    timed = HAM | {"shower.duration": "20 min", "blast.duration": "3 h"}
    assert find("temperature", timed) == find("temperature", timed, time="200 min")
    goal = f"{find('temperature', timed)} C"
    assert find("shower.duration:min", timed | {"shower.duration": None}, temperature=goal) == approx(20, rel=1e-4)


def test_a_rule_sets_the_least_shower_and_the_longest_wait():
    def use(values, name, seconds):
        return find("rule_use", values | {name: f"{seconds} s"})

    ham = HAM | {"rule": "usda-appendix-b", "diameter": "112 mm"}
    least = find("shower.duration", ham)
    assert use(ham, "shower.duration", least) <= 1 < use(ham, "shower.duration", 0.99 * least)
    assert find("shower.duration", ham, diameter="50 mm") == 0
    waiting = ham | {"diameter": "50 mm", "stages": "name: wait, medium: 20 C, air_speed: 0 m/s; -2 C: 25 W/m2K"}
    longest = find("wait.duration", waiting)
    assert use(waiting, "wait.duration", longest) <= 1 < use(waiting, "wait.duration", 1.01 * longest)


def test_a_verdicts_margin_is_the_stated_uncertainties():
    pan = SLAB | dict.fromkeys(SOLID) | {"food": "soup", "rule": "fda", "property_temperature": "20 C"}
    k = find("conductivity", {"food": "soup"})
    assert find("rule_use", pan) == approx(find("rule_use", pan, conductivity=f"{0.9 * k} W/mK"), rel=1e-4)
    assert find("rule_use", pan, conductivity_uncertainty=0) == approx(find("rule_use", pan, conductivity=f"{k} W/mK"))


def test_a_long_noisy_log_gives_the_answer_of_its_mean(workdir):
    noise = np.random.default_rng(1).normal(0, 0.5, 14_401)
    minutes = np.arange(len(noise)) / 10
    write_log(zip(minutes, (2 + noise + 3 * np.sin(minutes * 2)).round(2), strict=True))
    assert find("time", LOGGED, temperature="10 C") == approx(find("time", SLAB, temperature="10 C"), rel=0.003)


def test_a_stage_with_no_medium_follows_the_log(workdir):
    write_log([(0, 50, 2), (600, 50, 2)], heading="Time (min),Oven (C),Air (C)")
    stages = [["15 C", "300 W/m2K", "20 min"], {"h": "25 W/m2K"}]
    expected = find("temperature", SLAB, h=None, medium=None, stages=[stages[0], ["2 C", "25 W/m2K"]], time="3 h")
    assert find("temperature", LOGGED, h=None, stages=stages, time="3 h", medium_column="air") == approx(
        expected, abs=0.01
    )
    with pytest.raises(ValueError, match=r"several probes.*medium_column="):
        find("temperature", LOGGED, time="3 h")


def test_a_lost_reading_of_the_medium_is_a_warning(workdir):
    write_log([(0, 2), (60, "---"), (120, 2), (240, 2)])
    with pytest.warns(UserWarning, match="air.csv:3: skipped 1 row"):
        find("temperature", LOGGED)
    assert "air.csv:3: skipped 1 row" in build_scene(load_spec(chart(LOGGED))).warnings[0].message


@pytest.mark.parametrize(
    ("rows", "outcome"),
    [
        ([(m, 1) for m in range(0, 600, 5)], "meets"),
        ([(m, 1) for m in range(0, 100, 5)], "log ends after"),
        ([(m, 25) for m in range(0, 300, 5)], "fails"),
        ([(m, 1) for m in range(0, 600, 5) if not 60 < m < 150], "line 15"),
        ([(m, "14.0*" if m == 400 else 1) for m in range(0, 600, 5)], "line 83"),
        ([(0, 1), (60, "---"), (120, 1), (600, 1)], "line 4"),
    ],
)
def test_a_log_that_is_short_or_in_doubt_passes_nothing(workdir, rows, outcome):
    write_log(rows)
    pan = LOGGED | {"rule": "fda", "thickness": "30 mm"}
    if outcome in ("meets", "fails"):
        assert (find("rule_use", pan) <= 1) == (outcome == "meets")
    else:
        with pytest.raises(ValueError, match=f"cannot be judged.*{outcome}"):
            find("rule_use", pan)


def chart(given, **keys):
    axes = {"x": {"var": "time", "unit": "h", "range": [0, 4]}, "y": {"var": "temperature", "range": ["0 C", "80 C"]}}
    stated = {key: value for key, value in given.items() if value is not None}
    return {"chartgen": 1, "model": "product", "given": stated, **axes, "layers": [{"curve": {}}], **keys}


def test_a_specs_log_is_seen_from_its_folder_and_counts_as_its_input(workdir):
    Path("line").mkdir()
    spec, prints = Path("line/chart.yaml"), set()
    spec.write_text(json.dumps(chart(LOGGED)))
    for air in (2, 3):
        write_log([(0, air), (240, air)], "line/air.csv")
        prints.add(fingerprint(load_spec(spec).spec))
    assert len(prints) == 2
    assert Path("line/air.csv") in inputs_of(spec)
    assert "air.csv" in build_scene(load_spec(spec)).footer["Conditions"]


def test_slowest_keeps_the_fingerprint_of_center():
    assert len({fingerprint(load_spec(chart(SLAB | {"position": word})).spec) for word in ("center", "slowest")}) == 1


def test_a_refusal_points_at_the_value_to_mend(write_spec):
    text = json.dumps(chart(SLAB | {"h": None, "fluid": "water", "medium": "-3 C"}), indent=1)
    line = 1 + next(number for number, words in enumerate(text.splitlines()) if "-3 C" in words)
    with pytest.raises(
        SpecError, match=f"a.yaml:{line}:.*water freezes at 0 °C; give a warmer medium, or fluid = brine"
    ):
        build_scene(load_spec(write_spec(text=text)))


BRICK = {"shape": "brick", "width": "0.1 m", "length": "0.2 m"}
STAGED = {"medium": None, "h": None}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (BRICK | {"mass": "1 kg"}, "leave out the mass, or the size"),
        ({"mass": "1 kg"}, "no mass; give shape = brick"),
        ({"shape": "brick", "mass": "1 kg"}, "give all but one of them, or proportions"),
        ({"shape": "brick", "proportions": "1 x 2"}, "needs 3 proportions"),
        ({"shape": "brick", "proportions": "1 x 2 x 3", "mass": "1 kg"}, "keep only one of thickness and mass"),
        ({"proportions": "1 x 0"}, "numbers above 0"),
        ({"can_size": "307x409"}, "give shape = can"),
        ({"can_size": "317x409"}, "inches and sixteenths"),
        ({"fluid": "water", "medium": "-1 C"}, "water freezes at 0 °C"),
        ({"fluid": "water", "h": None, "air_speed": "1 m/s"}, "give fluid_speed"),
        ({"fluid": "oil"}, "unknown fluid"),
        ({"medium": "180 C", "wetness": "wet", "humidity": "50 %"}, r"10\.1 % at most"),
        ({"humidity": 85}, "from 0 to 1"),
        ({"sides": "wet"}, "has no sides"),
        ({"top": "hot"}, "a face is insulated"),
        ({"faces": "one", "bottom": "wet"}, "insulates the bottom"),
        ({"container": "pail", "wetness": "wet"}, "no open face"),
        ({"shower.duration": "1 min"}, "give stages"),
        (STAGED | {"stages": HAM["stages"]}, 'stage "Shower": give a duration'),
        (STAGED | {"stages": HAM["stages"], "showr.duration": "1 min"}, 'did you mean "shower"'),
        (STAGED | {"stages": HAM["stages"], "shower.duratoin": "1 min"}, 'did you mean "shower.duration"'),
        (STAGED | {"stages": [HAM["stages"][1]] * 2}, "a name of its own"),
        (STAGED | {"stages": "-2 C: spray"}, "stage 1: a water spray freezes"),
        (STAGED | {"stages": "15 C: 500 W/m2K", "wetness": "wet"}, "name the stage's fluid"),
        ({"medium_log": "air.csv"}, "medium cannot be used with medium_log"),
        (LOGGED | {"medium_log": "lost.csv"}, "there is no file"),
        (LOGGED | {"time": "3 h"}, "air.csv ends after 60 min, but the process runs until 180 min"),
        (LOGGED | {"time": None, "temperature": "5 C"}, "log ends after 60 min, before the product reaches 5 °C"),
    ],
)
def test_refusals(workdir, changes, message):
    write_log([(0, 2), (60, 2)])
    with pytest.raises(ValueError, match=message):
        find("mean_temperature", SLAB | {"time": "1 h"} | changes)


def test_simulate_gives_the_series():
    history = chartgen.simulate(**SLAB, time="2 h")
    fo = 1.25e-7 * history.time / 0.025**2
    assert history.time[[0, -1]] == approx([0, 7200])
    for found, position in ((history.center, 0), (history.mean, "mean"), (history.temperature(0.5), 0.5)):
        assert found == approx(2 + 68 * chartgen.theta("slab", 1.25, fo, position), abs=1e-3)
    assert history.heat[-1] == approx(
        np.trapezoid(25 * (history.surface - history.medium), history.time) / 25, rel=1e-3
    )


@pytest.mark.parametrize(
    ("changes", "end"),
    [
        ({"temperature": "10 C"}, 5000 * brentq(lambda fo: 68 * chartgen.theta("slab", 1.25, fo) - 8, 1, 9)),
        (STAGED | {"stages": "15 C: 500 W/m2K: 10 min; 2 C: 2 m/s: 1 h"}, 4200),
    ],
)
def test_simulate_ends_at_a_target_or_with_the_stages(changes, end):
    given = {key: value for key, value in (SLAB | changes).items() if value}
    assert chartgen.simulate(**given).time[-1] == approx(end)


def test_simulate_writes_the_same_as_csv_and_never_over_its_log(run_cli):
    write_log([(0, 2), (90, 12)])
    given = {key: value for key, value in LOGGED.items() if value}
    words = [f"{key}={value}" for key, value in given.items()]
    assert run_cli("simulate", *words, "-o", "history.csv").exit_code == 0
    rows = list(csv.DictReader(Path("history.csv").read_text(encoding="utf-8").splitlines()))
    assert [float(row["center [°C]"]) for row in rows] == approx(chartgen.simulate(**given).center)
    assert (rows[-1]["time [s]"], rows[-1]["medium [°C]"]) == ("5400", "12")
    assert run_cli("simulate", *words, "-o", "air.csv").exit_code == 2
    assert Path("air.csv").read_text(encoding="utf-8").startswith("Time")
