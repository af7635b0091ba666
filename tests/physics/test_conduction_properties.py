"""What must hold of θ everywhere, and however the arguments are laid out."""

import subprocess
import sys
import tracemalloc
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import mutually_broadcastable_shapes
from numpy.testing import assert_allclose

from chartgen.physics import blocks, series
from chartgen.physics.conduction import heat_removed, theta

SEEDED = settings(derandomize=True, deadline=None, database=None, max_examples=150)
SHAPES = st.sampled_from(["slab", "cylinder", "sphere"])
ANY_SIZE = st.floats(0, np.inf) | st.floats(-8, 4).map(lambda exponent: 10**exponent)
ROUNDING = 1e-12


def gauss(count):
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return (nodes + 1) / 2, weights / 2


@SEEDED
@given(SHAPES, ANY_SIZE, ANY_SIZE, st.floats(0, 1))
def test_bounds_and_the_mean_between_center_and_surface(shape, bi, fo, position):
    center, there, surface, mean = (theta(shape, bi, fo, where) for where in (0, position, 1, "mean"))
    removed = heat_removed(shape, bi, fo)
    assert all(0 <= value <= 1 for value in (center, there, surface, mean, removed))
    assert surface - ROUNDING <= min(there, mean) <= max(there, mean) <= center + ROUNDING
    assert abs(removed + mean - 1) < ROUNDING


def test_falls_with_bi_fo_and_position(shape):
    bi = np.r_[0, 1e-300, np.logspace(-12, 15, 55), 1e300, np.inf][:, None]
    fo = np.r_[0, 1e-300, np.logspace(-14, 14, 141), np.inf]
    position = np.r_[np.linspace(0, 0.9, 10), 1 - np.logspace(-2, -15, 14), 1][:, None, None]
    values = theta(shape, bi, fo, position)
    for axis in range(3):
        assert np.diff(values, axis=axis).max() < ROUNDING
    removed = heat_removed(shape, bi, np.where(fo == 1e-300, 0, fo))
    assert (removed[1:] >= removed[:-1] * (1 - 1e-11)).all()
    assert (removed[:, 1:] >= removed[:, :-1] * (1 - 1e-11)).all()


@pytest.mark.parametrize("bi", [1e-6, 0.3, 1, 20])
@pytest.mark.parametrize("fo", [1e-3, 0.01, 0.8])
def test_heat_removed_is_what_crossed_the_surface_and_what_the_body_lost(exact, bi, fo):
    m, (nodes, weights) = exact.dimensions, gauss(80)
    # Time goes as the node squared, which smooths the start.
    crossed = m * bi * np.sum(weights * 2 * fo * nodes * theta(exact.shape, bi, fo * nodes**2, "surface"))
    lost = m * np.sum(weights * nodes ** (m - 1) * (1 - theta(exact.shape, bi, fo, nodes)))
    assert_allclose(heat_removed(exact.shape, bi, fo), crossed, rtol=1e-10)
    assert_allclose(heat_removed(exact.shape, bi, fo), lost, rtol=0, atol=ROUNDING)


@SEEDED
@given(SHAPES, mutually_broadcastable_shapes(num_shapes=3, max_dims=3, max_side=3), st.integers(0, 999), st.booleans())
def test_an_element_does_not_depend_on_its_neighbors(shape, layout, seed, as_meshgrids):
    pools = [0, 1e-9, 0.4, 7, np.inf, np.nan], [0, 1e-6, 0.003, 0.005, 0.2, 9, np.inf, np.nan], [0, 0.1, 0.9, 1, np.nan]
    random = np.random.default_rng(seed)
    arrays = [random.choice(pool, size) for pool, size in zip(pools, layout.input_shapes, strict=True)]
    if as_meshgrids:
        arrays = [array.copy() for array in np.broadcast_arrays(*arrays)]
    together = theta(shape, *arrays)
    assert together.shape == layout.result_shape
    assert_allclose(together, np.vectorize(theta)(shape, *arrays), rtol=ROUNDING)
    assert (np.isnan(together) == np.isnan(sum(arrays))).all()
    removed = heat_removed(shape, *arrays[:2])
    assert_allclose(removed, np.vectorize(heat_removed)(shape, *arrays[:2]), rtol=ROUNDING)
    assert (np.isnan(removed) == np.isnan(sum(arrays[:2]))).all()


@pytest.mark.parametrize(
    "sizes", [((9, 1), (11,), ()), ((40,), (40,), (40,)), ((7, 6), (6,), (7, 1)), ((), (5, 1), (30,)), ((40,), (), ())]
)
def test_the_size_of_the_blocks_does_not_matter(monkeypatch, sizes):
    random = np.random.default_rng(1)
    arguments = 10 ** random.uniform(-2, 2, sizes[0]), 10 ** random.uniform(-4, 0, sizes[1]), random.random(sizes[2])
    whole = theta("sphere", *arguments)
    monkeypatch.setattr(blocks, "_MOST_POINTS", 8)
    monkeypatch.setattr(blocks, "_MOST_BIOT_NUMBERS", 3)
    assert_allclose(theta("sphere", *arguments), whole, rtol=ROUNDING)


@pytest.mark.parametrize("bi_size", [(), (5,), (50, 1)])
def test_the_size_of_the_bands_does_not_matter(monkeypatch, bi_size):
    random = np.random.default_rng(2)
    bi, fo = 10 ** random.uniform(-2, 2, bi_size), 10 ** random.uniform(-3, 1, (50, 1))
    whole = theta("slab", bi, fo, 0.5)
    monkeypatch.setattr(series, "_POINTS_IN_A_BAND", 1)
    monkeypatch.setattr(series, "_LEAST_ROWS_IN_A_BAND", 7)
    assert_allclose(theta("slab", bi, fo, 0.5), whole, rtol=ROUNDING)


def test_a_million_points_fit_in_modest_memory():
    bi, fo = np.meshgrid(np.logspace(-3, 3, 1000), np.logspace(-3, 3, 1000))
    tracemalloc.start()
    try:
        theta("slab", bi, fo)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 50e6


def test_only_the_cylinder_loads_scipy():
    script = """
import sys
from chartgen.physics import conduction, first_term, parabolic
for shape in ("slab", "sphere", "cylinder"):
    conduction.theta(shape, 2, [1e-5, 1], 0.999), first_term.f_and_j(shape, 2)
    print("scipy" in sys.modules, "scipy.optimize" in sys.modules)
"""
    root = Path(__file__).parents[2]
    output = subprocess.run([sys.executable, "-c", script], cwd=root, capture_output=True, text=True, check=True)
    assert output.stdout.splitlines() == ["False False", "False False", "True False"]
