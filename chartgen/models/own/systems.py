"""Equations that can only be solved together, by Newton's method from several starts."""

import math
from collections.abc import Collection, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np

from chartgen.errors import InputError, listing
from chartgen.language import say
from chartgen.models.model import Formula, Together
from chartgen.models.own.equations import Relation
from chartgen.models.variable import ANY_NUMBER, Variable
from chartgen.physics.arrays import Floats

MOST_TOGETHER = 20
_STARTS, _STEPS, _HALVINGS = 12, 60, 12
_SOLVED = 1e-10  # of the size of an equation's terms
_NUDGE = 1e-7
_SINGULAR = 1e7  # a condition number at which the equations say the same, within the error of the slopes


def together(
    relations: Mapping[Formula, Relation], formulas: Sequence[Formula], known: Collection[str]
) -> Together | None:
    """For the smallest set of equations that has just as many unknowns."""
    unknowns = {formula: sorted(formula.relation.difference(known)) for formula in formulas if formula in relations}
    giving = _matched(unknowns)
    blocks = [block for formula in giving.values() if (block := _block_of(formula, unknowns, giving))]
    if not blocks:
        return None
    block = min(blocks, key=len)
    names = dict.fromkeys(name for formula in block for name in relations[formula].equation.names)
    sought, inputs = [name for name in names if name not in known], tuple(name for name in names if name in known)
    if len(block) > MOST_TOGETHER:
        raise InputError(say("own.too_many_together", names=listing(sought[:3]), count=len(block), most=MOST_TOGETHER))
    system = _System([relations[formula] for formula in block], sought, inputs)
    return Together([Formula(name, partial(system.unknown, n), inputs) for n, name in enumerate(sought)], block)


def _matched(unknowns: Mapping[Formula, Sequence[str]]) -> dict[str, Formula]:
    """For as many unknowns as can be, an equation of its own, by the augmenting paths of Kuhn (1955)."""
    giving: dict[str, Formula] = {}

    def finds_an_unknown(formula: Formula, tried: set[str]) -> bool:
        for name in sorted(unknowns[formula], key=giving.__contains__):
            if name not in tried:
                tried.add(name)
                if name not in giving or finds_an_unknown(giving[name], tried):
                    giving[name] = formula
                    return True
        return False

    for formula in unknowns:
        finds_an_unknown(formula, set())
    return giving


def _block_of(
    first: Formula, unknowns: Mapping[Formula, Sequence[str]], giving: Mapping[str, Formula]
) -> list[Formula]:
    """The equations that this one needs. None at all if one of their unknowns has no equation."""
    block = [first]
    for formula in block:  # it grows
        for name in unknowns[formula]:
            if name not in giving:
                return []
            if giving[name] not in block:
                block.append(giving[name])
    return block


