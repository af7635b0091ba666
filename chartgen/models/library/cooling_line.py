"""The straight part of a heating or cooling curve, from f and j alone (Pflug, Blaisdell and Kopelman, 1965)."""

import numpy as np

from chartgen.language import phrase
from chartgen.models.library import _bodies, _material
from chartgen.models.model import Description, Formula, Model, Term, Usage
from chartgen.models.variable import POSITIVE, Bounds, Variable, positive

_RATIO = "<j>(<initial> − <medium>)/(<temperature> − <medium>)"


def _describe(usage: Usage) -> Description:
    titles = {}
    if (target := usage.only("temperature")) is not None:
        titles["time"] = phrase("cooling_line.time", target=usage.show("temperature", target))
    return Description(
        subtitle=phrase("cooling_line.wall_subtitle" if usage.plain else "cooling_line.subtitle"),
        titles=titles,
        source=phrase("cooling_line.source"),
        assumptions=phrase("cooling_line.assumptions"),
        valid_range=phrase("cooling_line.valid_range"),
        terms={
            "j": Term("j", phrase("symbol.j")),
            "temperature": Term("T", phrase("symbol.target")),
            "initial": Term("T_i", phrase("symbol.initial")),
            "medium": Term("T_∞", phrase("symbol.medium")),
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
    formulas=(
        *_material.THETA_FORMULAS,
        Formula("ratio", lambda j, theta: j / theta),
        Formula("theta", lambda j, ratio: j / ratio),
        Formula("time", lambda f, ratio: f * np.log10(ratio)),
        Formula("ratio", lambda f, time: 10 ** (time / f)),
    ),
    describe=_describe,
    explain=_material.unreachable,
    workings=("theta", "ratio"),
)
