"""How far a chart may rely on a fit: the value that it takes, its margin, and whether it may judge by a rule."""

import math
from collections.abc import Iterator

from chartgen.fitting.curve.series import outcome
from chartgen.fitting.result import Calibration, SeriesFit
from chartgen.models.compounds.cooling_rules import CoolingRule

ALLOWANCE = 0.1  # of h, for other batches and other places in the room
MOST_PERCENT = 99  # at 100 % no heat would flow


def charted_value(series: SeriesFit, name: str) -> float:
    """A fitted h, whose interval `h_uncertainty` covers. Otherwise the interval's low end, which is the slow one."""
    estimate = series.estimates[name]
    if name != "conductivity" and not estimate.is_unbounded:
        return estimate.value
    return estimate.low or estimate.value  # a low end of 0 is no bound


def h_uncertainty_percent(series: SeriesFit, name: str) -> int:
    """Reaches the top of h's interval, and `ALLOWANCE` below its bottom, as far as a share under 100 % can."""
    if name == "conductivity":
        return round(100 * ALLOWANCE)
    h, estimate = charted_value(series, name), series.estimates[name]
    below = 1 - (1 - ALLOWANCE) * estimate.low / h
    above = 0.0 if estimate.is_unbounded else estimate.high / h - 1
    return min(math.ceil(round(100 * max(below, above), 6)), MOST_PERCENT)


def as_charted(series: SeriesFit) -> dict[str, float]:
    """Each fitted value, and the uncertainty of h that goes with it."""
    values = {}
    for name in series.estimates:
        values[name] = charted_value(series, name)
        values["h_uncertainty" if name == "conductivity" else f"{name}_uncertainty"] = (
            h_uncertainty_percent(series, name) / 100
        )
    return values


def objections(fit: Calibration) -> list[str]:
    """Why no chart from this fit may say that a product meets a rule. Empty if it may."""
    if fit.judgment and fit.judgment.doubts and not fit.weaknesses:
        return ["the log itself is in doubt"]
    return list(fit.weaknesses or _contradictions(fit))


def _contradictions(fit: Calibration) -> Iterator[str]:
    """Near the medium's temperature, a miss too small to spoil the fit can be hours on the rule's clock."""
    series, rule = fit.series, fit.given.get("rule")
    has_failed = fit.judgment is not None and fit.judgment.outcome == "fails"
    if not (series and has_failed and isinstance(rule, CoolingRule)) or rule.needs_a_time:
        return
    if outcome("rule_use", {**series.values, **as_charted(series), "rule": rule}).numbers("rule_use")[0] <= 1:
        yield "the model would pass the logged batch, which failed"
