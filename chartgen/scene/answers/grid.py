"""The points at which a patch is computed, and the tests of the polynomial through them.

A patch has five nodes along each input, and a phone lays a polynomial of the fourth degree through their values. Two
tests bound its error. A parabola through every other node must predict those between, which a kink or a jump does not
pass. And the polynomial itself must predict the model's answers at trial points, which lie off the grid.

An array of values has those of the nodes first, and then those of the trials.
"""

from functools import cache
from itertools import permutations, product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from chartgen.physics.arrays import Floats

SIDE = 5  # nodes along each input
_NODES = np.linspace(0, 1, SIDE)
_PRIMES = (2, 3, 5, 7, 11, 13)  # the multiples of their roots spread evenly, and never fall into step
# Turns the values at five nodes into those of the parabola through the first, the third and the fifth.
_PARABOLA = np.array(
    [
        [1, 0, 0, 0, 0],
        [3 / 8, 0, 6 / 8, 0, -1 / 8],
        [0, 0, 1, 0, 0],
        [-1 / 8, 0, 6 / 8, 0, 3 / 8],
        [0, 0, 0, 0, 1],
    ]
)


class Miss(NamedTuple):
    size: float  # the largest of both tests
    worst_input: int  # along which halving would help most


@cache
def points_of_a_patch(inputs: int, trials: int) -> Floats:
    """Return a row of shares of the patch for each node, and then for each trial.

    The trials lie in the outer quarters, where a polynomial strays most.
    """
    nodes = np.array(list(product(_NODES, repeat=inputs))).reshape(SIDE**inputs, inputs)
    spread = (np.arange(1, trials + 1)[:, None] * np.sqrt(_PRIMES[:inputs])) % 1
    near_the_start = 0.03 + 0.36 * spread  # from 0.03 to 0.21
    near_the_end = 0.61 + 0.36 * spread  # from 0.79 to 0.97
    return np.vstack([nodes, np.where(spread < 0.5, near_the_start, near_the_end)])


def lagrange_weights(points: Floats) -> Floats:
    """Return what each node's value counts for at each point. `points` has a row of shares of the patch for each."""
    weights = np.ones((len(points), 1))
    for shares in points.T:
        along = np.ones((len(points), SIDE))
        for node, other in permutations(range(SIDE), 2):
            along[:, node] *= (shares - _NODES[other]) / (_NODES[node] - _NODES[other])
        weights = (weights[:, :, None] * along[:, None, :]).reshape(len(points), -1)
    return weights


def largest_miss(values: Floats, sizes: Floats, widths: Floats, *, are_logs: bool = False) -> Miss:
    """Run both tests. Each miss counts relative to its point's entry in `sizes`; `widths` are the patch's sides."""
    inputs = len(widths)
    node_count = SIDE**inputs
    at_the_nodes = values[:node_count]
    grid = at_the_nodes.reshape((SIDE,) * inputs)

    def miss_of(predictions: Floats) -> float:
        misses = np.abs(predictions.ravel() - values[: predictions.size])
        if are_logs:
            misses = np.expm1(misses)
        return float(np.max(misses / sizes[: predictions.size]))

    by_parabolas = grid
    for axis in range(inputs):
        by_parabolas = _parabolas_along(by_parabolas, axis)
    at_the_trials = _weights_of_trials(inputs, values.size - node_count) @ at_the_nodes
    largest = miss_of(np.concatenate([by_parabolas.ravel(), at_the_trials]))
    if not inputs:
        return Miss(largest, 0)
    by_input = [miss_of(_parabolas_along(grid, axis)) for axis in range(inputs)]
    only_a_trial_missed = max(by_input) < largest / 10  # which does not tell along which input
    return Miss(largest, int(np.argmax(widths if only_a_trial_missed else by_input)))


def input_across_the_edge(is_marked: NDArray[np.bool_], widths: Floats) -> int | None:
    """Return the input that crosses the edge of the marked points most often. None if all or none are marked."""
    if is_marked.all() or not is_marked.any():
        return None
    inputs = len(widths)
    grid = is_marked[: SIDE**inputs].reshape((SIDE,) * inputs)
    crossings = np.array([np.diff(grid, axis=axis).sum() for axis in range(inputs)])
    return int(np.argmax(crossings + widths / 2))  # the width only settles a tie


def _parabolas_along(grid: Floats, axis: int) -> Floats:
    return np.moveaxis(np.tensordot(_PARABOLA, grid, (1, axis)), 0, axis)


@cache
def _weights_of_trials(inputs: int, trials: int) -> Floats:
    return lagrange_weights(points_of_a_patch(inputs, trials)[SIDE**inputs :])
