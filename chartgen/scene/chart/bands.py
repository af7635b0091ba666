"""The band in which a curve may lie, where its model knows how uncertain it is."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from chartgen.errors import InputError
from chartgen.models.value import Value
from chartgen.physics.arrays import Floats
from chartgen.scene.chart.axes import Frame
from chartgen.scene.curves.tracing import Tracer, make_tracer

_SHARES = np.linspace(0, 1, 121)


def bands_of(tracers: Mapping[Value, Tracer], frame: Frame) -> dict[Value, tuple[Floats, ...]]:
    """For each curve, closed outlines of (x, y), cut off at the frame."""
    sides = {value: _sides(tracer, value, frame) for value, tracer in tracers.items()}
    if all(np.array_equal(low, high, equal_nan=True) and np.isfinite(low).any() for low, high in sides.values()):
        raise InputError("these curves have no uncertainty, so no band; give h_uncertainty, as in 20 %")
    return {value: _outlines(tracer, sides[value], frame) for value, tracer in tracers.items()}


def _sides(tracer: Tracer, value: Value, frame: Frame) -> list[Floats]:
    call = tracer.call
    if not call.model.extremes:
        raise InputError(f"the {call.model.name} model states no uncertainty, so it has no band")
    along, across = tracer.gauges(frame)
    steps, sides = along.scale.value(_SHARES), []
    for extreme in call.model.extremes:
        other = make_tracer(replace(call, given={**call.given, **extreme}), tracer.family)
        if other.is_slow:
            sides.append(other.knots([value], frame)[0].at(steps))
        else:
            sides.append(across.unit.from_si(other.outcome(value, along.unit.to_si(steps)).numbers(tracer.across)))
    return sides


def _outlines(tracer: Tracer, sides: list[Floats], frame: Frame) -> tuple[Floats, ...]:
    along, across = tracer.gauges(frame)
    steps = along.scale.value(_SHARES)
    sides = [np.clip(side, across.scale.low, across.scale.high) for side in sides]
    edges = np.flatnonzero(np.diff(np.isfinite(sides).all(axis=0), prepend=False, append=False)).reshape(-1, 2)
    low, high = (np.column_stack([steps, side])[:, :: -1 if tracer.along_y else 1] for side in sides)
    return tuple(np.concatenate([low[start:stop], high[start:stop][::-1]]) for start, stop in edges)
