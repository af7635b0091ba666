"""What a nomogram's geometry must show, and in how much room."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import Laying, NomogramScale, Pair
from chartgen.scene.nomogram.stretch import Stretch

STATIONS = 9  # values on each scale by which its evenness is judged
# A range is wide if its high end is between these multiples of its low end. Beyond the second it starts almost at zero.
_WIDE_RATIO, _FROM_ZERO_RATIO = 20, 1e4


@dataclass(frozen=True, eq=False)
class DesignTask:
    """The input of every design method. Scales are known by their numbers, which run in the order of reading."""

    scales: Sequence[NomogramScale]
    layings: Sequence[Laying]
    listed: Sequence[int]  # the scales from left to right, as the spec would have them
    samples: Floats  # (scales, samples): the s of values that belong together
    even: Floats  # (scales, samples): more of them, at even steps of the inputs' values
    width: float  # mm
    height: float  # mm
    goal: float  # mm; the alignment error to aim for
    lettering: float  # the size of the type, as a multiple of the usual one

    @property
    def answer(self) -> int:
        """The number of the answer's scale."""
        return len(self.scales) - 1

    @property
    def stretches(self) -> list[Stretch]:
        return [scale.stretch for scale in self.scales]

    @cached_property
    def ends(self) -> list[Pair]:
        """The two values of s between which each scale is drawn."""
        return [scale.ends for scale in self.scales]

    @cached_property
    def turning(self) -> list[int]:
        """The numbers of the turning lines."""
        return [number for number, scale in enumerate(self.scales) if scale.is_turning_line]

    @cached_property
    def named(self) -> list[int]:
        """The numbers of the scales that show a variable."""
        return [number for number, scale in enumerate(self.scales) if not scale.is_turning_line]

    @cached_property
    def laying_for(self) -> dict[int, Laying]:
        """The laying that finds each computed scale."""
        return {laying.found: laying for laying in self.layings}

    @cached_property
    def carried(self) -> set[int]:
        """The scales that one step finds and a later step starts from."""
        known = {number for laying in self.layings for number in laying.known}
        return set(self.laying_for) & known

    @cached_property
    def all_samples(self) -> Floats:
        """`samples` and `even` side by side."""
        return np.hstack([self.samples, self.even])

    @property
    def is_three_plain_scales(self) -> bool:
        return len(self.scales) == 3 and not self.layings[0].grid

    @property
    def is_four_scales_and_a_turning_line(self) -> bool:
        return len(self.scales) == 5 and len(self.listed) == 4 and len(self.turning) == 1

    def variables_of(self, laying: Laying) -> list[str]:
        """Return the variables that a step starts from. A turning line stands for those that lead to it."""
        names = []
        for number in laying.known:
            if number in self.turning:
                names += self.variables_of(self.laying_for[number])
            else:
                names.append(self.scales[number].name)
        return names

    def stations(self, number: int) -> Floats:
        """Return the s of STATIONS values that a reader would like to find evenly spaced along a scale.

        The values are in equal ratios where the spec asks for a log scale or the range is wide, else in equal steps.
        """
        return self._stations[number]

    def samples_of(self, numbers: Sequence[int], most: int) -> Floats:
        """Return at most `most` samples, as (all scales, samples), that cover the given scales evenly."""
        key = (tuple(numbers), most)
        if key not in self._thinned_samples:
            self._thinned_samples[key] = _thinned(self.all_samples, list(numbers), most)
        return self._thinned_samples[key]

    @cached_property
    def _stations(self) -> list[Floats]:
        return [_stations_of(scale) for scale in self.scales]

    @cached_property
    def _thinned_samples(self) -> dict[tuple[tuple[int, ...], int], Floats]:
        return {}


def _stations_of(scale: NomogramScale) -> Floats:
    if scale.is_turning_line:
        return np.linspace(-1, 1, STATIONS)
    low, high = scale.range
    is_wide = low > 0 and _WIDE_RATIO * low <= high <= _FROM_ZERO_RATIO * low
    if scale.stretch.scale.log or is_wide:
        return scale.stretch.coordinate(np.geomspace(low, high, STATIONS))
    return scale.stretch.coordinate(np.linspace(low, high, STATIONS))


def _thinned(samples: Floats, rows: list[int], most: int) -> Floats:
    """Keep one sample in each cell of the finest lattice over these rows that leaves no more than `most`.

    The cells are smaller toward the ends of a scale, where a fitted polynomial strays most.
    """
    angles = np.arccos(np.clip(samples[rows], -1, 1))
    most_cells = int(most ** (1 / (len(rows) - 1)))  # the relation leaves one dimension less than there are rows
    for cells in range(most_cells, 1, -1):
        indexes = np.round(angles * cells / np.pi).astype(int)
        cell_numbers = np.ravel_multi_index(tuple(indexes), [cells + 1] * len(rows))
        _, kept = np.unique(cell_numbers, return_index=True)
        if kept.size <= most:
            break
    return samples[:, kept]
