"""Errors and warnings as the page shows them: each with its line, and with the way to its field."""

import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from chartgen.errors import InputError, KeyPath, Place, SpecError
from chartgen.spec.document import Node
from chartgen.studio.outline import Outline, spec_file
from chartgen.studio.variables import label_of

_OF_A_STAGE = re.compile(r"stage (?P<number>\d+): (?P<fault>(?:(?P<key>\w+)(?=:| must))?.*)")


class Notice(NamedTuple):
    severity: str  # "error" or "warning"
    message: str
    line: int = 0  # 0 for the spec as a whole
    path: KeyPath = ()


class Locator:
    def __init__(self, path: Path, text: str) -> None:
        self._path = path
        self._root, self._outline = Node(None, Place(str(path))), Outline({}, {})
        with suppress(InputError):
            self._root = spec_file(path, text).root
            self._outline = Outline.of(path, text)
        self._places = list(_places(self._root, ()))

    def errors(self, error: InputError) -> list[Notice]:
        if not isinstance(error, SpecError):
            return [Notice("error", self._plain(line)) for line in str(error).splitlines()]
        notices = []
        for problem in error.problems:
            place, message = problem.place, self._plain(problem.message)
            if place.source == str(self._path) and (stage := _OF_A_STAGE.match(problem.message)):
                path = (
                    *self._path_at(place.line, place.column),
                    int(stage["number"]) - 1,
                    *filter(None, [stage["key"]]),
                )
                line = self._root.problem(path, "").place.line
                notices.append(Notice("error", self._plain(stage["fault"]), line, path))
            elif place.source == str(self._path):
                notices.append(Notice("error", message, place.line, self._path_at(place.line, place.column)))
            else:  # in a base or a data file
                notices.append(Notice("error", f"{self._short(str(place))}: {message}"))
        return notices

    def warning(self, message: str) -> Notice:
        """A warning has no place of its own, unless it starts with its line. So it goes to what it names."""
        if numbered := re.match(r"line (\d+): (.*)", message):
            line = int(numbered[1])
            return Notice("warning", self._plain(numbered[2]), line, self._path_at(line, 10**6))
        path = self._named_by(message)
        return Notice("warning", self._plain(message), self._root.problem(path, "").place.line if path else 0, path)

    def _named_by(self, message: str) -> KeyPath:
        if layer := re.search(r"\blayer (\d+)", message):
            return "layers", int(layer[1]) - 1
        if "were assumed" in message:
            return ("given",)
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
