"""Stack the lines of a wall sheet, which differ in size."""

from collections.abc import Sequence

from chartgen.layout.geometry import Rect
from chartgen.layout.sheet import Item
from chartgen.layout.theme import MM_PER_PT
from chartgen.layout.typeset import Line

LARGE = 17.0  # pt; only limits are larger


def width_of(lines: Sequence[Line]) -> float:
    return max((words.width for words in lines), default=0)


def height_of(lines: Sequence[Line]) -> float:
    return sum(map(_leading, lines))


def stacked(lines: Sequence[Line], x: float, top: float, align: float = 0.0) -> list[Item]:
    """Place lines under each other, from `top` downward."""
    items: list[Item] = []
    for words in lines:
        top -= _leading(words)
        items.append(words.at(x, top + 0.26 * words.type.size * MM_PER_PT, align))
    return items


def centered(lines: Sequence[Line], cell: Rect) -> list[Item]:
    x, y = cell.center
    return stacked(lines, x, y + height_of(lines) / 2, align=0.5)


def _leading(words: Line) -> float:
    size = words.type.size
    return (1.2 if size < LARGE else 1.1) * size * MM_PER_PT
