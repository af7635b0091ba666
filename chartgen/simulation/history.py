"""The result of a simulation, and the answers that follow from it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from chartgen.physics.arrays import Floats, Indices
from chartgen.simulation.between_nodes import along, peak_above
from chartgen.simulation.grid import Grid
from chartgen.simulation.material import Table
from chartgen.simulation.process import Process
from chartgen.simulation.trace import Traces

Place = Floats | Literal["mean", "corner", "warmest", "coldest"]
"""Numbers are shares of the way from the center to the surface, along the first size.

"warmest" and "coldest" are the extremes on the upright line through the center, where the top and the bottom differ.
"""

_FAR_AHEAD = 1e9  # s
_TIMES_AHEAD = 100
_LEAST_TOTAL = 1e-280
_MOST_GAIN = 0.1  # in a logarithm, between nodes; more would come from a total that is zero at a neighbor


@dataclass(frozen=True, eq=False)
class History:
    """Each array has a row for each time. A time is listed twice where a stage begins."""

    process: Process
    grid: Grid
    time: Floats  # s
    temperatures: Floats  # °C, by time and node
    mean: Floats  # °C, over the volume
    heat: Floats  # J/kg given up since the start
    weight_loss: Floats  # the share of the mass that has evaporated
    known_until: float  # s; if it is infinite, the body has settled by the last time
    freezing: Table | None = None  # the material's table, if it can freeze

    @property
    def upright_axis(self) -> int | None:
        """The axis that runs from the bottom to the top, if those differ."""
        return next((axis for axis, shares in enumerate(self.grid.axes) if shares[0] < 0), None)

    def temperature(self, place: Place) -> Floats:
        """In °C, by time and by each of the positions."""
        if not isinstance(place, str):
            return along(self.grid.axes[0], self._line(0), place)
        if place == "mean":
            return self.mean[:, None]
        if place == "corner":
            return self.temperatures[:, -1:]
        if self.upright_axis is None:
            return self.temperatures[:, :1]
        sign = 1 if place == "warmest" else -1
        line = sign * self._line(self.upright_axis)
        peak = line.max(axis=1) + peak_above(self.grid.axes[self.upright_axis], line, line.argmax(axis=1))
        return np.asarray(sign * peak[:, None])

    def temperature_at(self, place: Place, time: Floats) -> Floats:
        """One for each time, and for each position if `place` is numbers."""
        traces, columns = self._traces(place, len(time))
        return self.if_known(time, traces.at(time, columns))

    def time_to(self, place: Place, temperature: Floats) -> Floats:
        """When the place first has the temperature. NaN if it never does."""
        traces, columns = self._traces(place, len(temperature))
        return np.where(temperature == self.process.initial, 0.0, traces.crossing(temperature, columns))

    def amount_at(self, name: str, time: Floats) -> Floats:
        """The "heat" or the "weight_loss" at each time."""
        return self.if_known(time, self._amounts(name).at(time, np.zeros(len(time), np.intp)))

    def time_to_amount(self, name: str, amount: Floats) -> Floats:
        return self._amounts(name).crossing(amount, np.zeros(len(amount), np.intp))

    def worst_total(self, total: Callable[[Floats, Floats], Floats], *, least: bool) -> Traces:
        """A total that grows with time, such as a lethality, at the point where it is least, or greatest.

        `total` takes the times, and the temperatures by time and node.
        """
        time, temperatures = self.time, self.temperatures
        if np.isinf(self.known_until):  # it goes on growing in a settled body
            later = np.geomspace(time[-1], _FAR_AHEAD + 2 * time[-1], _TIMES_AHEAD)[1:]
            time, temperatures = np.append(time, later), np.pad(temperatures, ((0, len(later)), (0, 0)), "edge")
        sign = -1 if least else 1
        # Its logarithm is the smoother in space.
        badness = sign * np.log(np.maximum(total(time, temperatures), _LEAST_TOTAL))
        worst = badness.argmax(axis=1)
        peak = badness.max(axis=1)
        places = np.unravel_index(worst, self.grid.counts)
        for shares, place, stride in zip(self.grid.axes, places, self.grid.strides, strict=True):
            lines = worst[:, None] + stride * (np.arange(len(shares)) - place[:, None])
            peak += np.minimum(peak_above(shares, np.take_along_axis(badness, lines, axis=1), place), _MOST_GAIN)
        totals = np.maximum.accumulate(np.exp(sign * peak))
        return Traces(time, np.where(totals > 2 * _LEAST_TOTAL, totals, 0.0)[:, None])

    def extreme_until(self, time: Floats, *, highest: bool) -> Floats:
        """The highest or the lowest temperature that any point has had by each time. It was at the surface."""
        pick = np.maximum if highest else np.minimum
        at_the_surface = pick.reduce(self.temperatures[:, self.grid.boundary.nodes], axis=1)
        now = Traces(self.time, at_the_surface[:, None]).at(time, np.zeros(len(time), np.intp))
        earlier = pick.accumulate(at_the_surface)[np.searchsorted(self.time, time, "right") - 1]
        return np.asarray(pick(now, earlier))

    def _line(self, axis: int) -> Floats:
        """The temperatures on the line through the center."""
        centers = [int(np.abs(shares).argmin()) for shares in self.grid.axes]
        center = int(np.dot(centers, self.grid.strides))
        steps_from_the_center = np.arange(self.grid.counts[axis]) - centers[axis]
        return self.temperatures[:, center + self.grid.strides[axis] * steps_from_the_center]

    def _traces(self, place: Place, count: int) -> tuple[Traces, Indices]:
        """Those of the distinct positions, and which belongs to each of `count` questions."""
        if isinstance(place, str):
            table = None if place == "mean" else self.freezing
            return Traces(self.time, self.temperature(place), table), np.zeros(count, np.intp)
        positions, columns = np.unique(np.broadcast_to(place, count), return_inverse=True)
        return Traces(self.time, self.temperature(positions), self.freezing), columns

    def _amounts(self, name: str) -> Traces:
        time, values = self.time, getattr(self, name)
        if name == "weight_loss" and np.isinf(self.known_until):  # a settled body dries on at a steady rate
            rate = (values[-1] - values[-2]) / (time[-1] - time[-2])
            time, values = np.append(time, time[-1] + _FAR_AHEAD), np.append(values, values[-1] + rate * _FAR_AHEAD)
        return Traces(time, values[:, None])

    def if_known(self, time: Floats, values: Floats) -> Floats:
        """NaN for the times after a logged medium has ended."""
        return np.where(time <= self.known_until * (1 + 1e-12), values, np.nan)
