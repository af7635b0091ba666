"""Where values lie on the sheet, so that the page can trace a reading. Lengths are those of the SVG."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from chartgen.layout.geometry import Rect
from chartgen.layout.nomogram.geometry.shape import Shape
from chartgen.layout.nomogram.geometry.tracks import Grid, Track
from chartgen.layout.sheet import Sheet
from chartgen.layout.theme import MM_PER_PT
from chartgen.layout.typeset import Text
from chartgen.markup import spans
from chartgen.physics.arrays import Floats
from chartgen.scene.answers.data import Part
from chartgen.scene.data import Axis, Panel, Scene
from chartgen.scene.nomogram.data import Nomogram

Json = dict[str, Any]

# A nomogram's scales run from s = −1 to s = 1. The page interpolates straight between these steps.
_ALONG_A_SCALE, _ACROSS_A_GRID = np.linspace(-1, 1, 81), np.linspace(-1, 1, 21)
_TO_A_NUMBER, _TO_A_TITLE = 5.0, 16.0  # mm from a scale at most, with lettering of the usual size


def trace_of(part: Part, scene: Scene, sheet: Sheet) -> Json:
    """Its `view` is the piece of the sheet that shows the reading: left, top, width and height."""
    if scene.nomogram and sheet.shape:
        return _of_a_nomogram(scene.nomogram, sheet.shape, sheet)
    panel = scene.panels[part.panel or 0]
    frame = next(plot.frame for plot in sheet.plots if plot.panel.name == panel.name)
    (left, bottom), (right, top) = _in_the_svg(sheet, np.array([[frame.left, frame.bottom], [frame.right, frame.top]]))
    return {
        "view": _view(sheet, frame, _texts_of_axes(sheet, panel, frame)),
        "x": _axis(panel.x, left, right) | {"edge": left},
        "y": _axis(panel.y, bottom, top) | {"edge": bottom},
    }


def _in_the_svg(sheet: Sheet, points: Floats) -> Any:
    from_the_top = np.nan_to_num(points) * (1, -1) + (0, sheet.height)
    return np.round(from_the_top * sheet.zoom / MM_PER_PT, 1).tolist()


def _view(sheet: Sheet, box: Rect, texts: Iterable[Text]) -> list[float]:
    """The left, top, width and height of a view that holds the box and the texts."""
    corners = [(box.left, box.bottom), (box.right, box.top)]
    for text in texts:
        x, y, along, across, angle = text.box.tolist()
        cosine, sine = abs(np.cos(angle)), abs(np.sin(angle))
        half_width, half_height = along * cosine + across * sine, along * sine + across * cosine
        corners += [(x - half_width, y - half_height), (x + half_width, y + half_height)]
    ends = np.array([np.min(corners, axis=0) - 0.7, np.max(corners, axis=0) + 0.7])
    (left, bottom), (right, top) = _in_the_svg(sheet, ends)
    return [left, top, round(right - left, 1), round(bottom - top, 1)]


def _texts_near(sheet: Sheet, box: Rect, *margins: float) -> list[Text]:
    """The texts whose middle is within the margins: to the left, below, to the right and above."""
    near = box.inset(*(-margin * sheet.theme.lettering for margin in margins))
    return [
        text for text in sheet.texts if near.left < text.box[0] < near.right and near.bottom < text.box[1] < near.top
    ]


def _texts_of_axes(sheet: Sheet, panel: Panel, frame: Rect) -> Iterator[Text]:
    yield from _texts_near(sheet, frame, *[_TO_A_NUMBER] * 4)
    margins_and_axes = (
        ((_TO_A_TITLE, 0, 0, 0), panel.y),
        ((0, _TO_A_TITLE, 0, 0), panel.x),
        ((0, 0, _TO_A_TITLE, 0), panel.y.second),
        ((0, 0, 0, _TO_A_TITLE), panel.x.second),
    )
    for margins, axis in margins_and_axes:
        if not axis:
            continue
        title = _without_spaces("".join(span.text for span in spans(axis.title)))
        for text in _texts_near(sheet, frame, *margins):
            words = _without_spaces(text.words)
            if len(words) > 3 and words in title:  # a line of the title
                yield text


def _without_spaces(text: str) -> str:
    return "".join(text.split())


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
    side = _ACROSS_A_GRID.size
    layings = []
    for laying in nomogram.layings:
        step: Json = {"known": laying.known, "found": laying.found}
        if grid := shape.grids.get(laying.found):
            step |= {"pair": grid.pair, "grid": _in_the_svg(sheet, grid.points(first, second).reshape(side, side, 2))}
        if block := shape.blocks.get(laying.found):
            results = np.nan_to_num(block.result(first, second)).round(4).reshape(side, side, 1)
            step |= {"pair": (block.start, block.family), "block": results.tolist(), "up": block.found == block.edge}
        layings.append(step)
    lines: list[Track | Grid] = [*shape.lines.values(), *shape.grids.values()]
    outline = np.concatenate([line.outline() for line in lines])
    box = Rect(*outline.min(axis=0).tolist(), *outline.max(axis=0).tolist())
    texts = _texts_near(sheet, box, 2 * _TO_A_NUMBER, _TO_A_NUMBER, 2 * _TO_A_NUMBER, _TO_A_TITLE)
    return {"view": _view(sheet, box, texts), "scales": scales, "layings": layings}
