import csv
import re
from pathlib import Path

import numpy as np
import pytest

from chartgen import solve
from chartgen.papers.ganni import air, beef, freezing, optimum
from chartgen.scene.build import build_scene
from chartgen.spec.load import load_spec

with (Path(__file__).parents[1] / "reference" / "conveyor_optimum.csv").open(encoding="utf-8") as file:
    ROWS = list(csv.DictReader(file))

ENDS = {"chill": (100, 40), "freeze": (45, float(beef.temperature_at(beef.enthalpy(45) - 120)))}
SETTINGS = {"air_temperature": "F", "air_speed": "ft/s", "air_flow": "cfm/ton"}
GROUP_A = {"thickness": "2.8 in"}
each_process = pytest.mark.parametrize("process", ENDS)


def column(process, name):
    return np.array([float(row[name] or "nan") for row in ROWS if row["process"] == process])


def reference_optima(process, flow=None):
    jobs = column(process, "thickness_in"), column(process, "time_h")
    return optimum.optimum(process, *jobs, *ENDS[process], flow=flow)


def near(process, name, **tolerance):
    return pytest.approx(column(process, name), nan_ok=True, **tolerance)


@each_process
def test_the_reference_is_met_with_a_free_flow(process):
    best = reference_optima(process)
    assert best.status.tolist() == [getattr(optimum, r["status"].upper()) for r in ROWS if r["process"] == process]
    assert best.power == near(process, "power_hp_per_ton", rel=0.005)
    assert best.speed == near(process, "velocity_ft_per_s", rel=0.1)
    assert best.flow == near(process, "air_cfm_per_ton", rel=0.15)
    assert best.air_on == near(process, "air_on_F", abs=1)
    assert best.air_off == near(process, "air_off_F", abs=1)
    assert best.evaporating == near(process, "evaporating_F", abs=1)
    assert 100 * (best.coil_fan + best.belt_fan) / best.power == near(process, "fan_share_percent", abs=0.5)


@each_process
def test_the_reference_is_met_at_700_cfm_per_ton(process):
    best = reference_optima(process, 700)
    assert best.power == near(process, "power_at_700cfm_hp_per_ton", rel=0.005)
    assert best.speed == near(process, "velocity_at_700cfm_ft_per_s", rel=0.1)
    assert best.air_on == near(process, "air_on_at_700cfm_F", abs=1)
    assert ((best.status == optimum.TOO_SHORT) == np.isnan(best.power)).all()


@pytest.mark.parametrize(
    ("process", "time", "spans"),
    [
        ("chill", "4 h", [(22.8, 27.3), (16, 23), (530, 930)]),
        ("freeze", "8 h", [(-9, -6), (21.5, 29), (880, 1500)]),
    ],
)
def test_the_settings_within_one_percent_of_the_least_power(process, time, spans):
    find = [f"{end}_{name}:{unit}" for name, unit in SETTINGS.items() for end in ("lowest", "highest")]
    found = np.reshape([*solve("conveyor-optimum", find, process=process, time=time, **GROUP_A).values()], (3, 2))
    for span, expected, tolerance in zip(found, spans, (0.5, 0.5, 20), strict=True):
        assert span == pytest.approx(expected, abs=tolerance)


@each_process
def test_the_optimum_has_no_jitter_along_time(process):
    best = optimum.optimum(process, 3, np.geomspace(4, 16, 150), *ENDS[process])
    for curve in (best.power, best.speed, best.flow, best.air_on):
        assert np.abs(np.diff(curve, 4)).max() < 1e-5 * np.ptp(curve)
    assert (np.diff(best.power) < 0).all()


