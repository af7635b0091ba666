"""Choose the fonts of one spec, and refuse the text that they cannot print."""

from functools import partial
from pathlib import Path

from chartgen.errors import InputError, KeyPath, SpecError
from chartgen.layout.typeset import Measure
from chartgen.render.fonts import MissingGlyphError, OwnFonts, measure
from chartgen.spec.data_files import data_files
from chartgen.spec.fields import as_printed
from chartgen.spec.load import LoadedSpec

_FONT: KeyPath = ("page", "font")
_NOT_PRINTED = (("extends",), _FONT, ("link",), ("title_block", "link"))


def measure_for(loaded: LoadedSpec, also: str = "") -> Measure:
    """`also` is text from outside the spec, which its own font is to print if it can."""
    scalars, not_printed = loaded.root.scalars(), {*_NOT_PRINTED, *data_files(loaded.root)}
    texts = {path: as_printed(text) for path, text in scalars if not text.isascii() and path not in not_printed}
    own = _own_fonts(loaded, "".join([*texts.values(), as_printed(also)]))
    advice = "set `font` to a file that has it" if own else "name a font that has it, with `page: {font: FILE}`"
    problems = []
    for path, text in texts.items():
        try:
            measure(text, "regular", own)
        except MissingGlyphError as error:
            problems.append(loaded.problem(path, f"{error}; {advice}, or write it another way"))
        except InputError as error:
            problems.append(loaded.problem(path, str(error)))
    if problems:
        raise SpecError(problems)
    return partial(measure, own=own)


def _own_fonts(loaded: LoadedSpec, text: str) -> OwnFonts:
    if loaded.spec.page.font is None:
        return None
    from chartgen.render.own_font import read_font

    folder = Path(loaded.problem(_FONT, "").place.source).parent  # of the file that sets the key, perhaps a base
    try:
        return read_font(folder, loaded.spec.page.font, text + text.lower() + text.upper())
    except InputError as error:
        raise SpecError([loaded.problem(_FONT, str(error))]) from None
