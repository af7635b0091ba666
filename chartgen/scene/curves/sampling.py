"""Sample curves until their chords stay within a tolerance on paper, and end them at the frame.

A share is a position in the frame, from 0 at its low edge to 1 at its high edge.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from chartgen.physics.arrays import Floats, Indices
from chartgen.physics.bracket import close_in
from chartgen.scene.scale import Scale

TOLERANCE_MM = 0.015  # at the probes; the promise is 0.05 mm everywhere
_FIRST_INTERVALS = 48
_MOST_OPEN_INTERVALS = 3000  # for each curve; only noise needs more, and it would never end
_NARROWEST = 1e-13  # of the frame; an interval that is still rough at this width holds a jump
_SMALLEST_VISIBLE_MM = 0.05
_SHARE_OF_A_JUMP = 0.9  # of a chord; one step of its three that is longer than this may be a jump
_ON_FRAME = 1e-9  # of the frame
_NEAR_FRAME = 0.01  # of the frame; a curve is not refined farther outside
_LARGEST_MISS_OF_A_CROSSING = 1e-6  # of the frame; with more, the curve has jumped over the edge

# The columns of a table of points: the curve's number, the two shares, and the answer in the axis's unit.
_CURVE, _ALONG, _ACROSS, _VALUE = range(4)
_COLUMNS = 4


@dataclass(frozen=True)
class Sweep:
    """Curves that are functions of the variable on one axis. `answer(values, curves)` is NaN where there is none."""

    answer: Callable[[Floats, Indices], Floats]
    count: int
    along: Scale
    across: Scale
    size_mm: tuple[float, float]  # no less than the frame's, along and across

    def points(self, curves: Floats, shares: Floats) -> Floats:
        """Compute a table of points, one for each pair of a curve's number and a share along the axis."""
        if not shares.size:
            return np.empty((0, _COLUMNS))
        values = self.answer(self.along.value(shares), curves.astype(np.intp))
        across = np.clip(self.across.share(values), -0.5, 1.5)  # far outside the frame only the side matters
        return np.column_stack([curves, shares, across, values])


def sample(sweep: Sweep) -> list[list[Floats]]:
    """Return each curve's runs of (value along, value across) inside the frame. Every point is computed."""
    shares = _first_shares(sweep.along)
    curves = np.arange(sweep.count, dtype=float)
    points = sweep.points(np.repeat(curves, shares.size), np.tile(shares, sweep.count))
    points = _in_order(np.concatenate([points, *_refinements(sweep, points)]))
    points = _in_order(np.concatenate([points, _crossings(sweep, points)]))
    return _runs_inside(sweep, points)


def true_runs(flags: NDArray[np.bool_]) -> Indices:
    """Return the start and the stop of each unbroken run of true flags, as a slice takes them.

    >>> true_runs(np.array([True, True, False, True])).tolist()
    [[0, 2], [3, 4]]
    """
    return np.flatnonzero(np.diff(flags, prepend=False, append=False)).reshape(-1, 2)


def _first_shares(scale: Scale) -> Floats:
    """Return evenly spaced shares, and exactly those of the scale's breaks. Rounding merges near twins."""
    rounded_stops = np.round(scale.stops, 12)
    shares = np.union1d(np.linspace(0, 1, _FIRST_INTERVALS + 1).round(12), rounded_stops)
    shares[np.searchsorted(shares, rounded_stops)] = scale.stops
    return shares


def _runs_inside(sweep: Sweep, points: Floats) -> list[list[Floats]]:
    is_inside = np.abs(points[:, _ACROSS] - 0.5) <= 0.5 + _ON_FRAME
    is_joined_to_next = is_inside[:-1] & is_inside[1:] & (np.diff(points[:, _CURVE]) == 0)
    curves: list[list[Floats]] = [[] for _ in range(sweep.count)]
    for first, last in true_runs(is_joined_to_next):
        run = points[first : last + 1]
        width_mm, height_mm = np.ptp(run[:, [_ALONG, _ACROSS]], axis=0) * sweep.size_mm
        if np.hypot(width_mm, height_mm) > _SMALLEST_VISIBLE_MM:
            curve = int(run[0, _CURVE])
            curves[curve].append(np.column_stack([sweep.along.value(run[:, _ALONG]), run[:, _VALUE]]))
    return curves


