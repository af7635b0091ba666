"""Choose how to look at three straight scales. Any projection keeps them true; one gives an N, and another a fan.

The two outer scales are put to the left and right. That leaves two numbers free: the lean, which brings the point where
they meet in from infinity, and the balance, which moves the middle scale toward one of them. Both are tried over a wide
range, and each view is scored.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.polynomial.chebyshev import chebpts2

from chartgen.layout.nomogram.design.slanted.trilinear import StraightScale, straight_scales
from chartgen.layout.nomogram.geometry.shape import Shape
from chartgen.layout.nomogram.geometry.task import STATIONS, DesignTask
from chartgen.layout.nomogram.geometry.tracks import Track, between_ends
from chartgen.physics.arrays import Floats

_SIZES = np.exp(np.linspace(-8, 8, 161))
_FINE_STEPS = np.append(_SIZES, -_SIZES)  # of the lean or the balance, where only one is free
_COARSE_STEPS = np.append(_SIZES[::4], -_SIZES[::4])  # where both are
_NODES = chebpts2(81)
_MIDDLE_STATION = STATIONS // 2
# What these cost, beside the logarithm of the scales' resolution.
_LEANING_COST = 0.3
_LOPSIDED_COST = 0.15
_REORDERED_COST = 0.7


class _View(NamedTuple):
    score: float
    scales: Sequence[StraightScale]
    matrix: Floats  # (3, 3): from the scales' homogeneous coordinates to those of the page


@np.errstate(all="ignore")
def slanted(task: DesignTask) -> Shape | None:
    """Return the most legible layout on three straight lines, or None if the relation has none."""
    views = []
    for scales in straight_scales(task.stretches, np.hstack([task.even, task.samples[:, ::5]])):
        for middle in range(3):
            left, right = (number for number in task.listed if number != middle)
            cost = 0 if middle == task.listed[1] else _REORDERED_COST
            views += [view._replace(score=view.score - cost) for view in _views(task, scales, [left, middle, right])]
    if not views:
        return None
    best = max(views, key=lambda view: view.score)
    tracks = {}
    for number, scale in enumerate(best.scales):
        ends = task.ends[number]  # beyond its drawn part, a scale may run off to infinity
        points = scale.points(between_ends(_NODES, ends)) @ best.matrix
        tracks[number] = Track.through(points[:, :2] / points[:, 2:], ends)
    return Shape(task, tracks).filling_its_room()


def _views(task: DesignTask, scales: Sequence[StraightScale], order: list[int]) -> Iterator[_View]:
    """Yield the best view with upright outer scales, the best symmetric fan, and the best of any other kind.

    `order` has the numbers of the scales from left to right.
    """
    points = np.array([scales[number].points(task.stations(number)) for number in order])  # (3, stations, 3)
    # The frame of reference has three corners: where the outer scales meet, and a point on each of them.
    left_line, _, right_line = (np.cross(*scales[number].line) for number in order)
    corners = np.array([np.cross(left_line, right_line), points[0, _MIDDLE_STATION], points[2, _MIDDLE_STATION]])
    corners /= np.linalg.norm(corners, axis=1, keepdims=True)
    if not abs(np.linalg.det(corners)) > 1e-12:
        return
    to_the_frame = np.linalg.inv(corners)
    points = points @ to_the_frame
    _, toward_left, toward_right = points[1, _MIDDLE_STATION]
    symmetric_balance = np.array([toward_left / toward_right])

    upright = _matrices(points, leans=np.zeros(1), balances=_FINE_STEPS)
    kinds = [
        (_leveled(upright, points), 0.0),
        (_matrices(points, _FINE_STEPS, symmetric_balance), _LEANING_COST),
        (_matrices(points, _COARSE_STEPS, _COARSE_STEPS), _LEANING_COST + _LOPSIDED_COST),
    ]
    for matrices, cost in kinds:
        if len(matrices):
            scores = _scores(task, _projected(points, matrices))
            if np.isfinite(scores.max()):
                yield _View(scores.max() - cost, scales, to_the_frame @ matrices[scores.argmax()])


def _matrices(points: Floats, leans: Floats, balances: Floats) -> Floats:
    """Return (views, 3, 3): a projection for each lean and balance, but none that takes a scale through infinity.

    Each puts the frame's two points on the outer scales at x = ∓1, and the point where those scales meet below them.
    """
    leans, balances = np.repeat(leans, balances.size), np.tile(balances, leans.size)
    matrices = np.zeros((leans.size, 3, 3))
    matrices[:, 0, 1] = np.where(leans > 0, -1, 1)
    matrices[:, 0, 2] = leans
    matrices[:, 1, 0] = -1
    matrices[:, 1, 2] = 1
    matrices[:, 2, 0] = balances
    matrices[:, 2, 2] = balances
    depth_at_starts = points[:, 0] @ matrices[:, :, 2].T  # (3, views): the third coordinate
    depth_at_ends = points[:, -1] @ matrices[:, :, 2].T
    return np.asarray(matrices[(depth_at_starts * depth_at_ends > 0).all(axis=0)])


def _projected(points: Floats, matrices: Floats) -> Floats:
    """Return x and y as (2, scales, stations, views), for points as (scales, stations, 3)."""
    x, y, depth = (points @ matrices[:, :, axis].T for axis in range(3))
    return np.array([x / depth, y / depth])


def _leveled(matrices: Floats, points: Floats) -> Floats:
    """Shear views until the outer scales stand side by side, and turn them so that the left one rises."""
    _, heights = _projected(points, matrices)
    left, _, right = heights
    tilt = ((right[0] + right[-1]) / 2 - (left[0] + left[-1]) / 2) / 2
    leveled = matrices.copy()
    leveled[:, :, 1] -= tilt[:, None] * matrices[:, :, 0]
    leveled[:, :, 1] *= np.sign(left[-1] - left[0])[:, None]
    return leveled


def _scores(task: DesignTask, points: Floats) -> Floats:
    """Score the views that `_projected` gives: high for long, even scales, with the middle one between the others."""
    x, y = points / np.ptp(points, axis=(1, 2), keepdims=True)
    x, y = x * task.width, y * task.height
    steps = np.sqrt(np.diff(x, axis=1) ** 2 + np.diff(y, axis=1) ** 2) * (STATIONS - 1) / task.height
    resolution = np.log(np.minimum(steps, 1.2)).mean(axis=1)  # (scales, views): 0 for an even scale of full height

    def right_of(outer: int) -> Floats:
        """Return how far the middle scale's stations lie to the right of an outer scale, as shares of the width."""
        run, rise = x[outer, -1] - x[outer, 0], y[outer, -1] - y[outer, 0]
        return np.asarray((x[1] - x[outer, 0] - (y[1] - y[outer, 0]) * run / rise) / task.width)

    to_the_nearer = np.minimum(right_of(0), -right_of(2))
    is_between = (to_the_nearer > -1e-3).all(axis=0)
    scores = resolution.mean(axis=0) + 0.5 * resolution.min(axis=0) + 0.6 * np.log(to_the_nearer.mean(axis=0))
    return np.where(is_between & np.isfinite(scores), scores, -np.inf)
