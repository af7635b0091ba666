"""The numbered steps that tell how to read a sheet, and the badges with their numbers on the sheet itself."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from chartgen.layout.geometry import Rect, circle
from chartgen.layout.marks import VERDICTS
from chartgen.layout.sheet import Block, Item, Label, Patch, Sheet
from chartgen.layout.theme import MM_PER_PT, WHITE, Type
from chartgen.layout.typeset import CAP_HEIGHT, Draft, Line, Text, shifted
from chartgen.scene.data import Step

_GAP = 5.0  # mm between steps
_NARROWEST = 6.0  # mm of a step's width for each point of its type
_AFTER_A_BADGE = 1  # mm, in a label
_LEADING = 1.27  # ems
_LESSER_SIZE = 0.86  # of a step's text, against its heading


class StepDraft(NamedTuple):
    """A step that is broken into lines, beside the room for its badge."""

    number: int
    size: float  # pt
    text: Draft

    def height(self, top: float = 0.0) -> float:
        return top - self._baselines(top)[-1] + 1

    def items(self, sheet: Sheet, left: float, top: float) -> list[Item]:
        radius = _badge_radius(self.size)
        items = _badge(sheet, self.number, left + radius, top - radius, self.size)
        for words, y in zip(self.text.set_lines(), self._baselines(top)[1:], strict=True):
            items.append(words.at(left + _indent(self.size), y))
        return items

    def _baselines(self, top: float) -> list[float]:
        """Return the baseline of each line, after that of a line that would stand above them."""
        baselines = [top + 0.2 * self.size * MM_PER_PT]
        for type_ in self.text.types:
            baselines.append(baselines[-1] - _LEADING * type_.size * MM_PER_PT)
        return baselines


def draft_step(sheet: Sheet, number: int, step: Step, width: float, size: float) -> StepDraft:
    theme = sheet.theme
    parts = [(step.heading, theme.type(size, bold=True))]
    parts += [(text, Type(size, VERDICTS[kind].ink, bold=True)) for kind, text in step.outcomes.items()]
    parts.append((step.text, theme.soft_type(_LESSER_SIZE * size)))
    parts.append((step.example, Type(_LESSER_SIZE * size, theme.accent, bold=True)))
    drafts = [sheet.setter.draft(text, type_, width - _indent(size)) for text, type_ in parts]
    return StepDraft(number, size, Draft.of_drafts(drafts))


def step_row(sheet: Sheet, steps: Sequence[Step], room: Rect, size: float) -> Block:
    """Set the steps side by side on the bottom of `room`, in several rows if they are many."""
    most_per_row = max(3, room.width // (_NARROWEST * size))
    row_count = max(1, math.ceil(len(steps) / most_per_row))
    per_row = max(1, math.ceil(len(steps) / row_count))
    pitch = (room.width + _GAP) / per_row
    drafts = [draft_step(sheet, number, step, pitch - _GAP, size) for number, step in enumerate(steps, start=1)]
    items: list[Item] = []
    top = room.bottom
    for first in reversed(range(0, len(steps), per_row)):  # from the bottom row up
        row = drafts[first : first + per_row]
        if items:
            top += _GAP / 3
        top += max(draft.height() for draft in row)
        row_items: list[Item] = []
        for column, draft in enumerate(row):
            row_items += draft.items(sheet, room.left + pitch * column, top)
        items = row_items + items
    return Block(items, room.bottom, top)


def with_room_for_badge(words: Line) -> Line:
    """Return a label's words with a blank at their start, which `draw_label` fills with a step's badge."""
    size = words.type.size
    radius, middle = _badge_radius(size), _badge_rise(size)
    width = words.width + 2 * radius + (_AFTER_A_BADGE if words.runs else 0)
    runs = shifted(words.runs, 2 * radius + _AFTER_A_BADGE)
    return replace(words, runs=runs, width=width, top=middle + radius, bottom=middle - radius)


def draw_label(sheet: Sheet, label: Label) -> None:
    """Draw a label's words, with its leader and its badge if it has them."""
    if label.leader is not None:
        sheet.stroke(sheet.theme.pen(0.35 * sheet.theme.lettering), label.leader)
        sheet.add(Patch([circle(label.leader[0], 0.28)], sheet.theme.ink))
    text = label.text
    if not label.step:
        sheet.add(text)
        return
    size = text.line.type.size
    radius = _badge_radius(size)
    sheet.add(*_badge(sheet, label.step, *text.point(radius, _badge_rise(size)), size))
    blank = 2 * radius + _AFTER_A_BADGE
    words = replace(text.line, runs=shifted(text.line.runs, -blank), width=max(text.line.width - blank, 0))
    sheet.add(Text(words, *text.point(blank, 0), text.angle))


def _badge(sheet: Sheet, number: int, x: float, y: float, size: float) -> list[Item]:
    digit = sheet.setter.line(str(number), Type(0.95 * size, WHITE, bold=True))
    return [Patch([circle((x, y), _badge_radius(size))], sheet.theme.accent), digit.at(x, y, align=0.5, middle=True)]


def _badge_radius(size: float) -> float:
    return 0.74 * size * MM_PER_PT


def _badge_rise(size: float) -> float:
    """Return the height of a badge's center above the baseline, which is the middle of the capitals."""
    return CAP_HEIGHT / 2 * size * MM_PER_PT


def _indent(size: float) -> float:
    return 2 * _badge_radius(size) + 2
