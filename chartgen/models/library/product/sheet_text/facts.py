"""What the values of a sheet make possible, for its words to go by."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from chartgen.language import phrase
from chartgen.markup import plain
from chartgen.models.foods.food import Food
from chartgen.models.library.product.cases import own_numbers
from chartgen.models.library.product.formulas.sizes import Proportions
from chartgen.models.library.product.process.faces import CONTAINERS
from chartgen.models.library.product.process.legs import Leg, legs_of
from chartgen.models.library.product.process.parts import SPEEDS
from chartgen.models.model import Model, Usage
from chartgen.models.solving.evaluate import evaluate
from chartgen.models.solving.plan import forward_plan
from chartgen.models.value import Value, Word
from chartgen.physics.food import COLDEST, HOTTEST
from chartgen.simulation.grid import FACES


@dataclass(frozen=True)
class Facts:
    model: Model
    usage: Usage

    @property
    def shapes(self) -> list[str]:
        return [str(shape) for shape in self.usage.values("shape")]

    @property
    def faces(self) -> list[Value]:
        return list(dict.fromkeys(case.get("faces", "both") for case in self.usage.cases))

    @property
    def containers(self) -> list[str]:
        return [str(container) for container in self.usage.values("container")]

    @property
    def foods(self) -> list[Food]:
        return [food for food in self.usage.values("food") if isinstance(food, Food)]

    @cached_property
    def _cases(self) -> list[dict[str, Value]]:
        """Each curve's values, with NaN for the numbers that vary along it."""
        varying = [name for name in self.usage.shown if name in self.model.by_name and self.model.by_name[name].bounds]
        return [{**dict.fromkeys(varying, math.nan), **case} for case in self.usage.cases]

    @cached_property
    def legs(self) -> list[Leg]:
        return [leg for case in self._cases for leg in legs_of(case)]

    @property
    def fluids(self) -> list[str]:
        """Those that are named, or from which h is estimated."""
        return list(dict.fromkeys(leg.fluid for leg in self.legs if leg.names_its_fluid or self._is_estimated(leg)))

    @property
    def estimated_fluids(self) -> list[str]:
        return list(dict.fromkeys(leg.fluid for leg in self.legs if self._is_estimated(leg)))

    @staticmethod
    def _is_estimated(leg: Leg) -> bool:
        return any(name in leg.numbers for name in SPEEDS) or (leg.estimates_h and leg.fluid != "air")

    @cached_property
    def _own_numbers(self) -> list[Mapping[str, float]]:
        return [own_numbers(case, face) for case in self._cases for face in FACES]

    @property
    def has_unequal_faces(self) -> bool:
        has_a_lid_or_none = any(CONTAINERS[name].top != CONTAINERS[name].bottom for name in self.containers)
        has_bare_sides = "plate" in self.fluids and self.shapes != ["slab"]
        return has_a_lid_or_none or has_bare_sides or any(self._own_numbers)

    @property
    def may_evaporate(self) -> bool:
        stated = [*self._own_numbers, *(leg.numbers for leg in self.legs if leg.fluid == "air")]
        return "open pan" in self.containers or any(numbers.get("wetness", 0) != 0 for numbers in stated)

    @property
    def assumes_the_humidity(self) -> bool:
        return self.may_evaporate and any(leg.fluid == "air" and "humidity" not in leg.numbers for leg in self.legs)

    @property
    def aspect(self) -> float | None:
        """A can's height over its diameter, in the middle of the sheet's ranges."""
        heights, diameters = self.numbers("height"), self.numbers("diameter")
        if heights and any(diameters):
            return float(np.mean(heights) / np.mean(diameters))
        shares = [one.numbers for one in self.usage.values("proportions") if isinstance(one, Proportions)]
        return shares[0][1] / shares[0][0] if shares else None

    @property
    def is_flat(self) -> bool:
        """Whether a can is rather a patty or a disk."""
        return self.aspect is not None and self.aspect < 0.3

    @property
    def is_simulated(self) -> bool:
        """Whether the sheet's answers come from finite volumes, and not from the series."""
        has_a_liquid = bool({"water", "brine"}.intersection(self.estimated_fluids))
        is_special = self.has("stages") or self.has("medium_log") or "ellipsoid" in self.shapes
        return bool(self.foods) or is_special or has_a_liquid or self.has_unequal_faces or self.may_evaporate

    @property
    def media(self) -> list[float]:
        """The temperatures that the media may have."""
        stated = [float(end) for leg in self.legs if leg.course or "medium" in leg.numbers for end in leg.extremes]
        on_axes = [end for name, ends in self.usage.spans.items() if name.endswith("medium") for end in ends]
        return [value for value in (*stated, *on_axes) if not math.isnan(value)]

    @property
    def coldest(self) -> float:
        """Of the starts and the media."""
        is_open = any(name in self.usage.shown and not self.numbers(name) for name in ("initial", "medium"))
        return -math.inf if is_open else min([*self.numbers("initial"), *self.media], default=math.inf)

    @property
    def heats(self) -> bool | None:
        """Whether every medium is warmer than every start. None for a process that does both in turn."""
        starts, media = self.numbers("initial"), self.media
        if starts and media and min(media) >= max(starts):
            return True
        return None if starts and media and self.has("stages") and max(media) > max(starts) else False

    @property
    def may_freeze(self) -> bool:
        return bool(self.foods) and self.coldest < max(self.computed("freezing_point"), default=0)

    def has(self, name: str) -> bool:
        return name in self.usage.shown or bool(self.usage.values(name))

    def numbers(self, name: str) -> list[float]:
        """A variable's fixed values, and the ends of its axis."""
        fixed = [value for value in self.usage.values(name) if not isinstance(value, Word)]
        return [*fixed, *self.usage.spans.get(name, ())]

    def computed(self, name: str) -> list[float]:
        """Its values on each curve that has a food, at the ends of the axes."""
        found: list[float] = []
        for case in (case for case in self.usage.cases if "food" in case):
            spans = {key: _widest(key, case) for key in self.usage.shown & {"initial", "medium"}}
            spans |= self.usage.spans
            varying = [key for key in spans if key not in case]
            corners = np.array(list(product(*(spans[key] for key in varying)))).T
            known = {**self.model.defaults, **case, **dict(zip(varying, corners, strict=True))}
            if name in known or name not in self.usage.shown:
                outcome = evaluate(forward_plan(self.model, known, [name]), known)
                found += outcome.numbers(name).tolist() if name in outcome.values else []
        return [value for value in found if not math.isnan(value)]

    def span(self, name: str, values: Sequence[float]) -> str:
        low, high = (self.usage.show(name, end) for end in (min(values), max(values)))
        return plain(high if low == high else phrase("span", low=low.partition(" ")[0], high=high))


def _widest(name: str, case: Mapping[str, Value]) -> tuple[float, float]:
    """For an axis whose ends are not known. The start and the medium lie on either side of the goal."""
    goal = getattr(case.get("rule"), "lowest", case.get("temperature"))
    other = case.get("medium" if name == "initial" else "initial")
    if isinstance(goal, float) and isinstance(other, float):
        return (COLDEST, goal) if other > goal else (goal, HOTTEST)
    return COLDEST, HOTTEST
