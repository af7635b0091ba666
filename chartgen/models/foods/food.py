"""A food as a value of a variable: its name, composition and freezing point."""

from collections.abc import Mapping
from dataclasses import dataclass

from chartgen.models.value import Compound
from chartgen.physics.food import Composition

ASSUMED_FREEZING_POINT = -1.0  # °C
ROOM_TEMPERATURE = 20.0  # °C


@dataclass(frozen=True)
class Food(Compound):
    name: str  # or its composition in brief
    composition: Composition
    freezing_point: float | None  # °C
    source: str = ""  # of the composition; empty for a user's own
    is_described: bool = False  # whether `name` is only the composition in brief
    air: float = 0.0  # the share of the volume that is air

    def __str__(self) -> str:
        return self.name

    @property
    def freezes_at(self) -> float:
        """The freezing point in °C, which is assumed for a composition that states none."""
        return ASSUMED_FREEZING_POINT if self.freezing_point is None else self.freezing_point

    def identity(self) -> object:
        parts: dict[str, object] = {} if self.is_described else {"composition": self.composition}
        if self.freezing_point not in (None, ASSUMED_FREEZING_POINT):
            parts["freezing_point"] = self.freezing_point
        if self.source or not parts:  # the name says it all
            return self.name
        return [self.name, parts]


def composition_of(shares: Mapping[str, float]) -> Composition:
    """Scale mass shares to a sum of 1. As on a label, the carbohydrate in `shares` includes the fiber."""
    parts = {name: shares.get(name, 0.0) for name in Composition._fields}
    parts["carbohydrate"] -= parts["fiber"]
    total = sum(parts.values())
    return Composition(**{name: share / total for name, share in parts.items()})
