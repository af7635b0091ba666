"""Chebyshev series as matrices, for fitting their coefficients."""

from functools import cache

import numpy as np
from numpy.polynomial.chebyshev import chebder, chebvander

from chartgen.physics.arrays import Floats


def basis(s: Floats, terms: int, derivative: int = 0) -> Floats:
    """Return the matrix (*s.shape, terms) that turns a series into its value, or that of a derivative, at each s."""
    differentiation = _differentiation(terms, derivative)
    return np.asarray(chebvander(s, len(differentiation) - 1) @ differentiation)


@cache
def _differentiation(terms: int, derivative: int) -> Floats:
    return np.asarray(chebder(np.eye(terms), derivative))


def mean_square_weights(nodes: Floats) -> Floats:
    """Return weights for residuals at uneven nodes from −1 to 1, so that their squares add up to a mean square."""
    return np.asarray(np.sqrt(np.gradient(nodes) / 2))
