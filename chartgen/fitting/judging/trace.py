"""A probe's readings as they are judged, and the rows that were skipped among them.

A *step* is the time from one reading to the next: step i leads from reading i to reading i + 1.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from chartgen.logs.log import Skipped
from chartgen.logs.text.packed import Ints, Mask
from chartgen.physics.arrays import Floats

_DROPOUT = 5.0  # K below both neighbors
# A logger's steps are even: at least so many, of which this share lies within a tolerance of the usual one.
_FEWEST_EVEN_STEPS, _SHARE_OF_EVEN_STEPS, _STEP_TOLERANCE = 8, 0.8, 0.1


@dataclass(frozen=True, eq=False)
class Trace:
    """A series of readings: a probe's log as it stands, or as it may plausibly be read."""

    time: Floats  # s from time zero
    temperature: Floats  # °C
    lines: Ints  # in the file

    def __len__(self) -> int:
        return len(self.time)

    def __getitem__(self, part: slice | Ints) -> Self:
        return type(self)(self.time[part], self.temperature[part], self.lines[part])

    def with_readings(self, before: Ints, added: Self) -> Self:
        """Insert each added reading in front of the one whose index is in `before`."""
        return replace(
            self,
            time=np.insert(self.time, before, added.time),
            temperature=np.insert(self.temperature, before, added.temperature),
            lines=np.insert(self.lines, before, added.lines),
        )

    def held_at(self, steps: Ints, temperatures: Floats) -> Self:
        """Return the trace with one of the temperatures throughout each of these steps."""
        both_ends = np.column_stack([steps, steps + 1]).ravel()
        added = replace(self[both_ends], temperature=np.repeat(temperatures, 2))
        return self.with_readings(np.repeat(steps + 1, 2), added)

    def mirrored(self) -> Self:
        """Return the trace upside down, so that what finds falls and dropouts finds rises and spikes."""
        return replace(self, temperature=-self.temperature)

    def dropouts(self) -> Ints:
        """Return the index of each lone reading that lies far below both its neighbors."""
        colder_neighbor = np.minimum(self.temperature[:-2], self.temperature[2:])
        return np.flatnonzero(self.temperature[1:-1] < colder_neighbor - _DROPOUT) + 1

    def without_dropouts(self) -> Self:
        return self[np.delete(np.arange(len(self)), self.dropouts())]


@dataclass(frozen=True, eq=False)
class TraceWithGaps:
    """A trace of sound readings, with the rows that were skipped among them."""

    trace: Trace
    skipped: Skipped

    @cached_property
    def usual_step(self) -> float:
        steps = np.diff(self.trace.time)
        return float(np.median(steps[steps > 0])) if steps.any() else np.inf

    @property
    def has_even_steps(self) -> bool:
        """Tell whether a long step shows that rows are missing. A log kept by hand is taken as it stands."""
        steps = np.diff(self.trace.time)
        if len(steps) < _FEWEST_EVEN_STEPS:
            return False
        is_usual = np.abs(steps - self.usual_step) <= _STEP_TOLERANCE * self.usual_step
        return bool(np.mean(is_usual) >= _SHARE_OF_EVEN_STEPS)

    @property
    def is_flagged(self) -> Mask:
        """Tell for each skipped row whether it shows a temperature all the same, as in "9.5*"."""
        return ~np.isnan(self.skipped.temperature)

    @property
    def first_flagged_line(self) -> int:
        return int(self.skipped.lines[self.is_flagged][0])

    def skipped_times(self) -> Floats:
        """Return the time of each skipped row. One that is unreadable or out of order is as late as it can be."""
        time = self.trace.time
        following, delay = self.skipped.following, self.skipped.delay
        previous_time = time[np.maximum(following - 1, 0)]
        next_time = np.append(time, np.inf)[following]
        as_stamped = np.minimum(previous_time + delay, next_time)
        is_in_order = (delay >= 0) | ((following == 0) & ~np.isnan(as_stamped))

        is_past_the_end = following == len(time)
        in_usual_steps = time[-1] + np.cumsum(is_past_the_end) * self.usual_step
        at_the_latest = np.where(is_past_the_end, in_usual_steps, next_time)
        return np.where(is_in_order, as_stamped, at_the_latest)

    def filled(self, temperature: Floats) -> Trace:
        """Return the trace with a reading for each skipped row, except where `temperature` is NaN."""
        rows = np.flatnonzero(~np.isnan(temperature))
        added = Trace(self.skipped_times(), temperature, self.skipped.lines)[rows]
        return self.trace.with_readings(self.skipped.following[rows], added)

    def with_flagged_readings(self) -> Trace:
        return self.filled(self.skipped.temperature)

    def shifted(self, shift: Floats) -> Self:
        """Move each reading later by its `shift` in s, less that of the first reading, which stays where it is."""
        return replace(self, trace=replace(self.trace, time=self.trace.time + shift - shift[0]))
