"""The built-in fonts, all from Python packages, and the measuring function that the layout uses."""

import io
import unicodedata
from functools import lru_cache
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

import font_source_sans_pro
import matplotlib
import matplotlib.path
from matplotlib.ft2font import FT2Font, LoadFlags
from matplotlib.textpath import text_to_path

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
    "reserve_bold": _BUNDLED / "DejaVuSans-Bold.ttf",
}
NO_LIGATURES = ("-liga",)  # a ligature hides its word from some readers' search
EM = 100  # the size at which glyphs are measured and outlined
# The scripts, by their ISO 15924 codes, whose letters stand one by one from left to right. Z is for shared signs.
_SIMPLE_SCRIPTS = "Latn Grek Cyrl Armn Geor Ethi Cher Cans Tfng Hani Hira Kana Bopo Hang Yiii Brai Zyyy Zinh Zzzz"
_REVERSING = ("R", "AL", "AN", "RLE", "RLO", "RLI")


class OwnFont(str):
    """The name of a spec's own font. It carries the font and is a digest of it, so no cache can confuse two."""

    data: bytes

    def open(self) -> FT2Font:
        return FT2Font(io.BytesIO(self.data))


OwnFonts = tuple[OwnFont, OwnFont] | None  # regular and bold


class MissingGlyphError(InputError):
    """Text that another font could print."""


def file_bytes(name: str) -> bytes:
    return name.data if isinstance(name, OwnFont) else FILES[name].read_bytes()


@lru_cache(maxsize=32)
def _font(name: str) -> FT2Font:
    # From memory: forked workers would share an open file's position, and garble each other's reads.
    font = FT2Font(io.BytesIO(file_bytes(name)))
    font.set_size(EM, 72)
    return font


def has_glyph(name: str, letter: str) -> bool:
    return all(_font(name).get_char_index(ord(character)) for character in letter)


@lru_cache(maxsize=20_000)
def _font_for(letter: str, face: str, own: OwnFonts) -> str:
    """`letter` is a character with its combining accents, which only one font can place."""
    # Source Sans sets a second accent, as in Yoruba, beside its letter.
    second_accent = len(letter) > 1 and bool(unicodedata.decomposition(letter[0]))
    for name in (face, "regular"):
        if has_glyph(name, letter) and not second_accent:
            return name
    _refuse_complex_script(letter[0])
    reserves = ["reserve_bold", "reserve"] if face == "bold" else ["reserve"]
    # The symbols have serifs, which would stand out in a word.
    in_word = unicodedata.name(letter[0], "").startswith(("LATIN", "CYRILLIC")) and face != "italic"
    owns = [own[face == "bold"]] if own else []
    names = [*reserves, "symbols", *owns] if in_word else ["symbols", *owns, *reserves]
    for name in names:
        if has_glyph(name, letter):
            return name
    lacking = next((one for one in letter if not any(has_glyph(name, one) for name in names)), letter[-1])
    raise MissingGlyphError(f"the fonts have no glyph for {_described(lacking)}")


def _refuse_complex_script(character: str) -> None:
    from fontTools.unicodedata import script, script_name

    advice = "write this text in another script"
    if unicodedata.bidirectional(character) in _REVERSING:
        raise InputError(f"no font can print {_described(character)}: right-to-left text is not supported; {advice}")
    if script(character) not in _SIMPLE_SCRIPTS.split():
        reason = (
            f"scripts that join or stack their letters, such as {script_name(script(character))}, are not supported"
        )
        raise InputError(f"no font can print {_described(character)}: {reason}; {advice}")


def _described(character: str) -> str:
    return f"U+{ord(character):04X} {unicodedata.name(character, '')}".strip()


def _letters(text: str) -> list[str]:
    letters: list[str] = []
    for character in text:
        if letters and unicodedata.combining(character):
            letters[-1] += character
        else:
            letters.append(character)
    return letters


