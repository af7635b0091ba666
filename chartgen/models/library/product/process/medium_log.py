"""The medium's temperature from a logger's file."""

import hashlib
import heapq
import math
import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from chartgen.errors import BadValues, InputError, error_at, quoted
from chartgen.language import say
from chartgen.models.compounds.keyed import read_label, read_parts
from chartgen.models.value import Compound
from chartgen.physics.arrays import Floats, Indices, extremes
from chartgen.simulation.process import Course
from chartgen.text_file import refuse_if_outside

if TYPE_CHECKING:
    from chartgen.logs.log import Log

_OPTIONS = ("unit", "time_unit", "dates", "clock_change")
_SPELLED = {"column": "medium_column={}"} | {key: f"medium_log={{{{file: ..., {key}: {{}}}}}}" for key in _OPTIONS}
_TOLERANCE = 0.05  # K, within which straight lines may stand in for the readings
_MOST_CORNERS, _MOST_RUNS = 600, 5000
_FLOOR = -40.0  # °C and °F, which many a broken sensor reads
_SUDDEN_FALL, _STUCK_READINGS = 5.0, 4  # K, and how often the reading then repeats
_SHORT_HOLE, _SHORT_HOLE_OF_ONE = 900.0, 2700.0  # s; the second is for a single lost reading


class Logged(NamedTuple):
    course: Course
    first_doubt: float  # s; from here on the file could be read in another way, or has a hole
    doubtful_line: int
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class MediumLog(Compound):
    path: Path
    digest: str  # of the contents, so that a changed file is read again and changes the fingerprint
    options: tuple[tuple[str, str], ...] = ()

    def __str__(self) -> str:
        return self.path.name

    def identity(self) -> object:
        return [self.digest, dict(self.options)]

    def read(self, column: str | None) -> Logged:
        try:
            return _read(self, column)
        except InputError as error:
            raise BadValues([error_at(("medium_log",), str(error))]) from None


@dataclass(frozen=True)
class ReadMediumLog(MediumLog):
    """One whose readings are at hand, so that its file is not read again."""

    logged: Logged = field(kw_only=True)

    def read(self, column: str | None) -> Logged:
        return self.logged


def read_medium_log(typed: object) -> MediumLog:
    """A path, or a mapping with `file` and the options that settle the file's doubts."""
    if isinstance(typed, MediumLog):
        return typed
    has_options = isinstance(typed, Mapping) or (isinstance(typed, str) and typed.lstrip().startswith("{"))
    stated = read_parts(typed, ("file", *_OPTIONS)) if has_options else {"file": typed}  # type: ignore[arg-type]
    file = stated.pop("file", None)
    if not isinstance(file, str | os.PathLike):
        raise InputError(say("log.not_a_file", found=quoted(file)))
    refuse_if_outside(Path(file))
    try:
        if not Path(file).is_file():
            raise InputError(say("log.missing", file=quoted(file)))
        with Path(file).open("rb") as opened:
            digest = hashlib.file_digest(opened, "sha256").hexdigest()
    except OSError as error:
        raise InputError(say("log.unreadable", file=quoted(file), reason=error.strerror)) from None
    return MediumLog(Path(file), digest, tuple((key, str(value)) for key, value in sorted(stated.items())))


def log_warnings(values: Mapping[str, object]) -> tuple[str, ...]:
    """Of the rows that were skipped or mended."""
    log, column = values.get("medium_log"), values.get("medium_column")
    return log.read(None if column is None else str(column)).warnings if isinstance(log, MediumLog) else ()


def read_column(typed: object) -> str:
    return read_label("medium_column", str(typed) if isinstance(typed, int) else typed)


@lru_cache(maxsize=8)
def _read(medium_log: MediumLog, column: str | None) -> Logged:
    from chartgen.logs.log import Options
    from chartgen.logs.read import read

    stated = dict(medium_log.options)
    unit, time_unit, dates, clock_change = (stated.get(key) for key in _OPTIONS)
    options = Options(column, None, unit, time_unit, dates, clock_change=clock_change, spelled=_SPELLED)
    log = read(medium_log.path, options)
    return Logged(course_of(log.time, log.temperature), *first_doubt(log), log.warnings)


