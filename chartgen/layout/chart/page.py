"""Arrange charts on a page for a desk or a journal. Several plans are tried, and the roomiest is drawn."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from chartgen.errors import InputError
from chartgen.layout.chart.axes import Axes, widest_gutters
from chartgen.layout.chart.cells import cells_for, with_enlargements
from chartgen.layout.chart.notches import Corner
from chartgen.layout.chart.placement import Placement
from chartgen.layout.chart.plot import draw_plot
from chartgen.layout.chart.shared_axes import Framed, with_shared_axes
from chartgen.layout.chart.thinning import start_late
from chartgen.layout.furniture.sketch import draw_sketches
from chartgen.layout.furniture.surround import Surround, inside_margins, surround
from chartgen.layout.geometry import Rect
from chartgen.layout.sheet import Item, Sheet
from chartgen.markup import Markup, unmarked
from chartgen.scene.data import Panel, Scene

_CRAMPED = 30.0  # mm, of a frame's side
# Estimates in mm, for use before anything has been set:
_USUAL_HEADER, _USUAL_FOOTER = 16, 22
_USUAL_LEFT_GUTTER, _USUAL_BOTTOM_GUTTER = 15, 10


@dataclass(frozen=True)
class _Plan:
    shares_axes: bool
    sketch_in_notch: bool = False  # or else in the header
    insets_in_notch: bool = False  # or else each enlargement has a cell of its own


@dataclass(frozen=True)
class _Arrangement:
    items: list[Item]  # around the charts
    placements: list[Placement]
    sketch_cell: Rect | None

    @property
    def smallest_side(self) -> float:
        return min(min(placement.frame.width, placement.frame.height) for placement in self.placements)


class _NoNotch(Exception):
    """The curves leave no room for the notch that a plan needs."""


def chart_page(sheet: Sheet, scene: Scene) -> None:
    scene = _thinned(sheet, scene)
    arrangement = _roomiest(sheet, scene)
    sheet.add(*arrangement.items)
    for placement in arrangement.placements:
        draw_plot(placement)
    if arrangement.sketch_cell:
        draw_sketches(sheet, scene.sketches, arrangement.sketch_cell)


def _thinned(sheet: Sheet, scene: Scene) -> Scene:
    """Leave out what would print as a smear, and say so in the footer, or else in a figure's caption."""
    room = inside_margins(sheet)
    if not sheet.theme.is_figure:
        room = room.inset(bottom=_USUAL_FOOTER, top=_USUAL_HEADER)
    panels, remarks = [], []
    for panel, cell in zip(scene.panels, cells_for(room, scene.panels, scene.columns), strict=True):
        thinned, remark = start_late(panel, cell.inset(left=_USUAL_LEFT_GUTTER, bottom=_USUAL_BOTTOM_GUTTER))
        panels.append(thinned)
        remarks.append(remark)
    scene = replace(scene, panels=tuple(panels))
    heading = sheet.say("valid_range")
    if sheet.theme.is_figure and heading not in scene.footer:
        sheet.caption = _each_once([sheet.caption, *map(unmarked, remarks)]).strip()
        return scene
    footer = {**scene.footer, heading: _each_once([scene.footer.get(heading, ""), *remarks])}
    return replace(scene, footer={heading: text for heading, text in footer.items() if text})


def _each_once(sentences: Sequence[Markup]) -> Markup:
    return " ".join(sentence for sentence in dict.fromkeys(sentences) if sentence)


def _roomiest(sheet: Sheet, scene: Scene) -> _Arrangement:
    """Arrange the page. Where the frames would be cramped, panels share their axes, and then the sketches give way."""
    attempts = [(scene, True), (replace(scene, sketches=()), True)]
    if not sheet.theme.is_figure:  # a figure's panels always share their axes
        attempts.insert(0, (scene, False))
    cramped: list[_Arrangement] = []
    refusals: list[InputError] = []
    for shown, shares_axes in attempts:
        try:
            arrangement = _with_most_in_notches(sheet, shown, shares_axes)
        except InputError as error:
            refusals.append(error)
            continue
        if arrangement.smallest_side >= _CRAMPED or sheet.theme.is_figure:
            return arrangement
        cramped.append(arrangement)
    if not cramped:
        raise refusals[-1]
    return max(cramped, key=lambda arrangement: arrangement.smallest_side)


