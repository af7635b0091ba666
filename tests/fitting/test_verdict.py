"""Verdicts on hourly readings. The Australian rule is 60 to 21 °C in 2 h, then to 5 °C in 4 h."""

import numpy as np
import pytest

from chartgen.fitting.curve.calibrate import calibrate
from chartgen.fitting.judging.verdict import Trial, judge
from chartgen.fitting.result import NoFit
from chartgen.models.compounds.cooling_rules import read_rule


@pytest.fixture
def verdict(log_of):
    def judged(readings, **values):
        try:
            return calibrate(log_of(3600 * np.arange(len(readings)), readings), {"rule": "australia"} | values).judgment
        except NoFit as refusal:
            return refusal.judgment

    return judged


@pytest.mark.parametrize(
    ("readings", "outcome"),
    [
        ([80, 61, 35, 21, 10, 6, 5], "meets"),
        ([60, 35, 20, 10, 5], "meets"),
        ([61, 40, 22, 10, 4], "fails"),  # interpolation would give less than 2 h
        ([61, 60, 30, 20, 4], "fails"),
        ([70, 50, 65, 20, 4], "fails"),  # the clock does not start anew
        ([70, 20, 4, 4, 4, 6, 4], "fails"),  # nor stop before the product stays cold
        ([70, 40, 25], "fails"),
        ([70, 40], "unjudged"),
        ([70, 20, 10], "unjudged"),
        ([80, 75, 70, 65], "unjudged"),
        ([59, 20, 4], "unjudged"),
    ],
)
def test_clocks(verdict, readings, outcome):
    assert verdict(readings).outcome == outcome


def test_the_reason_gives_the_times(verdict):
    assert "60 °C to 21 °C took 180 min of the 120 min allowed" in verdict([61, 40, 22, 10, 4]).reason


def test_an_end_temperature(verdict):
    assert [verdict([35, 15, last], rule="eu-meat").outcome for last in (7, 7.1)] == ["meets", "unjudged"]


def test_a_probe_off_center_never_meets(verdict):
    assert verdict([70, 20, 4], position="surface").outcome == "unjudged"


def test_start_skips_the_cooking_but_a_window_hides_nothing(verdict):
    assert verdict([10, 75, 20, 4], start="1 h").outcome == "meets"
    assert verdict([70, 20, 4, 4, 4, 9, 4], window="0 to 3 h").outcome == "fails"


@pytest.mark.parametrize(
    ("readings", "outcome"),
    [
        ([38, 25, 15, 10, 6], "meets"),
        ([38, 20, 21, 12, 6], "meets"),  # within the allowance
        ([38, 20, 21.1, 12, 6], "fails"),
        ([38, 20, 20.6, 21.2, 12, 6], "fails"),  # a slow rise adds up
        ([38, 15, 6, 2, 3, 7], "meets"),  # at or below the last limit
        ([38, 15, 6, 2, 3, 7.5, 6], "fails"),
    ],
)
def test_continuous_cooling(verdict, readings, outcome):
    found = verdict(readings, rule="eu-meat")
    assert found.outcome == outcome
    assert "1 °C allowed for noise" in found.reason


def test_a_core_may_still_rise_as_it_leaves_the_oven(verdict):
    assert verdict([70, 74, 56, 25, 11, 4], rule="usda").outcome == "meets"


def test_numbers_near_a_limit_are_rounded_toward_safety(log_of):
    def reason(time, readings):
        return judge(read_rule("60 C to 21 C within 2 h"), log_of(time, readings), Trial()).reason

    assert "took 120.1 min of the 120 min" in reason([0, 3600, 7201], [60, 35, 21])
    assert "ends at 21.01 °C" in reason([0, 3600, 7000], [60, 35, 21.001])
    assert "starts at 59.99 °C" in reason([0, 3600, 7000], [59.999, 35, 20])


def test_the_deciding_leg_has_its_times(verdict):
    leg = verdict([61, 40, 22, 10, 4]).deciding_leg
    assert (leg.limit.lower, leg.outcome, leg.began, leg.ended) == (21, "fails", 0, 3 * 3600)
