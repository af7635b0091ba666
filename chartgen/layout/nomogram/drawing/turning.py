"""Draw a nomogram's turning lines, and the guide lines of its ladders."""

import numpy as np

from chartgen.layout.geometry import arc, cut_out, grown, line, make_boxes
from chartgen.layout.labels.board import Board
from chartgen.layout.nomogram.drawing.scales import DrawnScale
from chartgen.layout.nomogram.geometry.tracks import Track
from chartgen.layout.sheet import ScaleTick, Sheet, Stroke
from chartgen.layout.theme import MM_PER_PT, Pen
from chartgen.physics.arrays import Floats

TITLE_WIDTH = 13.0
LETTER_ROOM = 6.0  # below a line that has a letter
_OVERRUN = 2.0
_RUNG_STEP, _CLOSEST_RUNGS = 3.5, 0.7  # mm


def turning_path(track: Track) -> Floats:
    """From its bottom to its top."""
    x, heights = track.outline().T
    return line((x[0], heights.min() - _OVERRUN), (x[0], heights.max() + _OVERRUN))


def draw_turning_line(sheet: Sheet, board: Board, path: Floats, letter: str, marks: Floats | None) -> None:
    """With its letter at the start of its path, or with a title above if it is the only one.

    `marks` are the ends of its guide lines, if it has any.
    """
    grow, name = sheet.theme.lettering, f"turning_line {letter}".strip()
    sheet.add(Stroke([path], sheet.theme.pen(0.6 * grow), name.replace("_", "-").replace(" ", "-")))
    sheet.ticks += [ScaleTick(name, number, *point) for number, point in enumerate(path if marks is None else marks)]
    if letter:
        radius = 2.1 * grow
        center = path[0] + (0, np.copysign(radius, path[0, 1] - path[1, 1]))
        sheet.stroke(sheet.theme.pen(0.5 * grow), arc(center, radius, radius))
        words = sheet.setter.line(letter, sheet.theme.type(8.5 * grow, bold=True))
        sheet.add(words.at(center[0], center[1], 0.5, middle=True))
        board.take(make_boxes(center[None], radius, radius))
        return
    type_, y = sheet.theme.soft_type(7.5 * grow), path[1, 1] + 2
    for words in reversed(sheet.setter.paragraph(sheet.say("turning_line"), type_, TITLE_WIDTH * grow - 1)):
        sheet.add(text := words.at(path[1, 0], y, 0.5))
        board.take(text.box)
        y += 1.2 * type_.size * MM_PER_PT


def rungs_between(near: Track, far: Track, grow: float) -> Floats:
    """The s of guide lines that are about evenly apart, but never crowd on either side."""
    s = np.linspace(*near.ends, 2001)
    gaps = np.abs(np.diff([near.points(s)[:, 1], far.points(s)[:, 1]]))
    widest, narrowest = gaps.max(axis=0) / (_RUNG_STEP * grow), gaps.min(axis=0) / (_CLOSEST_RUNGS * grow)
    count = np.append(0, np.cumsum(np.clip(narrowest, widest / 3, widest)))
    return np.interp(np.linspace(0, count[-1], int(count[-1]) + 2), count, s)


def rungs_of_a_scale(near: DrawnScale, far: DrawnScale) -> Floats:
    """The s of round values, the roundest first, as many as have room on both sides."""
    marks = sorted((*near.sides[0].marks, *far.sides[0].marks), key=lambda mark: (mark.rank is None, -mark.size))
    low, high = near.scale.range
    s = near.scale.stretch.coordinate([mark.value for mark in marks if low <= mark.value <= high])
    heights, kept = np.array([near.track.points(s)[:, 1], far.track.points(s)[:, 1]]), [0]
    for index in range(1, s.size):
        gaps = np.abs(heights[:, kept] - heights[:, [index]]) / near.grow
        if gaps.min() >= _CLOSEST_RUNGS and gaps.max(axis=0).min() >= _RUNG_STEP / 2:
            kept.append(index)
    return np.sort(s[kept])


def draw_rungs(sheet: Sheet, board: Board, near: Track, far: Track, s: Floats) -> None:
    """Every fifth is heavier, which helps the eye to stay in its lane."""
    rungs, grow = np.stack([near.points(s), far.points(s)], axis=1), sheet.theme.lettering
    is_heavy = np.arange(s.size) % 5 == 0
    for chosen, width in ((~is_heavy, 0.25), (is_heavy, 0.55)):
        sheet.stroke(Pen(width * grow, sheet.theme.soft_ink), *cut_out(list(rungs[chosen]), grown(board.taken, 0.3)))
