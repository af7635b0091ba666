"""What the page needs to read a value off a sheet. Lengths are in mm on paper, from the top left."""

from typing import Any

import numpy as np

from chartgen.layout.sheet import Plot, ScaleLine, Sheet
from chartgen.markup import unmarked
from chartgen.physics.arrays import Floats
from chartgen.scene.data import Axis

_STEPS = 200  # along an axis; the page interpolates between them


def readable(sheet: Sheet) -> dict[str, Any]:
    """Return the sheet's plots, scales and straightedges as JSON data."""
    return {
        "width": sheet.width * sheet.zoom,
        "height": sheet.height * sheet.zoom,
        "plots": [_plot(sheet, plot) for plot in reversed(sheet.plots)],  # an enlargement lies on top
        "scales": [_scale(sheet, scale) for scale in sheet.scales if scale.values],
        "straightedges": [_on_paper(sheet, ends) for ends in sheet.straightedges],
    }


def _on_paper(sheet: Sheet, points: Floats) -> list[list[float]]:
    """Convert points of the layout, whose y runs up from the bottom."""
    from_the_top = np.column_stack([points[:, 0], sheet.height - points[:, 1]])
    return list((from_the_top * sheet.zoom).round(3).tolist())


def _plot(sheet: Sheet, plot: Plot) -> dict[str, Any]:
    corners = np.array([[plot.frame.left, plot.frame.top], [plot.frame.right, plot.frame.bottom]])
    (left, top), (right, bottom) = _on_paper(sheet, corners)
    curves = []
    for drawn in plot.curves:
        label = unmarked(drawn.curve.label or "")
        for path, caution in zip(drawn.paths, drawn.curve.cautions, strict=False):
            curves.append({"label": label, "points": _on_paper(sheet, path), "caution": caution})
    frame = {"left": left, "top": top, "right": right, "bottom": bottom}
    return {"frame": frame, "x": _axis(plot.panel.x), "y": _axis(plot.panel.y), "curves": curves}


def _axis(axis: Axis) -> dict[str, Any]:
    """Return an axis's title and unit, and its values at rising shares of its length."""
    scale = axis.scale
    values = np.union1d(scale.value(np.linspace(0, 1, _STEPS + 1)), scale.knots)
    places = scale.place(values)
    order = np.argsort(places)
    name, _, unit = axis.column.partition(" [")  # as in "time [min]"
    title = unmarked(axis.title).split("  ")[0].rstrip(",") or name  # two spaces end the words of a title
    return {
        "title": title,
        "unit": unit.removesuffix("]"),
        "places": places[order].tolist(),
        "values": values[order].tolist(),
    }


def _scale(sheet: Sheet, scale: ScaleLine) -> dict[str, Any]:
    order = np.argsort(scale.values)
    values = [float(scale.values[index]) for index in order]
    return {"title": scale.title, "unit": scale.unit, "values": values, "points": _on_paper(sheet, scale.ticks[order])}
