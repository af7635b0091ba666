"""Make up an example for a wall chart whose spec has none."""

from collections.abc import Iterator, Sequence

import numpy as np

from chartgen.models.value import Value
from chartgen.physics.arrays import Floats
from chartgen.scene.chart.axes import Frame, Gauge
from chartgen.scene.chart.families import PlannedFamily
from chartgen.scene.data import MEETS, Curve, Family, Verdict
from chartgen.spec import layers
from chartgen.units import Quantity
from chartgen.units.rounding import roundest

_SHORTEST_STRETCH = 0.05  # of the x axis
_SHARES_OF_A_STRETCH = np.array([0.3, 0.45, 0.6])  # the least, the best and the greatest place for an example


def likely_examples(
    planned: PlannedFamily, family: Family, verdicts: Sequence[Verdict], frame: Frame
) -> Iterator[layers.Example]:
    """Yield examples to try: each has a round x on a stretch that can be relied on. The middle curve comes first."""
    curves = list(zip(planned.tracers, family.curves, strict=True))
    middle = (len(curves) - 1) // 2
    for value, curve in curves[middle:] + curves:
        for stretch in _reliable_stretches(curve, verdicts):
            x = _round_x(stretch, frame.x)
            if x is None:
                continue
            given: dict[str, Value] = {planned.call.x: Quantity(frame.x.unit.to_si(x), frame.x.unit)}
            if planned.variable:
                given[planned.variable.name] = value
            yield layers.Example.model_construct(given=given | planned.layer.given)


def _reliable_stretches(curve: Curve, verdicts: Sequence[Verdict]) -> list[Floats]:
    """Return the stretches that meet the rule, if any curve does, and otherwise those within the valid range."""
    meeting = [verdict for verdict in verdicts if verdict.kind == MEETS]
    if meeting:
        return [verdict.points for verdict in meeting if verdict.curve is curve]
    return [piece for piece, caution in zip(curve.pieces, curve.cautions, strict=True) if not caution]


def _round_x(stretch: Floats, gauge: Gauge) -> float | None:
    """Choose a round x near the middle of a stretch. None if the stretch is too short."""
    first, last = np.sort(gauge.scale.share([stretch[:, 0].min(), stretch[:, 0].max()]))
    if last - first <= _SHORTEST_STRETCH:
        return None
    least, best, greatest = gauge.scale.value(first + (last - first) * _SHARES_OF_A_STRETCH).tolist()
    return roundest(least, best, greatest)
