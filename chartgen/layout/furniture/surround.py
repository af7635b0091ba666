"""Put the header, the legend, the footer and the title block around the charts of a page for a desk or a journal."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from chartgen.layout.furniture import sketch
from chartgen.layout.furniture.footer import footer
from chartgen.layout.furniture.legend import legend
from chartgen.layout.furniture.title_block import compact_title_block
from chartgen.layout.geometry import Rect
from chartgen.layout.sheet import Item, Sheet
from chartgen.layout.theme import MM_PER_PT
from chartgen.layout.typeset import Text
from chartgen.scene.data import Scene

_NARROWEST_TITLE = 70  # mm; on narrower paper the sketches go under the title


@dataclass(frozen=True)
class Surround:
    items: list[Item]
    bottom: float  # of the room that is left for the charts
    top: float
    title_end: float  # the x at which the longest line of the header ends
    sketch_cell: Rect

    def room_in(self, page: Rect) -> Rect:
        return replace(page, bottom=self.bottom, top=self.top)


def inside_margins(sheet: Sheet) -> Rect:
    return Rect(0, 0, sheet.width, sheet.height).shrunk(sheet.theme.margin / min(sheet.zoom, 1) + 0.3)


def surround(sheet: Sheet, scene: Scene, column: Rect, sketch_in_header: bool) -> Surround:
    """Set the text at the top and the bottom of `column`. The sketches get a cell, but are not drawn."""
    is_figure = sheet.theme.is_figure
    sketches_width = sketch.WIDTH * len(scene.sketches)
    sketch_cell = Rect(column.right - sketches_width, column.top - sketch.HEIGHT, column.right, column.top)
    beside_the_sketches = replace(column, right=sketch_cell.left - 3)
    is_beside = sketch_in_header and beside_the_sketches.width >= _NARROWEST_TITLE
    title_sizes, subtitle_size = ((9,), 8) if is_figure else ((20, 18, 16, 14), 9)
    heading = header(sheet, scene, beside_the_sketches if is_beside else column, title_sizes, subtitle_size)
    title_end = max((text.x + text.line.width for text in heading), default=column.left)
    highest_top = column.top if is_figure else column.top - 2
    top = min([highest_top, *(text.y - 4.5 for text in heading)])
    if sketch_in_header:
        if not is_beside:
            sketch_cell = replace(sketch_cell, bottom=top - sketch.HEIGHT, top=top)
        top = min(top, sketch_cell.bottom - 2)
    foot_items, bottom = _foot(sheet, scene, column)
    return Surround([*heading, *foot_items], bottom, top, title_end, sketch_cell)


def header(sheet: Sheet, scene: Scene, room: Rect, sizes: Sequence[float], subtitle_size: float) -> list[Text]:
    """Set the title and the subtitle at the top of `room`. A long title shrinks through `sizes` before it breaks."""
    setter, theme = sheet.setter, sheet.theme
    for size in sizes:
        title = setter.draft(scene.title, theme.type(size, bold=True), room.width)
        if title.line_count <= 1:
            break
    texts = []
    y = room.top
    for words in [*title.set_lines(), *setter.paragraph(scene.subtitle, theme.soft_type(subtitle_size), room.width)]:
        em = words.type.size * MM_PER_PT
        y -= max(0.76 * em, words.top)
        texts.append(words.at(room.left, y))
        y -= 0.48 * em
    return texts


def _foot(sheet: Sheet, scene: Scene, column: Rect) -> tuple[list[Item], float]:
    """Stack the title block, the footer and the legend on the bottom of `column`. Return where the charts may start."""
    block_items: list[Item] = []
    if scene.fields:
        block = compact_title_block(sheet, scene, column)
        block_items = block.items
        column = replace(column, bottom=block.top + 2)
    notes = footer(sheet, scene.footer, column)
    key = legend(sheet, scene.panels, replace(column, bottom=notes.top + 2))
    bottom = key.top + 0.8 if notes.items or key.items else column.bottom
    return [*notes.items, *key.items, *block_items], bottom
