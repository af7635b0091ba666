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
"""Where in a body a temperature is read. Numbers are shares of the way from the center along the first size.

"warmest" and "coldest" are the extremes on the upright line through the center, where the top and the bottom differ.
"""

_FAR_AHEAD = 1e9  # s
_TIMES_AHEAD = 100
_LEAST_TOTAL = 1e-280  # stands for zero, which has no logarithm
_MOST_GAIN = 0.1  # in a logarithm, between nodes; more would come from a total that is zero at a neighbor
_TIME_ROUNDING = 1e-12  # relative


@dataclass(frozen=True, eq=False)
class History:
    """The state of a body through a process.

    Each array has a row for each time, and a time is listed twice where a stage begins. The methods take 1-d arrays.
    """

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
        """The number of the axis that runs from the bottom to the top, or None if those two are alike."""
        for axis, shares in enumerate(self.grid.axes):
            if shares[0] < 0:
                return axis
        return None

    def temperature(self, place: Place) -> Floats:
        """Return the temperatures in °C at a place, with a row for each time and a column for each position."""
        if not isinstance(place, str):
            return along(self.grid.axes[0], self._line_through_center(0), place)
        if place == "mean":
            return self.mean[:, None]
        if place == "corner":
            return self.temperatures[:, -1:]
        if self.upright_axis is None:
            return self.temperatures[:, :1]  # the center
        sign = 1 if place == "warmest" else -1
        line = sign * self._line_through_center(self.upright_axis)
        peak = line.max(axis=1) + peak_above(self.grid.axes[self.upright_axis], line, line.argmax(axis=1))
        return np.asarray(sign * peak[:, None])

    def temperature_at(self, place: Place, time: Floats) -> Floats:
        """Return the temperature in °C at each time, or NaN after `known_until`.

        Parameters:
            place: a word, one position, or a position for each time.
            time: in s.
        """
        traces, columns = self._traces(place, len(time))
        return self.if_known(time, traces.at(time, columns))

    def time_to(self, place: Place, temperature: Floats) -> Floats:
        """Return the time in s at which a place first has each temperature, or NaN if it never does.

        Parameters:
            place: a word, one position, or a position for each temperature.
            temperature: in °C.
        """
        traces, columns = self._traces(place, len(temperature))
        return np.where(temperature == self.process.initial, 0.0, traces.crossing(temperature, columns))

    def amount_at(self, name: str, time: Floats) -> Floats:
        """Return the heat given up or the weight lost by each time, or NaN after `known_until`.

        Parameters:
            name: "heat", in J/kg, or "weight_loss", as a share of the mass.
            time: in s.
        """
        return self.if_known(time, self._amounts(name).at(time, _first_column(len(time))))

    def time_to_amount(self, name: str, amount: Floats) -> Floats:
        """Return the time in s at which the heat or the weight loss first reaches each amount, or NaN if never.

        Parameters:
            name: "heat" or "weight_loss".
            amount: in J/kg for the heat, and as a share of the mass for the weight loss.
        """
        return self._amounts(name).crossing(amount, _first_column(len(amount)))

    def worst_total(self, total: Callable[[Floats, Floats], Floats], *, least: bool) -> Traces:
        """Return the course of a total that grows with time, such as a lethality, at the body's worst point.

        Parameters:
            total: takes the times in s and the temperatures in °C by time and node, and returns the total likewise.
            least: whether the worst point is where the total is least, as for lethality, or greatest, as for growth.
        """
        time, temperatures = self._continued_once_settled()
        sign = -1 if least else 1
        # The logarithm is smoother in space than the total itself.
        badness = sign * np.log(np.maximum(total(time, temperatures), _LEAST_TOTAL))
        totals = np.maximum.accumulate(np.exp(sign * self._peak_between_nodes(badness)))
        totals = np.where(totals > 2 * _LEAST_TOTAL, totals, 0.0)
        return Traces(time, totals[:, None])

    def extreme_until(self, time: Floats, *, highest: bool) -> Floats:
        """Return the most extreme temperature in °C that any point has had by each time. It was at the surface.

        Parameters:
            time: in s.
            highest: whether the highest temperature is wanted, or the lowest.
        """
        extreme = np.maximum if highest else np.minimum
        at_the_surface = extreme.reduce(self.temperatures[:, self.grid.boundary.nodes], axis=1)
        now = Traces(self.time, at_the_surface[:, None]).at(time, _first_column(len(time)))
        last_rows = np.searchsorted(self.time, time, "right") - 1
        earlier = extreme.accumulate(at_the_surface)[last_rows]
        return np.asarray(extreme(now, earlier))

    def if_known(self, time: Floats, values: Floats) -> Floats:
        """Return the values with NaN at each time, in s, that is past `known_until`, such as the end of a log."""
        return np.where(time <= self.known_until * (1 + _TIME_ROUNDING), values, np.nan)

    def _continued_once_settled(self) -> tuple[Floats, Floats]:
        """Return the times and the temperatures, carried far ahead if the body has settled."""
        if not np.isinf(self.known_until):
            return self.time, self.temperatures
        later = np.geomspace(self.time[-1], _FAR_AHEAD + 2 * self.time[-1], _TIMES_AHEAD)[1:]
        return np.append(self.time, later), np.pad(self.temperatures, ((0, len(later)), (0, 0)), "edge")

    def _peak_between_nodes(self, values: Floats) -> Floats:
        """Return the greatest of some logarithms by time and node, with what it gains between nodes along each axis."""
        highest_nodes = values.argmax(axis=1)
        peak = values.max(axis=1)
        places = np.unravel_index(highest_nodes, self.grid.counts)
        for shares, place, stride in zip(self.grid.axes, places, self.grid.strides, strict=True):
            lines = highest_nodes[:, None] + stride * (np.arange(len(shares)) - place[:, None])
            gain = peak_above(shares, np.take_along_axis(values, lines, axis=1), place)
            peak += np.minimum(gain, _MOST_GAIN)
        return np.asarray(peak)

    def _line_through_center(self, axis: int) -> Floats:
        """Return the temperatures by time and node on the line through the center along an axis."""
        center_places = [int(np.abs(shares).argmin()) for shares in self.grid.axes]
        center_node = int(np.dot(center_places, self.grid.strides))
        steps_from_center = np.arange(self.grid.counts[axis]) - center_places[axis]
        return self.temperatures[:, center_node + self.grid.strides[axis] * steps_from_center]

    def _traces(self, place: Place, count: int) -> tuple[Traces, Indices]:
        """Return the temperatures of the distinct positions, and the column for each of `count` questions."""
        if isinstance(place, str):
            table = None if place == "mean" else self.freezing
            return Traces(self.time, self.temperature(place), table), _first_column(count)
        positions, columns = np.unique(np.broadcast_to(place, count), return_inverse=True)
        return Traces(self.time, self.temperature(positions), self.freezing), columns

    def _amounts(self, name: str) -> Traces:
        time = self.time
        values = getattr(self, name)
        if name == "weight_loss" and np.isinf(self.known_until):  # a settled body dries on at a steady rate
            rate = (values[-1] - values[-2]) / (time[-1] - time[-2])
            time = np.append(time, time[-1] + _FAR_AHEAD)
            values = np.append(values, values[-1] + rate * _FAR_AHEAD)
        return Traces(time, values[:, None])


def _first_column(count: int) -> Indices:
    """Return the columns for so many questions to traces that have only one column."""
    return np.zeros(count, np.intp)
