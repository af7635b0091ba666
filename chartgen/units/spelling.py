"""Every way that the text of a unit can be read, and the one way that a reading is printed.

A text may have several readings ("ms" is a millisecond or a meter-second); the dimension expected picks one.
"""

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import product
from typing import TypeAlias

from chartgen.errors import InputError, quoted
from chartgen.units.symbols import BY_LABEL, KINDS, SHORTHANDS, SYMBOLS

Reading: TypeAlias = tuple[tuple[str, int], ...]  # symbols' labels, with their powers
_Words: TypeAlias = list[tuple[str, int, int]]  # a word, its own exponent, and the power of its place in the unit

_MOST_WORDS = 8
_MOST_READINGS = 200
_MOST_JOINED = 3  # symbols run together, as in "hftF"
_HIGHEST_POWER = 9

_LOOK_ALIKES = str.maketrans(
    dict.fromkeys("º˚ᵒ∘◦", "°")
    | dict.fromkeys("“”„″ʺ", '"')
    | dict.fromkeys("‘’′´`ʹʼ", "'")
    | dict.fromkeys("·⋅∙•×_", " ")
    | dict.fromkeys("[{", "(")
    | dict.fromkeys("]}", ")")
    | {"∆": "Δ", "С": "C", "К": "K"}  # the last two are Cyrillic
)
_PHRASES = (
    (r"''", '"'),
    (r"(?:Δ|delta) ?(?=°|deg|[CFKR]\b|kelvin|celsius|fahrenheit)", " Δ "),
    (r"deg(?:ree)?s?\.?", "°"),
    (r"° ?(?=celsius|centigrade|fahrenheit|kelvin|rankine)", " "),
    (r"° (?=[CFKR]\b)", "°"),
    (r"\b([CF]) ?°(?![a-z])", r"°\1"),
    (r'(?:\bin(?:ch|ches|s)?|")\.? ?(?:of )?(?:water(?: column| gau?ge)?|h2o(?: 4C| 39F)?|w\.? ?[cg]\b)', "inwater"),
    (r"\b(?:mm|millimet(?:er|re)s?) ?(?:of )?(?:water(?: column| gau?ge)?|h2o|w\.? ?[cg]\b)", "mmwater"),
    (r"\btons? (?:of )?refrigeration|\brefrigeration tons?", "refrigerationton"),
    (r"\bmetric ton(?:ne)?s?", "tonne"),
    (r"\b(?:short|US) tons?", "shortton"),
    (r"\b(?:international )?british thermal units?|\bB\.t\.u\b", "Btu"),
    (r"\b(?:pounds?(?:[ -]force)?|lbf?s?)(?: per | ?/ ?)(?:sq(?:uare|\.)? in(?:ch)?|in\^?2)\b", "psi"),
    (r"\bstandard (?=atmosphere)|\bUS (?=gal)", ""),
    (r"\bhorse[ -]power", "horsepower"),
    (r"\bper cent\b", "percent"),
    (r"\bper\b", "/"),
    (r"\b(sq|cu)(?=(?:ft|in|m|cm|mm)\b)", r"\1 "),
    (r" squared\b", "2"),
    (r" cubed\b", "3"),
)
_POWER_WORDS = {"sq": 2, "square": 2, "cu": 3, "cubic": 3}
_WORD = r"""°?[A-Za-zμ]+|[°"'%]"""
_EXPONENT = r" ?(?:\^|\*\*) ?(?:[+-]?[0-9]+|\([+-]?[0-9]+\))|\.?-?[0-9]+"
_TOKEN = rf"(?:(?P<word>{_WORD})|\))(?P<exponent>{_EXPONENT})?|[(/]|(?P<gap>[ .*Δ-])"
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_CUSTOMARY_LABELS = {"ft³/min": "cfm", "ft³/(min ton)": "cfm/ton"}


class UnknownWord(InputError):
    def __init__(self, word: str) -> None:
        super().__init__(f"{quoted(word)} is not a known unit")
        self.word = word


@lru_cache(maxsize=1024)
def standard_spelling(text: str) -> str:
    """The text with plain characters, each unit in one word, and "Δ" for any mark of a difference."""
    text = " ".join(unicodedata.normalize("NFKC", text.translate(_LOOK_ALIKES)).replace("−", "-").split())
    for phrase, word in _PHRASES:
        text = re.sub(phrase, word, text, flags=re.IGNORECASE)
    return text.strip()


def readings(text: str) -> list[Reading]:
    """
    >>> [label(reading) for reading in readings("W/m2K") + readings("mw")]
    ['W/(m² K)', 'mW', 'MW']
    """
    choices = [
        [_raised(meaning, exponent, power) for meaning in _meanings(word)] for word, exponent, power in _words(text)
    ]
    if math.prod(map(len, choices)) > _MOST_READINGS:
        raise _unreadable(text)
    return list(dict.fromkeys(in_order(sum(parts, ())) for parts in product(*choices)))


def label(reading: Reading) -> str:
    above = " ".join(_printed(symbol, power) for symbol, power in reading if power > 0)
    below = [_printed(symbol, -power) for symbol, power in reading if power < 0]
    text = re.sub(r"^h ([kM]?W)$", r"\1h", above) or "1"
    if below:
        text += f"/{below[0]}" if len(below) == 1 else f"/({' '.join(below)})"
    return _CUSTOMARY_LABELS.get(text, text)


