"""Fit a product in one medium: f and j from the straight part, and h or the conductivity from the whole curve."""

import math
from dataclasses import dataclass, replace

import numpy as np

from chartgen.fitting.curve.line import BENT, bend, fit_line, straight_readings
from chartgen.fitting.curve.medium import column_mean, fit_medium, logged_medium
from chartgen.fitting.curve.quality import (
    fits_badly,
    j_warnings,
    series_warnings,
    tail_warnings,
    weaknesses,
    whole_curve,
)
from chartgen.fitting.curve.readings import FEWEST, Readings, binned, noise_of, rows_between
from chartgen.fitting.curve.screening import freezing_plateau, one_way_part
from chartgen.fitting.curve.series import Fitted, LooseTemperature, biot, fit_series
from chartgen.fitting.request import Request
from chartgen.fitting.result import Calibration, Estimate, Judgment, NoFit
from chartgen.fitting.wording import degrees, duration
from chartgen.language import numeral, say
from chartgen.logs.log import Log
from chartgen.models.value import Value
from chartgen.physics.arrays import Floats
from chartgen.units import Unit

# Shares of the span from the initial temperature to the medium's, that are left at the last reading:
_SHORT, _TOO_SHORT = 0.4, 0.8
_STEADY = 0.01  # K; a medium that varies less needs no simulation
_LOWEST_PLATEAU, _HIGHEST_PLATEAU = -5.0, 0.3  # °C, between which freezing can pass for the medium


@dataclass(frozen=True)
class _Curve:
    """The part of a log that can be fitted, and the temperatures at its two ends."""

    one_way: Readings  # until the temperature turns back
    unfrozen: Readings  # the part of those before any freezing plateau
    noise: float  # K
    initial: float  # °C
    medium: Estimate
    medium_origin: str  # "given", "column" or "fitted"
    warnings: list[str]


def fit_in_one_medium(log: Log, request: Request, judgment: Judgment | None) -> Calibration:
    time = log.time_from(request.start)
    curve = _prepare(log, time, request)
    warnings = curve.warnings + _check_the_length(curve)
    straight = _straight_part(curve, request.window)
    if bend(straight, curve.medium.value) > BENT:
        warnings.append(say("fit.bent_window" if request.window else "fit.bent"))

    initial = Estimate.around(curve.initial, 0.0 if "initial" in request.given else 2 * curve.noise)
    medium = curve.medium
    line = fit_line(straight, initial.value, medium)
    series = None
    estimates = {}
    if request.sought:
        # Only a food's model allows for ice.
        readings = (curve.one_way if "food" in request.given else curve.unfrozen).between(*request.fitted_times)
        fitted = _fit_the_whole_curve(log, curve, readings, request, line.f.value)
        series = fitted.series
        estimates = {series.name: series.estimate, "bi": biot(series, series.name)}
        warnings += series_warnings(fitted, readings, curve.noise, log.unit)
        initial, medium = _refined_temperatures(curve, initial, fitted)
        line = fit_line(straight, initial.value, medium)

    warnings += tail_warnings(line, curve.unfrozen, initial.value, medium.value, curve.noise, log.unit)
    about_j = list(j_warnings(line, straight, request.given, series))
    all_readings = whole_curve(time, log.temperature, medium.value)
    estimates |= {"f": line.f, "j": line.j, "initial": initial, "medium": medium}
    reported = ["f", "j", *request.sought, *(wanted.name for wanted in request.wanted)]
    return Calibration(
        log=log,
        time=time,
        given=request.given,
        initial=initial.value,
        medium=medium,
        medium_origin=curve.medium_origin,
        line=line,
        series=series,
        judgment=judgment,
        warnings=(*warnings, *about_j),
        weaknesses=tuple(weaknesses(series, medium, all_readings, curve.noise, j_is_odd=bool(about_j))),
        found={name: estimates[name] for name in reported},
        units=request.wanted_units,
    )


