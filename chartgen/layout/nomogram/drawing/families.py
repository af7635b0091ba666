"""Draw the lines of a grid or of a block of curves, with their numbers and titles."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from chartgen.language import in_a_sentence
from chartgen.layout.geometry import Rect, cut_out, grown, line, make_boxes
from chartgen.layout.labels.board import NOBODY, Board
from chartgen.layout.nomogram.drawing.graduation import Graduation, Mark, listed_marks, number_the_ends, with_ends
from chartgen.layout.nomogram.drawing.scales import NUMBER_SIZE, DrawnScale
from chartgen.layout.nomogram.drawing.titles import BESIDE, draw_near, title_lines
from chartgen.layout.nomogram.geometry.shape import Shape
from chartgen.layout.nomogram.geometry.tracks import Block, Grid
from chartgen.layout.sheet import ScaleTick, Sheet
from chartgen.layout.theme import Pen, Type
from chartgen.layout.typeset import Line
from chartgen.markup import Markup, plain, unmarked
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import NomogramScale, Pair
from chartgen.scene.words.numbers import number

_CLOSEST, _PITCH = 1.8, 5.5  # mm between lines, and between those that have a number
_POINTS = 241
_RULE_STEP = 5.0  # mm between a block's level lines

Surface = Callable[[Floats, Floats], Floats]
"""From the s of a family's variable and the s along its lines, to points. NaN where there is none."""


