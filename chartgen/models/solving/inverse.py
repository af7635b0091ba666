"""Solve many equations in one unknown, with no starting guess: scan the valid range, then close in on each root.

The scan is two tables with a row for each equation: `x` holds the trial values in rising order, and `f` holds their
mismatches, which are the results less the target. SciPy's root finders need a bracket or a guess, and find one root.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from chartgen.models.variable import POSITIVE, Bounds
from chartgen.physics.arrays import Floats, Indices
from chartgen.physics.bracket import close_in

Response = Callable[[Floats, Indices], Floats]
"""Takes values of the unknown and the numbers of their equations, and returns the results. NaN stands for no result."""

_NOISE = 1e-14  # relative: a smaller mismatch has no sign
_ORDINARY_SIZES = Bounds(1e-14, 1e14, "()")  # beyond these, a result is lost to overflow and not to the model's limits
_ZOOM = np.linspace(0, 1, 9)  # where an interval is probed, as shares of its width
_ROUNDS_OF_MORE_TRIALS = 2
_ZOOMS_AT_A_TURN = 12
_ZOOMS_AT_AN_EDGE = 14
_LEFT_BY_A_JUMP = 1e-6  # of the change across a bracket: a root leaves a smaller mismatch
_LEFT_BY_ROUNDING = 1e-11  # of the target


def trials(bounds: Bounds) -> Floats:
    """Return values that span a valid range, so closely that a smooth response turns at most once between two."""
    if math.isinf(bounds.low):
        sizes = trials(POSITIVE)
        inner = np.concatenate([-sizes, [0], sizes])
    elif math.isfinite(bounds.high):
        near_an_end = np.array([1e-12, 1e-8, 1e-5, 1e-3, 1e-2])
        evenly_between = np.linspace(0, 1, 25)[1:-1]
        shares = np.concatenate([near_an_end, evenly_between, 1 - near_an_end])
        inner = bounds.low + (bounds.high - bounds.low) * shares
    else:
        tiny = [-100, -30, -20, *range(-14, -6)]
        usual = np.arange(-6, 5, 1 / 3)
        huge = [*range(5, 15), 20, 30, 100]
        inner = bounds.low + 10.0 ** np.concatenate([tiny, usual, huge])
    values = np.unique([bounds.low, *inner, bounds.high])
    return values[bounds.hold(values)]


def _trials_for_a_wave(bounds: Bounds) -> Floats:
    """Return trials close enough to see a root beside a pole: over a finite range, or else over the first turns."""
    if bounds.is_finite:
        more = np.linspace(bounds.low, bounds.high, 260)
    else:
        in_radians = np.linspace(0, 16, 160)
        in_degrees = np.linspace(16, 400, 100)
        more = max(bounds.low, 0) + np.append(in_radians, in_degrees)
    values = np.unique([*trials(bounds), *more])
    return values[bounds.hold(values)]


@dataclass(frozen=True)
class _Equations:
    """The equations response(x) = target, one for each target."""

    response: Response
    targets: Floats

    def mismatches(self, x: Floats, rows: Indices) -> Floats:
        """Return the mismatches of a table of trials for the equations numbered `rows`. Mere noise counts as zero."""
        results = self.response(x.ravel(), np.repeat(rows, x.shape[1])).reshape(x.shape)
        targets = self.targets[rows, None]
        return np.where(np.abs(results - targets) <= _NOISE * np.abs(targets), 0.0, results - targets)

    def roots_between(self, rows: Indices, a: Floats, b: Floats, fa: Floats, fb: Floats) -> Floats:
        """Close in on the roots between `a` and `b`, where the mismatches are `fa` and `fb`. NaN stands for a jump."""
        targets = self.targets[rows]

        def mismatch(x: Floats, which: Indices) -> Floats:
            return self.response(x, rows[which]) - targets[which]

        roots, remainders = close_in(mismatch, a, b, fa, fb)
        # A jump changes sign too, but leaves a mismatch behind.
        sizes = np.abs(targets)
        tolerance = _LEFT_BY_A_JUMP * np.fmin(np.abs(fa - fb), 1 + sizes) + _LEFT_BY_ROUNDING * sizes
        return np.where(np.abs(remainders) <= tolerance, roots, np.nan)


def solve(
    response: Response,
    targets: Floats,
    bounds: Bounds,
    branch: int,
    *,
    positive_first: bool = False,
    oscillates: bool = False,
) -> tuple[Floats, int]:
    """Return each equation's root number `branch`, counted from the smallest, and the most roots that any has.

    With `positive_first`, the negative roots come after the others, and count away from zero.
    """
    equations = _Equations(response, targets)
    x, f = _scan(equations, _trials_for_a_wave(bounds) if oscillates else trials(bounds))
    is_exact = _exact_roots(f, bounds)
    crosses_after = np.zeros_like(is_exact)  # whether the sign changes between a trial and the next
    crosses_after[:, :-1] = (np.sign(f[:, :-1]) * np.sign(f[:, 1:]) < 0) & np.isfinite(x[:, 1:])
    has_a_root = is_exact | crosses_after
    is_chosen = _branch_numbers(has_a_root, x, positive_first) == branch

    roots = np.full(targets.size, np.nan)
    rows, columns = np.nonzero(is_exact & is_chosen)
    roots[rows] = x[rows, columns]
    rows, columns = np.nonzero(crosses_after & is_chosen)
    before, after = (rows, columns), (rows, columns + 1)
    roots[rows] = equations.roots_between(rows, x[before], x[after], f[before], f[after])
    return roots, int(has_a_root.sum(axis=1).max(initial=1))


def _scan(equations: _Equations, first_trials: Floats) -> tuple[Floats, Floats]:
    """Return the tables `x` and `f`, with trials added and moved wherever a root might hide between two."""
    count = equations.targets.size
    x = np.tile(first_trials, (count, 1))
    f = equations.mismatches(x, np.arange(count))
    for _ in range(_ROUNDS_OF_MORE_TRIALS):
        x, f = _with_more_trials_at_edges(equations, x, f)
    _move_to_turns(equations, x, f)
    _move_to_edges(equations, x, f)
    _move_to_edges(equations, np.fliplr(x), np.fliplr(f))  # these are views, so the tables themselves change
    return x, f


def _branch_numbers(has_a_root: NDArray[np.bool_], x: Floats, positive_first: bool) -> Indices:
    """Number the roots of each row from 0. The number means nothing at a trial that has no root."""
    from_the_smallest: Indices = np.cumsum(has_a_root, axis=1) - 1
    if not positive_first:
        return from_the_smallest
    all_roots = has_a_root.sum(axis=1, keepdims=True)
    negative_roots = (has_a_root & (x < 0)).sum(axis=1, keepdims=True)
    from_the_largest = all_roots - 1 - from_the_smallest
    return np.asarray(np.where(x < 0, from_the_largest, from_the_smallest - negative_roots))


def _probes(start: Floats, end: Floats) -> Floats:
    """Return a row of evenly spaced values for each interval, both ends included."""
    return start[:, None] + np.outer(end - start, _ZOOM)


def _with_more_trials_at_edges(equations: _Equations, x: Floats, f: Floats) -> tuple[Floats, Floats]:
    """Add trials between each one that has a result and a neighbor that has none.

    A dip is seen only between two neighbors with results, so one that lies beside an edge would hide both its roots.
    """
    sizes = np.maximum(np.abs(x[:, :-1]), np.abs(x[:, 1:]))
    is_edge = (np.isnan(f[:, :-1]) != np.isnan(f[:, 1:])) & _ORDINARY_SIZES.hold(sizes)
    rows, columns = np.nonzero(is_edge)
    if not rows.size:
        return x, f
    probes = _probes(x[rows, columns], x[rows, columns + 1])[:, 1:-1]
    edge_numbers = (np.cumsum(is_edge, axis=1) - 1)[rows, columns]  # within each row
    most_edges = edge_numbers.max() + 1

    def widened(table: Floats, new_values: Floats) -> Floats:
        # An equation with fewer edges than another fills its spare places with its first trial.
        more = np.tile(table[:, 0, None, None], (1, most_edges, probes.shape[1]))
        more[rows, edge_numbers] = new_values
        return np.hstack([table, more.reshape(len(table), -1)])

    x = widened(x, probes)
    f = widened(f, equations.mismatches(probes, rows))
    order = np.argsort(x, axis=1)
    return np.take_along_axis(x, order, axis=1), np.take_along_axis(f, order, axis=1)


def _move_to_turns(equations: _Equations, x: Floats, f: Floats) -> None:
    """Move a trial at which the mismatch dips toward zero into that dip, where two roots can hide."""
    signs = np.sign(f[:, 1:-1])
    before, here, after = f[:, :-2] * signs, f[:, 1:-1] * signs, f[:, 2:] * signs
    is_a_dip = (here < before) & (here < after)
    may_reach_zero = here < before + after - 2 * here
    rows, inner_columns = np.nonzero(is_a_dip & may_reach_zero & np.isfinite(x[:, 2:] - x[:, :-2]))
    sign = signs[rows, inner_columns]
    columns = inner_columns + 1
    low, high = x[rows, columns - 1], x[rows, columns + 1]
    for _ in range(_ZOOMS_AT_A_TURN):
        if not rows.size:
            return
        probes = _probes(low, high)
        mismatches = equations.mismatches(probes, rows)
        heights = np.nan_to_num(mismatches * sign[:, None], nan=np.inf)
        deepest = heights[:, 1:-1].argmin(axis=1) + 1  # never an end of the interval
        each = np.arange(rows.size)
        x[rows, columns] = probes[each, deepest]
        f[rows, columns] = mismatches[each, deepest]
        is_open = f[rows, columns] * sign > 0  # the sign has not changed yet
        low = probes[each, deepest - 1][is_open]
        high = probes[each, deepest + 1][is_open]
        rows, columns, sign = rows[is_open], columns[is_open], sign[is_open]


def _move_to_edges(equations: _Equations, x: Floats, f: Floats) -> None:
    """Look for a root between the last trial with a result and the next one, which has none.

    Where the sign changes in between, that next trial is moved to just past the change.
    """
    distance = np.abs(f)
    is_receding = distance >= np.roll(distance, 1, axis=1)  # false after a trial with no result
    is_closing = ~is_receding & (distance > 0)
    rows, last_columns = np.nonzero(is_closing[:, :-1] & np.isnan(f[:, 1:]) & np.isfinite(np.diff(x, axis=1)))
    sign = np.sign(f[rows, last_columns])
    columns = last_columns + 1
    inside, outside = x[rows, last_columns], x[rows, columns]
    for _ in range(_ZOOMS_AT_AN_EDGE):
        if not rows.size:
            return
        probes = _probes(inside, outside)
        mismatches = equations.mismatches(probes, rows)
        keeps_its_sign = mismatches * sign[:, None] > 0
        first_change = np.maximum(keeps_its_sign.argmin(axis=1), 1)
        each = np.arange(rows.size)
        is_open = np.isnan(mismatches[each, first_change])  # the results end before the sign changes
        x[rows, columns] = np.where(is_open, x[rows, columns], probes[each, first_change])
        f[rows, columns] = mismatches[each, first_change]
        inside = probes[each, first_change - 1][is_open]
        outside = probes[each, first_change][is_open]
        rows, columns, sign = rows[is_open], columns[is_open], sign[is_open]


def _exact_roots(f: Floats, bounds: Bounds) -> NDArray[np.bool_]:
    """Mark the trials that hit the target. Of a run of hits, only the first is marked.

    A run that goes on to an end of the range is an asymptote lost in rounding, and no answer, unless that end is itself
    a valid value, such as time zero. Infinity answers only if it alone hits. If all trials hit, none is the answer.
    """
    is_hit = f == 0
    starts_a_run = is_hit.copy()
    starts_a_run[:, 1:] &= ~is_hit[:, :-1]
    is_no_miss = is_hit | np.isnan(f)
    reaches_the_bottom = np.logical_and.accumulate(is_no_miss, axis=1)
    reaches_the_top = np.fliplr(np.logical_and.accumulate(np.fliplr(is_no_miss), axis=1))
    is_a_root: NDArray[np.bool_] = starts_a_run & ~reaches_the_top
    if not bounds.includes_low:
        is_a_root &= ~reaches_the_bottom
    if bounds.includes_high and math.isinf(bounds.high):
        is_a_root[:, -1] = starts_a_run[:, -1]
    elif bounds.includes_high:
        is_a_root[:, -1] = is_hit[:, -1] & ~reaches_the_bottom[:, -1]
    return is_a_root
