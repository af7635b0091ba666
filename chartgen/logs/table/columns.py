"""Which columns hold the probes, the medium and their units."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from chartgen.errors import keyword, listing, quoted
from chartgen.language import for_later, listed, mapped, say
from chartgen.logs import headings
from chartgen.logs.log import NoProbe
from chartgen.logs.notes import Notes
from chartgen.logs.table.table import Table
from chartgen.logs.table.time_columns import counts, has_time_units, values_of


class Chosen(NamedTuple):
    probes: list[int]
    medium: int | None
    is_medium_guessed: bool = False


def probe_columns(table: Table, clocks: list[list[int]], named: Sequence[str | int], notes: Notes) -> Chosen:
    """Where the choice is in doubt, that is noted and a stand-in is returned, so that the other doubts come out."""
    times = sorted({column for clock in clocks for column in clock})
    numeric = [i for i in range(len(table.names)) if i not in times and table.kind(i) == "number"]
    candidates = [i for i in numeric if _may_be_probe(table, i, times)]
    medium = None
    if notes.options.medium_column is not None:
        with notes.collecting():
            medium = _chosen(table, "medium_column", notes.options.medium_column, times, candidates, notes)
    probes = _named_probes(table, named, times, candidates, medium, notes)
    rest = [i for i in candidates if i not in (*probes, medium)]
    media = [i for i in rest if headings.is_medium(table.names[i])]
    if len(media) > 1 or medium is not None or named:
        media = [i for i in media if headings.is_air(table.names[i])]
    if notes.options.every_probe and not named:
        probes = [i for i in rest if i not in media]
    if notes.options.every_probe and probes:
        is_guessed = medium is None and len(media) == 1 and not notes.options.is_of_the_medium
        if is_guessed:
            medium = media[0]
            notes.report.append(say("reading.medium", column=quoted(table.title(medium))))
        _report_the_rest(table, [*times, *probes, medium], notes, were_probes_named=bool(named))
        return Chosen(probes, medium, is_guessed)
    if named:
        return Chosen(probes or rest[:1], medium)
    if notes.options.every_probe and medium is not None:
        raise NoProbe(str(notes.error(table.header, "found no probe beside the medium's")))
    if len(rest) != 1:
        what = "there are several probes" if rest else "found no column that looks like a probe"
        choices = f": {_menu(table, rest or numeric)}" if numeric else ""
        message = f"{what}; choose by name or number with {notes.option('column')}{choices}"
        notes.doubts.append(str(notes.error(table.header, message)))
    elif media and not notes.options.is_of_the_medium:
        notes.against_a_pass.append(say("doubt.may_be_the_medium", probe=quoted(table.title(rest[0]))))
    return Chosen(rest[:1], medium)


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
                notes.warn(table.header, say("reading.odd_heading", column=quoted(table.names[probe])))
            probes.append(probe)
    return probes


def _report_the_rest(table: Table, taken: Sequence[int | None], notes: Notes, *, were_probes_named: bool) -> None:
    """A verdict must say which columns it has left out."""
    rest = [i for i in range(len(table.names)) if i not in taken]
    if others := [i for i in rest if table.kind(i) == "number"]:
        why = "reading.not_chosen" if were_probes_named else "reading.no_probes"
        notes.report.append(say(why, columns=_titles(table, others)))
    for column in rest:
        name = table.names[column]
        if not headings.is_probe(name) or headings.is_other(name):
            continue
        if column in others and notes.options.is_of_the_medium and headings.is_product(name):
            notes.against_a_pass.append(say("doubt.has_a_probe", probe=quoted(name)))
        elif column not in others:
            notes.warn(table.header, say("reading.no_readings", column=quoted(name)))
            has_failed = any(cell and not headings.is_unit(cell) for cell in table.cells(column))
            if has_failed and not were_probes_named and not headings.is_medium(name):
                notes.against_a_pass.append(say("doubt.dead_probe", probe=quoted(name)))


def _titles(table: Table, columns: list[int]) -> str:
    titles = [mapped(quoted, table.title(column)) for column in columns]
    return for_later(lambda: listed(titles))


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
