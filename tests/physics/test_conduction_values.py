"""θ and heat removed against tables, mpmath and closed forms."""

import csv
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.special import erf, erfc, erfcx

from chartgen.physics.conduction import heat_removed, theta
from chartgen.physics.short_time import LONGEST_FO, arrival_fo

ROWS = list(csv.DictReader((Path(__file__).parents[1] / "reference/theta.csv").read_text().splitlines()))
AROUND_SWITCH = [LONGEST_FO, np.nextafter(LONGEST_FO, 1)]
POSITIONS = [0, 0.23, 0.5, 0.9, 1 - 2e-6, 1 - 9e-7, 1, "mean"]


@pytest.mark.parametrize("row", ROWS, ids=lambda row: "-".join(list(row.values())[:4]))
def test_reference_table(row):
    position = row["at"] if row["at"] == "mean" else float(row["at"])
    assert abs(theta(row["shape"], float(row["bi"]), float(row["fo"]), position) - float(row["theta"])) < 1e-12


@pytest.mark.parametrize("bi", [1e-12, 0.02, 1, 30, 1e15, np.inf])
def test_matches_a_40_digit_series_on_both_sides_of_the_switch(exact, bi):
    fo = [*AROUND_SWITCH, 0.012, 0.5, 3.5]
    for position in POSITIONS:
        expected = [float(exact.series(bi, value, position)) for value in fo]
        assert_allclose(theta(exact.shape, bi, fo, position), expected, rtol=0, atol=1e-12)


@pytest.mark.parametrize(("bi", "fo"), [(1, 1e-7), (0.5, 1e-3), (3e3, 1e-7), (1e7, 1e-14), (np.inf, 2e-5)])
def test_short_times_match_another_inversion(exact, bi, fo):
    for position in (1, 1 - np.sqrt(fo), 1 - 5 * np.sqrt(fo), "mean"):
        assert abs(theta(exact.shape, bi, fo, position) - float(1 - exact.lost(bi, fo, position))) < 1e-12


@pytest.mark.parametrize("position", [0, 0.1, 0.22])
def test_nothing_is_lost_where_the_cooling_first_arrives(exact, position):
    fo = arrival_fo(np.array(position)) * np.array([1, 1.001, 1.5])
    expected = [float(exact.series(np.inf, value, position)) for value in fo]
    assert_allclose(theta(exact.shape, np.inf, fo, position), expected, rtol=0, atol=1e-13)


@pytest.mark.parametrize(("bi", "fo"), [(0.02, 5000), (1, 200), (30, 60), (1e15, 50)])
def test_small_theta_at_long_times_keeps_its_digits(exact, bi, fo):
    for position in POSITIONS:
        assert_allclose(theta(exact.shape, bi, fo, position), float(exact.series(bi, fo, position)), rtol=1e-9)


def test_small_theta_at_a_quenched_surface_keeps_its_digits(exact):
    fo = [*AROUND_SWITCH, 0.3]
    times_bi = np.array([float(exact.series(1e15, value, 1) * 1e15) for value in fo])
    for bi in (1e15, 1e140, 1e160, 1e300):
        assert_allclose(theta(exact.shape, bi, fo, "surface"), times_bi / bi, rtol=1e-10)


def test_huge_bi_is_a_fixed_surface_temperature(exact):
    for position in POSITIONS:
        expected = [float(exact.series(np.inf, fo, position)) for fo in AROUND_SWITCH]
        for bi in (1e300, np.finfo(float).max):
            assert_allclose(theta(exact.shape, bi, AROUND_SWITCH, position), expected, rtol=0, atol=1e-12)


@pytest.mark.parametrize("bi", [1e-300, 1e-100, 1e-14])
def test_tiny_bi_is_a_lumped_body(exact, bi):
    for position in POSITIONS:
        exponent = np.array([1e-20, 1e-6, 0.7, 40])
        fo = exponent / (exact.dimensions * bi)
        assert_allclose(theta(exact.shape, bi, fo, position), np.exp(-exponent), rtol=1e-12)
    fo = np.array([1e-7, *AROUND_SWITCH, 1, 1e-4 / bi, 1 / bi])
    assert_allclose(heat_removed(exact.shape, bi, fo), -np.expm1(-exact.dimensions * bi * fo), rtol=1e-11)


@pytest.mark.parametrize("fo", [1e-14, 1e-7, 1e-3, 0.006])
def test_a_slab_starts_as_a_semi_infinite_solid(fo):
    position = np.maximum(1 - np.sqrt(fo) * np.linspace(0, 14, 141), 0)
    similarity = (1 - position) / (2 * np.sqrt(fo))
    scaled_bi = np.logspace(-8, 8, 33)[:, None]
    expected = erf(similarity) + np.exp(-(similarity**2)) * erfcx(similarity + scaled_bi)
    assert_allclose(theta("slab", scaled_bi / np.sqrt(fo), fo, position), expected, rtol=0, atol=1e-12)


def test_a_quenched_sphere_starts_as_its_first_image():
    fo, position = np.logspace(-9, -2.5, 27)[:, None], 1 - np.logspace(-6, -0.1, 40)
    expected = 1 - erfc((1 - position) / (2 * np.sqrt(fo))) / position
    assert_allclose(theta("sphere", np.inf, fo, position), expected, rtol=0, atol=1e-12)


@pytest.mark.parametrize("fo", [5e-324, 1e-300, 1e-40])
def test_every_surface_is_flat_at_the_shortest_times(exact, fo):
    scaled_bi = np.array([1e-3, 0.999, 1.001, 1e6])
    assert_allclose(theta(exact.shape, scaled_bi / np.sqrt(fo), fo, 1), erfcx(scaled_bi), rtol=1e-10)
    expected = 2 * exact.dimensions * np.sqrt(fo) / np.sqrt(np.pi)
    assert_allclose(heat_removed(exact.shape, np.inf, fo), expected, rtol=1e-11)


@pytest.mark.parametrize("bi", [1e-12, 0.02, 1, np.inf])
def test_heat_removed_keeps_its_digits(exact, bi):
    fo = [1e-12, 1e-5, *AROUND_SWITCH, 0.016, 0.026, 0.051, 2]  # Bi = 0.02 passes Q/Q0 = 0.001 among these
    expected = [float(exact.lost(bi, value, "mean")) for value in fo]
    assert_allclose(heat_removed(exact.shape, bi, fo), expected, rtol=1e-11)


@pytest.mark.parametrize("position", POSITIONS)
def test_limits_are_exact(shape, position):
    bi = [5e-324, 1e-300, 1, 1e300, np.inf]
    assert (theta(shape, [0, *bi], 0, position) == 1).all()
    assert (theta(shape, 0, [5e-324, 1e-3, 1, 1e300, np.inf], position) == 1).all()
    assert (theta(shape, bi, np.inf, position) == 0).all()


def test_limits_of_heat_removed_are_exact(shape):
    assert heat_removed(shape, [[0], [1e-300], [np.inf]], [0, np.inf]).tolist() == [[0, 0], [0, 1], [0, 1]]


def test_a_quenched_surface_is_exactly_zero(shape):
    fo = [5e-324, 1e-14, *AROUND_SWITCH, 1, np.inf]
    assert (theta(shape, np.inf, fo, "surface") == 0).all()
    assert (theta(shape, np.inf, fo, [[0.5], [1]])[1] == 0).all()
