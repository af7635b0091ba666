"""The time of each reading in seconds, from timestamps, clock readings or numbers."""

import re
from dataclasses import dataclass

import numpy as np

from chartgen.errors import keyword, quoted
from chartgen.language import say
from chartgen.logs import headings
from chartgen.logs.notes import Notes
from chartgen.logs.table.rows import Rows
from chartgen.logs.table.table import Table
from chartgen.logs.text.cells import numbers
from chartgen.logs.text.packed import Cells
from chartgen.logs.timing.stamps import DAY, ORDERS, Stamps, dated_seconds
from chartgen.physics.arrays import Floats


@dataclass(frozen=True)
class Times:
    seconds: Floats  # NaN where the time cannot be read
    ahead: Floats | None = None  # for dates: what turns `seconds` into the logger's clock, counted from 1970
    local: bool = False  # a wall clock without a zone, which someone may have set forward or back


def read_times(table: Table, rows: Rows, columns: list[int], decimal: set[str], notes: Notes) -> Times:
    """For every row. `decimal` has the decimal marks of the temperatures."""
    options = notes.options
    if options.dates is not None and keyword(options.dates) not in ORDERS:
        raise notes.error(0, f"{quoted(options.dates)} is no order of dates; give {notes.option('dates', *ORDERS)}")
    given = None if options.time_unit is None else headings.time_unit(str(options.time_unit))
    if options.time_unit is not None and not (given and headings.is_unit(str(options.time_unit))):
        mend = notes.option("time_unit", *headings.SECONDS)
        raise notes.error(0, f"{quoted(options.time_unit)} is no unit of time; give {mend}")
    cells = rows.cells[columns[0]]
    if table.kind(columns[0]) == "number":
        return _from_numbers(table, rows, columns, decimal, given, notes)
    if columns[1:] and table.kind(columns[0]) == "clock":  # with AM or PM in a column of its own
        cells = Cells.of([" ".join(row) for row in zip(cells, rows.cells[columns[1]], strict=True)])
    elif columns[1:]:
        days = {cell: re.sub(r"[T ]00:00:00$", "", cell.strip()) for cell in set(cells)}
        parts, last = [], ""
        for cell in cells:  # some sheets give the date only where it changes
            parts.append(last := days[cell] or last)
        cells = Cells.of([" ".join(row) for row in zip(parts, *(rows.cells[i] for i in columns[1:]), strict=True)])
    stamps = Stamps(cells)
    if table.kind(columns[0]) == "clock":
        return _from_clock(stamps, table, columns[0], given, notes)
    if columns[1:]:  # a date without its time is not midnight
        stamps.clock[[not cell.strip() for cell in rows.cells[columns[1]]]] = np.nan
    seconds = np.full(len(cells), np.nan)
    dated = np.flatnonzero(stamps.marked["date"] & ~np.isnan(stamps.clock))
    if dated.size:
        seconds[dated] = dated_seconds(stamps, dated, rows.lines, cells, notes)
    has_zone = stamps.marked["zone"].any() or any(headings.says(table.names[i], "utc") for i in columns)
    return Times(seconds, stamps.zone.astype(float), local=not has_zone)


