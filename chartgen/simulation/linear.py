"""Solve for the nodes' values, where each depends on its neighbors along up to three axes. Compiled by numba.

The method is conjugate gradients with an incomplete Cholesky factorization (Meijerink and van der Vorst, 1977). Along
one axis that factorization is complete, so the first iteration is the answer. SciPy's solvers cannot be called from
compiled code, and the march solves hundreds of small systems.

Each array has a margin of zeros at both ends, as wide as the greatest stride, so that every node has six neighbors.
"""

from typing import NamedTuple

import numpy as np

from chartgen.physics.arrays import Floats
from chartgen.simulation.compiling import compiled

_MOST_ITERATIONS = 100
_SMALLEST_SHARE = 1e-10  # of the first residual's square; no tolerance is set below this
_RELAXATION = 0.9  # the share of the dropped terms that goes to the diagonal, which saves iterations


class Stencil(NamedTuple):
    """A symmetric matrix: its diagonal, and minus the term that joins each node to the next along each axis."""

    diagonal: Floats
    x: Floats
    y: Floats
    z: Floats
    x_stride: int  # the greatest; z's is 1
    y_stride: int


class Work(NamedTuple):
    """Arrays of nodes for `solve` to work in, since compiled helpers make none of their own."""

    pivots: Floats  # the reciprocals of the factorization's diagonal
    direction: Floats
    product: Floats


@compiled
def _offsets(matrix: Stencil) -> tuple[np.uint64, np.uint64, np.uint64]:
    """Return the strides along x, y and z, unsigned. numba then tests no index for a sign, which halves the time."""
    return np.uint64(matrix.x_stride), np.uint64(matrix.y_stride), np.uint64(1)


@compiled
def multiply(matrix: Stencil, values: Floats, product: Floats) -> None:
    """Write the `matrix` times the `values` into `product`."""
    diagonal, x, y, z, margin, _ = matrix
    dx, dy, dz = _offsets(matrix)
    for node in range(margin, len(values) - margin):
        i = np.uint64(node)
        along_x = x[i] * values[i + dx] + x[i - dx] * values[i - dx]
        along_y = y[i] * values[i + dy] + y[i - dy] * values[i - dy]
        along_z = z[i] * values[i + dz] + z[i - dz] * values[i - dz]
        product[i] = diagonal[i] * values[i] - along_x - along_y - along_z


@compiled
def _factorize(matrix: Stencil, pivots: Floats) -> None:
    """Write the pivots of the incomplete factorization. Each depends on those of the neighbors that come before."""
    diagonal, x, y, z, margin, _ = matrix
    dx, dy, dz = _offsets(matrix)
    pivot = 0.0  # that of the node before, along z; carrying it is quicker than reading it back
    for node in range(margin, len(pivots) - margin):
        i = np.uint64(node)
        ix, iy, iz = i - dx, i - dy, i - dz
        from_x = x[ix] * (x[ix] + _RELAXATION * (y[ix] + z[ix])) * pivots[ix]
        from_y = y[iy] * (y[iy] + _RELAXATION * (x[iy] + z[iy])) * pivots[iy]
        from_z = z[iz] * (z[iz] + _RELAXATION * (x[iz] + y[iz])) * pivot
        pivot = 1 / (diagonal[i] - from_x - from_y - from_z)
        pivots[i] = pivot


@compiled
def _precondition(matrix: Stencil, pivots: Floats, residual: Floats, result: Floats) -> float:
    """Solve with the incomplete factors, forward and then backward, into `result`.

    Return the residual's product with that result, which is the square of the residual's size.
    """
    _, x, y, z, margin, _ = matrix
    dx, dy, dz = _offsets(matrix)
    latest = 0.0
    for node in range(margin, len(result) - margin):
        i = np.uint64(node)
        known = (residual[i] + x[i - dx] * result[i - dx] + y[i - dy] * result[i - dy]) * pivots[i]
        latest = known + (z[i - dz] * pivots[i]) * latest
        result[i] = latest
    size = 0.0
    latest = 0.0
    for node in range(len(result) - margin - 1, margin - 1, -1):
        i = np.uint64(node)
        known = result[i] + (x[i] * result[i + dx] + y[i] * result[i + dy]) * pivots[i]
        latest = known + (z[i] * pivots[i]) * latest
        result[i] = latest
        size += latest * residual[i]
    return size


@compiled
def size_of(matrix: Stencil, work: Work, residual: Floats) -> float:
    """Return the square of a residual's size, in the measure of the last `solve` with this `matrix` and `work`."""
    return _precondition(matrix, work.pivots, residual, work.product)


@compiled
def solve(matrix: Stencil, work: Work, residual: Floats, values: Floats, tolerance: float) -> float:
    """Solve matrix·values = right side. Return the tolerance, raised if rounding would keep it out of reach.

    Parameters:
        matrix: a positive definite matrix.
        work: room for the iterations.
        residual: the right side. It is overwritten with what the solution leaves of it.
        values: receives the solution.
        tolerance: the `size_of` the residual at which to stop.
    """
    pivots, direction, product = work
    _factorize(matrix, pivots)
    for i in range(len(values)):
        values[i] = 0.0
    size = _precondition(matrix, pivots, residual, direction)
    tolerance = max(tolerance, _SMALLEST_SHARE * size)
    if not size > 0:
        return tolerance
    for _ in range(_MOST_ITERATIONS):
        multiply(matrix, direction, product)
        distance = size / _dot(direction, product)
        for i in range(len(values)):
            values[i] += distance * direction[i]
            residual[i] -= distance * product[i]
        size_before = size
        size = _precondition(matrix, pivots, residual, product)
        if not size > tolerance:  # NaN stops it too
            break
        for i in range(len(values)):
            direction[i] = product[i] + size / size_before * direction[i]
    return tolerance


@compiled
def _dot(first: Floats, second: Floats) -> float:
    total = 0.0
    for i in range(len(first)):
        total += first[i] * second[i]
    return total
