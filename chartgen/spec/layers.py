"""The keys of the layers that a panel draws."""

import math
from collections import ChainMap
from collections.abc import Iterable
from contextlib import suppress
from itertools import product
from typing import Annotated, Any

from pydantic import Field, ValidationInfo, field_validator
from pydantic_core import InitErrorDetails

from chartgen.errors import InputError, listing, quoted
from chartgen.models.value import Value
from chartgen.spec.document import MAX_CURVES, MAX_ENTRIES, MAX_POINTS
from chartgen.spec.fields import (
    SCALAR_SCHEMA,
    VALUES_SCHEMA,
    Color,
    Coordinates,
    ErrorBars,
    Finite,
    Given,
    Scalar,
    Shown,
    Switch,
    Text,
    VariableName,
    VariableUnit,
    VariableValue,
    model_in_scope,
    one_of,
    read_point,
    read_points,
    read_with,
    refuse_namesakes,
    values_of,
)
from chartgen.spec.own_model import ModelChoice, ModelSection
from chartgen.spec.section import Scope, Section, invalid, refuse

_THINNEST, _THICKEST = 0.1, 6  # pt
Y_AXIS = "the y axis"  # among the units in scope, where it can be no variable's name


class Computed(ModelSection):
    model: ModelChoice | None = None
    """Another model than the panel's, with variables of the same names as the axes."""
    given: Given = {}
    """Values that hold for this layer alone."""
    y: VariableName | None = None
    """Plot this variable on the y axis, in place of the axis's own."""

    @classmethod
    def _units_in(cls, data: dict[str, Any], scope: Scope) -> dict[str, str]:
        if scope.model and Y_AXIS in scope.units and "y" in data:
            with suppress(InputError):
                return {scope.model.variable(data["y"]).name: scope.units[Y_AXIS]}
        return {}


class Styled(Computed):
    legend: Text | None = None
    """What this layer's style means, for the legend."""
    color: Color | None = None
    """A name such as `firebrick`, or a code such as `"#1f77b4"`."""


def _read_width(typed: object) -> float:
    if not _THINNEST <= (width := read_points(typed)) <= _THICKEST:
        raise InputError(f"expected a width from {_THINNEST} to {_THICKEST} pt, found {quoted(typed)}")
    return width


class Lines(Styled):
    style: Annotated[str, one_of("solid", "dashed", "dotted", "dashdot")] | None = None
    """The line style."""
    width: Annotated[float, read_with(_read_width, SCALAR_SCHEMA)] | None = None
    """The width of its heavier lines, in points at the usual size of type."""
    band: Switch = False
    """Shade where each curve may lie, given the uncertainty in h."""


class LabelPlace(Section):
    value: Scalar
    """The curve, by its value."""
    x: Finite | None = None
    """Put the label where the curve has this x."""
    y: Finite | None = None
    """Put the label where the curve has this y."""
    text: Text | None = None
    """Print this in place of the value."""
    remark: Text | None = None
    """Print this after the value, in parentheses."""

    def conflicts(self) -> Iterable[InitErrorDetails]:
        if self.x is not None and self.y is not None:
            yield invalid(("y",), "give x or y, not both: the label sits on its curve")


class Curves(Lines):
    var: VariableName
    """The variable that differs from curve to curve."""
    unit: VariableUnit | None = None
    """The unit of the labels, and of bare numbers among the values."""
    values: list[VariableValue] = Field(default=[], min_length=1, max_length=MAX_CURVES)
    """One value for each curve. By default, round values whose curves can be told apart."""
    key: list[VariableValue] | None = None
    """The curves drawn heavier, and labeled first. By default, round values in a large family."""
    labels: list[LabelPlace] = []
    """Overrides for single labels. The others are placed automatically."""

    @field_validator("values")
    @classmethod
    def _distinct(cls, values: list[Value]) -> list[Value]:
        repeats = [index for index, value in enumerate(values) if value in values[:index]]
        refuse(invalid((index,), "this value is listed twice") for index in repeats)
        return refuse_namesakes(values)

    @field_validator("key")
    @classmethod
    def _among_the_values(cls, key: list[Value], info: ValidationInfo) -> list[Value]:
        values = info.data.get("values", key)
        strangers = [index for index, value in enumerate(key) if value not in values]
        refuse(invalid((index,), "a key curve must be one of the values") for index in strangers)
        return key


class Curve(Lines):
    label: Text | None = None
    """The words beside the curve."""


class Point(Section):
    at: Coordinates
    """The point's coordinates. The model computes one that is left out. A bare number is in its axis's unit."""
    error: ErrorBars = {}
    """How far an error bar reaches to each side, by the variable of its axis."""
    label: Text | None = None
    """The words beside the marker."""
    show: list[Shown] = []
    """Variables whose values at this point join the words, such as `time:min`."""


def _read_each(data: object, info: ValidationInfo) -> list[Point]:
    if not isinstance(data, dict) or not all(isinstance(values, list) and values for values in data.values()):
        raise InputError("expected a list of values for each variable, as in {fo: [0.1, 0.2]}")
    scope: Scope = info.context or Scope()
    scope.points += math.prod(map(len, data.values()))
    if scope.points > MAX_POINTS:  # before an alias can multiply the work
        raise InputError(f"the spec has more than the limit of {MAX_POINTS:,} points")
    lists = [[read_point({name: value}, info) for value in values] for name, values in data.items()]
    return [Point.model_construct(at=dict(ChainMap(*combination))) for combination in product(*lists)]


