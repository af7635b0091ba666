"""Curves are split where they leave their model's valid range."""

import numpy as np
from pytest import approx

from chartgen.models.model import Caution, Description, Formula, Model
from chartgen.models.variable import positive
from chartgen.scene.chart.axes import Frame, Gauge
from chartgen.scene.curves.tracing import make_tracer
from chartgen.scene.scale import Scale
from chartgen.spec.setting import Call
from chartgen.units import ONE

SLOPES = [0.3, 1.1, 2.3]


def trace_parabolas():
    """Return the curves y = slope·x², with a caution above y = 0.5, and the points that each call computed."""
    calls = []

    def parabola(x, slope):
        calls.append(list(zip(x.tolist(), slope.tolist(), strict=True)))
        return slope * x**2

    model = Model(
        name="parabola",
        summary="",
        variables=tuple(positive(name, name, name, "") for name in ("x", "y", "slope")),
        formulas=(Formula("y", parabola),),
        describe=lambda usage: Description("", "", "", ""),
        cautions=(Caution("too high", lambda y: y > 0.5),),
    )
    gauge = Gauge(Scale((0.01, 1.0)), ONE, ONE)
    tracer = make_tracer(Call(model, {}, "x", "y"), "slope")
    return tracer.trace(SLOPES, Frame(gauge, gauge, (200, 200))), calls


def test_each_curve_is_split_at_its_own_border():
    curves, _ = trace_parabolas()
    assert [[stretch.kind for stretch in curve] for curve in curves] == [[""], ["", "too high"], ["", "too high"]]
    for slope, (valid, beyond) in zip(SLOPES[1:], curves[1:], strict=True):
        assert valid.points[-1] == approx([np.sqrt(0.5 / slope), 0.5], abs=1e-5)
        assert valid.points[-1].tolist() == beyond.points[0].tolist()


def test_no_point_is_computed_again_for_its_caution():
    curves, calls = trace_parabolas()
    computed = [point for call in calls for point in call]
    inner_x = curves[0][0].points[1:-1, 0].tolist()
    assert {computed.count((x, SLOPES[0])) for x in inner_x} == {1}
