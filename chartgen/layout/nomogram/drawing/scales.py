"""Draw one scale of a nomogram: its line, ticks and numbers."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from chartgen.errors import fault
from chartgen.layout.geometry import cut_out, distances_along, grown, line, overlaps, resampled, strips
from chartgen.layout.labels.board import NOBODY, Board
from chartgen.layout.nomogram.drawing.graduation import (
    END_RANK,
    Graduation,
    Mark,
    by_rank,
    listed_marks,
    number_the_ends,
    values_of,
    with_ends,
)
from chartgen.layout.nomogram.geometry.tracks import Track
from chartgen.layout.sheet import ScaleLine, ScaleTick, Sheet, Stroke
from chartgen.layout.theme import MM_PER_PT, Pen, Type
from chartgen.markup import Markup, plain, unmarked
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import NomogramScale, has_a_true_zero

NUMBER_SIZE = 7.5  # pt
_LINE_WIDTH, _HEAVY_TICK_WIDTH, _FINE_TICK_WIDTH = 0.8, 0.55, 0.35  # pt
# In mm.
_TICK_LENGTHS = (1.3, 2.1, 2.9, 3.6)
_CLOSEST_TICKS = 0.9
_UPRIGHT_PITCH = 1.45 * NUMBER_SIZE * MM_PER_PT  # between numbers that stand one above another
_LEVEL_PITCH = 8.0  # between numbers that stand side by side
_TICK_TO_NUMBER = 0.9
_OVERRUN = 4.0  # how far a scale may run on to reach a round tick
_NUDGES = (0, 0.8, 1.8)  # by which a number may stand off from its tick
_LEADS = (7, 14, 21)  # by which a listed value may, at the end of a longer tick

_DENSE = np.linspace(-1.25, 1.25, 1001)  # the s of a table of distances along the scale


@dataclass(frozen=True, eq=False)
class Side:
    """The marks on one side of a scale."""

    direction: int  # −1 for the left, and 1 for the right or below
    name: str  # in a CSV
    heading: Markup  # above its numbers, if the scale has two sides
    marks: list[Mark]
    s: Floats  # of each mark


class _Spot(NamedTuple):
    """A place for a number, as seen from the foot of its tick."""

    direction: Floats
    distance: float
    needs_a_lead: bool = False


class DrawnScale:
    def __init__(self, sheet: Sheet, scale: NomogramScale, track: Track, side: int, name: str, color: str) -> None:
        """`side` is where the scale's own numbers go. `name` is what a CSV calls the scale."""
        self.sheet = sheet
        self.scale = scale
        self.track = track
        self.name = name
        self.color = color
        self.lettering = sheet.theme.lettering
        self._distances = distances_along(track.points(_DENSE))
        width, height = np.ptp(track.outline(), axis=0)
        self._pitch = self.lettering * (_LEVEL_PITCH if width > 2 * height else _UPRIGHT_PITCH)
        self._closest = _CLOSEST_TICKS * self.lettering

        self.front = self._front(side)
        self.sides = [self.front]
        if scale.back:
            self.sides.append(self._back(-side))
        if scale.has_words:  # there is nothing between two words
            self.path = resampled(track.points(self.front.s), 1.0)
        else:
            s = np.concatenate([scale.ends, *(side.s for side in self.sides)])
            self.path = track.points(np.linspace(s.min(), s.max(), 241))
        self.top = self.path[self.path[:, 1].argmax()]

    @property
    def middle(self) -> Floats:
        """The s halfway along the scale, as an array of one."""
        halfway = np.interp(self.scale.ends, _DENSE, self._distances).mean()
        return np.array([np.interp(halfway, self._distances, _DENSE)])

    def normals(self, s: Floats, direction: int) -> Floats:
        """Return unit vectors (n, 2) that are square to the scale and point to one of its sides."""
        dx, dy = self.track.tangents(s).T
        sign = direction if self.track.rises else -direction
        return np.asarray(np.column_stack([dy, -dx]) * (sign / np.hypot(dx, dy))[:, None])

    def draw_ticks(self, board: Board) -> None:
        """Draw the line and its ticks, and list the ticks for the CSV."""
        sheet = self.sheet
        for side in self.sides:
            feet, tips = self._ticks(side)
            ticks = np.stack([feet, tips], axis=1)
            is_heavy = np.array([mark.size > 0 for mark in side.marks], dtype=bool)
            sheet.stroke(self._tick_pen(_FINE_TICK_WIDTH), *ticks[~is_heavy])
            sheet.stroke(self._tick_pen(_HEAVY_TICK_WIDTH), *ticks[is_heavy])
            board.lines = np.concatenate([board.lines, strips(feet, tips, 0.1)])
            for mark, (x, y) in zip(side.marks, feet, strict=True):
                sheet.ticks.append(ScaleTick(side.name, mark.word or mark.value, x, y))
        pen = Pen(_LINE_WIDTH * self.lettering**2, self.color)
        sheet.add(Stroke([self.path], pen, f"scale-{self.name.replace(' ', '-')}"))

    def draw_numbers(self, board: Board) -> None:
        """Draw the numbers of both sides, and list the scale for the audit."""
        scale, is_discrete = self.scale, bool(self.scale.choices)
        numbered = self._draw_numbers_of(board, self.front, are_required=is_discrete)
        for back in self.sides[1:]:
            self._draw_numbers_of(board, back, are_required=False)
        feet = self.track.points(self.front.s)
        values = [] if scale.has_words else [mark.value for mark in self.front.marks]
        title = unmarked(scale.short_title)
        unit = scale.unit.label
        drawn = ScaleLine(self.name, self.path, feet, feet[numbered], is_discrete, title, unit, values, scale.name)
        self.sheet.scales.append(drawn)

    def _draw_numbers_of(self, board: Board, side: Side, are_required: bool) -> list[int]:
        """Draw the rounder numbers first, and leave out any whose place is taken. Returns the indexes drawn."""
        feet, tips = self._ticks(side)
        candidates = by_rank(side.marks)
        biggest = max(mark.size for mark in side.marks)
        has_bold_numbers = biggest > 2 and len(candidates) > 9
        drawn = []
        for index in candidates:
            mark = side.marks[index]
            type_ = Type(NUMBER_SIZE * self.lettering, self.color, bold=has_bold_numbers and mark.size == biggest)
            ticks = [line(feet[index], tips[index])]
            if mark.rank == END_RANK:
                is_outermost = index in (0, len(feet) - 1)
                ticks += self._other_ticks_at_an_end(ticks[0], feet[len(feet) // 2], is_outermost)
            if any(self._draw_number(board, mark.text, type_, tick, are_required) for tick in ticks):
                drawn.append(index)
            elif are_required:
                message = f'no room for "{unmarked(mark.text)}" on the scale of {self.name}'
                self.sheet.faults.append(fault(message, variable=self.scale.name))
        return drawn

    def _other_ticks_at_an_end(self, tick: Floats, middle: Floats, is_outermost: bool) -> list[Floats]:
        """Return imagined ticks at which a number may stand instead, for a scale that ends near another."""
        foot, tip = tick
        mirrored = [] if self.scale.back else [line(foot, 2 * foot - tip)]
        if not is_outermost:
            return mirrored
        inward = self.lettering * (middle - foot) / (np.hypot(*(middle - foot)) + 1e-9)
        straight_on = line(foot, foot - inward)
        return [tick + 1.5 * inward, *mirrored, straight_on, tick + 3 * inward]

    def _draw_number(self, board: Board, text: Markup, type_: Type, tick: Floats, is_required: bool) -> bool:
        """Draw a number at the first free spot by its tick, and tell whether there was one."""
        foot = tick[0]
        words = self.sheet.setter.line(text, type_)
        for direction, distance, needs_a_lead in self._spots(tick, is_required):
            x, y = foot + direction * distance
            placed = words.at(x, y + direction[1] * words.half_size[1], _alignment(direction), middle=True)
            box = placed.box[None]
            if not board.is_free(box, 0.2, 0.2)[0]:
                continue
            clearance, _ = board.clearance(box, NOBODY, 1)
            if not clearance[0] > 0.6:
                continue
            if overlaps(grown(box, 0.8, 0.45), board.taken).any():  # it would crowd a rounder number
                if is_required:
                    continue
                return False
            if needs_a_lead:
                lead = line(foot, foot + direction * (distance - _TICK_TO_NUMBER))
                self.sheet.stroke(self._tick_pen(_FINE_TICK_WIDTH), *cut_out([lead], board.taken))
                board.lines = np.concatenate([board.lines, strips(lead[:1], lead[1:], 0.1)])
            board.take(box)
            self.sheet.add(placed)
            return True
        return False

    def _spots(self, tick: Floats, is_required: bool) -> list[_Spot]:
        """Return the places for a number, the best first. A required one may go far out, or to the other side."""
        foot, tip = tick
        length = float(np.hypot(*(tip - foot)))
        outward = (tip - foot) / length
        reach = max(_TICK_LENGTHS[2] * self.lettering, length) + _TICK_TO_NUMBER
        spots = [_Spot(outward, reach + nudge) for nudge in _NUDGES]
        if is_required:
            directions = [outward]
            if not self.scale.back:
                directions.append(-outward)
                spots.append(_Spot(-outward, reach, needs_a_lead=True))
            for lead in _LEADS:
                spots += [
                    _Spot(direction, reach + lead * self.lettering, needs_a_lead=True) for direction in directions
                ]
        return spots

    def _tick_pen(self, width: float) -> Pen:
        return Pen(width * self.lettering**1.5, self.color)

    def _ticks(self, side: Side) -> tuple[Floats, Floats]:
        """Return the feet and the tips of a side's ticks, each (marks, 2). A tick with a number is one size longer."""
        sizes = [mark.size + 1 if mark.is_numbered else mark.size for mark in side.marks]
        lengths = np.array([_TICK_LENGTHS[min(size, len(_TICK_LENGTHS) - 1)] for size in sizes])
        feet = self.track.points(side.s)
        return feet, feet + self.normals(side.s, side.direction) * lengths[:, None] * self.lettering

    def _front(self, direction: int) -> Side:
        scale, s_of = self.scale, self.scale.stretch.coordinate
        dense_values = scale.stretch.value(_DENSE)

        def along(values: Floats) -> Floats:
            return np.asarray(np.interp(values, dense_values, self._distances))

        if scale.choices:
            marks = listed_marks(scale.choices)
        else:
            low, high = self._outermost_values()
            marks = self._trimmed(Graduation(along, low, high, self._closest, self._pitch).marks(), s_of)
            marks = with_ends(marks, scale.range, along, self._closest, [not runs_on for runs_on in scale.runs_on])
            number_the_ends(marks, along, self._pitch)
        heading = plain(scale.unit.label) or scale.bare_symbol or scale.short_title
        return Side(direction, self.name, heading, marks, s_of(values_of(marks)))

    def _back(self, direction: int) -> Side:
        back = self.scale.back
        assert back

        def s_of(values: Floats) -> Floats:
            return self.scale.stretch.coordinate(back.to_front(values))

        def along(values: Floats) -> Floats:
            return np.asarray(np.interp(s_of(values), _DENSE, self._distances))

        low, high = np.sort(back.from_front(self._outermost_values()))
        marks = Graduation(along, low, high, self._closest, self._pitch).marks()
        if not self.scale.has_a_variable_on_its_back:  # another variable is not known beyond the ends anyway
            marks = self._trimmed(marks, s_of)
        number_the_ends(marks, along, self._pitch)
        count_suffix = self.name.removeprefix(self.scale.name)  # as in `thickness (2)`
        return Side(direction, back.name + count_suffix, back.heading, marks, s_of(values_of(marks)))

    def _outermost_values(self) -> Floats:
        """Return the least and the greatest value that may get a tick."""
        scale, stretch = self.scale, self.scale.stretch
        overrun_distances = np.interp(scale.ends, _DENSE, self._distances) + np.array([-_OVERRUN, _OVERRUN])
        overrun_values = stretch.value(np.interp(overrun_distances, self._distances, _DENSE))
        values = np.where(scale.runs_on, overrun_values, scale.range)
        # A quantity that only approaches zero must not get a tick there, nor one that ends there a tick beyond.
        if stretch.scale.low >= 0 and has_a_true_zero(scale.unit):
            return np.maximum(values, stretch.scale.low / 2)
        return values

    def _trimmed(self, marks: Sequence[Mark], s_of: Callable[[Floats], Floats]) -> list[Mark]:
        """Keep the marks between the scale's ends, and the first at or beyond each end."""
        s = s_of(values_of(marks))
        low, high = self.scale.ends
        first = max(int((s <= low + 1e-9).sum()) - 1, 0)
        last = int((s < high - 1e-9).sum())
        return list(marks[first : last + 1])


def _alignment(direction: Floats) -> float:
    """A number starts at a tick that points right, ends at one that points left, and is centered on an upright one."""
    return float(min(max(0.5 - 0.8 * direction[0], 0), 1))
