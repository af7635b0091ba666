"""Read a quantity between the steps of a simulation.

Within a step it follows the monotonic cubic of Steffen (1990). The value at a time and the time of a value come from
the same cubic, so each is the inverse of the other. SciPy's PCHIP is similar, but it is slow to import, refuses a time
that is listed twice, and would fit every step where only a few are read.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from chartgen.physics.arrays import Floats, Indices
from chartgen.simulation.material import Table

_TINY = 1e-200  # keeps a step of no length from being divided by
_HALVINGS = 7
_NEWTON_STEPS = 3


class _Cubics(NamedTuple):
    """The cubics y = first + s·(a + s·(b + s·c)) of some steps, where the share s runs from 0 to 1 over a step."""

    start: Floats  # s
    length: Floats  # s
    first: Floats
    a: Floats
    b: Floats
    c: Floats

    def value(self, share: Floats) -> Floats:
        return self.first + share * (self.a + share * (self.b + share * self.c))

    def share_at(self, level: Floats) -> Floats:
        """Return the share of each step at which its cubic has the level, by halving and then by Newton's method."""
        direction = np.sign(self.a + self.b + self.c)
        share = np.full(self.first.shape, 0.5)
        reach = 0.5  # the answer lies within this of `share`
        for _ in range(_HALVINGS):
            reach /= 2
            share -= direction * np.sign(self.value(share) - level) * reach
        low, high = share - reach, share + reach
        for _ in range(_NEWTON_STEPS):
            slope = self.a + share * (2 * self.b + 3 * share * self.c)
            correction = (self.value(share) - level) / np.where(slope == 0, np.inf, slope)
            share = np.minimum(np.maximum(share - correction, low), high)
        return share


@dataclass(frozen=True, eq=False)
class Traces:
    """One or more quantities through time. A time is listed twice where a stage begins, and the last values hold on.

    The methods answer many questions at once. Their arguments are 1-d arrays with an element for each question.
    """

    times: Floats  # s
    values: Floats  # by time and column
    table: Table | None = None  # for a point's temperature, which has a kink at freezing where its enthalpy has none

    def at(self, time: Floats, columns: Indices) -> Floats:
        """Return the value of each of the `columns` at its `time` in s."""
        steps = np.clip(np.searchsorted(self.times, time) - 1, 0, len(self.times) - 2)
        cubics = self._cubics(steps, columns)
        share = np.clip(time - cubics.start, 0, cubics.length) / np.maximum(cubics.length, _TINY)
        value = cubics.value(share)
        return self.table.temperature_at(value) if self.table else value

    def crossing(self, level: Floats, columns: Indices) -> Floats:
        """Return the time in s at which each of the `columns` first has its `level`, or NaN if it never does."""
        side = np.sign(self.values[:, columns] - level)
        crosses = side[:-1] != side[1:]  # by step and question
        time = self.crossing_within(crosses.argmax(axis=0), level, columns)
        time = np.where(crosses.any(axis=0) & ~np.isnan(level), time, np.nan)
        starts_at_level = side[0] == 0
        return np.where(starts_at_level, self.times[0], time)

    def crossing_within(self, steps: Indices, level: Floats, columns: Indices) -> Floats:
        """Return the time in s at which each of the `columns` has its `level`, given the `steps` in which it does."""
        if self.table:
            level = self.table.enthalpy_at(level)
        cubics = self._cubics(steps, columns)
        return cubics.start + cubics.length * cubics.share_at(level)

    def _cubics(self, steps: Indices, columns: Indices) -> _Cubics:
        # Four rows span three steps: the one before, the wanted one and the one after.
        rows = np.clip(steps + np.arange(-1, 3)[:, None], 0, len(self.times) - 1)
        times, values = self.times[rows], self.values[rows, columns]
        if self.table:
            values = self.table.enthalpy_at(values)
        lengths, rises = np.diff(times, axis=0), np.diff(values, axis=0)
        secants = rises / np.maximum(lengths, _TINY)
        length, rise, secant = lengths[1], rises[1], secants[1]

        before_and_after = [0, 2]
        slopes = _steffen_slopes(secant, length, secants[before_and_after], lengths[before_and_after])
        at_start, at_end = slopes * length
        b = 3 * rise - 2 * at_start - at_end
        c = at_start + at_end - 2 * rise
        return _Cubics(start=times[1], length=length, first=values[1], a=at_start, b=b, c=c)


def _steffen_slopes(secant: Floats, length: Floats, next_secant: Floats, next_length: Floats) -> Floats:
    """Return the slope where a step meets its neighbor: that of the parabola through both, limited to stay monotonic.

    A neighbor of no length, as at the start of a stage, leaves the step's own secant.
    """
    next_secant = np.where(next_length > 0, next_secant, secant)
    parabola = (next_secant * length + secant * next_length) / np.maximum(length + next_length, _TINY)
    least = np.minimum(np.minimum(np.abs(secant), np.abs(next_secant)), np.abs(parabola) / 2)
    return np.asarray((np.sign(secant) + np.sign(next_secant)) * least)
