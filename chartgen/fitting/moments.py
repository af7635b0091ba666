"""Read `start`, `end` and `window`, each as an elapsed time or as a time on the logger's clock."""

import re
from datetime import datetime, timedelta

from chartgen.errors import InputError, quoted
from chartgen.fitting.wording import duration
from chartgen.logs.log import Log
from chartgen.units import parse_quantity

_CLOCK = re.compile(
    r"(?:(?P<date>\d{4}-\d\d-\d\d)[ T])?(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d))? ?(?P<half>[AP]M)?",
    re.IGNORECASE,
)


def read_moment(name: str, typed: object, log: Log, zero: float = 0.0) -> float:
    """Return a moment in s from time zero, which is `zero` s after the first reading."""
    text = " ".join(str(typed).split())
    if ":" not in text:
        try:
            return 0.0 if text == "0" else float(parse_quantity(text, "time"))
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
    if log.began is None:
        raise InputError(f'{name}: the log has no timestamps, so give an elapsed time such as "10 min"')
    began = log.began.replace(tzinfo=None)
    try:
        return (_on_the_clock(text, began, float(log.time[-1])) - began).total_seconds() - zero
    except ValueError:
        forms = '"10 min", "14:30", "2:30 PM" or "2024-05-31 14:30"'
        raise InputError(f"{name}: expected a time such as {forms}, found {quoted(typed)}") from None


def _on_the_clock(text: str, began: datetime, length: float) -> datetime:
    """Read a timestamp, or a time of day: the first such time in a log of `length` s, or else the nearest to it."""
    match = _CLOCK.fullmatch(text)
    if not match:
        raise ValueError(text)
    hour = int(match["hour"])
    if match["half"]:
        if not 1 <= hour <= 12:
            raise ValueError(text)
        hour %= 12
        if match["half"].upper() == "PM":
            hour += 12
    day = datetime.fromisoformat(match["date"]) if match["date"] else began
    moment = day.replace(hour=hour, minute=int(match["minute"]), second=int(match["second"] or 0), microsecond=0)
    if match["date"]:
        return moment

    def distance_from_the_log(candidate: datetime) -> float:
        elapsed = (candidate - began).total_seconds()
        return max(-elapsed, elapsed - length, 0)

    return min((moment + timedelta(days=days) for days in (-1, 0, 1)), key=distance_from_the_log)


def read_start(typed: object, log: Log, has_initial: bool) -> float:
    """Return time zero, in s after the first reading."""
    start = read_moment("start", typed, log)
    if not start < log.time[-1]:
        raise InputError(f"start must come before the log ends, {duration(log.time[-1])} after its first reading")
    if start < -log.time[-1]:
        raise InputError("start lies further before the first reading than the log is long")
    if start < 0 and not has_initial:
        raise InputError(f"start is {duration(-start)} before the first reading, so give the initial temperature too")
    return start


def read_end(typed: object, log: Log, start: float) -> float:
    """Return the end, in s after the first reading. An elapsed time counts from there too, and not from `start`."""
    end = read_moment("end", typed, log)
    if not end > max(start, 0):
        raise InputError("end must come after the first reading, and after start")
    return end


def read_window(typed: object, log: Log, zero: float) -> tuple[float, float]:
    """Return the first and the last time that is fitted, in s from time zero."""
    ends = re.split(r"\bto\b", str(typed), flags=re.IGNORECASE)
    if len(ends) != 2:
        raise InputError(f'window: expected two times such as "20 min to 2 h", found {quoted(typed)}')
    first, last = (read_moment("window", end, log, zero) for end in ends)
    if not 0 <= first < last:
        raise InputError("window must run from an earlier time to a later one, and not begin before time zero")
    return first, last
