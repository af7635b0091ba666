"""Arrange a construction in its room: long scales that stand well apart, on which a pencil's error costs little.

Each aim is a number that grows as the sheet gets harder to read. A random search finds the free places and lengths
with the least weighted sum. It tries many choices at once: they are the last axis of every array.
"""

from collections.abc import Iterator, Mapping
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from chartgen.layout.nomogram.design.search import cheapest
from chartgen.layout.nomogram.design.upright.construction import Construction
from chartgen.layout.nomogram.design.upright.forms import Curves, Form, Pivot
from chartgen.layout.nomogram.design.upright.placing import Placing, free_uprights, placing
from chartgen.layout.nomogram.geometry.shape import Place, Shape
from chartgen.layout.nomogram.geometry.task import STATIONS, DesignTask
from chartgen.layout.nomogram.geometry.tracks import cell_areas
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import NomogramScale

# The room that things need to each side, in mm with lettering of the usual size.
_SCALE_ROOM = 11.0
_TWO_SIDED_ROOM = 15.0
_BARE_LINE_ROOM = 3.5
# The widths that things need, likewise.
_GRID_WIDTH = 5.0
_LADDER_WIDTH = 16.0
_DIAGONAL_WIDTH = 50.0
_BLOCK_WIDTH = 60.0
# The weights of the aims, beside that of the logarithm of the pencil's cost.
_SHORTNESS_WEIGHT = 2.5
_CROWDING_WEIGHT = 8.0
_UNEVEN_GAPS_WEIGHT = 0.5
_DISORDER_WEIGHT = 0.6
_CROSSINGS_WEIGHT = 0.6
_FALLING_WEIGHT = 0.03

_SHORT = 0.4  # of the height; a shorter scale costs extra
_GRID_STATIONS = (STATIONS + 1) // 2  # a grid is judged at every other station


def arranged(task: DesignTask, construction: Construction, crossings_weight: float = _CROSSINGS_WEIGHT) -> Shape | None:
    """Return the arrangement that reads best; None if a pivot is hooked or leaves the page, or a grid is too thin."""
    pivots = [form for form in construction.forms if isinstance(form, Pivot)]
    at_stations = {form: form.factor_and_offset(_stations_of_a_pivot(task, form)) for form in pivots}

    def cost_of(choices: Floats) -> Floats:
        return _OnPaper(placing(task, construction, choices), at_stations).cost(crossings_weight)

    reach_of_x, reach_of_length = 1.0, 3.0  # most scales are best at their full length
    choice = cheapest(cost_of, np.tile([reach_of_x, reach_of_length], free_uprights(construction)))
    if choice is None:
        return None
    shape = placing(task, construction, choice).shape()
    is_too_thin = any(grid.breadth < _GRID_WIDTH * task.lettering for grid in shape.grids.values())
    return None if is_too_thin or shape.is_hooked else shape


def _stations_of_a_pivot(task: DesignTask, form: Pivot) -> Floats:
    """Return the s at which a pivot is judged, as (its scales, points)."""
    if form.is_grid:
        return np.reshape(np.meshgrid(*(task.stations(number)[::2] for number in form.pivot)), (2, -1))
    return task.stations(form.pivot[0])[None]


class _Strip(NamedTuple):
    """Something that takes a strip of the page's width: an upright, or a pivot, block or ladder beside uprights."""

    left: Floats
    right: Floats
    room: float  # mm that it needs to each side
    uprights: frozenset[Place]  # itself, or the uprights that it touches
    is_upright: bool = False