def _from_clock(stamps: Stamps, table: Table, column: int, given: str | None, notes: Notes) -> Times:
    seconds = np.where(stamps.marked["date"], np.nan, stamps.clock)
    valid, short = ~np.isnan(seconds), stamps.marked["two parts"]
    name, cycle = table.names[column], DAY
    if (valid & short).any() and not stamps.marked["am or pm"].any():
        options = {"hours": notes.option("time_unit", "h"), "minutes": notes.option("time_unit", "min")}
        mend = "{hours} for h:mm or {minutes} for mm:ss".format(**options)
        if given:
            minutes = given in ("min", "s")
        elif re.search(r"\b(?:h+|m+|min):(?:m+|min|s+|sec)\b", name, re.I):
            minutes = not re.search(r"\bh+:", name, re.I)
        elif (valid & ~short).any():  # 59:59 goes on as 1:00:00, but 9:00:30 may as 9:01
            minutes = bool(seconds[valid & ~short].min() >= 3600 and seconds[valid & short].max() >= DAY)
            minutes |= bool(seconds[valid][0] == 0 and seconds[valid & ~short].min() >= 3600)
        elif stamps.marked["fraction"].any():
            minutes = True
        elif headings.says(name, "clock|time of day|uhrzeit"):
            minutes = False
        elif (
            seconds[valid].max() < DAY and seconds[valid][0] >= 3600 and seconds[valid][-1] and not _says_elapsed(name)
        ):
            minutes = False
            notes.warn(table.header, say("reading.time_of_day", **options))
        else:
            raise notes.error(table.header, f"times like 05:30 may be hours or minutes; give {mend}")
        if minutes:
            seconds[short] /= 60
            cycle = 3600.0 if short[valid].all() else DAY
    known = seconds[valid]
    if known.size > 1 and known.max() <= cycle:
        steps = np.diff(known)
        if cycle == DAY and known.min() >= 3600 and known.max() < 13 * 3600 and np.abs(steps).max() > 9 * 3600:
            cycle = DAY / 2  # 12:59 goes on as 1:00
        turns = (steps < -0.6 * cycle).astype(int) - (steps > 0.6 * cycle) * (np.median(steps) < 0)
        seconds[valid] = known + cycle * np.concatenate([[0], np.cumsum(turns)])
        if turns.any():
            notes.report.append(say("reading.clock_restarts", hours=f"{cycle / 3600:g}"))
    return Times(seconds, local=not _says_elapsed(name))


def _says_elapsed(name: str) -> bool:
    return headings.says(name, "elapsed|duration|run ?time|dauer")


def _from_numbers(
    table: Table, rows: Rows, columns: list[int], decimal: set[str], given: str | None, notes: Notes
) -> Times:
    read, name = numbers(rows.cells[columns[0]]), table.names[columns[0]]
    values = read.values + (numbers(rows.cells[columns[1]]).values if columns[1:] else 0)
    for mark in set(",.") - read.decimal:
        if (doubtful := read.marks == ord(mark)).any() and (np.abs(values[doubtful]) >= 1).all():
            grouped = np.where(doubtful, values * 1000, values)
            gain = _turns(values) - _turns(grouped)
            if gain > 0 or (gain == 0 and decimal and mark not in decimal and mark == ","):
                values = grouped
                notes.report.append(say("reading.thousands", mark=mark))
    stated = headings.time_unit(name)
    scale = np.full(len(values), headings.SECONDS.get(stated or given or "", np.nan))
    for unit, where in read.units:
        scale[where] = headings.SECONDS.get(own := headings.time_unit(unit) or "", np.nan)
        stated = stated if stated == given and stated else own or stated
    if given and stated and given != stated:
        option = notes.option("time_unit")
        raise notes.error(table.header, f"the file gives the time in {stated}, but {option} says {given}; leave it out")
    known = values[~np.isnan(values)]
    if not known.size:
        return Times(values)
    low, high, zeros = known.min(), known.max(), np.zeros(len(values))
    for unit, per_second in (("s", 1), ("ms", 1e3), ("µs", 1e6), ("ns", 1e9)):
        if low > 6e8 * per_second and high < 4e9 * per_second and (stated or given) in (None, unit):
            notes.report.append(say("reading.unix_times", unit=unit))
            return Times(values / per_second, zeros)
    if low > 32_000 and high < 73_000 and (stated or given) in (None, "d"):
        fine = known.size > 1 and np.median(np.abs(np.diff(known))) < 0.05
        if fine or headings.says(name, "date|datetime|datum|excel"):
            notes.report.append(say("reading.serial_dates"))
            return Times(np.round((values - 25569) * DAY, 2), zeros, local=True)
    if not (stated or given):
        mend = notes.option("time_unit", "s", "min", "h")
        raise notes.error(table.header, f"the time in {quoted(table.title(columns[0]))} has no unit; give {mend}")
    return Times(values * scale)


def _turns(values: Floats) -> int:
    steps = np.diff(values[~np.isnan(values)])
    return int(min((steps < 0).sum(), (steps > 0).sum()))
