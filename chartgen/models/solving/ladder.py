"""The inverse of a slow formula: try a few values in turn until the result passes its target, and close in there."""

from dataclasses import dataclass

import numpy as np

from chartgen.models.model import Ladder
from chartgen.models.solving.inverse import Response
from chartgen.models.variable import Bounds, Variable
from chartgen.physics.arrays import Floats, Indices
from chartgen.physics.bracket import close_in

# Relative mismatches:
_CLOSE, _CLOSE_FOR_A_DRAWING = 1e-7, 6e-5
_JUMP = 1e-3  # more than this is left only where the result jumps over its target
_SECANT_STEPS = 7
_HALVINGS_AT_AN_EDGE = 7
_STEPS_ON_A_SMOOTH_RESULT = 3  # after these, a value a little within a limit will do
_USUAL_POWER = 1.5  # of a positive unknown, with which a time grows
_NUDGE = 0.05  # the first step of an unknown that has no logarithm
_USUAL_SIZES = {"temperature": 20.0, "specific enthalpy": 1e5, "share": 0.02}  # of results that can be negative


@dataclass(frozen=True)
class Search:
    """One equation for each target.

    Where the result is a `limit`, the first rung is the safest. The answer is then the last value that keeps within
    the target, even if the result jumps there or has no value beyond.
    """

    response: Response
    targets: Floats
    ladder: Ladder
    bounds: Bounds
    result: Variable

    def roots(self, guesses: Floats | None = None) -> Floats:
        """A root near each guess, or else the first along the rungs. NaN where there is none."""
        roots = np.full(self.targets.size, np.nan) if guesses is None else self._near(guesses)
        rows = np.flatnonzero(np.isnan(roots) & ~np.isnan(self.targets))
        roots[rows] = self._along_the_rungs(rows, _CLOSE if guesses is None else _CLOSE_FOR_A_DRAWING)
        return roots

    @property
    def _scale(self) -> float:
        return _USUAL_SIZES.get(self.result.dimension, 1.0)

    def _mismatch(self, x: Floats, rows: Indices) -> Floats:
        found, targets = self.response(x, rows), self.targets[rows]
        is_positive = self.result.bounds is not None and self.result.bounds.low == 0
        miss = np.log(found / targets) if is_positive else (found - targets) / self._scale
        return np.where(np.isnan(miss), np.inf, miss) if self.result.limit else miss

    def _near(self, guesses: Floats) -> Floats:
        """By the secant method, in the logarithm of a positive unknown. NaN where that does not settle."""
        roots, is_positive = np.full(self.targets.size, np.nan), self.bounds.low == 0
        lowest, highest = min(self.ladder.rungs), max(self.ladder.rungs)
        rows = np.flatnonzero((guesses > lowest) & (guesses < highest))
        at = np.log(guesses[rows]) if is_positive else guesses[rows]
        longest_step = 0.7 if is_positive else 20.0
        before, miss_before = at, at
        for count in range(_SECANT_STEPS):
            if not rows.size:
                break
            x = np.exp(at) if is_positive else at
            miss = self._mismatch(x, rows) + _CLOSE_FOR_A_DRAWING * self.result.limit
            is_close = np.abs(miss) <= _CLOSE_FOR_A_DRAWING
            if self.result.limit and count >= _STEPS_ON_A_SMOOTH_RESULT:
                is_close |= (miss < 0) & (miss > -_JUMP)
            is_close &= (x >= lowest) & (x <= highest)
            roots[rows[is_close]] = x[is_close]
            if count:
                step = miss * (at - before) / (miss_before - miss)
            else:
                step = -np.sign(self.ladder.rungs[-1] - self.ladder.rungs[0]) * miss / _USUAL_POWER
                step = step if is_positive else np.full(rows.size, _NUDGE)
            going = ~is_close & np.isfinite(miss) & np.isfinite(step)
            if count and self.result.limit:  # the border that is sought has the safe values on the first rung's side
                going &= (miss - miss_before) * (at - before) * (self.ladder.rungs[-1] - self.ladder.rungs[0]) > 0
            rows, before, miss_before = rows[going], at[going], miss[going]
            at = before + np.clip(step[going], -longest_step, longest_step)
        return roots

    def _along_the_rungs(self, rows: Indices, close: float) -> Floats:
        rungs, is_limit = self.ladder.rungs, self.result.limit
        a, b, fa, fb, edges, roots = np.full((6, rows.size), np.nan)
        open_ = np.arange(rows.size)
        for rung in rungs:
            if not open_.size:
                break
            miss = self._mismatch(np.full(open_.size, rung, dtype=float), rows[open_])
            has_begun = ~np.isnan(a[open_])
            passed = miss > 0 if is_limit else (np.sign(miss) * np.sign(fa[open_]) <= 0) & (fa[open_] != 0)
            ends = passed & has_begun
            b[open_[ends]], fb[open_[ends]] = rung, miss[ends]
            within = ~passed & ~np.isnan(miss)
            a[open_[within]], fa[open_[within]] = rung, miss[within]
            edges[open_] = np.where(np.isnan(miss), np.where(np.isnan(edges[open_]), rung, edges[open_]), np.nan)
            if not is_limit:  # a rung such as water's 0 °C is the very start of the range that has results
                roots[open_[~has_begun & (np.abs(miss) <= close) & (rung != rungs[0])]] = rung
            open_ = open_[~(ends if self.ladder.may_start_beyond else passed)]
        # The root may lie between the last rung that has a result and the first that has none.
        beside_an_edge = open_[~np.isnan(edges[open_] + a[open_])]
        for _ in range(_HALVINGS_AT_AN_EDGE):
            if not (near := beside_an_edge[np.isnan(b[beside_an_edge])]).size:
                break
            middles = (a[near] + edges[near]) / 2
            miss = self._mismatch(middles, rows[near])
            passed, within = miss * fa[near] <= 0, miss * fa[near] > 0
            b[near[passed]], fb[near[passed]] = middles[passed], miss[passed]
            a[near[within]], fa[near[within]] = middles[within], miss[within]
            edges[near[np.isnan(miss)]] = middles[np.isnan(miss)]
        if is_limit and rungs[-1] == self.bounds.low:
            roots[open_] = a[open_]  # such as still air
        found = ~np.isnan(b)
        roots[found] = self._between(rows[found], a[found], b[found], fa[found], fb[found], close)
        return np.asarray(roots)

    def _between(self, rows: Indices, a: Floats, b: Floats, fa: Floats, fb: Floats, close: float) -> Floats:
        is_logarithmic, safe = (a > 0) & (b > 0), a.copy()

        def closing(at: Floats, which: Indices) -> Floats:
            x = np.where(is_logarithmic[which], np.exp(at), at)
            miss = self._mismatch(x, rows[which])
            safe[which] = np.where(miss <= 0, x, safe[which])
            miss = miss + close * self.result.limit  # so that what is close enough is on the safe side
            return np.where(np.abs(miss) <= close, 0.0, miss)

        low, high = (np.where(is_logarithmic, np.log(end), end) for end in (a, b))
        found, left = close_in(closing, low, high, fa, fb, rtol=close / 10)
        found = np.where(np.abs(left) < _JUMP, np.where(is_logarithmic, np.exp(found), found), np.nan)
        return safe if self.result.limit else found
