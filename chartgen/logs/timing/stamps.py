"""Read dates and clock readings as numbers, and settle the order of day, month and year."""

import re
from collections import defaultdict
from datetime import datetime, timedelta

import numpy as np

from chartgen.errors import keyword, quoted
from chartgen.language import say
from chartgen.logs.notes import Notes
from chartgen.logs.text.packed import Cells, Ints, Mask, ShapeGroup
from chartgen.logs.text.patterns import LONGEST_CELL, is_afternoon, match_stamp, month_number
from chartgen.physics.arrays import Floats

HOUR = 3600.0  # s
DAY = 86400.0  # s
DATE_ORDERS = ("dmy", "mdy", "ymd")

_HOURS_AHEAD_OF_UTC = {
    **{"cet": 1, "cest": 2, "mez": 1, "eet": 2, "eest": 3, "bst": 1, "west": 1},
    **{"aest": 10, "aedt": 11, "nzst": 12, "nzdt": 13},
    **{"est": -5, "edt": -4, "cst": -6, "cdt": -5, "mst": -7, "mdt": -6, "pst": -8, "pdt": -7},
}
_FIRST_YEAR, _LAST_YEAR = 1900, 2199
# In days since 1970, for each month of those years and for the one after them.
_MONTH_STARTS = np.arange(f"{_FIRST_YEAR}-01", f"{_LAST_YEAR + 1}-02", dtype="M8[M]").astype("M8[D]").astype(np.int64)
_SAME_STEP = 1e-3  # s


def moment(seconds: float) -> datetime:
    """Return the date and time that lies so many seconds after the start of 1970."""
    return datetime(1970, 1, 1) + timedelta(seconds=float(seconds))


class _Fields:
    """The fields of the timestamps of one shape, by the names of the groups in `patterns`."""

    def __init__(self, group: ShapeGroup, match: re.Match[str]) -> None:
        self._group = group
        self.match = match
        self.text = defaultdict(str, match.groupdict(""))  # of the shape; empty for a field that it lacks

    def number(self, name: str) -> Ints:
        """Return the field's value in each row, which is 0 if the shape lacks the field."""
        places = range(*self.match.span(name)) if self.text[name] else ()
        return self._group.whole_number(places)


class Stamps:
    """The fields of a column of timestamps. Each array has an item for each row."""

    def __init__(self, cells: Cells) -> None:
        count = len(cells)
        self.date_fields = np.zeros((3, count), np.int16)  # in the order of the file; a named month is the second
        self.clock = np.full(count, np.nan)  # s since midnight, with 12:34 read as hours and minutes
        self.zone = np.zeros(count, np.int32)  # s ahead of UTC
        self.has_date = np.zeros(count, bool)
        self.has_year_first = np.zeros(count, bool)
        self.has_year_last = np.zeros(count, bool)
        self.has_month_name = np.zeros(count, bool)
        self.has_two_parts = np.zeros(count, bool)  # as in 12:34, and unlike 12:34:56
        # Whether any row has one:
        self.any_fraction = self.any_am_or_pm = self.any_zone = False
        for group in cells.by_shape(LONGEST_CELL):
            if match := match_stamp(group.shape):
                fields = _Fields(group, match)
                self._read_clock(fields, group.rows)
                self._read_zone(fields, group.rows)
                self._read_date(fields, group.rows)

    def _read_clock(self, fields: _Fields, rows: Ints) -> None:
        hour, minute, second = fields.number("hour"), fields.number("minute"), fields.number("second")
        half_of_day = fields.text["half_after"] or fields.text["half_before"]
        is_valid = (minute < 60) & (second <= 60)
        if half_of_day:
            is_valid &= hour <= 23
            noon_or_midnight = 12 if is_afternoon(half_of_day) else 0
            hour = np.where(hour > 12, hour, noon_or_midnight + hour % 12)
            self.any_am_or_pm = True
        elif fields.text["date1"]:  # without a date, the hours may be elapsed ones
            is_valid &= hour <= 24
        fraction = fields.number("fraction") / 10 ** len(fields.text["fraction"])
        if not fields.text["second"]:
            fraction *= 60  # it is a minute's
            self.has_two_parts[rows] = bool(fields.text["hour"])
        self.any_fraction |= bool(fields.text["fraction"])
        self.clock[rows] = np.where(is_valid, hour * 3600 + minute * 60 + second + fraction, np.nan)

    def _read_zone(self, fields: _Fields, rows: Ints) -> None:
        if sign := fields.text["sign"]:
            offset = fields.number("zone_hours") * 3600 + fields.number("zone_minutes") * 60
            self.zone[rows] = -offset if sign == "-" else offset
            self.any_zone = True
        elif name := fields.text["zone"]:
            self.zone[rows] = _HOURS_AHEAD_OF_UTC.get(name.lower(), 0) * 3600
            self.any_zone = True

    def _read_date(self, fields: _Fields, rows: Ints) -> None:
        if not fields.text["date1"]:
            return
        month_name = fields.text["month"]
        self.date_fields[0, rows] = fields.number("date1")
        self.date_fields[1, rows] = month_number(month_name) if month_name else fields.number("date2")
        self.date_fields[2, rows] = fields.number("date3")
        begins_with_the_month = bool(month_name) and fields.match.start("month") < fields.match.start("date1")
        self.has_date[rows] = True
        self.has_month_name[rows] = bool(month_name)
        self.has_year_first[rows] = len(fields.text["date1"]) == 4
        self.has_year_last[rows] = len(fields.text["date3"]) == 4 or begins_with_the_month

    def seconds(self, order: str, rows: Ints) -> Floats:
        """Return the seconds since 1970 in UTC, or NaN where the date does not exist.

        `order` applies only to the dates that do not show their own.
        """
        first, second, third = self.date_fields[:, rows].astype(np.int32)
        year_is_first = self.has_year_first[rows] | ((order == "ymd") & ~self.has_year_last[rows])
        month_is_first = (order == "mdy") & ~year_is_first & ~self.has_month_name[rows]
        year = np.where(year_is_first, first, third)
        year += np.select([year < 70, year < 100], [2000, 1900], 0)
        month = np.where(month_is_first, first, second)
        day = np.select([year_is_first, month_is_first], [third, second], first)

        month_index = np.clip((year - _FIRST_YEAR) * 12 + month - 1, 0, len(_MONTH_STARTS) - 2)
        exists = (year >= _FIRST_YEAR) & (year <= _LAST_YEAR) & (month >= 1) & (month <= 12)
        exists &= (day >= 1) & (day <= np.diff(_MONTH_STARTS)[month_index])
        midnight = (_MONTH_STARTS[month_index] + day - 1) * DAY
        return np.where(exists, midnight + self.clock[rows] - self.zone[rows], np.nan)


