"""A scale maps a variable's values to the share of an axis's length."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from chartgen.physics.arrays import Floats


@dataclass(frozen=True)
class Scale:
    """Linear or logarithmic between `knots`, which rise and lie at the shares `stops` of the length."""

    knots: tuple[float, ...]
    stops: tuple[float, ...] = (0.0, 1.0)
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
        """0 at the low end and 1 at the high end; the outer segments go on beyond them.

        >>> Scale((0, 4, 30), (0, 0.5, 1)).share([2, 17, 43]).tolist()
        [0.25, 0.75, 1.25]
        """
        knots, even = self._even(self.knots), self._even(values)
        stops = np.array(self.stops)
        segment = np.searchsorted(knots[1:-1], even)
        with np.errstate(over="ignore"):
            return np.asarray(stops[segment] + (even - knots[segment]) * (np.diff(stops) / np.diff(knots))[segment])

    def value(self, shares: Floats) -> Floats:
        even = np.interp(shares, self.stops, self._even(self.knots))
        values = self.origin + self._side * 10 ** (self._side * even) if self.log else even
        for stop, knot in zip(self.stops, self.knots, strict=True):
            values[shares == stop] = knot
        return values

    def place(self, values: ArrayLike) -> Floats:
        """The share of the length from the left or the bottom."""
        return 1 - self.share(values) if self.reverse else self.share(values)

    @property
    def _side(self) -> int:
        return 1 if self.low > self.origin else -1

    def _even(self, values: ArrayLike) -> Floats:
        array = np.asarray(values, dtype=float)
        with np.errstate(divide="ignore"):
            return self._side * np.log10(np.maximum(self._side * (array - self.origin), 0)) if self.log else array
