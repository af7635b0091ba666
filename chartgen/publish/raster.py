"""The resolution of a PNG, and the limit on its size."""

from chartgen.errors import SpecError
from chartgen.spec.load import LoadedSpec

PNG_DPI = 300
_MOST_PIXELS = 200e6


def refuse_oversized_png(loaded: LoadedSpec) -> None:
    paper = loaded.spec.page.paper
    pixels = paper.width * paper.height * (PNG_DPI / 25.4) ** 2
    if pixels > _MOST_PIXELS:
        message = f"a PNG of this paper has {pixels / 1e6:.0f} megapixels, over the limit of 200; use PDF or SVG"
        raise SpecError([loaded.diagnostic(("page", "size"), message)])
