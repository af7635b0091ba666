"""What the sheet of a fit says."""

import math
from collections.abc import Iterable, Mapping

from chartgen.fitting.result import Calibration, Estimate
from chartgen.fitting.wording import as_a_sentence
from chartgen.language import current_language, listed, phrase, printed
from chartgen.markup import Markup, plain
from chartgen.models import load_model
from chartgen.models.asking.display import Display, typed_units
from chartgen.models.value import Compound, Value
from chartgen.scene.words.numbers import number
from chartgen.units import Unit, parse_unit


def display_for(fit: Calibration) -> Display:
    """The user's units, and the log's for temperatures."""
    model, hours = load_model("product"), (fit.time[-1] - fit.time[0]) / 3600
    clock = parse_unit("s" if hours < 0.08 else "min" if hours < 5 else "h", "time")
    own = dict.fromkeys(("initial", "medium", "temperature"), fit.log.unit) | dict.fromkeys(("time", "f"), clock)
    return Display(model, typed_units(model, fit.given.items()) | own)


def stated_values(given: Mapping[str, Value], display: Display) -> list[Markup]:
    """Each name with its value, as in "thickness 50 mm". Only in English is the name the one that was typed."""
    stated = []
    for name, value in given.items():
        if isinstance(value, Compound) and value.is_a_list:
            shown = f"({value.on_a_sheet(display.printed)})"
        else:
            shown = plain(display.printed(name, value))
        if current_language().code == "en":
            stated.append(f"{name.replace('_', ' ')} {shown}")
        else:
            stated.append(phrase("condition.word", name=display.model.by_name[name].printed_title, value=shown))
    return stated


class Words:
    def __init__(self, fit: Calibration) -> None:
        self.fit, self.display = fit, display_for(fit)
        self._warnings = (*fit.log.warnings, *fit.warnings)
        self.clock: Unit = self.display.unit("time")

    @property
    def title(self) -> Markup:
        fit = self.fit
        kind = "cooling" if fit.initial > fit.medium.value else "heating"
        return phrase(f"fit_sheet.title.{kind}", log=plain(fit.log.name))

    @property
    def subtitle(self) -> Markup:
        fit = self.fit
        found = [self._value(name, estimate) for name, estimate in self._estimates() if self._is_known(name)]
        sentences = [f"{listed(found)}."] if found else []
        if fit.judgment:
            sentences.append(
                phrase(f"fit_sheet.outcome.{fit.judgment.outcome}", rule=plain(printed(fit.judgment.rule)))
            )
        if self._warnings:
            sentences.append(phrase("fit_sheet.see_the_warnings"))
        return " ".join(sentences)

    def footer(self, shown: int) -> dict[str, Markup]:
        fit, estimates = self.fit, self._estimates()
        if fit.medium_origin == "fitted":
            estimates.append(("medium", fit.medium))
        log = self._sentences(fit.log.report)
        if shown < fit.time.size:
            log += f" {phrase('fit_sheet.drawn', count=shown)}"
        footer = {
            "intervals": "; ".join(self._interval(*entry) for entry in estimates) + ".",
            "rule": plain(self._rule()),
            "warnings": self._sentences(self._warnings),
            "conditions": self._conditions(),
            "log": log,
            "method": self._method(),
        }
        return {phrase(f"fit_sheet.heading.{heading}"): text for heading, text in footer.items() if text}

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
            conditions.append(
                phrase(f"fit_sheet.medium.{fit.medium_origin}", temperature=show("medium", fit.medium.value))
            )
        if "initial" not in fit.given:
            conditions += stated_values({"initial": fit.initial}, self.display)
        text = "; ".join(conditions)
        return f"{text[0].upper()}{text[1:]}."

    def _method(self) -> Markup:
        fit, sentences = self.fit, []
        if fit.line:
            sentences.append(phrase("fit_sheet.method.line"))
        if fit.series:
            sentences.append(phrase("fit_sheet.method.model"))
        if fit.series and "medium_log" in fit.series.values:
            sentences.append(phrase("fit_sheet.method.logged_medium"))
        return " ".join(sentences)

    def _sentences(self, messages: Iterable[str]) -> Markup:
        return plain(" ".join(as_a_sentence(printed(message)) for message in messages))

    def _rule(self) -> str:
        if not (judgment := self.fit.judgment):
            return ""
        show = self.display.printed
        statement = judgment.rule.statement(lambda t: show("temperature", t), lambda t: show("time", t))
        return f"{printed(judgment.reason)} {statement}"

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
            span = phrase("span", low=low, high=f"{high} {self.display.unit(name).label}")
            return phrase("fit_sheet.undetermined", symbol=self._symbol(name), span=span)
        return f"{self._value(name, estimate)} ({phrase('span', low=low, high=high)})"
