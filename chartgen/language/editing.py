"""The catalog that a user starts from."""

from chartgen.errors import InputError, keyword, quoted
from chartgen.language.catalog import BUILT_IN, TEMPLATE, path_of
from chartgen.language.speaking import say


def catalog_to_edit(typed: str | None) -> str:
    """A built-in language's own, as for "pt" or "pt_BR", or else the template. Its header names the language."""
    from babel import Locale, UnknownLocaleError

    if typed is None:
        return TEMPLATE.read_text(encoding="utf-8")
    try:
        locale = Locale.parse(keyword(typed).replace("-", "_"))
    except (UnknownLocaleError, ValueError):
        raise InputError(say("language.unknown_code", found=quoted(typed))) from None
    is_translated = locale.language in BUILT_IN and locale.language != "en"
    path, code = (path_of(locale.language), locale.language) if is_translated else (TEMPLATE, "")
    return path.read_text(encoding="utf-8").replace(f'"Language: {code}\\n"', f'"Language: {locale}\\n"', 1)
