"""Read a value between the nodes of a line through the grid."""

import numpy as np

from chartgen.physics.arrays import Floats, Indices


def along(shares: Floats, line: Floats, positions: Floats) -> Floats:
    """By time and position: the cubic through the four nearest nodes."""
    cell = np.clip(shares.searchsorted(positions) - 1, 0, len(shares) - 2)
    four = np.clip(cell - 1, 0, len(shares) - 4) + np.arange(4)[:, None]
    total = np.zeros((len(line), len(positions)))
    for own in range(4):
        others = shares[four[np.arange(4) != own]]
        total += np.prod((positions - others) / (shares[four[own]] - others), axis=0) * line[:, four[own]]
    # Beside a freezing front the cubic would overshoot.
    return np.asarray(np.clip(total, line[:, four].min(axis=1), line[:, four].max(axis=1)))


def peak_above(shares: Floats, rows: Floats, highest: Indices) -> Floats:
    """For each row, how far the parabola through the three nodes around its highest rises above that."""
    three = np.clip(highest, 1, len(shares) - 2)[:, None] + np.arange(-1, 2)
    (left, middle, right), (before, here, after) = shares[three].T, np.take_along_axis(rows, three, axis=1).T
    rising, falling = (here - before) / (middle - left), (after - here) / (right - middle)
    bend = np.minimum((falling - rising) / (right - left), -1e-300)
    slope = rising + bend * (middle - left)
    is_between = (slope < -2 * bend * (right - middle)) & (slope > -2 * bend * (left - middle))
    peak = here - np.where(is_between, slope, 0) ** 2 / (4 * bend)
    return np.asarray(np.maximum(peak - rows.max(axis=1), 0))
