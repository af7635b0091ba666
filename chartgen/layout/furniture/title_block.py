"""The title block at the foot of a sheet: a logo, boxes to write in, a QR code, and on a wall the small print.

It is one or two strips of parts. Several plans are tried, and the lowest that breaks no word is drawn.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from chartgen.errors import InputError
from chartgen.language import say
from chartgen.layout.furniture.title_boxes import (
    ONE_ROW,
    PAD,
    ROW_HEIGHT,
    THREE_ROWS,
    TWO_ROWS,
    Boxes,
    Grid,
    height_of,
    written,
)
from chartgen.layout.geometry import Rect
from chartgen.layout.sheet import Block, Item, Picture, Sheet, Stroke
from chartgen.layout.theme import SMALL_PRINT
from chartgen.layout.typeset import Draft
from chartgen.markup import Markup
from chartgen.scene.data import Pixels, Scene

# Lengths in mm:
_USUAL_HEIGHT = 2 * ROW_HEIGHT
_WIDEST_LOGO = 34.0
_CLEAR_OF_THE_FRAME = 0.4  # the frame's line must stay out of a QR code's quiet zone
_BOXES_BESIDE_THE_PRINT = (140.0, 128.0, 118.0, 110.0, 103.0, 96.0, 90.0)  # the widths to try
_NARROWEST_COLUMN = 45.0  # of small print
_NARROWEST_BOXES = 60.0

_MOST_OF_A_DESK_SHEET = 0.25  # of its height


class LinkTooLongError(InputError):
    """The link's QR code would be too fine to scan."""


@dataclass(frozen=True)
class _Part:
    width: float
    height: float  # the least; a part is drawn as high as its strip
    draw: Callable[[Rect], list[Item]]
    fits: bool = True  # with no word broken
    is_roomy: bool = True
    is_blank: bool = False


_Strip = Sequence[_Part]  # from left to right
_Plan = Sequence[_Strip]  # from the bottom up


class _Drawbacks(NamedTuple):
    """What speaks against a plan, the gravest first. The plan with the least of these tuples is the best."""

    breaks_a_word: bool
    has_a_blank_part: bool
    height: float
    is_tight: bool


def title_block(sheet: Sheet, scene: Scene, page: Rect) -> Block:
    """Return the title block of a wall sheet, with the small print, on the bottom of `page`."""
    plans = _plans(sheet, scene, scene.footer, page.width, (TWO_ROWS, THREE_ROWS))
    return _drawn(sheet, min(plans, key=_drawbacks), page)


def compact_title_block(sheet: Sheet, scene: Scene, page: Rect) -> Block:
    """Return the title block of a sheet that has a footer of its own. Raise InputError if there is no room for it."""
    plan = min(_plans(sheet, scene, {}, page.width, (ONE_ROW, TWO_ROWS, THREE_ROWS)), key=_drawbacks)
    if _drawbacks(plan).breaks_a_word or _height(plan) > _MOST_OF_A_DESK_SHEET * sheet.height:
        raise InputError(say("idle.no_room", key="title_block"))
    return _drawn(sheet, plan, page)


def _plans(
    sheet: Sheet, scene: Scene, small_print: Mapping[Markup, Markup], width: float, grids: Sequence[Grid]
) -> Iterator[_Plan]:
    logo = [] if scene.logo is None else [_logo(scene.logo)]
    code = [_code(sheet, scene.link)] if scene.link else []
    free_width = width - sum(part.width for part in (*logo, *code))
    for grid in grids:
        # All in one strip.
        for boxes_width in _BOXES_BESIDE_THE_PRINT:
            if small_print and free_width - boxes_width >= _NARROWEST_COLUMN:
                text = _small_print(sheet, small_print, free_width - boxes_width)
                yield [[text, *logo, _boxes(sheet, scene, grid, boxes_width), *code]]
        # The small print above all the rest.
        if free_width >= _NARROWEST_BOXES:
            strip = [*logo, _boxes(sheet, scene, grid, free_width), *code]
            yield [strip, [_small_print(sheet, small_print, width)]] if small_print else [strip]
        # On narrow paper the boxes need the whole width, and all the rest goes above them.
        above = [*logo, _small_print(sheet, small_print, max(free_width, PAD * 3)), *code]
        yield [[_boxes(sheet, scene, grid, width)], above]


