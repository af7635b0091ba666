"""Find curves that can share a label."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from chartgen.language import with_commas
from chartgen.layout.geometry import resampled
from chartgen.layout.sheet import DrawnCurve
from chartgen.spec.wording import Wording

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


def bundled(curves: list[DrawnCurve], stuck: Collection[DrawnCurve], width: float, say: Wording) -> list[DrawnCurve]:
    """Where a curve with no room for its label runs within `width` of its neighbors, one label serves them all."""
    runs: list[list[DrawnCurve]] = []
    for drawn in (drawn for drawn in curves if not drawn.twin and drawn.curve.label):
        first = runs[-1][0] if runs else None
        is_near = first and _stays_near(drawn, first, width) and _stays_near(first, drawn, width)
        if first and first.family is drawn.family and is_near:
            runs[-1].append(drawn)
        else:
            runs.append([drawn])
    leaders: dict[DrawnCurve, DrawnCurve] = {}
    for run in (run for run in runs if len(run) > 1 and any(drawn in stuck for drawn in run)):
        labels = [str(drawn.curve.label) for drawn in run]
        is_a_range = len(run) > 2 and all(label.lstrip("−")[:1].isdigit() for label in labels)
        label = say("from_to", first=labels[0], last=labels[-1]) if is_a_range else with_commas(labels)
        leaders |= dict.fromkeys(run, replace(run[0], curve=replace(run[0].curve, label=label, aside="", pin=None)))
    result = []
    for drawn in curves:
        leader = leaders.get(drawn.twin or drawn)
        result.append(
            drawn if leader is None else leader if leader.paths is drawn.paths else replace(drawn, twin=leader)
        )
    return result


def _stays_near(drawn: DrawnCurve, other: DrawnCurve, within: float = _CLOSE) -> bool:
    these = np.concatenate([resampled(path, 2.0) for path in drawn.paths])
    those = np.concatenate([resampled(path, 0.4 * within) for path in other.paths])
    return bool(np.linalg.norm(these[:, None] - those[None], axis=2).min(axis=1).max() < within)
