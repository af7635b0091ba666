"""The cells of one octant of an ellipsoid, in ellipsoidal coordinates (Morse and Feshbach, 1953, chapter 5).

The half-axes are a ≥ b ≥ 1. The coordinate w is the shortest half-axis of a confocal ellipsoid, so the surface is w = 1
and no cell is cut. The angles u and v start from the shortest axis, and turn toward the middle and the longest axis.
The three are orthogonal, so heat flows only between neighbors along each, as in a brick.
"""

import math
from collections.abc import Sequence

import numpy as np

from chartgen.physics.arrays import Floats

_W, _U, _V = 0, 1, 2
_AXES = (_W, _U, _V)
_GAUSS_POINTS = (1 + np.array([-1, 1]) / math.sqrt(3)) / 2  # as shares of a cell's width


class Octant:
    """The sizes of the cells, in units of the shortest half-axis. Arrays of nodes go by w, u and v."""

    def __init__(self, a: float, b: float, nodes: Sequence[Floats], edges: Sequence[Floats]) -> None:
        """`nodes` and `edges` have the values of w, u and v at the nodes and at the edges of their cells."""
        self._a = a
        self._b = b
        self._k2 = (a * a - b * b + 1e-9) / (a * a - 1 + 2e-9)  # k² = (a² − b²)/(a² − 1); any value suits a sphere
        self._nodes = nodes
        self._edges = edges
        self._shape = tuple(len(along) for along in nodes)
        self._gauss_points = [(along[:-1, None] + np.outer(np.diff(along), _GAUSS_POINTS)).ravel() for along in edges]

    def volumes(self) -> Floats:
        """Return the volume of each node's cell."""
        along_w, along_u, along_v = self._scale_factors(*self._gauss_points)
        return self._over_cells(along_w * along_u * along_v, _AXES)

    def links(self) -> Floats:
        """Return the area over the distance to the next node, by axis and node. It is 0 where there is no next node."""
        links = np.zeros((len(_AXES), *self._shape))
        for axis in _AXES:
            first, second = (other for other in _AXES if other != axis)
            on_the_walls = list(self._gauss_points)
            on_the_walls[axis] = self._edges[axis][1:-1]
            factors = self._scale_factors(*on_the_walls)
            walls = self._over_cells(factors[first] * factors[second] / factors[axis], (first, second))
            links_along_last_axis = np.moveaxis(links[axis], axis, -1)
            links_along_last_axis[..., :-1] = np.moveaxis(walls, axis, -1) / np.diff(self._nodes[axis])
        return links

    def surface_areas(self) -> Floats:
        """Return each node's part of the surface, which is 0 for a node inside."""
        _, along_u, along_v = self._scale_factors(np.ones(1), self._gauss_points[_U], self._gauss_points[_V])
        areas = np.zeros(self._shape)
        areas[-1:] = self._over_cells(along_u * along_v, (_U, _V))
        return areas

    def outwardness(self) -> Floats:
        """Return each node's share of the way from the center to the surface: √((x/a)² + (y/b)² + z²)."""
        a, b, k2 = self._a, self._b, self._k2
        w, u, v = np.meshgrid(*self._nodes, indexing="ij")
        along_longest = (w**2 + a * a - 1) / a**2 * (1 - (1 - k2) * np.cos(u) ** 2) * np.sin(v) ** 2
        along_middle = (w**2 + b * b - 1) / b**2 * (np.sin(u) * np.cos(v)) ** 2
        along_shortest = w**2 * np.cos(u) ** 2 * (1 - k2 * np.sin(v) ** 2)
        return np.asarray(np.sqrt(along_longest + along_middle + along_shortest).round(9))

    def _scale_factors(self, w: Floats, u: Floats, v: Floats) -> tuple[Floats, Floats, Floats]:
        """Return the lengths of a unit step in w, in u and in v, at every combination of the three."""
        a, b, k2 = self._a, self._b, self._k2
        w, u, v = w[:, None, None], u[None, :, None], v[None, None, :]
        of_w = (w**2 + a * a - 1) * (w**2 + b * b - 1)
        of_u = 1 - (1 - k2) * np.cos(u) ** 2
        of_v = 1 - k2 * np.sin(v) ** 2
        of_w_and_u = w**2 + (b * b - 1) * np.cos(u) ** 2
        of_w_and_v = w**2 + (a * a - 1) * of_v
        of_u_and_v = k2 * np.cos(v) ** 2 + (1 - k2) * np.sin(u) ** 2
        return (
            np.sqrt(of_w_and_u * of_w_and_v / of_w),
            np.sqrt(of_w_and_u * of_u_and_v / of_u),
            np.sqrt(of_w_and_v * of_u_and_v / of_v),
        )

    def _over_cells(self, values: Floats, axes: Sequence[int]) -> Floats:
        """Integrate over each cell along some axes, given the values at its two Gauss points along each of them."""
        for axis in axes:
            sums_of_pairs = np.add.reduceat(values, np.arange(0, values.shape[axis], 2), axis)
            other_axes = [other for other in _AXES if other != axis]
            values = sums_of_pairs * np.expand_dims(np.diff(self._edges[axis]) / 2, other_axes)
        return values
