"""Curved scales for a nomogram of several steps: where they stand, and which of them need a ladder."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from chartgen.layout.nomogram.design.curved import fit
from chartgen.layout.nomogram.design.upright.arrangement import arranged
from chartgen.layout.nomogram.design.upright.construction import Construction
from chartgen.layout.nomogram.design.upright.forms import are_alike, as_a_sum, nearest_sum
from chartgen.layout.nomogram.geometry.shape import Place, Shape
from chartgen.layout.nomogram.geometry.task import DesignTask
from chartgen.scene.nomogram.data import Laying

_TANGLED = 2.0  # curved scales need room to bend, so the steps had better stand side by side
_NEAR = 0.2  # of half a scale: two graduations that differ by less are reconciled by curving


def curved_steps(task: DesignTask) -> Shape:
    wanted = [nearest_sum(task, laying, 4)[0].graduations for laying in task.layings]
    ladders = []
    for number in sorted(task.carried.difference(task.turning)):
        as_found, as_used = (graduations[number] for graduations in wanted if number in graduations)
        if not are_alike(as_found, as_used, _NEAR):
            ladders.append(number)
    opened, numbers = _opened(task, ladders)
    columns = {numbers[place]: x for place, x in best_columns(task, ladders).items()}
    tracks = fit.as_drawn(fit.partly_curved(opened, columns, _straight(opened)).shape).tracks
    near = {number: tracks[numbers[number, False]] for number in range(len(task.scales))}
    return Shape(task, near, {number: tracks[numbers[number, True]] for number in ladders})


def best_columns(task: DesignTask, ladders: Sequence[int] = ()) -> dict[Place, float]:
    """Where the scales would best stand, if each step were a plain sum."""
    sums = [nearest_sum(task, laying, 1)[0] for laying in task.layings]
    upright = arranged(task, Construction(sums, ladders), _TANGLED)
    assert upright, "upright scales are never hooked or at infinity"
    return {place: float(track.series[0, 0]) for place, track in upright.lines.items()}


def _straight(task: DesignTask) -> set[int]:
    """The scales of the steps that are sums, unless they share one with a step that must be curved."""
    sums = [laying for laying in task.layings if as_a_sum(task, laying)]
    curved = {number for laying in task.layings if laying not in sums for number in laying.members}
    for _ in sums:
        curved |= {number for laying in sums if curved.intersection(laying.members) for number in laying.members}
    return set(range(len(task.scales))) - curved


def _opened(task: DesignTask, ladders: list[int]) -> tuple[DesignTask, dict[Place, int]]:
    """The task in which the far side of each ladder is a scale of its own, and the new number of each place."""
    places = sorted([*((number, False) for number in range(len(task.scales))), *((n, True) for n in ladders)])
    numbers = {place: index for index, place in enumerate(places)}
    scales = []
    for number, is_far in places:
        repeats = number if is_far else task.scales[number].repeats
        scales.append(replace(task.scales[number], repeats=None if repeats is None else numbers[repeats, False]))
    layings = [
        Laying(tuple(numbers[n, n in ladders] for n in laying.known), numbers[laying.found, False])
        for laying in task.layings
    ]
    rows = np.array([number for number, _ in places])
    return replace(task, scales=scales, layings=layings, samples=task.samples[rows], even=task.even[rows]), numbers
