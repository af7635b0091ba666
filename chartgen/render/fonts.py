"""The fonts, all from Python packages, and the measuring function that the layout uses."""

import unicodedata
from functools import cache, lru_cache
from itertools import groupby
from pathlib import Path

import font_source_sans_pro
import matplotlib
from matplotlib.ft2font import FT2Font, LoadFlags

from chartgen.errors import InputError
from chartgen.layout.typeset import Glyphs

_SOURCE_SANS = Path(font_source_sans_pro.font_directory)
_BUNDLED = Path(matplotlib.get_data_path()) / "fonts" / "ttf"
FILES = {
    "regular": _SOURCE_SANS / "SourceSansPro-Regular.ttf",
    "bold": _SOURCE_SANS / "SourceSansPro-Semibold.ttf",
    "italic": _BUNDLED / "STIXGeneralItalic.ttf",
    "symbols": _BUNDLED / "STIXGeneral.ttf",
    "reserve": _BUNDLED / "DejaVuSans.ttf",
}
NO_LIGATURES = ("-liga",)  # a ligature hides its word from some readers' search
_EM = 100


@cache
def _font(name: str) -> FT2Font:
    font = FT2Font(str(FILES[name]))
    font.set_size(_EM, 72)
    return font


@cache
def _font_for(character: str, face: str) -> str | None:
    return next(
        (name for name in (face, "regular", "symbols", "reserve") if _font(name).get_char_index(ord(character))), None
    )


@lru_cache(maxsize=20_000)
def measure(text: str, face: str) -> tuple[Glyphs, ...]:
    """A character that no font has is an error: it would print as a box."""
    measured = []
    for name, characters in groupby(text.replace("\xa0", " "), key=lambda character: _font_for(character, face)):
        run = "".join(characters)
        if name is None:
            character = f"U+{ord(run[0]):04X} {unicodedata.name(run[0], '')}".strip()
            raise InputError(f"the fonts have no glyph for {character}")
        measured.append(_glyphs(run, name))
    return tuple(measured)


def _glyphs(text: str, name: str) -> Glyphs:
    font, em = _font(name), 64 * _EM
    # The place of one more glyph is the advance of those before it.
    places = font.set_text(f"{text} ", flags=LoadFlags.NO_HINTING, features=NO_LIGATURES)
    advance = float(places[:, 0].max()) / em
    font.set_text(text, flags=LoadFlags.NO_HINTING, features=NO_LIGATURES)
    (width, height), left = font.get_width_height(), font.get_bitmap_offset()[0] / em
    descent = font.get_descent() / em
    if name != "italic":
        return Glyphs(text, name, advance, height / em - descent, -descent)
    # Italic letters lean out of their cells, and would touch upright neighbors.
    return Glyphs(text, name, max(advance, left + width / em), height / em - descent, -descent, max(0.0, -left))
