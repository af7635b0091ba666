"""Find curves that can share a label."""

from dataclasses import replace

import numpy as np

from chartgen.layout.geometry import resampled
from chartgen.layout.sheet import DrawnCurve

_CLOSE = 5.0


def paired(curves: list[DrawnCurve]) -> list[DrawnCurve]:
    """Where two layers draw the same value close together, such as an approximation and the truth, they are twins."""
    first: dict[object, DrawnCurve] = {}
    result = []
    for drawn in curves:
        column = drawn.family.column
        other = first.setdefault((column, drawn.curve.fixed[column]), drawn) if column else drawn
        is_twin = other is not drawn and drawn.family.legend is not None and _stays_near(drawn, other)
        result.append(replace(drawn, twin=other) if is_twin else drawn)
    return result


def _stays_near(drawn: DrawnCurve, other: DrawnCurve) -> bool:
    these, those = (np.concatenate([resampled(path, 2.0) for path in curve.paths]) for curve in (drawn, other))
    return bool(np.linalg.norm(these[:, None] - those[None], axis=2).min(axis=1).max() < _CLOSE)
