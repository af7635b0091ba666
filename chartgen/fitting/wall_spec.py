"""Write the spec of a wall chart that uses what a fit has found."""

import json
import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from chartgen.errors import listing
from chartgen.fitting.curve.process import mean_media
from chartgen.fitting.reliance import ALLOWANCE, MOST_PERCENT, as_charted, charted_value, h_uncertainty_percent
from chartgen.fitting.result import Calibration, SeriesFit, StraightPart, without_its_stage
from chartgen.fitting.wording import without_minus_zero
from chartgen.language import phrase
from chartgen.models import load_model
from chartgen.models.asking.display import Display
from chartgen.models.compounds.cooling_rules import CoolingRule, Limit, built_in_rules
from chartgen.models.foods.food import Food
from chartgen.models.library.product.process.faces import Face
from chartgen.models.library.product.process.parts import SPEEDS
from chartgen.models.library.product.process.stages import Stages
from chartgen.models.solving.solve import solve
from chartgen.models.value import Value
from chartgen.units.rounding import round_step

_SIZES = ("thickness", "diameter")
_SET_BY_THE_CHART = ("medium", "initial", "position", "temperature", "time", "rule", "h_uncertainty", "stages")
# Shares of the span from the initial temperature to the medium's:
_LEAST_GAP = 1 / 50  # a product would take for ever to reach a target that is nearer to the medium
_LEFT_AT_THE_TARGET = 1 / 8
_BETWEEN_CURVES = 1 / 16
_AROUND_THE_START = 0.2  # each way, on an axis of initial temperatures
_LONGEST_IN_MINUTES = 4 * 3600  # s


def wall_spec(fit: Calibration, display: Display, objections: Sequence[str], language: str = "en") -> str:
    """Return the YAML of a chart of the time: by size if a shape was fitted, and else by initial temperature.

    A fit with `objections` gives a chart that marks no rule, and says that it is not to be relied on.
    `language` is the value of `page.language`, and must name the language that is being spoken.
    """
    chart = _Chart(fit, display)
    lines = [
        f"# Calibrated on {_quoted(fit.log.name)}. Change the target temperature, the ranges and the curves to yours."
    ]
    lines += [f"# Warning: {' '.join(warning.split())}" for warning in fit.warnings]
    if objections:
        lines.append(f"# Judge no batch by this chart: {listing(objections)}.")
    title = phrase("fit_chart.title.cooling" if chart.cools else "fit_chart.title.heating")
    lines += ["chartgen: 1", f"title: {_bare(title)}"]
    if fit.series:
        lines += chart.by_size(fit.series)
        if chart.rule and not chart.rule.needs_a_time and not objections:
            lines.append(f"  - limit: {chart.rule_as_yaml(chart.rule)}")
    else:
        lines += chart.by_initial_temperature(fit.straight_part)
    lines.append(f"notes: [{_quoted(phrase('fit_chart.note', log=fit.log.name))}]")
    if objections:
        lines.append(f"warning: {_bare(phrase('fit_chart.unreliable'))}")
    elif fit.warnings:
        lines.append(f"warning: {_bare(phrase('fit_chart.doubtful'))}")
    in_the_language = "" if language == "en" else f", language: {_bare(language)}"
    lines.append(f"page: {{size: A1, theme: wall{in_the_language}}}")
    return "\n".join(lines) + "\n"


def goes_one_way(fit: Calibration) -> bool:
    """Tell whether all stages cool, or all heat. A process that does both has no one time to chart."""
    if fit.series is None or "stages" not in fit.given:
        return True
    cools = [medium < fit.initial for medium in mean_media(fit.series.values, fit.series.end)]
    return all(cools) or not any(cools)


def _quoted(value: object) -> str:
    """Write a text or a mapping as JSON, which is valid YAML on one line."""
    return json.dumps(value, ensure_ascii=False)


def _bare(words: str) -> str:
    """Write a text without quotes, if YAML needs none."""
    return words if re.fullmatch(r"\w[\w .]*", words) else _quoted(words)


def _indented(lines: Iterable[str], spaces: int) -> list[str]:
    return [" " * spaces + line for line in lines]


def _margin_remark(series: SeriesFit, name: str) -> str:
    """Return the comment that says what `h_uncertainty` covers."""
    if h_uncertainty_percent(series, name) == MOST_PERCENT:
        return "the most that can be stated, since the fit's interval is so wide"
    allowance = f"{100 * ALLOWANCE:g} % for other batches and places in the room"
    if name == "conductivity" or series.estimates[name].is_unbounded:
        return allowance
    return f"the fit's interval, and {allowance}"


def _composition(food: Food) -> str:
    shares = food.composition._asdict()
    shares["carbohydrate"] += shares["fiber"]  # a spec counts the fiber in with it
    parts = [f"{name}: {100 * share:.8g} %" for name, share in shares.items() if share]
    if food.freezing_point is not None:
        parts.append(f"freezing_point: {food.freezing_point:.6g} °C")
    return "{" + ", ".join(parts) + "}"


