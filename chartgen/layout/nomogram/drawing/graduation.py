"""Ticks for a scale whose spacing follows no pattern.

As on a slide rule, each interval is divided on its own: into tenths, fifths or halves, whichever is the finest that has
room, and then each tenth again. A range of more than a decade is first divided at the powers of ten.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from chartgen.markup import Markup
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import Choice, Pair
from chartgen.scene.words.numbers import number
from chartgen.units.rounding import tidy

Along = Callable[[Floats], Floats]
"""Turns values into their distances along a scale, in mm."""

END_RANK = -1  # of the number at an end of a scale, which comes before all others

# Ways to divide an interval, the finest first: at which tenths, or at which digits of a decade.
_EVERY_TENTH = (1, 2, 3, 4, 5, 6, 7, 8, 9)
_TENTHS: Sequence[tuple[int, ...]] = (_EVERY_TENTH, (2, 4, 6, 8), (5,))
_TENTHS_ROUNDEST_FIRST = (5, 2, 8, 4, 6, 1, 9, 3, 7)
_DECADE_TICKS = ((2, 3, 4, 5, 6, 7, 8, 9), (2, 3, 4, 5, 6, 8), (2, 5), (3,))
_DECADE_NUMBERS = ((2, 3, 4, 5, 6, 7, 8, 9), (2, 3, 4, 5, 6, 8), (2, 3, 5), (2, 5))
_MAIN_DIGITS = (2, 5)
_BY_DECADES_ABOVE = 12  # the ratio of a range's ends
_RANKS_OF_A_DIVISION = 3  # for its half, its other regular numbers, and its odd ones
_IN_A_RUN = 1.25  # numbers need this many times the room where several follow one another


@dataclass
class Mark:
    value: float
    size: int = 0  # 0 for the finest tick, and one more for each finer division beside it
    rank: int | None = None  # the order in which numbers claim their room; None for a tick that gets no number
    label: Markup = ""  # in place of its number
    word: str = ""  # that it stands for

    @property
    def text(self) -> Markup:
        return self.label or number(self.value)

    @property
    def is_numbered(self) -> bool:
        return self.rank is not None


class Graduation:
    """Finds the marks between two values. Ticks stay `closest` mm apart, and numbers `pitch` mm."""

    def __init__(self, along: Along, low: float, high: float, closest: float, pitch: float) -> None:
        self.along = along
        self.low = tidy(low)
        self.high = tidy(high)
        self.closest = closest
        self.pitch = pitch
        self._marks: dict[float, Mark] = {}
        self._distances: dict[float, float] = {}  # by value, since the same ones are asked for again and again

    def marks(self) -> list[Mark]:
        """Return the marks in the order of their values."""
        low, high = self.low, self.high
        if low > 0 and high > _BY_DECADES_ABOVE * low:
            powers = range(math.floor(math.log10(low)), math.floor(math.log10(high)) + 2)
            borders = [tidy(10.0**power) for power in powers]
            size = max(self._divide_a_decade(start) for start in borders[:-1])
        else:
            step = 10.0 ** math.ceil(math.log10(high - low))
            borders = [tidy(step * count) for count in range(math.floor(low / step), math.ceil(high / step) + 1)]
            size = max(self._divide(start, end, rank=1) for start, end in pairwise(borders))
        for value in borders:
            self._add(value, size, rank=0)
        return [self._marks[value] for value in sorted(self._marks)]

    def _divide_a_decade(self, start: float) -> int:
        """Add the marks between a power of ten and the next. Returns the size that this asks of the ticks at both."""
        at = {digit: tidy(start * digit) for digit in range(1, 11)}

        def finest(divisions: Sequence[tuple[int, ...]], room: float) -> tuple[int, ...]:
            for digits in divisions:
                if self._has_room([start, *(at[digit] for digit in digits), at[10]], room):
                    return digits
            return ()

        ticks, numbered = finest(_DECADE_TICKS, self.closest), finest(_DECADE_NUMBERS, self.pitch)
        sizes = {}  # that each part asks of its ends, by the digit at which it starts
        for first, second in pairwise((1, *ticks, 10)):
            sizes[first] = self._divide(at[first], at[second], rank=3) if second == first + 1 else 0
        for digit in ticks:
            size = max(sizes[digit], sizes.get(digit - 1, 0))
            if digit in _MAIN_DIGITS:
                self._add(at[digit], max(size, 1) if len(ticks) > 2 else size, rank=1)
            else:
                self._add(at[digit], size, rank=2 if digit in numbered else None)
        return max(sizes.values()) + (2 if ticks else 1)

    def _divide(self, start: float, end: float, rank: int) -> int:
        """Add the marks inside an interval that is a power of ten wide. Returns the size that this asks of its ends.

        `rank` is that of its roundest number.
        """
        if end <= self.low or start >= self.high or not self._has_room([start, end], 2 * self.closest):
            return 0
        width = end - start
        at = [tidy(round((start + width * tenth / 10) / width, 9) * width) for tenth in range(11)]
        gaps = self._gaps(at)

        def has_room(tenths: Sequence[int], room: float) -> bool:
            return self._has_room([start, *(at[tenth] for tenth in tenths), end], room)

        ticks = next((tenths for tenths in _TENTHS if has_room(tenths, self.closest)), ())
        is_roomy_somewhere = any(3 * self.closest < gap < math.inf for gap in gaps)
        if ticks != _EVERY_TENTH and is_roomy_somewhere:
            ticks = self._as_many_as_fit(gaps)
        if not ticks:
            return 0
        sizes = [
            self._divide(at[first], at[second], rank + _RANKS_OF_A_DIVISION) if second == first + 1 else 0
            for first, second in pairwise((0, *ticks, 10))
        ]

        numbered: tuple[int, ...] = ()
        for tenths in _TENTHS:
            if set(tenths) <= set(ticks) and has_room(tenths, self.pitch * (_IN_A_RUN if len(tenths) > 1 else 1)):
                numbered = tenths
                break
        # On an uneven scale, a tick with room for a number gets one even if its fellows do not.
        is_a_run = len(numbered) > 1 or max(gaps) < 2.5 * self.pitch
        room_for_an_odd_number = self.pitch * (_IN_A_RUN if is_a_run else 1)

        for tenth, sizes_beside in zip(ticks, pairwise(sizes), strict=True):
            is_the_half = tenth == 5 and len(ticks) > 1
            size = max(sizes_beside) + (1 if is_the_half else 0)
            if tenth in numbered:
                self._add(at[tenth], size, rank if is_the_half else rank + 1)
            elif min(gaps[tenth - 1], gaps[tenth]) >= room_for_an_odd_number:
                self._add(at[tenth], size, rank + 2)
            else:
                self._add(at[tenth], size, rank=None)
        return max(sizes) + (2 if len(ticks) > 4 else 1)

    def _as_many_as_fit(self, gaps: Sequence[float]) -> tuple[int, ...]:
        """Return the tenths that have room for a tick, in an interval that is crowded at one end only."""
        distances = np.append(0, np.cumsum(np.minimum(gaps, 1e3)))
        ticks: list[int] = []
        for tenth in _TENTHS_ROUNDEST_FIRST:
            if np.abs(distances[[0, 10, *ticks]] - distances[tenth]).min() >= self.closest:
                ticks.append(tenth)
        return tuple(sorted(ticks))

    def _add(self, value: float, size: int, rank: int | None) -> None:
        if self.low <= value <= self.high:
            self._marks[value] = Mark(value, size, rank)

    def _has_room(self, values: Sequence[float], room: float) -> bool:
        return all(gap >= room for gap in self._gaps(values))

    def _gaps(self, values: Sequence[float]) -> list[float]:
        """Return the mm between neighboring values.

        An interval that an end of the scale cuts off counts as if it were whole, and one beyond the end as infinite.
        """
        inside = [min(max(value, self.low), self.high) for value in values]
        if unknown := [value for value in inside if value not in self._distances]:
            with np.errstate(all="ignore"):
                self._distances.update(zip(unknown, self.along(np.array(unknown)).tolist(), strict=True))
        gaps = []
        for (start, end), (first, last) in zip(pairwise(values), pairwise(inside), strict=True):
            if last - first > 1e-6 * (end - start):
                gaps.append(abs(self._distances[last] - self._distances[first]) * (end - start) / (last - first))
            else:
                gaps.append(math.inf)
        return gaps


def values_of(marks: Sequence[Mark]) -> Floats:
    return np.array([mark.value for mark in marks])


def by_rank(marks: Sequence[Mark]) -> list[int]:
    """Return the indexes of the marks that are to get a number, in the order in which they claim their room."""
    ranks = {index: mark.rank for index, mark in enumerate(marks) if mark.rank is not None}
    return sorted(ranks, key=lambda index: ranks[index])


def listed_marks(choices: Sequence[Choice]) -> list[Mark]:
    return [Mark(choice.place, size=1, rank=0, label=choice.label, word=choice.word) for choice in choices]


def number_the_ends(marks: list[Mark], along: Along, pitch: float) -> None:
    """Let a number at or right beside each end claim its room before all the others."""
    distances = along(values_of(marks))
    indexes = list(range(len(marks)))
    for inward in (indexes, indexes[::-1]):
        near = [marks[index] for index in inward if abs(distances[index] - distances[inward[0]]) < 0.8 * pitch]
        numbered = [mark for mark in near if mark.is_numbered]
        short = [mark for mark in near if _has_digits_at_most(mark.value, 5)]
        if numbered:
            numbered[0].rank = END_RANK
        elif short:
            max(short, key=lambda mark: mark.size).rank = END_RANK


def with_ends(marks: list[Mark], ends: Pair, along: Along, closest: float, are_given: Sequence[bool]) -> list[Mark]:
    """Give each end of a range a tick, unless one lies beyond it. A short end that the spec gave gets a number."""
    for end, outward, is_given in zip(ends, (-1, 1), are_given, strict=True):
        at_the_end = next((mark for mark in marks if abs(mark.value - end) <= 1e-9 * abs(end)), None)
        is_passed = any((mark.value - end) * outward > 0 for mark in marks)
        if at_the_end is None and not is_passed:
            gaps = np.abs(along(values_of(marks)) - along(np.array([end])))
            kept = [mark for mark, gap in zip(marks, gaps, strict=True) if gap >= closest / 2 or mark.rank == 0]
            at_the_end = Mark(end)
            marks = [at_the_end, *kept]
        if at_the_end and is_given and not at_the_end.is_numbered and _has_digits_at_most(end, 3):
            at_the_end.rank = END_RANK
    return sorted(marks, key=lambda mark: mark.value)


def _has_digits_at_most(value: float, digits: int) -> bool:
    return float(f"{value:.{digits}g}") == value
