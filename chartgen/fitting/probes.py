"""Fit and judge each probe of a log. The worst probe speaks for all."""

from collections.abc import Sequence
from dataclasses import dataclass

from chartgen.fitting.curve.calibrate import calibration_for, judgment_for, trial_of
from chartgen.fitting.findings import Finding, Findings, Medium
from chartgen.fitting.judging.totals import growth_of, lethality_of
from chartgen.fitting.judging.trial import Trial, what_is_assumed
from chartgen.fitting.request import Request, Typed, read_request
from chartgen.fitting.result import Calibration, Judgment, NoFit
from chartgen.fitting.wording import minutes
from chartgen.language import say
from chartgen.logs.log import Log


@dataclass(frozen=True, eq=False)
class ProbeResult:
    log: Log
    request: Request
    finding: Finding
    calibration: Calibration | None  # None if the fit is refused, or is not asked for
    refusal: str = ""  # why there is no fit


def fit_probe(log: Log, typed: Typed, wanted: Sequence[object], *, probe_stayed_in: bool = False) -> ProbeResult:
    """Judge one probe's readings and fit its curve. The verdict stands even if the fit is refused."""
    request = read_request(log, typed, wanted)
    trial = trial_of(log, request, probe_stayed_in)
    judgment = judgment_for(log, request, trial)
    calibration = None
    refusal = ""
    if request.needs_a_fit:
        try:
            calibration = calibration_for(log, request, judgment)
        except NoFit as no_fit:
            refusal = str(no_fit)
    return ProbeResult(log, request, _finding(log, request, trial, judgment), calibration, refusal)


def _finding(log: Log, request: Request, trial: Trial, judgment: Judgment | None) -> Finding:
    totals = []
    if request.kill:
        totals.append(lethality_of(log, request.kill, trial))
    if request.growth:
        totals.append(growth_of(log, request.growth, trial, is_a_cook=request.kill is not None))

    assumed = list(what_is_assumed(log, trial))
    if request.start:
        assumed.append(say("assumed.start", start=minutes(request.start)))
    cooling_from = judgment.zero - request.start if judgment else 0.0
    if cooling_from:
        assumed.append(say("assumed.cooling_from"))
    time = log.time_from(request.start)
    return Finding(log.probe, time, log.temperature, judgment, tuple(totals), tuple(assumed), cooling_from)


def worst_probe(results: Sequence[ProbeResult]) -> ProbeResult:
    """Return the probe with the worst verdict. Ties go to one without a fit, the least margin, and the slowest."""

    def sort_key(result: ProbeResult) -> tuple[object, ...]:
        rank = result.finding.rank
        has_a_fit = result.calibration is not None
        return rank.outcome, has_a_fit, rank.margins, -_slowness(result.calibration)

    return min(results, key=sort_key)


def _slowness(calibration: Calibration | None) -> float:
    """Return f, or where there is none, the inverse of the fitted h or conductivity."""
    if calibration and calibration.line:
        return calibration.line.f.value
    if calibration and calibration.series:
        return 1 / calibration.series.estimate.value
    return 0.0


def measured_findings(results: Sequence[ProbeResult]) -> Findings:
    """Gather the probes' findings for a record. The medium is taken from the probe with the most readings."""
    longest = max(results, key=lambda result: len(result.log.time))
    log, request = longest.log, longest.request
    return Findings(
        findings=tuple(result.finding for result in results),
        medium=None if log.medium is None else Medium(log.medium_probe, longest.finding.time, log.medium),
        rule=request.rule,
        kill=request.kill,
        growth=request.growth,
        log=log,
        start=request.start,
        end=request.duration,
        given=request.given,
    )
