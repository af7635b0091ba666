"""The straight part of a heating or cooling curve, from f and j alone (Pflug, Blaisdell and Kopelman, 1965)."""

import numpy as np

from chartgen.models.library import _bodies, _material
from chartgen.models.model import Description, Model, Rule, Term, Usage
from chartgen.models.variable import POSITIVE, Bounds, Variable, positive

_RATIO = "<j>(<initial> − <medium>)/(<temperature> − <medium>)"


def _describe(usage: Usage) -> Description:
    target = usage.only("temperature")
    return Description(
        subtitle="For the product that was logged"
        if usage.plain
        else "For any body whose f and j are known, from a chart or from a logged curve",
        titles={} if target is None else {"time": f"Time to reach {usage.show('temperature', target)}"},
        source="The straight line $<time>$\xa0=\xa0$<f>$\xa0log\xa0$<ratio>$ of Pflug, Blaisdell and Kopelman (1965).",
        assumptions="Constant properties, surface coefficient and medium; no change of phase.",
        valid_range="After the lag, once the curve has become straight. Earlier times are not true.",
        terms={
            "j": Term("j", "lag factor"),
            "temperature": Term("T", "temperature to reach"),
            "initial": Term("T_i", "initial temperature"),
            "medium": Term("T_∞", "fluid temperature"),
        },
    )


MODEL = Model(
    name="cooling-line",
    summary="Time and temperature on the straight part of a curve, from its f and j",
    variables=(
        positive("f", "Time for a tenfold fall", "f", "time"),
        Variable("j", "Lag factor", "j", bounds=POSITIVE),
        _material.INITIAL,
        _material.MEDIUM,
        _material.TIME,
        _material.TEMPERATURE,
        _bodies.THETA,
        Variable("ratio", "Temperature ratio", "u", _RATIO, Bounds(1, ends="[)"), derived=True),
    ),
    rules=(
        *_material.temperature_rules("temperature", "theta"),
        Rule("ratio", lambda j, theta: j / theta),
        Rule("theta", lambda j, ratio: j / ratio),
        Rule("time", lambda f, ratio: f * np.log10(ratio)),
        Rule("ratio", lambda f, time: 10 ** (time / f)),
    ),
    describe=_describe,
    explain=_material.unreachable,
    workings=("theta", "ratio"),
)
