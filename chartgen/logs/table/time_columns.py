"""Which columns hold the time. Runs that stand side by side each have their own."""

import re
from itertools import pairwise

import numpy as np

from chartgen.errors import quoted
from chartgen.language import say
from chartgen.logs import headings
from chartgen.logs.notes import Notes
from chartgen.logs.table.table import Table
from chartgen.logs.text.cells import HALF_OF_DAY, numbers
from chartgen.logs.text.splitting import TIMES
from chartgen.physics.arrays import Floats


def clocks_of(table: Table, notes: Notes) -> list[list[int]]:
    """For each column of the table, the columns that give its time."""
    clocks = []
    for run in _runs(table):
        clocks += [_time_columns(table, run, notes)] * len(run)
    return clocks


def _runs(table: Table) -> list[range]:
    """The columns in groups, each with a time and the readings that belong to it."""
    width = len(table.names)
    times = [i for i in range(width) if _is_a_running_time(table, i)]
    readings = [
        i
        for i in range(width)
        if i not in times
        and table.kind(i) == "number"
        and not headings.is_other(table.names[i])
        and not headings.is_time(table.names[i])
        and not counts(values_of(table, i))
    ]
    if not times or not readings:
        return [range(width)]
    time_comes_last = readings[0] < times[0] and readings[-1] < times[-1]
    edges = []
    for earlier, later in pairwise(times):
        between = [i for i in readings if earlier < i < later]
        if between and time_comes_last:
            edges.append(between[0])
        elif between and later < readings[-1] and _times_the_next(table, later, readings):
            edges.append(between[-1] + 1)
    return [range(first, last) for first, last in pairwise([0, *edges, width])]


def _is_a_running_time(table: Table, column: int) -> bool:
    name, kind = table.names[column], table.kind(column)
    if len(set(table.cells(column)) - {""}) < 2:
        return False
    if kind != "number":
        return kind in TIMES and kind != "date"
    if headings.is_time(name) or has_time_units(table, column):
        return True
    # Without a telling heading, only even steps up from zero mark a time.
    values = values_of(table, column)[:20]
    steps = np.diff(values)
    is_even = len(steps) > 3 and values[0] == 0 and steps[0] > 0 and np.allclose(steps, steps[0])
    return bool(is_even) and not headings.is_probe(name) and not headings.is_other(name)


def _times_the_next(table: Table, column: int, readings: list[int]) -> bool:
    """Whether most readings to its right have a time in it, which a column of alarm times lacks."""
    following = next(i for i in readings if i > column)
    timed = [bool(time) for time, cell in zip(table.cells(column), table.cells(following), strict=True) if cell]
    return 2 * sum(timed) > len(timed) and not headings.says(table.names[column], "remaining|left|max|min time|of min")


def _time_columns(table: Table, among: range, notes: Notes) -> list[int]:
    """One column, or those that together make a timestamp."""
    kinds = [table.kind(i) if i in among else "" for i in range(len(table.names))]

    def of_kind(wanted: str) -> list[int]:  # a column that repeats the start of the run comes last
        return sorted((i for i, kind in enumerate(kinds) if kind == wanted), key=lambda i: len(set(table.cells(i))) < 2)

    stamps, dates, clocks, numeric = map(of_kind, ("stamp", "date", "clock", "number"))
    named = [i for i in numeric if headings.is_time(table.names[i]) or has_time_units(table, i)]
    elapsed = [i for i in named if headings.time_unit(table.names[i]) or has_time_units(table, i)]
    # A spreadsheet keeps a date as a timestamp at midnight.
    dates += [i for i in stamps if all(cell.endswith("00:00:00") for cell in table.cells(i) if cell[:1].isdigit())]
    if clocks:
        clock = min(clocks, key=lambda i: (len(set(table.cells(i))) < 2, abs(i - dates[0] - 0.5) if dates else 0))
        clocks = [clock, *[i for i in (clock + 1, clock - 1) if i in among and _holds_am_or_pm(table, i)][:1]]
    elif not elapsed and stamps == [i for i in dates if i in stamps]:
        _refuse_unreadable_clock(table, among, notes)
    if dates and clocks:
        return [dates[0], *clocks]
    if stamps and (len(set(table.cells(stamps[0]))) > 1 or not (clocks or named)):
        return stamps[:1]
    if len(elapsed) > 1 and not any(_steady(values_of(table, i)) for i in elapsed[1:]) and not clocks:
        raise notes.error(table.header, "the time is spread over several columns of numbers; put it in one")
    if elapsed and _steady(values_of(table, elapsed[0])):
        return elapsed[:1]
    if clocks:
        return clocks
    if (
        len(named) == 2
        and not elapsed
        and not (values_of(table, named[0]) % 1).any()
        and values_of(table, named[1]).max() < 1
    ):
        return named  # a spreadsheet's day and its fraction
    if named or dates:
        return (named or dates)[:1]
    plain = [i for i in numeric if not headings.is_other(table.names[i]) and not headings.is_probe(table.names[i])]
    steady = [i for i in plain if _steady(values_of(table, i)) or (i == numeric[0] and not table.names[i])]
    if len(steady) > 1 and len(numeric) > 2 and counts(values_of(table, steady[0])):
        steps = np.diff(values_of(table, steady[1])[:20])
        if steps.size and np.allclose(steps, steps[0], rtol=0.05):
            notes.warn(table.header, say("reading.row_number", column=table.title(steady[0])))
            return steady[1:2]
    if not steady:
        raise notes.error(
            table.header, 'found no column of times; head it "Time", or write dates like 2024-03-01 14:30'
        )
    return steady[:1]


def _holds_am_or_pm(table: Table, column: int) -> bool:
    cells = set(table.cells(column)) - {""}
    return bool(cells) and all(re.fullmatch(HALF_OF_DAY, cell, re.I) for cell in cells)


def _refuse_unreadable_clock(table: Table, among: range, notes: Notes) -> None:
    """Without its clock, a log would be timed by its dates or its row numbers."""
    for column in among:
        clocks = [cell for cell in table.cells(column) if re.search(r"\d:\d\d", cell)]
        if table.kind(column) == "text" and 2 * len(clocks) > len(table.sample):
            raise notes.error(table.start + 1, f"cannot read the time {quoted(clocks[0])}; export it with 24 hours")


def values_of(table: Table, column: int) -> Floats:
    values = numbers(table.cells(column)).values
    return values[~np.isnan(values)] if not np.isnan(values).all() else np.zeros(1)


def has_time_units(table: Table, column: int) -> bool:
    return any(headings.time_unit(unit) for unit, _ in numbers(table.cells(column)).units)


def _steady(values: Floats) -> bool:
    steps = np.diff(values)
    return bool(steps.any() and ((steps >= 0).all() or (steps <= 0).all()))


def counts(values: Floats) -> bool:
    return len(values) > 1 and bool((np.abs(np.diff(values[:20])) == 1).all())
