"""The scene of a fit: the readings, Pflug's straight line, the fitted curve and the residuals."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from chartgen.fitting.result import Calibration, StraightPart
from chartgen.language import phrase
from chartgen.markup import Markup, plain
from chartgen.physics.arrays import Floats
from chartgen.scene.calibration.words import Words
from chartgen.scene.chart.axes import rounded_outward
from chartgen.scene.curves.sampling import Sweep, sample
from chartgen.scene.data import Axis, Curve, Family, Interval, Marker, MarkerSet, Note, Panel, Scene
from chartgen.scene.scale import Scale
from chartgen.scene.words.numbers import number
from chartgen.units.rounding import rounded

_MOST_MARKERS = 160
_PANEL_MM = (200.0, 200.0)

Function = Callable[[Floats], Floats]


def calibration_scene(fit: Calibration) -> Scene:
    words = Words(fit)
    panels = _Panels(fit, words)
    footer = words.footer(shown=panels.shown.size)
    shown = [panels.curve(), panels.residuals()]
    if fit.line:
        shown.insert(0, panels.straight_line(fit.line))
    numbered = tuple(replace(panel, name=str(n + 1), tag=f"({'abc'[n]})") for n, panel in enumerate(shown))
    return Scene(words.title, words.subtitle, (), footer, 2, numbered)


class _Panels:
    """Times and temperatures are in the sheet's units."""

    def __init__(self, fit: Calibration, words: Words) -> None:
        self.fit, self.words, self.clock, self.degrees = fit, words, words.clock, fit.log.unit
        self.time, self.medium = self.clock.from_si(fit.time), self.degrees.from_si(fit.medium.value)
        self.temperature = self.degrees.from_si(fit.log.temperature)
        self.shown = np.unique(np.linspace(0, self.time.size - 1, _MOST_MARKERS).round().astype(int))
        self.span = self.degrees.from_si(fit.initial) - self.medium
        scale = _linear(min(self.time[0], 0), self.time[-1])
        part = fit.line or fit.series or fit.straight_part
        self.used = (fit.time >= part.start) & (fit.time <= part.end)
        self.x = Axis(
            "time", "time", scale, f"{phrase('fit_plot.time')}, $t$  ({self.clock.label})", f"$t$  ({self.clock.label})"
        )

    def straight_line(self, line: StraightPart) -> Panel:
        unit = self.degrees.label
        f, intercept = self.clock.from_si(line.f.value), abs(self.span) * line.j.value
        excess = (self.temperature - self.medium) * np.sign(self.span)
        # In a poor fit some readings lie beyond the fitted medium, and a log scale has no place for those.
        least = excess[self.used & (excess > 0)].min(initial=intercept)
        lowest = max(min(least, intercept * 10 ** (-self.x.scale.high / f)) / 1.5, least / 10)
        scale = Scale(tuple(rounded_outward([lowest, 1.25 * max(intercept, excess.max())], 0.0)), log=True)
        symbol = "$T − T_∞$" if self.span > 0 else "$T_∞ − T$"
        y = Axis("excess", "excess", scale, f"{phrase('fit_plot.excess')},  {symbol}  ({unit})", f"{symbol}  ({unit})")
        asymptote = self._family(lambda t: intercept * 10 ** (-t / f), y, "dashed", phrase("fit_plot.line"), 2)
        fitted = (
            [self._family(lambda t: np.abs(self._fitted(t) - self.medium), y, "solid", phrase("fit_plot.model"), 0)]
            if self.fit.series
            else []
        )
        # One cycle of the line, or the part of one that the record covers.
        share = min(1.0, 0.9 * self.x.scale.high / f)
        start = max(0.0, min(self.clock.from_si(line.start), 0.95 * self.x.scale.high - f))
        share = next(part for part in (1, 0.5, 0.2, 0.1, 0.01, share) if part <= share)
        start = start if intercept * 10 ** (-start / f - share) >= scale.low else 0.0
        ends = [(t, intercept * 10 ** (-t / f)) for t in (start, start + share * f)]
        part = "" if share == 1 else number(share, 2)
        cycle = f"{part}$f$\xa0=\xa0{number(rounded(share * f, 3))}\xa0{self.clock.label}"
        quotient = f"{number(intercept, 3)}/{number(abs(self.span), 3)}"
        lag = "\xa0=\xa0".join(["$j$", quotient, number(line.j.value, 3, zeros=True)])
        return Panel(
            *("", "", phrase("fit_plot.straight_part"), self.x, y, (*fitted, asymptote)),
            marker_sets=tuple(self._readings(excess, y)),
            notes=(Note((0.0, intercept), lag),),
            intervals=(Interval(ends[0], ends[1], cycle),),
            span=2,
        )

    def curve(self) -> Panel:
        fit, unit = self.fit, self.degrees.label
        ends = [self.temperature.min(), self.temperature.max(), self.medium]
        margin = 0.04 * np.ptp(ends)
        y = Axis(
            "temperature",
            "temperature",
            _linear(min(ends) - margin, max(ends) + margin),
            f"{phrase('fit_plot.temperature')},  $T$  ({unit})",
            f"$T$  ({unit})",
        )
        levels = {self.medium: phrase("fit_plot.medium")} if fit.line else {}
        for limit in fit.judgment.rule.limits if fit.judgment else ():
            marked = (self.degrees.from_si(float(level)) for level in limit[:2] if level is not None)
            levels |= {
                level: phrase("fit_plot.rule", temperature=f"{number(rounded(level, 2, True))}\xa0{unit}")
                for level in marked
            }
        lines = [self._level(level, label, y) for level, label in levels.items() if y.scale.low < level < y.scale.high]
        fitted = self._family(
            self._fitted,
            y,
            *(("solid", phrase("fit_plot.model"), 0) if fit.series else ("dashed", phrase("fit_plot.line"), 2)),
        )
        return Panel(
            "",
            "",
            phrase("fit_plot.whole_curve"),
            self.x,
            y,
            (fitted, *lines),
            tuple(self._readings(self.temperature, y)),
        )

    def residuals(self) -> Panel:
        fit, unit = self.fit, self.degrees.label
        part = fit.series or fit.straight_part
        residuals = np.full(self.time.size, np.nan)
        shown = self.shown[(fit.time[self.shown] >= part.start) & (fit.time[self.shown] <= part.end)]
        residuals[shown] = self.temperature[shown] - self._fitted(self.time[shown])
        reach = 1.15 * np.abs(residuals[shown]).max(initial=0.01)
        y = Axis(
            "residual", "residual", _linear(-reach, reach), f"{phrase('fit_plot.residual')}  ({unit})", f"({unit})"
        )
        heading = phrase("fit_plot.residuals.model" if fit.series else "fit_plot.residuals.line")
        return Panel("", "", heading, self.x, y, (self._level(0.0, None, y),), tuple(self._readings(residuals, y)))

    def _fitted(self, time: Floats) -> Floats:
        fit, seconds = self.fit, self.clock.to_si(time)
        if fit.series:
            return np.where(time >= 0, self.degrees.from_si(fit.series.curve(np.maximum(seconds, 0))), np.nan)
        line = fit.straight_part
        return np.asarray(self.medium + self.span * line.j.value * 10 ** (-seconds / line.f.value))

    def _family(self, function: Function, y: Axis, style: str, legend: Markup, color: int) -> Family:
        sweep = Sweep(lambda t, _: np.where(t >= 0, function(t), np.nan), 1, self.x.scale, y.scale, _PANEL_MM)
        pieces = tuple(sample(sweep)[0])
        curves = (Curve(pieces, ("",) * len(pieces), {}, None, legend, color, key=True),) * bool(pieces)
        return Family(1, curves, None, y.column, None, style, legend)

    def _level(self, level: float, label: Markup | None, y: Axis) -> Family:
        points = np.array([(self.x.scale.low, level), (self.x.scale.high, level)])
        return Family(
            2, (Curve((points,), ("",), {}, label, plain(label or "zero"), 3),), None, y.column, None, "solid", None
        )

    def _readings(self, values: Floats, y: Axis) -> Iterator[MarkerSet]:
        shown = self.shown[(values[self.shown] >= y.scale.low) & (values[self.shown] <= y.scale.high)]
        for rows, shape, legend in (
            (shown[~self.used[shown]], "ring", phrase("fit_plot.readings.other")),
            (
                shown[self.used[shown]],
                "dot",
                phrase("fit_plot.readings.line" if self.fit.line else "fit_plot.readings.model"),
            ),
        ):
            if rows.size:
                markers = tuple(Marker((self.time[row], values[row]), {}, None) for row in rows)
                yield MarkerSet(3, markers, y.column, shape, legend)


def _linear(low: float, high: float) -> Scale:
    return (
        Scale(tuple(rounded_outward([float(low), float(high)], None))) if math.isfinite(high - low) else Scale((0, 1))
    )
