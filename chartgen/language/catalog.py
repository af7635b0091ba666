"""Read a language from its gettext catalog. Babel is imported late, so that an English sheet need not wait for it."""

import io
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from chartgen.errors import Diagnostic, InputError, Place, SpecError, keyword, listing, quoted
from chartgen.language.english import FOLDER
from chartgen.language.speaking import ENGLISH, FIELD, Language, say
from chartgen.text_file import read_text

if TYPE_CHECKING:
    from babel.messages.catalog import Catalog

BUILT_IN = ("en", "es", "de", "fr", "pt")
TEMPLATE = FOLDER / "catalogs" / "chartgen.pot"  # every English text, with no translation
_SYMBOL = re.compile(r"<\w+>")
_BREAKING_SPACES = re.compile(r"[^\S\xa0\u202f]+")  # any white space but the two no-break spaces
# A blank line, a comment, or a text in quotes, which may follow a keyword such as msgid or msgstr[1].
_LINE = re.compile(r'|#.*|(?:msg\w+(?:\[\d+\])? +)?"(?:\\.|[^"\\])*"')


def read_language(typed: str) -> Language:
    """Return the language that a user has named, by a built-in's code or by the path of a catalog."""
    if keyword(typed) in BUILT_IN:
        return _built_in(keyword(typed))
    if not names_a_catalog(typed):
        raise InputError(say("language.unknown", found=quoted(typed), codes=", ".join(BUILT_IN)))
    return _with_a_fallback(_read(Path(typed)), Path(typed))


def names_a_catalog(typed: str) -> bool:
    """Return whether a user has named a language by the path of a catalog, and not by a code."""
    return typed.strip().lower().endswith((".po", ".pot")) and "\0" not in typed


def path_of(code: str) -> Path:
    """Return the path of a built-in language's catalog."""
    return TEMPLATE.with_name(f"{code}.po")


@cache
def _built_in(code: str) -> Language:
    if code == "en":
        return ENGLISH
    return replace(_read(path_of(code)), own_texts={})


@cache
def _all_keys() -> frozenset[tuple[str, str]]:
    """Return the context and the English of every text that a complete catalog translates."""
    return frozenset((message.context or "", str(message.id)) for message in parsed(TEMPLATE) if message.id)


def _with_a_fallback(language: Language, path: Path) -> Language:
    """Fill the gaps in a user's catalog from the built-in language of the same code, or else from English."""
    fallback = language.code if language.code in BUILT_IN else "en"
    completed = replace(language, texts={**_built_in(fallback).texts, **language.texts})
    missing = _all_keys() - language.texts.keys()
    if not missing or language.code == "en":  # a catalog in English only rewords some texts, so it lacks none
        return completed
    warning = say("language.incomplete", file=path, count=len(missing), total=len(_all_keys()), fallback=fallback)
    return replace(completed, warnings=(warning,))


def parsed(path: Path) -> "Catalog":
    """Return a gettext file as Babel reads it, or raise an error that has its place in the file."""
    from babel.messages.pofile import PoFileError, read_po

    try:
        text = read_text(path)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    # Babel takes a text's first and last letters for its quotes, whatever they are.
    for number, line in enumerate(text.split("\n"), 1):
        if not _LINE.fullmatch(line.strip()):
            raise SpecError([Diagnostic(Place(str(path), number, 1), say("language.bad_line"))])
    try:
        return read_po(io.StringIO(text), abort_invalid=True, ignore_obsolete=True)
    except PoFileError as error:
        raise SpecError([Diagnostic(Place(str(path), error.lineno + 1, 1), say("language.no_catalog"))]) from None
    except (ValueError, LookupError):
        raise SpecError([Diagnostic(Place(str(path)), say("language.bad_header"))]) from None


def _read(path: Path) -> Language:
    from babel.numbers import get_decimal_symbol

    catalog = parsed(path)
    texts: dict[tuple[str, str], str] = {}
    places: dict[str, Place] = {}
    errors: list[Diagnostic] = []
    for message in catalog:
        # The header has no id, and a message with plural forms has a tuple for one.
        if not (message.id and isinstance(message.id, str) and isinstance(message.string, str)) or message.fuzzy:
            continue
        translation = _BREAKING_SPACES.sub(" ", unicodedata.normalize("NFC", message.string)).strip()
        if not translation:
            continue
        place = Place(str(path), message.lineno or 0, 1)
        texts[message.context or "", message.id] = translation
        places[translation] = place
        errors += [Diagnostic(place, error) for error in _errors_in(translation, message.id)]
    if not catalog.locale:
        raise SpecError([*errors, Diagnostic(Place(str(path)), say("language.no_code"))])
    if errors:
        raise SpecError(errors)
    return Language(catalog.locale.language, texts, get_decimal_symbol(catalog.locale), own_texts=places)


def _errors_in(translation: str, english: str) -> Iterator[str]:
    """Yield a message for each thing that is wrong with a translation."""
    unknown = _placeholders(translation) - _placeholders(english)
    lost = _placeholders(english) - _placeholders(translation)
    if unknown:
        yield say("language.wrong_placeholder", names=listing(sorted(unknown)), english=quoted(english))
    elif lost:  # this would take a number off the sheet
        yield say("language.lost_placeholder", names=listing(sorted(lost)), english=quoted(english))
    if translation.count("$") % 2 != english.count("$") % 2:
        yield say("language.open_formula")
    control_characters = [character for character in translation if unicodedata.category(character) == "Cc"]
    if control_characters:
        yield say("language.unprintable", code=f"U+{ord(control_characters[0]):04X}")


def _placeholders(text: str) -> set[str]:
    """Return each `{value}` and each `<symbol>` in a text."""
    return {match[0] for match in FIELD.finditer(text)} | set(_SYMBOL.findall(text))
