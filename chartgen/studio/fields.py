"""The parts of the form, as the page gets them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from chartgen.errors import KeyPath
from chartgen.studio.outline import Outline

Option = tuple[str, str]  # its value and its words


@dataclass(frozen=True)
class Field:
    path: KeyPath
    label: str
    kind: str  # text, list, lines, choice, shapes, food, picture, switch or note; or yaml, which the form cannot change
    value: str = ""
    hint: str = ""  # shown while it is empty
    unit: str = ""  # for a number that is typed with none
    options: Sequence[Option] = ()
    is_narrow: bool = False  # it may share a row
    waits: bool = False  # other values follow from it, so it counts only once it is left, or Enter is pressed


@dataclass(frozen=True)
class Group:
    """Fields that belong together, such as those of an axis or a stage."""

    path: KeyPath
    label: str
    fields: Sequence[Field]
    buttons: Sequence[str] = ()  # up, down and remove
    kind: str = "group"


@dataclass(frozen=True)
class Button:
    """Adds an item to a list."""

    path: KeyPath
    label: str
    kind: str = "add"


Part = Field | Group | Button


@dataclass(frozen=True)
class Section:
    title: str
    parts: Sequence[Part]
    more: Sequence[Part] = field(default_factory=list)


def text_field(outline: Outline, path: KeyPath, label: str, kind: str = "text", **others: Any) -> Field:
    value = outline.get(*path)
    if kind in ("list", "lines") and isinstance(value, list) and all(isinstance(item, str) for item in value):
        has_commas = any("," in item for item in value)
        value = ("\n" if kind == "lines" else "; " if has_commas else ", ").join(value)
    if not isinstance(value, str | None):
        return Field(path, label, "yaml")
    return Field(path, label, kind, value or "", **others)


def choice_field(outline: Outline, path: KeyPath, label: str, options: Iterable[Option], **others: Any) -> Field:
    """A value that is none of the options joins them, so that nothing that was typed is hidden."""
    typed, listed = text_field(outline, path, label), list(options)
    if typed.kind == "yaml":
        return typed
    value = next((value for value, _ in listed if value.lower() == typed.value.lower()), typed.value)
    value = typed.value if typed.value in dict(listed) else value
    if value not in dict(listed):
        listed.insert(0, (value, value or "Choose…"))
    return Field(path, label, others.pop("kind", "choice"), value, options=listed, **others)


def buttons_for(index: int, count: int, least: int = 1) -> list[str]:
    """Those of one item among `count`."""
    wanted = {"up": index > 0, "down": index < count - 1, "remove": count > least}
    return [name for name, is_wanted in wanted.items() if is_wanted]
