"""Equations that can only be solved together, by Newton's method from several starts.

SciPy's solvers take one system a call. Here every point of a chart and every start take each step at once.
"""

from collections.abc import Collection, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from chartgen.errors import InputError, listing
from chartgen.language import say
from chartgen.models.model import Formula, Together
from chartgen.models.own.declared import to_si
from chartgen.models.own.equations import Relation
from chartgen.models.variable import ANY_NUMBER, Variable
from chartgen.physics.arrays import Floats

_MOST_TOGETHER = 20  # equations
_START_SIZES = np.array([1, 1, 10, 0.1, 100, -1, 10, 1e3, 0.01, -10, 1e5, 1e-4])  # in an unknown's own unit
_STARTS = len(_START_SIZES)
_MOST_STEPS = 60
_MOST_HALVINGS = 12  # of a step that makes things worse
_SOLVED = 1e-10  # of the size of an equation's terms
_NUDGE = 1e-7  # of an unknown, to find the slopes
_LEAST_SHARE = 1e-3  # of the largest unknown or slope, which stands in for a size that is near zero
_SINGULAR = 1e7  # a condition number at which the equations say the same, within the error of the slopes


def together(
    relations: Mapping[Formula, Relation], formulas: Sequence[Formula], known: Collection[str]
) -> Together | None:
    """Return the way to solve the smallest set of equations that has just as many unknowns, if there is such a set."""
    unknowns = {formula: sorted(formula.relation.difference(known)) for formula in formulas if formula in relations}
    equation_for = _matching(unknowns)
    blocks = [_block_of(formula, unknowns, equation_for) for formula in equation_for.values()]
    solvable_blocks = [block for block in blocks if block]
    if not solvable_blocks:
        return None
    block = min(solvable_blocks, key=len)
    names: dict[str, int] = {}
    for formula in block:
        names |= relations[formula].equation.names
    sought = [name for name in names if name not in known]
    inputs = tuple(name for name in names if name in known)
    if len(block) > _MOST_TOGETHER:
        raise InputError(say("own.too_many_together", names=listing(sought[:3]), count=len(block), most=_MOST_TOGETHER))
    system = _System([relations[formula] for formula in block], sought, inputs)
    solutions = [Formula(name, partial(system.unknown, number), inputs) for number, name in enumerate(sought)]
    return Together(solutions, block)


def _matching(unknowns: Mapping[Formula, Sequence[str]]) -> dict[str, Formula]:
    """Give as many unknowns as possible an equation of their own, by the augmenting paths of Kuhn (1955)."""
    equation_for: dict[str, Formula] = {}

    def finds_an_unknown(formula: Formula, tried: set[str]) -> bool:
        free_ones_first = sorted(unknowns[formula], key=lambda name: name in equation_for)
        for name in free_ones_first:
            if name in tried:
                continue
            tried.add(name)
            if name not in equation_for or finds_an_unknown(equation_for[name], tried):
                equation_for[name] = formula
                return True
        return False

    for formula in unknowns:
        finds_an_unknown(formula, set())
    return equation_for


def _block_of(
    first: Formula, unknowns: Mapping[Formula, Sequence[str]], equation_for: Mapping[str, Formula]
) -> list[Formula]:
    """Return an equation and all those that it needs, or an empty list if one of their unknowns has no equation."""
    block = [first]
    for formula in block:  # the loop also reaches the formulas that it appends
        for name in unknowns[formula]:
            if name not in equation_for:
                return []
            if equation_for[name] not in block:
                block.append(equation_for[name])
    return block


class _Solved(NamedTuple):
    inputs: tuple[Any, ...]
    unknowns: Floats


