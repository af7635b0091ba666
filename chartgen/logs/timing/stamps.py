"""Dates and clock readings as numbers, and the order of day, month and year."""

from collections import defaultdict

import numpy as np
from numpy.typing import NDArray

from chartgen.errors import keyword, quoted
from chartgen.language import say
from chartgen.logs.notes import Notes
from chartgen.logs.text.cells import LONGEST, MONTHS, is_afternoon, match_stamp
from chartgen.logs.text.packed import Alike, Cells, Ints
from chartgen.physics.arrays import Floats

DAY = 86400.0
ORDERS = ("dmy", "mdy", "ymd")
_ZONES = {"cet": 1, "cest": 2, "mez": 1, "eet": 2, "eest": 3, "bst": 1, "west": 1, "aest": 10, "aedt": 11, "nzst": 12}
_ZONES |= {"nzdt": 13, "est": -5, "edt": -4, "cst": -6, "cdt": -5, "mst": -7, "mdt": -6, "pst": -8, "pdt": -7}


class Stamps:
    """The fields of a column of timestamps. A date's three stay in the order of the file."""

    def __init__(self, cells: Cells) -> None:
        count = len(cells)
        self.fields = np.zeros((3, count), np.int16)
        self.clock = np.full(count, np.nan)  # s since midnight, with 12:34 read as hours and minutes
        self.zone = np.zeros(count, np.int32)  # s ahead of UTC
        self.marked: dict[str, NDArray[np.bool_]] = defaultdict(lambda: np.zeros(count, bool))
        for alike in cells.by_shape(LONGEST):
            self._read(alike)

    def _read(self, alike: Alike) -> None:
        if not (found := match_stamp(alike.shape)):
            return
        rows = alike.rows
        has = defaultdict(str, found.groupdict(""))
        has["half"] = has["half"] or has["half_first"]

        def field(name: str) -> Ints:
            return alike.whole_number(range(*found.span(name)) if has[name] else ())

        hour, minute, second = field("h"), field("m"), field("s")
        sound = (minute < 60) & (second <= 60) & (hour <= (23 if has["half"] else 24 if has["a"] else 9999))
        if has["half"]:
            hour = np.where(hour > 12, hour, hour % 12 + 12 * is_afternoon(has["half"]))
        part = field("part") / 10 ** len(has["part"]) * (1 if has["s"] else 60)
        self.clock[rows] = np.where(sound, hour * 3600 + minute * 60 + second + part, np.nan)
        offset = (field("zh") * 3600 + field("zm") * 60) * (-1 if has["sign"] == "-" else 1)
        self.zone[rows] = offset if has["sign"] else _ZONES.get(has["name"].lower(), 0) * 3600
        if has["a"]:
            name = has["month"].lower()
            self.fields[0, rows], self.fields[2, rows] = field("a"), field("c")
            self.fields[1, rows] = MONTHS.get(name[:4], MONTHS.get(name[:3], 0)) if name else field("b")
        marks = {
            "date": has["a"],
            "year first": len(has["a"]) == 4,
            "year last": len(has["c"]) == 4 or (has["month"] and found.start("month") < found.start("a")),
            "month name": has["month"],
            "two parts": has["h"] and not has["s"],
            "fraction": has["part"],
            "am or pm": has["half"],
            "zone": has["sign"] or has["name"],
        }
        for mark in filter(marks.get, marks):
            self.marked[mark][rows] = True

    def seconds(self, order: str, rows: Ints) -> Floats:
        """Since 1970 in UTC; NaN where the date does not exist in that order."""
        a, b, c = self.fields[:, rows].astype(np.int32)
        year_first = self.marked["year first"][rows] | ((order == "ymd") & ~self.marked["year last"][rows])
        month_first = ~year_first & ~self.marked["month name"][rows] & (order == "mdy")
        year, month = np.where(year_first, a, c), np.where(month_first, a, b)
        day = np.where(year_first, c, np.where(month_first, b, a))
        year = np.where(year < 70, year + 2000, np.where(year < 100, year + 1900, year))
        starts = np.arange(-840, 2762).astype("M8[M]").astype("M8[D]").astype(np.int64)  # from 1900 to 2200
        index = np.clip((year - 1900) * 12 + month - 1, 0, len(starts) - 2)
        sound = (year >= 1900) & (year < 2200) & (month >= 1) & (month <= 12) & (day >= 1)
        sound &= day <= np.diff(starts)[index]
        return np.where(sound, (starts[index] + day - 1) * DAY + self.clock[rows] - self.zone[rows], np.nan)


def dated_seconds(stamps: Stamps, rows: Ints, lines: Ints, cells: Cells, notes: Notes) -> Floats:
    """In the order that was given, or else in the one that leaves the log without jumps."""
    if notes.options.dates is not None:
        seconds = stamps.seconds(order := keyword(notes.options.dates), rows)
        fits = [other for other in ORDERS if np.isnan(stamps.seconds(other, rows)).sum() < np.isnan(seconds).sum()]
        if fits:
            row = rows[np.argmax(np.isnan(seconds))]
            mend = notes.option("dates", *fits)
            raise notes.error(lines[row], f"{quoted(cells[row])} is no date in the order {order}; give {mend}")
        return seconds
    year_known = stamps.marked["year first"][rows] | stamps.marked["year last"][rows]
    orders = list(ORDERS[:2] if year_known.all() else ORDERS)
    if "/" in cells[rows[0]] and stamps.marked["am or pm"].any():
        orders[:2] = "mdy", "dmy"  # the likelier one first, for a tie
    readings = {order: stamps.seconds(order, rows) for order in orders}
    faults = {order: int(np.isnan(seconds).sum()) for order, seconds in readings.items()}
    steps = {o: np.diff(s[~np.isnan(s)]) for o, s in readings.items() if faults[o] == min(faults.values())}
    best = min(steps, key=lambda order: round(float(np.abs(steps[order]).sum())))
    rivals = [order for order in steps if not np.allclose(steps[order], steps[best], rtol=0, atol=1e-3)]
    for rival in rivals:
        differ = np.abs(steps[rival] - steps[best]) > 1e-3
        # A step of hours against one of a month settles it. Days against months do not.
        if np.abs(steps[best][differ]).min() >= DAY and np.median(np.abs(steps[best])) < DAY and len(steps[best]) > 2:
            if np.abs(steps[best][differ]).max() < 2 * DAY:
                continue
        elif np.abs(steps[best][differ]).min() < DAY:
            continue
        row = rows[~np.isnan(readings[best])][np.argmax(differ) + 1]
        mend = notes.option("dates", *steps)
        raise notes.error(lines[row], f"the order of day and month in {quoted(cells[row])} is in doubt; give {mend}")
    if any(not np.array_equal(readings[o], readings[best], equal_nan=True) for o in steps if o not in rivals):
        notes.report.append(say("reading.date_order", order=best, option=notes.option("dates")))
    return readings[best]
