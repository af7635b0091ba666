"""Write a spec out in full, so that its chart stays as it is whatever a later release would choose."""

import io
import os
from collections.abc import Mapping
from copy import copy
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.comments import CommentedSeq

from chartgen.completion.complete import completed
from chartgen.errors import KeyPath, keyword
from chartgen.spec.builtins import SPECS
from chartgen.spec.data_files import data_files
from chartgen.spec.load import LoadedSpec, load_spec
from chartgen.spec.template import self_contained
from chartgen.spec.typography import as_plain_yaml

_FONT: KeyPath = ("page", "font")


def completed_copy(original: Path, copy_path: Path) -> tuple[dict[Path, bytes], list[str]]:
    """Return the content of each file to write, and the warnings.

    A built-in's data files are copied beside the spec. A user's stay where they are.
    """
    loaded, written = completed(load_spec(original))
    changes = dict(written)
    copied_files = {}
    for key_path, file in _files_of(loaded).items():
        if file.resolve().is_relative_to(SPECS):
            beside_the_copy = copy_path.parent / file.name
            copied_files[beside_the_copy] = file.read_bytes()
            file = beside_the_copy
        changes[key_path] = seen_from(copy_path.parent, file)
    text = _with_changes(self_contained(original), changes)
    warnings = [warning.message for warning in loaded.warnings]
    return {copy_path: text.encode(), **copied_files}, warnings


def _files_of(loaded: LoadedSpec) -> dict[KeyPath, Path]:
    files = data_files(loaded.root)
    if font := loaded.spec.page.font:
        spec_that_names_it = Path(loaded.diagnostic(_FONT, "").place.source)
        files[_FONT] = spec_that_names_it.parent / font.strip().replace("\\", "/")
    return files


def seen_from(folder: Path, file: Path) -> str:
    """Return a file's path as a spec in `folder` would write it."""
    try:
        return Path(os.path.relpath(file.resolve(), folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return file.resolve().as_posix()


def _with_changes(text: str, changes: Mapping[KeyPath, object]) -> str:
    """Put values into a spec's text, and keep its comments."""
    if not changes:
        return text
    yaml = YAML()
    yaml.preserve_quotes = True
    yaml.width = 10_000  # so that no line is folded
    yaml.indent(mapping=2, sequence=4, offset=2)
    tree = yaml.load(as_plain_yaml(text))
    for path, value in changes.items():
        _put(tree, path, _as_yaml(value))
    dumped = io.StringIO()
    yaml.dump(tree, dumped)
    return dumped.getvalue()


def _put(tree: Any, path: KeyPath, value: object) -> None:
    """Set the value at `path`, and make the mappings on the way that are missing."""
    key, rest = path[0], path[1:]
    if isinstance(tree, dict) and key not in tree:  # the user may have spelled it otherwise
        key = next((typed for typed in tree if keyword(typed) == keyword(key)), key)
    if not rest:
        tree[key] = value
        return
    if isinstance(tree, dict) and tree.get(key) is None:
        tree[key] = {}
    anchor = getattr(tree[key], "anchor", None)
    if anchor and anchor.value:  # its aliases must stay as they are
        tree[key] = copy(tree[key])
        tree[key].yaml_set_anchor(None)
    _put(tree[key], rest, value)


def _as_yaml(value: object) -> object:
    """Return a value as a person would type it: a whole number with no ".0", and a list on one line."""
    if isinstance(value, float):
        return int(value) if value.is_integer() and abs(value) < 1e15 else value
    if not isinstance(value, list):
        return value
    listed = CommentedSeq(map(_as_yaml, value))
    listed.fa.set_flow_style()
    return listed
