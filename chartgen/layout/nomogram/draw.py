"""Fit a nomogram to its room on the page, and draw it with its worked line."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from chartgen.errors import InputError
from chartgen.layout.board import Board
from chartgen.layout.callouts import label_point
from chartgen.layout.geometry import Rect, arc, cut_out, grown, line, make_boxes, segments, strips
from chartgen.layout.nomogram.accuracy import GOAL, Accuracy, judge, measure
from chartgen.layout.nomogram.alignment import Problem, Shape, straightedge
from chartgen.layout.nomogram.fit import fit, straight_only
from chartgen.layout.nomogram.scales import DrawnScale, title_lines
from chartgen.layout.sheet import Patch, ScaleTick, Sheet, Stroke
from chartgen.layout.steps import draw_label, with_room_for_badge
from chartgen.layout.theme import MM_PER_PT, Pen, Type
from chartgen.markup import Markup, unmarked
from chartgen.physics.arrays import Floats
from chartgen.scene.data import TURNING, Nomogram

_NUMBERS = 15.0  # the room beside an outer scale
_TURNING_WIDTH = 13.0


def draw_nomogram(sheet: Sheet, nomogram: Nomogram, room: Rect, turning_title: Markup) -> Accuracy:
    grow, samples = sheet.theme.lettering, nomogram.samples
    width = room.width / (len(nomogram.scales) + 0.7)
    titles = (
        sum(1.3 * words.type.size * MM_PER_PT for words in title_lines(sheet, scale, width, ""))
        + 4.4 * grow * bool(scale.second_unit)
        for scale in nomogram.scales
    )
    box = room.inset(_NUMBERS * grow, 5, _NUMBERS * grow, max(titles) + 6 * grow)
    if min(box.width, box.height) < 40:
        raise InputError("the scales and their text do not fit on this paper; use a larger size, or less text")
    ends, goal = [scale.ends for scale in nomogram.scales], GOAL / sheet.zoom
    problem = Problem(
        samples.stretches, ends, nomogram.left_to_right, samples.fitted, samples.even, box.width, box.height, goal
    )
    # Only straight scales can show an answer that rises with an input here and falls with it there.
    shape = straight_only(problem) if samples.not_monotonic else fit(problem)
    if shape is None:
        raise InputError(samples.not_monotonic)
    shape = shape.fitted_into(box.left, box.bottom, box.width, box.height)
    accuracy = measure(nomogram, shape, sheet.zoom)
    sheet.warnings += judge(nomogram, problem, accuracy)
    _Drawing(sheet, nomogram, shape, room).draw(turning_title)
    return accuracy


class _Drawing:
    def __init__(self, sheet: Sheet, nomogram: Nomogram, shape: Shape, room: Rect) -> None:
        self.sheet, self.nomogram, self.shape, self.room = sheet, nomogram, shape, room
        self.scales = {
            index: DrawnScale(sheet, scale, track, self._side(index), is_answer=scale is nomogram.scales[-1])
            for index, (scale, track) in enumerate(zip(nomogram.scales, shape.tracks, strict=True))
        }
        self.paths = {index: scale.path for index, scale in self.scales.items()}
        if shape.turning_x is not None:
            heights = straightedge(*shape.coordinates(nomogram.samples.fitted))[1]
            self.paths[TURNING] = line((shape.turning_x, heights.min() - 2), (shape.turning_x, heights.max() + 2))
        self.board = Board(room, [[path] for path in self.paths.values()])

    def draw(self, turning_title: Markup) -> None:
        board = self.board
        for scale in self.scales.values():
            scale.draw_ticks(board)
        for scale in self.scales.values():
            scale.draw_numbers(board)
        diagonals = [index for index in self.shape.left_to_right[1:-1] if self._is_a_diagonal(index)]
        order = [index for index in self.shape.left_to_right if index not in diagonals]
        tops = {index: self.paths[index][self.paths[index][:, 1].argmax()] for index in order}
        edges = [self.room.left, *(self._border(a, b, tops) for a, b in pairwise(order)), self.room.right]
        for index, (left, right) in zip(order, pairwise(edges), strict=True):
            if index == TURNING:
                self._draw_turning_line(turning_title)
            else:
                self.scales[index].draw_title(board, Rect(left + 1, 0, right - 1, 0))
        for index in diagonals:
            self.scales[index].draw_title_beside(board)
        self._draw_worked_line()

    def _is_a_diagonal(self, index: int) -> bool:
        """Such as that of an N, whose top is too near another scale for a title."""
        width, height = np.ptp(self.paths[index], axis=0)
        return bool(width > 0.7 * height or width > 0.45 * self.room.width)

    def _border(self, left: int, right: int, tops: dict[int, Floats]) -> float:
        """Between two titles. The turning line's is narrow."""
        if TURNING in (left, right):
            return float(
                tops[TURNING][0] + _TURNING_WIDTH * self.sheet.theme.lettering / 2 * (1 if left == TURNING else -1)
            )
        return float(tops[left][0] + tops[right][0]) / 2

    def _side(self, index: int) -> int:
        """An outer scale is numbered on its outside, and an inner one where there is more room."""
        order = self.shape.left_to_right
        place = order.index(index)
        if place in (0, len(order) - 1):
            return 1 if place else -1
        before, own, after = (
            np.array([self.shape.turning_x]) if i == TURNING else self.shape.tracks[i].outline(21)[:, 0]
            for i in order[place - 1 : place + 2]
        )
        return 1 if after.min() - own.max() > own.min() - before.max() else -1

    def _draw_turning_line(self, title: Markup) -> None:
        sheet, path = self.sheet, self.paths[TURNING]
        sheet.add(Stroke([path], sheet.theme.pen(0.6 * sheet.theme.lettering), "turning-line"))
        sheet.ticks += [ScaleTick("turning_line", end, *point) for end, point in enumerate(path)]
        type_, y = sheet.theme.soft_type(7.5 * sheet.theme.lettering), path[1, 1] + 2
        for words in reversed(sheet.setter.paragraph(title, type_, _TURNING_WIDTH * sheet.theme.lettering - 1)):
            sheet.add(text := words.at(path[1, 0], y, 0.5))
            self.board.take(text.box)
            y += 1.2 * type_.size * MM_PER_PT

    def _draw_worked_line(self) -> None:
        """The line gives way to any number in its path."""
        sheet, board, accent = self.sheet, self.board, self.sheet.theme.accent
        coordinates = self.shape.coordinates(np.array(self.nomogram.worked)[:, None])
        points = np.array(coordinates[: 2 * len(self.scales)]).reshape(-1, 2)
        groups = [points]
        if TURNING in self.paths:
            turn = np.ravel(straightedge(*coordinates)[:2])
            groups = [np.vstack([points[:2], turn]), np.vstack([turn, points[2:]])]
        legs = [group[[group[:, 0].argmin(), group[:, 0].argmax()]] for group in groups]
        pen = Pen(0.7 * sheet.theme.lettering, accent, "dashed")
        sheet.add(Stroke(cut_out(legs, grown(board.taken, 0.5)), pen, "worked-line"))
        marked = np.concatenate(groups)
        sheet.add(Patch([arc(point, 0.55, 0.55) for point in marked], accent))
        board.rules = np.concatenate([board.rules, strips(*segments(legs)[:2], 0.3)])
        board.take(make_boxes(marked, 0.5, 0.5))
        numbers = (1, 2, 3) if len(points) == 3 else (1, 1, 2, 3)
        for number, words, point in reversed(list(zip(numbers, self.nomogram.stated, points, strict=True))):
            text = with_room_for_badge(sheet.setter.line(words, Type(8.5 * sheet.theme.lettering, accent, bold=True)))
            if label := label_point(board, text, point, 0.8):
                draw_label(sheet, replace(label, step=number))
            else:
                sheet.faults.append(f'no room for the example\'s "{unmarked(words)}"')
