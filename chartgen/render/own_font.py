"""Cut a user's font down to a small TrueType font that holds the characters of one spec.

The PDF embeds every font as TrueType, and a variable font would be drawn at its default weight, which is often the
thinnest. Doing this first also finds a damaged file before anything is computed.
"""

import hashlib
import io
import logging
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from fontTools import subset
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTCollection, TTFont
from matplotlib.ft2font import FT2Font

from chartgen.errors import InputError, keyword, listing, quoted
from chartgen.render.font_files import OwnFont
from chartgen.text_file import refuse_if_outside

_WEIGHTS = (400, 600)  # those of the built-in regular and bold
_OUTLINES = ("glyf", "CFF ", "CFF2")

_MOST_BYTES = 200e6


def read_font(folder: Path, typed: str, text: str) -> tuple[OwnFont, OwnFont]:
    """The regular and the bold. `typed` is a path from `folder`, and may end in `#Family` to pick from a collection."""
    name, family = typed.strip().replace("\\", "/"), ""
    for meant in (name, name.rpartition("#")[0]):
        refuse_if_outside(folder / meant)
    try:
        if "#" in name and not (folder / name).is_file():
            name, _, family = name.rpartition("#")
        if not (folder / name).is_file():
            raise InputError(
                f"there is no font file {quoted(name)}, seen from this spec's folder; name a TTF, OTF or TTC file"
            )
        if (folder / name).stat().st_size > _MOST_BYTES:
            raise InputError(f"the font {quoted(name)} is larger than the limit of {_MOST_BYTES / 1e6:.0f} MB")
        data = (folder / name).read_bytes()
    except OSError as error:
        raise InputError(f"cannot read the font {quoted(name)}: {error.strerror}") from None
    try:
        with _quiet():
            regular, bold = _weights(_subset(_face(data, family), text))
        return _named(regular), _named(bold)
    except InputError:
        raise
    except Exception:  # fontTools and FreeType fail in many ways on a damaged file
        raise InputError(f"the font {quoted(name)} is damaged, or is not a TTF, OTF or TTC file") from None


@contextmanager
def _quiet() -> Iterator[None]:
    """fontTools remarks on every table that it does not know."""
    logger = logging.getLogger("fontTools")
    level = logger.level
    logger.setLevel(logging.CRITICAL)
    try:
        yield
    finally:
        logger.setLevel(level)


def _face(data: bytes, family: str) -> TTFont:
    file = io.BytesIO(data)
    faces = TTCollection(file, lazy=True).fonts if data.startswith(b"ttcf") else [TTFont(file, lazy=True)]
    families = [face["name"].getBestFamilyName() for face in faces]
    chosen = [face for face, name in zip(faces, families, strict=True) if keyword(family) in ("", keyword(name))]
    if not chosen:
        choices = listing(map(quoted, dict.fromkeys(families)), "or")
        raise InputError(f"the font file holds no family {quoted(family)}; use {choices}")
    face = min(chosen, key=lambda face: abs(face["OS/2"].usWeightClass - _WEIGHTS[0]) if "OS/2" in face else 0)
    if not any(table in face for table in _OUTLINES) or "COLR" in face or "sbix" in face:
        raise InputError("this font holds colored pictures or bitmaps; name one with plain outlines")
    return face


def _subset(face: TTFont, text: str) -> bytes:
    options = subset.Options(layout_features=["kern", "mark", "mkmk"], hinting=False, notdef_outline=True)
    options.drop_tables += ["BASE", "GSUB", "MATH", "SVG ", "VORG", "VVAR", "vhea", "vmtx"]
    options.name_IDs += [16]  # the family's name without a weight, which an editable SVG asks for
    subsetter = subset.Subsetter(options)
    subsetter.populate(text=f"{text} ")
    subsetter.subset(face)
    return _saved(face)


def _weights(data: bytes) -> list[bytes]:
    fonts = []
    for weight in _WEIGHTS:
        face = TTFont(io.BytesIO(data))
        if "fvar" in face:
            from fontTools.varLib.instancer import instantiateVariableFont

            axes = {axis.axisTag: axis for axis in face["fvar"].axes}
            place = {tag: axis.defaultValue for tag, axis in axes.items()}
            if "wght" in axes:
                place["wght"] = min(max(weight, axes["wght"].minValue), axes["wght"].maxValue)
            face = instantiateVariableFont(face, place)
        if "glyf" not in face:
            _make_quadratic(face)
        fonts.append(_saved(face))
    return fonts


def _make_quadratic(face: TTFont) -> None:
    outlines, glyphs = face.getGlyphSet(), {}
    for name in face.getGlyphOrder():
        pen = TTGlyphPen(None)
        outlines[name].draw(Cu2QuPen(pen, face["head"].unitsPerEm / 2000, reverse_direction=True))
        glyphs[name] = pen.glyph()
    for table in _OUTLINES:
        if table in face:
            del face[table]
    face.sfntVersion = "\0\1\0\0"
    builder = FontBuilder(font=face)
    builder.isTTF = True
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics({name: (face["hmtx"][name][0], glyph.xMin) for name, glyph in glyphs.items()})
    builder.setupMaxp()
    face["head"].glyphDataFormat = 0


def _saved(face: TTFont) -> bytes:
    buffer = io.BytesIO()
    face.recalcTimestamp, face.flavor = False, None
    face.save(buffer)
    return buffer.getvalue()


def _named(data: bytes) -> OwnFont:
    font = OwnFont(f"own{hashlib.sha256(data).hexdigest()[:12]}")
    font.data = data
    FT2Font(io.BytesIO(data))  # raises if FreeType, which draws the PNG, cannot read it
    return font
