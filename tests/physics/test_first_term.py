import csv
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

from chartgen.physics.conduction import theta
from chartgen.physics.first_term import biot_of_root, f_and_j, first_root, j_at, position_correction

ROWS = list(csv.DictReader((Path(__file__).parents[1] / "reference/f_and_j.csv").read_text().splitlines()))


@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row['shape']}-{row['bi']}")
def test_reference_table(row):
    result = f_and_j(row["shape"], float(row["bi"]))
    assert result._fields == ("f", "j_center", "j_mean", "j_surface")
    assert_allclose(result, [float(row[name]) for name in result._fields], rtol=1e-11, atol=1e-25)


@pytest.mark.parametrize("bi", [1e-12, 1e-5, 0.083, 0.086, 1, 4, 30, 1e6, 1e15])
def test_matches_mpmath(exact, bi):
    root = float(exact.term(bi, 0)[0])
    center, mean, surface = (float(exact.j(bi, position)) for position in (0, "mean", 1))
    assert_allclose(first_root(exact.shape, bi), root, rtol=1e-14)
    assert_allclose(f_and_j(exact.shape, bi), [np.log(10) / root**2, center, mean, surface], rtol=1e-13)
    for position in (0, 0.4, 1 - 2e-6, 1 - 9e-7, 1 - 1e-13, 1, "mean"):
        j = float(exact.j(bi, position))
        assert_allclose(j_at(exact.shape, bi, position), j, rtol=1e-9)
        assert_allclose(position_correction(exact.shape, bi, position), j / center, rtol=1e-9)


def test_tiny_bi_is_a_lumped_body(exact):
    for bi in (1e-300, 1e-30):
        assert_allclose(f_and_j(exact.shape, bi), [np.log(10) / (exact.dimensions * bi), 1, 1, 1], rtol=1e-14)
    assert_allclose(f_and_j(exact.shape, 5e-324), [np.inf, 1, 1, 1], rtol=1e-14)
    assert f_and_j(exact.shape, 0) == (np.inf, 1, 1, 1)
    assert first_root(exact.shape, 0) == 0
    assert (j_at(exact.shape, 0, [0, 0.5, 1 - 1e-7, 1]) == 1).all()


@pytest.mark.parametrize("bi", [1e20, 1e149, 1e151, 1e300, np.inf])
def test_huge_bi_is_a_fixed_surface_temperature(exact, bi):
    root, center = map(float, exact.term(np.inf, 0))
    expected = [np.log(10) / root**2, center, 2 * exact.dimensions / root**2, 2 / bi]
    assert_allclose(f_and_j(exact.shape, bi), expected, rtol=1e-14)


def test_the_cooling_curve_ends_on_the_line_of_f_and_j(shape):
    bi, position = np.logspace(-3, 3, 13), np.linspace(0, 1, 6)[:, None]
    assert_allclose(theta(shape, bi, 5, position), j_at(shape, bi, position) * 10 ** (-5 / f_and_j(shape, bi).f))


@pytest.mark.parametrize("bi", [1e-12, 0.02, 1, 30, 1e4])
def test_biot_of_root(exact, bi):
    assert_allclose(biot_of_root(exact.shape, float(exact.term(bi, 0)[0])), bi, rtol=1e-11)


def test_biot_of_root_at_and_past_the_limit(exact):
    limit = float(exact.mode_zero(0))
    from_f = np.sqrt(np.log(10) / f_and_j(exact.shape, np.inf).f)
    assert first_root(exact.shape, np.inf) == limit
    assert (biot_of_root(exact.shape, [np.nextafter(limit, 0), limit, np.nextafter(limit, 9), from_f]) == np.inf).all()
    assert_allclose(biot_of_root(exact.shape, limit * (1 - 1e-12)), 1e12, rtol=1e-3)
    assert np.isnan(biot_of_root(exact.shape, [limit * (1 + 1e-12), limit + np.pi - 0.1, np.inf])).all()
    assert biot_of_root(exact.shape, 0) == 0
