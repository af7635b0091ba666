"""Three scales of any shape, in the projection that reads best.

Every projection keeps a straightedge straight (see `design.slanted`), so only readability is at stake. Apart from its
size and place, a projection is set by five numbers, and a random search finds the best. It tries many views at once:
they are the last axis of every array. A point on the page is the complex number x + iy.
"""

from collections.abc import Sequence
from itertools import combinations

import numpy as np
from numpy.polynomial.chebyshev import chebpts2
from numpy.typing import NDArray

from chartgen.layout.nomogram.design.curved.determinant import OBLIQUE, Curve, fitted_curves
from chartgen.layout.nomogram.design.curved.smoothing import smoothed
from chartgen.layout.nomogram.design.search import cheapest
from chartgen.layout.nomogram.geometry.shape import Shape, most_accurate
from chartgen.layout.nomogram.geometry.task import STATIONS, DesignTask
from chartgen.layout.nomogram.geometry.tracks import Track, between_ends
from chartgen.physics.arrays import Floats

_Points = NDArray[np.complex128]
_Indexes = NDArray[np.intp]

_NODES = chebpts2(81)
_POINTS = 2 * STATIONS - 1  # at which each scale is judged: its stations, and halfway between them
_READINGS = 24  # about this many straightedges are judged
_STUB = 0.2  # of the height
_WORTH_SMOOTHING = 2.0  # mm of error
_ROOM_FOR_NUMBERS = 14.0  # mm between two scales
# The weights of the aims, beside that of the logarithm of the pencil's cost.
_SHORTNESS_WEIGHT = 1.5
_CROWDING_WEIGHT = 5.0
_BENDING_WEIGHT = 1.0
_LEANING_WEIGHT = 0.4
_DISORDER_WEIGHT = 0.2


def free_curves(task: DesignTask) -> Shape | None:
    """Return the most accurate set of three curves that has no hook and no stub, if there is one."""
    shapes = []
    for curves in fitted_curves(task):
        shape = best_view(task, curves)
        if not (shape and shape.shortest > _STUB * task.height and shape.largest_error < _WORTH_SMOOTHING):
            continue
        if shape.largest_error > task.goal or shape.is_hooked:
            shape = smoothed(shape)
        if shape:
            shapes.append(shape)
    return most_accurate(shapes)


def best_view(task: DesignTask, curves: Sequence[Curve]) -> Shape | None:
    """Return the curves in the projection that reads best, or None if a scale passes through infinity in all."""
    half_stations = np.linspace(0, STATIONS - 1, _POINTS)
    s = np.array([np.interp(half_stations, range(STATIONS), task.stations(number)) for number in range(3)])
    points = np.array([curve(row) for curve, row in zip(curves, s, strict=True)])  # (3, _POINTS, 3)
    points /= np.linalg.norm(points, axis=2, keepdims=True)
    # Spread the points equally in all directions, so that a view drawn at random has a fair chance.
    _, sizes, directions = np.linalg.svd(points.reshape(-1, 3), full_matrices=False)
    spreading = directions.T / np.maximum(sizes, 1e-12)
    points = points @ spreading
    readings = _readings(task, s)
    choice = cheapest(lambda choices: _costs(task, points, _matrices(choices), readings), reach=np.ones(5))
    if choice is None:
        return None
    matrix = spreading @ _matrices(choice)[0]
    tracks = {}
    for number, curve in enumerate(curves):
        projected = curve(between_ends(_NODES, task.ends[number])) @ matrix
        tracks[number] = Track.through(projected[:, :2] / projected[:, 2:], task.ends[number])
    return Shape(task, tracks).filling_its_room()


