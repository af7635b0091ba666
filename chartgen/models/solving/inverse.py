"""Solve many equations in one unknown, with no starting guess: scan the valid range, then close in on each root."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from chartgen.models.variable import Bounds
from chartgen.physics.arrays import Floats, Indices
from chartgen.physics.bracket import close_in

Response = Callable[[Floats, Indices], Floats]
"""Takes values of the unknown and the numbers of their equations. NaN stands for no result."""

_NOISE = 1e-14  # relative: a smaller mismatch has no sign
_ZOOM = np.linspace(0, 1, 9)
_ROUNDS_AT_EDGES = 2
_ORDINARY = (1e-14, 1e14)  # beyond these sizes, a result is lost to overflow and not to the model's own limits


def trials(bounds: Bounds) -> Floats:
    """Values that span a valid range, close enough together that a smooth response turns at most once between two."""
    if math.isinf(bounds.low):
        sizes = trials(Bounds(0, ends="()"))
        inner = np.concatenate([-sizes, [0], sizes])
    elif math.isfinite(bounds.high):
        near_an_end = np.array([1e-12, 1e-8, 1e-5, 1e-3, 1e-2])
        shares = np.concatenate([near_an_end, np.linspace(0, 1, 25)[1:-1], 1 - near_an_end[::-1]])
        inner = bounds.low + (bounds.high - bounds.low) * shares
    else:
        decades = [-100, -30, -20, *range(-14, -6), *np.arange(-6, 5, 1 / 3), *range(5, 15), 20, 30, 100]
        inner = bounds.low + 10.0 ** np.array(decades)
    values = np.unique([bounds.low, *inner, bounds.high])
    return values[bounds.hold(values)]


def _trials_for_a_wave(bounds: Bounds) -> Floats:
    """Close enough to see a root beside a pole: over a finite range, or else over the first turns."""
    is_finite = math.isfinite(bounds.high - bounds.low)
    first_turns = np.append(np.linspace(0, 16, 160), np.linspace(16, 400, 100))  # in radians, and in degrees
    more = np.linspace(bounds.low, bounds.high, 260) if is_finite else max(bounds.low, 0) + first_turns
    values = np.unique([*trials(bounds), *more])
    return values[bounds.hold(values)]


def solve(
    response: Response,
    targets: Floats,
    bounds: Bounds,
    branch: int,
    *,
    positive_first: bool = False,
    oscillates: bool = False,
) -> tuple[Floats, int]:
    """Each equation's root number `branch`, counted from the smallest, and the most roots that any equation has.

    With `positive_first`, the negative roots come after the others, and count away from zero.
    """

    def mismatch(x: Floats, which: Indices) -> Floats:
        f = response(x.ravel(), np.repeat(which, x.size // max(which.size, 1))).reshape(x.shape)
        target = targets[which].reshape(-1, *[1] * (x.ndim - 1))
        return np.where(np.abs(f - target) <= _NOISE * np.abs(target) * (x.ndim > 1), 0.0, f - target)

    x = np.tile(_trials_for_a_wave(bounds) if oscillates else trials(bounds), (targets.size, 1))
    f = mismatch(x, np.arange(targets.size))
    for _ in range(_ROUNDS_AT_EDGES):
        x, f = _with_more_trials_at_edges(mismatch, x, f)
    _move_to_turns(mismatch, x, f)
    _move_to_edges(mismatch, x, f)
    exact = _exact_roots(f, bounds)
    crossing = np.zeros_like(exact)
    crossing[:, :-1] = (np.sign(f[:, :-1]) * np.sign(f[:, 1:]) < 0) & np.isfinite(x[:, 1:])
    rank = np.cumsum(exact | crossing, axis=1)
    most_roots = int(rank[:, -1].max(initial=1))
    if positive_first:
        negative_roots = ((exact | crossing) & (x < 0)).sum(axis=1, keepdims=True)
        rank = np.where(x < 0, rank[:, -1:] + 1 - rank, rank - negative_roots)

    roots = np.full(targets.size, np.nan)
    rows, columns = np.nonzero(exact & (rank == branch + 1))
    roots[rows] = x[rows, columns]
    rows, columns = np.nonzero(crossing & (rank == branch + 1))
    fa, fb = f[rows, columns], f[rows, columns + 1]
    found, left = close_in(lambda at, i: mismatch(at, rows[i]), x[rows, columns], x[rows, columns + 1], fa, fb)
    # A jump changes sign too, but leaves a mismatch behind.
    size = np.abs(targets[rows])
    roots[rows] = np.where(np.abs(left) <= 1e-6 * np.fmin(np.abs(fa - fb), 1 + size) + 1e-11 * size, found, np.nan)
    return roots, most_roots


def _with_more_trials_at_edges(mismatch: Response, x: Floats, f: Floats) -> tuple[Floats, Floats]:
    """Add trials between each one that has a result and a neighbor that has none.

    A dip is seen only between two neighbors with results, so one that lies beside an edge would hide both its roots.
    """
    sizes = np.maximum(np.abs(x[:, :-1]), np.abs(x[:, 1:]))
    is_edge = (np.isnan(f[:, :-1]) != np.isnan(f[:, 1:])) & (sizes > _ORDINARY[0]) & (sizes < _ORDINARY[1])
    rows, columns = np.nonzero(is_edge)
    if not rows.size:
        return x, f
    low, high = x[rows, columns], x[rows, columns + 1]
    probes = low[:, None] + np.outer(high - low, _ZOOM[1:-1])

    # An equation with fewer edges than another fills its spare places with its first trial.
    shape = (len(x), is_edge.sum(axis=1).max(), probes.shape[1])
    more_x, more_f = (np.broadcast_to(table[:, :1, None], shape).copy() for table in (x, f))
    places = (np.cumsum(is_edge, axis=1) - 1)[rows, columns]
    more_x[rows, places], more_f[rows, places] = probes, mismatch(probes, rows)
    x, f = np.hstack([x, more_x.reshape(len(x), -1)]), np.hstack([f, more_f.reshape(len(x), -1)])
    order = np.argsort(x, axis=1)
    return np.take_along_axis(x, order, axis=1), np.take_along_axis(f, order, axis=1)


def _move_to_turns(mismatch: Response, x: Floats, f: Floats) -> None:
    """Two roots can hide between trials where the mismatch dips toward zero. Move such a trial into the dip."""
    sign = np.sign(f[:, 1:-1])
    before, here, after = f[:, :-2] * sign, f[:, 1:-1] * sign, f[:, 2:] * sign
    dips = (here < before) & (here < after) & (here < before + after - 2 * here) & np.isfinite(x[:, 2:] - x[:, :-2])
    rows, columns = np.nonzero(dips)
    low, high, side, columns = x[rows, columns], x[rows, columns + 2], sign[rows, columns], columns + 1
    for _ in range(12):
        if not rows.size:
            return
        probes = low[:, None] + np.outer(high - low, _ZOOM)
        found = mismatch(probes, rows)
        each, best = np.arange(rows.size), np.nan_to_num(found * side[:, None], nan=np.inf)[:, 1:-1].argmin(axis=1) + 1
        x[rows, columns], f[rows, columns] = probes[each, best], found[each, best]
        going = found[each, best] * side > 0
        low, high = probes[each, best - 1][going], probes[each, best + 1][going]
        rows, columns, side = rows[going], columns[going], side[going]


def _move_to_edges(mismatch: Response, x: Floats, f: Floats) -> None:
    """A root can hide between the last trial with a result and the first without. Move that one to the edge."""
    for way in (slice(None), slice(None, None, -1)):
        xs, fs = x[:, way], f[:, way]
        closing = ~(np.abs(fs[:, :-1]) >= np.abs(np.roll(fs, 1, axis=1)[:, :-1])) & (np.abs(fs[:, :-1]) > 0)
        rows, columns = np.nonzero(closing & np.isnan(fs[:, 1:]) & np.isfinite(np.diff(xs, axis=1)))
        near, far, side, columns = xs[rows, columns], xs[rows, columns + 1], np.sign(fs[rows, columns]), columns + 1
        for _ in range(14):
            if not rows.size:
                break
            probes = near[:, None] + np.outer(far - near, _ZOOM)
            found = mismatch(probes, rows)
            each, first = np.arange(rows.size), np.maximum((~(found * side[:, None] > 0)).argmax(axis=1), 1)
            going = np.isnan(found[each, first])
            xs[rows[~going], columns[~going]] = probes[each, first][~going]
            fs[rows[~going], columns[~going]] = found[each, first][~going]
            near, far = probes[each, first - 1][going], probes[each, first][going]
            rows, columns, side = rows[going], columns[going], side[going]


def _exact_roots(mismatch: Floats, bounds: Bounds) -> NDArray[np.bool_]:
    """Trials that hit the target.

    A run of hits that goes on to an end of the range is an asymptote lost in rounding, and no answer, unless that end
    is itself a valid value, such as time zero. Infinity answers only if it alone hits. If all hit, none is the answer.
    """
    hit = mismatch == 0
    starts_run = hit & ~np.pad(hit, ((0, 0), (1, 0)))[:, :-1]
    settled = hit | np.isnan(mismatch)
    to_the_top = np.logical_and.accumulate(settled[:, ::-1], axis=1)[:, ::-1]
    from_the_bottom = np.logical_and.accumulate(settled, axis=1)
    roots = starts_run & ~to_the_top & ~(from_the_bottom & (bounds.ends[0] == "("))
    if bounds.ends[1] == "]":
        roots[:, -1] = (starts_run if math.isinf(bounds.high) else hit & ~from_the_bottom)[:, -1]
    return np.asarray(roots)
