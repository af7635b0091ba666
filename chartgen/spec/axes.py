"""The keys of an axis and of an enlarged panel."""

import math
import re
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Annotated

from pydantic import AfterValidator, Field, ValidationInfo, field_validator
from pydantic_core import InitErrorDetails

from chartgen.errors import InputError, quoted
from chartgen.language import phrase
from chartgen.spec.fields import (
    SCALAR_SCHEMA,
    Finite,
    Positive,
    Switch,
    Text,
    VariableName,
    VariableUnit,
    model_in_scope,
    one_of,
    read_with,
    readable_variable,
    scalar,
    sibling_variable,
)
from chartgen.spec.section import Section, invalid
from chartgen.units import ONE, Unit, parse_number
from chartgen.units.numbers import leading_number, plain_text

_MOST_TICKS = 100


def unit_of_the_first(numbers: Sequence[float]) -> Unit:
    """The unit in which the first number was typed, if it had one."""
    if not numbers:
        return ONE
    return getattr(numbers[0], "unit", None) or ONE


def _two_ends(ends: list[float]) -> list[float]:
    if len(ends) != 2:
        raise InputError("a range is two numbers, as in [0, 10]")
    if abs(ends[1] - ends[0]) <= 1e-9 * max(map(abs, ends)):
        raise InputError("the two ends of a range must differ")
    if any(0 < abs(end) < 1e-30 or abs(end) > 1e30 for end in ends):
        raise InputError("the size of a range's ends must lie between 1e-30 and 1e30")
    if ends[0] > ends[1]:
        raise InputError("a range runs from the lower number to the higher; `reverse: true` turns an axis round")
    return ends


def _on_the_axis(value: object, info: ValidationInfo) -> float:
    variable = readable_variable(info)
    try:
        number = variable.read_number(scalar(value), info.data["unit"]) if variable else parse_number(scalar(value))
    except InputError:
        if variable or not re.search(r"\d", scalar(value)):
            raise
        return math.nan  # it cannot be judged until the variable and the unit are mended
    if not math.isfinite(number):
        raise InputError(f"expected a finite number, found {quoted(value)}")
    return number


def _numeric(name: str, info: ValidationInfo) -> str:
    if (model := model_in_scope(info)) and not model.by_name[name].bounds:
        raise InputError(f"{name} is not a number, so it cannot be an axis; it can be a family of curves")
    return name


def _possible(ends: list[float], info: ValidationInfo) -> list[float]:
    """Refuse a range that the scale cannot show, or that starts where the variable has no values."""
    unit = info.data.get("unit") or unit_of_the_first(ends)
    origin = info.data.get("origin")
    if origin is not None and ends[0] <= origin <= ends[1]:
        raise InputError("the range must lie to one side of the origin")
    if info.data.get("scale") == "log" and origin is None and unit.from_si(ends[0]) <= 0:
        raise InputError("the range of a log scale must lie above 0")
    variable = sibling_variable(info)
    if variable is None or variable.bounds is None:
        return ends
    # The valid range of a user's own variable need not be round, so its axis may reach beyond it.
    is_too_low = ends[1] <= variable.bounds.low if variable.is_own else ends[0] < variable.bounds.low
    if is_too_low or ends[0] >= variable.bounds.high:
        start = unit.from_si(ends[0])
        raise InputError(f"the range cannot start at {start:g}: {variable.name} is {variable.allowed(unit)}")
    return ends


AxisValue = Annotated[float, read_with(_on_the_axis, SCALAR_SCHEMA)]
AxisRange = Annotated[list[AxisValue], AfterValidator(_two_ends), AfterValidator(_possible)]
NumericName = Annotated[VariableName, AfterValidator(_numeric)]
Range = Annotated[list[Finite], AfterValidator(_two_ends)]
ScaleKind = Annotated[str, one_of("linear", "log")]


class Axis(Section):
    var: NumericName
    """The variable along the axis."""
    unit: VariableUnit | None = None
    """The axis's unit, and that of its bare numbers."""
    scale: ScaleKind = "linear"
    """Linear or logarithmic."""
    origin: AxisValue | None = None
    """A log scale measures the distance from this value, such as the medium's temperature."""
    range: AxisRange = []
    """The lowest and the highest value. By default it follows the curves, or is the model's typical one."""
    breaks: list[AxisValue] = Field(default=[], max_length=8)
    """Values at which the scale changes, for a segmented axis."""
    shares: list[Positive] = []
    """The relative lengths of the segments. They are equal by default."""
    reverse: Switch = False
    """Put the highest value at the left or the bottom."""
    title: Text | None = None
    """Replaces the axis title. The unit is added."""
    ticks: list[AxisValue] = Field(default=[], max_length=_MOST_TICKS)
    """The values that get a number and a grid line."""
    tick_step: Positive | None = None
    """Or the step between those, in the axis's unit."""
    grid: Annotated[str, one_of("fine", "major", "none")] | None = None
    """`major` has lines only at the numbers, as a figure has by default."""
    second_unit: VariableUnit | None = None
    """Another unit, for a second axis on the frame's other side."""

    @field_validator("breaks")
    @classmethod
    def _rising(cls, breaks: list[float], info: ValidationInfo) -> list[float]:
        low, high = info.data.get("range") or (-math.inf, math.inf)
        if any(a >= b for a, b in pairwise([low, *breaks, high])):
            raise InputError("breaks must rise, and lie inside the range")
        return breaks

    @property
    def typed_unit(self) -> Unit:
        return self.unit or unit_of_the_first(self.range)

    def conflicts(self) -> Iterable[InitErrorDetails]:
        if self.breaks and not self.range:
            yield invalid(("breaks",), 'breaks need a "range"', at_key=True)
        if self.ticks and self.tick_step:
            yield invalid(("tick_step",), 'give "ticks" or "tick_step", not both', at_key=True)
        for index, tick in enumerate(self.ticks):
            if self.range and not self.range[0] <= tick <= self.range[1]:
                yield invalid(("ticks", index), "this tick lies outside the range")
        if self.origin is not None and self.scale != "log":
            yield invalid(("origin",), "an origin needs `scale: log`")
        if self.shares and len(self.shares) != len(self.breaks) + 1:
            yield invalid(("shares",), f"give one share for each of the {len(self.breaks) + 1} segments")
        elif self.shares and min(self.shares) < 0.04 * sum(self.shares):
            yield invalid(("shares",), "each segment needs at least 4 % of the axis")


class Enlargement(Section):
    x: Range
    """The part of the x axis to enlarge, in its unit."""
    y: Range
    """The part of the y axis to enlarge, in its unit."""
    y_scale: ScaleKind | None = None
    """Linear or logarithmic, if not as on the chart."""
    title: Text = "Enlarged"
    """The heading of the enlarged panel."""

    @property
    def printed_title(self) -> str:
        return self.title if "title" in self.model_fields_set else phrase("chart.enlarged")


def unit_as_typed(section: object) -> str | None:
    """The unit of an axis or a family that is not validated yet: its `unit`, or else that of its first number."""
    if not isinstance(section, dict):
        return None
    numbers = section.get("range") or section.get("values")
    unit_of_a_number = None
    if numbers and isinstance(numbers, list):
        try:
            _, unit_of_a_number = leading_number(plain_text(numbers[0]))
        except InputError:
            return None
    if "unit" in section:
        return str(section["unit"])
    return unit_of_a_number or None
