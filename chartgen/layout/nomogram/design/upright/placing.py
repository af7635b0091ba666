"""Where the scales of a construction stand, once their free places and lengths are chosen.

The answer's scale is put first, and the steps are worked backward. Each step has one more upright scale whose x and
length are free, and its third member then follows. Many choices are placed at once: they are the last axis of every
array. Lengths are shares of the room, but nothing is yet fitted into it.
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
from chartgen.layout.nomogram.geometry.tracks import Grid, Track, between_ends
from chartgen.physics.arrays import Floats

_SHORTEST = 0.1  # of the height
_TRACK_NODES, _GRID_NODES = chebpts2(81), chebpts2(25)


class Upright(NamedTuple):
    """An upright scale, on which a graduation g is at the height `middle + half * g`. Each array is (choices,)."""

    x: Floats
    middle: Floats
    half: Floats  # negative for a scale whose values grow downward


@dataclass(frozen=True, eq=False)
class Placing:
    task: DesignTask
    construction: Construction
    uprights: dict[Place, Upright]
    block_ends: dict[int, Floats]  # the x of the side opposite a block's edge, by the scale that the block finds

    def place(self, form: Form, number: int) -> Place:
        """Return the line of a scale that this step uses."""
        return Place(number, is_far=number != form.laying.found and number in self.construction.ladders)

    def upright(self, form: Form, number: int) -> Upright:
        return self.uprights[self.place(form, number)]

    def pivot_points(self, form: Pivot, factor_and_offset: Floats) -> Floats:
        """Return x and y as (2, points, choices), from A and B as (2, points).

        They are NaN for a choice in which the pivot passes through infinity.
        """
        factor, offset = factor_and_offset[:, :, None]
        first, second = self.upright(form, form.first), self.upright(form, form.second)
        first_weight, second_weight = factor / first.half, -1 / second.half
        total = first_weight + second_weight
        keeps_its_sign = (total > 0).all(axis=0) | (total < 0).all(axis=0)
        total = np.where(keeps_its_sign, total, np.nan)
        x = first_weight * first.x + second_weight * second.x
        y = first_weight * first.middle + second_weight * second.middle - offset
        return np.array([x / total, y / total])

    def shape(self) -> Shape:
        """Return the shape of the first choice, fitted into the task's room."""
        lines, grids, blocks = {}, {}, {}
        for form in self.construction.forms:
            for number in form.graduations:
                lines[self.place(form, number)] = self._upright_track(form, number)
            if isinstance(form, Curves):
                blocks[form.laying.found] = form.block
                lines[Place(form.block.axis)] = self._axis_track(form)
            elif isinstance(form, Pivot) and form.is_grid:
                grids[form.laying.found] = self._grid(form)
            elif isinstance(form, Pivot):
                lines[Place(form.pivot[0])] = self._pivot_track(form)
        tracks = {place.number: lines[place] for place in sorted(lines) if not place.is_far}
        ladders = {place.number: lines[place] for place in lines if place.is_far}
        return Shape(self.task, tracks, ladders, grids, blocks).filling_its_room()

    def _upright_track(self, form: Form, number: int) -> Track:
        upright = self.upright(form, number)
        series = np.outer(form.graduations[number], [0, upright.half[0]])
        series[0] += upright.x[0], upright.middle[0]
        return Track(series).between(self.task.ends[number])

    def _axis_track(self, form: Curves) -> Track:
        edge = self.upright(form, form.block.edge)
        bottom = float(edge.middle[0] - abs(edge.half[0]))
        left, right = sorted([float(edge.x[0]), float(self.block_ends[form.laying.found][0])])
        return Track.straight((left, bottom), (right, bottom), self.task.ends[form.block.axis])

    def _pivot_track(self, form: Pivot) -> Track:
        ends = self.task.ends[form.pivot[0]]
        points = self.pivot_points(form, form.factor_and_offset(between_ends(_TRACK_NODES, ends)[None]))
        return Track.through(points[..., 0].T, ends)

    def _grid(self, form: Pivot) -> Grid:
        first_ends, second_ends = (self.task.ends[number] for number in form.pivot)
        size = _GRID_NODES.size
        s = np.meshgrid(between_ends(_GRID_NODES, first_ends), between_ends(_GRID_NODES, second_ends), indexing="ij")
        points = self.pivot_points(form, form.factor_and_offset(np.reshape(s, (2, -1))))[..., 0].reshape(2, size, size)
        to_series = np.linalg.inv(chebvander(_GRID_NODES, size - 1))
        series = to_series @ points @ to_series.T
        return Grid(form.pivot, np.moveaxis(series, 0, -1), (first_ends, second_ends))


def free_uprights(construction: Construction) -> int:
    """Count the uprights whose x and length are free: the answer's, and one for each step and each ladder."""
    return 1 + len(construction.forms) + len(construction.ladders)


def placing(task: DesignTask, construction: Construction, choices: Floats) -> Placing:
    """Place a construction. `choices` is (2 × free uprights, choices), from −1 to 1: an x, a signed length, an x..."""
    placed = Placing(task, construction, {}, {})
    uprights, rows = placed.uprights, iter(choices)
    for form in reversed(construction.forms):
        # What the step finds has the highest number, and a later step has placed it unless it is the answer.
        latest, *earlier = sorted(form.graduations, reverse=True)
        if placed.place(form, latest) not in uprights:
            uprights[placed.place(form, latest)] = _next_upright(rows, middle=np.zeros(choices.shape[1]))
        anchor = placed.upright(form, latest)
        free = _next_upright(rows, anchor.middle)
        if isinstance(form, Curves):
            placed.block_ends[form.laying.found] = free.x
        else:
            uprights[placed.place(form, earlier[0])] = free
        if isinstance(form, Sum):
            third = earlier[1]
            uprights[placed.place(form, third)] = _third_of_a_sum(form, third, {latest: anchor, earlier[0]: free})
        for number in set(form.laying.known).intersection(construction.ladders):
            far = uprights[Place(number, is_far=True)]
            near = _next_upright(rows, far.middle)
            # The sides of a ladder stand close together and run the same way, so that its guide lines do not cross.
            uprights[Place(number)] = Upright(far.x + near.x / 3, near.middle, np.copysign(near.half, far.half))
    return placed


def _next_upright(rows: Iterator[Floats], middle: Floats) -> Upright:
    x, length = next(rows), next(rows)
    return Upright(x / 2, middle, np.copysign(np.maximum(np.abs(length), _SHORTEST), length) / 2)


def _third_of_a_sum(form: Sum, number: int, others: dict[int, Upright]) -> Upright:
    """Place a scale at the other two's center of gravity. Each of them weighs its weight in the sum over its length."""
    first, second = others.values()
    first_weight, second_weight = (form.weights[other] / upright.half for other, upright in others.items())
    total = first_weight + second_weight
    x = (first_weight * first.x + second_weight * second.x) / total
    middle = (first_weight * first.middle + second_weight * second.middle - form.constant) / total
    return Upright(x, middle, -form.weights[number] / total)
