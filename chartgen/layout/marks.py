"""How curves and markers look, on a chart and in its legend."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from chartgen.layout.geometry import Rect, arc, distances_along, line, points_at
from chartgen.layout.sheet import Patch, Stroke, on_paper
from chartgen.layout.theme import MM_PER_PT, Pen, Theme
from chartgen.physics.arrays import Floats
from chartgen.scene.data import Curve, Family, Panel

MARKER_RADIUS = 0.85
_HALF_A_CAP = 0.7
_DOUBTFUL = ("broken", "gapped")  # styles of their own, since a layer may be dashed already
BAND_OPACITY = "2b"  # in hexadecimal, to follow a color
PRINTED_MARKER = "diamond"
_RAMPS = {2: (0, 4), 3: (0, 2, 4), 4: (0, 1, 3, 4)}
_NEUTRAL = (0, 5, 1, 2, 3, 4)  # red comes last, since it would say "warm" or "fails"
VERDICTS = {"meets": ("#b9e3cf", "#00775a"), "fails": ("#fbd5c8", "#b5380c"), "unjudged": ("#dde1e5", "#444c56")}
_GREEN_FROM_AFAR = "#5fd39b"
_OUTLINES = {
    "circle": arc((0, 0), 0.8, 0.8),
    "dot": arc((0, 0), 0.35, 0.35),
    "ring": arc((0, 0), 0.5, 0.5),
    "square": line((-1, -1), (1, -1), (1, 1), (-1, 1)) * 0.72,
    "triangle": line((0, 1.05), (-0.91, -0.525), (0.91, -0.525)),
    "diamond": line((0, -1), (1, 0), (0, 1), (-1, 0)),
}


def curve_pen(theme: Theme, family: Family, curve: Curve) -> Pen:
    share = 1 if curve.key else theme.thin_curve / theme.key_curve
    return Pen(share * (family.width or theme.key_curve), theme.color(curve.color), family.style)


def doubt_styles(panels: Sequence[Panel]) -> dict[str, str]:
    """The line style for each reason to caution a curve. A third reason shares that of the second."""
    curves = (curve for panel in panels for family in panel.families for curve in family.curves)
    cautions = sorted({caution for curve in curves for caution in curve.cautions if caution}, reverse=True)
    return {caution: _DOUBTFUL[min(number, 1)] for number, caution in enumerate(cautions)}


def doubted(pen: Pen, styles: Mapping[str, str], caution: str) -> Pen:
    """The pen for a stretch with this reason to caution it, or with none."""
    return replace(pen, style=styles.get(caution, _DOUBTFUL[0])) if caution else pen


def colored(panel: Panel, theme: Theme) -> Panel:
    """For a wall, whose palette runs from cold to warm."""
    return _from_cold_to_warm(_with_a_color_for_each_curve(panel, theme), theme)


def _with_a_color_for_each_curve(panel: Panel, theme: Theme) -> Panel:
    """From a distance, that helps to follow a curve of a lone family."""
    family, *others = panel.families or [None]
    if (
        panel.verdicts
        or not family
        or isinstance(family.curves[0].color, str)
        or not 1 < len(family.curves) <= len(theme.palette)
        or any(other.column for other in others if other)
    ):
        return panel
    count = len(family.curves)
    is_of_temperatures = len({curve.warmth for curve in family.curves}) > 1
    colors = _RAMPS.get(count, range(count)) if is_of_temperatures else _NEUTRAL[:count]
    if len(theme.palette) < len(_NEUTRAL):  # it has given up green and red
        colors = range(count)
    curves = tuple(replace(curve, color=color) for curve, color in zip(family.curves, colors, strict=True))
    return replace(panel, families=(replace(family, curves=curves), *panel.families[1:]))


def _from_cold_to_warm(panel: Panel, theme: Theme) -> Panel:
    """Deal the same colors out again, so that no warm curve is blue beside a cold one that is red."""
    warmths: dict[int, list[float]] = {}
    for curve in (curve for family in panel.families for curve in family.curves):
        if isinstance(curve.color, int) and curve.warmth is not None:
            warmths.setdefault(curve.color, []).append(curve.warmth)
    by_warmth = sorted(warmths, key=lambda color: np.mean(warmths[color]))
    by_hue = sorted(warmths, key=lambda color: color % len(theme.palette))
    swap: dict[int | str, int] = dict(zip(by_warmth, by_hue, strict=True))
    if by_warmth == by_hue:
        return panel
    new = {c: replace(c, color=swap.get(c.color, c.color)) for family in panel.families for c in family.curves}
    families = tuple(replace(family, curves=tuple(new[c] for c in family.curves)) for family in panel.families)
    verdicts = tuple(replace(verdict, curve=new[verdict.curve]) for verdict in panel.verdicts)
    return replace(panel, families=families, verdicts=verdicts)


def verdict_marks(theme: Theme, kind: str, path: Floats) -> list[Stroke]:
    """A tint under a stretch of curve. Color is never the only cue: a failing one is hatched, an open one dotted."""
    half = 0.9 * theme.lettering
    tint, color = VERDICTS[kind] if len(theme.palette) > 1 else ("#ffffff00", theme.ink)
    tint = _GREEN_FROM_AFAR if theme.is_wall and kind == "meets" else tint
    strokes = [Stroke([path], Pen(2 * half / MM_PER_PT, tint), "")]
    along = np.arange(0.5, distances_along(path)[-1], 2 * half)
    if kind != "meets" and along.size:
        points, (dx, dy) = points_at(path, along), (points_at(path, along + 0.1) - points_at(path, along - 0.1)).T
        across = np.column_stack([-dy, dx]) * (half / np.hypot(dx, dy))[:, None]
        spans = [(-1.2, 1.2)] if kind == "fails" else [(-1.2, -0.9), (0.9, 1.2)]
        marks = [mark for a, b in spans for mark in np.stack([points + a * across, points + b * across], axis=1)]
        strokes.append(Stroke(marks, Pen(0.55 * theme.lettering, color)))
    return strokes


def markers(theme: Theme, shape: str, points: Floats, own_color: str | None = None) -> Patch:
    outlines = np.asarray(points)[:, None] + _OUTLINES[shape] * MARKER_RADIUS * theme.lettering**1.5
    color = theme.color(own_color) if own_color else theme.accent
    return Patch(list(outlines), color if shape == "dot" else "#ffffff", Pen(0.6 * theme.lettering, color))


def error_bars(theme: Theme, panel: Panel, frame: Rect) -> list[Floats]:
    """Each with a cap at an end that lies inside the frame."""
    paths, cap = [], _HALF_A_CAP * theme.lettering
    for marker in (marker for group in panel.marker_sets for marker in group.markers):
        for axis, scale in enumerate((panel.x.scale, panel.y.scale)):
            if not marker.error[axis]:
                continue
            reach = marker.at[axis] + marker.error[axis] * np.array([-1.0, 1.0])
            ends = np.array([marker.at, marker.at])
            ends[:, axis] = np.clip(reach, scale.low, scale.high)
            paths.append(bar := on_paper(panel, frame, ends))
            across = cap * np.eye(2)[1 - axis]
            paths += [line(end - across, end + across) for end in bar[ends[:, axis] == reach]]
    return paths
