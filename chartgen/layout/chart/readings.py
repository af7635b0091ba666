"""What a chart shows of a reading: the arrows of a worked example, and dimension lines."""

from dataclasses import replace

import numpy as np

from chartgen.layout.furniture.steps import with_room_for_badge
from chartgen.layout.geometry import Rect, arc, line, make_boxes
from chartgen.layout.labels.board import Board
from chartgen.layout.labels.callouts import label_beside_line, label_point
from chartgen.layout.marks import MARKER_RADIUS, PRINTED_MARKER, markers
from chartgen.layout.sheet import Label, Patch, Sheet, Stroke, on_paper
from chartgen.layout.theme import Pen, Type
from chartgen.markup import unmarked
from chartgen.physics.arrays import Floats
from chartgen.scene.data import Example, Interval, Panel

_DOT = 0.7
_NEAR = 13.0


class Readings:
    def __init__(self, sheet: Sheet, panel: Panel, frame: Rect) -> None:
        self.sheet, self.panel, self.frame = sheet, panel, frame
        self.unplaced: list[str] = []

    def lines(self) -> list[Floats]:
        """What labels must keep off."""
        found = [leg for interval in self.panel.intervals for leg in self._interval_legs(interval)]
        for example in self.panel.examples:
            found += [*self._example_legs(example), *(self._place(piece) for piece in example.curve)]
        return found

    def dots(self) -> Floats:
        points = [at for example in self.panel.examples for at in (example.at, example.printed_at) if at]
        return make_boxes(self._place(points), MARKER_RADIUS, MARKER_RADIUS)

    def labels(self, board: Board) -> list[Label]:
        """The caption states an example's values too, so only its answer is worth a leader."""
        labels = []
        for example in self.panel.examples:
            if self.sheet.theme.is_wall:
                labels += self._step_labels(board, example)
                continue
            legs, answer = self._example_legs(example), 2 if example.answer_axis is None else example.answer_axis
            for index in sorted(range(len(example.labels)), key=lambda index: index != answer):
                words, type_ = example.labels[index], self._type(bold=index == answer)
                if index < 2:
                    texts = (self.sheet.setter.line(text, type_) for text in (words, words.rpartition("=\xa0")[2]))
                    found = next(filter(None, (label_beside_line(board, t, legs[index], 0.0) for t in texts)), None)
                    point, radius = legs[index].mean(axis=0), 0.0
                else:
                    point, radius = legs[0][1], MARKER_RADIUS
                    text = self.sheet.setter.line(words, type_)
                    found = label_point(board, text, point, radius, reach=0) if example.curve else None
                if index == answer:
                    found = found or label_point(board, self.sheet.setter.line(words, type_), point, radius)
                labels += [found] if found else []
        for interval in self.panel.intervals:
            text, leg = (
                self.sheet.setter.block(interval.text, self._type(bold=False), 50),
                self._interval_legs(interval)[1],
            )
            if found := label_beside_line(board, text, leg, 0.5) or label_point(board, text, leg.mean(axis=0), 0.0):
                labels.append(found)
            else:
                self.unplaced.append(f'the words "{unmarked(interval.text)}"')
        return labels

    def _step_labels(self, board: Board, example: Example) -> list[Label]:
        """With the numbers of the steps. A label that finds no room is no loss, since the steps give its value."""
        legs, labels = self._example_legs(example), []
        order = {0: (1, 2, 0), 1: (0, 2, 1), None: (0, 1, 2)}[example.answer_axis]
        for step, index in reversed([*enumerate(order, 1)]):
            if index >= len(example.labels):
                continue
            full, bare = (
                with_room_for_badge(self.sheet.setter.line(text, self._type(True)))
                for text in (example.labels[index], "")
            )
            if index < 2:
                found = label_beside_line(board, full, legs[index], 0.12) or label_beside_line(
                    board, bare, legs[index], 0.12
                )
            else:
                found = label_point(board, bare if self.panel.tag else full, legs[0][1], 1.3, reach=_NEAR)
            found = found or label_point(
                board, bare, legs[index].mean(axis=0) if index < 2 else legs[0][1], 1.3, 2.5 * _NEAR
            )
            labels += [replace(found, step=step)] if found else []
        return labels

    def draw(self) -> None:
        sheet, accent, grow = self.sheet, self.sheet.theme.accent, self.sheet.theme.lettering
        for interval in self.panel.intervals:
            drop, across = self._interval_legs(interval)
            sheet.stroke(Pen(0.5, accent), drop)
            for end in across if np.ptp(across[:, 0]) > 0.1 else ():
                sheet.arrow(Pen(0.6, accent), across.mean(axis=0), end, head=2.0)
        for example in self.panel.examples:
            sheet.add(Stroke([self._place(piece) for piece in example.curve], Pen(0.9 * grow, accent)))
            for axis, (on_axis, point) in enumerate(self._example_legs(example)):
                pen = Pen(0.8 * grow, accent, "dashed")
                if np.hypot(*(point - on_axis)) < 5:
                    sheet.stroke(pen, line(on_axis, point))
                elif axis == example.answer_axis:
                    sheet.arrow(pen, point, on_axis, head=2.4 * grow)
                else:  # a head at the point would hide a printed reading there
                    halfway = (on_axis + point) / 2
                    sheet.arrow(pen, on_axis, halfway, head=2.4 * grow)
                    sheet.stroke(pen, line(halfway, point))
            if example.printed_at:
                sheet.add(markers(sheet.theme, PRINTED_MARKER, self._place(example.printed_at)))
            sheet.add(Patch([arc(self._place(example.at)[0], _DOT * grow**1.5, _DOT * grow**1.5)], accent))

    def _type(self, bold: bool) -> Type:
        return Type((8.5 if bold else 8) * self.sheet.theme.lettering**0.75, self.sheet.theme.accent, bold)

    def _place(self, points: object) -> Floats:
        return on_paper(self.panel, self.frame, np.asarray(points, dtype=float))

    def _example_legs(self, example: Example) -> list[Floats]:
        """From each axis to the point."""
        x, y = point = self._place(example.at)[0]
        return [line((x, self.frame.bottom), point), line((self.frame.left, y), point)]

    def _interval_legs(self, interval: Interval) -> list[Floats]:
        start, end = self._place([interval.start, interval.end])
        return [line(start, (start[0], end[1])), line((start[0], end[1]), end)]
