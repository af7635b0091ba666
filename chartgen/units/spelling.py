"""Every way in which the text of a unit can be read.

A text may have several readings ("ms" is a millisecond or a meter-second); the dimension expected picks one.
"""

import math
from collections.abc import Iterator
from functools import cache
from itertools import chain, product

from chartgen.errors import InputError, quoted
from chartgen.units.labels import Reading, in_order
from chartgen.units.symbols import BY_LABEL, SHORTHANDS, SYMBOLS
from chartgen.units.words import UnitWord, UnreadableUnit, unit_words

_MOST_READINGS = 200
_MOST_JOINED = 3  # symbols run together, as in "hftF"
_LONGEST_JOINED = 4  # letters of one such symbol
_SHORTEST_PLURAL = 4  # letters; "Ws" is no plural


class UnknownWord(InputError):
    def __init__(self, word: str) -> None:
        super().__init__(f"{quoted(word)} is not a known unit")
        self.word = word


def readings(text: str) -> list[Reading]:
    """Return every meaning that the text of a unit can have.

    >>> readings("W/m2K")
    [(('W', 1), ('m', -2), ('K', -1))]
    >>> readings("mw")
    [(('mW', 1),), (('MW', 1),)]
    """
    meanings_by_word = []
    for word in unit_words(text):
        meanings_by_word.append([_with_powers(meaning, word) for meaning in _meanings(word.text)])
    if math.prod(len(meanings) for meanings in meanings_by_word) > _MOST_READINGS:
        raise UnreadableUnit(text)
    combinations = [in_order(chain.from_iterable(meanings)) for meanings in product(*meanings_by_word)]
    return list(dict.fromkeys(combinations))


def doubtful_word(text: str) -> str | None:
    """Return a word that can be read only by both splitting it and changing its case, and so is more likely a slip."""
    for word in unit_words(text):
        if not _loose_meanings(word.text) and not _splits_as_typed(word.text):
            return word.text
    return None


def is_plainly_spelled(text: str) -> bool:
    """Return whether a unit can be read with no dimension to go by. "H" may be a henry, and "cd" is no °C·d."""
    words = [word.text for word in unit_words(text)]
    for word in words:
        case_is_no_clue = len(word) > 2 or (len(word) == 2 and word[0] in "kK")
        is_miscased = case_is_no_clue and _loose_meanings(word)
        is_run_together = (len(words) > 1 or word == "Pas") and _splits_as_typed(word)
        if not (_exact_meanings(word) or is_miscased or is_run_together):
            return False
    return True


@cache
def vocabulary() -> dict[str, list[Reading]]:
    """Return the meanings of each known word."""
    known: dict[str, list[Reading]] = {}
    for symbol in SYMBOLS:
        for word in dict.fromkeys([symbol.label, symbol.name, *symbol.words.split()]):
            known.setdefault(word, []).append(((symbol.label, 1),))
    for word, powers in SHORTHANDS.items():
        known.setdefault(word, []).append(tuple(powers.items()))
    return known


@cache
def _caseless_vocabulary() -> dict[str, list[Reading]]:
    known: dict[str, list[Reading]] = {}
    for word, meanings in vocabulary().items():
        known.setdefault(word.lower(), []).extend(meanings)
    return known


def _meanings(word: str) -> list[Reading]:
    """Return the meanings of one word: as it stands if it is known, or else as the fewest symbols run together.

    A known word is never split, or "W/cm" would pass for W/(°C m) and "J/Kg" for J/(K g).
    """
    if unsplit := _exact_meanings(word) or _loose_meanings(word):
        return list(dict.fromkeys(unsplit))
    splits = list(_splits(word, any_case=True))
    if not splits:
        raise UnknownWord(word)
    fewest = min(len(split) for split in splits)
    if as_typed := [split for split in _splits_as_typed(word) if len(split) == fewest]:
        return as_typed
    return list(dict.fromkeys(split for split in splits if len(split) == fewest))


def _exact_meanings(word: str) -> list[Reading]:
    return vocabulary().get(word, [])


def _loose_meanings(word: str) -> list[Reading]:
    """Return the meanings of a word in any case, in British spelling, or in the plural."""
    word = word.lower().replace("metre", "meter").replace("litre", "liter").replace("gramme", "gram")
    known = _caseless_vocabulary()
    if word not in known and len(word) >= _SHORTEST_PLURAL:
        word = word.removesuffix("s")
    return known.get(word, [])


def _splits_as_typed(word: str) -> list[Reading]:
    return list(_splits(word, any_case=False))


def _splits(word: str, any_case: bool, before: Reading = ()) -> Iterator[Reading]:
    """Yield each way to read a word as symbols of different kinds, run together after the symbols `before` it."""
    if not word:
        yield before
        return
    if len(before) >= _MOST_JOINED:
        return
    used_kinds = {BY_LABEL[symbol].kind for symbol, _ in before}
    for end in range(min(len(word), _LONGEST_JOINED), 0, -1):
        piece = word[:end]
        meanings = _caseless_vocabulary().get(piece.lower(), []) if any_case else _exact_meanings(piece)
        for meaning in meanings:
            symbol, _ = meaning[0]
            if len(meaning) == 1 and BY_LABEL[symbol].kind not in used_kinds:
                yield from _splits(word[end:], any_case, before + meaning)


def _with_powers(meaning: Reading, word: UnitWord) -> Reading:
    """Raise one meaning of a word to the powers that the word was typed with.

    The exponent belongs to the last of the symbols run together, so "Km2" is K m². It belongs to the whole of a
    shorthand that holds a quotient, such as "cfm".
    """
    *leading, (last_symbol, last_power) = meaning
    leading_exponent = word.exponent if last_power < 0 else 1
    raised = [(symbol, power * leading_exponent * word.outer_power) for symbol, power in leading]
    return (*raised, (last_symbol, last_power * word.exponent * word.outer_power))
