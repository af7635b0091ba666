"""Draw a family of lines, one for each round value of a variable. A grid has two families, and a block has one."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from chartgen.errors import fault
from chartgen.layout.geometry import cut_out, grown, make_boxes
from chartgen.layout.labels.board import NOBODY, Board
from chartgen.layout.nomogram.drawing.graduation import (
    Graduation,
    Mark,
    by_rank,
    listed_marks,
    number_the_ends,
    values_of,
    with_ends,
)
from chartgen.layout.nomogram.drawing.scales import NUMBER_SIZE
from chartgen.layout.nomogram.drawing.titles import FREE_TITLE_WIDTH, draw_near, title_lines
from chartgen.layout.sheet import ScaleTick, Sheet
from chartgen.layout.theme import Pen, Type
from chartgen.layout.typeset import Line
from chartgen.markup import Markup, plain, unmarked
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import NomogramScale, Pair
from chartgen.scene.words.numbers import number

_CLOSEST = 1.8  # mm between lines
_PITCH = 5.5  # mm between lines that have a number
_FINE_WIDTH, _NUMBERED_WIDTH = 0.3, 0.65  # pt
_POINTS = 241  # on each line
_TITLE_ANGLES = np.radians([0, 40, -40, 80, -80])  # from the direction of the lines, in which a title seeks room

Surface = Callable[[Floats, Floats], Floats]
"""Turns the s of a family's variable and the s along its lines into points (n, 2). They are NaN where there is none."""


class _Ends(NamedTuple):
    """One end of each line. Both arrays are (lines, 2)."""

    points: Floats
    directions: Floats  # unit vectors that lead on beyond the end


