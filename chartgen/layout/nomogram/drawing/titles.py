"""Set and place the titles of a nomogram's scales."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from chartgen.layout.geometry import grown, make_boxes, overlaps
from chartgen.layout.labels.board import NOBODY, Board
from chartgen.layout.nomogram.drawing.columns import Column
from chartgen.layout.nomogram.drawing.scales import DrawnScale
from chartgen.layout.nomogram.drawing.sides import BELOW, LEFT
from chartgen.layout.sheet import Sheet
from chartgen.layout.theme import MM_PER_PT, Type
from chartgen.layout.typeset import Line, boxes_of
from chartgen.markup import Markup, plain, unmarked
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import NomogramScale

_SIZES = (9.5, 8.5, 7.5, 6.5)  # pt, tried in turn
_HEADING_SIZE = 8  # pt, of the unit above each side of a scale that has two
_LEADING = 1.3  # of the type size
_BATCH = 40  # places for a title that are tested at a time
# In mm.
FREE_TITLE_WIDTH = 45.0  # of a title that has no column
_HEADING_HEIGHT = 4.4
_SIDE_BY_SIDE_WIDTH = 26.0  # that each of two variables on one scale needs for a title of its own
_CLEAR_OF_OTHERS = 10.0  # between a title's side of its scale and another scale

_UPWARD = np.outer(np.arange(60.0), (0, 1))  # (60, 2): the shifts by which a title may rise to find room
_SIDEWAYS = np.array([0, -0.3, 0.3, -0.6, 0.6])  # its shifts sideways, as shares of half its width
_ALONG = np.array([0, 0.15, -0.15, 0.3, -0.3])  # the shifts of a title beside its scale, as shares of the scale


def title_lines(sheet: Sheet, scale: NomogramScale, width: float, color: str, remark: Markup = "") -> list[Line]:
    """Set a scale's title, symbol, unit and remark as lines of at most this width."""
    setter, lettering = sheet.setter, sheet.theme.lettering
    size = _title_size(sheet, scale.title, width, color)
    bold = Type(size, color, bold=True)
    small = Type(max(size - lettering, _SIZES[-1] * lettering), color)

    details = []
    if unmarked(scale.symbol) != unmarked(scale.title):
        is_too_wide = setter.line(scale.symbol, small).width > width
        details.append(scale.bare_symbol if is_too_wide else scale.symbol)
    has_two_units = scale.back and not scale.has_a_variable_on_its_back  # those stand above the numbers instead
    if scale.unit_name and not has_two_units:
        details.append(_in_parentheses(scale.unit_name))

    lines = [*setter.paragraph(scale.title, bold, width)]
    lines += setter.paragraph("  ".join(detail for detail in details if detail), small, width)
    if scale.back and scale.has_a_variable_on_its_back:
        lines += setter.paragraph(scale.back.title, bold, width)
        if scale.back.unit.label:
            lines += setter.paragraph(_in_parentheses(plain(scale.back.unit.label)), small, width)
    lines += setter.paragraph(remark, sheet.theme.soft_type(small.size), width)
    return lines


def _title_size(sheet: Sheet, title: Markup, width: float, color: str) -> float:
    """Return the largest type size at which no word of a title is wider than its column."""
    lettering = sheet.theme.lettering
    one_point = Type(lettering, color, bold=True)
    widest = max((sheet.setter.line(word, one_point).width for word in unmarked(title).split()), default=0)
    return lettering * next((size for size in _SIZES if size * widest <= width), _SIZES[-1])


def _in_parentheses(unit: Markup) -> Markup:
    return f"({unit})".replace(" ", "\xa0")


def _height_of(lines: Sequence[Line]) -> float:
    return sum(_LEADING * words.type.size * MM_PER_PT for words in lines)


def _half_size(lines: Sequence[Line]) -> Floats:
    return np.array([max(words.width for words in lines) / 2, _height_of(lines) / 2])


def room_above(sheet: Sheet, scale: NomogramScale, width: float, remark: Markup) -> float:
    """Return the height that a scale's title needs in a column of this width."""
    headings = _HEADING_HEIGHT * sheet.theme.lettering if scale.back else 0
    return _height_of(title_lines(sheet, scale, width, "", remark)) + headings


def draw_above(board: Board, drawn: DrawnScale, column: Column, remark: Markup) -> None:
    """Draw a scale's title in its column, as close above the scale as there is room."""
    sheet, lettering = drawn.sheet, drawn.lettering
    x = column.top[0]
    y = _above_the_numbers(board, column.top, lettering)
    width_of_a_side = min(x - column.left, column.right - x, FREE_TITLE_WIDTH * lettering) - 2
    if drawn.scale.has_a_variable_on_its_back and width_of_a_side > _SIDE_BY_SIDE_WIDTH * lettering:
        _draw_side_by_side(board, drawn, x, y, width_of_a_side, remark)
        return
    if drawn.scale.back:
        y = _draw_headings(board, drawn, y)
    lines = title_lines(sheet, drawn.scale, column.right - column.left, drawn.color, remark)
    half_width, half_height = _half_size(lines)
    xs = np.minimum(np.maximum(x + half_width * _SIDEWAYS, column.left + half_width), column.right - half_width)
    lowest = np.column_stack([xs, np.full(xs.size, y + half_height - 0.8)])
    _draw_at_the_first_free(sheet, board, lines, (lowest + _UPWARD[:, None]).reshape(-1, 2), gap=0.6)


