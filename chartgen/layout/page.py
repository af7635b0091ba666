"""Arrange a scene on its paper: choose the theme and the zoom, and hand over to the layout for its kind of sheet."""

from dataclasses import replace

from chartgen.layout.chart.page import chart_page
from chartgen.layout.furniture.sketch import draw_sketches
from chartgen.layout.furniture.steps import step_row
from chartgen.layout.furniture.surround import inside_margins, surround
from chartgen.layout.geometry import Rect
from chartgen.layout.marks import caution_styles
from chartgen.layout.sheet import Item, Sheet
from chartgen.layout.table import draw_table
from chartgen.layout.theme import THEMES, Theme
from chartgen.layout.typeset import Measure, Typesetter
from chartgen.layout.wall import page as wall
from chartgen.layout.wall.cards import draw_cards
from chartgen.layout.wall.chart import wall_chart_page
from chartgen.layout.wall.look_up import draw_look_up
from chartgen.markup import unmarked
from chartgen.scene.data import Scene
from chartgen.spec.page import Page
from chartgen.spec.wording import Wording

# The size in pt of an axis's numbers at a zoom of 1:
_NUMBERS_IN_A_FIGURE = 7
_NUMBERS_AT_A_DESK = 7.5
_LETTER_WIDTH = 216  # mm; lettering does not grow on paper up to this size
_STEP_SIZE = 8.5  # pt


def lay_out(scene: Scene, page: Page, say: Wording, measure: Measure) -> Sheet:
    """Return the scene's sheet. Raise InputError if the scene does not fit on the page at all."""
    zoom = _zoom(page)
    sheet = Sheet(
        title=unmarked(scene.name),
        width=page.paper.width / zoom,
        height=page.paper.height / zoom,
        zoom=zoom,
        theme=_theme(scene, page),
        setter=Typesetter(measure),
        say=say,
        caution_styles=caution_styles(scene.panels),
        caption=scene.caption,
    )
    if scene.nomogram:
        from chartgen.layout.nomogram.page import nomogram_page  # a chart need not wait for its import

        nomogram_page(sheet, scene, scene.nomogram, _around)
    elif scene.table:
        _table_page(sheet, scene)
    elif sheet.theme.is_wall:
        wall_chart_page(sheet, scene)
    else:
        chart_page(sheet, scene)
    return sheet


def _theme(scene: Scene, page: Page) -> Theme:
    theme = THEMES[page.theme]
    if any(panel.marker_sets or panel.examples or panel.intervals or panel.enlarged for panel in scene.panels):
        theme = theme.sparing_its_accent()
    if theme.is_wall and any(panel.verdicts for panel in scene.panels):
        theme = theme.sparing_green_and_red()
    return theme


def _zoom(page: Page) -> float:
    if page.theme == "wall":
        return wall.zoom_for(page.paper)
    if page.theme == "figure":
        return page.type_size / _NUMBERS_IN_A_FIGURE if page.type_size else 1.0
    if page.type_size:
        return page.type_size / _NUMBERS_AT_A_DESK
    # At a desk, larger paper is for finer readings, so lettering grows more slowly than the page.
    shorter_side = min(page.paper.width, page.paper.height)
    return float(max(1.0, shorter_side / _LETTER_WIDTH) ** 0.6)


def _table_page(sheet: Sheet, scene: Scene) -> None:
    items, room = _around(sheet, scene)
    sheet.add(*items)
    sheet.table = scene.table
    if scene.cards:
        draw_cards(sheet, scene.cards, room.inset(top=1))
    elif scene.look_up:
        draw_look_up(sheet, scene.look_up, room.inset(top=1))
    else:
        draw_table(sheet, scene.table, room.inset(bottom=2, top=1))


def _around(sheet: Sheet, scene: Scene) -> tuple[list[Item], Rect]:
    """Return all that surrounds a table or a nomogram, and the rectangle that is left for that."""
    if sheet.theme.is_wall:
        return wall.arrange(sheet, scene)
    page = inside_margins(sheet)
    around = surround(sheet, scene, page, sketch_in_header=bool(scene.sketches))
    sketches = replace(sheet, items=[])
    draw_sketches(sketches, scene.sketches, around.sketch_cell)
    gap = 1 if scene.steps else 0
    steps = step_row(sheet, scene.steps, replace(page, bottom=around.bottom + gap), _STEP_SIZE)
    return [*around.items, *steps.items, *sketches.items], replace(page, bottom=steps.top, top=around.top)
