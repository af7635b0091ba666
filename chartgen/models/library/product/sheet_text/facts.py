"""Facts about the product and the process on a sheet, by which its text is chosen."""

import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from chartgen.language import phrase
from chartgen.markup import plain
from chartgen.models.foods.food import Food
from chartgen.models.library.product.formulas.sizes import Proportions
from chartgen.models.library.product.process.faces import CONTAINERS, face_numbers
from chartgen.models.library.product.process.legs import Leg, legs_of
from chartgen.models.library.product.process.parts import has_a_speed
from chartgen.models.model import Model, Usage
from chartgen.models.value import Value, Word
from chartgen.simulation.grid import FACES

LIQUIDS = ("water", "brine")
_FLATTEST_CAN = 0.3  # height over diameter; anything flatter is a disk


@dataclass(frozen=True)
class Facts:
    """What holds across all the curves of one sheet. A list has each distinct value once."""

    model: Model
    usage: Usage

    def has(self, name: str) -> bool:
        """Tell whether the sheet shows a variable or gives it a value."""
        return name in self.usage.shown or bool(self.usage.values(name))

    def numbers(self, name: str) -> list[float]:
        """Return a variable's fixed values, and the ends of its axis."""
        fixed = [value for value in self.usage.values(name) if not isinstance(value, Word)]
        return [*fixed, *self.usage.spans.get(name, ())]

    def span(self, name: str, values: Sequence[float]) -> str:
        """Write the range of some values of a variable, with the unit only once."""
        low = self.usage.show(name, min(values))
        high = self.usage.show(name, max(values))
        if low == high:
            return plain(high)
        low_without_its_unit = low.partition(" ")[0]
        return plain(phrase("span", low=low_without_its_unit, high=high))

    # The product

    @property
    def shapes(self) -> list[str]:
        return [str(shape) for shape in self.usage.values("shape")]

    @property
    def foods(self) -> list[Food]:
        return [food for food in self.usage.values("food") if isinstance(food, Food)]

    @property
    def aspect(self) -> float | None:
        """A can's height over its diameter, in the middle of the sheet's ranges."""
        heights = self.numbers("height")
        diameters = self.numbers("diameter")
        if heights and any(diameters):
            return float(np.mean(heights) / np.mean(diameters))
        for proportions in self.usage.values("proportions"):
            if isinstance(proportions, Proportions):
                diameter, height = proportions.numbers[:2]
                return height / diameter
        return None

    @property
    def is_flat(self) -> bool:
        """Whether a can is so low that it is a patty or a disk."""
        return self.aspect is not None and self.aspect < _FLATTEST_CAN

    def computed(self, name: str) -> list[float]:
        """Return the least and the greatest value of a variable on each curve that has a food."""
        ends: list[float] = []
        for result in self.usage.results:
            if "food" in result and name in result:
                values = np.asarray(result[name], dtype=float)
                if not np.isnan(values).all():
                    ends += [float(np.nanmin(values)), float(np.nanmax(values))]
        return ends

    # Its surface

    @property
    def faces(self) -> list[Value]:
        return list(dict.fromkeys(case.get("faces", "both") for case in self.usage.cases))

    @property
    def is_on_insulation(self) -> bool:
        """Whether the bottom is insulated on every curve."""
        return self.faces == ["one"]

    @property
    def containers(self) -> list[str]:
        return [str(container) for container in self.usage.values("container")]

    @property
    def has_unequal_faces(self) -> bool:
        top_differs = any(CONTAINERS[name].top != CONTAINERS[name].bottom for name in self.containers)
        has_bare_sides = "plate" in self.fluids and self.shapes != ["slab"]
        return top_differs or has_bare_sides or any(self._numbers_of_faces)

    @property
    def may_evaporate(self) -> bool:
        stated = [*self._numbers_of_faces, *(leg.numbers for leg in self.legs if leg.fluid == "air")]
        return "open pan" in self.containers or any(numbers.get("wetness", 0) != 0 for numbers in stated)

    @property
    def assumes_the_humidity(self) -> bool:
        return self.may_evaporate and any(leg.fluid == "air" and "humidity" not in leg.numbers for leg in self.legs)

    @cached_property
    def _numbers_of_faces(self) -> list[Mapping[str, float]]:
        """The numbers that hold for one face alone, for each face on each curve."""
        return [face_numbers(case, face) for case, face in itertools.product(self._cases, FACES)]

    # The process

    @cached_property
    def _cases(self) -> list[dict[str, Value]]:
        """Each curve's values, with NaN for the numbers that vary along it."""
        variables = self.model.by_name
        varying = {name: math.nan for name in self.usage.shown if name in variables and variables[name].bounds}
        return [{**varying, **case} for case in self.usage.cases]

    @cached_property
    def legs(self) -> list[Leg]:
        """The legs of all the curves."""
        legs = []
        for case in self._cases:
            legs += legs_of(case)
        return legs

    @property
    def fluids(self) -> list[str]:
        """The fluids that are named, or from which h is estimated."""
        return list(dict.fromkeys(leg.fluid for leg in self.legs if leg.names_its_fluid or _has_an_estimated_h(leg)))

    @property
    def estimated_fluids(self) -> list[str]:
        """The fluids from which h is estimated."""
        return list(dict.fromkeys(leg.fluid for leg in self.legs if _has_an_estimated_h(leg)))

    @property
    def is_simulated(self) -> bool:
        """Whether the sheet's answers come from finite volumes, and not from the series."""
        h_varies = any(fluid in LIQUIDS for fluid in self.estimated_fluids)
        medium_varies = self.has("stages") or self.has("medium_log")
        if self.foods or h_varies or medium_varies:
            return True
        return "ellipsoid" in self.shapes or self.has_unequal_faces or self.may_evaporate

    @property
    def media(self) -> list[float]:
        """The temperatures in °C that the media may have."""
        temperatures: list[float] = []
        for leg in self.legs:
            if leg.course or "medium" in leg.numbers:
                temperatures += [float(leg.coldest), float(leg.hottest)]
        for name, ends in self.usage.spans.items():
            if name.endswith("medium"):
                temperatures += ends
        return [temperature for temperature in temperatures if not math.isnan(temperature)]

    @property
    def coldest(self) -> float:
        """The lowest start or medium in °C. It is minus infinity if either is on an axis whose range is not known."""
        if any(name in self.usage.shown and not self.numbers(name) for name in ("initial", "medium")):
            return -math.inf
        return min([*self.numbers("initial"), *self.media], default=math.inf)

    @property
    def heats(self) -> bool | None:
        """True if every medium is warmer than every start, None for stages that heat and cool, and otherwise False."""
        starts = self.numbers("initial")
        media = self.media
        if not (starts and media):
            return False
        if min(media) >= max(starts):
            return True
        if self.has("stages") and max(media) > max(starts):
            return None
        return False

    @property
    def may_freeze(self) -> bool:
        return bool(self.foods) and self.coldest < max(self.computed("freezing_point"), default=0)


def _has_an_estimated_h(leg: Leg) -> bool:
    """Air gives an estimate of h only with a speed. Any other fluid gives one wherever no h is stated."""
    return has_a_speed(leg.numbers) or (leg.estimates_h and leg.fluid != "air")
