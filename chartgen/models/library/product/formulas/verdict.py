"""The verdict under a cooling rule: at the worst point, and at the worst end of each stated uncertainty.

The verdict is one number, `rule_use`: the largest share of an allowed time that any point takes. The rule is met where
that share is at most 1. It is NaN where the rule cannot be judged.
"""

import math
from functools import reduce
from typing import Any

import numpy as np

from chartgen.models.compounds.cooling_rules import REWARMING_ALLOWANCE, CoolingRule, read_rule
from chartgen.models.library.product.histories import QUICK, read_variants
from chartgen.models.library.product.ladders import ladders_of_a_rule
from chartgen.models.library.product.process.legs import legs_of, total_duration
from chartgen.models.library.product.process.medium_log import logged_medium
from chartgen.models.library.product.questions import case_inputs, sizes_of
from chartgen.models.model import Formula, Question, Slow, Values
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
    """Return the variants of the values under all of which the rule must be met.

    Where the medium changes, a low h is not always the worst: it keeps warmth out, and starts a clock later.
    """
    legs = legs_of(values)
    medium_changes = len(legs) > 1 or legs[0].course is not None
    h_cases = ["low"]
    if medium_changes and any(np.any(leg.h_uncertainty > 0) for leg in legs):
        h_cases += ["expected", "adverse"]
    return [slow_end_of(values["rule"]) | {"h_case": h_case} for h_case in h_cases]


def slow_end_of(rule: CoolingRule) -> dict[str, Any]:
    """Return the values for a slow history, which stops once the product is as cold as the rule demands."""
    return {**SLOW_END, "cold_enough": float(rule.lowest)}


def use_in(history: History, values: Values) -> Floats | float:
    """Return the largest share of an allowed time that any point takes in one history.

    The share is infinite if the product warms again under a rule that forbids it, and NaN if the rule cannot be judged.
    """
    rule: CoolingRule = values["rule"]
    if history.process.initial < rule.least_start:
        return math.nan
    clocks = Clocks(history)
    use = _greatest_share(clocks, values)
    if rule.continuous and rewarming(history, rule.continuous_from, rule.lowest) > REWARMING_ALLOWANCE:
        return math.inf
    # A failure stands whatever comes later. A pass needs the product to be seen cold, on a log that is beyond doubt.
    has_no_end = math.isinf(history.process.end) and math.isinf(history.known_until)
    is_seen_to_the_end = has_no_end or clocks.finishes(rule.lowest, by=history.process.end)
    could_pass = is_seen_to_the_end and not is_log_in_doubt(values)
    return np.where(could_pass | (use > 1), use, np.nan)


def _greatest_share(clocks: Clocks, values: Values) -> Floats:
    """Return the share of its allowed time that the slowest point takes, under the limit where that is greatest.

    Each node's time is first bracketed, which is cheap. Only a limit that may decide is then timed exactly.
    """
    limits = values["rule"].limits
    allowed_times = [np.asarray(limit.within or values["time"]) for limit in limits]
    least_shares = []
    most_shares = []
    for limit, allowed in zip(limits, allowed_times, strict=True):
        least_times, most_times = clocks.bounds(limit.upper, limit.lower)
        least_shares.append(_share(least_times.max(), allowed))
        most_shares.append(_share(most_times.max(), allowed))

    use = reduce(np.maximum, least_shares)
    for limit, allowed, most_share in zip(limits, allowed_times, most_shares, strict=True):
        if np.any(most_share > _MAY_DECIDE * use):
            slowest = clocks.slowest(limit.upper, limit.lower)
            use = np.maximum(use, _share(slowest.time, allowed))
    return use


def _share(spent: float, allowed: Floats) -> Floats:
    return np.where(spent <= 0, 0.0, spent / allowed)


def is_log_in_doubt(values: Values) -> bool:
    """Tell whether the medium's log has a doubt before the process ends.

    Even a product that is cold enough by then could have warmed again.
    """
    if "medium_log" not in values:
        return False
    return bool(logged_medium(values).first_doubt < total_duration(legs_of(values)))


def _worst_use(values: Values) -> Floats:
    """Return the greatest use among the worst cases.

    One case that fails settles the verdict. Otherwise, one case that cannot be judged leaves the verdict open.
    """
    uses = read_variants(worst_cases(values), values, use_in)
    some_case_fails = (uses > 1).any(axis=0)
    greatest_ignoring_nan = np.fmax.reduce(uses)
    greatest_or_nan = uses.max(axis=0)
    return np.asarray(np.where(some_case_fails, greatest_ignoring_nan, greatest_or_nan))


def _inputs(question: Question) -> list[str]:
    names = [*case_inputs(question), "rule"]
    rule = question.given.get("rule")
    if isinstance(rule, CoolingRule) and rule.needs_a_time:
        names.append("time")
    return names


def _applies(question: Question) -> bool:
    return "rule" in question and bool(sizes_of(question))


FORMULAS = (Formula("rule_use", _worst_use, names_for=_inputs, only_if=_applies, slow=Slow(ladders_of_a_rule, QUICK)),)
