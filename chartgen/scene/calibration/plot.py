"""The scene of a fit: the readings, Pflug's straight line, the fitted curve and the residuals.

Times and temperatures are in the sheet's units. The excess is the distance of a temperature from the medium's.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from string import ascii_lowercase
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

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
_PANEL_MM = (200.0, 200.0)  # no less than a panel has
_PARTS_OF_A_CYCLE = (1, 0.5, 0.2, 0.1, 0.01)
_LEVEL_COLOR = 3

Times = TypeVar("Times", float, Floats)


class _Look(NamedTuple):
    style: str
    color: int
    legend: str  # the id of a phrase


_MODEL = _Look("solid", 0, "fit_plot.model")
_LINE = _Look("dashed", 2, "fit_plot.line")


def calibration_scene(fit: Calibration) -> Scene:
    words = Words(fit)
    builder = _Panels(fit, words)
    panels = [builder.straight_line(fit.line)] if fit.line else []
    panels += [builder.whole_curve(), builder.residuals()]
    tagged = [
        replace(panel, name=str(index + 1), tag=f"({ascii_lowercase[index]})") for index, panel in enumerate(panels)
    ]
    footer = words.footer(shown=builder.shown_rows.size)
    return Scene(words.title, words.subtitle, sketches=(), footer=footer, columns=2, panels=tuple(tagged))


class _Panels:
    """Builds the panels, which share their time axis."""

    def __init__(self, fit: Calibration, words: Words) -> None:
        self.fit = fit
        self.clock = words.clock
        self.degrees = fit.log.unit
        self.time = self.clock.from_si(fit.time)
        self.temperature = self.degrees.from_si(fit.log.temperature)
        self.medium = self.degrees.from_si(fit.medium.value)
        self.initial_difference = self.degrees.from_si(fit.initial) - self.medium  # negative for heating
        self.shown_rows = np.unique(np.linspace(0, self.time.size - 1, _MOST_MARKERS).round().astype(int))
        fitted_part = fit.line or fit.series or fit.straight_part
        self.is_used = self._is_between(fitted_part.start, fitted_part.end)
        symbol = f"$t$  ({self.clock.label})"
        scale = _linear(min(self.time[0], 0), self.time[-1])
        self.x = Axis("time", "time", scale, f"{phrase('fit_plot.time')}, {symbol}", symbol)

    def straight_line(self, line: StraightPart) -> Panel:
        """Plot the excess on a log scale, with the line from which f and j are read."""
        f = self.clock.from_si(line.f.value)
        initial_excess = abs(self.initial_difference)
        intercept = initial_excess * line.j.value
        excess = (self.temperature - self.medium) * np.sign(self.initial_difference)
        y = self._excess_axis(excess, intercept, f)
        families = [self._family(lambda time: _on_the_line(time, intercept, f), y, _LINE)]
        if self.fit.series:
            families.insert(0, self._family(lambda time: np.abs(self._fitted(time) - self.medium), y, _MODEL))
        quotient = f"{number(intercept, 3)}/{number(initial_excess, 3)}"
        lag_factor = f"$j$\xa0=\xa0{quotient}\xa0=\xa0{number(line.j.value, 3, zeros=True)}"
        return replace(
            self._panel(phrase("fit_plot.straight_part"), y, families, excess),
            notes=(Note((0.0, intercept), lag_factor),),
            intervals=(self._cycle(self.clock.from_si(line.start), intercept, f, y.scale.low),),
            span=2,
        )

    def whole_curve(self) -> Panel:
        """Plot the temperature, with lines at the medium's and at those of the rule."""
        ends = [self.temperature.min(), self.temperature.max(), self.medium]
        margin = 0.04 * np.ptp(ends)
        scale = _linear(min(ends) - margin, max(ends) + margin)
        symbol = f"$T$  ({self.degrees.label})"
        y = Axis("temperature", "temperature", scale, f"{phrase('fit_plot.temperature')},  {symbol}", symbol)
        families = [self._family(self._fitted, y, _MODEL if self.fit.series else _LINE)]
        for level, label in self._labels_by_level().items():
            if scale.low < level < scale.high:
                families.append(self._level(level, label, y))
        return self._panel(phrase("fit_plot.whole_curve"), y, families, self.temperature)

    def residuals(self) -> Panel:
        fit = self.fit
        part = fit.series or fit.straight_part
        rows = self.shown_rows[self._is_between(part.start, part.end)[self.shown_rows]]
        residuals = np.full(self.time.size, np.nan)
        residuals[rows] = self.temperature[rows] - self._fitted(self.time[rows])
        reach = 1.15 * np.abs(residuals[rows]).max(initial=0.01)
        unit = f"({self.degrees.label})"
        y = Axis("residual", "residual", _linear(-reach, reach), f"{phrase('fit_plot.residual')}  {unit}", unit)
        heading = phrase("fit_plot.residuals.model" if fit.series else "fit_plot.residuals.line")
        return self._panel(heading, y, [self._level(0.0, None, y)], residuals)

    def _is_between(self, start: float, end: float) -> NDArray[np.bool_]:
        """Tell which readings lie between two times in seconds."""
        return (self.fit.time >= start) & (self.fit.time <= end)

    def _excess_axis(self, excess: Floats, intercept: float, f: float) -> Axis:
        """Make room for the fitted readings, and for the line's end if that is less than a cycle below them."""
        # In a poor fit some readings lie beyond the fitted medium, and a log scale has no place for those.
        least_reading = excess[self.is_used & (excess > 0)].min(initial=intercept)
        end_of_the_line = _on_the_line(self.x.scale.high, intercept, f)
        low = max(min(least_reading, end_of_the_line) / 1.5, least_reading / 10)
        high = 1.25 * max(intercept, excess.max())
        scale = Scale(tuple(rounded_outward([low, high], 0.0)), log=True)
        difference = "$T − T_∞$" if self.initial_difference > 0 else "$T_∞ − T$"
        symbol = f"{difference}  ({self.degrees.label})"
        return Axis("excess", "excess", scale, f"{phrase('fit_plot.excess')},  {symbol}", symbol)

    def _cycle(self, start_of_the_line: float, intercept: float, f: float, lowest: float) -> Interval:
        """Mark the time for one log cycle of the line, or for the round part of one that the log covers."""
        end_of_the_axis = self.x.scale.high
        covered = min(1.0, 0.9 * end_of_the_axis / f)
        cycles = next((part for part in _PARTS_OF_A_CYCLE if part <= covered), covered)
        start = max(0.0, min(start_of_the_line, 0.95 * end_of_the_axis - f))
        if intercept * 10 ** (-start / f - cycles) < lowest:  # it would end below the frame
            start = 0.0
        end = start + cycles * f
        factor = "" if cycles == 1 else number(cycles, 2)
        text = f"{factor}$f$\xa0=\xa0{number(rounded(cycles * f, 3))}\xa0{self.clock.label}"
        return Interval((start, _on_the_line(start, intercept, f)), (end, _on_the_line(end, intercept, f)), text)

    def _labels_by_level(self) -> dict[float, Markup]:
        fit = self.fit
        labels = {self.medium: phrase("fit_plot.medium")} if fit.line else {}
        if not fit.judgment:
            return labels
        for limit in fit.judgment.rule.limits:
            for in_si in (limit.upper, limit.lower):
                if in_si is not None:
                    level = self.degrees.from_si(float(in_si))
                    amount = f"{number(rounded(level, 2, temperature=True))}\xa0{self.degrees.label}"
                    labels[level] = phrase("fit_plot.rule", temperature=amount)
        return labels

    def _fitted(self, time: Floats) -> Floats:
        """Return the temperatures of the fitted model, or else those of the straight line."""
        fit, seconds = self.fit, self.clock.to_si(time)
        if fit.series:
            return np.where(time >= 0, self.degrees.from_si(fit.series.curve(np.maximum(seconds, 0))), np.nan)
        line = fit.straight_part
        return self.medium + _on_the_line(seconds, self.initial_difference * line.j.value, line.f.value)

    def _panel(self, heading: Markup, y: Axis, families: list[Family], readings: Floats) -> Panel:
        return Panel("", "", heading, self.x, y, tuple(families), self._marker_sets(readings, y))

    def _family(self, function: Callable[[Floats], Floats], y: Axis, look: _Look) -> Family:
        """Draw a function of time, from zero on."""
        sweep = Sweep(lambda time, _: np.where(time >= 0, function(time), np.nan), 1, self.x.scale, y.scale, _PANEL_MM)
        [pieces] = sample(sweep)
        legend = phrase(look.legend)
        curve = Curve(tuple(pieces), ("",) * len(pieces), {}, label=None, name=legend, color=look.color, key=True)
        curves = (curve,) if pieces else ()
        return Family(1, curves, column=None, y_column=y.column, name=None, style=look.style, legend=legend)

    def _level(self, level: float, label: Markup | None, y: Axis) -> Family:
        points = np.array([(self.x.scale.low, level), (self.x.scale.high, level)])
        curve = Curve((points,), ("",), {}, label=label, name=plain(label or "zero"), color=_LEVEL_COLOR)
        return Family(2, (curve,), column=None, y_column=y.column, name=None, style="solid", legend=None)

    def _marker_sets(self, readings: Floats, y: Axis) -> tuple[MarkerSet, ...]:
        """Mark the readings that the fit has used by dots, and the others by rings."""
        is_in_the_frame = (readings >= y.scale.low) & (readings <= y.scale.high)
        shown = self.shown_rows[is_in_the_frame[self.shown_rows]]
        used, others = shown[self.is_used[shown]], shown[~self.is_used[shown]]
        used_for = "fit_plot.readings.line" if self.fit.line else "fit_plot.readings.model"
        marker_sets = []
        for rows, shape, legend in ((others, "ring", "fit_plot.readings.other"), (used, "dot", used_for)):
            if rows.size:
                markers = tuple(Marker((self.time[row], readings[row]), {}, None) for row in rows)
                marker_sets.append(MarkerSet(3, markers, y.column, shape, phrase(legend)))
        return tuple(marker_sets)


def _on_the_line(time: Times, intercept: float, f: float) -> Times:
    """Return the excess on the straight line, which falls tenfold in each time f."""
    return intercept * 10 ** (-time / f)


def _linear(low: float, high: float) -> Scale:
    if not math.isfinite(high - low):
        return Scale((0, 1))
    return Scale(tuple(rounded_outward([float(low), float(high)], None)))
