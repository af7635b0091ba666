"""A function in Python as a model."""

import math
from pathlib import Path

import numpy as np
from pytest import approx

import chartgen


def test_a_function_of_single_numbers_is_inverted():
    def period(length, gravity=9.81):
        return 2 * math.pi * math.sqrt(length / gravity)

    pendulum = chartgen.model(period, variables={"length": {"unit": "m"}, "period": {"unit": "s"}})
    assert chartgen.solve(pendulum, "length:m", period="2 s") == approx(9.81 / math.pi**2)


def test_a_function_that_would_mix_the_points_of_an_array_is_called_for_each(drawn):
    model = chartgen.model(lambda x: x * np.max(x), "y")
    points = drawn({"chartgen": 1, "model": model, "x": {"var": "x", "range": [1, 3]}, "y": {"var": "y"}})
    assert points["y"] == approx(points["x"] ** 2)


def test_an_installed_package_adds_a_model(workdir, monkeypatch, solved, error_of):
    Path("cubes.py").write_text("def volume(side):\n    return side**3\n")
    Path("cubes-1.dist-info").mkdir()
    Path("cubes-1.dist-info/METADATA").write_text("Name: cubes\nVersion: 1\n")
    Path("cubes-1.dist-info/entry_points.txt").write_text("[chartgen.models]\ncube = cubes:volume\nlost = cubes:lost\n")
    monkeypatch.syspath_prepend(workdir)
    assert solved("cube", "side", "volume=27") == approx(3)
    assert "cubes:lost" in error_of("solve", "lost", "--find", "side")
