"""The keys of a nomogram's scales."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Annotated

from pydantic import Field, PlainValidator, ValidationInfo
from pydantic_core import InitErrorDetails

from chartgen.errors import InputError, KeyPath, quoted
from chartgen.models.value import Value, Word
from chartgen.spec.axes import AxisRange, NumericName, ScaleKind, unit_of_the_first
from chartgen.spec.fields import (
    VALUES_SCHEMA,
    Text,
    VariableName,
    VariableUnit,
    model_in_scope,
    read_with,
    readable_variable,
    scalar,
)
from chartgen.spec.section import Section, invalid, refuse
from chartgen.units import Unit

FEWEST_SCALES, MOST_SCALES = 2, 9
_MOST_VALUES = 60


class NamedValue(Section):
    value: Annotated[Value, read_with(lambda typed: typed, VALUES_SCHEMA["additionalProperties"])]
    """A number, or a word such as a food."""
    name: Text | None = None
    """Print this in place of the value."""


def _read_values(data: object, info: ValidationInfo) -> list[NamedValue]:
    """A list of values, or a mapping from their names to them."""
    if not isinstance(data, list | dict) or not 2 <= len(data) <= _MOST_VALUES:
        raise InputError(
            f"expected 2 to {_MOST_VALUES} values, as in [28, 38, 48] or {{small: 28, large: 48}}, found {quoted(data)}"
        )
    variable = readable_variable(info)
    values: list[NamedValue] = []
    errors = []
    entries = data.items() if isinstance(data, dict) else enumerate(data)
    for key, typed in entries:
        if isinstance(data, dict):
            typed = {"name": key, "value": typed}
        elif not (isinstance(typed, dict) and "value" in typed):
            typed = {"value": typed}
        named = NamedValue.model_validate(typed, context=info.context)
        if variable is None:
            continue
        try:
            text = named.value if variable.takes_collections else scalar(named.value)
            value = variable.read(text, info.data["unit"])
            if any(value == earlier.value for earlier in values):
                raise InputError("this value is listed twice")
            if not isinstance(value, Word) and abs(value) > 1e30:
                raise InputError(f"expected a finite number, found {quoted(text)}")
            values.append(named.model_copy(update={"value": value}))
        except InputError as error:
            errors.append(invalid((key,), str(error)))
    refuse(errors)
    return values


class BackScale(Section):
    var: NumericName
    """A variable that follows from the scale's own alone."""
    unit: VariableUnit | None = None
    """Its unit."""
    title: Text | None = None
    """Replaces its name."""


def _read_back(data: object, info: ValidationInfo) -> BackScale:
    return BackScale.model_validate({"var": data} if isinstance(data, str) else data, context=info.context)


_VALUES_SCHEMA = {"anyOf": [{"type": "array", "items": VALUES_SCHEMA["additionalProperties"]}, VALUES_SCHEMA]}


class NomogramScale(Section):
    var: VariableName
    """The variable along the scale."""
    unit: VariableUnit | None = None
    """The scale's unit, and that of its bare numbers."""
    second_unit: VariableUnit | None = None
    """Another unit, for the scale's other side."""
    back: Annotated[BackScale, PlainValidator(_read_back, json_schema_input_type=BackScale | str)] | None = None
    """Another variable, for the scale's other side."""
    scale: ScaleKind = "linear"
    """Whether equal steps or equal ratios should get equal room, as far as the relation allows."""
    range: AxisRange | None = None
    """The lowest and the highest value. A scale that follows from the others needs none, and is clipped by one."""
    values: Annotated[list[NamedValue], read_with(_read_values, _VALUES_SCHEMA)] = []
    """The only values that get a tick: `[28, 38, 48]`, or with names, `{small: 28, large: 48}`."""
    title: Text | None = None
    """Replaces the variable's name."""

    @property
    def has_words(self) -> bool:
        return any(isinstance(named.value, Word) for named in self.values)

    @property
    def span(self) -> Sequence[float]:
        """Its ends in SI, if they are stated."""
        numbers = [named.value for named in self.values if isinstance(named.value, float)]
        return self.range or ([min(numbers), max(numbers)] if numbers else [])

    @property
    def is_bounded(self) -> bool:
        return bool(self.range or self.values)

    @property
    def typed_unit(self) -> Unit:
        return self.unit or unit_of_the_first(self.span)

    def conflicts(self) -> Iterable[InitErrorDetails]:
        if self.back and self.second_unit:
            yield invalid(("back",), 'a scale has only two sides; remove "back" or "second_unit"', at_key=True)
        if self.has_words:
            if not all(isinstance(named.value, Word) for named in self.values):
                yield invalid(("values",), "the values must be all words or all numbers")
            for key in ("range", "second_unit", "back"):
                if getattr(self, key):
                    yield invalid((key,), f'a scale of words has no "{key}"', at_key=True)
            return
        for index, named in enumerate(self.values):
            if self.range and isinstance(named.value, float) and not self.range[0] <= named.value <= self.range[1]:
                yield invalid(("values",), f"value {index + 1} lies outside the range")


