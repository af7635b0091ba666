"""The plot of a record: every probe, the medium, and the legs of the rule."""

import re
from collections.abc import Iterator
from datetime import timedelta

import numpy as np

from chartgen.fitting.findings import Finding, Findings
from chartgen.fitting.result import Leg
from chartgen.fitting.wording import degrees, minutes
from chartgen.language import phrase, printed
from chartgen.markup import Markup, plain
from chartgen.physics.arrays import Floats, extremes
from chartgen.scene.chart.axes import rounded_outward
from chartgen.scene.data import Axis, Curve, Family, Panel
from chartgen.scene.scale import Scale

COLORS = 6  # of the probes
GRAY, INK = COLORS, COLORS + 1  # the colors of the medium and of the rule
_STYLES = ("solid", "dashed", "dashdot", "dotted")
_LONGEST_LABEL = 14  # letters; a longer name is left to the table
_RUNS = 400  # of a long log, each of which is drawn by its extremes
_MOST_BEYOND_THE_LOG = 1.5  # the time axis may be this much longer than the log, to show a whole leg
_UNIT = re.compile(r"\s*[(\[]?\s*(?:°\s*[CF]|deg ?[CF])\s*[)\]]?$|\s*[(\[][CFK][)\]]$")


def short_names(findings: Findings) -> list[str]:
    """Without the unit, which the axis gives. Long ones are numbered, so that the plot can show the number alone."""
    names = [printed(finding.name) for finding in findings.findings]
    names = [_UNIT.sub("", name).rstrip(" ,") or name for name in names]
    if max(map(len, names)) <= _LONGEST_LABEL and len(set(names)) == len(names):
        return names
    return [f"{number}:\xa0{name}" for number, name in enumerate(names, 1)]


def label_of(short_name: str) -> str:
    """Its number, if it has one."""
    return short_name.partition(":\xa0")[0]


def record_panel(findings: Findings) -> Panel:
    """Its first families are the probes, in their order."""
    unit, worst, medium = findings.log.unit, findings.worst, findings.medium
    families = []
    for number, (finding, name) in enumerate(zip(findings.findings, short_names(findings), strict=True)):
        pieces, label = _pieces(finding.time, finding.temperature, findings), plain(label_of(name))
        curve = Curve(pieces, ("",) * len(pieces), {}, label, name, number % COLORS, key=finding is worst)
        families.append(_family(curve, _STYLES[number % len(_STYLES)]))
    if medium and (pieces := _pieces(medium.time, medium.temperature, findings)):
        name = _UNIT.sub("", printed(medium.name)).rstrip(" ,")
        label = plain(name) if 0 < len(name) <= _LONGEST_LABEL else phrase("record.medium")
        families.append(_family(Curve(pieces, ("",) * len(pieces), {}, label, name, GRAY), "solid"))

    drawn = [piece for family in families for piece in family.curves[0].pieces]
    points = np.concatenate([*drawn, [(0.0, unit.from_si(worst.temperature[0]))]])
    legs = [leg for leg in worst.judgment.legs if leg.limit] if worst.judgment else []
    limits = [leg.limit for leg in legs if leg.limit]
    levels = [unit.from_si(float(level)) for limit in limits for level in limit[:2] if level is not None]
    low, high = min([points[:, 1].min(), *levels]), max([points[:, 1].max(), *levels])
    margin, logged = max(0.04 * (high - low), 0.5), max(points[:, 0].max(), 1 / 60)
    deadline = max([logged, *(span[1] for leg in legs if (span := _time_allowed(leg, worst)))])
    x = _axis("time", _time_title(findings), 0.0, min(deadline, _MOST_BEYOND_THE_LOG * logged))
    y = _axis("temperature", phrase("record.temperature", unit=unit.label), low - margin, high + margin)
    families += [family for leg in legs for family in _marks(leg, findings, x.scale.high)]
    return Panel("record", "", "", x, y, tuple(families))


def _time_title(findings: Findings) -> Markup:
    if findings.log.began is None:
        return phrase("record.time")
    return phrase("record.time_from", moment=f"{findings.log.began + timedelta(seconds=findings.start):%Y-%m-%d %H:%M}")


def _axis(name: str, title: Markup, low: float, high: float) -> Axis:
    return Axis(name, name, Scale(tuple(rounded_outward([float(low), float(high)], None))), title, title)


def _family(curve: Curve, style: str) -> Family:
    return Family(1, (curve,), None, "temperature", None, style, None)


def _pieces(time: Floats, temperature: Floats, findings: Findings) -> tuple[Floats, ...]:
    """In the axes' units. The line is broken where a logger's even readings are missing."""
    is_shown = (time >= 0) & (time <= findings.end) & ~np.isnan(temperature)
    time, temperature = time[is_shown], temperature[is_shown]
    if len(time) < 2:
        return ()
    steps = np.diff(time)
    usual = np.median(steps)
    is_even = np.mean(np.abs(steps - usual) <= 0.1 * usual) >= 0.8
    holes = np.flatnonzero(is_even & (steps > max(2.5 * usual, time[-1] / _RUNS))) + 1
    shown = np.union1d(extremes(temperature, _RUNS), [*holes, *(holes - 1)]).astype(int)
    points = np.column_stack([time[shown] / 60, findings.log.unit.from_si(temperature[shown])])
    return tuple(piece for piece in np.split(points, np.searchsorted(shown, holes)) if len(piece) > 1)


def _time_allowed(leg: Leg, finding: Finding) -> tuple[float, float] | None:
    """From when to when, in min."""
    if leg.began is None or not (leg.limit and leg.limit.within):
        return None
    began = max(finding.cooling_from + leg.began, 0.0)
    return began / 60, (finding.cooling_from + leg.began + leg.limit.within) / 60


def _marks(leg: Leg, findings: Findings, axis_end: float) -> Iterator[Family]:
    """A box for a leg whose clock has started, and otherwise a line at its goal."""
    assert leg.limit
    unit, worst, (upper, lower, within) = findings.log.unit, findings.worst, leg.limit
    bottom, goal, span = (
        unit.from_si(float(lower)),
        printed(degrees(unit, lower)).replace("-", "−"),
        _time_allowed(leg, worst),
    )
    if span is None or within is None or not span[0] < min(span[1], axis_end):
        yield _family(Curve((np.array([(0, bottom), (axis_end, bottom)]),), ("",), {}, goal, goal, INK), "broken")
        return
    start = float(np.interp(60 * span[0], worst.time, worst.temperature))
    top, left, right = (
        unit.from_si(max(start, lower) if upper is None else float(upper)),
        span[0],
        min(span[1], axis_end),
    )
    box = np.array([(left, top), (right, top), (right, bottom), (left, bottom), (left, top)])
    label = phrase("record.allowed", lower=goal, within=minutes(within))
    edges = (box[:2], box[2:]) if span[1] > axis_end else (box,)
    yield _family(Curve(edges, ("",) * len(edges), {}, label, label, INK, band=(box,)), "solid")
