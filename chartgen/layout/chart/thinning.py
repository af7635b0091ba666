"""Leave out the parts of curves that would only print as a smear."""

from dataclasses import replace

import numpy as np

from chartgen.language import phrase
from chartgen.layout.geometry import Rect
from chartgen.layout.sheet import on_paper
from chartgen.markup import Markup
from chartgen.physics.arrays import Floats
from chartgen.scene.data import Curve, Family, Panel
from chartgen.scene.words.numbers import number

_SMEAR = 0.4  # mm between curves
_SAMPLES = 30  # places at which curves are compared


def start_late(panel: Panel, frame: Rect) -> tuple[Panel, Markup]:
    """Start thin curves at the first break of the x axis if they never part from a neighbor before it.

    Return the new panel, and the sentence that tells the reader, which is empty if no curve was cut.
    """
    if not panel.x.scale.breaks:
        return panel, ""
    first_break = panel.x.scale.breaks[0]
    families = []
    is_any_cut = False
    for family in panel.families:
        crowded = _crowded(panel, frame, family, first_break)
        curves = tuple(_starting_at(curve, first_break) if curve in crowded else curve for curve in family.curves)
        families.append(replace(family, curves=curves))
        is_any_cut |= bool(crowded)
    if not is_any_cut:
        return panel, ""
    start = f"{panel.x.symbol}\xa0=\xa0{number(first_break)}"
    remark = phrase("chart.thin_curves", distance=f"{number(_SMEAR)} mm", start=start)
    return replace(panel, families=tuple(families)), remark


def _crowded(panel: Panel, frame: Rect, family: Family, first_break: float) -> list[Curve]:
    """Return the thin curves that stay too close to another all the way to the break. Key curves must remain."""
    curves = [curve for curve in family.curves if _runs_through(curve, first_break)]
    if len(curves) < 2 or not any(curve.key for curve in family.curves):
        return []
    y = panel.y.scale.low
    start, end = on_paper(panel, frame, [(panel.x.scale.low, y), (first_break, y)])[:, 0]
    places = np.linspace(start, end, _SAMPLES)
    heights = np.array([_heights(panel, frame, curve, places) for curve in curves])
    widest_gaps = np.abs(heights[:, None] - heights[None]).max(axis=2)
    np.fill_diagonal(widest_gaps, np.inf)
    return [curve for curve, gaps in zip(curves, widest_gaps, strict=True) if not curve.key and gaps.min() < _SMEAR]


def _runs_through(curve: Curve, x: float) -> bool:
    """Tell whether a curve is one piece that never turns back, and has a point at `x` between its ends."""
    if len(curve.pieces) != 1:
        return False
    xs = curve.pieces[0][:, 0]
    return bool((np.diff(xs) >= 0).all()) and x in xs[1:-1]


def _heights(panel: Panel, frame: Rect, curve: Curve, places: Floats) -> Floats:
    path = on_paper(panel, frame, curve.pieces[0])
    if panel.x.scale.reverse:
        path = path[::-1]
    return np.interp(places, path[:, 0], path[:, 1])


def _starting_at(curve: Curve, x: float) -> Curve:
    return replace(curve, pieces=tuple(piece[piece[:, 0] >= x] for piece in curve.pieces))
