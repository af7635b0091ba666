"""The verdict under a cooling rule: at the worst point, and at the worst end of each stated uncertainty."""

import math
from collections.abc import Iterator
from functools import partial, reduce
from typing import Any

import numpy as np

from chartgen.language import say
from chartgen.models.compounds.cooling_rules import REWARMING_ALLOWANCE, CoolingRule, Limit, read_rule
from chartgen.models.library.product.cases import QUICK, answers_for_each
from chartgen.models.library.product.ladders import ladders_of_a_rule
from chartgen.models.library.product.process.legs import legs_of
from chartgen.models.library.product.questions import case_inputs, sizes_of
from chartgen.models.model import Formula, Question, Show, Slow, Values
from chartgen.models.variable import ZERO_TO_INFINITY, Variable
from chartgen.physics.arrays import Floats
from chartgen.simulation.clocks import Clocks, rewarming
from chartgen.simulation.history import History

SLOW_END = {"h_case": "low", "conductivity_case": "low"}
_MAY_DECIDE = 0.9  # of the greatest use; a limit that uses less at every node is not looked at more closely
VARIABLES = (
    Variable(
        "rule",
        "Cooling rule",
        reader=read_rule,
        accepts="a name such as fda, usda-appendix-b, australia or eu-meat, or limits of your own",
        derived=True,
    ),
    Variable("rule_use", "Share of the allowed time", bounds=ZERO_TO_INFINITY, default=1.0, derived=True, limit=True),
)


def worst_cases(values: Values) -> list[Values]:
    """Where the medium changes, a low h is not always the worst: it keeps warmth out, and starts a clock later."""
    legs, h_cases = legs_of(values), ["low"]
    if (len(legs) > 1 or legs[0].course) and any(np.any(leg.h_uncertainty > 0) for leg in legs):
        h_cases += ["expected", "adverse"]
    return [slow_end_of(values["rule"]) | {"h_case": h_case} for h_case in h_cases]


def slow_end_of(rule: CoolingRule) -> dict[str, Any]:
    """The values for a slow history that ends when the rule is done with."""
    return {**SLOW_END, "cold_enough": float(rule.lowest)}


def _use(values: Values) -> Floats:
    uses = answers_for_each(worst_cases(values), values, use_in)
    # One case that fails settles the matter; otherwise one that cannot be judged leaves it open.
    return np.asarray(np.where((uses > 1).any(axis=0), np.fmax.reduce(uses), uses.max(axis=0)))


def use_in(history: History, values: Values) -> Floats | float:
    """The largest share of an allowed time that any point takes. NaN if the rule cannot be judged."""
    rule: CoolingRule = values["rule"]
    if history.process.initial < rule.least_start:
        return math.nan
    clocks = Clocks(history)
    allowed = [np.asarray(limit.within or values["time"]) for limit in rule.limits]
    bounds = [clocks.bounds(limit.upper, limit.lower) for limit in rule.limits]
    use = reduce(np.maximum, (_share(least.max(), time) for (least, _), time in zip(bounds, allowed, strict=True)))
    for limit, (_, most), time in zip(rule.limits, bounds, allowed, strict=True):
        if np.any(_share(most.max(), time) > _MAY_DECIDE * use):
            use = np.maximum(use, _share(clocks.slowest(limit.upper, limit.lower).time, time))
    if rule.continuous and rewarming(history, rule.continuous_from, rule.lowest) > REWARMING_ALLOWANCE:
        return math.inf
    has_no_end = math.isinf(history.process.end) and math.isinf(history.known_until)
    is_settled = has_no_end or clocks.finishes(rule.lowest, by=history.process.end)
    return np.where((is_settled and _first_doubt(values) == math.inf) | (use > 1), use, np.nan)


def _share(spent: float, allowed: Floats) -> Floats:
    return np.where(spent <= 0, 0.0, spent / allowed)


def _first_doubt(values: Values) -> float:
    """In a logged medium, while the process lasts. Even a product that is cold enough could warm again there."""
    if "medium_log" not in values:
        return math.inf
    doubt: float = values["medium_log"].read(values.get("medium_column")).first_doubt
    return doubt if doubt < sum(leg.duration for leg in legs_of(values)) else math.inf


def _inputs(question: Question) -> list[str]:
    needs_a_time = getattr(question.given.get("rule"), "needs_a_time", False)
    return [*case_inputs(question), "rule", *(["time"] if needs_a_time else [])]


