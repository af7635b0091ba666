"""The parts of the form, as the page gets them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from chartgen.errors import KeyPath
from chartgen.studio.outline import Outline

Option = tuple[str, str]  # its value and its words


@dataclass(frozen=True)
class Field:
    """One control, which edits the value at `path` in the spec."""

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
    """The parts under one heading. Those in `more` are folded away at first."""

    title: str
    parts: Sequence[Part]
    more: Sequence[Part] = field(default_factory=list)


def text_field(outline: Outline, path: KeyPath, label: str, kind: str = "text", **others: Any) -> Field:
    """Return a field with the spec's value as text. A value that is too complex for that is left to the YAML editor."""
    value = outline.get(*path)
    if kind in ("list", "lines") and isinstance(value, list) and all(isinstance(item, str) for item in value):
        value = _joined(value, kind)
    if not isinstance(value, str | None):
        return Field(path, label, "yaml")
    return Field(path, label, kind, value or "", **others)


def _joined(items: list[str], kind: str) -> str:
    if kind == "lines":
        return "\n".join(items)
    has_decimal_commas = any("," in item for item in items)
    return "; ".join(items) if has_decimal_commas else ", ".join(items)


def choice_field(
    outline: Outline, path: KeyPath, label: str, options: Iterable[Option], kind: str = "choice", **others: Any
) -> Field:
    """Return a field with options. A value that is none of them joins them, so that nothing typed is hidden."""
    typed = text_field(outline, path, label)
    if typed.kind == "yaml":
        return typed
    listed = list(options)
    chosen = _matching_option(typed.value, [value for value, _ in listed])
    if chosen is None:
        chosen = typed.value
        listed.insert(0, (chosen, chosen or "Choose…"))
    return Field(path, label, kind, chosen, options=listed, **others)


def _matching_option(typed: str, values: list[str]) -> str | None:
    """Return the value that was typed, or else one that differs from it only in case."""
    if typed in values:
        return typed
    return next((value for value in values if value.lower() == typed.lower()), None)


def buttons_for(index: int, count: int, fewest: int = 1) -> list[str]:
    """Return the buttons of one item in a list of `count` items, which must keep at least `fewest`."""
    buttons = []
    if index > 0:
        buttons.append("up")
    if index < count - 1:
        buttons.append("down")
    if count > fewest:
        buttons.append("remove")
    return buttons
