"""Choose round numbers: the values of a family, and a range that holds its curves."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from chartgen.models.asking.display import Display
from chartgen.models.typical import Span
from chartgen.physics.arrays import Floats
from chartgen.units import Unit, parse_unit
from chartgen.units.quantities import exact_quantity
from chartgen.units.rounding import round_step, tidy

DECADES = 30.0  # the ratio of a range's ends, from which its values go by equal ratios
_APART = 0.04  # of the frame, by which two curves must differ somewhere
_NEAR_ZERO = 0.35  # of the far end; a range that comes this near to zero starts there
_RUNS_AWAY = 4.0  # times the spread of most of the points
_HEADROOM = 0.01  # of the range, for a peak between two points


def round_families(low: float, high: float, most: int) -> Iterator[list[float]]:
    """Evenly spaced round values within a range, from the most that will do to the fewest.

    >>> list(round_families(-40, -25, 5)), next(round_families(0.1, 100, 8))
    ([[-40.0, -35.0, -30.0, -25.0], [-40.0, -30.0]], [0.1, 0.3, 1.0, 3.0, 10.0, 30.0, 100.0])
    """
    slack = 1e-9 * (high - low)
    if low > 0 and high >= DECADES * low:
        powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
        ladders = [
            [tidy(digit * 10.0**power) for power in powers for digit in digits] for digits in ((1, 2, 5), (1, 3), (1,))
        ]
        ladders += [ladders[-1][::every] for every in range(2, len(powers))]
        families = [[value for value in ladder if low * (1 - 1e-9) <= value <= high + slack] for ladder in ladders]
    else:
        steps = sorted({round_step((high - low) / count) for count in (0.7, 1, 2, 3, 5, 8)})
        counts = [range(math.ceil((low - slack) / step), math.floor((high + slack) / step) + 1) for step in steps]
        families = [[tidy(step * count) for count in own] for step, own in zip(steps, counts, strict=True)]
    return (family for family in families if 2 <= len(family) <= most)


def told_apart(shares: Floats) -> list[int]:
    """The curves that show in the frame and stand clear of those before them. `shares` are by curve and step."""
    kept: list[int] = []
    for number, curve in enumerate(np.where(np.abs(shares - 0.5) <= 0.5 + 1e-9, shares, np.nan)):
        gaps = (np.abs(curve - shares[other]) for other in kept)
        is_clear = all(np.isnan(gap).all() or np.nanmax(gap) >= _APART for gap in gaps)
        if np.count_nonzero(~np.isnan(curve)) >= 2 and is_clear:
            kept.append(number)
    return kept


def extent(answers: Floats, points: Sequence[float], *, log: bool) -> Span | None:
    """What a frame needs to hold some points and the curves, but for a part that runs away. Steps are the last axis."""
    with np.errstate(all="ignore"):
        curves, marked = (np.log(answers), np.log(points)) if log else (answers, np.array(points))
    ends, known = marked[np.isfinite(marked)].tolist(), np.isfinite(curves)
    if known.any():
        curves = np.where(known, curves, np.nan)
        low, high = float(np.nanmin(curves)), float(np.nanmax(curves))
        by_curve = curves.reshape(-1, curves.shape[-1])
        middles = [np.nanquantile(curve, [0.05, 0.95]) for curve in by_curve if not np.isnan(curve).all()]
        least, most = float(np.min(middles)), float(np.max(middles))
        reach = _RUNS_AWAY * (most - least) or math.inf
        low, high = (low if least - low < reach else least), (high if high - most < reach else most)
        inner = by_curve[:, 1:-1]
        for sign, end in ((-1, low), (1, high)):
            is_a_peak = (
                (inner == end) & (sign * (inner - by_curve[:, :-2]) > 0) & (sign * (inner - by_curve[:, 2:]) > 0)
            )
            ends.append(end + sign * _HEADROOM * (high - low) if is_a_peak.any() else end)
    if not ends:
        return None
    return (math.exp(min(ends)), math.exp(max(ends))) if log else (min(ends), max(ends))


def from_zero(low: float, high: float) -> Span:
    """
    >>> from_zero(3, 18), from_zero(12, 18)
    ((0.0, 18), (12, 18))
    """
    if 0 < low < _NEAR_ZERO * high:
        return 0.0, high
    return (low, 0.0) if _NEAR_ZERO * low < high < 0 else (low, high)


def unit_for(display: Display, name: str, span: Span) -> Unit:
    """The one that the spec suggests. A time takes one that suits its length."""
    variable = display.model.by_name[name]
    if variable.dimension != "time" or variable.unit or variable.usual or name in display.typed:
        return display.unit(name)
    return parse_unit("s" if span[1] <= 180 else "min" if span[1] <= 4 * 3600 else "h", "time")


def quantity(number: float, unit: Unit) -> float:
    """Just as if it had been typed."""
    return exact_quantity([(number, unit)]) if unit.label else number
