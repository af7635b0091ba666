"""The time of each row in seconds, from timestamps, clock readings or numbers."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from chartgen.errors import keyword, quoted
from chartgen.language import say
from chartgen.logs import headings
from chartgen.logs.notes import Notes
from chartgen.logs.table.rows import Rows
from chartgen.logs.table.table import Table
from chartgen.logs.text.cells import Numbers, numbers
from chartgen.logs.text.packed import Cells, Mask
from chartgen.logs.timing.stamps import DATE_ORDERS, DAY, HOUR, Stamps, dated_seconds
from chartgen.physics.arrays import Floats

_RESTART = 0.6  # of a clock's cycle; a longer step back is the clock starting over
_UNIX_TICKS_PER_SECOND = {"s": 1, "ms": 1e3, "µs": 1e6, "ns": 1e9}
_EARLIEST_UNIX_TIME, _LATEST_UNIX_TIME = 6e8, 4e9  # s, in 1989 and 2096
# A spreadsheet's serial date counts the days since 1900.
_EARLIEST_SERIAL_DATE, _LATEST_SERIAL_DATE = 32_000, 73_000  # in 1987 and 2099
_SERIAL_DATE_OF_1970 = 25569
_LONGEST_SERIAL_STEP = 0.05  # days; numbers in longer steps need a heading that calls them dates


@dataclass(frozen=True)
class Times:
    seconds: Floats  # NaN where the time cannot be read
    zone: Floats | None = None  # s by which the logger's clock is ahead of `seconds`; None if there are no dates
    is_local: bool = False  # a wall clock without a zone, which someone may have set forward or back

    @property
    def is_dated(self) -> bool:
        """Tell whether the seconds count from 1970."""
        return self.zone is not None


def read_times(table: Table, rows: Rows, clock: list[int], decimal_marks: set[str], notes: Notes) -> Times:
    """Read the time of every row from the columns in `clock`. `decimal_marks` are those of the temperatures."""
    _refuse_unknown_date_order(notes)
    given_unit = _given_time_unit(notes)
    kind = table.kind(clock[0])
    if kind == "number":
        return _from_numbers(table, rows, clock, decimal_marks, given_unit, notes)
    if kind == "clock":
        return _from_clock_readings(table, rows, clock, given_unit, notes)
    return _from_dates(table, rows, clock, notes)


def _refuse_unknown_date_order(notes: Notes) -> None:
    typed = notes.options.dates
    if typed is not None and keyword(typed) not in DATE_ORDERS:
        remedy = notes.remedy("dates", *DATE_ORDERS)
        raise notes.error(0, say("unreadable.unknown_order", found=quoted(typed), remedy=remedy))


def _given_time_unit(notes: Notes) -> str | None:
    typed = notes.options.time_unit
    if typed is None:
        return None
    unit = headings.time_unit(str(typed))
    if not unit or not headings.is_unit(str(typed)):
        remedy = notes.remedy("time_unit", *headings.SECONDS_PER_UNIT)
        raise notes.error(0, say("unreadable.unknown_time_unit", found=quoted(typed), remedy=remedy))
    return unit


def _joined(*columns: Iterable[str]) -> Cells:
    """Join the cells of each row with blanks."""
    return Cells.of([" ".join(row) for row in zip(*columns, strict=True)])


def _from_dates(table: Table, rows: Rows, clock: list[int], notes: Notes) -> Times:
    """Read a column of timestamps, or a column of dates with the times of day in further columns."""
    cells, *times_of_day = (rows.cells[column] for column in clock)
    if times_of_day:
        cells = _joined(_date_of_each_row(cells), *times_of_day)
    stamps = Stamps(cells)
    if times_of_day:  # a date without its time is not midnight
        stamps.clock[[not cell.strip() for cell in times_of_day[0]]] = np.nan
    seconds = np.full(len(cells), np.nan)
    dated_rows = np.flatnonzero(stamps.has_date & ~np.isnan(stamps.clock))
    if dated_rows.size:
        seconds[dated_rows] = dated_seconds(stamps, dated_rows, rows.lines, cells, notes)
    has_a_zone = stamps.any_zone or any(headings.says(table.names[column], "utc") for column in clock)
    return Times(seconds, stamps.zone.astype(float), is_local=not has_a_zone)


def _date_of_each_row(cells: Cells) -> list[str]:
    """Drop the midnight that a spreadsheet adds to a date, and fill in dates that are given only where they change."""
    bare_dates = {cell: re.sub(r"[T ]00:00:00$", "", cell.strip()) for cell in set(cells)}
    dates = []
    date = ""
    for cell in cells:
        date = bare_dates[cell] or date
        dates.append(date)
    return dates


def _from_clock_readings(table: Table, rows: Rows, clock: list[int], given_unit: str | None, notes: Notes) -> Times:
    """Read times like 14:30:00, which have no date. A second column may hold their AM or PM."""
    columns = [rows.cells[column] for column in clock]
    stamps = Stamps(_joined(*columns) if len(columns) > 1 else columns[0])
    heading = table.names[clock[0]]
    seconds = np.where(stamps.has_date, np.nan, stamps.clock)
    is_read = ~np.isnan(seconds)
    has_two_parts = stamps.has_two_parts[is_read]

    cycle = DAY
    may_be_minutes = has_two_parts.any() and not stamps.any_am_or_pm
    if may_be_minutes and _are_minutes_and_seconds(stamps, is_read, heading, table.header_line, given_unit, notes):
        seconds[stamps.has_two_parts] /= 60
        if has_two_parts.all():
            cycle = HOUR
    seconds[is_read] = _without_restarts(seconds[is_read], cycle, notes)
    return Times(seconds, is_local=not _says_elapsed(heading))


def _are_minutes_and_seconds(
    stamps: Stamps, is_read: Mask, heading: str, header_line: int, given_unit: str | None, notes: Notes
) -> bool:
    """Tell whether times like 05:30 are mm:ss, rather than h:mm."""
    if given_unit:
        return given_unit in ("min", "s")
    if re.search(r"\b(?:h+|m+|min):(?:m+|min|s+|sec)\b", heading, re.I):
        return not re.search(r"\bh+:", heading, re.I)

    as_hours = stamps.clock[is_read]  # in s, if they are h:mm
    has_two_parts = stamps.has_two_parts[is_read]
    if not has_two_parts.all():  # 59:59 goes on as 1:00:00, but 9:00:30 may go on as 9:01
        three_parts_come_after_an_hour = as_hours[~has_two_parts].min() >= HOUR
        is_no_time_of_day = as_hours[has_two_parts].max() >= DAY or as_hours[0] == 0
        return bool(three_parts_come_after_an_hour and is_no_time_of_day)
    if stamps.any_fraction:
        return True
    if headings.says(heading, "clock|time of day|uhrzeit"):
        return False

    for_hours, for_minutes = notes.option("time_unit", "h"), notes.option("time_unit", "min")
    looks_like_a_time_of_day = as_hours.max() < DAY and as_hours[0] >= HOUR and as_hours[-1] != 0
    if looks_like_a_time_of_day and not _says_elapsed(heading):
        notes.warn(header_line, say("reading.time_of_day", hours=for_hours, minutes=for_minutes))
        return False
    raise notes.error(header_line, say("unreadable.hours_or_minutes", hours=for_hours, minutes=for_minutes))


def _says_elapsed(heading: str) -> bool:
    return headings.says(heading, "elapsed|duration|run ?time|dauer")


def _without_restarts(seconds: Floats, cycle: float, notes: Notes) -> Floats:
    """Count on where a clock starts over after `cycle` seconds, as it does at midnight."""
    if seconds.size < 2 or seconds.max() > cycle:
        return seconds
    steps = np.diff(seconds)
    is_from_1_to_12 = seconds.min() >= HOUR and seconds.max() < 13 * HOUR
    if cycle == DAY and is_from_1_to_12 and np.abs(steps).max() > 9 * HOUR:
        cycle = DAY / 2  # 12:59 goes on as 1:00
    restarts = np.where(steps < -_RESTART * cycle, 1, 0)
    if np.median(steps) < 0:  # the newest row comes first
        restarts[steps > _RESTART * cycle] = -1
    if restarts.any():
        notes.report.append(say("reading.clock_restarts", hours=f"{cycle / HOUR:g}"))
    return np.asarray(seconds + cycle * np.append(0, np.cumsum(restarts)))


def _from_numbers(
    table: Table, rows: Rows, clock: list[int], decimal_marks: set[str], given_unit: str | None, notes: Notes
) -> Times:
    """Read elapsed times, Unix times or serial dates. A second column may hold a serial date's fraction of a day."""
    heading = table.names[clock[0]]
    parsed = numbers(rows.cells[clock[0]])
    fraction_of_a_day = numbers(rows.cells[clock[1]]).values if len(clock) > 1 else 0
    values = _with_thousands(parsed.values + fraction_of_a_day, parsed, decimal_marks, notes)

    stated_unit = _stated_time_unit(heading, parsed, given_unit)
    if given_unit and stated_unit and given_unit != stated_unit:
        option = notes.option("time_unit")
        message = say("unreadable.other_time_unit", stated=stated_unit, option=option, given=given_unit)
        raise notes.error(table.header_line, message)
    if np.isnan(values).all():
        return Times(values)
    unit = stated_unit or given_unit
    if dated := _as_unix_times(values, unit, notes) or _as_serial_dates(values, unit, heading, notes):
        return dated
    if not unit:
        remedy = notes.remedy("time_unit", "s", "min", "h")
        message = say("unreadable.no_time_unit", column=quoted(table.title(clock[0])), remedy=remedy)
        raise notes.error(table.header_line, message)

    seconds_per_unit = np.full(len(values), _seconds_in(headings.time_unit(heading) or given_unit))
    for unit_in_a_cell, unit_rows in parsed.units:
        seconds_per_unit[unit_rows] = _seconds_in(headings.time_unit(unit_in_a_cell))
    return Times(values * seconds_per_unit)


