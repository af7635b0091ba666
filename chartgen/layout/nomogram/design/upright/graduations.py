"""Graduations: how the values of an upright scale are spaced along it.

A graduation is a Chebyshev series in s for the height along the scale. It rises from −1 to 1 over the drawn part.
"""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np
from numpy.polynomial.chebyshev import chebfit, chebpts2, chebval

from chartgen.layout.nomogram.geometry.task import DesignTask
from chartgen.physics.arrays import Floats

Graduations = Mapping[int, Floats]
"""A graduation for each of some scales, by the scale's number."""

DEGREE = 18
UNSEEN = 3e-4  # a difference that no reader could see, as a share of half a scale's length
_NODES = chebpts2(41)


class Normalized(NamedTuple):
    """A series that has been split into `middle + half * graduation`."""

    graduation: Floats
    middle: float
    half: float


def normalized(task: DesignTask, number: int, series: Floats) -> Normalized:
    low, high = chebval(np.array(task.ends[number]), series).tolist()
    middle = (high + low) / 2
    half = (high - low) / 2 or 1e-300
    return Normalized(np.append(series[0] - middle, series[1:]) / half, middle, half)


def even_in_s(task: DesignTask, number: int) -> Floats:
    return normalized(task, number, np.array([0.0, 1.0])).graduation


def even_in_value(task: DesignTask, number: int) -> Floats:
    return _even_in(task, number, task.stretches[number].value(_NODES))


def plain_graduations(task: DesignTask, number: int) -> list[Floats]:
    """Return the graduation that is even in the value and, if the value is positive, that even in its reciprocal."""
    values = task.stretches[number].value(_NODES)
    graduations = [_even_in(task, number, values)]
    if values.min() > 0:
        graduations.append(_even_in(task, number, 1 / values))
    return graduations


def _even_in(task: DesignTask, number: int, at_the_nodes: Floats) -> Floats:
    return normalized(task, number, np.asarray(chebfit(_NODES, at_the_nodes, DEGREE))).graduation


def unevenness(task: DesignTask, number: int, graduation: Floats) -> float:
    """Return the crowding of a scale's stations. It counts double at the high end, where readers least expect it."""
    steps = np.diff(chebval(task.stations(number), graduation)).astype(float)
    is_crowded_at_the_high_end = number not in task.turning and steps[0] > 4 * steps[-1]
    return crowding(steps) * (2 if is_crowded_at_the_high_end else 1)


def crowding(steps: Floats) -> float:
    """Return 0 for equal steps. It grows with the logarithms of how short they are, and most with the shortest."""
    shortfalls = -np.log(np.maximum(steps / steps.mean(), 1e-3))
    return float(shortfalls.mean() + 0.2 * shortfalls.max())


def are_alike(graduation: Floats, other: Floats, within: float = UNSEEN) -> bool:
    return bool(np.abs(chebval(_NODES, graduation) - chebval(_NODES, other)).max() < within)


def is_among(graduation: Floats, others: Iterable[Floats]) -> bool:
    return any(are_alike(graduation, other) for other in others)


def distinct(graduations: Iterable[Floats]) -> list[Floats]:
    kept: list[Floats] = []
    for graduation in graduations:
        if not is_among(graduation, kept):
            kept.append(graduation)
    return kept


def all_rise(task: DesignTask, graduations: Graduations) -> bool:
    """Tell whether no graduation turns back. On a scale of listed values only those values count."""
    for number, series in graduations.items():
        scale = task.scales[number]
        if scale.choices:
            s = scale.stretch.coordinate([choice.place for choice in scale.choices])
        else:
            s = np.linspace(*task.ends[number], 101)
        if not np.diff(chebval(s, series)).min() > -UNSEEN / 10:
            return False
    return True
