"""The legs of a process: its stages with every value filled in. A single medium is a process of one leg."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from chartgen.models.library.product.process.medium_log import logged_medium
from chartgen.models.library.product.process.parts import OF_A_STAGE, SPEEDS
from chartgen.models.library.product.process.stages import StatedStage, replaced_parts
from chartgen.models.model import Values
from chartgen.physics import humid_air
from chartgen.physics.media import FLUIDS
from chartgen.simulation import exchange
from chartgen.simulation.process import Course, course_during

_WAY_LEFT = 1 / 6  # the share of its change that a typical surface has still to make; it is ahead of the core
_LOGGER_ERROR = 1.0  # K
_ROUNDING = 1e-9  # K
_MOST_VAPOR_PRESSURE = 1.001 * humid_air.ATMOSPHERE  # Pa, with room for rounding


@dataclass(frozen=True)
class Leg:
    """One stage, with the values that it takes from the whole process. Its numbers may be arrays."""

    key: str  # the word before the dot in `shower.duration`; empty if the process has no stages
    fluid: str
    names_its_fluid: bool  # false if the fluid is air only by default
    numbers: Values  # by the names in `OF_A_STAGE`
    course: Course | None  # the medium's temperature, if it follows the log

    @property
    def medium(self) -> Any:
        """The medium's temperature in °C, or its mean if it is logged."""
        return self.course.mean if self.course else self.numbers["medium"]

    @property
    def coldest(self) -> Any:
        """The medium's lowest temperature in °C."""
        return self.course.temperatures.min() if self.course else self.medium

    @property
    def hottest(self) -> Any:
        """The medium's highest temperature in °C."""
        return self.course.temperatures.max() if self.course else self.medium

    @property
    def duration(self) -> Any:
        """The duration in s, which is infinite if none is stated."""
        return self.numbers.get("duration", math.inf)

    @property
    def speed(self) -> Any:
        """The medium's speed in m/s, which is zero if none is stated."""
        return next((self.numbers[name] for name in SPEEDS if name in self.numbers), 0.0)

    @property
    def estimates_h(self) -> bool:
        return "h" not in self.numbers

    @property
    def h_uncertainty(self) -> Any:
        """The stated uncertainty of h. Without one, an estimated h has its fluid's and a stated h has none."""
        usual = FLUIDS[self.fluid].uncertainty if self.estimates_h else 0.0
        return self.numbers.get("h_uncertainty", usual)

    @property
    def cannot_exist(self) -> Any:
        """Whether the fluid cannot have this temperature, as with water below its freezing point."""
        fluid = FLUIDS[self.fluid]
        slack = _LOGGER_ERROR if self.course else _ROUNDING
        return np.logical_or(self.coldest < fluid.coldest - slack, self.hottest > fluid.hottest + slack)

    @property
    def is_too_humid(self) -> Any:
        """Whether the stated humidity needs more vapor than hot air at 1 atm can hold."""
        if self.fluid != "air" or "humidity" not in self.numbers:
            return False
        return exchange.vapor_pressure(self.numbers["humidity"], self.hottest) > _MOST_VAPOR_PRESSURE


def legs_of(values: Values) -> list[Leg]:
    """Return the legs of the process that the values describe, in order."""
    stages = values["stages"].by_key if "stages" in values else {"": StatedStage({})}
    legs = []
    start = 0.0
    for number, (key, stage) in enumerate(stages.items(), 1):
        numbers = _numbers_of(key, stage, values)
        if stage.fluid:
            fluid = stage.fluid
        elif key and "air_speed" in numbers:
            fluid = "air"
        else:
            fluid = values.get("fluid", "air")
        end = start + numbers.get("duration", math.inf)
        course = None
        if "medium" not in numbers and "medium_log" in values:
            course = _logged_course(values, start, end, is_last=number == len(stages))
        names_its_fluid = bool(stage.fluid) or fluid != "air"
        legs.append(Leg(key, fluid, names_its_fluid, numbers, course))
        start = end
    return legs


def _numbers_of(key: str, stage: StatedStage, values: Values) -> dict[str, Any]:
    """Merge a stage's numbers. A variable such as `shower.duration` comes first, then the stage, then the process."""
    of_the_process = {name: values[name] for name in OF_A_STAGE if name in values}
    variables = {name: values[f"{key}.{name}"] for name in OF_A_STAGE if f"{key}.{name}" in values}
    replaced = replaced_parts(variables)
    of_the_stage = {name: value for name, value in stage.numbers.items() if name not in replaced}
    return of_the_process | of_the_stage | variables


def _logged_course(values: Values, start: Any, end: Any, *, is_last: bool) -> Course:
    """Return the part of the log that a stage follows, or the whole log if the stage's end varies along an axis."""
    course = logged_medium(values).course
    if not isinstance(end, float) or math.isnan(end):
        return course
    return course_during(course, start, math.inf if is_last else end)


def total_duration(legs: list[Leg]) -> Any:
    """Return the time in s at which the last leg ends, which is infinite if it has no duration."""
    return sum(leg.duration for leg in legs)


def typical_surfaces(initial: Any, legs: list[Leg]) -> list[Any]:
    """Return, for each leg, the surface temperature in °C at which one h can stand for the whole leg.

    That temperature is most of the way to the leg's medium, from the start or from an earlier medium, whichever is
    farthest. So cutting a stage in two changes nothing.
    """
    surfaces = []
    for index, leg in enumerate(legs):
        farthest = initial
        for earlier in legs[:index]:
            is_farther = np.abs(earlier.medium - leg.medium) > np.abs(farthest - leg.medium)
            farthest = np.where(is_farther, earlier.medium, farthest)
        surfaces.append(leg.medium + _WAY_LEFT * (farthest - leg.medium))
    return surfaces
