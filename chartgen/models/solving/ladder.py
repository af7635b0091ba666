"""The inverse of a slow formula: try a few values in turn until the result passes its target, and close in there."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from chartgen.models.model import Ladder
from chartgen.models.solving.inverse import Response
from chartgen.models.variable import Bounds, Variable
from chartgen.physics.arrays import Floats, Indices
from chartgen.physics.bracket import close_in

# Relative mismatches:
_TOLERANCE = 1e-7
_TOLERANCE_OF_A_DRAWING = 6e-5
_JUMP = 1e-3  # more than this is left only where the result jumps over its target

_SECANT_STEPS = 7
_STEPS_ON_A_SMOOTH_RESULT = 3  # after these, a value a little within a limit will do
_USUAL_POWER = 1.5  # of a positive unknown, with which a time grows
_LONGEST_LOGARITHMIC_STEP = 0.7  # about a factor of 2
_FIRST_LINEAR_STEP = 0.05  # in SI, of an unknown that has no logarithm
_LONGEST_LINEAR_STEP = 20.0
_HALVINGS_AT_AN_EDGE = 7
_USUAL_SIZES = {"temperature": 20.0, "specific enthalpy": 1e5, "share": 0.02}  # in SI, of results that can be negative


class _Brackets:
    """For each equation, the last value tried before its target is passed and the first after. NaN until found."""

    def __init__(self, count: int) -> None:
        self.before = np.full(count, np.nan)
        self.miss_before = np.full(count, np.nan)
        self.after = np.full(count, np.nan)
        self.miss_after = np.full(count, np.nan)
        self.edge = np.full(count, np.nan)  # the first value beyond `before` that has no result

    def set_before(self, which: Indices, values: Floats | float, misses: Floats) -> None:
        self.before[which] = values
        self.miss_before[which] = misses

    def set_after(self, which: Indices, values: Floats | float, misses: Floats) -> None:
        self.after[which] = values
        self.miss_after[which] = misses


@dataclass(frozen=True)
class Search:
    """Solves response(x) = target, with one equation for each target.

    Where the result is a `limit`, the first rung is the safest. The answer is then the last value that keeps within
    the target, even if the result jumps there or has no value beyond.
    """

    response: Response
    targets: Floats
    ladder: Ladder
    bounds: Bounds  # of the unknown
    result: Variable  # the variable whose values the targets are

    def roots(self, guesses: Floats | None = None) -> Floats:
        """Return a root near each guess, or else the first along the rungs. NaN where there is none."""
        if guesses is None:
            roots = np.full(self.targets.size, np.nan)
            tolerance = _TOLERANCE
        else:
            roots = self._roots_near(guesses)
            tolerance = _TOLERANCE_OF_A_DRAWING
        unsolved = np.flatnonzero(np.isnan(roots) & ~np.isnan(self.targets))
        roots[unsolved] = self._roots_along_the_rungs(unsolved, tolerance)
        return roots

    def _miss(self, x: Floats, rows: Indices) -> Floats:
        """Return how far the results lie above their targets, as shares. Under a limit, no result is a failure."""
        results, targets = self.response(x, rows), self.targets[rows]
        if self.result.bounds is not None and self.result.bounds.low == 0:
            miss = np.log(results / targets)
        else:
            miss = (results - targets) / _USUAL_SIZES.get(self.result.dimension, 1.0)
        return np.where(np.isnan(miss), np.inf, miss) if self.result.limit else miss

    def _safety_margin(self, tolerance: float) -> float:
        """Return what to add to a miss, so that a value within the tolerance is on the safe side of a limit."""
        return tolerance if self.result.limit else 0.0

    def _roots_near(self, guesses: Floats) -> Floats:
        """Follow each guess by the secant method, in the logarithm of a positive unknown. NaN where that fails."""
        rungs = self.ladder.rungs
        lowest, highest = min(rungs), max(rungs)
        direction = np.sign(rungs[-1] - rungs[0])
        is_logarithmic = self.bounds.low == 0
        longest_step = _LONGEST_LOGARITHMIC_STEP if is_logarithmic else _LONGEST_LINEAR_STEP

        roots = np.full(self.targets.size, np.nan)
        rows = np.flatnonzero((guesses > lowest) & (guesses < highest))
        position = np.log(guesses[rows]) if is_logarithmic else guesses[rows]
        last_position = last_miss = np.full(rows.size, np.nan)
        for steps_taken in range(_SECANT_STEPS):
            if not rows.size:
                break
            x = np.exp(position) if is_logarithmic else position
            miss = self._miss(x, rows) + self._safety_margin(_TOLERANCE_OF_A_DRAWING)
            is_solved = self._is_close_enough(miss, steps_taken) & (x >= lowest) & (x <= highest)
            roots[rows[is_solved]] = x[is_solved]

            if steps_taken:
                step = miss * (position - last_position) / (last_miss - miss)
            elif is_logarithmic:
                step = -direction * miss / _USUAL_POWER
            else:
                step = np.full(rows.size, _FIRST_LINEAR_STEP)
            goes_on = ~is_solved & np.isfinite(miss) & np.isfinite(step)
            if steps_taken and self.result.limit:  # the border that is sought has the safe values toward the first rung
                goes_on &= (miss - last_miss) * (position - last_position) * direction > 0
            rows, last_position, last_miss = rows[goes_on], position[goes_on], miss[goes_on]
            position = last_position + np.clip(step[goes_on], -longest_step, longest_step)
        return roots

    def _is_close_enough(self, miss: Floats, steps_taken: int) -> NDArray[np.bool_]:
        is_close = np.abs(miss) <= _TOLERANCE_OF_A_DRAWING
        if self.result.limit and steps_taken >= _STEPS_ON_A_SMOOTH_RESULT:
            is_close |= (miss < 0) & (miss > -_JUMP)
        return is_close

    def _roots_along_the_rungs(self, rows: Indices, tolerance: float) -> Floats:
        brackets = _Brackets(rows.size)
        roots = np.full(rows.size, np.nan)
        never_passed = self._climb(rows, brackets, roots, tolerance)
        self._look_before_edges(rows, brackets, never_passed)
        if self.result.limit and self.ladder.rungs[-1] == self.bounds.low:
            roots[never_passed] = brackets.before[never_passed]  # even the end of the range passes, as still air may
        bracketed = np.flatnonzero(~np.isnan(brackets.after))
        roots[bracketed] = self._roots_within(rows, brackets, bracketed, tolerance)
        return roots

    def _climb(self, rows: Indices, brackets: _Brackets, roots: Floats, tolerance: float) -> Indices:
        """Try the rungs in turn, and fill in `brackets` and any `roots` on a rung. Return the equations left over."""
        rungs = self.ladder.rungs
        climbing = np.arange(rows.size)
        for rung in rungs:
            if not climbing.size:
                break
            miss = self._miss(np.full(climbing.size, rung, dtype=float), rows[climbing])
            has_a_result = ~np.isnan(miss)
            has_begun = ~np.isnan(brackets.before[climbing])
            if self.result.limit:
                has_passed = miss > 0
            else:
                last_miss = brackets.miss_before[climbing]
                has_passed = (np.sign(miss) * np.sign(last_miss) <= 0) & (last_miss != 0)
                if rung != rungs[0]:  # a rung such as water's 0 °C is the very start of the range that has results
                    roots[climbing[~has_begun & (np.abs(miss) <= tolerance)]] = rung
            is_bracketed = has_passed & has_begun
            brackets.set_after(climbing[is_bracketed], rung, miss[is_bracketed])
            falls_short = has_a_result & ~has_passed
            brackets.set_before(climbing[falls_short], rung, miss[falls_short])
            is_a_new_edge = ~has_a_result & np.isnan(brackets.edge[climbing])
            brackets.edge[climbing[is_a_new_edge]] = rung
            brackets.edge[climbing[has_a_result]] = np.nan
            is_done = is_bracketed if self.ladder.may_start_beyond else has_passed
            climbing = climbing[~is_done]
        return climbing

    def _look_before_edges(self, rows: Indices, brackets: _Brackets, which: Indices) -> None:
        """Halve the gap between the last rung that has a result and the first that has none, where a root may lie."""
        which = which[~np.isnan(brackets.edge[which] + brackets.before[which])]
        for _ in range(_HALVINGS_AT_AN_EDGE):
            if not which.size:
                break
            middles = (brackets.before[which] + brackets.edge[which]) / 2
            miss = self._miss(middles, rows[which])
            has_passed = miss * brackets.miss_before[which] <= 0
            falls_short = miss * brackets.miss_before[which] > 0
            has_no_result = np.isnan(miss)
            brackets.set_after(which[has_passed], middles[has_passed], miss[has_passed])
            brackets.set_before(which[falls_short], middles[falls_short], miss[falls_short])
            brackets.edge[which[has_no_result]] = middles[has_no_result]
            which = which[~has_passed]

    def _roots_within(self, rows: Indices, brackets: _Brackets, which: Indices, tolerance: float) -> Floats:
        """Close in on the root in each bracket. Under a limit, return the last value tried that was within it."""
        rows = rows[which]
        before, after = brackets.before[which], brackets.after[which]
        is_logarithmic = (before > 0) & (after > 0)
        last_safe = before.copy()

        def miss_at(position: Floats, active: Indices) -> Floats:
            x = np.where(is_logarithmic[active], np.exp(position), position)
            miss = self._miss(x, rows[active])
            last_safe[active] = np.where(miss <= 0, x, last_safe[active])
            miss = miss + self._safety_margin(tolerance)
            return np.where(np.abs(miss) <= tolerance, 0.0, miss)

        positions, remainders = close_in(
            miss_at,
            np.where(is_logarithmic, np.log(before), before),
            np.where(is_logarithmic, np.log(after), after),
            brackets.miss_before[which],
            brackets.miss_after[which],
            rtol=tolerance / 10,
        )
        if self.result.limit:
            return last_safe
        roots = np.where(is_logarithmic, np.exp(positions), positions)
        return np.where(np.abs(remainders) < _JUMP, roots, np.nan)
