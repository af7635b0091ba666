"""Choose the columns that hold the time. Runs that stand side by side each have their own."""

import re
from itertools import pairwise

import numpy as np

from chartgen.errors import quoted
from chartgen.language import say
from chartgen.logs import headings
from chartgen.logs.notes import Notes
from chartgen.logs.table.table import FIRST_ROWS, Table
from chartgen.logs.text.patterns import HALF_OF_DAY


def clocks_of(table: Table, notes: Notes) -> list[list[int]]:
    """Return a clock for each column of the table: the one or more columns that give the time of its readings."""
    clocks = []
    for run in _runs(table):
        clock = _clock_of_a_run(table, run, notes)
        clocks += [clock] * len(run)
    return clocks


def _runs(table: Table) -> list[range]:
    """Group the columns into runs, each with a time and the readings that belong to it."""
    times = [column for column in table.columns if _is_a_running_time(table, column)]
    readings = [column for column in table.columns if column not in times and _may_hold_readings(table, column)]
    if not times or not readings:
        return [table.columns]
    time_comes_last = readings[0] < times[0] and readings[-1] < times[-1]
    run_starts = [0]
    for earlier, later in pairwise(times):
        between = [column for column in readings if earlier < column < later]
        to_the_right = [column for column in readings if column > later]
        if not between:
            continue
        if time_comes_last:
            run_starts.append(between[0])
        elif to_the_right and _is_the_time_of(table, later, to_the_right[0]):
            run_starts.append(between[-1] + 1)
    return [range(start, stop) for start, stop in pairwise([*run_starts, len(table.names)])]


def _may_hold_readings(table: Table, column: int) -> bool:
    name = table.names[column]
    if table.kind(column) != "number" or headings.is_other_quantity(name) or headings.is_time(name):
        return False
    return not table.counts_by_one(column)


def _is_a_running_time(table: Table, column: int) -> bool:
    if len(set(table.cells(column)) - {""}) < 2:
        return False
    if table.kind(column) != "number":
        return table.kind(column) in ("stamp", "clock")
    if table.is_marked_as_time(column):
        return True
    name = table.names[column]
    if headings.is_probe(name) or headings.is_other_quantity(name):
        return False
    # Without a telling heading, only even steps up from zero mark a time.
    values = table.values(column)[:FIRST_ROWS]
    steps = np.diff(values)
    return bool(len(steps) > 3 and values[0] == 0 and steps[0] > 0 and np.allclose(steps, steps[0]))


def _is_the_time_of(table: Table, time_column: int, reading_column: int) -> bool:
    """Tell whether most of the readings have a time in this column. A column of alarm times has few."""
    if headings.says(table.names[time_column], "remaining|left|max|min time|of min"):
        return False
    pairs = zip(table.cells(time_column), table.cells(reading_column), strict=True)
    has_a_time = [time != "" for time, reading in pairs if reading]
    return sum(has_a_time) > len(has_a_time) / 2


def _clock_of_a_run(table: Table, run: range, notes: Notes) -> list[int]:
    """Return the column of a run's time, or the columns that together make a timestamp. The surest form wins."""
    stamps = _columns_of_kind(table, run, "stamp")
    dates = _columns_of_kind(table, run, "date") + [column for column in stamps if _is_always_midnight(table, column)]
    clock_readings = _clock_reading_columns(table, run, dates)
    numeric = _columns_of_kind(table, run, "number")
    marked = [column for column in numeric if table.is_marked_as_time(column)]
    elapsed = [column for column in marked if headings.time_unit(table.names[column]) or table.has_time_units(column)]

    if not clock_readings and not elapsed and all(column in dates for column in stamps):
        _refuse_unreadable_clock(table, run, notes)
    if dates and clock_readings:
        return [dates[0], *clock_readings]
    if stamps and not (table.is_constant(stamps[0]) and (clock_readings or marked)):
        return [stamps[0]]
    if len(elapsed) > 1 and not clock_readings and not any(_runs_one_way(table, column) for column in elapsed[1:]):
        raise notes.error(table.header_line, "the time is spread over several columns of numbers; put it in one")
    if elapsed and _runs_one_way(table, elapsed[0]):
        return [elapsed[0]]
    if clock_readings:
        return clock_readings
    if len(marked) == 2 and not elapsed and _are_a_day_and_its_fraction(table, *marked):
        return marked
    if marked:
        return [marked[0]]
    if dates:
        return [dates[0]]
    return [_unmarked_time_column(table, numeric, notes)]


