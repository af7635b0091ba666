"""Say why a model has no answer."""

import math
from collections.abc import Mapping

import numpy as np

from chartgen.errors import InputError
from chartgen.models.asking.display import Display, typed_units
from chartgen.models.model import Ladder
from chartgen.models.solving import inverse
from chartgen.models.solving.evaluate import evaluate
from chartgen.models.solving.plan import Inversion, Plan, make_plan
from chartgen.models.value import Value, Word
from chartgen.models.variable import Bounds

_ENDLESS = 1e12  # a result this large comes only from the scan's outermost trials
_HOTTEST = 1e5  # °C: rounding in θ, times a hotter trial, would pass for an effect


def why_no_answer(plan: Plan, given: Mapping[str, Value], display: Display | None = None) -> str:
    model = plan.model
    display = display or Display(model, typed_units(model, given.items()))
    outcome = evaluate(plan, given)
    for name, value in given.items():
        if not isinstance(value, Word) and np.isnan(outcome.numbers(name)[0]):
            return f"{name} must be {model.by_name[name].allowed(display.unit(name))}"
    computed = {name: float(outcome.numbers(name)[0]) for name in plan.outputs}
    known = {**plan.defaults, **given, **{name: value for name, value in computed.items() if not math.isnan(value)}}
    if reason := model.explain(known, display.show):
        return reason
    lost = [name for name in plan.outputs if np.isnan(outcome.numbers(name)).any()]
    if not lost:
        return "the answer is infinite"
    for inversion in plan.inversions:
        if inversion.ladder and inversion.output in lost and model.by_name[inversion.target].limit:
            return _no_border(plan, inversion, inversion.ladder, {**plan.defaults, **given}, display)
    unknown = next((model.by_name[name] for name in lost if name in model.by_name), None)
    if unknown and unknown.bounds and (reason := _out_of_reach(plan, unknown.name, unknown.bounds, given, display)):
        return reason
    name = unknown.name if unknown else lost[0]
    if any(inversion.output == name for inversion in plan.inversions):
        return f"no {name} fits the other values"
    if model.own:
        return f"the model gives no single {name} for these values"
    return f"the {model.name} model gives no {name} for these values"


def _no_border(plan: Plan, inversion: Inversion, ladder: Ladder, given: Mapping[str, Value], display: Display) -> str:
    """Either the safest value fails, or every value passes."""
    unknown, target = inversion.output, inversion.target
    safest, last = (display.show(unknown, ladder.rungs[end]) for end in (0, -1))
    others = {name: value for name, value in given.items() if name != target} | {unknown: ladder.rungs[0]}
    reached = evaluate(make_plan(plan.model, others, [target]), others).numbers(target)[0]
    limit = display.show(target, given[target])
    if reached <= float(given[target]):
        return f"every {unknown} from {safest} to {last} keeps {target} within {limit}"
    if ladder.may_start_beyond:
        return f"no {unknown} between {safest} and {last} was found to keep {target} within {limit}"
    return f"even at {unknown} = {safest}, {target} is not within {limit}"


def _out_of_reach(plan: Plan, unknown: str, bounds: Bounds, given: Mapping[str, Value], display: Display) -> str | None:
    """Show how far the result that the user gave can move, as the unknown takes every valid value."""
    for target in [variable.name for variable in reversed(plan.model.variables) if variable.name in given]:
        others = {name: value for name, value in given.items() if name != target}
        try:
            forward = make_plan(plan.model, {**others, unknown: 0.0}, [target])
        except InputError:
            continue
        if forward.inversions or not forward.uses(unknown):
            continue
        ladder = next((step.ladder for step in plan.inversions if step.output == unknown), None)
        if forward.is_slow_in(unknown) and not ladder:
            continue
        trials = np.sort(ladder.rungs) if ladder else inverse.trials(bounds)
        if plan.model.by_name[unknown].dimension == "temperature":
            trials = trials[trials < _HOTTEST]
        reached = evaluate(forward, {**others, unknown: trials}).numbers(target)
        if np.isnan(reached).all():
            return None
        # The result may turn between two trials.
        for turn in {int(np.nanargmin(reached)), int(np.nanargmax(reached))}:
            if 0 < turn < trials.size - 1 and math.isfinite(trials[turn + 1]):
                nearby = np.linspace(trials[turn - 1], trials[turn + 1], 12 if ladder else 200)
                reached = np.append(reached, evaluate(forward, {**others, unknown: nearby}).numbers(target))
        return _range_in_words(unknown, target, given[target], np.nanmin(reached), np.nanmax(reached), display)
    return None


def _range_in_words(unknown: str, target: str, goal: Value, least: float, most: float, display: Display) -> str:
    low, high = (display.show(target, end, 4) for end in (least, most))
    at_an_end = any(math.isclose(float(goal), end, abs_tol=1e-12) for end in (least, most))
    if low == high:
        return f"{target} is {low} whatever {unknown} is{', so it cannot single one out' * at_an_end}"
    if display.model.by_name[unknown].is_own and (at_an_end or least < float(goal) < most):
        return f"no single {unknown} gives {target} = {display.show(target, goal)}: it levels off or jumps there"
    cut_short = display.model.by_name[unknown].dimension == "temperature" and float(goal) < least
    span = f"above {low}" if cut_short or most > _ENDLESS else f"between {low} and {high}"
    refusal = f"no {unknown} gives {target} = {display.show(target, goal)}"
    return f"{refusal}: it stays {span}{', and only approaches that value' * at_an_end}"
