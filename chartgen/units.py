"""Numbers and units as people type them."""

import math
import re
from dataclasses import dataclass
from typing import TypeVar

from chartgen.errors import InputError, quoted, suggestion
from chartgen.physics.arrays import Floats

Number = TypeVar("Number", float, Floats)

_DECIMAL = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.ASCII)
_INFINITE = re.compile(r"([+-]?)(\.?inf|infinity|infinite|∞)")
_MILLIMETERS = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "ft": 304.8}


@dataclass(frozen=True)
class Unit:
    """A unit as it is printed, with SI value = scale × value + offset."""

    label: str
    scale: float = 1.0
    offset: float = 0.0

    def to_si(self, value: Number) -> Number:
        return value * self.scale + self.offset

    def from_si(self, value: Number) -> Number:
        return (value - self.offset) / self.scale


ONE = Unit("")


def parse_number(value: object) -> float:
    """A plain number, which may be infinite but is never NaN.

    >>> parse_number("−1e-3"), parse_number("∞")
    (-0.001, inf)
    """
    text = str(value).strip().lower().replace("−", "-").replace("–", "-")
    if infinite := _INFINITE.fullmatch(text):
        return -math.inf if infinite[1] == "-" else math.inf
    if not _DECIMAL.fullmatch(text):
        raise InputError(f"expected a number, found {quoted(value)}")
    return float(text) + 0.0


def parse_length(number: str, unit: str) -> float:
    """A length in mm."""
    if unit not in _MILLIMETERS:
        raise InputError(f"{quoted(unit)} is not a known unit of length; {suggestion(unit, _MILLIMETERS)}")
    return parse_number(number) * _MILLIMETERS[unit]
