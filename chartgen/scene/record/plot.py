"""The plot of a record: every probe, the medium, and the legs of the rule. Its times are in minutes."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta
from typing import NamedTuple

import numpy as np

from chartgen.fitting.findings import Finding, Findings
from chartgen.fitting.result import Leg
from chartgen.fitting.wording import degrees, minutes
from chartgen.language import phrase, printed
from chartgen.markup import Markup, plain
from chartgen.physics.arrays import Floats, Indices, extremes
from chartgen.scene.chart.axes import rounded_outward
from chartgen.scene.data import Axis, Curve, Family, Panel
from chartgen.scene.record.names import LONGEST_LABEL, label_of, name_without_unit, short_names
from chartgen.scene.scale import Scale

COLORS = 6  # of the probes
GRAY = COLORS  # the color of the medium
INK = COLORS + 1  # the color of the rule
_STYLES = ("solid", "dashed", "dashdot", "dotted")
_MINUTE = 60  # s
_BINS = 400  # of a long log, each of which is drawn by its extremes
_MOST_BEYOND_THE_LOG = 1.5  # the time axis may be this many times as long as the log, to show a whole leg
_MARGIN = 0.04  # of the temperatures' range
_LEAST_MARGIN = 0.5  # degrees


class _Period(NamedTuple):
    start: float
    end: float


def record_panel(findings: Findings) -> Panel:
    """Build the plot. Its first families are the probes, in their order."""
    worst = findings.worst
    families = _probes(findings)
    if medium := _medium(findings):
        families.append(medium)
    pieces = [piece for family in families for piece in family.curves[0].pieces]
    start = (0.0, findings.log.unit.from_si(worst.temperature[0]))
    times, temperatures = np.concatenate([*pieces, [start]]).T
    legs = [leg for leg in worst.judgment.legs if leg.limit] if worst.judgment else []
    x = _time_axis(findings, times, legs)
    y = _temperature_axis(findings, temperatures, legs)
    families += [_mark_of_a_leg(leg, findings, x.scale.high) for leg in legs]
    return Panel("record", "", "", x, y, tuple(families))


def _probes(findings: Findings) -> list[Family]:
    families = []
    for number, (finding, name) in enumerate(zip(findings.findings, short_names(findings), strict=True)):
        pieces = _pieces(finding.time, finding.temperature, findings)
        curve = _curve(pieces, plain(label_of(name)), name, number % COLORS)
        families.append(_family(replace(curve, key=finding is findings.worst), _STYLES[number % len(_STYLES)]))
    return families


def _medium(findings: Findings) -> Family | None:
    medium = findings.medium
    if not medium or not (pieces := _pieces(medium.time, medium.temperature, findings)):
        return None
    name = name_without_unit(printed(medium.name))
    label = plain(name) if 0 < len(name) <= LONGEST_LABEL else phrase("record.medium")
    return _family(_curve(pieces, label, name, GRAY), "solid")


def _time_axis(findings: Findings, times: Floats, legs: Sequence[Leg]) -> Axis:
    end_of_the_log = max(times.max(), 1 / _MINUTE)
    periods = [_time_allowed(leg, findings.worst) for leg in legs]
    last_deadline = max([end_of_the_log, *(period.end for period in periods if period)])
    title = phrase("record.time")
    if findings.log.began is not None:
        moment = findings.log.began + timedelta(seconds=findings.start)
        title = phrase("record.time_from", moment=f"{moment:%Y-%m-%d %H:%M}")
    return _axis("time", title, 0.0, min(last_deadline, _MOST_BEYOND_THE_LOG * end_of_the_log))


def _temperature_axis(findings: Findings, temperatures: Floats, legs: Sequence[Leg]) -> Axis:
    unit = findings.log.unit
    levels = [temperatures.min(), temperatures.max()]
    for leg in legs:
        assert leg.limit
        levels += [unit.from_si(float(level)) for level in (leg.limit.upper, leg.limit.lower) if level is not None]
    low, high = min(levels), max(levels)
    margin = max(_MARGIN * (high - low), _LEAST_MARGIN)
    return _axis("temperature", phrase("record.temperature", unit=unit.label), low - margin, high + margin)


def _axis(name: str, title: Markup, low: float, high: float) -> Axis:
    scale = Scale(tuple(rounded_outward([float(low), float(high)], None)))
    return Axis(name, column=name, scale=scale, title=title, symbol=title)


def _curve(pieces: Sequence[Floats], label: Markup, name: str, color: int) -> Curve:
    return Curve(tuple(pieces), cautions=("",) * len(pieces), fixed={}, label=label, name=name, color=color)


def _family(curve: Curve, style: str) -> Family:
    return Family(layer=1, curves=(curve,), column=None, y_column="temperature", name=None, style=style, legend=None)


def _pieces(time: Floats, temperature: Floats, findings: Findings) -> list[Floats]:
    """Turn readings in SI into runs of points in the axes' units. The line is broken where readings are missing."""
    is_shown = (time >= 0) & (time <= findings.end) & ~np.isnan(temperature)
    time, temperature = time[is_shown], temperature[is_shown]
    if len(time) < 2:
        return []
    after_a_gap = _rows_after_a_gap(time)
    rows = np.union1d(extremes(temperature, _BINS), [*after_a_gap, *(after_a_gap - 1)]).astype(int)
    points = np.column_stack([time[rows] / _MINUTE, findings.log.unit.from_si(temperature[rows])])
    return [piece for piece in np.split(points, np.searchsorted(rows, after_a_gap)) if len(piece) > 1]


