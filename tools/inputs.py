"""Find out which of the project's files a process really uses."""

import os
import re
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

_ROOT = Path(__file__).resolve().parents[1]
_SOURCE_FOLDERS = [_ROOT / name for name in ("chartgen", "specs", "tools")]


class InputRecorder:
    """Notes every file that is opened from its creation on."""

    def __init__(self) -> None:
        self._opened: set[str] = set()
        sys.addaudithook(self._note)

    def _note(self, event: str, arguments: tuple[Any, ...]) -> None:
        if event != "open":
            return
        file = arguments[0]
        if not isinstance(file, int):  # a descriptor has no name
            self._opened.add(os.fsdecode(file))

    def inputs(self) -> list[Path]:
        """Return the project's files that were opened or imported, relative to its root."""
        # A module with cached bytecode is loaded without opening its source.
        names = self._opened | _files_of_imported_modules()
        paths = {Path(name).resolve() for name in names if "__pycache__" not in name}
        return sorted(path.relative_to(_ROOT) for path in paths if _is_a_source_file(path))

    def make_rules(self, targets: Iterable[Path]) -> str:
        """Return the lines of a makefile by which the targets depend on the inputs."""
        inputs = _escaped_for_make(self.inputs())
        # The second, empty line makes an input that has gone a reason to rebuild, and not an error.
        return f"{_escaped_for_make(targets)}: {inputs}\n{inputs}:\n"


def _files_of_imported_modules() -> set[str]:
    files = set()
    for module in list(sys.modules.values()):
        # Asking for the attribute itself would make a lazy module load.
        if file := getattr(module, "__dict__", {}).get("__file__"):
            files.add(file)
    return files


def _is_a_source_file(path: Path) -> bool:
    return any(path.is_relative_to(folder) for folder in _SOURCE_FOLDERS) and path.is_file()


def _escaped_for_make(paths: Iterable[Path]) -> str:
    words = [re.sub(r"([ #:])", r"\\\1", path.as_posix()) for path in paths]
    return " ".join(words).replace("$", "$$")
