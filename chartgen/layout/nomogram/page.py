"""Put a nomogram on its page. Its steps and its stated accuracy depend on its shape, and the room depends on them."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from chartgen.errors import warning_at
from chartgen.language import say
from chartgen.layout.geometry import Rect
from chartgen.layout.nomogram.accuracy import GOAL, Accuracy, judge, measure
from chartgen.layout.nomogram.design.choice import design
from chartgen.layout.nomogram.drawing.draw import Drawing, likely_box
from chartgen.layout.nomogram.drawing.instructions import Instructions, instructions
from chartgen.layout.nomogram.geometry.task import DesignTask
from chartgen.layout.sheet import Item, Sheet
from chartgen.markup import unmarked
from chartgen.scene.data import Scene
from chartgen.scene.nomogram.data import Nomogram

_COLUMN = 25.0  # mm for each scale, with lettering of the usual size
_LONGEST = Accuracy(0.0088, 8.8e-7, 8.8e-6, 8.8e-5, 8888)  # in words, so it stands in until the true one is known

Surround = Callable[[Sheet, Scene], tuple[list[Item], Rect]]
"""Gives all that surrounds a plain rectangle of the page, and that rectangle."""


def nomogram_page(sheet: Sheet, scene: Scene, nomogram: Nomogram, surround: Surround) -> None:
    def around(told: Instructions, accuracy: Accuracy) -> tuple[list[Item], Rect]:
        stated = {sheet.say("accuracy"): accuracy.in_words(nomogram, sheet.say)}
        sheet.caption = f"{scene.caption} {unmarked(accuracy.in_words(nomogram, sheet.say))}".replace("\xa0", " ")
        footer = {**stated, **scene.footer} if scene.footer else {}
        items, room = surround(sheet, replace(scene, footer=footer, steps=(*told.steps, *scene.steps)))
        return items, room.inset(0, 1, 0, 0)

    likely = instructions(nomogram, None, sheet.say)
    room = around(likely, _LONGEST)[1]
    # The large numbers of a wall chart give way where there are many scales. The copy draws on the same sheet.
    lettering = float(np.clip(room.width / _COLUMN / len(nomogram.scales), 1, sheet.theme.lettering))
    inner = replace(sheet, theme=replace(sheet.theme, lettering=lettering))
    box, samples = likely_box(inner, nomogram, room), nomogram.samples
    task = DesignTask(
        nomogram.scales,
        nomogram.layings,
        nomogram.listed,
        samples.fitted,
        samples.even,
        box.width,
        box.height,
        GOAL / sheet.zoom,
        lettering,
    )
    shape = design(task, samples.not_monotonic)
    told = instructions(nomogram, shape, sheet.say)
    drawing = Drawing(inner, nomogram, shape, told, room if told == likely else around(told, _LONGEST)[1])
    accuracy = measure(nomogram, drawing.shape, sheet.zoom)
    sheet.warnings += [warning_at(("scales",), message) for message in judge(nomogram, shape, accuracy)]
    if shape.blocks and len(nomogram.scales) == 3 and not nomogram.layings[0].grid:
        reason = samples.not_monotonic or say("nomogram.too_wide")
        sheet.warnings.append(warning_at(("scales",), say("nomogram.block_instead", reason=reason)))
    drawing.draw()
    sheet.shape = drawing.shape
    sheet.add(*around(told, accuracy)[0])
