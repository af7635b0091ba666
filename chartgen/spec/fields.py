"""The kinds of value in a spec.

Variables and their values are checked here, against the model in the validation context, so that one pass finds the
errors of form and the errors of meaning together.
"""

import math
import re
import unicodedata
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Annotated, Any

from pydantic import (
    PlainValidator,
    ValidationInfo,
    WithJsonSchema,
)

from chartgen import markup
from chartgen.errors import BadParts, InputError, keyword, quoted, suggestion
from chartgen.language import mapped
from chartgen.models.model import Model
from chartgen.models.solving.solve import Wanted, read_wanted
from chartgen.models.value import Value, Word
from chartgen.models.variable import Variable
from chartgen.spec.document import MAX_TEXT, TOO_LONG
from chartgen.spec.section import invalid, refuse
from chartgen.units import ONE, Unit, parse_number

SCALAR_SCHEMA = {"type": ["number", "string"]}
VALUES_SCHEMA: dict[str, Any] = {
    "type": "object",
    "additionalProperties": {"type": ["number", "string", "array", "object"]},
}
_SWITCH_WORDS = dict.fromkeys(("true", "yes", "on", "1"), True) | dict.fromkeys(("false", "no", "off", "0"), False)


def scalar(value: object) -> str:
    if not isinstance(value, str):
        raise InputError(f"expected a single value, found {quoted(value)}")
    return value


def one_of(*words: str) -> PlainValidator:
    def read(value: object, info: ValidationInfo) -> str:
        if keyword(scalar(value)) not in words:
            raise InputError(f"unknown {info.field_name} {quoted(value)}; {suggestion(keyword(value), words)}")
        return keyword(value)

    return PlainValidator(read, json_schema_input_type=Annotated[str, WithJsonSchema({"enum": list(words)})])


def _plain_text(value: object) -> str:
    if not isinstance(value, str):
        raise InputError(f"expected text, found {quoted(value)}; put text with brackets or colons in quotes")
    if len(value) > MAX_TEXT:
        raise InputError(TOO_LONG)
    text = mapped(as_printed, value)
    for character in text:
        if unicodedata.category(character) in ("Cc", "Cs"):  # control characters, and halves of surrogate pairs
            code = f"U+{ord(character):04X}"
            raise InputError(f"{code} cannot be printed; put text that holds a backslash in single quotes")
    return text


def as_printed(text: str) -> str:
    """One line, with composed accents and without the invisible characters that pasting brings along."""
    text = re.sub("[\xad\u200b\u200e\u200f\u2060\ufeff]", "", unicodedata.normalize("NFC", text))
    return re.sub(r"[^\S\xa0]+", " ", text).strip()


def _text(value: object) -> markup.Markup:
    if isinstance(value, dict) and list(value) == ["math"]:
        text = _plain_text(value["math"])
        if re.sub(r"\\.", "", text).count("$") % 2:
            raise InputError(r"a $ opens mathematics that is not closed; write \$ for the sign itself")
        return text
    return mapped(markup.plain, _plain_text(value))


def _finite(value: object) -> float:
    number = parse_number(scalar(value))
    if not math.isfinite(number):
        raise InputError(f"expected a finite number, found {quoted(value)}")
    return number


def _positive(value: object) -> float:
    if (number := _finite(value)) <= 0:
        raise InputError(f"expected a number above 0, found {quoted(value)}")
    return number


def read_points(value: object) -> float:
    """A size of type or the width of a line, with or without its unit."""
    return _positive(re.sub(r"(?i) *(pt|points?)$", "", scalar(value)))


def _color(value: object) -> str:
    from PIL import ImageColor

    if value is None or not scalar(value).strip():
        raise InputError('expected a color; put one such as "#1f77b4" in quotes, since # starts a comment')
    typed = keyword(value).replace(" ", "")
    if re.fullmatch(r"#?[0-9a-f]{6}", typed):
        return "#" + typed.removeprefix("#")
    if re.fullmatch(r"#[0-9a-f]{3}", typed):
        return "#" + "".join(2 * digit for digit in typed[1:])
    if typed not in ImageColor.colormap:
        hint = suggestion(typed, ImageColor.colormap)
        raise InputError(f'unknown color {quoted(value)}; {hint} (or write "#1f77b4")')
    return "#" + bytes(ImageColor.getrgb(typed)).hex()


def _switch(value: object) -> bool:
    if keyword(value) not in _SWITCH_WORDS:
        raise InputError(f"expected true or false, found {quoted(value)}")
    return _SWITCH_WORDS[keyword(value)]


def whole_number(lowest: int, highest: int) -> PlainValidator:
    def read(value: object) -> int:
        number = _finite(value)
        if not number.is_integer() or not lowest <= number <= highest:
            raise InputError(f"expected a whole number from {lowest} to {highest}, found {quoted(value)}")
        return int(number)

    return read_with(read, {"type": "integer", "minimum": lowest, "maximum": highest})


def model_in_scope(info: ValidationInfo) -> Model | None:
    return info.context.model if info.context else None


def sibling_variable(info: ValidationInfo) -> Variable | None:
    """The variable that the section's `var` names, if that is in order."""
    model = model_in_scope(info)
    return model.by_name.get(info.data.get("var", "")) if model and info.data else None


def _variable_name(value: object, info: ValidationInfo) -> str:
    model = model_in_scope(info)
    return model.variable(scalar(value)).name if model else keyword(scalar(value))


def readable_variable(info: ValidationInfo) -> Variable | None:
    """The section's variable, unless its `unit` was refused: every bare number would then be refused too."""
    return sibling_variable(info) if info.data and "unit" in info.data else None


