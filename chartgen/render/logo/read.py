"""Read a logo, whatever its kind."""

import io
from pathlib import Path

import numpy as np

from chartgen.errors import InputError
from chartgen.language import say
from chartgen.render.logo.bitmap import on_white
from chartgen.scene.data import Pixels
from chartgen.text_file import refuse_if_outside

_MOST_BYTES = 10_000_000
_BITMAP_STARTS = (b"\x89PNG", b"\xff\xd8")


def read_logo(path: Path, size: tuple[int, int], is_gray: bool) -> Pixels:
    """On white, and at most `size` pixels wide and high. The content tells the file's kind, and its name does not."""
    content = _content(path)
    if not content.startswith(_BITMAP_STARTS):
        from chartgen.render.logo.drawing import drawn_as_png

        content = drawn_as_png(content, size)
    image = on_white(io.BytesIO(content), size)
    return np.asarray(image.convert("L") if is_gray else image)


def _content(path: Path) -> bytes:
    refuse_if_outside(path)
    try:
        if not path.is_file():
            raise InputError(say("logo.missing"))
        with path.open("rb") as file:
            content = file.read(_MOST_BYTES + 1)
    except OSError as error:
        raise InputError(say("logo.unreadable", reason=error.strerror)) from None
    if len(content) > _MOST_BYTES:
        raise InputError(say("logo.too_many_bytes", most=_MOST_BYTES // 10**6))
    return content