@lru_cache(maxsize=20_000)
def measure(text: str, face: str, own: OwnFonts = None) -> tuple[Glyphs, ...]:
    """A character that no font has is an error: it would print as a box."""
    measured = []
    letters = _letters(text.replace("\xa0", " "))
    for (name, accented), run in groupby(letters, key=lambda one: (_font_for(one, face, own), len(one) > 1)):
        # A letter with combining accents stands alone, so that it is plain which glyphs stand for it.
        measured += [_glyphs(piece, name) for piece in (run if accented else ["".join(run)])]
    return tuple(measured)


def advance_of(text: str, name: str) -> float:
    """How far the text moves the pen, in ems."""
    # The place of one more glyph is the advance of those before it. Some fonts for Chinese have no space.
    one_more = " " if has_glyph(name, " ") else text[0]
    places = _font(name).set_text(text + one_more, flags=LoadFlags.NO_HINTING, features=NO_LIGATURES)
    return float(places[:, 0].max()) / (64 * EM)


class PlacedGlyph(NamedTuple):
    """Lengths are in ems, from the start of the baseline."""

    number: int  # in its font
    text: str  # that it stands for
    x: float
    y: float
    width: float


@lru_cache(maxsize=20_000)
def placed_glyphs(text: str, name: str) -> tuple[PlacedGlyph, ...]:
    """Spaces too. Where glyphs and characters differ in number, the first glyph stands for the whole text."""
    font = _font(name)
    places, _, _ = text_to_path.get_glyphs_with_font(font, text, _outlines_so_far(name), features=NO_LIGATURES)
    texts = list(text) if len(places) == len(text) else [text, *[""] * (len(places) - 1)]
    numbers = [int(glyph.rpartition("-")[2], 16) for glyph, *_ in places]  # matplotlib ends its id with that
    return tuple(
        PlacedGlyph(number, own, x / EM, y / EM, _width_of(number, name))
        for number, own, (_, x, y, _) in zip(numbers, texts, places, strict=True)
    )


@lru_cache(maxsize=20_000)
def _width_of(number: int, name: str) -> float:
    glyph: Any = number
    return _font(name).load_glyph(glyph, flags=LoadFlags.NO_HINTING).linearHoriAdvance / 65536 / EM


@lru_cache(maxsize=20_000)
def glyph_places(text: str, name: str) -> tuple[tuple[str, float, float], ...]:
    """Each glyph that has ink, with its x and y from the start of the baseline at a size of EM, as in a PDF."""
    outlines = _outlines_so_far(name)
    places, _, _ = text_to_path.get_glyphs_with_font(_font(name), text, outlines, features=NO_LIGATURES)
    return tuple((glyph, x, y) for glyph, x, y, _ in places if len(outlines[glyph][0]))


def outline_of(glyph: str, name: str, text: str) -> matplotlib.path.Path:
    """The shape of a glyph that `glyph_places` gives for `text`."""
    if glyph not in (outlines := _outlines_so_far(name)):
        text_to_path.get_glyphs_with_font(_font(name), text, outlines, features=NO_LIGATURES)
    return matplotlib.path.Path(*outlines[glyph])


@lru_cache(maxsize=32)
def _outlines_so_far(name: str) -> dict[str, Any]:
    """matplotlib adds the vertices and codes of each new glyph of this font."""
    return {}


def _glyphs(text: str, name: str) -> Glyphs:
    font, em = _font(name), 64 * EM
    advance = advance_of(text, name)
    font.set_text(text, flags=LoadFlags.NO_HINTING, features=NO_LIGATURES)
    (width, height), left = font.get_width_height(), font.get_bitmap_offset()[0] / em
    descent = font.get_descent() / em
    if name != "italic":
        return Glyphs(text, name, advance, height / em - descent, -descent)
    # Italic letters lean out of their cells, and would touch upright neighbors.
    return Glyphs(text, name, max(advance, left + width / em), height / em - descent, -descent, max(0.0, -left))
