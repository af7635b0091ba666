"""Fits and verdicts as text for the user, and as data for JSON."""

import math
from collections.abc import Iterable, Iterator, Mapping
from functools import partial

from chartgen.errors import quoted
from chartgen.fitting.demands import Kill
from chartgen.fitting.findings import Finding
from chartgen.fitting.result import Calibration, Estimate, Judgment
from chartgen.fitting.wording import DOWN, UP, degrees, duration, minutes, time_unit
from chartgen.language import joined, phrase, say
from chartgen.models.asking.display import Display, typed_units
from chartgen.models.compounds.cooling_rules import CoolingRule
from chartgen.models.library.product import MODEL as PRODUCT
from chartgen.units import Unit
from chartgen.units.rounding import four_digits

_VERDICTS = {"meets": "Meets the rule at the probe", "fails": "Does not meet the rule", "unjudged": "Cannot be judged"}
_ORIGINS = {"given": "given", "column": "the mean of its column", "fitted": "fitted"}


Entry = dict[str, float | str]


def entries(calibration: Calibration) -> dict[str, Entry]:
    """Return each fitted value with its interval, in SI except where a unit was asked for."""
    return _entries(calibration.found.items(), calibration.units)


def total_entries(finding: Finding, kill: Kill | None, units: Mapping[str, Unit]) -> dict[str, Entry]:
    """Return the lethality and the growth in the form of `entries`."""
    return _entries(_totals(finding, kill), units)


def _entries(estimates: Iterable[tuple[str, Estimate]], units: Mapping[str, Unit]) -> dict[str, Entry]:
    variables = PRODUCT.by_name
    by_name: dict[str, Entry] = {}
    for name, estimate in estimates:
        unit = units.get(name, variables[name].si)
        value, low, high = map(_for_json, _in_unit(unit, estimate))
        by_name[name] = {"value": value, "unit": unit.label, "low": low, "high": high}
    return by_name


def _for_json(number: float) -> float | str:
    """Return infinity as text, since JSON has no such number."""
    return number if math.isfinite(number) else str(number)


def _totals(finding: Finding, kill: Kill | None) -> Iterator[tuple[str, Estimate]]:
    """Yield each total, with an interval that reaches to its value under the least favorable reading of the file."""
    for total in finding.totals:
        low, high = sorted((total.value, total.worst))
        yield total.name, Estimate(total.value, low, high)
        if total.name == "lethality" and kill and kill.d_value:
            yield "log_reduction", Estimate(total.value / kill.d_value, low / kill.d_value, high / kill.d_value)


def total_rows(finding: Finding, kill: Kill | None, units: Mapping[str, Unit]) -> Iterator[tuple[str, str, str]]:
    """Yield for each total its name, a sign and its value, which is rounded toward safety."""
    display = Display(PRODUCT, units)
    for name, estimate in _totals(finding, kill):
        unit = display.unit(name)
        safe_side = display.model.by_name[name].safe_side
        yield name, "=", f"{four_digits(unit.from_si(estimate.value), -safe_side)} {unit.label}"


def rows(calibration: Calibration) -> Iterator[tuple[str, str, str, str]]:
    """Yield for each fitted value its name, a sign, the value and its interval."""
    series = calibration.series
    units = typed_units(PRODUCT, calibration.given.items()) | dict.fromkeys(("initial", "medium"), calibration.log.unit)
    if calibration.line:
        units["f"] = time_unit(calibration.line.f.value)
    display = Display(PRODUCT, units | dict(calibration.units))
    for name, estimate in calibration.found.items():
        unit = display.unit(name)
        value, low, high = map(four_digits, _in_unit(unit, estimate))
        if math.isfinite(estimate.high - estimate.low):
            yield name, "=", f"{value} {unit.label}", f"(95 %: {low} to {high})"
        elif series and name in (*series.estimates, "bi") and 0 < estimate.low < math.inf:
            yield name, ">", f"{low} {unit.label}", "(only a bound)"
        else:
            yield name, "=", f"{value} {unit.label}", "(not determined)"


def _in_unit(unit: Unit, estimate: Estimate) -> list[float]:
    """Return the value, the low end and the high end."""
    return [unit.from_si(float(number)) for number in (estimate.value, estimate.low, estimate.high)]


def basis(calibration: Calibration) -> str:
    """Return sentences on what the fit rests on: its straight part and its temperatures."""
    line, series, unit = calibration.line, calibration.series, calibration.log.unit
    initial = degrees(unit, calibration.initial)
    if line:
        medium = degrees(unit, calibration.medium.value)
        sentences = [
            f"Straight from {duration(line.start)} to {duration(line.end)}.",
            f"Initial {initial}; medium {medium} ({_ORIGINS[calibration.medium_origin]}).",
        ]
    else:
        sentences = [f"Initial {initial}."]
    if series and "medium_log" in series.values:
        sentences.append(say("fit.follows_the_log", column=quoted(calibration.log.medium_probe)))
    return " ".join(sentences)


def verdicts(finding: Finding, unit: Unit, *, is_predicted: bool = False) -> Iterator[str]:
    """Yield a paragraph for the rule, and one for each total of which something is required."""
    if judgment := finding.judgment:
        opening = say(f"outcome.predicted.rule.{judgment.outcome}") if is_predicted else _VERDICTS[judgment.outcome]
        sentences = [f"{opening}.", judgment.reason, what_decides(judgment, unit)]
        yield joined(" ", filter(None, sentences))
    source = "predicted" if is_predicted else "of_a_probe"
    for total in finding.totals:
        if total.outcome:
            opening = say(f"outcome.{source}.{total.outcome}")
            yield joined(" ", [f"{opening}.", total.reason])
    requirements = [part for part in finding.parts if part.outcome]
    if len(requirements) > 1:
        yield say(f"outcome.together.{finding.outcome}")


def what_decides(judgment: Judgment, unit: Unit) -> str:
    """Name the limit that used most of its time, and the time in hand. Returns "" if no finished clock decides."""
    leg = judgment.deciding_leg
    if judgment.outcome == "unjudged" or not (leg.limit and leg.limit.within and leg.share_used):
        return ""
    words = judgment.rule.limit_in_words(leg.limit, partial(degrees, unit), minutes)
    in_hand = (1 - leg.share_used) * leg.limit.within
    if in_hand < 0:
        return phrase("verdict.probe_over_time", limit=words, time=minutes(-in_hand, UP))
    return phrase("verdict.probe_with_time_in_hand", limit=words, time=minutes(in_hand, DOWN))


def overall_verdict(worst: Finding, probes: int) -> str:
    """Return the last line of a report on several probes, which gives the worst one's verdict."""
    is_of_the_rule_alone = not any(total.outcome for total in worst.totals)
    if worst.outcome == "meets":
        words = say("outcome.of_all.rule" if is_of_the_rule_alone else "outcome.of_all.requirements")
    elif is_of_the_rule_alone:
        words = _VERDICTS[str(worst.outcome)]
    else:
        words = say(f"outcome.of_a_probe.{worst.outcome}")
    return say("outcome.of_all.line", count=probes, verdict=words, probe=quoted(worst.name))


def statement(rule: CoolingRule, unit: Unit) -> str:
    """Return the rule in words, with its temperatures in the log's unit."""
    return rule.statement(partial(degrees, unit), duration)
