"""h or conductivity, by least squares on the product model's whole curve."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.optimize import least_squares

from chartgen.errors import InputError, listing
from chartgen.fitting.curve.readings import Readings
from chartgen.fitting.result import Estimate, SeriesFit
from chartgen.models import load_model
from chartgen.models.library.product.process.stages import Stages
from chartgen.models.solving.evaluate import Outcome, evaluate
from chartgen.models.solving.plan import Plan, make_plan
from chartgen.models.value import Value
from chartgen.physics.arrays import Floats
from chartgen.physics.intervals import half_widths
from chartgen.simulation.grid import FACES

COVERING = ("container", *FACES, "wetness", "humidity")
_TRIALS = np.geomspace(1e-4, 1e7, 111)
LEAST_SHARE = 0.1  # of the resistance to heat; less is lost in the error of the other properties
_PROPERTY_ERROR = 0.1
_KNEE, _LEAST_RESISTANCE = 0.05, 1e-3
_GREATEST_PARAMETER = 20.0
_ORIGIN = 300.0  # of each parameter, since scipy's difference steps are relative
_STEP = 1e-5


@dataclass(frozen=True)
class Nuisance:
    """A temperature that is fitted along, within `reach` of `value`. `weight` is that of `value` as a reading."""

    value: float
    reach: float
    weight: float = 0.0


@dataclass(frozen=True)
class Fitted:
    series: SeriesFit
    temperatures: Mapping[str, Estimate]
    scatter: float  # K, the root mean square of the residuals


def outcome(name: str, values: Mapping[str, Value | Floats]) -> Outcome:
    return evaluate(make_plan(load_model("product"), values, [name]), values)


def _curve(plan: Plan, values: Mapping[str, Value], time: Floats) -> Floats:
    return evaluate(plan, {**values, "time": np.maximum(time, 0)}).numbers("temperature")


def _steady(given: Mapping[str, Value], medium: float) -> dict[str, Value]:
    """The nearest case that has an f. It gives a first guess, and tells whether the surface or the inside is slow."""
    values = {name: value for name, value in given.items() if name not in ("stages", "medium_log", *COVERING)}
    if values["shape"] == "ellipsoid":
        values["shape"] = "brick"
    if isinstance(stages := given.get("stages"), Stages):
        values["h"] = stages.stages[-1].numbers.get("h", math.nan)
    return values | {"medium": medium, "position": 0.0}


class _Unknown:
    """How f depends on h, or on the conductivity, and the parameter that stands for it in the search.

    That is the logarithm of the resistance where this is large, and linear in it near 0, where h is infinite.
    The curve is nearly linear in it throughout, so that the interval holds at a high Bi too.
    """

    def __init__(self, name: str, steady: Mapping[str, Value]) -> None:
        self._log_f = np.log(outcome("f", {**steady, name: _TRIALS}).numbers("f"))
        if not np.isfinite(self._log_f).all():
            raise InputError(f"{name} cannot be fitted: the model has no answer for these sizes and properties")
        self._shares = -np.gradient(self._log_f, np.log(_TRIALS))
        self.middle = float(_TRIALS[np.abs(self._shares - 0.5).argmin()])

    def parameter(self, value: float) -> float:
        return math.log(self.middle / value + _KNEE)

    def value(self, parameter: float) -> float:
        resistance = math.exp(min(parameter, 700)) - _KNEE
        return self.middle / resistance if resistance > 0 else math.inf

    def giving(self, log_f: float) -> float:
        return math.exp(np.interp(-log_f, -self._log_f, np.log(_TRIALS)))

    def share(self, value: float) -> float:
        return float(np.interp(math.log(value), np.log(_TRIALS), self._shares))

    def estimate(self, parameter: float, half_width: float) -> Estimate:
        best, low, high = (self.value(parameter + shift) for shift in (0, half_width, -half_width))
        if self.share(best) < LEAST_SHARE:
            slower = float(np.interp(math.log(best), np.log(_TRIALS), self._log_f)) + math.log1p(_PROPERTY_ERROR)
            low, high = min(low, self.giving(slower)), math.inf
        return Estimate(best, low if low >= _TRIALS[0] else 0.0, high)


def fit_series(
    readings: Readings,
    given: Mapping[str, Value],
    names: Sequence[str],
    medium: float,
    f: float | None,
    loose: Mapping[str, Nuisance],
) -> Fitted:
    """`given` has the temperatures, which `loose` may vary. `medium` is a typical one, and `f` gives a first guess."""
    own_name, steady, count = names[-1].rpartition(".")[2], _steady(given, medium), len(names)
    unknown = _Unknown(own_name, steady)
    plan = make_plan(load_model("product"), {**given, **dict.fromkeys((*names, "time"), math.nan)}, ["temperature"])

    def values_at(point: Floats) -> dict[str, Value]:
        parameters = (point - _ORIGIN).tolist()
        moved = {key: loose[key].value + shift for key, shift in zip(loose, parameters[count:], strict=True)}
        return {**given, **moved, **dict(zip(names, map(unknown.value, parameters[:count]), strict=True))}

    def residuals(point: Floats) -> Floats:
        misses = (_curve(plan, values_at(point), readings.time) - readings.temperature) * readings.weight
        if not np.isfinite(misses).all():
            raise InputError(f"{listing(names)} cannot be fitted: the model gives no temperatures at this position")
        shifts = zip(loose.values(), point[count:] - _ORIGIN, strict=True)
        return np.append(misses, [item.weight * shift for item, shift in shifts if item.weight])

    reach = [item.reach for item in loose.values()]
    low = np.array([unknown.parameter(unknown.middle / _LEAST_RESISTANCE)] * count + [-one for one in reach]) + _ORIGIN
    high = np.array([_GREATEST_PARAMETER] * count + reach) + _ORIGIN
    first_guess = unknown.parameter(unknown.giving(math.log(f)) if f else unknown.middle)
    guess = np.clip(np.array([first_guess] * count + [0.0] * len(loose)) + _ORIGIN, low + 1e-3, high)
    fit = least_squares(
        residuals, guess, bounds=(low, high), diff_step=_STEP, xtol=1e-8, ftol=1e-6, max_nfev=25 * count
    )

    values, widths = values_at(fit.x), half_widths(fit.jac, fit.fun).tolist()
    estimates = {name: unknown.estimate(fit.x[n] - _ORIGIN, widths[n]) for n, name in enumerate(names)}
    shares = {name: unknown.share(estimate.value) for name, estimate in estimates.items()}
    steady |= {key: values[key] for key in loose} | {own_name: values[names[-1]]}
    start, end = float(readings.time[0]), float(readings.time[-1])
    series = SeriesFit(estimates, shares, values, steady, partial(_curve, plan, values), start, end)
    centers = ((key, float(values[key]), width) for key, width in zip(loose, widths[count:], strict=True))
    temperatures = {key: Estimate(center, center - width, center + width) for key, center, width in centers}
    scatter = math.sqrt(np.sum(fit.fun[: len(readings)] ** 2) / readings.count.sum())
    return Fitted(series, temperatures, scatter)


def biot(series: SeriesFit, name: str) -> Estimate:
    """Along the first size, at the estimate that has this name."""
    estimate = series.estimates[name]
    trials = np.clip([estimate.value, estimate.low, estimate.high], 1e-300, 1e300)
    numbers = outcome("bi", {**series.steady, name.rpartition(".")[2]: trials}).numbers("bi")
    value, *ends = np.select([numbers > 1e200, numbers < 1e-200], [np.inf, 0.0], numbers).tolist()
    return Estimate(value, min(ends), max(ends))
