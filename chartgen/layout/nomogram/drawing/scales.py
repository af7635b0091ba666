"""Draw one scale of a nomogram: its line, ticks and numbers."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from chartgen.layout.geometry import cut_out, distances_along, grown, overlaps, resampled, strips
from chartgen.layout.labels.board import NOBODY, Board
from chartgen.layout.nomogram.drawing.graduation import Graduation, Mark, listed_marks, number_the_ends, with_ends
from chartgen.layout.nomogram.geometry.tracks import Track
from chartgen.layout.sheet import ScaleLine, ScaleTick, Sheet, Stroke
from chartgen.layout.theme import MM_PER_PT, Pen, Type
from chartgen.markup import Markup, plain, unmarked
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import NomogramScale

NUMBER_SIZE = 7.5
_LENGTHS = (1.3, 2.1, 2.9, 3.6)
_CLOSEST = 0.9
_LEVEL_PITCH = 8.0  # between numbers that stand side by side
_OVERRUN = 4.0  # how far a scale may run on to reach a round tick
_DENSE = np.linspace(-1.25, 1.25, 1001)


@dataclass(frozen=True, eq=False)
class Side:
    direction: int  # −1 for the left, 1 for the right; for a level scale, 1 is below
    name: str  # in a CSV
    heading: Markup
    marks: list[Mark]
    s: Floats


class DrawnScale:
    """`side` is where the scale's own numbers go. `name` is what a CSV calls it."""

    def __init__(self, sheet: Sheet, scale: NomogramScale, track: Track, side: int, name: str, color: str) -> None:
        self.sheet, self.scale, self.track, self.name, self.color = sheet, scale, track, name, color
        self.grow = sheet.theme.lettering
        self._distances = distances_along(track.points(_DENSE))
        width, height = np.ptp(track.outline(), axis=0)
        self._pitch = self.grow * (_LEVEL_PITCH if width > 2 * height else 1.45 * NUMBER_SIZE * MM_PER_PT)
        self.sides = [self._front(side), *([self._back(-side)] if scale.back else [])]
        every = np.concatenate([scale.ends, *(side.s for side in self.sides)])
        self.path = track.points(np.linspace(every.min(), every.max(), 241))
        if scale.has_words:  # there is nothing between two words
            self.path = resampled(track.points(self.sides[0].s), 1.0)
        self.top = self.path[self.path[:, 1].argmax()]

    @property
    def middle(self) -> Floats:
        """Its s, as an array of one."""
        halfway = np.interp(self.scale.ends, _DENSE, self._distances).mean()
        return np.array([np.interp(halfway, self._distances, _DENSE)])

    def normals(self, s: Floats, direction: int) -> Floats:
        """Toward the left for a direction of −1."""
        (dx, dy), (start, end) = self.track.tangents(s).T, self.track.outline(2)
        rises = 1 if end[1] - start[1] > -1e-6 else -1
        return np.asarray(np.column_stack([dy, -dx]) * (direction * rises / np.hypot(dx, dy))[:, None])

    def draw_ticks(self, board: Board) -> None:
        sheet = self.sheet
        for side in self.sides:
            starts, ends = self._ticks(side)
            for heavy in (False, True):
                chosen = [(mark.size > 0) == heavy for mark in side.marks]
                pen = Pen((0.55 if heavy else 0.35) * self.grow**1.5, self.color)
                sheet.stroke(pen, *np.stack([starts, ends], axis=1)[chosen])
            board.lines = np.concatenate([board.lines, strips(starts, ends, 0.1)])
            marks = zip(side.marks, starts, strict=True)
            sheet.ticks += [ScaleTick(side.name, mark.word or mark.value, *at) for mark, at in marks]
        sheet.add(Stroke([self.path], Pen(0.8 * self.grow**2, self.color), f"scale-{self.name.replace(' ', '-')}"))

    def draw_numbers(self, board: Board) -> None:
        """The rounder numbers go first, and one that finds its place taken is left out."""
        for side in self.sides:
            starts, ends = self._ticks(side)
            ranked = sorted((mark.rank, index) for index, mark in enumerate(side.marks) if mark.rank is not None)
            biggest, numbered = max(mark.size for mark in side.marks), []
            is_discrete = bool(self.scale.choices) and side is self.sides[0]
            for _, index in ranked:
                mark = side.marks[index]
                type_ = Type(NUMBER_SIZE * self.grow, self.color, mark.size == biggest > 2 and len(ranked) > 9)
                ticks = [np.array([starts[index], ends[index]])]
                if mark.rank == -1:
                    ticks += self._other_ways_at_an_end(
                        ticks[0], starts[len(starts) // 2], index in (0, len(starts) - 1)
                    )
                if any(self._draw_number(board, mark.text, type_, one, is_discrete) for one in ticks):
                    numbered.append(index)
                elif is_discrete:
                    self.sheet.faults.append(f'no room for "{unmarked(mark.text)}" on the scale of {self.name}')
            if side is self.sides[0]:
                values = [] if self.scale.has_words else [mark.value for mark in side.marks]
                reading = unmarked(self.scale.short_title), self.scale.unit.label, values
                self.sheet.scales.append(
                    ScaleLine(self.name, self.path, starts, starts[numbered], is_discrete, *reading)
                )

    def _other_ways_at_an_end(self, tick: Floats, middle: Floats, is_last: bool) -> list[Floats]:
        """For a scale that ends near another: on the other side; for the last tick, a little inward or straight on."""
        start, end = tick
        inward = self.grow * (middle - start) / (np.hypot(*(middle - start)) + 1e-9)
        other_side = [] if self.scale.back else [np.array([start, 2 * start - end])]
        if not is_last:
            return other_side
        return [tick + 1.5 * inward, *other_side, np.array([start, start - inward]), tick + 3 * inward]

    def _draw_number(self, board: Board, text: Markup, type_: Type, tick: Floats, must: bool) -> bool:
        """One that `must` be there may stand farther out, or on the other side, at the end of a longer tick."""
        start, end = tick
        words, length = self.sheet.setter.line(text, type_), float(np.hypot(*(end - start)))
        normal, reach = (end - start) / length, max(_LENGTHS[2] * self.grow, length) + 0.9
        spots = [(normal, reach + extra) for extra in (0, 0.8, 1.8)]
        if must:
            spots += [] if self.scale.back else [(-normal, reach)]
            spots += [(spot[0], reach + extra * self.grow) for extra in (7, 14, 21) for spot in spots[2:]]
        for number, (way, distance) in enumerate(spots):
            x, y = start + way * distance
            placed = words.at(x, y + way[1] * words.half_size[1], _alignment(way), middle=True)
            box = placed.box[None]
            if not (board.is_free(box, 0.2, 0.2)[0] and board.clearance(box, NOBODY, 1)[0][0] > 0.6):
                continue
            if overlaps(grown(box, 0.8, 0.45), board.taken).any():
                if must:
                    continue
                return False
            if number > 2:
                lead = np.array([start, start + way * (distance - 0.9)])
                self.sheet.stroke(Pen(0.35 * self.grow**1.5, self.color), *cut_out([lead], board.taken))
                board.lines = np.concatenate([board.lines, strips(lead[:1], lead[1:], 0.1)])
            board.take(box)
            self.sheet.add(placed)
            return True
        return False

    def _ticks(self, side: Side) -> tuple[Floats, Floats]:
        starts, normals = self.track.points(side.s), self.normals(side.s, side.direction)
        sizes = [min(mark.size + (mark.rank is not None), len(_LENGTHS) - 1) for mark in side.marks]
        return starts, starts + normals * np.array(_LENGTHS)[sizes, None] * self.grow

    def _outer_values(self) -> Floats:
        scale, stretch = self.scale, self.scale.stretch
        ends = np.interp(scale.ends, _DENSE, self._distances) + np.array([-1, 1]) * _OVERRUN
        outer = np.where(scale.runs_on, stretch.value(np.interp(ends, self._distances, _DENSE)), scale.range)
        # A quantity that only approaches zero must not get a tick there, nor one that ends there a tick beyond.
        is_positive = stretch.scale.low >= 0 and not scale.unit.label.startswith("°")
        return np.maximum(outer, stretch.scale.low / 2 if is_positive else -np.inf)

    def _front(self, direction: int) -> Side:
        scale, s_of, closest = self.scale, self.scale.stretch.coordinate, _CLOSEST * self.grow
        dense = scale.stretch.value(_DENSE)

        def along(values: Floats) -> Floats:
            return np.asarray(np.interp(values, dense, self._distances))

        if scale.choices:
            marks = listed_marks(scale.choices)
        else:
            low, high = self._outer_values()
            marks = self._trimmed(Graduation(along, low, high, closest, self._pitch).marks(), s_of)
            marks = with_ends(marks, scale.range, along, closest, [not runs for runs in scale.runs_on])
            number_the_ends(marks, along, self._pitch)
        heading = plain(scale.unit.label) or scale.symbol.partition("\xa0")[0] or scale.short_title
        return Side(direction, self.name, heading, marks, s_of(np.array([mark.value for mark in marks])))

    def _back(self, direction: int) -> Side:
        back = self.scale.back
        assert back

        def s_of(values: Floats) -> Floats:
            return self.scale.stretch.coordinate(back.to_front(values))

        def along(values: Floats) -> Floats:
            return np.asarray(np.interp(s_of(values), _DENSE, self._distances))

        low, high = np.sort(back.from_front(self._outer_values()))
        marks = Graduation(along, low, high, _CLOSEST * self.grow, self._pitch).marks()
        marks = marks if back.title else self._trimmed(marks, s_of)
        number_the_ends(marks, along, self._pitch)
        name = back.name + self.name.removeprefix(self.scale.name)
        return Side(direction, name, back.heading, marks, s_of(np.array([mark.value for mark in marks])))

    def _trimmed(self, marks: Sequence[Mark], s_of: Callable[[Floats], Floats]) -> list[Mark]:
        """Beyond each end, only the first tick."""
        s, (low, high) = s_of(np.array([mark.value for mark in marks])), self.scale.ends
        return list(marks[max(int((s <= low + 1e-9).sum()) - 1, 0) : int((s < high - 1e-9).sum()) + 1])


def _alignment(normal: Floats) -> float:
    """A number starts at a tick that points right, ends at one that points left, and is centered on an upright one."""
    return float(np.clip(0.5 - 0.8 * normal[0], 0, 1))
