"""Read a value that has named parts, from a mapping or from text such as "water: 70 %, fat: 9 %"."""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence

from chartgen.errors import InputError, keyword, quoted, suggestion

_LONGEST_NAME = 80
_KEY = re.compile(r"(?:^|[\s,;{])(q0|[A-Za-z_]+(?:[ -](?:point|speed))?)\s*[:=]")


def has_keys(text: str) -> bool:
    return bool(_KEY.search(text))


def read_parts(typed: str | Mapping[object, object], names: Sequence[str]) -> dict[str, object]:
    """
    >>> read_parts("{Water=70,5 %, freezing point: -1 °C}", ["water", "freezing_point"])
    {'water': '70,5 %', 'freezing_point': '-1 °C'}
    """
    pairs: Iterable[tuple[object, object]]
    if isinstance(typed, str):
        before, *pieces = (piece.strip(" ,;{}") for piece in _KEY.split(typed))
        if before:
            raise InputError(f'expected a name and a value, as in "{names[0]}: ...", found {quoted(before)}')
        pairs = zip(pieces[::2], pieces[1::2], strict=True)
    else:
        pairs = typed.items()
    parts: dict[str, object] = {}
    for key, value in pairs:
        name = re.sub("[ -]", "_", keyword(key))
        if name not in names:
            raise InputError(f"unknown key {quoted(key)}; {suggestion(name, names)}")
        if name in parts:
            raise InputError(f"{name} is given twice")
        parts[name] = value
    return parts


def read_label(key: str, typed: object, longest: int = _LONGEST_NAME) -> str:
    """A user's own words, as one printable line."""
    text = " ".join(unicodedata.normalize("NFC", typed).split()) if isinstance(typed, str) else ""
    if not (text and text.isprintable() and len(text) <= longest):
        raise InputError(f"{key} must be printable text of at most {longest} characters, not {quoted(typed)}")
    return text
