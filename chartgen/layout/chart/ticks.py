"""Choose the grid lines and the numbers of an axis by their distance on paper."""

import math
from bisect import bisect
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import count, pairwise
from typing import NamedTuple

import numpy as np

from chartgen.scene.scale import Scale
from chartgen.units.rounding import tidy

FINE, MEDIUM, HEAVY = 0, 1, 2  # the weights of grid lines, which index a theme's grid pens

CLOSEST_GRID = 1.0  # mm between grid lines
_LINEAR_GRID = 1.4  # mm; an even grid looks like a gray tint below this, whereas a log grid opens out again

_LOG_BANDS = ((1, 2), (2, 5), (5, 10))  # the parts of a decade, each of which has one step
_SPARSE_DECADES = ((1, 2, 3, 4, 5, 6, 8), (1, 2, 5))  # the lines of a decade that has no room for all nine
_LOG_NUMBERS = (  # the numbers of a decade, from most to fewest
    (1, 1.2, 1.4, 1.6, 1.8, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9),
    (1, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9),
    (1, 1.5, 2, 3, 4, 5, 6, 7, 8),
    (1, 2, 3, 4, 5, 7),
    (1, 2, 3, 5),
    (1, 2, 5),
    (1, 3),
)
_DECADE_STRIDES = (1, 2, 5, 10, 20, 50, 100)  # a very long axis has a line only every so many decades


@dataclass(frozen=True)
class Tick:
    value: float
    place: float  # mm from the left or the bottom
    weight: int  # FINE, MEDIUM or HEAVY
    numbered: bool
    bold: bool


class _Division(NamedTuple):
    """How the part of an axis between two knots is divided."""

    weights: dict[float, int]  # of its grid lines, by value
    numbers: Sequence[float]  # the values to number if there is room, the most wanted first


class _Ruler:
    """Measures distances in mm along an axis. `room(value)` is the length that a number needs."""

    def __init__(self, scale: Scale, length: float, room: Callable[[float], float], quarters: bool) -> None:
        self.scale = scale
        self.length = length
        self._room = cache(room)
        self._quarters = quarters
        self._shares = _known_shares(scale)

    def steps(self, start: float) -> Iterator[float]:
        """Yield ever larger round steps, from the decade of `start` up."""
        for step in _round_steps(start):
            yield 0.25 if self._quarters and step == 0.2 else step

    def places(self, values: Sequence[float]) -> list[float]:
        shares = self._shares
        if unknown := [value for value in values if value not in shares]:
            shares.update(zip(unknown, self.scale.place(unknown).tolist(), strict=True))
        return [shares[value] * self.length for value in values]

    def gap(self, first: float, second: float) -> float:
        start, end = self.places([first, second])
        return abs(end - start)

    def numbers_fit(self, values: Sequence[float]) -> bool:
        """Tell whether numbers at these values, which are in order, keep clear of each other."""
        for (value, place), (next_value, next_place) in pairwise(zip(values, self.places(values), strict=True)):
            if not abs(place - next_place) >= (self._room(value) + self._room(next_value)) / 2:
                return False
        return True


@lru_cache(maxsize=32)
def _known_shares(scale: Scale) -> dict[float, float]:
    """Return the store of `scale.place` by value. Each trial layout asks for the same values at another length."""
    return {}


def choose_ticks(
    scale: Scale, length: float, room: Callable[[float], float], coarseness: float = 1, quarters: bool = False
) -> list[Tick]:
    """Return the grid lines of an axis that is `length` mm long, by rising value.

    `room(value)` is the length of axis that a number needs, with its share of the space around it. `coarseness`
    multiplies the least distances between lines. Hours and inches are divided into `quarters` rather than fifths.
    """
    ruler = _Ruler(scale, length / coarseness, lambda value: room(value) / coarseness, quarters)
    weights: dict[float, int] = {}
    numbers: list[float] = []
    for low, high in pairwise(scale.knots):
        division = _divide(ruler, low, high)
        weights |= _clear_of_the_ends(ruler, division.weights, low, high)
        numbers += division.numbers
    weights |= dict.fromkeys(scale.knots, HEAVY)
    numbered = _numbers_with_room(ruler, weights, numbers)
    bold = _bold_numbers(scale, numbered)
    values = sorted(weights)
    return [
        Tick(value, place * coarseness, weights[value], value in numbered, value in bold)
        for value, place in zip(values, ruler.places(values), strict=True)
    ]


def own_ticks(scale: Scale, length: float, values: Sequence[float], usual: Sequence[Tick]) -> list[Tick]:
    """Return ticks with numbers at just the values that a spec sets. The usual grid lines stay, as fine ones."""
    places = (scale.place(values) * length).tolist()
    ticks = [Tick(value, place, MEDIUM, True, False) for value, place in zip(values, places, strict=True)]
    for tick in usual:
        if tick.value in scale.knots and tick.value not in values:
            ticks.append(Tick(tick.value, tick.place, HEAVY, False, False))
        elif all(_are_apart(place, tick.place) for place in places):
            ticks.append(Tick(tick.value, tick.place, FINE, False, False))
    return sorted(ticks, key=lambda tick: tick.value)


