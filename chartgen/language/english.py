"""The English texts. Those in `phrases/` are for sheets, and are translated; the others are for a terminal."""

import tomllib
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any

FOLDER = Path(__file__).parent


@cache
def messages() -> dict[str, str]:
    return _read(FOLDER / "messages.toml")


@cache
def phrases() -> dict[str, str]:
    return {key: text for path in sorted(FOLDER.glob("phrases/*.toml")) for key, text in _read(path).items()}


def _read(path: Path) -> dict[str, str]:
    return dict(_flattened(tomllib.loads(path.read_text(encoding="utf-8"))))


def _flattened(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, entry in table.items():
        if isinstance(entry, str):
            yield prefix + key, entry
        else:
            yield from _flattened(entry, f"{prefix}{key}.")
