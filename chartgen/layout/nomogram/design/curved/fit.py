"""Bend parallel scales until a straightedge lines up on them, and no further.

Alignment and readability are one sum of squares. Alignment starts with little weight, and gains it round by round only
until the error meets the goal. So whatever freedom the relation leaves goes to readability.
"""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from chartgen.layout.nomogram.design.curved.parameters import Columns, Parameters, X, Y
from chartgen.layout.nomogram.design.curved.readability import CRAMPED, ROOMY, STIFF, Limits, readability
from chartgen.layout.nomogram.design.least_squares import Term, minimize, toward_the_worst
from chartgen.layout.nomogram.geometry.shape import Shape
from chartgen.layout.nomogram.geometry.straightedge import height_at, slip
from chartgen.layout.nomogram.geometry.task import DesignTask
from chartgen.layout.nomogram.geometry.tracks import Track
from chartgen.scene.nomogram.data import Laying

_LOW_DEGREE, _HIGH_DEGREE = 12, 20
_WEIGHTS = tuple(3.0**power for power in range(9))  # of alignment in each round, per mm of error
_GENTLE_ROUNDS = 3  # the first ones, which find the general shape of curved scales; upright scales skip them
_STALLED = 0.85  # more weight that leaves this share of the error only spoils the shape
_TOLERABLE, _HOPELESS = 6, 100  # errors, as multiples of the goal
_SAMPLES_OF_A_STEP = 250
_TURNING_GAP = 0.8  # beside a turning line, which has no numbers, as a share of the gap between two scales


class Fitted(NamedTuple):
    error: float  # mm
    shape: Shape


def parallel(task: DesignTask, columns: Columns) -> Fitted:
    """Fit upright, straight scales."""
    return _fit(task, columns, _LOW_DEGREE, upright=columns)


def curved(task: DesignTask, columns: Columns, earlier: Sequence[Fitted] = ()) -> Fitted:
    """Return the first of several fits that meets the goal, or else the nearest of those and the `earlier` ones."""
    fits = list(earlier)
    for degree, upright in ((_LOW_DEGREE, ()), (_HIGH_DEGREE, columns), (_HIGH_DEGREE, ())):
        fitted = _fit(task, columns, degree, upright)
        if fitted.error <= task.goal:
            return fitted
        fits.append(fitted)
    # A longer series strays more between the samples, so it must be clearly better.
    best = min(fits, key=lambda fitted: fitted.error * len(fitted.shape.tracks[0].series) ** 0.5)
    if best.error > _TOLERABLE * task.goal:
        cramped = _fit(task, columns, _LOW_DEGREE, limits=CRAMPED)
        if cramped.error < 0.6 * best.error:
            return cramped
    return best


def partly_curved(task: DesignTask, columns: Columns, upright: Collection[int]) -> Fitted:
    """Fit gentle curves for all the scales but the `upright` ones."""
    return _fit(task, columns, _LOW_DEGREE, upright, STIFF)


def quick_error(task: DesignTask, columns: Columns) -> float:
    """Estimate the least error that a fit can reach, in mm."""
    return _fit(task, columns, _LOW_DEGREE, weights=_WEIGHTS[:_GENTLE_ROUNDS]).error


def columns_as_listed(task: DesignTask) -> Columns:
    """Spread three or four scales over the width in the spec's order, with a turning line between its two inputs."""
    order = list(task.listed)
    for laying in task.layings[:-1]:
        order.insert(max(order.index(number) for number in laying.known), laying.found)
    gaps = [_TURNING_GAP if left in task.turning or right in task.turning else 1.0 for left, right in pairwise(order)]
    xs = np.cumsum([0, *gaps])
    return dict(zip(order, (xs / xs[-1] * task.width).tolist(), strict=True))


def as_drawn(shape: Shape) -> Shape:
    """Cut each scale to its own ends, and each turning line to the heights at which straightedges cross it."""
    task = shape.task
    tracks = {number: track.between(task.ends[number]) for number, track in shape.tracks.items()}
    for laying, leg in zip(task.layings, shape.read(task.samples), strict=True):
        if laying.found in task.turning:
            x, heights = leg.found.T
            tracks[laying.found] = Track.straight((x[0], heights.min()), (x[0], heights.max()))
    return replace(shape, tracks=tracks).filling_its_room()


