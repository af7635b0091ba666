import csv
from pathlib import Path

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from chartgen import solve
from chartgen.scene.build import build_scene
from chartgen.spec.load import load_spec

with (Path(__file__).parents[1] / "reference" / "conveyor.csv").open(encoding="utf-8") as file:
    ROWS = list(csv.DictReader(file))

U = "Btu/(h ft2 F)"
COLUMNS = {
    "process": ("process", ""),
    "thickness_in": ("thickness", "in"),
    "U_Btu_per_h_ft2_F": ("h", U),
    "air_on_F": ("air_temperature", "F"),
    "air_rise_F": ("air_rise", "F"),
    "velocity_ft_per_s": ("air_speed", "ft/s"),
    "air_cfm_per_ton": ("air_flow", "cfm/ton"),
    "time_h": ("belt_time", "h"),
    "load_ton": ("load", "ton"),
    "fanning_friction_factor": ("friction", ""),
    "evaporator": ("coil", ""),
    "evaporator_count": ("coils", ""),
    "beef_initial_F": ("initial", "F"),
    "beef_final_mean_F": ("final", "F"),
    "enthalpy_removed_Btu_per_lb": ("duty", "Btu/lb"),
}
METHODS = {"A1": {"method": "lumped"}, "A3_10_sections": {"method": "sections", "sections": 10}}
GROUP_A = {"process": "chill", "thickness": "2.8 in", "air_speed": "18 ft/s", "air_flow": "700 cfm/ton"}


def computed(row):
    given = {name: f"{row[column]} {unit}".strip() for column, (name, unit) in COLUMNS.items() if row[column]}
    match row["model"], row["quantity"]:
        case "film", _:
            return solve("air", f"h:{U}", **given, temperature=f"{row['air_mean_F']} F")
        case "air", _:
            return solve("air", "air_rise:F", temperature=given["air_temperature"], air_flow=given["air_flow"])
        case "properties", "enthalpy_drop":
            return solve("beef", "duty:Btu/lb", initial=given["initial"], temperature=given["final"])
        case "properties", _:
            return solve("beef", "temperature:F", initial=given["initial"], duty=given["duty"])
        case "balance", quantity:
            given |= {"plant": "catalog", "condensing_unit": row["process"][0] + row["condensing_unit_nominal_ton"]}
            if name := {"evaporating_temperature": "evaporating", "air_on": "air_temperature"}.get(quantity):
                return solve("conveyor", f"{name}:F", **given)
            parts = solve("conveyor", ["compressor_power:hp/ton", "coil_fan_power:hp/ton"], **given)
            return sum(parts.values()) * float(row["load_ton"])
        case "fan", _:
            # The row gives the air's mean, and the rise is (460 + t_on)·a/(1 − a).
            a = 20.98891 / float(row["air_cfm_per_ton"])
            air_on = (float(row["air_mean_F"]) + 460) / (1 + a / (1 - a) / 2) - 460
            per_ton = solve("conveyor", "belt_fan_power:hp/ton", **given, air_temperature=f"{air_on} F")
            return per_ton * float(row["load_ton"])
        case model, quantity:
            find = {"time": "time:h", "total_power": "power:hp/ton"}[quantity]
            return solve("conveyor", find, **given, **METHODS.get(model, {}))


@pytest.mark.filterwarnings("ignore:Bi is over 0.1", "ignore:the surface starts to freeze")
@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row['case']}-{row['model']}")
def test_the_reference_is_met(row):
    assert computed(row) == pytest.approx(float(row["value"]), abs=float(row["absolute_tolerance_in_value_unit"]))


def stepped(inches, u, air_on, rise, cells=60):
    """Hours, core and surface when the mean has gone from 100 to 40 °F, by the method of lines."""
    dx = inches / 24 / cells
    widths = dx * np.r_[0.5, np.ones(cells - 1), 0.5]

    def left(_, t):
        return np.average(t, weights=widths) - 40

    def rates(_, t):
        air = air_on + rise * left(_, t) / 60
        return -np.diff(np.r_[0, -0.28 * np.diff(t) / dx, u * (t[-1] - air)]) / (65 * 0.85 * widths)

    left.terminal = True
    run = solve_ivp(rates, (0, 50), np.full(cells + 1, 100.0), "LSODA", events=left, rtol=1e-8, atol=1e-8)
    return run.t[-1], run.y[0, -1], run.y[-1, -1]


@pytest.mark.parametrize(("inches", "u", "air_on", "rise"), [(2.8, 5, 24, 15), (5, 12, 0, 30), (1, 3, 38, 0)])
@pytest.mark.filterwarnings("ignore:the surface starts to freeze")
def test_the_chilled_core_and_surface_agree_with_the_method_of_lines(inches, u, air_on, rise):
    air = {"h": f"{u} {U}", "air_temperature": f"{air_on} F", "air_rise": f"{rise} F"}
    found = solve("conveyor", ["time:h", "core:F", "surface:F"], process="chill", thickness=f"{inches} in", **air)
    hours, core, surface = stepped(inches, u, air_on, rise)
    assert found.pop("time") == pytest.approx(hours, rel=5e-4)
    assert found == pytest.approx({"core": core, "surface": surface}, abs=0.01)


