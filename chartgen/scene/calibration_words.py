"""What the sheet of a fit says."""

import math
import re
from collections.abc import Iterable, Mapping

from chartgen.errors import listing
from chartgen.fitting.report import ORIGINS
from chartgen.fitting.result import Calibration, Estimate
from chartgen.markup import Markup, plain
from chartgen.models import load_model
from chartgen.models.display import Display, typed_units
from chartgen.models.value import Compound, Value
from chartgen.scene.numbers import number
from chartgen.units import Unit, parse_unit

_OUTCOMES = {
    "meets": "At the probe, the readings meet",
    "fails": "The readings do not meet",
    "unjudged": "The readings cannot be judged by",
}


def display_for(fit: Calibration) -> Display:
    """The user's units, and the log's for temperatures."""
    model, hours = load_model("product"), (fit.time[-1] - fit.time[0]) / 3600
    clock = parse_unit("s" if hours < 0.08 else "min" if hours < 5 else "h", "time")
    own = dict.fromkeys(("initial", "medium", "temperature"), fit.log.unit) | dict.fromkeys(("time", "f"), clock)
    return Display(model, typed_units(model, fit.given.items()) | own)


def stated_values(given: Mapping[str, Value], display: Display) -> list[Markup]:
    """Each name with its value, as in "thickness 50 mm"."""
    listed = []
    for name, value in given.items():
        if isinstance(value, Compound) and value.is_a_list:
            shown = f"({value.on_a_sheet(display.printed)})"
        else:
            shown = plain(display.printed(name, value))
        listed.append(f"{name.replace('_', ' ')} {shown}")
    return listed


def as_a_sentence(message: str, file_name: str) -> str:
    """Without the file's name, which the sheet gives elsewhere."""
    if place := re.match(rf"(?:.*[/\\])?{re.escape(file_name)}(?::(\d+))?: ", message):
        rest = message[place.end() :]
        message = f"line {place[1]}: {rest}" if place[1] else rest
    return f"{message[:1].upper()}{message[1:].rstrip('.')}."


class Words:
    def __init__(self, fit: Calibration) -> None:
        self.fit, self.display = fit, display_for(fit)
        self._warnings = (*fit.log.warnings, *fit.warnings)
        self.clock: Unit = self.display.unit("time")

    @property
    def title(self) -> Markup:
        fit = self.fit
        return plain(f"{'Cooling' if fit.initial > fit.medium.value else 'Heating'} curve of {fit.log.name}")

    @property
    def subtitle(self) -> Markup:
        fit = self.fit
        found = [self._value(name, estimate) for name, estimate in self._estimates() if self._is_known(name)]
        sentences = [f"{listing(found)}."] if found else []
        if fit.judgment:
            sentences.append(f"{_OUTCOMES[fit.judgment.outcome]} the rule: {plain(str(fit.judgment.rule))}.")
        if self._warnings:
            sentences.append("Read the warnings below.")
        return " ".join(sentences)

    def footer(self, shown: int) -> dict[str, Markup]:
        fit, estimates = self.fit, self._estimates()
        if fit.medium_origin == "fitted":
            estimates.append(("medium", fit.medium))
        log = self._sentences(fit.log.report)
        if shown < fit.time.size:
            log += f" {shown} of the readings are drawn."
        footer = {
            "95 % intervals": "; ".join(self._interval(*entry) for entry in estimates) + ".",
            "Rule": plain(self._rule()),
            "Warnings": self._sentences(self._warnings),
            "Conditions": self._conditions(),
            "Log": log,
            "Method": self._method(),
        }
        return {heading: text for heading, text in footer.items() if text}

    def _estimates(self) -> list[tuple[str, Estimate]]:
        line, series = self.fit.line, self.fit.series
        return [*([("f", line.f), ("j", line.j)] if line else []), *(series.estimates.items() if series else [])]

    def _is_known(self, name: str) -> bool:
        series = self.fit.series
        return not (series and name in series.estimates and series.estimates[name].is_unbounded)

    def _conditions(self) -> Markup:
        fit, show = self.fit, self.display.printed
        conditions = stated_values({n: v for n, v in fit.given.items() if n not in ("medium", "rule")}, self.display)
        if "stages" not in fit.given:
            conditions.append(f"medium {show('medium', fit.medium.value)} ({ORIGINS[fit.medium_origin]})")
        if "initial" not in fit.given:
            conditions.append(f"initial {show('initial', fit.initial)}")
        text = "; ".join(conditions)
        return f"{text[0].upper()}{text[1:]}."

    def _method(self) -> Markup:
        fit, sentences = self.fit, []
        if fit.line:
            sentences.append("$f$ and $j$ are after Pflug, Blaisdell and Kopelman (1965), for a steady medium.")
        if fit.series:
            sentences.append("The model is of conduction from an even temperature, and is fitted by least squares.")
        if fit.series and "medium_log" in fit.series.values:
            sentences.append("It follows the logged medium.")
        return " ".join(sentences)

    def _sentences(self, messages: Iterable[str]) -> Markup:
        """The title names the file already."""
        return plain(" ".join(as_a_sentence(message, self.fit.log.name) for message in messages))

    def _rule(self) -> str:
        if not (judgment := self.fit.judgment):
            return ""
        show = self.display.printed
        return (
            f"{judgment.reason} {judgment.rule.statement(lambda t: show('temperature', t), lambda t: show('time', t))}"
        )

    def _number(self, name: str, value: float, digits: int = 3) -> Markup:
        return number(self.display.unit(name).from_si(value), digits, name == "medium", zeros=math.isfinite(value))

    def _symbol(self, name: str) -> Markup:
        stage, _, own_name = name.rpartition(".")
        symbol = f"${self.display.model.by_name[own_name].symbol}$"
        return f"{symbol} ({plain(stage.replace('_', ' '))})" if stage else symbol

    def _value(self, name: str, estimate: Estimate) -> Markup:
        unit = self.display.unit(name).label
        return f"{self._symbol(name)} = {self._number(name, estimate.value)} {unit}".strip().replace(" ", "\xa0")

    def _interval(self, name: str, estimate: Estimate) -> Markup:
        low, high = (self._number(name, end, 4) for end in (estimate.low, estimate.high))
        if not self._is_known(name):
            return f"{self._symbol(name)} is not determined ({low} to {high} {self.display.unit(name).label})"
        return f"{self._value(name, estimate)} ({low} to {high})"
