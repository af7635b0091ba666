"""A font in a PDF: the glyphs that are used, and the text that each stands for, so that it can be searched."""

import hashlib
import io
import re
from itertools import groupby
from string import ascii_uppercase

from fontTools import subset
from fontTools.ttLib import TTFont
from pypdf import PdfWriter
from pypdf.generic import ArrayObject, IndirectObject, NameObject, NumberObject, TextStringObject

from chartgen.render.fonts import PlacedGlyph, file_bytes, placed_glyphs
from chartgen.render.pdf_objects import dictionary, stored, stored_stream
from chartgen.render.svg_values import number

_UNITS = 1000  # of a PDF's font, to the em
_SYMBOLIC, _ITALIC = 4, 64  # flags
_KEPT_TABLES = ("GlyphOrder", "glyf", "loca", "head", "hhea", "hmtx", "maxp", "cmap", "name", "post", "OS/2")
_TO_UNICODE = """\
/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange
<0000> <FFFF>
endcodespacerange
{}
endcmap CMapName currentdict /CMap defineresource pop end end"""
_ENTRIES_IN_A_BLOCK = 100


class EmbeddedFont:
    """Each glyph with its text gets a code, counted from 1 in the order of use."""

    def __init__(self, name: str, key: str) -> None:
        self.name, self.key = name, key
        self._codes: dict[tuple[int, str], int] = {}
        self._widths: list[int] = []

    def shown(self, text: str, size: float) -> str:
        """The operations that show a run of text, with its kerning."""
        steps, pen = [], 0
        for rise, glyphs in groupby(placed_glyphs(text, self.name), key=lambda glyph: glyph.y):
            parts = []
            for glyph in glyphs:
                code, x = self._code(glyph), round(glyph.x * _UNITS)
                if abs(pen - x) > 1:  # less is only the rounding of the widths
                    parts.append(f" {pen - x} ")
                    pen = x
                parts.append(f"<{code:04x}>")
                pen += self._widths[code - 1]
            shown = f"[{''.join(parts).replace('><', '')}] TJ"
            steps.append(f"{number(rise * size)} Ts {shown} 0 Ts" if rise else shown)
        return " ".join(steps)

    def stored_in(self, writer: PdfWriter) -> IndirectObject:
        font, new_numbers = self._subset()
        buffer = io.BytesIO()
        font.save(buffer)
        data, head = buffer.getvalue(), font["head"]
        tag = "".join(
            ascii_uppercase[byte % 26] for byte in hashlib.sha256(repr(list(self._codes)).encode()).digest()[:6]
        )
        own_name = font["name"].getDebugName(6) if "name" in font else None
        name = NameObject(f"/{tag}+{re.sub(r'[^A-Za-z0-9-]', '', own_name or '') or 'Font'}")

        def in_units(length: float) -> NumberObject:
            return NumberObject(round(length * _UNITS / head.unitsPerEm))

        slant = round(font["post"].italicAngle) if "post" in font else 0
        descriptor = dictionary(
            Type=NameObject("/FontDescriptor"),
            FontName=name,
            Flags=NumberObject(_SYMBOLIC + (_ITALIC if slant else 0)),
            FontBBox=ArrayObject(map(in_units, (head.xMin, head.yMin, head.xMax, head.yMax))),
            ItalicAngle=NumberObject(slant),
            Ascent=in_units(font["hhea"].ascent),
            Descent=in_units(font["hhea"].descent),
            CapHeight=in_units(getattr(font.get("OS/2"), "sCapHeight", font["hhea"].ascent)),
            StemV=NumberObject(0),
            FontFile2=stored_stream(writer, data, Length1=NumberObject(len(data))),
        )
        glyphs = dictionary(
            Type=NameObject("/Font"),
            Subtype=NameObject("/CIDFontType2"),
            BaseFont=name,
            CIDSystemInfo=dictionary(
                Registry=TextStringObject("Adobe"), Ordering=TextStringObject("Identity"), Supplement=NumberObject(0)
            ),
            FontDescriptor=stored(writer, descriptor),
            W=ArrayObject([NumberObject(1), ArrayObject(map(NumberObject, self._widths))]),
            CIDToGIDMap=stored_stream(writer, b"".join(new.to_bytes(2) for new in (0, *new_numbers))),
        )
        whole = dictionary(
            Type=NameObject("/Font"),
            Subtype=NameObject("/Type0"),
            BaseFont=name,
            Encoding=NameObject("/Identity-H"),
            DescendantFonts=ArrayObject([stored(writer, glyphs)]),
            ToUnicode=stored_stream(writer, self._to_unicode().encode()),
        )
        return stored(writer, whole)

    def _code(self, glyph: PlacedGlyph) -> int:
        if (glyph.number, glyph.text) not in self._codes:
            self._widths.append(round(glyph.width * _UNITS))
            self._codes[glyph.number, glyph.text] = len(self._widths)
        return self._codes[glyph.number, glyph.text]

    def _subset(self) -> tuple[TTFont, list[int]]:
        """The font with only the glyphs that are used, and the number that each code's glyph has in it."""
        font = TTFont(io.BytesIO(file_bytes(self.name)), recalcTimestamp=False, recalcBBoxes=False, lazy=True)
        names = [font.getGlyphName(glyph) for glyph, _ in self._codes]
        # Each glyph is placed already, so the tables of kerning and the like would only cost time.
        unused = [tag for tag in font.keys() if tag not in _KEPT_TABLES]  # noqa: SIM118, since a font is no dict
        subsetter = subset.Subsetter(subset.Options(hinting=False, notdef_outline=True, drop_tables=unused))
        subsetter.populate(glyphs=names)
        subsetter.subset(font)
        return font, [font.getGlyphID(name) for name in names]

    def _to_unicode(self) -> str:
        entries = [
            f"<{code:04x}> <{text.encode('utf-16-be').hex()}>" for (_, text), code in self._codes.items() if text
        ]
        blocks = (entries[start : start + _ENTRIES_IN_A_BLOCK] for start in range(0, len(entries), _ENTRIES_IN_A_BLOCK))
        return _TO_UNICODE.format(
            "\n".join("\n".join([f"{len(one)} beginbfchar", *one, "endbfchar"]) for one in blocks)
        )
