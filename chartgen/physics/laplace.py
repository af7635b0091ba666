"""Numerical inversion of a Laplace transform whose singularities lie on the negative real axis."""

from collections.abc import Callable

import numpy as np

from chartgen.physics.arrays import Complexes, Floats

# The error falls as 3.89⁻ᴺ while rounding grows as exp(0.17·N); they meet near here.
_NODE_COUNT = 28


def _talbot_quadrature(count: int) -> tuple[Complexes, Complexes]:
    """Return √z and the weight of each node z on the contour's upper half. The lower half is its mirror image.

    The contour is z(φ) = N·(0.5017·φ·cot(0.6407·φ) − 0.6122 + 0.2645i·φ), for N nodes.
    """
    angle = np.arange(1, count, 2) * np.pi / count
    cotangent = 1 / np.tan(0.6407 * angle)
    node = count * (0.5017 * angle * cotangent - 0.6122 + 0.2645j * angle)
    derivative = 0.5017 * (cotangent - 0.6407 * angle * (1 + cotangent**2)) + 0.2645j
    weight = -2j * np.exp(node) * derivative / node
    return np.sqrt(node), weight / weight.sum().real  # so that a constant comes back unchanged


_ROOT_NODES, _WEIGHTS = _talbot_quadrature(_NODE_COUNT)


def step_response(transfer: Callable[[Complexes], Complexes]) -> Floats:
    """Return the inverse transform of H(s)/s at a time t, in the units of H and to about 1e-13 of its size.

    The inverse is (1/2πi) ∫ exp(z)·H(z/t)/z dz.

    Parameters:
        transfer: takes w = √(s·t) at the contour's nodes, as a 1-d array, and returns H with the nodes along its last
            axis. So √s = w/√t: the caller scales by time, and can do so without overflow however small t is.

    Source: the contour of Talbot (1979), with the constants of Trefethen, Weideman and Schmelzer (2006).

    >>> print(f"{step_response(lambda w: np.exp(-w)):.12f}")  # erfc(1/2)
    0.479500122187
    """
    return np.asarray(np.einsum("...k,k->...", transfer(_ROOT_NODES), _WEIGHTS).real)
