"""Thin a log to the few readings that shape it, since each reading costs the solver a step."""

import heapq
from typing import NamedTuple

import numpy as np

from chartgen.physics.arrays import Floats, Indices, extremes
from chartgen.simulation.process import Course

_TOLERANCE = 0.05  # K, within which straight lines may stand in for the readings
_MOST_CORNERS = 600
_MOST_RUNS = 5000  # a long log is cut into this many runs, and only their extremes can be corners
_INSTANT = 1e-9  # as a share of the log's length


def course_of(times: Floats, temperatures: Floats) -> Course:
    """Return straight lines that follow the readings, whose times are in s and whose temperatures are in °C.

    The lines join the corners that the method of Douglas and Peucker (1973) finds. If a log is too noisy to be
    followed within the tolerance, each corner gets the mean of the readings around it.
    """
    times = _strictly_rising(times)
    candidates = extremes(temperatures, _MOST_RUNS)
    kept, fits_the_candidates = _corners(times[candidates], temperatures[candidates])
    corners = candidates[kept]
    if fits_the_candidates:
        on_the_lines = np.interp(times, times[corners], temperatures[corners])
        if np.abs(on_the_lines - temperatures).max() <= _TOLERANCE:
            return Course(times[corners], temperatures[corners])
    return Course(times[corners], _means_around(times[corners], times, temperatures))


def _strictly_rising(times: Floats) -> Floats:
    """Put an instant between readings that have the same time, which stand for a sudden change."""
    earlier_at_the_same_time = np.arange(len(times)) - np.searchsorted(times, times)
    return np.asarray(times + _INSTANT * times[-1] * earlier_at_the_same_time)


class _Line(NamedTuple):
    """A straight line between two readings. Lines sort with the one that misses most in front."""

    negative_miss: float  # K
    first: int
    worst: int  # the reading that is missed most
    last: int

    @property
    def miss(self) -> float:
        return -self.negative_miss


def _corners(times: Floats, temperatures: Floats) -> tuple[Indices, bool]:
    """Return the readings to keep, and whether the lines between them pass within the tolerance of all the others."""

    def line_between(first: int, last: int) -> _Line:
        ends = [first, last]
        on_the_line = np.interp(times[first:last], times[ends], temperatures[ends])
        misses = np.abs(temperatures[first:last] - on_the_line)
        return _Line(-float(misses.max()), first, first + int(misses.argmax()), last)

    corners = [0, len(times) - 1]
    lines = [line_between(*corners)]  # a heap, so the first one misses most
    while lines[0].miss > _TOLERANCE and len(corners) < _MOST_CORNERS:
        line = heapq.heappop(lines)
        corners.append(line.worst)
        heapq.heappush(lines, line_between(line.first, line.worst))
        heapq.heappush(lines, line_between(line.worst, line.last))
    return np.sort(corners), lines[0].miss <= _TOLERANCE


def _means_around(corner_times: Floats, times: Floats, temperatures: Floats) -> Floats:
    """Return the mean temperature around each corner, with weights that fall to zero at the neighboring corners.

    The corners of a noisy or cycling log are its extremes. These means keep the heat right where those would not.
    """
    middles = (times[1:] + times[:-1]) / 2
    durations = np.diff(times)
    corner_before = np.searchsorted(corner_times, middles) - 1
    way_to_the_next = (middles - corner_times[corner_before]) / np.diff(corner_times)[corner_before]

    def shared_among_corners(amounts: Floats) -> Floats:
        to_the_one_before = np.bincount(corner_before, amounts * (1 - way_to_the_next), len(corner_times))
        to_the_one_after = np.bincount(corner_before + 1, amounts * way_to_the_next, len(corner_times))
        return np.asarray(to_the_one_before + to_the_one_after, dtype=float)

    degree_seconds = durations * (temperatures[1:] + temperatures[:-1]) / 2
    return shared_among_corners(degree_seconds) / shared_among_corners(durations)
