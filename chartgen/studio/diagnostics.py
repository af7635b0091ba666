"""Errors and warnings as the page shows them: each with its line, and with the way to its field."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from chartgen.errors import NOWHERE, Diagnostic, InputError, KeyPath, Place
from chartgen.spec.document import Node
from chartgen.studio.outline import Outline, spec_file
from chartgen.studio.variables import label_of

_OF_A_STAGE = re.compile(r"stage (?P<number>\d+): (?P<fault>(?:(?P<key>\w+)(?=:| must))?.*)")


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
        """The diagnostic as JSON data. Line 0 stands for the spec as a whole."""
        located = self._located(diagnostic)
        return {
            "severity": "error" if located.severity == "error" else "warning",
            "message": self._plain(located.message),
            "line": located.place.line,
            "path": located.path,
        }

    def _located(self, diagnostic: Diagnostic) -> Diagnostic:
        """The diagnostic with both a place and a path, where either can be found from the other."""
        place = diagnostic.place
        if place == NOWHERE:
            if diagnostic.severity == "error":
                return diagnostic
            return self._at(diagnostic.path or self._named_by(diagnostic.message), diagnostic)
        if place.source != str(self._path):  # in a base or a data file
            return replace(diagnostic, place=NOWHERE, message=str(diagnostic))
        path = self._path_at(place.line, place.column)
        if stage := _OF_A_STAGE.match(diagnostic.message):
            path = (*path, int(stage["number"]) - 1)
            if stage["key"]:
                path = (*path, stage["key"])
            return self._at(path, replace(diagnostic, message=stage["fault"]))
        return replace(diagnostic, path=path)

    def _at(self, path: KeyPath, diagnostic: Diagnostic) -> Diagnostic:
        if not path:
            return diagnostic
        return replace(diagnostic, place=self._root.diagnostic(path, "").place, path=path)

    def _named_by(self, message: str) -> KeyPath:
        """The layout knows no keys of the spec, so its faults go to the variable that they name."""
        for path, name in self._outline.shown.items():
            if re.search(rf"(?:curve|axis of|scale of) {re.escape(name)}\b", message):
                return path
        return ("page", "size") if "paper" in message else ()

    def _path_at(self, line: int, column: int) -> KeyPath:
        """Of the last key or value that starts at or before that place in its line."""
        before = [(place.column, len(path), path) for place, path in self._places if place.line == line]
        return max((entry for entry in before if entry[0] <= column), key=lambda entry: entry[:2], default=(0, 0, ()))[
            2
        ]

    def _plain(self, message: str) -> str:
        """With the form's words for names such as air_speed."""

        def in_words(name: re.Match[str]) -> str:
            variable = None if name[0] in self._outline.own_variables else self._outline.variable(name[0])
            return f"“{label_of(self._outline, variable)}”" if variable else name[0]

        message = re.sub(r'(?<![\w"`./])[a-z]+(?:_[a-z]+)+(?![\w"`])', in_words, self._short(message))
        message = re.sub("`chartgen foods[^`]*`", "the field “Food”", message)
        message = message.replace(" in `given`", " among the fixed values")
        first_word = message.partition(" ")[0].rstrip(":")
        return (
            message
            if first_word in self._outline.own_variables or "." in first_word
            else message[:1].upper() + message[1:]
        )

    def _short(self, text: str) -> str:
        return re.sub(rf"{re.escape(str(self._path.parent))}[\\/]", "", text)


def _places(node: Node, path: KeyPath) -> Iterator[tuple[Place, KeyPath]]:
    children = node.value.items() if isinstance(node.value, dict) else ()
    for key, child in enumerate(node.value) if isinstance(node.value, list) else children:
        if key in node.key_places:
            yield node.key_places[str(key)], (*path, key)
        if not isinstance(child.value, dict) or isinstance(key, int):
            yield child.place, (*path, key)
        yield from _places(child, (*path, key))
