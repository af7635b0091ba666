"""Logs that cannot tell, and questions that cannot be asked."""

import math
from dataclasses import replace

import numpy as np
import pytest

from chartgen.errors import InputError
from chartgen.fitting.curve.calibrate import calibrate
from chartgen.fitting.result import NoFit

MINUTES = np.arange(200) * 60.0


def warnings_of(log, values):
    return "\n".join(calibrate(log, values).warnings)


def test_a_high_bi_gives_only_a_bound(curve):
    truth = curve("sphere", 100)
    result = calibrate(truth.log, truth.values)
    assert not result.series.is_determined
    assert 100 < result.series.estimate.low < truth.h < result.series.estimate.high == math.inf
    assert "only a lower bound" in result.warnings[0]


def test_a_probe_off_center(curve):
    truth = curve("cylinder", 2, x=0.6)
    assert "off center" in warnings_of(truth.log, truth.values)
    assert warnings_of(truth.log, truth.values | {"position": "0.6"}) == ""


def test_j_is_checked_without_a_shape_too(curve):
    log = curve("slab", 2, x=1).log
    assert "off center" in warnings_of(log, {"medium": "5 °C"})
    assert warnings_of(log, {"medium": "5 °C", "position": "surface"}) == ""


def test_a_short_record(curve):
    assert "the record is short" in warnings_of(curve(down_to=0.6).log, {"medium": "5 °C"})
    with pytest.raises(NoFit, match="too short"):
        calibrate(curve(down_to=0.9).log, {"medium": "5 °C"})


def test_a_medium_that_is_extrapolated(curve):
    result = calibrate(curve(down_to=0.3).log)
    assert "does not determine the medium" in result.warnings[0]
    assert (result.medium.low, result.line.f.high) == (-math.inf, math.inf)


def test_a_medium_that_drifts(curve):
    assert "drifts" in warnings_of(replace(curve().log, medium=np.linspace(8, 2, 100)), {})


def test_a_wrong_medium(curve):
    truth = curve()
    assert "the fit is poor" in warnings_of(truth.log, truth.values | {"medium": "0 °C"})
    assert "beyond the medium" in warnings_of(truth.log, {"medium": "10 °C"})


def test_readings_after_the_probe_is_taken_out_are_left_out(curve):
    truth = curve()
    truth.log.temperature[90:] = 22
    result = calibrate(truth.log, truth.values)
    assert "turns back" in result.warnings[0]
    assert result.found["h"].value == pytest.approx(20, rel=0.02)


def test_f_comes_from_before_a_plateau(log_of):
    readings = np.maximum(-20 + 60 * 10 ** (-MINUTES / 6000), -1 - MINUTES / 12000).round(1)
    result = calibrate(log_of(MINUTES, readings), {"medium": "-20 °C"})
    assert "plateau" in result.warnings[0]
    assert result.line.f.value == pytest.approx(6000, rel=0.02)


@pytest.mark.parametrize(
    ("readings", "values", "reason"),
    [
        (np.full(200, 20.0), {}, "changes by only"),
        (20 + (3 + MINUTES / 3000) * np.sin(MINUTES / 500), {}, "goes back"),
        (60 - MINUTES / 300, {}, "does not level off"),
        (60 - MINUTES / 300, {"medium": "90 °C"}, "do not move toward"),
        (60 - MINUTES / 300, {"window": "1 min to 3 min"}, "the window holds 3"),
    ],
)
def test_refusals(log_of, readings, values, reason):
    with pytest.raises(NoFit, match=reason):
        calibrate(log_of(MINUTES, readings), values)


@pytest.mark.parametrize(
    ("values", "wanted", "message"),
    [
        ({"strat": "1 min"}, [], 'did you mean "start"'),
        ({}, ["time"], "cannot find"),
        ({}, ["h"], "give a value for shape"),
        ({"shape": "slab", "food": "potato"}, [], "h cannot be fitted: give a value for thickness"),
        ({"shape": "slab", "thickness": "5 cm", "food": "potato"}, ["conductivity"], "give h"),
        ({}, ["h", "conductivity"], "not both"),
        ({"medium": "5 °C"}, ["medium"], "both given and asked for"),
        ({"start": "10"}, [], "needs a unit"),
        ({"start": "14:30"}, [], "no timestamps"),
        ({"start": "3 d"}, [], "before the log ends"),
        ({"start": "-5 min"}, [], "give the initial temperature"),
        ({"window": "20 min"}, [], "two times"),
        ({"window": "2 h to 1 h"}, [], "earlier time to a later"),
    ],
)
def test_bad_questions(curve, values, wanted, message):
    with pytest.raises(InputError, match=message):
        calibrate(curve().log, values, wanted)