class _Axis(NamedTuple):
    name: str
    unit: str  # as YAML
    low: float
    high: float


class _Chart:
    """Chooses a chart's target, curves and ranges, and writes their lines. Its temperatures are in the log's unit."""

    def __init__(self, fit: Calibration, display: Display) -> None:
        self.fit = fit
        self.display = display
        self.unit = fit.log.unit
        self.cools = fit.initial > fit.medium.value
        self.initial = self.unit.from_si(fit.initial)
        self.medium = self.unit.from_si(fit.medium.value)
        self.span = self.initial - self.medium
        rule = fit.given.get("rule")
        # A cooling rule has nothing to say of a product that warms, or that is cold enough from the start.
        self.rule = rule if isinstance(rule, CoolingRule) and self.cools and rule.lowest < fit.initial else None
        self.target, self.media = self._target_of_the_rule(self.rule) if self.rule else self._round_target()

    def _target_of_the_rule(self, rule: CoolingRule) -> tuple[float, list[float]]:
        """Return the rule's last temperature as the target, and three media that get there."""
        target = self.unit.from_si(float(rule.lowest))
        gap = target - self.medium
        if gap > _LEAST_GAP * self.span:
            return target, self._around_the_medium(round_step(gap / 1.5))
        step = round_step(_BETWEEN_CURVES * self.span)
        warmest = math.floor(target / step - 0.5)  # in steps, and at least half a step below the target
        return target, [steps * step for steps in (warmest - 2, warmest - 1, warmest)]

    def _round_target(self) -> tuple[float, list[float]]:
        """Return a round target that lies most of the way to the medium, and three media."""
        share_left = _LEFT_AT_THE_TARGET
        if not self.fit.series:  # f and j alone say nothing of what the straight part did not reach
            line = self.fit.straight_part
            share_left = max(share_left, line.j.value * 10 ** (-line.end / line.f.value))
        step = round_step(_BETWEEN_CURVES * abs(self.span))
        target = _nearest_multiple(self.medium + self.span * share_left, step / 2)
        return target, self._around_the_medium(step)

    def _around_the_medium(self, step: float) -> list[float]:
        middle = round(10 * self.medium / step) / 10  # in steps
        return [steps * step for steps in (middle - 1, middle, middle + 1)]

    def by_size(self, series: SeriesFit) -> Iterator[str]:
        """Yield the lines of a chart of the product model, from half the logged size to half as much again."""
        given = {name: value for name, value in self.fit.given.items() if name not in _SET_BY_THE_CHART}
        size = next(name for name in _SIZES if name in given)
        unit = self.display.unit(size)
        logged_size = unit.from_si(float(given.pop(size)))
        step = round_step(logged_size / 4)
        smallest = math.floor(0.5 * logged_size / step) * step
        largest = math.ceil(1.5 * logged_size / step) * step

        yield "model: product"
        yield "given:"
        for name, value in given.items():
            yield f"  {name}: {self._as_yaml(name, value)}"
        slowest_case = given | as_charted(series) | {size: unit.to_si(largest), "initial": self.fit.initial}
        family = "medium"
        if isinstance(stages := series.values.get("stages"), Stages):
            media = dict(zip(stages.by_key, mean_media(series.values, series.end), strict=True))
            slowest_case |= {"stages": stages} | {f"{key}.medium": medium for key, medium in media.items()}
            family = f"{list(media)[-1]}.medium"
            yield from _indented(self._stage_lines(series, stages, media), 2)
        if series.name in ("h", "conductivity"):  # and not a stage's
            yield from _indented(self._fitted_lines(series, series.name), 2)
        yield f"  initial: {self._degrees(round(self.initial, 1))}"
        yield "  position: slowest"
        x = _Axis(size, _quoted(unit.label), smallest, largest)
        yield from self._target_axes_and_curves("product", slowest_case, x, family)

    def _stage_lines(self, series: SeriesFit, stages: Stages, media: Mapping[str, float]) -> Iterator[str]:
        """Yield the stages. A logged medium is taken at its mean, and the last stage's differs from curve to curve."""
        yield "stages:"
        last_key = list(media)[-1]
        for key, stage in stages.by_key.items():
            lines = []
            if stage.fluid:
                lines.append(f"fluid: {stage.fluid}")
            if key != last_key:
                lines.append(f"medium: {self._degrees(round(self.unit.from_si(media[key]), 1))}")
            replaced = {"medium"}
            if f"{key}.h" in series.estimates:
                lines += self._fitted_lines(series, f"{key}.h")
                replaced |= {"h", "h_uncertainty", *SPEEDS}
            for name, value in stage.numbers.items():
                if name not in replaced:
                    lines.append(f"{name}: {self._as_yaml(f'{key}.{name}', value)}")
            yield f"  - name: {_quoted(stage.name or key)}"
            yield from _indented(lines, 4)

    def _fitted_lines(self, series: SeriesFit, name: str) -> Iterator[str]:
        value = self._as_yaml(name, charted_value(series, name), 4)
        yield f"{without_its_stage(name)}: {value}  # {self._interval_remark(series, name)}"
        yield f"h_uncertainty: {h_uncertainty_percent(series, name)} %  # {_margin_remark(series, name)}"

    def _interval_remark(self, series: SeriesFit, name: str) -> str:
        estimate = series.estimates[name]
        interval = f"{self._as_yaml(name, estimate.low, 3)} to {self._as_yaml(name, estimate.high, 3)}"
        if estimate.is_unbounded:
            return f"not determined by the log: {interval}"
        if name == "conductivity":
            return f"the low end of the fit's 95 % interval, {interval}"
        return f"fitted; 95 % interval {interval}"

    def by_initial_temperature(self, line: StraightPart) -> Iterator[str]:
        """Yield the lines of a chart from f and j alone, for initial temperatures around the logged one."""
        span = self.initial - self.media[1]
        step = round_step(abs(span) / 8)
        nearest = _nearest_multiple(self.initial - _AROUND_THE_START * span, step)  # to the medium
        farthest = _nearest_multiple(self.initial + _AROUND_THE_START * span, step)
        yield "model: cooling-line"
        yield "given:  # these hold only for the logged size, packaging and air speed"
        yield f"  f: {self._as_yaml('f', line.f.value, 4)}"
        yield f"  j: {line.j.value:.4g}"
        slowest_case = {"f": line.f.value, "j": line.j.value, "initial": self.unit.to_si(farthest)}
        x = _Axis("initial", self.unit.label, min(nearest, farthest), max(nearest, farthest))
        yield from self._target_axes_and_curves("cooling-line", slowest_case, x, "medium")

    def _target_axes_and_curves(
        self, model: str, slowest_case: Mapping[str, Value], x: _Axis, family: str
    ) -> Iterator[str]:
        """Yield the last line of `given` and what follows it. The time axis reaches just past the slowest case."""
        slowest_medium = min(self.media, key=lambda medium: abs(medium - self.target))
        temperatures = {family: self.unit.to_si(slowest_medium), "temperature": self.unit.to_si(self.target)}
        seconds = solve(load_model(model), {**slowest_case, **temperatures}, ["time"]).number("time")
        if seconds > _LONGEST_IN_MINUTES:
            longest, time_unit = seconds / 3600, "h"
        else:
            longest, time_unit = seconds / 60, "min"
        step = round_step(longest / 8)
        top = math.ceil(1.05 * longest / step) * step

        remark = "the target, from the rule" if self.rule else "the target"
        media = ", ".join(f"{without_minus_zero(medium):.6g}" for medium in self.media)
        yield f"  temperature: {self._degrees(self.target)}  # {remark}"
        yield f"x: {{var: {x.name}, unit: {x.unit}, range: [{x.low:.6g}, {x.high:.6g}]}}"
        yield f"y: {{var: time, unit: {time_unit}, range: [0, {top:.6g}]}}"
        yield "layers:"
        yield f"  - curves: {{var: {family}, unit: {self.unit.label}, values: [{media}]}}"

    def _degrees(self, value: float) -> str:
        return f"{without_minus_zero(value):.6g} {self.unit.label}"

    def _as_yaml(self, name: str, value: Value, digits: int = 10) -> str:
        if isinstance(value, Food):
            return str(value) if value.source else _composition(value)
        if isinstance(value, Face):
            return _quoted({key: self._as_yaml(key, number) for key, number in value.numbers.items()})
        return self.display.show(name, value, digits)

    def rule_as_yaml(self, rule: CoolingRule) -> str:
        """Return a built-in rule's name, or the whole of the user's own rule."""
        for name, (built_in, _) in built_in_rules().items():
            if built_in is rule:
                return name
        keys: dict[str, object] = {"name": str(rule), "limits": [self._limit_keys(limit) for limit in rule.limits]}
        if rule.citation:
            keys["citation"] = rule.citation
        if rule.conditions:
            keys["conditions"] = rule.conditions
        if rule.continuous:
            keys["continuous"] = True
        return _quoted(keys)

    def _limit_keys(self, limit: Limit) -> dict[str, str]:
        keys = {}
        if limit.upper is not None:
            keys["from"] = self._as_yaml("temperature", limit.upper)
        keys["to"] = self._as_yaml("temperature", limit.lower)
        if limit.within is not None:
            keys["within"] = self._as_yaml("time", limit.within)
        return keys


def _nearest_multiple(value: float, step: float) -> float:
    return round(value / step) * step
