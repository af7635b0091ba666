"""What is read from a log, and the options that settle what a file leaves open."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from datetime import datetime
from typing import Self

import numpy as np

from chartgen.errors import SeveralErrors
from chartgen.logs.text.packed import Ints, Mask
from chartgen.physics.arrays import Floats
from chartgen.units import Unit

_HOTTEST_FOOD = 105.0  # °C


@dataclass(frozen=True)
class Options:
    """The options as the user typed them. A column is a name, or a number that counts the file's columns from 1."""

    column: str | int | None = None
    medium_column: str | int | None = None
    unit: str | None = None  # of the temperatures
    time_unit: str | None = None  # of an elapsed time
    dates: str | None = None  # "dmy", "mdy" or "ymd"
    keywords: bool = False  # whether messages name Python's keywords instead of the flags
    clock_change: str | None = None  # "yes" or "no": whether the logger's clock followed summer time
    spelled: Mapping[str, str] = field(default_factory=dict)  # by option: how messages write it, with {} for a value
    every_probe: bool = False  # where no column is named, read all of the product's, and find the medium's
    is_of_the_medium: bool = False  # the column that is read is the medium's, from which a product is predicted


class NoProbe(SeveralErrors):
    """The file has the medium's readings, and none of the product."""


@dataclass(frozen=True, eq=False)
class Skipped:
    """The rows that should have held a reading and gave no sound one, oldest first. Each array has an item a row."""

    lines: Ints
    following: Ints  # the index of the next sound reading; after the last one, their count
    delay: Floats  # s after the previous sound reading, or negative before the first; NaN if the time is unreadable
    temperature: Floats  # °C that the row shows, as in "9.5*"; NaN if it shows none
    is_alarm: Mask  # whether its text says that it was too warm

    @classmethod
    def none(cls) -> Self:
        return cls(
            lines=np.zeros(0, np.int64),
            following=np.zeros(0, np.int64),
            delay=np.zeros(0),
            temperature=np.zeros(0),
            is_alarm=np.zeros(0, bool),
        )

    def only(self, rows: Mask) -> Self:
        """Keep the rows that the mask selects."""
        return type(self)(*(getattr(self, column.name)[rows] for column in fields(self)))


@dataclass(frozen=True, eq=False)
class OtherTimes:
    """The times that the readings have if the log's clock is read in another plausible way."""

    time: Floats  # in place of the log's own
    line: int
    supposing: str  # completes "if ..."
    remedy: str  # what settles it


@dataclass(frozen=True, eq=False)
class Log:
    """The sound readings of one probe, oldest first. Each array has an item for each reading."""

    name: str  # the file's
    probe: str  # the column's heading
    time: Floats  # s from the first reading; it never falls
    temperature: Floats  # °C
    medium: Floats | None  # °C, with NaN where that column has no reading
    unit: Unit  # in which the temperatures were logged
    began: datetime | None  # the first reading's timestamp, if there is one
    report: tuple[str, ...]  # the rows that were used, and those that were skipped and why
    warnings: tuple[str, ...] = ()
    lines: Ints | None = None  # of each reading in the file
    skipped: Skipped | None = None
    other_times: tuple[OtherTimes, ...] = ()
    is_unit_guessed: bool = False  # from a remark above the table, or from another column
    medium_probe: str = ""  # the heading of the medium's column
    against_a_pass: tuple[str, ...] = ()  # sentences that doubt which columns are the product's

    def time_from(self, zero: float) -> Floats:
        """Return the times counted from `zero`, which is in s after the first reading."""
        return self.time - zero if zero else self.time

    @property
    def may_be_celsius(self) -> bool:
        """Tell whether the unit °F is only a guess, while the numbers could be the °C of a warmer product."""
        is_guessed = self.is_unit_guessed and self.unit.label == "°F"
        return is_guessed and self.unit.from_si(float(self.temperature.max())) <= _HOTTEST_FOOD
