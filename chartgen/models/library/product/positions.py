"""Where in the product a temperature is taken."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from chartgen.errors import BadValues, error_at
from chartgen.language import say
from chartgen.models.value import Compound
from chartgen.physics.arrays import Floats
from chartgen.simulation.history import History, Place

_SHAPES_WITH_CORNERS = ("can", "brick")


@dataclass(frozen=True)
class Slowest(Compound):
    """The point that lags most. It is the center, unless the top and the bottom differ."""

    def __str__(self) -> str:
        return "slowest"

    def identity(self) -> object:
        return 0.0


SLOWEST = Slowest()


def point(shape: str, position: Any) -> Any:
    """Return a position as the series takes it, for which the slowest point is always the center.

    A corner is refused on a shape that has none.
    """
    if isinstance(position, str) and position == "corner" and shape not in _SHAPES_WITH_CORNERS:
        raise BadValues([error_at(("position",), say("refusal.no_corner", shape=say(f"body.{shape}")))])
    return 0.0 if isinstance(position, Slowest) else position


def temperature_at(history: History, shape: str, position: Any, time: Floats) -> Floats:
    """Return the temperature in °C at a position, for each time in s."""
    if not _moves(history, position):
        return history.temperature_at(_fixed_place(shape, position), time)
    has_cooled = history.temperature_at("mean", time) <= history.process.initial
    return np.where(has_cooled, history.temperature_at("warmest", time), history.temperature_at("coldest", time))


def time_to(history: History, shape: str, position: Any, target: Floats) -> Floats:
    """Return the time in s at which a position first has each target temperature in °C, or NaN if it never does."""
    if not _moves(history, position):
        return history.time_to(_fixed_place(shape, position), target)
    must_cool = target < history.process.initial
    return np.where(must_cool, history.time_to("warmest", target), history.time_to("coldest", target))


def _moves(history: History, position: Any) -> bool:
    """Tell whether the position is the slowest point between unequal faces, which shifts with time.

    That point is the warmest one while the product cools, and the coldest one while it heats.
    """
    return isinstance(position, Slowest) and history.upright_axis is not None


def _fixed_place(shape: str, position: Any) -> Place:
    place = point(shape, position)
    return place if isinstance(place, str) else np.atleast_1d(place)  # type: ignore[return-value]
