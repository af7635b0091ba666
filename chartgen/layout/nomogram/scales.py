"""Draw one scale of a nomogram: its line, ticks, numbers and title."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from chartgen.layout.board import NOBODY, Board
from chartgen.layout.geometry import Rect, distances_along, grown, make_boxes, overlaps, strips
from chartgen.layout.nomogram.alignment import Track
from chartgen.layout.nomogram.graduation import Graduation, Mark
from chartgen.layout.sheet import ScaleTick, Sheet, Stroke
from chartgen.layout.theme import MM_PER_PT, Pen, Type
from chartgen.layout.typeset import Line
from chartgen.markup import plain
from chartgen.physics.arrays import Floats
from chartgen.scene.data import NomogramScale, Pair
from chartgen.scene.numbers import number
from chartgen.units import Unit

_LENGTHS = (1.3, 2.1, 2.9, 3.6)
_CLOSEST = 0.9
_NUMBER_SIZE = 7.5
_OVERRUN = 4.0  # how far the answer's scale may run on to reach a round tick
_DENSE = np.linspace(-1.25, 1.25, 1001)


@dataclass(frozen=True, eq=False)
class _Side:
    direction: int  # −1 for the left, 1 for the right
    unit: Unit
    marks: list[Mark]
    s: Floats


class DrawnScale:
    """`side` is where the scale's first unit goes. An answer's scale with no given ends runs on to a tick."""

    def __init__(self, sheet: Sheet, scale: NomogramScale, track: Track, side: int, is_answer: bool) -> None:
        self.sheet, self.scale, self.track = sheet, scale, track
        self._runs_on = (is_answer and scale.ends[0] == -1, is_answer and scale.ends[1] == 1)
        self.grow = sheet.theme.lettering
        self.color = sheet.theme.color(0) if is_answer else sheet.theme.ink
        self._distances = distances_along(track.points(_DENSE))
        units = [(side, scale.unit), *([(-side, scale.second_unit)] if scale.second_unit else [])]
        self.sides = [self._graduated(direction, unit) for direction, unit in units]
        every = np.concatenate([scale.ends, *(side.s for side in self.sides)])
        self.path = track.points(np.linspace(every.min(), every.max(), 241))
        self.top = self.path[self.path[:, 1].argmax()]

    def draw_ticks(self, board: Board) -> None:
        sheet, name = self.sheet, self.scale.name
        for side in self.sides:
            starts, ends = self._ticks(side)
            for heavy in (False, True):
                chosen = [(mark.size > 0) == heavy for mark in side.marks]
                pen = Pen((0.55 if heavy else 0.35) * self.grow**1.5, self.color)
                sheet.stroke(pen, *np.stack([starts, ends], axis=1)[chosen])
            board.rules = np.concatenate([board.rules, strips(starts, ends, 0.1)])
            called = name if side is self.sides[0] else f"{name} [{side.unit.label}]"
            sheet.ticks += [ScaleTick(called, mark.value, *at) for mark, at in zip(side.marks, starts, strict=True)]
        sheet.add(Stroke([self.path], Pen(0.8 * self.grow**2, self.color), f"scale-{name}"))

    def draw_numbers(self, board: Board) -> None:
        """The rounder numbers go first, and one that finds its place taken is left out."""
        for side in self.sides:
            starts, ends = self._ticks(side)
            ranked = [(mark.rank, index) for index, mark in enumerate(side.marks) if mark.rank is not None]
            biggest = max(mark.size for mark in side.marks)
            for _, index in sorted(ranked):
                mark, normal = side.marks[index], ends[index] - starts[index]
                type_ = Type(_NUMBER_SIZE * self.grow, self.color, mark.size == biggest > 2 and len(ranked) > 9)
                words, normal = self.sheet.setter.line(number(mark.value), type_), normal / np.hypot(*normal)
                reach = max(_LENGTHS[2] * self.grow, np.hypot(*(ends[index] - starts[index]))) + 0.9
                for extra in (0, 0.8, 1.8):
                    x, y = starts[index] + normal * (reach + extra)
                    text = words.at(x, y + normal[1] * words.half_size[1], _alignment(normal), middle=True)
                    box = text.box[None]
                    if board.is_free(box, 0.2, 0.2)[0] and board.clearance(box, NOBODY, 1)[0][0] > 0.6:
                        if not overlaps(grown(box, 0.8, 0.45), board.taken).any():
                            board.take(box)
                            self.sheet.add(text)
                        break

    def title(self, width: float) -> list[Line]:
        return title_lines(self.sheet, self.scale, width, self.color)

    def draw_title(self, board: Board, column: Rect) -> None:
        """Above the scale's top, and inside `column`."""
        sheet, (x, y) = self.sheet, self.top
        near = board.taken[np.abs(board.taken[:, :2] - self.top).max(axis=1) < 12 * self.grow]
        texts, y = [], (near[:, 1] + near[:, 3]).max(initial=y + self.grow) + 2.2 * self.grow
        if len(self.sides) > 1:
            type_ = Type(8 * self.grow, self.color, bold=True)
            texts += [
                sheet.setter.line(plain(s.unit.label), type_).at(x + 1.5 * s.direction, y, s.direction < 0)
                for s in self.sides
            ]
            y += 4.4 * self.grow
        lines = self.title(column.width)
        half = max(words.width for words in lines) / 2
        x = min(max(x, column.left + half), column.right - half)
        for words in reversed(lines):
            texts.append(words.at(x, y, 0.5))
            y += 1.3 * words.type.size * MM_PER_PT
        sheet.add(*texts)
        board.take(np.array([text.box for text in texts]))

    def draw_title_beside(self, board: Board) -> None:
        """Near the middle of a slanted scale, as close to it as its numbers allow."""
        lines = title_lines(self.sheet, self.scale, 45 * self.grow, self.color)
        if len(self.sides) > 1:
            units = " | ".join(plain(side.unit.label) for side in sorted(self.sides, key=lambda side: side.direction))
            lines.append(self.sheet.setter.line(units, Type(8 * self.grow, self.color, bold=True)))
        heights = [1.3 * words.type.size * MM_PER_PT for words in lines]
        half = np.array([max(words.width for words in lines), sum(heights)]) / 2
        s = np.array([np.interp(np.interp(self.scale.ends, _DENSE, self._distances).mean(), self._distances, _DENSE)])
        normal = self._normals(s, -self.sides[0].direction)
        centers = self.track.points(s) + normal * (np.abs(normal) @ half + np.arange(3.0, 40.0)[:, None])
        boxes = make_boxes(centers, *half)
        best = board.is_free(boxes, 1.5, 1.5).argmax()
        board.take(boxes[best])
        x, top = centers[best, 0], centers[best, 1] + half[1]
        for words, depth in zip(lines, np.cumsum(heights), strict=True):
            self.sheet.add(words.at(x, top - depth + 0.25 * heights[0], 0.5))

    def _normals(self, s: Floats, direction: int) -> Floats:
        """Toward the left for a direction of −1."""
        (dx, dy), (start, end) = self.track.tangents(s).T, self.track.outline(2)
        rises = 1 if end[1] - start[1] > -1e-6 else -1
        return np.asarray(np.column_stack([dy, -dx]) * (direction * rises / np.hypot(dx, dy))[:, None])

    def _ticks(self, side: _Side) -> tuple[Floats, Floats]:
        starts, normals = self.track.points(side.s), self._normals(side.s, side.direction)
        sizes = [min(mark.size + (mark.rank is not None), len(_LENGTHS) - 1) for mark in side.marks]
        return starts, starts + normals * np.array(_LENGTHS)[sizes, None] * self.grow

    def _graduated(self, direction: int, unit: Unit) -> _Side:
        stretch, own = self.scale.stretch, self.scale.unit

        def s_of(values: Floats) -> Floats:
            return stretch.coordinate(own.from_si(unit.to_si(values)))

        def along(values: Floats) -> Floats:
            return np.asarray(np.interp(s_of(values), _DENSE, self._distances))

        ends = np.interp(self.scale.ends, _DENSE, self._distances) + np.array([-1, 1]) * _OVERRUN
        outer = np.where(self._runs_on, stretch.value(np.interp(ends, self._distances, _DENSE)), self.scale.range)
        # A quantity that only approaches zero must not get a tick there, nor one that ends there a tick beyond.
        least = stretch.scale.low / 2 if stretch.scale.low >= 0 and not own.label.startswith("°") else -np.inf
        low, high = unit.from_si(own.to_si(np.maximum(outer, least)))
        pitch, closest = 1.45 * _NUMBER_SIZE * MM_PER_PT * self.grow, _CLOSEST * self.grow
        marks = Graduation(along, low, high, closest, pitch).marks()
        marks = _trimmed(marks, s_of) if any(self._runs_on) else marks
        if unit == own:
            marks = _with_ends(marks, self.scale.range, along, closest, [not runs for runs in self._runs_on])
        _number_the_ends(marks, along, pitch)
        return _Side(direction, unit, marks, s_of(np.array([mark.value for mark in marks])))


