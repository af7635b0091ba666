"""Numbers with only the digits that a prediction earns. Its h alone may be off by a quarter."""

from chartgen.markup import Markup
from chartgen.units.rounding import rounded, to_decimals

_MINUTE, _HOUR = 60, 3600
# Up to each time, the step to which it is rounded. No step is over a tenth of its time.
_STEPS = ((100, 1), (600, 10), (50 * _MINUTE, _MINUTE), (2.5 * _HOUR, 300), (5 * _HOUR, 900), (12 * _HOUR, 1800))


def rough_time(seconds: float, toward: int) -> float:
    """Rounded down for a `toward` of −1, and otherwise up.

    >>> rough_time(3 * 3600 + 20 * 60, 1) / 3600, rough_time(15.27 * 3600, -1) / 3600
    (3.5, 15.0)
    """
    if seconds < 10:
        return rounded(seconds, 2, toward=toward or 1)
    step = next((step for longest, step in _STEPS if seconds <= longest), _HOUR)
    return step * to_decimals(seconds / step, 0, toward or 1)


def rough_number(value: float, is_temperature: bool, toward: int) -> float:
    """Two digits. A temperature has whole degrees, or tenths if it is a limit.

    >>> rough_number(45.9, False, -1), rough_number(41.3, True, 0), rough_number(2.38, True, -1)
    (45.0, 41.0, 2.3)
    """
    return to_decimals(value, 1 if toward else 0, toward) if is_temperature else rounded(value, 2, toward=toward)


def by_the_clock(seconds: float, *, has_hours: bool = True) -> Markup:
    """For whole seconds.

    >>> by_the_clock(8100).split(), by_the_clock(8100, has_hours=False).split()
    (['2', 'h', '15', 'min'], ['135', 'min'])
    """
    minutes, rest = divmod(round(seconds), 60)
    hours, minutes = divmod(minutes, 60) if has_hours else (0, minutes)
    parts = [f"{count}\xa0{unit}" for count, unit in ((hours, "h"), (minutes, "min"), (rest, "s")) if count]
    return "\xa0".join(parts) or "0\xa0min"
