"""Choose round numbers for the values of a family, and the unit that they are given in."""

import math
from collections.abc import Iterator

import numpy as np

from chartgen.models.asking.display import Display
from chartgen.models.typical import Span
from chartgen.physics.arrays import Floats
from chartgen.units import Unit, parse_unit
from chartgen.units.quantities import exact_quantity
from chartgen.units.rounding import round_step, tidy

WIDE_RATIO = 30.0  # of a range's ends; from this on, its values go by equal ratios
_APART = 0.04  # of the frame, by which two curves must differ somewhere
_NOISE = 1e-9  # of a range
_LONGEST_IN_SECONDS = 180  # s
_LONGEST_IN_MINUTES = 4 * 3600  # s


def round_families(low: float, high: float, most: int) -> Iterator[list[float]]:
    """Yield lists of evenly spaced round values within a range, from the longest that will do to the shortest.

    >>> list(round_families(-40, -25, 5)), next(round_families(0.1, 100, 8))
    ([[-40.0, -35.0, -30.0, -25.0], [-40.0, -30.0]], [0.1, 0.3, 1.0, 3.0, 10.0, 30.0, 100.0])
    """
    is_wide = low > 0 and high >= WIDE_RATIO * low
    families = _by_equal_ratios(low, high) if is_wide else _by_equal_steps(low, high)
    return (family for family in families if 2 <= len(family) <= most)


def _by_equal_ratios(low: float, high: float) -> Iterator[list[float]]:
    """Yield three, two and one value in each decade, and then one in every second decade, every third, and so on."""
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    patterns: list[tuple[tuple[int, ...], int]] = [((1, 2, 5), 1), ((1, 3), 1), ((1,), 1)]
    patterns += [((1,), decades) for decades in range(2, len(powers))]
    least, greatest = low * (1 - _NOISE), high + _NOISE * (high - low)
    for digits, decades in patterns:
        values = [tidy(digit * 10.0**power) for power in powers[::decades] for digit in digits]
        yield [value for value in values if least <= value <= greatest]


def _by_equal_steps(low: float, high: float) -> Iterator[list[float]]:
    slack = _NOISE * (high - low)
    steps = {round_step((high - low) / parts) for parts in (0.7, 1, 2, 3, 5, 8)}
    for step in sorted(steps):
        first, last = math.ceil((low - slack) / step), math.floor((high + slack) / step)
        yield [tidy(step * count) for count in range(first, last + 1)]


def in_the_frame(shares: Floats) -> list[int]:
    """Return the numbers of the curves that show in the frame. `shares` of its height are by curve and step."""
    points_inside = np.count_nonzero(_is_inside(shares), axis=1)
    return [number for number, count in enumerate(points_inside) if count >= 2]


def told_apart(shares: Floats) -> list[int]:
    """Return the numbers of the curves that show in the frame and stand clear of those before them."""
    inside = np.where(_is_inside(shares), shares, np.nan)
    kept: list[int] = []
    for number in in_the_frame(shares):
        gaps = (np.abs(inside[number] - shares[other]) for other in kept)
        if all(np.isnan(gap).all() or np.nanmax(gap) >= _APART for gap in gaps):
            kept.append(number)
    return kept


def _is_inside(shares: Floats) -> np.ndarray:
    return np.abs(shares - 0.5) <= 0.5 + _NOISE


def unit_for(display: Display, name: str, span: Span) -> Unit:
    """Return the unit that the spec suggests for a variable. Where it has none for a time, one that suits the span."""
    variable = display.model.by_name[name]
    if variable.dimension != "time" or variable.unit or variable.usual or name in display.typed:
        return display.unit(name)
    _, longest = span
    if longest <= _LONGEST_IN_SECONDS:
        return parse_unit("s", "time")
    return parse_unit("min" if longest <= _LONGEST_IN_MINUTES else "h", "time")


def quantity(number: float, unit: Unit) -> float:
    """Return a number in SI, exactly as if it had been typed with this unit."""
    return exact_quantity([(number, unit)]) if unit.label else number
