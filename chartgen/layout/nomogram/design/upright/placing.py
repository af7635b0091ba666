"""Where the scales of a construction stand, for many choices of their free places and lengths at once.

The answer's scale is put first. Each step then has one upright scale that is free, and its third member follows.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.polynomial.chebyshev import chebpts2, chebvander

from chartgen.layout.nomogram.design.upright.construction import Construction
from chartgen.layout.nomogram.design.upright.forms import Curves, Form, Pivot, Sum
from chartgen.layout.nomogram.geometry.shape import Place, Shape
from chartgen.layout.nomogram.geometry.task import DesignTask
from chartgen.layout.nomogram.geometry.tracks import Grid, Track
from chartgen.physics.arrays import Floats

_SHORTEST = 0.1  # of the height
_NODES, _GRID_NODES = chebpts2(81), chebpts2(25)


class Upright(NamedTuple):
    """A graduation of 1 stands `half` above the middle. Each array has an entry for each choice."""

    x: Floats
    middle: Floats
    half: Floats


@dataclass(frozen=True, eq=False)
class Placing:
    """Lengths are shares of the room, but nothing is yet fitted into it."""

    task: DesignTask
    construction: Construction
    uprights: dict[Place, Upright]
    far_ends: dict[int, Floats]  # the x at which a block ends, by the scale that it finds

    def place(self, form: Form, number: int) -> Place:
        return number, number != form.laying.found and number in self.construction.ladders

    def upright(self, form: Form, number: int) -> Upright:
        return self.uprights[self.place(form, number)]

    def pivot(self, form: Pivot, s: Floats) -> Floats:
        """Its x and y, by choice and point. NaN for a choice in which it passes through infinity."""
        factor, offset = form.factors(s)
        first, second = (Upright(*np.array(self.upright(form, n))[..., None]) for n in (form.first, form.second))
        weights = factor / first.half, -1 / second.half
        total = weights[0] + weights[1]
        total[~((total > 0).all(axis=1) | (total < 0).all(axis=1))] = np.nan
        x = weights[0] * first.x + weights[1] * second.x
        y = weights[0] * first.middle + weights[1] * second.middle - offset
        return np.array([x / total, y / total])

    def shape(self) -> Shape:
        """Of the first choice."""
        task, lines, grids, blocks = self.task, {}, {}, {}
        for form in self.construction.forms:
            for number, graduation in form.graduations.items():
                x, middle, half = (float(array[0]) for array in self.upright(form, number))
                series = np.outer(graduation, [0, half])
                series[0] += x, middle
                lines[self.place(form, number)] = Track(series).between(task.ends[number])
            if isinstance(form, Curves):
                blocks[form.laying.found], edge = form.block, self.upright(form, form.block.edge)
                bottom = float(edge.middle[0] - abs(edge.half[0]))
                left, right = sorted([float(edge.x[0]), float(self.far_ends[form.laying.found][0])])
                axis = Track.straight((left, bottom), (right, bottom), task.ends[form.block.axis])
                lines[form.block.axis, False] = axis
            elif isinstance(form, Pivot) and len(form.pivot) == 2:
                grids[form.laying.found] = self._grid(form)
            elif isinstance(form, Pivot):
                ends = task.ends[form.pivot[0]]
                points = self.pivot(form, np.interp(_NODES, (-1, 1), ends)[None])[:, 0]
                lines[form.pivot[0], False] = Track.through(points.T, ends)
        tracks = {number: track for (number, is_far), track in sorted(lines.items()) if not is_far}
        ladders = {number: track for (number, is_far), track in lines.items() if is_far}
        return Shape(task, tracks, ladders, grids, blocks).fitted_into(0, 0, task.width, task.height)

    def _grid(self, form: Pivot) -> Grid:
        first, second = (self.task.ends[number] for number in form.pivot)
        s = np.meshgrid(*(np.interp(_GRID_NODES, (-1, 1), ends) for ends in (first, second)), indexing="ij")
        points = self.pivot(form, np.reshape(s, (2, -1)))[:, 0].reshape(2, *s[0].shape)
        to_series = np.linalg.inv(chebvander(_GRID_NODES, _GRID_NODES.size - 1))
        return Grid(form.pivot, np.moveaxis(to_series @ points @ to_series.T, 0, -1), (first, second))


def free_numbers(construction: Construction) -> int:
    return 2 * (1 + len(construction.forms) + len(construction.ladders))


def placing(task: DesignTask, construction: Construction, choices: Floats) -> Placing:
    """`choices` has a row for each of the free numbers, from −1 to 1: in turn an x, and a length with its sign."""
    placed, rows = Placing(task, construction, {}, {}), iter(choices)
    for form in reversed(construction.forms):
        first, *others = sorted(form.graduations, reverse=True)  # what the step finds has the highest number
        if (place := placed.place(form, first)) not in placed.uprights:
            placed.uprights[place] = _free(rows, np.zeros(choices.shape[1]))
        anchor = placed.uprights[place]
        free = _free(rows, anchor.middle)
        if isinstance(form, Curves):
            placed.far_ends[form.laying.found] = free.x
        else:
            placed.uprights[placed.place(form, others[0])] = free
        if isinstance(form, Sum):
            placed.uprights[placed.place(form, others[1])] = _third(form, (first, *others), anchor, free)
        for number in set(form.laying.known).intersection(construction.ladders):
            far = placed.uprights[number, True]
            near = _free(rows, far.middle)
            placed.uprights[number, False] = Upright(far.x + near.x / 3, near.middle, np.copysign(near.half, far.half))
    return placed


def _free(rows: Iterator[Floats], middle: Floats) -> Upright:
    x, length = next(rows), next(rows)
    return Upright(x / 2, middle, np.copysign(np.maximum(np.abs(length), _SHORTEST), length) / 2)


def _third(form: Sum, numbers: tuple[int, ...], first: Upright, second: Upright) -> Upright:
    """It stands at the other two's center of gravity, each weighing its weight in the sum over its length."""
    one, other = form.weights[numbers[0]] / first.half, form.weights[numbers[1]] / second.half
    x = (one * first.x + other * second.x) / (one + other)
    middle = (one * first.middle + other * second.middle - form.constant) / (one + other)
    return Upright(x, middle, -form.weights[numbers[2]] / (one + other))
