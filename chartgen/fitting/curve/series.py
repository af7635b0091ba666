"""Find h or the conductivity by least squares on the product model's whole curve."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.optimize import least_squares

from chartgen.errors import InputError, listing
from chartgen.fitting.curve.readings import Readings
from chartgen.fitting.result import Estimate, SeriesFit, without_its_stage
from chartgen.models.library.product import MODEL as PRODUCT
from chartgen.models.library.product.process.stages import Stages
from chartgen.models.solving.evaluate import Outcome, evaluate
from chartgen.models.solving.plan import Plan
from chartgen.models.solving.planning import make_plan
from chartgen.models.value import Value
from chartgen.physics.arrays import Floats
from chartgen.physics.intervals import half_widths
from chartgen.simulation.grid import FACES

COVERING = ("container", *FACES, "wetness", "humidity")
LEAST_SHARE = 0.1  # of the resistance to heat; less is lost in the error of the other properties
_PROPERTY_ERROR = 0.1  # the share by which those may make f wrong

_TRIED_VALUES = np.geomspace(1e-4, 1e7, 111)  # of h or the conductivity, in SI
# Resistances, in units of the one that is half of the whole:
_KNEE = 0.05  # below which the search's parameter is linear in the resistance
_LEAST_RESISTANCE = 1e-3
_GREATEST_PARAMETER = 20.0
_GREATEST_EXPONENT = 700  # that does not overflow
_ORIGIN = 300.0  # is added to each parameter, since SciPy's difference steps are relative
_RELATIVE_STEP = 1e-5
_EVALUATIONS_FOR_EACH_NAME = 25


@dataclass(frozen=True)
class LooseTemperature:
    """A temperature that is fitted along with h, within `reach` K of `value`."""

    value: float
    reach: float
    weight: float = 0.0  # with which `value` counts as one more reading

    @classmethod
    def initial(cls, value: float, noise: float, readings: Readings) -> "LooseTemperature":
        """Hold the initial temperature near the log's own, so that it cannot hide a wrong start."""
        is_among_the_readings = readings.time[0] <= 0
        return cls(value, reach=4 * noise, weight=0.0 if is_among_the_readings else 1.0)


@dataclass(frozen=True)
class Fitted:
    series: SeriesFit
    temperatures: Mapping[str, Estimate]  # the loose ones
    scatter: float  # K, the root mean square of the residuals


def run_product_model(name: str, values: Mapping[str, Value | Floats]) -> Outcome:
    """Compute the variable `name` of the product model from these values."""
    return evaluate(make_plan(PRODUCT, values, [name]), values)


def _curve(plan: Plan, values: Mapping[str, Value], time: Floats) -> Floats:
    return evaluate(plan, {**values, "time": np.maximum(time, 0)}).numbers("temperature")


def _nearest_steady_case(given: Mapping[str, Value], medium: float) -> dict[str, Value]:
    """Return the values of a bare, simple body in one steady medium, which unlike the real case surely has an f.

    That f gives a first guess, and tells whether the surface or the inside sets the pace.
    """
    values = {name: value for name, value in given.items() if name not in ("stages", "medium_log", *COVERING)}
    if values["shape"] == "ellipsoid":
        values["shape"] = "brick"
    if isinstance(stages := given.get("stages"), Stages):
        values["h"] = stages.stages[-1].numbers.get("h", math.nan)
    return values | {"medium": medium, "position": 0.0}


class _Unknown:
    """How f depends on h, or on the conductivity, and the parameter that stands for that unknown in the search.

    The parameter is the logarithm of the resistance where this is large, and is linear in it near 0, where h is
    infinite. The curve is nearly linear in the parameter throughout, so that the interval holds at a high Bi too.
    """

    def __init__(self, name: str, steady: Mapping[str, Value]) -> None:
        self._log_values = np.log(_TRIED_VALUES)
        self._log_f = np.log(run_product_model("f", {**steady, name: _TRIED_VALUES}).numbers("f"))
        if not np.isfinite(self._log_f).all():
            raise InputError(f"{name} cannot be fitted: the model has no answer for these sizes and properties")
        self._shares = -np.gradient(self._log_f, self._log_values)
        self.middle = float(_TRIED_VALUES[np.abs(self._shares - 0.5).argmin()])  # gives half of the resistance

    def to_parameter(self, value: float) -> float:
        return math.log(self.middle / value + _KNEE)

    def from_parameter(self, parameter: float) -> float:
        resistance = math.exp(min(parameter, _GREATEST_EXPONENT)) - _KNEE
        return self.middle / resistance if resistance > 0 else math.inf

    def value_for(self, log_f: float) -> float:
        """Return the value at which ln f is `log_f`."""
        return math.exp(np.interp(-log_f, -self._log_f, self._log_values))

    def share(self, value: float) -> float:
        """Return the unknown's share of the resistance to heat at this value, which is −d ln f / d ln value."""
        return float(np.interp(math.log(value), self._log_values, self._shares))

    def estimate(self, parameter: float, half_width: float) -> Estimate:
        """Return the value with its interval. Where its share is too small to be measured, that is a lower bound."""
        best = self.from_parameter(parameter)
        low = self.from_parameter(parameter + half_width)
        high = self.from_parameter(parameter - half_width)
        if self.share(best) < LEAST_SHARE:
            log_f = float(np.interp(math.log(best), self._log_values, self._log_f))
            low = min(low, self.value_for(log_f + math.log1p(_PROPERTY_ERROR)))
            high = math.inf
        return Estimate(best, low if low >= _TRIED_VALUES[0] else 0.0, high)


