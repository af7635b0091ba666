"""Read a column of temperatures in °C. A *scale* is the letter of a unit: "C", "F" or "K"."""

import re
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from chartgen.errors import InputError, quoted
from chartgen.language import say
from chartgen.logs import headings
from chartgen.logs.notes import Notes
from chartgen.logs.table.rows import Rows
from chartgen.logs.table.table import Table
from chartgen.logs.text.cells import Numbers, numbers
from chartgen.logs.text.packed import Cells, Mask
from chartgen.physics.arrays import Floats
from chartgen.units import Unit, parse_unit

_LABELS = {"C": "°C", "F": "°F", "K": "K"}
# What loggers write for an open or overloaded probe. Each is also a temperature, so it must stand out to count.
_ERROR_CODES = [
    *(-3276.8, -999.9, -999, -888, -327.68, -327.67, -200, -199.9, -196.6, -128, -127, -100, -99.99, -99.9, -99),
    *(327.67, 888, 888.8, 888.88, 999, 999.9, 999.99, 1370, 1372, 1768, 2047.75, 2498, 2501.6),
]
_STANDING_OUT = 50  # degrees as logged, from the readings around an error code
_HOTTEST_AS_LOGGED = 3000.0  # above any probe's range, and below 3276.7
_COLDEST_AS_LOGGED = -460.0  # absolute zero in °F
_COLDEST = -200.0  # °C. Liquid nitrogen is at −196, and an open thermocouple reads −270.
_LOWEST_KELVINS = 150  # over lower readings, a heading's "K" is the type of a thermocouple
# A number with a flag before or after it: "9.5*", "(12)", "14.1 (alarm)", "HI 14.1". In "Err 3" the number is a code.
_FLAGGED = re.compile(
    r"(?:[^\w+-]*|[^\d+-]*(?=[-+]?\d+[.,]\d))"
    r"(?P<reading>[-+]?\d+(?:[.,]\d+)?(?: ?°?[CFK](?![a-z]))?)(?![\d:]|[Ee][-+\d]).*"
)


@dataclass(frozen=True, eq=False)
class Temperatures:
    """A column's readings in °C, with an item for each row."""

    sound: Floats  # NaN where the cell is anything but a plain reading
    shown: Floats  # also with the readings that bear a flag
    unit: Unit  # of most of them in the file
    is_unit_guessed: bool


def celsius(
    table: Table, rows: Rows, column: int, unit_column: int | None, notes: Notes, probe_unit: Unit | None = None
) -> Temperatures:
    """Read a column, whose unit may stand in its cells, in `unit_column`, in its heading or above the table.

    For the medium's column, `probe_unit` is the unit to take where the column has none of its own.
    """
    parsed = numbers(rows.cells[column])
    is_flagged = _add_flagged_readings(parsed, rows.cells[column])
    is_flagged |= np.isin(rows.lines, list(rows.overlong))
    for unit, unit_rows in parsed.units:
        if unit.upper() not in _LABELS:  # as in "9.5 H", for high
            is_flagged[unit_rows] = True
    values = _without_error_codes(parsed.values)
    has_value = ~np.isnan(values)

    scales = _scale_in_each_row(parsed, rows, unit_column)
    scales[~has_value] = ""
    # The scales that the file states, each with a line that does so.
    stated = {scale: int(rows.lines[np.argmax(scales == scale)]) for scale in _LABELS if (scales == scale).any()}
    heading_scale = _scale_of_the_heading(table.names[column], values[has_value])
    if heading_scale:
        _refuse_rows_against_the_heading(stated, heading_scale, table.names[column], notes)
        _refuse_a_second_heading(rows, column, ~has_value, heading_scale, notes)
        stated[heading_scale] = table.header_line
    given = _given_scale(notes)
    if given and not probe_unit:
        _refuse_an_option_against_the_file(stated, given, notes)

    is_guessed = False
    lacks_a_scale = has_value & (scales == "")
    if lacks_a_scale.any():
        scale = heading_scale or _default_scale(list(stated), given, probe_unit)
        if not scale:
            scale = _scale_from_elsewhere(table, column, notes)
            is_guessed = not any(map(_declares_the_unit, table.preamble))
        scales[lacks_a_scale] = scale

    counts = {scale: int((scales == scale).sum()) for scale in _LABELS}
    scales_in_use = [scale for scale, count in counts.items() if count]
    for scale in scales_in_use:
        values[scales == scale] = _unit(scale).to_si(values[scales == scale])
    if len(scales_in_use) > 1:
        notes.warn(max(stated.values()), say("reading.unit_changes"))
    values[values <= _COLDEST] = np.nan
    unit_of_most = _unit(max(counts, key=counts.__getitem__))
    return Temperatures(np.where(is_flagged, np.nan, values), values, unit_of_most, is_guessed)


def _unit(scale: str) -> Unit:
    return parse_unit(_LABELS[scale], "temperature")


def _add_flagged_readings(parsed: Numbers, cells: Cells) -> Mask:
    """Put the number of each flagged cell into `parsed`, and return which cells those are."""
    unread_rows = np.flatnonzero(np.isnan(parsed.values)).tolist()
    readings = {}  # by the cell's text
    for text in {cells[row] for row in unread_rows}:
        if match := _FLAGGED.fullmatch(text.strip()[:100]):
            readings[text] = match["reading"]
    flagged_rows = np.array([row for row in unread_rows if cells[row] in readings], np.int64)
    flagged = numbers([readings[cells[row]] for row in flagged_rows.tolist()])
    parsed.values[flagged_rows] = flagged.values
    parsed.units.extend((unit, flagged_rows[unit_rows]) for unit, unit_rows in flagged.units)
    is_flagged = np.zeros(len(cells), bool)
    is_flagged[flagged_rows] = True
    return is_flagged