def _above_the_numbers(board: Board, top: Floats, lettering: float) -> float:
    """Return a y that is clear of a scale's top and of the numbers near it."""
    near = board.taken[np.abs(board.taken[:, :2] - top).max(axis=1) < 12 * lettering]
    upper_edges = near[:, 1] + near[:, 3]
    return float(upper_edges.max(initial=top[1] + lettering) + 2.2 * lettering)


def _draw_side_by_side(board: Board, drawn: DrawnScale, x: float, y: float, width: float, remark: Markup) -> None:
    """Give each of the two variables on a scale a title of its own, above its side."""
    back = drawn.scale.back
    assert back
    front_alone = replace(drawn.scale, back=None)
    back_alone = replace(front_alone, title=back.title, symbol="", unit_name=plain(back.unit.label))
    both_titles = (
        title_lines(drawn.sheet, front_alone, width, drawn.color, remark),
        title_lines(drawn.sheet, back_alone, width, drawn.color),
    )
    for side, lines in zip(drawn.sides, both_titles, strict=True):
        half_width, half_height = _half_size(lines)
        lowest = np.array([x + side.direction * (half_width + 3), y + half_height])
        _draw_at_the_first_free(drawn.sheet, board, lines, lowest + _UPWARD, gap=0.1)


def _draw_headings(board: Board, drawn: DrawnScale, y: float) -> float:
    """Draw the unit of each side above its numbers, at y or a little higher. Returns the y above them."""
    sheet = drawn.sheet
    type_ = Type(_HEADING_SIZE * drawn.lettering, drawn.color, bold=True)
    for rise in range(12):
        texts = []
        for side in drawn.sides:
            alignment = 1 if side.direction == LEFT else 0
            texts.append(
                sheet.setter.line(side.heading, type_).at(drawn.top[0] + 1.5 * side.direction, y + rise, alignment)
            )
        if not overlaps(grown(boxes_of(texts), 0.6), board.taken).any():
            break
    sheet.add(*texts)
    board.take(boxes_of(texts))
    return y + rise + _HEADING_HEIGHT * drawn.lettering


def draw_beside(board: Board, drawn: DrawnScale, remark: Markup) -> None:
    """Draw a title near the middle of a slanted or level scale, as close to the scale as its numbers allow."""
    sheet, lettering, ends = drawn.sheet, drawn.lettering, drawn.scale.ends
    lines = title_lines(sheet, drawn.scale, FREE_TITLE_WIDTH * lettering, drawn.color, remark)
    if drawn.scale.back:
        units = " | ".join(side.heading for side in sorted(drawn.sides, key=lambda side: side.direction))
        lines.append(sheet.setter.line(units, Type(_HEADING_SIZE * lettering, drawn.color, bold=True)))
    s = np.clip(drawn.middle + np.ptp(ends) * _ALONG, *ends)
    points = drawn.track.points(s)
    is_level = np.ptp(drawn.path[:, 1]) < 1e-6
    if is_level and drawn.front.direction == BELOW:
        normals = drawn.normals(s, BELOW)
        draw_near(sheet, board, lines, points + 5 * lettering * normals, normals)
        return
    directions = _sides_for_a_title(board, drawn)
    normals = np.concatenate([drawn.normals(s, direction) for direction in directions])
    draw_near(sheet, board, lines, np.tile(points, (len(directions), 1)), normals)


def _sides_for_a_title(board: Board, drawn: DrawnScale) -> list[int]:
    """Prefer the side without the numbers, unless a title there would be as near to another scale."""
    with_numbers = drawn.front.direction
    probe = drawn.track.points(drawn.middle) + _CLEAR_OF_OTHERS * drawn.normals(drawn.middle, -with_numbers)
    if board.gaps(probe, NOBODY, _CLEAR_OF_OTHERS)[0] < 0.8 * _CLEAR_OF_OTHERS:
        return [with_numbers]
    return [-with_numbers, with_numbers]


def draw_near(sheet: Sheet, board: Board, lines: Sequence[Line], anchors: Floats, directions: Floats) -> None:
    """Draw lines of text out from one of the anchors (n, 2), along its unit vector. Earlier anchors are preferred."""
    distances = np.arange(2.0, 40.0)[:, None]
    center_to_edge = np.abs(directions) @ _half_size(lines)
    centers = anchors + directions * (center_to_edge + distances)[..., None]  # (distances, anchors, 2)
    costs = distances + 1.5 * np.arange(len(anchors))
    order = np.argsort(costs.ravel(), kind="stable")
    _draw_at_the_first_free(sheet, board, lines, centers.reshape(-1, 2)[order], gap=1.5)


def _draw_at_the_first_free(sheet: Sheet, board: Board, lines: Sequence[Line], centers: Floats, gap: float) -> None:
    """Draw lines of text around the first of the centers that has room, or else around the very first."""
    half_width, half_height = _half_size(lines)
    boxes = make_boxes(centers, half_width, half_height)
    chosen = 0
    # One of the first few is usually free, and a wide box is costly to test.
    for start in range(0, len(boxes), _BATCH):
        batch = boxes[start : start + _BATCH]
        is_free = board.is_free(batch, gap, gap)
        clearances, _ = board.clearance(batch[is_free], NOBODY, 1.5)
        is_free[is_free] = clearances >= 1.0
        if is_free.any():
            chosen = start + int(is_free.argmax())
            break
    board.take(boxes[chosen])
    x, y = centers[chosen] + (0, half_height)
    for words in lines:
        y -= _LEADING * words.type.size * MM_PER_PT
        sheet.add(words.at(x, y + 0.3 * words.type.size * MM_PER_PT, 0.5))
