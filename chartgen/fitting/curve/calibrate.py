"""From a log and the user's values to f, j, h and a verdict."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from chartgen.fitting.curve.one_medium import fit_in_one_medium
from chartgen.fitting.curve.process import fit_process
from chartgen.fitting.curve.readings import binned
from chartgen.fitting.judging.trial import Trial, after_the_cook
from chartgen.fitting.judging.verdict import judge
from chartgen.fitting.request import Request, Typed, read_request
from chartgen.fitting.result import Calibration, Judgment, NoFit
from chartgen.language import say
from chartgen.logs.log import Log
from chartgen.models.library.product.positions import SLOWEST
from chartgen.models.library.product.process.stages import Stages

_DRIFT = 0.1  # of the product's change


def calibrate(
    log: Log, typed: Mapping[str, object] | Typed = (), wanted: Sequence[object] = (), *, probe_stayed_in: bool = False
) -> Calibration:
    """Fit and judge one probe's log. `wanted` holds names, each perhaps with a unit, as in `h:Btu/(h ft2 F)`.

    Raises NoFit, with the verdict, if the log gives no f and j.
    """
    request = read_request(log, typed.items() if isinstance(typed, Mapping) else typed, wanted)
    judgment = judgment_for(log, request, trial_of(log, request, probe_stayed_in))
    return calibration_for(log, request, judgment)


def trial_of(log: Log, request: Request, probe_stayed_in: bool) -> Trial:
    return Trial(
        start=request.start if request.is_start_given else None,
        end=request.end,
        medium=_coldest_medium(log, request),
        at_center=request.given.get("position", 0) in (0, SLOWEST),
        probe_stayed_in=probe_stayed_in,
    )


def _coldest_medium(log: Log, request: Request) -> float | None:
    media = []
    if "medium" in request.given:
        media.append(float(request.given["medium"]))
    if isinstance(stages := request.given.get("stages"), Stages):
        media += [stage.numbers["medium"] for stage in stages.stages if "medium" in stage.numbers]
    if log.medium is not None:
        media.append(float(np.nanmin(log.medium)))
    return min(media, default=None)


def judgment_for(log: Log, request: Request, trial: Trial) -> Judgment | None:
    """Return the rule's verdict, if a rule is given. A log that is asked for a lethality begins with the cook."""
    if request.rule is None:
        return None
    if request.kill:
        trial = after_the_cook(log, trial, request.rule)
    return judge(request.rule, log, trial)


def calibration_for(log: Log, request: Request, judgment: Judgment | None) -> Calibration:
    if "medium" in request.given:  # it overrides the medium's column
        log = replace(log, medium=None)
    try:
        if "stages" in request.given:
            return fit_process(log, request, judgment)
        return _fit_without_stages(log, request, judgment)
    except NoFit as refusal:
        refusal.judgment = judgment
        raise


def _fit_without_stages(log: Log, request: Request, judgment: Judgment | None) -> Calibration:
    """Fit as for a steady medium. If that goes badly and the medium drifts, the simulation may still give h."""
    try:
        as_steady = fit_in_one_medium(log, request, judgment)
    except NoFit as refusal:
        if not (request.sought and _medium_drifts(log)):
            raise
        simulated = fit_process(log, request, judgment)
        return replace(simulated, warnings=(say("fit.no_f_and_j", reason=refusal.args[0]), *simulated.warnings))
    if as_steady.weaknesses and request.sought and _medium_drifts(log):
        simulated = fit_process(log, request, judgment)
        if not simulated.weaknesses:
            return replace(simulated, found={**as_steady.found, **simulated.found}, line=as_steady.line)
    return as_steady


def _medium_drifts(log: Log) -> bool:
    if log.medium is None:
        return False
    is_known = ~np.isnan(log.medium)
    medium = binned(log.time[is_known], log.medium[is_known])
    return bool(np.ptp(medium.temperature) > _DRIFT * np.ptp(log.temperature))
