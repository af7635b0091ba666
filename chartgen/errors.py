"""The messages that chartgen has for a user, the errors that carry them, and helpers that word them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import lru_cache
from typing import Literal, Self

KeyPath = tuple[str | int, ...]
"""The way to a value within a spec. A number after a text is the place of a letter in it."""

_MOST_CHOICES_LISTED = 14
_EXAMPLES = 4
_LONGEST_QUOTE = 60  # characters
_NUMBER = re.compile(r"(?<![\w.])[-−]?\d[\d.,]*(?:e[-+]?\d+)?")


class InputError(ValueError):
    """Input that cannot be used. The message names the cause, and the place where there is one."""

    def __str__(self) -> str:
        """Return the message itself and not a copy, so that one from `say` can still be worded anew."""
        if len(self.args) == 1 and isinstance(self.args[0], str):
            return self.args[0]
        return super().__str__()


@dataclass(frozen=True, order=True)
class Place:
    """A spot in a file. Lines and columns count from 1; 0 stands for the whole source or the whole line."""

    source: str
    line: int = 0
    column: int = 0

    def __str__(self) -> str:
        if not self.line:
            return self.source
        return f"{self.source}:{self.line}:{self.column}" if self.column else f"{self.source}:{self.line}"


NOWHERE = Place("")

Severity = Literal["error", "fault", "warning"]
"""An error refuses the input. A fault leaves a sheet that `chartgen check` fails. A warning only informs."""


@dataclass(frozen=True, order=True)
class Diagnostic:
    """A message for the user, with its severity and the place that it is about.

    Code that has not read the file knows no place. It gives the `path` of keys instead, which its caller looks up.
    The layout knows no keys either, so it may name the `variable` whose axis, scale or curves are to be mended.
    """

    place: Place
    message: str
    severity: Severity = "error"
    path: KeyPath = field(default=(), compare=False)
    variable: str = field(default="", compare=False)

    def __str__(self) -> str:
        return self.message if self.place == NOWHERE else f"{self.place}: {self.message}"

    @property
    def with_its_line(self) -> str:
        """The message for a report that has already named the file."""
        return f"line {self.place.line}: {self.message}" if self.place.line else self.message


def error_at(path: KeyPath, message: str) -> Diagnostic:
    return Diagnostic(NOWHERE, message, "error", path)


def warning_at(path: KeyPath, message: str) -> Diagnostic:
    return Diagnostic(NOWHERE, message, "warning", path)


def fault(message: str, *, path: KeyPath = (), variable: str = "") -> Diagnostic:
    return Diagnostic(NOWHERE, message, "fault", path, variable)


class SeveralErrors(InputError):
    """Errors that were found together, so that the user can mend them all at once."""

    def __init__(self, diagnostics: Iterable[Diagnostic]) -> None:
        self.diagnostics = list(diagnostics)
        super().__init__(str(self))  # so `args` holds the message, as that of any other error does

    def __reduce__(self) -> tuple[type[Self], tuple[list[Diagnostic]]]:
        """Let the error pass from one process to another."""
        return type(self), (self.diagnostics,)

    @classmethod
    def of(cls, messages: Iterable[str]) -> Self:
        """Gather messages that have no place, each of them once."""
        return cls(error_at((), message) for message in dict.fromkeys(messages))

    def __str__(self) -> str:
        return "\n".join(str(diagnostic) for diagnostic in self.diagnostics)


class BadValues(SeveralErrors):
    """Given values that do not go together. The path of each error starts with the name of the value to mend."""


class BadParts(SeveralErrors):
    """Errors within one value of a spec, such as its model. The path of each error starts at that value."""


class SpecError(SeveralErrors):
    """Everything that is wrong with one spec, in the order of the file."""

    def __init__(self, diagnostics: Iterable[Diagnostic]) -> None:
        super().__init__(sorted(set(diagnostics)))

    def __str__(self) -> str:
        """One line for each error. A mistake that is made three times or more, with any numbers, gets one line."""
        by_kind: dict[tuple[str, str], list[Diagnostic]] = defaultdict(list)
        for error in self.diagnostics:
            by_kind[error.place.source, _NUMBER.sub("", error.message)].append(error)
        lines: dict[Diagnostic, str] = {}
        for errors in by_kind.values():
            if len(errors) > 2:
                lines[errors[0]] = f"{errors[0]}{_elsewhere(errors[1:])}"
            else:
                lines.update({error: str(error) for error in errors})
        return "\n".join(lines[error] for error in sorted(lines))


@contextmanager
def errors_at(path: KeyPath) -> Iterator[None]:
    """Turn an InputError into BadParts at this path, unless it has a path already."""
    try:
        yield
    except BadParts:
        raise
    except InputError as error:
        raise BadParts([error_at(path, str(error))]) from None


def diagnostics_of(error: InputError) -> list[Diagnostic]:
    """Return the errors that an exception carries. A plain one carries one, with no place and no path."""
    return error.diagnostics if isinstance(error, SeveralErrors) else [error_at((), str(error))]


def _elsewhere(others: list[Diagnostic]) -> str:
    last_line = others[-1].place.line
    extent = f", up to line {last_line}" if last_line else ""
    return f" (and {len(others):,} more like this{extent})"


def listing(items: Iterable[str], last: str = "and") -> str:
    """
    >>> listing(["a", "b", "c"], "or")
    'a, b or c'
    """
    *rest, final = list(items) or [""]
    return f"{', '.join(rest)} {last} {final}" if rest else final


def suggestion(word: str, choices: Iterable[str]) -> str:
    """How to mend an unknown word: the nearest choices, or else all of them if they are few.

    >>> suggestion("thikness", ["thickness", "time"])
    'did you mean "thickness"?'
    """
    return _suggestion(word[:80].lower(), tuple(choices))


@lru_cache(maxsize=4096)  # an alias can repeat one slip thousands of times
def _suggestion(word: str, choices: tuple[str, ...]) -> str:
    by_lower_case = {choice.lower(): choice for choice in reversed(choices)}
    are_few = len(choices) <= _MOST_CHOICES_LISTED
    near = get_close_matches(word, by_lower_case, n=1, cutoff=0.6 if are_few else 0.8)
    if not near and not are_few:
        near = _loosely_alike(word, list(by_lower_case))
    if near:
        return f"did you mean {listing((quoted(by_lower_case[one]) for one in near), 'or')}?"
    if are_few:
        return f"use {listing(choices, 'or')}"
    return f"use one of {len(choices)} names, such as {listing(choices[:_EXAMPLES], 'or')}"


def _loosely_alike(word: str, choices: list[str]) -> list[str]:
    """Up to three choices: the most similar one first, then those that contain the word, then other similar ones."""
    containing = [choice for choice in choices if len(word) > 2 and word in choice]
    similar = get_close_matches(word, choices, n=3, cutoff=0.5)
    best_first = [*similar[:1], *sorted(containing, key=len), *similar]
    return list(dict.fromkeys(best_first))[:3]


def quoted(value: object) -> str:
    """A user's value as a message shows it: on one line, and cut short if it is long."""
    if isinstance(value, dict | list | tuple):
        return "a mapping" if isinstance(value, dict) else "a list"
    if value is None:
        return "nothing"
    one_line = " ".join(str(value)[:1000].split())
    text = "".join(letter if letter.isprintable() else ascii(letter).strip("'") for letter in one_line)
    if len(text) > _LONGEST_QUOTE:
        text = text[: _LONGEST_QUOTE - 3] + "..."
    return f'"{text}"'


def keyword(value: object) -> str:
    """The canonical form of a word that a user typed: keywords ignore case and British spelling."""
    if isinstance(value, dict | list):
        return ""
    return " ".join(str(value).split()).strip("“”„‘’").lower().replace("centre", "center")
