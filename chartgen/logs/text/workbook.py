"""The sheet of an xlsx workbook that holds the log, as tab-separated text."""

import re
import warnings
from datetime import date, datetime, time, timedelta
from io import BytesIO
from typing import Any
from zipfile import ZipFile

from openpyxl import load_workbook

from chartgen.errors import InputError, quoted
from chartgen.language import for_later, listed, say
from chartgen.logs.limits import MAX_ROWS, TOO_LONG
from chartgen.logs.notes import Notes

MAX_UNPACKED = 300_000_000
MAX_RATIO = 100  # real sheets pack about tenfold
MAX_CELLS = 20_000_000  # with the empty ones, which cost nothing in the file
_ROW_NUMBER = re.compile(rb'[<:]row r="(\d+)"')


def sheet_text(content: bytes, notes: Notes) -> str:
    try:
        with ZipFile(BytesIO(content)) as archive:
            _refuse_too_large(archive, len(content), notes)
            has_percents = _has_percents(archive)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
            book = load_workbook(BytesIO(content), read_only=True, data_only=True, keep_links=False)
            sheets = _sheets(book, notes, has_percents)
        name = max(sheets, key=lambda name: _rows_of_data(sheets[name]))
    except InputError:
        raise
    except Exception:  # a damaged workbook fails in any of the zip, XML and openpyxl layers
        raise notes.error(0, "this is not a readable xlsx workbook; save it again as xlsx or CSV") from None
    if len(sheets) > 1:
        notes.report.append(say("reading.sheet", name=quoted(name)))
    if others := [quoted(other) for other in sheets if other != name and _rows_of_data(sheets[other]) > 1]:
        notes.warn(0, say("reading.longest_sheet", name=quoted(name), others=for_later(lambda: listed(others))))
    return "\n".join(sheets[name])


def _refuse_too_large(archive: ZipFile, packed: int, notes: Notes) -> None:
    """From the raw XML, since openpyxl would take a minute to reach the limit."""
    unpacked = sum(member.file_size for member in archive.infolist())
    if unpacked > min(MAX_UNPACKED, 5_000_000 + MAX_RATIO * packed):
        raise notes.error(0, f"the workbook unpacks to {unpacked / 1e6:.0f} MB, which is too much; save it as CSV")
    rows = 0
    for member in (member for member in archive.infolist() if "worksheets/" in member.filename):
        before, tail = rows, b""
        with archive.open(member) as sheet:
            while block := sheet.read(1 << 20):
                block = tail + block
                tail = block[-5:]  # a tag may lie across two blocks
                # Empty rows are not stored, so a row's own number may be ahead of the count.
                numbers = _ROW_NUMBER.findall(block[-10_000:])
                rows = max([rows + block.count(b"</row>"), *(before + int(number) for number in numbers)])
                if rows > MAX_ROWS:
                    raise notes.error(0, TOO_LONG)


def _has_percents(archive: ZipFile) -> bool:
    """Only then are the cells' formats read, which is slow. 9 and 10 are the built-in formats for percents."""
    styles = (archive.read(name) for name in archive.namelist() if name.endswith("styles.xml"))
    return any(re.search(rb'numFmtId="(?:9|10)"|formatCode="[^"]*%', one) for one in styles)


def _as_shown(cell: Any) -> object:
    """A cell that shows 25% holds 0.25. A sign in quotes is only a label."""
    is_a_percent = isinstance(cell.value, int | float) and "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format)
    return f"{100 * cell.value:.12g}%" if is_a_percent else cell.value


def _sheets(book: Any, notes: Notes, has_percents: bool) -> dict[str, list[str]]:
    sheets: dict[str, list[str]] = {}
    cells = 0
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # the stated size is often wrong
        lines = sheets[sheet.title] = []
        for row in sheet.iter_rows(values_only=not has_percents):
            cells += max(len(row), 10)
            if cells > MAX_CELLS:
                raise notes.error(0, "the workbook has more than 2 million rows or 20 million cells")
            lines.append("\t".join(map(_text, map(_as_shown, row) if has_percents else row)))
    return sheets


def _rows_of_data(lines: list[str]) -> int:
    return sum(sum(cell.lstrip("-")[:1].isdigit() for cell in line.split("\t")) > 1 for line in lines)


def _text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, datetime) and value.year <= 1900:  # a duration past 24 h in a clock's format
        value = value - datetime(1899, 12, 31)
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds(), 3), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:06.3f}"
    if isinstance(value, date | time):
        return value.isoformat()
    return " ".join(str(value).split())
