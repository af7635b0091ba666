"""What chartgen raises for bad input, and the helpers that word it."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from functools import lru_cache

KeyPath = tuple[str | int, ...]
"""The way to a value within a spec. A number after a text is the place of a letter in it."""

_MOST_CHOICES_LISTED, _EXAMPLES = 14, 4
_NUMBER = re.compile(r"(?<![\w.])[-−]?\d[\d.,]*(?:e[-+]?\d+)?")


class InputError(ValueError):
    """Input that cannot be used. The message names the cause, and the place where there is one."""


class BadValues(InputError):
    """Given values that do not go together. Each message comes with the name of the value to mend."""

    def __init__(self, faults: Iterable[tuple[str, str]]) -> None:
        self.faults = list(faults)
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "\n".join(message for _, message in self.faults)


class BadParts(InputError):
    """Faults within one value, such as a model. Each message comes with the way to its part."""

    def __init__(self, faults: Iterable[tuple[KeyPath, str]]) -> None:
        self.faults = list(faults)
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "\n".join(message for _, message in self.faults)


@dataclass(frozen=True, order=True)
class Place:
    """A spot in a file. Lines and columns count from 1; line 0 stands for the whole source."""

    source: str
    line: int = 0
    column: int = 0

    def __str__(self) -> str:
        return f"{self.source}:{self.line}:{self.column}" if self.line else self.source


@dataclass(frozen=True, order=True)
class Problem:
    place: Place
    message: str

    def __str__(self) -> str:
        return f"{self.place}: {self.message}"


class SpecError(InputError):
    """Everything that is wrong with one spec, in the order of the file."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = sorted(set(problems))
        super().__init__(self.problems)

    def __str__(self) -> str:
        """A mistake that is repeated, with other numbers at most, is told once."""
        kinds: dict[tuple[str, str], list[Problem]] = defaultdict(list)
        for problem in self.problems:
            kinds[problem.place.source, _NUMBER.sub("", problem.message)].append(problem)
        told = [(alike[0], _elsewhere(alike[1:])) for alike in kinds.values() if len(alike) > 2]
        told += [(problem, "") for alike in kinds.values() if len(alike) <= 2 for problem in alike]
        return "\n".join(f"{problem}{remark}" for problem, remark in sorted(told))


def _elsewhere(others: list[Problem]) -> str:
    last_line = others[-1].place.line
    return f" (and {len(others):,} more like this{f', up to line {last_line}' if last_line else ''})"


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
        holding_it = [choice for choice in by_lower_case if len(word) > 2 and word in choice]
        similar = get_close_matches(word, by_lower_case, n=3, cutoff=0.5)
        near = list(dict.fromkeys([*similar[:1], *sorted(holding_it, key=len), *similar]))[:3]
    if near:
        return f"did you mean {listing((quoted(by_lower_case[one]) for one in near), 'or')}?"
    if are_few:
        return f"use {listing(choices, 'or')}"
    return f"use one of {len(choices)} names, such as {listing(choices[:_EXAMPLES], 'or')}"


def quoted(value: object) -> str:
    """A user's value as a message shows it: on one line, and cut short if it is long."""
    if isinstance(value, dict | list | tuple):
        return "a mapping" if isinstance(value, dict) else "a list"
    if value is None:
        return "nothing"
    text = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in " ".join(str(value)[:1000].split()))
    return f'"{text if len(text) <= 60 else text[:57] + "..."}"'


def keyword(value: object) -> str:
    """The canonical form of a word that a user typed: keywords ignore case and British spelling."""
    if isinstance(value, dict | list):
        return ""
    return " ".join(str(value).split()).strip("“”„‘’").lower().replace("centre", "center")
