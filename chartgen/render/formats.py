"""A sheet's figure as the bytes of a PDF, an SVG or a PNG. They hold no date, so they are the same on every run."""

import base64
import io
import re
import string
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from functools import lru_cache
from typing import Any

from fontTools import subset
from fontTools.ttLib import TTFont
from matplotlib.figure import Figure

from chartgen.layout.sheet import Sheet
from chartgen.render.figure import draw, family_name, own_settings
from chartgen.render.fonts import FILES, OwnFont

# With these always embedded, most sheets of a batch share one subset of the two large fonts.
_USUAL = dict.fromkeys(("regular", "bold"), string.printable[:95] + "°²³·×−–’∞θΘ₁₂₃ćčö½")


def pdf(figure: Figure, sheet: Sheet) -> bytes:
    with _without_layout_tables():
        return _saved(
            figure, format="pdf", metadata={"Title": sheet.title, "Creator": "chartgen", "CreationDate": None}
        )


@contextmanager
def _without_layout_tables() -> Iterator[None]:
    """A PDF places each glyph itself, yet matplotlib embeds the kerning tables, which take half its time to subset."""
    dropped: list[str] = getattr(subset.Options, "_drop_tables_default", [])
    count = len(dropped)
    dropped += ["GPOS", "GSUB", "GDEF", "BASE"]
    try:
        yield
    finally:
        del dropped[count:]


def overlays(sheets: Iterable[Sheet]) -> bytes:
    """One PDF with a page for each sheet. The pages share their fonts, and have no background."""
    from matplotlib.backends.backend_pdf import PdfPages

    buffer = io.BytesIO()
    with ExitStack() as figures, own_settings(), PdfPages(buffer, metadata={"CreationDate": None}) as pages:
        for sheet in sheets:
            figure = draw(sheet)
            figures.callback(figure.discard)  # the fonts are read when the file closes
            figure.patch.set_visible(False)
            pages.savefig(figure)
    return buffer.getvalue()


def png(figure: Figure, dpi: float) -> bytes:
    return _saved(figure, format="png", dpi=dpi, metadata={"Software": "chartgen"})


def svg(figure: Figure, sheet: Sheet) -> bytes:
    """matplotlib can keep text as text or embed its glyphs, but not both, so the fonts are added here."""
    document = _saved(figure, format="svg", metadata={"Title": sheet.title, "Creator": "chartgen", "Date": None})
    used: dict[str, set[str]] = defaultdict(set)
    for text in sheet.texts:
        for run in text.line.runs:
            used[run.font].update(run.text)
    rules = "".join(_font_face(font, frozenset(_USUAL.get(font, "")) | used[font]) for font in sorted(used))
    rules += "text{white-space:pre;font-variant-ligatures:none;text-rendering:geometricPrecision}"
    document = re.sub(rb"(font-family: 'chartgen-\w+'), [^;\"]*", rb"\1, sans-serif", document)
    document = document.replace(b"<text ", b'<text xml:space="preserve" ')
    return document.replace(b"</style>", rules.encode() + b"</style>", 1)


def _saved(figure: Figure, **options: Any) -> bytes:
    buffer = io.BytesIO()
    figure.savefig(buffer, **options)
    return buffer.getvalue()


@lru_cache(maxsize=16)
def _font_face(font: str, characters: frozenset[str]) -> str:
    accents = any(map(unicodedata.combining, characters))
    features = ["kern", "mark", "mkmk"] if accents else ["kern"]
    options = subset.Options(layout_features=features, hinting=False, notdef_outline=True)
    options.drop_tables += ["FFTM", "BASE", "GSUB"]
    subsetter = subset.Subsetter(options)
    subsetter.populate(text="".join(sorted(characters)))
    buffer = io.BytesIO()
    file = io.BytesIO(font.data) if isinstance(font, OwnFont) else FILES[font]
    with TTFont(file, recalcTimestamp=False, lazy=True) as face:
        subsetter.subset(face)
        face.flavor = "woff"
        face.save(buffer)
    data = base64.b64encode(buffer.getvalue()).decode()
    return f"@font-face{{font-family:'{family_name(font)}';src:url(data:font/woff;base64,{data}) format('woff')}}"
