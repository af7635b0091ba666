"""The inverse of a slow rule: try a few values in turn until the result passes its target, and close in there."""

from collections.abc import Sequence

import numpy as np

from chartgen.models.inverse import Response
from chartgen.models.variable import Bounds, Variable
from chartgen.physics.arrays import Floats, Indices
from chartgen.physics.bracket import close_in

_CLOSE = 1e-8
_JUMP = 1e-4


def solve(response: Response, targets: Floats, rungs: Sequence[float], bounds: Bounds, result: Variable) -> Floats:
    """The first root along the rungs, or NaN.

    Where the result is a `limit`, the first rung is the safest. The answer is then the last value that keeps within
    the target, even if the result jumps there or has no value beyond.
    """
    relative = result.bounds is not None and result.bounds.low == 0

    def mismatch(x: Floats, which: Indices) -> Floats:
        found = response(x, which)
        miss = np.log(found / targets[which]) if relative else found - targets[which]
        return np.where(np.isnan(miss), np.inf, miss) if result.limit else miss

    a, b, fa, fb = np.full((4, targets.size), np.nan)
    rows = np.flatnonzero(~np.isnan(targets))
    for count, rung in enumerate(rungs):
        if not rows.size:
            break
        miss = mismatch(np.full(rows.size, rung, dtype=float), rows)
        passed = miss > 0 if result.limit else (np.sign(miss) * np.sign(fa[rows]) <= 0) & (fa[rows] != 0)
        b[rows[passed]], fb[rows[passed]] = (rung, miss[passed]) if count else (np.nan, np.nan)
        known = ~passed & ~np.isnan(miss)
        a[rows[known]], fa[rows[known]] = rung, miss[known]
        rows = rows[~passed]
    roots = np.full(targets.size, np.nan)
    if result.limit and rungs[-1] == bounds.low:
        roots[rows] = rungs[-1]  # such as still air

    rows = np.flatnonzero(~np.isnan(b))
    logarithmic = (a[rows] > 0) & (b[rows] > 0)
    safe = a[rows]

    def closing(at: Floats, which: Indices) -> Floats:
        x = np.where(logarithmic[which], np.exp(at), at)
        miss = mismatch(x, rows[which])
        safe[which] = np.where(miss <= 0, x, safe[which])
        miss = miss + _CLOSE * result.limit  # so that what is close enough is on the safe side
        return np.where(np.abs(miss) <= _CLOSE, 0.0, miss)

    low, high = (np.where(logarithmic, np.log(end[rows]), end[rows]) for end in (a, b))
    found, left = close_in(closing, low, high, fa[rows], fb[rows], rtol=1e-9)
    found = np.where(np.abs(left) < _JUMP, np.where(logarithmic, np.exp(found), found), np.nan)
    roots[rows] = safe if result.limit else found
    return roots
