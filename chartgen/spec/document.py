"""A spec as plain data, before it is validated, with the place of each value."""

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
    """The key as it is kept, and the `parent` to pass on for the keys within its value.

    Keys ignore case, except for the names of variables.
    """
    name = keyword(typed)
    if name == "<<":  # YAML's merge key, whose keys belong to the mapping around it
        return name, parent
    is_a_variable = parent in _OF_VARIABLES and not (parent == "example" and name in EXAMPLE_KEYS)
    if is_a_variable:
        return " ".join(str(typed).split()), ""
    return name, name


@dataclass(frozen=True)
class Node:
    """A scalar, or a list or dict of nodes. Scalars from a file are kept as they were typed."""

    value: Any
    place: Place
    key_places: Mapping[str, Place] = field(default_factory=dict)
    size: int = 1  # how many nodes it holds, with itself
    depth: int = 0  # of the nesting within it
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

    def _key_of(self, step: str | int) -> str | int | None:
        """The key of the child that `step` names. It may have been typed in another case."""
        children = self.children()
        if step in children:
            return step
        return next((key for key in children if keyword(key) == keyword(step)), None)

    def has(self, path: KeyPath) -> bool:
        if not path:
            return True
        key = self._key_of(path[0])
        return key is not None and self.children()[key].has(path[1:])

    def diagnostic(self, path: KeyPath, message: str, at_key: bool = False) -> Diagnostic:
        """An error at `path`, or as near to it as the document goes. A spec that is a dict has no lines."""
        node, place = self, self.place
        for count, step in enumerate(path):
            if isinstance(node.value, str) and isinstance(step, int):
                place = node._place_of_letter(step)
                path = path[:count]
                if not place.line:
                    message += f" (at character {step + 1})"
                break
            key = node._key_of(step)
            if key is None:
                break
            key_place = node.key_places.get(str(key))
            node = node.children()[key]
            may_span_lines = isinstance(node.value, dict | list)
            place = key_place if key_place and (at_key or may_span_lines) else node.place
        if path and not place.line and place.source == self.place.source:
            message = f"{'.'.join(map(str, path))}: {message}"
        return Diagnostic(place, message, "error", path)

    def _place_of_letter(self, number: int) -> Place:
        """Where the value's letter stands in the file, which has quotes and spaces of its own among the letters."""
        index = -1  # in the text as it was typed
        for letter in "".join(self.value[: number + 1].split()):
            index = self.typed.find(letter, index + 1)
            if index < 0:
                return self.place
        index = max(index, 0)
        if number >= len(self.value):  # just after the last letter
            index += 1
        before = self.typed[:index]
        if "\n" in before:
            return Place(self.place.source, self.place.line + before.count("\n"), len(before) - before.rfind("\n"))
        return replace(self.place, column=self.place.column + len(before))

    def models(self) -> Iterator[object]:
        """What each `model` key holds."""
        for key, child in self.children().items():
            if key == "model":
                yield child.value
            else:
                yield from child.models()

    def in_lower_case(self, errors: list[Diagnostic]) -> "Node":
        """A copy with all its keys in lower case. Keys that differed only by case are added to `errors`."""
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
            if place:
                key_places[key] = place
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
    """Python's dicts, lists and arrays as nodes, with each scalar as text, as if it had been typed."""
    place = Place(source)
    count = 0

    def wrap(value: Any, depth: int, parent: str = "") -> Node:
        nonlocal count
        count += 1
        if depth > MAX_DEPTH or count > MAX_ITEMS:
            raise SpecError([Diagnostic(place, TOO_DEEP if depth > MAX_DEPTH else TOO_MANY)])
        value = value.tolist() if hasattr(value, "tolist") else value
        if isinstance(value, Mapping):
            children = {}
            for typed, item in value.items():
                key, as_a_parent = key_within(parent, typed)
                if key in children:
                    raise SpecError([Diagnostic(place, f"{quoted(key)} is set twice; keys ignore case")])
                children[key] = wrap(item, depth + 1, as_a_parent)
            return Node(children, place)
        if isinstance(value, list | tuple | range):
            return Node([wrap(item, depth + 1) for item in value], place)
        return Node(value if value is None or isinstance(value, Model) else str(value), place)

    return wrap(data, 0)
