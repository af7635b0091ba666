"""A spec while it is being filled in."""

from dataclasses import dataclass, field, replace
from typing import Any

from pydantic import BaseModel

from chartgen.errors import KeyPath, warning_at
from chartgen.spec.load import LoadedSpec
from chartgen.spec.setting import Setting, settings


@dataclass
class Draft:
    loaded: LoadedSpec
    written: dict[KeyPath, object] = field(default_factory=dict)  # what was filled in, as a user would type it

    def setting(self, number: int) -> Setting:
        return settings(self.loaded)[number]

    def fill(self, path: KeyPath, value: object, as_typed: object = None) -> None:
        """What has no typed form follows from a file, and is read from there each time."""
        self.loaded = replace(self.loaded, spec=_with(self.loaded.spec, path, value))
        if as_typed is not None:
            self.written[path] = as_typed

    def warn(self, path: KeyPath, *messages: str) -> None:
        warnings = [warning_at(path, message) for message in messages]
        self.loaded = replace(self.loaded, warnings=(*self.loaded.warnings, *warnings))


def _with(whole: Any, path: KeyPath, value: object) -> Any:
    if not path:
        return value
    step, rest = path[0], path[1:]
    if isinstance(whole, BaseModel):
        return whole.model_copy(update={str(step): _with(getattr(whole, str(step)), rest, value)})
    if isinstance(whole, dict):
        return {**whole, step: _with(whole.get(step), rest, value)}
    return [_with(item, rest, value) if number == step else item for number, item in enumerate(whole)]