def fit_series(
    readings: Readings,
    given: Mapping[str, Value],
    names: Sequence[str],
    typical_medium: float,
    f: float | None,
    loose: Mapping[str, LooseTemperature],
) -> Fitted:
    """Fit the product model's curve to the readings.

    `names` are the unknowns: "h", "conductivity", or each stage's h. `given` has the model's other values, among them
    the temperatures that `loose` lets vary. `f`, in s, gives a first guess.

    A point of the search has a parameter for each name, followed by a shift in K for each loose temperature.
    """
    count = len(names)
    quantity = without_its_stage(names[-1])
    steady = _nearest_steady_case(given, typical_medium)
    unknown = _Unknown(quantity, steady)
    plan = make_plan(PRODUCT, {**given, **dict.fromkeys((*names, "time"), math.nan)}, ["temperature"])

    def values_at(point: Floats) -> dict[str, Value]:
        values = dict(given)
        parameters, shifts = np.split(point - _ORIGIN, [count])
        for (name, temperature), shift in zip(loose.items(), shifts.tolist(), strict=True):
            values[name] = temperature.value + shift
        for name, parameter in zip(names, parameters.tolist(), strict=True):
            values[name] = unknown.from_parameter(parameter)
        return values

    def residuals(point: Floats) -> Floats:
        misses = (_curve(plan, values_at(point), readings.time) - readings.temperature) * readings.weight
        if not np.isfinite(misses).all():
            raise InputError(f"{listing(names)} cannot be fitted: the model gives no temperatures at this position")
        shifts = zip(loose.values(), point[count:] - _ORIGIN, strict=True)
        return np.append(misses, [temperature.weight * shift for temperature, shift in shifts if temperature.weight])

    guess, low, high = _guess_and_bounds(unknown, count, f, [temperature.reach for temperature in loose.values()])
    fit = least_squares(
        residuals,
        guess,
        bounds=(low, high),
        diff_step=_RELATIVE_STEP,
        xtol=1e-8,
        ftol=1e-6,
        max_nfev=_EVALUATIONS_FOR_EACH_NAME * count,
    )

    values = values_at(fit.x)
    widths = half_widths(fit.jac, fit.fun).tolist()
    estimates = {name: unknown.estimate(fit.x[index] - _ORIGIN, widths[index]) for index, name in enumerate(names)}
    temperatures = {
        name: Estimate.around(float(values[name]), width) for name, width in zip(loose, widths[count:], strict=True)
    }
    series = SeriesFit(
        estimates=estimates,
        shares={name: unknown.share(estimate.value) for name, estimate in estimates.items()},
        values=values,
        steady=steady | {name: values[name] for name in loose} | {quantity: values[names[-1]]},
        curve=partial(_curve, plan, values),
        start=float(readings.time[0]),
        end=float(readings.time[-1]),
    )
    misses = fit.fun[: len(readings)]
    return Fitted(series, temperatures, scatter=math.sqrt(np.sum(misses**2) / readings.count.sum()))


def _guess_and_bounds(
    unknown: _Unknown, count: int, f: float | None, reaches: list[float]
) -> tuple[Floats, Floats, Floats]:
    """Return the search's first point, its lowest and its highest, for `count` unknowns and the loose temperatures."""
    least_parameter = unknown.to_parameter(unknown.middle / _LEAST_RESISTANCE)
    first_parameter = unknown.to_parameter(unknown.value_for(math.log(f)) if f else unknown.middle)
    low = _ORIGIN + np.array([least_parameter] * count + [-reach for reach in reaches])
    high = _ORIGIN + np.array([_GREATEST_PARAMETER] * count + reaches)
    guess = _ORIGIN + np.array([first_parameter] * count + [0.0] * len(reaches))
    return np.clip(guess, low + 1e-3, high), low, high


def biot(series: SeriesFit, name: str) -> Estimate:
    """Return the Biot number along the body's first size, at the estimate that has this name."""
    estimate = series.estimates[name]
    # The model needs finite, positive values, so an open end of the interval goes in as an extreme one.
    values = np.clip([estimate.value, estimate.low, estimate.high], 1e-300, 1e300)
    bi = run_product_model("bi", {**series.steady, without_its_stage(name): values}).numbers("bi")
    value, *ends = np.select([bi > 1e200, bi < 1e-200], [np.inf, 0.0], bi).tolist()
    return Estimate(value, min(ends), max(ends))
