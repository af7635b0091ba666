"""Layouts that need more than a row of headings: LabVIEW's, headings at the foot, and probes read in turn."""

import numpy as np

from chartgen.errors import listing, quoted
from chartgen.language import say
from chartgen.logs import headings
from chartgen.logs.notes import Notes
from chartgen.logs.table.rows import Rows
from chartgen.logs.table.table import Table
from chartgen.logs.text.cells import kind, numbers
from chartgen.physics.arrays import Floats

_ROWS_LOOKED_AT = 200
_MOST_CHANNELS = 32
_CHANNELS_LISTED = 8
_CHANNEL_WORDS = "channel|ch|sensor|probe|device|logger|kanal|canal"


def complete_headings(table: Table, notes: Notes) -> None:
    _add_labview_units(table)
    _take_headings_from_the_foot(table, notes)


def _add_labview_units(table: Table) -> None:
    """Add the units that a LabVIEW measurement file gives in its preamble. Such a file counts the time in seconds."""
    if not table.names or table.names[0] != "X_Value":
        return
    entries = {row[0]: row for row in map(table.split, table.preamble) if row}
    units = entries.get("Y_Unit_Label", [])
    x_is_time = "Time" in entries.get("X_Dimension", ["Time"])
    for column, name in enumerate(table.names):
        unit = units[column].strip() if column < len(units) else ""
        if name == "X_Value" and x_is_time:
            table.names[column] = "X_Value (s)"
        elif column > 0 and unit and not headings.scales(name):
            table.names[column] = f"{name} ({unit})"


def _take_headings_from_the_foot(table: Table, notes: Notes) -> None:
    """Take the headings from the last line, where a dump from a serial port may have them."""
    numeric = [column for column in table.columns if table.kind(column) == "number"]
    if not numeric or any(table.names[column] for column in numeric):
        return
    last = next(index for index in reversed(range(len(table.lines))) if table.lines[index].strip())
    cells = [cell.strip() for cell in table.split(table.lines[last])]
    names = {column: cells[column] for column in numeric if column < len(cells) and kind(cells[column]) == "text"}
    if not any(headings.is_probe(name) and not name[0].isdigit() for name in names.values()):
        return
    for column, name in names.items():
        table.names[column] = name
    first_named = min(names)
    table.sample = [row for row in table.sample if row[first_named].strip() != names[first_named]]
    del table.names[max(numeric) + 1 :]
    del table.lines[last:]
    notes.report.append(say("reading.headings_below", line=last + 1))


def channel_columns(table: Table) -> dict[int, list[str]]:
    """Return the first cells of each column whose labels take turns, as the names of probes would."""
    by_column = {}
    for column, name in enumerate(table.names):
        tags = table.cells(column)[:_ROWS_LOOKED_AT]
        if headings.scales(name) or not _take_turns(tags):
            continue
        if table.kind(column) == "text" or all(map(str.isdecimal, tags)):
            by_column[column] = tags
    return by_column


def refuse_probes_in_turn(
    table: Table, rows: Rows, probe: int, clock: list[int], channels: dict[int, list[str]], notes: Notes
) -> None:
    """Refuse a column that several probes share, while one of `channels` tells which is which. It is no one curve."""
    readings = numbers([row[probe] for row in table.sample[:_ROWS_LOOKED_AT]]).values
    for column, tags in channels.items():
        if column == probe or column in clock:
            continue
        if headings.says(table.names[column], _CHANNEL_WORDS) or _is_smoother_by_channel(readings, tags):
            labels = list(dict.fromkeys(tags))
            shown = listing(map(quoted, labels[:_CHANNELS_LISTED]))
            raise notes.error(
                int(rows.lines[0]),
                f"{table.title(column)} shows that {len(labels)} probes are read in turn ({shown}); "
                "give each probe a column or a file of its own",
            )


def _take_turns(tags: list[str]) -> bool:
    """Tell whether a few tags mostly follow each other in a cycle, as in A, B, C, A, B, C."""
    period = len(set(tags))
    if "" in tags or not 2 <= period <= min(_MOST_CHANNELS, len(tags) / 2):
        return False
    sequence = np.array(tags)
    share_that_changes = np.mean(sequence[1:] != sequence[:-1])
    share_that_recurs = np.mean(sequence[period:] == sequence[:-period])
    return bool(share_that_changes >= 0.8 and share_that_recurs > 0.6)


def _is_smoother_by_channel(readings: Floats, tags: list[str]) -> bool:
    """Tell whether the readings zigzag much more as they stand than when each tag's are taken alone."""
    sequence = np.array(tags)
    bends = np.diff(readings, 2)
    bends_by_channel = np.concatenate([np.diff(readings[sequence == tag], 2) for tag in dict.fromkeys(tags)])
    return bool(np.nansum(np.abs(bends)) > 1.5 * np.nansum(np.abs(bends_by_channel)))
