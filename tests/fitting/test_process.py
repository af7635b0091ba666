"""Fits in stages, in a logged medium, and of shapes that have no series."""

import json
import math
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import chartgen
from chartgen.fitting.curve.calibrate import calibrate
from chartgen.spec.load import load_spec

SHOWER = Path(__file__).with_name("logs") / "shower-then-blast.csv"
ROAST = ["shape=cylinder", "diameter=3.5in", "conductivity=0.5W/mK", "density=1056kg/m3", "specific_heat=3581J/kgK"]
# A copper sheet is one lump, whose time constant is 18,000 J/(m² K) over h.
SHEET = {"shape": "slab", "thickness": "10 mm", "conductivity": "400 W/mK", "diffusivity": f"{400 / 3.6e6} m2/s"}


@pytest.mark.parametrize(
    "stages",
    [
        "name: shower, fluid: spray, duration: 20 min; name: blast, air_speed: 3 m/s",
        "name: shower, medium: 60 F, h: 500 W/m2K, duration: 20 min; name: blast, medium: 30 F, duration: 12 h",
    ],
)
def test_each_probes_blast_h_is_found(run_cli, stages):
    """The log was computed with these three."""
    found = json.loads(run_cli("fit", SHOWER, *ROAST, f"stages={stages}", "rule=usda", "--json").stdout)
    assert [probe["blast.h"]["value"] for probe in found["probes"].values()] == approx([32, 25, 13], rel=0.02)


def test_a_shower_gets_a_bound_and_its_chart_is_on_the_safe_side(run_cli, workdir):
    result = run_cli("fit", SHOWER, *ROAST, "stages=60 F: 20 min; 30 F", "rule=usda", "--column", 4, "-o", ".")
    assert "cannot tell stage1.h, only a lower bound" in result.stderr
    spec = load_spec(workdir / "shower-then-blast-chart.yaml")
    assert [layer.kind for layer in spec.spec.layers] == ["curves", "limit"]
    given = spec.root.data()["given"] | {"stage2.medium": "30 F", "diameter": "3.5 in"}
    logged = 60 * 345  # when the probe reads 40 °F
    assert logged * 0.98 < chartgen.solve("product", "time", **given) < logged * 1.1


def test_a_stage_that_the_log_does_not_reach_is_named(run_cli):
    result = run_cli("fit", SHOWER, *ROAST, "stages=60 F: 20 min; 30 F: 12 h; 35 F", "--column", 2, "--json")
    assert 'ends before the stage "stage3"' in result.stderr
    assert list(json.loads(result.stdout)) == ["stage1.h", "stage2.h"]


@pytest.mark.parametrize(
    ("values", "words"),
    [
        (["stages=name: shower, duration: 20 min; 30 F"], 'give a medium for "shower"'),
        (["stages=60 F; 30 F"], "give a duration"),
        (["stages=60 F: 20 min; 30 F", "--find", "f"], "cannot be used with stages"),
        (["stages=60 F: 20 min; 30 F", "--find", "blast.h"], 'cannot find "blast.h"'),
        (["medium=30 F", "air_speed=3 m/s"], "give --predict"),
    ],
)
def test_bad_stages_are_refused(run_cli, values, words):
    result = run_cli("fit", SHOWER, *ROAST, "--column", 2, *values)
    assert (result.exit_code, words in result.stderr) == (2, True)


@pytest.mark.parametrize("swing", [3, 30])
def test_the_simulation_follows_air_that_swings(log_of, swing):
    """A lump in a sine wave has a closed form. The larger swing leaves no f and j."""
    time, tau, omega = np.arange(0, 4000.0, 20), 600, 2 * math.pi / 3000
    follows = swing * (np.sin(omega * time) - omega * tau * np.cos(omega * time)) / (1 + (omega * tau) ** 2)
    core = 35 + follows + (35 - follows[0]) * np.exp(-time / tau)
    fit = calibrate(log_of(time, core.round(2), 35 + swing * np.sin(omega * time)), SHEET)
    assert fit.found["h"].value == approx(30, rel=0.01)


def test_an_ellipsoid_with_equal_axes_has_the_h_of_the_sphere(curve):
    made = curve("sphere", bi=1.5)
    size = made.values.pop("diameter")
    fit = calibrate(made.log, made.values | {"shape": "ellipsoid", "thickness": size, "width": size, "length": size})
    assert fit.found["h"].value == approx(made.h, rel=0.03)


def test_a_mass_stands_for_a_size(curve):
    made = curve("sphere")
    del made.values["diameter"]
    fit = calibrate(made.log, made.values | {"mass": f"{1000 * math.pi / 6 * 0.05**3} kg"})
    assert (fit.given["diameter"], fit.found["h"].value) == approx((0.05, made.h), rel=0.01)
