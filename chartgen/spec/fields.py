"""The kinds of value in a spec.

Variables and their values are checked here, against the model in the validation context, so that one pass finds the
errors of form and the errors of meaning together.
"""

import math
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from typing import Annotated, Any, Self

from pydantic import (
    BaseModel,
    ConfigDict,
    ModelWrapValidatorHandler,
    PlainValidator,
    ValidationError,
    ValidationInfo,
    WithJsonSchema,
    model_validator,
)
from pydantic_core import InitErrorDetails, PydanticCustomError

from chartgen import markup
from chartgen.errors import InputError, KeyPath, keyword, quoted, suggestion
from chartgen.language import mapped
from chartgen.models.model import Model
from chartgen.models.solving.solve import Wanted, read_wanted
from chartgen.models.value import Value, Word
from chartgen.models.variable import Variable
from chartgen.spec.descriptions import describe_keys
from chartgen.spec.document import MAX_TEXT, TOO_LONG
from chartgen.units import ONE, Unit, parse_number

SCALAR_SCHEMA = {"type": ["number", "string"]}
VALUES_SCHEMA: dict[str, Any] = {
    "type": "object",
    "additionalProperties": {"type": ["number", "string", "array", "object"]},
}
_SWITCH_WORDS = dict.fromkeys(("true", "yes", "on", "1"), True) | dict.fromkeys(("false", "no", "off", "0"), False)


@dataclass
class Scope:
    """The validation context. `model` is None where it is missing or unknown, which is reported elsewhere."""

    model: Model | None = None
    points: int = 0  # that `each` has made so far
    units: dict[str, str] = field(default_factory=dict)  # as typed for the axes and families, by their variables
    models: dict[int, Model | Exception] = field(default_factory=dict)  # by the id of the data that states each


def fault(path: KeyPath, message: str, at_key: bool = False) -> InitErrorDetails:
    kind = PydanticCustomError("key" if at_key else "value", "{message}", {"message": message})
    return InitErrorDetails(type=kind, loc=path, input=None)


def refuse(faults: Iterable[InitErrorDetails]) -> None:
    if faults := list(faults):
        raise ValidationError.from_exception_data("spec", faults)


class Section(BaseModel):
    """A mapping with fixed keys."""

    model_config = ConfigDict(extra="forbid", frozen=True, json_schema_extra=describe_keys, defer_build=True)

    @model_validator(mode="wrap")
    @classmethod
    def _validate(cls, data: Any, handler: ModelWrapValidatorHandler[Self], info: ValidationInfo) -> Self:
        keys = list(cls.model_fields)
        if not isinstance(data, dict):
            raise InputError(f"expected a mapping with keys such as {' and '.join(keys[:2])}, found {quoted(data)}")
        hints = {key: suggestion(key, keys) for key in data if key not in keys}
        faults = [fault((key,), f"unknown key {quoted(key)}; {hint}", at_key=True) for key, hint in hints.items()]
        try:
            with cls._scoped(data, info.context or Scope()):
                section = handler({key: value for key, value in data.items() if key in keys})
                faults += [] if faults else section.faults()
        except ValidationError as error:
            faults += _reworded(error, misspelled=" ".join(hints.values()))
        refuse(faults)
        return section

    @classmethod
    @contextmanager
    def _scoped(cls, data: dict[str, Any], scope: Scope) -> Iterator[None]:
        """Set what holds for all that is inside this section."""
        yield

    def faults(self) -> Iterable[InitErrorDetails]:
        """What is wrong between keys that are each right."""
        return ()


def _reworded(error: ValidationError, misspelled: str) -> Iterable[InitErrorDetails]:
    for detail in error.errors():
        path, kind, context = detail["loc"], detail["type"], detail.get("ctx", {})
        if kind == "missing" and f'"{path[-1]}"' in misspelled:
            continue
        messages = {
            "value_error": str(context.get("error")),
            "missing": f'"{path[-1] if path else ""}" is missing',
            "list_type": f"expected a list such as [a, b], found {quoted(detail['input'])}",
            "dict_type": f"expected a mapping such as {{name: value}}, found {quoted(detail['input'])}",
            "too_short": f"this list needs at least {context.get('min_length')} item(s)",
            "too_long": f"this list has {context.get('actual_length')} items; the limit is {context.get('max_length')}",
        }
        yield fault(path, messages.get(kind, detail["msg"]), at_key=kind == "key")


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
    if odd := next((character for character in text if unicodedata.category(character) in ("Cc", "Cs")), None):
        raise InputError(f"U+{ord(odd):04X} cannot be printed; put text that holds a backslash in single quotes")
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
    if digits := re.fullmatch(r"#?([0-9a-f]{6})|#([0-9a-f]{3})", typed):
        return "#" + (digits[1] or "".join(2 * digit for digit in digits[2]))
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
        if (number := _finite(value)) % 1 or not lowest <= number <= highest:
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


def _read_errors(data: object, info: ValidationInfo) -> dict[str, float]:
    model, errors, faults = model_in_scope(info), {}, []
    for name, typed in _mapping(data).items() if model else ():
        try:
            assert model and info.context
            variable = model.variable(name)
            errors[variable.name] = read_difference(variable, scalar(typed), unit_among(info.context.units, variable))
        except InputError as error:
            faults.append(fault((name,), str(error)))
    refuse(faults)
    return errors


def read_difference(variable: Variable, typed: str, unit: Unit | None) -> float:
    """In SI, and not below 0. That of a temperature has no zero of its own."""
    unit = unit or variable.unit
    if variable.dimension == "temperature":
        variable = replace(variable, dimension="temperature difference")
    difference = variable.read_number(typed, unit and replace(unit, offset=0.0))
    if not 0 <= difference < math.inf:
        raise InputError(f"expected a number of 0 or more, found {quoted(typed)}")
    return difference


def unit_among(units: Mapping[str, str], variable: Variable) -> Unit | None:
    """A bare share is a fraction everywhere, unless the variable is the user's own."""
    if variable.name in units and (variable.dimension != "share" or variable.is_own):
        with suppress(InputError):  # the axis has an error of its own
            return variable.read_unit(units[variable.name])
    return None


def values_of(model: Model | None, data: dict[str, object], units: Mapping[str, str] | None = None) -> dict[str, Value]:
    values: dict[str, Value] = {}
    faults = []
    if model is None:
        return {}
    for name, typed in data.items():
        variable = None
        try:
            variable = model.variable(name)
            if variable.name in values:
                raise InputError(f"{variable.name} is given twice; keep one")
            unit = unit_among(units or {}, variable)
            values[variable.name] = variable.read(typed if variable.takes_collections else scalar(typed), unit)
        except InputError as error:
            faults.append(fault((name,), str(error), at_key=variable is None))
    refuse(faults)
    return values


def refuse_namesakes(values: list[Value]) -> list[Value]:
    """A reader could not tell two foods or rules of one name apart."""
    first: dict[str, Value] = {}
    refuse(
        fault((index,), f"another value is called {quoted(value)} too; give each a name of its own")
        for index, value in enumerate(values)
        if isinstance(value, Word) and first.setdefault(str(value), value) != value
    )
    return values


def read_with(function: Callable[..., Any], schema: dict[str, Any]) -> PlainValidator:
    return PlainValidator(function, json_schema_input_type=Annotated[object, WithJsonSchema(schema)])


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
Errors = Annotated[dict[str, float], read_with(_read_errors, {"type": "object", "additionalProperties": SCALAR_SCHEMA})]
