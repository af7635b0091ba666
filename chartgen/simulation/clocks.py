"""What a cooling rule asks of a history: how long its slowest point takes, and whether any point warms again."""

import math
from typing import NamedTuple

import numpy as np

from chartgen.physics.arrays import Floats, Indices
from chartgen.simulation.between_nodes import along, peak_above
from chartgen.simulation.history import History
from chartgen.simulation.trace import Traces

_POINTS_AT_A_JUMP = 49
_ROUNDING = 1e-9  # K


class Slowest(NamedTuple):
    time: float  # s
    node: int  # the nearest


class _Passage(NamedTuple):
    """How each of some points passes a temperature. Infinite if it never does."""

    first: Floats  # when it is first at or below it
    last: Floats  # from when it stays so


class _Steps:
    """The steps within which each of some points passes a temperature."""

    def __init__(self, history: History, by_point: Floats, level: float) -> None:
        self.history, self.by_point, self.level = history, by_point, level
        is_above, count = by_point > level, len(history.time)
        self.first = np.maximum(is_above.argmin(axis=1) - 1, 0)
        self.last = np.minimum(count - 1 - is_above[:, ::-1].argmax(axis=1), count - 2)
        self.is_always_above = np.asarray(is_above.all(axis=1))
        self.is_ever_above = np.asarray(is_above.any(axis=1))
        self.ends_above = is_above[:, -1]

    def earliest(self) -> _Passage:
        return self._passage(slice(None), self.history.time[self.first], self.history.time[self.last])

    def latest(self) -> _Passage:
        return self._passage(slice(None), self.history.time[self.first + 1], self.history.time[self.last + 1])

    def exactly(self, points: Indices) -> _Passage:
        if not self.is_ever_above[points].any():
            return self._passage(points, np.zeros(len(points)), np.zeros(len(points)))
        traces = Traces(self.history.time, self.by_point.T, self.history.freezing)
        steps = np.concatenate([self.first[points], self.last[points]])
        first, last = np.split(traces.crossing_within(steps, np.array(self.level), np.tile(points, 2)), 2)
        return self._passage(points, first, last)

    def _passage(self, points: Indices | slice, first: Floats, last: Floats) -> _Passage:
        first = np.where(self.is_always_above[points], np.inf, first)
        if self.history.process.initial <= self.level + _ROUNDING:
            first = np.zeros(len(first))
        return _Passage(first, np.where(self.ends_above[points], np.inf, np.where(self.is_ever_above[points], last, 0)))


class Clocks:
    """A clock runs from when a point first reaches `upper`, or from the start, until it stays at or below `lower`.

    One that still runs when the history ends counts until then. Whole steps bracket each node's time cheaply, so the
    exact time is needed only for the nodes that may be the slowest.
    """

    def __init__(self, history: History) -> None:
        self._history, self._by_node = history, np.ascontiguousarray(history.temperatures.T)
        self._steps_by_level: dict[float, _Steps] = {}

    def finish(self, level: float) -> float:
        """From when all of the body stays at or below the level."""
        steps = self._steps(level)
        may_be_last = np.flatnonzero(steps.latest().last >= steps.earliest().last.max())
        return float(steps.exactly(may_be_last).last.max())

    def finishes(self, level: float, by: float) -> bool:
        """Whether all of the body is seen to stay at or below the level from that time on."""
        latest = float(self._steps(level).latest().last.max())
        return math.isfinite(latest) and (latest <= by or self.finish(level) <= by)

    def bounds(self, upper: float | None, lower: float) -> tuple[Floats, Floats]:
        """For each node, the least and the most that its clock can show."""
        start, stop = self._steps(math.inf if upper is None else upper), self._steps(lower)
        return self._spent(start.latest(), stop.earliest()), self._spent(start.earliest(), stop.latest())

    def slowest(self, upper: float | None, lower: float) -> Slowest:
        """The longest time of any point, which may lie between the nodes."""
        least, most = self.bounds(upper, lower)
        if math.isinf(least.max()):
            return Slowest(math.inf, int(least.argmax()))
        upper = math.inf if upper is None else upper
        nodes = self._with_neighbors(np.flatnonzero(most >= least.max()))
        start = self._steps(upper).exactly(nodes)
        spent, warms_again = least, np.zeros(len(least), bool)
        spent[nodes], warms_again[nodes] = (
            self._spent(start, self._steps(lower).exactly(nodes)),
            start.first != start.last,
        )
        worst, longest, grid = int(spent.argmax()), float(spent.max()), self._history.grid
        total = longest
        for shares, place, stride in zip(grid.axes, np.unravel_index(worst, grid.counts), grid.strides, strict=True):
            line, near = worst + stride * (np.arange(len(shares)) - place), slice(max(place - 1, 0), place + 2)
            if warms_again[line[near]].any():
                # A point that only just dips to `upper` starts its clock long before its neighbor: a jump, not a peak.
                positions = np.linspace(shares[near][0], shares[near][-1], _POINTS_AT_A_JUMP)
                finer = along(shares, self._by_node[line].T, positions).T
                total += max(self._longest_of(finer, upper, lower) - longest, 0.0)
            else:
                total += float(peak_above(shares, spent[line][None], np.array([place]))[0])
        return Slowest(total, worst)

    def _longest_of(self, by_point: Floats, upper: float, lower: float) -> float:
        start, stop = (_Steps(self._history, by_point, at).exactly(np.arange(len(by_point))) for at in (upper, lower))
        return float(self._spent(start, stop).max())

    def _with_neighbors(self, nodes: Indices) -> Indices:
        """Two on each side along each axis, which is as far as the parabola at a peak reaches."""
        offsets = np.outer(self._history.grid.strides, np.arange(-2, 3)).ravel()
        return np.unique(np.clip(nodes[:, None] + offsets, 0, len(self._by_node) - 1))

    def _steps(self, level: float) -> _Steps:
        if level not in self._steps_by_level:
            self._steps_by_level[level] = _Steps(self._history, self._by_node, level)
        return self._steps_by_level[level]

    def _spent(self, start: _Passage, stop: _Passage) -> Floats:
        known_until = self._history.known_until
        stops = np.minimum(stop.last, known_until)
        return stops - np.minimum(start.first, np.where(np.isinf(stops), 0, known_until))


def rewarming(history: History, highest: float, lowest: float) -> float:
    """The greatest rise in K of any point, once it has been down to `highest`, and as far as it is above `lowest`.

    In a medium that is colder than the mean, a point only takes heat from the core. Then only the mean counts.
    """
    time, temperatures, mean = history.time, history.temperatures, history.mean
    is_warmer = history.process.medium_at((time[1:] + time[:-1]) / 2) > mean[1:]
    can_warm = (temperatures[1:][is_warmer] > lowest).any()
    points = np.column_stack([temperatures, mean]) if can_warm else mean[:, None]
    counts = np.minimum.accumulate(points)[:-1] <= highest
    counts[:, :-1] &= is_warmer[:, None]
    changes = np.diff(np.maximum(points, lowest), axis=0)
    course = np.cumsum(np.where(counts, changes, np.minimum(changes, 0)), axis=0)
    return float((course - np.minimum(np.minimum.accumulate(course), 0)).max())
