"""What a cooling rule asks of a history: how long its slowest point takes, and whether any point warms again."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from chartgen.physics.arrays import Floats, Indices
from chartgen.simulation.between_nodes import along, peak_above
from chartgen.simulation.history import History
from chartgen.simulation.trace import Traces

_POINTS_AT_A_JUMP = 49
_ROUNDING = 1e-9  # K
_ALL_POINTS = slice(None)


class Slowest(NamedTuple):
    """The longest time that any point of a body takes, and the node that is nearest to that point."""

    time: float  # s
    node: int


class _Passage(NamedTuple):
    """The times in s at which each of some points passes a temperature. They are infinite if it never does."""

    first: Floats  # when the point is first at or below the temperature
    last: Floats  # from when the point stays so


class _Crossings:
    """The steps of a history within which each of some points passes a temperature.

    The start and the end of such a step bound the time cheaply, and `exactly` finds it within the step.
    """

    def __init__(self, history: History, by_point: Floats, level: float) -> None:
        """`by_point` has temperatures by point and time, and `level` is the temperature to pass. Both are in °C."""
        self._history = history
        self._by_point = by_point
        self._level = level

        is_above = by_point > level
        self._is_always_above = np.asarray(is_above.all(axis=1))
        self._is_ever_above = np.asarray(is_above.any(axis=1))
        self._ends_above = is_above[:, -1]

        # Step n runs from row n to row n + 1.
        last_row = len(history.time) - 1
        first_row_below = is_above.argmin(axis=1)
        last_row_above = last_row - is_above[:, ::-1].argmax(axis=1)
        self._first_step = np.maximum(first_row_below - 1, 0)
        self._last_step = np.minimum(last_row_above, last_row - 1)

    def earliest(self) -> _Passage:
        time = self._history.time
        return self._passage(_ALL_POINTS, time[self._first_step], time[self._last_step])

    def latest(self) -> _Passage:
        time = self._history.time
        return self._passage(_ALL_POINTS, time[self._first_step + 1], time[self._last_step + 1])

    def exactly(self, points: Indices) -> _Passage:
        if not self._is_ever_above[points].any():
            return self._passage(points, np.zeros(len(points)), np.zeros(len(points)))
        traces = Traces(self._history.time, self._by_point.T, self._history.freezing)
        both_steps = np.concatenate([self._first_step[points], self._last_step[points]])
        both_times = traces.crossing_within(both_steps, np.array(self._level), np.tile(points, 2))
        first, last = np.split(both_times, 2)
        return self._passage(points, first, last)

    def _passage(self, points: Indices | slice, first: Floats, last: Floats) -> _Passage:
        """Correct the times of the points that start below the level, or that never pass it for good."""
        if self._history.process.initial <= self._level + _ROUNDING:
            first = np.zeros(len(first))
        else:
            first = np.where(self._is_always_above[points], np.inf, first)
        last = np.where(self._is_ever_above[points], last, 0)
        last = np.where(self._ends_above[points], np.inf, last)
        return _Passage(first, last)


class Clocks:
    """The time that each point of a body takes to cool from one temperature to another.

    A point's clock starts when the point first reaches `upper`, and stops when it stays at or below `lower`. If `upper`
    is None, the clock starts with the process. A clock that still runs when the history ends counts until then.
    Temperatures are in °C, and times in s.
    """

    def __init__(self, history: History) -> None:
        self._history = history
        self._by_node = np.ascontiguousarray(history.temperatures.T)
        self._crossings_by_level: dict[float, _Crossings] = {}

    def finish(self, level: float) -> float:
        """Return the time in s from which the whole body stays at or below `level` °C, or infinity if it never does."""
        crossings = self._crossings(level)
        may_be_last = np.flatnonzero(crossings.latest().last >= crossings.earliest().last.max())
        return float(crossings.exactly(may_be_last).last.max())

    def finishes(self, level: float, by: float) -> bool:
        """Return whether the whole body is seen to stay at or below `level` °C from the time `by`, in s."""
        latest = float(self._crossings(level).latest().last.max())
        return math.isfinite(latest) and (latest <= by or self.finish(level) <= by)

    def bounds(self, upper: float | None, lower: float) -> tuple[Floats, Floats]:
        """Return the least and the most time in s that each node can take from `upper` to `lower` °C.

        They come from whole steps, and so are cheap.
        """
        start = self._crossings(math.inf if upper is None else upper)
        stop = self._crossings(lower)
        least = self._elapsed(start.latest(), stop.earliest())
        most = self._elapsed(start.earliest(), stop.latest())
        return least, most

    def slowest(self, upper: float | None, lower: float) -> Slowest:
        """Return the longest time that any point takes from `upper` to `lower` °C. It may lie between the nodes."""
        least, most = self.bounds(upper, lower)
        if math.isinf(least.max()):
            return Slowest(math.inf, int(least.argmax()))
        if upper is None:
            upper = math.inf

        # The exact time is needed only around the nodes that may be the slowest.
        candidates = self._with_neighbors(np.flatnonzero(most >= least.max()))
        start = self._crossings(upper).exactly(candidates)
        stop = self._crossings(lower).exactly(candidates)
        elapsed = least
        elapsed[candidates] = self._elapsed(start, stop)
        warms_again = np.zeros(len(elapsed), bool)
        warms_again[candidates] = start.first != start.last
        return self._slowest_between_nodes(elapsed, warms_again, upper, lower)

    def _slowest_between_nodes(
        self, elapsed: Floats, warms_again: NDArray[np.bool_], upper: float, lower: float
    ) -> Slowest:
        """Add to the slowest node's time what is gained between that node and its neighbors, along each axis."""
        grid = self._history.grid
        slowest_node = int(elapsed.argmax())
        longest = float(elapsed.max())
        total = longest
        places = np.unravel_index(slowest_node, grid.counts)
        for shares, place, stride in zip(grid.axes, places, grid.strides, strict=True):
            line = slowest_node + stride * (np.arange(len(shares)) - place)
            with_neighbors = slice(max(place - 1, 0), place + 2)
            if warms_again[line[with_neighbors]].any():
                # A point that only just dips to `upper` starts its clock long before its neighbor: a jump, not a peak.
                nearby = shares[with_neighbors]
                positions = np.linspace(nearby[0], nearby[-1], _POINTS_AT_A_JUMP)
                by_point = along(shares, self._by_node[line].T, positions).T
                total += max(self._longest_of(by_point, upper, lower) - longest, 0.0)
            else:
                total += float(peak_above(shares, elapsed[line][None], np.array([place]))[0])
        return Slowest(total, slowest_node)

    def _longest_of(self, by_point: Floats, upper: float, lower: float) -> float:
        """Return the longest time of some points between the nodes, given their temperatures by point and time."""
        points = np.arange(len(by_point))
        start = _Crossings(self._history, by_point, upper).exactly(points)
        stop = _Crossings(self._history, by_point, lower).exactly(points)
        return float(self._elapsed(start, stop).max())

    def _with_neighbors(self, nodes: Indices) -> Indices:
        """Add two nodes on each side along each axis, which is as far as the parabola at a peak reaches."""
        offsets = np.outer(self._history.grid.strides, np.arange(-2, 3)).ravel()
        return np.unique(np.clip(nodes[:, None] + offsets, 0, len(self._by_node) - 1))

    def _crossings(self, level: float) -> _Crossings:
        if level not in self._crossings_by_level:
            self._crossings_by_level[level] = _Crossings(self._history, self._by_node, level)
        return self._crossings_by_level[level]

    def _elapsed(self, start: _Passage, stop: _Passage) -> Floats:
        known_until = self._history.known_until
        stops = np.minimum(stop.last, known_until)
        latest_start = np.where(np.isinf(stops), 0, known_until)  # a clock that never stops shows ∞, and not ∞ − ∞
        return stops - np.minimum(start.first, latest_start)


