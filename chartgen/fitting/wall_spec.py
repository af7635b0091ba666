"""Write the spec of a wall chart that uses what a fit has found."""

import json
import math
import re
from collections.abc import Iterator, Mapping, Sequence

from chartgen.errors import listing
from chartgen.fitting.curve.process import mean_media
from chartgen.fitting.reliance import ALLOWANCE, MOST_PERCENT, as_charted, charted_value, h_uncertainty_percent
from chartgen.fitting.result import Calibration, SeriesFit, StraightPart
from chartgen.language import phrase
from chartgen.models import load_model
from chartgen.models.asking.display import Display
from chartgen.models.compounds.cooling_rules import CoolingRule, built_in_rules
from chartgen.models.foods.food import Food
from chartgen.models.library.product.process.faces import Face
from chartgen.models.library.product.process.parts import SPEEDS
from chartgen.models.library.product.process.stages import Stages
from chartgen.models.solving.solve import solve
from chartgen.models.value import Value
from chartgen.units.rounding import round_step

_SIZES = ("thickness", "diameter")
_SET_BY_THE_CHART = ("medium", "initial", "position", "temperature", "time", "rule", "h_uncertainty", "stages")
_LEAST_GAP = 1 / 50  # of the span; a product would take for ever to reach a target that is nearer to the medium


def wall_spec(fit: Calibration, display: Display, objections: Sequence[str], language: str = "en") -> str:
    """With a shape, the time by size. Without one, by initial temperature, from f and j alone.

    A fit with `objections` gives a chart that marks no rule, and says that it is not to be relied on.
    `language` is the value of `page.language`, and must name the language that is being spoken.
    """
    chart = _Chart(fit, display)
    lines = [
        f"# Calibrated on {_text(fit.log.name)}. Change the target temperature, the ranges and the curves to yours."
    ]
    lines += [f"# Warning: {' '.join(warning.split())}" for warning in fit.warnings]
    if objections:
        lines.append(f"# Judge no batch by this chart: {listing(objections)}.")
    title = phrase("fit_chart.title.cooling" if chart.cools else "fit_chart.title.heating")
    lines += ["chartgen: 1", f"title: {_bare(title)}"]
    lines += chart.by_size(fit.series) if fit.series else chart.by_start(fit.straight_part)
    if fit.series and chart.rule and not chart.rule.needs_a_time and not objections:
        lines.append(f"  - limit: {chart.typed_rule(chart.rule)}")
    lines.append(f"notes: [{_text(phrase('fit_chart.note', log=fit.log.name))}]")
    if objections:
        lines.append(f"warning: {_bare(phrase('fit_chart.unreliable'))}")
    elif fit.warnings:
        lines.append(f"warning: {_bare(phrase('fit_chart.doubtful'))}")
    in_the_language = "" if language == "en" else f", language: {_bare(language)}"
    lines.append(f"page: {{size: A1, theme: wall{in_the_language}}}")
    return "\n".join(lines) + "\n"


def _text(words: str) -> str:
    return json.dumps(words, ensure_ascii=False)


def _bare(words: str) -> str:
    """Without quotes, where YAML needs none."""
    return words if re.fullmatch(r"\w[\w .]*", words) else _text(words)


def _margin_remark(series: SeriesFit, name: str) -> str:
    if h_uncertainty_percent(series, name) == MOST_PERCENT:
        return "the most that can be stated, since the fit's interval is so wide"
    others = f"{100 * ALLOWANCE:g} % for other batches and places in the room"
    if name == "conductivity" or series.estimates[name].is_unbounded:
        return others
    return f"the fit's interval, and {others}"


def goes_one_way(fit: Calibration) -> bool:
    """A process that both heats and cools has no one time to chart."""
    if not (fit.series and "stages" in fit.given):
        return True
    return len({medium < fit.initial for medium in mean_media(fit.series.values, fit.series.end)}) == 1


def _composition(food: Food) -> str:
    shares = food.composition._asdict()
    shares["carbohydrate"] += shares["fiber"]
    parts = [f"{name}: {100 * share:.8g} %" for name, share in shares.items() if share]
    parts += [] if food.freezing_point is None else [f"freezing_point: {food.freezing_point:.6g} °C"]
    return f"{{{', '.join(parts)}}}"


