"""The keys of a card."""

from typing import Annotated

from pydantic import Field

from chartgen.spec.fields import Given, Text, VariableName, VariableUnit, one_of
from chartgen.spec.section import Section


class CardItem(Section):
    title: Text = ""
    """The product or the chiller."""
    given: Given = {}
    """Values that hold for this item alone."""


class Card(Section):
    var: VariableName
    """The variable whose limit is printed."""
    unit: VariableUnit | None = None
    """Its unit."""
    text: Text | None = None
    """The words above each limit, such as "Fill no deeper than". By default they say which side is safe."""
    safe: Annotated[str, one_of("less", "more")] | None = None
    """The safe side of the limit, where neither a rule nor a required lethality settles it. For a time it is `more`."""
    items: list[CardItem] = Field(default_factory=lambda: [CardItem.model_construct()], min_length=1, max_length=12)
    """One limit is printed for each. By default there is one."""
