"""Finite volumes for a body, or for the part of it that symmetry leaves. Nodes lie on the surface and at the center."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache, reduce
from typing import NamedTuple

import numpy as np

from chartgen.physics.arrays import Floats, Indices
from chartgen.simulation.body import SIZES, UPRIGHT, Body
from chartgen.simulation.ellipsoid import Octant

FACES = ("top", "bottom", "sides")
_CROWDING = 0.8  # cells at the surface are e to this power times narrower than those at the center
_CROWDING_BY_ELONGATION = 1.2  # added for each factor of e by which a size exceeds the shortest
_MOST_CROWDING = 6.0


class Boundary(NamedTuple):
    """The pieces of the surface. A node on an edge of the body has one piece on each side of that edge."""

    nodes: Indices
    areas: Floats
    faces: Indices  # places in FACES


@dataclass(frozen=True, eq=False)
class Grid:
    """The nodes of a body and their cells. Arrays of nodes are flat, with the last axis running fastest.

    Volumes and areas leave out a common factor, such as a cylinder's 2π and its length, which cancels in every result.
    """

    axes: tuple[Floats, ...]  # for each, its nodes' shares of the way from the center to the surface; -1 is a bottom
    volumes: Floats
    links: Floats  # by axis and node: the area over the distance to the next node, or 0 where there is none
    boundary: Boundary
    skin: float  # m, the depth of the first node under the surface
    outwardness: Floats  # each node's share of the way from the center to the surface, on the line through it

    @property
    def counts(self) -> tuple[int, ...]:
        """The number of nodes along each axis."""
        return tuple(len(shares) for shares in self.axes)

    @property
    def strides(self) -> Indices:
        """For each axis, how far apart two neighbors lie in a flat array of nodes."""
        return np.array([math.prod(self.counts[axis + 1 :]) for axis in range(len(self.axes))], dtype=np.intp)


def grid_of(body: Body, cells: int, top_differs: bool = False) -> Grid:
    """Return the finite volumes of a body.

    Parameters:
        body: the shape and its sizes.
        cells: the number of cells from the center to the surface.
        top_differs: whether the top is cooled otherwise than the bottom, so that both halves must be kept.
    """
    if body.shape == "ellipsoid":
        return _ellipsoid_grid(body.half_sizes, cells)
    return _product_grid(body, cells, top_differs)


def _node_shares(cells: int, elongation: float = 1.0) -> Floats:
    """Return the places of the nodes, from 0 at the center to 1 at the surface, toward which they crowd.

    Along a size that is `elongation` times the shortest they crowd more, since heat enters no deeper there.
    """
    crowding = min(_CROWDING + _CROWDING_BY_ELONGATION * math.log(elongation), _MOST_CROWDING)
    return 1 - np.expm1(crowding * np.linspace(1, 0, cells + 1)) / math.expm1(crowding)


def _edges(nodes: Floats) -> Floats:
    """Return the edges of the nodes' cells: halfway between the nodes, and at the two end nodes themselves."""
    return np.concatenate([nodes[:1], (nodes[1:] + nodes[:-1]) / 2, nodes[-1:]])


def _boundary_on(face: str, areas: Floats) -> Boundary:
    """Return the pieces of one face, given each node's area on it."""
    nodes = np.flatnonzero(areas)
    return Boundary(nodes, areas[nodes], np.full_like(nodes, FACES.index(face)))


class _Axis(NamedTuple):
    """The cells of a body along one size, as if it had no other."""

    shares: Floats
    volumes: Floats
    links: Floats
    areas_by_face: dict[str, Floats]  # each node's area on that face
    skin: float


