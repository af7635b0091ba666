"""The nights on which clocks are set forward or back somewhere. A log does not say where it was made."""

from calendar import FRIDAY, SUNDAY, THURSDAY
from datetime import date, timedelta
from typing import NamedTuple

from chartgen.logs.timing.stamps import HOUR


class _Night(NamedTuple):
    month: int
    earliest_day: int  # the change is on the first such weekday from this day on
    weekday: int
    first_hour: int  # the hours on the clock, from that day's midnight, in which the skipped or repeated one lies
    last_hour: int


_FORWARD = (
    _Night(3, 8, SUNDAY, 0, 3),  # North America and Cuba
    _Night(3, 23, FRIDAY, 2, 3),  # Israel
    _Night(3, 25, SUNDAY, -1, 4),  # Europe, Greenland and Lebanon
    _Night(4, 1, SUNDAY, 2, 3),  # Mexico until 2022
    _Night(4, 24, FRIDAY, 0, 1),  # Egypt
    _Night(9, 2, SUNDAY, 0, 1),  # Chile
    _Night(9, 24, SUNDAY, 2, 3),  # New Zealand
    _Night(10, 1, SUNDAY, 0, 3),  # Australia, and Paraguay until 2024
)
_BACK = (
    _Night(4, 1, SUNDAY, 2, 3),  # Australia and New Zealand
    _Night(4, 2, SUNDAY, -1, 0),  # Chile
    _Night(10, 25, SUNDAY, -1, 4),  # Europe, Greenland, Israel and Lebanon
    _Night(10, 25, THURSDAY, 23, 24),  # Egypt
    _Night(11, 1, SUNDAY, 0, 2),  # North America and Cuba
)


def change_windows(first_year: int, last_year: int, *, forward: bool) -> list[tuple[float, float]]:
    """Return the start and the end of each span in which clocks may change, in s since 1970 on the local clock."""
    windows = []
    for year in range(first_year, last_year + 1):
        for night in _FORWARD if forward else _BACK:
            day = date(year, night.month, night.earliest_day)
            day += timedelta(days=(night.weekday - day.weekday()) % 7)
            midnight = (day - date(1970, 1, 1)).total_seconds()
            windows.append((midnight + night.first_hour * HOUR, midnight + night.last_hour * HOUR))
    return windows
