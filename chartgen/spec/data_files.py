"""The data files and the logo that a spec names. Each path is seen from the folder of the spec that states it."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from chartgen.errors import KeyPath, keyword
from chartgen.spec.document import Node

_FILE_VARIABLE = "medium_log"
_FILE_KEYS = {"model": "data", "markers": "file", "title_block": "logo"}  # by the key that holds them


def with_whole_paths(root: Node, folder: Path) -> Node:
    return _with_paths(root, lambda path, typed: str(_path(folder, typed)))


def data_files(root: Node, folder: Path = Path()) -> dict[KeyPath, Path]:
    """By the way to the value that names each."""
    found = {}

    def note(path: KeyPath, typed: str) -> str:
        found[path] = _path(folder, typed)
        return typed

    _with_paths(root, note)
    return found


def _path(folder: Path, typed: str) -> Path:
    return folder / typed.strip().replace("\\", "/")


def _with_paths(node: Node, change: Callable[[KeyPath, str], str], path: KeyPath = (), is_a_file: bool = False) -> Node:
    """A logged medium's file is its value, or the `file` in that, or one of the `values` of a family of them."""
    if isinstance(node.value, str):
        is_a_name = is_a_file and node.value.strip() and "\0" not in node.value
        return replace(node, value=change(path, node.value)) if is_a_name else node
    if isinstance(node.value, list):
        return replace(
            node, value=[_with_paths(item, change, (*path, n), is_a_file) for n, item in enumerate(node.value)]
        )
    if not isinstance(node.value, dict):
        return node
    file_keys: set[str | None] = (
        {"file"} if is_a_file else {_FILE_VARIABLE, _FILE_KEYS.get(str(path[-1]) if path else "")}
    )
    if "var" in node.value and keyword(node.value["var"].value) == _FILE_VARIABLE:
        file_keys |= {"values", "key"}
    items = node.value.items()
    return replace(node, value={k: _with_paths(item, change, (*path, k), keyword(k) in file_keys) for k, item in items})
