"""Read a file as a Log for each probe."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from chartgen.errors import quoted
from chartgen.language import mapped, say, say_counted, whole_number
from chartgen.logs.log import Log, Options
from chartgen.logs.notes import Notes
from chartgen.logs.skipped import report_rows_without_a_reading, skipped_rows
from chartgen.logs.table.columns import ChosenColumns, probe_columns, unit_columns
from chartgen.logs.table.layouts import channel_columns, refuse_probes_in_turn
from chartgen.logs.table.locate import find_table
from chartgen.logs.table.rows import Rows, gather
from chartgen.logs.table.table import Table
from chartgen.logs.table.time_columns import clocks_of
from chartgen.logs.temperatures import Temperatures, celsius
from chartgen.logs.text.cells import numbers
from chartgen.logs.text.packed import Ints, Mask
from chartgen.logs.text.source import read_lines
from chartgen.logs.timing.continuity import elapsed, is_newest_first
from chartgen.logs.timing.stamps import moment
from chartgen.logs.timing.times import Times, read_times
from chartgen.physics.arrays import Floats
from chartgen.units import Unit

# For telling whether a product follows the column that was taken for its medium:
_STEPS_COMPARED = 100
_NOISE = 0.3  # K
_LEAST_CHANGE = 20.0  # K
_MOST_AWAY = 0.4  # of the product's change; a core goes on for a while after its medium has turned


@dataclass(frozen=True)
class _File:
    """What the probes of one file share."""

    name: str
    table: Table
    rows: Rows
    clocks: list[list[int]]  # for each column, the columns that hold its time
    unit_columns: dict[int, int | None]  # for each probe and the medium, the column that holds its unit
    times: dict[int, Times] = field(default_factory=dict)  # by the first column of a clock
    media: dict[Unit, Floats] = field(default_factory=dict)  # the medium's readings, by the unit that is taken for them

    def time_column(self, column: int) -> int:
        return self.clocks[column][0]

    def times_of(self, column: int) -> Times:
        return self.times[self.time_column(column)]


def read(path: Path, options: Options) -> Log:
    """Read the probe in `options.column`, or the file's only one."""
    columns = [] if options.column is None else [options.column]
    return read_probes(path, options, columns)[0]


def read_medium(path: Path, options: Options) -> Log:
    """Read the medium from which a product is to be predicted: `options.medium_column`, or the file's only probe."""
    as_a_probe = replace(
        options,
        column=options.medium_column,
        medium_column=None,
        every_probe=options.medium_column is not None,
        is_of_the_medium=True,
    )
    return read(path, as_a_probe)


def number_columns(path: Path) -> list[tuple[int, str]]:
    """Return the number from 1, and the heading, of each column that holds numbers."""
    notes = Notes(str(path), Options())
    table = find_table(read_lines(path, notes), notes)
    return [(column + 1, table.title(column)) for column in table.columns if table.kind(column) == "number"]


def read_probes(path: Path, options: Options, columns: Sequence[str | int]) -> list[Log]:
    """Return a log for each of `columns`, or for the file's only probe, or for every probe if the options say so.

    Raises one InputError, with the file and the lines, for all that the file and the options leave open.
    """
    notes = Notes(str(path), options)
    table = find_table(read_lines(path, notes), notes)
    clocks = clocks_of(table, notes)
    chosen = probe_columns(table, clocks, columns, notes)
    if not chosen.probes:
        notes.raise_errors()
    file = _gather_columns(path.name, table, clocks, chosen, notes)
    has_all_times = _read_clocks(file, chosen.probes, notes)

    channels = channel_columns(table)
    logs: list[Log] = []
    for probe in chosen.probes:
        with notes.collecting():
            refuse_probes_in_turn(table, file.rows, probe, clocks[probe], channels, notes)
        with notes.collecting():
            probe_notes = replace(notes, report=list(notes.report), warnings=list(notes.warnings))
            readings = celsius(table, file.rows, probe, file.unit_columns[probe], probe_notes)
            if has_all_times:
                log = _log_of(file, probe, readings, chosen.medium, probe_notes)
                logs.append(_sharing_arrays_with(logs[0], log) if logs else log)
    notes.raise_errors()

    if chosen.is_medium_guessed and not all(map(_follows_its_medium, logs)):
        notes.against_a_pass.append(say("doubt.no_medium", column=quoted(logs[0].medium_probe)))
    return [replace(log, against_a_pass=tuple(notes.against_a_pass)) for log in logs]


def _gather_columns(name: str, table: Table, clocks: list[list[int]], chosen: ChosenColumns, notes: Notes) -> _File:
    """Gather the cells of the probes and the medium, with those of their units and their times."""
    of_temperatures = chosen.probes if chosen.medium is None else [*chosen.probes, chosen.medium]
    units = unit_columns(table, of_temperatures)
    wanted = []
    for column, column_of_units in units.items():
        wanted += [column, *clocks[column]]
        if column_of_units is not None:
            wanted.append(column_of_units)
    first_clock = clocks[chosen.probes[0]]
    rows = gather(table, chosen.probes, first_clock[0], wanted, notes)
    return _File(name, table, rows, clocks, units)


def _read_clocks(file: _File, probes: list[int], notes: Notes) -> bool:
    """Fill in `file.times` for the probes and the medium, and tell whether all of those times could be read."""
    sampled_readings = []
    for probe in probes:
        sampled_readings += file.table.cells(probe)
    decimal_marks = numbers(sampled_readings).decimal_marks
    for column in file.unit_columns:
        clock = file.clocks[column]
        if clock[0] not in file.times:
            with notes.collecting():
                file.times[clock[0]] = read_times(file.table, file.rows, clock, decimal_marks, notes)
    return all(file.time_column(column) in file.times for column in file.unit_columns)