def _readings(task: DesignTask, s: Floats) -> _Indexes:
    """Return (3, readings): on each scale, the segment between the points `s` that each of some readings falls in."""
    low, high = task.ends[task.answer]
    answers = task.even[task.answer]
    samples = task.even[:, (answers >= low) & (answers <= high)]
    samples = samples[:, :: max(1, samples.shape[1] // _READINGS)]
    middles = (s[:, 1:] + s[:, :-1]) / 2
    return np.asarray(np.abs(samples[:, :, None] - middles[:, None]).argmin(axis=2))


def _matrices(choices: Floats) -> Floats:
    """Return (views, 3, 3). Three numbers of a choice give the line that goes to infinity, and two the x and y axes."""
    horizon = (choices[:3] / np.linalg.norm(choices[:3], axis=0)).T
    first = np.cross(horizon, OBLIQUE)
    first /= np.linalg.norm(first, axis=1, keepdims=True)
    second = np.cross(horizon, first)
    x, y = (np.cos(angle)[:, None] * first + np.sin(angle)[:, None] * second for angle in np.pi * choices[3:])
    return np.stack([x, y, horizon], axis=2)


def _costs(task: DesignTask, homogeneous: Floats, matrices: Floats, readings: _Indexes) -> Floats:
    """Return what each view costs a reader. That is infinite if a scale passes through infinity."""
    depth = homogeneous @ matrices[:, :, 2].T  # (3, _POINTS, views)
    is_finite = ((depth > 0).all(axis=1) | (depth < 0).all(axis=1)).all(axis=0)
    x = _scaled(homogeneous @ matrices[is_finite, :, 0].T / depth[..., is_finite], task.width)
    y = _scaled(homogeneous @ matrices[is_finite, :, 1].T / depth[..., is_finite], task.height)
    points = x + 1j * y
    segments = np.diff(points, axis=1)
    lengths = np.abs(segments)

    turns = np.angle(segments[:, 1:] * segments[:, :-1].conj())
    bending = (turns**2 / np.minimum(lengths[:, 1:] / 10 + 0.05, 1)).sum(axis=(0, 1))  # worse between short segments
    leaning = (segments.real**2 / lengths**2).mean(axis=(0, 1))
    mean_x = x.mean(axis=1)
    disorder = np.mean([mean_x[left] > mean_x[right] for left, right in combinations(task.listed, 2)], axis=0)

    costs = np.full(len(matrices), np.inf)
    costs[is_finite] = (
        _log_pencil_error(points, segments, readings)
        + _SHORTNESS_WEIGHT * _shortness(lengths * (_POINTS - 1) / task.height)
        + _CROWDING_WEIGHT * _crowding(x, y, _ROOM_FOR_NUMBERS * task.lettering)
        + _BENDING_WEIGHT * bending
        + _LEANING_WEIGHT * leaning
        + _DISORDER_WEIGHT * disorder
    )
    return costs


def _scaled(coordinates: Floats, size: float) -> Floats:
    return np.asarray(coordinates / np.ptp(coordinates, axis=(0, 1)) * size)


def _log_pencil_error(points: _Points, segments: _Points, readings: _Indexes) -> Floats:
    """Return the mean logarithm of how many segments a reading is off, if every mark is 1 mm off."""
    middles = (points[:, 1:] + points[:, :-1]) / 2
    first, second, answer = (middles[number, readings[number]] for number in range(3))
    straightedge = first - second
    lever = ((answer - second) / straightedge).real
    direction = straightedge / np.abs(straightedge)
    across = np.abs((segments[2, readings[2]] / direction).imag) + 0.05  # mm of the segment, square to the straightedge
    return np.asarray(np.log(np.sqrt(1 + lever**2 + (1 - lever) ** 2) / across).mean(axis=0))


def _shortness(ratios: Floats) -> Floats:
    """Return about 0 for long, even scales. `ratios` is the length of each segment over that on such a scale."""
    resolution = np.log(np.minimum(ratios, 1.2) + 0.02).mean(axis=1)
    worst = resolution.min(axis=0)
    return np.asarray(-resolution.mean(axis=0) - 0.5 * worst + 2 * np.minimum(worst + 1, 0) ** 2)


def _crowding(x: Floats, y: Floats, room: float) -> Floats:
    """Return 0 if no station is closer than `room` to another scale."""
    crowding = np.zeros(x.shape[-1])
    for first, second in combinations(range(3), 2):
        dx = x[first, ::2, None] - x[second]  # (stations, _POINTS, views)
        dy = y[first, ::2, None] - y[second]
        gaps = np.sqrt((dx**2 + dy**2).min(axis=1))
        crowding += np.maximum(1 - gaps / room, 0).mean(axis=0)
    return crowding
