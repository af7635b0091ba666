"""Write the spec of a wall chart that uses what a fit has found."""

import json
import math
from collections.abc import Iterator, Mapping

from chartgen.fitting.result import Calibration, SeriesFit
from chartgen.models import load_model
from chartgen.models.cooling_rules import CoolingRule, built_in_rules
from chartgen.models.display import Display
from chartgen.models.foods import Food
from chartgen.models.solve import solve
from chartgen.models.variable import Value
from chartgen.units.rounding import round_step

_DOUBTFUL = "The fit behind this chart gave warnings."
_UNDETERMINED = "The log does not determine these curves. Do not rely on them."
_SIZES = ("thickness", "diameter")
_SET_BY_THE_CHART = ("medium", "initial", "position", "temperature", "time", "rule", "h_uncertainty")


def wall_spec(fit: Calibration, display: Display) -> str:
    """With a shape, the time by size. Without one, by initial temperature, from f and j alone."""
    chart = _Chart(fit, display)
    lines = [
        f"# Calibrated on {_text(fit.log.name)}. Change the target temperature, the ranges and the curves to yours.",
        *(f"# Warning: {' '.join(warning.split())}" for warning in fit.warnings),
        "chartgen: 1",
        f"title: {'Chilling' if chart.cools else 'Heating'} time",
        *(chart.by_size(fit.series) if fit.series else chart.by_start()),
        f"notes: [{_text(f'Calibrated on the log {fit.log.name}.')}]",
        *([f"warning: {_UNDETERMINED if chart.is_a_guess else _DOUBTFUL}"] if fit.warnings or chart.is_a_guess else []),
        "page: {size: A1, theme: wall}",
    ]
    return "\n".join(lines) + "\n"


def _text(words: str) -> str:
    return json.dumps(words, ensure_ascii=False)


def _composition(food: Food) -> str:
    shares = food.composition._asdict()
    shares["carbohydrate"] += shares["fiber"]
    parts = [f"{name}: {100 * share:.8g} %" for name, share in shares.items() if share]
    parts += [] if food.freezing_point is None else [f"freezing_point: {food.freezing_point:.6g} °C"]
    return f"{{{', '.join(parts)}}}"


class _Chart:
    def __init__(self, fit: Calibration, display: Display) -> None:
        self.fit, self.display, self.degrees = fit, display, fit.log.unit
        self.is_a_guess = fit.medium.is_unbounded or bool(fit.series and not fit.series.estimate.low)
        self.cools = fit.initial > fit.medium.value
        self.initial, medium = (self.degrees.from_si(value) for value in (fit.initial, fit.medium.value))
        span = self.initial - medium
        # f and j alone say nothing of what the straight part did not reach.
        reached = 0 if fit.series else fit.line.j.value * 10 ** (-fit.line.end / fit.line.f.value)
        step = round_step(abs(span) / 16)
        self.target = round((medium + span * max(1 / 8, reached)) / (step / 2)) * step / 2
        lowest = self.degrees.from_si(float(fit.judgment.rule.lowest)) if fit.judgment else math.nan
        if self.cools and medium + span / 50 < lowest < self.initial:
            self.target, step = lowest, round_step((lowest - medium) / 1.5)
        self.media = [(round(10 * medium / step) / 10 + count) * step for count in (-1, 0, 1)]

    def by_size(self, series: SeriesFit) -> Iterator[str]:
        fit, estimate = self.fit, series.estimate
        given = {name: value for name, value in fit.given.items() if name not in _SET_BY_THE_CHART}
        size = next(name for name in _SIZES if name in given)
        unit = self.display.unit(size)
        own = unit.from_si(float(given.pop(size)))
        step = round_step(own / 4)
        low, high = (math.floor(0.5 * own / step) * step, math.ceil(1.5 * own / step) * step)
        # Where the log gives only a lower bound, that is the safe value.
        found = estimate.value if series.is_determined or not estimate.low else estimate.low
        ends = f"{self._typed(series.name, estimate.low, 3)} to {self._typed(series.name, estimate.high, 3)}"
        remark = f"fitted; 95 % interval {ends}" if series.is_determined else f"not determined by the log: {ends}"
        yield from ("model: product", "given:")
        yield from (f"  {name}: {self._typed(name, value)}" for name, value in given.items())
        yield f"  {series.name}: {self._typed(series.name, found, 4)}  # {remark}"
        judged = fit.judgment and not fit.judgment.rule.needs_a_time and not self.is_a_guess
        if rule := fit.judgment.rule if fit.judgment and judged else None:
            yield "  h_uncertainty: 10 %  # an allowance for other batches and places in the room; set your own"
        yield from (f"  initial: {self._degrees(round(self.initial, 1))}", "  position: slowest")
        slowest = given | {series.name: found, size: unit.to_si(high), "initial": fit.initial}
        yield from self._axes("product", slowest, f"{size}, unit: {_text(unit.label)}", low, high)
        if rule:
            yield f"  - limit: {self._rule(rule)}"

    def by_start(self) -> Iterator[str]:
        line, span = self.fit.line, self.initial - self.media[1]
        step = round_step(abs(span) / 8)
        near, far = (round((self.initial + span * share) / step) * step for share in (-0.2, 0.2))
        yield from ("model: cooling-line", "given:  # these hold only for the logged size, packaging and air speed")
        yield from (f"  f: {self._typed('f', line.f.value, 4)}", f"  j: {line.j.value:.4g}")
        slowest = {"f": line.f.value, "j": line.j.value, "initial": self.degrees.to_si(far)}
        yield from self._axes("cooling-line", slowest, f"initial, unit: {self.degrees.label}", *sorted((near, far)))

    def _axes(self, model: str, slowest: Mapping[str, Value], x: str, low: float, high: float) -> Iterator[str]:
        nearest = min(self.media, key=lambda medium: abs(medium - self.target))
        ends = {"medium": self.degrees.to_si(nearest), "temperature": self.degrees.to_si(self.target)}
        seconds = solve(load_model(model), {**slowest, **ends}, ["time"]).number("time")
        longest, clock = (seconds / 3600, "h") if seconds > 4 * 3600 else (seconds / 60, "min")
        step = round_step(longest / 8)
        yield f"  temperature: {self._degrees(self.target)}  # the target"
        yield f"x: {{var: {x}, range: [{low:.6g}, {high:.6g}]}}"
        yield f"y: {{var: time, unit: {clock}, range: [0, {math.ceil(1.05 * longest / step) * step:.6g}]}}"
        values = ", ".join(f"{medium + 0.0:.6g}" for medium in self.media)
        yield from ("layers:", f"  - curves: {{var: medium, unit: {self.degrees.label}, values: [{values}]}}")

    def _degrees(self, value: float) -> str:
        return f"{value + 0.0:.6g} {self.degrees.label}"

    def _typed(self, name: str, value: Value, digits: int = 10) -> str:
        if isinstance(value, Food):
            return str(value) if value.source else _composition(value)
        return self.display.show(name, value, digits)

    def _rule(self, rule: CoolingRule) -> str:
        if name := next((name for name, (known, _) in built_in_rules().items() if known is rule), None):
            return name
        keys = (("from", "temperature"), ("to", "temperature"), ("within", "time"))
        limits = [
            {key: self._typed(kind, value) for (key, kind), value in zip(keys, limit, strict=True) if value is not None}
            for limit in rule.limits
        ]
        own = {"name": str(rule), "limits": limits} | ({"citation": rule.citation} if rule.citation else {})
        return json.dumps(own, ensure_ascii=False)