def _divide(ruler: _Ruler, low: float, high: float) -> _Division:
    if ruler.scale.log and ruler.scale.origin:
        return _by_distance(ruler, low, high)
    if ruler.scale.log and high > 4 * low:
        return _by_decades(ruler, low, high)
    return _by_steps(ruler, low, high)


def _are_apart(place: float, other_place: float) -> bool:
    return abs(place - other_place) > CLOSEST_GRID + 1e-6


def _clear_of_the_ends(ruler: _Ruler, weights: dict[float, int], low: float, high: float) -> dict[float, int]:
    start, end, *places = ruler.places([low, high, *weights])
    return {
        value: weight
        for (value, weight), place in zip(weights.items(), places, strict=True)
        if _are_apart(place, start) and _are_apart(place, end)
    }


def _numbers_with_room(ruler: _Ruler, weights: dict[float, int], wanted: Sequence[float]) -> set[float]:
    """Number the breaks first, then the heavier lines before the finer, and last an end that is not round."""
    scale = ruler.scale
    heaviest_first = sorted(wanted, key=lambda value: -weights.get(value, FINE))
    numbered: list[float] = []
    for value in dict.fromkeys([*scale.breaks, *heaviest_first, scale.low, scale.high]):
        if value not in weights:
            continue
        index = bisect(numbered, value)
        number_before = numbered[index - 1 : index] if index else []
        number_after = numbered[index : index + 1]
        if ruler.numbers_fit([*number_before, value, *number_after]):
            numbered.insert(index, value)
    return set(numbered)


def _bold_numbers(scale: Scale, numbered: Collection[float]) -> set[float]:
    """Return the breaks, and on a log axis the powers of ten if they stand among enough other numbers."""
    bold = set(scale.breaks)
    if scale.log and not scale.origin:
        decades = {value for value in numbered if _is_multiple(math.log10(value), 1)}
        if len(decades) > 1 and len(numbered) > len(decades) + 2:
            bold |= decades
    return bold


def _is_multiple(value: float, step: float) -> bool:
    ratio = value / step
    return abs(ratio - round(ratio)) < 1e-4


def _first_digit(step: float) -> int:
    return int(f"{step:e}"[0])


def _round_steps(start: float) -> Iterator[float]:
    """Yield 1, 2, 5, 10, ... from the decade of `start` up."""
    for power in count(math.floor(math.log10(start))):
        for digit in (1, 2, 5):
            yield tidy(digit * 10.0**power)


@lru_cache(maxsize=512)
def _multiples(step: float, low: float, high: float) -> tuple[float, ...]:
    """Return the multiples of `step` from `low` to `high`, both included."""
    first, last = math.ceil(low / step - 1e-6), math.floor(high / step + 1e-6)
    return tuple(tidy(factor * step) for factor in range(first, last + 1))


@lru_cache(maxsize=512)
def _in_each_decade(digits: tuple[float, ...], low: float, high: float, stride: int = 1) -> tuple[float, ...]:
    """Return the digits times powers of ten, from `low` to `high`. The exponents are multiples of `stride`."""
    values: list[float] = []
    for power in range(math.floor(math.log10(low)), math.floor(math.log10(high) + 1e-9) + 1):
        if power % stride == 0:
            values += [tidy(digit * 10.0**power) for digit in digits]
    return tuple(value for value in values if low <= value <= high)


def _by_steps(ruler: _Ruler, low: float, high: float) -> _Division:
    """Divide a linear axis, or a short log one, into even steps."""
    fine = _finest_step(ruler, low, high)
    numbered = _numbered_step(ruler, low, high, fine)
    if round(numbered / fine) >= 10 and _is_multiple(numbered / 2, fine):
        medium, heavy = numbered / 2, numbered
    else:
        medium, heavy = numbered, _heavy_step(numbered)
    weights = {
        value: int(_is_multiple(value, medium)) + int(_is_multiple(value, heavy))
        for value in _multiples(fine, low, high)
    }
    numbers = _multiples(numbered, low, high)
    # Where the first number gives way to a break, a finer one must show how the new scale runs.
    if low in ruler.scale.breaks and numbers and numbers[0] > low and not ruler.numbers_fit([low, numbers[0]]):
        numbers += _multiples(2 * fine, low, min(high, numbers[0] + numbered))
    return _Division(weights, numbers)


def _finest_step(ruler: _Ruler, low: float, high: float) -> float:
    """Return the least round step whose lines have room. On a log axis they are closest at the high end."""
    span = high - low
    return next(step for step in ruler.steps(span / 1e4) if step > span or ruler.gap(high - step, high) >= _LINEAR_GRID)


