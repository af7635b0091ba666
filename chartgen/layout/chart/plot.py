"""Draw one panel: its grid, curves, markers and labels."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from chartgen.language import phrase
from chartgen.layout.chart.axes import Ruling
from chartgen.layout.chart.labeling import Labeler
from chartgen.layout.chart.notches import outline
from chartgen.layout.chart.placement import Placement
from chartgen.layout.chart.readings import Readings
from chartgen.layout.chart.ticks import Tick
from chartgen.layout.furniture.steps import draw_label
from chartgen.layout.geometry import Rect, cut_out, grown
from chartgen.layout.labels.twins import paired
from chartgen.layout.marks import BAND_OPACITY, cautioned, curve_pen, error_bars, markers, verdict_marks
from chartgen.layout.sheet import DrawnCurve, Label, Patch, Plot, Sheet, Stroke, on_paper
from chartgen.layout.theme import Pen
from chartgen.layout.typeset import boxes_of
from chartgen.physics.arrays import Floats
from chartgen.scene.data import Axis, Panel


def draw_plot(placement: Placement) -> None:
    """Add a panel's items to its sheet, from back to front, and record the panel in `sheet.plots`."""
    axes, frame = placement.axes, placement.frame
    sheet, panel = axes.sheet, axes.panel
    heading_end = axes.draw(placement.ruling, placement.cell)

    # Labels are placed before anything is drawn, since they cut gaps into the lines under them.
    all_curves = _curves_on_paper(panel, frame)
    readings = Readings(sheet, panel, frame)
    labeler = Labeler(placement, all_curves if placement.is_enlargement else paired(all_curves), readings)
    labels = labeler.place_labels(heading_end)
    label_boxes = boxes_of(label.text for label in labels)
    curves = labeler.curves
    if len(curves) < len(all_curves):
        axes.remark(frame, placement.cell, phrase("chart.selected_curves"))

    _draw_bands(sheet, panel, frame, curves)
    _draw_grid(placement, label_boxes)
    _draw_frame(placement)
    _draw_verdicts(sheet, panel, frame, label_boxes)
    for number, drawn in enumerate(curves, start=1):
        _draw_curve(sheet, drawn, f"curve-{panel.name}-{number}", labels)
    readings.draw()
    _draw_markers(sheet, panel, frame)
    for label in labels:
        draw_label(sheet, label)

    edge = outline(frame, placement.notches)
    sheet.plots.append(Plot(panel, frame, edge, curves, labels, _grid_places(placement.ruling), labeler.unplaced))


def _curves_on_paper(panel: Panel, frame: Rect) -> list[DrawnCurve]:
    curves = []
    for family in panel.families:
        for curve in family.curves:
            curves.append(DrawnCurve(family, curve, [on_paper(panel, frame, piece) for piece in curve.pieces]))
    return curves


def _grid_places(ruling: Ruling) -> tuple[Floats, Floats]:
    return np.array([tick.place for tick in ruling.x]), np.array([tick.place for tick in ruling.y])


def _draw_bands(sheet: Sheet, panel: Panel, frame: Rect, curves: Sequence[DrawnCurve]) -> None:
    for drawn in curves:
        if drawn.curve.band:
            outlines = [on_paper(panel, frame, points) for points in drawn.curve.band]
            sheet.add(Patch(outlines, sheet.theme.color(drawn.curve.color) + BAND_OPACITY))


def _draw_grid(placement: Placement, label_boxes: Floats) -> None:
    sheet, panel, ruling = placement.axes.sheet, placement.axes.panel, placement.ruling
    kept_clear = np.concatenate([grown(label_boxes, 0.5, 0.4), grown(placement.notch_boxes, 0.01)])
    for weight, pen in enumerate(sheet.theme.grid):
        lines = placement.lines_across(_grid_lines(panel.x, ruling.x, weight), _grid_lines(panel.y, ruling.y, weight))
        sheet.add(Stroke(cut_out(lines, kept_clear), pen, f"grid-{panel.name}-{weight}"))


def _grid_lines(axis: Axis, ticks: Sequence[Tick], weight: int) -> list[float]:
    """Return the places of an axis's grid lines of one weight. The frame stands for the first and the last."""
    if axis.grid == "none":
        return []
    return [tick.place for tick in ticks[1:-1] if tick.weight == weight and (axis.grid == "fine" or tick.numbered)]


def _draw_frame(placement: Placement) -> None:
    """Draw the lines at the scales' breaks, the frame itself, and the window around an enlarged part."""
    sheet, theme = placement.axes.sheet, placement.axes.sheet.theme
    sheet.stroke(theme.pen(0.7), *cut_out(placement.break_lines, placement.notch_boxes))
    pen = theme.pen(0.6 if theme.is_figure else 0.8)
    accent_pen = replace(pen, color=theme.accent)
    sheet.stroke(accent_pen if placement.is_enlargement else pen, outline(placement.frame, placement.notches))
    if placement.window:
        sheet.stroke(accent_pen, placement.window.outline)


def _draw_verdicts(sheet: Sheet, panel: Panel, frame: Rect, label_boxes: Floats) -> None:
    for verdict in panel.verdicts:
        path = on_paper(panel, frame, verdict.points)
        for part in cut_out([path], grown(label_boxes, 0.3), shortest=0.5):
            sheet.add(*verdict_marks(sheet.theme, verdict.kind, part))


def _draw_curve(sheet: Sheet, drawn: DrawnCurve, name: str, labels: Sequence[Label]) -> None:
    """Draw a curve with gaps for its own labels: one stroke for its valid pieces, and one for each caution."""
    own_boxes = grown(boxes_of(label.text for label in labels if label.curve is drawn.label_bearer), 0.5, 0.0)
    pen = curve_pen(sheet.theme, drawn.family, drawn.curve)
    cautions = drawn.curve.cautions
    for number, caution in enumerate(sorted({"", *cautions})):
        paths = [path for path, its_caution in zip(drawn.paths, cautions, strict=True) if its_caution == caution]
        if paths:
            parts = cut_out(paths, own_boxes, shortest=0.0)
            sheet.add(Stroke(parts, cautioned(pen, sheet.caution_styles, caution), _stroke_name(name, number)))


def _stroke_name(curve_name: str, caution_number: int) -> str:
    """Return the id in an SVG of a curve's valid pieces, which have the number 0, or of those with one caution."""
    if caution_number == 0:
        return curve_name
    return f"{curve_name}-doubtful" if caution_number == 1 else f"{curve_name}-doubtful-{caution_number}"


def _draw_markers(sheet: Sheet, panel: Panel, frame: Rect) -> None:
    theme = sheet.theme
    if bars := error_bars(theme, panel, frame):
        sheet.stroke(Pen(0.5 * theme.lettering, theme.accent), *bars)
    for group in panel.marker_sets:
        points = on_paper(panel, frame, [marker.at for marker in group.markers])
        sheet.add(markers(theme, group.shape, points, group.color))
