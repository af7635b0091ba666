"""The hand-written solvers of a nomogram's design, against SciPy and against minima that are known."""

import numpy as np
from pytest import approx
from scipy.optimize import least_squares

from chartgen.layout.nomogram.design.least_squares import Term, minimize
from chartgen.layout.nomogram.design.search import cheapest

TIMES = np.linspace(0, 4, 30)
READINGS = 3 * np.exp(-0.7 * TIMES) + 0.01 * np.sin(9 * TIMES)


def decay():
    """Return the misfit of a exp(−k t). The parameters are a, one that it does not use, and k."""
    matrices = np.zeros((2, TIMES.size, 3))
    matrices[0, :, 0] = 1
    matrices[1, :, 2] = TIMES
    return Term(lambda a, k_t: a * np.exp(-k_t) - READINGS, matrices)


def test_a_term_has_the_exact_jacobian_by_the_parameters_that_it_uses():
    by_a = np.exp(-0.5 * TIMES)
    by_k = -2 * TIMES * np.exp(-0.5 * TIMES)
    assert decay().jacobian(np.array([2, 7, 0.5])) == approx(np.column_stack([by_a, by_k]), rel=1e-13)


def test_the_fit_is_that_of_scipy():
    start = np.array([1.0, 7.0, 0.1])
    fitted = minimize([decay()], start, most_steps=50, tolerance=1e-12)
    assert fitted == approx(least_squares(decay().residuals, start).x, rel=1e-5)


def test_a_fit_does_not_step_to_where_a_term_is_nan():
    toward_minus_one = Term(lambda x: x + 1, np.ones((1, 1, 1)))
    stay_positive = Term(lambda x: 0.1 * np.log(x), np.ones((1, 1, 1)))
    (x,) = minimize([toward_minus_one, stay_positive], np.array([2.0]), most_steps=100, tolerance=1e-12)
    assert x * (x + 1) + 0.01 * np.log(x) == approx(0, abs=1e-5)


def test_the_search_finds_the_lowest_of_many_minima():
    lowest = np.array([[0.3], [-0.6], [0.8]])

    def ripples(choices):
        return ((choices - lowest) ** 2 + 1 - np.cos(20 * (choices - lowest))).sum(axis=0)

    assert cheapest(ripples, np.ones(3)) == approx(lowest, abs=0.01)


def test_the_search_finds_nothing_if_no_choice_has_a_cost():
    assert cheapest(lambda choices: np.full(choices.shape[1], np.nan), np.ones(2)) is None