class _System:
    """Equations with as many unknowns. In its arrays, a row is one start at one point of a chart."""

    def __init__(self, relations: Sequence[Relation], sought: Sequence[str], inputs: Sequence[str]) -> None:
        self._relations = relations
        self._sought = sought
        self._inputs = inputs
        self._variables = [relations[0].variables[name] for name in sought]
        self._last: _Solved | None = None

    def unknown(self, number: int, *inputs: Any) -> Floats:
        """Return one unknown. A plan asks for each in turn with the same inputs, so the last solution is kept."""
        solved = self._last
        if solved is None or any(old is not new for old, new in zip(solved.inputs, inputs, strict=True)):
            solved = _Solved(inputs, self._solve(inputs))
            self._last = solved
        return solved.unknowns[:, number]

    def _solve(self, inputs: Sequence[Any]) -> Floats:
        """Return the unknowns, with a row for each point."""
        known = np.column_stack(np.broadcast_arrays(*inputs)) if inputs else np.empty((1, 0))
        points = len(known)
        starts = np.column_stack([_starts(variable, seed) for seed, variable in enumerate(self._variables)])
        solutions = self._newton(np.tile(starts, (points, 1)), np.repeat(known, _STARTS, axis=0))
        return self._best_of(solutions.reshape(points, _STARTS, -1))

    def _best_of(self, solutions: Floats) -> Floats:
        """Choose for each point a valid solution: that with the fewest negative numbers, and then the smallest."""
        is_valid = np.ones(solutions.shape[:2], dtype=bool)
        for number, variable in enumerate(self._variables):
            is_valid &= (variable.bounds or ANY_NUMBER).hold(solutions[..., number])
        negatives = (solutions < 0).sum(axis=2)
        size_of_the_first = np.abs(solutions[..., 0])
        best = np.lexsort((size_of_the_first, negatives, ~is_valid))[:, 0]  # the last key counts most
        points = np.arange(len(solutions))
        return np.where(is_valid[points, best, None], solutions[points, best], np.nan)

    def _imbalances(self, unknowns: Floats, known: Floats) -> tuple[Floats, Floats]:
        """Return the misses and the sizes of their terms, with a column for each equation."""
        values = dict(zip(self._sought, unknowns.T, strict=True))
        values.update(zip(self._inputs, known.T, strict=True))
        imbalances = [relation.imbalance(values) for relation in self._relations]
        misses = np.column_stack([imbalance.difference for imbalance in imbalances])
        sizes = np.column_stack([imbalance.size for imbalance in imbalances])
        return misses, sizes

    def _slopes(self, unknowns: Floats, known: Floats, misses: Floats, nudges: Floats) -> Floats:
        """Return the change of each miss with a share of each unknown, indexed by row, equation and unknown."""
        slopes = []
        for direction in np.eye(unknowns.shape[1]):
            nudged_misses, _ = self._imbalances(unknowns + nudges * direction, known)
            slopes.append((nudged_misses - misses) / _NUDGE)
        return np.stack(slopes, axis=2)

    def _newton(self, unknowns: Floats, known: Floats) -> Floats:
        """Return the solution that each start leads to. It is NaN if there is none, or if it is not isolated."""
        solutions = np.full(unknowns.shape, np.nan)
        rows = np.arange(len(unknowns))
        for _ in range(_MOST_STEPS):
            misses, sizes = self._imbalances(unknowns, known)
            least_size = _LEAST_SHARE * np.abs(unknowns).max(axis=1, keepdims=True) + _NUDGE
            nudges = _NUDGE * np.maximum(np.abs(unknowns), least_size)
            slopes = self._slopes(unknowns, known, misses, nudges)
            scales = np.abs(slopes).max(axis=2)  # make the equations comparable
            slopes /= scales[..., None]

            is_sound = np.asarray(np.isfinite(slopes).all(axis=(1, 2)))
            is_sound[is_sound] = np.linalg.cond(slopes[is_sound]) < _SINGULAR
            tolerances = _SOLVED * np.maximum(sizes, _LEAST_SHARE * scales)
            is_solved = is_sound & (np.abs(misses) <= tolerances).all(axis=1)
            solutions[rows[is_solved]] = unknowns[is_solved]
            goes_on = is_sound & ~is_solved
            if not goes_on.any():
                break

            rows, unknowns, known, scales = rows[goes_on], unknowns[goes_on], known[goes_on], scales[goes_on]
            scaled_misses = misses[goes_on] / scales
            shares = -np.linalg.solve(slopes[goes_on], scaled_misses[..., None])[..., 0]
            step = shares * nudges[goes_on] / _NUDGE
            unknowns = self._damped_step(unknowns, step, known, scales, np.linalg.norm(scaled_misses, axis=1))
        return solutions

    def _damped_step(self, unknowns: Floats, step: Floats, known: Floats, scales: Floats, old_miss: Floats) -> Floats:
        """Halve each step until it lessens the miss, and return where it leads, or NaN if it never does."""
        reached = np.full(unknowns.shape, np.nan)
        rows = np.arange(len(unknowns))
        for halvings in range(_MOST_HALVINGS):
            tried = unknowns[rows] + step[rows] / 2**halvings
            misses, _ = self._imbalances(tried, known[rows])
            helps = np.linalg.norm(misses / scales[rows], axis=1) < old_miss[rows]
            reached[rows[helps]] = tried[helps]
            rows = rows[~helps]
            if not rows.size:
                break
        return reached


def _starts(variable: Variable, seed: int) -> Floats:
    """Return first guesses in SI: spread over a finite valid range, or else of many sizes in the declared unit."""
    bounds = variable.bounds or ANY_NUMBER
    shares = np.random.default_rng(seed).uniform(0.05, 0.95, _STARTS)
    if bounds.is_finite:
        return np.asarray(bounds.low + shares * (bounds.high - bounds.low))
    sizes = _START_SIZES * (0.5 + shares)
    starts = to_si(variable, sizes)
    inside_the_range = bounds.low + np.abs(sizes) if np.isfinite(bounds.low) else bounds.high - np.abs(sizes)
    return np.asarray(np.where(bounds.hold(starts), starts, inside_the_range))
