"""The titles of a nomogram's scales."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from chartgen.layout.geometry import grown, make_boxes, overlaps
from chartgen.layout.labels.board import NOBODY, Board
from chartgen.layout.nomogram.drawing.scales import DrawnScale
from chartgen.layout.sheet import Sheet
from chartgen.layout.theme import MM_PER_PT, Type
from chartgen.layout.typeset import Line, boxes_of
from chartgen.markup import Markup, plain, unmarked
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import NomogramScale, Pair

_SIZES = (9.5, 8.5, 7.5, 6.5)
_HEADINGS = 4.4  # the height of the units above a scale with two sides
_SIDE_BY_SIDE = 26.0  # the width that each of two variables on one scale needs for a title of its own
_UPWARD = np.outer(np.arange(60.0), (0, 1))
_SIDEWAYS = np.array([0, -0.3, 0.3, -0.6, 0.6])  # of half a title's width
_CLEAR = 10.0
BESIDE = 45.0  # the width of a title that has no column


def title_lines(sheet: Sheet, scale: NomogramScale, width: float, color: str, remark: Markup = "") -> list[Line]:
    """In smaller type where a word is wider than the column."""
    grow, back, setter = sheet.theme.lettering, scale.back, sheet.setter
    unit = f"({scale.unit_name})".replace(" ", "\xa0") if scale.unit_name and (not back or back.title) else ""
    symbol = "" if unmarked(scale.symbol) == unmarked(scale.title) else scale.symbol
    widest = max(
        setter.line(word, Type(grow, color, bold=True)).width for word in unmarked(scale.title).split() or [""]
    )
    size = grow * next((size for size in _SIZES if size * widest <= width), _SIZES[-1])
    heading, text = Type(size, color, bold=True), Type(max(size - grow, 6.5 * grow), color)
    if setter.line(symbol, text).width > width:
        symbol = symbol.partition("\xa0")[0]  # without its definition
    lines = [*setter.paragraph(scale.title, heading, width)]
    lines += setter.paragraph("  ".join(filter(None, [symbol, unit])), text, width)
    if back and back.title:
        lines += setter.paragraph(back.title, heading, width)
        if back.unit.label:
            lines += setter.paragraph(f"({plain(back.unit.label)})".replace(" ", "\xa0"), text, width)
    return [*lines, *setter.paragraph(remark, sheet.theme.soft_type(text.size), width)]


def height_of(lines: Sequence[Line]) -> float:
    return sum(1.3 * words.type.size * MM_PER_PT for words in lines)


def room_above(sheet: Sheet, scale: NomogramScale, width: float, remark: Markup) -> float:
    headings = _HEADINGS * sheet.theme.lettering if scale.back else 0
    return height_of(title_lines(sheet, scale, width, "", remark)) + headings


def draw_above(board: Board, drawn: DrawnScale, column: Pair, remark: Markup, top: Floats) -> None:
    """Above a point at the scale's top, and between the column's left and right."""
    sheet, grow, (x, y) = drawn.sheet, drawn.grow, top
    near = board.taken[np.abs(board.taken[:, :2] - top).max(axis=1) < 12 * grow]
    y = (near[:, 1] + near[:, 3]).max(initial=y + grow) + 2.2 * grow
    back, half_width = drawn.scale.back, min(x - column[0], column[1] - x, BESIDE * grow) - 2
    if back and back.title and half_width > _SIDE_BY_SIDE * grow:
        front = replace(drawn.scale, back=None)
        other = replace(front, title=back.title, symbol="", unit_name=plain(back.unit.label))
        for side, scale in zip(drawn.sides, (front, other), strict=True):
            lines = title_lines(sheet, scale, half_width, drawn.color, remark if scale is front else "")
            beside = side.direction * (max(words.width for words in lines) / 2 + 3)
            _draw_at_the_first_free(sheet, board, lines, np.add((x + beside, y + height_of(lines) / 2), _UPWARD), 0.1)
        return
    if len(drawn.sides) > 1:
        type_ = Type(8 * grow, drawn.color, bold=True)
        pair = [(sheet.setter.line(side.heading, type_), side.direction) for side in drawn.sides]
        for rise in _UPWARD[:12, 1]:
            texts = [words.at(drawn.top[0] + 1.5 * way, y + rise, way < 0) for words, way in pair]
            if not overlaps(grown(boxes_of(texts), 0.6), board.taken).any():
                break
        sheet.add(*texts)
        board.take(boxes_of(texts))
        y += rise
        y += _HEADINGS * grow
    lines = title_lines(sheet, drawn.scale, column[1] - column[0], drawn.color, remark)
    half = np.array([max(words.width for words in lines), height_of(lines)]) / 2
    xs = np.minimum(np.maximum(x + half[0] * _SIDEWAYS, column[0] + half[0]), column[1] - half[0])
    centers = np.column_stack([xs, np.full(xs.size, y + half[1] - 0.8)]) + _UPWARD[:, None]
    _draw_at_the_first_free(sheet, board, lines, centers.reshape(-1, 2), 0.6)


def draw_beside(board: Board, drawn: DrawnScale, remark: Markup) -> None:
    """Near the middle of a slanted or level scale, as close to it as its numbers allow."""
    lines = title_lines(drawn.sheet, drawn.scale, BESIDE * drawn.grow, drawn.color, remark)
    if len(drawn.sides) > 1:
        units = " | ".join(side.heading for side in sorted(drawn.sides, key=lambda side: side.direction))
        lines.append(drawn.sheet.setter.line(units, Type(8 * drawn.grow, drawn.color, bold=True)))
    is_level = np.ptp(drawn.path[:, 1]) < 1e-6 and drawn.sides[0].direction > 0
    ways = [1] if is_level else [-drawn.sides[0].direction, drawn.sides[0].direction]
    probe = drawn.track.points(drawn.middle) + _CLEAR * drawn.normals(drawn.middle, ways[0])
    if not is_level and board.gaps(probe, NOBODY, _CLEAR)[0] < 0.8 * _CLEAR:
        ways = ways[1:]  # on that side it would be as near to another scale
    spots = np.clip(drawn.middle + np.ptp(drawn.scale.ends) * np.array([0, 0.15, -0.15, 0.3, -0.3]), *drawn.scale.ends)
    normals = np.concatenate([drawn.normals(spots, way) for way in ways])
    anchors = np.tile(drawn.track.points(spots), (len(ways), 1)) + (5 * drawn.grow * normals if is_level else 0)
    draw_near(drawn.sheet, board, lines, anchors, normals)


def draw_near(sheet: Sheet, board: Board, lines: Sequence[Line], anchors: Floats, ways: Floats) -> None:
    """Out from one of the anchors, each along its own way. The earlier ones are preferred."""
    half = np.array([max(words.width for words in lines), height_of(lines)]) / 2
    distances = np.arange(2.0, 40.0)
    centers = anchors + ways * ((np.abs(ways) @ half) + distances[:, None])[..., None]
    order = np.argsort((distances[:, None] + 1.5 * np.arange(len(anchors))).ravel(), kind="stable")
    _draw_at_the_first_free(sheet, board, lines, centers.reshape(-1, 2)[order], 1.5)


def _draw_at_the_first_free(sheet: Sheet, board: Board, lines: Sequence[Line], centers: Floats, gap: float) -> None:
    height = height_of(lines)
    boxes = make_boxes(centers, max(words.width for words in lines) / 2, height / 2)
    is_free = board.is_free(boxes, gap, gap)
    is_free[is_free] = board.clearance(boxes[is_free], NOBODY, 1.5)[0] >= 1.0
    board.take(boxes[is_free.argmax()])
    x, y = centers[is_free.argmax()] + (0, height / 2)
    for words in lines:
        y -= 1.3 * words.type.size * MM_PER_PT
        sheet.add(words.at(x, y + 0.3 * words.type.size * MM_PER_PT, 0.5))
