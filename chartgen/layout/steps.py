"""The numbered steps that tell how to read a sheet, and their numbers on the sheet itself."""

from collections.abc import Sequence
from dataclasses import replace

from chartgen.layout.board import Board
from chartgen.layout.callouts import label_point
from chartgen.layout.geometry import Rect, arc
from chartgen.layout.sheet import Item, Label, Patch, Sheet
from chartgen.layout.theme import MM_PER_PT, Type
from chartgen.layout.typeset import Line, Text
from chartgen.markup import Markup
from chartgen.physics.arrays import Floats
from chartgen.scene.data import Step

_GAP = 5.0


def _radius(size: float) -> float:
    return 0.74 * size * MM_PER_PT


def badge(sheet: Sheet, number: int, x: float, y: float, size: float) -> list[Item]:
    digit = sheet.setter.line(str(number), Type(0.95 * size, "#ffffff", bold=True))
    return [Patch([arc((x, y), _radius(size), _radius(size))], sheet.theme.accent), digit.at(x, y, 0.5, middle=True)]


def step_block(sheet: Sheet, number: int, step: Step, cell: Rect, size: float) -> tuple[list[Item], float]:
    """Hangs from the top of `cell`. Returns the items, and the height that they take."""
    theme, indent = sheet.theme, 2 * _radius(size) + 2
    parts = (
        (step.heading, theme.type(size, bold=True)),
        (step.text, theme.soft_type(0.86 * size)),
        (step.example, Type(0.86 * size, theme.accent, bold=True)),
    )
    items = badge(sheet, number, cell.left + _radius(size), cell.top - _radius(size), size)
    y = cell.top + 0.2 * size * MM_PER_PT
    for words in (line for text, type_ in parts for line in sheet.setter.paragraph(text, type_, cell.width - indent)):
        y -= 1.27 * words.type.size * MM_PER_PT
        items.append(words.at(cell.left + indent, y))
    return items, cell.top - y + 1


def draw_step_row(sheet: Sheet, steps: Sequence[Step], room: Rect) -> float:
    """Side by side on the bottom of `room`. Returns their top."""
    width = (room.width + _GAP) / len(steps)
    cells = [
        replace(room, left=room.left + width * i, right=room.left + width * (i + 1) - _GAP) for i in range(len(steps))
    ]
    top = room.bottom + max(step_block(sheet, 0, step, cell, 8.5)[1] for step, cell in zip(steps, cells, strict=True))
    for number, (step, cell) in enumerate(zip(steps, cells, strict=True), 1):
        sheet.add(*step_block(sheet, number, step, replace(cell, top=top), 8.5)[0])
    return top


def with_room_for_badge(words: Line) -> Line:
    radius = _radius(words.type.size)
    runs = tuple(replace(run, x=run.x + 2 * radius + 1) for run in words.runs)
    middle = 0.33 * words.type.size * MM_PER_PT
    return replace(words, runs=runs, width=words.width + 2 * radius + 1, top=middle + radius, bottom=middle - radius)


def draw_with_badge(sheet: Sheet, number: int, text: Text) -> None:
    """`text` has room for the badge at its start."""
    size = text.line.type.size
    indent = 2 * _radius(size) + 1
    words = replace(text.line, runs=tuple(replace(run, x=run.x - indent) for run in text.line.runs))
    sheet.add(*badge(sheet, number, *text.point(_radius(size), 0.33 * size * MM_PER_PT), size))
    sheet.add(Text(replace(words, width=words.width - indent), *text.point(indent, 0), text.angle))


def label_step(sheet: Sheet, board: Board, number: int, words: Markup, point: Floats) -> Label | None:
    type_ = Type(8.5 * sheet.theme.lettering, sheet.theme.accent, bold=True)
    label = label_point(board, with_room_for_badge(sheet.setter.line(words, type_)), point, 0.8)
    if label:
        draw_with_badge(sheet, number, label.text)
    if label and label.leader is not None:
        sheet.stroke(replace(sheet.theme.pen(0.35), color=sheet.theme.accent), label.leader)
    return label
