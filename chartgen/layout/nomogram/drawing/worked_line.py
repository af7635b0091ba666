"""Draw a nomogram's worked example: a dashed line for each step, and a label at each of its values."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from chartgen.errors import fault
from chartgen.language import with_commas
from chartgen.layout.furniture.steps import draw_label, with_room_for_badge
from chartgen.layout.geometry import arc, cut_out, grown, line, make_boxes, segments, strips
from chartgen.layout.labels.board import Board
from chartgen.layout.labels.callouts import label_point
from chartgen.layout.nomogram.geometry.shape import Leg, Shape
from chartgen.layout.sheet import Patch, Sheet, Stroke
from chartgen.layout.theme import Pen, Type
from chartgen.markup import Markup, unmarked
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import Laying, Nomogram

_DOT_RADIUS = 0.55  # mm


class _Dot(NamedTuple):
    scale: int
    point: Floats
    words: Markup  # empty on a turning line, and where an earlier step has stated the value


def draw_worked_line(
    sheet: Sheet, board: Board, nomogram: Nomogram, shape: Shape, step_numbers: Mapping[int, int]
) -> None:
    """Draw the example. Its line gives way to any number in its path. `step_numbers` has each scale's step."""
    accent = sheet.theme.accent
    paths, dots = _paths_and_dots(nomogram, shape)
    sheet.straightedges += [path for path in paths if len(path) == 2]
    if paths:
        pen = Pen(0.7 * sheet.theme.lettering, accent, "dashed")
        sheet.add(Stroke(cut_out(paths, grown(board.taken, 0.5)), pen, "worked-line"))
        starts, ends, _ = segments(paths)
        board.lines = np.concatenate([board.lines, strips(starts, ends, 0.3)])
    points = np.array([dot.point for dot in dots])
    sheet.add(Patch([arc(point, _DOT_RADIUS, _DOT_RADIUS) for point in points], accent))
    board.take(make_boxes(points, 0.5, 0.5))
    for dot in reversed(dots):  # the answer has the first choice of room
        if dot.words:
            _draw_label(sheet, board, dot, step_numbers[dot.scale])


def _draw_label(sheet: Sheet, board: Board, dot: _Dot, step_number: int) -> None:
    """Label a dot with its step's number and its words. Where the words have no room, the number leads to them."""
    type_ = Type(8.5 * sheet.theme.lettering, sheet.theme.accent, bold=True)
    for words in (dot.words, ""):
        label = label_point(board, with_room_for_badge(sheet.setter.line(words, type_)), dot.point, 0.8)
        if label:
            draw_label(sheet, replace(label, step=step_number))
            return
    sheet.faults.append(fault(f'no room for the example\'s "{unmarked(dot.words)}"'))


def _paths_and_dots(nomogram: Nomogram, shape: Shape) -> tuple[list[Floats], list[_Dot]]:
    worked = nomogram.worked  # (scales, answers); all its answers lie on the same straightedges
    if nomogram.is_conversion:
        return [], [_Dot(0, shape.tracks[0].points(worked[0])[0], nomogram.stated[0][0])]
    paths, dots = [], []
    for laying, leg in zip(nomogram.layings, shape.read(worked), strict=True):
        result = laying.found
        paths.append(_path(leg, is_in_a_block=result in shape.blocks))
        for numbers, points in zip(_scales_of_the_marks(shape, laying), leg.marks, strict=True):
            words = with_commas(nomogram.stated[number][0] for number in numbers if number not in nomogram.computed)
            dots.append(_Dot(numbers[0], points[0], words))
        distinct_results = dict(zip(nomogram.stated[result], leg.found, strict=True))
        dots += [_Dot(result, point, words) for words, point in distinct_results.items()]
        if result in shape.ladders:
            paths.append(line(leg.found[0], shape.ladders[result].points(worked[result] + leg.slip)[0]))
    return paths, dots


def _path(leg: Leg, is_in_a_block: bool) -> Floats:
    """Return the path of one step: with a corner in a block, and else straight between its outermost points."""
    first, second = leg.marks[0][0], leg.marks[1][0]
    if is_in_a_block:
        return line(first, second, leg.found[0])
    points = np.vstack([first, second, leg.found])
    along = points @ (second - first)
    return line(points[along.argmin()], points[along.argmax()])


def _scales_of_the_marks(shape: Shape, laying: Laying) -> list[tuple[int, ...]]:
    """Return the scales that each of a step's two marks stands for. A mark on a grid stands for two."""
    if block := shape.blocks.get(laying.found):
        return [(block.start,), (block.family,)]
    if grid := shape.grids.get(laying.found):
        return [tuple(number for number in laying.known if number not in grid.pair), grid.pair]
    return [(number,) for number in laying.known]
