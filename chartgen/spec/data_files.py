"""The data files, logo and catalog that a spec names. Each path is seen from the folder of the spec that states it."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from chartgen.errors import KeyPath, keyword
from chartgen.language.catalog import names_a_catalog
from chartgen.spec.document import Node

_FILE_VARIABLE = "medium_log"
_FILE_KEYS = {"model": "data", "markers": "file", "title_block": "logo"}  # by the key that holds them


def with_whole_paths(root: Node, folder: Path) -> Node:
    """The spec with `folder` put before the name of each file."""
    return _with_paths(root, lambda path, typed: str(_path(folder, typed)))


def data_files(root: Node, folder: Path = Path()) -> dict[KeyPath, Path]:
    """The files that the spec names, by the path of keys to each name."""
    found = {}

    def note(path: KeyPath, typed: str) -> str:
        found[path] = _path(folder, typed)
        return typed

    _with_paths(root, note)
    return found


def _path(folder: Path, typed: str) -> Path:
    return folder / typed.strip().replace("\\", "/")


def _with_paths(node: Node, change: Callable[[KeyPath, str], str], path: KeyPath = (), is_a_file: bool = False) -> Node:
    """The node with each file's name replaced by `change(path, name)`. `is_a_file` tells that its key names a file."""
    if isinstance(node.value, str):
        if tuple(map(keyword, path)) == ("page", "language") and names_a_catalog(node.value):
            is_a_file = True
        if is_a_file and node.value.strip() and "\0" not in node.value:
            return replace(node, value=change(path, node.value))
    elif isinstance(node.value, list):
        items = [_with_paths(item, change, (*path, index), is_a_file) for index, item in enumerate(node.value)]
        return replace(node, value=items)
    elif isinstance(node.value, dict):
        file_keys = _keys_that_name_files(node.value, path, is_a_file)
        entries = {}
        for key, item in node.value.items():
            entries[key] = _with_paths(item, change, (*path, key), keyword(key) in file_keys)
        return replace(node, value=entries)
    return node


def _keys_that_name_files(mapping: dict[str, Node], path: KeyPath, is_a_file: bool) -> set[str]:
    """A logged medium's file is its value, or the `file` in that, or one of the `values` of a family of them."""
    keys = {"file"} if is_a_file else {_FILE_VARIABLE}
    if not is_a_file and path and path[-1] in _FILE_KEYS:
        keys.add(_FILE_KEYS[str(path[-1])])
    if "var" in mapping and keyword(mapping["var"].value) == _FILE_VARIABLE:
        keys |= {"values", "key"}
    return keys
