"""The band in which a curve may lie, where its model knows how uncertain it is."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from chartgen.errors import InputError
from chartgen.models.value import Value
from chartgen.physics.arrays import Floats
from chartgen.scene.chart.axes import Frame
from chartgen.scene.curves.sampling import true_runs
from chartgen.scene.curves.tracing import Tracer, make_tracer

_SHARES = np.linspace(0, 1, 121)  # of the axis, at which a band's sides are computed


def bands_of(tracers: Mapping[Value, Tracer], frame: Frame) -> dict[Value, tuple[Floats, ...]]:
    """Return each curve's band, as closed outlines of (x, y) that are cut off at the frame."""
    sides = {value: _sides(tracer, value, frame) for value, tracer in tracers.items()}
    if all(_has_no_width(first, second) for first, second in sides.values()):
        raise InputError("these curves have no uncertainty, so no band; give h_uncertainty, as in 20 %")
    return {value: _outlines(tracer, sides[value], frame) for value, tracer in tracers.items()}


def _has_no_width(first_side: Floats, second_side: Floats) -> bool:
    return np.array_equal(first_side, second_side, equal_nan=True) and bool(np.isfinite(first_side).any())


def _sides(tracer: Tracer, value: Value, frame: Frame) -> list[Floats]:
    """Compute one curve for each of the model's two extreme cases."""
    call = tracer.call
    if not call.model.extremes:
        raise InputError(f"the {call.model.name} model states no uncertainty, so it has no band")
    along, _ = tracer.gauges(frame)
    steps = along.scale.value(_SHARES)
    sides = []
    for extreme in call.model.extremes:
        extreme_tracer = make_tracer(replace(call, given={**call.given, **extreme}), tracer.family)
        if extreme_tracer.is_slow:
            [knots] = extreme_tracer.knots([value], frame)
            sides.append(knots.at(steps))
        else:
            sides.append(extreme_tracer.answers_at(value, steps, frame))
    return sides


def _outlines(tracer: Tracer, sides: list[Floats], frame: Frame) -> tuple[Floats, ...]:
    """Go out along one side and back along the other, wherever both have an answer."""
    along, across = tracer.gauges(frame)
    steps = along.scale.value(_SHARES)
    clipped = np.clip(sides, across.scale.low, across.scale.high)
    out, back = (tracer.reordered(np.column_stack([steps, side])) for side in clipped)
    has_both_sides = np.isfinite(clipped[0]) & np.isfinite(clipped[1])
    return tuple(
        np.concatenate([out[start:stop], np.flipud(back[start:stop])]) for start, stop in true_runs(has_both_sides)
    )
