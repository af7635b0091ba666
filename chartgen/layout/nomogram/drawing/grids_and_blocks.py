"""Draw a grid of two variables, or a block of curves.

Each draws its text first and its lines last, so that the lines can give way to all the text on the sheet.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from chartgen.language import in_a_sentence
from chartgen.layout.geometry import Rect, cut_out, grown, line, make_boxes
from chartgen.layout.labels.board import Board
from chartgen.layout.nomogram.drawing.families import Family
from chartgen.layout.nomogram.drawing.graduation import Mark
from chartgen.layout.nomogram.drawing.scales import DrawnScale
from chartgen.layout.nomogram.drawing.titles import draw_near, title_lines
from chartgen.layout.nomogram.geometry.shape import Shape
from chartgen.layout.nomogram.geometry.tracks import Block, Grid
from chartgen.layout.sheet import Sheet
from chartgen.markup import Markup
from chartgen.physics.arrays import Floats

_LEVEL_LINE_STEP = 5.0  # mm, in a block
_SAME_PLACE = 0.05  # mm


class DrawnGrid:
    def __init__(self, sheet: Sheet, shape: Shape, grid: Grid, names: Sequence[str]) -> None:
        """`names` are what a CSV calls the two variables."""
        self.sheet = sheet
        self.grid = grid
        self.names = names
        first, second = (shape.task.scales[number] for number in grid.pair)
        first_ends, second_ends = grid.ends
        self.first = Family(sheet, first, grid.points, second_ends, sheet.theme.ink)
        self.second = Family(sheet, second, lambda s, along: grid.points(along, s), first_ends, sheet.theme.color(2))
        self.families = [self.first, self.second]
        if first.range == second.range and _have_the_same_lines(self.first, self.second):
            # The two variables can change places, so one family serves both.
            title = sheet.say("both", first=first.title, second=in_a_sentence(second.title))
            self.first.scale = replace(first, title=title, symbol="")
            self.families = [self.first]

    def draw_text(self, board: Board, remarks: Sequence[Markup]) -> None:
        for family, number in zip(self.families, self.grid.pair, strict=False):
            family.draw_numbers_at_an_end(board, remarks[number])
        self.sheet.ticks += self.first.ticks(self.names[0], self.names[1], self.second.marks, self.second.s)

    def draw_lines(self, board: Board) -> None:
        for family in self.families:
            family.draw_lines(board)


def _have_the_same_lines(first: Family, second: Family) -> bool:
    return first.lines.shape == second.lines.shape and np.allclose(first.lines, second.lines, atol=_SAME_PLACE)


class DrawnBlock:
    def __init__(self, sheet: Sheet, shape: Shape, block: Block, axis: DrawnScale, name: str) -> None:
        """`name` is what a CSV calls the variable of the curves."""
        self.sheet = sheet
        self.block = block
        self.axis = axis
        self.name = name
        self.edge = shape.tracks[block.edge] if block.ends_on_the_edge else shape.start_of(block.edge)
        (left, bottom), (right, _) = axis.track.outline(2)
        self.frame = Rect(left, bottom, right, float(self.edge.outline()[:, 1].max()))
        scales = shape.task.scales
        self.family = Family(sheet, scales[block.family], self._points, scales[block.start].ends, sheet.theme.color(2))

    def draw_text(self, board: Board, remarks: Sequence[Markup]) -> None:
        sheet, family, frame = self.sheet, self.family, self.frame
        family.draw_numbers_on_the_lines(board)

        titled = replace(family.scale, title=sheet.say("curves_of", name=in_a_sentence(family.scale.title)))
        title = title_lines(sheet, titled, 0.7 * frame.width, family.color, remarks[self.block.family])
        anchors = np.array([(frame.left + share * frame.width, frame.top) for share in (0.5, 0.35, 0.65)])
        upward = np.tile([0.0, 1.0], (len(anchors), 1))
        draw_near(sheet, board, title, anchors, upward)

        if self.block.start == self.block.axis:
            sheet.ticks += family.ticks(self.name, self.axis.name, self.axis.front.marks, self.axis.front.s)
        else:  # the curves start from a turning line, which has no values, so the CSV only counts their points
            s = family.along[::6]
            sheet.ticks += family.ticks(self.name, "curve", [Mark(float(index)) for index in range(s.size)], s)

    def draw_lines(self, board: Board) -> None:
        frame, marks = self.frame, self.axis.front.marks
        text = grown(board.taken, 0.3)
        fine_pen, medium_pen, frame_pen = self.sheet.theme.grid[:3]

        at_long_ticks, at_numbers = [], []
        for mark, (x, _) in zip(marks, self.axis.track.points(self.axis.front.s), strict=True):
            if mark.is_numbered:
                at_numbers.append(line((x, frame.bottom), (x, frame.top)))
            elif mark.size > 0:
                at_long_ticks.append(line((x, frame.bottom), (x, frame.top)))
        heights = np.linspace(frame.bottom, frame.top, int(frame.height / _LEVEL_LINE_STEP) + 1)
        level_lines = [line((frame.left, y), (frame.right, y)) for y in heights]

        self.sheet.stroke(fine_pen, *cut_out(at_long_ticks, text))
        self.sheet.stroke(medium_pen, *cut_out(at_numbers, text))
        self.sheet.stroke(fine_pen, *cut_out(level_lines, text))
        self.sheet.stroke(frame_pen, *cut_out([frame.outline], text))
        self.family.draw_lines(board)

    def _points(self, family: Floats, start: Floats) -> Floats:
        """Return the points (n, 2) of the curves at these s, with NaN outside the frame."""
        block = self.block
        result = block.result(start, family)
        on_the_axis, on_the_edge = (start, result) if block.ends_on_the_edge else (result, start)
        points = np.column_stack([self.axis.track.points(on_the_axis)[:, 0], self.edge.points(on_the_edge)[:, 1]])
        is_inside = self.frame.holds(make_boxes(points, 0.0, 0.0), -0.01) & block.holds_at(start, family)
        return np.where(is_inside[:, None], points, np.nan)
