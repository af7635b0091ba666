"""A scale maps a variable's values to shares of an axis's length."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from chartgen.physics.arrays import Floats


class _Segments(NamedTuple):
    knots: Floats  # linearized
    stops: Floats
    slopes: Floats  # of each segment


@dataclass(frozen=True)
class Scale:
    """A scale that is linear or logarithmic within each of its segments."""

    knots: tuple[float, ...]  # the values at its ends and breaks, rising
    stops: tuple[float, ...] = (0.0, 1.0)  # the share of the length at which each knot lies
    log: bool = False
    reverse: bool = False
    origin: float = 0.0  # a log scale measures the distance from this, on whichever side the knots lie

    @property
    def low(self) -> float:
        return self.knots[0]

    @property
    def high(self) -> float:
        return self.knots[-1]

    @property
    def breaks(self) -> tuple[float, ...]:
        return self.knots[1:-1]

    def share(self, values: ArrayLike) -> Floats:
        """Return 0 for the low end and 1 for the high end. The outer segments go on beyond the ends.

        >>> Scale((0, 4, 30), (0, 0.5, 1)).share([2, 17, 43]).tolist()
        [0.25, 0.75, 1.25]
        """
        knots, stops, slopes = self._segments
        linear = self._linearized(values)
        segment = knots[1:-1].searchsorted(linear)
        with np.errstate(over="ignore"):
            return np.asarray(stops[segment] + (linear - knots[segment]) * slopes[segment])

    def value(self, shares: Floats) -> Floats:
        """Return the values at shares from 0 to 1. A stop gives exactly its knot."""
        values = np.interp(shares, self._segments.stops, self._segments.knots)
        if self.log:
            values = self.origin + self._side * 10 ** (self._side * values)
        for stop, knot in zip(self.stops, self.knots, strict=True):
            values[shares == stop] = knot
        return values

    def place(self, values: ArrayLike) -> Floats:
        """Return the share of the length from the left or the bottom."""
        return 1 - self.share(values) if self.reverse else self.share(values)

    @cached_property
    def _segments(self) -> _Segments:
        knots, stops = self._linearized(self.knots), np.array(self.stops)
        with np.errstate(over="ignore"):
            return _Segments(knots, stops, np.diff(stops) / np.diff(knots))

    @property
    def _side(self) -> int:
        """1 if the scale lies above its origin, and −1 if it lies below."""
        return 1 if self.low > self.origin else -1

    def _linearized(self, values: ArrayLike) -> Floats:
        """Return numbers that rise with the values, and are evenly spaced on paper within a segment."""
        array = np.asarray(values, dtype=float)
        if not self.log:
            return array
        distances = np.maximum(self._side * (array - self.origin), 0)
        with np.errstate(divide="ignore"):
            return np.asarray(self._side * np.log10(distances))