def _numbered_step(ruler: _Ruler, low: float, high: float, fine: float) -> float:
    """Return the least round multiple of the fine step whose numbers have room and are not needlessly many."""
    least_gap = max(min(6.5, ruler.length / 7), ruler.gap(low, high) / 22)

    def has_room(step: float) -> bool:
        return ruler.gap(high - step, high) >= least_gap and ruler.numbers_fit(_multiples(step, low, high))

    multiples_of_fine = (step for step in ruler.steps(fine) if step > fine * 1.5 and _is_multiple(step, fine))
    return next(step for step in multiples_of_fine if step > high - low or has_room(step))


def _heavy_step(numbered: float) -> float:
    """Return the least larger multiple of the numbered step that is 1 or 5 times a power of ten."""
    larger = (step for step in _round_steps(numbered) if step > numbered and _first_digit(step) != 2)
    return next(step for step in larger if _is_multiple(step, numbered))


def _by_decades(ruler: _Ruler, low: float, high: float) -> _Division:
    """Divide a log axis alike in each decade."""
    decade_length = ruler.gap(low, high) / math.log10(high / low)
    strides_with_room = [stride for stride in _DECADE_STRIDES if decade_length * stride >= _LINEAR_GRID]
    stride = min(strides_with_room, default=_DECADE_STRIDES[-1])
    digits = _digits_with_lines(decade_length)
    choices = [_in_each_decade(numbers, low, high) for numbers in _LOG_NUMBERS if set(numbers) <= set(digits)]
    choices += [_in_each_decade((1,), low, high, stride * factor) for factor in (1, 2, 3, 5, 10)]
    numbers = next((choice for choice in choices if ruler.numbers_fit(choice)), ())
    if len(digits) > 12:
        medium = set(_in_each_decade((2, 3, 4, 5, 6, 7, 8, 9), low, high))
    else:
        numbers_within_decades = set(numbers) - set(_in_each_decade((1,), low, high))
        medium = numbers_within_decades or set(_in_each_decade((2, 5), low, high))
    weights = {value: MEDIUM if value in medium else FINE for value in _in_each_decade(digits, low, high, stride)}
    weights |= dict.fromkeys(_in_each_decade((1,), low, high, stride), HEAVY)
    return _Division(weights, numbers)


def _digits_with_lines(decade_length: float) -> tuple[float, ...]:
    """Return the values from 1 to below 10 that get a line, in a decade that is so many mm long."""

    def have_room(digits: Sequence[float]) -> bool:
        return bool(decade_length * np.diff(np.log10(digits)).min() >= CLOSEST_GRID + 0.02)

    if not have_room([9, 10]):
        return next((digits for digits in _SPARSE_DECADES if have_room([*digits, 10])), (1,))
    finest = max(1e-3, 4 / decade_length)  # no finer step has room even at the low end
    all_digits: list[float] = []
    for start, end in _LOG_BANDS:
        step = next(step for step in _round_steps(finest) if have_room(_multiples(step, start, end)))
        all_digits += _multiples(step, start, end)[:-1]  # the end starts the next band
    return tuple(all_digits)


def _by_distance(ruler: _Ruler, low: float, high: float) -> _Division:
    """Divide an axis whose spacing follows no pattern: each interval between round values as far as it has room."""
    weights: dict[float, int] = {}
    step_of_number: dict[float, float] = {}

    def divide(start: float, end: float, step: float) -> None:
        """Halve an interval whose own `step` starts with a 1, and cut it in five if that starts with a 5."""
        finer = tidy(step / (2 if _first_digit(step) == 1 else 5))
        inner = [value for value in _multiples(finer, start, end) if start < value < end]
        round_ends = [value for value in (start, end) if _is_multiple(value, finer)]
        places = sorted(ruler.places([*inner, *round_ends]))
        spacing = min((after - before for before, after in pairwise(places)), default=math.inf)
        if ruler.gap(start, end) < 2 * _LINEAR_GRID or spacing < CLOSEST_GRID + 0.1:
            return
        weights.update(dict.fromkeys(inner, _weight_at(spacing)))
        if spacing > (3.7 if _first_digit(finer) == 1 else 5.5):
            step_of_number.update(dict.fromkeys(inner, finer))
        for part_start, part_end in pairwise([start, *inner, end]):
            divide(part_start, part_end, finer)

    divide(low, high, 10.0 ** math.ceil(math.log10(max(abs(low), abs(high))) + 0.5))
    roundest_first = sorted(step_of_number, key=lambda value: -step_of_number[value])
    return _Division(weights, roundest_first)


def _weight_at(spacing: float) -> int:
    """Return the weight of lines that are so many mm apart."""
    if spacing > 12:
        return HEAVY
    return MEDIUM if spacing > 3.5 else FINE
