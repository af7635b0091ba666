"""From the axes of a spec to scales in the units of the sheet."""

import math
from dataclasses import dataclass, replace
from itertools import accumulate

from chartgen.errors import InputError
from chartgen.models.asking.display import Display
from chartgen.scene.data import Pair
from chartgen.scene.scale import Scale
from chartgen.spec import axes
from chartgen.units import Unit
from chartgen.units.rounding import round_step, tidy

_MOST_TICK_STEPS = 100
_NOISE = 1e-9  # of an axis or of a step


@dataclass(frozen=True)
class Gauge:
    """An axis's scale, with its units."""

    scale: Scale
    unit: Unit  # that the scale is numbered in
    typed_unit: Unit  # of the spec's bare numbers for this axis

    def from_typed(self, value: float) -> float:
        return tidy(self.unit.from_si(self.typed_unit.to_si(value)))

    def converted(self, unit: Unit) -> Scale:
        """Return the same scale, numbered in another unit."""

        def convert(value: float) -> float:
            return tidy(unit.from_si(self.unit.to_si(value)))

        origin = convert(self.scale.origin) if self.scale.log else 0.0
        return replace(self.scale, knots=tuple(map(convert, self.scale.knots)), origin=origin)

    def part(self, low: float, high: float) -> "Gauge":
        return replace(self, scale=replace(self.scale, knots=(low, high), stops=(0.0, 1.0)))

    def holds(self, value: float) -> bool:
        return bool(abs(self.scale.share(value) - 0.5) <= 0.5 + _NOISE)


@dataclass(frozen=True)
class Frame:
    """The two axes of a panel."""

    x: Gauge
    y: Gauge
    size_mm: Pair  # no less than it will have on paper

    def holds(self, at: Pair) -> bool:
        x, y = at
        return self.x.holds(x) and self.y.holds(y)

    def from_si(self, x: float, y: float) -> Pair:
        return self.x.unit.from_si(x), self.y.unit.from_si(y)


def span_of(scale: Scale, unit: Unit) -> Pair:
    """Return a scale's ends in SI."""
    return unit.to_si(scale.low), unit.to_si(scale.high)


def gauge_of(axis: axes.Axis, display: Display) -> Gauge:
    """Make an axis's scale. Where `--units` changes its unit, its ends move outward to round numbers."""
    typed_unit = axis.typed_unit
    unit = display.unit(axis.var, typed_unit)
    is_log = axis.scale == "log"
    origin = 0.0
    if is_log:  # it keeps its zero when it is numbered in other degrees
        origin = tidy(unit.from_si(typed_unit.to_si(0.0) if axis.origin is None else axis.origin))
    knots = [tidy(unit.from_si(value)) for value in (axis.range[0], *axis.breaks, axis.range[1])]
    if unit != typed_unit:
        knots = rounded_outward(knots, origin if is_log else None)
    segment_lengths = axis.shares or [1.0] * (len(knots) - 1)
    distances = list(accumulate(segment_lengths, initial=0.0))
    stops = tuple(distance / distances[-1] for distance in distances)
    return Gauge(Scale(tuple(knots), stops, is_log, axis.reverse, origin), unit, typed_unit)


def ticks_of(axis: axes.Axis, gauge: Gauge) -> tuple[float, ...]:
    """Return the ticks that the spec sets, or none if `--units` would make them odd numbers."""
    if gauge.unit != gauge.typed_unit:
        return ()
    low, high, step = gauge.scale.low, gauge.scale.high, axis.tick_step
    if not step:
        ticks = {tidy(gauge.unit.from_si(tick)) for tick in axis.ticks}
        return tuple(sorted(tick for tick in ticks if low <= tick <= high))
    if not 1 <= (high - low) / step <= _MOST_TICK_STEPS:
        raise InputError(f"the step must divide the range, {low:g} to {high:g}, into 1 to {_MOST_TICK_STEPS} parts")
    first, last = math.ceil(low / step - _NOISE), math.floor(high / step + _NOISE)
    return tuple(tidy(count * step) for count in range(first, last + 1))


def rounded_outward(knots: list[float], origin: float | None) -> list[float]:
    """Move a scale's ends outward to round numbers, and its breaks to the nearest. Only a log scale has an `origin`.

    No knot moves by more than an eighth of the way to its neighbor, or half of the way to the origin.
    """
    rounded = []
    for index, knot in enumerate(knots):
        room = min(abs(knot - other) for other in knots if other != knot) / 8
        if origin is not None:
            room = min(abs(knot - origin) / 2, room)
        step = round_step(room)
        steps = round(knot / step, 6)  # noise must not cost a whole step
        if index == 0:
            whole_steps = math.floor(steps)
        elif knot == knots[-1]:
            whole_steps = math.ceil(steps)
        else:
            whole_steps = round(steps)
        rounded.append(tidy(step * whole_steps))
    return rounded
