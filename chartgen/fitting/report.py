"""A calibration as text and as JSON's data."""

import math
from collections.abc import Iterator, Mapping
from functools import partial

from chartgen.errors import quoted
from chartgen.fitting.demands import Kill
from chartgen.fitting.findings import Finding
from chartgen.fitting.result import Calibration, Estimate, Judgment
from chartgen.fitting.wording import degrees, duration, minutes, time_unit
from chartgen.language import phrase, say
from chartgen.models import load_model
from chartgen.models.asking.display import Display, typed_units
from chartgen.models.compounds.cooling_rules import CoolingRule
from chartgen.units import Unit
from chartgen.units.rounding import four_digits

_VERDICTS = {"meets": "Meets the rule at the probe", "fails": "Does not meet the rule", "unjudged": "Cannot be judged"}
_ORIGINS = {"given": "given", "column": "the mean of its column", "fitted": "fitted"}


Entry = dict[str, float | str]


def entries(calibration: Calibration) -> dict[str, Entry]:
    """In SI, except where a unit was asked for."""
    variables = load_model("product").by_name
    found = calibration.found.items()
    return {name: _entry(calibration.units.get(name, variables[name].si), estimate) for name, estimate in found}


def _entry(unit: Unit, estimate: Estimate) -> Entry:
    """JSON has no infinity, so that is text."""
    value, low, high = (number if math.isfinite(number) else str(number) for number in _in(unit, estimate))
    return {"value": value, "unit": unit.label, "low": low, "high": high}


def _totals(finding: Finding, kill: Kill | None) -> Iterator[tuple[str, Estimate]]:
    """Each reaches to its value under the least favorable reading of the file."""
    for total in finding.totals:
        low, high = sorted((total.value, total.worst))
        yield total.name, Estimate(total.value, low, high)
        if total.name == "lethality" and kill and kill.d_value:
            yield "log_reduction", Estimate(total.value / kill.d_value, low / kill.d_value, high / kill.d_value)


def total_entries(finding: Finding, kill: Kill | None, units: Mapping[str, Unit]) -> dict[str, Entry]:
    variables = load_model("product").by_name
    return {name: _entry(units.get(name, variables[name].si), estimate) for name, estimate in _totals(finding, kill)}


def total_rows(finding: Finding, kill: Kill | None, units: Mapping[str, Unit]) -> Iterator[tuple[str, str, str]]:
    """A name, a sign and a value, which is rounded toward safety."""
    display = Display(load_model("product"), units)
    for name, estimate in _totals(finding, kill):
        unit, safe_side = display.unit(name), display.model.by_name[name].safe_side
        yield name, "=", f"{four_digits(unit.from_si(estimate.value), -safe_side)} {unit.label}"


def rows(calibration: Calibration) -> Iterator[tuple[str, str, str, str]]:
    """A name, a sign, a value and its interval."""
    model, log, series = load_model("product"), calibration.log, calibration.series
    units = typed_units(model, calibration.given.items()) | dict.fromkeys(("initial", "medium"), log.unit)
    if calibration.line:
        units["f"] = time_unit(calibration.line.f.value)
    display = Display(model, units | dict(calibration.units))
    for name, estimate in calibration.found.items():
        unit = display.unit(name)
        value, low, high = map(four_digits, _in(unit, estimate))
        if math.isfinite(estimate.high - estimate.low):
            yield name, "=", f"{value} {unit.label}", f"(95 %: {low} to {high})"
        elif series and name in (*series.estimates, "bi") and 0 < estimate.low < math.inf:
            yield name, ">", f"{low} {unit.label}", "(only a bound)"
        else:
            yield name, "=", f"{value} {unit.label}", "(not determined)"


def _in(unit: Unit, estimate: Estimate) -> list[float]:
    return [unit.from_si(float(number)) for number in (estimate.value, estimate.low, estimate.high)]


def basis(calibration: Calibration) -> str:
    line, series, unit = calibration.line, calibration.series, calibration.log.unit
    sentences = [f"Initial {degrees(unit, calibration.initial)}."]
    if line:
        sentences = [
            f"Straight from {duration(line.start)} to {duration(line.end)}.",
            f"Initial {degrees(unit, calibration.initial)};",
            f"medium {degrees(unit, calibration.medium.value)} ({_ORIGINS[calibration.medium_origin]}).",
        ]
    if series and "medium_log" in series.values:
        sentences.append(say("fit.follows_the_log", column=quoted(calibration.log.medium_probe)))
    return " ".join(sentences)


def verdicts(finding: Finding, unit: Unit, *, is_predicted: bool = False) -> Iterator[str]:
    """A paragraph for the rule, and one for each total of which something is required."""
    if judgment := finding.judgment:
        opening = say(f"outcome.predicted.rule.{judgment.outcome}") if is_predicted else _VERDICTS[judgment.outcome]
        yield " ".join(filter(None, [f"{opening}.", judgment.reason, what_decides(judgment, unit)]))
    for total in finding.totals:
        if total.outcome:
            opening = say(f"outcome.{'predicted' if is_predicted else 'of_a_probe'}.{total.outcome}")
            yield f"{opening}. {total.reason}"
    if sum(part.outcome is not None for part in finding.parts) > 1:
        yield say(f"outcome.together.{finding.outcome}")


def what_decides(judgment: Judgment, unit: Unit) -> str:
    """The limit that used most of its time, and the time in hand. Empty where no finished clock decides."""
    leg = judgment.deciding_leg
    if judgment.outcome == "unjudged" or not (leg.limit and leg.limit.within and leg.share_used):
        return ""
    words = judgment.rule.limit_in_words(leg.limit, partial(degrees, unit), minutes)
    in_hand = (1 - leg.share_used) * leg.limit.within
    if in_hand < 0:
        return phrase("verdict.probe_over_time", limit=words, time=minutes(-in_hand, 1))
    return phrase("verdict.probe_with_time_in_hand", limit=words, time=minutes(in_hand, -1))


def overall_verdict(worst: Finding, probes: int) -> str:
    if any(total.outcome for total in worst.totals):
        words = say(
            "outcome.of_all.requirements" if worst.outcome == "meets" else f"outcome.of_a_probe.{worst.outcome}"
        )
    else:
        words = say("outcome.of_all.rule") if worst.outcome == "meets" else _VERDICTS[str(worst.outcome)]
    return say("outcome.of_all.line", count=probes, verdict=words, probe=quoted(worst.name))


def statement(rule: CoolingRule, unit: Unit) -> str:
    return rule.statement(partial(degrees, unit), duration)