def _seconds_in(unit: str | None) -> float:
    return headings.SECONDS_PER_UNIT[unit] if unit else np.nan


def _stated_time_unit(heading: str, parsed: Numbers, given_unit: str | None) -> str | None:
    """Return the unit that the heading or the cells state. Of several, prefer the given one, and then the last."""
    units = [headings.time_unit(heading), *(headings.time_unit(unit) for unit, _ in parsed.units)]
    stated = [unit for unit in units if unit]
    if not stated:
        return None
    return given_unit if given_unit in stated else stated[-1]


def _with_thousands(values: Floats, parsed: Numbers, decimal_marks: set[str], notes: Notes) -> Floats:
    """Read 1,200 as 1200 where that puts the times in better order, or where the temperatures have decimal points."""
    for mark in sorted(set(",.") - parsed.decimal_marks):
        is_ambiguous = parsed.ambiguous_marks == ord(mark)
        if not is_ambiguous.any() or not (np.abs(values[is_ambiguous]) >= 1).all():
            continue
        as_thousands = np.where(is_ambiguous, values * 1000, values)
        steps_mended = _count_steps_out_of_order(values) - _count_steps_out_of_order(as_thousands)
        if steps_mended > 0 or (steps_mended == 0 and mark == "," and decimal_marks == {"."}):
            values = as_thousands
            notes.report.append(say("reading.thousands", mark=mark))
    return values


