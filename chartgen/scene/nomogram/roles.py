"""Which of a nomogram's scales are its inputs, which follow from those, and which of these is the answer."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from chartgen.errors import InputError, listing
from chartgen.language import say
from chartgen.models.model import Missing, Model
from chartgen.models.solving.evaluate import evaluate
from chartgen.models.solving.plan import Plan, make_plan
from chartgen.models.value import Value
from chartgen.spec.scales import NomogramScale

_TRIALS = 500
RUNS_AWAY = 30  # times the width of its own range
_MOST_CLIPPED = 4  # scales that have a range and yet follow from the others


class Roles(NamedTuple):
    inputs: list[str]  # in the spec's order
    computed: list[str]  # in the order of their computation, so the answer is last


def roles_of(
    model: Model, given: Mapping[str, Value], scales: Sequence[NomogramScale], hints: Sequence[Sequence[str]]
) -> Roles:
    """A scale with no range is computed. If more must be, they are those that the model gives most directly.

    Each of the `hints` names scales that the spec seems to mean as the computed ones.
    """
    names = [scale.var for scale in scales]
    free = [scale.var for scale in scales if not scale.is_bounded]
    if len(free) == len(scales):
        raise InputError(say("nomogram.no_ranges", names=listing(free)))
    errors: list[InputError] = []

    def plan_for(computed: Sequence[str]) -> Plan | None:
        inputs = {scale.var: _any_value(scale) for scale in scales if scale.var not in computed}
        try:
            return make_plan(model, {**given, **inputs}, computed)
        except InputError as error:
            errors.append(error)
            return None

    def cost(computed: Sequence[str], plan: Plan) -> tuple[bool, int, float]:
        from_the_middle = sum(abs(names.index(name) - (len(names) - 1) / 2) for name in computed)
        return _has_gaps_or_poles(plan, given, scales, computed), len(plan.inversions), from_the_middle

    meant = [[hint] for hint in hints if hint and set(free) <= set(hint) and len(hint) < len(names)]
    for choices in (*meant, *_choices(scales, free)):
        plans = [(computed, plan) for computed in choices if (plan := plan_for(computed))]
        if plans:
            computed, plan = plans[0] if len(plans) == 1 else min(plans, key=lambda option: cost(*option))
            inputs = [name for name in names if name not in computed]
            return Roles(inputs, _in_order(model, names, inputs, computed, plan))
    error = errors[len(meant)]
    if len(free) > 1 and isinstance(error, Missing):
        raise InputError(say("nomogram.too_few_ranges", names=listing(free), reason=error))
    raise error


def _any_value(scale: NomogramScale) -> object:
    return scale.values[0].value if scale.has_words else 0.0


def _choices(scales: Sequence[NomogramScale], free: list[str]) -> Iterator[list[Sequence[str]]]:
    """Sets of scales that may be the computed ones, in groups of growing size."""
    clipped = [scale.var for scale in scales if scale.range and not scale.values]
    fewest_inputs = min(2, len(scales) - 1)
    if free:
        yield [free]
    for more in range(1, min(_MOST_CLIPPED, len(scales) - len(free) - fewest_inputs) + 1):
        yield [[*free, *others] for others in combinations(clipped, more)]
    if not free and not clipped:
        raise InputError(say("nomogram.all_discrete"))


def _in_order(
    model: Model, names: Sequence[str], inputs: Sequence[str], computed: Sequence[str], plan: Plan
) -> list[str]:
    """The answer depends on the most inputs, and is no mere working such as Fo. Of several, it is the last listed."""
    sources = {name: {name} for name in inputs}
    for step in plan.steps:
        sources[step.output] = {step.output}.union(*(sources.get(name, ()) for name in step.inputs))

    def depth(name: str) -> tuple[int, bool, int, int]:
        own = sources[name]
        return len(own & set(inputs)), name not in model.workings, len(own & set(computed)), names.index(name)

    return sorted(computed, key=depth)


def _has_gaps_or_poles(
    plan: Plan, given: Mapping[str, Value], scales: Sequence[NomogramScale], computed: Sequence[str]
) -> bool:
    if plan.is_slow:
        return False
    random = np.random.default_rng(0)
    inputs = {
        scale.var: scale.values[0].value if scale.has_words else random.uniform(scale.span[0], scale.span[1], _TRIALS)
        for scale in scales
        if scale.var not in computed
    }
    outcome = evaluate(plan, {**given, **inputs})
    widths = {scale.var: np.ptp(scale.span) if scale.span else math.inf for scale in scales if scale.var in computed}
    return not all(np.ptp(outcome.numbers(name)) < RUNS_AWAY * width for name, width in widths.items())
