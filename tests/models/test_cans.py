import numpy as np
import pytest
from scipy.integrate import quad

from chartgen import solve, theta

FOOD = {"conductivity": "0.5 W/(m K)", "diffusivity": "0.15 mm2/s", "initial": "20 °C"}
CAN = FOOD | {"diameter": "80 mm", "height": "60 mm", "h": "50 W/(m2 K)"}
SCHEDULE = "0 min: 20 °C; 10 min: 90 °C; 40 min: 90 °C; 40 min: 10 °C"


def center_theta(seconds):
    return theta("cylinder", 4, 0.15e-6 * seconds / 0.04**2) * theta("slab", 3, 0.15e-6 * seconds / 0.03**2)


def test_the_ends_take_the_sides_h_unless_given_their_own():
    found = solve("can", "temperature", **CAN, medium="90 °C", time="30 min")
    assert found == pytest.approx(90 - 70 * center_theta(1800))


def test_a_can_on_an_insulating_tray_is_half_of_one_twice_as_tall():
    on_tray = solve("can", ["cold_spot", "slowest_level"], **CAN, h_bottom="0 W/m2K", medium="90 °C", time="30 min")
    tall = solve("product", "temperature", **CAN | {"height": "120 mm"}, shape="can", medium="90 °C", time="30 min")
    assert on_tray == pytest.approx({"cold_spot": tall, "slowest_level": 0}, abs=1e-7)


def test_the_h_of_one_end_can_be_the_unknown():
    case = CAN | {"medium": "90 °C", "time": "30 min"}
    mean = solve("can", "mean_temperature", **case, h_bottom="12 W/m2K")
    assert solve("can", "h_bottom", **case, mean_temperature=f"{mean!r} °C") == pytest.approx(12)


@pytest.mark.parametrize("model", ["can", "can-grid"])
@pytest.mark.parametrize(("medium", "inner", "outer"), [(90, "cold_spot", "hot_spot"), (0, "hot_spot", "cold_spot")])
def test_the_spots_swap_between_heating_and_cooling(model, medium, inner, outer):
    case = CAN | {"medium": f"{medium} °C", "time": "30 min"}
    spots = solve(model, [inner, outer], **case)
    expected = [solve("product", "temperature", shape="can", position=place, **case) for place in ("center", "corner")]
    assert [spots[inner], spots[outer]] == pytest.approx(expected, abs=0.1)


@pytest.mark.parametrize("minutes", [8, 35, 70])
def test_a_schedule_is_the_superposition_of_exact_steps(minutes):
    t = minutes * 60
    ramp = quad(lambda start: 70 / 600 * (1 - center_theta(t - start)), 0, min(t, 600))[0]
    expected = 20 + ramp - 80 * (1 - center_theta(max(t - 2400, 0)))
    assert solve("can-grid", "temperature", **CAN, schedule=SCHEDULE, time=f"{t} s") == pytest.approx(expected, abs=0.1)


def test_a_schedule_can_be_rows_and_gives_its_own_temperature():
    rows = [{"time": "0 h", "medium": "32 °F"}, ["1 h", "212 °F"]]
    found = [solve("can-grid", "scheduled", schedule=rows, time=time) for time in ("15 min", "3 h")]
    assert np.array(found) == pytest.approx([25, 100])


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"step": 0.01}, "the largest stable step is"),
        ({"radial_cells": 90, "axial_cells": 90}, "at most 2500 cells"),
        ({"radial_cells": 500}, "from 2 to 100"),
        ({"radial_cells": 6.5}, "whole numbers"),
        ({"schedule": "5 min: 20 °C; 1 min: 30 °C"}, "row 2 of schedule: the time runs backward"),
        ({"schedule": "5 min: 20"}, "row 1 of schedule: medium: .*needs a unit"),
        ({"schedule": [{"time": "1 s"}]}, "needs time and medium"),
        ({"medium": "90 °C"}, "medium"),
    ],
)
def test_a_bad_grid_or_schedule_is_refused(changes, message):
    with pytest.raises(ValueError, match=message):
        solve("can-grid", "temperature", **CAN, **{"schedule": SCHEDULE, "time": "1 h"} | changes)