def rewarming(history: History, highest: float, lowest: float) -> float:
    """Return the greatest rise in K that any point, or the mean, makes after it has cooled.

    In a medium that is colder than the mean, a point only takes heat from the core. Then only the mean's rise counts.

    Parameters:
        history: the simulation.
        highest: in °C. A point's rises count once it has been down to this.
        lowest: in °C. The part of a rise that lies below this does not count.
    """
    time, temperatures, mean = history.time, history.temperatures, history.mean
    medium_is_warmer = history.process.medium_at((time[1:] + time[:-1]) / 2) > mean[1:]  # by step
    nodes_may_count = (temperatures[1:][medium_is_warmer] > lowest).any()
    # By time and point. The last column is the mean.
    points = np.column_stack([temperatures, mean]) if nodes_may_count else mean[:, None]

    rise_counts = np.minimum.accumulate(points)[:-1] <= highest
    rise_counts[:, :-1] &= medium_is_warmer[:, None]
    changes = np.diff(np.maximum(points, lowest), axis=0)
    counted_changes = np.where(rise_counts, changes, np.minimum(changes, 0))
    course = np.cumsum(counted_changes, axis=0)
    lowest_so_far = np.minimum(np.minimum.accumulate(course), 0)
    return float((course - lowest_so_far).max())
