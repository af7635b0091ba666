"""Split curves where they leave their model's valid range."""

from collections.abc import Callable

import numpy as np

from chartgen.physics.arrays import Floats

Probe = Callable[[Floats], tuple[Floats, list[str]]]
"""For values along the axis: the curve's points, and the caution that applies at each, or ""."""

_ROUNDS = 4
_PROBES = 8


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
