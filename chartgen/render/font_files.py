"""The font files that a sheet can use. The built-in ones all come with Python packages."""

from importlib.util import find_spec
from pathlib import Path

import font_source_sans_pro


def _fonts_of_matplotlib() -> Path:
    """Its folder of fonts. Importing matplotlib to ask for it would take as long as drawing a sheet."""
    package = find_spec("matplotlib")
    assert package and package.origin, "matplotlib is a dependency"
    in_the_package = Path(package.origin).parent / "mpl-data"
    if in_the_package.is_dir():
        return in_the_package / "fonts" / "ttf"
    import matplotlib  # some Linux distributions keep its data elsewhere

    return Path(matplotlib.get_data_path()) / "fonts" / "ttf"


_SOURCE_SANS = Path(font_source_sans_pro.font_directory)
_MATPLOTLIB = _fonts_of_matplotlib()
FILES = {
    "regular": _SOURCE_SANS / "SourceSansPro-Regular.ttf",
    "bold": _SOURCE_SANS / "SourceSansPro-Semibold.ttf",
    "italic": _MATPLOTLIB / "STIXGeneralItalic.ttf",
    "symbols": _MATPLOTLIB / "STIXGeneral.ttf",
    "reserve": _MATPLOTLIB / "DejaVuSans.ttf",
    "reserve_bold": _MATPLOTLIB / "DejaVuSans-Bold.ttf",
}


class OwnFont(str):
    """The name of a spec's own font, which carries the font's bytes. It is a digest, so no cache confuses two fonts."""

    data: bytes


OwnFonts = tuple[OwnFont, OwnFont] | None  # regular and bold


def file_bytes(font: str) -> bytes:
    return font.data if isinstance(font, OwnFont) else FILES[font].read_bytes()
