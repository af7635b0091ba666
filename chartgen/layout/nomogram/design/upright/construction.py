"""Choose a form for each step, so that two steps which share a scale agree on its graduation.

Where they cannot agree, a ladder of guide lines leads from one graduation to the other. Every form and ladder has a
cost to the reader. The steps form a tree, so the cheapest whole is found by working back from the answer.
"""

import math
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import chain, combinations

import numpy as np

from chartgen.layout.nomogram.design.upright.fitting import as_a_block, as_a_sum, with_a_pivot
from chartgen.layout.nomogram.design.upright.forms import Curves, Form, Pivot, Sum
from chartgen.layout.nomogram.design.upright.graduations import (
    Graduations,
    are_alike,
    crowding,
    distinct,
    even_in_s,
    is_among,
    plain_graduations,
    unevenness,
)
from chartgen.layout.nomogram.geometry.task import DesignTask
from chartgen.layout.nomogram.geometry.tracks import cell_areas
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import Laying

# What each thing costs a reader, beside the unevenness of the graduations.
_DIAGONAL_COST = 0.7
_CURVE_COST = 1.2
_GRID_COST = 2.0
_BLOCK_COST = 2.0
_LADDER_COST = 2.3
_ANSWER_ON_A_PIVOT_COST = 0.5

_MOST_GRADUATIONS = 4  # to try on one scale
_THINNEST_GRID = 0.02  # as a share of its length


@dataclass(frozen=True)
class Construction:
    forms: tuple[Form, ...]  # one for each step
    ladders: tuple[int, ...] = ()  # the scales that have one
    cost: float = 0.0


_IMPOSSIBLE = Construction((), (), math.inf)


class Constructor:
    """Fits the forms of a task's steps when they are first needed, and combines them."""

    def __init__(self, task: DesignTask) -> None:
        self.task = task

    def best(self, with_ladders: bool, with_blocks: bool) -> Construction | None:
        """Return the cheapest construction, or None if there is none. A block that the spec asks for is allowed."""

        @cache
        def up_to(form: Form) -> Construction:
            """Return the cheapest construction that leads from the inputs to this form, and includes it."""
            whole = Construction((form,), (), _cost(self.task, form))
            for number in self.task.carried.intersection(form.laying.known):
                branch = _cheapest(branches(number, form.graduations[number]))
                whole = Construction(
                    branch.forms + whole.forms, branch.ladders + whole.ladders, whole.cost + branch.cost
                )
            return whole

        def branches(number: int, graduation: Floats) -> Iterator[Construction]:
            """Yield the constructions that end on this scale with this graduation."""
            for form in self._options(self.task.laying_for[number], with_blocks):
                branch = up_to(form)
                if are_alike(form.graduations[number], graduation):
                    yield branch
                elif with_ladders:
                    yield Construction(branch.forms, (*branch.ladders, number), branch.cost + _LADDER_COST)

        best = _cheapest(up_to(form) for form in self._options(self.task.layings[-1], with_blocks))
        if math.isinf(best.cost):
            return None
        in_reading_order = sorted(best.forms, key=lambda form: form.laying.found)
        return replace(best, forms=tuple(in_reading_order))

    def laying_without_a_form(self) -> Laying:
        """Return the step to blame if nothing can be drawn: the first that has no form, or else the last."""
        for laying in self.task.layings:
            if not self._options(laying, with_blocks=True):
                return laying
        return self.task.layings[-1]

    def _options(self, laying: Laying, with_blocks: bool) -> list[Form]:
        is_asked_for_as_a_block = laying.grid and len(laying.known) == 2
        if is_asked_for_as_a_block:
            return list(self._blocks[laying])
        if with_blocks:
            return [*self._straightedge_forms[laying], *self._blocks[laying]]
        return self._straightedge_forms[laying]

    @cached_property
    def _straightedge_forms(self) -> dict[Laying, list[Form]]:
        """The sums and pivots that each step can have."""
        forms = {laying: self._natural_forms(laying) for laying in self.task.layings}
        if not self._all_agree(forms):
            self._add_forms_to_suit_neighbors(forms)
        return forms

    def _natural_forms(self, laying: Laying) -> list[Form]:
        """Return the forms that a step has if its graduations are free."""
        as_sum = as_a_sum(self.task, laying) if len(laying.known) == 2 else None
        return [as_sum] if as_sum else self._pivot_forms(laying, fixed={})

    def _all_agree(self, forms: dict[Laying, list[Form]]) -> bool:
        """Tell whether every step has a form, and all the forms want the same graduation on a shared scale."""
        every_form = list(chain.from_iterable(forms.values()))
        return all(forms.values()) and all(
            len(distinct(_graduations_of(number, every_form))) == 1 for number in self.task.carried
        )

    def _add_forms_to_suit_neighbors(self, forms: dict[Laying, list[Form]]) -> None:
        """Offer each graduation of a shared scale to both its steps. A new form brings new graduations to offer."""
        task = self.task
        offers = deque(self._shared_graduations(chain.from_iterable(forms.values())))
        for number in sorted(task.carried):
            offers.extend((number, graduation) for graduation in plain_graduations(task, number))
        tried: dict[int, list[Floats]] = {number: [] for number in task.carried}
        while offers:
            number, graduation = offers.popleft()
            if len(tried[number]) == _MOST_GRADUATIONS or is_among(graduation, tried[number]):
                continue
            tried[number].append(graduation)
            for laying in task.layings:
                if number in laying.members and not is_among(graduation, _graduations_of(number, forms[laying])):
                    new_forms = self._pivot_forms(laying, fixed={number: graduation})
                    forms[laying] += new_forms
                    offers.extend(self._shared_graduations(new_forms))

    def _shared_graduations(self, forms: Iterable[Form]) -> Iterator[tuple[int, Floats]]:
        for form in forms:
            for number in sorted(self.task.carried.intersection(form.graduations)):
                yield number, form.graduations[number]

    def _pivot_forms(self, laying: Laying, fixed: Graduations) -> list[Form]:
        forms: list[Form] = []
        for pivot in self._possible_pivots(laying):
            form = with_a_pivot(self.task, laying, pivot, fixed)
            if form and (not form.is_grid or _thickness(self.task, form) > _THINNEST_GRID):
                forms.append(form)
        return forms

    def _possible_pivots(self, laying: Laying) -> list[tuple[int, ...]]:
        if len(laying.known) == 2:
            if laying.grid:
                return []
            # A scale that two steps share must stay upright.
            return [(number,) for number in laying.members if number not in self.task.carried]
        if laying.grid:
            return [laying.grid]
        return list(combinations([number for number in laying.known if self._may_be_a_family(number)], 2))

    def _may_be_a_family(self, number: int) -> bool:
        """Tell whether a scale can be a family of lines. No step can end on those, and they have no other side."""
        return number not in self.task.laying_for and not self.task.scales[number].has_a_variable_on_its_back

    @cached_property
    def _blocks(self) -> dict[Laying, list[Curves]]:
        return {laying: list(self._blocks_of(laying)) for laying in self.task.layings}

    def _blocks_of(self, laying: Laying) -> Iterator[Curves]:
        """Yield a block for each input that can be its family, with each graduation that its neighbor may want."""
        task = self.task
        shared = task.carried.intersection(laying.members)
        if len(laying.known) != 2 or len(shared) > 1:  # only the edge is upright, so only that can be shared
            return
        edge = min(shared, default=laying.found)
        wanted = _graduations_of(edge, chain.from_iterable(self._straightedge_forms.values()))
        graduations = distinct([even_in_s(task, edge), *wanted])
        first, second = laying.known
        for start, family in ((first, second), (second, first)):
            block = as_a_block(task, laying, start, family, edge) if self._may_be_a_family(family) else None
            if block:
                yield from (Curves(laying, {edge: graduation}, block) for graduation in graduations)


