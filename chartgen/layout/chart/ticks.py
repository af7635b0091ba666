"""Choose the grid lines and the numbers of an axis by their distance on paper."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import count, pairwise

import numpy as np

from chartgen.scene.scale import Scale
from chartgen.units.rounding import tidy

CLOSEST_GRID = 1.0
_LINEAR_GRID = 1.4  # an even grid looks like a gray tint below this; a log grid opens out again
_LOG_BANDS = ((1, 2), (2, 5), (5, 10))
_SPARSE_DECADES = ((1, 2, 3, 4, 5, 6, 8), (1, 2, 5))
_LOG_NUMBERS = (
    (1, 1.2, 1.4, 1.6, 1.8, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9),
    (1, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9),
    (1, 1.5, 2, 3, 4, 5, 6, 7, 8),
    (1, 2, 3, 4, 5, 7),
    (1, 2, 3, 5),
    (1, 2, 5),
    (1, 3),
)


@dataclass(frozen=True)
class Tick:
    value: float
    place: float  # mm from the left or the bottom
    weight: int  # 0 to 2
    numbered: bool
    bold: bool


@dataclass(frozen=True)
class _Ruler:
    scale: Scale
    length: float
    room: Callable[[float], float]
    quarters: bool

    def steps(self, start: float) -> Iterator[float]:
        return (0.25 if self.quarters and step == 0.2 else step for step in _round_steps(start))

    def places(self, values: list[float]) -> list[float]:
        places: list[float] = (self.scale.place(values) * self.length).tolist()
        return places

    def gap(self, a: float, b: float) -> float:
        start, end = self.places([a, b])
        return abs(end - start)

    def numbers_fit(self, values: list[float]) -> bool:
        pairs = pairwise(zip(values, self.places(values), strict=True))
        return all(abs(p - q) >= (self.room(a) + self.room(b)) / 2 for (a, p), (b, q) in pairs)


def choose_ticks(
    scale: Scale, length: float, room: Callable[[float], float], coarseness: float = 1, quarters: bool = False
) -> list[Tick]:
    """`room(value)` is the length of axis that a number needs, with its share of the space around it.

    Hours and inches are divided into `quarters` rather than fifths.
    """
    ruler = _Ruler(scale, length / coarseness, cache(lambda value: room(value) / coarseness), quarters)
    weights: dict[float, int] = {}
    numbers: list[float] = []
    for low, high in pairwise(scale.knots):
        rule = (
            _by_distance if scale.log and scale.origin else _by_decades if scale.log and high > 4 * low else _by_steps
        )
        lines, numbered = rule(ruler, low, high)
        to_ends = np.abs(np.subtract.outer(ruler.places(list(lines)), ruler.places([low, high]))).min(axis=1)
        weights |= {value: lines[value] for value, gap in zip(lines, to_ends, strict=True) if gap > CLOSEST_GRID + 1e-6}
        numbers += numbered
    weights |= dict.fromkeys(scale.knots, 2)

    # The breaks are numbered first, and an end that is not round last.
    shown: list[float] = []
    by_weight = sorted(numbers, key=lambda value: -weights.get(value, 0))
    for value in dict.fromkeys([*scale.breaks, *by_weight, scale.low, scale.high]):
        if value in weights and ruler.numbers_fit(sorted([*shown, value])):
            shown.append(value)
    decades = {value for value in shown if scale.log and not scale.origin and _is_multiple(math.log10(value), 1)}
    bold = {*scale.breaks, *(decades if len(shown) > len(decades) + 2 and len(decades) > 1 else ())}
    values = sorted(weights)
    return [
        Tick(v, p * coarseness, weights[v], v in shown, v in bold)
        for v, p in zip(values, ruler.places(values), strict=True)
    ]


def own_ticks(scale: Scale, length: float, values: Sequence[float], usual: Sequence[Tick]) -> list[Tick]:
    """Numbers at just these values. The usual grid lines stay between them, as fine ones."""
    places = (scale.place(values) * length).tolist()
    ticks = [Tick(value, place, 1, True, False) for value, place in zip(values, places, strict=True)]
    for tick in usual:
        is_an_end = tick.value in scale.knots and tick.value not in values
        if is_an_end or np.abs(np.subtract(places, tick.place)).min() > CLOSEST_GRID + 1e-6:
            ticks.append(Tick(tick.value, tick.place, 2 * is_an_end, False, False))
    return sorted(ticks, key=lambda tick: tick.value)


def _is_multiple(value: float, step: float) -> bool:
    return abs(value / step - round(value / step)) < 1e-4


def _round_steps(start: float) -> Iterator[float]:
    """1, 2, 5, 10, ... from the decade of `start` up."""
    return (tidy(digit * 10.0**power) for power in count(math.floor(math.log10(start))) for digit in (1, 2, 5))


def _multiples(step: float, low: float, high: float) -> list[float]:
    return [tidy(n * step) for n in range(math.ceil(low / step - 1e-6), math.floor(high / step + 1e-6) + 1)]


def _by_steps(ruler: _Ruler, low: float, high: float) -> tuple[dict[float, int], list[float]]:
    span = high - low
    # On a log scale the lines are closest at the high end.
    fine = next(s for s in ruler.steps(span / 1e4) if s > span or ruler.gap(high - s, high) >= _LINEAR_GRID)
    least = max(min(6.5, ruler.length / 7), ruler.gap(low, high) / 22)
    numbered = next(
        step
        for step in ruler.steps(fine)
        if step > fine * 1.5
        and _is_multiple(step, fine)
        and (step > span or (ruler.gap(high - step, high) >= least and ruler.numbers_fit(_multiples(step, low, high))))
    )
    heavy = next(s for s in _round_steps(numbered) if s > numbered and _is_multiple(s, numbered) and f"{s:e}"[0] != "2")
    middle = numbered / 2 if round(numbered / fine) >= 10 and _is_multiple(numbered / 2, fine) else numbered
    heavy = numbered if middle < numbered else heavy
    lines = {value: _is_multiple(value, middle) + _is_multiple(value, heavy) for value in _multiples(fine, low, high)}
    numbers = _multiples(numbered, low, high)
    # Where the first number gives way to a break, a finer one must show how the new scale runs.
    if low in ruler.scale.breaks and numbers and numbers[0] > low and not ruler.numbers_fit([low, numbers[0]]):
        numbers += _multiples(2 * fine, low, min(high, numbers[0] + numbered))
    return lines, numbers


def _by_decades(ruler: _Ruler, low: float, high: float) -> tuple[dict[float, int], list[float]]:
    decade = ruler.gap(low, high) / math.log10(high / low)
    powers = range(math.floor(math.log10(low)), math.floor(math.log10(high) + 1e-9) + 1)

    def repeated(digits: tuple[float, ...] | list[float], stride: int = 1) -> list[float]:
        values = (tidy(digit * 10.0**power) for power in powers if power % stride == 0 for digit in digits)
        return [value for value in values if low <= value <= high]

    def fits(digits: tuple[float, ...] | list[float]) -> bool:
        return bool(decade * np.diff(np.log10(digits)).min() >= CLOSEST_GRID + 0.02)

    stride = next(n for n in (1, 2, 5, 10, 20, 50, 100) if decade * n >= _LINEAR_GRID or n == 100)
    if fits([9, 10]):
        finest = max(1e-3, 4 / decade)  # no finer step has room even at the low end
        bands = [next(band for s in _round_steps(finest) if fits(band := _multiples(s, a, b))) for a, b in _LOG_BANDS]
        digits = sorted({digit for band in bands for digit in band[:-1]})
    else:
        digits = list(next((sparse for sparse in _SPARSE_DECADES if fits([*sparse, 10])), (1,)))
    choices = [repeated(numbers) for numbers in _LOG_NUMBERS if set(numbers) <= set(digits)]
    choices += [repeated([1], stride * n) for n in (1, 2, 3, 5, 10)]
    numbers = next(filter(ruler.numbers_fit, choices), [])
    middle = repeated(list(range(2, 10))) if len(digits) > 12 else set(numbers) - set(repeated([1])) or repeated([2, 5])
    lines = {value: int(value in middle) for value in repeated(digits, stride)}
    return lines | dict.fromkeys(repeated([1], stride), 2), numbers


def _by_distance(ruler: _Ruler, low: float, high: float) -> tuple[dict[float, int], list[float]]:
    """For a scale whose spacing follows no pattern: divide each interval between round values as far as it has room."""
    lines: dict[float, int] = {}
    numbers: dict[float, float] = {}

    def divide(start: float, end: float, step: float) -> None:
        """`step` is the interval's own, a 1 or a 5 times a power of ten."""
        finer = tidy(step / (2 if f"{step:e}"[0] == "1" else 5))
        inner = [value for value in _multiples(finer, start, end) if start < value < end]
        on_the_step = [value for value in (start, end) if _is_multiple(value, finer)]
        places = np.sort(ruler.places([*inner, *on_the_step]))
        if ruler.gap(start, end) < 2 * _LINEAR_GRID or np.diff(places).min(initial=np.inf) < CLOSEST_GRID + 0.1:
            return
        room = np.diff(places).min(initial=np.inf)
        lines.update(dict.fromkeys(inner, 2 if room > 12 else int(room > 3.5)))
        numbers.update(dict.fromkeys(inner if room > 5.5 or (room > 3.7 and f"{finer:e}"[0] == "1") else (), finer))
        for a, b in pairwise([start, *inner, end]):
            divide(a, b, finer)

    divide(low, high, 10.0 ** math.ceil(math.log10(max(abs(low), abs(high))) + 0.5))
    return lines, sorted(numbers, key=lambda value: -numbers[value])
