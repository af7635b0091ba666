"""Which columns hold the time, the probe, the medium and their units."""

import re

import numpy as np

from chartgen.errors import keyword, listing, quoted
from chartgen.logs import headings
from chartgen.logs.cells import numbers
from chartgen.logs.notes import Notes
from chartgen.logs.table import Table
from chartgen.physics.arrays import Floats


def time_columns(table: Table, notes: Notes) -> list[int]:
    """One column, or those that together make a timestamp."""
    kinds = [table.kind(i) for i in range(len(table.names))]

    def of_kind(wanted: str) -> list[int]:  # a column that repeats the start of the run comes last
        return sorted((i for i, kind in enumerate(kinds) if kind == wanted), key=lambda i: len(set(table.cells(i))) < 2)

    stamps, dates, clocks, numeric = map(of_kind, ("stamp", "date", "clock", "number"))
    named = [i for i in numeric if headings.is_time(table.names[i]) or _has_time_units(table, i)]
    elapsed = [i for i in named if headings.time_unit(table.names[i]) or _has_time_units(table, i)]
    # A spreadsheet keeps a date as a timestamp at midnight.
    dates += [i for i in stamps if all(cell.endswith("00:00:00") for cell in table.cells(i) if cell[:1].isdigit())]
    if clocks:
        clock = min(clocks, key=lambda i: (len(set(table.cells(i))) < 2, abs(i - dates[0] - 0.5) if dates else 0))
        halves = clock + 1 < len(kinds) and set(map(str.upper, table.cells(clock + 1))) - {""}
        clocks = [clock, clock + 1] if halves and halves <= {"AM", "PM"} else [clock]
    if dates and clocks:
        return [dates[0], *clocks]
    if stamps and (len(set(table.cells(stamps[0]))) > 1 or not (clocks or named)):
        return stamps[:1]
    if len(elapsed) > 1 and not any(_steady(_values(table, i)) for i in elapsed[1:]) and not clocks:
        raise notes.error(table.header, "the time is spread over several columns of numbers; put it in one")
    if elapsed and _steady(_values(table, elapsed[0])):
        return elapsed[:1]
    if clocks:
        return clocks
    if (
        len(named) == 2
        and not elapsed
        and not (_values(table, named[0]) % 1).any()
        and _values(table, named[1]).max() < 1
    ):
        return named  # a spreadsheet's day and its fraction
    if named or dates:
        return (named or dates)[:1]
    plain = [i for i in numeric if not headings.is_other(table.names[i]) and not headings.is_probe(table.names[i])]
    steady = [i for i in plain if _steady(_values(table, i)) or (i == numeric[0] and not table.names[i])]
    if len(steady) > 1 and len(numeric) > 2 and _counts(_values(table, steady[0])):
        steps = np.diff(_values(table, steady[1])[:20])
        if steps.size and np.allclose(steps, steps[0], rtol=0.05):
            notes.warn(table.header, f"{table.title(steady[0])} is taken for a row number, and the next for the time")
            return steady[1:2]
    if not steady:
        raise notes.error(
            table.header, 'found no column of times; head it "Time", or write dates like 2024-03-01 14:30'
        )
    return steady[:1]


def probe_columns(table: Table, times: list[int], notes: Notes) -> tuple[int, int | None]:
    """The probe's column, and the medium's if one is asked for."""
    options = notes.options
    numeric = [i for i in range(len(table.names)) if i not in times and table.kind(i) == "number"]
    probes = [i for i in numeric if _may_be_probe(table, i, times)]
    medium = None if options.medium_column is None else _chosen(table, "medium_column", times, probes, notes)
    if options.column is not None:
        probe = _chosen(table, "column", times, probes, notes)
        if probe == medium:
            both = f"{notes.option('column')} and {notes.option('medium_column')}"
            raise notes.error(table.header, f"{both} name the same column")
        if headings.is_other(table.names[probe]):
            notes.warn(table.header, f"{quoted(table.names[probe])} does not look like the heading of a probe")
        return probe, medium
    probes = [i for i in probes if i != medium]
    if len(probes) == 1:
        return probes[0], medium
    what = "there are several probes" if probes else "found no column that looks like a probe"
    choices = f": {_menu(table, probes or numeric)}" if numeric else ""
    raise notes.error(table.header, f"{what}; choose by name or number with {notes.option('column')}{choices}")


def unit_column(table: Table, probe: int) -> int | None:
    """The column that gives the probe's unit row by row."""
    found = []
    for i, name in enumerate(table.names):
        cells = [cell for cell in table.cells(i) if cell]
        units = sum(headings.is_unit(cell) and bool(headings.scales(cell)) for cell in cells)
        if 2 * units > len(cells) and (not name or headings.says(name, "units?|scale|uom|einheit") or i == probe + 1):
            found.append(i)
    return min(found, key=lambda i: abs(i - probe - 0.25), default=None)


def _may_be_probe(table: Table, column: int, times: list[int]) -> bool:
    name = table.names[column]
    if headings.is_other(name):
        return False
    if headings.is_probe(name):
        return True
    if headings.is_time(name) or _has_time_units(table, column):
        return False
    values = _values(table, column)
    return not (column < times[0] and _counts(values)) and not (values > 10_000).all()


def _chosen(table: Table, option: str, times: list[int], probes: list[int], notes: Notes) -> int:
    given = getattr(notes.options, option)
    wanted, names = keyword(given), [keyword(name) for name in table.names]
    found = [i for i, name in enumerate(names) if name == wanted and isinstance(given, str)]
    if not found and re.fullmatch("[0-9]{1,9}", wanted):
        found = [int(wanted) - 1] if 0 < int(wanted) <= len(names) else []
    elif not found and wanted:
        found = [i for i, name in enumerate(names) if re.search(rf"(?<!\w){re.escape(wanted)}(?![^\W_])", name)]
        found = found or [i for i, name in enumerate(names) if wanted in name]
        found = [i for i in found if i in probes] or found
    if len(found) == 1 and found[0] not in times:
        return found[0]
    fault = "matches several columns" if found[1:] else "is the time" if found else "matches no column"
    menu = _menu(table, found if found[1:] else probes or list(range(len(names))))
    raise notes.error(table.header, f"{quoted(given)} {fault}; give {notes.option(option)} one of {menu}")


def _menu(table: Table, columns: list[int]) -> str:
    items = [f"{i + 1} ({quoted(table.names[i])})" if table.names[i] else str(i + 1) for i in columns[:20]]
    return listing(items + ["a later one"] * (len(columns) > 20), "or")


def _values(table: Table, column: int) -> Floats:
    values = numbers(table.cells(column)).values
    return values[~np.isnan(values)] if not np.isnan(values).all() else np.zeros(1)


def _has_time_units(table: Table, column: int) -> bool:
    return any(headings.time_unit(unit) for unit, _ in numbers(table.cells(column)).units)


def _steady(values: Floats) -> bool:
    steps = np.diff(values)
    return bool(steps.any() and ((steps >= 0).all() or (steps <= 0).all()))


def _counts(values: Floats) -> bool:
    return len(values) > 1 and bool((np.abs(np.diff(values[:20])) == 1).all())