def _prepare(log: Log, time: Floats, request: Request) -> _Curve:
    """Cut the log down to a curve that runs one way, and find the temperatures at its ends."""
    given, unit = request.given, log.unit
    begin, end = request.fitted_times
    end = min(end, request.duration)
    rows = rows_between(time, 0, end)
    count = np.count_nonzero(time[rows] >= begin)
    if count < FEWEST:
        raise NoFit(say("no_fit.short_window" if request.window else "fit.too_short", count=count, needed=FEWEST))
    noise = noise_of(time[rows], log.temperature[rows])
    initial = float(given.get("initial", np.interp(0, time, log.temperature)))

    known_medium = None
    if log.medium is not None:
        known_medium = column_mean(time[rows], log.medium[rows], initial, unit)[0].value
    elif "medium" in given:
        known_medium = float(given["medium"])
    one_way, warnings = one_way_part(binned(time[rows], log.temperature[rows]), known_medium, noise, unit)

    unfrozen = one_way
    if plateau := freezing_plateau(one_way, known_medium):
        unfrozen = one_way.between(0, plateau.start)
        freezing_point = degrees(unit, plateau.temperature)
        if known_medium is None or len(unfrozen.between(begin, end)) < FEWEST:
            raise NoFit(say("no_fit.freezes", temperature=freezing_point))
        warnings.append(say("fit.freezes", temperature=freezing_point, time=duration(plateau.start)))

    if log.medium is not None:
        origin = "column"
        one_way_rows = rows_between(time, 0, one_way.time[-1])
        medium, about_drift = column_mean(time[one_way_rows], log.medium[one_way_rows], initial, unit)
        warnings += about_drift
    elif known_medium is not None:
        origin = "given"
        medium = Estimate.exact(known_medium)
    else:
        origin = "fitted"
        medium = fit_medium(one_way.between(begin, end), initial, has_lag=begin == 0)
        warnings += _check_the_fitted_medium(medium, initial, unit)
    return _Curve(one_way, unfrozen, noise, initial, medium, origin, warnings)


def _check_the_fitted_medium(medium: Estimate, initial: float, unit: Unit) -> list[str]:
    if medium.is_unbounded:
        return [say("fit.open_medium")]
    if _LOWEST_PLATEAU < medium.value < min(_HIGHEST_PLATEAU, initial):
        return [say("fit.levels_off", temperature=degrees(unit, medium.value))]
    return []


def _check_the_length(curve: _Curve) -> list[str]:
    """Warn of a curve that covers little of the way to the medium, and refuse one that covers too little."""
    medium = curve.medium.value
    span = curve.initial - medium
    if span * (curve.one_way.temperature[0] - medium) <= 0:
        raise NoFit(say("no_fit.other_side"))
    share_left = (curve.unfrozen.temperature[-1] - medium) / span
    if share_left <= _SHORT:
        return []
    covered = numeral(f"{100 * max(1 - share_left, 0):.0f} %")
    cause = "short_before_freezing" if len(curve.unfrozen) < len(curve.one_way) else "short"
    if share_left > _TOO_SHORT:
        raise NoFit(say(f"no_fit.{cause}", share=covered))
    return [say(f"fit.{cause}", share=covered)]


def _straight_part(curve: _Curve, window: tuple[float, float] | None) -> Readings:
    """Return the readings to which the line is fitted: those in the user's window, or else the straightest."""
    medium = curve.medium.value
    if window is None:
        return straight_readings(curve.unfrozen, curve.initial, medium, curve.noise)
    readings = curve.unfrozen.between(*window)
    has_reached_the_medium = (readings.temperature - medium) * (curve.initial - medium) <= 0
    if len(readings) < FEWEST or has_reached_the_medium.any():
        raise NoFit(say("no_fit.long_window"))
    return readings


def _fit_the_whole_curve(log: Log, curve: _Curve, readings: Readings, request: Request, f: float) -> Fitted:
    medium = curve.medium
    values: dict[str, Value] = {"initial": curve.initial, **request.product_values()}
    if log.medium is not None and np.nanmax(log.medium) - np.nanmin(log.medium) > _STEADY:
        values["medium_log"] = logged_medium(log.name, log.time_from(request.start), log.medium, None)
    else:
        values.setdefault("medium", medium.value)

    loose = {}
    if "initial" not in request.given:
        loose["initial"] = LooseTemperature.initial(curve.initial, curve.noise, readings)
    if curve.medium_origin == "fitted":
        loose["medium"] = LooseTemperature(medium.value, reach=abs(curve.initial - medium.value) / 2)
    fitted = fit_series(readings, values, request.sought, medium.value, f, loose)
    if not medium.is_unbounded:
        return fitted
    undetermined = {fitted.series.name: Estimate(fitted.series.estimate.value, 0.0, math.inf)}
    return replace(fitted, series=replace(fitted.series, estimates=undetermined))


def _refined_temperatures(curve: _Curve, initial: Estimate, fitted: Fitted) -> tuple[Estimate, Estimate]:
    """Return the initial and the medium's temperature. A good fit of the whole curve tells them better than a part."""
    fits_well = not fits_badly(fitted, curve.noise)
    if fits_well:
        initial = fitted.temperatures.get("initial", initial)
    if curve.medium_origin != "fitted":
        return initial, curve.medium
    refitted = fitted.temperatures["medium"]
    if fits_well and fitted.series.is_determined:
        return initial, refitted
    # However poor the fit, the medium and the sought value must be a pair that gives the fitted curve.
    value = refitted.value
    return initial, Estimate(value, min(curve.medium.low, value), max(curve.medium.high, value))
