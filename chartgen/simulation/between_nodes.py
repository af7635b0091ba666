"""Read a value between the nodes of a line through the grid."""

import numpy as np

from chartgen.physics.arrays import Floats, Indices

_LEAST_BEND = -1e-300  # makes a straight or hollow line a parabola whose peak is far away


def along(shares: Floats, line: Floats, positions: Floats) -> Floats:
    """Return the values by time and position, from Lagrange's cubic through the four nearest nodes.

    Parameters:
        shares: the places of the nodes, as ascending shares of the way from the center to the surface.
        line: the values by time and node.
        positions: the places at which to read, in the same measure as `shares`.
    """
    cell = np.clip(shares.searchsorted(positions) - 1, 0, len(shares) - 2)
    first_node = np.clip(cell - 1, 0, len(shares) - 4)
    nearest = first_node + np.arange(4)[:, None]  # four nodes for each position
    total = np.zeros((len(line), len(positions)))
    for index, node in enumerate(nearest):
        other_shares = shares[np.delete(nearest, index, axis=0)]
        weight = np.prod((positions - other_shares) / (shares[node] - other_shares), axis=0)
        total += weight * line[:, node]
    # Beside a freezing front the cubic would overshoot.
    nearest_values = line[:, nearest]
    return np.asarray(np.clip(total, nearest_values.min(axis=1), nearest_values.max(axis=1)))


def peak_above(shares: Floats, rows: Floats, highest: Indices) -> Floats:
    """Return how far each row's peak between the nodes rises above its highest node, in the unit of the rows.

    The peak is that of the parabola through three nodes. If it lies outside those three, the result is 0.

    Parameters:
        shares: the places of the nodes, ascending.
        rows: the values by row and node.
        highest: the node of each row that has the highest value.
    """
    three_nodes = np.clip(highest, 1, len(shares) - 2)[:, None] + np.arange(-1, 2)
    left, middle, right = shares[three_nodes].T
    at_left, at_middle, at_right = np.take_along_axis(rows, three_nodes, axis=1).T
    left_slope = (at_middle - at_left) / (middle - left)
    right_slope = (at_right - at_middle) / (right - middle)

    # The parabola is at_middle + slope·d + bend·d², at the distance d from the middle node.
    bend = np.minimum((right_slope - left_slope) / (right - left), _LEAST_BEND)
    slope = left_slope + bend * (middle - left)
    peaks_between = (slope < -2 * bend * (right - middle)) & (slope > -2 * bend * (left - middle))
    peak = at_middle - np.where(peaks_between, slope, 0) ** 2 / (4 * bend)
    return np.asarray(np.maximum(peak - rows.max(axis=1), 0))
