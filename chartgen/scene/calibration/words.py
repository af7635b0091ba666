"""What the sheet of a fit says."""

import math
from collections.abc import Iterable, Mapping
from functools import partial

from chartgen.fitting.result import Calibration, Estimate
from chartgen.fitting.wording import as_a_sentence
from chartgen.language import current_language, listed, phrase, printed
from chartgen.markup import Markup, capitalized, plain
from chartgen.models.asking.display import Display, typed_units
from chartgen.models.library.product import MODEL as PRODUCT
from chartgen.models.value import Compound, Value
from chartgen.scene.words.numbers import number
from chartgen.scene.words.text import unbreakable
from chartgen.units import Unit, parse_unit

# The longest logs whose times are given in seconds and in minutes.
_HOURS_IN_SECONDS = 0.08
_HOURS_IN_MINUTES = 5


def display_for(fit: Calibration) -> Display:
    """Choose the units: the log's for temperatures, one that suits its length for times, and otherwise the user's."""
    units = typed_units(PRODUCT, fit.given.items())
    units |= dict.fromkeys(("initial", "medium", "temperature"), fit.log.unit)
    units |= dict.fromkeys(("time", "f"), _unit_of_time(fit))
    return Display(PRODUCT, units)


def _unit_of_time(fit: Calibration) -> Unit:
    hours = (fit.time[-1] - fit.time[0]) / 3600
    if hours < _HOURS_IN_SECONDS:
        return parse_unit("s", "time")
    return parse_unit("min" if hours < _HOURS_IN_MINUTES else "h", "time")


def stated_values(given: Mapping[str, Value], display: Display) -> list[Markup]:
    """Write each name with its value, as in "thickness 50 mm". Only English has the name as it was typed."""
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
    """The title, the subtitle and the footer of a fit's sheet."""

    def __init__(self, fit: Calibration) -> None:
        self.fit = fit
        self.display = display_for(fit)
        self.clock = self.display.unit("time")
        self._warnings = (*fit.log.warnings, *fit.warnings)

    @property
    def title(self) -> Markup:
        fit = self.fit
        kind = "cooling" if fit.initial > fit.medium.value else "heating"
        return phrase(f"fit_sheet.title.{kind}", log=plain(fit.log.name))

    @property
    def subtitle(self) -> Markup:
        fit = self.fit
        sentences = []
        values = [self._value(name, estimate) for name, estimate in self._estimates() if self._is_determined(name)]
        if values:
            sentences.append(f"{listed(values)}.")
        if fit.judgment:
            rule = plain(printed(fit.judgment.rule))
            sentences.append(phrase(f"fit_sheet.outcome.{fit.judgment.outcome}", rule=rule))
        if self._warnings:
            sentences.append(phrase("fit_sheet.see_the_warnings"))
        return " ".join(sentences)

    def footer(self, shown: int) -> dict[str, Markup]:
        """Return the paragraphs by heading. `shown` is the number of readings that the plots draw."""
        fit = self.fit
        estimates = self._estimates()
        if fit.medium_origin == "fitted":
            estimates.append(("medium", fit.medium))
        log = self._sentences(fit.log.report)
        if shown < fit.time.size:
            log += f" {phrase('fit_sheet.drawn', count=shown)}"
        footer = {
            "intervals": "; ".join(self._interval(name, estimate) for name, estimate in estimates) + ".",
            "rule": plain(self._rule()),
            "warnings": self._sentences(self._warnings),
            "conditions": self._conditions(),
            "log": log,
            "method": self._method(),
        }
        return {phrase(f"fit_sheet.heading.{heading}"): text for heading, text in footer.items() if text}

    def _estimates(self) -> list[tuple[str, Estimate]]:
        line, series = self.fit.line, self.fit.series
        estimates = [("f", line.f), ("j", line.j)] if line else []
        if series:
            estimates += series.estimates.items()
        return estimates

    def _is_determined(self, name: str) -> bool:
        series = self.fit.series
        return not (series and name in series.estimates and series.estimates[name].is_unbounded)

    def _conditions(self) -> Markup:
        fit = self.fit
        given = {name: value for name, value in fit.given.items() if name not in ("medium", "rule")}
        conditions = stated_values(given, self.display)
        if "stages" not in fit.given:
            temperature = self.display.printed("medium", fit.medium.value)
            conditions.append(phrase(f"fit_sheet.medium.{fit.medium_origin}", temperature=temperature))
        if "initial" not in fit.given:
            conditions += stated_values({"initial": fit.initial}, self.display)
        return f"{capitalized('; '.join(conditions))}."

    def _method(self) -> Markup:
        fit = self.fit
        sentences = []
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
        statement = judgment.rule.statement(partial(show, "temperature"), partial(show, "time"))
        return f"{printed(judgment.reason)} {statement}"

    def _number(self, name: str, value: float, digits: int = 3) -> Markup:
        in_unit = self.display.unit(name).from_si(value)
        return number(in_unit, digits, temperature=name == "medium", zeros=math.isfinite(value))

    def _symbol(self, name: str) -> Markup:
        """Return a variable's symbol. A stage's variable, such as `shower.h`, names its stage too."""
        stage, _, own_name = name.rpartition(".")
        symbol = f"${self.display.model.by_name[own_name].symbol}$"
        return f"{symbol} ({plain(stage.replace('_', ' '))})" if stage else symbol

    def _value(self, name: str, estimate: Estimate) -> Markup:
        unit = self.display.unit(name).label
        return unbreakable(f"{self._symbol(name)} = {self._number(name, estimate.value)} {unit}".strip())

    def _interval(self, name: str, estimate: Estimate) -> Markup:
        low = self._number(name, estimate.low, 4)
        high = self._number(name, estimate.high, 4)
        if not self._is_determined(name):
            span = phrase("span", low=low, high=f"{high} {self.display.unit(name).label}")
            return phrase("fit_sheet.undetermined", symbol=self._symbol(name), span=span)
        return f"{self._value(name, estimate)} ({phrase('span', low=low, high=high)})"