def _without_error_codes(values: Floats) -> Floats:
    """Return the values as logged, with NaN for those that no probe could read and for loggers' error codes."""
    values = np.where((values > _HOTTEST_AS_LOGGED) | (values < _COLDEST_AS_LOGGED), np.nan, values)
    is_a_code = np.isin(values, _ERROR_CODES)
    sound_rows = np.flatnonzero(~is_a_code & ~np.isnan(values))
    if sound_rows.size and is_a_code.any():
        expected = np.interp(np.arange(len(values)), sound_rows, values[sound_rows])
        is_a_code &= np.abs(values - expected) > _STANDING_OUT
    values[is_a_code] = np.nan
    return values


def _scale_in_each_row(parsed: Numbers, rows: Rows, unit_column: int | None) -> NDArray[np.str_]:
    """Return the scale that follows each reading, or that stands in the column of units; "" where there is none."""
    scales = np.full(len(parsed.values), "", "U1")
    if unit_column is not None:
        cells = rows.cells[unit_column]
        scale_of = {cell: min(headings.scales(cell), default="") for cell in set(cells)}
        scales[:] = [scale_of[cell] for cell in cells]
    for unit, unit_rows in parsed.units:
        if unit.upper() in _LABELS:
            scales[unit_rows] = unit.upper()
    return scales


def _scale_of_the_heading(heading: str, values: Floats) -> str | None:
    scales = headings.scales(heading)
    if scales == {"K"} and values.size and np.median(values) < _LOWEST_KELVINS:
        return None
    return scales.pop() if len(scales) == 1 else None


def _refuse_rows_against_the_heading(stated: dict[str, int], heading_scale: str, heading: str, notes: Notes) -> None:
    if len(stated) == 1 and heading_scale not in stated:
        [(scale, line)] = stated.items()
        raise notes.error(line, f"this row is in {_LABELS[scale]}, but its heading is {quoted(heading)}")


def _refuse_a_second_heading(rows: Rows, column: int, is_unread: Mask, heading_scale: str, notes: Notes) -> None:
    """Refuse two exports that were joined, the second in another unit."""
    row_of_text = {rows.cells[column][row]: row for row in np.flatnonzero(is_unread).tolist()}
    for text, row in row_of_text.items():
        names_another_scale = headings.scales(text) - {heading_scale}
        if names_another_scale and not re.match(r"\W*\d", text) and len(text.strip()) > 1:
            raise notes.error(rows.lines[row], f"{quoted(text)} changes the unit; save each part in a file of its own")


def _given_scale(notes: Notes) -> str | None:
    typed = notes.options.unit
    if typed is None:
        return None
    try:
        label = parse_unit(typed, "temperature").label
    except InputError:
        label = ""
    if label not in _LABELS.values():
        raise notes.error(0, say("unreadable.unknown_unit", found=quoted(typed), remedy=notes.remedy("unit", *_LABELS)))
    return label.removeprefix("°")


def _refuse_an_option_against_the_file(stated: dict[str, int], given: str, notes: Notes) -> None:
    if stated and given not in stated:
        scale, line = next(iter(stated.items()))
        message = say("unreadable.other_unit", stated=_LABELS[scale], option=notes.option("unit"), given=_LABELS[given])
        raise notes.error(line, message)


def _default_scale(scales_of_other_rows: list[str], given: str | None, probe_unit: Unit | None) -> str | None:
    """Return the scale for readings that have none of their own and none in their heading, if it is known."""
    if len(scales_of_other_rows) == 1:
        return scales_of_other_rows[0]
    if given:
        return given
    if probe_unit and not scales_of_other_rows:
        return probe_unit.label.removeprefix("°")
    return None


def _scale_from_elsewhere(table: Table, column: int, notes: Notes) -> str:
    """Return the one scale that the lines above the table name, or else that the other headings name."""
    scales = _scales_named_in(tuple(table.preamble))
    message_id = "reading.unit_from_above"
    if not scales:
        scales = _scales_named_in(tuple(table.names))
        message_id = "reading.unit_from_headings"
    if len(scales) != 1:
        message = say("unreadable.no_unit", column=quoted(table.title(column)), remedy=notes.remedy("unit", *_LABELS))
        raise notes.error(table.header_line, message)
    [scale] = scales
    notes.report.append(say(message_id, unit=_LABELS[scale]))
    return scale


@lru_cache(maxsize=2)  # every probe of a file asks about the same preamble and headings
def _scales_named_in(texts: tuple[str, ...]) -> frozenset[str]:
    scales: set[str] = set()
    for text in texts:
        # A bare K is most likely the type of a thermocouple.
        scales |= headings.scales(text) if "kelvin" in text.lower() else headings.scales(text) - {"K"}
    return frozenset(scales)


def _declares_the_unit(line: str) -> bool:
    """Tell whether a line is like "Units: °F". One like "Alarm: 50 °F" only lets us guess."""
    return bool(headings.scales(line)) and headings.says(line, "units?|scale")