class _System:
    def __init__(self, relations: Sequence[Relation], sought: Sequence[str], inputs: Sequence[str]) -> None:
        self._relations, self._sought, self._inputs = relations, sought, inputs
        self._variables = [relations[0].variables[name] for name in sought]
        self._last: tuple[tuple[Any, ...], Floats] | None = None

    def unknown(self, number: int, *inputs: Any) -> Floats:
        """The unknowns are asked for in turn, with the same inputs."""
        last = self._last
        if last is None or any(one is not other for one, other in zip(last[0], inputs, strict=True)):
            self._last = last = inputs, self._solve(inputs)
        return last[1][:, number]

    def _solve(self, inputs: Sequence[Any]) -> Floats:
        """By point and unknown. Of several solutions, that with fewest negative numbers, and then the smallest."""
        columns = np.broadcast_arrays(*map(np.atleast_1d, inputs), np.zeros(1))
        points = len(columns[-1])
        known = np.repeat(np.column_stack(columns), _STARTS, axis=0)[:, :-1]
        starts = np.column_stack([_starts(variable, seed) for seed, variable in enumerate(self._variables)])
        found = self._newton(np.tile(starts, (points, 1)), known).reshape(points, _STARTS, -1)
        is_valid = np.all([(v.bounds or ANY_NUMBER).hold(found[..., n]) for n, v in enumerate(self._variables)], axis=0)
        best = np.lexsort((np.abs(found[..., 0]), (found < 0).sum(axis=2), ~is_valid))[:, 0]
        rows = np.arange(points)
        return np.where(is_valid[rows, best, None], found[rows, best], np.nan)

    def _imbalances(self, unknowns: Floats, known: Floats) -> tuple[Floats, Floats]:
        """By point and equation, with their sizes."""
        values = dict(zip((*self._sought, *self._inputs), (*unknowns.T, *known.T), strict=True))
        differences, sizes = zip(*(relation.imbalance(values) for relation in self._relations), strict=True)
        return np.column_stack(differences), np.column_stack(sizes)

    def _newton(self, at: Floats, known: Floats) -> Floats:
        """NaN for the starts that lead to no solution, or to one that is not alone."""
        solved, rows = np.full(at.shape, np.nan), np.arange(len(at))
        for _ in range(_STEPS):
            misses, sizes = self._imbalances(at, known)
            nudges = _NUDGE * np.maximum(np.abs(at), 1e-3 * np.abs(at).max(axis=1, keepdims=True) + _NUDGE)
            shifted = (self._imbalances(at + nudges * unit, known)[0] for unit in np.eye(at.shape[1]))
            slopes = np.stack([(other - misses) / _NUDGE for other in shifted], axis=2)  # by a share of each unknown
            scales = np.abs(slopes).max(axis=2)
            slopes /= scales[..., None]
            is_sound = np.asarray(np.isfinite(slopes).all(axis=(1, 2)))
            is_sound[is_sound] = np.linalg.cond(slopes[is_sound]) < _SINGULAR
            is_solved = is_sound & (np.abs(misses) <= _SOLVED * np.maximum(sizes, 1e-3 * scales)).all(axis=1)
            solved[rows[is_solved]] = at[is_solved]
            going = is_sound & ~is_solved
            if not going.any():
                break
            rows, at, known, scales, misses = rows[going], at[going], known[going], scales[going], misses[going]
            step = -np.linalg.solve(slopes[going], (misses / scales)[..., None])[..., 0] * nudges[going] / _NUDGE
            at = self._as_far_as_helps(at, step, known, scales, np.linalg.norm(misses / scales, axis=1))
        return solved

    def _as_far_as_helps(self, at: Floats, step: Floats, known: Floats, scales: Floats, before: Floats) -> Floats:
        reached, rows = np.full(at.shape, np.nan), np.arange(len(at))
        for halving in range(_HALVINGS):
            tried = at[rows] + step[rows] / 2**halving
            helps = np.linalg.norm(self._imbalances(tried, known[rows])[0] / scales[rows], axis=1) < before[rows]
            reached[rows[helps]] = tried[helps]
            if not (rows := rows[~helps]).size:
                break
        return reached


def _starts(variable: Variable, seed: int) -> Floats:
    """Spread over its valid range, or else of many sizes in its own unit."""
    bounds, shares = variable.bounds or ANY_NUMBER, np.random.default_rng(seed).uniform(0.05, 0.95, _STARTS)
    if math.isfinite(bounds.high - bounds.low):
        return np.asarray(bounds.low + shares * (bounds.high - bounds.low))
    sizes = np.array([1, 1, 10, 0.1, 100, -1, 10, 1e3, 0.01, -10, 1e5, 1e-4]) * (0.5 + shares)
    starts = variable.unit.to_si(sizes) if variable.unit else sizes
    nearest_end = bounds.low + np.abs(sizes) if math.isfinite(bounds.low) else bounds.high - np.abs(sizes)
    return np.asarray(np.where(bounds.hold(starts), starts, nearest_end))
