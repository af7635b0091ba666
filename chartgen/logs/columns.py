"""Which columns hold the probes, the medium and their units."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from chartgen.errors import keyword, listing, quoted
from chartgen.logs import headings
from chartgen.logs.log import NoProbe
from chartgen.logs.notes import Notes
from chartgen.logs.table import Table
from chartgen.logs.time_columns import counts, has_time_units, values_of


class Chosen(NamedTuple):
    probes: list[int]
    medium: int | None
    may_be_the_medium: bool = False  # the only probe has a medium's heading, and nobody has chosen it


def probe_columns(table: Table, clocks: list[list[int]], named: Sequence[str | int], notes: Notes) -> Chosen:
    """Where the choice is in doubt, that is noted and a stand-in is returned, so that the other doubts come out."""
    times = sorted({column for clock in clocks for column in clock})
    numeric = [i for i in range(len(table.names)) if i not in times and table.kind(i) == "number"]
    candidates = [i for i in numeric if _may_be_probe(table, i, times)]
    medium = None
    if notes.options.medium_column is not None:
        with notes.collecting():
            medium = _chosen(table, "medium_column", notes.options.medium_column, times, candidates, notes)
    if named:
        return Chosen(_named_probes(table, named, times, candidates, medium, notes), medium)

    candidates = [i for i in candidates if i != medium]
    media = [i for i in candidates if headings.is_medium(table.names[i])]
    products = [i for i in candidates if i not in media]
    if notes.options.every_probe and products:
        if medium is None and len(media) == 1:
            medium = media[0]
            notes.report.append(f"{quoted(table.title(medium))} is taken for the medium")
        _report_the_rest(table, [*times, *products, medium], notes)
        return Chosen(products, medium)
    if notes.options.every_probe and medium is not None:
        raise NoProbe(str(notes.error(table.header, "found no probe beside the medium's")))
    if len(candidates) != 1:
        what = "there are several probes" if candidates else "found no column that looks like a probe"
        choices = f": {_menu(table, candidates or numeric)}" if numeric else ""
        message = f"{what}; choose by name or number with {notes.option('column')}{choices}"
        notes.doubts.append(str(notes.error(table.header, message)))
    return Chosen(candidates[:1], medium, may_be_the_medium=bool(media))


def _named_probes(
    table: Table, named: Sequence[str | int], times: list[int], candidates: list[int], medium: int | None, notes: Notes
) -> list[int]:
    probes = []
    for name in named:
        with notes.collecting():
            probe = _chosen(table, "column", name, times, candidates, notes)
            if probe == medium:
                both = f"{notes.option('column')} and {notes.option('medium_column')}"
                raise notes.error(table.header, f"{both} name the same column")
            if headings.is_other(table.names[probe]):
                notes.warn(table.header, f"{quoted(table.names[probe])} does not look like the heading of a probe")
            probes.append(probe)
    left_out = [i for i in candidates if i not in (*probes, medium)]
    if notes.options.every_probe and probes and left_out:
        notes.report.append(f"not chosen, and so not judged: {_titles(table, left_out)}")
    return probes or [i for i in candidates if i != medium][:1]


def _report_the_rest(table: Table, taken: Sequence[int | None], notes: Notes) -> None:
    """A verdict on every probe must say which columns it has not taken for one."""
    rest = [i for i in range(len(table.names)) if i not in taken]
    if others := [i for i in rest if table.kind(i) == "number"]:
        notes.report.append(f"not taken for a product's probe, and so not judged: {_titles(table, others)}")
    for column in rest:
        name = table.names[column]
        if column not in others and headings.is_probe(name) and not headings.is_other(name):
            notes.warn(table.header, f"{quoted(name)} has no readings, and is not judged")


def _titles(table: Table, columns: list[int]) -> str:
    return listing(quoted(table.title(column)) for column in columns)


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
    if headings.is_time(name) or has_time_units(table, column):
        return False
    values = values_of(table, column)
    counts_from_the_start = len(values) > 10 and values[0] in (0, 1) and values[1] > 0
    is_row_number = counts(values) and (column < times[0] or counts_from_the_start)
    return not is_row_number and not (values > 10_000).all()


def _chosen(table: Table, option: str, given: str | int, times: list[int], probes: list[int], notes: Notes) -> int:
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
