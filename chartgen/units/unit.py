"""A unit, and a value that remembers the unit it was typed in."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Self, TypeVar

from chartgen.physics.arrays import Floats

Number = TypeVar("Number", float, Floats)

_LARGEST_WHOLE_FACTOR = 10**9


@dataclass(frozen=True)
class Unit:
    """A unit as it is printed, with SI value = scale × value + offset."""

    label: str
    scale: float = 1.0
    offset: float = 0.0

    def to_si(self, value: Number) -> Number:
        times, plus, over = _whole_factors(self.scale, self.offset)
        return (value * times + plus) / over

    def from_si(self, value: Number) -> Number:
        times, plus, over = _whole_factors(self.scale, self.offset)
        return (value * over - plus) / times


ONE = Unit("")


class Quantity(float):
    """An SI value that remembers the unit it was typed in. Arithmetic on it gives plain floats."""

    unit: Unit

    def __new__(cls, value: float, unit: Unit) -> Self:
        quantity = super().__new__(cls, value)
        quantity.unit = unit
        return quantity

    def __reduce__(self) -> tuple[type[Self], tuple[float, Unit]]:
        return type(self), (float(self), self.unit)


@lru_cache(maxsize=1024)
def ratio(value: float) -> Fraction:
    """Return the simple ratio that a finite float was rounded from, or else the decimal that it prints as.

    >>> ratio(5 / 9), ratio(0.0254)
    (Fraction(5, 9), Fraction(127, 5000))
    """
    simple = Fraction(value).limit_denominator(10**6)
    return simple if float(simple) == value else Fraction(repr(float(value)))


@lru_cache(maxsize=1024)
def _whole_factors(scale: float, offset: float) -> tuple[float, float, float]:
    """Return (times, plus, over), for SI value = (value × times + plus) / over.

    With whole factors the result is rounded only once, so 212 °F is exactly 100 °C.
    """
    over = math.lcm(ratio(scale).denominator, ratio(offset).denominator)
    if over > _LARGEST_WHOLE_FACTOR:
        return scale, offset, 1.0
    return float(ratio(scale) * over), float(ratio(offset) * over), float(over)