def _fit(
    task: DesignTask,
    columns: Columns,
    degree: int,
    upright: Collection[int] = (),
    limits: Limits = ROOMY,
    weights: Sequence[float] = _WEIGHTS,
) -> Fitted:
    """Fit once for each of the weights, each time from the last result, until the goal is met or progress stalls."""
    parameters = Parameters(task, degree, upright)
    is_straight = parameters.are_all_upright
    values = parameters.of_parallel_scales(columns)
    other_aims = readability(parameters, values, columns, limits)
    # The misfit is a share of the answer's scale. A distance could be made small by shrinking the scales.
    slips = [_slips(parameters, laying) for laying in task.layings if laying.found in task.named]
    emphases = [np.full(term.size, 1 / term.size) for term in slips]
    best = Fitted(np.inf, parameters.shape(values))
    for weight in weights[_GENTLE_ROUNDS:] if is_straight else weights:
        alignment = [
            term.times(weight * np.sqrt(emphasis) * task.height / 2)
            for term, emphasis in zip(slips, emphases, strict=True)
        ]
        values = minimize([*alignment, *other_aims], values, most_steps=60, tolerance=3e-4)
        shape = parameters.shape(values)
        legs = shape.read(task.samples)
        # A straightedge that lies almost along the answer's scale misses by little, yet slips far.
        errors = np.fmax(np.abs([leg.miss for leg in legs]).max(axis=0), np.abs(legs[-1].slip) * task.height / 8)
        may_stall = is_straight or weight > _WEIGHTS[_GENTLE_ROUNDS]
        if may_stall and errors.max() > _STALLED * best.error:
            break
        best = Fitted(errors.max(), shape)
        if best.error <= task.goal or (is_straight and best.error > _HOPELESS * task.goal):
            break
        for index, term in enumerate(slips):
            errors_of_the_term = errors if len(slips) == 1 else np.abs(term.residuals(values))
            emphases[index] = toward_the_worst(emphases[index], errors_of_the_term)
    return best


def _slips(parameters: Parameters, laying: Laying) -> Term:
    """Return the error in the s that a step finds at each sample, by way of the turning lines before that step."""
    task, result = parameters.task, laying.found
    numbers = _scales_leading_to(task, laying)
    samples = task.samples
    if len(numbers) < len(task.scales):
        named = [number for number in numbers if number in task.named]
        samples = task.samples_of(named, _SAMPLES_OF_A_STEP * (len(named) - 2))
    keys = [(number, axis) for number, axis in parameters.slots if number in numbers]

    def slips(dx: Any, dy: Any, *values: Any) -> Any:
        coordinates = dict(zip(keys, values, strict=True))
        return slip(dx, dy, coordinates[result, X], coordinates[result, Y], *_straightedge(task, laying, coordinates))

    tangent = [parameters.matrix(result, axis, samples[result], derivative=1) for axis in (X, Y)]
    points = [parameters.matrix(number, axis, samples[number]) for number, axis in keys]
    return Term(slips, np.array([*tangent, *points]))


def _scales_leading_to(task: DesignTask, laying: Laying) -> list[int]:
    """Return the scales of a step, and those of the steps that find its turning lines."""
    numbers = []
    for number in laying.known:
        if number in task.turning:
            numbers += _scales_leading_to(task, task.laying_for[number])
        else:
            numbers.append(number)
    return [*numbers, laying.found]


def _straightedge(task: DesignTask, laying: Laying, coordinates: dict[tuple[int, int], Any]) -> list[Any]:
    """Return x1, y1, x2 and y2 of a step's marks. The y on a turning line is where the step before crosses it."""
    marks = []
    for number in laying.known:
        x = coordinates[number, X]
        if number in task.turning:
            marks += [x, height_at(x, *_straightedge(task, task.laying_for[number], coordinates))]
        else:
            marks += [x, coordinates[number, Y]]
    return marks
