"""The language of the sheet that is being made, and the words and numbers in it."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field

from chartgen.errors import Place
from chartgen.language.english import messages, phrases
from chartgen.language.translatable import Translatable, printed
from chartgen.markup import Markup, lowered

FIELD = re.compile(r"\{(\w+)\}")


@dataclass(frozen=True, eq=False)
class Language:
    code: str = "en"
    texts: Mapping[tuple[str, str], str] = field(default_factory=dict)  # by their context and their English
    decimal_mark: str = "."
    foreign_names: frozenset[str] = frozenset()  # a user's own, which may be in another language than the sheet
    own_texts: Mapping[str, Place] = field(default_factory=dict)  # those of a user's catalog, with their places in it
    warnings: tuple[str, ...] = ()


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
    """A phrase in the language of the sheet, with its values filled in."""
    return filled(translated(phrases()[phrase_id], phrase_id), values)


def say(message_id: str, /, **values: object) -> str:
    """The English text, with its values filled in. If it is a phrase, `printed` translates it later on.

    >>> say("span", low=1, high=2)
    '1 to 2'
    """
    if message_id not in phrases():
        return messages()[message_id].format(**values)
    return for_later(lambda: phrase(message_id, **values))


def for_later(write: Callable[[], str]) -> str:
    """What `write` gives in English, which `printed` will have it write again."""
    with speaking(ENGLISH):
        return Translatable(write(), write)


def translated_later(english: str, context: str) -> str:
    return Translatable(english, lambda: translated(english, context))


def in_english(text: str) -> str:
    with speaking(ENGLISH):
        return printed(text)


def filled(text: str, values: Mapping[str, object]) -> str:
    """Braces that hold no value's name stay, since mathematics uses them too."""
    return FIELD.sub(lambda match: printed(values.get(match[1], match[0])), text)


def listed(items: Iterable[str], last: str = "and") -> str:
    """`last` is "and" or "or".

    >>> listed(["a", "b", "c"], "or")
    'a, b or c'
    """
    *others, final = list(items) or [""]
    return phrase(f"list.{last}", others=with_commas(others), last=final) if others else printed(final)


def with_commas(items: Iterable[str]) -> str:
    """Where a comma is the decimal mark, semicolons part items that end in a number.

    >>> with speaking(Language("de", decimal_mark=",")):
    ...     with_commas(["0,5", "1"]), with_commas(["0,5 m", "1 h"])
    ('0,5; 1', '0,5 m, 1 h')
    """
    texts = [printed(item) for item in items]
    is_ambiguous = current_language().decimal_mark == "," and any(text[-1:].isdigit() for text in texts[:-1])
    return ("; " if is_ambiguous else ", ").join(texts)


def in_a_sentence(title: Markup) -> Markup:
    """English drops a title's capital. Any other language takes the title as it stands, as German must."""
    language = current_language()
    is_english = language.code == "en" and not title.startswith(tuple(language.foreign_names))
    return lowered(title) if is_english else title


def with_decimal_mark(number: str) -> str:
    """For a number that chartgen has written, with its unit at most. A user's text must not come here."""
    mark = current_language().decimal_mark
    return number if mark == "." else re.sub(r"(?<=\d)\.(?=\d)", mark, number)


def numeral(number: str) -> str:
    """A number for a message. It takes the language's decimal mark only when a sheet prints it."""
    return Translatable(number, lambda: with_decimal_mark(number))


def whole_number(count: int) -> str:
    """As `numeral`, in groups of three digits. Where "1,200" would be read as 1.2, spaces part them."""
    english = f"{count:,}"
    return Translatable(
        english, lambda: english if current_language().decimal_mark == "." else f"{count:_}".replace("_", "\xa0")
    )


def say_counted(phrase_id: str, count: int, /, **values: object) -> str:
    """As `say`, for a phrase that has the forms `one` and `other`."""
    return say(f"{phrase_id}.{'one' if count == 1 else 'other'}", count=whole_number(count), **values)
