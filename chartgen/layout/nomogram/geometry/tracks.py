"""The things on paper that carry a nomogram's values: lines, grids and blocks of curves.

Each is stored as Chebyshev series in s. A series is smooth, so a tick can be placed at any value.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Self

import numpy as np
from numpy.polynomial.chebyshev import chebder, chebfit, chebpts2, chebval, chebval2d
from numpy.typing import NDArray

from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import Pair

_GRID_OUTLINE = 21  # points along each variable of a grid
_CELLS = 16  # along each input of a block


def between_ends(nodes: Floats, ends: Pair) -> Floats:
    """Map numbers from −1 to 1 onto the s between a scale's ends."""
    return np.asarray(np.interp(nodes, (-1, 1), ends))


def within_ends(s: Floats, ends: Pair) -> Floats:
    """Map the s between a scale's ends onto −1 to 1. An s beyond an end counts as that end."""
    return np.asarray(np.interp(s, ends, (-1, 1)))


def cell_areas(points: Floats) -> Floats:
    """Return the area of each cell of a net. `points` is (2, rows, columns, ...), with x and y along the first axis."""
    down = np.diff(points, axis=1)[:, :, 1:]
    across = np.diff(points, axis=2)[:, 1:]
    return np.asarray(np.abs(down[0] * across[1] - down[1] * across[0]))


@dataclass(frozen=True, eq=False)
class Track:
    """The line of one scale: x and y as functions of s. Beyond its ends it runs straight on."""

    series: Floats  # (terms, 2): for x and y, over the s between `ends`
    ends: Pair = (-1.0, 1.0)

    @classmethod
    def through(cls, points: Floats, ends: Pair) -> "Track":
        """Return the track through points (n, 2), which belong to the n Chebyshev points between the ends."""
        series = chebfit(chebpts2(len(points)), points, len(points) - 1)
        return cls(np.asarray(series, dtype=float), ends)

    @classmethod
    def straight(cls, start: Pair, end: Pair, ends: Pair = (-1.0, 1.0)) -> "Track":
        return cls.through(np.array([start, end]), ends)

    @property
    def mean_x(self) -> float:
        """The constant term of x, which is where an upright track stands."""
        return float(self.series[0, 0])

    @property
    def rises(self) -> bool:
        """Whether it goes up the page as s grows. A level track counts as rising."""
        start, end = self.outline(2)
        return bool(end[1] - start[1] > -1e-6)

    def points(self, s: Floats) -> Floats:
        """Return the point at each s, as (n, 2)."""
        points = chebval(within_ends(s, self.ends), self.series).T
        beyond = s - np.clip(s, *self.ends)
        if beyond.any():
            points = points + self.tangents(s) * beyond[:, None]
        return np.asarray(points)

    def tangents(self, s: Floats) -> Floats:
        """Return dx/ds and dy/ds at each s, as (n, 2)."""
        low, high = self.ends
        return np.asarray(chebval(within_ends(s, self.ends), self._derivative).T * 2 / (high - low))

    def speeds(self, s: Floats) -> Floats:
        """Return the mm of track for each unit of s."""
        return np.asarray(np.hypot(*self.tangents(s).T))

    def outline(self, count: int = 201) -> Floats:
        """Return points (count, 2) from end to end, at even steps of s. The array is shared, and so is read-only."""
        if count not in self._outlines:
            self._outlines[count] = self.points(np.linspace(*self.ends, count))
            self._outlines[count].flags.writeable = False
        return self._outlines[count]

    def between(self, ends: Pair) -> "Track":
        """Return the same line with other ends."""
        if ends == self.ends:
            return self
        return Track.through(self.points(between_ends(chebpts2(len(self.series)), ends)), ends)

    def moved(self, factor: Floats, shift: Floats) -> Self:
        """Return the track with its x and y multiplied by `factor`, and then shifted."""
        return replace(self, series=np.vstack([self.series[0] * factor + shift, self.series[1:] * factor]))

    def level_with(self, heights: Floats) -> Floats:
        """Return the s at these heights, on a track that only rises or only falls."""
        return np.asarray(np.interp(heights, *self._heights_and_s))

    @cached_property
    def _derivative(self) -> Floats:
        return np.asarray(chebder(self.series))

    @cached_property
    def _outlines(self) -> dict[int, Floats]:
        return {}

    @cached_property
    def _heights_and_s(self) -> tuple[Floats, Floats]:
        """A table in the order of rising height. It runs on for half the track's length beyond each end."""
        low, high = self.ends
        s = np.linspace(1.5 * low - 0.5 * high, 1.5 * high - 0.5 * low, 4001)
        heights = self.points(s)[:, 1]
        if heights[-1] > heights[0]:
            return heights, s
        return heights[::-1], s[::-1]


