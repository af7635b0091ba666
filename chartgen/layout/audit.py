"""Check a finished sheet against the rules of legibility. It measures anew, and trusts nothing that the placer did."""

import re
from collections.abc import Iterator

import numpy as np

from chartgen.layout.chart.ticks import CLOSEST_GRID
from chartgen.layout.geometry import (
    Rect,
    as_seen_from,
    distances_along,
    is_hooked,
    overlaps,
    resampled,
    segments,
    stretch_inside,
    strips,
)
from chartgen.layout.sheet import Patch, Plot, ScaleLine, Sheet, Stroke, on_paper
from chartgen.layout.theme import SMALLEST_TYPE, WARNING_FILL
from chartgen.layout.typeset import boxes_of
from chartgen.physics.arrays import Floats

_HOLE = re.compile(r"\b(?:For|for|of|at|to|in|with|from|and) {2,}[a-z]|\(\s*\)|[:=] [)\];,.]")  # left by an empty value
_SMALLEST_FRAME, _SQUEEZED = 20.0, 0.12  # mm, and the share of an axis
_PLAINLY_FARTHER = 1.8  # times as far from a label as its own curve
_STUB = 0.1  # of the paper's shorter side
_NUMBER_AT_AN_END, _WIDEST_NUMBERS, _WIDEST_TICKS, _TOO_NEAR = 8.0, 40.0, 10.0, 3.0  # mm


def audit(sheet: Sheet) -> list[str]:
    faults = [*sheet.faults, *_text_faults(sheet)]
    faults += [fault for scale in sheet.scales for fault in _scale_faults(scale, sheet)]
    faults += _worked_line_faults(sheet)
    faults += _warning_faults(sheet)
    for plot in sheet.plots:
        place = f"panel {plot.panel.tag}: " if plot.panel.tag else ""
        faults += [place + fault for fault in (*_plot_faults(plot, sheet.zoom), *_waste(plot, sheet.zoom))]
    return faults


def _text_faults(sheet: Sheet) -> Iterator[str]:
    texts = [text for text in sheet.texts if text.words.strip()]
    boxes = boxes_of(texts)
    inside = Rect(0, 0, sheet.width, sheet.height).holds(boxes, sheet.theme.margin / sheet.zoom)
    for text, is_inside in zip(texts, inside, strict=True):
        if not is_inside:
            yield f'"{text.words}" reaches into the margin'
        if text.line.type.size * sheet.zoom < SMALLEST_TYPE:
            yield f'"{text.words}" is smaller than {SMALLEST_TYPE:g} pt'
        if text.line.ends_in_a_word:
            yield f'a line breaks inside a word or a formula, after "{text.words}"; use wider paper'
        if _HOLE.search(text.words):
            yield f'a word is missing in "{text.words}"'
    for plot in sheet.plots:
        starts, ends, _ = segments([plot.outline])
        for index in np.flatnonzero(overlaps(boxes, strips(starts, ends, 0.01)).any(axis=1)).tolist():
            yield f'"{texts[index].words}" lies across the frame of a chart'
    for start in range(0, len(boxes), 500):
        for one, other in np.argwhere(np.triu(overlaps(boxes[start : start + 500], boxes), start + 1)):
            yield f'"{texts[start + one].words}" touches "{texts[other].words}"'


def _scale_faults(scale: ScaleLine, sheet: Sheet) -> Iterator[str]:
    """Of a nomogram."""
    words, grow = f"the scale of {scale.name}", sheet.theme.lettering
    length = distances_along(scale.path)[-1]
    if length < _STUB * min(sheet.width, sheet.height) and not scale.is_discrete:
        yield f"{words} is a stub of {length * sheet.zoom:.0f} mm; make the ranges more alike in effect"
    if is_hooked(scale.path) and not scale.is_discrete:
        yield f"{words} is hooked; narrow the ranges"
    for other in sheet.scales[: [one is scale for one in sheet.scales].index(True)]:
        starts, ends, _ = segments([other.path[::4]])
        if np.mean([_distances(point, starts, ends).min() < _TOO_NEAR for point in resampled(scale.path, 8)]) > 0.3:
            yield f"{words} runs along that of {other.name}; use larger paper, or narrow the ranges"
    if scale.is_discrete:
        return
    all_numbered = np.concatenate([one.numbered for one in sheet.scales])
    for end in scale.ticks[[0, -1]]:
        is_shared = np.hypot(*(all_numbered - end).T).min(initial=np.inf) < 0.1  # such as the zero of a fan
        if not is_shared and np.hypot(*(scale.numbered - end).T).min(initial=np.inf) > _NUMBER_AT_AN_END * grow:
            yield f"an end of {words} has no number"
    along = distances_along(scale.ticks)
    numbered = along[(scale.ticks[:, None] == scale.numbered).all(axis=2).any(axis=1)]
    if np.diff(numbered).max(initial=0) > _WIDEST_NUMBERS * grow:
        yield f"a long stretch of {words} has no numbers; use wider paper, or fewer scales"
    if np.hypot(*np.diff(scale.ticks, axis=0).T).max(initial=0) > _WIDEST_TICKS * grow:
        yield f"the ticks on {words} are too far apart to read between"


