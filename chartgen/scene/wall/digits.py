"""Numbers with only the digits that a prediction earns. Its h alone may be off by a quarter.

A `toward` is the way to round: −1 down, 1 up, or 0 if neither is safer.
"""

from chartgen.markup import Markup
from chartgen.units.rounding import rounded, to_decimals

MINUTE = 60  # s
HOUR = 3600  # s
SHORTEST_CLOCK_TIME = 10  # s; a shorter time has two digits instead

# Up to each time, the step to which it is rounded, in s. No step is over a tenth of its time.
_STEPS = {
    100: 1,
    10 * MINUTE: 10,
    50 * MINUTE: MINUTE,
    150 * MINUTE: 5 * MINUTE,
    5 * HOUR: 15 * MINUTE,
    12 * HOUR: 30 * MINUTE,
}


def rough_time(seconds: float, toward: int) -> float:
    """Round a time to a step that suits its length: down for a `toward` of −1, and otherwise up.

    >>> rough_time(3 * 3600 + 20 * 60, 1) / 3600, rough_time(15.27 * 3600, -1) / 3600
    (3.5, 15.0)
    """
    toward = toward or 1
    if seconds < SHORTEST_CLOCK_TIME:
        return rounded(seconds, 2, toward=toward)
    step = next((step for longest, step in _STEPS.items() if seconds <= longest), HOUR)
    return step * to_decimals(seconds / step, 0, toward)


def rough_number(value: float, is_temperature: bool, toward: int) -> float:
    """Round a number to two digits. A temperature gets whole degrees, or tenths if it is a limit.

    >>> rough_number(45.9, False, -1), rough_number(41.3, True, 0), rough_number(2.38, True, -1)
    (45.0, 41.0, 2.3)
    """
    if not is_temperature:
        return rounded(value, 2, toward=toward)
    return to_decimals(value, 1 if toward else 0, toward)


def by_the_clock(seconds: float, *, has_hours: bool = True) -> Markup:
    """Write a time in hours, minutes and whole seconds, without the parts that are zero.

    >>> by_the_clock(8100).split(), by_the_clock(8100, has_hours=False).split()
    (['2', 'h', '15', 'min'], ['135', 'min'])
    """
    minutes, whole_seconds = divmod(round(seconds), 60)
    hours = 0
    if has_hours:
        hours, minutes = divmod(minutes, 60)
    counts = {"h": hours, "min": minutes, "s": whole_seconds}
    return "\xa0".join(f"{count}\xa0{unit}" for unit, count in counts.items() if count) or "0\xa0min"