def _with_most_in_notches(sheet: Sheet, scene: Scene, shares_axes: bool) -> _Arrangement:
    """Arrange the page by the first plan that works. What stands in a notch takes no room from the charts."""
    plans = [_Plan(shares_axes, insets_in_notch=True)]
    if scene.sketches and len(scene.panels) == 1:
        plans.insert(0, _Plan(shares_axes, sketch_in_notch=True, insets_in_notch=True))
    for plan in plans:
        try:
            return _arrange(sheet, scene, plan)
        except _NoNotch:
            continue
    return _arrange(sheet, scene, _Plan(shares_axes))


def _arrange(sheet: Sheet, scene: Scene, plan: _Plan) -> _Arrangement:
    panels = list(scene.panels) if plan.insets_in_notch else with_enlargements(scene.panels)
    all_axes = [Axes(sheet, panel, compact=len(panels) > 2 and panel.span == 1) for panel in panels]
    sketch_in_header = bool(scene.sketches) and not plan.sketch_in_notch
    page = inside_margins(sheet)
    if plan.shares_axes:
        around = surround(sheet, scene, page, sketch_in_header)
        framed = with_shared_axes(all_axes, around.room_in(page), scene.columns)
    else:
        around, framed = _with_equal_gutters(sheet, scene, all_axes, sketch_in_header)
    is_header_free = len(panels) == 1 and not sketch_in_header
    free_header = replace(page, left=around.title_end + 3) if is_header_free else None

    placements: list[Placement] = []
    sketch_cell = around.sketch_cell
    for axes, cell, frame in framed:
        panel, ruling = axes.panel, axes.ruling(frame)
        corner = Corner(panel, ruling)
        notches, insets = [], []
        inset_notch = None
        if plan.insets_in_notch and panel.enlarged:
            inset_notch = _required(corner.for_inset(free_header))
            notches.append(inset_notch)
            insets.append(_inset(sheet, panel.enlarged, inset_notch, page))
        if plan.sketch_in_notch:
            sketch_cell = _required(corner.for_block(sketch_cell.width, sketch_cell.height + 3, inset_notch))
            notches.append(sketch_cell)
        placements += [Placement(axes, cell, ruling, notches, is_enlargement=panel not in scene.panels), *insets]
    return _Arrangement(around.items, placements, sketch_cell if scene.sketches else None)


def _required(notch: Rect | None) -> Rect:
    if notch is None:
        raise _NoNotch
    return notch


def _with_equal_gutters(
    sheet: Sheet, scene: Scene, all_axes: Sequence[Axes], sketch_in_header: bool
) -> tuple[Surround, list[Framed]]:
    """Give all panels the same gutters, and line the page's text up with their frames.

    The numbers depend on the room that the text leaves them, so the gutters grow until they suffice.
    """
    page = inside_margins(sheet)
    panels = [axes.panel for axes in all_axes]
    cells = cells_for(page.inset(bottom=_USUAL_FOOTER, top=_USUAL_HEADER), panels, scene.columns)
    gutters = widest_gutters(axes.gutters(cell) for axes, cell in zip(all_axes, cells, strict=True))
    while True:
        around = surround(sheet, scene, page.inset(left=gutters.left, right=gutters.right), sketch_in_header)
        cells = cells_for(around.room_in(page), panels, scene.columns)
        framed = [Framed(axes, cell, cell.inset(*gutters)) for axes, cell in zip(all_axes, cells, strict=True)]
        needed = widest_gutters([gutters, *(axes.gutters(cell, frame) for axes, cell, frame in framed)])
        if needed == gutters:
            return around, framed
        gutters = needed


def _inset(sheet: Sheet, panel: Panel, notch: Rect, page: Rect) -> Placement:
    """Place an enlargement in a notch. Its frame lines up with the chart's at the right, if its last number fits."""
    axes = Axes(sheet, panel, compact=True)
    cell = notch.inset(left=1.5, bottom=1.0)

    def frame_after(estimate: Rect | None) -> Rect:
        gutters = axes.gutters(cell, estimate)
        beyond_the_margin = max(0.0, notch.right + gutters.right - page.right)
        return cell.inset(gutters.left, gutters.bottom, beyond_the_margin, gutters.top)

    frame = frame_after(frame_after(None))
    return Placement(axes, cell, axes.ruling(frame), is_enlargement=True)
