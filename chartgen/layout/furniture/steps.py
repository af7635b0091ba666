"""The numbered steps that tell how to read a sheet, and their numbers on the sheet itself."""

import math
from collections.abc import Sequence
from dataclasses import replace

from chartgen.layout.geometry import Rect, arc
from chartgen.layout.marks import VERDICTS
from chartgen.layout.sheet import Item, Label, Patch, Sheet
from chartgen.layout.theme import MM_PER_PT, Type
from chartgen.layout.typeset import Line, Text
from chartgen.scene.data import Step

_GAP = 5.0
_NARROWEST = 6.0  # mm of a step's width for each point of its type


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
        *((text, Type(size, VERDICTS[kind][1], bold=True)) for kind, text in step.outcomes.items()),
        (step.text, theme.soft_type(0.86 * size)),
        (step.example, Type(0.86 * size, theme.accent, bold=True)),
    )
    items = badge(sheet, number, cell.left + _radius(size), cell.top - _radius(size), size)
    y = cell.top + 0.2 * size * MM_PER_PT
    for words in (line for text, type_ in parts for line in sheet.setter.paragraph(text, type_, cell.width - indent)):
        y -= 1.27 * words.type.size * MM_PER_PT
        items.append(words.at(cell.left + indent, y))
    return items, cell.top - y + 1


def step_row(sheet: Sheet, steps: Sequence[Step], room: Rect, size: float) -> tuple[list[Item], float]:
    """Side by side on the bottom of `room`, in several rows if they are many. Returns their top too."""
    rows = max(1, math.ceil(len(steps) / max(3, room.width // (_NARROWEST * size))))
    columns = max(1, math.ceil(len(steps) / rows))
    width, items, top = (room.width + _GAP) / columns, list[Item](), room.bottom
    for first in reversed(range(0, len(steps), columns)):
        top += _GAP / 3 if items else 0
        row = [
            (first + column + 1, step, Rect(room.left + width * column, 0, room.left + width * (column + 1) - _GAP, 0))
            for column, step in enumerate(steps[first : first + columns])
        ]
        top += max(step_block(sheet, number, step, cell, size)[1] for number, step, cell in row)
        blocks = (step_block(sheet, number, step, replace(cell, top=top), size)[0] for number, step, cell in row)
        items = [*(item for block in blocks for item in block), *items]
    return items, top


def with_room_for_badge(words: Line) -> Line:
    radius = _radius(words.type.size)
    runs = tuple(replace(run, x=run.x + 2 * radius + 1) for run in words.runs)
    middle = 0.33 * words.type.size * MM_PER_PT
    return replace(
        words, runs=runs, width=words.width + 2 * radius + bool(words.runs), top=middle + radius, bottom=middle - radius
    )


def draw_label(sheet: Sheet, label: Label) -> None:
    if label.leader is not None:
        sheet.stroke(sheet.theme.pen(0.35 * sheet.theme.lettering), label.leader)
        sheet.add(Patch([arc(label.leader[0], 0.28, 0.28)], sheet.theme.ink))
    text, size = label.text, label.text.line.type.size
    if label.step:
        indent = 2 * _radius(size) + 1
        runs = tuple(replace(run, x=run.x - indent) for run in text.line.runs)
        sheet.add(*badge(sheet, label.step, *text.point(_radius(size), 0.33 * size * MM_PER_PT), size))
        text = Text(
            replace(text.line, runs=runs, width=max(text.line.width - indent, 0)), *text.point(indent, 0), text.angle
        )
    sheet.add(text)
