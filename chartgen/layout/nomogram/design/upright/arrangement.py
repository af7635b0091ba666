"""Arrange a construction in its room: long scales that stand well apart, on which a pencil's error costs little."""

from collections.abc import Iterator
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from chartgen.layout.nomogram.design.search import cheapest
from chartgen.layout.nomogram.design.upright.construction import Construction
from chartgen.layout.nomogram.design.upright.forms import Curves, Form, Pivot
from chartgen.layout.nomogram.design.upright.placing import Placing, free_numbers, placing
from chartgen.layout.nomogram.geometry.shape import Place, Shape
from chartgen.layout.nomogram.geometry.task import STATIONS, DesignTask
from chartgen.physics.arrays import Floats

# In mm: the room that things need to each side, and the widths that they need.
_SCALE, _TWO_SIDED, _TURNING = 11.0, 15.0, 3.5
_GRID, _LADDER, _DIAGONAL, _BLOCK = 5.0, 16.0, 50.0, 60.0
_STUB = 0.4  # of the height
# The weights of the aims, beside that of the logarithm of the pencil's cost.
_LONG, _EVEN, _CROWDED, _IN_ORDER, _TANGLED, _RISING = 2.5, 0.5, 8.0, 0.6, 0.6, 0.03


class _Thing(NamedTuple):
    """Something that takes room across the page. Arrays have an entry for each choice."""

    left: Floats
    right: Floats
    room: float
    uprights: frozenset[Place]  # itself; or for what lies beside uprights, those, which it may touch
    is_upright: bool = False


def arranged(task: DesignTask, construction: Construction, tangled: float = _TANGLED) -> Shape | None:
    """None if a pivot is hooked or leaves the page, or a grid is too thin to read. `tangled` weighs the crossings."""
    reach = np.resize([1.0, 3.0], free_numbers(construction))  # most scales are best at their full length
    choice = cheapest(lambda choices: _cost(placing(task, construction, choices), tangled), reach)
    if choice is None:
        return None
    shape = placing(task, construction, choice).shape()
    is_too_thin = any(grid.breadth < _GRID * task.lettering for grid in shape.grids.values())
    return None if is_too_thin or shape.is_hooked else shape


def _cost(placed: Placing, tangled: float) -> Floats:
    """To a reader, for each choice."""
    on_paper = _OnPaper(placed)
    falling = np.array([upright.half < 0 for upright in placed.uprights.values()])
    return np.asarray(
        np.log(on_paper.pencil())
        + _LONG * on_paper.shortness()
        + on_paper.crowding()
        + _IN_ORDER * on_paper.disorder()
        + tangled * on_paper.crossings()
        + _RISING * (falling.mean(axis=0) + falling[0])
    )


