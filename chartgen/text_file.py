"""Read a text file as people's editors save it."""

import codecs
import os
from pathlib import Path

from chartgen.errors import InputError

MAX_BYTES = 1_000_000
_folders: list[Path] = []  # if there are any, no file outside them may be read


def read_only_within(*folders: Path) -> None:
    """For the rest of this process."""
    _folders[:] = [folder.resolve() for folder in folders]


def refuse_if_outside(path: Path) -> None:
    """Every reader of a user's file asks this first, even before it looks whether the file is there."""
    if not _folders:
        return
    real = Path(os.path.realpath(str(path).replace("\0", "")))
    if not any(real.is_relative_to(folder) for folder in _folders):
        raise InputError("this file is outside the studio's folder; copy it in")


def read_text(path: Path) -> str:
    refuse_if_outside(path)
    try:
        if path.exists() and not path.is_file():
            raise InputError("this is not a file")
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read the file: {error.strerror}") from None
    if len(content) > MAX_BYTES:
        raise InputError("the file is larger than the limit of 1 MB")
    return decode(content)


def decode(content: bytes) -> str:
    """UTF-8, UTF-16 or Windows-1252, with or without a byte order mark; every line end becomes a line feed."""
    head = content[:200]
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif head.count(0) > len(head) / 4:
        encodings = ["utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"]
    else:
        encodings = ["utf-8", "cp1252"]
    for encoding in encodings:
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    raise InputError("this is not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8")
