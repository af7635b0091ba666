"""A log file as lines of text."""

import re
from pathlib import Path

from chartgen.errors import InputError
from chartgen.logs.limits import MAX_BYTES, MAX_LINES, TOO_LONG
from chartgen.logs.notes import Notes
from chartgen.text_file import decode, refuse_if_outside

_PLAIN = {"−": "-", "–": "-", "\xa0": " ", "\u202f": " ", "\u2009": " ", "℃": "°C", "℉": "°F", "º": "°", "˚": "°"}
_PLAIN |= {"Â°": "°", "\ufeff": "", "\0": ""}
_PLAIN |= dict(zip("０１２３４５６７８９．－：／", "0123456789.-:/", strict=True))
_OPENS = re.compile(r'(?:^|[,;\t])"[^"]*$')
_CLOSES = re.compile(r'[^"]*"(?:[,;\t]|$)')


def read_lines(path: Path, notes: Notes) -> list[str]:
    """Line n of the file, or row n of the sheet, is item n - 1."""
    content = _content(path, notes)
    if content.startswith(b"PK\x03\x04"):
        from chartgen.logs.text.workbook import sheet_text  # openpyxl is slow to load

        text = sheet_text(content, notes)
    elif content.startswith(b"\xd0\xcf\x11\xe0"):
        raise notes.error(0, "this is an old or a password-protected workbook; save it as xlsx or CSV")
    else:
        try:
            text = decode(content)
        except InputError as error:
            raise notes.error(0, str(error)) from None
    del content
    for odd, plain in _PLAIN.items():
        text = text.replace(odd, plain)
    if text.count("\n") > MAX_LINES:
        raise notes.error(0, TOO_LONG)
    lines = text.removesuffix("\n").split("\n")
    if '"' in text:
        _join_wrapped_cells(lines)
    return lines


def _content(path: Path, notes: Notes) -> bytes:
    blocks, feeds, returns = [], 0, 0
    refuse_if_outside(path)
    try:
        if path.exists() and not path.is_file():
            raise notes.error(0, "this is not a file")
        if path.stat().st_size > MAX_BYTES:
            raise notes.error(0, "the file is larger than the limit of 400 MB; export a shorter period")
        with path.open("rb") as file:
            while block := file.read(1 << 22):
                blocks.append(block)
                feeds += block.count(b"\n")
                returns += block.count(b"\r")
                if (feeds or returns) > MAX_LINES:
                    raise notes.error(0, TOO_LONG)
    except OSError as error:
        raise notes.error(0, f"cannot read the file: {error.strerror}") from None
    return b"".join(blocks)


def _join_wrapped_cells(lines: list[str]) -> None:
    """Put a quoted cell with line breaks on one line. A stray quote must not swallow the rows below it."""
    for first in [i for i, line in enumerate(lines) if line.count('"') % 2]:
        if lines[first].count('"') % 2 and _OPENS.search(lines[first]):
            last = next((i for i in range(first + 1, min(first + 4, len(lines))) if '"' in lines[i]), None)
            if last and _CLOSES.match(lines[last]):
                lines[first : last + 1] = [" ".join(lines[first : last + 1]), *[""] * (last - first)]