def dated_seconds(stamps: Stamps, rows: Ints, lines: Ints, cells: Cells, notes: Notes) -> Floats:
    """Return the seconds since 1970 of these rows, in the order of dates that was given or that leaves no jumps."""
    if notes.options.dates is not None:
        return _in_the_given_order(keyword(notes.options.dates), stamps, rows, lines, cells, notes)

    seconds = {order: stamps.seconds(order, rows) for order in _possible_orders(stamps, rows, cells)}
    fewest_lost = min(map(_count_lost, seconds.values()))
    steps = {
        order: np.diff(times[~np.isnan(times)]) for order, times in seconds.items() if _count_lost(times) == fewest_lost
    }
    best = min(steps, key=lambda order: round(float(np.abs(steps[order]).sum())))

    is_a_guess = False
    for order in steps:
        differs = np.abs(steps[order] - steps[best]) > _SAME_STEP
        if not differs.any():  # the elapsed times are the same, though the dates may not be
            is_a_guess |= not np.array_equal(seconds[order], seconds[best], equal_nan=True)
        elif not _steps_settle_the_order(steps[best], differs):
            row = rows[~np.isnan(seconds[best])][np.argmax(differs) + 1]
            remedy = notes.remedy("dates", *steps)
            raise notes.error(lines[row], say("unreadable.order_in_doubt", cell=quoted(cells[row]), remedy=remedy))
    if is_a_guess:
        notes.report.append(say("reading.date_order", order=best, option=notes.option("dates")))
    return seconds[best]


def _count_lost(seconds: Floats) -> int:
    return int(np.isnan(seconds).sum())


def _in_the_given_order(order: str, stamps: Stamps, rows: Ints, lines: Ints, cells: Cells, notes: Notes) -> Floats:
    seconds = stamps.seconds(order, rows)
    better_orders = [other for other in DATE_ORDERS if _count_lost(stamps.seconds(other, rows)) < _count_lost(seconds)]
    if better_orders:
        row = rows[np.argmax(np.isnan(seconds))]
        remedy = notes.remedy("dates", *better_orders)
        raise notes.error(lines[row], say("unreadable.no_date", cell=quoted(cells[row]), order=order, remedy=remedy))
    return seconds


def _possible_orders(stamps: Stamps, rows: Ints, cells: Cells) -> list[str]:
    """Return the orders that the dates may have, with the likeliest first, since that one wins a tie."""
    looks_american = "/" in cells[rows[0]] and stamps.any_am_or_pm
    orders = ["mdy", "dmy"] if looks_american else ["dmy", "mdy"]
    shows_its_year = stamps.has_year_first[rows] | stamps.has_year_last[rows]
    if not shows_its_year.all():
        orders.append("ymd")
    return orders


def _steps_settle_the_order(steps: Floats, differs: Mask) -> bool:
    """Tell whether the steps of the best order rule out a rival order, whose steps differ where `differs` is true.

    A step of hours against one of a month settles it. So does a break of one day in a log that is read more often than
    daily. Steps of days against steps of months do not.
    """
    contested = np.abs(steps[differs])
    if contested.min() < DAY:
        return True
    is_read_often = len(steps) > 2 and np.median(np.abs(steps)) < DAY
    return bool(is_read_often and contested.max() < 2 * DAY)