def _count_steps_out_of_order(values: Floats) -> int:
    steps = np.diff(values[~np.isnan(values)])
    return int(min((steps < 0).sum(), (steps > 0).sum()))


def _all_lie_between(values: Floats, low: float, high: float) -> bool:
    return bool(np.nanmin(values) > low and np.nanmax(values) < high)


def _as_unix_times(values: Floats, unit: str | None, notes: Notes) -> Times | None:
    for tick, per_second in _UNIX_TICKS_PER_SECOND.items():
        earliest, latest = _EARLIEST_UNIX_TIME * per_second, _LATEST_UNIX_TIME * per_second
        if unit in (None, tick) and _all_lie_between(values, earliest, latest):
            notes.report.append(say("reading.unix_times", unit=tick))
            return Times(values / per_second, zone=np.zeros(len(values)))
    return None


def _as_serial_dates(values: Floats, unit: str | None, heading: str, notes: Notes) -> Times | None:
    if unit not in (None, "d") or not _all_lie_between(values, _EARLIEST_SERIAL_DATE, _LATEST_SERIAL_DATE):
        return None
    steps = np.diff(values[~np.isnan(values)])
    has_short_steps = steps.size > 0 and np.median(np.abs(steps)) < _LONGEST_SERIAL_STEP
    if not has_short_steps and not headings.says(heading, "date|datetime|datum|excel"):
        return None
    notes.report.append(say("reading.serial_dates"))
    return Times(np.round((values - _SERIAL_DATE_OF_1970) * DAY, 2), zone=np.zeros(len(values)), is_local=True)
