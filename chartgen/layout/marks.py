"""How curves and markers look, on a chart and in its legend."""

import numpy as np

from chartgen.layout.geometry import arc, line
from chartgen.layout.sheet import Patch
from chartgen.layout.theme import Pen, Theme
from chartgen.physics.arrays import Floats
from chartgen.scene.data import Curve, Family

MARKER_RADIUS = 0.85
DOUBTFUL = "broken"  # a style of its own, since a layer may be dashed already
PRINTED_MARKER = "diamond"
_OUTLINES = {
    "circle": arc((0, 0), 0.8, 0.8),
    "square": line((-1, -1), (1, -1), (1, 1), (-1, 1)) * 0.72,
    "triangle": line((0, 1.05), (-0.91, -0.525), (0.91, -0.525)),
    "diamond": line((0, -1), (1, 0), (0, 1), (-1, 0)),
}


def curve_pen(theme: Theme, family: Family, curve: Curve) -> Pen:
    return Pen(theme.key_curve if curve.key else theme.thin_curve, theme.color(curve.color), family.style)


def markers(theme: Theme, shape: str, points: Floats) -> Patch:
    outlines = np.asarray(points)[:, None] + _OUTLINES[shape] * MARKER_RADIUS
    return Patch(list(outlines), "#ffffff", Pen(0.6, theme.accent))
