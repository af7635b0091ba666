"""The stages of a process with every value filled in. One medium is a process of one stage."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from chartgen.models.library.product.process.parts import OF_A_STAGE, SPEEDS
from chartgen.models.library.product.process.stages import StatedStage, replaced_parts
from chartgen.models.model import Values
from chartgen.physics.media import FLUIDS
from chartgen.simulation.process import Course, course_during

_WAY_LEFT = 1 / 6  # of the surface, which is ahead of the rest


@dataclass(frozen=True)
class Leg:
    """Its numbers may be arrays."""

    key: str
    fluid: str
    names_its_fluid: bool
    numbers: Values  # by the names in `OF_A_STAGE`
    course: Course | None  # if the medium follows the log

    @property
    def medium(self) -> Any:
        """A logged one's mean."""
        return self.course.mean if self.course else self.numbers["medium"]

    @property
    def extremes(self) -> tuple[Any, Any]:
        """The medium's lowest and highest temperature."""
        if self.course:
            return self.course.temperatures.min(), self.course.temperatures.max()
        return self.medium, self.medium

    @property
    def duration(self) -> Any:
        return self.numbers.get("duration", math.inf)

    @property
    def speed(self) -> Any:
        return next((self.numbers[name] for name in SPEEDS if name in self.numbers), 0.0)

    @property
    def estimates_h(self) -> bool:
        return "h" not in self.numbers

    @property
    def h_uncertainty(self) -> Any:
        return self.numbers.get("h_uncertainty", FLUIDS[self.fluid].uncertainty if self.estimates_h else 0.0)


def legs_of(values: Values) -> list[Leg]:
    """A variable such as `shower.duration` comes first, then the stage's own value, then that of the whole process."""
    stages = values["stages"].by_key if "stages" in values else {"": StatedStage({})}
    shared = {name: values[name] for name in OF_A_STAGE if name in values}
    legs: list[Leg] = []
    start = 0.0
    for key, stage in stages.items():
        variables = {name: values[f"{key}.{name}"] for name in OF_A_STAGE if f"{key}.{name}" in values}
        own = {name: value for name, value in stage.numbers.items() if name not in replaced_parts(variables)}
        numbers = shared | own | variables
        fluid = stage.fluid or ("air" if key and "air_speed" in numbers else values.get("fluid", "air"))
        is_logged = "medium" not in numbers and "medium_log" in values
        course = values["medium_log"].read(values.get("medium_column")).course if is_logged else None
        end = start + numbers.get("duration", math.inf)
        if course and isinstance(end, float) and not math.isnan(end):  # and not an axis of a chart
            course = course_during(course, start, math.inf if len(legs) == len(stages) - 1 else end)
        start = end
        legs.append(Leg(key, fluid, bool(stage.fluid) or fluid != "air", numbers, course))
    return legs


def typical_surfaces(initial: Any, legs: list[Leg]) -> list[Any]:
    """For each leg, a surface temperature at which one h can stand for all of it.

    It is most of the way to the medium from the start or from an earlier medium, whichever is farthest. So cutting a
    stage in two changes nothing.
    """
    surfaces = []
    for number, leg in enumerate(legs):
        farthest = initial
        for earlier in legs[:number]:
            is_farther = np.abs(earlier.medium - leg.medium) > np.abs(farthest - leg.medium)
            farthest = np.where(is_farther, earlier.medium, farthest)
        surfaces.append(leg.medium + _WAY_LEFT * (farthest - leg.medium))
    return surfaces
