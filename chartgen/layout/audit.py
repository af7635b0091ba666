"""Check that a finished sheet is legible. The audit measures anew, and trusts nothing that the layout worked out.

Each check yields its faults. One that a spec can mend says where: in the size of the paper, or at a variable.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from chartgen.errors import Diagnostic, fault
from chartgen.layout.chart.ticks import CLOSEST_GRID
from chartgen.layout.geometry import (
    Rect,
    crossings,
    distances_along,
    distances_to_segments,
    is_hooked,
    overlaps,
    resampled,
    segments,
    strips_along,
)
from chartgen.layout.labels.audit import label_faults
from chartgen.layout.marks import marker_points
from chartgen.layout.sheet import Patch, Plot, ScaleLine, Sheet, Stroke, on_paper
from chartgen.layout.theme import SMALLEST_TYPE, WARNING_FILL
from chartgen.layout.typeset import Text, boxes_of
from chartgen.physics.arrays import Floats

_HOLE = re.compile(r"\b(?:For|for|of|at|to|in|with|from|and) {2,}[a-z]|\(\s*\)|[:=] [)\];,.]")  # left by an empty value
_PAPER = ("page", "size")
_TEXTS_AT_ONCE = 500  # keeps the table of overlaps small

_SMALLEST_FRAME = 20.0  # mm on paper
_SQUEEZED = 0.12  # the share of an axis that the curves must take

_STUB = 0.1  # a scale's least length, as a share of the paper's shorter side
_TOO_NEAR = 3.0  # mm between two scales
_MOST_SHARE_TOO_NEAR = 0.3  # of a scale's length
# Distances in mm along a scale, which grow with the lettering:
_NUMBER_AT_AN_END = 8.0
_WIDEST_NUMBERS = 40.0
_WIDEST_TICKS = 10.0


def audit(sheet: Sheet) -> list[Diagnostic]:
    """Return a fault for each way in which the sheet is hard to read."""
    faults = [*sheet.faults, *_text_faults(sheet)]
    for index, scale in enumerate(sheet.scales):
        faults += _scale_shape_faults(scale, sheet)
        faults += _crowded_scale_faults(scale, sheet.scales[:index])
        if not scale.is_discrete:
            faults += _graduation_faults(scale, sheet)
    faults += _worked_line_faults(sheet)
    faults += _warning_faults(sheet)
    for plot in sheet.plots:
        prefix = f"panel {plot.panel.tag}: " if plot.panel.tag else ""
        faults += [replace(found, message=prefix + found.message) for found in _plot_faults(plot, sheet.zoom)]
    return faults


def _text_faults(sheet: Sheet) -> Iterator[Diagnostic]:
    texts = [text for text in sheet.texts if text.words.strip()]
    boxes = boxes_of(texts)
    inside = Rect(0, 0, sheet.width, sheet.height).holds(boxes, sheet.theme.margin / sheet.zoom)
    for text, is_inside in zip(texts, inside, strict=True):
        if not is_inside:
            yield fault(f'"{text.words}" reaches into the margin')
        if text.line.type.size * sheet.zoom < SMALLEST_TYPE:
            yield fault(f'"{text.words}" is smaller than {SMALLEST_TYPE:g} pt')
        if text.line.ends_in_a_word:
            yield fault(f'a line breaks inside a word or a formula, after "{text.words}"; use wider paper', path=_PAPER)
        if _HOLE.search(text.words):
            yield fault(f'a word is missing in "{text.words}"')
    for plot in sheet.plots:
        is_across = overlaps(boxes, strips_along([plot.outline], 0.01)).any(axis=1)
        for index in np.flatnonzero(is_across).tolist():
            yield fault(f'"{texts[index].words}" lies across the frame of a chart')
    yield from _touching_texts(texts, boxes)


def _touching_texts(texts: Sequence[Text], boxes: Floats) -> Iterator[Diagnostic]:
    for start in range(0, len(boxes), _TEXTS_AT_ONCE):
        rows, columns = np.nonzero(overlaps(boxes[start : start + _TEXTS_AT_ONCE], boxes))
        for first, second in zip((start + rows).tolist(), columns.tolist(), strict=True):
            if first < second:
                yield fault(f'"{texts[first].words}" touches "{texts[second].words}"')


def _scale_shape_faults(scale: ScaleLine, sheet: Sheet) -> Iterator[Diagnostic]:
    if scale.is_discrete:
        return
    length = distances_along(scale.path)[-1]
    if length < _STUB * min(sheet.width, sheet.height):
        on_paper_mm = length * sheet.zoom
        message = f"the scale of {scale.name} is a stub of {on_paper_mm:.0f} mm; make the ranges more alike in effect"
        yield fault(message, variable=scale.variable)
    if is_hooked(scale.path):
        yield fault(f"the scale of {scale.name} is hooked; narrow the ranges", variable=scale.variable)


def _crowded_scale_faults(scale: ScaleLine, others: Sequence[ScaleLine]) -> Iterator[Diagnostic]:
    stations = resampled(scale.path, 8)
    for other in others:
        starts, ends, _ = segments([other.path[::4]])
        is_too_near = distances_to_segments(stations, starts, ends).min(axis=1) < _TOO_NEAR
        if is_too_near.mean() > _MOST_SHARE_TOO_NEAR:
            message = (
                f"the scale of {scale.name} runs along that of {other.name}; use larger paper, or narrow the ranges"
            )
            yield fault(message, variable=scale.variable)


def _graduation_faults(scale: ScaleLine, sheet: Sheet) -> Iterator[Diagnostic]:
    name, lettering = f"the scale of {scale.name}", sheet.theme.lettering
    all_numbered = np.concatenate([other.numbered for other in sheet.scales])
    for end in (scale.ticks[0], scale.ticks[-1]):
        shares_a_number = _to_nearest(end, all_numbered) < 0.1  # such as the zero of a fan
        if not shares_a_number and _to_nearest(end, scale.numbered) > _NUMBER_AT_AN_END * lettering:
            yield fault(f"an end of {name} has no number", variable=scale.variable)
    is_numbered = (scale.ticks[:, None] == scale.numbered).all(axis=2).any(axis=1)
    between_numbers = np.diff(distances_along(scale.ticks)[is_numbered])
    if between_numbers.max(initial=0) > _WIDEST_NUMBERS * lettering:
        yield fault(
            f"a long stretch of {name} has no numbers; use wider paper, or fewer scales", variable=scale.variable
        )
    between_ticks = np.hypot(*np.diff(scale.ticks, axis=0).T)
    if between_ticks.max(initial=0) > _WIDEST_TICKS * lettering:
        yield fault(f"the ticks on {name} are too far apart to read between", variable=scale.variable)


def _to_nearest(point: Floats, others: Floats) -> float:
    return float(np.hypot(*(others - point).T).min(initial=np.inf))


def _worked_line_faults(sheet: Sheet) -> Iterator[Diagnostic]:
    worked_lines = [item for item in sheet.items if isinstance(item, Stroke) and item.name == "worked-line"]
    if not worked_lines:
        return
    texts = sheet.texts
    boxes = boxes_of(texts)
    for stroke in worked_lines:
        starts, ends, _ = segments(stroke.paths)
        for index in dict.fromkeys(crossings(boxes, starts, ends).box_index.tolist()):
            yield fault(f'the worked line strikes through "{texts[index].words}"')


def _warning_faults(sheet: Sheet) -> Iterator[Diagnostic]:
    for warning in sheet.items:
        if isinstance(warning, Patch) and warning.fill == WARNING_FILL:
            low, high = warning.outlines[0].min(axis=0), warning.outlines[0].max(axis=0)
            points = _points_drawn(sheet, apart_from=warning)
            if ((points > low) & (points < high)).all(axis=1).any():
                yield fault("something is drawn over the warning; use wider paper", path=_PAPER)


def _points_drawn(sheet: Sheet, apart_from: Patch) -> Floats:
    paths: list[Floats] = []
    for item in sheet.items:
        if isinstance(item, Stroke):
            paths += item.paths
        elif isinstance(item, Patch) and item is not apart_from:
            paths += item.outlines
    return np.concatenate(paths)


def _plot_faults(plot: Plot, zoom: float) -> Iterator[Diagnostic]:
    labeled = {label.curve for label in plot.labels}
    for drawn in plot.curves:
        if drawn.curve.label and drawn.label_bearer not in labeled:
            message = f"no room for the label of the curve {drawn.curve.name}; try fewer curves or larger paper"
            yield fault(message, variable=drawn.family.variable)
    for words in plot.unplaced:
        yield fault(f"no room for {words}")
    if any(np.abs(np.diff(places)).min() * zoom < CLOSEST_GRID - 1e-6 for places in plot.grid):
        yield fault(f"grid lines are closer than {CLOSEST_GRID:g} mm")
    yield from label_faults(plot)
    width, height = plot.frame.width * zoom, plot.frame.height * zoom
    if min(width, height) < _SMALLEST_FRAME:
        yield fault(f"the chart is only {width:.0f} × {height:.0f} mm; use larger paper", path=_PAPER)
    if len(plot.curves) > 1:  # a lone curve may well be level
        yield from _squeezed_curve_faults(plot)


def _squeezed_curve_faults(plot: Plot) -> Iterator[Diagnostic]:
    frame, panel = plot.frame, plot.panel
    paths = [path for drawn in plot.curves for path in drawn.paths]
    points = np.concatenate([on_paper(panel, frame, marker_points(panel)), *paths])
    for axis, places, length in ((panel.x, points[:, 0], frame.width), (panel.y, points[:, 1], frame.height)):
        share = np.ptp(places) / length
        if share < _SQUEEZED:
            message = f"the curves take only {100 * share:.0f} % of the axis of {axis.name}; narrow its range"
            yield fault(message, variable=axis.name)
