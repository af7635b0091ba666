"""Find foods by the words in their names."""

import re
from difflib import get_close_matches
from functools import cache
from itertools import chain
from typing import NamedTuple

from chartgen.errors import keyword
from chartgen.models.foods.tables import USDA_DIGITS, short_names, usda_rows

_MOST_WORDS = 20
_LONGEST_NAME = 300  # characters


class Entry(NamedTuple):
    key: str  # what to give as `food`: a short name, or "usda 13408"
    name: str
    stems: tuple[str, ...]  # of the words of the name

    @property
    def is_a_short_name(self) -> bool:
        return self.key == self.name

    def matches(self, word: str) -> bool:
        """Return whether a word is the food's USDA number, or begins a word of its name."""
        is_its_number = word.zfill(USDA_DIGITS) == self.key.removeprefix("usda ")
        return is_its_number or any(stem.startswith(word) for stem in self.stems)


def words_of(name: object) -> list[str]:
    """Split a name into lower-case words.

    >>> words_of("Beef, ground, 80% lean_meat")
    ['beef', 'ground', '80', 'lean', 'meat']
    """
    return re.findall(r"[^\W_]+", keyword(name)[:_LONGEST_NAME])


@cache
def _stem(word: str) -> str:
    """Return a form of a word that is the same for a singular and its plural."""
    if len(word) <= 3:
        return word
    return re.sub("ies$", "y", word).removesuffix("s").removesuffix("e")


@cache
def _entries() -> list[Entry]:
    names_by_key = {name: name for name in short_names()}
    names_by_key |= {f"usda {number}": row["name"] for number, row in usda_rows().items()}
    return [Entry(key, name, tuple(map(_stem, words_of(name)))) for key, name in names_by_key.items()]


def search(text: str) -> list[Entry]:
    """Return the foods whose names hold all the words, or words that begin with them. The plainest come first."""
    wanted = [_stem(word) for word in words_of(text)[:_MOST_WORDS] if word != "usda"]
    if not wanted:
        return []

    def rank(entry: Entry) -> tuple[int, bool, bool, int]:
        words_only_begun = sum(word not in entry.stems for word in wanted)
        is_a_usda_name = not entry.is_a_short_name
        starts_with_another_word = entry.stems[0] not in wanted
        return words_only_begun, is_a_usda_name, starts_with_another_word, len(entry.stems)

    matching = [entry for entry in _entries() if all(entry.matches(word) for word in wanted)]
    return sorted(matching, key=rank)


def near(text: str) -> list[Entry]:
    """Search after mending the spelling, and drop words from the end until something is found."""
    known_stems = sorted(set(chain.from_iterable(entry.stems for entry in _entries())))
    mended: list[str] = []
    for word in words_of(text)[:_MOST_WORDS]:
        mended += get_close_matches(_stem(word), known_stems, n=1, cutoff=0.8)
    while mended:
        if entries := search(" ".join(mended)):
            return entries
        mended.pop()
    return []
