"""Bring three scales that nearly line up closer to the relation, and ease any hook out of them.

The scales are fitted again as Chebyshev series, (3 scales, x and y, terms), over their drawn parts. The sum of squares
asks for alignment, for little curvature, and for as little other change as can be. Alignment gains weight round by
round, so a hook is the last thing to come back.
"""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.polynomial.chebyshev import chebfit, chebpts2

from chartgen.layout.nomogram.design.chebyshev import basis, mean_square_weights
from chartgen.layout.nomogram.design.least_squares import Term, minimize, toward_the_worst
from chartgen.layout.nomogram.geometry.shape import Shape, most_accurate
from chartgen.layout.nomogram.geometry.straightedge import slip
from chartgen.layout.nomogram.geometry.task import DesignTask
from chartgen.layout.nomogram.geometry.tracks import Track, between_ends, within_ends
from chartgen.physics.arrays import Floats

_TERMS = 15
_NODES = chebpts2(61)
_ALIGNMENT_WEIGHTS = [3.0**power for power in range(8)]  # in each round, per mm of error
# The weights of the other aims.
_BENDING_WEIGHT = 15.0
_SPACING_WEIGHT = 2.0
_SQUARENESS_WEIGHT = 10.0
_STAYING_WEIGHT = 0.02


def smoothed(shape: Shape) -> Shape | None:
    """Return the most accurate version of a shape that is not hooked, or None if all are."""
    task = shape.task
    samples = shape.readable(task.all_samples)
    start = _parameters_of(shape)
    readings = _reading_matrices(task, samples)
    slips = Term(slip, readings)
    other_aims = [Term(lambda parameters: _STAYING_WEIGHT * (parameters - start), np.eye(start.size)[None])]
    for number in range(3):
        other_aims += _aims_of_a_scale(number, start)
    other_aims.append(_keeping_square(readings, start))

    parameters = start
    emphasis = np.full(slips.size, 1 / slips.size)
    unhooked = []
    for weight in _ALIGNMENT_WEIGHTS:
        alignment = slips.times(weight * np.sqrt(emphasis) * task.height / 2)
        parameters = minimize([alignment, *other_aims], parameters, most_steps=40, tolerance=1e-3)
        series = parameters.reshape(3, 2, _TERMS)
        tracks = {number: Track(series[number].T, task.ends[number]) for number in range(3)}
        smooth = replace(shape, tracks=tracks).filling_its_room()
        if not smooth.is_hooked:
            unhooked.append(smooth)
            if smooth.largest_error <= task.goal:
                break
        emphasis = toward_the_worst(emphasis, smooth.errors(samples))
    return most_accurate(unhooked)


def _parameters_of(shape: Shape) -> Floats:
    series = []
    for number in range(3):
        points = shape.tracks[number].points(between_ends(_NODES, shape.task.ends[number]))
        series.append(np.transpose(chebfit(_NODES, points, _TERMS - 1)))
    return np.array(series, dtype=float).ravel()


def _matrices(number: int, nodes: Floats, derivative: int = 0) -> Floats:
    """Return (2, nodes, parameters): the matrices for a scale's x and y, at nodes from −1 to 1 along its drawn part."""
    matrices = np.zeros((2, nodes.size, 3, 2, _TERMS))
    for axis in (0, 1):
        matrices[axis, :, number, axis] = basis(nodes, _TERMS, derivative)
    return matrices.reshape(2, nodes.size, 3 * 2 * _TERMS)


def _reading_matrices(task: DesignTask, samples: Floats) -> Floats:
    """Return (8, samples, parameters): the matrices for the arguments of `slip`."""
    first, second, answer = (within_ends(samples[number], task.ends[number]) for number in range(3))
    tangent = _matrices(2, answer, derivative=1)
    return np.concatenate([tangent, _matrices(2, answer), _matrices(0, first), _matrices(1, second)])


def _aims_of_a_scale(number: int, start: Floats) -> list[Term]:
    """Return the terms that keep a scale's ticks spaced as they were, and that straighten it."""
    slopes, bends = _matrices(number, _NODES, derivative=1), _matrices(number, _NODES, derivative=2)
    squared_speed_at_first = ((slopes @ start) ** 2).sum(axis=0)
    weights = mean_square_weights(_NODES)

    def change_of_spacing(dx: Any, dy: Any) -> Any:
        return _SPACING_WEIGHT * weights * np.log((dx**2 + dy**2) / squared_speed_at_first)

    def bending(dx: Any, dy: Any, ddx: Any, ddy: Any) -> Any:
        """Its squares add up to the integral of the squared curvature along the scale."""
        return _BENDING_WEIGHT * weights * (dx * ddy - dy * ddx) / (dx**2 + dy**2) ** 1.25

    return [Term(change_of_spacing, slopes), Term(bending, np.concatenate([slopes, bends]))]


def _keeping_square(readings: Floats, start: Floats) -> Term:
    """Return the term that keeps the straightedge crossing the answer's scale as squarely as it did.

    Without it, flattening the whole figure would ease every bend, and leave the straightedge lying along the scales.
    """
    at_first = _squareness(*(readings @ start))
    weight = _SQUARENESS_WEIGHT / at_first.size**0.5
    return Term(lambda *reading: weight * np.arcsinh(_squareness(*reading) / at_first - 1), readings)


def _squareness(dx: Any, dy: Any, x: Any, y: Any, x1: Any, y1: Any, x2: Any, y2: Any) -> Any:
    """Return the cross product of the straightedge and the answer's tangent. It takes the arguments of `slip`."""
    return (y2 - y1) * dx - (x2 - x1) * dy