def _axis(body: Body, size: str, half_size: float, cells: int, top_differs: bool) -> _Axis:
    is_upright = UPRIGHT.get(body.shape) == size
    has_both_halves = is_upright and top_differs
    shares = _node_shares(cells, half_size / min(body.half_sizes))
    if has_both_halves:
        lower_half = -shares[1:][::-1]
        shares = np.concatenate([lower_half, shares])

    power = _power_of_area(body.shape, size)
    edges = half_size * _edges(shares)
    volumes = np.diff(edges ** (power + 1)) / (power + 1)
    links = np.append(edges[1:-1] ** power / np.diff(half_size * shares), 0.0)

    def area_at(end: int) -> Floats:
        areas = np.zeros(len(shares))
        areas[end] = half_size**power
        return areas

    areas_by_face = {"top" if is_upright else "sides": area_at(-1)}
    if has_both_halves:
        areas_by_face["bottom"] = area_at(0)
    return _Axis(shares, volumes, links, areas_by_face, skin=half_size * (1 - shares[-2]))


def _power_of_area(shape: str, size: str) -> int:
    """Return the power of the distance from the center with which the area across the flow of heat grows."""
    if shape == "sphere":
        return 2
    return 1 if size == "diameter" else 0


@lru_cache(maxsize=8)
def _product_grid(body: Body, cells: int, top_differs: bool) -> Grid:
    """Return the grid of any shape but an ellipsoid. Each cell is the product of one cell along each size."""
    sizes = zip(SIZES[body.shape], body.half_sizes, strict=True)
    axes = [_axis(body, size, half_size, cells, top_differs) for size, half_size in sizes]

    def across_the_other_axes(number: int, along: Floats) -> Floats:
        """Multiply values along one axis by the cells' extent along the others."""
        factors = [axis.volumes for axis in axes]
        factors[number] = along
        return reduce(np.multiply.outer, factors).ravel()

    pieces = []
    for number, axis in enumerate(axes):
        for face, areas in axis.areas_by_face.items():
            pieces.append(_boundary_on(face, across_the_other_axes(number, areas)))
    return Grid(
        axes=tuple(axis.shares for axis in axes),
        volumes=across_the_other_axes(0, axes[0].volumes),
        links=np.array([across_the_other_axes(number, axis.links) for number, axis in enumerate(axes)]),
        boundary=Boundary(
            nodes=np.concatenate([piece.nodes for piece in pieces]),
            areas=np.concatenate([piece.areas for piece in pieces]),
            faces=np.concatenate([piece.faces for piece in pieces]),
        ),
        skin=min(axis.skin for axis in axes),
        outwardness=reduce(np.maximum.outer, [np.abs(axis.shares) for axis in axes]).ravel(),
    )


def _ellipsoid_grid(half_sizes: tuple[float, ...], cells: int) -> Grid:
    """Scale the grid of an ellipsoid of the same proportions. They are rounded, so that like bodies share that grid."""
    shortest, middle, longest = sorted(half_sizes)
    unit = _unit_ellipsoid_grid(round(longest / shortest, 12), round(middle / shortest, 12), cells)
    return replace(
        unit,
        volumes=unit.volumes * shortest**3,
        links=unit.links * shortest,
        boundary=unit.boundary._replace(areas=unit.boundary.areas * shortest**2),
        skin=unit.skin * shortest,
    )


@lru_cache(maxsize=8)
def _unit_ellipsoid_grid(longest: float, middle: float, cells: int) -> Grid:
    """Return the grid of an ellipsoid whose shortest half-axis is 1."""
    outward = _node_shares(cells)
    cells_around = max(cells * 3 // 4, 4)
    around = np.linspace(0, 1, cells_around + 1)  # as shares of a right angle
    nodes = [outward, around * math.pi / 2, around * math.pi / 2]
    octant = Octant(longest, middle, nodes, [_edges(along) for along in nodes])
    return Grid(
        axes=(outward, around, around),
        volumes=octant.volumes().ravel(),
        links=octant.links().reshape(len(nodes), -1),
        boundary=_boundary_on("sides", octant.surface_areas().ravel()),
        skin=1 - outward[-2],
        outwardness=octant.outwardness().ravel(),
    )
