"""The sentences that state a verdict under a cooling rule, and its grounds."""

import math
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from chartgen.language import say
from chartgen.models.compounds.cooling_rules import REWARMING_ALLOWANCE, CoolingRule, Limit
from chartgen.models.library.product.formulas.verdict import is_log_in_doubt, worst_cases
from chartgen.models.library.product.histories import read_variants
from chartgen.models.library.product.process.legs import legs_of, total_duration
from chartgen.models.library.product.process.medium_log import logged_medium
from chartgen.models.model import Show, Values
from chartgen.simulation.clocks import Clocks
from chartgen.simulation.history import History


class _LimitUse(NamedTuple):
    """The share of one limit's time that the slowest point takes, and where that point is, in words."""

    share: float
    limit: Limit
    place: str


def statement(rule: CoolingRule, show: Show) -> str:
    """Return the rule's limits and source in words. Each number keeps the unit of the rule's own text."""
    return rule.statement(partial(show, "temperature"), partial(show, "time"))


def outcome(use: float, values: Values, show: Show) -> str:
    """Say whether the rule is met, from the share of the allowed time that is used."""
    if math.isnan(use):
        reason = why_not(values, show)
        return say("verdict.unjudged", reason=reason) if reason else say("verdict.unjudged_for_no_reason")
    if math.isinf(use):
        # Only a medium that changes can warm the product again.
        if values["rule"].continuous and "medium" not in values:
            return say("verdict.rewarms", allowance=f"{REWARMING_ALLOWANCE:g} K")
        return say("verdict.never")
    return say("verdict.meets" if use <= 1 else "verdict.fails", percent=math.ceil(100 * use))


def why_not(values: Values, show: Show) -> str | None:
    """Say why a rule cannot be judged or met, as far as the given values tell."""
    legs = legs_of(values)
    rule = values.get("rule")
    if not isinstance(rule, CoolingRule):
        return None
    initial = values.get("initial")
    if isinstance(initial, float) and initial < rule.least_start:
        return say("unjudged.cold_start", start=show("initial", initial), upper=show("temperature", rule.highest))
    if is_log_in_doubt(values):
        return say("unjudged.doubtful_log", log=values["medium_log"], line=logged_medium(values).doubtful_line)

    lowest = show("temperature", rule.lowest)
    if "rule_use" in values:  # the question was which value just meets the rule
        last_medium = legs[-1].numbers.get("medium")
        if isinstance(last_medium, float) and last_medium >= rule.lowest:
            return say("no_answer.warm_medium", medium=show("medium", last_medium), lowest=lowest)
        return None
    if math.isfinite(total_duration(legs)):
        return say("unjudged.stages_end", lowest=lowest)
    if course := legs[-1].course:
        return say("unjudged.log_ends", end=show("time", float(course.times[-1])), lowest=lowest)
    return None


def what_decides(use: float, values: Values, show: Show) -> Iterator[str]:
    """Yield a sentence with the deciding limit, the worst point and the time in hand, if a clock has run and stopped.

    `values` are the inputs of the verdict's formula, for a single row.
    """
    if not 0 < use < math.inf:
        return
    deciding = max(_limit_uses(values), key=lambda limit_use: limit_use.share)
    limit = values["rule"].limit_in_words(deciding.limit, partial(show, "temperature"), partial(show, "time"))
    minutes_in_hand = math.floor((1 - use) * _allowed_time(deciding.limit, values) / 60)
    message_id = "verdict.deciding_with_time_in_hand" if use <= 1 else "verdict.deciding_over_time"
    yield say(message_id, limit=limit, place=deciding.place, time=f"{abs(minutes_in_hand)} min")


def _allowed_time(limit: Limit, values: Values) -> float:
    """Return the time in s that a limit allows. A limit with no clock of its own allows the stated time."""
    return float(limit.within or values["time"][0])


def _limit_uses(values: Values) -> list[_LimitUse]:
    """Time each of the rule's limits under each of the worst cases."""
    limit_uses = []

    def time_each_limit(history: History, case_values: Values) -> float:
        for limit in values["rule"].limits:
            slowest = Clocks(history).slowest(limit.upper, limit.lower)
            place = _place_in_words(history, slowest.node, on_insulation=values["faces"] == "one")
            limit_uses.append(_LimitUse(slowest.time / _allowed_time(limit, case_values), limit, place))
        return 0.0  # the table of answers is not used

    read_variants(worst_cases(values), values, time_each_limit)
    return limit_uses


def _place_in_words(history: History, node: int, *, on_insulation: bool) -> str:
    grid = history.grid
    outwardness = float(grid.outwardness[node])  # from 0 at the center to 1 at the surface
    if outwardness == 0:
        return say("verdict.place.bottom" if on_insulation else "verdict.place.center")
    if outwardness != 1:
        return say("verdict.place.between", percent=round(100 * outwardness))
    if (axis := history.upright_axis) is not None:
        index_along_the_axis = np.unravel_index(node, grid.counts)[axis]
        level = grid.axes[axis][index_along_the_axis]  # from −1 at the bottom to 1 at the top
        if abs(level) == 1:
            return say("verdict.place.top" if level > 0 else "verdict.place.bottom")
    return say("verdict.place.surface")


def margins(values: Values) -> Iterator[str]:
    """Yield a sentence for each uncertainty that the verdict has allowed for."""
    if h_uncertainty := max(float(np.max(leg.h_uncertainty)) for leg in legs_of(values)):
        message_id = "verdict.h_lowered" if "medium" in values else "verdict.h_at_its_worst"
        yield say(message_id, percent=f"{100 * h_uncertainty:g}")
    if conductivity_uncertainty := float(np.max(values["conductivity_uncertainty"])):
        yield say("verdict.conductivity_lowered", percent=f"{100 * conductivity_uncertainty:g}")
