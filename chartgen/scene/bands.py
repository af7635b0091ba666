"""The band in which a curve may lie, where its model knows how uncertain it is."""

from dataclasses import replace

import numpy as np

from chartgen.errors import InputError
from chartgen.models.variable import Value
from chartgen.physics.arrays import Floats
from chartgen.scene.axes import Frame
from chartgen.scene.tracing import Tracer, make_tracer

_SHARES = np.linspace(0, 1, 121)


def band_of(tracer: Tracer, value: Value, frame: Frame) -> tuple[Floats, ...]:
    """Closed outlines of (x, y), cut off at the frame."""
    call = tracer.call
    if not call.model.extremes:
        raise InputError(f"the {call.model.name} model states no uncertainty, so it has no band")
    along, across = tracer.gauges(frame)
    steps, sides = along.scale.value(_SHARES), []
    for extreme in call.model.extremes:
        other = make_tracer(replace(call, given={**call.given, **extreme}), tracer.family)
        answers = other.outcome(value, along.unit.to_si(steps)).numbers(tracer.across)
        sides.append(np.clip(across.unit.from_si(answers), across.scale.low, across.scale.high))
    edges = np.flatnonzero(np.diff(np.isfinite(sides).all(axis=0), prepend=False, append=False)).reshape(-1, 2)
    low, high = (np.column_stack([steps, side])[:, :: -1 if tracer.along_y else 1] for side in sides)
    return tuple(np.concatenate([low[start:stop], high[start:stop][::-1]]) for start, stop in edges)
