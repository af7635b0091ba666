"""Choose the columns that hold the probes, the medium and their units."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from chartgen.errors import keyword, listing, quoted
from chartgen.language import for_later, listed, mapped, say
from chartgen.logs import headings
from chartgen.logs.log import NoProbe
from chartgen.logs.notes import Notes
from chartgen.logs.table.table import Table

_COLUMNS_LISTED = 20
_LARGEST_READING = 10_000  # a column of larger numbers holds serial numbers or times


class ChosenColumns(NamedTuple):
    probes: list[int]
    medium: int | None
    is_medium_guessed: bool = False


def probe_columns(table: Table, clocks: list[list[int]], names: Sequence[str | int], notes: Notes) -> ChosenColumns:
    """Choose the probes that `names` gives, or else those that the headings show, and the medium's column.

    Where the choice is not clear, the error is noted and a stand-in is returned, so that the other errors come out.
    """
    chooser = _Chooser(table, clocks, notes)
    medium = chooser.named_medium()
    probes = chooser.named_probes(names, medium)
    unnamed = [column for column in chooser.candidates if column not in probes and column != medium]
    media = [column for column in unnamed if headings.is_medium(table.names[column])]
    if len(media) > 1 or medium is not None or names:
        media = [column for column in media if headings.is_air(table.names[column])]

    options = notes.options
    if options.every_probe and not names:
        probes = [column for column in unnamed if column not in media]
    if options.every_probe and probes:
        is_medium_guessed = medium is None and len(media) == 1 and not options.is_of_the_medium
        if is_medium_guessed:
            medium = media[0]
            notes.report.append(say("reading.medium", column=quoted(table.title(medium))))
        chooser.report_left_out([*probes, medium], were_probes_named=bool(names))
        return ChosenColumns(probes, medium, is_medium_guessed)
    if names:
        return ChosenColumns(probes or unnamed[:1], medium)

    if options.every_probe and medium is not None:
        raise NoProbe([notes.diagnostic(table.header_line, "found no probe beside the medium's")])
    if len(unnamed) != 1:
        chooser.ask_for_a_probe(unnamed)
    elif media and not options.is_of_the_medium:
        notes.against_a_pass.append(say("doubt.may_be_the_medium", probe=quoted(table.title(unnamed[0]))))
    return ChosenColumns(unnamed[:1], medium)


class _Chooser:
    """Finds the columns that the user names, and tells the user about the others."""

    def __init__(self, table: Table, clocks: list[list[int]], notes: Notes) -> None:
        self._table = table
        self._notes = notes
        self._times: set[int] = set().union(*clocks)
        self._numeric = [
            column for column in table.columns if column not in self._times and table.kind(column) == "number"
        ]
        self.candidates = [column for column in self._numeric if self._may_be_a_probe(column)]

    def _may_be_a_probe(self, column: int) -> bool:
        table = self._table
        if headings.is_other_quantity(table.names[column]):
            return False
        if headings.is_probe(table.names[column]):
            return True
        if table.is_marked_as_time(column):
            return False
        values = table.values(column)
        counts_from_the_start = len(values) > 10 and values[0] in (0, 1) and values[1] > 0
        is_the_row_number = table.counts_by_one(column) and (column < min(self._times) or counts_from_the_start)
        return not is_the_row_number and not (values > _LARGEST_READING).all()

    def named_medium(self) -> int | None:
        name = self._notes.options.medium_column
        if name is not None:
            with self._notes.collecting():
                return self._find("medium_column", name)
        return None

    def named_probes(self, names: Sequence[str | int], medium: int | None) -> list[int]:
        table, notes = self._table, self._notes
        probes = []
        for name in names:
            with notes.collecting():
                probe = self._find("column", name)
                if probe == medium:
                    first, second = notes.option("column"), notes.option("medium_column")
                    raise notes.error(table.header_line, say("unreadable.same_column", first=first, second=second))
                if headings.is_other_quantity(table.names[probe]):
                    notes.warn(table.header_line, say("reading.odd_heading", column=quoted(table.names[probe])))
                probes.append(probe)
        return probes

    def _find(self, option: str, name: str | int) -> int:
        """Return the one column that the value of an option stands for."""
        matches = self._matches(name)
        choices = self.candidates or list(self._table.columns)
        if len(matches) > 1:
            message_id = "unreadable.column.ambiguous"
            choices = matches
        elif not matches:
            message_id = "unreadable.column.unknown"
        elif matches[0] in self._times:
            message_id = "unreadable.column.is_the_time"
        else:
            return matches[0]
        message = say(message_id, name=quoted(name), option=self._notes.option(option), menu=self._menu(choices))
        raise self._notes.error(self._table.header_line, message)

    def _matches(self, name: str | int) -> list[int]:
        """Try the name as a whole heading, as a column's number, as a word of a heading, and as any part of one."""
        wanted = keyword(name)
        titles = [keyword(heading) for heading in self._table.names]
        if isinstance(name, str) and wanted in titles:
            return [column for column, title in enumerate(titles) if title == wanted]
        if re.fullmatch("[0-9]{1,9}", wanted):
            return [int(wanted) - 1] if 1 <= int(wanted) <= len(titles) else []
        if not wanted:
            return []
        as_a_word = re.compile(rf"(?<!\w){re.escape(wanted)}(?![^\W_])")
        matches = [column for column, title in enumerate(titles) if as_a_word.search(title)]
        if not matches:
            matches = [column for column, title in enumerate(titles) if wanted in title]
        return [column for column in matches if column in self.candidates] or matches

    def ask_for_a_probe(self, probes: list[int]) -> None:
        """Note the error of a file that has several probes, or none."""
        option = self._notes.option("column")
        if probes:
            message = say("unreadable.probe.several", option=option, menu=self._menu(probes))
        elif self._numeric:
            message = say("unreadable.probe.none", option=option, menu=self._menu(self._numeric))
        else:
            message = say("unreadable.probe.no_numbers", option=option)
        self._notes.errors.append(self._notes.diagnostic(self._table.header_line, message))

    def _menu(self, columns: list[int]) -> str:
        items = []
        for column in columns[:_COLUMNS_LISTED]:
            heading = self._table.names[column]
            items.append(f"{column + 1} ({quoted(heading)})" if heading else str(column + 1))
        if len(columns) > _COLUMNS_LISTED:
            items.append("a later one")
        return listing(items, "or")

    def report_left_out(self, chosen: Sequence[int | None], *, were_probes_named: bool) -> None:
        """Say which columns a verdict leaves out, and doubt a pass where one of them may be the product's."""
        table, notes = self._table, self._notes
        left_out = [column for column in table.columns if column not in self._times and column not in chosen]
        titles = [mapped(quoted, table.title(column)) for column in left_out if column in self._numeric]
        if titles:
            message_id = "reading.not_chosen" if were_probes_named else "reading.no_probes"
            notes.report.append(say(message_id, columns=for_later(lambda: listed(titles))))
        for column in left_out:
            name = table.names[column]
            if not headings.is_probe(name) or headings.is_other_quantity(name):
                continue
            if column not in self._numeric:
                notes.warn(table.header_line, say("reading.no_readings", column=quoted(name)))
                has_failed = any(cell and not headings.is_unit(cell) for cell in table.cells(column))
                if has_failed and not were_probes_named and not headings.is_medium(name):
                    notes.against_a_pass.append(say("doubt.dead_probe", probe=quoted(name)))
            elif notes.options.is_of_the_medium and headings.is_product(name):
                notes.against_a_pass.append(say("doubt.has_a_probe", probe=quoted(name)))


def unit_columns(table: Table, probes: list[int]) -> dict[int, int | None]:
    """Return for each probe the column that gives its unit row by row: the nearest, and of two such the right one."""
    of_scales = {column for column in table.columns if _mostly_holds_scales(table, column)}
    # A column with another heading counts only for the probe just before it.
    for_any_probe = {column for column in of_scales if _may_head_units(table.names[column])}

    def nearest(probe: int) -> int | None:
        candidates = for_any_probe | (of_scales & {probe + 1})
        return min(candidates, key=lambda column: (abs(column - probe), -column), default=None)

    return {probe: nearest(probe) for probe in probes}


def _may_head_units(heading: str) -> bool:
    return not heading or headings.says(heading, "units?|scale|uom|einheit")


def _mostly_holds_scales(table: Table, column: int) -> bool:
    cells = [cell for cell in table.cells(column) if cell]
    scales = [cell for cell in cells if headings.is_unit(cell) and headings.scales(cell)]
    return len(scales) > len(cells) / 2
