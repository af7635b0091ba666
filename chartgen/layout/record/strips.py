"""The strips that a record is stacked from, and the look that they share."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise

from chartgen.layout.geometry import Rect
from chartgen.layout.sheet import Sheet
from chartgen.layout.theme import MM_PER_PT, THEMES
from chartgen.layout.typeset import Line

_PRINT = THEMES["print"]
THEME = replace(_PRINT, palette=(*_PRINT.palette, "#5f6770", _PRINT.soft_ink), thin_curve=0.7, key_curve=1.3)
GAP = 3.5  # mm between the parts of a record
PAD = 1.8  # mm


@dataclass(frozen=True)
class Strip:
    """Something as wide as the page, which is never split between pages. Without `draw` it is blank."""

    height: float
    draw: Callable[[Sheet, Rect], None] | None = None
    head: "Strip | None" = None  # is repeated above this strip at the top of a page


def text_strip(lines: Sequence[Line], gap_below: float = 0.0) -> Strip:
    return Strip(height_of(lines) + gap_below, lambda sheet, box: write(sheet, lines, box.left, box.top))


def height_of(lines: Sequence[Line]) -> float:
    return sum(map(_leading, lines))


def write(sheet: Sheet, lines: Sequence[Line], x: float, top: float, align: float = 0.0) -> None:
    """Place lines under each other, from `top` downward."""
    for words in lines:
        sheet.add(words.at(x, top - 0.75 * _leading(words), align))
        top -= _leading(words)


def side_by_side(box: Rect, widths: Sequence[float]) -> list[Rect]:
    """Divide a box into cells of these widths."""
    offsets = accumulate(widths, initial=0.0)
    return [replace(box, left=box.left + start, right=box.left + end) for start, end in pairwise(offsets)]


def _leading(words: Line) -> float:
    return 1.28 * words.type.size * MM_PER_PT
