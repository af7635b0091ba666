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
_LINE = re.compile(r'|#.*|(?:msg\w+(?:\[\d+\])? +)?"(?:\\.|[^"\\])*"')


def read_language(typed: str) -> Language:
    """From a built-in's code, or the path of a catalog."""
    if keyword(typed) in BUILT_IN:
        return _built_in(keyword(typed))
    if not names_a_catalog(typed):
        raise InputError(say("language.unknown", found=quoted(typed), codes=", ".join(BUILT_IN)))
    return _with_a_fallback(_read(Path(typed)), Path(typed))


def names_a_catalog(typed: str) -> bool:
    return typed.strip().lower().endswith((".po", ".pot")) and "\0" not in typed


def path_of(code: str) -> Path:
    return TEMPLATE.with_name(f"{code}.po")


@cache
def _built_in(code: str) -> Language:
    return ENGLISH if code == "en" else replace(_read(path_of(code)), own_texts={})


@cache
def _wanted() -> frozenset[tuple[str, str]]:
    return frozenset((message.context or "", str(message.id)) for message in parsed(TEMPLATE) if message.id)


def _with_a_fallback(own: Language, path: Path) -> Language:
    """A catalog in English only rewords some texts, so it lacks none."""
    fallback = own.code if own.code in BUILT_IN else "en"
    lacking = 0 if own.code == "en" else len(_wanted() - own.texts.keys())
    warning = say("language.incomplete", file=path, count=lacking, total=len(_wanted()), fallback=fallback)
    return replace(own, texts={**_built_in(fallback).texts, **own.texts}, warnings=(warning,) if lacking else ())


def parsed(path: Path) -> "Catalog":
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
    texts, places, errors = {}, {}, []
    for message in catalog:
        if not (message.id and isinstance(message.id, str) and isinstance(message.string, str)) or message.fuzzy:
            continue
        if own := re.sub(r"[^\S\xa0\u202f]+", " ", unicodedata.normalize("NFC", message.string)).strip():
            texts[message.context or "", message.id] = own
            places[own] = place = Place(str(path), message.lineno or 0, 1)
            errors += [Diagnostic(place, fault) for fault in _faults(message.id, own)]
    if not catalog.locale:
        raise SpecError([*errors, Diagnostic(Place(str(path)), say("language.no_code"))])
    if errors:
        raise SpecError(errors)
    return Language(catalog.locale.language, texts, get_decimal_symbol(catalog.locale), own_texts=places)


def _faults(english: str, own: str) -> Iterator[str]:
    """A placeholder that is lost takes a number off the sheet, so that is an error too."""
    wanted, found = ({m[0] for kind in (FIELD, _SYMBOL) for m in kind.finditer(text)} for text in (english, own))
    if found - wanted:
        yield say("language.wrong_placeholder", names=listing(sorted(found - wanted)), english=quoted(english))
    elif wanted - found:
        yield say("language.lost_placeholder", names=listing(sorted(wanted - found)), english=quoted(english))
    if own.count("$") % 2 != english.count("$") % 2:
        yield say("language.open_formula")
    if odd := next((letter for letter in own if unicodedata.category(letter) == "Cc"), None):
        yield say("language.unprintable", code=f"U+{ord(odd):04X}")
