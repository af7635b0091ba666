"""Sets of points at which to sample a relation. Each is (dimensions, points), with every s from −1 to 1.

The irregular sets are parts of one fixed sequence, from its member `first` on. So they are the same on every run, and
two sets that start far apart have no point in common.
"""

import numpy as np

from chartgen.physics.arrays import Floats


def lattice(line: Floats, dimensions: int) -> Floats:
    """Return every combination of the values in `line`. The last dimension changes fastest."""
    return np.array(np.meshgrid(*[line] * dimensions, indexing="ij")).reshape(dimensions, -1)


def corners(dimensions: int) -> Floats:
    return lattice(np.array([-1.0, 1.0]), dimensions)


def spread(dimensions: int, first: int, count: int) -> Floats:
    """Return points that fill the cube about as evenly as can be.

    Each dimension advances by its own power of the root of x^(dimensions + 1) = x + 1, and wraps (Roberts, 2018).
    """
    root = 2.0
    for _ in range(60):
        root = (1 + root) ** (1 / (dimensions + 1))
    steps = root ** -np.arange(1.0, dimensions + 1)
    shares = (np.outer(steps, np.arange(first, first + count)) + 0.5) % 1
    return np.asarray(2 * shares - 1)


def scattered(dimensions: int, first: int, count: int) -> Floats:
    """Return points that are denser toward the edges, where a polynomial strays most. Some lie right on them."""
    return np.asarray(np.clip(1.01 * np.sin(np.pi / 2 * spread(dimensions, first, count)), -1, 1))


def toward_the_corners(dimensions: int, first: int, count: int) -> Floats:
    """Return points pulled toward their nearest corner. A sum of many inputs is near its ends only there."""
    points = spread(dimensions + 1, first, count)
    inside = points[:-1]
    pull = (points[-1] + 1) / 2
    return np.asarray(inside + pull * (np.sign(inside) - inside))
