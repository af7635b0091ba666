"""Several probes of one log, each fitted and judged. The worst speaks for all."""

from collections.abc import Sequence
from dataclasses import dataclass

from chartgen.fitting.curve.calibrate import calibration_for, judgment_for, trial_of
from chartgen.fitting.findings import Finding, Findings, Medium
from chartgen.fitting.judging.totals import growth_of, lethality_of
from chartgen.fitting.judging.trial import what_is_assumed
from chartgen.fitting.request import Request, Typed, read_request
from chartgen.fitting.result import Calibration, NoFit
from chartgen.fitting.wording import minutes
from chartgen.language import say
from chartgen.logs.log import Log
from chartgen.models.compounds.cooling_rules import CoolingRule


@dataclass(frozen=True, eq=False)
class ProbeResult:
    log: Log
    request: Request
    finding: Finding
    calibration: Calibration | None  # None if the fit is refused, or is not asked for
    refusal: str = ""


def fit_probe(log: Log, typed: Typed, wanted: Sequence[object], *, probe_stayed_in: bool = False) -> ProbeResult:
    request = read_request(log, typed, wanted)
    trial = trial_of(log, request, probe_stayed_in)
    judgment, calibration, refusal = judgment_for(log, request, trial), None, ""
    try:
        calibration = calibration_for(log, request, judgment) if request.needs_a_fit else None
    except NoFit as no_fit:
        refusal = str(no_fit)

    totals, assumed = [], list(what_is_assumed(log, trial))
    if request.kill:
        totals.append(lethality_of(log, request.kill, trial))
    if request.growth:
        totals.append(growth_of(log, request.growth, trial, is_a_cook=bool(request.kill)))
    if request.start:
        assumed.append(say("assumed.start", start=minutes(request.start)))
    cooling_from = judgment.zero - request.start if judgment else 0.0
    if cooling_from:
        assumed.append(say("assumed.cooling_from"))
    time = log.time_from(request.start)
    finding = Finding(log.probe, time, log.temperature, judgment, tuple(totals), tuple(assumed), cooling_from)
    return ProbeResult(log, request, finding, calibration, refusal)


def worst_probe(results: Sequence[ProbeResult]) -> ProbeResult:
    """By the verdict; then a probe without a fit; then by the share of the rule's time; then the slowest."""

    def rank(result: ProbeResult) -> tuple[object, ...]:
        calibration, (outcome, *margins) = result.calibration, result.finding.rank
        slowness = 0.0
        if calibration and calibration.line:
            slowness = calibration.line.f.value
        elif calibration and calibration.series:
            slowness = 1 / calibration.series.estimate.value
        return outcome, calibration is not None, *margins, -slowness

    return min(results, key=rank)


def measured_findings(results: Sequence[ProbeResult]) -> Findings:
    first = max(results, key=lambda result: len(result.log.time))
    log, request = first.log, first.request
    rule = request.given.get("rule")
    return Findings(
        findings=tuple(result.finding for result in results),
        medium=None if log.medium is None else Medium(log.medium_probe, first.finding.time, log.medium),
        rule=rule if isinstance(rule, CoolingRule) else None,
        kill=request.kill,
        growth=request.growth,
        log=log,
        start=request.start,
        end=request.end - request.start,
        given=request.given,
    )
