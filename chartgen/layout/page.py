"""Arrange a scene on its paper."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from chartgen.errors import InputError
from chartgen.layout.chart.axes import Axes
from chartgen.layout.chart.cells import cells_for
from chartgen.layout.chart.frames import Framed, with_shared_axes
from chartgen.layout.chart.notches import Corner
from chartgen.layout.chart.plot import Placement, draw_plot
from chartgen.layout.chart.thinning import start_late
from chartgen.layout.furniture import sketch
from chartgen.layout.furniture import surround as furniture
from chartgen.layout.furniture.steps import step_row
from chartgen.layout.geometry import Rect
from chartgen.layout.marks import colored, doubt_styles
from chartgen.layout.sheet import Item, Sheet
from chartgen.layout.table import draw_table
from chartgen.layout.theme import THEMES
from chartgen.layout.typeset import Measure, Typesetter
from chartgen.layout.wall import page as wall
from chartgen.layout.wall.cards import draw_cards
from chartgen.layout.wall.look_up import draw_look_up
from chartgen.markup import unmarked
from chartgen.scene.data import Panel, Scene
from chartgen.spec.page import Page
from chartgen.spec.wording import Wording

_CRAMPED = 30.0  # mm, of a frame's side


@dataclass(frozen=True)
class _Arrangement:
    items: list[Item]
    placements: list[Placement]
    sketch_cell: Rect | None

    @property
    def smallest_side(self) -> float:
        return min(min(one.ruling.frame.width, one.ruling.frame.height) for one in self.placements)


def lay_out(scene: Scene, page: Page, say: Wording, measure: Measure) -> Sheet:
    paper, theme = page.paper, THEMES[page.theme]
    if any(panel.marker_sets or panel.examples or panel.intervals or panel.enlarged for panel in scene.panels):
        theme = theme.sparing_its_accent()
    if theme.is_wall and any(panel.verdicts for panel in scene.panels):
        theme = theme.sparing_green_and_red()
    zoom = _zoom(page)
    size = paper.width / zoom, paper.height / zoom
    sheet = Sheet(unmarked(scene.name), *size, zoom, theme, Typesetter(measure), say, caption=scene.caption)
    sheet.doubt_styles = doubt_styles(scene.panels)
    if scene.nomogram:
        from chartgen.layout.nomogram.page import nomogram_page  # a chart need not wait for its import

        nomogram_page(sheet, scene, scene.nomogram, _around)
    elif scene.table:
        items, room = _around(sheet, scene)
        sheet.add(*items)
        sheet.table = scene.table
        if scene.cards:
            draw_cards(sheet, scene.cards, room.inset(0, 0, 0, 1))
        elif scene.look_up:
            draw_look_up(sheet, scene.look_up, room.inset(0, 0, 0, 1))
        else:
            draw_table(sheet, scene.table, room.inset(0, 2, 0, 1))
    elif theme.is_wall:
        _wall_chart_page(sheet, scene)
    else:
        _chart_page(sheet, scene)
    return sheet


def _zoom(page: Page) -> float:
    if page.theme == "wall":
        return wall.zoom_for(page.paper)
    if page.theme == "figure":
        return (page.type_size or 7) / 7
    # At a desk, larger paper is for finer readings, so lettering grows more slowly than the page.
    return (
        page.type_size / 7.5
        if page.type_size
        else float(max(1.0, min(page.paper.width, page.paper.height) / 216) ** 0.6)
    )


def _around(sheet: Sheet, scene: Scene) -> tuple[list[Item], Rect]:
    """All that surrounds a plain rectangle of the page, and that rectangle."""
    if sheet.theme.is_wall:
        return wall.arrange(sheet, scene)
    page, scratch = _inside_margins(sheet), replace(sheet, items=[])
    around = furniture.arrange(sheet, scene, page, bool(scene.sketches))
    sketch.draw_sketches(scratch, scene.sketches, around.sketch_cell)
    steps, top = step_row(sheet, scene.steps, replace(page, bottom=around.bottom + bool(scene.steps)), 8.5)
    return [*around.items, *steps, *scratch.items], replace(page, bottom=top, top=around.top)


def _wall_chart_page(sheet: Sheet, scene: Scene) -> None:
    panels = [colored(shown, sheet.theme) for panel in scene.panels for shown in (panel, panel.enlarged) if shown]
    items, room = wall.arrange(sheet, replace(scene, panels=tuple(panels)))
    sheet.add(*items)
    all_axes = [Axes(sheet, panel, compact=len(panels) > 1) for panel in panels]
    cells = cells_for(room, panels, scene.columns)
    gutters = np.max([axes.gutters(cell) for axes, cell in zip(all_axes, cells, strict=True)], axis=0)
    needed = (axes.gutters(cell, cell.inset(*gutters)) for axes, cell in zip(all_axes, cells, strict=True))
    gutters = np.max([gutters, *needed], axis=0)
    for axes, cell in zip(all_axes, cells, strict=True):
        draw_plot(Placement(axes, cell, axes.ruling(cell.inset(*gutters)), is_enlargement=axes.panel.tag.isalpha()))


def _chart_page(sheet: Sheet, scene: Scene) -> None:
    scene = _thinned(sheet, scene)
    arrangement = _roomiest(sheet, scene)
    sheet.add(*arrangement.items)
    for placement in arrangement.placements:
        draw_plot(placement)
    if arrangement.sketch_cell:
        sketch.draw_sketches(sheet, scene.sketches, arrangement.sketch_cell)


def _roomiest(sheet: Sheet, scene: Scene) -> _Arrangement:
    """Where the frames would be cramped, panels share their axes, and then the sketches give way."""
    plans = [] if sheet.theme.is_figure else [(scene, False)]
    plans += [(scene, True), (replace(scene, sketches=()), True)]
    found, refusal = [], None
    for shown, shares_axes in plans:
        try:
            # From the plan that gives the chart the most room to the one that always works.
            arrangement = (
                _arrange(sheet, shown, shares_axes, sketch_in_notch=True, insets_in_notch=True)
                or _arrange(sheet, shown, shares_axes, sketch_in_notch=False, insets_in_notch=True)
                or _arrange(sheet, shown, shares_axes, sketch_in_notch=False, insets_in_notch=False)
            )
        except InputError as error:
            refusal = error
            continue
        assert arrangement
        if arrangement.smallest_side >= _CRAMPED or sheet.theme.is_figure:
            return arrangement
        found.append(arrangement)
    if refusal and not found:
        raise refusal
    return max(found, key=lambda arrangement: arrangement.smallest_side)


def _inside_margins(sheet: Sheet) -> Rect:
    return Rect(0, 0, sheet.width, sheet.height).inset(*[sheet.theme.margin / min(sheet.zoom, 1) + 0.3] * 4)


def _thinned(sheet: Sheet, scene: Scene) -> Scene:
    room = _inside_margins(sheet)
    cells = cells_for(room if sheet.theme.is_figure else room.inset(0, 22, 0, 16), scene.panels, scene.columns)
    thinned = [start_late(panel, cell.inset(15, 10, 0, 0)) for panel, cell in zip(scene.panels, cells, strict=True)]
    heading = sheet.say("valid_range")
    if heading not in scene.footer and sheet.theme.is_figure:
        sheet.caption = " ".join(dict.fromkeys([sheet.caption, *(unmarked(remark) for _, remark in thinned)])).strip()
        return replace(scene, panels=tuple(panel for panel, _ in thinned))
    sentences = dict.fromkeys([scene.footer.get(heading, ""), *(remark for _, remark in thinned)])
    footer = {**scene.footer, heading: " ".join(filter(None, sentences))}
    return replace(scene, panels=tuple(panel for panel, _ in thinned), footer={k: v for k, v in footer.items() if v})


def _arrange(
    sheet: Sheet, scene: Scene, shares_axes: bool, sketch_in_notch: bool, insets_in_notch: bool
) -> _Arrangement | None:
    if sketch_in_notch and (len(scene.panels) > 1 or not scene.sketches):
        return None
    enlargements = [] if insets_in_notch else [panel.enlarged for panel in scene.panels if panel.enlarged]
    panels = [shown for panel in scene.panels for shown in (panel, *enlargements) if shown in (panel, panel.enlarged)]
    all_axes = [Axes(sheet, panel, compact=len(panels) > 2 and panel.span == 1) for panel in panels]
    sketch_in_header = bool(scene.sketches) and not sketch_in_notch
    page = _inside_margins(sheet)

    if shares_axes:
        around = furniture.arrange(sheet, scene, page, sketch_in_header)
        framed = with_shared_axes(all_axes, replace(page, bottom=around.bottom, top=around.top), scene.columns)
    else:
        around, framed = _with_equal_gutters(sheet, scene, all_axes, sketch_in_header)

    placements, sketch_cell = [], around.sketch_cell
    for axes, cell, frame in framed:
        placement = Placement(axes, cell, axes.ruling(frame), (), axes.panel in enlargements)
        corner, notch, insets = Corner(axes.panel, placement.ruling), None, []
        if insets_in_notch and axes.panel.enlarged:
            header_is_free = len(panels) == 1 and not sketch_in_header
            if not (notch := corner.for_inset(replace(page, left=around.title_end + 3) if header_is_free else None)):
                return None
            insets.append(_inset(sheet, axes.panel.enlarged, notch, page))
        notches = [notch] if notch else []
        if sketch_in_notch:
            if not (found := corner.for_block(sketch_cell.width, sketch_cell.height + 3, notch)):
                return None
            sketch_cell = found
            notches.append(found)
        placements += [replace(placement, notches=notches), *insets]
    return _Arrangement(around.items, placements, sketch_cell if scene.sketches else None)


def _with_equal_gutters(
    sheet: Sheet, scene: Scene, all_axes: Sequence[Axes], sketch_in_header: bool
) -> tuple[furniture.Furniture, list[Framed]]:
    """The text lines up with the frames, whose numbers depend on the room that the text leaves them."""
    page, panels = _inside_margins(sheet), [axes.panel for axes in all_axes]
    cells = cells_for(page.inset(0, 22, 0, 16), panels, scene.columns)
    gutters = np.max([axes.gutters(cell) for axes, cell in zip(all_axes, cells, strict=True)], axis=0)
    while True:
        around = furniture.arrange(sheet, scene, page.inset(gutters[0], 0, gutters[2], 0), sketch_in_header)
        cells = cells_for(replace(page, bottom=around.bottom, top=around.top), panels, scene.columns)
        framed = [Framed(axes, cell, cell.inset(*gutters)) for axes, cell in zip(all_axes, cells, strict=True)]
        needed = [axes.gutters(cell, frame) for axes, cell, frame in framed]
        if (np.array(needed) <= gutters).all():
            return around, framed
        gutters = np.max([gutters, *needed], axis=0)


def _inset(sheet: Sheet, panel: Panel, notch: Rect, page: Rect) -> Placement:
    axes, cell = Axes(sheet, panel, compact=True), notch.inset(1.5, 1.0, 0, 0)
    frame = None
    for _ in range(2):
        left, bottom, right, top = axes.gutters(cell, frame)
        frame = cell.inset(left, bottom, max(0.0, notch.right + right - page.right), top)
    assert frame
    return Placement(axes, cell, axes.ruling(frame), is_enlargement=True)