def _rows_after_a_gap(time: Floats) -> Indices:
    """Find where an evenly spaced log lacks two readings or more. Uneven readings, as taken by hand, have no gaps."""
    steps = np.diff(time)
    usual_step = np.median(steps)
    is_usual = np.abs(steps - usual_step) <= 0.1 * usual_step
    is_evenly_spaced = np.mean(is_usual) >= 0.8
    is_a_visible_gap = steps > max(2.5 * usual_step, time[-1] / _BINS)
    return np.flatnonzero(is_evenly_spaced & is_a_visible_gap) + 1


def _time_allowed(leg: Leg, finding: Finding) -> _Period | None:
    """Return the period that the rule allows for a leg. None if it sets no time, or the leg has not begun."""
    if leg.began is None or not (leg.limit and leg.limit.within):
        return None
    began = finding.cooling_from + leg.began
    return _Period(max(began, 0.0) / _MINUTE, (began + leg.limit.within) / _MINUTE)


def _mark_of_a_leg(leg: Leg, findings: Findings, axis_end: float) -> Family:
    """Draw a box for a leg whose clock has started, and otherwise a line at its goal."""
    assert leg.limit
    upper, lower, within = leg.limit
    unit, worst = findings.log.unit, findings.worst
    bottom = unit.from_si(float(lower))
    goal = printed(degrees(unit, lower)).replace("-", "−")
    period = _time_allowed(leg, worst)
    if period is None or within is None or period.start >= min(period.end, axis_end):
        line = np.array([(0, bottom), (axis_end, bottom)])
        return _family(_curve([line], goal, goal, INK), "broken")

    if upper is None:  # the leg runs from whatever temperature the product had
        upper = max(float(np.interp(_MINUTE * period.start, worst.time, worst.temperature)), lower)
    top = unit.from_si(float(upper))
    left, right = period.start, min(period.end, axis_end)
    box = np.array([(left, top), (right, top), (right, bottom), (left, bottom), (left, top)])
    is_cut_off = period.end > axis_end  # then its right side stays open
    edges = [box[:2], box[2:]] if is_cut_off else [box]
    label = phrase("record.allowed", lower=goal, within=minutes(within))
    return _family(replace(_curve(edges, label, label, INK), band=(box,)), "solid")
