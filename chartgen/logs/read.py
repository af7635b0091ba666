"""From a file to a Log for each probe."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from chartgen.errors import quoted
from chartgen.language import mapped, say, say_counted, whole_number
from chartgen.logs.log import Log, Options
from chartgen.logs.notes import Notes
from chartgen.logs.skipped import account_for_gaps, skipped_rows
from chartgen.logs.table.columns import probe_columns, unit_column
from chartgen.logs.table.layouts import complete_headings, refuse_probes_in_turn
from chartgen.logs.table.rows import Rows, gather
from chartgen.logs.table.table import Table, find_table
from chartgen.logs.table.time_columns import clocks_of
from chartgen.logs.temperatures import Temperatures, celsius
from chartgen.logs.text.cells import numbers
from chartgen.logs.text.packed import Ints
from chartgen.logs.text.source import read_lines
from chartgen.logs.timing.continuity import elapsed, moment, newest_first
from chartgen.logs.timing.times import Times, read_times
from chartgen.physics.arrays import Floats
from chartgen.units import Unit

_STEPS_COMPARED = 100
_NOISE, _LEAST_CHANGE = 0.3, 20.0  # K
_MOST_AWAY = 0.4  # of its change; a core goes on for a while after its medium has turned


@dataclass(frozen=True)
class _File:
    """What the probes of one file share."""

    name: str
    table: Table
    rows: Rows
    clocks: list[list[int]]  # for each column, those that hold its time
    units: dict[int, int | None]  # for each wanted column, the one that holds its unit
    times: dict[int, Times]  # by the first column of a clock
    media: dict[Unit, Floats] = field(default_factory=dict)  # the medium's readings, by the unit that is taken for them


def read(path: Path, options: Options) -> Log:
    return read_probes(path, options, [] if options.column is None else [options.column])[0]


def read_medium(path: Path, options: Options) -> Log:
    """Of a file from which a product is to be predicted. Its column is `options.medium_column`, or the only one."""
    named, spelled = options.medium_column, {"column": "--medium-column {}"}
    own = replace(options, column=named, medium_column=None, every_probe=named is not None, spelled=spelled)
    return read(path, replace(own, is_of_the_medium=True))


def number_columns(path: Path) -> list[tuple[int, str]]:
    """Those that hold numbers, each with its number from 1 and its heading."""
    notes = Notes(str(path), Options())
    table = find_table(read_lines(path, notes), notes)
    complete_headings(table, notes)
    return [(column + 1, table.title(column)) for column in range(len(table.names)) if table.kind(column) == "number"]


def read_probes(path: Path, options: Options, columns: Sequence[str | int]) -> list[Log]:
    """A log for each of `columns`, or for the file's only probe, or for every one if the options say so.

    Raises one InputError, with the file and the lines, for all that the file and the options leave in doubt.
    """
    notes = Notes(str(path), options)
    table = find_table(read_lines(path, notes), notes)
    complete_headings(table, notes)
    clocks = clocks_of(table, notes)
    probes, medium, is_medium_guessed = probe_columns(table, clocks, columns, notes)
    if not probes:
        notes.raise_doubts()
    units = {column: unit_column(table, column) for column in (*probes, medium) if column is not None}
    wanted = [*units, *(i for i in units.values() if i is not None), *(i for column in units for i in clocks[column])]
    file = _File(path.name, table, gather(table, probes, clocks[probes[0]][0], wanted, notes), clocks, units, {})

    decimal = numbers([cell for probe in probes for cell in table.cells(probe)]).decimal
    for column in units:
        clock = clocks[column]
        if clock[0] not in file.times:
            with notes.collecting():
                file.times[clock[0]] = read_times(table, file.rows, clock, decimal, notes)
    logs: list[Log] = []
    for probe in probes:
        with notes.collecting():
            refuse_probes_in_turn(table, file.rows, probe, clocks[probe], notes)
        with notes.collecting():
            own_notes = replace(notes, report=list(notes.report), warnings=list(notes.warnings))
            readings = celsius(table, file.rows, probe, units[probe], own_notes)
            if all(clocks[column][0] in file.times for column in units):
                log = _log(file, probe, readings, medium, own_notes)
                logs.append(_sharing_with(logs[0], log) if logs else log)
    notes.raise_doubts()
    if is_medium_guessed and not all(map(_follows_its_medium, logs)):
        notes.against_a_pass.append(say("doubt.no_medium", column=quoted(logs[0].medium_probe)))
    return [replace(log, against_a_pass=tuple(notes.against_a_pass)) for log in logs]


def _follows_its_medium(log: Log) -> bool:
    """A product moves toward its medium. It moves away from a slower product that is taken for one."""
    assert log.medium is not None
    every = max(len(log.time) // _STEPS_COMPARED, 1)
    temperature, medium = log.temperature[::every], log.medium[::every]
    gap = np.nan_to_num(medium - temperature)
    gap = (gap[1:] + gap[:-1]) / 2
    away = np.abs(np.diff(temperature))[(np.diff(temperature) * gap < 0) & (np.abs(gap) > _NOISE)]
    return bool(away.sum() <= _MOST_AWAY * max(np.ptp(temperature), _LEAST_CHANGE))


def _sharing_with(first: Log, log: Log) -> Log:
    """The probes of a long log have no room for a copy each of the same times."""
    if first.lines is None or log.lines is None or not np.array_equal(first.lines, log.lines):
        return log
    if not np.array_equal(first.time, log.time):
        return log
    return replace(
        log, lines=first.lines, time=first.time, medium=first.medium if first.unit == log.unit else log.medium
    )


def _log(file: _File, probe: int, readings: Temperatures, medium_column: int | None, notes: Notes) -> Log:
    rows, clock, title = file.rows, file.clocks[probe][0], file.table.title(probe)
    times, temperature = file.times[clock], readings.sound
    used = _used_rows(file, probe, temperature, notes)
    lines, seconds = rows.lines[used], times.seconds[used]
    time, other_times = elapsed(seconds, temperature[used], lines, times.local, times.ahead is not None, notes)
    medium = None if medium_column is None else _medium(file, medium_column, clock, used, readings.unit, notes)
    if file.table.names.count(title) > 1:
        title = say("reading.namesake", heading=title, number=probe + 1)
    span = {"first": lines.min(), "last": lines.max()}
    summary = say(
        "reading.used", count=whole_number(len(used)), column=mapped(quoted, title), unit=readings.unit.label, **span
    )
    return Log(
        name=file.name,
        probe=title,
        time=time,
        temperature=temperature[used],
        medium=medium,
        unit=readings.unit,
        began=None if times.ahead is None else moment(seconds[0] + times.ahead[used[0]]),
        report=(summary, *notes.report),
        warnings=tuple(notes.warnings),
        lines=lines,
        skipped=skipped_rows(rows, probe, clock, used, times.seconds, readings.shown),
        other_times=other_times,
        is_unit_guessed=readings.is_unit_guessed,
        medium_probe="" if medium_column is None else file.table.title(medium_column),
    )


def _used_rows(file: _File, probe: int, temperature: Floats, notes: Notes) -> Ints:
    """Those with a time and a sound reading, oldest first."""
    rows, clock = file.rows, file.clocks[probe][0]
    seconds, time_cells = file.times[clock].seconds, rows.cells[clock]
    has_reading, has_time = ~np.isnan(temperature), ~np.isnan(seconds)
    of_this_run = np.ones(len(seconds), bool)
    if any(other[0] != clock for other in file.clocks):  # a longer run stands beside this one
        for row in np.flatnonzero(~has_reading & ~has_time).tolist():
            of_this_run[row] = bool(time_cells[row].strip() or rows.cells[probe][row].strip())
    account_for_gaps(rows, probe, temperature, np.flatnonzero(of_this_run), notes)
    if untimed := np.flatnonzero(has_reading & ~has_time).tolist():
        notes.skip(rows.lines[untimed].tolist(), "untimed", lost=True, cell=quoted(time_cells[untimed[0]]))
    used = np.flatnonzero(has_reading & has_time)
    if len(used) < 2:
        title = quoted(file.table.title(probe))
        raise notes.error(file.table.header, f"{title} has fewer than two readings with a time")
    if newest_first(seconds[used]):
        notes.report.append(say("reading.reversed"))
        return used[::-1]
    return used


def _medium(file: _File, column: int, probe_clock: int, used: Ints, unit: Unit, notes: Notes) -> Floats:
    """The medium's temperature at each of the probe's readings."""
    table, clock = file.table, file.clocks[column][0]
    if unit not in file.media:
        file.media[unit] = celsius(table, file.rows, column, file.units[column], notes, unit).sound
    readings = file.media[unit]
    medium, seconds = readings[used], file.times[clock].seconds
    known = np.flatnonzero(~np.isnan(readings) & ~np.isnan(seconds))
    if clock != probe_clock and known.size:
        known = known[np.argsort(seconds[known])]
        wanted = file.times[probe_clock].seconds[used]
        medium = np.interp(wanted, seconds[known], readings[known], left=np.nan, right=np.nan)
    missing, title = np.isnan(medium), mapped(quoted, table.title(column))
    if missing.all():
        raise notes.error(table.header, f"{title} has no readings; give {notes.option('medium_column')} another")
    if missing.any():
        line = file.rows.lines[used][missing][0]
        notes.warn(line, say_counted("reading.missing", int(missing.sum()), column=title))
    return medium