class _OnPaper:
    """All lengths are in mm, as they will be once each choice is fitted into the room."""

    def __init__(self, placed: Placing) -> None:
        self.placed, self.task, self.forms = placed, placed.task, placed.construction.forms
        pivots = {form: placed.pivot(form, self._stations(form)) for form in self.forms if isinstance(form, Pivot)}
        x, middle, half = np.moveaxis(np.array(list(placed.uprights.values())), 1, 0)
        xs = np.vstack([x, *placed.far_ends.values(), *(points[0].T for points in pivots.values())])
        ys = np.vstack([middle + half, middle - half, *(points[1].T for points in pivots.values())])
        factors = np.array([self.task.width / np.ptp(xs, axis=0), self.task.height / np.ptp(ys, axis=0)])
        self.x = dict(zip(placed.uprights, x * factors[0], strict=True))
        self.lengths = dict(zip(placed.uprights, 2 * np.abs(half) * factors[1], strict=True))
        self.pivots = {form: points * factors[:, :, None] for form, points in pivots.items()}
        self.far_ends = {number: far * factors[0] for number, far in placed.far_ends.items()}
        self.blocks = [form for form in self.forms if isinstance(form, Curves)]

    def shortness(self) -> Floats:
        turning = [length for (number, _), length in self.lengths.items() if number in self.task.turning]
        graduated = [length for (number, _), length in self.lengths.items() if number not in self.task.turning]
        graduated += [*map(self._resolution, self.pivots), *map(self._width, self.blocks)]
        shares = np.minimum(np.array(graduated) / self.task.height, 1)
        cost = -np.log(shares).mean(axis=0) + 4 * np.maximum(1 - shares.min(axis=0) / _STUB, 0) ** 2
        if turning:
            cost -= 0.2 * np.log(np.array(turning) / self.task.height).mean(axis=0)
        return np.asarray(cost)

    def pencil(self) -> Floats:
        """The share of the answer's scale by which a reading is off, for marks that are each 1 mm off."""
        variances: dict[int, Floats] = {}
        for form in self.forms:
            found = form.laying.found
            at_marks = {number: variances.get(number, np.ones(1)) for number in form.laying.known}
            if isinstance(form, Curves):
                length = self.lengths[found, False] if form.block.edge == found else self._width(form)
                variance = 2 + at_marks[form.block.start] * np.maximum(1, length / self._width(form)) ** 2
            else:
                is_the_pivot = isinstance(form, Pivot) and found in form.pivot
                length = self._resolution(form) if is_the_pivot else self.lengths[found, False]
                variance = self._after_a_straightedge(form, at_marks)
            if (found, True) in self.lengths:
                variance = variance * (self.lengths[found, True] / length) ** 2 + 2
            variances[found] = variance
        return np.asarray(np.sqrt(variance) / length)

    def crowding(self) -> Floats:
        things, grow = list(self._things()), self.task.lettering
        apart, wide = [], []  # each a length over the one that is needed
        for one, other in combinations(things, 2):
            gap = np.maximum(one.left - other.right, other.left - one.right)
            if one.uprights.isdisjoint(other.uprights):
                apart.append(gap / (one.room + other.room))
            elif not one.is_upright and not other.is_upright:  # they must lie on opposite sides of their upright
                wide.append(1 + gap / 10)
        for number in self.placed.construction.ladders:
            wide.append(np.abs(self.x[number, True] - self.x[number, False]) / (_LADDER * grow))
        wide += [self._width(form) / (_BLOCK * grow) for form in self.blocks]
        for form, (x, _) in self.pivots.items():
            first, second = (self.x[self.placed.place(form, number)] for number in form.graduations)
            wide.append(np.abs(first - second) / (_DIAGONAL * grow))
            wide += [np.abs(x - side[:, None]).mean(axis=1) / (1.4 * _SCALE * grow) for side in (first, second)]
        spare = max(1.0, self.task.width / sum(2 * thing.room for thing in things))
        uneven = ((spare / np.maximum(apart, 0.7)) ** 2).sum(axis=0) / len(things) if apart else 0
        return np.asarray(_CROWDED * (np.maximum(1 - np.array(apart + wide), 0) ** 2).sum(axis=0) + _EVEN * uneven)

    def disorder(self) -> Floats:
        """The share of the pairs of scales that are out of the spec's order, plus that of the steps which lead left."""
        xs = {number: x for (number, is_far), x in self.x.items() if not is_far}
        for pivot, (x, _) in self.pivots.items():
            xs |= dict.fromkeys(pivot.pivot, x.mean(axis=1))
        for curves in self.blocks:
            xs |= dict.fromkeys((curves.block.axis, curves.block.family), self.far_ends[curves.laying.found])
        swapped = np.mean([xs[a] > xs[b] for a, b in combinations(self.task.listed, 2)], axis=0)
        found = [xs[form.laying.found] for form in self.forms]
        return np.asarray(swapped + sum(a > b for a, b in pairwise(found)) / len(found))

    def crossings(self) -> Floats:
        """How many scales of other steps a straightedge passes over, on average. A ladder counts as two."""
        ladders = [(self.x[n, False] + self.x[n, True]) / 2 for n in self.placed.construction.ladders]
        named = [x for (number, _), x in self.x.items() if number not in self.task.turning]
        count = np.zeros(1)
        for form in self.forms:
            own = np.array([self.x[self.placed.place(form, number)] for number in form.graduations])
            for x in (*named, *ladders, *ladders):
                count = count + ((x > own.min(axis=0)) & (x < own.max(axis=0)) & (x != own).all(axis=0))
        return count / len(self.forms)

    def _stations(self, form: Pivot) -> Floats:
        if len(form.pivot) == 1:
            return self.task.stations(form.pivot[0])[None]
        return np.reshape(np.meshgrid(*(self.task.stations(number)[::2] for number in form.pivot)), (2, -1))

    def _resolution(self, form: Form) -> Floats:
        """Of a pivot: the length of an even scale that could be read as finely."""
        assert isinstance(form, Pivot)
        points = self.pivots[form]
        if len(form.pivot) == 1:
            steps = np.hypot(*np.diff(points, axis=2))
            return np.asarray((STATIONS - 1) * np.exp(np.log(steps + 0.5).mean(axis=1)))
        points = points.reshape(2, -1, 5, 5)
        one, other = np.diff(points, axis=2)[..., 1:], np.diff(points, axis=3)[:, :, 1:]
        areas = np.abs(one[0] * other[1] - one[1] * other[0])
        return np.asarray(5 * np.exp(np.log(areas + 1).mean(axis=(1, 2)) / 2))

    def _width(self, form: Curves) -> Floats:
        edge = self.x[self.placed.place(form, form.block.edge)]
        return np.asarray(np.abs(self.far_ends[form.laying.found] - edge))

    def _after_a_straightedge(self, form: Form, at_marks: dict[int, Floats]) -> Floats:
        """The variance at the scale that it crosses, from those at its marks. A steep one crosses less sharply."""
        if isinstance(form, Pivot) and len(form.pivot) == 2:
            del at_marks[form.pivot[1]]
        first, second, third = (self._xs(form, number) for number in (*at_marks, form.laying.found))
        at_first, at_second = (variance[:, None] for variance in at_marks.values())
        lever = (third - second) / (first - second)
        steepness = 1 + (0.4 * self.task.height / (first - second)) ** 2
        squares = lever**2 * at_first + (1 - lever) ** 2 * at_second + steepness
        return np.asarray(np.exp(np.log(squares * np.sqrt(steepness)).mean(axis=1)))

    def _xs(self, form: Form, number: int) -> Floats:
        if isinstance(form, Pivot) and number in form.pivot:
            return np.asarray(self.pivots[form][0, :, 1:-1])
        return np.asarray(self.x[self.placed.place(form, number)][:, None])

    def _things(self) -> Iterator[_Thing]:
        grow = self.task.lettering
        for place, x in self.x.items():
            yield _Thing(x, x, self._room_of(place[0]) * grow, frozenset([place]), is_upright=True)
        for pivot, (x, _) in self.pivots.items():
            places = frozenset(self.placed.place(pivot, number) for number in pivot.graduations)
            both = np.vstack([x.T, *(self.x[place] for place in places)])  # nothing else may stand between them
            yield _Thing(both.min(axis=0), both.max(axis=0), _TURNING * grow, places)
        for curves in self.blocks:
            edge = self.placed.place(curves, curves.block.edge)
            ends = self.x[edge], self.far_ends[curves.laying.found]
            yield _Thing(np.minimum(*ends), np.maximum(*ends), _SCALE * grow, frozenset([edge]))
        for number in self.placed.construction.ladders:
            ends = self.x[number, False], self.x[number, True]
            yield _Thing(
                np.minimum(*ends), np.maximum(*ends), _TURNING * grow, frozenset([(number, False), (number, True)])
            )

    def _room_of(self, number: int) -> float:
        scale = self.task.scales[number]
        if not scale.name:
            return _TURNING
        longest = max((len(choice.label) for choice in scale.choices), default=0)
        return max(_TWO_SIDED if scale.back else _SCALE, 4 + 1.1 * longest)