class Family:
    def __init__(self, sheet: Sheet, scale: NomogramScale, surface: Surface, ends: Pair, color: str) -> None:
        """`ends` are those of the s along the lines."""
        self.sheet = sheet
        self.scale = scale
        self.surface = surface
        self.color = color
        self.lettering = sheet.theme.lettering
        self.along = np.linspace(*ends, _POINTS)
        self.marks = listed_marks(scale.choices) if scale.choices else self._round_marks()
        if scale.back:  # its lines have no other side, so their numbers are in both units
            for mark in self.marks:
                in_the_second_unit = float(scale.back.from_front(np.array(mark.value)))
                mark.label = f"{mark.text} | {number(in_the_second_unit, 3)}"
            self.scale = replace(scale, back=None, unit_name=f"{plain(scale.unit.label)} | {scale.back.heading}")
        self.s = scale.stretch.coordinate(values_of(self.marks))
        self.lines = self._lines(self.s, self.along)

    def draw_numbers_at_an_end(self, board: Board, remark: Markup) -> None:
        """Draw the numbers at the end where the lines have more room, and the title beyond."""
        starts = _ends(self.lines[:, 0], self.lines[:, 6])
        finishes = _ends(self.lines[:, -1], self.lines[:, -7])
        points, directions = max(starts, finishes, key=lambda ends: self._room_at(board, ends))
        gaps = np.array([[1.2], [2.5]])  # mm from the end of a line, tried in turn
        for index in self._numbered():
            half_size = np.array(self._words(index).half_size)
            centers = points[index] + directions[index] * (np.abs(directions[index]) @ half_size + gaps)
            if not self._draw_number(board, index, make_boxes(centers, *half_size)):
                self._draw_on_its_line(board, index, near=_POINTS // 2)

        middle, quarter = len(points) // 2, len(points) // 4
        central = [middle, middle + quarter, middle - quarter]
        anchors = points[central] + 4 * self.lettering * directions[central]
        outward = np.concatenate([directions[central] @ _rotation(angle) for angle in _TITLE_ANGLES])
        title = title_lines(self.sheet, self.scale, FREE_TITLE_WIDTH * self.lettering, self.color, remark)
        draw_near(self.sheet, board, title, np.tile(anchors, (_TITLE_ANGLES.size, 1)), outward)

    def draw_numbers_on_the_lines(self, board: Board) -> None:
        """Draw the numbers in a column, where most lines pass and are far apart."""
        gaps = np.nan_to_num(np.linalg.norm(np.diff(self.lines, axis=0), axis=2))  # (lines − 1, points)
        room = np.sqrt(gaps).sum(axis=0)
        margin = _POINTS // 8
        column = margin + int(room[margin:-margin].argmax())
        for index in self._numbered():
            self._draw_on_its_line(board, index, near=column)

    def draw_lines(self, board: Board) -> None:
        """Draw the lines, with gaps for all the text that is on the board."""
        for is_numbered, width in ((False, _FINE_WIDTH), (True, _NUMBERED_WIDTH)):
            pieces = []
            for index, mark in enumerate(self.marks):
                if mark.is_numbered == is_numbered:
                    pieces += _pieces(self._out_to_the_frame(index))
            self.sheet.stroke(Pen(width * self.lettering, self.color), *cut_out(pieces, grown(board.taken, 0.3)))

    def ticks(self, name: str, other_name: str, other_marks: Sequence[Mark], other_s: Floats) -> list[ScaleTick]:
        """Return, for the CSV, the points at which each line passes these marks of the other variable."""
        ticks = []
        for mark, points in zip(self.marks, self._lines(self.s, other_s), strict=True):
            line_name = f"{other_name} at {name} = {mark.word or format(mark.value, '.12g')}"
            exists = np.isfinite(points).all(axis=1)
            for index in np.flatnonzero(exists).tolist():
                other = other_marks[index]
                ticks.append(ScaleTick(line_name, other.word or other.value, *points[index]))
        return ticks

    def _lines(self, s: Floats, along: Floats) -> Floats:
        """Return (lines, points, 2)."""
        across_mesh, along_mesh = np.meshgrid(s, along, indexing="ij")
        return self.surface(across_mesh.ravel(), along_mesh.ravel()).reshape(s.size, along.size, 2)

    def _out_to_the_frame(self, index: int) -> Floats:
        """Return a line's points. One that leaves its frame is sampled more closely, so that it reaches the frame."""
        inside = np.flatnonzero(np.isfinite(self.lines[index, :, 0]))
        if inside.size in (0, _POINTS):
            return np.asarray(self.lines[index])
        start = self.along[max(inside[0] - 1, 0)]
        end = self.along[min(inside[-1] + 1, _POINTS - 1)]
        (points,) = self._lines(self.s[[index]], np.linspace(start, end, 4 * _POINTS))
        is_outside = np.isnan(points[:, 0])
        is_kept = is_outside | np.roll(is_outside, 1) | np.roll(is_outside, -1)
        is_kept[::8] = True  # away from the frame, fewer points will do
        return np.asarray(points[is_kept])

    def _round_marks(self) -> list[Mark]:
        """Graduate the family as if it were a scale, whose lengths are the typical gaps between its lines."""
        s = np.linspace(*self.scale.ends, 81)
        lines = self._lines(s, self.along[::2])
        to_the_next = np.diff(lines, axis=0)
        tangents = np.gradient(lines, axis=1)[1:]
        gaps = np.abs(_cross(to_the_next, tangents)) / (np.hypot(tangents[..., 0], tangents[..., 1]) + 1e-12)
        distances = np.append(0, np.cumsum([_typical(row) for row in gaps]))

        def across(values: Floats) -> Floats:
            return np.asarray(np.interp(self.scale.stretch.coordinate(values), s, distances))

        closest, pitch = _CLOSEST * self.lettering, _PITCH * self.lettering
        marks = Graduation(across, *self.scale.range, closest, pitch).marks()
        marks = with_ends(marks, self.scale.range, across, closest, are_given=(True, True))
        number_the_ends(marks, across, pitch)
        return marks

    def _numbered(self) -> list[int]:
        """Return the visible lines that are to get a number, the roundest first."""
        return [index for index in by_rank(self.marks) if np.isfinite(self.lines[index]).any()]

    def _words(self, index: int) -> Line:
        return self.sheet.setter.line(self.marks[index].text, Type(NUMBER_SIZE * self.lettering, self.color))

    def _room_at(self, board: Board, ends: _Ends) -> float:
        """Score one end of the lines by how far apart they are there, and how many have free room beyond."""
        lettering = self.lettering
        boxes = make_boxes(ends.points + 4 * lettering * ends.directions, 2.5 * lettering, 1.2 * lettering)
        clearances, _ = board.clearance(boxes, NOBODY, 1)
        is_free = board.is_free(boxes) & (clearances > 0.5)
        gaps = np.hypot(*np.diff(ends.points, axis=0).T)
        return float(is_free.mean() * np.minimum(gaps, _PITCH).sum())

    def _draw_number(self, board: Board, index: int, boxes: Floats) -> bool:
        """Draw a line's number in the first of the boxes that is free, and tell whether there was one."""
        is_free = board.is_free(boxes, 0.6, 0.4)
        clearances, _ = board.clearance(boxes[is_free], NOBODY, 1)
        free_boxes = boxes[is_free][clearances > 0.6]
        if not len(free_boxes):
            return False
        board.take(free_boxes[0])
        self.sheet.add(self._words(index).in_box(free_boxes[0]))
        return True

    def _draw_on_its_line(self, board: Board, index: int, near: int) -> None:
        """Draw a line's number along it, as near as can be to its point `near`. Without room, it loses its number."""
        points = self.lines[index]
        half_width, half_height = self._words(index).half_size
        tangents = np.gradient(points, axis=0)
        dx, dy = tangents.T
        other_lines = self.lines[[other for other in self._numbered() if other != index]]
        with np.errstate(invalid="ignore", divide="ignore"):
            to_the_others = np.abs(_cross(other_lines - points, tangents)) / np.hypot(dx, dy)
            boxes = make_boxes(points, half_width, half_height, np.arctan(dy / dx))
        to_the_nearest = np.nan_to_num(to_the_others, nan=np.inf).min(axis=0, initial=np.inf)
        visible = points[np.isfinite(points[:, 0])]
        to_an_end = np.minimum(np.hypot(*(points - visible[0]).T), np.hypot(*(points - visible[-1]).T))
        is_usable = np.isfinite(boxes).all(axis=1) & (to_the_nearest > 0.7 * half_height) & (to_an_end > half_width)

        costs = np.abs(np.arange(_POINTS) - near)
        costs[to_the_nearest < half_height + 0.3] += _POINTS  # a box that cuts another numbered line comes last
        order = np.argsort(costs[is_usable], kind="stable")
        if not self._draw_number(board, index, boxes[is_usable][order]):
            mark = self.marks[index]
            mark.rank = None
            if self.scale.choices:
                message = f'no room for "{unmarked(mark.text)}" on the lines of {self.scale.name}'
                self.sheet.faults.append(fault(message, variable=self.scale.name))


def _ends(points: Floats, inner_points: Floats) -> _Ends:
    outward = points - inner_points
    return _Ends(points, outward / np.maximum(np.hypot(*outward.T), 1e-9)[:, None])


def _rotation(angle: float) -> Floats:
    """Return the matrix that turns row vectors by an angle in radians."""
    return np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])


def _cross(a: Floats, b: Floats) -> Floats:
    """Return the cross products of vectors whose last axis is x and y."""
    return np.asarray(a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0])


def _typical(gaps: Floats) -> float:
    finite = gaps[np.isfinite(gaps)]
    return float(np.quantile(finite, 0.6)) if finite.size else 0.0


def _pieces(points: Floats) -> list[Floats]:
    """Split a line at its NaNs, and return the pieces that have a length."""
    inside = np.flatnonzero(np.isfinite(points[:, 0]))
    runs = np.split(inside, np.flatnonzero(np.diff(inside) > 1) + 1)
    return [points[run] for run in runs if run.size > 1]
