"""Pictures of a sheet that are small enough to commit."""

import io

from matplotlib.figure import Figure
from PIL import Image

_PREVIEW_PIXELS = 800
_PREVIEW_COLORS = 128
_OVERSAMPLING = 3  # drawn at its final size, lettering is ragged and a fine grid shows bands


def preview(figure: Figure) -> bytes:
    image = scaled_down(figure, _PREVIEW_PIXELS)
    # The other methods drop the pale grid, or the color of a thin line.
    return png_of(image.quantize(_PREVIEW_COLORS, Image.Quantize.MAXCOVERAGE))


def scaled_down(figure: Figure, longer_side: int) -> Image.Image:
    dpi = _OVERSAMPLING * longer_side / max(figure.get_size_inches())
    buffer = io.BytesIO()
    figure.savefig(buffer, format="tiff", dpi=dpi)  # uncompressed, so quicker than PNG
    with Image.open(buffer) as large:
        return large.convert("RGB").reduce(_OVERSAMPLING)


def png_of(image: Image.Image) -> bytes:
    buffer = io.BytesIO()
    image.save(buffer, "png", optimize=True)
    return buffer.getvalue()
