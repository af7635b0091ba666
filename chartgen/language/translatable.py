"""Text that is made before it is known in which language a sheet will print it."""

from collections.abc import Callable, Iterable
from typing import Self


class Translatable(str):
    """An English text that knows how to write itself again, which `printed` has it do in the language of a sheet.

    Elsewhere, as in a terminal, it serves as any other string.
    An f-string or a method of `str` makes ordinary text of it. `joined` and `mapped` do not.
    """

    write: Callable[[], str]

    def __new__(cls, text: str, write: Callable[[], str]) -> Self:
        instance = super().__new__(cls, text)
        instance.write = write
        return instance

    def __reduce__(self) -> tuple[type[str], tuple[str]]:
        """Pickle as ordinary text, since a function cannot be sent to another process."""
        return str, (str(self),)


def printed(value: object) -> str:
    """Return a value as text in the current language. Ordinary text, such as a user's, stays as it is."""
    text = value if isinstance(value, str) else str(value)
    return text.write() if isinstance(text, Translatable) else text


def mapped(change: Callable[[str], str], text: str) -> str:
    """Return `change(text)`, which can be translated later if `text` can."""
    if not isinstance(text, Translatable):
        return change(text)
    return Translatable(change(text), lambda: change(printed(text)))


def joined(separator: str, texts: Iterable[str]) -> str:
    """Join whole sentences or clauses, so that each can still be translated later."""
    parts = list(texts)
    return Translatable(separator.join(parts), lambda: separator.join(map(printed, parts)))
