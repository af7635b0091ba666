"""Stretch a nomogram's shape into its room on the page, leaving margins for its numbers and titles."""

from chartgen.errors import InputError
from chartgen.language import say
from chartgen.layout.geometry import Rect
from chartgen.layout.nomogram.drawing import titles
from chartgen.layout.nomogram.drawing.columns import title_columns
from chartgen.layout.nomogram.drawing.instructions import Instructions
from chartgen.layout.nomogram.drawing.sides import ROOM_FOR_NUMBERS, spans_of
from chartgen.layout.nomogram.drawing.turning import LETTER_ROOM
from chartgen.layout.nomogram.geometry.shape import Shape
from chartgen.layout.sheet import Sheet
from chartgen.scene.nomogram.data import Nomogram

# In mm.
_ROOM_FOR_ZONES = 32.0
_BELOW = 5.0
_BELOW_A_BLOCK = 17.0  # for the numbers and the title of its axis
_BELOW_THE_TITLES = 6.0
_SMALLEST_BOX = 40.0


def likely_box(sheet: Sheet, nomogram: Nomogram, room: Rect) -> Rect:
    """Estimate what is left for the scales before their shape is known, with the titles sharing the width equally."""
    lettering = sheet.theme.lettering
    named = [scale for scale in nomogram.scales if not scale.is_turning_line]
    column = room.width / (len(named) + 0.7)
    above = max(titles.room_above(sheet, scale, column, remark="") for scale in named)
    beside = max(_margin(nomogram, number) for number in range(len(nomogram.scales))) * lettering
    return _large_enough(room.inset(beside, _BELOW, beside, above + _BELOW_THE_TITLES * lettering))


def fitted_into_the_room(
    sheet: Sheet, nomogram: Nomogram, shape: Shape, instructions: Instructions, room: Rect
) -> Shape:
    """Return the shape as it is to be drawn. Raises InputError if too little room is left for it.

    The width is fitted first, since that sets the columns of the titles, and so their heights.
    """
    lettering = sheet.theme.lettering
    spans = spans_of(shape)
    leftmost = min(spans, key=lambda place: spans[place].left).number
    rightmost = max(spans, key=lambda place: spans[place].right).number
    left = _margin(nomogram, leftmost, leftmost in shape.blocks) * lettering
    right = _margin(nomogram, rightmost, rightmost in shape.blocks) * lettering
    below = max(_BELOW, _room_below(shape, instructions) * lettering)
    box = _large_enough(room.inset(left, below, right, 0))

    columns = title_columns(_fitted(shape, box), instructions, room)
    heights = [
        titles.room_above(sheet, nomogram.scales[number], column.right - column.left, instructions.remarks[number])
        for number, column in columns.items()
        if not nomogram.scales[number].is_turning_line
    ]
    above = max(heights, default=8) + _BELOW_THE_TITLES * lettering
    return _fitted(shape, _large_enough(box.inset(0, 0, 0, above)))


def _margin(nomogram: Nomogram, number: int, is_on_a_block: bool = False) -> float:
    """Return the room that a scale needs beside it, if it is the outermost."""
    scale = nomogram.scales[number]
    has_zones = nomogram.zones and scale is nomogram.scales[-1]
    if has_zones and (scale.back or is_on_a_block):  # the zones then lie beyond the numbers
        return ROOM_FOR_NUMBERS + _ROOM_FOR_ZONES
    return max(ROOM_FOR_NUMBERS, 6 + 1.5 * scale.longest_label)


def _room_below(shape: Shape, instructions: Instructions) -> float:
    if shape.blocks:
        return _BELOW_A_BLOCK
    return LETTER_ROOM if instructions.letters else 0


def _fitted(shape: Shape, box: Rect) -> Shape:
    return shape.fitted_into(box.left, box.bottom, box.width, box.height)


def _large_enough(box: Rect) -> Rect:
    if min(box.width, box.height) < _SMALLEST_BOX:
        raise InputError(say("nomogram.no_room"))
    return box
