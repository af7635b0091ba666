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
    """Return the built-in sheets in their groups. The gallery page's order is reversed, so a plant's come first."""
    descriptions = YAML(typ="safe").load(FIGURES / "groups.yaml")
    sheets_by_group: dict[str, list[dict[str, str]]] = {group: [] for group in reversed(descriptions)}
    for figure_id, source in builtins().items():
        group = figure_id.partition("/")[0]
        sheets_by_group.setdefault(group, []).append({"id": figure_id, "title": unmarked(source.title())})
    return [
        {"heading": descriptions.get(group, {}).get("heading", group), "sheets": sheets}
        for group, sheets in sheets_by_group.items()
    ]


def picture_of(figure_id: str) -> Path:
    return FIGURES / f"{find_builtin(figure_id).name}.png"


def begun_from(start: str, folder: Folder) -> Document:
    """Make a new draft from a starting point or a built-in id, and copy its data files into the folder."""
    if start in starting_points():
        original = STARTS / f"{start}.yaml"
    elif start in builtins():
        original = builtins()[start].path
    else:
        raise InputError(say("studio.no_start", name=quoted(start)))
    name = folder.unused_name(original.name)
    text = self_contained(original)
    for file in lineage(read_file(original)):
        for path, data_file in data_files(file.root, original.parent).items():
            tree = Tree(text, Outline.of(original, text).data, {})
            name_of_the_copy = folder.add(data_file.name, data_file.read_bytes())
            tree.set(path, name_of_the_copy)
            text = tree.text()
    document = Document(name, text, "")
    folder.keep(document)
    return document
