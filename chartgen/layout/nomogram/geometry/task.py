"""What a nomogram's geometry must show, and in how much room."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import Laying, NomogramScale, Pair
from chartgen.scene.nomogram.stretch import Stretch

STATIONS = 9
_WIDE, _FROM_ZERO = 20, 1e4  # ratios of a range's ends


@dataclass(frozen=True, eq=False)
class DesignTask:
    """Scales are numbered in the order of reading. `samples` has a row of s for each; the size and goal are in mm."""

    scales: Sequence[NomogramScale]
    layings: Sequence[Laying]
    listed: Sequence[int]  # from left to right, as the spec would have them
    samples: Floats
    even: Floats  # more samples, at even steps of the inputs' values
    width: float
    height: float
    goal: float
    lettering: float

    @property
    def stretches(self) -> list[Stretch]:
        return [scale.stretch for scale in self.scales]

    @cached_property
    def ends(self) -> list[Pair]:
        """The s between which each scale is drawn."""
        return [scale.ends for scale in self.scales]

    @cached_property
    def turning(self) -> list[int]:
        return [number for number, scale in enumerate(self.scales) if not scale.name]

    @cached_property
    def carried(self) -> set[int]:
        """The scales that one step finds and a later one starts from."""
        return {laying.found for laying in self.layings} & {n for laying in self.layings for n in laying.known}

    def stations(self, number: int) -> Floats:
        """Evenly along the drawn part; by equal ratios where the spec asks for them, or where the range is wide."""
        scale = self.scales[number]
        if not scale.name:
            return np.linspace(-1, 1, STATIONS)
        low, high = scale.range
        by_ratios = scale.stretch.scale.log or (low > 0 and _WIDE * low <= high <= _FROM_ZERO * low)
        return scale.stretch.coordinate((np.geomspace if by_ratios else np.linspace)(low, high, STATIONS))

    def samples_of(self, numbers: Sequence[int], most: int) -> Floats:
        """At most so many, which cover these scales as evenly as the samples allow."""
        samples = np.hstack([self.samples, self.even])
        for cells in range(int(most ** (1 / (len(numbers) - 1))), 1, -1):
            places = np.round(np.arccos(np.clip(samples[list(numbers)], -1, 1)) * cells / np.pi).astype(int)
            chosen = np.unique(np.ravel_multi_index(tuple(places), [cells + 1] * len(numbers)), return_index=True)[1]
            if chosen.size <= most:
                break
        return samples[:, chosen]
