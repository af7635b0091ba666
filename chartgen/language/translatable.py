"""Text that is made before it is known in which language a sheet will print it."""

from collections.abc import Callable, Iterable
from typing import Self


class Translatable(str):
    """It serves as any other text, as in a terminal, and `printed` writes it again in the language of a sheet.

    An f-string or a method of `str` makes ordinary text of it. `joined` and `mapped` do not.
    """

    write: Callable[[], str]

    def __new__(cls, text: str, write: Callable[[], str]) -> Self:
        made = super().__new__(cls, text)
        made.write = write
        return made

    def __reduce__(self) -> tuple[type[str], tuple[str]]:
        """Another process gets ordinary text, since a function cannot be sent."""
        return str, (str(self),)


def printed(value: object) -> str:
    """In the language of the sheet that is being made. Ordinary text, such as a user's, stays as it is."""
    text = value if isinstance(value, str) else str(value)
    return text.write() if isinstance(text, Translatable) else text


def mapped(change: Callable[[str], str], text: str) -> str:
    """The changed text, which can be translated if `text` can."""
    if not isinstance(text, Translatable):
        return change(text)
    return Translatable(change(text), lambda: change(printed(text)))


def joined(separator: str, texts: Iterable[str]) -> str:
    """Whole sentences or clauses, one after the other."""
    parts = list(texts)
    return Translatable(separator.join(parts), lambda: separator.join(map(printed, parts)))
