"""Put the panels of a wall chart into the room that its page leaves."""

from dataclasses import replace

from chartgen.layout.chart.axes import Axes, widest_gutters
from chartgen.layout.chart.cells import cells_for, with_enlargements
from chartgen.layout.chart.placement import Placement
from chartgen.layout.chart.plot import draw_plot
from chartgen.layout.marks import colored
from chartgen.layout.sheet import Sheet
from chartgen.layout.wall.page import arrange
from chartgen.scene.data import Scene


def wall_chart_page(sheet: Sheet, scene: Scene) -> None:
    panels = [colored(panel, sheet.theme) for panel in with_enlargements(scene.panels)]
    items, room = arrange(sheet, replace(scene, panels=tuple(panels)))
    sheet.add(*items)
    all_axes = [Axes(sheet, panel, compact=len(panels) > 1) for panel in panels]
    axes_and_cells = list(zip(all_axes, cells_for(room, panels, scene.columns), strict=True))
    # All frames get the same gutters. The numbers depend on the frames, so a first estimate is corrected once.
    estimate = widest_gutters(axes.gutters(cell) for axes, cell in axes_and_cells)
    needed = [axes.gutters(cell, cell.inset(*estimate)) for axes, cell in axes_and_cells]
    gutters = widest_gutters([estimate, *needed])
    for axes, cell in axes_and_cells:
        draw_plot(Placement(axes, cell, axes.ruling(cell.inset(*gutters)), is_enlargement=axes.panel.tag.isalpha()))
