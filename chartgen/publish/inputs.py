"""The files that a sheet is made from."""

import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from pathlib import Path

from chartgen.errors import InputError
from chartgen.language.catalog import names_a_catalog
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
            font = _file_name(root, "page", "font")
            font_without_its_family = font.rpartition("#")[0]
            paths += [spec.parent / name for name in (font, font_without_its_family) if name]
            base = _file_name(root, "extends")
            if not base:
                break
            spec = spec.parent / base
            paths.append(spec)
            if not os.path.isfile(spec):  # noqa: PTH113 (Path.is_file raises on a long name)
                spec = find_builtin(base).path
                paths.append(spec)
    return list(dict.fromkeys(paths))


def catalog_of(flag: str | None) -> list[Path]:
    """The file that `--language` names, if it names one."""
    return [Path(flag)] if flag and names_a_catalog(flag) else []


class BatchInputs:
    """The inputs of many specs. They are looked up only when a file is about to be replaced."""

    def __init__(self, sources: Sequence[Source], language: str | None = None) -> None:
        self._sources, self._language = sources, language

    def __iter__(self) -> Iterator[Path]:
        return iter(self._paths)

    @cached_property
    def _paths(self) -> list[Path]:
        paths = dict.fromkeys(catalog_of(self._language))
        for source in self._sources:
            if not source.path.is_relative_to(SPECS):
                paths |= dict.fromkeys(inputs_of(source.path))
        # No sheet has a spec's suffix. Leaving those out keeps the comparisons from growing with the batch's square.
        return [path for path in paths if not os.path.realpath(path).lower().endswith((".yaml", ".yml"))]


def _file_name(node: Node, *keys: str) -> str:
    """The text under those keys, if it could be the name of a file. Otherwise it is empty."""
    for key in keys:
        if not isinstance(node.value, dict) or key not in node.value:
            return ""
        node = node.value[key]
    return node.value.strip().replace("\\", "/") if isinstance(node.value, str) and "\0" not in node.value else ""