def _alignment(normal: Floats) -> float:
    """A number starts at a tick that points right, ends at one that points left, and is centered on an upright one."""
    return float(np.clip(0.5 - 0.8 * normal[0], 0, 1))


def _number_the_ends(marks: list[Mark], along: Callable[[Floats], Floats], pitch: float) -> None:
    """A number at or right beside each end claims its room before all the others."""
    places = along(np.array([mark.value for mark in marks]))
    for inward in (np.arange(len(marks)), np.arange(len(marks))[::-1]):
        near = [marks[index] for index in inward if abs(places[index] - places[inward[0]]) < 0.8 * pitch]
        numbered = [mark for mark in near if mark.rank is not None]
        short = [mark for mark in near if float(f"{mark.value:.5g}") == mark.value]
        if chosen := next(iter(numbered), None) or max(short, key=lambda mark: mark.size, default=None):
            chosen.rank = -1


def _trimmed(marks: list[Mark], s_of: Callable[[Floats], Floats]) -> list[Mark]:
    """Beyond each end, only the first tick."""
    s = s_of(np.array([mark.value for mark in marks]))
    return marks[max(int((s <= -1).sum()) - 1, 0) : int((s < 1).sum()) + 1]


def _with_ends(
    marks: list[Mark], ends: Pair, along: Callable[[Floats], Floats], closest: float, given: Sequence[bool]
) -> list[Mark]:
    """An end of a range has a tick, and a number too if it was given and is short."""
    for end, side, numbered in zip(ends, (-1, 1), given, strict=True):
        mark = next((mark for mark in marks if abs(mark.value - end) <= 1e-9 * abs(end)), None)
        if mark is None and not any((other.value - end) * side > 0 for other in marks):
            gaps = np.abs(along(np.array([other.value for other in marks])) - along(np.array([end])))
            mark = Mark(end)
            marks = [
                mark,
                *(other for other, gap in zip(marks, gaps, strict=True) if gap >= closest / 2 or other.rank == 0),
            ]
        if mark and numbered and mark.rank is None and float(f"{end:.3g}") == end:
            mark.rank = -1
    return sorted(marks, key=lambda mark: mark.value)


def title_lines(sheet: Sheet, scale: NomogramScale, width: float, color: str) -> list[Line]:
    grow, unit = sheet.theme.lettering, "" if scale.second_unit else scale.unit_name
    below = "  ".join(filter(None, [scale.symbol, f"({unit})".replace(" ", "\xa0") * bool(unit)]))
    return [
        *sheet.setter.paragraph(scale.title, Type(9.5 * grow, color, bold=True), width),
        *sheet.setter.paragraph(below, Type(8.5 * grow, color), width),
    ]
