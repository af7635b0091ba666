"""A slow model's curves are drawn from a few points."""

import numpy as np
import pytest
from pytest import approx

from chartgen import solve
from chartgen.scene.build import build_scene
from chartgen.scene.curves.knots import place_knots
from chartgen.scene.scale import Scale
from chartgen.spec.load import load_spec

UNIT, X = Scale((0.0, 1.0)), np.linspace(0, 1, 2001)


def drawn(function):
    [knots] = place_knots(lambda x, _, __: function(x), 1, UNIT, UNIT, (500, 500))
    return knots.at(X), len(knots.points)


def test_a_smooth_curve_takes_nine_points():
    found, count = drawn(lambda x: np.exp(x) / 3)
    assert count == 9
    assert found == approx(np.exp(X) / 3, abs=0.01 / 500)


@pytest.mark.parametrize("at", [0.1, 0.37, 0.5, 0.72, 0.93])
def test_a_kink_is_found(at):
    def kinked(x):
        return np.minimum(0.8 - 0.05 * x**2, 0.8 - 0.05 * at**2 - 0.5 * (x - at))

    assert drawn(kinked)[0] == approx(kinked(X), abs=0.3 / 500)


def test_a_curve_ends_where_its_answers_do():
    found, _ = drawn(lambda x: np.where(x < 0.61, x, np.nan))
    assert X[np.isfinite(found)].max() == approx(0.61, abs=0.002)


def test_a_jump_is_not_bridged():
    found, _ = drawn(lambda x: np.where(x < 0.61, 0.2, 0.8))
    assert set(found[np.isfinite(found)].round(6)) == {0.2, 0.8}


@pytest.mark.parametrize("inverse", [False, True])
def test_a_freezing_chart_is_what_solve_gives(inverse):
    given = {
        "shape": "can",
        "height": "80 mm",
        "food": "cod",
        "h": "30 W/m2K",
        "initial": "5 C",
        "temperature": "-18 C",
    }
    time, medium = {"var": "time", "unit": "h"}, {"var": "medium", "unit": "°C"}
    y, family = (
        (medium | {"range": [-40, -20]}, time | {"values": [3]})
        if inverse
        else (time | {"range": [0, 6]}, medium | {"values": [-30]})
    )
    x = {"var": "diameter", "unit": "mm", "range": [40, 140]}
    spec = {"chartgen": 1, "model": "product", "given": given, "x": x, "y": y, "layers": [{"curves": family}]}
    [points] = build_scene(load_spec(spec)).panels[0].families[0].curves[0].pieces
    for diameter, across in points[::17]:
        hours, air = (3, across) if inverse else (across, -30)
        assert solve("product", "time:h", **given, diameter=f"{diameter} mm", medium=f"{air} C") == approx(
            hours, rel=4e-4
        )
