"""Name and embed the fonts of an SVG whose text can be edited."""

import base64
import io
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from fontTools import subset
from fontTools.ttLib import TTFont

from chartgen.render.font_files import file_bytes

# For a computer that lacks the font: its later name first, then fonts of about the same width.
_STAND_INS = {
    "Source Sans Pro": "'Source Sans 3', Calibri, Carlito, Arial, 'Liberation Sans', sans-serif",
    "STIXGeneral": "STIX, 'Times New Roman', 'Liberation Serif', serif",
}


@dataclass(frozen=True)
class Face:
    family: str
    weight: int
    style: str

    @property
    def attributes(self) -> dict[str, str]:
        families = f"'{self.family}', {_STAND_INS.get(self.family, 'sans-serif')}"
        return {"font-family": families, "font-weight": str(self.weight), "font-style": self.style}


@lru_cache(maxsize=32)
def face_of(font: str) -> Face:
    """The font as a drawing program lists it once it is installed."""
    with _opened(font) as file:
        family = file["name"].getBestFamilyName() if "name" in file else None
        weight = file["OS/2"].usWeightClass if "OS/2" in file else 400
        is_italic = "post" in file and file["post"].italicAngle != 0
    family = re.sub(r"[^\w .+-]", "", family or font)  # a quote or a brace would end the name early
    return Face(family, min(max(round(weight, -2), 100), 900), "italic" if is_italic else "normal")


def font_face_css(font: str, characters: frozenset[str]) -> str:
    """The CSS that embeds these characters of the font."""
    has_accents = any(map(unicodedata.combining, characters))
    features = ["kern", "mark", "mkmk"] if has_accents else ["kern"]
    options = subset.Options(layout_features=features, hinting=False, notdef_outline=True)
    options.drop_tables += ["FFTM", "BASE", "GSUB"]
    subsetter = subset.Subsetter(options)
    subsetter.populate(text="".join(sorted(characters)))
    buffer = io.BytesIO()
    with _opened(font) as file:
        subsetter.subset(file)
        file.flavor = "woff"
        file.save(buffer)
    face, data = face_of(font), base64.b64encode(buffer.getvalue()).decode()
    return (
        f"@font-face{{font-family:'{face.family}';font-weight:{face.weight};font-style:{face.style};"
        f"src:url(data:font/woff;base64,{data}) format('woff')}}"
    )


def _opened(font: str) -> TTFont:
    return TTFont(io.BytesIO(file_bytes(font)), recalcTimestamp=False, lazy=True)
