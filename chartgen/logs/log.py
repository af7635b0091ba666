"""What is read from a log, and the options that settle its doubts."""

from dataclasses import dataclass
from datetime import datetime

from chartgen.physics.arrays import Floats
from chartgen.units import Unit


@dataclass(frozen=True)
class Options:
    """As the user typed them. A column is a name, or a number that counts the file's columns from 1."""

    column: str | int | None = None
    medium_column: str | int | None = None
    unit: str | None = None  # of the temperatures
    time_unit: str | None = None  # of an elapsed time
    dates: str | None = None  # "dmy", "mdy" or "ymd"
    keywords: bool = False  # whether messages name Python's keywords instead of the flags


@dataclass(frozen=True, eq=False)
class Log:
    """A row for each reading of the chosen probe."""

    name: str  # the file's
    probe: str  # the column's heading
    time: Floats  # s from the first reading; it never falls
    temperature: Floats  # °C
    medium: Floats | None  # °C, with NaN where that column has no reading
    unit: Unit  # in which the temperatures were logged
    began: datetime | None  # the first reading's timestamp, if there is one
    report: tuple[str, ...]  # the rows that were used, and those that were skipped and why
    warnings: tuple[str, ...] = ()
