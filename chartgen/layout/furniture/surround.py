"""What stands around the charts of a page: the header, the legend, the footer and the title block."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from chartgen.language import listed, phrase, translated
from chartgen.layout.furniture import sketch
from chartgen.layout.furniture.title_block import compact_title_block
from chartgen.layout.geometry import Rect, line
from chartgen.layout.marks import BAND_OPACITY, PRINTED_MARKER, VERDICTS, doubt_styles, markers, verdict_marks
from chartgen.layout.sheet import Item, Sheet, Stroke
from chartgen.layout.theme import MM_PER_PT, Pen
from chartgen.layout.typeset import Line, Text
from chartgen.markup import Markup, plain
from chartgen.scene.data import Panel, Scene

_FOOTER_LEADING = 3.05
_FOOTER_GAP = 6.0
_NARROWEST_COLUMN = 36.0
_LEGEND_LEADING = 4.2
_SAMPLE = 8.0


@dataclass(frozen=True)
class Furniture:
    items: list[Item]
    bottom: float  # of the room that is left for the charts
    top: float
    title_end: float
    sketch_cell: Rect


def arrange(sheet: Sheet, scene: Scene, column: Rect, sketch_in_header: bool) -> Furniture:
    sketch_cell = Rect(
        column.right - sketch.WIDTH * len(scene.sketches), column.top - sketch.HEIGHT, column.right, column.top
    )
    room = replace(column, right=sketch_cell.left - 3) if sketch_in_header else column
    if room.width < 70:  # on narrow paper the sketches go under the title
        room = column
    title_sizes, subtitle_size = ((9,), 8) if sheet.theme.is_figure else ((20, 18, 16, 14), 9)
    heading = header(sheet, scene, room, title_sizes, subtitle_size)
    top = min([column.top if sheet.theme.is_figure else column.top - 2, *(text.y - 4.5 for text in heading)])
    if sketch_in_header:
        if room is column:
            sketch_cell = replace(sketch_cell, bottom=top - sketch.HEIGHT, top=top)
        top = min(top, sketch_cell.bottom - 2)
    block: list[Item] = []
    if scene.fields:
        block, block_top = compact_title_block(sheet, scene, column)
        column = replace(column, bottom=block_top + 2)
    footer, footer_top = _footer(sheet, scene.footer, column)
    key, legend_top = legend(sheet, scene.panels, replace(column, bottom=footer_top + 2))
    title_end = max((text.x + text.line.width for text in heading), default=column.left)
    bottom = legend_top + 0.8 if footer or key else column.bottom
    return Furniture([*heading, *footer, *key, *block], bottom, top, title_end, sketch_cell)


def header(sheet: Sheet, scene: Scene, room: Rect, sizes: Sequence[float], subtitle_size: float) -> list[Text]:
    """A long title shrinks a little before it breaks."""
    for size in sizes:
        lines = sheet.setter.paragraph(scene.title, sheet.theme.type(size, bold=True), room.width)
        if len(lines) <= 1:
            break
    texts, y = [], room.top
    for words in [*lines, *sheet.setter.paragraph(scene.subtitle, sheet.theme.soft_type(subtitle_size), room.width)]:
        em = words.type.size * MM_PER_PT
        y -= max(0.76 * em, words.top)
        texts.append(words.at(room.left, y))
        y -= 0.48 * em
    return texts


def _footer(sheet: Sheet, blocks: Mapping[str, Markup], room: Rect) -> tuple[list[Item], float]:
    """Columns that stand on the bottom of `room`, and the height of their top."""
    if not blocks:
        return [], room.bottom - 2
    rows = math.ceil(len(blocks) / max(1, int(room.width / (_NARROWEST_COLUMN + _FOOTER_GAP))))
    per_row, entries = math.ceil(len(blocks) / rows), list(blocks.items())
    items: list[Item] = []
    y = room.bottom + 0.8
    for start in reversed(range(0, len(entries), per_row)):
        headings, texts = zip(*entries[start : start + per_row], strict=True)
        widths, columns = _balanced(sheet, headings, texts, room.width)
        y += _FOOTER_LEADING * max(map(len, columns)) + 0.4
        x = room.left
        for heading, width, column in zip(headings, widths, columns, strict=True):
            items.append(sheet.setter.line(heading, sheet.theme.type(7.5, bold=True)).at(x, y))
            items += [words.at(x, y - 0.4 - _FOOTER_LEADING * (index + 1)) for index, words in enumerate(column)]
            x += width + _FOOTER_GAP
        y += 4.5 if start else 4.0
    items.append(Stroke([line((room.left, y), (room.right, y))], sheet.theme.pen(0.45)))
    return items, y


def _balanced(
    sheet: Sheet, headings: Sequence[Markup], texts: Sequence[Markup], width: float
) -> tuple[list[float], list[list[Line]]]:
    """Give the longer texts the wider columns, so that the footer is as low as it can be."""
    type_ = sheet.theme.soft_type(7)
    needs = np.array([sheet.setter.line(text, type_).width + 30 for text in texts])
    least = np.array([min(sheet.setter.widest_word(text, type_) + 0.1, 1.15 * _NARROWEST_COLUMN) for text in texts])
    least = np.maximum(least, [sheet.setter.line(words, sheet.theme.type(7.5, bold=True)).width for words in headings])
    tries = []
    for _ in range(4):
        shares = needs / needs.sum() * (width - _FOOTER_GAP * (len(texts) - 1))
        lacking, spare = np.maximum(least - shares, 0), np.maximum(shares - least, 0)
        widths = list(shares + lacking - spare * min(1, lacking.sum() / (spare.sum() + 1e-9)))
        columns = [sheet.setter.paragraph(text, type_, w) for text, w in zip(texts, widths, strict=True)]
        tries.append((widths, columns))
        heights = np.array([len(column) for column in columns])
        if (heights == heights.max()).mean() > 0.5:
            break
        needs[heights == heights.max()] *= 1.1
    return min(tries, key=lambda attempt: max(map(len, attempt[1])))


def legend(sheet: Sheet, panels: Sequence[Panel], room: Rect) -> tuple[list[Item], float]:
    """Rows of line styles and markers that stand on the bottom of `room`, and the height of their top."""
    theme = sheet.theme
    colors: dict[tuple[Markup, str, float], set[str]] = {}
    for family in (family for panel in panels for family in panel.families if family.legend):
        key = str(family.legend), family.style, family.width or theme.key_curve
        colors.setdefault(key, set()).update(theme.color(curve.color) for curve in family.curves)
    # A style that comes in several colors is shown in none of them.
    pens = [
        (words, Pen(width, used.pop() if len(used) == 1 else theme.ink, style))
        for (words, style, width), used in colors.items()
    ]
    styles = doubt_styles(panels)
    for style in dict.fromkeys(styles.values()):
        reason = listed((translated(doubt, "caution") for doubt in styles if styles[doubt] == style), "or")
        pens.append((sheet.say("outside", reason=plain(reason)), theme.pen(theme.key_curve, style)))
    if any(curve.band for panel in panels for family in panel.families for curve in family.curves):
        pens.append((sheet.say("band"), Pen(7, theme.color(0) + BAND_OPACITY)))
    shapes = [
        (group.legend, (group.shape, group.color)) for panel in panels for group in panel.marker_sets if group.legend
    ]
    if any(example.printed_at for panel in panels for example in panel.examples):
        shapes.append((phrase("chart.as_in_the_source"), (PRINTED_MARKER, None)))
    placed, x, row = [], room.left, 0
    kinds = [kind for kind in VERDICTS if any(v.kind == kind for panel in panels for v in panel.verdicts)]
    entries: list[tuple[Markup, Pen | str | tuple[str, str | None]]] = [
        *((sheet.say(kind), kind) for kind in kinds),
        *pens,
        *shapes,
    ]
    for caption, look in dict.fromkeys(entries):
        indent = 3.5 if isinstance(look, tuple) else _SAMPLE + 1.5
        for count, words in enumerate(
            sheet.setter.paragraph(caption, theme.type(7.5 * theme.lettering**0.5), room.width - indent)
        ):
            if x > room.left and (count or x + indent + words.width > room.right):
                x, row = room.left, row + 1
            placed.append((None if count else look, words, x, indent, row))
            x += indent + words.width + (4 if theme.is_figure else 7)
    top = room.bottom + _LEGEND_LEADING * (row + 1) * bool(placed)
    items: list[Item] = []
    for sample, words, x, indent, row in placed:
        y = top - _LEGEND_LEADING * (row + 0.65)
        items.append(words.at(x + indent, y, middle=True))
        if isinstance(sample, str):
            path = line((x, y), (x + _SAMPLE, y))
            items += [*verdict_marks(theme, sample, path), Stroke([path], theme.pen(theme.key_curve))]
        elif isinstance(sample, tuple):
            items.append(markers(theme, sample[0], line((x + 1, y)), sample[1]))
        elif isinstance(sample, Pen):
            items.append(Stroke([line((x, y), (x + _SAMPLE, y))], sample))
    return items, top
