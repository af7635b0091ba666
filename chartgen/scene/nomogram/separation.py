"""Tell from a function's slopes alone which of its inputs act together.

Some inputs act through one intermediate, as a and b do in f(g(a, b), c), if the ratios of their slopes do not change
with any other input (Leontief, 1947, Econometrica 15, 361). How much they do change is called their tangle here. The
function need have no formula, so this works for a simulation or a table too. All slopes are in s.
"""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

import numpy as np

from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.stretch import Stretch, coordinates_of, values_at

Function = Callable[[Floats], Floats]
"""Turns values, as (inputs, points), into results, as (points,)."""

_POINTS = 20
_NUDGE = 5e-3  # in s, to each side, for a slope
_MOVE = 0.6  # in s, to see whether slopes change
_ON_THE_SHEET = 1.2  # the s up to which a result counts


def inner_points(samples: Floats, stretches: Sequence[Stretch]) -> Floats:
    """Return the inputs' s at a few samples, as (inputs, points). Those clear of the ends of the ranges come first.

    The last row of `samples`, and the last of the stretches, are the result's.
    """
    points = coordinates_of(stretches[:-1], samples[:-1])
    is_near_an_end = np.abs(points).max(axis=0) > 1 - 4 * _NUDGE
    return points[:, np.argsort(is_near_an_end, kind="stable")[:_POINTS]]


def slopes(function: Function, stretches: Sequence[Stretch], points: Floats) -> Floats:
    """Return the result's slope by each input, as (inputs, points). The last of the stretches is the result's."""
    count = len(points)
    nudged = []
    for sign in (-1, 1):
        nudged += [points + sign * _NUDGE * direction[:, None] for direction in np.eye(count)]
    below, above = _result_at(function, stretches, np.hstack(nudged)).reshape(2, count, -1)
    return np.asarray((above - below) / (2 * _NUDGE))


def _result_at(function: Function, stretches: Sequence[Stretch], points: Floats) -> Floats:
    """Call the function from s to s."""
    return stretches[-1].coordinate(function(values_at(stretches[:-1], points)))


def follows_from(result: Floats, others: Sequence[Floats], tolerance: float) -> bool:
    """Tell whether one quantity is a function of others. Each is given by its slopes, as (inputs, points).

    It is one if its gradient is a combination of theirs. At nine points in ten, at most `tolerance` may be left over.
    """
    leftovers = []
    for gradient, basis in zip(result.T, np.array(others).T, strict=True):
        if np.isfinite(gradient).all() and np.isfinite(basis).all() and gradient.any():
            leftover = gradient - basis @ np.linalg.lstsq(basis, gradient, rcond=1e-6)[0]
            leftovers.append(np.linalg.norm(leftover) / np.linalg.norm(gradient))
    return bool(leftovers) and bool(np.quantile(leftovers, 0.9) < tolerance)


@dataclass(frozen=True, eq=False)
class Separation:
    tangles: Floats  # [i, j, k]: how much input k moves the result, along a line on which inputs i and j cancelled
    influences: Floats  # (inputs,): the mean size of the result's slope

    def tangle(self, group: Collection[int]) -> float:
        """Return the worst tangle of these inputs with any other. It is 0 if they act through one intermediate."""
        inside = list(group)
        outside = [index for index in range(len(self.tangles)) if index not in group]
        return float(self.tangles[np.ix_(inside, inside, outside)].max(initial=0))


def separation(
    function: Function, stretches: Sequence[Stretch], points: Floats, takes_words: Sequence[bool]
) -> Separation:
    """Move each input in turn, and see how the slopes change. `points` is the s as (inputs, points)."""
    count = len(points)
    before = slopes(function, stretches, points)
    tangles = np.zeros((count, count, count))
    for k in range(count):
        moved = points.copy()
        toward_the_far_end = -np.sign(points[k])
        moved[k] = toward_the_far_end if takes_words[k] else points[k] + _MOVE * toward_the_far_end
        after = slopes(function, stretches, moved)
        is_on_the_sheet = np.abs(_result_at(function, stretches, moved)) <= _ON_THE_SHEET
        with np.errstate(invalid="ignore"):
            # The cross product of each pair's slopes before and after, as (i, j, points).
            turned = np.abs(before[:, None] * after - before * after[:, None]) / np.hypot(after[:, None], after)
        tangles[..., k] = np.nan_to_num(turned[..., is_on_the_sheet]).max(axis=2, initial=0) / _MOVE
    tangles[np.array(takes_words)] = np.inf  # words have no slope, so they can join nothing but the last step
    return Separation(tangles, np.nan_to_num(np.abs(before)).mean(axis=1))
