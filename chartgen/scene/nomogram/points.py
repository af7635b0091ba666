"""Sets of points in a cube of s, from −1 to 1 along each of its edges. Each has a row for each edge."""

import numpy as np

from chartgen.physics.arrays import Floats


def grid(line: Floats, count: int) -> Floats:
    return np.array(np.meshgrid(*[line] * count, indexing="ij")).reshape(count, -1)


def spread(count: int, first: int, size: int) -> Floats:
    """As evenly as can be: steps by the powers of the root of x^(count + 1) = x + 1 (Roberts, 2018)."""
    root = 2.0
    for _ in range(60):
        root = (1 + root) ** (1 / (count + 1))
    shares = np.outer(root ** -np.arange(1.0, count + 1), np.arange(first, first + size)) + 0.5
    return np.asarray(2 * (shares % 1) - 1)


def scattered(count: int, first: int, size: int) -> Floats:
    """Denser toward the edges, where a polynomial strays most, and some right on them."""
    return np.asarray(np.clip(1.01 * np.sin(np.pi / 2 * spread(count, first, size)), -1, 1))


def toward_the_corners(count: int, first: int, size: int) -> Floats:
    """A sum of many inputs is seldom near its ends, unless they are all near theirs."""
    points = spread(count + 1, first, size)
    inside, pull = points[:-1], (points[-1] + 1) / 2
    return np.asarray(inside + pull * (np.sign(inside) - inside))
