"""Put a wall chart's title, reading aid and title block around the room for its chart."""

from dataclasses import replace

from chartgen.errors import InputError
from chartgen.layout import furniture
from chartgen.layout.geometry import Rect, line
from chartgen.layout.sheet import Item, Patch, Sheet, Stroke
from chartgen.layout.steps import step_block, step_row
from chartgen.layout.theme import MARGIN, MM_PER_PT
from chartgen.layout.wall import sketch
from chartgen.layout.wall.title_block import SMALL, title_block
from chartgen.scene.data import Scene
from chartgen.spec.paper import Paper

_SIDE = 63.0
_MOST_STEPS_BESIDE = 4
_GAP = 6.0
_WARNING_FILL = "#ffd84d"
_CROWDED = "the chart and its text do not fit on this paper; use less text, or another shape of paper"


def zoom_for(paper: Paper) -> float:
    short, long = sorted((paper.width, paper.height))
    return max(1.0, min(short / 210, long / 270))


def arrange(sheet: Sheet, scene: Scene) -> tuple[list[Item], Rect]:
    """The items, and the room that they leave."""
    page = Rect(0, 0, sheet.width, sheet.height).inset(*[max(7.0, MARGIN / sheet.zoom + 0.3)] * 4)
    items, bottom = title_block(sheet, scene, page)
    bar_width = max(_SIDE, 100 / sheet.zoom + 12)
    is_wide = page.width > 1.1 * page.height and len(scene.steps) <= _MOST_STEPS_BESIDE
    heading = furniture.header(sheet, scene, page.inset(0, 0, (bar_width + _GAP) * is_wide, 0), (32, 28, 24, 20), 12.5)
    room = replace(page, bottom=bottom + 3, top=min([page.top - 12, *(text.y - 4 for text in heading)]))
    if is_wide:
        items += _scale_bar(sheet, Rect(page.right - bar_width, 0, page.right, page.top - 1))
        items += _side_panel(sheet, scene, Rect(room.right - _SIDE, room.bottom, room.right, page.top - 15))
        room = room.inset(0, 0, _SIDE + _GAP, 0)
    else:
        band, top = _bottom_band(sheet, scene, room, bar_width)
        items, room = items + band, replace(room, bottom=top + 3)
    legend, top = furniture.legend(sheet, scene.panels, room)
    if room.top - top < 50:
        raise InputError(_CROWDED)
    return [*heading, *items, *legend], replace(room, bottom=top)


def _side_panel(sheet: Sheet, scene: Scene, cell: Rect) -> list[Item]:
    """The steps hang from the top and the warning stands on the bottom; the sketch takes what is left."""
    for size in (12.0, 11.0, 10.0, 9.0, 8.0):
        warning, bottom = _warning(sheet, scene, cell, min(14, 1.3 * size))
        items: list[Item] = []
        y = cell.top
        for words in sheet.setter.paragraph(
            sheet.say("how_to_read"), sheet.theme.type(1.2 * size, True), cell.width
        ) * bool(scene.steps):
            y -= 1.45 * size * MM_PER_PT
            items.append(words.at(cell.left, y + 1.3))
        items += [Stroke([line((cell.left, y - 1), (cell.right, y - 1))], sheet.theme.pen(0.7))] * bool(scene.steps)
        for number, step in enumerate(scene.steps, 1):
            block, height = step_block(sheet, number, step, replace(cell, top=y - 3.2), size)
            items, y = [*items, *block], y - height - 2.4
        if y - bottom >= (sketch.HEIGHT + 2) * bool(scene.sketches):
            return [*items, *warning, *sketch.wall_sketch(sheet, scene.sketches, replace(cell, bottom=bottom, top=y))]
    raise InputError(_CROWDED)


def _bottom_band(sheet: Sheet, scene: Scene, room: Rect, bar_width: float) -> tuple[list[Item], float]:
    """The sketch beside the warning and the scale bar, with the steps in a row above."""
    right = replace(room, left=min(room.left + _SIDE + _GAP, room.right - bar_width) if scene.sketches else room.left)
    warning, top = _warning(sheet, scene, replace(right, bottom=room.bottom + 10), 14)
    top = max(top, room.bottom + sketch.HEIGHT * bool(scene.sketches))
    picture = sketch.wall_sketch(sheet, scene.sketches, Rect(room.left, room.bottom, room.left + _SIDE, top))
    steps, top = step_row(sheet, scene.steps, replace(room, bottom=top + 2), 10)
    return [*warning, *_scale_bar(sheet, replace(right, top=room.bottom + 7)), *picture, *steps], top


def _warning(sheet: Sheet, scene: Scene, cell: Rect, size: float) -> tuple[list[Item], float]:
    """Stands on the bottom of `cell`. Returns its top too."""
    type_, width = sheet.theme.type(size, bold=True), cell.width - 6
    lines = sheet.setter.paragraph(sheet.say("predicted"), type_, width)
    sentences = [sheet.setter.line(f"{part.rstrip('.')}.", type_) for part in sheet.say("predicted").split(". ")]
    lines = sentences if len(sentences) == len(lines) > 1 and all(s.width <= width for s in sentences) else lines
    own = sheet.setter.paragraph(scene.warning, sheet.theme.type(0.75 * size, bold=True), width)
    lines, gap = [*lines, *own], 1.4 * bool(own)
    top = cell.bottom + 4.6 + gap + sum(1.25 * words.type.size * MM_PER_PT for words in lines)
    items: list[Item] = [Patch([replace(cell, top=top).outline], _WARNING_FILL)]
    y = top - 1.2
    for words in lines:
        y -= 1.25 * words.type.size * MM_PER_PT + gap * (words is own[0] if own else 0)
        items.append(words.at(cell.left + 3, y))
    return items, top


def _scale_bar(sheet: Sheet, cell: Rect) -> list[Item]:
    """Hangs from the top left of `cell`. It is 100 mm long on the paper, whatever the paper."""
    theme, part = sheet.theme, 10 / sheet.zoom
    bar = Rect(cell.left, cell.top - 1.8, cell.left + 10 * part, cell.top)
    dark = [replace(bar, left=bar.left + part * n, right=bar.left + part * (n + 1)).outline for n in range(0, 10, 2)]
    lines = sheet.setter.paragraph(sheet.say("scale_bar"), theme.soft_type(SMALL), cell.width)
    return [
        Patch(dark, theme.ink),
        Stroke([bar.outline], theme.pen(0.3), "scale-bar"),
        sheet.setter.line("100\xa0mm", theme.type(7.5, bold=True)).at(bar.right + 1.5, bar.center[1], middle=True),
        *(words.at(cell.left, bar.bottom - 3.6 - 2.8 * row) for row, words in enumerate(lines)),
    ]
