"""Choose a font for each letter, and measure text for the layout."""

import unicodedata
from functools import lru_cache
from itertools import groupby

from chartgen.errors import InputError
from chartgen.layout.typeset import Glyphs
from chartgen.render.font_files import OwnFonts
from chartgen.render.shaping import has_glyph, ink_of, shaped

# The scripts, by their ISO 15924 codes, whose letters stand one by one from left to right. Z is for shared signs.
_SIMPLE_SCRIPTS = "Latn Grek Cyrl Armn Geor Ethi Cher Cans Tfng Hani Hira Kana Bopo Hang Yiii Brai Zyyy Zinh Zzzz"
_RIGHT_TO_LEFT = ("R", "AL", "AN", "RLE", "RLO", "RLI")  # Unicode's classes of direction


class MissingGlyphError(InputError):
    """Text that another font could print."""


@lru_cache(maxsize=20_000)
def measure(text: str, face: str, own: OwnFonts = None) -> tuple[Glyphs, ...]:
    """Split the text where it needs another font, and measure each piece.

    A character that no font has is an error, since it would print as a box.
    """

    def font_and_accent(letter: str) -> tuple[str, bool]:
        return _font_for(letter, face, own), len(letter) > 1

    pieces = []
    for (font, has_accents), letters in groupby(_letters(text.replace("\xa0", " ")), key=font_and_accent):
        if has_accents:
            # Such a letter stands alone, so that it is plain which glyphs stand for it.
            pieces += [_measured(letter, font) for letter in letters]
        else:
            pieces.append(_measured("".join(letters), font))
    return tuple(pieces)


def _letters(text: str) -> list[str]:
    """Each character together with the combining accents that follow it."""
    letters: list[str] = []
    for character in text:
        if letters and unicodedata.combining(character):
            letters[-1] += character
        else:
            letters.append(character)
    return letters


def _measured(text: str, font: str) -> Glyphs:
    advance = shaped(text, font).advance
    ink = ink_of(text, font)
    if font != "italic":
        return Glyphs(text, font, advance, ink.top, ink.bottom)
    # Italic letters lean, and would touch upright neighbors. So the gap before the first letter is left after the
    # last one too, and ink that hangs out to the left gets room of its own.
    return Glyphs(text, font, advance + max(0.0, ink.left), ink.top, ink.bottom, lead=max(0.0, -ink.left))


@lru_cache(maxsize=20_000)
def _font_for(letter: str, face: str, own: OwnFonts) -> str:
    """The first font that has the letter with all its combining accents, since only one font can place them."""
    # Source Sans sets a second accent, as in Yoruba, beside its letter.
    has_a_second_accent = len(letter) > 1 and bool(unicodedata.decomposition(letter[0]))
    if not has_a_second_accent:
        for font in (face, "regular"):
            if has_glyph(font, letter):
                return font
    _refuse_complex_script(letter[0])
    stand_ins = _stand_ins(letter[0], face, own)
    for font in stand_ins:
        if has_glyph(font, letter):
            return font
    in_no_font = [character for character in letter if not any(has_glyph(font, character) for font in stand_ins)]
    lacking = in_no_font[0] if in_no_font else letter[-1]
    raise MissingGlyphError(f"the fonts have no glyph for {_described(lacking)}")


def _stand_ins(character: str, face: str, own: OwnFonts) -> list[str]:
    """The fonts to try for a character that Source Sans lacks, best first."""
    reserves = ["reserve_bold", "reserve"] if face == "bold" else ["reserve"]
    of_the_spec: list[str] = []
    if own:
        regular, bold = own
        of_the_spec.append(bold if face == "bold" else regular)
    is_part_of_a_word = unicodedata.name(character, "").startswith(("LATIN", "CYRILLIC")) and face != "italic"
    if is_part_of_a_word:  # the symbols have serifs, which would stand out there
        return [*reserves, "symbols", *of_the_spec]
    return ["symbols", *of_the_spec, *reserves]


def _refuse_complex_script(character: str) -> None:
    from fontTools.unicodedata import script, script_name

    if unicodedata.bidirectional(character) in _RIGHT_TO_LEFT:
        reason = "right-to-left text is not supported"
    elif script(character) not in _SIMPLE_SCRIPTS.split():
        name = script_name(script(character))
        reason = f"scripts that join or stack their letters, such as {name}, are not supported"
    else:
        return
    raise InputError(f"no font can print {_described(character)}: {reason}; write this text in another script")


def _described(character: str) -> str:
    return f"U+{ord(character):04X} {unicodedata.name(character, '')}".strip()