@dataclass(frozen=True, eq=False)
class Grid:
    """A scale of two variables: x and y as functions of the s of both."""

    pair: tuple[int, ...]  # the numbers of the two scales
    series: Floats  # (terms of the first, terms of the second, 2)
    ends: tuple[Pair, Pair]

    def points(self, first: Floats, second: Floats) -> Floats:
        """Return the point at each pair of s, as (n, 2)."""
        first, second = within_ends(first, self.ends[0]), within_ends(second, self.ends[1])
        return np.asarray(chebval2d(first, second, self.series).T)

    def outline(self) -> Floats:
        """Return points (n, 2) all over the grid."""
        first, second = np.meshgrid(*(np.linspace(*ends, _GRID_OUTLINE) for ends in self.ends))
        return self.points(first.ravel(), second.ravel())

    @property
    def breadth(self) -> float:
        """The grid's area divided by its length, in mm."""
        points = self.outline()
        area = cell_areas(points.T.reshape(2, _GRID_OUTLINE, _GRID_OUTLINE)).sum()
        return float(area / np.hypot(*np.ptp(points, axis=0)))

    def moved(self, factor: Floats, shift: Floats) -> Self:
        """Return the grid with its x and y multiplied by `factor`, and then shifted."""
        series = self.series * factor
        series[0, 0] += shift
        return replace(self, series=series)


@dataclass(frozen=True, eq=False)
class Block:
    """A small chart that stands in for a straightedge. The reader goes from one of its sides, by a curve, to the other.

    The first four fields are the numbers of scales.
    """

    edge: int  # the upright side
    axis: int  # the level side
    family: int  # there is a curve for each of its round values
    found: int  # the edge or the axis
    series: Floats  # (terms, terms): the s that is found, from the s of the start and of the family
    support: Floats  # (2, samples): the s of the start and of the family to which the series was fitted

    @property
    def start(self) -> int:
        """The side at which a reading starts."""
        return self.axis if self.ends_on_the_edge else self.edge

    @property
    def ends_on_the_edge(self) -> bool:
        return self.found == self.edge

    def result(self, start: Floats, family: Floats) -> Floats:
        """Return the s that is found."""
        return np.asarray(chebval2d(start, family, self.series))

    def holds_at(self, start: Floats, family: Floats) -> NDArray[np.bool_]:
        """Tell which points are near a sample. Elsewhere the series may come back onto the page with no meaning."""
        is_near_a_sample = np.zeros((_CELLS + 3, _CELLS + 3), dtype=bool)
        rows, columns = _cells(self.support)
        for down, across in product((-1, 0, 1), repeat=2):
            is_near_a_sample[rows + down, columns + across] = True
        return np.asarray(is_near_a_sample[_cells(start), _cells(family)])


def _cells(s: Floats) -> NDArray[np.intp]:
    """Return the cell of each s. They count from 1, which leaves a spare cell on each side."""
    return np.asarray(1 + np.round((np.clip(s, -1, 1) + 1) / 2 * _CELLS), dtype=np.intp)
