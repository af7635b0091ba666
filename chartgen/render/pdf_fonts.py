"""A font in a PDF: the glyphs that are used, and the text that each stands for, so that it can be searched."""

import hashlib
import re
import struct
from itertools import groupby
from string import ascii_uppercase

import uharfbuzz as harfbuzz
from pypdf import PdfWriter
from pypdf.generic import ArrayObject, DictionaryObject, IndirectObject, NameObject, NumberObject, TextStringObject

from chartgen.render.pdf_objects import dictionary, stored, stored_stream
from chartgen.render.shaping import STEPS_PER_EM, PlacedGlyph, opened, shaped
from chartgen.render.values import number

_UNITS = 1000  # of a PDF's font, to the em
_SYMBOLIC, _ITALIC = 4, 64  # flags
# Each glyph is placed already, so the tables of kerning and the like would only cost time and room.
_KEPT_TABLES = ("glyf", "loca", "head", "hhea", "hmtx", "maxp", "cmap", "name", "post", "OS/2")
_BOX_IN_THE_HEAD_TABLE = 36  # the byte at which xMin, yMin, xMax and yMax start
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
        for rise, glyphs in groupby(shaped(text, self.name).glyphs, key=lambda glyph: glyph.y):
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
        data, new_numbers = self._subset()
        name = self._name_of_the_subset()
        descriptor = self._descriptor(name)
        descriptor.update(dictionary(FontFile2=stored_stream(writer, data, Length1=NumberObject(len(data)))))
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

    def _subset(self) -> tuple[bytes, list[int]]:
        """The font file with only the glyphs that are used, and the number that each code's glyph has in it."""
        face = opened(self.name).face
        numbers = [glyph for glyph, _ in self._codes]
        request = harfbuzz.SubsetInput()
        request.glyph_set.update(numbers)
        request.flags = harfbuzz.SubsetFlags.NO_HINTING | harfbuzz.SubsetFlags.NOTDEF_OUTLINE
        request.drop_table_tag_set.update(
            int.from_bytes(tag.encode()) for tag in face.table_tags if tag not in _KEPT_TABLES
        )
        plan = harfbuzz.SubsetPlan(face, request)
        new_numbers = plan.old_to_new_glyph_mapping
        return plan.execute().blob.data, [new_numbers[glyph] for glyph in numbers]

    def _name_of_the_subset(self) -> NameObject:
        """PDF asks for six capital letters that differ from subset to subset, a plus, and the font's own name."""
        digest = hashlib.sha256(repr(list(self._codes)).encode()).digest()
        tag = "".join(ascii_uppercase[byte % 26] for byte in digest[:6])
        own_name = opened(self.name).face.get_name(harfbuzz.OTNameIdPredefined.POSTSCRIPT_NAME, "en") or ""
        return NameObject(f"/{tag}+{re.sub(r'[^A-Za-z0-9-]', '', own_name) or 'Font'}")

    def _descriptor(self, name: NameObject) -> DictionaryObject:
        """The font's general measures, which a viewer needs to select text."""
        font = opened(self.name)
        box = struct.unpack_from(">4h", font.face.reference_table("head").data, _BOX_IN_THE_HEAD_TABLE)
        slant = round(font.get_style_value(harfbuzz.StyleTag.SLANT_ANGLE))

        def metric(tag: harfbuzz.OTMetricsTag) -> NumberObject:
            return NumberObject(round(font.get_metric_position_with_fallback(tag) * _UNITS / STEPS_PER_EM))

        return dictionary(
            Type=NameObject("/FontDescriptor"),
            FontName=name,
            Flags=NumberObject(_SYMBOLIC + (_ITALIC if slant else 0)),
            FontBBox=ArrayObject(NumberObject(round(edge * _UNITS / font.face.upem)) for edge in box),
            ItalicAngle=NumberObject(slant),
            Ascent=metric(harfbuzz.OTMetricsTag.HORIZONTAL_ASCENDER),
            Descent=metric(harfbuzz.OTMetricsTag.HORIZONTAL_DESCENDER),
            CapHeight=metric(harfbuzz.OTMetricsTag.CAP_HEIGHT),
            StemV=NumberObject(0),
        )

    def _to_unicode(self) -> str:
        """The table from each code to its text, which searching and copying use."""
        entries = []
        for (_, text), code in self._codes.items():
            if text:
                entries.append(f"<{code:04x}> <{text.encode('utf-16-be').hex()}>")
        lines = []
        for start in range(0, len(entries), _ENTRIES_IN_A_BLOCK):
            block = entries[start : start + _ENTRIES_IN_A_BLOCK]
            lines += [f"{len(block)} beginbfchar", *block, "endbfchar"]
        return _TO_UNICODE.format("\n".join(lines))
