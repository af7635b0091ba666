"""Put a wall chart's title, reading aid and title block around the room for its chart."""

import re
from collections.abc import Iterator
from dataclasses import replace

from chartgen.errors import InputError, warning_at
from chartgen.layout.furniture import surround as furniture
from chartgen.layout.furniture.steps import step_block, step_row
from chartgen.layout.furniture.title_block import title_block
from chartgen.layout.furniture.title_boxes import SMALL
from chartgen.layout.geometry import Rect, line
from chartgen.layout.marks import VERDICTS
from chartgen.layout.sheet import Item, Patch, Sheet, Stroke
from chartgen.layout.theme import MARGIN, MM_PER_PT, WARNING_FILL
from chartgen.layout.wall import sketch
from chartgen.layout.wall.facts import fact_band, leading, stacked
from chartgen.scene.data import Scene
from chartgen.spec.paper import Paper

_SIDE = 63.0
_MOST_STEPS_BESIDE = 4
_GAP = 6.0
_BAR_HEIGHT = 8.5
_SCALES = (1.0, 0.9, 0.8, 0.72)  # of the lettering around the chart
_ENOUGH, _CRAMPED, _TOO_LOW = 98.0, 55.0, 30.0  # heights of the chart with its axes
_LIMITS, _LEAST_LIMIT = (25.0, 23.0, 21.0), 18.0  # pt
_SMALL_CONDITIONS = "the conditions are in the small print, since this paper has no room for more; use a larger size"
_CROWDED = "the chart and its text do not fit on this paper; use less text, or another shape of paper"


def zoom_for(paper: Paper) -> float:
    short, long = sorted((paper.width, paper.height))
    return max(1.0, min(short / 210, long / 270))


def arrange(sheet: Sheet, scene: Scene) -> tuple[list[Item], Rect]:
    """The items, and the room that they leave."""
    page = Rect(0, 0, sheet.width, sheet.height).inset(*[max(7.0, MARGIN / sheet.zoom + 0.3)] * 4)
    for shown in _with_less_and_less(sheet, scene):
        block, bottom = title_block(sheet, shown, page)
        items, room = _around_the_room(sheet, shown, replace(page, bottom=bottom + 3))
        if room.height >= _CRAMPED:
            break
    if room.height < _TOO_LOW:
        raise InputError(_CROWDED)
    too_small = warning_at(("page", "size"), _SMALL_CONDITIONS)
    if shown.conditions != scene.conditions and too_small not in sheet.warnings:
        sheet.warnings.append(too_small)
    return [*block, *items], room


def _with_less_and_less(sheet: Sheet, scene: Scene) -> Iterator[Scene]:
    """For small paper. The limits go last, since the chart shows them too, if less plainly."""
    yield scene
    yield (scene := replace(scene, sketches=()))
    yield (scene := replace(scene, steps=tuple(replace(step, example="") for step in scene.steps)))
    facts = "; ".join(f"{fact.caption}: {fact.value}".removeprefix(": ") for fact in scene.conditions)
    footer = {sheet.say("only_if"): facts, **scene.footer} if facts else scene.footer
    yield (scene := replace(scene, conditions=(), footer=footer))
    yield replace(scene, limits=None)


def _around_the_room(sheet: Sheet, scene: Scene, page: Rect) -> tuple[list[Item], Rect]:
    is_wide = sheet.width > 1.1 * sheet.height and len(scene.steps) <= _MOST_STEPS_BESIDE
    for scale in _SCALES:
        found = _with_a_side_panel(sheet, scene, page, scale) if is_wide else None
        items, room = found or _with_a_bottom_band(sheet, scene, page, scale)
        legend, top = furniture.legend(sheet, scene.panels, room)
        if room.top - top >= _ENOUGH:
            break
    return [*items, *legend], replace(room, bottom=top)


def _head(sheet: Sheet, scene: Scene, room: Rect, scale: float) -> tuple[list[Item], float]:
    """The title, the conditions and the limits, and the height of their bottom."""
    limit_size = _size_of_limits(sheet, scene, room, scale)
    title_sizes = [max(17, size * scale) for size in (30, 27, 24, 20)]
    if (scene.limits or scene.cards) and re.search(r"\d", scene.title):  # no number is to be larger than a limit
        title_sizes = [min(size, limit_size - 1) for size in title_sizes]
    heading = furniture.header(sheet, scene, room, title_sizes, 12 * scale)
    items: list[Item] = [*heading]
    top = min([room.top, *(text.y - 3 for text in heading)])
    if scene.conditions:
        band, top = fact_band(
            sheet, sheet.say("only_if"), scene.conditions, replace(room, top=top), 12.5 * scale, scale, sheet.theme.ink
        )
        items, top = items + band, top - 1.5
    if limits := scene.limits:
        color = VERDICTS["meets"][1] if limits.passes else sheet.theme.soft_ink
        band, top = fact_band(sheet, limits.heading, limits.facts, replace(room, top=top), limit_size, scale, color)
        items, top = items + band, top - 1.5
    return items, top - 0.5


