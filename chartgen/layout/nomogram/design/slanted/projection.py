"""Choose how to look at three straight scales. Any projection keeps them true; one gives an N, and another a fan."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.polynomial.chebyshev import chebpts2

from chartgen.layout.nomogram.design.slanted.trilinear import StraightScale, arrangements
from chartgen.layout.nomogram.geometry.shape import Shape
from chartgen.layout.nomogram.geometry.task import STATIONS, DesignTask
from chartgen.layout.nomogram.geometry.tracks import Track
from chartgen.physics.arrays import Floats

_SIZES = np.exp(np.linspace(-8, 8, 161))
_NODES = chebpts2(81)
# What these cost, beside the logarithm of the scales' resolution.
_LEANING, _LOPSIDED, _REORDERED = 0.3, 0.15, 0.7


class _View(NamedTuple):
    score: float
    scales: Sequence[StraightScale]
    matrix: Floats  # from homogeneous coordinates to those of the page


@np.errstate(all="ignore")
def slanted(task: DesignTask) -> Shape | None:
    """The most legible layout on three straight lines, if the relation has one."""
    views = []
    for scales in arrangements(task.stretches, np.hstack([task.even, task.samples[:, ::5]])):
        for middle in range(3):
            left, right = (number for number in task.listed if number != middle)
            cost = 0 if middle == task.listed[1] else _REORDERED
            views += [view._replace(score=view.score - cost) for view in _views(task, scales, [left, middle, right])]
    if not views:
        return None
    best, tracks = max(views, key=lambda view: view.score), []
    for scale, ends in zip(best.scales, task.ends, strict=True):
        # Beyond its drawn part, a scale may run off to infinity.
        points = scale.points(np.interp(_NODES, (-1, 1), ends)) @ best.matrix
        tracks.append(Track.through(points[:, :2] / points[:, 2:], ends))
    return Shape(task, dict(enumerate(tracks))).fitted_into(0, 0, task.width, task.height)


def _views(task: DesignTask, scales: Sequence[StraightScale], order: list[int]) -> Iterator[_View]:
    """The best with upright outer scales, the best symmetric fan, and the best of any other kind."""
    points = np.array([scales[number].points(task.stations(number)) for number in order])
    left, _, right = (np.cross(*scales[number].line) for number in order)
    # The corners of the frame of reference: where the outer scales meet, and a point on each.
    corners = np.array([np.cross(left, right), points[0, STATIONS // 2], points[2, STATIONS // 2]])
    corners /= np.linalg.norm(corners, axis=1, keepdims=True)
    if not abs(np.linalg.det(corners)) > 1e-12:
        return
    to_corners = np.linalg.inv(corners)
    points = points @ to_corners
    balance = points[1, STATIONS // 2, 1] / points[1, STATIONS // 2, 2]
    signed, few = np.append(_SIZES, -_SIZES), np.append(_SIZES[::4], -_SIZES[::4])
    for leans, balances, cost in (([0.0], signed, 0), (signed, [balance], _LEANING), (few, few, _LEANING + _LOPSIDED)):
        matrices = _matrices(*np.array(list(product(leans, balances))).T)
        ends = points[:, [0, -1]].reshape(-1, 3) @ matrices[:, :, 2].T
        matrices = matrices[(ends[0::2] * ends[1::2] > 0).all(axis=0)]  # no scale may pass through infinity
        if len(matrices):
            matrices = matrices if cost else _leveled(matrices, points)
            scores = _scores(task, _projected(points, matrices))
            if np.isfinite(scores.max()):
                yield _View(scores.max() - cost, scales, to_corners @ matrices[scores.argmax()])


def _matrices(leans: Floats, balances: Floats) -> Floats:
    """Each puts the two points at x = ∓1, and the outer scales' crossing below them; with no lean, at infinity."""
    matrices = np.zeros((leans.size, 3, 3))
    matrices[:, 0, 1], matrices[:, 0, 2] = np.where(leans > 0, -1, 1), leans
    matrices[:, 1, 0], matrices[:, 1, 2] = -1, 1
    matrices[:, 2, 0] = matrices[:, 2, 2] = balances
    return matrices


def _projected(points: Floats, matrices: Floats) -> Floats:
    """By view, scale, station and axis."""
    seen = points[None] @ matrices[:, None]
    return np.asarray(seen[..., :2] / seen[..., 2:])


def _leveled(matrices: Floats, points: Floats) -> Floats:
    """Sheared until the outer scales stand side by side, and turned so that the left one rises."""
    heights = _projected(points[::2][:, [0, -1]], matrices)[..., 1]
    tilt = (heights[:, 1].mean(axis=1) - heights[:, 0].mean(axis=1)) / 2
    leveled = matrices.copy()
    leveled[:, :, 1] -= tilt[:, None] * matrices[:, :, 0]
    leveled[:, :, 1] *= np.sign(heights[:, 0, 1] - heights[:, 0, 0])[:, None]
    return leveled


def _scores(task: DesignTask, points: Floats) -> Floats:
    """High for long and even scales, with the middle one well between the others."""
    points = points / np.ptp(points, axis=(1, 2), keepdims=True) * (task.width, task.height)
    steps = np.linalg.norm(np.diff(points, axis=2), axis=3) * (STATIONS - 1) / task.height
    resolution = np.log(np.minimum(steps, 1.2)).mean(axis=2)

    def beside(outer: Floats) -> Floats:
        """How far the middle scale lies to the right of an outer one's line."""
        start, run = outer[:, :1], outer[:, -1:] - outer[:, :1]
        offset = points[:, 1] - start
        return np.asarray((offset[..., 0] - offset[..., 1] * run[..., 0] / run[..., 1]) / task.width)

    from_left, from_right = beside(points[:, 0]), -beside(points[:, 2])
    room = np.log(np.minimum(from_left, from_right).mean(axis=1))
    is_between = (np.minimum(from_left, from_right) > -1e-3).all(axis=1)
    scores = resolution.mean(axis=1) + 0.5 * resolution.min(axis=1) + 0.6 * room
    return np.where(is_between & np.isfinite(scores), scores, -np.inf)
