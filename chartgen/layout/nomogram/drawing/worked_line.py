"""Draw a nomogram's worked example."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from chartgen.language import with_commas
from chartgen.layout.furniture.steps import draw_label, with_room_for_badge
from chartgen.layout.geometry import arc, cut_out, grown, line, make_boxes, segments, strips
from chartgen.layout.labels.board import Board
from chartgen.layout.labels.callouts import label_point
from chartgen.layout.nomogram.geometry.shape import Shape
from chartgen.layout.sheet import Patch, Sheet, Stroke
from chartgen.layout.theme import Pen, Type
from chartgen.markup import Markup, unmarked
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import Nomogram


def draw_worked_line(sheet: Sheet, board: Board, nomogram: Nomogram, shape: Shape, steps: Mapping[int, int]) -> None:
    """The line gives way to any number in its path. `steps` has the number of each scale's step."""
    accent, grow = sheet.theme.accent, sheet.theme.lettering
    paths, marks = _paths_and_marks(nomogram, shape)
    sheet.straightedges += [path for path in paths if len(path) == 2]
    if paths:
        sheet.add(Stroke(cut_out(paths, grown(board.taken, 0.5)), Pen(0.7 * grow, accent, "dashed"), "worked-line"))
        board.lines = np.concatenate([board.lines, strips(*segments(paths)[:2], 0.3)])
    points = np.array([point for _, _, point in marks])
    sheet.add(Patch([arc(point, 0.55, 0.55) for point in points], accent))
    board.take(make_boxes(points, 0.5, 0.5))
    for number, words, point in reversed([mark for mark in marks if mark[1]]):
        # Where its words have no room, the step's number alone leads to them.
        lines = (sheet.setter.line(text, Type(8.5 * grow, accent, bold=True)) for text in (words, ""))
        if label := next(
            filter(None, (label_point(board, with_room_for_badge(one), point, 0.8) for one in lines)), None
        ):
            draw_label(sheet, replace(label, step=steps[number]))
        else:
            sheet.faults.append(f'no room for the example\'s "{unmarked(words)}"')


def _paths_and_marks(nomogram: Nomogram, shape: Shape) -> tuple[list[Floats], list[tuple[int, Markup, Floats]]]:
    """A mark is a scale's number, the words for it if any, and its point."""
    worked, paths = nomogram.worked, []
    marks = []
    if not nomogram.layings:
        return [], [(0, nomogram.stated[0][0], shape.tracks[0].points(worked[0])[0])]
    for laying, leg in zip(nomogram.layings, shape.read(worked), strict=True):
        found, (first, second) = laying.found, (points[0] for points in leg.marks)
        block, grid = shape.blocks.get(found), shape.grids.get(found)
        if block:
            paths.append(line(first, second, leg.found[0]))
            starts: list[tuple[int, ...]] = [(block.start,), (block.family,)]
        else:
            along = np.vstack([first, second, leg.found])
            order = along @ (second - first)
            paths.append(along[[order.argmin(), order.argmax()]])
            starts = [(number,) for number in laying.known if not grid or number not in grid.pair]
            starts += [grid.pair] if grid else []
        for numbers, point in zip(starts, (first, second), strict=True):
            words = with_commas(nomogram.stated[n][0] for n in numbers if n not in nomogram.computed)
            marks.append((numbers[0], words, point))
        roots = dict(zip(nomogram.stated[found], leg.found, strict=True))
        marks += [(found, words, point) for words, point in roots.items()]
        if found in shape.ladders:
            paths.append(line(leg.found[0], shape.ladders[found].points(worked[found] + leg.slip)[0]))
    return paths, marks
