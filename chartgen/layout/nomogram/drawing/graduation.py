"""Ticks for a scale whose spacing follows no pattern. As on a slide rule, each interval is divided on its own."""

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

_TENTHS = (tuple(range(1, 10)), (2, 4, 6, 8), (5,))
_DECADES = (tuple(range(2, 10)), (2, 3, 4, 5, 6, 8), (2, 5), (3,))
_DECADE_NUMBERS = (tuple(range(2, 10)), (2, 3, 4, 5, 6, 8), (2, 3, 5), (2, 5))


@dataclass
class Mark:
    value: float
    size: int = 0  # 0 for the finest tick, and one more for each finer division beside it
    rank: int | None = None  # the order in which numbers claim their room; None for a tick that gets none
    label: Markup = ""  # in place of its number
    word: str = ""  # that it stands for

    @property
    def text(self) -> Markup:
        return self.label or number(self.value)


class Graduation:
    """`along(values)` gives distances on paper. Ticks stay `closest` apart, and numbers `pitch` apart."""

    def __init__(
        self, along: Callable[[Floats], Floats], low: float, high: float, closest: float, pitch: float
    ) -> None:
        self.along, self.closest, self.pitch = along, closest, pitch
        self.low, self.high = tidy(low), tidy(high)
        self._marks: dict[float, Mark] = {}

    def marks(self) -> list[Mark]:
        low, high = self.low, self.high
        if low > 0 and high > 12 * low:
            powers = range(math.floor(math.log10(low)), math.floor(math.log10(high)) + 1)
            ends = [tidy(10.0**power) for power in (*powers, powers.stop)]
            self._place(ends, max(self._decade(start) for start in ends[:-1]), 0)
        else:
            step = 10.0 ** math.ceil(math.log10(high - low))
            ends = [tidy(step * n) for n in range(math.floor(low / step), math.ceil(high / step) + 1)]
            self._place(ends, max(self._divide(a, b, 1) for a, b in pairwise(ends)), 0)
        return [self._marks[value] for value in sorted(self._marks)]

    def _place(self, values: Sequence[float], size: int, rank: int | None) -> None:
        self._marks |= {value: Mark(value, size, rank) for value in values if self.low <= value <= self.high}

    def _gaps(self, values: Sequence[float]) -> Floats:
        """Between neighbors. An interval that is cut off by an end of the scale counts as if it were whole."""
        inside = np.clip(values, self.low, self.high)
        with np.errstate(all="ignore"):
            gaps = np.abs(np.diff(self.along(inside))) * np.diff(values) / np.diff(inside)
        return np.where(np.diff(inside) > 1e-6 * np.diff(values), gaps, np.inf)

    def _room(self, start: float, inner: Sequence[float], end: float) -> float:
        return float(self._gaps([start, *inner, end]).min())

    def _decade(self, start: float) -> int:
        def values(digits: Sequence[int]) -> list[float]:
            return [tidy(start * digit) for digit in digits]

        end = tidy(10 * start)
        ticks = next((d for d in _DECADES if self._room(start, values(d), end) >= self.closest), ())
        numbered = next((d for d in _DECADE_NUMBERS if self._room(start, values(d), end) >= self.pitch), ())
        pairs = pairwise((1, *ticks, 10))
        sizes = {a: self._divide(tidy(start * a), tidy(start * b), 3) if b - a == 1 else 0 for a, b in pairs}
        for digit in ticks:
            size = max(sizes[digit], sizes.get(digit - 1, 0), int(digit in (2, 5) and len(ticks) > 2))
            self._place(
                values([digit]), size, 1 + (digit not in (2, 5)) if digit in numbered or digit in (2, 5) else None
            )
        return max(sizes.values()) + 1 + bool(ticks)

    def _divide(self, start: float, end: float, rank: int) -> int:
        """Graduate an interval that is a power of ten wide. Returns the size that this asks of its ends."""
        if end <= self.low or start >= self.high or not self._room(start, (), end) >= 2 * self.closest:
            return 0

        def at(tenths: Sequence[int]) -> list[float]:
            return [tidy(round((start + (end - start) * n / 10) / (end - start), 9) * (end - start)) for n in tenths]

        gaps = self._gaps(at(range(11)))
        ticks = next((t for t in _TENTHS if self._room(start, at(t), end) >= self.closest), ())
        if ticks != _TENTHS[0] and gaps[np.isfinite(gaps)].max(initial=0) > 3 * self.closest:  # crowded at one end only
            ticks = self._as_many_as_fit(gaps)
        sizes = [
            self._divide(at([a])[0], at([b])[0], rank + 3) if b - a == 1 else 0 for a, b in pairwise((0, *ticks, 10))
        ]
        if not ticks:
            return 0
        groups = (group for group in _TENTHS if set(group) <= set(ticks))
        roomy = (g for g in groups if self._room(start, at(g), end) >= self.pitch * (1.25 if len(g) > 1 else 1))
        numbered = next(roomy, ())
        for tenth, before, after in zip(ticks, sizes, sizes[1:], strict=False):
            is_half = tenth == 5 and len(ticks) > 1
            # On an uneven scale, a tick with room for a number gets one even if its fellows do not.
            wide = min(gaps[tenth - 1], gaps[tenth]) >= self.pitch * (
                1.25 if numbered[1:] or max(gaps) < 2.5 * self.pitch else 1
            )
            own_rank = rank + (not is_half) if tenth in numbered else rank + 2 if wide else None
            self._place(at([tenth]), max(before, after) + is_half, own_rank)
        return max(sizes) + 1 + (len(ticks) > 4)

    def _as_many_as_fit(self, gaps: Floats) -> tuple[int, ...]:
        places, kept = np.append(0, np.cumsum(np.minimum(gaps, 1e3))), [0, 10]
        for tenth in (5, 2, 8, 4, 6, 1, 9, 3, 7):
            kept += [tenth] * bool(np.abs(places[kept] - places[tenth]).min() >= self.closest)
        return tuple(sorted(kept[2:]))


def listed_marks(choices: Sequence[Choice]) -> list[Mark]:
    return [Mark(choice.place, 1, 0, choice.label, choice.word) for choice in choices]


def number_the_ends(marks: list[Mark], along: Callable[[Floats], Floats], pitch: float) -> None:
    """A number at or right beside each end claims its room before all the others."""
    places = along(np.array([mark.value for mark in marks]))
    for inward in (np.arange(len(marks)), np.arange(len(marks))[::-1]):
        near = [marks[index] for index in inward if abs(places[index] - places[inward[0]]) < 0.8 * pitch]
        numbered = [mark for mark in near if mark.rank is not None]
        short = [mark for mark in near if float(f"{mark.value:.5g}") == mark.value]
        if chosen := next(iter(numbered), None) or max(short, key=lambda mark: mark.size, default=None):
            chosen.rank = -1


def with_ends(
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
