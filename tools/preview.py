"""Pictures of a sheet that are small enough to commit."""

import io
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from PIL import Image

PREVIEW_PIXELS = 800  # along the longer side
_PREVIEW_COLORS = 128
_OVERSAMPLING = 3  # drawn at its final size, lettering is ragged and a fine grid shows bands
# In levels of 255. The palette moves a pixel by up to about 25, and a curve that shifts by 0.2 mm moves it by 200.
_VISIBLE_DIFFERENCE = 48


def preview(figure: Figure, earlier_file: Path) -> bytes:
    """Return the PNG for the gallery.

    The earlier file's bytes are kept if it looks the same. Machines differ in the last digits of a result, and git
    would otherwise store the whole picture again for that.
    """
    picture = scaled_down(figure, PREVIEW_PIXELS)
    if looks_the_same(picture, earlier_file):
        return earlier_file.read_bytes()
    # The other methods drop the pale grid, or the color of a thin line.
    return png_of(picture.quantize(_PREVIEW_COLORS, Image.Quantize.MAXCOVERAGE))


def looks_the_same(picture: Image.Image, file: Path) -> bool:
    """Tell whether the file holds this RGB picture, with no pixel visibly different."""
    try:
        with Image.open(file) as saved:
            saved_levels = np.asarray(saved.convert("RGB"), dtype=np.int16)
    except OSError:  # missing or damaged
        return False
    levels = np.asarray(picture, dtype=np.int16)
    if levels.shape != saved_levels.shape:
        return False
    return bool(np.abs(levels - saved_levels).max() < _VISIBLE_DIFFERENCE)


def scaled_down(figure: Figure, longer_side: int) -> Image.Image:
    """Return a smooth RGB picture of the figure, with `longer_side` pixels along its longer side."""
    dpi = _OVERSAMPLING * longer_side / max(figure.get_size_inches())
    buffer = io.BytesIO()
    figure.savefig(buffer, format="tiff", dpi=dpi)  # uncompressed, so quicker than PNG
    with Image.open(buffer) as large:
        return large.convert("RGB").reduce(_OVERSAMPLING)


def png_of(image: Image.Image) -> bytes:
    buffer = io.BytesIO()
    image.save(buffer, "png", optimize=True)
    return buffer.getvalue()