def _columns_of_kind(table: Table, run: range, kind: str) -> list[int]:
    """Return the run's columns of one kind. Those that only repeat a value, such as the start, come last."""
    return sorted((column for column in run if table.kind(column) == kind), key=table.is_constant)


def _is_always_midnight(table: Table, column: int) -> bool:
    """Tell whether a column of timestamps only holds dates, which a spreadsheet keeps as midnight."""
    return all(cell.endswith("00:00:00") for cell in table.cells(column) if cell[:1].isdigit())


def _clock_reading_columns(table: Table, run: range, dates: list[int]) -> list[int]:
    """Return the column with times like 14:30, if there is one, and a neighbor that holds its AM or PM."""
    candidates = _columns_of_kind(table, run, "clock")
    if not candidates:
        return []
    if dates:
        just_after_the_date = dates[0] + 0.5
        candidates.sort(key=lambda column: (table.is_constant(column), abs(column - just_after_the_date)))
    clock = candidates[0]
    for neighbor in (clock + 1, clock - 1):
        if neighbor in run and _holds_am_or_pm(table, neighbor):
            return [clock, neighbor]
    return [clock]


def _holds_am_or_pm(table: Table, column: int) -> bool:
    cells = set(table.cells(column)) - {""}
    return bool(cells) and all(re.fullmatch(HALF_OF_DAY, cell, re.I) for cell in cells)


def _refuse_unreadable_clock(table: Table, run: range, notes: Notes) -> None:
    """Refuse a column of text that looks like times. Without it, a log would be timed by its dates or row numbers."""
    for column in run:
        like_times = [cell for cell in table.cells(column) if re.search(r"\d:\d\d", cell)]
        if table.kind(column) == "text" and len(like_times) > len(table.sample) / 2:
            raise notes.error(table.start + 1, f"cannot read the time {quoted(like_times[0])}; export it with 24 hours")


def _are_a_day_and_its_fraction(table: Table, day: int, fraction: int) -> bool:
    """Tell whether two columns hold a date and a time of day as a spreadsheet's bare numbers."""
    return bool((table.values(day) % 1 == 0).all() and table.values(fraction).max() < 1)


def _unmarked_time_column(table: Table, numeric: list[int], notes: Notes) -> int:
    """Return the first column of numbers that could be a time, where no heading says which it is."""
    candidates = []
    for column in numeric:
        name = table.names[column]
        if headings.is_other_quantity(name) or headings.is_probe(name):
            continue
        if _runs_one_way(table, column) or (column == numeric[0] and not name):
            candidates.append(column)
    if not candidates:
        raise notes.error(
            table.header_line, 'found no column of times; head it "Time", or write dates like 2024-03-01 14:30'
        )
    if len(candidates) > 1 and len(numeric) > 2 and table.counts_by_one(candidates[0]):
        steps = np.diff(table.values(candidates[1])[:FIRST_ROWS])
        if steps.size and np.allclose(steps, steps[0], rtol=0.05):
            notes.warn(table.header_line, say("reading.row_number", column=table.title(candidates[0])))
            return candidates[1]
    return candidates[0]


def _runs_one_way(table: Table, column: int) -> bool:
    steps = np.diff(table.values(column))
    return bool(steps.any() and ((steps >= 0).all() or (steps <= 0).all()))
