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
        """Put a value into the spec. One without `as_typed` comes from a file, so a written copy leaves it out."""
        self.loaded = replace(self.loaded, spec=_with_value(self.loaded.spec, path, value))
        if as_typed is not None:
            self.written[path] = as_typed

    def warn(self, path: KeyPath, *messages: str) -> None:
        warnings = [warning_at(path, message) for message in messages]
        self.loaded = replace(self.loaded, warnings=(*self.loaded.warnings, *warnings))


def _with_value(node: Any, path: KeyPath, value: object) -> Any:
    """Return a copy of a section, a mapping or a list that has `value` at `path`."""
    if not path:
        return value
    key, rest = path[0], path[1:]
    if isinstance(node, BaseModel):
        return node.model_copy(update={str(key): _with_value(getattr(node, str(key)), rest, value)})
    if isinstance(node, dict):
        return {**node, key: _with_value(node.get(key), rest, value)}
    return [_with_value(item, rest, value) if index == key else item for index, item in enumerate(node)]
