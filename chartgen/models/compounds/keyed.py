"""Read a value that has named parts, from a mapping or from text such as "water: 70 %, fat: 9 %"."""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence

from chartgen.errors import InputError, keyword, quoted, suggestion

_LONGEST_NAME = 80  # characters
LONGEST_CITATION = 200
# A key is one word, except for "q0" and for such keys as "freezing point" and "air speed".
_KEY = re.compile(r"(?:^|[\s,;{])(q0|[A-Za-z_]+(?:[ -](?:point|speed))?)\s*[:=]")


def has_keys(text: str) -> bool:
    return bool(_KEY.search(text))


def read_parts(typed: str | Mapping[object, object], names: Sequence[str]) -> dict[str, object]:
    """Return the parts by name, each as it was typed. Only `names` are allowed, and each only once.

    >>> read_parts("{Water=70,5 %, freezing point: -1 °C}", ["water", "freezing_point"])
    {'water': '70,5 %', 'freezing_point': '-1 °C'}
    """
    pairs = _keys_and_values(typed, example_key=names[0]) if isinstance(typed, str) else typed.items()
    parts: dict[str, object] = {}
    for key, value in pairs:
        name = re.sub("[ -]", "_", keyword(key))
        if name not in names:
            raise InputError(f"unknown key {quoted(key)}; {suggestion(name, names)}")
        if name in parts:
            raise InputError(f"{name} is given twice")
        parts[name] = value
    return parts


def _keys_and_values(text: str, example_key: str) -> Iterable[tuple[object, object]]:
    before_any_key, *pieces = (piece.strip(" ,;{}") for piece in _KEY.split(text))
    if before_any_key:
        raise InputError(f'expected a name and a value, as in "{example_key}: ...", found {quoted(before_any_key)}')
    keys, values = pieces[::2], pieces[1::2]
    return zip(keys, values, strict=True)


def read_label(key: str, typed: object, longest: int = _LONGEST_NAME) -> str:
    """Return a user's own words, as one printable line."""
    text = " ".join(unicodedata.normalize("NFC", typed).split()) if isinstance(typed, str) else ""
    if not (text and text.isprintable() and len(text) <= longest):
        raise InputError(f"{key} must be printable text of at most {longest} characters, not {quoted(typed)}")
    return text