def _cheapest(constructions: Iterable[Construction]) -> Construction:
    return min(constructions, key=lambda construction: construction.cost, default=_IMPOSSIBLE)


def _graduations_of(number: int, forms: Iterable[Form]) -> list[Floats]:
    return [form.graduations[number] for form in forms if number in form.graduations]


def _cost(task: DesignTask, form: Form) -> float:
    """Return what a form costs a reader."""
    cost = sum(unevenness(task, number, graduation) for number, graduation in form.graduations.items())
    if task.answer in form.graduations:  # this scale counts twice
        cost += unevenness(task, task.answer, form.graduations[task.answer])
    if isinstance(form, Sum):
        return cost
    if isinstance(form, Curves):
        choices = task.scales[form.block.family].choices  # a few listed values make the clearest curves
        return cost + _BLOCK_COST - (1 / len(choices) if choices else 0)
    if form.is_grid:
        return cost + _GRID_COST - math.log(_thickness(task, form))
    factor_and_offset = form.factor_and_offset(task.stations(form.pivot[0])[None])
    cost += _crowding_of_a_pivot(*factor_and_offset) + (_ANSWER_ON_A_PIVOT_COST if task.answer in form.pivot else 0)
    return cost + (_DIAGONAL_COST if _are_in_line(factor_and_offset) else _CURVE_COST)


def _crowding_of_a_pivot(factor: Floats, offset: Floats) -> float:
    """Return the crowding of a pivot's stations. A sets their place between the uprights, and B their height."""
    relative = np.abs(factor) / np.abs(factor).mean()
    across = np.abs(np.diff(relative / (1 + relative)))
    upward = np.abs(np.diff(offset / (1 + np.abs(factor))))
    return crowding(across + upward / 4)


def _thickness(task: DesignTask, grid: Pivot) -> float:
    """Return the area of a grid's typical cell over the sum of its squared sides: ½ for a square, 0 for a line."""
    first, second = np.meshgrid(*(task.stations(number) for number in grid.pivot))
    factor, offset = grid.factor_and_offset(np.array([first.ravel(), second.ravel()])).reshape(2, *first.shape)
    points = np.array([np.abs(factor), offset / 2]) / (1 + np.abs(factor))
    down = np.diff(points, axis=1)[:, :, 1:]
    across = np.diff(points, axis=2)[:, 1:]
    return float(np.median(cell_areas(points) / ((down**2).sum(axis=0) + (across**2).sum(axis=0) + 1e-18)))


def _are_in_line(points: Floats) -> bool:
    """Tell whether points (2, n) lie on a straight line."""
    length, width = np.linalg.svd(points - points.mean(axis=1, keepdims=True), compute_uv=False)
    return bool(width / length < 1e-3)
