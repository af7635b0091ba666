"""The base of every mapping in a spec, and how its errors are collected."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, Self

from pydantic import (
    BaseModel,
    ConfigDict,
    ModelWrapValidatorHandler,
    ValidationError,
    ValidationInfo,
    model_validator,
)
from pydantic_core import ErrorDetails, InitErrorDetails, PydanticCustomError

from chartgen.errors import InputError, KeyPath, quoted, suggestion
from chartgen.models.model import Model
from chartgen.spec.descriptions import describe_keys


@dataclass
class Scope:
    """The validation context. `model` is None where it is missing or unknown, which is reported elsewhere."""

    model: Model | None = None
    points: int = 0  # that `each` has made so far
    units: dict[str, str] = field(default_factory=dict)  # as typed for the axes and families, by their variables
    models: dict[int, Model | Exception] = field(default_factory=dict)  # by the id of the data that states each


def invalid(path: KeyPath, message: str, at_key: bool = False) -> InitErrorDetails:
    """An error as pydantic collects them. `path` starts at the section, and `at_key` blames the key, not its value."""
    kind = PydanticCustomError("key" if at_key else "value", "{message}", {"message": message})
    return InitErrorDetails(type=kind, loc=path, input=None)


def message_of(detail: ErrorDetails) -> str:
    """Return the very message that `invalid` was given. Pydantic's copy of it could not be worded anew."""
    message: str = detail.get("ctx", {}).get("message", detail["msg"])
    return message


def refuse(errors: Iterable[InitErrorDetails]) -> None:
    """Raise the errors, if there are any."""
    if errors := list(errors):
        raise ValidationError.from_exception_data("spec", errors)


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
        errors = [invalid((key,), f"unknown key {quoted(key)}; {hint}", at_key=True) for key, hint in hints.items()]
        try:
            with cls._scoped(data, info.context or Scope()):
                section = handler({key: value for key, value in data.items() if key in keys})
                if not errors:
                    errors += section.conflicts()
        except ValidationError as error:
            errors += _reworded(error, misspelled=" ".join(hints.values()))
        refuse(errors)
        return section

    @classmethod
    @contextmanager
    def _scoped(cls, data: dict[str, Any], scope: Scope) -> Iterator[None]:
        """Set what holds for all that is inside this section."""
        yield

    def conflicts(self) -> Iterable[InitErrorDetails]:
        """The errors of keys that are each valid, but do not go together."""
        return ()


def _reworded(error: ValidationError, misspelled: str) -> Iterable[InitErrorDetails]:
    """Pydantic's errors in our words. `misspelled` holds earlier hints; a key that they name is not missing."""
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
        yield invalid(path, messages.get(kind, message_of(detail)), at_key=kind == "key")
