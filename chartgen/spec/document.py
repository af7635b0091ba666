"""A spec as plain data, before it is validated, with the place of each value."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from chartgen.errors import Diagnostic, KeyPath, Place, SpecError, keyword, quoted
from chartgen.models.model import Model

MAX_DEPTH = 20
MAX_ITEMS = 100_000
MAX_TYPED = 20_000  # items written out; the parser takes about a second for these
MAX_ENTRIES = 2000  # of one list or mapping
MAX_TEXT = 2000
MAX_CURVES = 500
MAX_PANELS = 24
MAX_POINTS = 5000  # of a sheet; each is a question of its own to the model
# The keys of these mappings are variables. A user's own keep their case, so that T and t can both be used.
_OF_VARIABLES = (
    "variables",
    "given",
    "at",
    "each",
    "start",
    "end",
    "error",
    "expect",
    "printed",
    "example",
    "symbols",
    "names",
    "headings",
    "values",  # as a mapping, its keys are the names of a nomogram's ticks
)
EXAMPLE_KEYS = ("model", "given", "find", "printed")
TOO_DEEP = f"the nesting is deeper than the limit of {MAX_DEPTH}"
TOO_LONG = f"this text is longer than the limit of {MAX_TEXT:,} characters"
TOO_MANY = f"the spec expands to more than the limit of {MAX_ITEMS:,} items"


def key_within(parent: str, typed: object) -> tuple[str, str]:
    """A key as it is kept, and what it tells of the keys within its value."""
    name = keyword(typed)
    if parent not in _OF_VARIABLES or name == "<<" or (parent == "example" and name in EXAMPLE_KEYS):
        return name, parent if name == "<<" else name
    return " ".join(str(typed).split()), ""


@dataclass(frozen=True)
class Node:
    """A scalar, or a list or dict of nodes. Scalars from a file are kept as they were typed."""

    value: Any
    place: Place
    key_places: Mapping[str, Place] = field(default_factory=dict)
    size: int = 1
    depth: int = 0
    typed: str = ""  # a scalar as it stands in the file, with its quotes and line breaks

    def data(self) -> Any:
        """The plain value. A key without a value counts as not given."""
        if isinstance(self.value, dict):
            return {key: node.data() for key, node in self.value.items() if node.value is not None}
        return [node.data() for node in self.value] if isinstance(self.value, list) else self.value

    def scalars(self, path: KeyPath = ()) -> Iterator[tuple[KeyPath, str]]:
        if isinstance(self.value, str):
            yield path, self.value
        for step, child in self.children().items():
            yield from child.scalars((*path, step))

    def children(self) -> dict[Any, "Node"]:
        if isinstance(self.value, list):
            return dict(enumerate(self.value))
        return self.value if isinstance(self.value, dict) else {}

    def _step(self, step: str | int) -> str | int | None:
        """The child's key, which may be typed in another case."""
        children = self.children()
        return step if step in children else next((key for key in children if keyword(key) == keyword(step)), None)

    def has(self, path: KeyPath) -> bool:
        return not path or ((key := self._step(path[0])) is not None and self.children()[key].has(path[1:]))

    def diagnostic(self, path: KeyPath, message: str, at_key: bool = False) -> Diagnostic:
        """An error at `path`, or as near to it as the document goes."""
        node, place = self, self.place
        for count, step in enumerate(path):
            if isinstance(node.value, str) and isinstance(step, int):
                place, path = node._place_of_letter(step), path[:count]
                message += "" if place.line else f" (at character {step + 1})"
                break
            if (key := node._step(step)) is None:
                break
            key_place, node = node.key_places.get(str(key)), node.children()[key]
            place = key_place if key_place and (at_key or isinstance(node.value, dict | list)) else node.place
        if path and not place.line and place.source == self.place.source:
            message = f"{'.'.join(map(str, path))}: {message}"
        return Diagnostic(place, message)

    def _place_of_letter(self, number: int) -> Place:
        """The text in the file has the same letters, with quotes and spaces of its own among them."""
        at = -1
        for letter in "".join(self.value[: number + 1].split()):
            at = self.typed.find(letter, at + 1)
            if at < 0:
                return self.place
        before = self.typed[: max(at, 0) + (number >= len(self.value))]
        if "\n" in before:
            return Place(self.place.source, self.place.line + before.count("\n"), len(before) - before.rfind("\n"))
        return replace(self.place, column=self.place.column + len(before))

    def models(self) -> Iterator[object]:
        """What each `model` key holds."""
        for key, child in self.children().items():
            yield from [child.value] if key == "model" else child.models()

    def in_lower_case(self, errors: list[Diagnostic]) -> "Node":
        """With keys that ignore case throughout. Two that then are one go into `errors`."""
        if isinstance(self.value, list):
            return replace(self, value=[item.in_lower_case(errors) for item in self.value])
        if not isinstance(self.value, dict):
            return self
        value: dict[str, Node] = {}
        key_places: dict[str, Place] = {}
        for typed, child in self.value.items():
            key, place = keyword(typed), self.key_places.get(typed)
            if key in value and place and key in key_places:
                errors.append(Diagnostic(place, f'"{key}" is already set on line {key_places[key].line}'))
            elif key in value and not self.place.line:
                errors.append(Diagnostic(self.place, f"{quoted(key)} is set twice; keys ignore case"))
            has_names_as_keys = key == "values" and isinstance(child.value, dict)
            value[key] = child if has_names_as_keys else child.in_lower_case(errors)
            key_places |= {key: place} if place else {}
        return replace(self, value=value, key_places=key_places)

    def merged_with(self, other: "Node") -> "Node":
        """Mappings merge key by key; anything else in `other` replaces what is here."""
        if not (isinstance(self.value, dict) and isinstance(other.value, dict)):
            return other
        value = dict(self.value)
        for key, node in other.value.items():
            value[key] = value[key].merged_with(node) if key in value else node
        return Node(value, other.place, {**self.key_places, **other.key_places})


def from_data(data: object, source: str) -> Node:
    place, count = Place(source), 0

    def wrap(value: Any, depth: int, parent: str = "") -> Node:
        nonlocal count
        count += 1
        if depth > MAX_DEPTH or count > MAX_ITEMS:
            raise SpecError([Diagnostic(place, TOO_DEEP if depth > MAX_DEPTH else TOO_MANY)])
        value = value.tolist() if hasattr(value, "tolist") else value
        if isinstance(value, Mapping):
            keys = [key_within(parent, key) for key in value]
            if twice := [name for name, times in Counter(name for name, _ in keys).items() if times > 1]:
                raise SpecError([Diagnostic(place, f"{quoted(twice[0])} is set twice; keys ignore case")])
            items = zip(keys, value.values(), strict=True)
            return Node({name: wrap(item, depth + 1, kind) for (name, kind), item in items}, place)
        if isinstance(value, list | tuple | range):
            return Node([wrap(item, depth + 1) for item in value], place)
        return Node(value if value is None or isinstance(value, Model) else str(value), place)

    return wrap(data, 0)