def _drawbacks(plan: _Plan) -> _Drawbacks:
    parts = [part for strip in plan for part in strip]
    return _Drawbacks(
        breaks_a_word=not all(part.fits for part in parts),
        has_a_blank_part=any(part.is_blank for part in parts),
        height=round(_height(plan), 1),
        is_tight=not all(part.is_roomy for part in parts),
    )


def _height(plan: _Plan) -> float:
    return sum(map(_strip_height, plan))


def _strip_height(strip: _Strip) -> float:
    return max(part.height for part in strip)


def _drawn(sheet: Sheet, plan: _Plan, page: Rect) -> Block:
    items: list[Item] = []
    outlines = []
    bottom = page.bottom
    for strip in plan:
        left, top = page.left, bottom + _strip_height(strip)
        for part in strip:
            box = Rect(left, bottom, left + part.width, top)
            items += part.draw(box)
            outlines.append(box.outline)
            left = box.right
        bottom = top
    items.append(Stroke(outlines, sheet.theme.pen(0.7 if sheet.theme.is_wall else 0.45)))
    return Block(items, page.bottom, top)


def _boxes(sheet: Sheet, scene: Scene, grid: Grid, width: float) -> _Part:
    boxes = Boxes(sheet, scene.fields, grid, width)
    return _Part(width, boxes.height, boxes.drawn, boxes.fits, boxes.is_roomy)


def _logo(pixels: Pixels) -> _Part:
    aspect = pixels.shape[1] / pixels.shape[0]
    width = min(_WIDEST_LOGO, aspect * (_USUAL_HEIGHT - 2 * PAD))
    height = width / aspect

    def draw(box: Rect) -> list[Item]:
        x, y = box.center
        return [Picture(pixels, Rect(x - width / 2, y - height / 2, x + width / 2, y + height / 2))]

    return _Part(width + 2 * PAD, height + 2 * PAD, draw)


def _code(sheet: Sheet, link: str) -> _Part:
    from chartgen.layout.furniture.qr_code import qr_code  # a sheet without a link need not wait for its import

    usual_side = _USUAL_HEIGHT - _CLEAR_OF_THE_FRAME
    code = qr_code(link, sheet.zoom, usual_side)
    if code is None:
        raise LinkTooLongError(say("link.too_long", count=len(link)))
    side = max(usual_side, code.least_side)
    return _Part(side + _CLEAR_OF_THE_FRAME, side + _CLEAR_OF_THE_FRAME, lambda box: [code.drawn(box, side)])


def _small_print(sheet: Sheet, paragraphs: Mapping[Markup, Markup], width: float) -> _Part:
    """Return the paragraphs in two columns, unless one column is lower or there is no room for two."""
    columns = [Draft.of_drafts(_drafts(sheet, paragraphs, width))]
    if paragraphs and width >= 2 * _NARROWEST_COLUMN:
        two_columns = _in_two_columns(_drafts(sheet, paragraphs, width / 2))
        columns = min(two_columns, columns, key=_line_count)

    def draw(box: Rect) -> list[Item]:
        items: list[Item] = []
        for number, column in enumerate(columns):
            left = box.left + number * width / len(columns)
            cell = replace(box, left=left, right=left + width / len(columns))
            items += [Stroke([cell.outline], sheet.theme.pen(0.3)), *written(column, cell)]
        return items

    fits = not any(column.breaks_a_word for column in columns)
    return _Part(width, max(map(height_of, columns)), draw, fits, is_blank=not paragraphs)


def _drafts(sheet: Sheet, paragraphs: Mapping[Markup, Markup], width: float) -> list[Draft]:
    """Draft each paragraph with its heading run in."""
    bold, regular = sheet.theme.type(SMALL_PRINT, bold=True), sheet.theme.type(SMALL_PRINT)
    text_width = width - 2 * PAD
    return [sheet.setter.headed(f"{heading}.", bold, text, regular, text_width) for heading, text in paragraphs.items()]


def _in_two_columns(paragraphs: Sequence[Draft]) -> list[Draft]:
    """Split between the two paragraphs where that makes the columns most even. In a tie, the first is the longer."""
    splits = [
        [Draft.of_drafts(paragraphs[:count]), Draft.of_drafts(paragraphs[count:])]
        for count in reversed(range(len(paragraphs) + 1))
    ]
    return min(splits, key=_line_count)


def _line_count(columns: Sequence[Draft]) -> int:
    return max(column.line_count for column in columns)
