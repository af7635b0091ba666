"""Draw an SVG logo as a PNG, with resvg and the built-in fonts."""

import json
import re
import subprocess
import sys
from pathlib import Path
from xml.etree.ElementTree import Element, tostring

from chartgen.errors import InputError
from chartgen.language import say
from chartgen.render.font_files import FILES
from chartgen.render.logo.svg_checks import SVG, checked_svg
from chartgen.render.shaping import has_glyph
from chartgen.text_file import decode

_MOST_SECONDS = 20
_FAMILY = "Source Sans Pro"
_WEIGHTS = ("Regular", "It", "Semibold", "Bold", "BoldIt")
_PIXELS_IN = {"": 1, "px": 1, "pt": 96 / 72, "pc": 16, "in": 96, "cm": 96 / 2.54, "mm": 96 / 25.4, "em": 16}
_NUMBER = r"[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?"
_LENGTH = re.compile(rf"({_NUMBER})\s*({'|'.join(_PIXELS_IN)})")


def drawn_as_png(content: bytes, size: tuple[int, int]) -> bytes:
    """As large as fits in `size`, in pixels."""
    root = checked_svg(_text_of(content))
    _refuse_missing_glyphs(root)
    width, height = _fit(root, size)
    root.set("xmlns", SVG)
    folder = FILES["regular"].parent
    fonts = [*(folder / f"SourceSansPro-{weight}.ttf" for weight in _WEIGHTS), FILES["reserve"]]
    kinds = ("font", "serif", "sans_serif", "cursive", "fantasy", "monospace")
    return _run_resvg(
        svg_string=tostring(root, encoding="unicode"),
        width=width,
        height=height,
        dpi=96,
        skip_system_fonts=True,
        font_files=list(map(str, fonts)),
        resources_dir=str(folder),  # where it would look for a picture; there is none
        **{f"{kind}_family": _FAMILY for kind in kinds},
    )


def _text_of(content: bytes) -> str:
    try:
        text = decode(content)
    except InputError:
        text = ""
    if not text.lstrip().startswith("<"):
        raise InputError(say("logo.unknown_kind"))
    return text


def _refuse_missing_glyphs(root: Element) -> None:
    for character in dict.fromkeys("".join(words for text in root.iter("text") for words in text.itertext())):
        is_seen = character.isprintable() and not character.isspace()
        if is_seen and not has_glyph("regular", character) and not has_glyph("reserve", character):
            raise InputError(say("logo.svg.no_glyph", code=f"U+{ord(character):04X}"))


def _fit(root: Element, size: tuple[int, int]) -> tuple[int, int]:
    """Give the drawing its size in pixels. resvg would round its own size first, which distorts a small one."""
    own_size = _in_pixels(root.get("width", "")), _in_pixels(root.get("height", ""))
    view = [float(number) for number in re.findall(_NUMBER, root.get("viewBox", ""))]
    if len(view) != 4 and all(own_size):
        view = [0, 0, *own_size]
        root.set("viewBox", " ".join(map(str, view)))
    is_stretched = root.get("preserveAspectRatio") == "none" and all(own_size)
    shape = own_size if is_stretched else view[2:]
    if len(shape) != 2 or not all(1e-9 < length < 1e9 for length in shape):
        return size  # resvg goes by what is drawn
    scale = min(size[0] / shape[0], size[1] / shape[1])
    width, height = (max(1, round(length * scale)) for length in shape)
    root.attrib |= {"width": str(width), "height": str(height)}
    return width, height


def _in_pixels(length: str) -> float:
    """0 for a percentage, or for none."""
    found = _LENGTH.fullmatch(length.strip())
    return float(found[1]) * _PIXELS_IN[found[2]] if found else 0.0


def _run_resvg(**arguments: object) -> bytes:
    """In a process of its own, since a few lines of SVG can keep it busy for hours or take all the memory."""
    command = [sys.executable, "-P", str(Path(__file__).with_name("resvg_process.py"))]
    try:
        run = subprocess.run(command, input=json.dumps(arguments).encode(), capture_output=True, timeout=_MOST_SECONDS)
    except subprocess.TimeoutExpired:
        raise InputError(say("logo.svg.too_intricate")) from None
    if run.returncode:
        reason = run.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise InputError(say("logo.svg.not_drawn", reason=reason[:100] or run.returncode))
    return run.stdout
