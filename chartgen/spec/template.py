"""Flatten a built-in spec and its bases into one file that keeps their comments."""

import io
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML

from chartgen.spec.inherit import SpecFile, lineage, read_file

# The order in which a sheet is read. Any other key goes between the two.
_FIRST = (
    "chartgen",
    "title",
    "subtitle",
    "model",
    "given",
    "symbols",
    "names",
    "x",
    "y",
    "layers",
    "scales",
    "steps",
    "example",
)
_LAST = ("warning", "notes", "title_block", "link", "footer", "wording", "sketch", "page", "checks")
_WIDTH = 120


@dataclass(frozen=True)
class _Block:
    """A top-level key: the comment lines above it, and its own."""

    comment: str
    text: str
    is_mapping: bool


def self_contained(path: Path) -> str:
    files = lineage(read_file(path))
    if len(files) == 1:
        return files[0].text
    merged: dict[str, _Block] = {}
    for file in files:
        for key, block in _blocks(file).items():
            if key == "extends" or file.root.value[key].value is None:
                merged.pop(key, None)
            else:
                merged[key] = _merged(merged[key], block) if key in merged else block
    order = [*_FIRST, *(key for key in merged if key not in _FIRST + _LAST), *_LAST]
    return _opening(files[-1]) + "".join(merged[key].comment + merged[key].text for key in order if key in merged)


def _opening(file: SpecFile) -> str:
    """The comment above the first key, which is about the file as a whole."""
    return "".join(_lines(file)[: file.root.place.line - 1])


def _lines(file: SpecFile) -> list[str]:
    return [f"{line}\n" for line in file.text.rstrip("\n").split("\n")]


def _blocks(file: SpecFile) -> dict[str, _Block]:
    """Cut the file's text at its top-level keys, working up from the end."""
    lines = _lines(file)
    blocks = {}
    end = len(lines)
    for key, place in reversed(list(file.root.key_places.items())):
        start = place.line - 1
        comment_start = start
        while comment_start >= file.root.place.line and lines[comment_start - 1].startswith(("#", "\n")):
            comment_start -= 1
        is_mapping = isinstance(file.root.value[key].value, dict)
        blocks[key] = _Block("".join(lines[comment_start:start]), "".join(lines[start:end]), is_mapping)
        end = comment_start
    return dict(reversed(blocks.items()))


def _merged(base: _Block, own: _Block) -> _Block:
    if not (base.is_mapping and own.is_mapping):
        return own
    yaml = YAML()
    yaml.preserve_quotes, yaml.width = True, 10_000
    yaml.indent(mapping=2, sequence=4, offset=2)
    tree = yaml.load(own.text)
    _fill_in(tree, yaml.load(base.text))
    if max(map(len, _dumped(yaml, tree).splitlines())) > _WIDTH:
        next(iter(tree.values())).fa.set_block_style()
    comment = own.comment if own.comment == base.comment else base.comment + own.comment
    return _Block(comment, _dumped(yaml, tree), True)


def _dumped(yaml: YAML, tree: Any) -> str:
    text = io.StringIO()
    yaml.dump(tree, text)
    return text.getvalue()


def _fill_in(own: Any, base: Any) -> None:
    """Add to the mapping `own` what only `base` has. The base's keys come first, in its order.

    Both are ruamel's mappings, whose `fa` holds their style and whose `ca` holds their comments.
    """
    if not base.fa.flow_style():
        own.fa.set_block_style()  # braces have no room for the base's comments
    for key, value in reversed(list(base.items())):
        if key in own and own[key] is None:
            del own[key]
            continue
        both_mappings = isinstance(value, dict) and isinstance(own.get(key), dict)
        if key in base.ca.items and (both_mappings or key not in own):
            own.ca.items.setdefault(key, base.ca.items[key])
        if both_mappings:
            _fill_in(own[key], value)
        own.setdefault(key, value)
        own.move_to_end(key, last=False)
