"""Cut a curve into stretches, each with one caution or one verdict."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from chartgen.physics.arrays import Floats


class Stretch(NamedTuple):
    points: Floats  # one row for each
    kind: str  # the caution or the verdict that holds all along it; "" for no caution


def cut(run: Floats, borders: Sequence[float], kinds: Sequence[str]) -> list[Stretch]:
    """Cut a run of (along, across) at the `borders`. `kinds` has one entry for each stretch, so one more than they."""
    along, across = run.T
    stretches = []
    for (start, end), kind in zip(pairwise([along[0], *borders, along[-1]]), kinds, strict=True):
        if end > start:
            inner = along[(along > start) & (along < end)]
            steps = np.union1d(inner, [start, end])
            stretches.append(Stretch(np.column_stack([steps, np.interp(steps, along, across)]), kind))
    return stretches