def doubtful_word(text: str) -> str | None:
    """A word that can be read only by both splitting it and changing its case: more likely a slip."""
    for word, _, _ in _words(text):
        if not _whole(word) and not any(_splits(word, any_case=False)):
            return word
    return None


def is_plainly_spelled(text: str) -> bool:
    """Whether it can be read with no dimension to go by. "H" may be a henry, and "cd" is no °C·d."""
    words = [word for word, _, _ in _words(text)]
    for word in words:
        is_miscased = _whole(word) and (len(word) > 2 or (len(word) == 2 and word[0] in "kK"))
        is_run_together = (len(words) > 1 or word == "Pas") and any(_splits(word, any_case=False))
        if not (_exact(word) or is_miscased or is_run_together):
            return False
    return True


@cache
def vocabulary() -> dict[str, list[Reading]]:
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


def _words(text: str) -> _Words:
    """All that follows a slash, up to the end of its bracket, divides: W/m K is W/(m K)."""
    spelled = standard_spelling(text)
    words: _Words = []
    brackets: list[tuple[int, int]] = []  # the first word of each open bracket, and the sign outside it
    sign, prefix, at, awaited = 1, 1, 0, True
    while at < len(spelled):
        if not (token := re.compile(_TOKEN).match(spelled, at)):
            raise _unreadable(text)
        at = token.end()
        exponent = int(token["exponent"].strip(" .^*()")) if token["exponent"] else 1
        if token["gap"]:
            continue
        if token[0].lower() in _POWER_WORDS and prefix == 1:
            prefix, awaited = _POWER_WORDS[token[0].lower()], True
        elif token["word"]:
            words.append((token["word"], exponent * prefix, sign))
            prefix, awaited = 1, False
        elif token[0] == "(":
            brackets.append((len(words), sign))
            sign, awaited = 1, True
        elif token[0] == "/" and not awaited:
            sign, awaited = -1, True
        elif brackets and not awaited:
            first, sign = brackets.pop()
            words[first:] = [(word, own, power * sign * exponent) for word, own, power in words[first:]]
        else:
            raise _unreadable(text)
    if awaited or brackets or len(words) > _MOST_WORDS:
        raise _unreadable(text)
    if not all(0 < abs(own * power) <= _HIGHEST_POWER for _, own, power in words):
        raise _unreadable(text)
    return words


def _unreadable(text: str) -> InputError:
    return InputError(f"cannot read {quoted(text)} as a unit")


def _meanings(word: str) -> list[Reading]:
    """A known word is never split, or "W/cm" would pass for W/(°C m) and "J/Kg" for J/(K g)."""
    if whole := _exact(word) or _whole(word):
        return list(dict.fromkeys(whole))
    splits = list(_splits(word, any_case=True))
    if not splits:
        raise UnknownWord(word)
    fewest = min(map(len, splits))
    as_typed = [split for split in _splits(word, any_case=False) if len(split) == fewest]
    return as_typed or list(dict.fromkeys(split for split in splits if len(split) == fewest))


def _whole(word: str) -> list[Reading]:
    word = word.lower().replace("metre", "meter").replace("litre", "liter").replace("gramme", "gram")
    known = _caseless_vocabulary()
    return known.get(word) or (known.get(word.removesuffix("s"), []) if len(word) > 3 else [])  # "Ws" is no plural


def _splits(word: str, any_case: bool, before: Reading = ()) -> Iterator[Reading]:
    """The word as symbols of different kinds, run together."""
    if not word:
        yield before
    elif len(before) < _MOST_JOINED:
        kinds = {BY_LABEL[symbol].kind for symbol, _ in before}
        for end in range(min(len(word), 4), 0, -1):
            piece = word[:end]
            for meaning in _caseless_vocabulary().get(piece.lower(), []) if any_case else _exact(piece):
                if len(meaning) == 1 and BY_LABEL[meaning[0][0]].kind not in kinds:
                    yield from _splits(word[end:], any_case, before + meaning)


def _exact(word: str) -> list[Reading]:
    return vocabulary().get(word, [])


def _raised(meaning: Reading, exponent: int, power: int) -> Reading:
    """An exponent belongs to the last of the symbols run together: "Km2" is K m²."""
    *first, (last, own) = meaning
    shared = exponent if own < 0 else 1  # but to the whole of a shorthand such as "cfm"
    return (*((symbol, each * shared * power) for symbol, each in first), (last, own * exponent * power))


def in_order(reading: Reading) -> Reading:
    """Like symbols gathered on each side of the slash, but not canceled across it: kW/kW stays."""
    powers: Counter[tuple[bool, int, str]] = Counter()
    for symbol, power in reading:
        powers[power < 0, KINDS.index(BY_LABEL[symbol].kind), symbol] += power
    return tuple((symbol, power) for (_, _, symbol), power in sorted(powers.items()))


def _printed(symbol: str, power: int) -> str:
    return symbol if power == 1 else symbol + str(power).translate(_SUPERSCRIPTS)
