"""The language of the sheet that is being made, and the words and numbers in it."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field

from chartgen.errors import Place
from chartgen.language.english import messages, phrases
from chartgen.language.translatable import Translatable, printed

FIELD = re.compile(r"\{(\w+)\}")  # the place of a value in a phrase


@dataclass(frozen=True, eq=False)
class Language:
    """The translations and the decimal mark of one language."""

    code: str = "en"
    texts: Mapping[tuple[str, str], str] = field(default_factory=dict)  # by their context and their English
    decimal_mark: str = "."
    foreign_names: frozenset[str] = frozenset()  # a user's own, which may be in another language than the sheet
    own_texts: Mapping[str, Place] = field(default_factory=dict)  # those of a user's catalog, with their places in it
    warnings: tuple[str, ...] = ()


ENGLISH = Language()
_current = ContextVar("language", default=ENGLISH)


def current_language() -> Language:
    """Return the language of the sheet that is being made. Outside `speaking` it is English."""
    return _current.get()


@contextmanager
def speaking(language: Language) -> Iterator[None]:
    """Make a language the current one, within a `with` block."""
    token = _current.set(language)
    try:
        yield
    finally:
        _current.reset(token)


def translated(english: str, context: str) -> str:
    """Translate a text that has no id, such as a variable's title. A text that the catalog lacks stays as it is."""
    return current_language().texts.get((context, english), english)


def phrase(phrase_id: str, /, **values: object) -> str:
    """Return a phrase in the language of the sheet, with its values filled in."""
    return filled(translated(phrases()[phrase_id], phrase_id), values)


def say(message_id: str, /, **values: object) -> str:
    """Return an English message or phrase, with its values filled in.

    The text remembers its id and its values, so `printed` can word it anew: for a sheet in another language, or for
    the studio, which has fields where a terminal has flags.

    >>> say("span", low=1, high=2)
    '1 to 2'
    """
    if message_id in phrases():
        return for_later(lambda: phrase(message_id, **values))
    return for_later(lambda: _message(message_id, values))


def _message(message_id: str, values: Mapping[str, object]) -> str:
    text = translated(messages()[message_id], message_id)
    return text.format(**{name: printed(value) for name, value in values.items()})


def for_later(write: Callable[[], str]) -> str:
    """Return the text that `write` gives in English. `printed` calls `write` again, in the language of a sheet."""
    with speaking(ENGLISH):
        return Translatable(write(), write)


def translated_later(english: str, context: str) -> str:
    """Return an English text that has no id, which `printed` can translate later on."""
    return Translatable(english, lambda: translated(english, context))


def in_english(text: str) -> str:
    """Return a translatable text in English, whatever the current language."""
    with speaking(ENGLISH):
        return printed(text)


def filled(text: str, values: Mapping[str, object]) -> str:
    """Replace each `{name}` by its value. Other braces stay, since mathematics uses them too."""
    return FIELD.sub(lambda match: printed(values.get(match[1], match[0])), text)


def listed(items: Iterable[str], last: str = "and") -> str:
    """Join items into a list in the current language. `last` is the word before the final item: "and" or "or".

    >>> listed(["a", "b", "c"], "or")
    'a, b or c'
    """
    texts = list(items)
    if not texts:
        return ""
    *others, final = texts
    if not others:
        return printed(final)
    return phrase(f"list.{last}", others=with_commas(others), last=final)


def with_commas(items: Iterable[str]) -> str:
    """Join items with commas, or with semicolons where a comma after a number could be read as the decimal mark.

    >>> with speaking(Language("de", decimal_mark=",")):
    ...     with_commas(["0,5", "1"]), with_commas(["0,5 m", "1 h"])
    ('0,5; 1', '0,5 m, 1 h')
    """
    texts = [printed(item) for item in items]
    comma_follows_a_digit = any(text[-1:].isdigit() for text in texts[:-1])
    is_ambiguous = comma_follows_a_digit and current_language().decimal_mark == ","
    separator = "; " if is_ambiguous else ", "
    return separator.join(texts)


def with_decimal_mark(number: str) -> str:
    """Return a number with the current language's decimal mark.

    The number must be one that chartgen has written, with its unit at most. A user's text must not come here.
    """
    mark = current_language().decimal_mark
    return number if mark == "." else re.sub(r"(?<=\d)\.(?=\d)", mark, number)


def numeral(number: str) -> str:
    """Return a number for a message. It takes the language's decimal mark only when a sheet prints it."""
    return Translatable(number, lambda: with_decimal_mark(number))


def whole_number(count: int) -> str:
    """Return a count for a message, in groups of three digits. Where "1,200" would read as 1.2, spaces part them."""
    english = f"{count:,}"

    def write() -> str:
        return english if current_language().decimal_mark == "." else english.replace(",", "\xa0")

    return Translatable(english, write)


def say_counted(phrase_id: str, count: int, /, **values: object) -> str:
    """Return a phrase as `say` does, in its form `one` or `other`, whichever suits the count."""
    form = "one" if count == 1 else "other"
    return say(f"{phrase_id}.{form}", count=whole_number(count), **values)
