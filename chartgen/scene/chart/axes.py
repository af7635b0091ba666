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

_MOST_STEPS = 100


@dataclass(frozen=True)
class Gauge:
    """An axis's scale, the unit that it is numbered in, and the unit of the spec's bare numbers for it."""

    scale: Scale
    unit: Unit
    typed_unit: Unit

    def from_typed(self, value: float) -> float:
        return tidy(self.unit.from_si(self.typed_unit.to_si(value)))

    def converted(self, unit: Unit) -> Scale:
        """The same scale, numbered in another unit."""
        origin, *knots = (tidy(unit.from_si(self.unit.to_si(v))) for v in (self.scale.origin, *self.scale.knots))
        return replace(self.scale, knots=tuple(knots), origin=origin if self.scale.log else 0.0)

    def part(self, low: float, high: float) -> "Gauge":
        return replace(self, scale=replace(self.scale, knots=(low, high), stops=(0.0, 1.0)))


@dataclass(frozen=True)
class Frame:
    x: Gauge
    y: Gauge
    size_mm: Pair

    def holds(self, at: Pair) -> bool:
        shares = (gauge.scale.share(value) for gauge, value in zip((self.x, self.y), at, strict=True))
        return all(abs(share - 0.5) <= 0.5 + 1e-9 for share in shares)

    def from_si(self, x: float, y: float) -> Pair:
        return self.x.unit.from_si(x), self.y.unit.from_si(y)


def span_of(scale: Scale, unit: Unit) -> Pair:
    """A scale's ends in SI."""
    return unit.to_si(scale.low), unit.to_si(scale.high)


def gauge_of(axis: axes.Axis, display: Display) -> Gauge:
    typed = axis.typed_unit
    unit = display.unit(axis.var, typed)
    knots = [tidy(unit.from_si(value)) for value in (axis.range[0], *axis.breaks, axis.range[1])]
    # A log scale keeps its zero when it is numbered in other degrees.
    origin = tidy(unit.from_si(typed.to_si(0.0) if axis.origin is None else axis.origin)) if axis.scale == "log" else 0
    if unit != typed:
        knots = rounded_outward(knots, origin if axis.scale == "log" else None)
    ends = list(accumulate(axis.shares or [1.0] * (len(knots) - 1), initial=0.0))
    stops = tuple(end / ends[-1] for end in ends)
    return Gauge(Scale(tuple(knots), stops, axis.scale == "log", axis.reverse, origin), unit, typed)


def ticks_of(axis: axes.Axis, gauge: Gauge) -> tuple[float, ...]:
    """Those that the spec sets, unless `--units` has made them odd numbers."""
    low, high, step = gauge.scale.low, gauge.scale.high, axis.tick_step
    if gauge.unit != gauge.typed_unit:
        return ()
    if not step:
        return tuple(sorted({value for tick in axis.ticks if low <= (value := tidy(gauge.unit.from_si(tick))) <= high}))
    if not 1 <= (high - low) / step <= _MOST_STEPS:
        raise InputError(f"the step must divide the range, {low:g} to {high:g}, into 1 to {_MOST_STEPS} parts")
    return tuple(
        tidy(count * step) for count in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    )


def rounded_outward(knots: list[float], origin: float | None) -> list[float]:
    """The ends move outward to round numbers, and the breaks to the nearest. A log scale has an `origin`."""
    rounded = []
    for index, knot in enumerate(knots):
        if origin is None:
            room = min(abs(knot - other) for other in knots if other != knot) / 8
        else:
            room = min(abs(knot - origin) / 2, *(abs(knot - other) / 8 for other in knots if other != knot))
        step = round_step(room)
        steps = round(knot / step, 6)
        rounded.append(tidy(step * (math.floor if index == 0 else math.ceil if knot == knots[-1] else round)(steps)))
    return rounded
