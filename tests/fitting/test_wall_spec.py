"""The wall chart that a fit writes: when it may pass a product, and with what margin and target."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from chartgen.fitting.curve.calibrate import calibrate
from chartgen.fitting.reliance import objections
from chartgen.fitting.result import Estimate
from chartgen.fitting.wall_spec import wall_spec
from chartgen.scene.build import build_scene
from chartgen.scene.calibration.words import display_for
from chartgen.spec.load import load_spec

# An invented log: 20 min under a shower at h = 500 W/(m² K), then air at h = 32, 25 and 13 for probes 1 to 3.
TWO_STAGES = Path(__file__).with_name("shower-then-blast.csv")
ROLL = ["shape=cylinder", "diameter=3.5 in", "conductivity=0.5 W/mK", "density=1056 kg/m3"]
ROLL += ["specific_heat=3581 J/(kg K)", "rule=usda-appendix-b"]


@pytest.fixture
def chart_of(workdir):
    def loaded(fit):
        Path("chart.yaml").write_text(wall_spec(fit, display_for(fit), objections(fit)), encoding="utf-8")
        return load_spec(Path("chart.yaml"))

    return loaded


def verdicts_on(chart):
    return {verdict.kind for verdict in build_scene(chart).panels[0].verdicts}


def assert_passes_nothing(chart):
    assert verdicts_on(chart) == set()
    assert "Do not rely" in chart.spec.warning


def test_a_good_fit_tells_the_sizes_that_pass_from_those_that_fail(curve, chart_of):
    made = curve("slab", bi=1.5, initial=70, medium=1)
    chart = chart_of(calibrate(made.log, made.values | {"rule": "fda"}))
    assert verdicts_on(chart) == {"meets", "fails"}
    assert not chart.spec.warning


@pytest.mark.parametrize(
    ("probe", "more"),
    [
        ("Probe 1", ["--medium-column", "Air"]),
        ("Probe 2", ["--medium-column", "Air"]),
        ("Probe 3", []),
        ("Probe 2", ["medium=30 F", "window=0 min to 45 min"]),
        ("Probe 2", ["medium=30 F", "window=3 h to 5 h"]),
    ],
)
def test_one_h_for_two_stages_passes_nothing(run_cli, probe, more):
    result = run_cli("fit", TWO_STAGES, "--column", probe, *ROLL, *more, "-o", ".")
    assert "judges by no rule" in result.stderr
    chart = load_spec(Path("shower-then-blast-chart.yaml"))
    assert_passes_nothing(chart)
    assert chart.spec.given["temperature"] == approx((40 - 32) / 1.8)


@pytest.mark.parametrize(("made_with", "reason"), [({"bi": 60}, "only loosely"), ({"bi": 2, "x": 0.5}, "j does not")])
def test_a_mere_bound_or_a_misplaced_probe_passes_nothing(curve, chart_of, made_with, reason):
    made = curve("slab", initial=70, medium=1, **made_with)
    fit = calibrate(made.log, made.values | {"rule": "fda"})
    assert reason in " ".join(objections(fit))
    assert_passes_nothing(chart_of(fit))


def test_a_close_fit_does_not_pass_the_batch_that_failed(curve, log_of, chart_of):
    """The core stalls just above the rule's 5 °C, where the model goes on to 4.7 °C."""
    made = curve("sphere", bi=1, initial=70, medium=4.7, down_to=1e-6, rows=300)
    log = log_of(made.log.time, np.maximum(made.log.temperature, 5.2))
    fit = calibrate(log, made.values | {"rule": "fda"})
    assert objections(fit) == ["the model would pass the logged batch, which failed"]
    assert_passes_nothing(chart_of(fit))


@pytest.mark.parametrize(("low", "high"), [(0.999, 1.001), (0.85, 1.2), (0.95, 1.4), (0.3, 1.9)])
@pytest.mark.parametrize("rule", [{}, {"rule": "fda"}])
def test_the_uncertainty_covers_the_interval_and_more(curve, chart_of, low, high, rule):
    made = curve(initial=70, medium=1)
    fit = calibrate(made.log, made.values | rule)
    estimate = Estimate(made.h, low * made.h, high * made.h)
    given = chart_of(replace(fit, series=replace(fit.series, estimates={"h": estimate}))).spec.given
    assert given["h"] * (1 - given["h_uncertainty"]) <= 0.9 * estimate.low * (1 + 1e-9)
    assert given["h"] * (1 + given["h_uncertainty"]) >= estimate.high * (1 - 1e-9)


def test_a_fitted_conductivity_is_charted_at_its_low_end(curve, chart_of):
    made = curve(bi=2, rows=12)
    values = {name: value for name, value in made.values.items() if name != "conductivity"}
    fit = calibrate(made.log, values | {"h": f"{made.h} W/m2K"})
    assert chart_of(fit).spec.given["conductivity"] == approx(fit.series.estimate.low, abs=5e-5)


@pytest.mark.parametrize("medium", [1, 4.5, 5, 12])
@pytest.mark.parametrize("with_shape", [True, False])
def test_the_target_is_the_rules_whatever_the_medium(curve, chart_of, medium, with_shape):
    made = curve(initial=70, medium=medium)
    values = made.values if with_shape else {"medium": made.values["medium"]}
    chart = chart_of(calibrate(made.log, values | {"rule": "fda"}))
    assert chart.spec.given["temperature"] == approx(5)  # 41 °F
    assert [len(curve.pieces) for curve in build_scene(chart).panels[0].families[0].curves] == [1, 1, 1]


def test_an_own_rule_is_written_whole(curve, chart_of):
    made = curve(initial=70, medium=1)
    fit = calibrate(made.log, made.values | {"rule": "Ours: 60 C to 10 C within 9 h; continuous"})
    assert chart_of(fit).spec.layers[1].limit["rule"] == fit.given["rule"]
