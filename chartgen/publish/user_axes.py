"""Lay a chart out for the size of a user's matplotlib Axes."""

from dataclasses import replace

from chartgen.errors import InputError, warning_at
from chartgen.language import say, speaking
from chartgen.layout.chart.axes import Axes
from chartgen.layout.chart.placement import Placement
from chartgen.layout.chart.plot import draw_plot
from chartgen.layout.geometry import Rect
from chartgen.layout.sheet import Sheet
from chartgen.layout.theme import THEMES
from chartgen.layout.typeset import Typesetter
from chartgen.publish.lettering import measure_for
from chartgen.publish.repeats import condensed
from chartgen.render.data_axes import UserAxes, draw_in_data_coordinates, new_axes
from chartgen.scene.build import build_scene
from chartgen.scene.data import Panel
from chartgen.spec.load import LoadedSpec
from chartgen.spec.wording import Wording

_ZOOM = 1.25  # matplotlib's usual type is larger and wider than a figure's
_GUTTER, _SMALLEST = 30.0, 15.0  # mm


def draw_into(loaded: LoadedSpec, ax: UserAxes | None) -> tuple[UserAxes, list[str]]:
    """The Axes, and the warnings."""
    with speaking(loaded.language):
        ax, warnings = _draw(loaded, ax)
    return ax, [*loaded.language.warnings, *warnings]


def _draw(loaded: LoadedSpec, ax: UserAxes | None) -> tuple[UserAxes, list[str]]:
    spec = loaded.spec
    if spec.scales or spec.table or spec.card or len(spec.panels) > 1:
        raise InputError(say("plot.one_chart"))
    if ax is not None and not isinstance(ax, UserAxes):
        raise InputError(say("plot.no_axes", kind=type(ax).__name__))
    scene, theme = build_scene(loaded), THEMES["mono" if spec.page.theme == "mono" else "figure"]
    ax = ax or new_axes()
    width, height = (max(pixels / ax.figure.dpi * 25.4 / _ZOOM, _SMALLEST) for pixels in ax.bbox.size)
    frame = Rect(_GUTTER, _GUTTER, _GUTTER + width, _GUTTER + height)
    page = frame.inset(*[-_GUTTER] * 4)
    sheet = Sheet("", page.width, page.height, _ZOOM, theme, Typesetter(measure_for(loaded)), Wording(spec.wording))
    axes = Axes(sheet, replace(scene.panels[0], enlarged=None))
    draw_plot(Placement(axes, page, ruling := axes.ruling(frame)))
    (plot,) = sheet.plots
    draw_in_data_coordinates(ax, sheet, plot, ruling)
    if loaded.language.decimal_mark != ".":
        _set_decimal_mark(ax, plot.panel, loaded.language.decimal_mark)
    labeled = {label.curve for label in plot.labels}
    bare = [one.curve.name for one in plot.curves if one.curve.label and (one.twin or one) not in labeled]
    warnings = [*scene.warnings, *(warning_at((), say("plot.no_label", name=name)) for name in bare)]
    return ax, [warning.with_its_line for warning in condensed(warnings)]


def _set_decimal_mark(ax: UserAxes, panel: Panel, mark: str) -> None:
    """On the axes that matplotlib numbers itself. It writes a log scale in powers of ten, which have no such mark."""
    for own, axis in ((ax.xaxis, panel.x), (ax.yaxis, panel.y)):
        if own.get_scale() == "linear" and not axis.ticks:
            own.set_major_formatter(lambda value, _: f"{round(value, 14):z.10g}".replace(".", mark).replace("-", "−"))
