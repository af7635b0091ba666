"""Layouts that need more than a row of headings: LabVIEW's, headings at the foot, and probes read in turn."""

import numpy as np

from chartgen.errors import listing, quoted
from chartgen.language import say
from chartgen.logs import headings
from chartgen.logs.notes import Notes
from chartgen.logs.table.rows import Rows
from chartgen.logs.table.table import Table
from chartgen.logs.text.cells import kind, numbers

_MOST_CHANNELS = 32
_ROWS_LOOKED_AT = 200


def complete_headings(table: Table, notes: Notes) -> None:
    _add_labview_units(table)
    _take_headings_from_the_foot(table, notes)


def _add_labview_units(table: Table) -> None:
    """A measurement file gives each column's unit in its preamble, and counts the time in seconds."""
    if not table.names or table.names[0] != "X_Value":
        return
    entries = {row[0]: row for row in map(table.split, table.preamble) if row}
    units = entries.get("Y_Unit_Label", [])
    is_timed = "Time" in entries.get("X_Dimension", ["Time"])
    for column, name in enumerate(table.names):
        unit = units[column].strip() if column < len(units) else ""
        if name == "X_Value" and is_timed:
            table.names[column] = "X_Value (s)"
        elif column > 0 and unit and not headings.scales(name):
            table.names[column] = f"{name} ({unit})"


def _take_headings_from_the_foot(table: Table, notes: Notes) -> None:
    """A dump from a serial port may name its columns in its last line."""
    numeric = [column for column in range(len(table.names)) if table.kind(column) == "number"]
    if not numeric or any(table.names[column] for column in numeric):
        return
    last = max(index for index, line in enumerate(table.lines[-50:], max(len(table.lines) - 50, 0)) if line.strip())
    cells = [cell.strip() for cell in table.split(table.lines[last])]
    words = {column: cells[column] for column in numeric if column < len(cells) and kind(cells[column]) == "text"}
    if any(headings.is_probe(word) and not word[0].isdigit() for word in words.values()):
        for column, word in words.items():
            table.names[column] = word
        table.sample = [row for row in table.sample if row[min(words)].strip() != words[min(words)]]
        del table.names[max(numeric) + 1 :]
        del table.lines[last:]
        notes.report.append(say("reading.headings_below", line=last + 1))


def refuse_probes_in_turn(table: Table, rows: Rows, probe: int, clock: list[int], notes: Notes) -> None:
    """Several probes may share one column, with another that tells which is which. They are no one curve."""
    sample = table.sample[:_ROWS_LOOKED_AT]
    readings = numbers([row[probe] for row in sample]).values
    for column, name in enumerate(table.names):
        tags = [row[column].strip() for row in sample]
        channels = list(dict.fromkeys(tags))
        period = len(channels)
        if column in (probe, *clock) or headings.scales(name) or not 2 <= period <= min(_MOST_CHANNELS, len(tags) / 2):
            continue
        tagged = np.array(tags)
        if "" in channels or np.mean(tagged[1:] != tagged[:-1]) < 0.8:
            continue
        in_turn = np.mean(tagged[period:] == tagged[:-period]) > 0.6
        names_a_channel = headings.says(name, "channel|ch|sensor|probe|device|logger|kanal|canal")
        is_a_tag = table.kind(column) == "text" or all(map(str.isdecimal, channels))
        own_bends = np.concatenate([np.diff(readings[tagged == channel], 2) for channel in channels])
        zigzags = np.nansum(np.abs(np.diff(readings, 2))) > 1.5 * np.nansum(np.abs(own_bends))
        if is_a_tag and in_turn and (names_a_channel or zigzags):
            shown = listing(map(quoted, channels[:8]))
            raise notes.error(
                int(rows.lines[0]),
                f"{table.title(column)} shows that {period} probes are read in turn ({shown}); "
                "give each probe a column or a file of its own",
            )
