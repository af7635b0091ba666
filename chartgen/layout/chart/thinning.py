"""Leave out what would only print as a smear."""

from dataclasses import replace

import numpy as np

from chartgen.language import phrase
from chartgen.layout.geometry import Rect
from chartgen.layout.sheet import on_paper
from chartgen.markup import Markup
from chartgen.scene.data import Curve, Family, Panel
from chartgen.scene.words.numbers import number

_SMEAR = 0.4


def start_late(panel: Panel, frame: Rect) -> tuple[Panel, Markup]:
    """Start thin curves at the first break if they never part from their neighbors before it.

    Returns the panel, and the sentence that the footer then owes the reader.
    """
    if not panel.x.scale.breaks:
        return panel, ""
    first_break = panel.x.scale.breaks[0]
    families, late = [], []
    for family in panel.families:
        crowded = _crowded(panel, frame, family, first_break) if any(c.key for c in family.curves) else []
        curves = (_from(curve, first_break) if curve in crowded else curve for curve in family.curves)
        families.append(replace(family, curves=tuple(curves)))
        late += crowded
    start = f"{panel.x.symbol}\xa0=\xa0{number(first_break)}"
    remark = phrase("chart.thin_curves", distance=f"{number(_SMEAR)} mm", start=start) if late else ""
    return replace(panel, families=tuple(families)), remark


def _crowded(panel: Panel, frame: Rect, family: Family, first_break: float) -> list[Curve]:
    whole = [c for c in family.curves if len(c.pieces) == 1 and (np.diff(c.pieces[0][:, 0]) >= 0).all()]
    through = [c for c in whole if first_break in c.pieces[0][1:-1, 0]]
    if len(through) < 2:
        return []
    start, end = on_paper(panel, frame, [(x, panel.y.scale.low) for x in (panel.x.scale.low, first_break)])[:, 0]
    paths = [on_paper(panel, frame, curve.pieces[0])[:: -1 if panel.x.scale.reverse else 1] for curve in through]
    heights = np.array([np.interp(np.linspace(start, end, 30), *path.T) for path in paths])
    widest = np.abs(heights[:, None] - heights[None]).max(axis=2) + np.diag(np.full(len(through), np.inf))
    return [curve for curve, gaps in zip(through, widest, strict=True) if not curve.key and gaps.min() < _SMEAR]


def _from(curve: Curve, x: float) -> Curve:
    return replace(curve, pieces=tuple(piece[piece[:, 0] >= x] for piece in curve.pieces))
