"""Put a wall sheet's title, facts, steps, warning and title block around the room for its chart or table.

A wide sheet has its steps, sketch and warning in a panel at the side, and any other in a band along the bottom.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from chartgen.errors import InputError, warning_at
from chartgen.layout.furniture.legend import legend
from chartgen.layout.furniture.steps import StepDraft, draft_step, step_row
from chartgen.layout.furniture.surround import header
from chartgen.layout.furniture.title_block import title_block
from chartgen.layout.geometry import Rect, line
from chartgen.layout.marks import VERDICTS
from chartgen.layout.sheet import Block, Item, Patch, Sheet, Stroke
from chartgen.layout.theme import MARGIN, MM_PER_PT, SMALL_PRINT, WARNING_FILL
from chartgen.layout.typeset import Line
from chartgen.layout.wall import sketch
from chartgen.layout.wall.facts import fact_band
from chartgen.layout.wall.stacking import height_of, stacked
from chartgen.scene.data import Scene
from chartgen.spec.paper import Paper

# Lengths in mm:
_SIDE_WIDTH = 63.0
_GAP = 6.0
_BAR_HEIGHT = 8.5  # of the scale bar with its caption
_ENOUGH, _CRAMPED, _TOO_LOW = 98.0, 55.0, 30.0  # heights of the chart with its axes

# Type sizes in pt, in the order in which they are tried:
_TITLE_SIZES, _LEAST_TITLE = (30, 27, 24, 20), 17
_LIMIT_SIZES, _LEAST_LIMIT = (25.0, 23.0, 21.0), 18.0
_SIDE_PANEL_SIZES = (13.0, 12.0, 11.5, 11.0, 10.5, 10.0, 9.0, 8.0)
_SCALES = (1.0, 0.9, 0.8, 0.72)  # of the lettering around the chart

_MOST_STEPS_BESIDE = 4
_SMALL_CONDITIONS = "the conditions are in the small print, since this paper has no room for more; use a larger size"
_CROWDED = "the chart and its text do not fit on this paper; use less text, or another shape of paper"


class Arranged(NamedTuple):
    items: list[Item]
    room: Rect  # that the items leave


def zoom_for(paper: Paper) -> float:
    """Return how much larger than A4 the paper is. Smaller paper has the lettering of A4."""
    short, long = sorted((paper.width, paper.height))
    return max(1.0, min(short / 210, long / 270))


def arrange(sheet: Sheet, scene: Scene) -> Arranged:
    """Return all that surrounds the chart or table. Raise InputError if that leaves no room."""
    page = Rect(0, 0, sheet.width, sheet.height).shrunk(max(7.0, MARGIN / sheet.zoom + 0.3))
    for shown in _with_less_and_less(sheet, scene):
        block = title_block(sheet, shown, page)
        items, room = _above_the_title_block(sheet, shown, replace(page, bottom=block.top + 3))
        if room.height >= _CRAMPED:
            break
    if room.height < _TOO_LOW:
        raise InputError(_CROWDED)
    too_small = warning_at(("page", "size"), _SMALL_CONDITIONS)
    if shown.conditions != scene.conditions and too_small not in sheet.warnings:
        sheet.warnings.append(too_small)
    return Arranged([*block.items, *items], room)


def _with_less_and_less(sheet: Sheet, scene: Scene) -> Iterator[Scene]:
    """Yield the scene, and then ever plainer ones for small paper."""
    yield scene
    scene = replace(scene, sketches=())
    yield scene
    scene = replace(scene, steps=tuple(replace(step, example="") for step in scene.steps))
    yield scene
    if scene.conditions:
        conditions = "; ".join(f"{fact.caption}: {fact.value}".removeprefix(": ") for fact in scene.conditions)
        footer = {sheet.say("only_if"): conditions, **scene.footer} if conditions else scene.footer
        scene = replace(scene, conditions=(), footer=footer)
        yield scene
    yield replace(scene, limits=None)  # the chart shows them too, if less plainly


def _above_the_title_block(sheet: Sheet, scene: Scene, page: Rect) -> Arranged:
    """Shrink the lettering until the chart is high enough, or as far as it may go."""
    is_wide = sheet.width > 1.1 * sheet.height and len(scene.steps) <= _MOST_STEPS_BESIDE
    side_panel = _with_a_side_panel(sheet, scene, page) if is_wide else None
    for scale in _SCALES:
        aids = side_panel or _with_a_bottom_band(sheet, scene, page, scale)
        head = _head(sheet, scene, aids.room, scale)
        key = legend(sheet, scene.panels, aids.room)
        if head.bottom - key.top >= _ENOUGH:
            break
    return Arranged([*head.items, *aids.items, *key.items], replace(aids.room, bottom=key.top, top=head.bottom))


def _head(sheet: Sheet, scene: Scene, room: Rect, scale: float) -> Block:
    """Set the title, the conditions and the limits from the top of `room`."""
    limit_size = _size_of_limits(sheet, scene, room, scale)
    title_sizes = [max(_LEAST_TITLE, size * scale) for size in _TITLE_SIZES]
    if (scene.limits or scene.cards) and re.search(r"\d", scene.title):  # no number is to be larger than a limit
        title_sizes = [min(size, limit_size - 1) for size in title_sizes]
    heading = header(sheet, scene, room, title_sizes, 12 * scale)
    items: list[Item] = [*heading]
    y = min([room.top, *(text.y - 3 for text in heading)])
    if scene.conditions:
        only_if = sheet.say("only_if")
        band = fact_band(sheet, only_if, scene.conditions, replace(room, top=y), 12.5 * scale, scale, sheet.theme.ink)
        items += band.items
        y = band.bottom - 1.5
    if limits := scene.limits:
        color = VERDICTS["meets"].ink if limits.passes else sheet.theme.soft_ink
        band = fact_band(sheet, limits.heading, limits.facts, replace(room, top=y), limit_size, scale, color)
        items += band.items
        y = band.bottom - 1.5
    return Block(items, y - 0.5, room.top)


def _size_of_limits(sheet: Sheet, scene: Scene, room: Rect, scale: float) -> float:
    """Return the largest type size at which the limits take no more rows than at a somewhat smaller one."""
    sizes = [max(_LEAST_LIMIT, size * scale) for size in _LIMIT_SIZES]
    if not (limits := scene.limits):
        return sizes[0]
    bands = [fact_band(sheet, limits.heading, limits.facts, room, size, scale, sheet.theme.ink) for size in sizes]
    heights = [band.top - band.bottom for band in bands]
    return next(size for size, height in zip(sizes, heights, strict=True) if height < min(heights) + 5)


def _with_a_side_panel(sheet: Sheet, scene: Scene, page: Rect) -> Arranged | None:
    """Return None if the panel cannot hold the steps. A scale bar that is wider than the panel goes under the chart."""
    side = replace(page, left=page.right - _SIDE_WIDTH)
    room = page.inset(right=_SIDE_WIDTH + _GAP)
    if _bar_width(sheet) <= _SIDE_WIDTH:
        bar = _scale_bar(sheet, side.inset(top=1))
        side = side.inset(top=_BAR_HEIGHT + 1)
    else:
        bar = _scale_bar(sheet, replace(room, top=room.bottom + 5))
        room = room.inset(bottom=_BAR_HEIGHT)
    panel = _side_panel(sheet, scene, side)
    return None if panel is None else Arranged([*bar, *panel], room)


def _side_panel(sheet: Sheet, scene: Scene, cell: Rect) -> list[Item] | None:
    """Fill the panel in the largest type that fits: steps at the top, warning at the bottom, the sketch between."""
    room_for_the_sketch = sketch.HEIGHT + 2 if scene.sketches else 0
    for size in _SIDE_PANEL_SIZES:
        warning = _warning(sheet, scene, cell, min(14, 1.2 * size))
        steps = _StepColumn(sheet, scene, cell, size)
        if steps.bottom - warning.top >= room_for_the_sketch:
            picture = sketch.wall_sketch(sheet, scene.sketches, replace(cell, bottom=warning.top, top=steps.bottom))
            return [*steps.items(), *warning.items, *picture]
    return None


class _StepColumn:
    """The steps under their heading, from the top of a cell down to `bottom`."""

    def __init__(self, sheet: Sheet, scene: Scene, cell: Rect, size: float) -> None:
        self._sheet = sheet
        self._cell = cell
        self._steps_and_tops: list[tuple[StepDraft, float]] = []
        self.bottom = cell.top
        if not scene.steps:
            return
        heading_type = sheet.theme.type(1.15 * size, bold=True)
        self._heading = sheet.setter.paragraph(sheet.say("how_to_read"), heading_type, cell.width)
        self.bottom = self._under_the_heading = cell.top - height_of(self._heading) - 0.8
        for number, step in enumerate(scene.steps, start=1):
            draft, top = draft_step(sheet, number, step, cell.width, size), self.bottom - 2.2
            self._steps_and_tops.append((draft, top))
            self.bottom = self.bottom - draft.height(top) - 1.8

    def items(self) -> list[Item]:
        if not self._steps_and_tops:
            return []
        cell, y = self._cell, self._under_the_heading
        items = stacked(self._heading, cell.left, cell.top)
        items.append(Stroke([line((cell.left, y), (cell.right, y))], self._sheet.theme.pen(0.7)))
        for draft, top in self._steps_and_tops:
            items += draft.items(self._sheet, cell.left, top)
        return items


def _with_a_bottom_band(sheet: Sheet, scene: Scene, page: Rect, scale: float) -> Arranged:
    """Put the sketch beside the warning and the scale bar, or above them on narrow paper, and the steps above all."""
    is_beside = bool(scene.sketches) and page.width >= _SIDE_WIDTH + _GAP + max(_SIDE_WIDTH, _bar_width(sheet))
    column = page.inset(left=_SIDE_WIDTH + _GAP) if is_beside else page
    items = _scale_bar(sheet, replace(column, top=page.bottom + _BAR_HEIGHT - 2))
    warning = _warning(sheet, scene, column.inset(bottom=_BAR_HEIGHT), 14 * scale)
    top = warning.top
    if scene.sketches:
        bottom = page.bottom if is_beside else warning.top + 2
        top = max(top, bottom + sketch.HEIGHT)
        items += sketch.wall_sketch(sheet, scene.sketches, Rect(page.left, bottom, page.left + _SIDE_WIDTH, top))
    steps = step_row(sheet, scene.steps, replace(page, bottom=top + 2), 11 * scale)
    return Arranged([*items, *warning.items, *steps.items], replace(page, bottom=steps.top + 3))


def _warning(sheet: Sheet, scene: Scene, cell: Rect, size: float) -> Block:
    """Set the yellow box on the bottom of `cell`: the warning of every wall sheet, and under it the scene's own."""
    pad = 3
    width = cell.width - 2 * pad
    standard = _standard_warning(sheet, size, width)
    own = sheet.setter.paragraph(scene.warning, sheet.theme.type(0.75 * size, bold=True), width)
    gap = 1.4 if own else 0.0
    lines = [*standard, *own]
    leadings = [1.25 * words.type.size * MM_PER_PT for words in lines]
    top = cell.bottom + 4.6 + gap + sum(leadings)
    items: list[Item] = [Patch([replace(cell, top=top).outline], WARNING_FILL)]
    y = top - 1.2
    for row, (words, leading) in enumerate(zip(lines, leadings, strict=True)):
        y -= leading + (gap if row == len(standard) else 0)
        items.append(words.at(cell.left + pad, y))
    return Block(items, cell.bottom, top)


