"""Find the least of a cost that has many local minima, by a random search.

A choice is a few numbers from −1 to 1. Many choices are drawn, and each is improved by trying small changes to it.
After each round the worse choices are dropped, and the changes get smaller. The cost is asked for hundreds of choices
at a time, so that NumPy does the looping.

With as many trials, scipy.optimize.differential_evolution finds worse arrangements and takes at least twice as long.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from chartgen.physics.arrays import Floats


class _Round(NamedTuple):
    kept: int  # choices
    trials: int  # from each choice, at each repeat
    repeats: int  # for every four numbers in a choice
    step: float  # the size of the largest changes


_ROUNDS = (_Round(96, 4, 14, 0.4), _Round(32, 8, 14, 0.2), _Round(8, 32, 14, 0.1), _Round(2, 64, 20, 0.05))
_FIRST_DRAWS = 150  # for each number in a choice


def cheapest(cost_of: Callable[[Floats], Floats], reach: Floats) -> Floats | None:
    """Return the cheapest choice that was found, as (numbers, 1), or None if every cost is NaN or infinite.

    `cost_of` turns (numbers, choices) into (choices,). A number is drawn between ± its `reach` and then clipped, so one
    with a reach above 1 is often right at an end. The draws are seeded, so the result is the same on every run.
    """

    @np.errstate(all="ignore")
    def costs_of(choices: Floats) -> Floats:
        # Processors differ in the last digits, and one other decision would change all the rest. So round.
        costs = cost_of(choices).round(3)
        return np.where(np.isnan(costs), np.inf, costs)

    random = np.random.default_rng(0)
    choices = _drawn(random, reach, _FIRST_DRAWS * reach.size)
    costs = costs_of(choices)
    for kept, trials, repeats, step in _ROUNDS:
        best = np.argsort(costs, kind="stable")[:kept]
        choices, costs = choices[:, best], costs[best]
        for _ in range(repeats * max(1, reach.size // 4)):
            tried = _varied(random, reach, np.repeat(choices, trials, axis=1), step)
            tried_costs = costs_of(tried)
            best_trials = trials * np.arange(kept) + tried_costs.reshape(kept, trials).argmin(axis=1)
            is_better = tried_costs[best_trials] < costs
            choices[:, is_better] = tried[:, best_trials[is_better]]
            costs[is_better] = tried_costs[best_trials[is_better]]
    if np.isinf(costs.min()):
        return None
    return choices[:, [costs.argmin()]]


def _drawn(random: np.random.Generator, reach: Floats, count: int) -> Floats:
    return np.clip(random.uniform(-1, 1, (reach.size, count)) * reach[:, None], -1, 1)


def _varied(random: np.random.Generator, reach: Floats, choices: Floats, step: float) -> Floats:
    """Move a few numbers of each choice a little, and now and then draw one afresh."""
    size, count = choices.shape
    moves = random.normal(size=choices.shape) * step * 10 ** random.uniform(-1.5, 0, count)
    is_moved = random.random(choices.shape) < max(0.25, 2 / size)
    is_drawn_afresh = random.random(choices.shape) < 0.6 / size
    moved = np.clip(choices + moves * is_moved, -1, 1)
    return np.where(is_drawn_afresh, _drawn(random, reach, count), moved)
