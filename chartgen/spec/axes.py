"""The keys of an axis and of an enlarged panel."""

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import Annotated

from pydantic import AfterValidator, Field, ValidationInfo, field_validator
from pydantic_core import InitErrorDetails

from chartgen.errors import InputError
from chartgen.spec.fields import (
    Finite,
    Positive,
    Section,
    Switch,
    Text,
    VariableName,
    fault,
    model_in_scope,
    one_of,
    sibling_variable,
)


def _two_ends(ends: list[float]) -> list[float]:
    if len(ends) != 2:
        raise InputError("a range is two numbers, as in [0, 10]")
    if abs(ends[1] - ends[0]) <= 1e-9 * max(map(abs, ends)):
        raise InputError("the two ends of a range must differ")
    if any(end and not 1e-30 <= abs(end) <= 1e30 for end in ends):
        raise InputError("the size of a range's ends must lie between 1e-30 and 1e30")
    if ends[0] > ends[1]:
        raise InputError("a range runs from the lower number to the higher; `reverse: true` turns an axis round")
    return ends


Range = Annotated[list[Finite], AfterValidator(_two_ends)]
ScaleKind = Annotated[str, one_of("linear", "log")]


class Axis(Section):
    var: VariableName
    """The variable along the axis."""
    scale: ScaleKind = "linear"
    """Linear or logarithmic."""
    range: Range
    """The lowest and the highest value."""
    breaks: list[Finite] = Field(default=[], max_length=8)
    """Values at which the scale changes, for a segmented axis."""
    shares: list[Positive] = []
    """The relative lengths of the segments. They are equal by default."""
    reverse: Switch = False
    """Put the highest value at the left or the bottom."""
    title: Text | None = None
    """Replaces the whole axis title."""

    @field_validator("var")
    @classmethod
    def _numeric(cls, name: str, info: ValidationInfo) -> str:
        if (model := model_in_scope(info)) and not model.by_name[name].bounds:
            raise InputError(f"{name} is not a number, so it cannot be an axis; it can be a family of curves")
        return name

    @field_validator("range")
    @classmethod
    def _possible(cls, ends: list[float], info: ValidationInfo) -> list[float]:
        if info.data.get("scale") == "log" and ends[0] <= 0:
            raise InputError("the range of a log scale must lie above 0")
        variable = sibling_variable(info)
        if variable and variable.bounds and not variable.bounds.low <= ends[0] < variable.bounds.high:
            raise InputError(f"the range cannot start at {ends[0]:g}: {variable.name} is {variable.allowed()}")
        return ends

    @field_validator("breaks")
    @classmethod
    def _rising(cls, breaks: list[float], info: ValidationInfo) -> list[float]:
        low, high = info.data.get("range", (-math.inf, math.inf))
        if any(a >= b for a, b in pairwise([low, *breaks, high])):
            raise InputError("breaks must rise, and lie inside the range")
        return breaks

    def faults(self) -> Iterable[InitErrorDetails]:
        if self.shares and len(self.shares) != len(self.breaks) + 1:
            yield fault(("shares",), f"give one share for each of the {len(self.breaks) + 1} segments")
        elif self.shares and min(self.shares) < 0.04 * sum(self.shares):
            yield fault(("shares",), "each segment needs at least 4 % of the axis")


class Enlargement(Section):
    x: Range
    """The part of the x axis to enlarge."""
    y: Range
    """The part of the y axis to enlarge."""
    y_scale: ScaleKind | None = None
    """Linear or logarithmic, if not as on the chart."""
    title: Text = "Enlarged"
    """The heading of the enlarged panel."""
