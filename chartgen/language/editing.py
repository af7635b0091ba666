"""The catalog that a user starts from."""

from chartgen.errors import InputError, keyword, quoted
from chartgen.language.catalog import BUILT_IN, TEMPLATE, path_of
from chartgen.language.speaking import say


def catalog_to_edit(typed: str | None) -> str:
    """Return the text of a catalog whose header names the language that a user has typed.

    It is the built-in catalog where there is one, as for "pt" or "pt_BR", and otherwise the empty template.
    """
    from babel import Locale, UnknownLocaleError

    if typed is None:
        return TEMPLATE.read_text(encoding="utf-8")
    try:
        locale = Locale.parse(keyword(typed).replace("-", "_"))
    except (UnknownLocaleError, ValueError):
        raise InputError(say("language.unknown_code", found=quoted(typed))) from None
    if locale.language in BUILT_IN and locale.language != "en":
        path = path_of(locale.language)
        header_line = _header_line(locale.language)
    else:
        path = TEMPLATE
        header_line = _header_line("")
    return path.read_text(encoding="utf-8").replace(header_line, _header_line(str(locale)), 1)


def _header_line(code: str) -> str:
    return f'"Language: {code}\\n"'