class _OnPaper:
    """A placing in mm, as it will be once each choice is fitted into the room. The aims are its methods."""

    def __init__(self, placed: Placing, at_stations: Mapping[Pivot, Floats]) -> None:
        """`at_stations` has A and B at the stations of each pivot."""
        self.placed = placed
        self.task = placed.task
        self.forms = placed.construction.forms
        self.ladders = [(Place(number), Place(number, is_far=True)) for number in placed.construction.ladders]
        self.blocks = [form for form in self.forms if isinstance(form, Curves)]

        pivots = {form: placed.pivot_points(form, factors) for form, factors in at_stations.items()}
        x, middle, half = np.array(list(placed.uprights.values())).swapaxes(0, 1)  # each is (uprights, choices)
        every_x = np.vstack([x, *placed.block_ends.values(), *(points[0] for points in pivots.values())])
        every_y = np.vstack([middle + half, middle - half, *(points[1] for points in pivots.values())])
        x_to_mm = self.task.width / np.ptp(every_x, axis=0)
        y_to_mm = self.task.height / np.ptp(every_y, axis=0)

        self.is_falling = half < 0
        self.x = dict(zip(placed.uprights, x * x_to_mm, strict=True))
        self.lengths = dict(zip(placed.uprights, 2 * np.abs(half) * y_to_mm, strict=True))
        self.block_ends = {number: end * x_to_mm for number, end in placed.block_ends.items()}
        to_mm = np.array([x_to_mm, y_to_mm])[:, None]
        self.pivots = {form: points * to_mm for form, points in pivots.items()}  # (2, stations, choices)
        self.pivot_lengths = {form: _useful_length(form, points) for form, points in self.pivots.items()}

    def cost(self, crossings_weight: float) -> Floats:
        falling = self.is_falling.mean(axis=0) + self.is_falling[0]  # the first to be placed counts again
        return np.asarray(
            np.log(self.pencil_error())
            + _SHORTNESS_WEIGHT * self.shortness()
            + self.spacing()
            + _DISORDER_WEIGHT * self.disorder()
            + crossings_weight * self.crossings()
            + _FALLING_WEIGHT * falling
        )

    def pencil_error(self) -> Floats:
        """Return the share of the answer's scale by which a reading is off, if every mark is 1 mm off."""
        variances: dict[int, Floats] = {}  # mm², on each scale that has been found
        for form in self.forms:
            result = form.laying.found
            at_marks = {number: variances.get(number, np.ones(1)) for number in form.laying.known}
            length = self._length_of_the_result(form)
            if isinstance(form, Curves):
                steepness = np.maximum(1, length / self._block_width(form))
                variance = 2 + at_marks[form.block.start] * steepness**2
            else:
                variance = self._variance_after_a_straightedge(form, at_marks)
            far_side = Place(result, is_far=True)
            if far_side in self.lengths:  # a ladder stretches the error, and adds two readings
                variance = variance * (self.lengths[far_side] / length) ** 2 + 2
            variances[result] = variance
        return np.asarray(np.sqrt(variance) / length)

    def shortness(self) -> Floats:
        """Return 0 if every scale is as long as the room is high. Turning lines count for less."""
        turning = [length for place, length in self.lengths.items() if place.number in self.task.turning]
        graduated = [length for place, length in self.lengths.items() if place.number not in self.task.turning]
        graduated += self.pivot_lengths.values()
        graduated += [self._block_width(form) for form in self.blocks]
        shares = np.minimum(np.array(graduated) / self.task.height, 1)
        cost = -np.log(shares).mean(axis=0) + 4 * np.maximum(1 - shares.min(axis=0) / _SHORT, 0) ** 2
        if turning:
            cost -= 0.2 * np.log(np.array(turning) / self.task.height).mean(axis=0)
        return np.asarray(cost)

    def spacing(self) -> Floats:
        """Return the weighted cost of gaps and widths that are too small, and of gaps that are uneven."""
        strips = list(self._strips())
        apart, back_to_back = [], []
        for (i, first), (j, second) in combinations(enumerate(strips), 2):
            if first.uprights.isdisjoint(second.uprights):
                apart.append((i, j))
            elif not first.is_upright and not second.is_upright:  # they must lie on opposite sides of their upright
                back_to_back.append((i, j))
        lefts = np.array([strip.left for strip in strips])
        rights = np.array([strip.right for strip in strips])
        rooms = np.array([strip.room for strip in strips])

        def gaps(pairs: list[tuple[int, int]]) -> Floats:
            i, j = np.array(pairs, dtype=int).reshape(-1, 2).T
            return np.asarray(np.maximum(lefts[i] - rights[j], lefts[j] - rights[i]))

        # Each ratio is a length over the length that is needed, so it should be at least 1.
        gap_ratios = gaps(apart) / np.array([rooms[i] + rooms[j] for i, j in apart])[:, None]
        ratios = np.vstack([gap_ratios, 1 + gaps(back_to_back) / 10, *self._width_ratios()])
        crowding = (np.maximum(1 - ratios, 0) ** 2).sum(axis=0)
        even_ratio = max(1.0, self.task.width / (2 * rooms.sum()))
        unevenness = ((even_ratio / np.maximum(gap_ratios, 0.7)) ** 2).sum(axis=0) / len(strips)
        return np.asarray(_CROWDING_WEIGHT * crowding + _UNEVEN_GAPS_WEIGHT * unevenness)

    def disorder(self) -> Floats:
        """Return the share of the pairs of scales that are out of the spec's order, plus that of leftward steps."""
        xs = {place.number: x for place, x in self.x.items() if not place.is_far}
        for pivot, points in self.pivots.items():
            xs |= dict.fromkeys(pivot.pivot, points[0].mean(axis=0))
        for curves in self.blocks:
            xs |= dict.fromkeys((curves.block.axis, curves.block.family), self.block_ends[curves.laying.found])
        swapped = np.mean([xs[left] > xs[right] for left, right in combinations(self.task.listed, 2)], axis=0)
        results = [xs[form.laying.found] for form in self.forms]
        leftward = sum(earlier > later for earlier, later in pairwise(results)) / len(results)
        return np.asarray(swapped + leftward)

    def crossings(self) -> Floats:
        """Return how many scales of other steps a straightedge passes over, on average. A ladder counts as two."""
        ladders = [(self.x[near] + self.x[far]) / 2 for near, far in self.ladders]
        scales = [x for place, x in self.x.items() if place.number not in self.task.turning]
        if not scales and not ladders:
            return np.zeros(1)
        obstacles = np.array([*scales, *ladders, *ladders])
        count = np.zeros(1)
        for form in self.forms:
            members = np.array(self._upright_xs(form))
            is_between = (obstacles > members.min(axis=0)) & (obstacles < members.max(axis=0))
            is_foreign = (obstacles != members[:, None]).all(axis=0)
            count = count + (is_between & is_foreign).sum(axis=0)
        return np.asarray(count / len(self.forms))

    def _upright_xs(self, form: Form) -> list[Floats]:
        return [self.x[self.placed.place(form, number)] for number in form.graduations]

    def _block_width(self, form: Curves) -> Floats:
        (edge,) = self._upright_xs(form)
        return np.asarray(np.abs(self.block_ends[form.laying.found] - edge))

    def _length_of_the_result(self, form: Form) -> Floats:
        if isinstance(form, Curves) and not form.block.ends_on_the_edge:
            return self._block_width(form)
        if isinstance(form, Pivot) and form.laying.found in form.pivot:
            return self.pivot_lengths[form]
        return np.asarray(self.lengths[Place(form.laying.found)])

    def _variance_after_a_straightedge(self, form: Form, at_marks: dict[int, Floats]) -> Floats:
        """Return the variance where a straightedge crosses the result's scale, from the variances at its marks."""
        marks = list(at_marks)
        if isinstance(form, Pivot) and form.is_grid:  # its two variables make one mark
            marks.remove(form.pivot[1])
        first, second = marks
        first_x, second_x, result_x = (self._xs(form, number) for number in (first, second, form.laying.found))
        lever = (result_x - second_x) / (first_x - second_x)
        # Marks that stand close together make a steep straightedge, which crosses less sharply.
        steepness = 1 + (0.4 * self.task.height / (first_x - second_x)) ** 2
        variances = lever**2 * at_marks[first] + (1 - lever) ** 2 * at_marks[second] + steepness
        return _geometric_mean(variances * np.sqrt(steepness))

    def _xs(self, form: Form, number: int) -> Floats:
        """Return a scale's x as (points, choices): one point for an upright, and the inner stations for a pivot."""
        if isinstance(form, Pivot) and number in form.pivot:
            return np.asarray(self.pivots[form][0, 1:-1])
        return np.asarray(self.x[self.placed.place(form, number)][None])

    def _width_ratios(self) -> Iterator[Floats]:
        """Yield the width of each ladder, block and pivot, over the width that it needs."""
        lettering = self.task.lettering
        for near, far in self.ladders:
            yield np.abs(self.x[far] - self.x[near]) / (_LADDER_WIDTH * lettering)
        for curves in self.blocks:
            yield self._block_width(curves) / (_BLOCK_WIDTH * lettering)
        for pivot, points in self.pivots.items():
            first, second = self._upright_xs(pivot)
            yield np.abs(first - second) / (_DIAGONAL_WIDTH * lettering)
            for upright in (first, second):
                yield np.abs(points[0] - upright).mean(axis=0) / (1.4 * _SCALE_ROOM * lettering)

    def _strips(self) -> Iterator[_Strip]:
        lettering = self.task.lettering
        for place, x in self.x.items():
            room = _room_beside(self.task.scales[place.number])
            yield _Strip(x, x, room * lettering, frozenset([place]), is_upright=True)
        for pivot, points in self.pivots.items():
            places = frozenset(self.placed.place(pivot, number) for number in pivot.graduations)
            xs = np.vstack([points[0], *self._upright_xs(pivot)])  # nothing else may stand between them
            yield _Strip(xs.min(axis=0), xs.max(axis=0), _BARE_LINE_ROOM * lettering, places)
        for curves in self.blocks:
            edge = self.placed.place(curves, curves.block.edge)
            sides = self.x[edge], self.block_ends[curves.laying.found]
            yield _Strip(np.minimum(*sides), np.maximum(*sides), _SCALE_ROOM * lettering, frozenset([edge]))
        for near, far in self.ladders:
            sides = self.x[near], self.x[far]
            yield _Strip(np.minimum(*sides), np.maximum(*sides), _BARE_LINE_ROOM * lettering, frozenset([near, far]))


def _room_beside(scale: NomogramScale) -> float:
    if scale.is_turning_line:
        return _BARE_LINE_ROOM
    for_numbers = _TWO_SIDED_ROOM if scale.back else _SCALE_ROOM
    for_labels = 4 + 1.1 * scale.longest_label
    return max(for_numbers, for_labels)


def _useful_length(form: Pivot, points: Floats) -> Floats:
    """Return the length of an even scale that reads as finely as a pivot. `points` is (2, stations, choices)."""
    if form.is_grid:
        areas = cell_areas(points.reshape(2, _GRID_STATIONS, _GRID_STATIONS, -1))
        return np.asarray(_GRID_STATIONS * np.sqrt(_geometric_mean(areas.reshape(-1, areas.shape[-1]) + 1)))
    dx, dy = np.diff(points, axis=1)
    return (STATIONS - 1) * _geometric_mean(np.sqrt(dx**2 + dy**2) + 0.5)


def _geometric_mean(rows: Floats) -> Floats:
    if len(rows) == 1:
        return np.asarray(rows[0])
    return np.asarray(np.exp(np.log(rows).mean(axis=0)))
