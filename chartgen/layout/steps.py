"""The numbered steps that tell how to read a sheet, and their numbers on the sheet itself."""

from collections.abc import Sequence
from dataclasses import replace

from chartgen.layout.geometry import Rect, arc
from chartgen.layout.sheet import Item, Label, Patch, Sheet
from chartgen.layout.theme import MM_PER_PT, Type
from chartgen.layout.typeset import Line, Text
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


def step_row(sheet: Sheet, steps: Sequence[Step], room: Rect, size: float) -> tuple[list[Item], float]:
    """Side by side on the bottom of `room`. Returns their top too."""
    width = (room.width + _GAP) / max(len(steps), 1)
    cells = [
        replace(room, left=room.left + width * i, right=room.left + width * (i + 1) - _GAP) for i in range(len(steps))
    ]
    numbered = list(enumerate(zip(steps, cells, strict=True), 1))
    top = room.bottom + max((step_block(sheet, n, step, cell, size)[1] for n, (step, cell) in numbered), default=0)
    return [
        item for n, (step, cell) in numbered for item in step_block(sheet, n, step, replace(cell, top=top), size)[0]
    ], top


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
