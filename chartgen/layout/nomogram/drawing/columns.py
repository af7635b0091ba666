"""Decide which scales have their titles above them, and share the page's width among those titles."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from chartgen.layout.geometry import Rect
from chartgen.layout.nomogram.drawing.instructions import Instructions
from chartgen.layout.nomogram.drawing.sides import spans_of
from chartgen.layout.nomogram.drawing.turning import TITLE_WIDTH
from chartgen.layout.nomogram.geometry.shape import Place, Shape
from chartgen.layout.nomogram.geometry.tracks import Track
from chartgen.physics.arrays import Floats

_PADDING = 1.0  # mm at each side of a column


class Column(NamedTuple):
    left: float
    right: float
    top: Floats  # the point above which the title belongs


def title_columns(shape: Shape, instructions: Instructions, room: Rect) -> dict[int, Column]:
    """Return the column of each title that stands above its scale, by the scale's number."""
    tops = _tops(shape, instructions, room)
    turning = shape.task.turning
    half_a_narrow_title = TITLE_WIDTH * shape.task.lettering / 2  # that of a turning line
    borders = [room.left]
    for left, right in pairwise(tops):
        left_x, right_x = tops[left][0], tops[right][0]
        if left in turning:
            borders.append(left_x + half_a_narrow_title)
        elif right in turning:
            borders.append(right_x - half_a_narrow_title)
        else:
            borders.append((left_x + right_x) / 2)
    borders.append(room.right)
    return {
        number: Column(borders[index] + _PADDING, borders[index + 1] - _PADDING, top)
        for index, (number, top) in enumerate(tops.items())
    }


def _tops(shape: Shape, instructions: Instructions, room: Rect) -> dict[int, Floats]:
    """Return the top of each scale that has its title above it, from left to right. A ladder has one, at its middle."""
    axes = [block.axis for block in shape.blocks.values()]
    spans = spans_of(shape)
    leftmost = min(span.left for span in spans.values())
    rightmost = max(span.right for span in spans.values())
    tops = {}
    for number, track in shape.tracks.items():
        if number in axes or Place(number) in instructions.letters:
            continue
        span = spans[Place(number)]
        is_inner = leftmost < span.left or span.right < rightmost
        if is_inner and _is_too_slanted(shape, number, room):
            continue
        near, far = _highest_point(track), _highest_point(shape.start_of(number))
        tops[number] = np.array([(near[0] + far[0]) / 2, max(near[1], far[1])])
    from_the_left = sorted(tops, key=lambda number: tops[number][0])
    return {number: tops[number] for number in from_the_left}


def _is_too_slanted(shape: Shape, number: int, room: Rect) -> bool:
    """Tell whether a title above this scale's top could be taken for that of another scale."""
    track = shape.tracks[number]
    width, height = np.ptp(track.outline(), axis=0)
    if width > 0.7 * height or width > 0.45 * room.width:
        return True
    top = _highest_point(track)
    others = [other.outline() for place, other in shape.lines.items() if place.number != number]
    ends_near_another = any(np.hypot(*(points - top).T).min() < 8 for points in others)
    return bool(width > 5 and ends_near_another)


def _highest_point(track: Track) -> Floats:
    points = track.outline()
    return np.asarray(points[points[:, 1].argmax()])