def _standard_warning(sheet: Sheet, size: float, width: float) -> list[Line]:
    """Give each sentence a line of its own, if that takes no more lines than wrapping does."""
    text, type_ = sheet.say("predicted"), sheet.theme.type(size, bold=True)
    wrapped = sheet.setter.draft(text, type_, width)
    sentences = [sheet.setter.line(f"{sentence.rstrip('.')}.", type_) for sentence in text.split(". ")]
    if len(sentences) == wrapped.line_count > 1 and all(sentence.width <= width for sentence in sentences):
        return sentences
    return wrapped.set_lines()


def _bar_width(sheet: Sheet) -> float:
    """Return the width of the scale bar with the words "100 mm" after it."""
    return 100 / sheet.zoom + 12


def _scale_bar(sheet: Sheet, cell: Rect) -> list[Item]:
    """Return a bar at the top left of `cell` that is 100 mm long on the paper, whatever the paper."""
    theme, centimeter = sheet.theme, 10 / sheet.zoom
    bar = Rect(cell.left, cell.top - 1.8, cell.left + 10 * centimeter, cell.top)
    dark_parts = [
        replace(bar, left=bar.left + centimeter * number, right=bar.left + centimeter * (number + 1)).outline
        for number in range(0, 10, 2)
    ]
    length = sheet.setter.line("100\xa0mm", theme.type(7.5, bold=True))
    caption = sheet.setter.paragraph(sheet.say("scale_bar"), theme.soft_type(SMALL_PRINT), cell.width)
    return [
        Patch(dark_parts, theme.ink),
        Stroke([bar.outline], theme.pen(0.3), "scale-bar"),
        length.at(bar.right + 1.5, bar.center[1], middle=True),
        *(words.at(cell.left, bar.bottom - 3.6 - 2.8 * row) for row, words in enumerate(caption)),
    ]
