"""A log's readings, averaged down to a number that is quick to fit."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from chartgen.physics.arrays import Floats

FEWEST = 6
_MOST = 600
_SAMPLES = 10_000
_LEAST_NOISE = 1e-3  # K
_MEDIAN_OF_NORMAL = 0.6745


@dataclass(frozen=True, eq=False)
class Readings:
    time: Floats
    temperature: Floats
    count: Floats  # of the log's readings in each

    def __len__(self) -> int:
        return len(self.time)

    def __getitem__(self, part: slice) -> Self:
        return type(self)(self.time[part], self.temperature[part], self.count[part])

    def between(self, start: float, end: float) -> Self:
        return self[np.searchsorted(self.time, start) : np.searchsorted(self.time, end, "right")]

    @property
    def weight(self) -> Floats:
        return np.sqrt(self.count)


def binned(time: Floats, temperature: Floats) -> Readings:
    """Bins are narrow at first, since a logger may run on for days after the curve is over."""
    size = len(time)
    if size <= _MOST:
        return Readings(time, temperature, np.ones(size))
    edges = np.unique((size * np.linspace(0, 1, _MOST + 1) ** 2).astype(int))
    count = np.diff(edges).astype(float)
    return Readings(np.add.reduceat(time, edges[:-1]) / count, np.add.reduceat(temperature, edges[:-1]) / count, count)


def noise_of(time: Floats, temperature: Floats) -> float:
    """The standard deviation of one reading. Divided differences remove the curve, and the median ignores its bends."""
    every = max(len(time) // _SAMPLES, 1)
    times, values = (sliding_window_view(column, 4)[::every] for column in (time, temperature))
    gaps = times[:, :, None] - times[:, None, :]
    repeats = (np.diff(times) == 0).any(axis=1)
    gaps[repeats] = np.subtract.outer(np.arange(4), np.arange(4))  # a coarse clock; take such steps as even
    weights = 1 / (gaps + np.eye(4)).prod(axis=2)
    scatter = np.median(np.abs((weights * values).sum(axis=1)) / np.linalg.norm(weights, axis=1)) / _MEDIAN_OF_NORMAL
    steps = np.abs(np.diff(temperature))
    # Where readings often repeat, the smallest step is the logger's resolution.
    rounding = steps[steps > 0].min() / np.sqrt(12) if 0 < np.count_nonzero(steps) < 0.8 * len(steps) else 0
    return float(max(scatter, rounding, _LEAST_NOISE))
