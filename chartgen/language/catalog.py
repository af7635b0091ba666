"""Read a language from its gettext catalog."""

import io
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from chartgen.errors import InputError, Place, Problem, SpecError, keyword, listing, quoted
from chartgen.language.english import FOLDER, say
from chartgen.language.speaking import ENGLISH, FIELD, Language
from chartgen.text_file import read_text

BUILT_IN = ("en", "es", "de", "fr", "pt")
_SYMBOL = re.compile(r"<\w+>")


def read_language(typed: str) -> Language:
    """From a built-in's code, or the path of a catalog."""
    if keyword(typed) in BUILT_IN:
        return _built_in(keyword(typed))
    if not names_a_catalog(typed):
        raise InputError(say("language.unknown", found=quoted(typed), codes=", ".join(BUILT_IN)))
    return _read_catalog(Path(typed))


def names_a_catalog(typed: str) -> bool:
    return typed.strip().lower().endswith((".po", ".pot"))


def path_of(code: str) -> Path:
    return FOLDER / "catalogs" / f"{code}.po"


@cache
def _built_in(code: str) -> Language:
    return ENGLISH if code == "en" else _read_catalog(path_of(code))


def _read_catalog(path: Path) -> Language:
    # An English sheet need not wait for these imports.
    from babel.messages.pofile import PoFileError, read_po
    from babel.numbers import get_decimal_symbol

    try:
        text = read_text(path)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    try:
        catalog = read_po(io.StringIO(text), abort_invalid=True, ignore_obsolete=True)
    except (PoFileError, ValueError, LookupError) as error:
        place = Place(str(path), getattr(error, "lineno", -1) + 1, 1)
        raise SpecError([Problem(place, say("language.no_catalog"))]) from None
    texts, problems = {}, []
    for message in catalog:
        english, own = message.id, message.string
        if english and own and isinstance(english, str) and isinstance(own, str) and not message.fuzzy:
            texts[message.context or "", english] = own
            problems += [Problem(Place(str(path), message.lineno or 0, 1), fault) for fault in _faults(english, own)]
    if problems:
        raise SpecError(problems)
    if not catalog.locale:
        raise SpecError([Problem(Place(str(path)), say("language.no_code"))])
    return Language(catalog.locale.language, texts, get_decimal_symbol(catalog.locale))


def _faults(english: str, own: str) -> Iterator[str]:
    """A placeholder that is lost takes a number off the sheet, so that is an error too."""
    wanted, found = ({m[0] for kind in (FIELD, _SYMBOL) for m in kind.finditer(text)} for text in (english, own))
    if found - wanted:
        yield say("language.wrong_placeholder", names=listing(sorted(found - wanted)), english=quoted(english))
    elif wanted - found:
        yield say("language.lost_placeholder", names=listing(sorted(wanted - found)), english=quoted(english))
    if own.count("$") % 2 != english.count("$") % 2:
        yield say("language.open_formula")
