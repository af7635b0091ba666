"""Split curves where they leave their model's valid range."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from chartgen.physics.arrays import Floats

Probe = Callable[[Floats], tuple[Floats, list[str]]]
"""For values along the axis: the curve's points, and the caution that applies at each, or ""."""

_ROUNDS = 4
_PROBES = 8
_HALVINGS = 7


def split_by_doubt(run: Floats, probe: Probe) -> list[tuple[Floats, str]]:
    """Stretches of a run of (along, across), each with its caution."""
    doubts = probe(run[:, 0])[1]
    stretches, start, first = [], 0, run[:0]
    for index in range(1, len(run)):
        if doubts[index] != doubts[index - 1]:
            border = _border(run[index - 1], run[index], doubts[index - 1], probe)
            stretches.append((np.vstack([first, run[start:index], border]), doubts[index - 1]))
            start, first = index, border[None]
    stretches.append((np.vstack([first, run[start:]]), doubts[-1]))
    return [(points, doubt) for points, doubt in stretches if np.ptp(points[:, 0]) > 0]


def _border(before: Floats, after: Floats, doubt: str, probe: Probe) -> Floats:
    for _ in range(_ROUNDS):
        points, doubts = probe(np.linspace(before[0], after[0], _PROBES + 2)[1:-1])
        changed = next((index for index, found in enumerate(doubts) if found != doubt), _PROBES)
        before, after = np.vstack([before, points, after])[[changed, changed + 1]]
    return before


def split_sparingly(run: Floats, places: Floats, doubts_at: Callable[[Floats], list[str]]) -> list[tuple[Floats, str]]:
    """The same for a slow model, which is asked only at `places`, and by halving where its answer changes."""
    ends = run[[0, -1], 0]
    places = np.union1d(places[(places > ends[0]) & (places < ends[1])], ends)
    doubts = doubts_at(places)
    borders, kinds = [], doubts[:1]
    for (low, high), (before, after) in zip(pairwise(places.tolist()), pairwise(doubts), strict=True):
        if before == after:
            continue
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            low, high = (middle, high) if doubts_at(np.array([middle])) == [before] else (low, middle)
        borders.append(high if before else low)  # what is uncertain goes to the doubtful side
        kinds.append(after)
    return cut(run, borders, kinds)


def cut(run: Floats, borders: Sequence[float], kinds: Sequence[str]) -> list[tuple[Floats, str]]:
    """The stretches of a run of (along, across) between the borders, each with its kind."""
    stretches = []
    for (start, end), kind in zip(pairwise([run[0, 0], *borders, run[-1, 0]]), kinds, strict=True):
        along = np.union1d(run[(run[:, 0] > start) & (run[:, 0] < end), 0], [start, end])
        if end > start:
            stretches.append((np.column_stack([along, np.interp(along, run[:, 0], run[:, 1])]), kind))
    return stretches
