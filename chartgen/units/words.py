"""Split the text of a unit into words, each with its power. What the words mean is left to `spelling`."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from chartgen.errors import InputError, quoted

_MOST_WORDS = 8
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
# Patterns and their replacements, applied in this order and in any case.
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


class UnitWord(NamedTuple):
    """In W/m2K, the word "m" has the exponent 2 and the outer power -1."""

    text: str
    exponent: int  # typed on the word itself
    outer_power: int  # from the slashes and brackets around the word


class _OpenBracket(NamedTuple):
    first_word: int  # the index of the first word inside
    outer_sign: int


class UnreadableUnit(InputError):
    def __init__(self, text: str) -> None:
        super().__init__(f"cannot read {quoted(text)} as a unit")


@lru_cache(maxsize=1024)
def standard_spelling(text: str) -> str:
    """Return the text with plain characters, each unit in one word, and "Δ" for any mark of a difference."""
    text = unicodedata.normalize("NFKC", text.translate(_LOOK_ALIKES))
    text = " ".join(text.replace("−", "-").split())
    for phrase, word in _PHRASES:
        text = re.sub(phrase, word, text, flags=re.IGNORECASE)
    return text.strip()


def unit_words(text: str) -> list[UnitWord]:
    """Split a unit into words. All that follows a slash, up to the end of its bracket, divides: W/m K is W/(m K)."""
    words: list[UnitWord] = []
    brackets: list[_OpenBracket] = []
    sign = 1  # -1 after a slash
    prefix_power = 1  # 2 after "square", and 3 after "cubic"
    needs_a_word = True
    for token in _tokens(text):
        exponent = int(token["exponent"].strip(" .^*()")) if token["exponent"] else 1
        if token[0].lower() in _POWER_WORDS and prefix_power == 1:
            prefix_power = _POWER_WORDS[token[0].lower()]
            needs_a_word = True
        elif token["word"]:
            words.append(UnitWord(token["word"], exponent * prefix_power, sign))
            prefix_power = 1
            needs_a_word = False
        elif token[0] == "(":
            brackets.append(_OpenBracket(len(words), sign))
            sign = 1
            needs_a_word = True
        elif token[0] == "/" and not needs_a_word:
            sign = -1
            needs_a_word = True
        elif brackets and not needs_a_word:  # a closing bracket
            bracket = brackets.pop()
            first, sign = bracket.first_word, bracket.outer_sign
            words[first:] = [word._replace(outer_power=word.outer_power * sign * exponent) for word in words[first:]]
        else:
            raise UnreadableUnit(text)
    has_fair_powers = all(0 < abs(word.exponent * word.outer_power) <= _HIGHEST_POWER for word in words)
    if needs_a_word or brackets or len(words) > _MOST_WORDS or not has_fair_powers:
        raise UnreadableUnit(text)
    return words


def _tokens(text: str) -> Iterator[re.Match[str]]:
    """Yield the words, brackets and slashes of a unit, and skip the gaps between them."""
    pattern = re.compile(_TOKEN)  # not at import, since most commands read only the units in the table
    spelled = standard_spelling(text)
    position = 0
    while position < len(spelled):
        token = pattern.match(spelled, position)
        if token is None:
            raise UnreadableUnit(text)
        position = token.end()
        if not token["gap"]:
            yield token
