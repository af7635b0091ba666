"""A model's variable: how it is named, and which values it takes."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from chartgen.errors import InputError, keyword, listing, quoted, suggestion
from chartgen.physics.arrays import Floats
from chartgen.units import parse_number

Value = float | str


@dataclass(frozen=True)
class Bounds:
    """An interval whose ends are written as in mathematics: "[]" holds both, "()" neither."""

    low: float = -math.inf
    high: float = math.inf
    ends: str = "[]"

    def hold(self, value: Floats | float) -> NDArray[np.bool_]:
        above = np.greater_equal if self.ends[0] == "[" else np.greater
        below = np.less_equal if self.ends[1] == "]" else np.less
        return np.asarray(above(value, self.low) & below(value, self.high))

    def __str__(self) -> str:
        """
        >>> print(Bounds(0, 1), Bounds(0, ends="()"), sep="; ")
        from 0 to 1; above 0
        """
        low = f"{'from' if self.ends[0] == '[' else 'above'} {self.low:g}"
        if self.high == math.inf and self.ends[1] == ")":
            return low if self.ends[0] == "(" else f"{self.low:g} or more"
        high = "infinity" if self.high == math.inf else f"{self.high:g}"
        return f"{low} {'to' if self.ends[1] == ']' else 'to below'} {high}"


FRACTION = Bounds(0, 1)
ZERO_TO_INFINITY = Bounds(0)


@dataclass(frozen=True)
class Variable:
    """`symbol` and `definition` are mathematics, in which `<name>` stands for the symbol of a term or variable.

    A variable without `bounds` takes only its `words`. A word stands for a number, or for itself.
    """

    name: str
    title: str
    symbol: str = ""
    definition: str = ""
    bounds: Bounds | None = None
    words: Mapping[str, Value] = field(default_factory=dict)
    default: Value | None = None

    def allowed(self) -> str:
        return listing([f"a number {self.bounds}"] * bool(self.bounds) + list(self.words), "or")

    def summary(self) -> str:
        """The valid values and the default, for a list of variables."""
        default = next((word for word, value in self.words.items() if value == self.default), self.default)
        return self.allowed() + ("" if default is None else f" (default: {default})")

    def read(self, typed: object) -> Value:
        """The value that a user means, checked against the valid range."""
        word = keyword(typed)
        if word in self.words:
            return self.words[word]
        if self.bounds is None or (self.words and word.isalpha()):
            raise InputError(f"unknown {self.name} {quoted(typed)}; {suggestion(word, self.words)}")
        value = parse_number(typed)
        if not self.bounds.hold(value):
            raise InputError(f"{self.name} must be {self.allowed()}, not {quoted(typed)}")
        return value


def choice(name: str, title: str, *words: str) -> Variable:
    return Variable(name, title, words={word: word for word in words})