@pytest.mark.parametrize(
    ("process", "inches", "hours", "others"),
    [
        ("chill", 2.8, 4, {}),
        ("chill", 1.5, 2, {"initial": "90 F", "final": "36 F", "load": "20 ton", "friction": 0.02}),
        ("freeze", 2, 3, {}),
        ("freeze", 5, 12, {}),
    ],
)
def test_the_optimums_settings_give_its_time_and_power_in_the_direct_model(process, inches, hours, others):
    job, results = (
        {"process": process, "thickness": f"{inches} in", **others},
        ["power", "belt_area", "core", "surface"],
    )
    best = solve("conveyor-optimum", [*map(":".join, SETTINGS.items()), *results], **job, time=f"{hours} h")
    settings = {name: f"{best[name]} {unit}" for name, unit in SETTINGS.items()}
    expected = {"time": hours} | {name: best[name] for name in results}
    assert solve("conveyor", ["time:h", *results], **job, **settings) == pytest.approx(expected, rel=1e-3)


def test_a_time_too_short_says_so():
    with pytest.raises(ValueError, match="2 h is too short for the plant: a slab of 4 in"):
        solve("conveyor-optimum", "power", process="chill", thickness="4 in", time="2 h")


@pytest.mark.parametrize(
    ("process", "inches", "hours", "message"),
    [
        ("freeze", 2.8, 16, "above the equipment.s data"),
        ("chill", 1, 12, "speed is at the limit"),
        ("chill", 5.5, 10, "thickness is outside"),
        ("chill", 4, 4, "surface starts to freeze"),
    ],
)
def test_an_optimum_outside_the_valid_range_comes_with_a_warning(process, inches, hours, message):
    with pytest.warns(UserWarning) as caught:
        solve("conveyor-optimum", "power", process=process, thickness=f"{inches} in", time=f"{hours} h")
    assert any(re.search(message, str(warning.message)) for warning in caught)


def test_a_chart_leaves_out_the_times_that_are_too_short():
    spec = {
        "chartgen": 1,
        "model": "conveyor-optimum",
        "given": {"process": "chill"},
        "x": {"var": "time", "unit": "h", "range": [1, 6]},
        "y": {"var": "evaporating", "unit": "F", "range": [-20, 40]},
        "layers": [{"curves": {"var": "thickness", "unit": "in", "values": [4]}}],
    }
    (curve,) = build_scene(load_spec(spec)).panels[0].families[0].curves
    crusted, sound = curve.pieces
    assert curve.cautions == ("the surface starts to freeze", "")
    border = {"process": "chill", "thickness": "4 in", "time": f"{sound[0, 0] + 1e-3} h"}
    assert solve("conveyor-optimum", "surface:F", **border) == pytest.approx(28, abs=0.01)
    # The plant's data end at −4 °F, and the reference has −3.80 °F at 3 h.
    assert crusted[0].tolist() == pytest.approx([2.985, -4], abs=0.02)
    assert sound[-1, 0] == pytest.approx(6)


def charted(process, longest, flow=None):
    """The thicknesses, times and optima of figures 25 to 30."""
    inches, hours = np.meshgrid([1, 1.5, 2, 3, 4, 5], np.geomspace(0.3, longest, 150))
    return inches, hours, optimum.optimum(process, inches, hours, *ENDS[process], flow=flow)


def test_the_air_quantity_that_the_chilling_sheets_state():
    *_, best = charted("chill", 12)
    assert [np.nanmin(best.flow), np.nanmax(best.flow)] == pytest.approx([460, 840], abs=6)


def test_what_the_freezing_sheets_state_of_700_cfm_per_ton():
    inches, hours, best = charted("freeze", 25)
    assert [np.nanmin(best.flow), np.nanmax(best.flow)] == pytest.approx([830, 1230], abs=10)
    assert round(100 * np.nanmax(charted("freeze", 25, 700)[2].power / best.power - 1)) == 4
    solid = best.status == optimum.OK
    air_on, speed, rise = best.air_on[solid], best.speed[solid], air.rise(best.air_on[solid], 700)
    slower = freezing.freeze(inches[solid], air.overall_coefficient(speed, air_on + rise / 2), air_on, rise, 45, 120)
    assert round(100 * np.max(slower.time / hours[solid] - 1)) == 10
