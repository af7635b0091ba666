"""Where values lie on the sheet, so that the page can trace a reading. Lengths are those of the SVG."""

from typing import Any

import numpy as np

from chartgen.layout.geometry import Rect
from chartgen.layout.nomogram.shape import Shape
from chartgen.layout.nomogram.tracks import Track
from chartgen.layout.sheet import Sheet
from chartgen.layout.theme import MM_PER_PT
from chartgen.physics.arrays import Floats
from chartgen.scene.answers.data import Part
from chartgen.scene.data import Axis, Scene
from chartgen.scene.nomogram.data import Nomogram

Json = dict[str, Any]

# A nomogram's scales run from s = −1 to s = 1. The page interpolates straight between these steps.
_ALONG_A_SCALE, _ACROSS_A_GRID = np.linspace(-1, 1, 81), np.linspace(-1, 1, 21)
_AROUND_A_FRAME, _AROUND_SCALES = 13.0, 14.0  # mm, with lettering of the usual size


def trace_of(part: Part, scene: Scene, sheet: Sheet) -> Json:
    """Its `view` is the piece of the sheet that shows the reading: left, top, width and height."""
    if scene.nomogram and sheet.shape:
        return _of_a_nomogram(scene.nomogram, sheet.shape, sheet)
    panel = scene.panels[part.panel or 0]
    frame = next(plot.frame for plot in sheet.plots if plot.panel.name == panel.name)
    (left, bottom), (right, top) = _in_the_svg(sheet, np.array([[frame.left, frame.bottom], [frame.right, frame.top]]))
    return {
        "view": _view(sheet, frame, _AROUND_A_FRAME),
        "x": _axis(panel.x, left, right) | {"edge": left},
        "y": _axis(panel.y, bottom, top) | {"edge": bottom},
    }


def _in_the_svg(sheet: Sheet, points: Floats) -> Any:
    from_the_top = np.nan_to_num(points) * (1, -1) + (0, sheet.height)
    return np.round(from_the_top * sheet.zoom / MM_PER_PT, 1).tolist()


def _view(sheet: Sheet, box: Rect, margin: float) -> list[float]:
    """The box, with all the words that lie within the margin around it."""
    reach = margin * sheet.theme.lettering
    corners = [(box.left, box.bottom), (box.right, box.top)]
    for text in sheet.texts:
        x, y, along, across, angle = text.box.ravel().tolist()
        if box.left - reach < x < box.right + reach and box.bottom - reach < y < box.top + reach:
            cosine, sine = abs(np.cos(angle)), abs(np.sin(angle))
            half_width, half_height = along * cosine + across * sine, along * sine + across * cosine
            corners += [(x - half_width, y - half_height), (x + half_width, y + half_height)]
    ends = np.array([np.min(corners, axis=0) - 1, np.max(corners, axis=0) + 1])
    (left, bottom), (right, top) = _in_the_svg(sheet, ends)
    return [left, top, round(right - left, 1), round(bottom - top, 1)]


def _axis(axis: Axis, start: float, end: float) -> Json:
    scale = axis.scale
    places = start + (end - start) * scale.place(scale.knots)
    return {"knots": scale.knots, "places": places.round(1).tolist(), "origin": scale.origin if scale.log else None}


def _of_a_nomogram(nomogram: Nomogram, shape: Shape, sheet: Sheet) -> Json:
    def points(track: Track | None) -> Any:
        return _in_the_svg(sheet, track.points(_ALONG_A_SCALE)) if track else None

    scales = [
        {
            "name": scale.name,
            "values": [float(f"{value:.6g}") for value in scale.stretch.value(_ALONG_A_SCALE.copy())],
            "points": points(shape.tracks.get(number)),
            "ladder": points(shape.ladders.get(number)),
        }
        for number, scale in enumerate(nomogram.scales)
    ]
    first, second = (array.ravel() for array in np.meshgrid(_ACROSS_A_GRID, _ACROSS_A_GRID, indexing="ij"))
    side, layings = _ACROSS_A_GRID.size, []
    for laying in nomogram.layings:
        step: Json = {"known": laying.known, "found": laying.found}
        if grid := shape.grids.get(laying.found):
            step |= {"pair": grid.pair, "grid": _in_the_svg(sheet, grid.points(first, second).reshape(side, side, 2))}
        if block := shape.blocks.get(laying.found):
            results = np.nan_to_num(block.result(first, second)).round(4).reshape(side, side, 1)
            step |= {"pair": (block.start, block.family), "block": results.tolist(), "up": block.found == block.edge}
        layings.append(step)
    outline = np.concatenate([line.outline() for line in (*shape.lines.values(), *shape.grids.values())])
    box = Rect(*outline.min(axis=0).tolist(), *outline.max(axis=0).tolist())
    return {"view": _view(sheet, box, _AROUND_SCALES), "scales": scales, "layings": layings}
