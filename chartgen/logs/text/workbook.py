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

MAX_UNPACKED = 300_000_000  # bytes
MAX_RATIO = 100  # of the unpacked size to the packed one; real sheets pack about tenfold
MAX_CELLS = 20_000_000  # with the empty ones, which cost nothing in the file
_ALWAYS_UNPACKED = 5_000_000  # bytes, whatever the ratio
_BLOCK_BYTES = 1 << 20
_END_OF_A_BLOCK = 10_000  # bytes, in which the number of the block's last row is sought

_ROW_NUMBER = re.compile(rb'[<:]row r="(\d+)"')
_ROW_END = b"</row>"
_PERCENT_FORMAT = re.compile(rb'numFmtId="(?:9|10)"|formatCode="[^"]*%')  # 9 and 10 are the built-in ones
_LITERAL_TEXT_IN_A_FORMAT = re.compile(r'"[^"]*"|\\.')
_DAY_ZERO = datetime(1899, 12, 31)


def sheet_text(content: bytes, notes: Notes) -> str:
    """Return the sheet that has the most rows of data, with a line for each row."""
    try:
        sheets = _read_sheets(content, notes)
        longest = max(sheets, key=lambda name: _count_rows_of_data(sheets[name]))
    except InputError:
        raise
    except Exception:  # a damaged workbook fails in any of the zip, XML and openpyxl layers
        raise notes.error(0, "this is not a readable xlsx workbook; save it again as xlsx or CSV") from None
    if len(sheets) > 1:
        notes.report.append(say("reading.sheet", name=quoted(longest)))
    others = [quoted(name) for name, lines in sheets.items() if name != longest and _count_rows_of_data(lines) > 1]
    if others:
        notes.warn(0, say("reading.longest_sheet", name=quoted(longest), others=for_later(lambda: listed(others))))
    return "\n".join(sheets[longest])


def _read_sheets(content: bytes, notes: Notes) -> dict[str, list[str]]:
    """Return the lines of each sheet, by the sheet's name."""
    with ZipFile(BytesIO(content)) as archive:
        _refuse_too_many_bytes(archive, len(content), notes)
        _refuse_too_many_rows(archive, notes)
        has_percents = _has_percent_formats(archive)

    sheets: dict[str, list[str]] = {}
    cell_count = 0
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
        book = load_workbook(BytesIO(content), read_only=True, data_only=True, keep_links=False)
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # the stated size is often wrong
            sheets[sheet.title] = []
            # Reading the cells' formats is slow, and only percents need it.
            for row in sheet.iter_rows(values_only=not has_percents):
                cell_count += max(len(row), MAX_CELLS // MAX_ROWS)
                if cell_count > MAX_CELLS:
                    raise notes.error(0, "the workbook has more than 2 million rows or 20 million cells")
                values = map(_value_as_shown, row) if has_percents else row
                sheets[sheet.title].append("\t".join(map(_as_text, values)))
    return sheets


def _refuse_too_many_bytes(archive: ZipFile, packed: int, notes: Notes) -> None:
    unpacked = sum(member.file_size for member in archive.infolist())
    if unpacked > min(MAX_UNPACKED, _ALWAYS_UNPACKED + MAX_RATIO * packed):
        raise notes.error(0, f"the workbook unpacks to {unpacked / 1e6:.0f} MB, which is too much; save it as CSV")


def _refuse_too_many_rows(archive: ZipFile, notes: Notes) -> None:
    """Count the rows in the raw XML, since openpyxl would take a minute to reach the limit."""
    rows = 0
    for member in archive.infolist():
        if "worksheets/" not in member.filename:
            continue
        rows_of_earlier_sheets = rows
        overlap = b""  # since a tag may lie across two blocks
        with archive.open(member) as sheet:
            while block := sheet.read(_BLOCK_BYTES):
                block = overlap + block
                overlap = block[-(len(_ROW_END) - 1) :]
                rows += block.count(_ROW_END)
                # Empty rows are not stored, so a row's own number may be ahead of the count.
                for number in _ROW_NUMBER.findall(block[-_END_OF_A_BLOCK:]):
                    rows = max(rows, rows_of_earlier_sheets + int(number))
                if rows > MAX_ROWS:
                    raise notes.error(0, TOO_LONG)


def _has_percent_formats(archive: ZipFile) -> bool:
    style_files = (name for name in archive.namelist() if name.endswith("styles.xml"))
    return any(_PERCENT_FORMAT.search(archive.read(name)) for name in style_files)


def _value_as_shown(cell: Any) -> object:
    """Return "25%" for a cell that holds 0.25 and shows it as a percent, and any other value as it is."""
    if isinstance(cell.value, int | float) and "%" in _LITERAL_TEXT_IN_A_FORMAT.sub("", cell.number_format):
        return f"{100 * cell.value:.12g}%"
    return cell.value


def _as_text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, datetime) and value.year <= 1900:  # a duration past 24 h in a clock's format
        value = value - _DAY_ZERO
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds(), 3), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:06.3f}"
    if isinstance(value, date | time):
        return value.isoformat()
    return " ".join(str(value).split())


def _count_rows_of_data(lines: list[str]) -> int:
    """Count the lines in which at least two cells begin with a number."""
    return sum(_count_numeric_cells(line) > 1 for line in lines)


def _count_numeric_cells(line: str) -> int:
    return sum(cell.lstrip("-")[:1].isdigit() for cell in line.split("\t"))
