"""The keys of the layers that a panel draws."""

from collections.abc import Iterable
from typing import Annotated

from pydantic import Field, ValidationInfo, field_validator
from pydantic_core import InitErrorDetails

from chartgen.errors import listing
from chartgen.models.variable import Value
from chartgen.spec.document import MAX_CURVES, MAX_ENTRIES
from chartgen.spec.fields import (
    Finite,
    Given,
    ModelName,
    Scalar,
    Section,
    Text,
    VariableName,
    VariableValue,
    fault,
    one_of,
    refuse,
)


class Computed(Section):
    model: ModelName | None = None
    """Another model than the panel's, with variables of the same names as the axes."""
    given: Given = {}
    """Values that hold for this layer alone."""
    y: VariableName | None = None
    """Plot this variable on the y axis, in place of the axis's own."""
    legend: Text | None = None
    """What this layer's style means, for the legend."""


class Lines(Computed):
    style: Annotated[str, one_of("solid", "dashed", "dotted", "dashdot")] | None = None
    """The line style."""


class LabelPlace(Section):
    value: Scalar
    """The curve, by its value."""
    x: Finite | None = None
    """Put the label where the curve has this x."""
    y: Finite | None = None
    """Put the label where the curve has this y."""
    text: Text | None = None
    """Print this in place of the value."""

    def faults(self) -> Iterable[InitErrorDetails]:
        if self.x is not None and self.y is not None:
            yield fault(("y",), "give x or y, not both: the label sits on its curve")


class Curves(Lines):
    var: VariableName
    """The variable that differs from curve to curve."""
    values: list[VariableValue] = Field(min_length=1, max_length=MAX_CURVES)
    """One value for each curve."""
    key: list[VariableValue] | None = None
    """The curves drawn heavier, and labeled first. By default, round values in a large family."""
    labels: list[LabelPlace] = []
    """Overrides for single labels. The others are placed automatically."""

    @field_validator("values")
    @classmethod
    def _distinct(cls, values: list[Value]) -> list[Value]:
        refuse(fault((i,), "this value is listed twice") for i, value in enumerate(values) if values.index(value) < i)
        return values

    @field_validator("key")
    @classmethod
    def _among_the_values(cls, key: list[Value], info: ValidationInfo) -> list[Value]:
        values = info.data.get("values", key)
        refuse(fault((i,), "a key curve must be one of the values") for i, v in enumerate(key) if v not in values)
        return key


class Curve(Lines):
    label: Text | None = None
    """The words beside the curve."""


class Point(Section):
    at: Given
    """The point's coordinates. The model computes one that is left out."""
    label: Text | None = None
    """The words beside the marker."""


class Markers(Computed):
    points: list[Point] = Field(min_length=1, max_length=MAX_ENTRIES)
    """The points to mark."""
    marker: Annotated[str, one_of("circle", "square", "triangle", "diamond")] | None = None
    """The markers' shape."""


class Note(Section):
    text: Text
    """The words."""
    at: Given
    """The point that they refer to. The model computes a coordinate that is left out."""


class Layer(Section):
    curves: Curves | None = None
    """A family of curves."""
    curve: Curve | None = None
    """A single curve."""
    markers: Markers | None = None
    """Marked points."""
    note: Note | None = None
    """Words that point to a place on the chart."""

    def faults(self) -> Iterable[InitErrorDetails]:
        if len(self.model_fields_set) != 1:
            kinds = listing(type(self).model_fields, "or")
            yield fault((), f'a layer is one of {kinds}; start each with its own "- "')

    @property
    def kind(self) -> str:
        return next(iter(self.model_fields_set))

    @property
    def curve_count(self) -> int:
        return len(self.curves.values) if self.curves else int(self.curve is not None)
