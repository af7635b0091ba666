"""The starting points and the built-in sheets, with their pictures."""

import tomllib
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML

from chartgen.errors import InputError, quoted
from chartgen.language import say
from chartgen.markup import unmarked
from chartgen.spec.builtins import FIGURES, builtins, find_builtin
from chartgen.spec.data_files import data_files
from chartgen.spec.inherit import lineage, read_file
from chartgen.spec.template import self_contained
from chartgen.studio.folder import Document, Folder
from chartgen.studio.jobs import STARTS
from chartgen.studio.outline import Outline
from chartgen.studio.tree import Tree


def starting_points() -> dict[str, dict[str, str]]:
    return tomllib.loads((STARTS / "starts.toml").read_text(encoding="utf-8"))


def groups() -> list[dict[str, Any]]:
    """In the reverse of the gallery page's order, so that those for a plant come first."""
    described = YAML(typ="safe").load(FIGURES / "groups.yaml")
    sheets: dict[str, list[dict[str, str]]] = {group: [] for group in reversed(described)}
    for name, source in builtins().items():
        sheets.setdefault(name.partition("/")[0], []).append({"id": name, "title": unmarked(source.title())})
    return [{"heading": described.get(group, {}).get("heading", group), "sheets": own} for group, own in sheets.items()]


def picture_of(figure_id: str) -> Path:
    return FIGURES / f"{find_builtin(figure_id).name}.png"


def begun_from(start: str, folder: Folder) -> Document:
    """A new draft, from a starting point or a built-in id. A built-in's data files are copied into the folder."""
    if start in starting_points():
        original = STARTS / f"{start}.yaml"
    elif start in builtins():
        original = builtins()[start].path
    else:
        raise InputError(say("studio.no_start", name=quoted(start)))
    name, text = folder.unused_name(original.name), self_contained(original)
    for file in lineage(read_file(original)):
        for path, data_file in data_files(file.root, original.parent).items():
            tree = Tree(text, Outline.of(original, text).data, {})
            tree.set(path, folder.add(data_file.name, data_file.read_bytes()))
            text = tree.text()
    document = Document(name, text, "")
    folder.keep(document)
    return document
