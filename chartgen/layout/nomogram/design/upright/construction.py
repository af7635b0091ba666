"""Choose a form for each step, so that two steps which share a scale agree on its graduation.

Where they cannot, a ladder leads from one graduation to the other.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import combinations

import numpy as np

from chartgen.layout.nomogram.design.upright.forms import (
    Curves,
    Form,
    Pivot,
    Sum,
    are_alike,
    as_a_sum,
    as_curves,
    by_value,
    crowding,
    even_graduation,
    unevenness,
    with_a_pivot,
)
from chartgen.layout.nomogram.geometry.task import DesignTask
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import Laying

# What each thing costs a reader, beside the unevenness of the graduations.
_DIAGONAL, _CURVE, _GRID, _LADDER, _BLOCK = 0.7, 1.2, 2.0, 2.3, 2.0
_MOST_GRADUATIONS = 4  # to try on one scale
_THINNEST_GRID = 0.02  # as a share of its length


@dataclass(frozen=True)
class Construction:
    forms: Sequence[Form]  # in the order of reading
    ladders: Sequence[int] = ()  # the scales that have one
    cost: float = 0.0


class Constructor:
    def __init__(self, task: DesignTask) -> None:
        self.task = task
        self.by_found = {laying.found: laying for laying in task.layings}

    def best(self, with_ladders: bool, with_blocks: bool) -> Construction | None:
        """A block that the spec asks for is always allowed."""

        @cache
        def up_to(form: Form) -> Construction:
            """The cheapest way to this form, from the inputs."""
            forms, ladders, cost = [form], list[int](), self._cost(form)
            for number in self.task.carried.intersection(form.laying.known):
                ways = []
                for earlier in self._options(self.by_found[number], with_blocks):
                    way = up_to(earlier)
                    if are_alike(earlier.graduations[number], form.graduations[number]):
                        ways.append(way)
                    elif with_ladders:
                        ways.append(Construction(way.forms, [*way.ladders, number], way.cost + _LADDER))
                way = min(ways, key=lambda way: way.cost, default=Construction([], [], math.inf))
                forms, ladders, cost = [*way.forms, *forms], [*way.ladders, *ladders], cost + way.cost
            return Construction(forms, ladders, cost)

        ways = [up_to(form) for form in self._options(self.task.layings[-1], with_blocks)]
        best = min(ways, key=lambda way: way.cost, default=None)
        if best is None or math.isinf(best.cost):
            return None
        return Construction(sorted(best.forms, key=lambda form: form.laying.found), best.ladders, best.cost)

    def without_a_form(self) -> Laying:
        return next((one for one in self.task.layings if not self._options(one, True)), self.task.layings[-1])

    def _options(self, laying: Laying, with_blocks: bool) -> list[Form]:
        if laying.grid and len(laying.known) == 2:
            return list(self._blocks[laying])
        return [*self._straight[laying], *(self._blocks[laying] if with_blocks else ())]

    @cached_property
    def _straight(self) -> dict[Laying, list[Form]]:
        """Each step's own forms, and then those that it can have with the graduations that its neighbors need."""
        task = self.task
        options: dict[Laying, list[Form]] = {laying: list(self._own_forms(laying)) for laying in task.layings}

        def offers(forms: Sequence[Form]) -> list[tuple[int, Floats]]:
            return [(n, form.graduations[n]) for form in forms for n in sorted(task.carried) if n in form.graduations]

        waiting = offers([form for forms in options.values() for form in forms])
        if all(options.values()) and all(len(_distinct([g for n, g in waiting if n == k])) == 1 for k in task.carried):
            return options
        waiting += [(number, graduation) for number in sorted(task.carried) for graduation in by_value(task, number)]
        tried: dict[int, list[Floats]] = {number: [] for number in task.carried}
        for number, graduation in waiting:  # the list grows as forms are found
            if len(tried[number]) == _MOST_GRADUATIONS or any(are_alike(graduation, one) for one in tried[number]):
                continue
            tried[number].append(graduation)
            for laying in (one for one in task.layings if number in one.members):
                if not any(are_alike(graduation, form.graduations[number]) for form in options[laying]):
                    found = (with_a_pivot(task, laying, pivot, {number: graduation}) for pivot in self._pivots(laying))
                    options[laying] += (more := [form for form in found if form and self._is_legible(form)])
                    waiting += offers(more)
        return options

    def _own_forms(self, laying: Laying) -> Iterator[Form]:
        if len(laying.known) == 2 and (as_sum := as_a_sum(self.task, laying)):
            yield as_sum
            return
        for pivot in self._pivots(laying):
            form = with_a_pivot(self.task, laying, pivot, {})
            if form and self._is_legible(form):
                yield form

    def _pivots(self, laying: Laying) -> list[tuple[int, ...]]:
        """A scale that two steps share must stay upright."""
        if len(laying.known) == 2:
            return [] if laying.grid else [(n,) for n in laying.members if n not in self.task.carried]
        return [laying.grid] if laying.grid else list(combinations(filter(self._may_be_lines, laying.known), 2))

    def _may_be_lines(self, number: int) -> bool:
        """A family of lines has no other side, and no step can end on it."""
        back = self.task.scales[number].back
        return number not in self.by_found and not (back and back.title)

    @cached_property
    def _blocks(self) -> dict[Laying, list[Curves]]:
        return {laying: list(self._blocks_of(laying)) for laying in self.task.layings}

    def _blocks_of(self, laying: Laying) -> Iterator[Curves]:
        task = self.task
        carried = task.carried.intersection(laying.members)
        if len(laying.known) != 2 or len(carried) > 1:
            return
        edge = min(carried, default=laying.found)
        neighbors = (form for forms in self._straight.values() for form in forms if edge in form.graduations)
        graduations = _distinct([even_graduation(task, edge), *(form.graduations[edge] for form in neighbors)])
        for start, family in (laying.known, laying.known[::-1]):
            if self._may_be_lines(family) and (block := as_curves(task, laying, start, family, edge)):
                yield from (Curves(laying, {edge: graduation}, block) for graduation in graduations)

    def _cost(self, form: Form) -> float:
        cost = sum(unevenness(self.task, number, series) for number, series in form.graduations.items())
        answer = len(self.task.scales) - 1
        if answer in form.graduations:  # this scale counts twice
            cost += unevenness(self.task, answer, form.graduations[answer])
        if isinstance(form, Sum):
            return cost
        if isinstance(form, Curves):  # a few listed values make the clearest curves
            choices = self.task.scales[form.block.family].choices
            return cost + _BLOCK - (1 / len(choices) if choices else 0)
        if len(form.pivot) == 2:
            return cost + _GRID - math.log(self._thickness(form))
        factors = form.factors(self.task.stations(form.pivot[0])[None])
        # The pivot's place between the uprights follows A, and it must not crowd at one of them.
        sizes = np.abs(factors[0]) / np.abs(factors[0]).mean()
        steps = np.abs(np.diff(sizes / (1 + sizes))) + np.abs(np.diff(factors[1] / (1 + np.abs(factors[0])))) / 4
        cost += crowding(steps) + (0.5 if answer in form.pivot else 0)
        return cost + (_DIAGONAL if _width_of(factors) < 1e-3 else _CURVE)

    def _is_legible(self, form: Pivot) -> bool:
        return len(form.pivot) == 1 or self._thickness(form) > _THINNEST_GRID

    def _thickness(self, form: Pivot) -> float:
        """Of a grid: the area of a typical cell, beside the square of its sides."""
        first, second = np.meshgrid(*(self.task.stations(number) for number in form.pivot))
        factor, offset = form.factors(np.array([first.ravel(), second.ravel()])).reshape(2, *first.shape)
        points = np.array([np.abs(factor), offset / 2]) / (1 + np.abs(factor))
        one, other = np.diff(points, axis=1)[:, :, 1:], np.diff(points, axis=2)[:, 1:]
        areas = np.abs(one[0] * other[1] - one[1] * other[0])
        return float(np.median(areas / ((one**2).sum(axis=0) + (other**2).sum(axis=0) + 1e-18)))


def _width_of(points: Floats) -> float:
    """Across their longest direction, as a share of that. 0 for a straight line."""
    sizes = np.linalg.svd(points - points.mean(axis=1, keepdims=True), compute_uv=False)
    return float(sizes[1] / sizes[0])


def _distinct(graduations: Sequence[Floats]) -> list[Floats]:
    kept: list[Floats] = []
    for graduation in graduations:
        if not any(are_alike(graduation, other) for other in kept):
            kept.append(graduation)
    return kept
