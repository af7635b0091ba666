"""What a chart shows of a reading: the arrows of a worked example, and the dimension lines of an interval."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from chartgen.layout.furniture.steps import with_room_for_badge
from chartgen.layout.geometry import Rect, circle, line, make_boxes
from chartgen.layout.labels.board import Board
from chartgen.layout.labels.callouts import label_beside_line, label_point
from chartgen.layout.marks import MARKER_RADIUS, PRINTED_MARKER, markers
from chartgen.layout.sheet import Label, Patch, Sheet, Stroke, on_paper
from chartgen.layout.theme import Pen, Type
from chartgen.layout.typeset import Line
from chartgen.markup import Markup, unmarked
from chartgen.physics.arrays import Floats
from chartgen.scene.data import Example, Interval, Panel

_X, _Y, _CURVE = 0, 1, 2  # the values of an example, in the order of its labels
_READING_ORDER = {_X: (_Y, _CURVE, _X), _Y: (_X, _CURVE, _Y), _CURVE: (_X, _Y, _CURVE)}  # by the answer

# Lengths in mm:
_DOT_RADIUS = 0.7
_DOT_RADIUS_ON_A_WALL = 1.3
_SHORT_LEADER = 13.0
_SHORTEST_ARROW = 5
_INTERVAL_TEXT_WIDTH = 50


class Readings:
    """The examples and intervals of one panel. A leg is a straight line of either, parallel to an axis."""

    def __init__(self, sheet: Sheet, panel: Panel, frame: Rect) -> None:
        self._sheet = sheet
        self._panel = panel
        self._frame = frame

    def lines(self) -> list[Floats]:
        """Return the paths that labels must keep off."""
        paths: list[Floats] = []
        for interval in self._panel.intervals:
            paths += self._interval_legs(interval)
        for example in self._panel.examples:
            paths += self._example_legs(example)
            paths += [self._on_paper(piece) for piece in example.curve]
        return paths

    def dots(self) -> Floats:
        """Return boxes around the examples' points, and around those that the source prints."""
        points = []
        for example in self._panel.examples:
            points.append(example.at)
            if example.printed_at:
                points.append(example.printed_at)
        return make_boxes(self._on_paper(points), MARKER_RADIUS, MARKER_RADIUS)

    def labels(self, board: Board, unplaced: list[str]) -> list[Label]:
        """Place the labels on the board. Words that find no room, and are missed, are added to `unplaced`."""
        labels = []
        for example in self._panel.examples:
            if self._sheet.theme.is_wall:
                labels += self._step_labels(board, example)
            else:
                labels += self._value_labels(board, example)
        for interval in self._panel.intervals:
            if label := self._interval_label(board, interval):
                labels.append(label)
            else:
                unplaced.append(f'the words "{unmarked(interval.text)}"')
        return labels

    def draw(self) -> None:
        for interval in self._panel.intervals:
            self._draw_interval(interval)
        for example in self._panel.examples:
            self._draw_example(example)

    def _value_labels(self, board: Board, example: Example) -> list[Label]:
        """Label an example's values, the answer first. Only the answer is worth a leader, as the caption has all."""
        answer = _answer_of(example)
        labels = []
        for index in sorted(range(len(example.labels)), key=lambda index: index != answer):
            text, is_answer = example.labels[index], index == answer
            words = self._line(text, bold=is_answer)
            label = None
            if index != _CURVE:
                leg = self._example_legs(example)[index]
                without_symbol = self._line(text.rpartition("=\xa0")[2], bold=is_answer)
                label = label_beside_line(board, words, leg, 0.0) or label_beside_line(board, without_symbol, leg, 0.0)
            elif example.curve:
                label = label_point(board, words, self._anchor(example, index), MARKER_RADIUS, reach=0)
            if is_answer and not label:
                radius = MARKER_RADIUS if index == _CURVE else 0.0
                label = label_point(board, words, self._anchor(example, index), radius)
            if label:
                labels.append(label)
        return labels

    def _step_labels(self, board: Board, example: Example) -> list[Label]:
        """Label an example's values with the numbers of the steps that read them, the last step first.

        A label that finds no room is no loss, since the steps give its value.
        """
        steps = list(enumerate(_READING_ORDER[_answer_of(example)], start=1))
        labels = []
        for step, index in reversed(steps):
            if index < len(example.labels) and (label := self._step_label(board, example, index)):
                labels.append(replace(label, step=step))
        return labels

    def _step_label(self, board: Board, example: Example, index: int) -> Label | None:
        full = with_room_for_badge(self._line(example.labels[index], bold=True))
        badge_only = with_room_for_badge(self._line("", bold=True))
        anchor = self._anchor(example, index)
        if index == _CURVE:
            words = badge_only if self._panel.tag else full
            label = label_point(board, words, anchor, _DOT_RADIUS_ON_A_WALL, reach=_SHORT_LEADER)
        else:
            leg = self._example_legs(example)[index]
            label = label_beside_line(board, full, leg, 0.12) or label_beside_line(board, badge_only, leg, 0.12)
        return label or label_point(board, badge_only, anchor, _DOT_RADIUS_ON_A_WALL, reach=2.5 * _SHORT_LEADER)

    def _interval_label(self, board: Board, interval: Interval) -> Label | None:
        words = self._sheet.setter.block(interval.text, self._type(bold=False), _INTERVAL_TEXT_WIDTH)
        _, level_leg = self._interval_legs(interval)
        return label_beside_line(board, words, level_leg, 0.5) or label_point(board, words, level_leg.mean(axis=0), 0.0)

    def _draw_interval(self, interval: Interval) -> None:
        sheet, accent = self._sheet, self._sheet.theme.accent
        upright_leg, level_leg = self._interval_legs(interval)
        sheet.stroke(Pen(0.5, accent), upright_leg)
        if np.ptp(level_leg[:, 0]) > 0.1:
            for end in level_leg:
                sheet.arrow(Pen(0.6, accent), level_leg.mean(axis=0), end, head=2.0)

    def _draw_example(self, example: Example) -> None:
        sheet, accent, lettering = self._sheet, self._sheet.theme.accent, self._sheet.theme.lettering
        sheet.add(Stroke([self._on_paper(piece) for piece in example.curve], Pen(0.9 * lettering, accent)))
        pen, head = Pen(0.8 * lettering, accent, "dashed"), 2.4 * lettering
        for axis, (on_axis, point) in enumerate(self._example_legs(example)):
            if np.hypot(*(point - on_axis)) < _SHORTEST_ARROW:
                sheet.stroke(pen, line(on_axis, point))
            elif axis == example.answer_axis:
                sheet.arrow(pen, point, on_axis, head)
            else:  # a head at the point would hide a printed reading there
                halfway = (on_axis + point) / 2
                sheet.arrow(pen, on_axis, halfway, head)
                sheet.stroke(pen, line(halfway, point))
        if example.printed_at:
            sheet.add(markers(sheet.theme, PRINTED_MARKER, self._on_paper(example.printed_at)))
        sheet.add(Patch([circle(self._anchor(example, _CURVE), _DOT_RADIUS * lettering**1.5)], accent))

    def _type(self, bold: bool) -> Type:
        theme = self._sheet.theme
        return Type((8.5 if bold else 8) * theme.lettering**0.75, theme.accent, bold)

    def _line(self, text: Markup, bold: bool) -> Line:
        return self._sheet.setter.line(text, self._type(bold))

    def _on_paper(self, points: ArrayLike) -> Floats:
        return on_paper(self._panel, self._frame, points)

    def _anchor(self, example: Example, index: int) -> Floats:
        """Return the point that a value's label belongs to: the middle of its leg, or the example's own point."""
        if index == _CURVE:
            return np.asarray(self._on_paper(example.at)[0])
        return np.asarray(self._example_legs(example)[index].mean(axis=0))

    def _example_legs(self, example: Example) -> tuple[Floats, Floats]:
        """Return the legs from the x axis and from the y axis to the example's point."""
        x, y = self._on_paper(example.at)[0]
        return line((x, self._frame.bottom), (x, y)), line((self._frame.left, y), (x, y))

    def _interval_legs(self, interval: Interval) -> tuple[Floats, Floats]:
        """Return the upright leg from the interval's start, and the level leg from there to its end."""
        start, end = self._on_paper([interval.start, interval.end])
        corner = start[0], end[1]
        return line(start, corner), line(corner, end)


def _answer_of(example: Example) -> int:
    return _CURVE if example.answer_axis is None else example.answer_axis
