"""A log's readings, averaged down to a number that is quick to fit, and their noise."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from chartgen.physics.arrays import Floats

FEWEST = 6  # readings that can be fitted
_MOST_BINS = 600
_NOISE_SAMPLES = 10_000
_LEAST_NOISE = 1e-3  # K
_MEDIAN_OF_NORMAL = 0.6745  # the median of |x|, in standard deviations
_MOST_CHANGING = 0.8  # the share of the steps; where fewer change the reading, the logger's resolution shows


@dataclass(frozen=True, eq=False)
class Readings:
    """Points of a curve, each the mean of one or more of the log's readings."""

    time: Floats  # s
    temperature: Floats  # °C
    count: Floats  # of the log's readings in each

    def __len__(self) -> int:
        return len(self.time)

    def __getitem__(self, part: slice) -> Self:
        return type(self)(self.time[part], self.temperature[part], self.count[part])

    def between(self, start: float, end: float) -> Self:
        return self[rows_between(self.time, start, end)]

    @property
    def weight(self) -> Floats:
        """The factor on each point's residual in a least-squares fit."""
        return np.sqrt(self.count)


def rows_between(time: Floats, start: float, end: float) -> slice:
    """Return the rows whose times lie from `start` to `end`, both included."""
    return slice(np.searchsorted(time, start), np.searchsorted(time, end, "right"))


def binned(time: Floats, temperature: Floats) -> Readings:
    """Average a long log in bins. They are narrow at first, since a logger may run on for days after the curve."""
    size = len(time)
    if size <= _MOST_BINS:
        return Readings(time, temperature, np.ones(size))
    edges = np.unique((size * np.linspace(0, 1, _MOST_BINS + 1) ** 2).astype(int))
    starts = edges[:-1]
    count = np.diff(edges).astype(float)
    return Readings(np.add.reduceat(time, starts) / count, np.add.reduceat(temperature, starts) / count, count)


def noise_of(time: Floats, temperature: Floats) -> float:
    """Estimate the standard deviation of one reading, in K. There must be at least four readings."""
    return float(max(_scatter(time, temperature), _rounding_noise(temperature), _LEAST_NOISE))


def _scatter(time: Floats, temperature: Floats) -> float:
    """Take third divided differences, which remove the curve, and their median, which ignores the curve's bends."""
    stride = max(len(time) // _NOISE_SAMPLES, 1)
    times = sliding_window_view(time, 4)[::stride]
    temperatures = sliding_window_view(temperature, 4)[::stride]
    time_apart = times[:, :, None] - times[:, None, :]
    has_a_repeated_time = (np.diff(times) == 0).any(axis=1)
    time_apart[has_a_repeated_time] = np.subtract.outer(np.arange(4), np.arange(4))  # a coarse clock; take even steps
    weights = 1 / (time_apart + np.eye(4)).prod(axis=2)  # for reading i, 1 / ∏ (t_i − t_k) over the other three
    differences = np.abs((weights * temperatures).sum(axis=1)) / np.linalg.norm(weights, axis=1)
    return float(np.median(differences) / _MEDIAN_OF_NORMAL)


def _rounding_noise(temperature: Floats) -> float:
    """Return the standard deviation of rounding to the logger's resolution, or 0 if the readings do not show that."""
    changes = np.abs(np.diff(temperature))
    if not 0 < np.count_nonzero(changes) < _MOST_CHANGING * len(changes):
        return 0.0
    resolution = changes[changes > 0].min()
    return float(resolution / np.sqrt(12))
