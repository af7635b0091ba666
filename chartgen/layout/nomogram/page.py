"""Put a nomogram on its page.

The instructions and the stated accuracy depend on the shape, the room for the shape depends on them, and the shape
depends on the room. So the shape is designed for the likely room, and then stretched into the true one.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from chartgen.errors import warning_at
from chartgen.language import say
from chartgen.layout.geometry import Rect
from chartgen.layout.nomogram.accuracy import GOAL, Accuracy, judge, measure
from chartgen.layout.nomogram.design.choice import design
from chartgen.layout.nomogram.drawing.draw import draw_nomogram
from chartgen.layout.nomogram.drawing.instructions import Instructions, instructions_for
from chartgen.layout.nomogram.drawing.room import fitted_into_the_room, likely_box
from chartgen.layout.nomogram.geometry.shape import Shape
from chartgen.layout.nomogram.geometry.task import DesignTask
from chartgen.layout.sheet import Item, Sheet
from chartgen.markup import unmarked
from chartgen.scene.data import Scene
from chartgen.scene.nomogram.data import Nomogram

_COLUMN = 25.0  # mm for each scale, with lettering of the usual size
_WORDIEST_ACCURACY = Accuracy(
    0.0088, 8.8e-7, 8.8e-6, 8.8e-5, 8888
)  # holds the footer's room until the true one is known

Surround = Callable[[Sheet, Scene], tuple[list[Item], Rect]]
"""Lays out the title, steps and footer, and returns their items and the rectangle that they leave free."""


def nomogram_page(sheet: Sheet, scene: Scene, nomogram: Nomogram, surround: Surround) -> None:
    """Design, measure and draw a nomogram on the sheet. Raises InputError if it is inaccurate or has no room."""

    def surroundings(instructions: Instructions, accuracy: Accuracy) -> tuple[list[Item], Rect]:
        statement = accuracy.in_words(nomogram, sheet.say)
        sheet.caption = f"{scene.caption} {unmarked(statement)}".replace("\xa0", " ")
        footer = {sheet.say("accuracy"): statement, **scene.footer} if scene.footer else {}
        items, room = surround(sheet, replace(scene, footer=footer, steps=(*instructions.steps, *scene.steps)))
        return items, room.inset(0, 1, 0, 0)

    likely_instructions = instructions_for(nomogram, None, sheet.say)
    _, room = surroundings(likely_instructions, _WORDIEST_ACCURACY)
    # The large numbers of a wall chart give way where there are many scales. The copy draws on the same sheet.
    lettering = float(np.clip(room.width / _COLUMN / len(nomogram.scales), 1, sheet.theme.lettering))
    inner = replace(sheet, theme=replace(sheet.theme, lettering=lettering))
    designed = design(_task(inner, nomogram, room), nomogram.samples.not_monotonic)

    instructions = instructions_for(nomogram, designed, sheet.say)
    if instructions.steps != likely_instructions.steps:
        _, room = surroundings(instructions, _WORDIEST_ACCURACY)
    shape = fitted_into_the_room(inner, nomogram, designed, instructions, room)
    accuracy = measure(nomogram, shape, sheet.zoom)
    for message in [*judge(nomogram, designed, accuracy), *_warnings_of_a_block(nomogram, shape)]:
        sheet.warnings.append(warning_at(("scales",), message))

    draw_nomogram(inner, nomogram, shape, instructions, room)
    sheet.shape = shape
    items, _ = surroundings(instructions, accuracy)
    sheet.add(*items)


def _task(sheet: Sheet, nomogram: Nomogram, room: Rect) -> DesignTask:
    box = likely_box(sheet, nomogram, room)
    return DesignTask(
        nomogram.scales,
        nomogram.layings,
        nomogram.listed,
        samples=nomogram.samples.fitted,
        even=nomogram.samples.even,
        width=box.width,
        height=box.height,
        goal=GOAL / sheet.zoom,
        lettering=sheet.theme.lettering,
    )


def _warnings_of_a_block(nomogram: Nomogram, shape: Shape) -> list[str]:
    """Warn if three scales were asked for, but only a block of curves could be drawn."""
    if not (shape.blocks and shape.task.is_three_plain_scales):
        return []
    return [say("nomogram.block_instead", reason=nomogram.samples.not_monotonic or say("nomogram.too_wide"))]
