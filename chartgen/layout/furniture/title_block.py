"""The title block at the foot of a sheet: a logo, boxes to write in, a QR code, and on a wall the small print.

It is one or two strips of parts. Several plans are tried, and the lowest that breaks no word is drawn.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from chartgen.errors import InputError
from chartgen.language import say
from chartgen.layout.furniture.title_boxes import (
    ONE_ROW,
    PAD,
    ROW_HEIGHT,
    SMALL,
    THREE_ROWS,
    TWO_ROWS,
    Boxes,
    Grid,
    height_of,
    written,
)
from chartgen.layout.geometry import Rect
from chartgen.layout.sheet import Item, Picture, Sheet, Stroke
from chartgen.layout.typeset import Line
from chartgen.markup import Markup
from chartgen.scene.data import Pixels, Scene

_USUAL_HEIGHT = 2 * ROW_HEIGHT
_WIDEST_LOGO = 34.0
_CLEAR_OF_THE_FRAME = 0.4  # the frame's line must stay out of a QR code's quiet zone
_WIDTHS_BESIDE_THE_PRINT = (140.0, 128.0, 118.0, 110.0, 103.0, 96.0, 90.0)  # of the boxes
_NARROWEST_COLUMN, _NARROWEST_BOXES = 45.0, 60.0
_MOST_OF_A_DESK_SHEET = 0.25  # of its height


class LinkTooLongError(InputError):
    """Its code would be too fine to scan."""


@dataclass(frozen=True)
class _Part:
    width: float
    height: float  # the least; it is drawn as high as its strip
    draw: Callable[[Rect], list[Item]]
    fits: bool = True
    is_roomy: bool = True
    is_blank: bool = False


_Plan = Sequence[Sequence[_Part]]
"""Strips from the bottom up, each with its parts from left to right."""


def title_block(sheet: Sheet, scene: Scene, page: Rect) -> tuple[list[Item], float]:
    """That of a wall sheet, with the small print. It stands on the bottom of `page`. Returns its top too."""
    return _drawn(sheet, _best(_plans(sheet, scene, scene.footer, page.width, (TWO_ROWS, THREE_ROWS))), page)


def compact_title_block(sheet: Sheet, scene: Scene, page: Rect) -> tuple[list[Item], float]:
    """That of a sheet with a footer of its own. Raises InputError if there is no room for it."""
    plan = _best(_plans(sheet, scene, {}, page.width, (ONE_ROW, TWO_ROWS, THREE_ROWS)))
    if not _fits(plan) or _height(plan) > _MOST_OF_A_DESK_SHEET * sheet.height:
        raise InputError(say("idle.no_room", key="title_block"))
    return _drawn(sheet, plan, page)


def _plans(
    sheet: Sheet, scene: Scene, small_print: Mapping[Markup, Markup], width: float, grids: Sequence[Grid]
) -> Iterator[_Plan]:
    logo = [] if scene.logo is None else [_logo(scene.logo)]
    code = [_code(sheet, scene.link)] if scene.link else []
    between = width - sum(part.width for part in (*logo, *code))
    for grid in grids:
        if small_print:
            for boxes_width in _WIDTHS_BESIDE_THE_PRINT:
                if between - boxes_width >= _NARROWEST_COLUMN:
                    text = _small_print(sheet, small_print, between - boxes_width)
                    yield [[text, *logo, _boxes(sheet, scene, grid, boxes_width), *code]]
        if between >= _NARROWEST_BOXES:
            strip = [*logo, _boxes(sheet, scene, grid, between), *code]
            yield [strip, [_small_print(sheet, small_print, width)]] if small_print else [strip]
        # On narrow paper the boxes need the whole width.
        above = [*logo, _small_print(sheet, small_print, max(between, PAD * 3)), *code]
        yield [[_boxes(sheet, scene, grid, width)], above]


def _best(plans: Iterator[_Plan]) -> _Plan:
    def faults(plan: _Plan) -> tuple[bool, bool, float, bool]:
        parts = [part for strip in plan for part in strip]
        has_a_gap, is_roomy = any(part.is_blank for part in parts), all(part.is_roomy for part in parts)
        return not _fits(plan), has_a_gap, round(_height(plan), 1), not is_roomy

    return min(plans, key=faults)


def _fits(plan: _Plan) -> bool:
    return all(part.fits for strip in plan for part in strip)


def _height(plan: _Plan) -> float:
    return sum(max(part.height for part in strip) for strip in plan)


def _drawn(sheet: Sheet, plan: _Plan, page: Rect) -> tuple[list[Item], float]:
    items: list[Item] = []
    frames, bottom = [], page.bottom
    for strip in plan:
        left, top = page.left, bottom + _height([strip])
        for part in strip:
            box = Rect(left, bottom, left + part.width, top)
            items += part.draw(box)
            frames.append(box.outline)
            left = box.right
        bottom = top
    return [*items, Stroke(frames, sheet.theme.pen(0.7 if sheet.theme.is_wall else 0.45))], bottom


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
    """In two columns, unless one is lower."""
    choices = [[[words for block in _set(sheet, paragraphs, width) for words in block]]]
    if paragraphs and width >= 2 * _NARROWEST_COLUMN:
        choices.insert(0, _in_two_columns(_set(sheet, paragraphs, width / 2)))
    columns = min(choices, key=lambda choice: max(map(len, choice)))

    def draw(box: Rect) -> list[Item]:
        items: list[Item] = []
        for number, column in enumerate(columns):
            left = box.left + number * width / len(columns)
            cell = replace(box, left=left, right=left + width / len(columns))
            items += [Stroke([cell.outline], sheet.theme.pen(0.3)), *written(column, cell)]
        return items

    breaks_a_word = any(words.ends_in_a_word for column in columns for words in column)
    return _Part(width, max(map(height_of, columns)), draw, fits=not breaks_a_word, is_blank=not paragraphs)


def _set(sheet: Sheet, paragraphs: Mapping[Markup, Markup], width: float) -> list[list[Line]]:
    """Each with its heading run in."""
    bold, regular = sheet.theme.type(SMALL, bold=True), sheet.theme.type(SMALL)
    return [sheet.setter.headed(f"{head}.", bold, text, regular, width - 2 * PAD) for head, text in paragraphs.items()]


def _in_two_columns(blocks: Sequence[Sequence[Line]]) -> list[list[Line]]:
    """Split between the two paragraphs where that makes the columns most even."""
    lines = [words for block in blocks for words in block]
    ends = [sum(map(len, blocks[:count])) for count in range(len(blocks), -1, -1)]
    end = min(ends, key=lambda end: max(end, len(lines) - end))
    return [lines[:end], lines[end:]]