class _Chart:
    """Its temperatures are in the log's unit."""

    def __init__(self, fit: Calibration, display: Display) -> None:
        self.fit, self.display, self.degrees = fit, display, fit.log.unit
        self.cools = fit.initial > fit.medium.value
        self.initial, self.medium = (self.degrees.from_si(value) for value in (fit.initial, fit.medium.value))
        self.span = self.initial - self.medium
        rule = fit.given.get("rule")
        # A cooling rule has nothing to say of a product that warms, or that is cold enough from the start.
        self.rule = rule if isinstance(rule, CoolingRule) and self.cools and rule.lowest < fit.initial else None
        self.target, self.media = self._for_rule(self.rule) if self.rule else self._for_log()

    def _for_rule(self, rule: CoolingRule) -> tuple[float, list[float]]:
        """The rule's last temperature as the target, and three media that get there."""
        target = self.degrees.from_si(float(rule.lowest))
        if target - self.medium > _LEAST_GAP * self.span:
            return target, self._around_the_medium(round_step((target - self.medium) / 1.5))
        step = round_step(self.span / 16)
        warmest = math.floor(target / step - 0.5)
        return target, [(warmest - count) * step for count in (2, 1, 0)]

    def _for_log(self) -> tuple[float, list[float]]:
        """A round target, seven eighths of the way to the medium, and three media."""
        share_left = 1 / 8
        if not self.fit.series:  # f and j alone say nothing of what the straight part did not reach
            line = self.fit.straight_part
            share_left = max(share_left, line.j.value * 10 ** (-line.end / line.f.value))
        step = round_step(abs(self.span) / 16)
        target = round((self.medium + self.span * share_left) / (step / 2)) * step / 2
        return target, self._around_the_medium(step)

    def _around_the_medium(self, step: float) -> list[float]:
        middle = round(10 * self.medium / step) / 10
        return [(middle + count) * step for count in (-1, 0, 1)]

    def by_size(self, series: SeriesFit) -> Iterator[str]:
        fit = self.fit
        given = {name: value for name, value in fit.given.items() if name not in _SET_BY_THE_CHART}
        size = next(name for name in _SIZES if name in given)
        unit = self.display.unit(size)
        own = unit.from_si(float(given.pop(size)))
        step = round_step(own / 4)
        low, high = (math.floor(0.5 * own / step) * step, math.ceil(1.5 * own / step) * step)
        yield from ("model: product", "given:")
        yield from (f"  {name}: {self._typed(name, value)}" for name, value in given.items())
        slowest = given | as_charted(series) | {size: unit.to_si(high), "initial": fit.initial}
        medium_name = "medium"
        if isinstance(stages := series.values.get("stages"), Stages):
            media = dict(zip(stages.by_key, mean_media(series.values, series.end), strict=True))
            slowest |= {"stages": stages} | {f"{key}.medium": medium for key, medium in media.items()}
            medium_name = f"{list(media)[-1]}.medium"
            yield from self._stages(series, stages, media)
        if "." not in series.name:
            yield from (f"  {line}" for line in self._fitted(series, series.name))
        yield from (f"  initial: {self._degrees(round(self.initial, 1))}", "  position: slowest")
        yield from self._axes("product", slowest, f"{size}, unit: {_text(unit.label)}", low, high, medium_name)

    def _stages(self, series: SeriesFit, stages: Stages, media: Mapping[str, float]) -> Iterator[str]:
        """A logged medium is taken at its mean. That of the last stage differs from curve to curve."""
        yield "  stages:"
        for number, (key, stage) in enumerate(stages.by_key.items(), 1):
            yield f"    - name: {_text(stage.name or key)}"
            lines = [f"fluid: {stage.fluid}"] if stage.fluid else []
            if number < len(media):
                lines.append(f"medium: {self._degrees(round(self.degrees.from_si(media[key]), 1))}")
            replaced = {"medium"}
            if f"{key}.h" in series.estimates:
                lines += self._fitted(series, f"{key}.h")
                replaced |= {"h", "h_uncertainty", *SPEEDS}
            kept = {name: value for name, value in stage.numbers.items() if name not in replaced}
            lines += [f"{name}: {self._typed(f'{key}.{name}', value)}" for name, value in kept.items()]
            yield from (f"      {line}" for line in lines)

    def _fitted(self, series: SeriesFit, name: str) -> Iterator[str]:
        found = self._typed(name, charted_value(series, name), 4)
        yield f"{name.rpartition('.')[2]}: {found}  # {self._origin(series, name)}"
        yield f"h_uncertainty: {h_uncertainty_percent(series, name)} %  # {_margin_remark(series, name)}"

    def _origin(self, series: SeriesFit, name: str) -> str:
        estimate = series.estimates[name]
        low, high = (self._typed(name, end, 3) for end in (estimate.low, estimate.high))
        if estimate.is_unbounded:
            return f"not determined by the log: {low} to {high}"
        if name == "conductivity":
            return f"the low end of the fit's 95 % interval, {low} to {high}"
        return f"fitted; 95 % interval {low} to {high}"

    def by_start(self, line: StraightPart) -> Iterator[str]:
        span = self.initial - self.media[1]
        step = round_step(abs(span) / 8)
        near, far = (round((self.initial + span * share) / step) * step for share in (-0.2, 0.2))
        yield from ("model: cooling-line", "given:  # these hold only for the logged size, packaging and air speed")
        yield from (f"  f: {self._typed('f', line.f.value, 4)}", f"  j: {line.j.value:.4g}")
        slowest = {"f": line.f.value, "j": line.j.value, "initial": self.degrees.to_si(far)}
        yield from self._axes(
            "cooling-line", slowest, f"initial, unit: {self.degrees.label}", min(near, far), max(near, far)
        )

    def _axes(
        self, model: str, slowest: Mapping[str, Value], x: str, low: float, high: float, medium_name: str = "medium"
    ) -> Iterator[str]:
        nearest = min(self.media, key=lambda medium: abs(medium - self.target))
        ends = {medium_name: self.degrees.to_si(nearest), "temperature": self.degrees.to_si(self.target)}
        seconds = solve(load_model(model), {**slowest, **ends}, ["time"]).number("time")
        longest, clock = (seconds / 3600, "h") if seconds > 4 * 3600 else (seconds / 60, "min")
        step = round_step(longest / 8)
        remark = "the target, from the rule" if self.rule else "the target"
        yield f"  temperature: {self._degrees(self.target)}  # {remark}"
        yield f"x: {{var: {x}, range: [{low:.6g}, {high:.6g}]}}"
        yield f"y: {{var: time, unit: {clock}, range: [0, {math.ceil(1.05 * longest / step) * step:.6g}]}}"
        values = ", ".join(f"{medium + 0.0:.6g}" for medium in self.media)
        yield from ("layers:", f"  - curves: {{var: {medium_name}, unit: {self.degrees.label}, values: [{values}]}}")

    def _degrees(self, value: float) -> str:
        return f"{value + 0.0:.6g} {self.degrees.label}"

    def _typed(self, name: str, value: Value, digits: int = 10) -> str:
        if isinstance(value, Food):
            return str(value) if value.source else _composition(value)
        if isinstance(value, Face):
            return json.dumps({key: self._typed(key, own) for key, own in value.numbers.items()}, ensure_ascii=False)
        return self.display.show(name, value, digits)

    def typed_rule(self, rule: CoolingRule) -> str:
        if name := next((name for name, (known, _) in built_in_rules().items() if known is rule), None):
            return name
        keys = (("from", "temperature"), ("to", "temperature"), ("within", "time"))
        limits = [
            {key: self._typed(kind, value) for (key, kind), value in zip(keys, limit, strict=True) if value is not None}
            for limit in rule.limits
        ]
        own: dict[str, object] = {"name": str(rule), "limits": limits}
        if rule.citation:
            own["citation"] = rule.citation
        if rule.conditions:
            own["conditions"] = rule.conditions
        if rule.continuous:
            own["continuous"] = True
        return json.dumps(own, ensure_ascii=False)