_ANY_VALUE = VALUES_SCHEMA["additionalProperties"]  # a food or a rule may be a mapping, and stages are a list
_EACH_SCHEMA = {"type": "object", "additionalProperties": {"type": "array", "items": _ANY_VALUE}}


class LogOptions(Section):
    unit: Scalar | None = None
    """The unit of its temperatures."""
    time_unit: Scalar | None = None
    """The unit of its elapsed time."""
    dates: Scalar | None = None
    """The order within its dates: dmy, mdy or ymd."""


class Markers(Styled):
    points: list[Point] = Field(default=[], max_length=MAX_ENTRIES)
    """The points to mark."""
    each: Annotated[list[Point], read_with(_read_each, _EACH_SCHEMA)] = []
    """Lists of values by variable: a point is computed for every combination of them."""
    file: Scalar | None = None
    """A CSV or xlsx table of points, or a logger's file, seen from this spec's folder."""
    headings: dict[str, Scalar] = {}
    """By the variable of each axis, the heading of its column in the file, where that is not the variable's name."""
    error: dict[str, Scalar] = {}
    """By the variable of an axis: how far every point's error bar reaches to each side, or the heading of a column."""
    log: LogOptions | None = None
    """What settles the doubts of a logger's file."""
    marker: Annotated[str, one_of("circle", "square", "triangle", "diamond")] | None = None
    """The markers' shape."""

    def conflicts(self) -> Iterable[InitErrorDetails]:
        if not (self.points or self.each or self.file):
            yield invalid((), 'markers need "points" or "each", or a "file"')
        for key in ("headings", "log"):
            if getattr(self, key) and not self.file:
                yield invalid((key,), f'"{key}" needs a "file"', at_key=True)


class Remark(Computed):
    text: Text = ""
    """The words."""
    show: list[Shown] = []
    """Variables whose computed values join the words, such as `time:min`."""

    def conflicts(self) -> Iterable[InitErrorDetails]:
        if not self.text and not self.show:
            yield invalid((), '"text" is missing')


class Note(Remark):
    at: Coordinates
    """The point that the words refer to. The model computes a coordinate that is left out."""


class Interval(Remark):
    start: Coordinates
    """The point at which the interval starts."""
    end: Coordinates
    """The point at which it ends."""


class Example(ModelSection):
    """A worked example. Every key but these is a variable, with its value."""

    model: ModelChoice | None = None
    """Another model than the panel's, such as one in real units."""
    given: Coordinates = {}
    """The variables, if they are not written as keys of the example itself."""
    find: list[Shown] = []
    """Further answers to print, such as `time:min`."""
    printed: Coordinates = {}
    """The values that a source prints, to show beside the computed ones."""


def _read_example(data: object, info: ValidationInfo) -> Example:
    if not isinstance(data, dict):
        raise InputError(f"expected the example's variables and their values, found {quoted(data)}")
    own = {key: value for key, value in data.items() if key in Example.model_fields}
    if isinstance(own.get("find"), str):
        own["find"] = [own["find"]]
    example = Example.model_validate(own, context=info.context)
    model = example.model or model_in_scope(info)
    scope = info.context or Scope()
    values = values_of(model, {key: value for key, value in data.items() if key not in own}, scope.units)
    refuse(
        invalid((name,), f"{name} has another value in this example's `given`; keep one")
        for name, value in values.items()
        if example.given.get(name, value) != value
    )
    return example.model_copy(update={"given": example.given | values})


_EXAMPLE_SCHEMA = {
    "type": "object",
    "properties": {"given": VALUES_SCHEMA, "printed": VALUES_SCHEMA, "find": {"type": ["array", "string"]}},
    "additionalProperties": _ANY_VALUE,
}


def _read_limit(data: object, info: ValidationInfo) -> dict[str, Value]:
    if not (model := model_in_scope(info)):
        return {}
    if not model.limit:
        raise InputError(f"the {model.name} model knows no rules; use the product model")
    if isinstance(data, dict) and model.limit.rule in data:  # the rule, with further values
        return values_of(model, data)
    return values_of(model, {model.limit.rule: data})


RuleValues = Annotated[dict[str, Value], read_with(_read_limit, {"type": ["string", "object", "array"]})]


class Layer(Section):
    curves: Curves | None = None
    """A family of curves."""
    curve: Curve | None = None
    """A single curve."""
    markers: Markers | None = None
    """Marked points."""
    note: Note | None = None
    """Words that point to a place on the chart."""
    interval: Interval | None = None
    """A dimension line for the distance along x between two points."""
    example: Annotated[Example, read_with(_read_example, _EXAMPLE_SCHEMA)] | None = None
    """A worked example, traced with arrows: its variables, and optionally `model`, `find` and `printed`."""
    limit: RuleValues | None = None
    """A cooling rule. The curves are marked where the product meets it, and where it does not."""

    def conflicts(self) -> Iterable[InitErrorDetails]:
        if len(self.model_fields_set) != 1:
            kinds = listing(type(self).model_fields, "or")
            yield invalid((), f'a layer is one of {kinds}; start each with its own "- "')

    @property
    def kind(self) -> str:
        return next(iter(self.model_fields_set))

    @property
    def curve_count(self) -> int:
        if self.curves:
            return max(len(self.curves.values), 1)
        return 1 if self.curve else 0

    @property
    def point_count(self) -> int:
        if self.markers:
            return len(self.markers.points) + len(self.markers.each)
        return 0 if self.curve_count else 1