class GridScale(Section):
    grid: list[NomogramScale] = Field(min_length=2, max_length=2)
    """Two inputs that share one scale. Each has a family of lines, and the mark goes where two lines cross."""

    def conflicts(self) -> Iterable[InitErrorDetails]:
        for index, scale in enumerate(self.grid):
            if not scale.is_bounded:
                yield invalid(("grid", index), 'each variable of a grid needs a "range" or "values"')
            for key in ("second_unit", "back"):
                if getattr(scale, key):
                    yield invalid(("grid", index, key), f'a grid has no room for "{key}"', at_key=True)


def _read_scale(data: object, info: ValidationInfo) -> NomogramScale | GridScale:
    if isinstance(data, dict) and "grid" in data:
        return GridScale.model_validate(data, context=info.context)
    scale = NomogramScale.model_validate(data, context=info.context)
    model = model_in_scope(info)
    if model and not model.by_name[scale.var].bounds and not scale.values:
        refuse([invalid(("var",), f'{scale.var} is not a number, so its scale needs a list of "values"')])
    return scale


AnyScale = Annotated[
    NomogramScale | GridScale, PlainValidator(_read_scale, json_schema_input_type=NomogramScale | GridScale)
]


def each_scale(scales: Sequence[NomogramScale | GridScale]) -> Iterator[tuple[KeyPath, NomogramScale]]:
    """Every scale with its path in the spec. A grid gives its two."""
    for index, scale in enumerate(scales):
        if isinstance(scale, GridScale):
            for number, of_the_grid in enumerate(scale.grid):
                yield ("scales", index, "grid", number), of_the_grid
        else:
            yield ("scales", index), scale


def errors_among(
    scales: Sequence[NomogramScale | GridScale], steps: Sequence[Sequence[str]], given: Iterable[str]
) -> Iterator[InitErrorDetails]:
    """The errors of scales that do not go with each other, with the steps or with the fixed values."""
    listed = list(each_scale(scales))
    places = [(scale.var, (*path, "var")) for path, scale in listed]
    names = [name for name, _ in places]
    places += [(scale.back.var, (*path, "back")) for path, scale in listed if scale.back]
    if len(listed) > MOST_SCALES or len(places) < FEWEST_SCALES:
        yield invalid(("scales",), f"a nomogram has {FEWEST_SCALES} to {MOST_SCALES} scales, not {len(listed)}")
    seen = set()
    for name, path in places:
        if name in seen:
            yield invalid(path, f"{name} has a scale already; to read it twice, name it in two of the `steps`")
        if name in given:
            yield invalid(("given", name), f"{name} is on a scale, so it cannot be fixed")
        seen.add(name)
    for number, step in enumerate(steps):
        for index, name in enumerate(step):
            if name not in names:
                yield invalid(("steps", number, index), f'{name} has no scale; add one to "scales"')
            elif name in step[:index]:
                yield invalid(("steps", number, index), f"{name} is in this step already")
