"""Find the least of a cost that has many hollows. Many choices are improved side by side, and the worse are dropped."""

from collections.abc import Callable

import numpy as np

from chartgen.physics.arrays import Floats

_ROUNDS = ((96, 4, 14), (32, 8, 14), (8, 32, 14), (2, 64, 20))  # choices kept, trials from each, and repeats


def cheapest(cost_of: Callable[[Floats], Floats], reach: Floats) -> Floats | None:
    """A choice is a column of numbers from −1 to 1. One with a `reach` above 1 is often drawn right at an end.

    The draws are seeded, so the result is the same on every run. None if every cost is NaN or infinite.
    """
    random, size = np.random.default_rng(0), reach.size

    @np.errstate(all="ignore")
    def costs_of(choices: Floats) -> Floats:
        """Rounded, since processors differ in the last digits, and one other decision would change all the rest."""
        return np.asarray(np.nan_to_num(cost_of(choices), nan=np.inf, posinf=np.inf).round(3), dtype=float)

    def drawn(count: int) -> Floats:
        return np.clip(random.uniform(-1, 1, (size, count)) * reach[:, None], -1, 1)

    def varied(choices: Floats, step: float) -> Floats:
        """A few numbers of each move a little, and now and then one is drawn afresh."""
        count = choices.shape[1]
        moves = random.normal(size=choices.shape) * step * 10 ** random.uniform(-1.5, 0, count)
        moved = np.clip(choices + moves * (random.random(choices.shape) < max(0.25, 2 / size)), -1, 1)
        return np.where(random.random(choices.shape) < 0.6 / size, drawn(count), moved)

    choices = drawn(150 * size)
    costs = costs_of(choices)
    for number, (kept, trials, repeats) in enumerate(_ROUNDS):
        best = np.argsort(costs, kind="stable")[:kept]
        choices, costs = choices[:, best], costs[best]
        for _ in range(repeats * max(1, size // 4)):
            tried = varied(np.repeat(choices, trials, axis=1), 0.4 / 2**number)
            new_costs = costs_of(tried).reshape(kept, trials)
            better = np.flatnonzero(new_costs.min(axis=1) < costs)
            choices[:, better] = tried[:, better * trials + new_costs.argmin(axis=1)[better]]
            costs[better] = new_costs.min(axis=1)[better]
    return None if np.isinf(costs.min()) else choices[:, [costs.argmin()]]
