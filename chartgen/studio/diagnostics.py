"""Errors and warnings as the page shows them: each with its line, and with the way to its field."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from chartgen.errors import NOWHERE, Diagnostic, InputError, KeyPath, Place
from chartgen.spec.document import Node
from chartgen.studio.folder import without_the_folder
from chartgen.studio.outline import Outline, spec_file
from chartgen.studio.variables import label_of

# Such as "stage 2: duration must be ...", whose key, if it starts with one, tells the field.
_ABOUT_A_STAGE = re.compile(r"stage (?P<number>\d+): (?P<message>(?:(?P<key>\w+)(?=:| must))?.*)")
# A name with an underscore, unless it is quoted or is part of a path.
_NAME_OF_A_VARIABLE = re.compile(r'(?<![\w"`./])[a-z]+(?:_[a-z]+)+(?![\w"`])')
# A message points to a command or a key of the spec. The page names the part of the form that stands for it.
_PARTS_OF_THE_FORM = {
    re.compile("`chartgen foods[^`]*`"): "the field “Food”",
    re.compile(" in `given`"): " among the fixed values",
}


class Locator:
    """Finds the line and the field of each diagnostic, in the spec that is being edited."""

    def __init__(self, path: Path, text: str) -> None:
        self._path = path
        self._root = Node(None, Place(str(path)))
        self._outline = Outline({}, {})
        with suppress(InputError):
            self._root = spec_file(path, text).root
            self._outline = Outline.of(path, text)
        self._places = list(_places(self._root, ()))

    def for_the_page(self, diagnostic: Diagnostic) -> dict[str, object]:
        """Return the diagnostic as JSON data. Line 0 stands for the spec as a whole."""
        located = self._located(diagnostic)
        return {
            "severity": "error" if located.severity == "error" else "warning",
            "message": self._in_the_words_of_the_form(located.message),
            "line": located.place.line,
            "path": located.path,
        }

    def _located(self, diagnostic: Diagnostic) -> Diagnostic:
        """Return the diagnostic with both a place and a path, where either can be found from the other."""
        place = diagnostic.place
        if place == NOWHERE:
            if diagnostic.severity == "error":
                return diagnostic
            return self._at(self._narrowed_path(diagnostic), diagnostic)
        if place.source != str(self._path):  # in a base or a data file
            return replace(diagnostic, place=NOWHERE, message=str(diagnostic))
        path = self._path_at(place)
        if stage := _ABOUT_A_STAGE.match(diagnostic.message):
            path = (*path, int(stage["number"]) - 1)
            if stage["key"]:
                path = (*path, stage["key"])
            return self._at(path, replace(diagnostic, message=stage["message"]))
        return replace(diagnostic, path=path)

    def _at(self, path: KeyPath, diagnostic: Diagnostic) -> Diagnostic:
        if not path:
            return diagnostic
        return replace(diagnostic, place=self._root.diagnostic(path, "").place, path=path)

    def _narrowed_path(self, diagnostic: Diagnostic) -> KeyPath:
        """Return the path of the variable that the message names if it lies within the diagnostic's, or else that."""
        named = self._path_named_in(diagnostic.message)
        lies_within = named[: len(diagnostic.path)] == diagnostic.path
        return named if lies_within else diagnostic.path

    def _path_named_in(self, message: str) -> KeyPath:
        """Return the path of the variable that a message names. The layout's faults have no path of their own."""
        for path, name in self._outline.shown.items():
            if re.search(rf"(?:curve|axis of|scale of) {re.escape(name)}\b", message):
                return path
        return ("page", "size") if "paper" in message else ()

    def _path_at(self, place: Place) -> KeyPath:
        """Return the path of the last and deepest key or value that starts at or before a place in its line."""
        best_path: KeyPath = ()
        best_column = 0
        for start, path in self._places:
            is_before = start.line == place.line and start.column <= place.column
            if is_before and (start.column, len(path)) > (best_column, len(best_path)):
                best_path = path
                best_column = start.column
        return best_path

    def _in_the_words_of_the_form(self, message: str) -> str:
        """Name files without their folder, and variables such as air_speed by the labels of their fields."""
        message = without_the_folder(message, self._path.parent)
        message = _NAME_OF_A_VARIABLE.sub(lambda match: self._label(match[0]), message)
        for pointer, part_of_the_form in _PARTS_OF_THE_FORM.items():
            message = pointer.sub(part_of_the_form, message)
        first_word = message.partition(" ")[0].rstrip(":")
        starts_with_a_name = first_word in self._outline.own_variables or "." in first_word
        return message if starts_with_a_name else message[:1].upper() + message[1:]

    def _label(self, name: str) -> str:
        variable = self._outline.variable(name)
        if variable is None or name in self._outline.own_variables:
            return name
        return f"“{label_of(self._outline, variable)}”"


def _places(node: Node, path: KeyPath) -> Iterator[tuple[Place, KeyPath]]:
    """Yield where each key and each value within a node starts, with its path."""
    if isinstance(node.value, dict):
        for key, child in node.value.items():
            if key in node.key_places:
                yield node.key_places[key], (*path, key)
            if not isinstance(child.value, dict):  # a mapping starts where its own first key does
                yield child.place, (*path, key)
            yield from _places(child, (*path, key))
    elif isinstance(node.value, list):
        for index, child in enumerate(node.value):
            yield child.place, (*path, index)
            yield from _places(child, (*path, index))
