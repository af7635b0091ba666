"""Sample curves until their chords stay within a tolerance on paper, and end them at the frame."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from chartgen.physics.arrays import Floats, Indices
from chartgen.physics.bracket import close_in
from chartgen.scene.scale import Scale

TOLERANCE_MM = 0.015  # at the probes; the promise is 0.05 mm everywhere
_FIRST_INTERVALS = 48
_NARROWEST = 1e-13
_JUMP_MM = 0.05
_ON_FRAME = 1e-9

# The columns of a table of points.
_CURVE, _ALONG, _ACROSS, _VALUE = range(4)


@dataclass(frozen=True)
class Sweep:
    """Curves that are functions of the variable on one axis. `answer(values, curves)` is NaN where there is none."""

    answer: Callable[[Floats, Indices], Floats]
    count: int
    along: Scale
    across: Scale
    size_mm: tuple[float, float]  # no less than the frame's, along and across

    def points(self, curves: Floats, shares: Floats) -> Floats:
        values = self.answer(self.along.value(shares), curves.astype(np.intp)) if shares.size else shares
        # Far outside the frame only the side matters.
        return np.column_stack([curves, shares, np.clip(self.across.share(values), -0.5, 1.5), values])


def sample(sweep: Sweep) -> list[list[Floats]]:
    """For each curve, its runs of (value along, value across) inside the frame. Every point is computed."""
    shares = np.union1d(np.linspace(0, 1, _FIRST_INTERVALS + 1).round(12), np.round(sweep.along.stops, 12))
    shares[np.searchsorted(shares, np.round(sweep.along.stops, 12))] = sweep.along.stops
    points = sweep.points(np.repeat(np.arange(sweep.count, dtype=float), shares.size), np.tile(shares, sweep.count))
    points = _in_order(np.concatenate([points, *_refinements(sweep, points)]))
    points = _in_order(np.concatenate([points, _crossings(sweep, points, 0), _crossings(sweep, points, 1)]))

    inside = np.abs(points[:, _ACROSS] - 0.5) <= 0.5 + _ON_FRAME
    joined = inside[:-1] & inside[1:] & (np.diff(points[:, _CURVE]) == 0)
    curves: list[list[Floats]] = [[] for _ in range(sweep.count)]
    edges = np.flatnonzero(np.diff(joined, prepend=False, append=False))
    for first, last in edges.reshape(-1, 2):
        run = points[first : last + 1]
        if np.hypot(*(np.ptp(run[:, [_ALONG, _ACROSS]], axis=0) * sweep.size_mm)) > _JUMP_MM:
            curves[int(run[0, _CURVE])].append(np.column_stack([sweep.along.value(run[:, _ALONG]), run[:, _VALUE]]))
    return curves


def _in_order(points: Floats) -> Floats:
    return points[np.lexsort((points[:, _ALONG], points[:, _CURVE]))]


def _neighbors(points: Floats) -> tuple[Floats, Floats]:
    same_curve = np.diff(points[:, _CURVE]) == 0
    return points[:-1][same_curve], points[1:][same_curve]


def _refinements(sweep: Sweep, points: Floats) -> list[Floats]:
    """Probe each interval at its thirds, since a midpoint can lie on the chord of an S-shaped stretch."""
    added = []
    left, right = _neighbors(points)
    while len(left):
        width = right[:, _ALONG] - left[:, _ALONG]
        shares = left[:, _ALONG] + np.outer([1 / 3, 2 / 3], width)
        probes = sweep.points(np.tile(left[:, _CURVE], 2), shares.ravel()).reshape(2, -1, 4)
        four = np.stack([left, *probes, right])
        rough = _is_rough(four[..., [_ALONG, _ACROSS]] * sweep.size_mm, four[..., _ACROSS])
        jumps = probes[0, rough & (width < _NARROWEST)]
        jumps[:, [_ACROSS, _VALUE]] = np.nan
        four = four[:, rough & (width >= _NARROWEST)]
        added += [jumps, *four[1:3]]
        left, right = four[:-1].reshape(-1, 4), four[1:].reshape(-1, 4)
        if len(left) > 3000 * sweep.count:  # only noise needs this many, and it would never end
            break
    return added


def _is_rough(mm: Floats, across: Floats) -> NDArray[np.bool_]:
    """Whether four points, the ends of an interval and its probes, show that its chord will not do."""
    chord, offsets = mm[3] - mm[0], mm[1:3] - mm[0]
    length = np.hypot(*chord.T)
    with np.errstate(invalid="ignore", divide="ignore"):
        foot = np.clip((offsets * chord).sum(axis=-1) / length**2, 0, 1)
    strays = np.linalg.norm(offsets - foot[..., None] * chord, axis=-1).max(axis=0) > TOLERANCE_MM
    longest_step = np.linalg.norm(np.diff(mm, axis=0), axis=-1).max(axis=0)
    may_jump = (longest_step > 0.9 * length) & (length > _JUMP_MM)
    missing = np.isnan(across)
    ends_here = missing.any(axis=0) & ~missing.all(axis=0)
    off_the_frame = ((across < -0.01) | missing).all(axis=0) | ((across > 1.01) | missing).all(axis=0)
    return np.asarray((strays | may_jump | ends_here) & ~off_the_frame)


def _crossings(sweep: Sweep, points: Floats, edge: int) -> Floats:
    """The points at which curves cross the frame's low (0) or high (1) edge."""
    left, right = _neighbors(points)
    before, after = left[:, _ACROSS] - edge, right[:, _ACROSS] - edge
    crosses = (before * after < 0) & (np.minimum(np.abs(before), np.abs(after)) > _ON_FRAME)
    curves = left[crosses, _CURVE]
    shares, miss = close_in(
        lambda at, which: sweep.points(curves[which], at)[:, _ACROSS] - edge,
        *(left[crosses, _ALONG], right[crosses, _ALONG], before[crosses], after[crosses]),
        rtol=1e-13,
    )
    value = sweep.across.high if edge else sweep.across.low
    found = np.column_stack([curves, shares, np.full_like(shares, edge), np.full_like(shares, value)])
    return found[np.abs(miss) < 1e-6]
