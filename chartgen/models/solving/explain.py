"""Say why a model has no answer."""

import math
from collections.abc import Mapping

import numpy as np

from chartgen.errors import InputError
from chartgen.models.asking.display import Display, typed_units
from chartgen.models.model import Ladder
from chartgen.models.solving import inverse
from chartgen.models.solving.evaluate import evaluate
from chartgen.models.solving.plan import Inversion, Plan
from chartgen.models.solving.planning import make_plan
from chartgen.models.value import Value, Word
from chartgen.models.variable import Bounds, Variable
from chartgen.physics.arrays import Floats

_ENDLESS = 1e12  # a result this large comes only from the scan's outermost trials
_HOTTEST = 1e5  # °C: rounding in θ, times a hotter trial, would pass for an effect
_TRIALS_AT_A_TURN = 200
_SLOW_TRIALS_AT_A_TURN = 12


def why_no_answer(plan: Plan, given: Mapping[str, Value], display: Display | None = None) -> str:
    """Give the most telling reason why a plan has no answer at one point."""
    model = plan.model
    display = display or Display(model, typed_units(model, given.items()))
    outcome = evaluate(plan, given)
    for name, value in given.items():
        if not isinstance(value, Word) and np.isnan(outcome.numbers(name)[0]):
            return f"{name} must be {model.by_name[name].allowed(display.unit(name))}"
    outputs = {name: float(outcome.numbers(name)[0]) for name in plan.outputs}
    computed = {name: value for name, value in outputs.items() if not math.isnan(value)}
    if reason := model.explain({**plan.defaults, **given, **computed}, display.show):
        return reason
    failed = [name for name in plan.outputs if np.isnan(outcome.numbers(name)).any()]
    if not failed:
        return "the answer is infinite"
    for inversion in plan.inversions:
        if inversion.ladder and inversion.output in failed and model.by_name[inversion.target].limit:
            return _why_no_border(plan, inversion, inversion.ladder, {**plan.defaults, **given}, display)
    unknown = next((model.by_name[name] for name in failed if name in model.by_name), None)
    if unknown and (reason := _why_out_of_reach(plan, unknown, given, display)):
        return reason
    name = unknown.name if unknown else failed[0]
    if any(inversion.output == name for inversion in plan.inversions):
        return f"no {name} fits the other values"
    if model.own:
        return f"the model gives no single {name} for these values"
    return f"the {model.name} model gives no {name} for these values"


def _why_no_border(
    plan: Plan, inversion: Inversion, ladder: Ladder, given: Mapping[str, Value], display: Display
) -> str:
    """Say why no value just keeps within a limit: either the safest value fails, or every value passes."""
    unknown, target = inversion.output, inversion.target
    safest = display.show(unknown, ladder.rungs[0])
    riskiest = display.show(unknown, ladder.rungs[-1])
    limit = display.show(target, given[target])
    safest_case = {name: value for name, value in given.items() if name != target}
    safest_case[unknown] = ladder.rungs[0]
    at_the_safest = evaluate(make_plan(plan.model, safest_case, [target]), safest_case).numbers(target)[0]
    if at_the_safest <= float(given[target]):
        return f"every {unknown} from {safest} to {riskiest} keeps {target} within {limit}"
    if ladder.may_start_beyond:
        return f"no {unknown} between {safest} and {riskiest} was found to keep {target} within {limit}"
    return f"even at {unknown} = {safest}, {target} is not within {limit}"


def _why_out_of_reach(plan: Plan, unknown: Variable, given: Mapping[str, Value], display: Display) -> str | None:
    """Say how far the result that the user gave can move, as the unknown takes every valid value."""
    if unknown.bounds is None:
        return None
    ladder = next((step.ladder for step in plan.inversions if step.output == unknown.name), None)
    results_first = [variable.name for variable in reversed(plan.model.variables) if variable.name in given]
    for target in results_first:
        others = {name: value for name, value in given.items() if name != target}
        try:
            forward = make_plan(plan.model, {**others, unknown.name: 0.0}, [target])
        except InputError:
            continue
        is_too_slow = forward.is_slow_in(unknown.name) and not ladder
        if forward.inversions or not forward.uses(unknown.name) or is_too_slow:
            continue
        reachable = _reachable_results(forward, others, unknown, target, ladder)
        if np.isnan(reachable).all():
            return None
        return _range_in_words(unknown, target, given[target], np.nanmin(reachable), np.nanmax(reachable), display)
    return None


def _reachable_results(
    forward: Plan, others: Mapping[str, Value], unknown: Variable, target: str, ladder: Ladder | None
) -> Floats:
    """Return the target's values over the unknown's whole range, with a closer look at the least and the greatest."""

    def results_at(values: Floats) -> Floats:
        return evaluate(forward, {**others, unknown.name: values}).numbers(target)

    trials = np.sort(ladder.rungs) if ladder else inverse.trials(unknown.bounds or Bounds())
    if unknown.dimension == "temperature":
        trials = trials[trials < _HOTTEST]
    results = results_at(trials)
    if np.isnan(results).all():
        return results
    count = _SLOW_TRIALS_AT_A_TURN if ladder else _TRIALS_AT_A_TURN
    for extreme in {int(np.nanargmin(results)), int(np.nanargmax(results))}:
        may_turn_here = 0 < extreme < trials.size - 1 and math.isfinite(trials[extreme + 1])
        if may_turn_here:
            results = np.append(results, results_at(np.linspace(trials[extreme - 1], trials[extreme + 1], count)))
    return results


def _range_in_words(unknown: Variable, target: str, goal: Value, least: float, most: float, display: Display) -> str:
    low = display.show(target, least, digits=4)
    high = display.show(target, most, digits=4)
    is_at_an_end = any(math.isclose(float(goal), end, abs_tol=1e-12) for end in (least, most))
    if low == high:
        is_constant = f"{target} is {low} whatever {unknown.name} is"
        return f"{is_constant}, so it cannot single one out" if is_at_an_end else is_constant
    asked = f"{target} = {display.show(target, goal)}"
    if unknown.is_own and (is_at_an_end or least < float(goal) < most):
        return f"no single {unknown.name} gives {asked}: it levels off or jumps there"
    # The scan of a temperature stops at _HOTTEST, so its greatest result is no true end.
    has_no_upper_end = most > _ENDLESS or (unknown.dimension == "temperature" and float(goal) < least)
    span = f"above {low}" if has_no_upper_end else f"between {low} and {high}"
    if is_at_an_end:
        return f"no {unknown.name} gives {asked}: it stays {span}, and only approaches that value"
    return f"no {unknown.name} gives {asked}: it stays {span}"
