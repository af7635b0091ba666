"""Warnings about a finished fit: what it cannot tell, and what it tells against the user's statements."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace

import numpy as np

from chartgen.fitting.curve.line import fit_line
from chartgen.fitting.curve.readings import Readings, binned
from chartgen.fitting.curve.series import LEAST_SHARE, Fitted, biot, run_product_model
from chartgen.fitting.result import Estimate, NoFit, SeriesFit, StraightPart
from chartgen.fitting.wording import difference, duration
from chartgen.language import numeral, say, translated_later
from chartgen.models.library.product import MODEL as PRODUCT
from chartgen.models.library.product.positions import point
from chartgen.models.solving.cautions import cautions
from chartgen.models.value import Value
from chartgen.physics import composite
from chartgen.physics.arrays import Floats
from chartgen.units import Unit

_J_TOLERANCE = 0.06  # as a share
_SMALL_SHARE = 0.2  # of the resistance to heat
_WIDE = 1.5  # the ratio of an interval's ends
_TAIL_READINGS = 5
# Shares of the span from the initial temperature to the medium's:
_MOST_LAG_IN_THE_TAIL = 0.03
_MOST_SCATTER = 0.01


def j_warnings(
    line: StraightPart, straight: Readings, given: Mapping[str, Value], series: SeriesFit | None
) -> Iterator[str]:
    """Warn of a j that the stated shape and position cannot have, unless its interval reaches one that they can."""
    least, most = _possible_j(given)
    if series:
        with suppress(NoFit):
            least = most = _modeled_j(series, straight)
    j = line.j
    low, high = numeral(f"{least:.2f}"), numeral(f"{most:.2f}")
    expected = low if most - least < 0.005 else say("span", low=low, high=high)
    if j.value > most * (1 + _J_TOLERANCE) and not 0 < j.low < most:
        yield say("fit.high_j", j=numeral(f"{j.value:.2f}"), expected=expected)
    elif j.value < least * (1 - _J_TOLERANCE) and not least < j.high < np.inf:
        yield say("fit.low_j", j=numeral(f"{j.value:.2f}"), expected=expected)


def _possible_j(given: Mapping[str, Value]) -> tuple[float, float]:
    """Return the least and the greatest j at the probe's position, at any Bi, and for any shape if none is stated."""
    position = given.get("position", 0.0)
    if given.get("shape") in composite.FACTORS:
        shapes = [str(given["shape"])]
    elif position == "corner":
        shapes = ["can", "brick"]
    else:
        shapes = list(composite.FACTORS)
    bi = np.geomspace(1e-3, 1e4, 29)
    j = [composite.lag_factor(shape, [bi] * len(composite.FACTORS[shape]), point(shape, position)) for shape in shapes]
    return float(np.min(j)), float(np.max(j))


def _modeled_j(series: SeriesFit, straight: Readings) -> float:
    """Return j of the model's curve over the same times, since a long can or brick reaches its first term late."""
    modeled = replace(straight, temperature=series.curve(straight.time))
    medium = Estimate.exact(float(series.steady["medium"]))
    return fit_line(modeled, float(series.steady["initial"]), medium).j.value


def tail_warnings(
    line: StraightPart, readings: Readings, initial: float, medium: float, noise: float, unit: Unit
) -> Iterator[str]:
    """Warn of readings that lag behind the line after its end. They would make a chart from f and j too hopeful."""
    later = readings.between(line.end, np.inf)
    if len(later) <= _TAIL_READINGS:
        return
    span = initial - medium
    share_behind = (later.temperature - medium) / span - line.j.value * 10 ** (-later.time / line.f.value)
    lag = np.median(share_behind[-_TAIL_READINGS:]) * abs(span)
    if lag > _MOST_LAG_IN_THE_TAIL * abs(span) + 3 * noise:
        yield say("fit.tail", time=duration(line.end), amount=difference(unit, lag))


def series_warnings(fitted: Fitted, readings: Readings, noise: float, unit: Unit) -> Iterator[str]:
    """Warn of loose estimates, of a poor fit, and of the model's own cautions at the last reading."""
    series = fitted.series
    for name in series.estimates:
        yield from _precision_warnings(series, name)
    if fits_badly(fitted, noise):
        yield say("fit.poor", amount=difference(unit, fitted.scatter))
    at_the_end = run_product_model("temperature", {**series.values, "time": readings.time[-1:]})
    for message, applies in cautions(PRODUCT, at_the_end, False).items():
        if applies.any():
            yield translated_later(message, "caution")


def _precision_warnings(series: SeriesFit, name: str) -> Iterator[str]:
    estimate = series.estimates[name]
    has_a_small_share = series.shares[name] < _SMALL_SHARE
    if estimate.is_unbounded:
        message_id = "fit.only_a_bound" if has_a_small_share else "fit.undetermined"
    elif has_a_small_share:
        message_id = "fit.sensitive"
    elif _is_wide(estimate):
        message_id = "fit.imprecise"
    else:
        return
    yield say(
        message_id,
        name=say("symbol.conductivity") if name == "conductivity" else name,
        bi=numeral(f"{biot(series, name).value:.3g}"),
        other=_other_resistances(series, name),
    )


def _other_resistances(series: SeriesFit, name: str) -> str:
    """Return the words for what else, besides the fitted value, sets the pace."""
    is_packaged = "packaging" in series.values
    if name == "conductivity":
        return say("fit.pace.h_or_packaging") if is_packaged else "h"
    return say("fit.pace.conductivity_or_packaging" if is_packaged else "fit.pace.conductivity")


def _is_wide(estimate: Estimate) -> bool:
    return estimate.high > _WIDE * estimate.low


def fits_badly(fitted: Fitted, noise: float) -> bool:
    return fitted.scatter > _allowed_scatter(fitted.series, noise)


def _allowed_scatter(series: SeriesFit, noise: float) -> float:
    if "medium" in series.values:
        span = abs(float(series.steady["initial"]) - float(series.steady["medium"]))
    else:  # a process may end where it began
        span = float(np.ptp(series.curve(np.linspace(0, series.end, 100))))
    return max(2 * noise, _MOST_SCATTER * span)


def whole_curve(time: Floats, temperature: Floats, medium: float) -> Readings:
    """Return the readings from time zero to the one nearest to the medium, after which the probe may have come out."""
    readings = binned(time[time >= 0], temperature[time >= 0])
    nearest = int(np.abs(readings.temperature - medium).argmin())
    return readings[: nearest + 1]


def weaknesses(
    series: SeriesFit | None, medium: Estimate, readings: Readings, noise: float, j_is_odd: bool
) -> list[str]:
    """Return the reasons why other batches must not be judged by this fit.

    `readings` are the whole curve, whatever the window: a window on one stage of two can give a close fit and an h
    that is far too high. So can a probe off center, which shows only in j.
    """
    reasons = []
    if medium.is_unbounded:
        reasons.append("the medium's temperature is not known")
    if series is None:
        return reasons
    misses = series.curve(readings.time) - readings.temperature
    scatter = np.sqrt(np.average(misses**2, weights=readings.count))
    if not scatter <= _allowed_scatter(series, noise):  # true for NaN too
        reasons.append("the model does not follow the whole curve")
    for name, estimate in series.estimates.items():
        # In an earlier stage, such as a shower, a lower bound will do if a higher h would hardly matter.
        a_bound_will_do = name != series.name and series.shares[name] < LEAST_SHARE and estimate.low > 0
        if _is_wide(estimate) and not a_bound_will_do:
            reasons.append(f"the log bounds {name} only loosely")
    if j_is_odd:
        reasons.append("j does not agree with the probe's position")
    return reasons
