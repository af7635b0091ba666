"""Fits to curves whose h, f and j are known."""

from dataclasses import replace
from datetime import datetime

import numpy as np
import pytest
from pytest import approx

import chartgen
from chartgen.fitting.curve.calibrate import calibrate


def without(values, *names):
    return {name: value for name, value in values.items() if name not in names}


@pytest.mark.parametrize("shape", ["slab", "cylinder", "sphere", "can", "brick"])
@pytest.mark.parametrize("bi", [0.2, 1, 5])
def test_h_f_and_j_come_back(curve, shape, bi):
    truth = curve(shape, bi, seed=int(10 * bi))
    result = calibrate(truth.log, truth.values)
    assert result.series.estimate.value == approx(truth.h, rel=0.02)
    assert result.line.f.value == approx(truth.f, rel=0.03)
    assert result.line.j.value == approx(truth.j, rel=0.08 if shape in ("can", "brick") else 0.03)
    assert result.warnings == ()


@pytest.mark.parametrize(("memory", "widest"), [(0, 0.006), (0.8, 0.025)])
def test_the_interval_covers_the_truth_and_is_narrow(curve, memory, widest):
    truths = [curve("slab", 1, seed, memory=memory) for seed in range(40)]
    estimates = [calibrate(truth.log, truth.values).series.estimate for truth in truths]
    assert sum(estimate.low < 20 < estimate.high for estimate in estimates) >= 35
    assert np.median([estimate.high / estimate.low - 1 for estimate in estimates]) < widest


def test_heating(curve):
    truth = curve("sphere", 2, initial=20, medium=121)
    result = calibrate(truth.log, truth.values)
    assert [result.found[name].value for name in ("h", "f", "j")] == approx([40, truth.f, truth.j], rel=0.02)


def test_conductivity_and_bi(curve):
    truth = curve("cylinder", 4)
    found = calibrate(truth.log, without(truth.values, "conductivity") | {"h": "80 W/m2K"}, ["bi"]).found
    assert (found["conductivity"].value, found["bi"].value) == approx((0.5, 4), rel=0.01)


def test_packaging_is_not_counted_in_h(curve):
    truth = curve("slab", 1)  # 1/20 = 1/40 + 0.025
    assert calibrate(truth.log, truth.values | {"packaging": "0.025 m2 K/W"}).found["h"].value == approx(40, rel=0.02)


def test_a_wrong_first_reading_is_not_taken_for_the_initial_temperature(curve):
    truth = curve("slab", 1)
    truth.log.temperature[0] = 65.3
    assert calibrate(truth.log, truth.values).initial == approx(65, abs=0.1)


@pytest.mark.parametrize("keep", [(), ("shape", "thickness", "conductivity", "density", "specific_heat")])
def test_the_medium_is_fitted(curve, keep):
    truth = curve("slab", 1)
    result = calibrate(truth.log, {name: truth.values[name] for name in keep})
    assert (result.medium_origin, result.warnings) == ("fitted", ())
    assert 4.5 < result.medium.low < 5 < result.medium.high < 5.5


def test_the_medium_is_the_mean_of_its_column(curve):
    truth = curve("slab", 1)
    log = replace(truth.log, medium=np.tile([4.5, np.nan, 5.5, 5.0], 25))
    result = calibrate(log, without(truth.values, "medium"))
    assert (result.medium.value, result.medium_origin, result.warnings) == (5, "column", ())
    assert result.found["h"].value == approx(20, rel=0.02)


def test_a_window_leaves_time_zero_in_place(curve):
    truth = curve("sphere", 5)
    result = calibrate(truth.log, truth.values | {"window": "20 min to 40 min"})
    assert 1200 <= result.line.start < result.line.end <= 2400
    assert (result.found["h"].value, result.line.j.value) == approx((100, truth.j), rel=0.03)


@pytest.mark.parametrize("start", ["20 min", "00:10", "12:10 AM", "2024-06-01 00:10:00"])
def test_start_removes_a_wait(curve, log_of, start):
    truth = curve("cylinder", 2)
    time, readings = np.r_[0:1200:60, truth.log.time + 1200], np.r_[[65] * 20, truth.log.temperature]
    log = log_of(time, readings, began=datetime(2024, 5, 31, 23, 50))
    assert any("give start" in warning for warning in calibrate(log, truth.values).warnings)
    result = calibrate(log, truth.values | {"start": start})
    assert (result.time[0], result.warnings) == (-1200, ())
    assert result.found["h"].value == approx(40, rel=0.02)


def test_a_few_uneven_readings_suffice(curve, log_of):
    truth, rows = curve("slab", 1), [0, 3, 10, 14, 25, 28, 40, 47, 50, 66, 70, 85]
    result = calibrate(log_of(truth.log.time[rows], truth.log.temperature[rows]), truth.values)
    assert (result.found["h"].value, result.line.f.value) == approx((20, truth.f), rel=0.02)


def test_a_long_log_with_a_long_tail(curve):
    truth = curve("slab", 1, rows=200_000, down_to=1e-30)
    result = calibrate(truth.log, truth.values)
    assert (result.found["h"].value, result.line.f.value) == approx((20, truth.f), rel=0.01)
    assert len(result.time) == 200_000


def test_a_food_that_freezes(log_of):
    values = {"shape": "slab", "thickness": "50 mm", "food": "potato", "medium": "-25 °C"}
    levels = np.r_[29:1:-1, -0.5, -1, -2, -5, -10]
    known = values | {"h": "25 W/m2K", "initial": "30 °C"}
    times = [0, *(chartgen.solve("product", "time", temperature=f"{level} °C", **known) for level in levels)]
    result = calibrate(log_of(times, [30, *levels]), values)
    assert "plateau" in result.warnings[0]
    assert result.found["h"].value == approx(25, rel=0.02)
