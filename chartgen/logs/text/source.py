"""Read a text file or a workbook as lines of text."""

import re
from pathlib import Path

from chartgen.errors import InputError
from chartgen.logs.limits import MAX_BYTES, MAX_LINES, TOO_LONG
from chartgen.logs.notes import Notes
from chartgen.text_file import decode, refuse_if_outside

_XLSX_SIGNATURE = b"PK\x03\x04"
_OLD_WORKBOOK_SIGNATURE = b"\xd0\xcf\x11\xe0"
_BLOCK_BYTES = 1 << 22

_PLAIN_CHARACTERS = {
    **dict.fromkeys("−–", "-"),
    **dict.fromkeys("\xa0\u202f\u2009", " "),
    "℃": "°C",
    "℉": "°F",
    **dict.fromkeys(("º", "˚", "Â°"), "°"),
    **dict.fromkeys("\ufeff\0", ""),
    **dict(zip("０１２３４５６７８９．－：／", "0123456789.-:/", strict=True)),
}

_OPENS_A_QUOTED_CELL = re.compile(r'(?:^|[,;\t])"[^"]*$')
_CLOSES_A_QUOTED_CELL = re.compile(r'[^"]*"(?:[,;\t]|$)')
_MOST_LINES_IN_A_CELL = 4  # so that a stray quote does not swallow the rows below it


def read_lines(path: Path, notes: Notes) -> list[str]:
    """Return the lines of a text file, or the rows of a workbook's sheet with tabs between their cells."""
    text = _read_text(path, notes)
    for unusual, plain in _PLAIN_CHARACTERS.items():
        text = text.replace(unusual, plain)
    if text.count("\n") > MAX_LINES:
        raise notes.error(0, TOO_LONG)
    lines = text.removesuffix("\n").split("\n")
    if '"' in text:
        _join_wrapped_cells(lines)
    return lines


def _read_text(path: Path, notes: Notes) -> str:
    content = _read_bytes(path, notes)
    if content.startswith(_XLSX_SIGNATURE):
        from chartgen.logs.text.workbook import sheet_text  # openpyxl is slow to load

        return sheet_text(content, notes)
    if content.startswith(_OLD_WORKBOOK_SIGNATURE):
        raise notes.error(0, "this is an old or a password-protected workbook; save it as xlsx or CSV")
    try:
        return decode(content)
    except InputError as error:
        raise notes.error(0, str(error)) from None


def _read_bytes(path: Path, notes: Notes) -> bytes:
    """Read block by block, so that a file with too many lines is refused before it fills the memory."""
    refuse_if_outside(path)
    blocks = []
    line_feeds = carriage_returns = 0
    try:
        if path.exists() and not path.is_file():
            raise notes.error(0, "this is not a file")
        if path.stat().st_size > MAX_BYTES:
            raise notes.error(0, "the file is larger than the limit of 400 MB; export a shorter period")
        with path.open("rb") as file:
            while block := file.read(_BLOCK_BYTES):
                blocks.append(block)
                line_feeds += block.count(b"\n")
                carriage_returns += block.count(b"\r")
                if (line_feeds or carriage_returns) > MAX_LINES:
                    raise notes.error(0, TOO_LONG)
    except OSError as error:
        raise notes.error(0, f"cannot read the file: {error.strerror}") from None
    return b"".join(blocks)


def _join_wrapped_cells(lines: list[str]) -> None:
    """Put each quoted cell that has line breaks on one line. Empty lines keep the later line numbers right."""
    with_an_unpaired_quote = [index for index, line in enumerate(lines) if line.count('"') % 2]
    for first in with_an_unpaired_quote:
        last = _end_of_a_wrapped_cell(lines, first)
        if last is not None:
            lines[first] = " ".join(lines[first : last + 1])
            lines[first + 1 : last + 1] = [""] * (last - first)


def _end_of_a_wrapped_cell(lines: list[str], first: int) -> int | None:
    """Return the index of the line that closes a quoted cell which line `first` leaves open, if there is one."""
    if lines[first].count('"') % 2 == 0 or not _OPENS_A_QUOTED_CELL.search(lines[first]):
        return None
    for index in range(first + 1, min(first + _MOST_LINES_IN_A_CELL, len(lines))):
        if '"' in lines[index]:
            return index if _CLOSES_A_QUOTED_CELL.match(lines[index]) else None
    return None
