"""The part of the audit that checks whether each label in a plot can be matched to its curve.

It measures to the curves' own segments, not to the points on the board that the placer used.
"""

from collections.abc import Iterator

import numpy as np

from chartgen.errors import Diagnostic, fault
from chartgen.layout.geometry import (
    Indices,
    as_seen_from,
    crossings,
    distances_to_segments,
    overlaps,
    segments,
    strips_along,
)
from chartgen.layout.sheet import DrawnCurve, Label, Plot
from chartgen.layout.typeset import boxes_of
from chartgen.physics.arrays import Floats

_PLAINLY_FARTHER = 1.8  # times as far from a label as its own curve
_NEAR = 4  # mm; a curve that is farther from a label cannot be taken for its curve
_CORNERS = np.array([(1, 1), (1, -1), (-1, 1), (-1, -1)])


def label_faults(plot: Plot) -> Iterator[Diagnostic]:
    curves = _Curves(plot)
    boxes = boxes_of(label.text for label in plot.labels)
    for label, box, covered in zip(plot.labels, boxes, curves.covered_by(boxes), strict=True):
        name = f'the label "{label.text.words}"'
        for drawn in covered:
            if drawn.label_bearer is not label.curve:
                yield fault(f"{name} covers the curve {drawn.curve.name}", variable=drawn.family.variable)
        if label.curve:
            yield from _ambiguities(name, label, box, curves, covered)
        if label.leader is not None:
            for index in np.flatnonzero(overlaps(strips_along([label.leader], 0.01), boxes)).tolist():
                yield fault(f'the leader of {name} strikes through "{plot.labels[index].text.words}"')


def _ambiguities(
    name: str, label: Label, box: Floats, curves: "_Curves", covered: list[DrawnCurve]
) -> Iterator[Diagnostic]:
    point = box[:2] if label.leader is None else label.leader[0]
    near, nearest = curves.around(point, box[2] + box[3] + _NEAR)
    if nearest.label_bearer is not label.curve:
        message = f"{name} is nearer to the curve {nearest.curve.name} than to its own"
        yield fault(message, variable=nearest.family.variable)
    # A leader, or a place right on the curve, leaves no doubt. A label on another curve is a fault already.
    if label.leader is None and not covered:
        is_own = np.array([drawn.label_bearer is label.curve for drawn in curves.curves])[curves.curve_index[near]]
        to_others = curves.gap(box, near[~is_own])
        if 0 < to_others < _PLAINLY_FARTHER * curves.gap(box, near[is_own]):
            yield fault(f"{name} could belong to either of two curves")


class _Curves:
    """The segments of all the curves of a plot."""

    def __init__(self, plot: Plot) -> None:
        self.curves = plot.curves
        self._starts, self._ends, path_index = segments([path for drawn in plot.curves for path in drawn.paths])
        path_counts = [len(drawn.paths) for drawn in plot.curves]
        self.curve_index = np.repeat(np.arange(len(plot.curves)), path_counts)[path_index]
        self._left, self._bottom = np.minimum(self._starts, self._ends).T.copy()
        self._right, self._top = np.maximum(self._starts, self._ends).T.copy()

    def covered_by(self, boxes: Floats) -> list[list[DrawnCurve]]:
        """Return the curves that run through each box."""
        crossed = crossings(boxes, self._starts, self._ends)
        pairs = zip(crossed.box_index.tolist(), self.curve_index[crossed.segment_index].tolist(), strict=True)
        covered: list[list[DrawnCurve]] = [[] for _ in boxes]
        for box_index, curve_index in sorted(set(pairs)):
            covered[box_index].append(self.curves[curve_index])
        return covered

    def around(self, point: Floats, radius: float) -> tuple[Indices, DrawnCurve]:
        """Return the segments within `radius` of a point, and the nearest curve, however far that is."""
        x, y = point
        is_level_with = (self._bottom <= y + radius) & (self._top >= y - radius)
        candidates = np.flatnonzero(is_level_with & (self._left <= x + radius) & (self._right >= x - radius))
        distances = distances_to_segments(point, self._starts[candidates], self._ends[candidates])
        near = candidates[distances < radius]
        if near.size:
            nearest = candidates[distances.argmin()]
        else:
            nearest = distances_to_segments(point, self._starts, self._ends).argmin()
        return near, self.curves[self.curve_index[nearest]]

    def gap(self, box: Floats, chosen: Indices) -> float:
        """Return the distance from a box to the nearest of the chosen segments, none of which runs through it."""
        if not chosen.size:
            return np.inf
        half_size = box[2:4]
        starts, ends = as_seen_from(box, self._starts[chosen]), as_seen_from(box, self._ends[chosen])
        # The nearest points are either an end of a segment or a corner of the box.
        beyond_the_box = np.maximum(np.abs(np.concatenate([starts, ends])) - half_size, 0)
        from_ends = np.hypot(*beyond_the_box.T)
        from_corners = distances_to_segments(half_size * _CORNERS, starts, ends)
        return float(min(from_ends.min(), from_corners.min()))