def _in_order(points: Floats) -> Floats:
    return points[np.lexsort((points[:, _ALONG], points[:, _CURVE]))]


def _intervals(points: Floats) -> tuple[Floats, Floats]:
    """Return the left and the right ends of the intervals between the neighboring points of each curve."""
    is_same_curve = np.diff(points[:, _CURVE]) == 0
    return points[:-1][is_same_curve], points[1:][is_same_curve]


def _refinements(sweep: Sweep, points: Floats) -> list[Floats]:
    """Return the further points that rough intervals need. A point with no answer is put into each jump.

    Each interval is probed at its thirds, since a midpoint can lie on the chord of an S-shaped stretch.
    """
    added = []
    left, right = _intervals(points)
    while len(left):
        width = right[:, _ALONG] - left[:, _ALONG]
        shares = left[:, _ALONG] + np.outer([1 / 3, 2 / 3], width)
        first, second = sweep.points(np.tile(left[:, _CURVE], 2), shares.ravel()).reshape(2, -1, _COLUMNS)
        is_rough = _is_rough(np.stack([left, first, second, right]), sweep.size_mm)

        jumps = first[is_rough & (width < _NARROWEST)]
        jumps[:, [_ACROSS, _VALUE]] = np.nan
        is_split = is_rough & (width >= _NARROWEST)
        first, second = first[is_split], second[is_split]
        added += [jumps, first, second]

        left = np.concatenate([left[is_split], first, second])
        right = np.concatenate([first, second, right[is_split]])
        if len(left) > _MOST_OPEN_INTERVALS * sweep.count:
            break
    return added


def _is_rough(points: Floats, size_mm: tuple[float, float]) -> NDArray[np.bool_]:
    """Tell for each interval whether its chord will not do. `points` has four tables: start, two probes and end."""
    on_paper = points[..., [_ALONG, _ACROSS]] * size_mm
    chord = on_paper[3] - on_paper[0]
    length = np.hypot(chord[:, 0], chord[:, 1])
    to_probes = on_paper[1:3] - on_paper[0]
    with np.errstate(invalid="ignore", divide="ignore"):
        nearest_share = np.clip((to_probes * chord).sum(axis=-1) / length**2, 0, 1)
    off_the_chord = np.linalg.norm(to_probes - nearest_share[..., None] * chord, axis=-1)
    strays = off_the_chord.max(axis=0) > TOLERANCE_MM

    longest_step = np.linalg.norm(np.diff(on_paper, axis=0), axis=-1).max(axis=0)
    may_jump = (longest_step > _SHARE_OF_A_JUMP * length) & (length > _SMALLEST_VISIBLE_MM)

    across = points[..., _ACROSS]
    is_missing = np.isnan(across)
    ends_here = is_missing.any(axis=0) & ~is_missing.all(axis=0)
    is_below = ((across < -_NEAR_FRAME) | is_missing).all(axis=0)
    is_above = ((across > 1 + _NEAR_FRAME) | is_missing).all(axis=0)
    return np.asarray((strays | may_jump | ends_here) & ~(is_below | is_above))


def _crossings(sweep: Sweep, points: Floats) -> Floats:
    """Return the points at which curves cross the frame's low or high edge."""
    left, right = _intervals(points)
    both_edges = np.array([[0.0], [1.0]])
    before, after = left[:, _ACROSS] - both_edges, right[:, _ACROSS] - both_edges  # by edge and interval
    crosses = (before * after < 0) & (np.minimum(np.abs(before), np.abs(after)) > _ON_FRAME)
    edges, intervals = np.nonzero(crosses)
    curves = left[intervals, _CURVE]

    def beyond_the_edge(shares: Floats, which: Indices) -> Floats:
        return sweep.points(curves[which], shares)[:, _ACROSS] - edges[which]

    starts, ends = left[intervals, _ALONG], right[intervals, _ALONG]
    shares, misses = close_in(beyond_the_edge, starts, ends, before[crosses], after[crosses], rtol=1e-13)
    values = np.where(edges == 1, sweep.across.high, sweep.across.low)
    return np.column_stack([curves, shares, edges, values])[np.abs(misses) < _LARGEST_MISS_OF_A_CROSSING]
