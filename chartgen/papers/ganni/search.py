"""Find the least of a smooth function of two variables in a box, for many cases at once.

scipy.optimize takes one case at a time, and a chart needs hundreds of optima that are smooth in their inputs.
"""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from chartgen.physics.arrays import Floats, Indices

Objective: TypeAlias = Callable[[Indices, Floats, Floats], tuple[Floats, Floats]]
"""objective(the case of each point, points of shape (n, 2), guesses) returns (values, inner unknowns).

The function solves for an inner unknown at each point, and gets that of a nearby point back as its guess.
"""

_SPACING = 1e-3  # fixed, so that the small bias of the differences is itself smooth
_NEIGHBORS = _SPACING * np.array([(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, -1)])
_LONGEST_STEP = 0.7
_LEAST_CURVATURE = 1e-6
_MOST_COUPLING = 0.95  # of the mixed derivative at which the quadratic would no longer be convex
_CONVERGED = 1e-7
_MOST_STEPS = 60


def minimize(objective: Objective, start: Floats, low: Floats, high: Floats, guess: Floats) -> tuple[Floats, Floats]:
    """Return each case's minimum and the inner unknown there, by damped Newton steps. It is NaN if they do not settle.

    Parameters:
        objective: the function, which must be smooth a little beyond the box too.
        start: the first point of each case, of shape (n, 2).
        low, high: the corners of each case's box, of shape (n, 2).
        guess: each case's inner unknown at the start, roughly.
    """
    point = np.clip(start, low, high)
    inner = guess.copy()
    least = np.full(len(point), np.inf)
    step = np.zeros_like(point)
    unsettled = np.arange(len(point))
    for _ in range(_MOST_STEPS):
        if not unsettled.size:
            break
        trial = point[unsettled] + step[unsettled]
        value, trial_inner = objective(unsettled, trial, inner[unsettled])
        around = _at_neighbors(objective, unsettled, trial, trial_inner)

        # Over so short a step, values differ by less than the bias of the differences.
        is_tiny = np.abs(step[unsettled]).max(axis=1) < _SPACING / 10
        accepted = (value <= least[unsettled]) | is_tiny
        step[unsettled[~accepted]] /= 2
        moved = unsettled[accepted]
        point[moved] = trial[accepted]
        least[moved] = value[accepted]
        inner[moved] = trial_inner[accepted]
        room_below, room_above = low[moved] - point[moved], high[moved] - point[moved]
        step[moved] = _newton_step(value[accepted], around[accepted], room_below, room_above)
        unsettled = unsettled[np.abs(step[unsettled]).max(axis=1) > _CONVERGED]
    point[unsettled] = np.nan
    return np.clip(point + step, low, high), inner


def _at_neighbors(objective: Objective, cases: Indices, points: Floats, inner: Floats) -> Floats:
    """Return the objective by case and by each of `_NEIGHBORS` around the case's point."""
    count = len(_NEIGHBORS)
    neighbors = (points[:, None] + _NEIGHBORS).reshape(-1, 2)
    values, _ = objective(np.repeat(cases, count), neighbors, np.repeat(inner, count))
    return values.reshape(-1, count)


def _newton_step(center: Floats, around: Floats, low: Floats, high: Floats) -> Floats:
    """Return the step within `low` and `high` to the least of the quadratic through a point and its neighbors."""
    east, west, north, south, northeast, southwest = around.T
    # The gradient g and the Hessian h, by central differences.
    gx = (east - west) / (2 * _SPACING)
    gy = (north - south) / (2 * _SPACING)
    hxx = (east + west - 2 * center) / _SPACING**2
    hyy = (north + south - 2 * center) / _SPACING**2
    hxy = ((northeast + southwest - 2 * center) / _SPACING**2 - hxx - hyy) / 2

    # Make the quadratic convex, if it is not.
    hxx = np.maximum(np.abs(hxx), _LEAST_CURVATURE)
    hyy = np.maximum(np.abs(hyy), _LEAST_CURVATURE)
    greatest_hxy = _MOST_COUPLING * np.sqrt(hxx * hyy)
    hxy = np.clip(hxy, -greatest_hxy, greatest_hxy)

    low_x, low_y = np.maximum(low, -_LONGEST_STEP).T
    high_x, high_y = np.minimum(high, _LONGEST_STEP).T
    dy = np.clip((hxy * gx - hxx * gy) / (hxx * hyy - hxy**2), low_y, high_y)
    # These rounds leave a step inside the box as it is, and otherwise refit one variable to the other's bound.
    for _ in range(3):
        dx = np.clip(-(gx + hxy * dy) / hxx, low_x, high_x)
        dy = np.clip(-(gy + hxy * dx) / hyy, low_y, high_y)
    return np.stack([dx, dy], axis=1)
