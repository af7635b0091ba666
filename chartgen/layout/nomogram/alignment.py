"""The shape of a nomogram, and how well a straightedge lines up on it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.polynomial.chebyshev import chebder, chebfit, chebpts2, chebval

from chartgen.physics.arrays import Floats
from chartgen.scene.data import TURNING, Pair
from chartgen.scene.stretch import Stretch

_CLOSEST_MARKS = 2.0  # mm


@dataclass(frozen=True, eq=False)
class Problem:
    """Scales are numbered in the order of reading. `samples` has a row of s for each; the size and goal are in mm."""

    stretches: Sequence[Stretch]
    ends: Sequence[Pair]  # the s between which each scale is drawn
    left_to_right: Sequence[int]
    samples: Floats
    even: Floats  # more samples, at even steps of the inputs' values
    width: float
    height: float
    goal: float


@dataclass(frozen=True, eq=False)
class Track:
    """A scale's line: Chebyshev series for x and y, in s between `ends`. Beyond those it runs straight on."""

    series: Floats  # terms × 2
    ends: Pair = (-1.0, 1.0)

    @classmethod
    def through(cls, points: Floats, ends: Pair) -> "Track":
        """The points are those at Chebyshev's values of s between the ends."""
        return cls(np.asarray(chebfit(chebpts2(len(points)), points, len(points) - 1), dtype=float), ends)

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

    def _inside(self, s: Floats) -> Floats:
        return np.asarray(np.interp(s, self.ends, (-1, 1)))


@dataclass(frozen=True, eq=False)
class Shape:
    """The tracks in the order of reading, the answer's last, and the x of the turning line if there is one."""

    tracks: Sequence[Track]
    turning_x: float | None

    @property
    def left_to_right(self) -> list[int]:
        places = {number: track.outline(21)[:, 0].mean() for number, track in enumerate(self.tracks)}
        if self.turning_x is not None:
            places[TURNING] = self.turning_x
        return sorted(places, key=places.__getitem__)

    @property
    def shortest(self) -> float:
        """The length of the shortest scale."""
        return min(float(np.hypot(*np.ptp(track.outline(21), axis=0))) for track in self.tracks)

    def readable(self, samples: Floats) -> Floats:
        """Those whose answer is on its scale, and whose two marks are far enough apart to lay a straightedge by."""
        (low, high), (x1, y1, x2, y2) = self.tracks[-1].ends, straightedge(*self.coordinates(samples))
        is_on_the_scale = (samples[-1] >= low - 1e-6) & (samples[-1] <= high + 1e-6)
        return samples[:, is_on_the_scale & (np.hypot(x2 - x1, y2 - y1) > _CLOSEST_MARKS)]

    def coordinates(self, samples: Floats) -> list[Floats]:
        """What `straightedge` takes, for a row of s for each track."""
        turning = [] if self.turning_x is None else [np.full(samples.shape[1], self.turning_x)]
        return [*(c for track, s in zip(self.tracks, samples, strict=True) for c in track.points(s).T), *turning]

    def errors(self, samples: Floats) -> Floats:
        return np.asarray(np.abs(miss(*self.coordinates(samples))))

    def slips(self, samples: Floats) -> Floats:
        return np.asarray(slip(*self.tracks[-1].tangents(samples[-1]).T, *self.coordinates(samples)))

    def fitted_into(self, left: float, bottom: float, width: float, height: float) -> "Shape":
        """Stretching along x and y keeps straight lines straight."""
        points = np.concatenate([track.outline() for track in self.tracks])
        factor = np.array([width, height]) / np.ptp(points, axis=0)
        shift = np.array([left, bottom]) - points.min(axis=0) * factor
        tracks = [
            replace(t, series=np.vstack([t.series[0] * factor + shift, t.series[1:] * factor])) for t in self.tracks
        ]
        return Shape(tracks, None if self.turning_x is None else self.turning_x * factor[0] + shift[0])


def straightedge(*coordinates: Any) -> tuple[Any, Any, Any, Any]:
    """Two points on the line that gives the answer, from x and y on each track and then the turning line's x."""
    x1, y1, x2, y2, *rest = coordinates
    if len(rest) == 2:
        return x1, y1, x2, y2
    x3, y3, _, _, turning_x = rest
    return turning_x, y1 + (y2 - y1) * (turning_x - x1) / (x2 - x1), x3, y3


def miss(*coordinates: Any) -> Any:
    """The signed distance of the answer's point from the straightedge."""
    x1, y1, x2, y2 = straightedge(*coordinates)
    x, y = coordinates[len(coordinates) // 2 * 2 - 2 :][:2]
    return ((x2 - x1) * (y - y1) - (y2 - y1) * (x - x1)) / np.sqrt((x2 - x1) ** 2 + (y2 - y1) ** 2)


def slip(dx: Any, dy: Any, *coordinates: Any) -> Any:
    """By how much the s that the straightedge shows differs from the answer's, whose track runs along (dx, dy)."""
    x1, y1, x2, y2 = straightedge(*coordinates)
    return miss(*coordinates) * np.sqrt((x2 - x1) ** 2 + (y2 - y1) ** 2) / ((y2 - y1) * dx - (x2 - x1) * dy)