def _worked_line_faults(sheet: Sheet) -> Iterator[str]:
    for item in sheet.items:
        if isinstance(item, Stroke) and item.name == "worked-line":
            starts, ends, _ = segments(item.paths)
            struck = (text for text in sheet.texts if np.less(*stretch_inside(text.box, starts, ends)).any())
            yield from (f'the worked line strikes through "{text.words}"' for text in struck)


def _warning_faults(sheet: Sheet) -> Iterator[str]:
    for box in (item for item in sheet.items if isinstance(item, Patch) and item.fill == WARNING_FILL):
        low, high = box.outlines[0].min(axis=0), box.outlines[0].max(axis=0)
        drawn = [item for item in sheet.items if isinstance(item, Stroke | Patch) and item is not box]
        points = np.concatenate(
            [path for one in drawn for path in (one.paths if isinstance(one, Stroke) else one.outlines)]
        )
        if ((points > low) & (points < high)).all(axis=1).any():
            yield "something is drawn over the warning; use wider paper"


def _waste(plot: Plot, zoom: float) -> Iterator[str]:
    """A frame that is too small to read, or whose curves are squeezed into a strip of it."""
    frame, panel = plot.frame, plot.panel
    if min(frame.width, frame.height) * zoom < _SMALLEST_FRAME:
        yield f"the chart is only {frame.width * zoom:.0f} × {frame.height * zoom:.0f} mm; use larger paper"
    marked = on_paper(panel, frame, [marker.at for group in panel.marker_sets for marker in group.markers])
    points = np.concatenate([marked, *(path for drawn in plot.curves for path in drawn.paths)])
    if len(plot.curves) < 2:  # a lone curve may well be level
        return
    for axis, share in zip((panel.x, panel.y), np.ptp(points, axis=0) / (frame.width, frame.height), strict=True):
        if share < _SQUEEZED:
            yield f"the curves take only {100 * share:.0f} % of the axis of {axis.name}; narrow its range"


def _plot_faults(plot: Plot, zoom: float) -> Iterator[str]:
    labeled = {label.curve for label in plot.labels}
    for drawn in plot.curves:
        if drawn.curve.label and (drawn.twin or drawn) not in labeled:
            yield f"no room for the label of the curve {drawn.curve.name}; try fewer curves or larger paper"
    for what in plot.unplaced:
        yield f"no room for {what}"
    if any(np.abs(np.diff(places)).min() * zoom < CLOSEST_GRID - 1e-6 for places in plot.grid):
        yield f"grid lines are closer than {CLOSEST_GRID:g} mm"

    starts, ends, path = segments([path for drawn in plot.curves for path in drawn.paths])
    owner = np.repeat(np.arange(len(plot.curves)), [len(drawn.paths) for drawn in plot.curves])[path]
    boxes = boxes_of(label.text for label in plot.labels)
    for label, box in zip(plot.labels, boxes, strict=True):
        words = f'the label "{label.text.words}"'
        enter, leave = stretch_inside(box, starts, ends)
        for index in np.unique(owner[enter < leave]):
            if (plot.curves[index].twin or plot.curves[index]) is not label.curve:
                yield f"{words} covers the curve {plot.curves[index].curve.name}"
        if label.curve:
            nearest = plot.curves[
                owner[_distances(box[:2] if label.leader is None else label.leader[0], starts, ends).argmin()]
            ]
            if (nearest.twin or nearest) is not label.curve:
                yield f"{words} is nearer to the curve {nearest.curve.name} than to its own"
        if label.curve and label.leader is None:
            is_its_own = np.array([(drawn.twin or drawn) is label.curve for drawn in plot.curves])[owner]
            own, other = (_gap(box, starts[chosen], ends[chosen]) for chosen in (is_its_own, ~is_its_own))
            if 0 < other < _PLAINLY_FARTHER * own:
                yield f"{words} could belong to either of two curves"
        if label.leader is not None:
            for index in np.flatnonzero(overlaps(strips(label.leader[:1], label.leader[1:], 0.01), boxes)).tolist():
                yield f'the leader of {words} strikes through "{plot.labels[index].text.words}"'


def _gap(box: Floats, starts: Floats, ends: Floats) -> float:
    """From a box to the nearest of some straight lines, if that is near."""
    near = np.flatnonzero(_distances(box[:2], starts, ends) < box[2] + box[3] + 4)
    if not near.size:
        return np.inf
    if np.less(*stretch_inside(box, starts[near], ends[near])).any():
        return 0.0
    starts, ends = as_seen_from(box, starts[near]), as_seen_from(box, ends[near])
    corners = box[2:4] * np.array([(1, 1), (1, -1), (-1, 1), (-1, -1)])
    from_the_ends = np.hypot(*np.maximum(np.abs(np.vstack([starts, ends])) - box[2:4], 0).T)
    return float(min(from_the_ends.min(), *(_distances(corner, starts, ends).min() for corner in corners)))


def _distances(point: Floats, starts: Floats, ends: Floats) -> Floats:
    steps, offsets = ends - starts, point - starts
    shares = np.clip((offsets * steps).sum(axis=1) / np.maximum((steps**2).sum(axis=1), 1e-24), 0, 1)
    return np.asarray(np.hypot(*(offsets - shares[:, None] * steps).T))
