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

    times: Floats
    temperatures: Floats

    @property
    def mean(self) -> float:
        return float(np.trapezoid(self.temperatures, self.times) / self.times[-1])


@lru_cache(maxsize=64)  # so that like cases have the same course, and share a history
def course_during(course: Course, start: float, end: float) -> Course:
    """Steady before `start` and after `end`, so that its extremes are those of that stage."""
    last = float(course.times[-1])
    if (start <= 0 and end >= last) or start >= min(end, last):
        return course
    start = min(start + _JUST_AFTER * last, end)
    inside = course.times[(course.times > start) & (course.times < end)]
    times = np.unique([0.0, start, *inside, min(end, last), last])
    return Course(times, np.interp(np.clip(times, start, end), course.times, course.temperatures))


@dataclass(frozen=True)
class Stage:
    medium: float | Course
    top: Surface
    bottom: Surface
    sides: Surface
    duration: float = math.inf  # s

    @property
    def coldest(self) -> float:
        return float(self.medium.temperatures.min()) if isinstance(self.medium, Course) else self.medium

    @property
    def hottest(self) -> float:
        return float(self.medium.temperatures.max()) if isinstance(self.medium, Course) else self.medium

    def medium_at(self, time: Floats) -> Floats:
        if isinstance(self.medium, Course):
            return np.interp(time, self.medium.times, self.medium.temperatures)
        return np.full(np.shape(time), self.medium)


@dataclass(frozen=True)
class Process:
    """The product starts at one temperature throughout. The last stage goes on, whatever its duration."""

    initial: float
    stages: tuple[Stage, ...]
    cold_enough: float = -math.inf  # °C; once all of the product stays at or below this, no more is asked of it

    @property
    def starts(self) -> Floats:
        """When each stage begins."""
        return np.cumsum([0.0, *(stage.duration for stage in self.stages[:-1])])

    @property
    def end(self) -> float:
        """When the last stage is said to end."""
        return sum(stage.duration for stage in self.stages)

    @property
    def known_until(self) -> float:
        """When a logged medium runs out, if it is needed that long."""
        ends = [*self.starts[1:], math.inf]
        for stage, start, end in zip(self.stages, self.starts, ends, strict=True):
            if isinstance(stage.medium, Course) and stage.medium.times[-1] < end:
                return max(float(stage.medium.times[-1]), float(start))
        return math.inf

    @property
    def coldest(self) -> float:
        """Of the start and the media."""
        return min(self.initial, *(stage.coldest for stage in self.stages))

    @property
    def hottest(self) -> float:
        return max(self.initial, *(stage.hottest for stage in self.stages))

    def stage_at(self, time: Floats) -> Indices:
        """The number of the stage. A moment at which two meet belongs to the earlier."""
        return np.asarray(np.searchsorted(self.starts[1:], time))

    def medium_at(self, time: Floats) -> Floats:
        numbers = self.stage_at(time)
        return np.select([numbers == n for n in range(len(self.stages))], [s.medium_at(time) for s in self.stages])
