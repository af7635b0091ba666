"""From a log and the user's values to f, j, h and a verdict."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from chartgen.fitting.curve.doubts import fits_badly, lag_doubts, series_doubts, tail_doubts, weaknesses, whole_curve
from chartgen.fitting.curve.line import BENT, bend, fit_line, straight_readings
from chartgen.fitting.curve.medium import column_mean, fit_medium, logged_medium
from chartgen.fitting.curve.process import fit_process
from chartgen.fitting.curve.readings import FEWEST, Readings, binned, noise_of
from chartgen.fitting.curve.screening import one_way_part, plateau
from chartgen.fitting.curve.series import Fitted, Nuisance, biot, fit_series
from chartgen.fitting.judging.trial import Trial, after_the_cook
from chartgen.fitting.judging.verdict import judge
from chartgen.fitting.request import Request, read_request
from chartgen.fitting.result import Calibration, Estimate, Judgment, NoFit
from chartgen.fitting.wording import degrees, duration
from chartgen.language import numeral, say
from chartgen.logs.log import Log
from chartgen.models.compounds.cooling_rules import CoolingRule
from chartgen.models.library.product.positions import SLOWEST
from chartgen.models.library.product.process.stages import Stages
from chartgen.models.value import Value
from chartgen.physics.arrays import Floats

# Shares of the span that are left at the last reading:
_SHORT, _TOO_SHORT = 0.4, 0.8
_DRIFT = 0.1  # of the product's change
_STEADY = 0.01  # K; a medium that varies less needs no simulation
_FREEZING = (-5.0, 0.3)  # °C, where a plateau can pass for the medium


@dataclass(frozen=True)
class _Curve:
    """The part of a log that can be fitted."""

    whole: Readings
    unfrozen: Readings
    noise: float
    initial: float
    medium: Estimate
    origin: str
    doubts: list[str]


def calibrate(
    log: Log,
    typed: Mapping[str, object] | Iterable[tuple[str, object]] = (),
    wanted: Sequence[object] = (),
    *,
    probe_stayed_in: bool = False,
) -> Calibration:
    """`wanted` holds names as in `h:Btu/(h ft2 F)`. Raises NoFit, with the verdict, if the log gives no f and j."""
    request = read_request(log, typed.items() if isinstance(typed, Mapping) else typed, wanted)
    return calibration_for(log, request, judgment_for(log, request, trial_of(log, request, probe_stayed_in)))


def judgment_for(log: Log, request: Request, trial: Trial) -> Judgment | None:
    rule = request.given.get("rule")
    if not isinstance(rule, CoolingRule):
        return None
    return judge(rule, log, after_the_cook(log, trial, rule) if request.kill else trial)


def calibration_for(log: Log, request: Request, judgment: Judgment | None) -> Calibration:
    if "medium" in request.given:
        log = replace(log, medium=None)
    try:
        return (
            fit_process(log, request, judgment) if "stages" in request.given else _in_one_medium(log, request, judgment)
        )
    except NoFit as refusal:
        refusal.judgment = judgment
        raise


def trial_of(log: Log, request: Request, probe_stayed_in: bool) -> Trial:
    media = [float(request.given["medium"])] if "medium" in request.given else []
    if isinstance(stages := request.given.get("stages"), Stages):
        media += [stage.numbers["medium"] for stage in stages.stages if "medium" in stage.numbers]
    if log.medium is not None:
        media.append(float(np.nanmin(log.medium)))
    start = request.start if request.is_start_given else None
    at_center = request.given.get("position", 0) in (0, SLOWEST)
    return Trial(start, request.end, min(media, default=None), at_center, probe_stayed_in)


def _in_one_medium(log: Log, request: Request, judgment: Judgment | None) -> Calibration:
    """Where the medium drifts, the simulation may give h although there are no f and j."""
    time = log.time_from(request.start)
    try:
        by_the_line = _fit(log, time, request, _prepare(log, time, request), judgment)
    except NoFit as refusal:
        if not (request.sought and _medium_drifts(log)):
            raise
        whole = fit_process(log, request, judgment)
        return replace(whole, warnings=(say("fit.no_f_and_j", reason=refusal.args[0]), *whole.warnings))
    if by_the_line.weaknesses and request.sought and _medium_drifts(log):
        whole = fit_process(log, request, judgment)
        if not whole.weaknesses:
            return replace(whole, found={**by_the_line.found, **whole.found}, line=by_the_line.line)
    return by_the_line


def _medium_drifts(log: Log) -> bool:
    if log.medium is None:
        return False
    known = ~np.isnan(log.medium)
    return bool(np.ptp(binned(log.time[known], log.medium[known]).temperature) > _DRIFT * np.ptp(log.temperature))


def _prepare(log: Log, time: Floats, request: Request) -> _Curve:
    given, unit = request.given, log.unit
    begin, end = request.window or (0.0, math.inf)
    end = min(end, request.end - request.start)
    rows = slice(np.searchsorted(time, 0), np.searchsorted(time, end, "right"))
    if (count := np.count_nonzero(time[rows] >= begin)) < FEWEST:
        raise NoFit(say("no_fit.short_window" if request.window else "fit.too_short", count=count, needed=FEWEST))
    readings, noise = binned(time[rows], log.temperature[rows]), noise_of(time[rows], log.temperature[rows])
    initial = float(given.get("initial", np.interp(0, time, log.temperature)))
    level = float(given["medium"]) if "medium" in given else None
    if log.medium is not None:
        level = column_mean(time[rows], log.medium[rows], initial, unit)[0].value
    whole, doubts = one_way_part(readings, level, noise, unit)
    unfrozen = whole
    if stall := plateau(whole, level):
        freezing = degrees(unit, stall[1])
        unfrozen = whole.between(0, stall[0])
        if level is None or len(unfrozen.between(begin, end)) < FEWEST:
            raise NoFit(say("no_fit.freezes", temperature=freezing))
        doubts.append(say("fit.freezes", temperature=freezing, time=duration(stall[0])))
    if log.medium is not None:
        used = slice(rows.start, np.searchsorted(time, whole.time[-1], "right"))
        medium, drift = column_mean(time[used], log.medium[used], initial, unit)
        return _Curve(whole, unfrozen, noise, initial, medium, "column", doubts + drift)
    if level is not None:
        return _Curve(whole, unfrozen, noise, initial, Estimate(level, level, level), "given", doubts)
    medium = fit_medium(whole.between(begin, end), initial, has_lag=begin == 0)
    if medium.is_unbounded:
        doubts.append(say("fit.open_medium"))
    elif _FREEZING[0] < medium.value < min(_FREEZING[1], initial):
        doubts.append(say("fit.levels_off", temperature=degrees(unit, medium.value)))
    return _Curve(whole, unfrozen, noise, initial, medium, "fitted", doubts)


def _straight(curve: _Curve, window: tuple[float, float] | None) -> tuple[Readings, list[str]]:
    medium, doubts = curve.medium.value, []
    span = curve.initial - medium
    if span * (curve.whole.temperature[0] - medium) <= 0:
        raise NoFit(say("no_fit.other_side"))
    left = (curve.unfrozen.temperature[-1] - medium) / span
    if left > _SHORT:
        covered = numeral(f"{100 * max(1 - left, 0):.0f} %")
        kind = "short_before_freezing" if len(curve.unfrozen) < len(curve.whole) else "short"
        if left > _TOO_SHORT:
            raise NoFit(say(f"no_fit.{kind}", share=covered))
        doubts.append(say(f"fit.{kind}", share=covered))
    if window:
        straight = curve.unfrozen.between(*window)
        if len(straight) < FEWEST or np.any((straight.temperature - medium) * span <= 0):
            raise NoFit(say("no_fit.long_window"))
    else:
        straight = straight_readings(curve.unfrozen, curve.initial, medium, curve.noise)
    if bend(straight, medium) > BENT:
        doubts.append(say("fit.bent_window" if window else "fit.bent"))
    return straight, doubts


def _fit_series(log: Log, curve: _Curve, request: Request, f: float) -> tuple[Fitted, Readings]:
    # Only a food's model allows for ice.
    readings = (curve.whole if "food" in request.given else curve.unfrozen).between(*request.window or (0, math.inf))
    medium, loose = curve.medium, {}
    if "initial" not in request.given:
        # Held near the first reading, so that it cannot hide a wrong start.
        loose["initial"] = Nuisance(curve.initial, 4 * curve.noise, weight=float(readings.time[0] > 0))
    values: dict[str, Value] = {"initial": curve.initial}
    values |= {key: value for key, value in request.given.items() if key != "rule"}
    if log.medium is not None and np.nanmax(log.medium) - np.nanmin(log.medium) > _STEADY:
        values["medium_log"] = logged_medium(log.name, log.time_from(request.start), log.medium, None)
    else:
        values.setdefault("medium", medium.value)
    if curve.origin == "fitted":
        loose["medium"] = Nuisance(medium.value, abs(curve.initial - medium.value) / 2)
    fitted = fit_series(readings, values, request.sought, medium.value, f, loose)
    if medium.is_unbounded:
        open_ended = {fitted.series.name: Estimate(fitted.series.estimate.value, 0.0, math.inf)}
        fitted = replace(fitted, series=replace(fitted.series, estimates=open_ended))
    return fitted, readings


def _moved(estimate: Estimate, value: float) -> Estimate:
    return Estimate(value, min(estimate.low, value), max(estimate.high, value))


def _fit(log: Log, time: Floats, request: Request, curve: _Curve, judgment: Judgment | None) -> Calibration:
    straight, doubts = _straight(curve, request.window)
    width = 0.0 if "initial" in request.given else 2 * curve.noise
    initial, medium = Estimate(curve.initial, curve.initial - width, curve.initial + width), curve.medium
    line, series, found = fit_line(straight, initial.value, medium), None, {}
    if request.sought:
        fitted, readings = _fit_series(log, curve, request, line.f.value)
        series = fitted.series
        found = {series.name: series.estimate, "bi": biot(series, series.name)}
        doubts += series_doubts(fitted, readings, curve.noise, log.unit)
        if not fits_badly(fitted, curve.noise):  # then the whole curve tells these better than a part of it
            initial = fitted.temperatures.get("initial", initial)
            if curve.origin == "fitted" and series.is_determined:
                medium = fitted.temperatures["medium"]
            line = fit_line(straight, initial.value, medium)
        if curve.origin == "fitted" and medium is curve.medium:
            # However poor, the medium and the sought value must be a pair that gives the fitted curve.
            medium = _moved(medium, fitted.temperatures["medium"].value)
            line = fit_line(straight, initial.value, medium)
    doubts += tail_doubts(line, curve.unfrozen, initial.value, medium.value, curve.noise, log.unit)
    odd_lag = list(lag_doubts(line, straight, request.given, series))
    weak = weaknesses(series, medium, whole_curve(time, log.temperature, medium.value), curve.noise, bool(odd_lag))
    found = {"f": line.f, "j": line.j, **found, "initial": initial, "medium": medium}
    names = ["f", "j", *([series.name] if series else []), *(item.name for item in request.wanted)]
    return Calibration(
        *(log, time, request.given, initial.value, medium, curve.origin, line, series, judgment),
        warnings=(*curve.doubts, *doubts, *odd_lag),
        weaknesses=tuple(weak),
        found={name: found[name] for name in names},
        units={item.name: item.unit for item in request.wanted if item.unit},
    )
