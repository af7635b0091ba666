"""From a file to a Log."""

from pathlib import Path

import numpy as np

from chartgen.errors import quoted
from chartgen.logs.cells import numbers
from chartgen.logs.columns import probe_columns, time_columns, unit_column
from chartgen.logs.continuity import elapsed, moment, newest_first
from chartgen.logs.log import Log, Options
from chartgen.logs.notes import Notes, counted
from chartgen.logs.rows import Rows, gather
from chartgen.logs.source import read_lines
from chartgen.logs.table import find_table
from chartgen.logs.temperatures import celsius
from chartgen.logs.times import read_times
from chartgen.physics.arrays import Floats


def read(path: Path, options: Options) -> Log:
    """Raises an InputError, with the file and the line, for whatever the file and the options leave in doubt."""
    notes = Notes(str(path), options)
    table = find_table(read_lines(path, notes), notes)
    clock = time_columns(table, notes)
    probe, medium_column = probe_columns(table, clock, notes)
    units = {i: unit_column(table, i) for i in (probe, medium_column) if i is not None}
    rows = gather(table, probe, [*clock, *units, *(i for i in units.values() if i is not None)], notes)
    too_few = notes.error(table.header, f"{quoted(table.title(probe))} has fewer than two readings with a time")

    readings = numbers(rows.cells[probe])
    temperature, unit = celsius(table, rows, probe, readings, units[probe], notes)
    _account_for_gaps(rows, probe, temperature, notes)
    used = np.flatnonzero(~np.isnan(temperature))
    if len(used) < 2:
        raise too_few

    times = read_times(table, rows, clock, used, readings.decimal, notes)
    timed = np.flatnonzero(~np.isnan(times.seconds))
    if untimed := used[np.isnan(times.seconds)].tolist():
        why = f"with no readable time, such as {quoted(rows.cells[clock[0]][untimed[0]])}"
        notes.skip(rows.lines[untimed].tolist(), why, lost=True)
    if len(timed) < 2:
        raise too_few
    if newest_first(times.seconds[timed]):
        timed = timed[::-1]
        notes.report.append("the newest row comes first, so the rows are reversed")
    used, seconds = used[timed], times.seconds[timed]
    time = elapsed(seconds, rows.lines[used], times.local, times.ahead is not None, notes)

    medium = None
    if medium_column is not None:
        cells = numbers(rows.cells[medium_column])
        medium = celsius(table, rows, medium_column, cells, units[medium_column], notes, unit)[0][used]
        missing, title = np.isnan(medium), quoted(table.title(medium_column))
        if missing.all():
            raise notes.error(table.header, f"{title} has no readings; give {notes.option('medium_column')} another")
        if missing.any():
            notes.warn(rows.lines[used][missing][0], f"{title} has no reading in {counted(int(missing.sum()), 'row')}")

    span = f"lines {rows.lines[used].min()} to {rows.lines[used].max()}"
    summary = f"used {counted(len(used), 'row')} of {quoted(table.title(probe))} in {unit.label} ({span})"
    return Log(
        name=path.name,
        probe=table.title(probe),
        time=time,
        temperature=temperature[used],
        medium=medium,
        unit=unit,
        began=None if times.ahead is None else moment(seconds[0] + times.ahead[timed[0]]),
        report=(summary, *notes.report),
        warnings=tuple(notes.warnings),
    )


def _account_for_gaps(rows: Rows, probe: int, temperature: Floats, notes: Notes) -> None:
    cells, gaps = rows.cells[probe], np.flatnonzero(np.isnan(temperature)).tolist()
    blank = rows.lines[[row for row in gaps if not cells[row].strip()]].tolist()
    notes.skip([line for line in blank if line in rows.remarks], "with an event or a remark and no reading")
    notes.skip([line for line in blank if line not in rows.remarks], "with no reading", lost=True)
    if marked := [row for row in gaps if cells[row].strip()]:
        why = f"with a marker or text in place of a reading, such as {quoted(cells[marked[0]])}"
        notes.skip(rows.lines[marked].tolist(), why, lost=True)
