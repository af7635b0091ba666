"""What a product goes through: stages, each with a medium and with what it meets on each face."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from chartgen.physics.arrays import Floats, Indices

EMISSIVITY = 0.9
_JUST_AFTER = 1e-8  # of a log's length; a sudden change at the start of a stage is over by then


@dataclass(frozen=True)
class Surface:
    """How one face exchanges heat with the medium."""

    h: float | None = None  # W/(m² K), radiation included; None to estimate it from the fluid and its speed
    fluid: str = "air"
    speed: float = 0.0  # m/s
    flow_length: float | None = None  # m, along a flat body
    emissivity: float = EMISSIVITY
    h_factor: float = 1.0  # scales h within its uncertainty
    h_taken_at: float | None = None  # °C; holds an estimated h at this surface temperature
    packaging: float = 0.0  # m² K/W
    wetness: float = 0.0  # the share that evaporates, in air
    humidity: float | None = None  # relative; None for the usual one


INSULATED = Surface(h=0.0)


@dataclass(frozen=True, eq=False)
class Course:
    """A medium's temperature as straight lines between readings. Time counts from the start of the process."""

    times: Floats  # s
    temperatures: Floats  # °C

    @property
    def mean(self) -> float:
        """The temperature in °C, averaged over time."""
        return float(np.trapezoid(self.temperatures, self.times) / self.times[-1])


@lru_cache(maxsize=64)  # so that like cases have the same course, and share a history
def course_during(course: Course, start: float, end: float) -> Course:
    """Return a course that is held steady outside one stage, so that its extremes are those of that stage.

    Parameters:
        course: the medium through the whole process.
        start, end: the times in s at which the stage begins and ends.
    """
    last_reading = float(course.times[-1])
    covers_the_course = start <= 0 and end >= last_reading
    misses_the_course = start >= min(end, last_reading)
    if covers_the_course or misses_the_course:
        return course
    start = min(start + _JUST_AFTER * last_reading, end)
    inside = course.times[(course.times > start) & (course.times < end)]
    times = np.unique([0.0, start, *inside, min(end, last_reading), last_reading])
    return Course(times, np.interp(np.clip(times, start, end), course.times, course.temperatures))


@dataclass(frozen=True)
class Stage:
    """A part of a process, in which the product meets one medium."""

    medium: float | Course  # °C
    top: Surface
    bottom: Surface
    sides: Surface
    duration: float = math.inf  # s

    @property
    def coldest(self) -> float:
        """The medium's lowest temperature in °C."""
        return float(self.medium.temperatures.min()) if isinstance(self.medium, Course) else self.medium

    @property
    def hottest(self) -> float:
        """The medium's highest temperature in °C."""
        return float(self.medium.temperatures.max()) if isinstance(self.medium, Course) else self.medium

    def medium_at(self, time: Floats) -> Floats:
        """Return the medium's temperature in °C at each `time`, in s from the start of the process."""
        if isinstance(self.medium, Course):
            return np.interp(time, self.medium.times, self.medium.temperatures)
        return np.full(np.shape(time), self.medium)


@dataclass(frozen=True)
class Process:
    """The stages of a product that starts at one temperature. The last stage goes on, whatever its duration."""

    initial: float  # °C
    stages: tuple[Stage, ...]
    cold_enough: float = -math.inf  # °C; once all of the product stays at or below this, no more is asked of it

    @property
    def starts(self) -> Floats:
        """The time in s at which each stage begins."""
        durations = [stage.duration for stage in self.stages[:-1]]
        return np.cumsum([0.0, *durations])

    @property
    def end(self) -> float:
        """The time in s at which the last stage is said to end."""
        return sum(stage.duration for stage in self.stages)

    @property
    def known_until(self) -> float:
        """The time in s at which a logged medium runs out while it is still needed, or else infinity."""
        ends = [*self.starts[1:], math.inf]
        for stage, start, end in zip(self.stages, self.starts, ends, strict=True):
            if isinstance(stage.medium, Course) and stage.medium.times[-1] < end:
                return max(float(stage.medium.times[-1]), float(start))
        return math.inf

    @property
    def coldest(self) -> float:
        """The lowest of the initial temperature and the media's, in °C."""
        return min(self.initial, *(stage.coldest for stage in self.stages))

    @property
    def hottest(self) -> float:
        """The highest of the initial temperature and the media's, in °C."""
        return max(self.initial, *(stage.hottest for stage in self.stages))

    def stage_at(self, time: Floats) -> Indices:
        """Return the index of the stage at each `time` in s. The moment at which two meet belongs to the earlier."""
        return np.asarray(np.searchsorted(self.starts[1:], time))

    def medium_at(self, time: Floats) -> Floats:
        """Return the medium's temperature in °C at each `time` in s."""
        indices = self.stage_at(time)
        is_in_stage = [indices == index for index in range(len(self.stages))]
        return np.select(is_in_stage, [stage.medium_at(time) for stage in self.stages])
