"""Fit a product in stages, or in a medium that is too unsteady for f and j."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from chartgen.errors import quoted
from chartgen.fitting.curve.medium import logged_medium
from chartgen.fitting.curve.quality import series_warnings, weaknesses
from chartgen.fitting.curve.readings import FEWEST, binned, noise_of, rows_between
from chartgen.fitting.curve.screening import refuse_no_change
from chartgen.fitting.curve.series import LooseTemperature, biot, fit_series
from chartgen.fitting.request import Request
from chartgen.fitting.result import Calibration, Estimate, Judgment, NoFit
from chartgen.language import say
from chartgen.logs.log import Log
from chartgen.models.library.product.process.legs import legs_of
from chartgen.models.library.product.process.stages import Stages
from chartgen.models.value import Value

_POINTS_OF_A_MEAN = 1000


def fit_process(log: Log, request: Request, judgment: Judgment | None) -> Calibration:
    """Fit h, each stage's h or the conductivity to the simulated curve. The result has no f and j."""
    time = log.time_from(request.start)
    values = request.product_values()
    rows = rows_between(time, 0, min(request.duration, _duration_of(values.get("stages"))))
    whole_curve = binned(time[rows], log.temperature[rows])
    readings = whole_curve.between(*request.fitted_times)
    needed = FEWEST + len(request.sought) - 1
    if len(readings) < needed:
        raise NoFit(say("fit.too_short", count=len(readings), needed=needed))
    noise = noise_of(time[rows], log.temperature[rows])
    refuse_no_change(readings, noise, log.unit)
    last_time = float(whole_curve.time[-1])

    sought = request.sought
    stages_not_logged = []
    if isinstance(stages := values.get("stages"), Stages):
        values["stages"] = logged_stages = _as_far_as_logged(stages, last_time)
        missing = [key for key in stages.by_key if key not in logged_stages.by_key]
        stages_not_logged = [say("fit.stage_not_logged", stage=quoted(key)) for key in missing]
        sought = tuple(name for name in sought if name.partition(".")[0] not in missing)
        if not sought:
            raise NoFit(stages_not_logged[0])

    warnings = []
    if log.medium is not None:
        if _needs_the_logged_medium(values.get("stages")):
            values["medium_log"] = logged_medium(log.name, time, log.medium, values.get("stages"))
        else:
            warnings.append(say("fit.idle_column", column=quoted(log.medium_probe)))

    loose = {}
    if "initial" not in values:
        values["initial"] = at_time_zero = float(np.interp(0, time, log.temperature))
        loose["initial"] = LooseTemperature.initial(at_time_zero, noise, readings)
    medium = Estimate.exact(mean_media(values, last_time)[-1])
    fitted = fit_series(readings, values, sought, medium.value, None, loose)

    series = fitted.series
    initial = fitted.temperatures.get("initial", Estimate.exact(float(values["initial"])))
    estimates = {**series.estimates, "bi": biot(series, series.name), "initial": initial, "medium": medium}
    reported = [*series.estimates, *(wanted.name for wanted in request.wanted if wanted.name in estimates)]
    return Calibration(
        log=log,
        time=time,
        given=request.given,
        initial=initial.value,
        medium=medium,
        medium_origin="column" if "medium_log" in values else "given",
        line=None,
        series=series,
        judgment=judgment,
        warnings=(*warnings, *stages_not_logged, *series_warnings(fitted, readings, noise, log.unit)),
        weaknesses=(*stages_not_logged, *weaknesses(series, medium, whole_curve, noise, j_is_odd=False)),
        found={name: estimates[name] for name in reported},
        units=request.wanted_units,
    )


def _duration_of(stages: Value | None) -> float:
    """Return the length of the process in s, which is infinite unless every stage has a duration."""
    if not isinstance(stages, Stages):
        return math.inf
    return sum(stage.numbers.get("duration", math.inf) for stage in stages.stages)


def _as_far_as_logged(stages: Stages, last_time: float) -> Stages:
    """Return the stages that have begun by the last reading. The last of those gets no end."""
    starts = np.cumsum([0, *(stage.numbers["duration"] for stage in stages.stages[:-1])])
    count_begun = max(int(np.searchsorted(starts, last_time)), 1)
    *earlier, last = stages.stages[:count_begun]
    last = replace(last, numbers={name: value for name, value in last.numbers.items() if name != "duration"})
    return replace(stages, stages=(*earlier, last))


def _needs_the_logged_medium(stages: Value | None) -> bool:
    return not isinstance(stages, Stages) or any("medium" not in stage.numbers for stage in stages.stages)


def mean_media(values: Mapping[str, Value], end: float) -> list[float]:
    """Return the medium's mean temperature in each stage, in °C. The last stage ends at `end`, in s."""
    means = []
    start = 0.0
    for leg in legs_of(values):
        if leg.course:
            times = np.linspace(start, min(start + leg.duration, end), _POINTS_OF_A_MEAN + 1)[1:]
            means.append(float(np.interp(times, leg.course.times, leg.course.temperatures).mean()))
        else:
            means.append(float(leg.medium))
        start += leg.duration
    return means