def first_doubt(log: "Log", start: float = 0.0) -> tuple[float, int]:
    """The time and the line from which the log could hide a warmer medium or a longer time, after `start`.

    That is at a hole, a flagged or stuck reading or a doubtful clock; or throughout, if its °F might be °C.
    """
    if log.lines is None:
        return math.inf, 0
    if log.may_be_celsius:
        return start, int(log.lines[0])
    steps = np.diff(log.time)
    usual = float(np.median(steps))
    is_even = len(steps) >= 8 and np.mean(np.abs(steps - usual) <= 0.1 * usual) >= 0.8
    is_doubtful = is_even & (steps > max(2.5 * usual, _SHORT_HOLE))
    if log.skipped is not None:
        step = np.clip(log.skipped.following - 1, 0, len(steps) - 1)
        is_flagged = log.skipped.is_alarm | ~np.isnan(log.skipped.temperature)
        is_alone = np.bincount(step, minlength=len(steps))[step] == 1
        is_a_hole = steps[step] > np.where(is_alone, _SHORT_HOLE_OF_ONE, _SHORT_HOLE)
        is_doubtful[step[(is_flagged | is_a_hole) & (log.skipped.following < len(log.time))]] = True
        is_doubtful[0] |= not start and bool((log.skipped.delay[log.skipped.following == 0] < -_SHORT_HOLE).any())
    is_doubtful[_falls_to_a_stuck_reading(log.temperature)] = True
    for other in log.other_times:
        is_doubtful |= np.abs(np.diff(other.time) - steps) > 60
    is_doubtful &= log.time[1:] > start
    if not is_doubtful.any():
        return math.inf, 0
    first = int(is_doubtful.argmax())
    return max(float(log.time[first]), start), int(log.lines[first + 1])


def _falls_to_a_stuck_reading(temperature: Floats) -> Indices:
    """The steps after which a sensor repeats one cold value, as a broken one does."""
    changes = np.diff(temperature)
    falls = np.flatnonzero(changes[:-_STUCK_READINGS] < -_SUDDEN_FALL)
    stuck = falls[[not changes[fall + 1 : fall + 1 + _STUCK_READINGS].any() for fall in falls]] if falls.size else falls
    others = changes[~np.isin(temperature[1:], temperature[stuck + 1])]
    otherwise_wavers = np.count_nonzero(others) > max(len(others) / 2, _STUCK_READINGS)
    is_far_too_cold = (temperature[stuck + 1] <= _FLOOR) & (
        np.count_nonzero(temperature < _FLOOR / 2) < len(changes) / 2
    )
    return np.asarray(stuck[otherwise_wavers | is_far_too_cold])


def course_of(times: Floats, temperatures: Floats) -> Course:
    """Each reading costs the solver a step, so only the corners are kept (Douglas and Peucker, 1973)."""
    # Two readings at one time are a sudden change.
    times = times + 1e-9 * times[-1] * (np.arange(len(times)) - np.searchsorted(times, times))
    searched = extremes(temperatures, _MOST_RUNS)
    kept, is_exact = _corners(times[searched], temperatures[searched])
    corners = searched[kept]
    if is_exact and np.abs(np.interp(times, times[corners], temperatures[corners]) - temperatures).max() <= _TOLERANCE:
        return Course(times[corners], temperatures[corners])
    # The corners of a noisy or cycling log are its extremes. Weighted means around them keep the heat right.
    middles, spans = (times[1:] + times[:-1]) / 2, np.diff(times)
    line = np.searchsorted(times[corners], middles) - 1
    share = (middles - times[corners][line]) / np.diff(times[corners])[line]

    def around_each_corner(amounts: Floats) -> Floats:
        starts = np.bincount(line, amounts * (1 - share), len(corners))
        return np.asarray(starts + np.bincount(line + 1, amounts * share, len(corners)), dtype=float)

    means = around_each_corner(spans * (temperatures[1:] + temperatures[:-1]) / 2) / around_each_corner(spans)
    return Course(times[corners], means)


def _corners(times: Floats, temperatures: Floats) -> tuple[Indices, bool]:
    """The readings to keep, and whether the lines between them pass within the tolerance of all the others."""

    def worst_between(first: int, last: int) -> tuple[float, int, int, int]:
        on_the_line = np.interp(times[first:last], times[[first, last]], temperatures[[first, last]])
        misses = np.abs(temperatures[first:last] - on_the_line)
        return -float(misses.max()), first, first + int(misses.argmax()), last

    corners, lines = [0, len(times) - 1], [worst_between(0, len(times) - 1)]
    while -lines[0][0] > _TOLERANCE and len(corners) < _MOST_CORNERS:
        _, first, worst, last = heapq.heappop(lines)
        corners.append(worst)
        heapq.heappush(lines, worst_between(first, worst))
        heapq.heappush(lines, worst_between(worst, last))
    return np.sort(corners), -lines[0][0] <= _TOLERANCE
