"""What a finished fit cannot tell, or tells against the user's statements."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace

import numpy as np

from chartgen.fitting.curve.line import fit_line
from chartgen.fitting.curve.readings import Readings, binned
from chartgen.fitting.curve.series import LEAST_SHARE, Fitted, biot, outcome
from chartgen.fitting.result import Estimate, NoFit, SeriesFit, StraightPart
from chartgen.fitting.wording import difference, duration
from chartgen.language import numeral, say, translated_later
from chartgen.models import load_model
from chartgen.models.library.product.positions import point
from chartgen.models.solving.cautions import cautions
from chartgen.models.value import Value
from chartgen.physics import composite
from chartgen.physics.arrays import Floats
from chartgen.units import Unit

_J_TOLERANCE = 0.06
_SMALL_SHARE = 0.2
_WIDE = 1.5  # the ratio of an interval's ends
_STRAY = 0.03  # of the span
_MISFIT = 0.01  # of the span


def lag_doubts(
    line: StraightPart, straight: Readings, given: Mapping[str, Value], series: SeriesFit | None
) -> Iterator[str]:
    least, most = _possible_j(given)
    if series:
        # The model's line over the same times, since a long can or brick reaches its first term late.
        initial, medium = float(series.steady["initial"]), float(series.steady["medium"])
        modeled = replace(straight, temperature=series.curve(straight.time))
        with suppress(NoFit):
            least = most = fit_line(modeled, initial, Estimate(medium, medium, medium)).j.value
    j, low, high = (numeral(f"{value:.2f}") for value in (line.j.value, least, most))
    expected = low if most - least < 0.005 else say("span", low=low, high=high)
    if line.j.value > most * (1 + _J_TOLERANCE) and not 0 < line.j.low < most:
        yield say("fit.high_j", j=j, expected=expected)
    elif line.j.value < least * (1 - _J_TOLERANCE) and not least < line.j.high < np.inf:
        yield say("fit.low_j", j=j, expected=expected)


def tail_doubts(
    line: StraightPart, readings: Readings, initial: float, medium: float, noise: float, unit: Unit
) -> Iterator[str]:
    """Readings that lag behind the line after its end would make a chart from f and j too hopeful."""
    later, span = readings.between(line.end, np.inf), initial - medium
    behind = (later.temperature - medium) / span - line.j.value * 10 ** (-later.time / line.f.value)
    if len(later) > 5 and (lag := np.median(behind[-5:]) * abs(span)) > _STRAY * abs(span) + 3 * noise:
        yield say("fit.tail", time=duration(line.end), amount=difference(unit, lag))


def _possible_j(given: Mapping[str, Value]) -> tuple[float, float]:
    """At any Bi, and for any shape if none is stated."""
    position, bi = given.get("position", 0.0), np.geomspace(1e-3, 1e4, 29)
    shapes = ["can", "brick"] if position == "corner" else list(composite.FACTORS)
    if given.get("shape") in composite.FACTORS:
        shapes = [str(given["shape"])]
    j = [composite.lag_factor(shape, [bi] * len(composite.FACTORS[shape]), point(shape, position)) for shape in shapes]
    return float(np.min(j)), float(np.max(j))


def fits_badly(fitted: Fitted, noise: float) -> bool:
    return fitted.scatter > _allowed_scatter(fitted.series, noise)


def _allowed_scatter(series: SeriesFit, noise: float) -> float:
    span = abs(float(series.steady["initial"]) - float(series.steady["medium"]))
    if "medium" not in series.values:  # a process may end where it began
        span = float(np.ptp(series.curve(np.linspace(0, series.end, 100))))
    return max(2 * noise, _MISFIT * span)


def whole_curve(time: Floats, temperature: Floats, medium: float) -> Readings:
    """From time zero to the reading that is nearest to the medium, after which the probe may have come out."""
    readings = binned(time[time >= 0], temperature[time >= 0])
    return readings[: int(np.abs(readings.temperature - medium).argmin()) + 1]


def weaknesses(
    series: SeriesFit | None, medium: Estimate, readings: Readings, noise: float, j_is_odd: bool
) -> list[str]:
    """What makes a fit unfit to judge other batches by.

    `readings` are the whole curve, whatever the window: one on a single stage of two can give a close fit and
    an h that is far too high. So can a probe off center, which shows only in j.
    """
    found = ["the medium's temperature is not known"] if medium.is_unbounded else []
    if series is None:
        return found
    misses = series.curve(readings.time) - readings.temperature
    scatter = np.sqrt(np.average(misses**2, weights=readings.count))
    if not scatter <= _allowed_scatter(series, noise):  # true for NaN too
        found.append("the model does not follow the whole curve")
    for name, estimate in series.estimates.items():
        # In an earlier stage, such as a shower, a lower bound will do if a higher h would hardly matter.
        is_high_enough = name != series.name and series.shares[name] < LEAST_SHARE and estimate.low > 0
        if estimate.high > _WIDE * estimate.low and not is_high_enough:
            found.append(f"the log bounds {name} only loosely")
    if j_is_odd:
        found.append("j does not agree with the probe's position")
    return found


def _precision_doubts(series: SeriesFit, name: str) -> Iterator[str]:
    estimate, share, bi = series.estimates[name], series.shares[name], biot(series, name).value
    if name == "conductivity":
        other = say("fit.pace.h_or_packaging") if "packaging" in series.values else "h"
    else:
        other = say("fit.pace.conductivity_or_packaging" if "packaging" in series.values else "fit.pace.conductivity")
    values = {
        "name": say("symbol.conductivity") if name == "conductivity" else name,
        "bi": numeral(f"{bi:.3g}"),
        "other": other,
    }
    if estimate.is_unbounded and share < _SMALL_SHARE:
        yield say("fit.only_a_bound", **values)
    elif estimate.is_unbounded:
        yield say("fit.undetermined", **values)
    elif share < _SMALL_SHARE:
        yield say("fit.sensitive", **values)
    elif estimate.high > _WIDE * estimate.low:
        yield say("fit.imprecise", **values)


def series_doubts(fitted: Fitted, readings: Readings, noise: float, unit: Unit) -> Iterator[str]:
    series = fitted.series
    for name in series.estimates:
        yield from _precision_doubts(series, name)
    if fits_badly(fitted, noise):
        yield say("fit.poor", amount=difference(unit, fitted.scatter))
    reached = outcome("temperature", {**series.values, "time": readings.time[-1:]})
    found = cautions(load_model("product"), reached, False)
    yield from (translated_later(message, "caution") for message, holds in found.items() if holds.any())
