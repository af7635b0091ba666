"""Draw a nomogram's turning lines, and the guide lines of its ladders."""

import numpy as np

from chartgen.layout.geometry import arc, cut_out, grown, line, make_boxes
from chartgen.layout.labels.board import Board
from chartgen.layout.nomogram.drawing.scales import DrawnScale
from chartgen.layout.nomogram.geometry.tracks import Track
from chartgen.layout.sheet import ScaleTick, Sheet, Stroke
from chartgen.layout.theme import MM_PER_PT, Pen
from chartgen.physics.arrays import Floats

# In mm.
TITLE_WIDTH = 13.0
LETTER_ROOM = 8.0  # below a line that has a letter
_LETTER_RADIUS = 2.1
_OVERRUN = 2.0  # of a turning line, at each end
_GUIDE_STEP = 3.5  # the usual gap between guide lines, on the side where they are farther apart
_CLOSEST_GUIDES = 0.7


def turning_path(track: Track) -> Floats:
    """Return the two ends of a turning line as it is drawn, the bottom first."""
    xs, heights = track.outline().T
    return line((xs[0], heights.min() - _OVERRUN), (xs[0], heights.max() + _OVERRUN))


def draw_turning_line(sheet: Sheet, board: Board, path: Floats, letter: str, guide_ends: Floats | None) -> None:
    """Draw a turning line, with its letter at the start of its path. One that has no letter gets a title above it."""
    name = f"turning_line {letter}".strip()
    sheet.add(Stroke([path], sheet.theme.pen(0.6 * sheet.theme.lettering), f"turning-line-{letter}".rstrip("-")))
    for index, (x, y) in enumerate(path if guide_ends is None else guide_ends):
        sheet.ticks.append(ScaleTick(name, index, x, y))
    if letter:
        _draw_letter(sheet, board, path, letter)
    else:
        _draw_title(sheet, board, top=path[1])


def _draw_letter(sheet: Sheet, board: Board, path: Floats, letter: str) -> None:
    lettering = sheet.theme.lettering
    start, end = path
    radius = _LETTER_RADIUS * lettering
    center = np.add(start, (0, np.copysign(radius, start[1] - end[1])))
    sheet.stroke(sheet.theme.pen(0.5 * lettering), arc(center, radius, radius))
    words = sheet.setter.line(letter, sheet.theme.type(8.5 * lettering, bold=True))
    sheet.add(words.at(center[0], center[1], 0.5, middle=True))
    board.take(make_boxes(center[None], radius, radius))


def _draw_title(sheet: Sheet, board: Board, top: Floats) -> None:
    lettering = sheet.theme.lettering
    type_ = sheet.theme.soft_type(7.5 * lettering)
    x, y = top[0], top[1] + 2
    for words in reversed(sheet.setter.paragraph(sheet.say("turning_line"), type_, TITLE_WIDTH * lettering - 1)):
        text = words.at(x, y, 0.5)
        sheet.add(text)
        board.take(text.box)
        y += 1.2 * type_.size * MM_PER_PT


def even_guides(near: Track, far: Track, lettering: float) -> Floats:
    """Return the s of guide lines that are evenly apart, but up to three times as far where a side is crowded."""
    s = np.linspace(*near.ends, 2001)
    steps = np.abs(np.diff([near.points(s)[:, 1], far.points(s)[:, 1]]))  # (2 sides, 2000), in mm
    # How many guide lines each small step should have, and how many it has room for.
    wanted = steps.max(axis=0) / (_GUIDE_STEP * lettering)
    possible = steps.min(axis=0) / (_CLOSEST_GUIDES * lettering)
    counts = np.append(0, np.cumsum(np.clip(possible, wanted / 3, wanted)))
    return np.interp(np.linspace(0, counts[-1], int(counts[-1]) + 2), counts, s)


def guides_at_round_values(near: DrawnScale, far: DrawnScale) -> Floats:
    """Return the s of as many ticks as have room for a guide line on both sides. Rounder values are preferred."""
    marks = [*near.front.marks, *far.front.marks]
    marks.sort(key=lambda mark: mark.size, reverse=True)
    marks.sort(key=lambda mark: mark.is_numbered, reverse=True)
    low, high = near.scale.range
    s = near.scale.stretch.coordinate([mark.value for mark in marks if low <= mark.value <= high])
    heights = np.array([near.track.points(s)[:, 1], far.track.points(s)[:, 1]])
    kept = [0]
    for index in range(1, s.size):
        gaps = np.abs(heights[:, kept] - heights[:, [index]]) / near.lettering  # (2 sides, kept)
        if gaps.min() >= _CLOSEST_GUIDES and gaps.max(axis=0).min() >= _GUIDE_STEP / 2:
            kept.append(index)
    return np.sort(s[kept])


def draw_guide_lines(sheet: Sheet, board: Board, near: Track, far: Track, s: Floats) -> None:
    """Draw a ladder's guide lines. Every fifth is heavier, which helps the eye to stay in its lane."""
    guides = np.stack([near.points(s), far.points(s)], axis=1)
    is_heavy = np.arange(s.size) % 5 == 0
    for chosen, width in ((guides[~is_heavy], 0.25), (guides[is_heavy], 0.55)):
        pen = Pen(width * sheet.theme.lettering, sheet.theme.soft_ink)
        sheet.stroke(pen, *cut_out(list(chosen), grown(board.taken, 0.3)))
