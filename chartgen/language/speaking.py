"""The language of the sheet that is being made, and the words and numbers in it."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field

from chartgen.language.english import phrases
from chartgen.markup import Markup, lowered

FIELD = re.compile(r"\{(\w+)\}")


@dataclass(frozen=True, eq=False)
class Language:
    code: str = "en"
    texts: Mapping[tuple[str, str], str] = field(default_factory=dict)  # by their context and their English
    decimal_mark: str = "."
    foreign_names: frozenset[str] = frozenset()  # a user's own, which may be in another language than the sheet


ENGLISH = Language()
_current = ContextVar("language", default=ENGLISH)


def current_language() -> Language:
    return _current.get()


@contextmanager
def speaking(language: Language) -> Iterator[None]:
    token = _current.set(language)
    try:
        yield
    finally:
        _current.reset(token)


def translated(english: str, context: str) -> str:
    """A text that has no id, such as a variable's title. One that the catalog lacks stays as it is."""
    return current_language().texts.get((context, english), english)


def phrase(phrase_id: str, /, **values: object) -> str:
    """A phrase of a sheet, with its values filled in."""
    return filled(translated(phrases()[phrase_id], phrase_id), values)


def filled(text: str, values: Mapping[str, object]) -> str:
    """Braces that hold no value's name stay, since mathematics uses them too."""
    return FIELD.sub(lambda match: str(values.get(match[1], match[0])), text)


def listed(items: Iterable[str], last: str = "and") -> str:
    """`last` is "and" or "or".

    >>> listed(["a", "b", "c"], "or")
    'a, b or c'
    """
    *others, final = list(items) or [""]
    return phrase(f"list.{last}", others=", ".join(others), last=final) if others else final


def in_a_sentence(title: Markup) -> Markup:
    """English drops a title's capital. Any other language takes the title as it stands, as German must."""
    language = current_language()
    is_english = language.code == "en" and not title.startswith(tuple(language.foreign_names))
    return lowered(title) if is_english else title


def with_decimal_mark(number: str) -> str:
    """For a number that chartgen has written, with its unit at most. A user's text must not come here."""
    return re.sub(r"(?<=\d)\.(?=\d)", current_language().decimal_mark, number)
