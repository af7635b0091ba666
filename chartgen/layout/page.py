"""Arrange a scene on its paper."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from chartgen.layout import furniture, sketch
from chartgen.layout.axes import Axes
from chartgen.layout.geometry import Rect
from chartgen.layout.notches import Corner
from chartgen.layout.plot import Placement, draw_plot
from chartgen.layout.sheet import Item, Sheet
from chartgen.layout.theme import MARGIN, THEMES
from chartgen.layout.thinning import start_late
from chartgen.layout.typeset import Measure, Typesetter
from chartgen.markup import unmarked
from chartgen.scene.data import Panel, Scene
from chartgen.spec.schema import Page

_PANEL_GAP = (6.0, 4.0)


@dataclass(frozen=True)
class _Arrangement:
    items: list[Item]
    placements: list[Placement]
    sketch_cell: Rect


def lay_out(scene: Scene, page: Page, measure: Measure) -> Sheet:
    paper = page.paper
    # Larger paper is for finer readings, so lettering grows more slowly than the page.
    zoom = max(1.0, min(paper.width, paper.height) / 216) ** 0.6
    sheet = Sheet(
        unmarked(scene.title), paper.width / zoom, paper.height / zoom, zoom, THEMES[page.theme], Typesetter(measure)
    )
    scene = _thinned(sheet, scene)
    # From the plan that gives the chart the most room to the one that always works.
    arrangement = (
        _arrange(sheet, scene, sketch_in_notch=True, insets_in_notch=True)
        or _arrange(sheet, scene, sketch_in_notch=False, insets_in_notch=True)
        or _arrange(sheet, scene, sketch_in_notch=False, insets_in_notch=False)
    )
    assert arrangement
    sheet.add(*arrangement.items)
    for placement in arrangement.placements:
        draw_plot(placement)
    sketch.draw_sketches(sheet, scene.sketches, arrangement.sketch_cell)
    return sheet


def _inside_margins(sheet: Sheet) -> Rect:
    return Rect(0, 0, sheet.width, sheet.height).inset(*[MARGIN + 0.3] * 4)


def _thinned(sheet: Sheet, scene: Scene) -> Scene:
    cells = _cells(_inside_margins(sheet).inset(0, 22, 0, 16), scene.panels, scene.columns)
    thinned = [start_late(panel, cell.inset(15, 10, 0, 0)) for panel, cell in zip(scene.panels, cells, strict=True)]
    sentences = dict.fromkeys([scene.footer.get("Valid range", ""), *(remark for _, remark in thinned)])
    footer = {**scene.footer, "Valid range": " ".join(filter(None, sentences))}
    return replace(scene, panels=tuple(panel for panel, _ in thinned), footer={k: v for k, v in footer.items() if v})


def _arrange(sheet: Sheet, scene: Scene, sketch_in_notch: bool, insets_in_notch: bool) -> _Arrangement | None:
    page, sketches_width = _inside_margins(sheet), sketch.WIDTH * len(scene.sketches)
    if sketch_in_notch and (len(scene.panels) > 1 or not scene.sketches):
        return None
    enlargements = [] if insets_in_notch else [panel.enlarged for panel in scene.panels if panel.enlarged]
    panels = [shown for panel in scene.panels for shown in (panel, panel.enlarged) if shown in (panel, *enlargements)]
    all_axes = [Axes(sheet, panel, compact=len(panels) > 2) for panel in panels if panel]

    # The text lines up with the first frame.
    indent, _, overhang, _ = all_axes[0].gutters(_cells(page.inset(0, 22, 0, 16), all_axes, scene.columns)[0])
    column = page.inset(indent, 0, overhang, 0)
    in_header = bool(scene.sketches) and not sketch_in_notch
    heading = furniture.header(
        sheet, scene.title, scene.subtitle, column.inset(0, 0, in_header * (sketches_width + 3), 0)
    )
    footer, footer_top = furniture.footer(sheet, scene.footer, column)
    legend, legend_top = furniture.legend(sheet, scene.panels, replace(column, bottom=footer_top + 2))
    sketch_cell = Rect(column.right - sketches_width, page.top - sketch.HEIGHT, column.right, page.top)
    top = min([page.top - 2, *(text.y - 4.5 for text in heading), sketch_cell.bottom - 3 if in_header else math.inf])
    cells = _cells(Rect(page.left, legend_top + 0.8, page.right, top), all_axes, scene.columns)
    gutters = np.max([axes.gutters(cell) for axes, cell in zip(all_axes, cells, strict=True)], axis=0)

    placements = []
    for axes, cell in zip(all_axes, cells, strict=True):
        placement = Placement(axes, cell, axes.ruling(cell.inset(*gutters)), (), axes.panel in enlargements)
        corner, notch, insets = Corner(axes.panel, placement.ruling), None, []
        if insets_in_notch and axes.panel.enlarged:
            heading_end = max((text.x + text.line.width for text in heading), default=0)
            free_header = replace(page, left=heading_end + 3) if len(panels) == 1 and not in_header else None
            if (notch := corner.for_inset(free_header)) is None:
                return None
            insets.append(_inset(sheet, axes.panel.enlarged, notch, page))
        notches = [notch] if notch else []
        if sketch_in_notch:
            if (found := corner.for_block(sketches_width, sketch.HEIGHT + 3, notch)) is None:
                return None
            sketch_cell = found
            notches.append(found)
        placements += [replace(placement, notches=notches), *insets]
    return _Arrangement([*heading, *footer, *legend], placements, sketch_cell)


def _inset(sheet: Sheet, panel: Panel, notch: Rect, page: Rect) -> Placement:
    axes, cell = Axes(sheet, panel, compact=True), notch.inset(2.0, 1.5, 0, 0)
    left, bottom, right, top = axes.gutters(cell)
    frame = cell.inset(left, bottom, max(0.0, notch.right + right - page.right), top)
    return Placement(axes, cell, axes.ruling(frame), is_enlargement=True)


def _cells(room: Rect, panels: Sequence[object], columns: int | None) -> list[Rect]:
    """Equal cells, row by row. Unless the spec says how many columns, their shape comes nearest to a square."""
    count = len(panels)

    def misfit(across: int) -> float:
        down = math.ceil(count / across)
        return abs(math.log(room.width / across / (room.height / down) / 1.15)) + 2 * (across * down / count - 1)

    across = min(columns, count) if columns else min(range(1, count + 1), key=misfit)
    down = math.ceil(count / across)
    step_x, step_y = (room.width + _PANEL_GAP[0]) / across, (room.height + _PANEL_GAP[1]) / down
    corners = ((room.left + step_x * (i % across), room.top - step_y * (i // across)) for i in range(count))
    return [Rect(x, y - step_y + _PANEL_GAP[1], x + step_x - _PANEL_GAP[0], y) for x, y in corners]
