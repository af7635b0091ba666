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
        if event == "open" and not isinstance(arguments[0], int):
            self._opened.add(os.fsdecode(arguments[0]))

    def inputs(self) -> list[Path]:
        # A module with cached bytecode is loaded without opening its source.
        modules = {vars(module).get("__file__") for module in list(sys.modules.values()) if hasattr(module, "__dict__")}
        paths = {Path(name).resolve() for name in self._opened | modules if name and "__pycache__" not in name}
        ours = (path for path in paths if any(map(path.is_relative_to, _SOURCE_FOLDERS)) and path.is_file())
        return sorted(path.relative_to(_ROOT) for path in ours)

    def make_rules(self, targets: Iterable[Path]) -> str:
        """The second, empty rule makes an input that has gone a reason to rebuild, and not an error."""
        inputs = _make_words(self.inputs())
        return f"{_make_words(targets)}: {inputs}\n{inputs}:\n"


def _make_words(paths: Iterable[Path]) -> str:
    return " ".join(re.sub(r"([ #:])", r"\\\1", path.as_posix()).replace("$", "$$") for path in paths)
