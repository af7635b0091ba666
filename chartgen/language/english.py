"""The English texts. Those in `phrases/` are for sheets, and are translated; the others are for a terminal."""

import tomllib
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any

FOLDER = Path(__file__).parent


@cache
def messages() -> dict[str, str]:
    """Return the texts for a terminal, by id."""
    return read_texts(FOLDER / "messages.toml")


@cache
def phrases() -> dict[str, str]:
    """Return the texts for sheets, by id."""
    texts: dict[str, str] = {}
    for path in sorted(FOLDER.glob("phrases/*.toml")):
        texts |= read_texts(path)
    return texts


def read_texts(path: Path) -> dict[str, str]:
    """Return the texts of a TOML file, by id."""
    return dict(_flattened(tomllib.loads(path.read_text(encoding="utf-8"))))


def _flattened(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    """Yield each text of a nested table with its id, which is its keys joined by dots."""
    for key, entry in table.items():
        if isinstance(entry, str):
            yield prefix + key, entry
        else:
            yield from _flattened(entry, f"{prefix}{key}.")
