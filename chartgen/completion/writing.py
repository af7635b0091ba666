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
    """The files to write, and the warnings. A built-in's data files go beside the copy, and a user's stay put."""
    loaded, written = completed(load_spec(original))
    text, changes, beside = self_contained(original), dict(written), {}
    for path, file in _files_of(loaded).items():
        if file.resolve().is_relative_to(SPECS):
            beside[copy_path.parent / file.name] = file.read_bytes()
            file = copy_path.parent / file.name
        changes[path] = seen_from(copy_path.parent, file)
    return {copy_path: _with_changes(text, changes).encode(), **beside}, [
        warning.message for warning in loaded.warnings
    ]


def _files_of(loaded: LoadedSpec) -> dict[KeyPath, Path]:
    files = data_files(loaded.root)
    if font := loaded.spec.page.font:
        files[_FONT] = Path(loaded.diagnostic(_FONT, "").place.source).parent / font.strip().replace("\\", "/")
    return files


def seen_from(folder: Path, file: Path) -> str:
    try:
        return Path(os.path.relpath(file.resolve(), folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return file.resolve().as_posix()


def _with_changes(text: str, changes: Mapping[KeyPath, object]) -> str:
    """The comments are kept."""
    if not changes:
        return text
    yaml = YAML()
    yaml.preserve_quotes, yaml.width = True, 10_000
    yaml.indent(mapping=2, sequence=4, offset=2)
    tree = yaml.load(as_plain_yaml(text))
    for path, value in changes.items():
        _put(tree, path, _as_yaml(value))
    dumped = io.StringIO()
    yaml.dump(tree, dumped)
    return dumped.getvalue()


def _put(tree: Any, path: KeyPath, value: object) -> None:
    step, rest = path[0], path[1:]
    if isinstance(tree, dict) and step not in tree:
        step = next((key for key in tree if keyword(key) == keyword(step)), step)
    if not rest:
        tree[step] = value
        return
    if isinstance(tree, dict) and tree.get(step) is None:
        tree[step] = {}
    if getattr(getattr(tree[step], "anchor", None), "value", None):  # an alias of it must stay as it is
        tree[step] = copy(tree[step])
        tree[step].yaml_set_anchor(None)
    _put(tree[step], rest, value)


def _as_yaml(value: object) -> object:
    if isinstance(value, float):
        return int(value) if value.is_integer() and abs(value) < 1e15 else value
    if not isinstance(value, list):
        return value
    listed = CommentedSeq(map(_as_yaml, value))
    listed.fa.set_flow_style()
    return listed