def _log_of(file: _File, probe: int, readings: Temperatures, medium_column: int | None, notes: Notes) -> Log:
    times = file.times_of(probe)
    used = _used_rows(file, probe, readings.sound, notes)
    lines = file.rows.lines[used]
    seconds = times.seconds[used]
    temperature = readings.sound[used]
    time, other_times = elapsed(seconds, temperature, lines, notes, is_local=times.is_local, is_dated=times.is_dated)
    medium = None if medium_column is None else _read_the_medium(file, medium_column, probe, used, readings.unit, notes)

    title = file.table.title(probe)
    if file.table.names.count(title) > 1:
        title = say("reading.namesake", heading=title, number=probe + 1)
    summary = say(
        "reading.used",
        count=whole_number(len(used)),
        column=mapped(quoted, title),
        unit=readings.unit.label,
        first=lines.min(),
        last=lines.max(),
    )
    return Log(
        name=file.name,
        probe=title,
        time=time,
        temperature=temperature,
        medium=medium,
        unit=readings.unit,
        began=None if times.zone is None else moment(seconds[0] + times.zone[used[0]]),
        report=(summary, *notes.report),
        warnings=tuple(notes.warnings),
        lines=lines,
        skipped=skipped_rows(file.rows, probe, file.time_column(probe), used, times.seconds, readings.shown),
        other_times=other_times,
        is_unit_guessed=readings.is_unit_guessed,
        medium_probe="" if medium_column is None else file.table.title(medium_column),
    )


def _used_rows(file: _File, probe: int, temperature: Floats, notes: Notes) -> Ints:
    """Return the rows that have a time and a sound reading, oldest first, and report the others."""
    seconds = file.times_of(probe).seconds
    has_reading = ~np.isnan(temperature)
    has_time = ~np.isnan(seconds)

    is_padding = _is_padding(file, probe, ~has_reading & ~has_time)
    report_rows_without_a_reading(file.rows, probe, np.flatnonzero(~has_reading & ~is_padding), notes)
    untimed = np.flatnonzero(has_reading & ~has_time).tolist()
    if untimed:
        first_cell = file.rows.cells[file.time_column(probe)][untimed[0]]
        notes.skip(file.rows.lines[untimed].tolist(), "untimed", lost=True, cell=quoted(first_cell))

    used = np.flatnonzero(has_reading & has_time)
    if len(used) < 2:
        title = quoted(file.table.title(probe))
        raise notes.error(file.table.header_line, f"{title} has fewer than two readings with a time")
    if is_newest_first(seconds[used]):
        notes.report.append(say("reading.reversed"))
        return used[::-1]
    return used


def _is_padding(file: _File, probe: int, is_unread: Mask) -> Mask:
    """Tell for each row whether it is empty for this probe only because a longer run stands beside the probe's."""
    time_column = file.time_column(probe)
    is_padding = np.zeros(len(is_unread), bool)
    has_several_runs = file.clocks[0] != file.clocks[-1]
    if has_several_runs:
        times, readings = file.rows.cells[time_column], file.rows.cells[probe]
        for row in np.flatnonzero(is_unread).tolist():
            is_padding[row] = not times[row].strip() and not readings[row].strip()
    return is_padding


def _read_the_medium(file: _File, column: int, probe: int, used: Ints, probe_unit: Unit, notes: Notes) -> Floats:
    """Return the medium's temperature at each of the probe's readings, or NaN where it is not known."""
    table = file.table
    if probe_unit not in file.media:
        file.media[probe_unit] = celsius(table, file.rows, column, file.unit_columns[column], notes, probe_unit).sound
    readings = file.media[probe_unit]
    seconds = file.times_of(column).seconds
    known = np.flatnonzero(~np.isnan(readings) & ~np.isnan(seconds))
    if file.time_column(column) != file.time_column(probe) and known.size:
        known = known[np.argsort(seconds[known])]
        probe_seconds = file.times_of(probe).seconds[used]
        medium = np.interp(probe_seconds, seconds[known], readings[known], left=np.nan, right=np.nan)
    else:
        medium = readings[used]

    is_missing = np.isnan(medium)
    title = mapped(quoted, table.title(column))
    if is_missing.all():
        message = say("unreadable.empty_medium", column=title, option=notes.option("medium_column"))
        raise notes.error(table.header_line, message)
    if is_missing.any():
        first_line = file.rows.lines[used[np.argmax(is_missing)]]
        notes.warn(first_line, say_counted("reading.missing", int(is_missing.sum()), column=title))
    return medium


def _sharing_arrays_with(first: Log, log: Log) -> Log:
    """Return `log` with the arrays of `first` where they are equal. A long log has no room for a copy per probe."""
    if first.lines is None or log.lines is None:
        return log
    if not np.array_equal(first.lines, log.lines) or not np.array_equal(first.time, log.time):
        return log
    medium = first.medium if first.unit == log.unit else log.medium
    return replace(log, lines=first.lines, time=first.time, medium=medium)


def _follows_its_medium(log: Log) -> bool:
    """Tell whether the product moves toward its medium. It moves away from a slower product that is taken for one."""
    assert log.medium is not None
    stride = max(len(log.time) // _STEPS_COMPARED, 1)
    temperature = log.temperature[::stride]
    gap = np.nan_to_num(log.medium[::stride] - temperature)
    mean_gap = (gap[1:] + gap[:-1]) / 2
    change = np.diff(temperature)
    moves_away = (change * mean_gap < 0) & (np.abs(mean_gap) > _NOISE)
    return bool(np.abs(change[moves_away]).sum() <= _MOST_AWAY * max(np.ptp(temperature), _LEAST_CHANGE))
