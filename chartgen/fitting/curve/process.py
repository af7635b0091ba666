"""Fit a product in stages, or in a medium that is too unsteady for f and j."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from chartgen.errors import quoted
from chartgen.fitting.curve.doubts import series_doubts, weaknesses
from chartgen.fitting.curve.medium import logged_medium
from chartgen.fitting.curve.readings import FEWEST, binned, noise_of
from chartgen.fitting.curve.screening import refuse_no_change
from chartgen.fitting.curve.series import Nuisance, biot, fit_series
from chartgen.fitting.request import Request
from chartgen.fitting.result import Calibration, Estimate, Judgment, NoFit
from chartgen.language import say
from chartgen.logs.log import Log
from chartgen.models.library.product.process.legs import legs_of
from chartgen.models.library.product.process.stages import Stages
from chartgen.models.value import Value


def fit_process(log: Log, request: Request, judgment: Judgment | None) -> Calibration:
    time, values = log.time_from(request.start), {name: v for name, v in request.given.items() if name != "rule"}
    stages, end, doubts, weak = values.get("stages"), request.end - request.start, [], []
    if isinstance(stages, Stages):
        end = min(end, sum(stage.numbers.get("duration", math.inf) for stage in stages.stages))
    rows = slice(np.searchsorted(time, 0), np.searchsorted(time, end, "right"))
    whole = binned(time[rows], log.temperature[rows])
    readings = whole.between(*request.window or (0, math.inf))
    if len(readings) < FEWEST + len(request.sought) - 1:
        raise NoFit(say("fit.too_short", count=len(readings), needed=FEWEST + len(request.sought) - 1))
    noise = noise_of(time[rows], log.temperature[rows])
    refuse_no_change(readings, noise, log.unit)

    sought = request.sought
    if isinstance(stages, Stages):
        values["stages"] = logged = _as_far_as_logged(stages, float(whole.time[-1]))
        missed = [key for key in stages.by_key if key not in logged.by_key]
        sought = tuple(name for name in sought if name.partition(".")[0] not in missed)
        weak = [say("fit.stage_not_logged", stage=quoted(key)) for key in missed]
        if not sought:
            raise NoFit(weak[0])
    if log.medium is not None and _follows_the_log(values.get("stages")):
        values["medium_log"] = logged_medium(log.name, time, log.medium, values.get("stages"))
    elif log.medium is not None:
        doubts.append(say("fit.idle_column", column=quoted(log.medium_probe)))

    loose = {}
    if "initial" not in values:
        values["initial"] = float(np.interp(0, time, log.temperature))
        loose["initial"] = Nuisance(float(values["initial"]), 4 * noise, weight=float(readings.time[0] > 0))
    typical = mean_media(values, float(whole.time[-1]))[-1]
    fitted = fit_series(readings, values, sought, typical, None, loose)
    series, medium = fitted.series, Estimate(typical, typical, typical)
    initial = fitted.temperatures.get("initial", Estimate(*[float(values["initial"])] * 3))
    known = {**series.estimates, "bi": biot(series, series.name), "initial": initial, "medium": medium}
    names = [*series.estimates, *(item.name for item in request.wanted if item.name in known)]
    return Calibration(
        *(log, time, request.given, initial.value, medium, "column" if "medium_log" in values else "given"),
        line=None,
        series=series,
        judgment=judgment,
        warnings=(*doubts, *weak, *series_doubts(fitted, readings, noise, log.unit)),
        weaknesses=(*weak, *weaknesses(series, medium, whole, noise, j_is_odd=False)),
        found={name: known[name] for name in names},
        units={item.name: item.unit for item in request.wanted if item.unit},
    )


def _as_far_as_logged(stages: Stages, last_reading: float) -> Stages:
    """The stages that have begun by then. The last of them goes on."""
    starts = np.cumsum([0, *(stage.numbers["duration"] for stage in stages.stages[:-1])])
    *earlier, last = stages.stages[: max(int(np.searchsorted(starts, last_reading)), 1)]
    last = replace(last, numbers={name: value for name, value in last.numbers.items() if name != "duration"})
    return replace(stages, stages=(*earlier, last))


def _follows_the_log(stages: Value | None) -> bool:
    return not isinstance(stages, Stages) or any("medium" not in stage.numbers for stage in stages.stages)


def mean_media(values: Mapping[str, Value], end: float) -> list[float]:
    """Each stage's temperature, in °C. The last ends at `end`."""
    means, start = [], 0.0
    for leg in legs_of(values):
        times = np.linspace(start, min(start + leg.duration, end), 1001)[1:]
        means.append(np.interp(times, leg.course.times, leg.course.temperatures).mean() if leg.course else leg.medium)
        start += leg.duration
    return [float(mean) for mean in means]