def test_a_thick_slab_at_a_mean_of_40_has_a_warm_core_and_a_surface_below_freezing():
    air = {"air_temperature": "10 F", "air_flow": "700 cfm/ton", "air_speed": "20 ft/s"}
    with pytest.warns(UserWarning, match="the surface starts to freeze"):
        found = solve("conveyor", ["core:F", f"h:{U}", "air_rise:F"], process="chill", thickness="4 in", **air)
    _, core, surface = stepped(4, found["h"], 10, found["air_rise"])
    assert found["core"] == pytest.approx(core, abs=0.01)
    assert (round(core), round(surface)) == (49, 24)


@pytest.mark.parametrize("process", ["chill", "freeze"])
def test_the_subtitle_names_the_process_in_place_of_the_footer(process):
    given = {"process": process, "thickness": "2 in", "air_temperature": "-20 F", "air_rise": "0 F"}
    axes = {"x": {"var": "h", "unit": U, "range": [1, 10]}, "y": {"var": "time", "unit": "h", "range": [0, 20]}}
    scene = build_scene(load_spec({"chartgen": 1, "model": "conveyor", "given": given, **axes}))
    assert scene.subtitle == f"For slabs of beef that {process} on a belt"
    assert process not in scene.footer["Conditions"]


def test_a_curve_is_broken_from_where_the_surface_starts_to_freeze():
    given = {"process": "chill", "thickness": "4 in", "air_temperature": "10 F", "air_rise": "0 F"}
    axes = {"x": {"var": "h", "unit": U, "range": [1, 10]}, "y": {"var": "time", "unit": "h", "range": [0, 15]}}
    scene = build_scene(load_spec({"chartgen": 1, "model": "conveyor", "given": given, **axes}))
    (curve,) = scene.panels[0].families[0].curves
    assert curve.cautions == ("", "the surface starts to freeze")
    border = curve.pieces[0][-1, 0] - 1e-3
    assert solve("conveyor", "surface:F", **given, h=f"{border} {U}") == pytest.approx(28, abs=0.01)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"air_temperature": "41 F"}, "too warm ever to finish: it must be below 40 °F"),
        ({"process": "freeze", "air_temperature": "0 F"}, "too warm ever to finish: it must be below -3.3"),
        ({"air_flow": "100 cfm/ton"}, "too little air: it would leave warmer"),
        ({"process": "freeze", "air_temperature": "-5 F", "air_flow": "230 cfm/ton"}, "too little air: part of"),
        ({"initial": "35 F"}, "no warmer than its end"),
    ],
)
def test_a_process_that_never_ends_says_why(changes, message):
    with pytest.raises(ValueError, match=message):
        solve("conveyor", "time", **GROUP_A | {"air_temperature": "24 F"} | changes)


@pytest.mark.filterwarnings("ignore:the surface starts to freeze")
def test_a_point_beyond_the_equipments_data_is_answered_with_a_warning():
    with pytest.warns(UserWarning, match="beyond the equipment.s data"):
        solve("conveyor", "power", **GROUP_A, air_temperature="-10 F")
    with pytest.warns(UserWarning, match="beyond the unit.s data"):
        evaporating = solve("refrigeration", "evaporating:F", condensing_unit="c25", load="50 ton")
    assert evaporating == pytest.approx(56.43, abs=0.02)


def test_a_capacity_is_refused_where_its_parabola_has_turned_back_up():
    with pytest.raises(ValueError, match="far beyond the data of F50"):
        solve("refrigeration", "load", condensing_unit="f50", evaporating="-70 F")


@pytest.mark.filterwarnings("ignore:the evaporating temperature is beyond")
@pytest.mark.parametrize("unit", ["c75", "c100"])
def test_the_units_that_figure_10_leaves_out_condense_near_c50(unit):
    for evaporating in range(-10, 41, 5):
        own, drawn = (
            solve("refrigeration", "condensing:F", condensing_unit=name, evaporating=f"{evaporating} F")
            for name in (unit, "c50")
        )
        assert own == pytest.approx(drawn, abs=1.2)


def test_a_chart_marks_the_lumped_method_from_a_biot_number_of_a_tenth():
    spec = {
        "chartgen": 1,
        "model": "conveyor",
        "given": {"process": "chill", "method": "lumped", "air_temperature": "10 F", "air_rise": "0 F"},
        "x": {"var": "h", "unit": U, "range": [0.3, 2]},
        "y": {"var": "time", "unit": "h", "range": [0, 10]},
        "layers": [{"curves": {"var": "thickness", "unit": "in", "values": [1]}}],
    }
    (curve,) = build_scene(load_spec(spec)).panels[0].families[0].curves
    valid, doubtful = curve.pieces
    assert curve.cautions == ("", "Bi is over 0.1, where the lumped model does not hold")
    assert valid[-1].tolist() == doubtful[0].tolist()
    assert valid[-1, 0] == pytest.approx(0.1 * 0.28 * 24, abs=1e-4)
