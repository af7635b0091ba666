"""How far a chart may rely on a fit: the value that it takes, its margin, and whether it may judge by a rule."""

import math

from chartgen.fitting.curve.series import run_product_model
from chartgen.fitting.result import Calibration, SeriesFit

ALLOWANCE = 0.1  # of h, for other batches and other places in the room
MOST_PERCENT = 99  # at 100 % no heat would flow


def charted_value(series: SeriesFit, name: str) -> float:
    """Return the value that a chart takes for a fitted one.

    That is the best h, since `h_uncertainty` covers its interval. For a conductivity, and for an h that is only a
    bound, it is the interval's low end, which is the slow one.
    """
    estimate = series.estimates[name]
    if name != "conductivity" and not estimate.is_unbounded:
        return estimate.value
    return estimate.low or estimate.value  # a low end of 0 is no bound


def h_uncertainty_percent(series: SeriesFit, name: str) -> int:
    """Return an uncertainty that reaches the top of h's interval and `ALLOWANCE` below its bottom, if one can."""
    if name == "conductivity":
        return round(100 * ALLOWANCE)
    h = charted_value(series, name)
    estimate = series.estimates[name]
    below = 1 - (1 - ALLOWANCE) * estimate.low / h
    above = 0.0 if estimate.is_unbounded else estimate.high / h - 1
    percent = round(100 * max(below, above), 6)  # so that a float's last digit does not add 1 %
    return min(math.ceil(percent), MOST_PERCENT)


def as_charted(series: SeriesFit) -> dict[str, float]:
    """Return each fitted value as a chart takes it, and the uncertainty of h that goes with it."""
    values = {}
    for name in series.estimates:
        values[name] = charted_value(series, name)
        uncertainty_name = "h_uncertainty" if name == "conductivity" else f"{name}_uncertainty"
        values[uncertainty_name] = h_uncertainty_percent(series, name) / 100
    return values


def objections(fit: Calibration) -> list[str]:
    """Return the reasons why no chart from this fit may say that a product meets a rule. There are none if it may."""
    if fit.weaknesses:
        return list(fit.weaknesses)
    if fit.judgment and fit.judgment.doubts:
        return ["the log itself is in doubt"]
    if _would_pass_the_failed_batch(fit):
        return ["the model would pass the logged batch, which failed"]
    return []


def _would_pass_the_failed_batch(fit: Calibration) -> bool:
    """Check the fit against the verdict. Near the medium, a miss too small to spoil the fit can be hours on a clock."""
    if fit.series is None or fit.judgment is None or fit.judgment.outcome != "fails":
        return False
    rule = fit.judgment.rule
    if rule.needs_a_time:
        return False
    values = {**fit.series.values, **as_charted(fit.series), "rule": rule}
    return bool(run_product_model("rule_use", values).numbers("rule_use")[0] <= 1)
