"""Whole sentences by their ids: in English for a terminal, and in its own language for a sheet.

Text that is made along with a sheet comes from `phrase` or `translated`. Text that is made earlier, such as the reason
for a verdict, comes from `say`: it is English until it passes through `printed`, or is filled into a phrase.
"""

from chartgen.language.speaking import (
    ENGLISH,
    Language,
    current_language,
    for_later,
    in_english,
    listed,
    numeral,
    phrase,
    say,
    say_counted,
    speaking,
    translated,
    translated_later,
    whole_number,
    with_commas,
    with_decimal_mark,
)
from chartgen.language.titles import in_a_sentence
from chartgen.language.translatable import Translatable, joined, mapped, printed

__all__ = [
    "ENGLISH",
    "Language",
    "Translatable",
    "current_language",
    "for_later",
    "in_a_sentence",
    "in_english",
    "joined",
    "listed",
    "mapped",
    "numeral",
    "phrase",
    "printed",
    "say",
    "say_counted",
    "speaking",
    "translated",
    "translated_later",
    "whole_number",
    "with_commas",
    "with_decimal_mark",
]
