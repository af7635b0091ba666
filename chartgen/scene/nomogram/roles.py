"""Decide which of a nomogram's scales are its inputs, which follow from those, and which of these is the answer.

A scale with no range is always computed. If the model needs more of them to be, the smallest set that works is taken.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from chartgen.errors import InputError, listing
from chartgen.language import say
from chartgen.models.model import Missing, Model
from chartgen.models.solving.evaluate import evaluate
from chartgen.models.solving.plan import Plan
from chartgen.models.solving.planning import make_plan
from chartgen.models.value import Value
from chartgen.spec.scales import NomogramScale

RUNS_AWAY = 30  # a result that spreads over this many times its own range is taken to have a pole
_TRIALS = 500  # points at which gaps and poles are sought
_MOST_CLIPPED = 4  # scales that have a range and yet follow from the others


class Roles(NamedTuple):
    inputs: list[str]  # in the spec's order
    computed: list[str]  # in the order of their computation, so the answer is last


class _Option(NamedTuple):
    computed: Sequence[str]
    plan: Plan


class _Cost(NamedTuple):
    """What speaks against an option, the weightiest first."""

    has_gaps_or_poles: bool
    inversions: int
    distance_from_the_middle: float  # of the spec's list, where an answer usually stands


class _Depth(NamedTuple):
    """What makes a computed variable come late, the weightiest first."""

    inputs_behind_it: int
    is_no_mere_working: bool  # as Fo is
    computed_behind_it: int
    place_in_the_spec: int


def roles_of(
    model: Model, given: Mapping[str, Value], scales: Sequence[NomogramScale], hints: Sequence[Sequence[str]]
) -> Roles:
    """Return the roles of the scales. Each hint names scales that the spec seems to mean as the computed ones."""
    names = [scale.var for scale in scales]
    unbounded = [scale.var for scale in scales if not scale.is_bounded]
    if len(unbounded) == len(scales):
        raise InputError(say("nomogram.no_ranges", names=listing(unbounded)))

    for hint in hints:
        if hint and set(unbounded) <= set(hint) and len(hint) < len(names):
            try:
                plan = _plan_for(model, given, scales, hint)
            except InputError:
                continue
            return _roles(model, names, _Option(hint, plan))

    errors = []
    for equally_large_sets in _computed_sets(scales, unbounded):
        options = []
        for computed in equally_large_sets:
            try:
                options.append(_Option(computed, _plan_for(model, given, scales, computed)))
            except InputError as error:
                errors.append(error)
        if len(options) > 1:
            options.sort(key=lambda option: _cost(option, given, scales))
        if options:
            return _roles(model, names, options[0])
    if len(unbounded) > 1 and isinstance(errors[0], Missing):
        raise InputError(say("nomogram.too_few_ranges", names=listing(unbounded), reason=errors[0]))
    raise errors[0]


def _computed_sets(scales: Sequence[NomogramScale], unbounded: list[str]) -> Iterator[list[list[str]]]:
    """Yield the sets of scales that may be the computed ones, in groups of growing size."""
    with_a_range = [scale.var for scale in scales if scale.range and not scale.values]
    if not unbounded and not with_a_range:
        raise InputError(say("nomogram.all_discrete"))
    if unbounded:
        yield [unbounded]
    fewest_inputs = min(2, len(scales) - 1)
    most_clipped = min(_MOST_CLIPPED, len(scales) - len(unbounded) - fewest_inputs)
    for count in range(1, most_clipped + 1):
        yield [[*unbounded, *clipped] for clipped in combinations(with_a_range, count)]


def _plan_for(
    model: Model, given: Mapping[str, Value], scales: Sequence[NomogramScale], computed: Sequence[str]
) -> Plan:
    """Raises InputError if the other scales do not settle these. A plan depends on words, but not on numbers."""
    inputs = {
        scale.var: scale.values[0].value if scale.has_words else 0.0 for scale in scales if scale.var not in computed
    }
    return make_plan(model, {**given, **inputs}, computed)


def _cost(option: _Option, given: Mapping[str, Value], scales: Sequence[NomogramScale]) -> _Cost:
    middle = (len(scales) - 1) / 2
    distance = sum(abs(index - middle) for index, scale in enumerate(scales) if scale.var in option.computed)
    return _Cost(_has_gaps_or_poles(option, given, scales), len(option.plan.inversions), distance)


def _has_gaps_or_poles(option: _Option, given: Mapping[str, Value], scales: Sequence[NomogramScale]) -> bool:
    """Try random inputs, and tell whether a result is missing or runs away. A slow model is not asked."""
    if option.plan.is_slow:
        return False
    random = np.random.default_rng(0)
    inputs: dict[str, Value | np.ndarray] = {}
    widths = {}
    for scale in scales:
        if scale.var in option.computed:
            widths[scale.var] = np.ptp(scale.span) if scale.span else math.inf
        elif scale.has_words:
            inputs[scale.var] = scale.values[0].value
        else:
            inputs[scale.var] = random.uniform(scale.span[0], scale.span[1], _TRIALS)
    outcome = evaluate(option.plan, {**given, **inputs})
    return not all(np.ptp(outcome.numbers(name)) < RUNS_AWAY * width for name, width in widths.items())


def _roles(model: Model, names: Sequence[str], option: _Option) -> Roles:
    inputs = [name for name in names if name not in option.computed]
    behind = {name: {name} for name in inputs}  # each variable, and all from which it follows
    for step in option.plan.steps:
        behind[step.output] = {step.output}.union(*(behind.get(name, ()) for name in step.inputs))

    def depth(name: str) -> _Depth:
        return _Depth(
            inputs_behind_it=len(behind[name].intersection(inputs)),
            is_no_mere_working=name not in model.workings,
            computed_behind_it=len(behind[name].intersection(option.computed)),
            place_in_the_spec=names.index(name),
        )

    return Roles(inputs, sorted(option.computed, key=depth))
