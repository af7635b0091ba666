"""The files that a sheet is made from."""

import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from pathlib import Path

from chartgen.errors import InputError
from chartgen.spec.builtins import SPECS, Source, find_builtin
from chartgen.spec.data_files import data_files
from chartgen.spec.document import MAX_DEPTH, Node
from chartgen.spec.inherit import read_file


def inputs_of(spec: Path) -> list[Path]:
    """The spec, its bases, their fonts, logos and data files, as far as a broken spec tells. Missing ones too."""
    paths = [spec]
    with suppress(InputError):
        for _ in range(MAX_DEPTH + 1):
            root = read_file(spec).root
            paths += data_files(root, spec.parent).values()
            if font := _file_name(root, "page", "font"):
                paths += [spec.parent / name for name in (font, font.rpartition("#")[0]) if name]
            if not (base := _file_name(root, "extends")):
                break
            paths.append(spec := spec.parent / base)
            if not os.path.isfile(spec):  # noqa: PTH113 (Path.is_file raises on a long name)
                paths.append(spec := find_builtin(base).path)
    return list(dict.fromkeys(paths))


class BatchInputs:
    """The inputs of many specs. They are looked up only when a file is about to be replaced."""

    def __init__(self, sources: Sequence[Source]) -> None:
        self._sources = sources

    def __iter__(self) -> Iterator[Path]:
        return iter(self._paths)

    @cached_property
    def _paths(self) -> list[Path]:
        own = (source.path for source in self._sources if not source.path.is_relative_to(SPECS))
        paths = dict.fromkeys(path for spec in own for path in inputs_of(spec))
        # No sheet has a spec's suffix. Leaving those out keeps the comparisons from growing with the batch's square.
        return [path for path in paths if not os.path.realpath(path).lower().endswith((".yaml", ".yml"))]


def _file_name(node: Node, *keys: str) -> str:
    for key in keys:
        if not isinstance(node.value, dict) or key not in node.value:
            return ""
        node = node.value[key]
    return node.value.strip().replace("\\", "/") if isinstance(node.value, str) and "\0" not in node.value else ""
