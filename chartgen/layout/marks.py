"""How curves, verdicts and markers look, on a chart and in its legend."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from chartgen.layout.geometry import Rect, circle, distances_along, line, points_at
from chartgen.layout.sheet import Patch, Stroke, on_paper
from chartgen.layout.theme import GREEN, MM_PER_PT, RED, WHITE, Pen, Theme
from chartgen.physics.arrays import Floats
from chartgen.scene.data import Curve, Family, Marker, Pair, Panel


class VerdictColors(NamedTuple):
    tint: str  # behind words or under a curve
    ink: str


VERDICTS = {
    "meets": VerdictColors("#b9e3cf", GREEN),
    "fails": VerdictColors("#fbd5c8", RED),
    "unjudged": VerdictColors("#dde1e5", "#444c56"),
}
_GREEN_FROM_AFAR = "#5fd39b"
_TRANSPARENT = "#ffffff00"
# The strokes across a curve, each from and to an offset in halves of the tint's width.
_HATCHES = {"fails": [(-1.2, 1.2)], "unjudged": [(-1.2, -0.9), (0.9, 1.2)]}

BAND_OPACITY = "2b"  # in hexadecimal, to follow a color
_FIRST_CAUTION, _FURTHER_CAUTIONS = "broken", "gapped"  # line styles of their own, since a layer may be dashed already

MARKER_RADIUS = 0.85  # mm
PRINTED_MARKER = "diamond"  # for a value that a source prints
_HALF_A_CAP = 0.7  # mm, at the end of an error bar
_OUTLINES = {
    "circle": circle((0, 0), 0.8),
    "dot": circle((0, 0), 0.35),
    "ring": circle((0, 0), 0.5),
    "square": line((-1, -1), (1, -1), (1, 1), (-1, 1)) * 0.72,
    "triangle": line((0, 1.05), (-0.91, -0.525), (0.91, -0.525)),
    "diamond": line((0, -1), (1, 0), (0, 1), (-1, 0)),
}

# Indices into the wall's palette, which runs from cold to warm:
_RAMPS = {2: (0, 4), 3: (0, 2, 4), 4: (0, 1, 3, 4)}  # for so many temperatures
_NEUTRAL = (0, 5, 1, 2, 3, 4)  # red comes last, since it would say "warm" or "fails"


def all_curves(panels: Iterable[Panel]) -> Iterator[Curve]:
    for panel in panels:
        for family in panel.families:
            yield from family.curves


def all_markers(panel: Panel) -> list[Marker]:
    return [marker for group in panel.marker_sets for marker in group.markers]


def marker_points(panel: Panel) -> list[Pair]:
    return [marker.at for marker in all_markers(panel)]


def curve_pen(theme: Theme, family: Family, curve: Curve) -> Pen:
    share = 1 if curve.key else theme.thin_curve / theme.key_curve
    return Pen(share * (family.width or theme.key_curve), theme.color(curve.color), family.style)


def caution_styles(panels: Sequence[Panel]) -> dict[str, str]:
    """Return the line style for each caution that the curves have. All but the first share one style."""
    cautions = {caution for curve in all_curves(panels) for caution in curve.cautions if caution}
    in_order = sorted(cautions, reverse=True)
    return {caution: _FIRST_CAUTION if caution == in_order[0] else _FURTHER_CAUTIONS for caution in in_order}


def cautioned(pen: Pen, styles: Mapping[str, str], caution: str) -> Pen:
    """Return the pen for a piece of a curve that has this caution. An empty caution leaves the pen as it is."""
    return replace(pen, style=styles.get(caution, _FIRST_CAUTION)) if caution else pen


def colored(panel: Panel, theme: Theme) -> Panel:
    """Return a panel with the colors that its curves have on a wall."""
    return _from_cold_to_warm(_with_a_color_for_each_curve(panel, theme), theme)


def _with_a_color_for_each_curve(panel: Panel, theme: Theme) -> Panel:
    """Give each curve of a lone family its own color, which helps to follow it from a distance."""
    if panel.verdicts or not panel.families:
        return panel
    family, *others = panel.families
    count = len(family.curves)
    has_the_specs_color = isinstance(family.curves[0].color, str)
    if has_the_specs_color or not 1 < count <= len(theme.palette) or any(other.column for other in others):
        return panel
    colors: Sequence[int]
    if len(theme.palette) < len(_NEUTRAL):  # the palette has given up green and red
        colors = range(count)
    elif len({curve.warmth for curve in family.curves}) > 1:
        colors = _RAMPS.get(count, range(count))
    else:
        colors = _NEUTRAL[:count]
    curves = tuple(replace(curve, color=color) for curve, color in zip(family.curves, colors, strict=True))
    return replace(panel, families=(replace(family, curves=curves), *others))


def _from_cold_to_warm(panel: Panel, theme: Theme) -> Panel:
    """Deal the same colors out again, so that no warm curve is blue beside a cold one that is red."""
    warmths: dict[int, list[float]] = {}  # by color
    for curve in all_curves([panel]):
        if isinstance(curve.color, int) and curve.warmth is not None:
            warmths.setdefault(curve.color, []).append(curve.warmth)
    by_warmth = sorted(warmths, key=lambda color: np.mean(warmths[color]))
    by_hue = sorted(warmths, key=lambda color: color % len(theme.palette))
    if by_warmth == by_hue:
        return panel
    new_color: dict[int | str, int] = dict(zip(by_warmth, by_hue, strict=True))
    recolored = {curve: replace(curve, color=new_color.get(curve.color, curve.color)) for curve in all_curves([panel])}
    families = [replace(family, curves=tuple(recolored[curve] for curve in family.curves)) for family in panel.families]
    verdicts = [replace(verdict, curve=recolored[verdict.curve]) for verdict in panel.verdicts]
    return replace(panel, families=tuple(families), verdicts=tuple(verdicts))


def verdict_marks(theme: Theme, kind: str, path: Floats) -> list[Stroke]:
    """Return a tint to go under a stretch of curve.

    Color is never the only cue: a stretch that fails is also hatched, and an unjudged one is dotted.
    """
    tint, ink = VERDICTS[kind] if theme.has_color else VerdictColors(_TRANSPARENT, theme.ink)
    if theme.is_wall and kind == "meets":
        tint = _GREEN_FROM_AFAR
    half_width = 0.9 * theme.lettering
    strokes = [Stroke([path], Pen(2 * half_width / MM_PER_PT, tint))]
    if kind in _HATCHES and (hatches := _hatches(path, half_width, _HATCHES[kind])):
        strokes.append(Stroke(hatches, Pen(0.55 * theme.lettering, ink)))
    return strokes


def _hatches(path: Floats, half_width: float, offsets: Sequence[tuple[float, float]]) -> list[Floats]:
    along = np.arange(0.5, distances_along(path)[-1], 2 * half_width)
    points = points_at(path, along)
    dx, dy = (points_at(path, along + 0.1) - points_at(path, along - 0.1)).T
    across = np.column_stack([-dy, dx]) * (half_width / np.hypot(dx, dy))[:, None]
    hatches: list[Floats] = []
    for start, end in offsets:
        hatches += list(np.stack([points + start * across, points + end * across], axis=1))
    return hatches


def markers(theme: Theme, shape: str, points: Floats, own_color: str | None = None) -> Patch:
    """Return a marker at each point. Only a dot is filled with its color."""
    outlines = np.asarray(points)[:, None] + _OUTLINES[shape] * MARKER_RADIUS * theme.lettering**1.5
    color = theme.color(own_color) if own_color else theme.accent
    return Patch(list(outlines), color if shape == "dot" else WHITE, Pen(0.6 * theme.lettering, color))


def error_bars(theme: Theme, panel: Panel, frame: Rect) -> list[Floats]:
    """Return the paths of the markers' error bars. A bar stops at the frame, and then has no cap at that end."""
    half_cap = _HALF_A_CAP * theme.lettering
    paths = []
    for marker in all_markers(panel):
        for axis, scale, across in ((0, panel.x.scale, (0, half_cap)), (1, panel.y.scale, (half_cap, 0))):
            if not marker.error[axis]:
                continue
            limits = marker.at[axis] + marker.error[axis] * np.array([-1.0, 1.0])
            ends = np.array([marker.at, marker.at])
            ends[:, axis] = np.clip(limits, scale.low, scale.high)
            bar = on_paper(panel, frame, ends)
            is_inside = ends[:, axis] == limits
            paths.append(bar)
            paths += [line(end - across, end + across) for end in bar[is_inside]]
    return paths