def _variable_value(value: object, info: ValidationInfo) -> Value:
    variable = readable_variable(info)
    if variable and variable.reader:
        return variable.read(value)
    return variable.read(scalar(value), info.data["unit"]) if variable else scalar(value)


def _variable_unit(value: object, info: ValidationInfo) -> Unit:
    variable = sibling_variable(info)
    return variable.read_unit(scalar(value)) if variable else ONE


def _wanted(value: object, info: ValidationInfo) -> Wanted:
    model = model_in_scope(info)
    return read_wanted(model, scalar(value)) if model else Wanted(scalar(value))


def _mapping(data: object) -> dict[str, object]:
    if not isinstance(data, dict):
        raise InputError(f"expected variables and their values, as in {{name: value}}, found {quoted(data)}")
    return data


def _read_given(data: object, info: ValidationInfo) -> dict[str, Value]:
    return values_of(model_in_scope(info), _mapping(data))


def read_point(data: object, info: ValidationInfo) -> dict[str, Value]:
    """A bare number is in the unit of its axis, or of its family of curves."""
    return values_of(model_in_scope(info), _mapping(data), info.context.units if info.context else {})


def _read_error_bars(data: object, info: ValidationInfo) -> dict[str, float]:
    model = model_in_scope(info)
    if model is None:
        return {}
    assert info.context
    reaches = {}
    errors = []
    for name, typed in _mapping(data).items():
        try:
            variable = model.variable(name)
            reaches[variable.name] = read_difference(variable, scalar(typed), unit_among(info.context.units, variable))
        except InputError as error:
            errors.append(invalid((name,), str(error)))
    refuse(errors)
    return reaches


def read_difference(variable: Variable, typed: str, unit: Unit | None) -> float:
    """Read a difference between two values, in SI and not below 0. So 1 °F is 5/9 K here, and not −17 °C."""
    unit = unit or variable.unit
    if variable.dimension == "temperature":
        variable = replace(variable, dimension="temperature difference")
    difference = variable.read_number(typed, unit and replace(unit, offset=0.0))
    if not 0 <= difference < math.inf:
        raise InputError(f"expected a number of 0 or more, found {quoted(typed)}")
    return difference


def unit_among(units: Mapping[str, str], variable: Variable) -> Unit | None:
    """The unit that `units` gives a bare number of the variable. A built-in share has none: it is always a fraction."""
    if variable.name in units and (variable.dimension != "share" or variable.is_own):
        with suppress(InputError):  # the axis has an error of its own
            return variable.read_unit(units[variable.name])
    return None


def values_of(model: Model | None, data: dict[str, object], units: Mapping[str, str] | None = None) -> dict[str, Value]:
    """Read each typed value as its variable takes it. `units` are those of bare numbers, by variable."""
    if model is None:
        return {}
    values: dict[str, Value] = {}
    errors = []
    for name, typed in data.items():
        variable = None
        try:
            variable = model.variable(name)
            if variable.name in values:
                raise InputError(f"{variable.name} is given twice; keep one")
            unit = unit_among(units or {}, variable)
            values[variable.name] = variable.read(typed if variable.takes_collections else scalar(typed), unit)
        except BadParts as error:
            errors += [invalid((name, *bad.path), bad.message) for bad in error.diagnostics]
        except InputError as error:
            errors.append(invalid((name,), str(error), at_key=variable is None))
    refuse(errors)
    return values


def refuse_namesakes(values: list[Value]) -> list[Value]:
    """A reader could not tell two foods or rules of one name apart."""
    first_by_name: dict[str, Value] = {}
    errors = []
    for index, value in enumerate(values):
        if isinstance(value, Word) and first_by_name.setdefault(str(value), value) != value:
            errors.append(
                invalid((index,), f"another value is called {quoted(value)} too; give each a name of its own")
            )
    refuse(errors)
    return values


def read_with(function: Callable[..., Any], schema: dict[str, Any]) -> PlainValidator:
    """Let `function` read a key's value, and describe the key to editors by the JSON `schema`."""
    return PlainValidator(function, json_schema_input_type=Annotated[object, WithJsonSchema(schema)])


_SCALARS_SCHEMA = {"type": "object", "additionalProperties": SCALAR_SCHEMA}
_MATH_SCHEMA = {"type": "object", "properties": {"math": {"type": "string"}}, "additionalProperties": False}

Text = Annotated[markup.Markup, read_with(_text, {"anyOf": [SCALAR_SCHEMA, _MATH_SCHEMA]})]
Mathematics = Annotated[str, read_with(lambda value: _plain_text(value).replace("$", r"\$"), SCALAR_SCHEMA)]
Scalar = Annotated[str, read_with(scalar, SCALAR_SCHEMA)]
Color = Annotated[str, read_with(_color, {"type": "string"})]
Switch = Annotated[bool, read_with(_switch, {"type": "boolean"})]
Finite = Annotated[float, read_with(_finite, SCALAR_SCHEMA)]
Positive = Annotated[float, read_with(_positive, SCALAR_SCHEMA)]
VariableName = Annotated[str, read_with(_variable_name, {"type": "string"})]
VariableValue = Annotated[Value, read_with(_variable_value, VALUES_SCHEMA["additionalProperties"])]
VariableUnit = Annotated[Unit, read_with(_variable_unit, {"type": "string"})]
Shown = Annotated[Wanted, read_with(_wanted, {"type": "string"})]
Given = Annotated[dict[str, Value], read_with(_read_given, VALUES_SCHEMA)]
Coordinates = Annotated[dict[str, Value], read_with(read_point, VALUES_SCHEMA)]
ErrorBars = Annotated[dict[str, float], read_with(_read_error_bars, _SCALARS_SCHEMA)]
