"""Run a plan on arrays. This is the one inverse that serves every model."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from chartgen.models.bracket import close_in
from chartgen.models.model import Model, Rule
from chartgen.models.plan import Inversion, Plan
from chartgen.models.variable import Bounds, Value
from chartgen.physics.arrays import Floats, Indices

Values = dict[str, Floats | str]
Mismatch = Callable[[Floats, Indices], Floats]

_NOISE = 1e-14  # relative: a smaller mismatch has no sign


@dataclass(frozen=True)
class Outcome:
    """Every variable that the plan touched, with NaN where there is no answer."""

    values: Values
    answers: int  # the most values that the unknown could take at any one point

    def numbers(self, name: str) -> Floats:
        return np.asarray(self.values[name], dtype=float)


def evaluate(plan: Plan, given: Mapping[str, Value | Floats], branch: int = 0) -> Outcome:
    """Numbers broadcast to one flat array. Where several values answer, `branch` picks one, the smallest first."""
    inputs = {**plan.defaults, **given}
    size = math.prod(np.broadcast_shapes(*(np.shape(value) for value in inputs.values())))
    values: Values = {}
    for name, value in inputs.items():
        values[name] = value if isinstance(value, str) else _valid(plan.model, name, np.full(size, value, dtype=float))
    answers = 1
    with np.errstate(all="ignore"):
        for step in plan.steps:
            if isinstance(step, Rule):
                values[step.output] = _run(plan.model, [step], values)
            else:
                values[step.output], count = _invert(plan.model, step, values, size, branch if answers == 1 else 0)
                answers = max(answers, count)
    return Outcome(values, answers)


def reach(model: Model, inversion: Inversion, values: Values) -> Floats:
    """The target's values over the whole range of the unknown, at the first point of `values`."""
    trials = _trials(inversion)
    with np.errstate(all="ignore"):
        return _response(model, inversion, values, trials, np.zeros(trials.size, dtype=np.intp))


def _valid(model: Model, name: str, value: Floats) -> Floats:
    variable = model.by_name.get(name)
    return np.where(variable.bounds.hold(value), value, np.nan) if variable and variable.bounds else value


def _run(model: Model, rules: Iterable[Rule], values: Values) -> Floats:
    """The output of the last rule."""
    values = dict(values)
    for rule in rules:
        inputs = [values[name] for name in rule.inputs]
        values[rule.output] = result = _valid(model, rule.output, np.asarray(rule.function(*inputs), dtype=float))
    return result


def _response(model: Model, inversion: Inversion, values: Values, trials: Floats, which: Indices) -> Floats:
    chosen = {name: values[name] for name in inversion.inputs}
    chosen = {name: value if isinstance(value, str) else value[which] for name, value in chosen.items()}
    return np.broadcast_to(_run(model, inversion.chain, chosen | {inversion.output: trials}), trials.shape)


def _trials(inversion: Inversion) -> Floats:
    """Values that span the unknown's valid range, close enough together that each root has its own bracket."""
    bounds = inversion.unknown.bounds or Bounds()
    if math.isfinite(bounds.high):
        near_an_end = np.array([1e-12, 1e-8, 1e-5, 1e-3, 1e-2])
        shares = np.concatenate([near_an_end, np.linspace(0, 1, 25)[1:-1], 1 - near_an_end[::-1]])
        inner = bounds.low + (bounds.high - bounds.low) * shares
    else:
        decades = [-100, -30, -20, *range(-14, -4), *np.arange(-4, 4, 1 / 3), *range(4, 15), 20, 30, 100]
        inner = bounds.low + 10.0 ** np.array(decades)
    trials = np.unique([bounds.low, *inner, bounds.high])
    return trials[bounds.hold(trials)]


def _invert(model: Model, inversion: Inversion, values: Values, size: int, branch: int) -> tuple[Floats, int]:
    target = np.asarray(values[inversion.target], dtype=float)

    def mismatch(trials: Floats, which: Indices) -> Floats:
        return np.subtract(_response(model, inversion, values, trials, which), target[which])

    trials = _trials(inversion)
    x = np.tile(trials, (size, 1))
    f = mismatch(x.ravel(), np.repeat(np.arange(size), trials.size)).reshape(x.shape)
    f[np.abs(f) <= _NOISE * np.abs(target[:, None])] = 0
    exact = _exact_roots(f)
    crossing = np.zeros_like(exact)
    crossing[:, :-1] = np.sign(f[:, :-1]) * np.sign(f[:, 1:]) < 0
    rank = np.cumsum(exact | crossing, axis=1)

    roots = np.full(size, np.nan)
    rows, columns = np.nonzero(exact & (rank == branch + 1))
    roots[rows] = x[rows, columns]
    rows, columns = np.nonzero(crossing & (rank == branch + 1) & np.isfinite(np.roll(x, -1, axis=1)))
    fa, fb = f[rows, columns], f[rows, columns + 1]
    found, left = close_in(lambda at, i: mismatch(at, rows[i]), x[rows, columns], x[rows, columns + 1], fa, fb)
    # A jump changes sign too, but leaves a mismatch behind.
    scale = np.fmin(np.abs(fa) + np.abs(fb), 1 + np.abs(target[rows]))
    roots[rows] = np.where(np.abs(left) <= 1e-6 * scale + _NOISE * np.abs(target[rows]), found, np.nan)
    return roots, int(rank[:, -1].max(initial=1))


def _exact_roots(mismatch: Floats) -> NDArray[np.bool_]:
    """Trials that hit the target.

    A run of hits that goes on to the top of the range is an asymptote lost in rounding, and no answer. A run from
    the bottom counts once, at its start.
    """
    hit = mismatch == 0
    starts_run = hit & ~np.pad(hit, ((0, 0), (1, 0)))[:, :-1]
    settled = hit | np.isnan(mismatch)
    to_the_top = np.logical_and.accumulate(settled[:, ::-1], axis=1)[:, ::-1]
    to_the_top[:, -1] = False
    return np.asarray(starts_run & ~to_the_top)
