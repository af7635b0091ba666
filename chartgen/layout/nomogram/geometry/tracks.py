"""The things on paper that carry a nomogram's values: lines, grids and blocks of curves."""

from dataclasses import dataclass, replace
from itertools import product
from typing import Self

import numpy as np
from numpy.polynomial.chebyshev import chebder, chebfit, chebpts2, chebval, chebval2d
from numpy.typing import NDArray

from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import Pair

_CELLS = 16  # along each input of a block


@dataclass(frozen=True, eq=False)
class Track:
    """A scale's line: Chebyshev series for x and y, in s between `ends`. Beyond those it runs straight on."""

    series: Floats  # terms × 2
    ends: Pair = (-1.0, 1.0)

    @classmethod
    def through(cls, points: Floats, ends: Pair) -> "Track":
        """The points are those at Chebyshev's values of s between the ends."""
        return cls(np.asarray(chebfit(chebpts2(len(points)), points, len(points) - 1), dtype=float), ends)

    @classmethod
    def straight(cls, start: Pair, end: Pair, ends: Pair = (-1.0, 1.0)) -> "Track":
        return cls.through(np.array([start, end]), ends)

    def points(self, s: Floats) -> Floats:
        beyond = s - np.clip(s, *self.ends)
        return np.asarray(chebval(self._inside(s), self.series).T + self.tangents(s) * beyond[:, None])

    def tangents(self, s: Floats) -> Floats:
        return np.asarray(chebval(self._inside(s), chebder(self.series)).T * 2 / (self.ends[1] - self.ends[0]))

    def outline(self, count: int = 201) -> Floats:
        return self.points(np.linspace(*self.ends, count))

    def between(self, ends: Pair) -> "Track":
        if ends == self.ends:
            return self
        return Track.through(self.points(np.interp(chebpts2(len(self.series)), (-1, 1), ends)), ends)

    def moved(self, factor: Floats, shift: Floats) -> Self:
        return replace(self, series=np.vstack([self.series[0] * factor + shift, self.series[1:] * factor]))

    def level_with(self, heights: Floats) -> Floats:
        """The s at these heights, on a track that only rises or only falls."""
        s = np.linspace(1.5 * self.ends[0] - 0.5 * self.ends[1], 1.5 * self.ends[1] - 0.5 * self.ends[0], 4001)
        own = self.points(s)[:, 1]
        order = slice(None, None, 1 if own[-1] > own[0] else -1)
        return np.asarray(np.interp(heights, own[order], s[order]))

    def _inside(self, s: Floats) -> Floats:
        return np.asarray(np.interp(s, self.ends, (-1, 1)))


@dataclass(frozen=True, eq=False)
class Grid:
    """A scale of two variables: Chebyshev series for x and y in the s of both."""

    pair: tuple[int, ...]
    series: Floats  # terms × terms × 2
    ends: tuple[Pair, Pair]

    def points(self, first: Floats, second: Floats) -> Floats:
        first, second = np.interp(first, self.ends[0], (-1, 1)), np.interp(second, self.ends[1], (-1, 1))
        return np.asarray(chebval2d(first, second, self.series).T)

    def outline(self, count: int = 21) -> Floats:
        first, second = np.meshgrid(*(np.linspace(*ends, count) for ends in self.ends))
        return self.points(first.ravel(), second.ravel())

    @property
    def breadth(self) -> float:
        """Its area over its length."""
        points = self.outline().reshape(21, 21, 2)
        one, other = np.diff(points, axis=0)[:, 1:], np.diff(points, axis=1)[1:]
        area = np.abs(one[..., 0] * other[..., 1] - one[..., 1] * other[..., 0]).sum()
        return float(area / np.hypot(*np.ptp(points, axis=(0, 1))))

    def moved(self, factor: Floats, shift: Floats) -> Self:
        series = self.series * factor
        series[0, 0] += shift
        return replace(self, series=series)


@dataclass(frozen=True, eq=False)
class Block:
    """A small chart: an upright scale at its `edge`, a level one as its `axis`, and a curve for each `family` value.

    One of the first two is what the step finds, and `series` gives its s from that of the other and of the family.
    """

    edge: int
    axis: int
    family: int
    found: int
    series: Floats  # terms × terms
    support: Floats  # pairs of s near which the series holds

    @property
    def start(self) -> int:
        return self.axis if self.found == self.edge else self.edge

    def result(self, start: Floats, family: Floats) -> Floats:
        return np.asarray(chebval2d(start, family, self.series))

    def holds_at(self, start: Floats, family: Floats) -> NDArray[np.bool_]:
        """Far from every sample, the series may come back onto the page with no meaning."""
        has_a_sample = np.zeros((_CELLS + 3, _CELLS + 3), dtype=bool)
        row, column = _cells(self.support)
        for down, across in product((-1, 0, 1), repeat=2):
            has_a_sample[row + down, column + across] = True
        return np.asarray(has_a_sample[tuple(_cells(np.array([start, family])))])


def _cells(s: Floats) -> NDArray[np.intp]:
    return np.asarray(1 + np.round((np.clip(s, -1, 1) + 1) / 2 * _CELLS), dtype=np.intp)
