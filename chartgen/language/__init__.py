"""Whole sentences by their ids: in English for a terminal, and in its own language for a sheet."""

from chartgen.language.english import say
from chartgen.language.speaking import (
    ENGLISH,
    Language,
    current_language,
    in_a_sentence,
    listed,
    phrase,
    speaking,
    translated,
    with_decimal_mark,
)

__all__ = [
    "ENGLISH",
    "Language",
    "current_language",
    "in_a_sentence",
    "listed",
    "phrase",
    "say",
    "speaking",
    "translated",
    "with_decimal_mark",
]