class Family:
    """One line for each of a variable's round values."""

    def __init__(self, sheet: Sheet, scale: NomogramScale, surface: Surface, along: Pair, color: str) -> None:
        self.sheet, self.scale, self.surface, self.color = sheet, scale, surface, color
        self.grow, self.along = sheet.theme.lettering, np.linspace(*along, _POINTS)
        self.marks = listed_marks(scale.choices) if scale.choices else self._round_marks()
        if scale.back:  # its lines have no other side, so their numbers are in both units
            for mark in self.marks:
                mark.label = f"{mark.text} | {number(float(scale.back.from_front(np.array(mark.value))), 3)}"
            self.scale = replace(scale, back=None, unit_name=f"{plain(scale.unit.label)} | {scale.back.heading}")
        self.s = scale.stretch.coordinate([mark.value for mark in self.marks])
        self.lines = self._lines(self.s)

    def draw_numbers_at_an_end(self, board: Board, remark: Markup) -> None:
        """At the end where the lines are farthest apart and there is most room; the title goes beyond them."""
        ends = [(self.lines[:, end], self.lines[:, end] - self.lines[:, inner]) for end, inner in ((0, 6), (-1, -7))]
        options = [(points, ways / np.maximum(np.hypot(*ways.T), 1e-9)[:, None]) for points, ways in ends]

        def room(option: tuple[Floats, Floats]) -> float:
            boxes = make_boxes(option[0] + 4 * self.grow * option[1], 2.5 * self.grow, 1.2 * self.grow)
            is_free = board.is_free(boxes) & (board.clearance(boxes, NOBODY, 1)[0] > 0.5)
            return float(is_free.mean() * np.minimum(np.hypot(*np.diff(option[0], axis=0).T), _PITCH).sum())

        points, ways = max(options, key=room)
        for index in self._numbered():
            half = np.array(self._words(index).half_size)
            center = points[index] + ways[index] * (np.abs(ways[index]) @ half + np.array([[1.2], [2.5]]))
            if not self._draw_number(board, index, make_boxes(center, *half)):
                self._draw_on_its_line(board, index, _POINTS // 2)
        middle = len(points) // 2 + np.array([0, len(points) // 4, -(len(points) // 4)])
        lines = title_lines(self.sheet, self.scale, BESIDE * self.grow, self.color, remark)
        turns = (np.array([[np.cos(a), np.sin(a)], [-np.sin(a), np.cos(a)]]) for a in np.radians([0, 40, -40, 80, -80]))
        anchors = np.tile(points[middle] + 4 * self.grow * ways[middle], (5, 1))
        draw_near(self.sheet, board, lines, anchors, np.concatenate([ways[middle] @ turn for turn in turns]))

    def draw_numbers_on_the_lines(self, board: Board) -> None:
        """In a column, where most lines pass and are far apart."""
        gaps = np.nan_to_num(np.linalg.norm(np.diff(self.lines, axis=0), axis=2))
        inner = np.arange(_POINTS // 8, _POINTS - _POINTS // 8)
        column = int(inner[np.sqrt(gaps).sum(axis=0)[inner].argmax()])
        for index in self._numbered():
            self._draw_on_its_line(board, index, column)

    def draw_lines(self, board: Board) -> None:
        """They give way to all text, so they are drawn last."""
        for is_numbered, width in ((False, 0.3), (True, 0.65)):
            chosen = (index for index, mark in enumerate(self.marks) if (mark.rank is not None) == is_numbered)
            pieces = [piece for index in chosen for piece in _pieces(self._to_its_ends(index))]
            self.sheet.stroke(Pen(width * self.grow, self.color), *cut_out(pieces, grown(board.taken, 0.3)))

    def ticks(self, name: str, other: str, marks: Sequence[Mark], s: Floats) -> list[ScaleTick]:
        """Where each line passes these marks of the other variable."""
        ticks = []
        for own, place in zip(self.marks, self.s, strict=True):
            called = f"{other} at {name} = {own.word or format(own.value, '.12g')}"
            points = zip(marks, self.surface(np.full(s.size, place), s), strict=True)
            ticks += [ScaleTick(called, mark.word or mark.value, *at) for mark, at in points if np.isfinite(at).all()]
        return ticks

    def _lines(self, s: Floats, step: int = 1) -> Floats:
        own, along = np.meshgrid(s, self.along[::step], indexing="ij")
        return self.surface(own.ravel(), along.ravel()).reshape(s.size, -1, 2)

    def _to_its_ends(self, index: int) -> Floats:
        """A line that leaves its frame needs closer points, to reach that."""
        inside = np.flatnonzero(np.isfinite(self.lines[index, :, 0]))
        if inside.size in (0, _POINTS):
            return np.asarray(self.lines[index])
        first, last = self.along[np.clip(inside[[0, -1]] + (-1, 1), 0, _POINTS - 1)]
        points = self.surface(np.full(4 * _POINTS, self.s[index]), np.linspace(first, last, 4 * _POINTS))
        is_at_an_end = np.isnan(np.roll(points, 1, axis=0) + np.roll(points, -1, axis=0) + points)[:, 0]
        return np.asarray(points[is_at_an_end | (np.arange(len(points)) % 8 == 0)])

    def _round_marks(self) -> list[Mark]:
        s = np.linspace(*self.scale.ends, 81)
        points = self._lines(s, 2)
        across, along = np.diff(points, axis=0), np.gradient(points, axis=1)[1:]
        gaps = np.abs(across[..., 0] * along[..., 1] - across[..., 1] * along[..., 0]) / (np.hypot(*along.T).T + 1e-12)
        typical = [np.quantile(row[np.isfinite(row)], 0.6) if np.isfinite(row).any() else 0 for row in gaps]
        distances = np.append(0, np.cumsum(typical))

        def apart(values: Floats) -> Floats:
            return np.asarray(np.interp(self.scale.stretch.coordinate(values), s, distances))

        marks = Graduation(apart, *self.scale.range, _CLOSEST * self.grow, _PITCH * self.grow).marks()
        marks = with_ends(marks, self.scale.range, apart, _CLOSEST * self.grow, (True, True))
        number_the_ends(marks, apart, _PITCH * self.grow)
        return marks

    def _numbered(self) -> list[int]:
        ranked = sorted((mark.rank, index) for index, mark in enumerate(self.marks) if mark.rank is not None)
        return [index for _, index in ranked if np.isfinite(self.lines[index]).any()]

    def _words(self, index: int) -> Line:
        return self.sheet.setter.line(self.marks[index].text, Type(NUMBER_SIZE * self.grow, self.color))

    def _draw_number(self, board: Board, index: int, boxes: Floats) -> bool:
        """In the first of the boxes that is free."""
        is_free = board.is_free(boxes, 0.6, 0.4)
        is_free[is_free] = board.clearance(boxes[is_free], NOBODY, 1)[0] > 0.6
        if is_free.any():
            board.take(boxes[is_free.argmax()])
            self.sheet.add(self._words(index).in_box(boxes[is_free.argmax()]))
        return bool(is_free.any())

    def _draw_on_its_line(self, board: Board, index: int, near: int) -> None:
        points, half = self.lines[index], self._words(index).half_size
        dx, dy = np.gradient(points, axis=0).T
        others = self.lines[[other for other in self._numbered() if other != index]]
        with np.errstate(invalid="ignore", divide="ignore"):
            apart = np.abs((others - points)[..., 0] * dy - (others - points)[..., 1] * dx) / np.hypot(dx, dy)
            boxes = make_boxes(points, *half, np.arctan(dy / dx))
        nearest = np.nan_to_num(apart, nan=np.inf).min(axis=0, initial=np.inf)
        from_its_ends = np.minimum(*(np.hypot(*(points - end).T) for end in points[np.isfinite(points[:, 0])][[0, -1]]))
        usable = np.flatnonzero(np.isfinite(boxes).all(axis=1) & (nearest > 0.7 * half[1]) & (from_its_ends > half[0]))
        order = usable[np.argsort(np.abs(usable - near) + _POINTS * (nearest[usable] < half[1] + 0.3), kind="stable")]
        if not self._draw_number(board, index, boxes[order]):
            if self.scale.choices:
                self.sheet.faults.append(
                    f'no room for "{unmarked(self.marks[index].text)}" on the lines of {self.scale.name}'
                )
            self.marks[index].rank = None


class DrawnGrid:
    def __init__(self, sheet: Sheet, scales: Sequence[NomogramScale], grid: Grid, names: Sequence[str]) -> None:
        self.sheet, self.grid, self.names = sheet, grid, [names[n] for n in grid.pair]
        first, second = (scales[n] for n in grid.pair)
        self.families = [
            Family(sheet, first, grid.points, grid.ends[1], sheet.theme.ink),
            Family(sheet, second, lambda own, along: grid.points(along, own), grid.ends[0], sheet.theme.color(2)),
        ]
        lines = [family.lines for family in self.families]
        if (
            first.range == second.range
            and lines[0].shape == lines[1].shape
            and np.allclose(lines[0], lines[1], atol=0.05)
        ):
            # The two variables can change places, so one family serves both.
            self.families[0].scale = replace(
                first, title=sheet.say("both", first=first.title, second=in_a_sentence(second.title)), symbol=""
            )
            self.drawn = self.families[:1]
        else:
            self.drawn = self.families

    def draw_text(self, board: Board, remarks: Sequence[Markup]) -> None:
        for family, scale_number in zip(self.drawn, self.grid.pair, strict=False):
            family.draw_numbers_at_an_end(board, remarks[scale_number])
        first, second = self.families
        self.sheet.ticks += first.ticks(self.names[0], self.names[1], second.marks, second.s)

    def draw_lines(self, board: Board) -> None:
        for family in self.drawn:
            family.draw_lines(board)


class DrawnBlock:
    def __init__(self, sheet: Sheet, shape: Shape, block: Block, axis: DrawnScale, name: str) -> None:
        self.sheet, self.block, self.axis, self.name = sheet, block, axis, name
        self.edge = shape.tracks[block.edge] if block.edge == block.found else shape.start_of(block.edge)
        scales = shape.task.scales
        (left, bottom), (right, _) = axis.track.outline(2)
        self.frame = Rect(left, bottom, right, float(self.edge.outline()[:, 1].max()))
        self.family = Family(sheet, scales[block.family], self._points, scales[block.start].ends, sheet.theme.color(2))

    def draw_text(self, board: Board, remarks: Sequence[Markup]) -> None:
        sheet, family, frame = self.sheet, self.family, self.frame
        family.draw_numbers_on_the_lines(board)
        titled = replace(family.scale, title=sheet.say("curves_of", name=in_a_sentence(family.scale.title)))
        lines = title_lines(sheet, titled, 0.7 * frame.width, family.color, remarks[self.block.family])
        anchors = np.array([(frame.left + share * frame.width, frame.top) for share in (0.5, 0.35, 0.65)])
        draw_near(sheet, board, lines, anchors, np.tile([0.0, 1.0], (3, 1)))
        along = self.axis.sides[0]
        if self.block.start == self.block.axis:
            sheet.ticks += family.ticks(self.name, self.axis.name, along.marks, along.s)
        else:
            s = family.along[::6]
            sheet.ticks += family.ticks(self.name, "curve", [Mark(float(n)) for n in range(s.size)], s)

    def draw_lines(self, board: Board) -> None:
        frame, side, grid = self.frame, self.axis.sides[0], self.sheet.theme.grid
        boxes = grown(board.taken, 0.3)
        xs = self.axis.track.points(side.s)[:, 0]
        is_numbered = np.array([mark.rank is not None for mark in side.marks])
        is_long = np.array([mark.size > 0 for mark in side.marks])
        for pen, own in ((grid[0], xs[is_long & ~is_numbered]), (grid[1], xs[is_numbered])):
            self.sheet.stroke(pen, *cut_out([line((x, frame.bottom), (x, frame.top)) for x in own], boxes))
        ys = np.linspace(frame.bottom, frame.top, int(frame.height / _RULE_STEP) + 1)
        self.sheet.stroke(grid[0], *cut_out([line((frame.left, y), (frame.right, y)) for y in ys], boxes))
        self.sheet.stroke(grid[2], *cut_out([frame.outline], boxes))
        self.family.draw_lines(board)

    def _points(self, family: Floats, start: Floats) -> Floats:
        block = self.block
        found = block.result(start, family)
        on_the_axis, on_the_edge = (start, found) if block.found == block.edge else (found, start)
        points = np.column_stack([self.axis.track.points(on_the_axis)[:, 0], self.edge.points(on_the_edge)[:, 1]])
        is_inside = self.frame.holds(make_boxes(points, 0.0, 0.0), -0.01) & block.holds_at(start, family)
        return np.where(is_inside[:, None], points, np.nan)


def _pieces(points: Floats) -> list[Floats]:
    """The runs between NaNs."""
    runs = np.split(points, np.flatnonzero(np.isnan(points[:, 0])))
    return [piece for run in runs if len(piece := run[np.isfinite(run[:, 0])]) > 1]
