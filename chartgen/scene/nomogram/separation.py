"""Tell from a function's slopes alone which of its inputs act together.

Some inputs act through one intermediate if the ratios of their slopes do not change with any other input
(Leontief, 1947, Econometrica 15, 361).
"""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

import numpy as np

from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.stretch import Stretch, coordinates_of, values_at

Function = Callable[[Floats], Floats]

_POINTS = 20
_NUDGE, _MOVE = 5e-3, 0.6  # in s


def inner_points(samples: Floats, stretches: Sequence[Stretch], count: int = _POINTS) -> Floats:
    """The s of a few samples that are clear of the ends of the inputs' ranges."""
    points = coordinates_of(stretches, samples)
    return points[:, np.argsort(np.abs(points[:-1]).max(axis=0) > 1 - 4 * _NUDGE, kind="stable")[:count]]


def slopes(function: Function, stretches: Sequence[Stretch], points: Floats) -> Floats:
    """Of the result's s, by input and point. The last of the stretches is the result's."""
    count = len(points)
    nudged = points[:, None, None] + _NUDGE * np.eye(count)[:, None, :, None] * np.array([-1, 1])[:, None, None]
    results = stretches[-1].coordinate(function(values_at(stretches[:-1], nudged.reshape(count, -1))))
    below, above = results.reshape(2, count, -1)
    return np.asarray((above - below) / (2 * _NUDGE))


def follows_from(result: Floats, others: Sequence[Floats], tolerance: float) -> bool:
    """Whether one quantity is a function of others. Each is given by its slopes, by input and point."""
    shares = []
    for own, basis in zip(result.T, np.array(others).T, strict=True):
        if np.isfinite(own).all() and np.isfinite(basis).all() and own.any():
            rest = own - basis @ np.linalg.lstsq(basis, own, rcond=1e-6)[0]
            shares.append(np.linalg.norm(rest) / np.linalg.norm(own))
    return bool(shares) and bool(np.quantile(shares, 0.9) < tolerance)


@dataclass(frozen=True, eq=False)
class Separation:
    tangles: Floats  # [i, j, k]: how much the answer's s moves, along a line on which inputs i and j cancel, with k
    influences: Floats  # of each input on the answer

    def tangle(self, group: Collection[int]) -> float:
        """0 if these inputs act through one intermediate."""
        inside, outside = list(group), [k for k in range(len(self.tangles)) if k not in group]
        return float(self.tangles[np.ix_(inside, inside, outside)].max(initial=0))


def separation(function: Function, stretches: Sequence[Stretch], points: Floats, words: Sequence[bool]) -> Separation:
    """An input that takes only `words` has no slope, so it can join nothing but the last step."""
    count = len(points)
    before = slopes(function, stretches, points)
    tangles = np.zeros((count, count, count))
    for k in range(count):
        moved = points.copy()
        moved[k] = -np.sign(points[k]) if words[k] else points[k] - _MOVE * np.sign(points[k])
        after = slopes(function, stretches, moved)
        is_on_the_sheet = np.abs(stretches[-1].coordinate(function(values_at(stretches[:-1], moved)))) <= 1.2
        with np.errstate(invalid="ignore"):
            turned = np.abs(before[:, None] * after - before * after[:, None]) / np.hypot(after[:, None], after)
        tangles[..., k] = np.nan_to_num(turned[..., is_on_the_sheet]).max(axis=2, initial=0) / _MOVE
    tangles[np.array(words)] = np.inf
    return Separation(tangles, np.nan_to_num(np.abs(before)).mean(axis=1))
