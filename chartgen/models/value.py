"""The kinds of value that a variable can have."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection
from typing import ClassVar, Self

from chartgen.language import printed
from chartgen.markup import Markup, plain

Amount = Callable[[str, float], Markup]
"""Writes a number of the named variable with its unit."""


class Compound(ABC):
    """A value with parts, such as a food. The engine passes it whole to the formulas, as it does a word.

    Each kind is a frozen dataclass, so that values can be compared and can serve as keys.
    """

    is_a_list: ClassVar[bool] = False  # among other values, a sheet puts it in parentheses

    @abstractmethod
    def __str__(self) -> str:
        """Return the value's name in messages, in a CSV and on a sheet. A sheet translates a `Translatable` name."""

    def __float__(self) -> float:
        raise ValueError(f"{self} is not a number")

    def on_a_sheet(self, amount: Amount) -> Markup:
        """Write the value as a sheet prints it."""
        return plain(printed(self))

    def parts_on_a_sheet(self, amount: Amount) -> list[Markup]:
        """Write each of the parts that follow one another in time, as stages do."""
        return [self.on_a_sheet(amount)]

    def without(self, owner: str, names: Collection[str]) -> Self:
        """Return the value without the parts that the named variables replace. `owner` is the value's own variable."""
        return self

    def identity(self) -> object:
        """Return what a spec's fingerprint is made from. It must stay the same from release to release."""
        return str(self)


Word = str | Compound
"""Any value that is not a number."""

Value = float | Word
"""A number is in SI. One that was typed with a unit is a `Quantity`, which remembers it."""
