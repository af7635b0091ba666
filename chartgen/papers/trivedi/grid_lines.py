"""The radial and the axial part of Trivedi's (1976) difference equations, and their modes.

Along either line of nodes, with u = Θ_medium − Θ and time in units of the cell's own Δ²/α,

    capacityᵢ·duᵢ/dt = linkᵢ·(uᵢ₊₁ − uᵢ) + linkᵢ₋₁·(uᵢ₋₁ − uᵢ) − leakᵢ·uᵢ

where only a node on a surface leaks. Each array has a row for each Biot number, or pair of them.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from chartgen.physics.arrays import Floats

# A larger finite Bi would change Θ by under 1e-10, and cost the slow modes their digits.
_LARGEST_BI = 1e12
_NEARLY_INSULATED = 0.1  # a line whose leaks sum to less than this


class Line(NamedTuple):
    """The coefficients of the module's equation. A `fixed` node follows the medium, and has no links."""

    capacity: Floats
    link: Floats
    leak: Floats
    fixed: NDArray[np.bool_]


def radial_capacity(cells: int) -> Floats:
    """Return each node's ring volume ∫ r·dr in cells, such that the scheme conserves heat.

    The side's is 1/8 short of a true half ring, which is the price of the ghost node.

    Parameters:
        cells: n, the number of cells along the radius.

    >>> radial_capacity(3)
    array([0.125, 1.   , 2.   , 1.25 ])
    """
    return np.array([1 / 8, *range(1, cells), cells / 2 - 1 / 4])


def axial_capacity(cells: int) -> Floats:
    """Return the height of each node's layer, in cells.

    Parameters:
        cells: m, the number of cells along the height.

    >>> axial_capacity(3)
    array([0.5, 1. , 1. , 0.5])
    """
    return np.array([0.5, *[1.0] * (cells - 1), 0.5])


def radial_line(cells: int, bi: Floats) -> Line:
    """Return the coefficients of the nodes from the axis to the side, which are dimensionless.

    Node i draws on its neighbors with the weights 1 ± 1/2i, and the axis on its one with 4. The ghost node leaves
    the side with 2 for its neighbor and (2·Bi/n)·(1 + 1/2n) for the medium.

    Parameters:
        cells: n, the number of cells along the radius.
        bi: h·R/k of the side, as a 1-d array.

    Source: Trivedi (1976), equations B-9, B-11 and B-23.

    >>> line = radial_line(2, np.array([1.0]))
    >>> line.link / line.capacity[:-1], line.leak / line.capacity
    (array([[4. , 1.5]]), array([[0.  , 0.  , 1.25]]))
    """
    links = np.arange(0.5, cells, dtype=np.float64)  # the radii between the nodes
    side_leak = _capped(bi) * (1 - 1 / (4 * cells**2))
    return _line(radial_capacity(cells), links, first_leak=np.zeros(bi.shape), last_leak=side_leak)


def axial_line(cells: int, bi_bottom: Floats, bi_top: Floats) -> Line:
    """Return the coefficients of the nodes from the bottom to the top, which are dimensionless.

    A node draws on each neighbor with the weight 1. An end has 2 for its neighbor and 4·Bi/m for the medium.

    Parameters:
        cells: m, the number of cells along the height.
        bi_bottom, bi_top: h·(L/2)/k of each end, as 1-d arrays.

    Source: Trivedi (1976), equations B-9, B-19 and B-21.

    >>> line = axial_line(2, np.array([1.0]), np.array([3.0]))
    >>> line.leak / line.capacity
    array([[2., 0., 6.]])
    """
    return _line(axial_capacity(cells), np.ones(cells), 2 * _capped(bi_bottom) / cells, 2 * _capped(bi_top) / cells)


def _capped(bi: Floats) -> Floats:
    return np.where(np.isinf(bi), bi, np.minimum(bi, _LARGEST_BI))


def _line(capacity: Floats, link: Floats, first_leak: Floats, last_leak: Floats) -> Line:
    """Return the line. An end with an infinite leak is fixed, and its neighbor then leaks through their link."""
    link = np.tile(link, (first_leak.size, 1))
    leak = np.zeros((first_leak.size, capacity.size))
    leak[:, 0] = first_leak
    leak[:, -1] = last_leak
    fixed = np.isinf(leak)
    for end, neighbor in ((0, 1), (-1, -2)):
        rows = fixed[:, end]
        leak[rows, neighbor] += link[rows, end]
        link[rows, end] = 0.0
        leak[rows, end] = capacity[end]  # any slow rate will do: the mode is never excited
    return Line(capacity, link, leak, fixed)


def fastest_node_rate(line: Line) -> Floats:
    """Return the largest (linkᵢ₋₁ + linkᵢ + leakᵢ)/capacityᵢ of each row, which sets the stable step.

    Parameters:
        line: the coefficients.

    Source: Trivedi (1976), equation B-34.

    >>> fastest_node_rate(radial_line(2, np.array([1.0, 4.0, np.inf])))
    array([4., 7., 4.])
    """
    loss = line.leak.copy()
    loss[:, 1:] += line.link
    loss[:, :-1] += line.link
    return np.asarray((loss / line.capacity).max(axis=1))


def line_modes(line: Line) -> tuple[Floats, Floats]:
    """Return the rates λₖ and the shapes aᵢₖ in uᵢ = Σ aᵢₖ·exp(−λₖ·t), when u starts at 1 on the free nodes.

    The rates are the squared singular values of the operator's Cholesky factor. That is built without subtracting,
    so a slow rate keeps its digits beside a fast one, as it would not in an eigenvalue solver.

    Parameters:
        line: the coefficients.

    >>> rates, shapes = line_modes(axial_line(2, np.array([0.0]), np.array([0.0])))
    >>> rates.round(12), shapes[0, :, -1].round(12)
    (array([[4., 2., 0.]]), array([1., 1., 1.]))
    """
    capacity, _, leak, fixed = line
    _, singular_values, vectors = np.linalg.svd(_cholesky_factor(line))
    rates = singular_values**2
    modes = vectors.transpose(0, 2, 1) / np.sqrt(capacity)[:, None]

    # Nearly insulated, the slowest rate is below rounding; its energy balance gives it in full.
    is_lumped = leak.sum(axis=1) < _NEARLY_INSULATED
    slowest = modes[is_lumped, :, -1]
    rates[is_lumped, -1] = (leak[is_lumped] * slowest).sum(axis=1) / (slowest @ capacity)

    modes[fixed] = 0.0
    amplitudes = capacity @ modes
    return rates, modes * amplitudes[:, None, :]


def _cholesky_factor(line: Line) -> Floats:
    """Return the upper bidiagonal factor of each row's operator, made symmetric by the roots of the capacities."""
    capacity, link, leak, _ = line
    pivot = leak.copy()
    for node in range(capacity.size - 1):
        pivot[:, node + 1] += link[:, node] * pivot[:, node] / (link[:, node] + pivot[:, node])
        pivot[:, node] += link[:, node]
    nodes = np.arange(capacity.size)
    factor = np.zeros((*leak.shape, capacity.size))
    factor[:, nodes, nodes] = np.sqrt(pivot / capacity)
    factor[:, nodes[:-1], nodes[1:]] = -link / np.sqrt(pivot[:, :-1] * capacity[1:])
    return factor
