"""Curved scales for a nomogram of several steps.

Each step is first taken as the sum that comes nearest to it. That tells where the scales should stand, and which shared
scales need a ladder. Then all the steps are fitted together, and only the scales that need to are bent.
"""

from collections.abc import Sequence
from dataclasses import replace

from chartgen.layout.nomogram.design.curved import fit
from chartgen.layout.nomogram.design.upright.arrangement import arranged
from chartgen.layout.nomogram.design.upright.construction import Construction
from chartgen.layout.nomogram.design.upright.fitting import as_a_sum, nearest_sum
from chartgen.layout.nomogram.design.upright.graduations import are_alike
from chartgen.layout.nomogram.geometry.shape import Place, Shape
from chartgen.layout.nomogram.geometry.task import DesignTask
from chartgen.scene.nomogram.data import Laying

_CROSSINGS_WEIGHT = 2.0  # curved scales need room to bend, so the steps had better stand side by side
_RECONCILABLE = 0.2  # of half a scale: two graduations that differ by less can be made one by bending


def curved_steps(task: DesignTask) -> Shape:
    ladders = _ladders(task)
    opened, new_numbers = _with_ladders_opened(task, ladders)
    columns = {new_numbers[place]: x for place, x in best_columns(task, ladders).items()}
    fitted = fit.partly_curved(opened, columns, _upright_scales(opened))
    tracks = fit.as_drawn(fitted.shape).tracks
    near_sides = {number: tracks[new_numbers[Place(number)]] for number in range(len(task.scales))}
    far_sides = {number: tracks[new_numbers[Place(number, is_far=True)]] for number in ladders}
    return Shape(task, near_sides, far_sides)


def best_columns(task: DesignTask, ladders: Sequence[int] = ()) -> dict[Place, float]:
    """Return the x at which each line would best stand, if each step were a plain sum."""
    sums = tuple(nearest_sum(task, laying, degree=1)[0] for laying in task.layings)
    upright = arranged(task, Construction(sums, tuple(ladders)), _CROSSINGS_WEIGHT)
    assert upright, "upright scales are never hooked or at infinity"
    return {place: track.mean_x for place, track in upright.lines.items()}


def _ladders(task: DesignTask) -> list[int]:
    """Return the shared scales on which the two steps want very different graduations."""
    sums = [nearest_sum(task, laying, degree=4)[0] for laying in task.layings]
    ladders = []
    for number in sorted(task.carried.difference(task.turning)):
        as_found, as_used = (form.graduations[number] for form in sums if number in form.graduations)
        if not are_alike(as_found, as_used, within=_RECONCILABLE):
            ladders.append(number)
    return ladders


def _upright_scales(task: DesignTask) -> set[int]:
    """Return the scales of the steps that are sums, unless shared scales link them to a step that must be curved."""
    sums, curved = [], set[int]()
    for laying in task.layings:
        if as_a_sum(task, laying):
            sums.append(laying)
        else:
            curved.update(laying.members)
    for _ in sums:  # each pass follows the links at least one step further
        for laying in sums:
            if curved.intersection(laying.members):
                curved.update(laying.members)
    return set(range(len(task.scales))) - curved


def _with_ladders_opened(task: DesignTask, ladders: list[int]) -> tuple[DesignTask, dict[Place, int]]:
    """Return the task in which the far side of each ladder is a scale of its own, and the new number of each line."""
    places = [Place(number) for number in range(len(task.scales))]
    places = sorted(places + [Place(number, is_far=True) for number in ladders])
    new_numbers = {place: index for index, place in enumerate(places)}
    scales = []
    for place in places:
        scale = task.scales[place.number]
        repeats = place.number if place.is_far else scale.repeats
        scales.append(replace(scale, repeats=None if repeats is None else new_numbers[Place(repeats)]))
    layings = []
    for laying in task.layings:
        known = tuple(new_numbers[Place(number, is_far=number in ladders)] for number in laying.known)
        layings.append(Laying(known, new_numbers[Place(laying.found)]))
    rows = [place.number for place in places]
    return replace(task, scales=scales, layings=layings, samples=task.samples[rows], even=task.even[rows]), new_numbers
