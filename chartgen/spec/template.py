"""Flatten a spec and its bases into one file that keeps their comments."""

import io
import re
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML

from chartgen.spec.inherit import SpecFile, lineage, read_file


def self_contained(path: Path) -> str:
    files = lineage(read_file(path))
    if len(files) == 1:
        return files[0].text
    merged: dict[str, str] = {}
    for file in files:
        blocks = _blocks(file)
        for key, block in blocks.items():
            if key in merged and isinstance(file.root.value[key].value, dict):
                blocks[key] = _merge_blocks(merged[key], block)
        merged |= blocks
    removed = {key for key, node in files[-1].root.value.items() if node.value is None}
    first = [key for key in ("chartgen", "title", "subtitle", "model", "given") if key in merged]
    order = dict.fromkeys([*first, *files[-1].root.value, *merged])
    return "".join(merged[key] for key in order if key not in removed | {"extends"})


def _blocks(file: SpecFile) -> dict[str, str]:
    """The text of each top-level key, with the comment lines above it."""
    lines = [f"{line}\n" for line in file.text.rstrip("\n").split("\n")]
    starts = []
    for place in file.root.key_places.values():
        start = place.line - 1
        while start and re.match(r"#|\n", lines[start - 1]):
            start -= 1
        starts.append(start)
    ends = [*starts[1:], len(lines)]
    return {key: "".join(lines[a:b]) for key, a, b in zip(file.root.key_places, starts, ends, strict=True)}


def _merge_blocks(base: str, override: str) -> str:
    yaml = YAML()
    yaml.preserve_quotes, yaml.width = True, 120
    yaml.indent(mapping=2, sequence=4, offset=2)
    merged = yaml.load(override)
    _fill_in(merged, yaml.load(base))
    text = io.StringIO()
    yaml.dump(merged, text)
    return text.getvalue()


def _fill_in(target: Any, base: Any) -> None:
    for key, value in base.items():
        if key not in target:
            target[key] = value
            if key in base.ca.items and not target.fa.flow_style():
                target.ca.items[key] = base.ca.items[key]
        elif target[key] is None:
            del target[key]
        elif isinstance(value, dict) and isinstance(target[key], dict):
            _fill_in(target[key], value)
