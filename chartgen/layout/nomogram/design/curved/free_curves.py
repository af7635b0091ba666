"""Three scales of any shape, in the projection that reads best. Every projection keeps a straightedge straight."""

from collections.abc import Sequence
from itertools import combinations

import numpy as np
from numpy.polynomial.chebyshev import chebpts2

from chartgen.layout.nomogram.design.curved.determinant import Curve, curves_through
from chartgen.layout.nomogram.design.curved.smoothing import smoothed
from chartgen.layout.nomogram.design.search import cheapest
from chartgen.layout.nomogram.geometry.shape import Shape
from chartgen.layout.nomogram.geometry.task import STATIONS, DesignTask
from chartgen.layout.nomogram.geometry.tracks import Track
from chartgen.physics.arrays import Floats

_NODES = chebpts2(81)
_POINTS, _READINGS = 2 * STATIONS - 1, 24
_STUB, _WORTH_SMOOTHING = 0.2, 2.0  # of the height, and mm of error
_APART = 14.0  # mm between two scales, for their numbers
# The weights of the aims, beside that of the logarithm of the pencil's cost.
_LONG, _CROWDED, _BENT, _LEANING, _IN_ORDER = 1.5, 5.0, 1.0, 0.4, 0.2


def free_curves(task: DesignTask) -> Shape | None:
    """The truest that is neither hooked nor a stub."""
    found = []
    for curves in curves_through(task):
        shape = best_view(task, curves)
        if shape and shape.shortest > _STUB * task.height and shape.largest_error() < _WORTH_SMOOTHING:
            is_finished = shape.largest_error() <= task.goal and not shape.is_hooked
            found.append(shape if is_finished else smoothed(shape))
    return min(filter(None, found), key=Shape.largest_error, default=None)


def best_view(task: DesignTask, curves: Sequence[Curve]) -> Shape | None:
    halves = np.linspace(0, STATIONS - 1, _POINTS)
    s = [np.interp(halves, range(STATIONS), task.stations(number)) for number in range(3)]
    points = np.array([curve(own) for curve, own in zip(curves, s, strict=True)])
    points /= np.linalg.norm(points, axis=2, keepdims=True)
    _, sizes, directions = np.linalg.svd(points.reshape(-1, 3), full_matrices=False)
    evened = directions.T / np.maximum(sizes, 1e-12)  # so that no direction is much more likely than another
    even = task.even[:, (task.even[2] >= task.ends[2][0]) & (task.even[2] <= task.ends[2][1])]
    readings = even[:, :: max(1, even.shape[1] // _READINGS)]
    nearest = np.array(
        [np.abs(row[:, None] - (own[1:] + own[:-1]) / 2).argmin(axis=1) for row, own in zip(readings, s, strict=True)]
    )
    choice = cheapest(lambda choices: _cost(task, _seen(points @ evened, _views(choices)), nearest), np.ones(5))
    if choice is None:
        return None
    matrix, tracks = evened @ _views(choice)[0], {}
    for number, (curve, ends) in enumerate(zip(curves, task.ends, strict=True)):
        seen = curve(np.interp(_NODES, (-1, 1), ends)) @ matrix
        tracks[number] = Track.through(seen[:, :2] / seen[:, 2:], ends)
    return Shape(task, tracks).fitted_into(0, 0, task.width, task.height)


def _views(choices: Floats) -> Floats:
    """A matrix for each choice. Three numbers give the line that goes to infinity, and two the ways of x and y."""
    horizon = (choices[:3] / np.linalg.norm(choices[:3], axis=0)).T
    one = np.cross(horizon, (0.36, 0.48, 0.8))
    one /= np.linalg.norm(one, axis=1, keepdims=True)
    other = np.cross(horizon, one)
    x, y = (np.cos(np.pi * turn)[:, None] * one + np.sin(np.pi * turn)[:, None] * other for turn in choices[3:])
    return np.stack([x, y, horizon], axis=2)


def _seen(points: Floats, views: Floats) -> Floats:
    """Complex numbers by view, scale and point. NaN for a view in which a scale passes through infinity."""
    x, y, depth = np.moveaxis(points[None] @ views[:, None], 3, 0)
    is_whole = ((depth > 0).all(axis=2) | (depth < 0).all(axis=2)).all(axis=1)
    return np.where(is_whole[:, None, None], (x + 1j * y) / depth, np.nan)


def _cost(task: DesignTask, points: Floats, readings: Floats) -> Floats:
    """`readings` are the numbers of the stretches between points that some straightedges cross, by scale."""
    x, y = (part / np.ptp(part, axis=(1, 2), keepdims=True) for part in (np.real(points), np.imag(points)))
    points = x * task.width + 1j * y * task.height
    steps, middles = np.diff(points), (points[..., 1:] + points[..., :-1]) / 2
    lengths = np.log(np.minimum(np.abs(steps) * (_POINTS - 1) / task.height, 1.2) + 0.02).mean(axis=2)

    first, second, third = (middles[:, number, row] for number, row in enumerate(readings))
    lever, way = np.real((third - second) / (first - second)), (first - second) / np.abs(first - second)
    squarely = np.abs(np.imag(steps[:, 2, readings[2]] / way)) + 0.05
    pencil = np.log(np.sqrt(1 + lever**2 + (1 - lever) ** 2) / squarely).mean(axis=1)

    turns = np.abs(np.angle(steps[..., 1:] / steps[..., :-1]))
    bent = (turns**2 / np.minimum(np.abs(steps[..., 1:]) / 10 + 0.05, 1)).sum(axis=(1, 2))
    gaps = [np.abs(points[:, a, ::2, None] - points[:, b, None]).min(axis=2) for a, b in combinations(range(3), 2)]
    crowded = np.maximum(1 - np.array(gaps) / (_APART * task.lettering), 0).mean(axis=2).sum(axis=0)
    leaning = (np.real(steps) ** 2 / np.abs(steps) ** 2).mean(axis=(1, 2))
    xs = x.mean(axis=2)
    disorder = np.mean([xs[:, a] > xs[:, b] for a, b in combinations(task.listed, 2)], axis=0)
    short = -lengths.mean(axis=1) - 0.5 * lengths.min(axis=1) + 2 * np.minimum(lengths.min(axis=1) + 1, 0) ** 2
    return np.asarray(
        pencil + _LONG * short + _CROWDED * crowded + _BENT * bent + _LEANING * leaning + _IN_ORDER * disorder
    )
