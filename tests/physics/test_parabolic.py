import numpy as np
from numpy.testing import assert_allclose

from chartgen.physics.parabolic import generalized_j


def test_the_values_that_doornbos_prints():
    assert_allclose(generalized_j(5, [1, 0]), [1.313, 0.375], atol=0.00051)


def test_crosses_one_at_the_same_depth_for_every_bi():
    assert_allclose(generalized_j([0, 1e-300, 0.1, 5, 1e308, np.inf], 1 - 1 / np.sqrt(3)), 1, rtol=1e-14)


def test_core_and_surface_are_levys_special_cases():
    bi = np.logspace(-6, 305, 100)
    assert_allclose(generalized_j(bi, [[1], [0]]), [(1 + bi / 2) / (1 + bi / 3), 1 / (1 + bi / 3)], rtol=1e-14)


def test_limits():
    assert generalized_j([[0], [np.inf]], [0, 0.5, 1]).tolist() == [[1, 1, 1], [0, 1.125, 1.5]]
