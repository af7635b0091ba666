"""Split curves where they leave their model's valid range. A point with no caution has "" in its place."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from chartgen.physics.arrays import Floats, Indices
from chartgen.scene.curves.stretches import Stretch, cut

Probe = Callable[[Floats, Indices], tuple[Floats, list[str]]]
"""Takes values along the axis and the numbers of their curves. Returns the points, and the caution at each."""

_ROUNDS = 4
_PROBES = 8  # in each round, between the two points that enclose a border
_HALVINGS = 7  # for a slow model


class Run(NamedTuple):
    """An unbroken part of a curve."""

    curve: int
    points: Floats  # rows of (along, across)
    cautions: Sequence[str]  # one for each point


@dataclass
class _Border:
    """Two points of a curve between which its caution changes."""

    curve: int
    next_row: int  # of the run: its first point beyond the border
    caution_before: str
    before: Floats
    after: Floats

    def steps_between(self) -> Floats:
        return np.linspace(self.before[0], self.after[0], _PROBES + 2)[1:-1]

    def narrow(self, points: Floats, cautions: Sequence[str]) -> None:
        for point, caution in zip(points, cautions, strict=True):
            if caution != self.caution_before:
                self.after = point
                return
            self.before = point


def split_by_caution(runs: Sequence[Run], probe: Probe) -> list[list[Stretch]]:
    """Return the stretches of each run. All borders are sought together, since each call of a model has a price."""
    borders_by_run = [_borders_in(run) for run in runs]
    all_borders = [border for borders in borders_by_run for border in borders]
    if all_borders:
        for _ in range(_ROUNDS):
            _narrow(all_borders, probe)
    return [_stretches(run, borders) for run, borders in zip(runs, borders_by_run, strict=True)]


def _borders_in(run: Run) -> list[_Border]:
    return [
        _Border(run.curve, row, before, run.points[row - 1], run.points[row])
        for row, (before, after) in enumerate(pairwise(run.cautions), start=1)
        if before != after
    ]


def _narrow(borders: Sequence[_Border], probe: Probe) -> None:
    steps = np.concatenate([border.steps_between() for border in borders])
    curves = np.repeat([border.curve for border in borders], _PROBES)
    points, cautions = probe(steps, curves)
    for number, border in enumerate(borders):
        rows = slice(number * _PROBES, (number + 1) * _PROBES)
        border.narrow(points[rows], cautions[rows])


def _stretches(run: Run, borders: Sequence[_Border]) -> list[Stretch]:
    """Cut the run at its borders. The point at a border ends one stretch and starts the next."""
    stretches = []
    first_row = 0
    shared_point = np.empty((0, 2))
    for border in borders:
        points = np.vstack([shared_point, run.points[first_row : border.next_row], border.before])
        stretches.append(Stretch(points, border.caution_before))
        first_row = border.next_row
        shared_point = border.before[np.newaxis]
    stretches.append(Stretch(np.vstack([shared_point, run.points[first_row:]]), run.cautions[-1]))
    return [stretch for stretch in stretches if np.ptp(stretch.points[:, 0]) > 0]


def split_sparingly(run: Floats, knots: Floats, cautions_at: Callable[[Floats], list[str]]) -> list[Stretch]:
    """Return the stretches of a slow model's run of (along, across).

    The model is asked only at the run's ends and at the `knots`, and by halving where the caution changes.
    """
    start, end = run[0, 0], run[-1, 0]
    places = np.union1d(knots[(knots > start) & (knots < end)], [start, end])
    cautions = cautions_at(places)
    borders = []
    kinds = [cautions[0]]
    for (low, high), (before, after) in zip(pairwise(places.tolist()), pairwise(cautions), strict=True):
        if before == after:
            continue
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            if cautions_at(np.array([middle])) == [before]:
                low = middle
            else:
                high = middle
        borders.append(high if before else low)  # what is left uncertain gets the caution
        kinds.append(after)
    return cut(run, borders, kinds)