def _size_of_limits(sheet: Sheet, scene: Scene, room: Rect, scale: float) -> float:
    """The largest that takes no more rows than a somewhat smaller one."""
    sizes = [max(_LEAST_LIMIT, size * scale) for size in _LIMITS]
    if not (limits := scene.limits):
        return sizes[0]
    heights = [room.top - fact_band(sheet, limits.heading, limits.facts, room, size, scale, "")[1] for size in sizes]
    return next(size for size, height in zip(sizes, heights, strict=True) if height < min(heights) + 5)


def _bar_width(sheet: Sheet) -> float:
    return 100 / sheet.zoom + 12


def _with_a_side_panel(sheet: Sheet, scene: Scene, page: Rect, scale: float) -> tuple[list[Item], Rect] | None:
    """None if the panel cannot hold the steps. A bar that is wider than the panel stands under the chart."""
    side, room = replace(page, left=page.right - _SIDE), page.inset(0, 0, _SIDE + _GAP, 0)
    if _bar_width(sheet) <= _SIDE:
        bar, side = _scale_bar(sheet, side.inset(0, 0, 0, 1)), side.inset(0, 0, 0, _BAR_HEIGHT + 1)
    else:
        bar, room = _scale_bar(sheet, replace(room, top=room.bottom + 5)), room.inset(0, _BAR_HEIGHT, 0, 0)
    panel = _side_panel(sheet, scene, side)
    if panel is None:
        return None
    head, top = _head(sheet, scene, room, scale)
    return [*head, *bar, *panel], replace(room, top=top)


def _side_panel(sheet: Sheet, scene: Scene, cell: Rect) -> list[Item] | None:
    """The steps hang from the top and the warning stands on the bottom; the sketch takes what is left."""
    for size in (13.0, 12.0, 11.5, 11.0, 10.5, 10.0, 9.0, 8.0):
        warning, bottom = _warning(sheet, scene, cell, min(14, 1.2 * size))
        steps, top = _steps_in_a_column(sheet, scene, cell, size)
        if top - bottom >= (sketch.HEIGHT + 2 if scene.sketches else 0):
            picture = sketch.wall_sketch(sheet, scene.sketches, replace(cell, bottom=bottom, top=top))
            return [*steps, *warning, *picture]
    return None


def _steps_in_a_column(sheet: Sheet, scene: Scene, cell: Rect, size: float) -> tuple[list[Item], float]:
    """Under their heading. Returns their bottom too."""
    if not scene.steps:
        return [], cell.top
    heading = sheet.setter.paragraph(sheet.say("how_to_read"), sheet.theme.type(1.15 * size, bold=True), cell.width)
    items, y = stacked(heading, cell.left, cell.top), cell.top - sum(map(leading, heading)) - 0.8
    items.append(Stroke([line((cell.left, y), (cell.right, y))], sheet.theme.pen(0.7)))
    for number, step in enumerate(scene.steps, 1):
        block, height = step_block(sheet, number, step, replace(cell, top=y - 2.2), size)
        items, y = [*items, *block], y - height - 1.8
    return items, y


def _with_a_bottom_band(sheet: Sheet, scene: Scene, page: Rect, scale: float) -> tuple[list[Item], Rect]:
    """The sketch stands beside the warning and the bar, or above them on narrow paper. The steps are above all."""
    is_beside = bool(scene.sketches) and page.width >= _SIDE + _GAP + max(_SIDE, _bar_width(sheet))
    right = page.inset(_SIDE + _GAP, 0, 0, 0) if is_beside else page
    items = _scale_bar(sheet, replace(right, top=page.bottom + _BAR_HEIGHT - 2))
    warning, top = _warning(sheet, scene, right.inset(0, _BAR_HEIGHT, 0, 0), 14 * scale)
    if scene.sketches:
        bottom = page.bottom if is_beside else top + 2
        top = max(top, bottom + sketch.HEIGHT)
        items += sketch.wall_sketch(sheet, scene.sketches, Rect(page.left, bottom, page.left + _SIDE, top))
    steps, top = step_row(sheet, scene.steps, replace(page, bottom=top + 2), 11 * scale)
    head, under_the_head = _head(sheet, scene, page, scale)
    return [*head, *items, *warning, *steps], replace(page, bottom=top + 3, top=under_the_head)


def _warning(sheet: Sheet, scene: Scene, cell: Rect, size: float) -> tuple[list[Item], float]:
    """Stands on the bottom of `cell`. Returns its top too."""
    type_, width = sheet.theme.type(size, bold=True), cell.width - 6
    lines = sheet.setter.paragraph(sheet.say("predicted"), type_, width)
    sentences = [sheet.setter.line(f"{part.rstrip('.')}.", type_) for part in sheet.say("predicted").split(". ")]
    lines = sentences if len(sentences) == len(lines) > 1 and all(s.width <= width for s in sentences) else lines
    own = sheet.setter.paragraph(scene.warning, sheet.theme.type(0.75 * size, bold=True), width)
    lines, gap = [*lines, *own], 1.4 * bool(own)
    top = cell.bottom + 4.6 + gap + sum(1.25 * words.type.size * MM_PER_PT for words in lines)
    items: list[Item] = [Patch([replace(cell, top=top).outline], WARNING_FILL)]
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
