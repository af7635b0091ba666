"""Errors and warnings as the page shows them: each with its line, and with the way to its field."""

import re
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from chartgen.errors import NOWHERE, Diagnostic, InputError, KeyPath, Place
from chartgen.markup import capitalized
from chartgen.spec.document import Node
from chartgen.studio.folder import without_the_folder
from chartgen.studio.outline import Outline, spec_file
from chartgen.studio.variables import label_of
from chartgen.studio.wording import in_the_studio

# A name with an underscore, unless it is quoted or is part of a path.
_NAME_OF_A_VARIABLE = re.compile(r'(?<![\w"`./])[a-z]+(?:_[a-z]+)+(?![\w"`])')


class Locator:
    """Finds the line and the field of each diagnostic, in the spec that is being edited."""

    def __init__(self, path: Path, text: str) -> None:
        self._path = path
        self._root = Node(None, Place(str(path)))
        self._outline = Outline({}, {})
        with suppress(InputError):
            self._root = spec_file(path, text).root
            self._outline = Outline.of(path, text)

    def for_the_page(self, diagnostic: Diagnostic) -> dict[str, object]:
        """Return the diagnostic as JSON data. Line 0 stands for the spec as a whole."""
        located = self._located(diagnostic)
        return {
            "severity": "error" if located.severity == "error" else "warning",
            "message": self._beside_the_form(located.message),
            "line": located.place.line,
            "path": located.path,
        }

    def _located(self, diagnostic: Diagnostic) -> Diagnostic:
        """Return the diagnostic with its place in this spec, or with none if it is about another file."""
        if diagnostic.place == NOWHERE:
            path = self._path_of(diagnostic.variable) or diagnostic.path
            place = self._root.diagnostic(path, "").place if path else NOWHERE
            return replace(diagnostic, place=place, path=path)
        if diagnostic.place.source != str(self._path):  # in a base or a data file
            return Diagnostic(NOWHERE, str(diagnostic), diagnostic.severity)
        return diagnostic

    def _path_of(self, variable: str) -> KeyPath:
        """Return the path of the axis, the scale or the curves that show a variable, if there is one."""
        wanted = self._outline.variable(variable)
        for path, typed in self._outline.shown.items():
            if typed == variable or (wanted and self._outline.variable(typed) is wanted):
                return path
        return ()

    def _beside_the_form(self, message: str) -> str:
        """Name files without their folder, and variables such as air_speed by the labels of their fields."""
        message = without_the_folder(in_the_studio(message), self._path.parent)
        message = _NAME_OF_A_VARIABLE.sub(lambda match: self._label(match[0]), message)
        first_word = message.partition(" ")[0].rstrip(":")
        starts_with_a_name = first_word in self._outline.own_variables or "." in first_word
        return message if starts_with_a_name else capitalized(message)

    def _label(self, name: str) -> str:
        variable = self._outline.variable(name)
        if variable is None or name in self._outline.own_variables:
            return name
        return f"“{label_of(self._outline, variable)}”"