FORMULAS = (
    Formula(
        "rule_use",
        _use,
        names_for=_inputs,
        only_if=lambda question: "rule" in question and bool(sizes_of(question)),
        slow=Slow(ladders_of_a_rule, QUICK),
    ),
)


def statement(rule: CoolingRule, show: Show) -> str:
    """Each number keeps the unit of the rule's own text."""
    return rule.statement(partial(show, "temperature"), partial(show, "time"))


def why_not(values: Values, show: Show) -> str | None:
    """Why a rule cannot be judged or met, as far as the given values tell."""
    rule, initial, legs = values.get("rule"), values.get("initial"), legs_of(values)
    if not isinstance(rule, CoolingRule):
        return None
    lowest = show("temperature", rule.lowest)
    if isinstance(initial, float) and initial < rule.least_start:
        return say("unjudged.cold_start", start=show("initial", initial), upper=show("temperature", rule.highest))
    if math.isfinite(_first_doubt(values)):
        line = values["medium_log"].read(values.get("medium_column")).doubtful_line
        return say("unjudged.doubtful_log", log=values["medium_log"], line=line)
    medium = legs[-1].numbers.get("medium")
    if "rule_use" in values:
        if isinstance(medium, float) and medium >= rule.lowest:
            return say("no_answer.warm_medium", medium=show("medium", medium), lowest=lowest)
    elif math.isfinite(sum(leg.duration for leg in legs)):
        return say("unjudged.stages_end", lowest=lowest)
    elif course := legs[-1].course:
        return say("unjudged.log_ends", end=show("time", float(course.times[-1])), lowest=lowest)
    return None


def verdict(use: float, values: Values, show: Show) -> Iterator[str]:
    """In sentences."""
    if math.isnan(use):
        reason = why_not(values, show)
        yield say("verdict.unjudged", reason=reason) if reason else say("verdict.unjudged_for_no_reason")
    elif math.isinf(use) and values["rule"].continuous and "medium" not in values:
        yield say("verdict.rewarms", allowance=f"{REWARMING_ALLOWANCE:g} K")
    elif math.isinf(use):
        yield say("verdict.never")
    else:
        yield say("verdict.meets" if use <= 1 else "verdict.fails", percent=math.ceil(100 * use))


def what_decides(use: float, values: Values, show: Show) -> Iterator[str]:
    """The limit, the worst point and the time in hand, in a sentence. `values` are the inputs of the verdict."""
    rule: CoolingRule = values["rule"]
    candidates: list[tuple[float, Limit, str]] = []

    def note_each_limit(history: History, own: Values) -> float:
        for limit in rule.limits:
            slowest = Clocks(history).slowest(limit.upper, limit.lower)
            share = slowest.time / float(limit.within or own["time"][0])
            candidates.append((share, limit, _place(history, slowest.node, values["faces"] == "one")))
        return 0.0

    if not 0 < use < math.inf:
        return
    answers_for_each(worst_cases(values), values, note_each_limit)
    _, limit, place = max(candidates, key=lambda candidate: candidate[0])
    words = rule.limit_in_words(limit, partial(show, "temperature"), partial(show, "time"))
    minutes = math.floor((1 - use) * float(limit.within or values["time"][0]) / 60)
    message_id = "verdict.deciding_with_time_in_hand" if use <= 1 else "verdict.deciding_over_time"
    yield say(message_id, limit=words, place=place, time=f"{abs(minutes)} min")


def _place(history: History, node: int, counts_from_the_bottom: bool) -> str:
    grid = history.grid
    shares = [along[place] for along, place in zip(grid.axes, np.unravel_index(node, grid.counts), strict=True)]
    farthest = float(grid.outwardness[node])
    if farthest == 0:
        return say("verdict.place.bottom" if counts_from_the_bottom else "verdict.place.center")
    if farthest == 1 and history.upright_axis is not None and abs(shares[history.upright_axis]) == 1:
        return say("verdict.place.top" if shares[history.upright_axis] > 0 else "verdict.place.bottom")
    return (
        say("verdict.place.surface") if farthest == 1 else say("verdict.place.between", percent=round(100 * farthest))
    )


def margins(values: Values) -> Iterator[str]:
    """The uncertainties that a verdict has allowed for, in sentences."""
    legs = legs_of(values)
    if h := max(float(np.max(leg.h_uncertainty)) for leg in legs):
        yield say("verdict.h_lowered" if "medium" in values else "verdict.h_at_its_worst", percent=f"{100 * h:g}")
    if conductivity := float(np.max(values["conductivity_uncertainty"])):
        yield say("verdict.conductivity_lowered", percent=f"{100 * conductivity:g}")
