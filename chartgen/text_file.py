"""Read a text file as people's editors save it."""

import codecs
import os
from pathlib import Path

from chartgen.errors import InputError

MAX_BYTES = 1_000_000
_BYTES_TO_GUESS_FROM = 200
_BYTE_ORDER_MARK = "\ufeff"
_DOS_END_OF_FILE = "\x1a"
_allowed_folders: list[Path] = []  # if there are any, no file outside them may be read


def read_only_within(*folders: Path) -> None:
    """Refuse every file outside these folders, for the rest of this process."""
    _allowed_folders[:] = [folder.resolve() for folder in folders]


def refuse_if_outside(path: Path) -> None:
    """Raise an InputError if `read_only_within` rules a path out. Links are followed.

    Every reader of a user's file calls this first, even before it looks whether the file is there.
    """
    if not _allowed_folders:
        return
    real = Path(os.path.realpath(str(path).replace("\0", "")))
    if not any(real.is_relative_to(folder) for folder in _allowed_folders):
        raise InputError("this file is outside the studio's folder; copy it in")


def read_text(path: Path) -> str:
    """Return the text of a file of up to 1 MB, or raise an InputError that says why it cannot be read."""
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
    """Return the text in UTF-8, UTF-16 or Windows-1252, with no byte order mark and with line feeds as line ends."""
    for encoding in _likely_encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        text = text.lstrip(_BYTE_ORDER_MARK).rstrip(_DOS_END_OF_FILE)
        for line_end in ("\r\r\n", "\r\n", "\r"):
            text = text.replace(line_end, "\n")
        return text
    raise InputError("this is not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8")


def _likely_encodings(content: bytes) -> list[str]:
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return ["utf-16"]
    # In UTF-16 each Latin letter has one zero byte, which comes second in the little-endian form.
    head = content[:_BYTES_TO_GUESS_FROM]
    zeros_first, zeros_second = head[::2].count(0), head[1::2].count(0)
    if zeros_first + zeros_second > len(head) / 4:
        return ["utf-16-le" if zeros_second > zeros_first else "utf-16-be"]
    return ["utf-8", "cp1252"]
