"""Find how much of an axis some curves and points take up. Values are in SI, and steps are an array's last axis."""

import math
from collections.abc import Sequence

import numpy as np

from chartgen.models.typical import Span
from chartgen.physics.arrays import Floats
from chartgen.spec.axes import Axis

_RUNS_AWAY = 4.0  # times the spread of most of the points
_HEADROOM = 0.01  # of the range, for a peak between two points
# Of the top of a log scale: a curve that falls to the first is cut off at the second.
_DIES_AWAY = 1e-9
_DEEP_ENOUGH = 1e-3


def extent(answers: Floats, points: Sequence[float], *, log: bool) -> Span | None:
    """Return the span that holds the points and the curves, but for a part that runs away. None if there are none."""
    marked = np.array(points)
    if log:
        with np.errstate(all="ignore"):
            answers, marked = np.log(answers), np.log(marked)
    ends = marked[np.isfinite(marked)].tolist()
    if np.isfinite(answers).any():
        curves = np.where(np.isfinite(answers), answers, np.nan).reshape(-1, answers.shape[-1])
        ends += _extent_of_curves(curves)
    if not ends:
        return None
    return (math.exp(min(ends)), math.exp(max(ends))) if log else (min(ends), max(ends))


def _extent_of_curves(curves: Floats) -> Span:
    low, high = float(np.nanmin(curves)), float(np.nanmax(curves))
    bulks = [np.nanquantile(curve, [0.05, 0.95]) for curve in curves if not np.isnan(curve).all()]
    bulk_low, bulk_high = float(np.min(bulks)), float(np.max(bulks))
    reach = _RUNS_AWAY * (bulk_high - bulk_low) or math.inf
    if bulk_low - low >= reach:
        low = bulk_low
    if high - bulk_high >= reach:
        high = bulk_high
    headroom = _HEADROOM * (high - low)
    if _has_a_peak_at(-curves, -low):
        low -= headroom
    if _has_a_peak_at(curves, high):
        high += headroom
    return low, high


def _has_a_peak_at(curves: Floats, value: float) -> bool:
    before, point, after = curves[:, :-2], curves[:, 1:-1], curves[:, 2:]
    return bool(((point == value) & (point > before) & (point > after)).any())


def extent_on(axis: Axis, answers: Floats, points: Sequence[float]) -> Span | None:
    """Return the `extent` on the axis's own kind of scale. A log scale may lie below its origin."""
    if axis.scale != "log":
        return extent(answers, points, log=False)
    origin = _origin(axis)
    lies_below = axis.origin is not None and np.nansum(np.sign(answers - origin)) < 0
    side = -1 if lies_below else 1
    distances = extent(side * (answers - origin), [side * (point - origin) for point in points], log=True)
    if distances is None:
        return None
    nearest, farthest = distances
    if nearest < _DIES_AWAY * farthest:
        nearest = _DEEP_ENOUGH * farthest
    low, high = sorted((origin + side * nearest, origin + side * farthest))
    return low, high


def shares_of(axis: Axis, answers: Floats) -> Floats:
    """Return where the first branch of each curve lies on the axis, from 0 to 1. Without a range, the curves set it."""
    ends = np.array(axis.range or extent_on(axis, answers, []) or (0.0, 1.0))
    curves = answers[0]
    with np.errstate(all="ignore"):
        if axis.scale == "log":
            ends = np.log(np.abs(ends - _origin(axis)))
            curves = np.log(np.abs(curves - _origin(axis)))
        low, high = ends
        if low == high:
            return np.where(np.isfinite(curves), 0.5, np.nan)
        return np.asarray((curves - low) / (high - low))


def _origin(axis: Axis) -> float:
    """Return the value from which a log scale measures."""
    return axis.origin if axis.origin is not None else axis.typed_unit.offset
