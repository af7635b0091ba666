"""The medium's temperature from a logger's file."""

import hashlib
import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from chartgen.errors import BadValues, InputError, error_at, quoted
from chartgen.language import say
from chartgen.models.compounds.keyed import read_label, read_parts
from chartgen.models.library.product.process.log_doubts import first_doubt
from chartgen.models.library.product.process.thinning import course_of
from chartgen.models.model import Values
from chartgen.models.value import Compound
from chartgen.simulation.process import Course
from chartgen.text_file import refuse_if_outside

_OPTIONS = ("unit", "time_unit", "dates", "clock_change")
# How the log reader's messages tell a user to set each option. They are format strings, with {} for the value.
_SPELLED = {"column": "medium_column={}"} | {key: "medium_log={{file: ..., " + key + ": {}}}" for key in _OPTIONS}


class Logged(NamedTuple):
    """What a log says about the medium."""

    course: Course
    first_doubt: float  # s; from here on the file could be read in another way, or has a hole
    doubtful_line: int
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class MediumLog(Compound):
    """A logger's file, which is read when it is first needed."""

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
    """A log that has been read already, so that its file is not opened again."""

    logged: Logged = field(kw_only=True)

    def read(self, column: str | None) -> Logged:
        return self.logged


def read_medium_log(typed: object) -> MediumLog:
    """Read the value of `medium_log`: a path, or a mapping with `file` and the options that settle its doubts."""
    if isinstance(typed, MediumLog):
        return typed
    if isinstance(typed, Mapping) or (isinstance(typed, str) and typed.lstrip().startswith("{")):
        stated = read_parts(typed, ("file", *_OPTIONS))
    else:
        stated = {"file": typed}
    file = stated.pop("file", None)
    if not isinstance(file, str | os.PathLike):
        raise InputError(say("log.not_a_file", found=quoted(file)))
    options = tuple((key, str(value)) for key, value in sorted(stated.items()))
    return MediumLog(Path(file), _digest_of(file), options)


def _digest_of(file: str | os.PathLike[str]) -> str:
    path = Path(file)
    refuse_if_outside(path)
    try:
        if not path.is_file():
            raise InputError(say("log.missing", file=quoted(file)))
        with path.open("rb") as opened:
            return hashlib.file_digest(opened, "sha256").hexdigest()
    except OSError as error:
        raise InputError(say("log.unreadable", file=quoted(file), reason=error.strerror)) from None


def read_column(typed: object) -> str:
    """Read the value of `medium_column`: a heading or a number."""
    return read_label("medium_column", str(typed) if isinstance(typed, int) else typed)


def logged_medium(values: Values) -> Logged:
    """Return what the log among the values says in the chosen column."""
    log: MediumLog = values["medium_log"]
    return log.read(values.get("medium_column"))


def log_warnings(values: Mapping[str, object]) -> tuple[str, ...]:
    """Return the warnings about rows of the medium's log that were skipped or mended."""
    log = values.get("medium_log")
    if not isinstance(log, MediumLog):
        return ()
    column = values.get("medium_column")
    return log.read(None if column is None else str(column)).warnings


@lru_cache(maxsize=8)
def _read(medium_log: MediumLog, column: str | None) -> Logged:
    # Most questions have no log, and so need not import the reader.
    from chartgen.logs.log import Options
    from chartgen.logs.read import read

    stated = dict(medium_log.options)
    options = Options(
        column=column,
        unit=stated.get("unit"),
        time_unit=stated.get("time_unit"),
        dates=stated.get("dates"),
        clock_change=stated.get("clock_change"),
        spelled=_SPELLED,
    )
    log = read(medium_log.path, options)
    doubt = first_doubt(log)
    return Logged(course_of(log.time, log.temperature), doubt.time, doubt.line, log.warnings)
