"""The shape of a nomogram, and how well a straightedge lines up on it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.polynomial.chebyshev import chebder, chebval

from chartgen.physics.arrays import Floats


@dataclass(frozen=True, eq=False)
class Track:
    """A scale's line: Chebyshev series for x and y in s. Beyond its ends it runs straight on."""

    series: Floats  # terms × 2

    def points(self, s: Floats) -> Floats:
        inside = np.clip(s, -1, 1)
        return np.asarray(chebval(inside, self.series).T + self.tangents(s) * (s - inside)[:, None])

    def tangents(self, s: Floats) -> Floats:
        return np.asarray(chebval(np.clip(s, -1, 1), chebder(self.series)).T)


@dataclass(frozen=True, eq=False)
class Shape:
    """The tracks in the order of reading, the answer's last, and the x of the turning line if there is one."""

    tracks: Sequence[Track]
    turning_x: float | None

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
        points = np.concatenate([track.points(np.linspace(-1, 1, 201)) for track in self.tracks])
        factor = np.array([width, height]) / np.ptp(points, axis=0)
        shift = np.array([left, bottom]) - points.min(axis=0) * factor
        tracks = [Track(np.vstack([t.series[0] * factor + shift, t.series[1:] * factor])) for t in self.tracks]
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
