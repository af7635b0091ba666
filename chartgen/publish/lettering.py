"""Choose the fonts of one spec, and refuse the text that they cannot print."""

from functools import partial
from pathlib import Path

from chartgen.errors import Diagnostic, InputError, KeyPath, Place, SpecError
from chartgen.language import Language
from chartgen.layout.typeset import Measure
from chartgen.render.font_files import OwnFonts
from chartgen.render.fonts import MissingGlyphError, measure
from chartgen.spec.data_files import data_files
from chartgen.spec.fields import as_printed
from chartgen.spec.load import LoadedSpec

_FONT: KeyPath = ("page", "font")
_NOT_PRINTED = (("extends",), _FONT, ("link",), ("title_block", "link"))


def measure_for(loaded: LoadedSpec, also: str = "") -> Measure:
    """The function that measures text in the spec's fonts. Raises SpecError for each text that they cannot print.

    `also` is text from outside the spec, which the spec's own font is to print if it can.
    """
    not_printed = {*_NOT_PRINTED, *data_files(loaded.root)}
    scalars = loaded.root.scalars()
    texts = {path: as_printed(text) for path, text in scalars if not text.isascii() and path not in not_printed}
    own = _own_fonts(loaded, "".join([*texts.values(), as_printed(also), *_letters_of(loaded.language)]))
    advice = "set `font` to a file that has it" if own else "name a font that has it, with `page: {font: FILE}`"
    errors = unprintable_in(loaded.language, own, advice)
    for path, text in texts.items():
        try:
            measure(text, "regular", own)
        except MissingGlyphError as error:
            errors.append(loaded.diagnostic(path, f"{error}; {advice}, or write it another way"))
        except InputError as error:
            errors.append(loaded.diagnostic(path, str(error)))
    if errors:
        raise SpecError(errors)
    return partial(measure, own=own)


def unprintable_in(language: Language, own: OwnFonts, advice: str) -> list[Diagnostic]:
    """The first text of a user's catalog that the fonts cannot print. Most of the others would fail as well."""
    for letter, place in _letters_of(language).items():
        try:
            measure(letter, "regular", own)
        except MissingGlyphError as error:
            return [Diagnostic(place, f"{error}; {advice}")]
        except InputError as error:
            return [Diagnostic(place, str(error))]
    return []


def _letters_of(language: Language) -> dict[str, Place]:
    """Each letter beyond ASCII in a user's catalog, with the first place in which it stands."""
    letters: dict[str, Place] = {}
    for text, place in language.own_texts.items():
        letters |= {letter: place for letter in text if not letter.isascii() and letter not in letters}
    return letters


def _own_fonts(loaded: LoadedSpec, text: str) -> OwnFonts:
    if loaded.spec.page.font is None:
        return None
    from chartgen.render.own_font import read_font

    folder = Path(loaded.diagnostic(_FONT, "").place.source).parent  # of the file that sets the key, perhaps a base
    try:
        return read_font(folder, loaded.spec.page.font, text + text.lower() + text.upper())
    except InputError as error:
        raise SpecError([loaded.diagnostic(_FONT, str(error))]) from None
