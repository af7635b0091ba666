"""Bring three scales that nearly line up closer to the truth, and ease any hook out of them."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.polynomial.chebyshev import chebder, chebfit, chebpts2, chebvander

from chartgen.layout.nomogram.design.least_squares import Term, minimize
from chartgen.layout.nomogram.geometry.shape import Shape, slip
from chartgen.layout.nomogram.geometry.tracks import Track
from chartgen.physics.arrays import Floats

_TERMS = 15
_STATIONS = chebpts2(61)
_WEIGHTS = [3.0**power for power in range(8)]  # per mm of error
_BENDING, _SPEED, _SQUARE, _STAYING = 15.0, 2.0, 10.0, 0.02  # the weights of the other aims


def smoothed(shape: Shape) -> Shape | None:
    """The truest that is not hooked. Alignment gains weight step by step, so a hook is the last thing to come back."""
    task, share = shape.task, np.sqrt(np.gradient(_STATIONS) / 2)
    samples = shape.readable(np.hstack([task.samples, task.even]))

    def forms(number: int, places: Floats, derivative: int = 0) -> list[Floats]:
        """For x and y, at places from −1 to 1 along the drawn part."""
        terms = chebvander(places, _TERMS - 1 - derivative) @ chebder(np.eye(_TERMS), derivative)
        return [np.kron(np.eye(6)[[2 * number + axis]], terms).astype(float) for axis in (0, 1)]

    outlines = (shape.tracks[n].points(np.interp(_STATIONS, (-1, 1), task.ends[n])) for n in range(3))
    start = np.concatenate([np.transpose(chebfit(_STATIONS, points, _TERMS - 1)).ravel() for points in outlines])
    aims = [Term(lambda moved: _STAYING * (moved - start), np.eye(start.size)[None])]
    for number in range(3):
        slopes, bends = forms(number, _STATIONS, 1), forms(number, _STATIONS, 2)
        before = sum((form @ start) ** 2 for form in slopes)
        aims.append(Term(lambda dx, dy, was=before: _SPEED * share * np.log((dx**2 + dy**2) / was), np.array(slopes)))
        aims.append(
            Term(
                lambda dx, dy, ddx, ddy: _BENDING * share * (dx * ddy - dy * ddx) / (dx**2 + dy**2) ** 1.25,
                np.array(slopes + bends),
            )
        )
    first, second, answer = (np.interp(samples[n], task.ends[n], (-1, 1)) for n in range(3))
    readings = np.array([*forms(2, answer, 1), *forms(2, answer), *forms(0, first), *forms(1, second)])
    slips, at_first = Term(slip, readings), _squareness(*(readings @ start))
    # Flattening the whole figure would ease every bend too, and leave the straightedge lying along the scales.
    aims.append(Term(lambda *at: _SQUARE / answer.size**0.5 * np.arcsinh(_squareness(*at) / at_first - 1), readings))

    parameters, emphasis, found = np.asarray(start, dtype=float), np.full(answer.size, 1 / answer.size), []
    for weight in _WEIGHTS:
        parameters = minimize([slips.times(weight * np.sqrt(emphasis) * task.height / 2), *aims], parameters, 40, 1e-3)
        series = parameters.reshape(3, 2, _TERMS)
        tracks = {number: Track(series[number].T, task.ends[number]) for number in range(3)}
        smooth = replace(shape, tracks=tracks).fitted_into(0, 0, task.width, task.height)
        if not smooth.is_hooked:
            found.append(smooth)
            if smooth.largest_error() <= task.goal:
                break
        errors = smooth.errors(samples)
        emphasis = np.sqrt(emphasis) * (errors + errors.mean())
        emphasis /= emphasis.sum()
    return min(found, key=Shape.largest_error, default=None)


def _squareness(dx: Any, dy: Any, x: Any, y: Any, x1: Any, y1: Any, x2: Any, y2: Any) -> Any:
    """It is zero where the straightedge lies along the answer's scale."""
    return (y2 - y1) * dx - (x2 - x1) * dy
